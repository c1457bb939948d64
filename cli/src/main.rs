//! The `simrng` tool.

fn main() {
    for entry in simrng::catalogue() {
        println!("{:14}{}", entry.name(), entry.summary());
    }
}

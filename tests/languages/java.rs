//! `examples/java`.

use std::path::PathBuf;
use std::process::Command;
use std::sync::LazyLock;

use crate::support::{Run, command, have, installed};
use crate::{driver_source, example_copy, pages, parallel, passes, script};

const JNA: &str = "/usr/share/java/jna.jar";

fn present() -> bool {
    have("Java", &["javac", "--release", "17", "--version"]) && have("Java", &["test", "-f", JNA])
}

static BUILT: LazyLock<Option<PathBuf>> = LazyLock::new(|| {
    present().then(|| {
        let folder = example_copy("java", "java");
        let mut javac = command("javac");
        javac.current_dir(&folder).args(["-Xlint:all,-path", "-Werror", "-cp", JNA, "-d", "."]);
        javac.args(["Simrng.java", "Queue.java"]).args(["Driver.java", "Idioms.java"].map(driver_source));
        javac.succeed();
        folder
    })
});

fn java(class: &str) -> Option<Command> {
    let mut java = command("java");
    java.current_dir(BUILT.as_ref()?).args(["-ea", "-cp", &format!("{JNA}:.")]);
    java.arg(format!("-Djna.library.path={}", installed().join("lib").display())).arg(class);
    Some(java)
}

#[test]
fn the_whole_api() {
    let Some(mut driver) = java("Driver") else { return };
    // A name must pick the same stream where the locale is not UTF-8.
    script::check(driver.env("LC_ALL", "C"), script::WIDEST);
}

#[test]
fn idioms() {
    let Some(mut program) = java("Idioms") else { return };
    passes(&mut program);
}

#[test]
fn the_queue_is_the_same_study_as_in_c() {
    let Some(mut queue) = java("Queue") else { return };
    assert_eq!(queue.succeed().stdout, parallel::replications());
}

#[test]
fn the_page() {
    if present() {
        pages::follow("java", &example_copy("java", "java-page"));
    }
}

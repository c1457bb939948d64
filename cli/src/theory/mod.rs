//! What a generator's parameters imply, without drawing from it.

pub mod cycle;
pub mod distance;
pub mod flaws;
pub mod integers;
pub mod lattice;
pub mod lcg;
pub mod multipliers;
pub mod period;
pub mod spectral;
pub mod verdict;

use simrng::{Generator, Recurrence};

/// The price of one draw, in draws of a simple generator. Limits on work are divided by it.
pub fn cost_of_a_draw(generator: &Generator) -> u64 {
    let terms = match generator.recurrence() {
        Recurrence::Mrg { a, .. } => a.iter().filter(|&&a| a != 0).count(),
        Recurrence::Acorn { k, .. } => k,
        Recurrence::Combined(components) => components.len(),
        _ => 1,
    };
    terms.div_ceil(2) as u64
}

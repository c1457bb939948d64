//! The statistical tests.
//!
//! A [`Design`] says what a test counts, a `Tally` counts it, and an [`Outcome`] judges the counts.
//! Tallies hold only integers, so they add up to the same total however the work is divided.

mod design;
mod outcome;
mod run;
mod tally;

pub use design::{Design, Test};
pub use outcome::{Histogram, Outcome, THRESHOLD};
pub use run::{MAX_DRAWS, Results, test_generator, test_numbers};

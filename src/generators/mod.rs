//! The recurrences, one family a file. An [`Engine`] steps and jumps; an [`Output`] turns the word
//! of each step into the integer and the double that callers see.

pub mod acorn;
mod any;
mod checks;
pub mod classic;
pub mod clcg;
mod cycle;
mod engine;
mod fractions;
pub mod gpss;
pub mod lagged;
pub mod lcg;
pub mod macos;
pub mod mrg;
pub mod mrg32k3a;
pub mod mt19937;
pub mod mwc;
mod output;
pub mod pcg64;
mod period;
pub mod philox;
pub mod ranlux;
mod recurrence;
pub mod shuffled;
pub mod taus88;
pub mod wichmann_hill;
pub mod xoshiro;

pub use any::AnyEngine;
pub use checks::{MAX_ORDER, check_seed, narrow_seed};
use checks::{check_count, check_not_zero, check_words, no_inverse};
pub use engine::{DiscreteLog, Engine};
pub use output::{BELOW_ONE, Output, Scale};
pub use period::Period;
pub use recurrence::Recurrence;

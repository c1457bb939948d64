//! The behaviour of the libraries that simrng replaces, and the report on what a run did with them.

pub mod park_geyer;
pub mod rand;
pub mod report;
pub mod rngstream;

use std::sync::Once;

use crate::simd::Backend;
use crate::stream::Generator;
use crate::sys::{self, Guard, Lock};

/// Prepares the process. It runs when the library is loaded, or at the first call if that is earlier.
pub fn start() {
    static STARTED: Once = Once::new();
    STARTED.call_once(|| {
        // Shared values are made now, so that no `fork` can catch another thread half-way through one.
        let _ = (Backend::chosen(), Generator::default());
        sys::around_fork(before_fork, after_fork, in_child);
        report::start_if_asked();
        rngstream::choose_path();
    });
}

/// Every lock is held across `fork`, so that the child finds none taken by a thread it does not have.
static HELD: Lock<Option<[Guard; 6]>> = Lock::new(None);

extern "C" fn before_fork() {
    let ([first, second], [third, fourth]) = (rand::hold(), rngstream::hold());
    let guards = [first, second, third, fourth, park_geyer::hold(), report::hold()];
    HELD.with(|held| *held = Some(guards));
}

extern "C" fn after_fork() {
    drop(HELD.with(Option::take));
}

extern "C" fn in_child() {
    after_fork();
    if report::recording() {
        report::forked();
        park_geyer::forked();
        rngstream::forked();
        rand::forked();
    }
}

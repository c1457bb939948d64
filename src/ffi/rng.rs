//! `rng.h`. `rngs.h` has the first three functions too.

use std::ffi::c_long;

use super::boundary::{guard, rarely, widen};
use crate::compat::park_geyer;

#[inline(always)]
pub(super) fn random() -> f64 {
    park_geyer::random_quickly().unwrap_or_else(|| rarely(|| guard(f64::NAN, park_geyer::random)))
}

pub(super) fn put_seed(x: c_long) {
    guard((), || park_geyer::put_seed(widen(x)));
}

pub(super) fn get_seed(x: Option<&mut c_long>) {
    guard((), || _ = x.map(|x| *x = park_geyer::get_seed() as c_long));
}

/// The next uniform value, strictly between 0 and 1.
#[unsafe(no_mangle)]
pub extern "C" fn Random() -> f64 {
    random()
}

/// Sets the state to x mod (2^31 - 1). If x is negative the clock is used, and if the result is 0
/// the user is asked.
#[unsafe(no_mangle)]
pub extern "C" fn PutSeed(x: c_long) {
    put_seed(x);
}

/// Stores the state in *x. NULL does nothing.
#[unsafe(no_mangle)]
pub extern "C" fn GetSeed(x: Option<&mut c_long>) {
    get_seed(x);
}

/// Checks the generator and prints the verdict. It changes the state.
#[unsafe(no_mangle)]
pub extern "C" fn TestRandom() {
    guard((), || park_geyer::test_random(false));
}

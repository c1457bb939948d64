//! The names that C++ gives the Park-Geyer functions when a caller keeps the original header, which
//! has no `extern "C"`. Each goes straight to the code: a program may define the plain name itself.

use std::ffi::{c_int, c_long};

use super::boundary::guard;
use super::{rng, rngs};
use crate::compat::park_geyer;

#[unsafe(no_mangle)]
pub extern "C" fn _Z6Randomv() -> f64 {
    rng::random()
}

#[unsafe(no_mangle)]
pub extern "C" fn _Z7PutSeedl(x: c_long) {
    rng::put_seed(x);
}

#[unsafe(no_mangle)]
pub extern "C" fn _Z7GetSeedPl(x: Option<&mut c_long>) {
    rng::get_seed(x);
}

#[unsafe(no_mangle)]
pub extern "C" fn _Z10PlantSeedsl(x: c_long) {
    rngs::plant_seeds(x);
}

#[unsafe(no_mangle)]
pub extern "C" fn _Z12SelectStreami(index: c_int) {
    rngs::select_stream(index);
}

#[unsafe(no_mangle)]
pub extern "C" fn _Z10TestRandomv() {
    guard((), || park_geyer::test_random(false));
}

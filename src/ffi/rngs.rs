//! What `rngs.h` adds to `rng.h`.

use std::ffi::{c_int, c_long};

use super::boundary::{guard, rarely, widen};
use crate::compat::park_geyer;

pub(super) fn plant_seeds(x: c_long) {
    guard((), || park_geyer::plant_seeds(widen(x)));
}

#[inline(always)]
pub(super) fn select_stream(index: c_int) {
    if !park_geyer::select_quickly(index) {
        rarely(move || guard((), || park_geyer::select_stream(index)));
    }
}

/// Seeds stream 0 as PutSeed would, and the other 255 from it. The current stream stays current.
#[unsafe(no_mangle)]
pub extern "C" fn PlantSeeds(x: c_long) {
    plant_seeds(x);
}

/// Makes stream index mod 256 current. If that is not 0 and PlantSeeds has not been called, it acts
/// as PlantSeeds(123456789) first.
#[unsafe(no_mangle)]
pub extern "C" fn SelectStream(index: c_int) {
    select_stream(index);
}

/// What TestRandom means after this header: it checks the streams too, and leaves them planted from 1.
#[unsafe(no_mangle)]
pub extern "C" fn simrng_rngs_TestRandom() {
    guard((), || park_geyer::test_random(true));
}

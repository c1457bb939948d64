//! What stands behind `rand` and its kin, and the settings and the report of the drop-ins.
//! These are declared in `simrng.h`.

use std::ffi::{c_char, c_int, c_long, c_uint};

use super::boundary::{Failure, copy_out, guard, otherwise, status, value_or, widen};
use super::simrng::status::{SIMRNG_ERROR_ARGUMENT, simrng_status};
use crate::compat::rand::{self, Width};
use crate::compat::{self, park_geyer};
use crate::sys::{self, Array};
use crate::{report, takeover};

#[inline(always)]
fn next(width: Width) -> u32 {
    match rand::next_quickly(width) {
        Some(value) => value,
        None => otherwise(move || {
            rand::next_privately(width).unwrap_or_else(|| otherwise(move || guard(0, || rand::next(width))))
        }),
    }
}

/// The array that was current. These calls' results are seldom checked, so a refusal is also printed.
#[inline(always)]
fn switch(work: impl FnOnce() -> Result<Array, &'static str>) -> *mut c_char {
    value_or(std::ptr::null_mut(), || {
        work().map(|old| old.start().cast()).map_err(|message| {
            sys::print_error(&format!("simrng: {message}\n"));
            sys::set_errno_invalid();
            Failure::new(SIMRNG_ERROR_ARGUMENT, message)
        })
    })
}

/// What libsimrng_rand puts behind rand. SIMRNG_RAND picks the generator. It is safe from any thread.
#[unsafe(no_mangle)]
pub extern "C" fn simrng_rand() -> c_int {
    next(Width::Rand31) as c_int
}

/// Behind srand. With the default generator, each seed is a stream of its own.
#[unsafe(no_mangle)]
pub extern "C" fn simrng_srand(seed: c_uint) {
    guard((), || rand::seed(seed));
}

/// Behind srandom: the same as simrng_srand.
#[unsafe(no_mangle)]
pub extern "C" fn simrng_srandom(seed: c_uint) {
    guard((), || rand::seed_random(seed));
}

/// Behind random: the same sequence as simrng_rand.
#[unsafe(no_mangle)]
pub extern "C" fn simrng_random() -> c_long {
    next(Width::Random) as c_long
}

/// The top 15 bits of simrng_rand's value: rand for a program whose RAND_MAX is 32767.
#[unsafe(no_mangle)]
pub extern "C" fn simrng_rand15() -> c_int {
    next(Width::Rand15) as c_int
}

/// The RAND_MAX of the generator that SIMRNG_RAND picks: 32767 or 2147483647.
#[unsafe(no_mangle)]
pub extern "C" fn simrng_rand_max() -> c_int {
    guard(0, || rand::rand_max() as c_int)
}

/// Behind initstate: seeds the sequence, and makes an array of at least 8 bytes the one that records
/// its place. Returns the array that did before, or NULL on error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn simrng_initstate(seed: c_uint, array: *mut c_char, size: usize) -> *mut c_char {
    // SAFETY: the header's contract, and libc's: the array stays valid while it is current.
    switch(|| rand::init_state(seed, unsafe { Array::lent(array.cast()) }, size))
}

/// Behind setstate: carries on from the place that an array records. Returns the array that was
/// current, or NULL on error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn simrng_setstate(array: *mut c_char) -> *mut c_char {
    // SAFETY: as above. Every array has two words, and the first says how many more may be used.
    let lent = move || unsafe { Array::lent(array.cast()) };
    match lent().and_then(rand::set_state_quickly) {
        Some(old) => old.start().cast(),
        None => otherwise(move || switch(|| rand::set_state(lent()))),
    }
}

/// Sets the multiplier behind rng.h and rngs.h, in place of 48271 or of SIMRNG_MULTIPLIER. It must
/// have the full period modulo 2^31 - 1, as 16807 does.
#[unsafe(no_mangle)]
pub extern "C" fn simrng_set_legacy_multiplier(multiplier: c_long) -> simrng_status {
    status(|| Ok(park_geyer::set_multiplier(widen(multiplier))?))
}

/// Starts recording for simrng_report, as SIMRNG_REPORT does, but prints nothing at exit.
/// Call it before the first draw.
#[unsafe(no_mangle)]
pub extern "C" fn simrng_report_start() {
    guard((), || {
        takeover::start();
        report::start();
    });
}

/// The report that SIMRNG_REPORT gives at exit, on the run so far. As snprintf, it writes at most
/// capacity bytes with the final NUL, and returns the length of the whole text; 0 on error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn simrng_report(text: *mut c_char, capacity: usize) -> usize {
    value_or(0, || {
        let report = takeover::start().text(&compat::report_context());
        // SAFETY: the header's contract.
        unsafe { copy_out(&report, text, capacity) }
    })
}

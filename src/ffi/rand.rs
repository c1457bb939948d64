//! What stands behind `rand` and its kin, and the settings and the report of the drop-ins.
//! These are declared in `simrng.h`.

use std::ffi::{c_char, c_int, c_long, c_uint};
use std::sync::atomic::AtomicU8;

use super::boundary::{Failure, Outcome, copy_out, guard, rarely, status, value_or, widen};
use super::simrng::status::{SIMRNG_ERROR_ARGUMENT, simrng_status};
use crate::compat::rand::{self, Bookmark, LONG_FORM, Rand, SMALLEST_ARRAY, Width};
use crate::compat::{self, park_geyer, report};
use crate::sys;

/// The array that a program starts with. It has the size of glibc's, for programs that copy it.
static FIRST_ARRAY: [AtomicU8; 128] = [const { AtomicU8::new(0) }; 128];
const _: () = assert!(LONG_FORM <= 32);

#[inline(always)]
fn next(width: Width) -> u32 {
    rand::next_quickly(width).unwrap_or_else(|| rarely(move || guard(0, || rand::next(width))))
}

/// # Safety
/// `array` has room for the bookmark's size class.
unsafe fn write(mark: Bookmark, array: *mut c_char) {
    let bytes = mark.encode().unwrap_or_else(|| {
        sys::stop("an initstate array below 32 bytes cannot record 2^28 draws or more; make it larger")
    });
    // SAFETY: the caller vouches for the room.
    unsafe { array.cast::<u8>().copy_from_nonoverlapping(bytes.as_ptr(), bytes.len()) };
}

/// Records the sequence's place in the current array, makes `array` current, and gives the old one.
///
/// # Safety
/// The current array is still valid, as libc also requires.
unsafe fn switch(rand: &mut Rand, array: *mut c_char) -> *mut c_char {
    let old = match std::mem::replace(&mut rand.array, array.expose_provenance()) {
        0 => FIRST_ARRAY.as_ptr().cast_mut().cast(),
        address => std::ptr::with_exposed_provenance_mut(address),
    };
    // SAFETY: the bookmark's size class is that of the array that it came from.
    unsafe { write(rand.bookmark(), old) };
    old
}

/// These calls' results are seldom checked, so a refusal is also printed.
fn refuse(message: &str) -> Outcome<*mut c_char> {
    sys::print_error(&format!("simrng: {message}\n"));
    // SAFETY: libc gives each thread a valid errno.
    unsafe { *libc::__errno_location() = libc::EINVAL };
    Err(Failure::new(SIMRNG_ERROR_ARGUMENT, message))
}

/// What libsimrng_rand puts behind rand. SIMRNG_RAND picks the generator. It is safe from any thread.
#[unsafe(no_mangle)]
pub extern "C" fn simrng_rand() -> c_int {
    next(Width::Bits31) as c_int
}

/// Behind srand and srandom. With the default generator, each seed is a stream of its own.
#[unsafe(no_mangle)]
pub extern "C" fn simrng_srand(seed: c_uint) {
    guard((), || rand::with(|rand| rand.seed(seed)));
}

/// Behind random: the same sequence as simrng_rand.
#[unsafe(no_mangle)]
pub extern "C" fn simrng_random() -> c_long {
    next(Width::Bits31) as c_long
}

/// The top 15 bits of simrng_rand's value: rand for a program whose RAND_MAX is 32767.
#[unsafe(no_mangle)]
pub extern "C" fn simrng_rand15() -> c_int {
    next(Width::Bits15) as c_int
}

/// The RAND_MAX of the generator that SIMRNG_RAND picks: 32767 or 2147483647.
#[unsafe(no_mangle)]
pub extern "C" fn simrng_rand_max() -> c_int {
    guard(0, || rand::with(|rand| rand.rand_max() as c_int))
}

/// Behind initstate: seeds the sequence, and makes an array of at least 8 bytes the one that records
/// its place. Returns the array that did before, or NULL on error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn simrng_initstate(seed: c_uint, array: *mut c_char, size: usize) -> *mut c_char {
    value_or(std::ptr::null_mut(), || {
        if array.is_null() || size < SMALLEST_ARRAY {
            return refuse("initstate needs an array of at least 8 bytes");
        }
        let mark = Bookmark::for_array(seed, size);
        // SAFETY: the header's contract; the size class is no larger than `size`.
        Ok(rand::with(|rand| unsafe {
            let old = switch(rand, array);
            rand.init_state(mark);
            write(mark, array);
            old
        }))
    })
}

/// Behind setstate: carries on from the place that an array records. Returns the array that was
/// current, or NULL on error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn simrng_setstate(array: *mut c_char) -> *mut c_char {
    // SAFETY: every array has 8 bytes, and `decode` reads more only if those say that there are 32.
    let read = |length| unsafe { std::slice::from_raw_parts(array.cast::<u8>(), length) }.to_vec();
    value_or(std::ptr::null_mut(), || {
        rand::with(|rand| {
            let current = array.addr() == rand.array
                || (rand.array == 0 && array.addr() == FIRST_ARRAY.as_ptr().addr());
            let mark = if current {
                Some(rand.bookmark())
            } else {
                (!array.is_null()).then(|| Bookmark::decode(read)).flatten()
            };
            let Some(mark) = mark else {
                return refuse("setstate was given an array that simrng's initstate did not prepare");
            };
            // SAFETY: the header's contract.
            let old = unsafe { switch(rand, array) };
            rand.set_state(mark);
            Ok(old)
        })
    })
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
        compat::start();
        report::start();
    });
}

/// The report that SIMRNG_REPORT gives at exit, on the run so far. As snprintf, it writes at most
/// capacity bytes with the final NUL, and returns the length of the whole text; 0 on error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn simrng_report(text: *mut c_char, capacity: usize) -> usize {
    value_or(0, || {
        compat::start();
        // SAFETY: the header's contract.
        unsafe { copy_out(&report::text(), text, capacity) }
    })
}

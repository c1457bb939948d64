//! Park and Geyer's `rng.h` and `rngs.h`: 256 Lehmer streams, one set for the whole process.
//!
//! As in the originals, threads that share it lose draws. Relaxed atomics keep that from being
//! undefined, and compile to plain loads and stores.

mod records;

use std::sync::atomic::{AtomicBool, AtomicU8, AtomicU64, Ordering::Relaxed};

use num_bigint::BigInt;

use self::records::{Records, point, record, unrecorded, with_records};
pub(super) use self::records::{begin_recording, forked, hold, section};
use super::report::book::{Cause, is_clock};
use super::report::{self, Library};
use crate::error::{Result, error, quote};
use crate::generators::lcg::mersenne31::{self, MODULUS};
use crate::generators::lcg::park_geyer::{FIRST_SEED, MULTIPLIER};
use crate::math::Modulus;
use crate::math::factor::factor;
use crate::spec::parse_integer;
use crate::sys::{self, Input};

/// From one stream's seed to the next. Those who edit the multiplier leave this as it is.
const STREAM_MULTIPLIER: u64 = 22925;
const FIELD: Modulus = Modulus::new(MODULUS as u128);

struct Slot {
    x: AtomicU64,
    /// Since the start of its segment.
    draws: AtomicU64,
}

static SLOTS: [Slot; 256] = [const { Slot { x: AtomicU64::new(FIRST_SEED), draws: AtomicU64::new(0) } }; 256];
static CURRENT: AtomicU8 = AtomicU8::new(0);
static PLANTED: AtomicBool = AtomicBool::new(false);
/// 0 until the first call.
static CHOSEN: AtomicU64 = AtomicU64::new(0);
/// The same, but also 0 in a forked child whose draws the report has to look at.
static FAST: AtomicU64 = AtomicU64::new(0);

#[inline(always)]
fn slot(stream: u8) -> &'static Slot {
    &SLOTS[usize::from(stream)]
}

fn full_period(a: &BigInt) -> Result<u64> {
    let generates = |a: &u64| factor(MODULUS - 1).iter().all(|p| FIELD.pow(*a, (MODULUS - 1) / p) != 1);
    let valid = u64::try_from(a).ok().filter(|a| (2..MODULUS).contains(a)).filter(generates);
    valid.ok_or_else(|| {
        error!(Argument, "{} is not a full-period multiplier modulo {MODULUS}", quote(&a.to_string()))
    })
}

const CHOICES: &str = "the choices are 48271, 16807 and the other primitive roots in 2..2147483646";

fn install(a: u64) {
    CHOSEN.store(a, Relaxed);
    FAST.store(a, Relaxed);
}

fn multiplier() -> u64 {
    if CHOSEN.load(Relaxed) == 0 {
        super::start();
        install(sys::setting("SIMRNG_MULTIPLIER").map_or(MULTIPLIER, |text| {
            let chosen = parse_integer(&text.to_string_lossy()).and_then(|a| full_period(&a));
            chosen.unwrap_or_else(|cause| sys::stop(&format!("SIMRNG_MULTIPLIER: {cause}; {CHOICES}")))
        }));
    }
    CHOSEN.load(Relaxed)
}

/// Changes the multiplier, and leaves every stream's state as it is.
pub fn set_multiplier(a: i64) -> Result<()> {
    let a = full_period(&a.into()).map_err(|cause| error!(Argument, "{cause}; {CHOICES}"))?;
    super::start();
    record(Records::close_all);
    install(a);
    Ok(())
}

#[inline(always)]
fn step(a: u64) -> f64 {
    let slot = slot(CURRENT.load(Relaxed));
    let x = mersenne31::mul_small(a, slot.x.load(Relaxed));
    slot.x.store(x, Relaxed);
    slot.draws.store(slot.draws.load(Relaxed).wrapping_add(1), Relaxed);
    mersenne31::ratio(x)
}

/// `Random`, unless something must be done first.
#[inline(always)]
pub fn random_quickly() -> Option<f64> {
    let a = FAST.load(Relaxed);
    (a != 0).then(|| step(a))
}

pub fn random() -> f64 {
    let a = multiplier();
    record(|records| {
        if records.cause(CURRENT.load(Relaxed)) == Cause::Fork {
            report::note_fork_repeat(Library::ParkGeyer);
            FAST.store(a, Relaxed);
        }
    });
    step(a)
}

fn prompt() -> Option<u64> {
    loop {
        sys::print(b"\nEnter a positive integer seed (9 digits or less) >> ");
        match sys::read_long() {
            Input::Number(x) if x > 0 && (x as u64) < MODULUS => return Some(x as u64),
            Input::End => {
                sys::print_error("simrng: the input ended before a seed was given; the state is unchanged\n");
                return None;
            }
            _ => sys::print(b"\nInput out of range ... try again\n"),
        }
    }
}

/// The state that `PutSeed` makes of its argument, and whether it came from the clock.
fn resolve(seed: i64) -> Option<(u64, bool)> {
    multiplier();
    let x = u64::try_from(seed).unwrap_or_else(|_| sys::time() as u64) % MODULUS;
    let x = if x == 0 { prompt()? } else { x };
    let clock = report::recording() && (seed < 0 || is_clock(seed as u64));
    Some((x, clock))
}

fn set(stream: u8, x: u64, cause: Cause, records: Option<&mut Records>) {
    if let Some(records) = records {
        records.reopen(stream, x, cause);
    }
    slot(stream).x.store(x, Relaxed);
}

pub fn put_seed(seed: i64) {
    let Some((x, clock)) = resolve(seed) else { return };
    with_records(|mut records| {
        let seeded = |records: &mut &mut Records| records.book.seeded("PutSeed", &[x], &point(x), clock);
        let cause = records.as_mut().map_or(Cause::Seed, seeded);
        set(CURRENT.load(Relaxed), x, cause, records);
    });
}

pub fn get_seed() -> u64 {
    multiplier();
    let x = slot(CURRENT.load(Relaxed)).x.load(Relaxed);
    record(|records| {
        // Asking for a seed that has not been drawn from does not make it a place to come back to.
        let stream = CURRENT.load(Relaxed);
        if slot(stream).draws.load(Relaxed) > 0 || records.cause(stream) == Cause::Restored {
            records.book.note_handed_out(point(x));
        }
    });
    x
}

fn plant(mut x: u64, cause: Cause) {
    PLANTED.store(true, Relaxed);
    with_records(|mut records| {
        for stream in 0..=255 {
            set(stream, x, cause, records.as_deref_mut());
            x = mersenne31::mul(STREAM_MULTIPLIER, x);
        }
    });
}

pub fn plant_seeds(seed: i64) {
    if let Some((x, clock)) = resolve(seed) {
        record(|records| records.book.note_seeding("PlantSeeds", &[x], clock));
        plant(x, if clock { Cause::Clock } else { Cause::Planted });
    }
}

/// `SelectStream`, if it has nothing to do but select; and whether it did.
#[inline(always)]
pub fn select_quickly(index: i32) -> bool {
    let plain = u8::try_from(index).is_ok() && (PLANTED.load(Relaxed) || index == 0);
    if plain {
        CURRENT.store(index as u8, Relaxed);
    }
    plain
}

pub fn select_stream(index: i32) {
    multiplier();
    let stream = index as u8;
    if i32::from(stream) != index {
        record(|records| records.wrapped.get_or_insert((index, 0)).1 += 1);
    }
    if stream != 0 && !PLANTED.load(Relaxed) {
        let disturbed = slot(0).x.load(Relaxed) != FIRST_SEED;
        if disturbed {
            record(|records| records.note_lost_seed(index));
        }
        plant(FIRST_SEED, if disturbed { Cause::Replanted } else { Cause::Planted });
    }
    CURRENT.store(stream, Relaxed);
}

/// `TestRandom`: that of `rngs.h` if `streams` is set, and otherwise that of `rng.h`.
pub fn test_random(streams: bool) {
    let a = multiplier();
    // The test's draws are not the model's.
    let passed = unrecorded(|| {
        if streams {
            select_stream(0);
        }
        put_seed(1);
        (0..10_000).for_each(|_| _ = step(a));
        // 399268537 for 48271, and 1043618065 for 16807.
        let stepped = get_seed() == FIELD.pow(a, 10_000);
        if streams {
            select_stream(1);
            plant_seeds(1);
        }
        stepped && (!streams || get_seed() == STREAM_MULTIPLIER)
    });
    sys::print(match (streams, passed) {
        (false, true) => b"\n The implementation of Random is correct\n",
        (false, false) => b"\n\x07 ERROR - the implementation of Random is not correct\n",
        (true, true) => b"\n The implementation of rngs.c is correct.\n\n",
        (true, false) => b"\n\x07 ERROR -- the implementation of rngs.c is not correct.\n\n",
    });
}

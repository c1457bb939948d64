//! Park and Geyer's `rng.h` and `rngs.h`: 256 Lehmer streams, one set for the whole process.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use num_bigint::BigInt;

use crate::error::{Result, error, quote};
use crate::generators::lcg::mersenne31::{self, MODULUS};
use crate::generators::lcg::park_geyer::{FIRST_SEED, MULTIPLIER, STREAM_LENGTH};
use crate::math::Modulus;
use crate::math::factor::factor;
use crate::report::{self, Cause, Finding, Library, Origin, Place, Seeding};
use crate::spec::parse_integer;
use crate::sys::{self, Input};
use crate::takeover::{Instance, LEHMER, Original, drop_in, scaled};

pub const LIBRARY: Library = Library {
    shows_states: true,
    ..Library::new(
        1,
        "rng.h/rngs.h",
        &["PutSeed", "PlantSeeds"],
        "Leave rng.c or rngs.c out of the build, and link -lsimrng.",
    )
};

/// From one stream's seed to the next. Those who edit the multiplier leave this as it is.
const STREAM_MULTIPLIER: u64 = 22925;
const FIELD: Modulus = Modulus::new(MODULUS as u128);

/// 0 until the first call.
static CHOSEN: AtomicU64 = AtomicU64::new(0);
drop_in!(STREAMS: Streams);

#[derive(Clone, Copy)]
struct Streams {
    current: u8,
    planted: bool,
    x: [u64; 256],
}

impl Original for Streams {
    const LIBRARY: &'static Library = &LIBRARY;
    const START: Self = Self { current: 0, planted: false, x: [FIRST_SEED; 256] };
    const STREAMS: usize = 256;
    const NAMED_BY_SEED: bool = false;

    /// No other stream can be selected without planting.
    fn first_seed(stream: usize) -> Option<u64> {
        (stream == 0).then_some(FIRST_SEED)
    }

    fn prepare(&mut self, _: u64) {
        if CHOSEN.load(Relaxed) == 0 {
            let chosen = sys::setting("SIMRNG_MULTIPLIER").map_or(MULTIPLIER, |text| {
                let chosen = parse_integer(&text.to_string_lossy()).and_then(|a| full_period(&a));
                chosen.unwrap_or_else(|cause| sys::stop(&format!("SIMRNG_MULTIPLIER: {cause}; {CHOICES}")))
            });
            CHOSEN.store(chosen, Relaxed);
        }
    }

    fn restart(&mut self, stream: usize, seed: u64, salt: u64) {
        self.x[stream] = LEHMER.salted(seed, salt);
        self.planted |= stream != 0;
    }

    fn place(&self, stream: usize) -> Place {
        Place::at_state(&format!("lehmer:a={},m={MODULUS}", CHOSEN.load(Relaxed)), [self.x[stream]])
    }
}

impl Streams {
    #[inline(always)]
    fn stream(&self) -> usize {
        self.current.into()
    }

    #[inline(always)]
    fn step(&mut self) -> f64 {
        let slot = &mut self.x[usize::from(self.current)];
        let x = mersenne31::mul_small(CHOSEN.load(Relaxed), *slot);
        *slot = x;
        mersenne31::ratio(x)
    }
}

fn full_period(a: &BigInt) -> Result<u64> {
    let generates = |a: &u64| factor(MODULUS - 1).iter().all(|p| FIELD.pow(*a, (MODULUS - 1) / p) != 1);
    let valid = u64::try_from(a).ok().filter(|a| (2..MODULUS).contains(a)).filter(generates);
    valid.ok_or_else(|| {
        error!(Argument, "{} is not a full-period multiplier modulo {MODULUS}", quote(&a.to_string()))
    })
}

const CHOICES: &str = "the choices are 48271, 16807 and the other primitive roots in 2..2147483646";

/// Changes the multiplier, and leaves every stream's state as it is.
pub fn set_multiplier(a: i64) -> Result<()> {
    let a = full_period(&a.into()).map_err(|cause| error!(Argument, "{cause}; {CHOICES}"))?;
    // It wins over the variable, even over one that cannot be used.
    let _ = CHOSEN.compare_exchange(0, a, Relaxed, Relaxed);
    STREAMS.with(|it| {
        it.close_all();
        CHOSEN.store(a, Relaxed);
    });
    Ok(())
}

/// `Random`, unless something must be done first.
#[inline(always)]
pub fn random_quickly() -> Option<f64> {
    STREAMS.plainly(|streams| Some(streams.step()))
}

pub fn random() -> f64 {
    STREAMS.draw(Streams::stream, 1, Streams::step, |u| mersenne31::ratio(1 + scaled(u, MODULUS - 1)))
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

/// The state that `PutSeed` makes of its argument.
fn resolve(seed: i64) -> Option<u64> {
    let clock = |_| sys::replaceable_time().unwrap_or_else(sys::clock) as u64;
    Some(u64::try_from(seed).unwrap_or_else(clock) % MODULUS).filter(|&x| x != 0).or_else(prompt)
}

fn seeding(function: &str, argument: i64, x: u64) -> Seeding {
    let origin = u64::try_from(argument).map_or(Origin::Clock, Origin::of);
    Seeding { origin, ..Seeding::of(function, x) }
}

pub fn put_seed(seed: i64) {
    if let Some(x) = resolve(seed) {
        STREAMS.with(|it| it.seed(it.own.stream(), x, || seeding("PutSeed", seed, x)));
    }
}

fn hand_out(it: &mut Instance<Streams>, stream: usize) -> u64 {
    it.hand_out(
        stream,
        |own, salt| LEHMER.unsalted(own.x[stream], salt),
        |seed, draws| LEHMER.token(seed, draws),
    )
}

pub fn get_seed() -> u64 {
    STREAMS
        .plainly(|own| Some(own.x[own.stream()]))
        .unwrap_or_else(|| STREAMS.with(|it| hand_out(it, it.own.stream())))
}

/// `special` is the cause, where it is not just that the streams were planted.
fn plant(it: &mut Instance<Streams>, mut x: u64, special: Option<Cause>) {
    for stream in 0..Streams::STREAMS {
        let spaced = stream < 255 && CHOSEN.load(Relaxed) == MULTIPLIER;
        it.seed_for(
            stream,
            x,
            special.unwrap_or(if spaced { Cause::Spaced(STREAM_LENGTH) } else { Cause::Seed }),
        );
        x = mersenne31::mul(STREAM_MULTIPLIER, x);
    }
}

pub fn plant_seeds(seed: i64) {
    let Some(x) = resolve(seed) else { return };
    let noted = report::record(&LIBRARY, |usage| {
        let seeding = seeding("PlantSeeds", seed, x);
        let special = (seeding.origin == Origin::Clock).then_some(Cause::Clock);
        usage.note_seeding(seeding);
        special
    });
    STREAMS.with(|it| plant(it, x, noted.flatten()));
}

impl Streams {
    /// `SelectStream`, if it has nothing to do but select.
    #[inline(always)]
    fn select(&mut self, index: i32) -> Option<()> {
        self.current = u8::try_from(index).ok().filter(|&stream| self.planted || stream == 0)?;
        Some(())
    }
}

/// Whether there was nothing to do but select.
#[inline(always)]
pub fn select_quickly(index: i32) -> bool {
    STREAMS.plainly(|streams| streams.select(index)).is_some()
}

pub fn select_stream(index: i32) {
    let select = |it: &mut Instance<Streams>| it.own.select(index);
    if STREAMS.quickly(select).or_else(|| STREAMS.privately(select)).is_some() {
        return;
    }
    let stream = index as u8;
    if i32::from(stream) != index {
        report::tell(&LIBRARY, || {
            let text = format!(
                "SelectStream({index}) wrapped round to stream {stream}, since the streams are 0..255 ({{calls}} out \
                 of range). Use fewer streams, or those of simrng.h."
            );
            Finding::warning("wrapped_stream", text)
        });
    }
    STREAMS.with(|it| {
        if stream != 0 && !it.own.planted {
            let (seed, draws) = it.position(0);
            let disturbed = draws != 0 || LEHMER.unsalted(it.own.x[0], it.salt()) != FIRST_SEED;
            if disturbed {
                report::tell(&LIBRARY, || lost_seed(seed, index));
            }
            plant(it, FIRST_SEED, disturbed.then_some(Cause::Accident));
        }
        it.own.current = stream;
    });
}

fn lost_seed(seed: Option<u64>, index: i32) -> Finding {
    let effect = match seed {
        None | Some(FIRST_SEED) => "stream 0 lost its place and repeats its first numbers".into(),
        Some(seed) => format!("the seed {seed} given to PutSeed was lost"),
    };
    let cause = format!("the first SelectStream({index}) planted every stream from {FIRST_SEED}");
    Finding::warning("lost_seed", format!("{effect}: {cause}. Call PlantSeeds first."))
}

/// `TestRandom`: that of `rngs.h` if `streams` is set, and otherwise that of `rng.h`. It tests the
/// original, whatever stands in for it, and leaves the seeds as the original's test does.
pub fn test_random(streams: bool) {
    let passed = STREAMS.with(|it| {
        let mut trial = Streams { x: [1; 256], ..Streams::START };
        (0..10_000).for_each(|_| _ = trial.step());
        if streams {
            plant(it, 1, None);
            it.own.current = 1;
        } else {
            it.seed_for(it.own.stream(), trial.x[0], Cause::Seed);
        }
        // 399268537 for 48271, and 1043618065 for 16807.
        trial.x[0] == FIELD.pow(CHOSEN.load(Relaxed), 10_000)
            && (!streams || hand_out(it, 1) == STREAM_MULTIPLIER)
    });
    sys::print(match (streams, passed) {
        (false, true) => b"\n The implementation of Random is correct\n",
        (false, false) => b"\n\x07 ERROR - the implementation of Random is not correct\n",
        (true, true) => b"\n The implementation of rngs.c is correct.\n\n",
        (true, false) => b"\n\x07 ERROR -- the implementation of rngs.c is not correct.\n\n",
    });
}

//! `rand` and its kin: one sequence for the process, served from a buffer.
//!
//! While the process has one thread a value costs a load and a store. With more, the same is done
//! under the lock, so each value is handed out once.

mod bookmark;
mod records;
mod source;

use std::sync::atomic::{AtomicU32, AtomicU64, AtomicUsize, Ordering::Relaxed};

pub use self::bookmark::{Bookmark, LONG_FORM, SMALLEST_ARRAY};
use self::records::record;
pub(super) use self::records::{begin_recording, forked, section};
use self::source::{RAND_MAX, Source, truncated};
use super::report::book::Cause;
use super::report::{self, Library};
use crate::catalogue::{Entry, catalogue};
use crate::stream::Generator;
use crate::sys::{self, AloneGate, Guard, Lock};

const LENGTH: usize = 1920;
/// The first batch after a seeding, which may be all that the program wants. Later ones grow.
const FIRST_BATCH: usize = 8;

/// The first unused value; `LENGTH` when there is none.
static NEXT: AtomicUsize = AtomicUsize::new(LENGTH);
/// Since the seed, the buffered values included. The report reads it without the lock.
static PRODUCED: AtomicU64 = AtomicU64::new(0);
/// How far a value must move right to have 15 bits.
static SURPLUS_BITS: AtomicU32 = AtomicU32::new(0);
static GATE: AloneGate = AloneGate::closed();
static SHARED: Lock<Shared> = Lock::new(Shared { values: [0.0; LENGTH], rand: None });

#[repr(C, align(64))]
struct Shared {
    /// Each value over 2^31, perhaps with a fraction. The kernels write here directly.
    values: [f64; LENGTH],
    rand: Option<Rand>,
}

/// The `RAND_MAX` that the caller was compiled with.
#[derive(Clone, Copy, PartialEq)]
pub enum Width {
    Bits15,
    Bits31,
}

pub struct Rand {
    source: Source,
    generator: Generator,
    /// Where the sequence was when it was last moved.
    moved_to: Bookmark,
    batch: usize,
    warned_of_width: bool,
    /// The address of the current `initstate` array; 0 for the one that a program starts with.
    pub array: usize,
}

/// Values handed out since the seed.
fn draws() -> u64 {
    PRODUCED.load(Relaxed).saturating_sub((LENGTH - NEXT.load(Relaxed)) as u64)
}

impl Rand {
    fn from_environment() -> Self {
        let spec = sys::setting("SIMRNG_RAND").unwrap_or_default();
        let source = Source::new(&spec.to_string_lossy()).unwrap_or_else(|cause| {
            let names: Vec<&str> = catalogue().map(Entry::name).collect();
            let listed = cause.to_string().contains("the choices are");
            let choices =
                if listed { String::new() } else { format!("; the choices are {}", names.join(", ")) };
            sys::stop(&format!("SIMRNG_RAND: {cause}{choices}"))
        });
        SURPLUS_BITS.store(source.rand_max().count_ones() - 15, Relaxed);
        let start = Bookmark { seed: source.first_seed(), bytes: 0, draws: 0 };
        records::first_use(&source, start);
        let generator = source.generator_at(start);
        Self { source, generator, moved_to: start, batch: FIRST_BATCH, warned_of_width: false, array: 0 }
    }

    pub fn rand_max(&self) -> u32 {
        self.source.rand_max()
    }

    pub fn bookmark(&self) -> Bookmark {
        Bookmark { draws: draws(), ..self.moved_to }
    }

    fn move_to(&mut self, mark: Bookmark, seeded_by: Option<&'static str>) {
        record(|records| records.moved(mark, seeded_by));
        (self.generator, self.moved_to, self.batch) = (self.source.generator_at(mark), mark, FIRST_BATCH);
        NEXT.store(LENGTH, Relaxed);
        PRODUCED.store(mark.draws, Relaxed);
    }

    pub fn seed(&mut self, seed: u32) {
        self.move_to(Bookmark { seed: Some(seed), draws: 0, ..self.moved_to }, Some("srand"));
    }

    pub fn init_state(&mut self, mark: Bookmark) {
        self.move_to(mark, Some("initstate"));
    }

    pub fn set_state(&mut self, mark: Bookmark) {
        if mark != self.bookmark() {
            self.move_to(mark, None);
        }
    }

    fn refill(&mut self, values: &mut [f64; LENGTH]) {
        let first = LENGTH - self.batch;
        self.source.fill(&mut self.generator, &mut values[first..]);
        PRODUCED.store(PRODUCED.load(Relaxed) + self.batch as u64, Relaxed);
        NEXT.store(first, Relaxed);
        self.batch = LENGTH.min(4 * self.batch);
    }

    /// What has to be looked at before the gate can let draws past the lock.
    fn open_gate(&mut self, width: Width) {
        if width == Width::Bits31
            && self.rand_max() != RAND_MAX
            && !std::mem::replace(&mut self.warned_of_width, true)
        {
            sys::print_error(&format!(
                "simrng: warning: SIMRNG_RAND={} gives values up to 32767, but this program was built with RAND_MAX = {RAND_MAX}, \
                 so rand() / (double) RAND_MAX will be tiny. Rebuild it with -include simrng_rand15.h.\n",
                self.source.spec()
            ));
        }
        record(|records| {
            if records.cause() == Cause::Fork {
                report::note_fork_repeat(Library::Rand);
            }
        });
        GATE.open();
    }
}

#[inline(always)]
fn take(values: &[f64; LENGTH], width: Width) -> Option<u32> {
    let next = NEXT.load(Relaxed);
    let value = truncated(*values.get(next)?);
    NEXT.store(next + 1, Relaxed);
    Some(if width == Width::Bits15 { value >> SURPLUS_BITS.load(Relaxed) } else { value })
}

/// The next value, if it can be had without the lock.
#[inline(always)]
pub fn next_quickly(width: Width) -> Option<u32> {
    SHARED.read_if_alone(&GATE, |shared| take(&shared.values, width))
}

/// The first call reads `SIMRNG_RAND`.
fn locked<T>(work: impl FnOnce(&mut Rand, &mut [f64; LENGTH]) -> T) -> T {
    super::start();
    SHARED.with(|Shared { values, rand }| work(rand.get_or_insert_with(Rand::from_environment), values))
}

pub fn next(width: Width) -> u32 {
    locked(|rand, values| {
        if !GATE.is_open() {
            rand.open_gate(width);
        }
        loop {
            match take(values, width) {
                Some(value) => return value,
                None => rand.refill(values),
            }
        }
    })
}

/// Runs `work` under the lock.
pub fn with<T>(work: impl FnOnce(&mut Rand) -> T) -> T {
    locked(|rand, _| work(rand))
}

pub(super) fn hold() -> [Guard; 2] {
    [SHARED.hold(), records::hold()]
}

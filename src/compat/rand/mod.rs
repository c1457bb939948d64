//! `rand`, `random` and their kin, which share one sequence.
//!
//! Here the original is glibc's generator. Every other, the default too, stands in for it.

mod glibc;
mod seed_and_count;

use std::sync::OnceLock;

use self::glibc::Cursor;
use self::seed_and_count::{OVERFLOWED, SeedAndCount, class_of, write_count};
use crate::report::{self, Cause, Finding, Library, Place, Seeding};
use crate::simd::{truncate, with_default_rounding};
use crate::stream::Generator;
use crate::sys::{self, Array};
use crate::takeover::{
    Choice, DIRECT_LIBRARY, Instance, Original, SPECS_OWN, Source, UNKNOWN_SEED, drop_in, salted_seed,
    settings,
};

pub const LIBRARY: Library = Library {
    cure: "Set SIMRNG_RAND=mrg32k3a, under which different seeds never meet.",
    ..Library::new(DIRECT_LIBRARY, "rand", &["rand", "random"], ROUTE)
};
pub(super) const ROUTE: &str = "If that is libc's, link -lsimrng_rand before it, or on Linux use simrng run.";

const RAND_MAX: u32 = (1 << 31) - 1;

drop_in!(RAND: Rand);

/// What the caller takes the largest value to be.
#[derive(Clone, Copy, PartialEq)]
pub enum Width {
    Rand15 = 0,
    Rand31 = 1,
    Random = 2,
}

/// The generator that `SIMRNG_RAND` picks, or else `SIMRNG_GENERATOR`.
fn chosen() -> &'static Source {
    static CHOSEN: OnceLock<Choice> = OnceLock::new();
    let general = &settings().generator;
    let own = CHOSEN.get_or_init(|| {
        let named = |spec| Choice::Swapped(Source::new(spec).expect("it is in the catalogue").into());
        with_default_rounding(|| {
            match (Choice::read("SIMRNG_RAND").unwrap_or_else(|cause| sys::stop(&cause)), general) {
                (Choice::Original, _) | (Choice::Unset, Choice::Original) => named(sys::SYSTEM_RAND),
                (Choice::Unset, Choice::Unset) => named("mrg32k3a"),
                (own, _) => own,
            }
        })
    });
    match (own, general) {
        (Choice::Swapped(source), _) | (_, Choice::Swapped(source)) => source,
        _ => unreachable!("one of the two names a generator"),
    }
}

/// The largest value: 32767 for the 15-bit C libraries.
pub fn rand_max() -> u32 {
    let generator = chosen().generator();
    if generator.entry().is_c_library() && generator.raw_range().1 == 0x7fff { 0x7fff } else { RAND_MAX }
}

/// Whether the generator is that of this system's `rand`, and the system's `random` is another.
fn has_other_random() -> bool {
    matches!(sys::SYSTEM_RAND, "musl" | "macos") && chosen().generator().entry().name() == sys::SYSTEM_RAND
}

/// What a draw has to do.
#[derive(Clone, Copy, PartialEq)]
enum Way {
    Swapped,
    Glibc,
    /// It may have to warn, or to keep an array up to date.
    Careful,
}

#[derive(Clone, Copy)]
struct Rand {
    way: Way,
    /// The widths that the generator does not fill, and that have not been warned of.
    unwarned: u8,
    /// Whether the program has the array's address, so that it must be kept up to date.
    watched: bool,
    /// How far a value must move right to have 15 bits.
    surplus: u32,
    class: u32,
    array: Array,
    /// The one that is current until the program gives its own.
    first: Array,
    cursor: Cursor,
}

impl Original for Rand {
    const LIBRARY: &'static Library = &LIBRARY;
    const START: Self = Self {
        unwarned: 0,
        watched: false,
        surplus: 0,
        class: 0,
        array: Array::SPARE,
        first: Array::SPARE,
        way: Way::Careful,
        cursor: Cursor::FIRST,
    };

    fn first_seed(_: usize) -> Option<u64> {
        Some(if chosen().own_start { SPECS_OWN } else { 1 })
    }

    fn prepare(&mut self, _: u64) {
        if self.first == Array::SPARE {
            self.first = Array::leaked();
        }
        self.array = self.first;
        self.surplus = rand_max().count_ones() - 15;
        self.unwarned = if rand_max() == RAND_MAX { 0 } else { Width::Rand31 as u8 | Width::Random as u8 };
        if has_other_random() {
            self.unwarned |= Width::Random as u8;
        }
        if Self::source().is_none() {
            (self.way, self.cursor) = (Way::Glibc, Cursor::load(self.array, &chosen().generator().state()));
        } else if self.unwarned == 0 {
            self.way = Way::Swapped;
        }
    }

    fn renewed(self) -> Self {
        Self { first: self.first, ..Self::START }
    }

    fn restart(&mut self, _: usize, seed: u64, salt: u64) {
        if Self::source().is_none() {
            self.cursor.seed(self.array, if salt == 0 { seed as u32 } else { salted_seed(seed, salt) });
        } else if self.watched {
            SeedAndCount { seed: seed.try_into().ok(), class: self.class, draws: 0 }.write(self.array);
        }
    }

    fn place(&self, _: usize) -> Place {
        self.cursor.place(self.array)
    }

    fn source() -> Option<&'static Source> {
        static SOURCE: OnceLock<Option<&'static Source>> = OnceLock::new();
        *SOURCE.get().unwrap_or_else(|| {
            let source = Some(chosen()).filter(|source| source.generator().entry().name() != "glibc");
            SOURCE.get_or_init(|| source)
        })
    }

    fn is_per_thread() -> bool {
        chosen().generator().entry().name() == "msvc"
    }

    fn label(_: usize, seed: Option<u64>) -> String {
        match seed {
            Some(SPECS_OWN) | None => "the spec's own start".into(),
            Some(UNKNOWN_SEED) => "a state from setstate".into(),
            Some(seed) => format!("seed {seed}"),
        }
    }
}

/// ⌊u·2^31⌋.
#[inline(always)]
fn truncated(u: f64) -> u32 {
    truncate(u * (1u64 << 31) as f64)
}

impl Rand {
    #[inline(always)]
    fn step(&mut self) -> u32 {
        self.cursor.next(self.array)
    }

    #[inline(always)]
    fn shape(&mut self, u: f64, draws: u64) -> u32 {
        if self.watched {
            write_count(self.array, self.class, draws);
        }
        truncated(u)
    }

    #[inline(always)]
    fn narrow(&self, value: u32, width: Width) -> u32 {
        if width == Width::Rand15 { value >> self.surplus } else { value }
    }

    /// Seeding `random` changes the numbers of `rand` even if `random` is never drawn from.
    fn warn_of_other_random(&mut self) {
        if self.unwarned & Width::Random as u8 != 0 && has_other_random() {
            self.warn_of(Width::Random);
        }
    }

    #[cold]
    fn warn_of(&mut self, width: Width) {
        self.unwarned &= !(width as u8);
        if has_other_random() {
            let text = "random will give the numbers of this system's rand, not of its random, and srandom will seed rand.";
            report::tell(&LIBRARY, || Finding::unjudged("other_random", text));
            return sys::print_error(&format!("simrng: warning: {text}\n"));
        }
        let trouble = match width {
            Width::Random => {
                "random should go up to 2147483647, so random() / 2147483648.0 will be tiny. Call rand, or choose a generator of 31 bits"
            }
            _ => {
                "this program was built with RAND_MAX = 2147483647, so rand() / (double) RAND_MAX will be tiny. Rebuild it with -include simrng_rand15.h"
            }
        };
        sys::print_error(&format!(
            "simrng: warning: {} gives values up to 32767, but {trouble}.\n",
            chosen().spec()
        ));
    }
}

#[inline(always)]
fn take(it: &mut Instance<Rand>, width: Width) -> Option<u32> {
    /// Has the compiler lay the default generator's path out straight.
    #[cold]
    fn less_often() {}

    let value = if it.own.way == Way::Swapped {
        truncated(it.take_swapped(0)?)
    } else {
        less_often();
        if it.own.way == Way::Glibc {
            it.count_own(0)?;
            it.own.step()
        } else if it.own.unwarned & width as u8 == 0 {
            let (u, draws) = it.take_swapped_and_count(0)?;
            it.own.shape(u, draws)
        } else {
            return None;
        }
    };
    Some(it.own.narrow(value, width))
}

/// The next value, if all threads share the sequence and nothing has to be done first.
#[inline(always)]
pub fn next_quickly(width: Width) -> Option<u32> {
    RAND.quickly(
        #[inline(always)]
        |it| take(it, width),
    )
}

/// The same, if this thread has a sequence to itself.
#[inline(always)]
pub fn next_privately(width: Width) -> Option<u32> {
    RAND.privately(
        #[inline(always)]
        |it| take(it, width),
    )
}

#[inline(always)]
pub fn next(width: Width) -> u32 {
    RAND.with(
        #[inline(always)]
        |it| next_with_care(it, width),
    )
}

#[inline(always)]
fn next_with_care(it: &mut Instance<Rand>, width: Width) -> u32 {
    if it.own.unwarned & width as u8 != 0 {
        it.own.warn_of(width);
    }
    let value = it.draw(0, 1, |own| Ok(own.step()), Err);
    let draws = it.position(0).1;
    let value = value.unwrap_or_else(|u| it.own.shape(u, draws));
    it.own.narrow(value, width)
}

fn reseed(it: &mut Instance<Rand>, call: &'static str, seed: u32) {
    it.seed(0, seed.into(), || Seeding::of(call, seed));
}

pub fn seed(seed: u32) {
    RAND.with(|it| reseed(it, "srand", seed));
}

pub fn seed_random(seed: u32) {
    RAND.with(|it| {
        it.own.warn_of_other_random();
        reseed(it, "srand", seed);
    });
}

/// Leaves in the current array all that `setstate` needs to come back to it.
fn flush(it: &mut Instance<Rand>) -> Array {
    it.interrupt(0, Cause::Restored);
    let (seed, draws) = it.position(0);
    if !it.is_swapped() {
        it.own.cursor.write(it.own.array);
    } else if !std::mem::replace(&mut it.own.watched, true) {
        it.own.way = Way::Careful;
        SeedAndCount { seed: seed.and_then(|seed| seed.try_into().ok()), class: it.own.class, draws }
            .write(it.own.array);
    }
    it.own.array
}

/// Both give the array that was current.
pub fn init_state(seed: u32, array: Option<Array>, length: usize) -> Result<Array, &'static str> {
    RAND.with(|it| {
        let (old, class) = (flush(it), class_of(length));
        let array = array.filter(|_| class != 0).ok_or("initstate needs an array of at least 8 bytes")?;
        it.own.warn_of_other_random();
        (it.own.array, it.own.class, it.own.cursor) = (array, class, Cursor::new(class as usize - 1, 0));
        reseed(it, "initstate", seed);
        if !it.is_swapped() {
            it.own.cursor.write(array);
        }
        Ok(old)
    })
}

/// `set_state`, if it has only to move from one of glibc's arrays to another.
#[inline(always)]
pub fn set_state_quickly(array: Array) -> Option<Array> {
    RAND.quickly(
        #[inline(always)]
        |it| {
            if it.is_swapped() || report::recording() {
                return None;
            }
            it.own.cursor.write(it.own.array);
            it.own.cursor = Cursor::read(array)?;
            Some(std::mem::replace(&mut it.own.array, array))
        },
    )
}

pub fn set_state(array: Option<Array>) -> Result<Array, &'static str> {
    let array = array.ok_or(UNPREPARED)?;
    RAND.with(|it| {
        let old = flush(it);
        match (SeedAndCount::read(array), Cursor::read(array), it.is_swapped()) {
            (Some(mark), _, true) => {
                it.own.class = mark.class;
                let seed = mark.seed.map_or(SPECS_OWN, u64::from);
                if it.position(0) != (Some(seed), mark.draws) {
                    it.resume(0, seed, mark.draws);
                }
            }
            (None, Some(cursor), false) => {
                it.own.cursor = cursor;
                it.resume(0, UNKNOWN_SEED, 0);
            }
            (Some(mark), _, false) => {
                it.own.cursor = Cursor::load(array, &state_at(mark).ok_or(UNPREPARED)?);
                it.resume(0, UNKNOWN_SEED, 0);
            }
            (None, _, true) if array.get(0) == OVERFLOWED => return Err(OVERFLOW),
            (None, Some(_), true) => return Err(FOREIGN),
            (None, None, _) => return Err(UNPREPARED),
        }
        it.own.array = array;
        Ok(old)
    })
}

const UNPREPARED: &str = "setstate was given an array that initstate did not prepare";
const FOREIGN: &str = "setstate was given an array that initstate did not prepare under this generator; one from libc needs SIMRNG_RAND=glibc";
const OVERFLOW: &str =
    "setstate was given an array below 32 bytes, which cannot record 2^28 draws or more; make it larger";

/// glibc's state at a seed and a count, which is how release 1.0 filled its arrays.
#[cold]
fn state_at(mark: SeedAndCount) -> Option<Vec<u64>> {
    let mut generator = match mark.bytes() {
        0 => chosen().generator().clone(),
        bytes => Generator::new(&format!("glibc:bytes={bytes}")).ok()?,
    };
    mark.seed.map_or(Ok(()), |seed| generator.seed(seed.into())).ok()?;
    generator.advance_by(&mark.draws.into()).ok()?;
    // The array that a program starts with has 128 bytes.
    Some(generator.state()).filter(|state| mark.bytes() != 0 || state.len() < 32)
}

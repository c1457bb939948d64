//! Numerical Recipes' `ran1` and `ran2`: Lehmer generators behind a shuffle table.
//!
//! Bays and Durham (1976). Each output picks the slot that the next comes from, which hides the
//! lattice. It also leaves no formula for the period or for a jump, and no step back.

use std::sync::LazyLock;

use num_bigint::{BigInt, Sign};
use num_traits::ToPrimitive;

use super::classic::ran0;
use super::clcg::ECUYER;
use super::lcg::{Lcg, mersenne31};
use super::{Engine, Period, Recurrence, check_words, narrow_seed};
use crate::error::{Result, ensure, error};
use crate::math::Modulus;
use crate::simd::{Backend, with_scratch};

pub const SLOTS: usize = 32;
/// Steps that seeding throws away before it fills the table.
const WARM_UP: usize = 8;
/// A jump takes each step in turn, and 2^this of them take a few seconds.
const WALK_LOG2: u32 = 30;

/// From this length on, a fill runs the Lehmer generators ahead of the shuffle, on vectors.
const AHEAD: usize = 128;

/// The generator of `ran1`, and the two of `ran2`.
static SOURCES: LazyLock<[Lcg; 3]> = LazyLock::new(|| {
    [(ran0::MULTIPLIER, Modulus::new(Ran1::MODULUS.into())), ECUYER[0], ECUYER[1]]
        .map(|(a, m)| Lcg::new(a, 0, m))
});

/// Fills `out` with the states of a source after x, and moves x on.
fn run_ahead(source: usize, x: &mut u32, out: &mut [u64]) {
    let mut lcg = SOURCES[source].clone();
    lcg.set((*x).into());
    lcg.fill_words(out);
    *x = lcg.x() as u32;
}

/// The slot that an output picks. `guess` is nearly always right and is ready sooner, so the next step
/// starts from it while this is checked.
#[inline(always)]
fn slot(y: u32, modulus: u32, guess: u32) -> usize {
    #[cold]
    fn corrected(slot: u32) -> u32 {
        // Opaque, or the compiler would see that the guess is of no account.
        std::hint::black_box(slot)
    }
    let (width, guess) = (1 + (modulus - 1) / SLOTS as u32, guess % SLOTS as u32);
    (if y.wrapping_sub(guess * width) < width { guess } else { corrected(y / width) }) as usize % SLOTS
}

/// The table that follows x, and the state after it, which is also its slot 0.
fn table_after(mut x: u32, step: impl Fn(u32) -> u32) -> [u32; SLOTS] {
    (0..WARM_UP).for_each(|_| x = step(x));
    let mut table = [0; SLOTS];
    for slot in table.iter_mut().rev() {
        x = step(x);
        *slot = x;
    }
    table
}

/// Takes GSL's positive seeds and the book's negative ones alike.
fn magnitude(seed: u64) -> Result<u32> {
    Ok((narrow_seed(seed)?.unsigned_abs() as u32).max(1))
}

fn walk(engine: &mut impl Engine, steps: &BigInt) -> Result<()> {
    ensure!(steps.sign() != Sign::Minus, Unsupported, "cannot jump back: a shuffle table has no step back");
    let count = steps.to_u64().filter(|&count| count <= 1 << WALK_LOG2).ok_or_else(|| {
        error!(
            Unsupported,
            "a generator with a shuffle table has no fast jump and must take each step, so a jump is limited to 2^{WALK_LOG2} steps"
        )
    })?;
    (0..count).for_each(|_| _ = engine.step());
    Ok(())
}

fn words(leading: &[u32], table: &[u32; SLOTS]) -> Vec<u64> {
    leading.iter().chain(table).map(|&word| word.into()).collect()
}

fn table_in(words: &[u64]) -> [u32; SLOTS] {
    std::array::from_fn(|slot| words[words.len() - SLOTS + slot] as u32)
}

/// `next` is defined for any values of the fields.
#[derive(Clone, Copy)]
pub struct Ran1 {
    pub x: u32,
    /// The last output.
    pub y: u32,
    pub table: [u32; SLOTS],
}

impl Ran1 {
    pub const MODULUS: u32 = mersenne31::MODULUS as u32;

    /// x is max(−idum, 1).
    pub fn seeded(x: u32) -> Self {
        let table = table_after(x, Self::after);
        Self { x: table[0], y: table[0], table }
    }

    /// The product is below 2^47, so one fold and one subtraction reduce it.
    #[inline(always)]
    fn after(x: u32) -> u32 {
        mersenne31::mul(ran0::MULTIPLIER, x.into()) as u32
    }

    #[inline(always)]
    pub fn next(&mut self) -> u32 {
        self.x = Self::after(self.x);
        let slot = self.y / (1 + (Self::MODULUS - 1) / SLOTS as u32);
        self.y = std::mem::replace(&mut self.table[slot as usize % SLOTS], self.x);
        self.y
    }
}

impl Engine for Ran1 {
    fn recurrence(&self) -> Recurrence {
        Recurrence::Shuffled(Box::new(Recurrence::Lcg { a: ran0::MULTIPLIER, c: 0, m: Self::MODULUS.into() }))
    }

    #[inline(always)]
    fn step(&mut self) -> u64 {
        self.next().into()
    }

    fn state(&self) -> Vec<u64> {
        words(&[self.x, self.y], &self.table)
    }

    fn set_state(&mut self, words: &[u64]) -> Result<()> {
        check_words(words, 2 + SLOTS, |index| if index < 1 { u32::MAX } else { Self::MODULUS - 1 }.into())?;
        *self = Self { x: words[0] as u32, y: words[1] as u32, table: table_in(words) };
        Ok(())
    }

    fn seed(&mut self, seed: u64) -> Result<()> {
        let x = magnitude(seed)?;
        ensure!(
            !x.is_multiple_of(Self::MODULUS),
            State,
            "the seed is {}, a multiple of the modulus, so every value would be 0; choose another",
            seed as i64
        );
        *self = Self::seeded(x);
        Ok(())
    }

    fn jump(&mut self, steps: &BigInt) -> Result<()> {
        walk(self, steps)
    }

    fn has_fast_jump(&self) -> bool {
        false
    }

    fn period(&self) -> Option<Period> {
        None
    }

    fn fill_words(&mut self, out: &mut [u64]) {
        if out.len() < AHEAD {
            return out.fill_with(|| self.step());
        }
        run_ahead(0, &mut self.x, out);
        let mut y = self.y;
        for word in out {
            y = std::mem::replace(&mut self.table[slot(y, Self::MODULUS, y >> 26)], *word as u32);
            *word = y.into();
        }
        self.y = y;
    }
}

/// `next` is defined for any values of the fields.
#[derive(Clone, Copy)]
pub struct Ran2 {
    pub x: u32,
    /// The second Lehmer generator, which is subtracted from what the table gives.
    pub w: u32,
    /// The last output.
    pub y: u32,
    pub table: [u32; SLOTS],
}

impl Ran2 {
    pub const MODULUS: u32 = ECUYER[0].1.get() as u32;
    /// What the book's static variables hold until a seed that is not positive comes. x is the caller's.
    pub const UNSEEDED: Self = Self { x: 1, w: 123_456_789, y: 0, table: [0; SLOTS] };

    /// x is max(−idum, 1).
    pub fn seeded(x: u32) -> Self {
        let table = table_after(x, Self::after::<0>);
        Self { x: table[0], w: x, y: table[0], table }
    }

    /// The modulus is within 250 of 2^31 and the product is below 2^48, so folding the top bits down
    /// leaves less than twice the modulus.
    #[inline(always)]
    fn after<const COMPONENT: usize>(x: u32) -> u32 {
        let (a, m) = (ECUYER[COMPONENT].0, ECUYER[COMPONENT].1.get() as u64);
        let product = a * u64::from(x);
        let folded = product - (product >> 31) * m;
        folded.min(folded.wrapping_sub(m)) as u32
    }

    #[inline(always)]
    pub fn next(&mut self) -> u32 {
        (self.x, self.w) = (Self::after::<0>(self.x), Self::after::<1>(self.w));
        let slot = self.y / (1 + (Self::MODULUS - 1) / SLOTS as u32);
        let drawn = std::mem::replace(&mut self.table[slot as usize % SLOTS], self.x);
        self.y = Self::difference(drawn, self.w);
        self.y
    }

    #[inline(always)]
    fn difference(drawn: u32, w: u32) -> u32 {
        drawn.wrapping_sub(w).wrapping_add(std::hint::select_unpredictable(drawn > w, 0, Self::MODULUS - 1))
    }
}

impl Engine for Ran2 {
    fn recurrence(&self) -> Recurrence {
        let parts = ECUYER.map(|(a, m)| Recurrence::Lcg { a, c: 0, m: m.get() });
        Recurrence::Shuffled(Box::new(Recurrence::Combined(parts.to_vec())))
    }

    #[inline(always)]
    fn step(&mut self) -> u64 {
        self.next().into()
    }

    fn state(&self) -> Vec<u64> {
        words(&[self.x, self.w, self.y], &self.table)
    }

    fn set_state(&mut self, words: &[u64]) -> Result<()> {
        check_words(words, 3 + SLOTS, |index| if index < 2 { u32::MAX } else { Self::MODULUS - 1 }.into())?;
        *self = Self { x: words[0] as u32, w: words[1] as u32, y: words[2] as u32, table: table_in(words) };
        Ok(())
    }

    fn seed(&mut self, seed: u64) -> Result<()> {
        *self = Self::seeded(magnitude(seed)?);
        Ok(())
    }

    fn jump(&mut self, steps: &BigInt) -> Result<()> {
        walk(self, steps)
    }

    fn has_fast_jump(&self) -> bool {
        false
    }

    fn period(&self) -> Option<Period> {
        None
    }

    fn fill_words(&mut self, out: &mut [u64]) {
        if out.len() < AHEAD || !Backend::chosen().is_broad() {
            return out.fill_with(|| self.step());
        }
        with_scratch(out.len().min(512), |seconds| {
            for piece in out.chunks_mut(seconds.len()) {
                run_ahead(1, &mut self.x, piece);
                run_ahead(2, &mut self.w, &mut seconds[..piece.len()]);
                // The modulus is so near 2^31 that lifting a difference seldom changes its slot.
                let (mut y, mut unlifted) = (self.y, self.y);
                for (word, &w) in piece.iter_mut().zip(&*seconds) {
                    let drawn = std::mem::replace(
                        &mut self.table[slot(y, Self::MODULUS, unlifted >> 26)],
                        *word as u32,
                    );
                    (y, unlifted) = (Self::difference(drawn, w as u32), drawn.wrapping_sub(w as u32));
                    *word = y.into();
                }
                self.y = y;
            }
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Every slot's edges, where the guess fails, and states that are not reduced.
    #[test]
    fn a_fill_matches_single_steps_from_odd_states() {
        fn check(mut single: impl Engine + Clone) {
            let (mut bulk, mut words) = (single.clone(), [0; 700]);
            bulk.fill_words(&mut words);
            assert!(words.iter().all(|&word| word == single.step()));
            assert_eq!(bulk.state(), single.state());
        }
        for x in [0, 1, 12345, Ran2::MODULUS, Ran1::MODULUS, u32::MAX] {
            for below in [0, 1, 2, 30, 64, 90] {
                let table =
                    std::array::from_fn(|slot| (((slot as u32 + 1) << 26) - below).min(Ran2::MODULUS - 1));
                check(Ran1 { x, y: table[3], table });
                check(Ran2 { x, w: 0, y: table[3], table });
                check(Ran2 { x: 7, w: x, y: 0, table });
            }
        }
    }
}

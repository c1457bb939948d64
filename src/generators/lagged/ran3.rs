//! Numerical Recipes' `ran3`: x[n] = (x[n−55] − x[n−24]) mod 10^9.
//!
//! Knuth's subtractive generator. The state is the last 55 values, oldest first. It fails the
//! birthday spacings test, and seeds enter it linearly, so their sequences are related.

use num_bigint::{BigInt, BigUint};

use super::window::Window;
use crate::error::Result;
use crate::generators::{Engine, Period, Recurrence, check_words, narrow_seed};

const SHORT: usize = 24;
const LONG: usize = 55;
const GOLDEN: u64 = 161_803_398;
/// Their product is a multiple of every period: 2^55 − 1 for the primitive polynomial modulo 2, the
/// other primes of 5^d − 1 for its factors of degrees 1, 5, 8, 15 and 26 modulo 5, and 10^8 for the powers.
const PERIOD_FACTORS: [u64; 18] =
    [23, 31, 89, 881, 3191, 201_961, 3, 11, 13, 71, 181, 313, 1741, 5227, 38923, 305_175_781, 256, 390_625];

/// `next` is defined for any values of the fields.
#[derive(Clone, Copy)]
pub struct Ran3 {
    pub window: Window<SHORT, LONG>,
}

#[inline(always)]
fn difference(x: u32, y: u32) -> u32 {
    let wrapped = x.wrapping_sub(y);
    wrapped.min(wrapped.wrapping_add(Ran3::MODULUS))
}

impl Ran3 {
    pub const MODULUS: u32 = 1_000_000_000;

    /// The book's seeding, from the size of `idum`.
    pub fn seeded(magnitude: u64) -> Self {
        Self::grown_from(GOLDEN.abs_diff(magnitude))
    }

    /// The same for seeds from 1 to 161803398. Past that, GSL's difference wraps at 2^64.
    pub fn seeded_as_gsl(seed: u64) -> Self {
        Self::grown_from(GOLDEN.wrapping_sub(seed.max(1)))
    }

    fn grown_from(last: u64) -> Self {
        let (mut p, mut q) = ((last % u64::from(Self::MODULUS)) as u32, 1);
        let mut table = [p; LONG];
        for i in 1..LONG {
            table[21 * i % LONG - 1] = q;
            (p, q) = (q, difference(p, q));
        }
        let mut this = Self { window: Window::new(table) };
        (0..4 * LONG).for_each(|_| _ = this.next());
        this
    }

    #[inline(always)]
    pub fn next(&mut self) -> u32 {
        self.window.next(difference)
    }
}

impl Engine for Ran3 {
    fn recurrence(&self) -> Recurrence {
        self.window.subtractive(Self::MODULUS).recurrence()
    }

    #[inline(always)]
    fn step(&mut self) -> u64 {
        self.next().into()
    }

    fn state(&self) -> Vec<u64> {
        self.window.words()
    }

    fn set_state(&mut self, words: &[u64]) -> Result<()> {
        check_words(words, LONG, |_| (Self::MODULUS - 1).into())?;
        self.window = Window::of(words);
        Ok(())
    }

    /// A negative seed is the book's `idum`, and any other is GSL's.
    fn seed(&mut self, seed: u64) -> Result<()> {
        *self = match narrow_seed(seed)? {
            idum @ ..0 => Self::seeded(idum.unsigned_abs()),
            _ => Self::seeded_as_gsl(seed),
        };
        Ok(())
    }

    fn jump(&mut self, steps: &BigInt) -> Result<()> {
        self.window.jump_subtractive(Self::MODULUS, steps)
    }

    fn period(&self) -> Option<Period> {
        Period::dividing(self, PERIOD_FACTORS.map(BigUint::from).to_vec())
    }

    /// One seed in five lacks the linear factor modulo 5. Its period divides 4·5^8, which the others supply.
    fn period_key(&self) -> Vec<u64> {
        let recurrence = self.window.subtractive(Self::MODULUS);
        let full = recurrence.lacking(2).len() == 1 && recurrence.lacking(5).len() <= 2;
        if full { Vec::new() } else { self.state() }
    }

    fn fill_words(&mut self, out: &mut [u64]) {
        self.window.fill(out, difference);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_seed_that_lacks_the_linear_factor_keeps_the_period() {
        let with_lack = |length| {
            let mut seeded = (1..).map(Ran3::seeded);
            seeded.find(|one| one.window.subtractive(Ran3::MODULUS).lacking(5).len() == length).unwrap()
        };
        let (whole, mut lacking) = (with_lack(1), with_lack(2));
        assert!(whole.period_key().is_empty() && lacking.period_key().is_empty());
        assert_eq!(whole.period(), lacking.period());
        lacking.window.table = lacking.window.table.map(|word| word / 5 * 5);
        assert_eq!(lacking.period_key(), lacking.state());
        assert_ne!(whole.period(), lacking.period());
    }
}

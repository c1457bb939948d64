//! PCG64, NumPy's default: an LCG modulo 2^128, whose halves are joined and rotated (XSL RR).
//!
//! O'Neill (2014). The state is x and an odd increment, each as two words, the high one first. The
//! period is 2^128. States that agree in many low bits give related outputs, so streams are not a
//! power of two long.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::{Engine, Period, Recurrence, check_count};
use crate::error::{Result, ensure};

const MULTIPLIER: u128 = 0x2360_ed05_1fc6_5da4_4385_df64_9fcc_f645;

#[derive(Clone, Copy)]
pub struct Pcg64 {
    x: u128,
    increment: u128,
}

/// A hash whose multiplier moves on by `factor` at each use.
fn hasher(mut multiplier: u32, factor: u32) -> impl FnMut(u32) -> u32 {
    move |word| {
        let masked = word ^ multiplier;
        multiplier = multiplier.wrapping_mul(factor);
        let product = masked.wrapping_mul(multiplier);
        product ^ (product >> 16)
    }
}

/// The first four 64-bit words of NumPy's `SeedSequence`, from the seed's words, lowest first.
fn seed_sequence(entropy: &[u32]) -> [u64; 4] {
    let mix = |into: u32, hashed: u32| {
        let sum = into.wrapping_mul(0xca01_f9dd).wrapping_sub(hashed.wrapping_mul(0x4973_f715));
        sum ^ (sum >> 16)
    };
    let mut hash = hasher(0x43b0_d7e5, 0x931e_8875);
    let mut pool: [u32; 4] = std::array::from_fn(|index| hash(entropy.get(index).copied().unwrap_or(0)));
    for (from, to) in (0..4).flat_map(|from| (0..4).map(move |to| (from, to))).filter(|(i, j)| i != j) {
        pool[to] = mix(pool[to], hash(pool[from]));
    }
    for &word in entropy.iter().skip(pool.len()) {
        pool = pool.map(|into| mix(into, hash(word)));
    }
    let mut hash = hasher(0x8b51_f9dd, 0x58f3_8ded);
    [0, 2, 0, 2].map(|index| u64::from(hash(pool[index])) | u64::from(hash(pool[index + 1])) << 32)
}

fn wide(high: u64, low: u64) -> u128 {
    u128::from(high) << 64 | u128::from(low)
}

#[inline(always)]
fn output(x: u128) -> u64 {
    ((x >> 64) as u64 ^ x as u64).rotate_right((x >> 122) as u32)
}

impl Pcg64 {
    /// As `numpy.random.default_rng`, from the seed's 32-bit words, lowest first.
    pub fn seeded(entropy: &[u32]) -> Self {
        let words = seed_sequence(entropy);
        let increment = wide(words[2], words[3]) << 1 | 1;
        let mut this = Self { x: wide(words[0], words[1]).wrapping_add(increment), increment };
        this.step();
        this
    }

    /// The multiplier and the increment of this many steps.
    fn power(&self, steps: u128) -> (u128, u128) {
        let then = |(a, c): (u128, u128), (b, d): (u128, u128)| {
            (a.wrapping_mul(b), c.wrapping_mul(b).wrapping_add(d))
        };
        (0..u128::BITS - steps.leading_zeros()).rev().fold((1, 0), |power, bit| {
            let square = then(power, power);
            if steps >> bit & 1 == 1 { then(square, (MULTIPLIER, self.increment)) } else { square }
        })
    }
}

impl Engine for Pcg64 {
    fn recurrence(&self) -> Recurrence {
        Recurrence::Pcg64
    }

    #[inline(always)]
    fn step(&mut self) -> u64 {
        self.x = self.x.wrapping_mul(MULTIPLIER).wrapping_add(self.increment);
        output(self.x)
    }

    fn state(&self) -> Vec<u64> {
        [self.x, self.increment].into_iter().flat_map(|wide| [(wide >> 64) as u64, wide as u64]).collect()
    }

    fn set_state(&mut self, words: &[u64]) -> Result<()> {
        check_count(words, 4)?;
        ensure!(words[3] % 2 == 1, State, "the increment ends in the word {}, but must be odd", words[3]);
        *self = Self { x: wide(words[0], words[1]), increment: wide(words[2], words[3]) };
        Ok(())
    }

    fn seed(&mut self, seed: u64) -> Result<()> {
        *self = Self::seeded(&[seed as u32, (seed >> 32) as u32]);
        Ok(())
    }

    fn jump(&mut self, steps: &BigInt) -> Result<()> {
        let (a, c) = self.power(steps.mod_floor(&(BigInt::from(1) << 128)).to_u128().expect("below 2^128"));
        self.x = self.x.wrapping_mul(a).wrapping_add(c);
        Ok(())
    }

    fn period(&self) -> Option<Period> {
        Period::exact(BigUint::from(1u8) << 128u8)
    }

    /// Two states leapfrog, so that one's multiplications run while the other's finish.
    fn fill_words(&mut self, out: &mut [u64]) {
        let (pairs, rest) = out.as_chunks_mut::<2>();
        let ((a, c), mut even) = (self.power(2), self.x);
        let mut odd = even.wrapping_mul(MULTIPLIER).wrapping_add(self.increment);
        for pair in pairs {
            even = even.wrapping_mul(a).wrapping_add(c);
            *pair = [output(odd), output(even)];
            odd = odd.wrapping_mul(a).wrapping_add(c);
        }
        self.x = even;
        rest.fill_with(|| self.step());
    }
}

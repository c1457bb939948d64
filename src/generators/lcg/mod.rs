//! Linear congruential generators: x ← (a·x + c) mod m, for any m up to 2^64.
//!
//! Lehmer (1951) for c = 0. The state is one word. Tuples of outputs lie on a coarse lattice, and
//! with a power-of-two modulus bit i has period 2^(i+1) at most.

mod binary;
mod lanes;
pub mod mersenne31;

/// The constants of Park and Geyer's `rngs.h`, whose modulus is 2^31 − 1.
pub mod park_geyer {
    pub const MULTIPLIER: u64 = 48271;
    pub const FIRST_SEED: u64 = 123_456_789;
    pub const STREAM_LENGTH: u64 = 8_367_782;
}

use num_bigint::BigInt;
use num_integer::Integer;

use self::lanes::{Stepper, Steppers};
use super::{DiscreteLog, Engine, Output, Period, Recurrence, check_seed, check_words, no_inverse};
use crate::error::{Result, error};
use crate::math::Modulus;
use crate::math::affine::Affine;
use crate::math::logarithm::{Logarithm, PRIME_LIMIT};
use crate::simd::Backend;

#[derive(Clone)]
pub struct Lcg {
    map: Affine,
    steppers: Steppers,
    x: u64,
}

impl Lcg {
    /// a and c must be below m. The state starts at 1.
    pub fn new(a: u64, c: u64, m: Modulus) -> Self {
        let map = Affine { a, c, m };
        Self { map, steppers: Steppers::new(map), x: 1 }
    }

    pub fn map(&self) -> Affine {
        self.map
    }

    pub fn x(&self) -> u64 {
        self.x
    }

    /// Sets the state to x mod m.
    pub fn set(&mut self, x: u64) {
        self.x = self.map.m.reduce(x.into());
    }

    /// Runs the kernel for 2^31 − 1 if it applies, and says whether it did.
    fn fill_mersenne31<const RATIO: bool>(&mut self, out: &mut [u64]) -> bool {
        let (Stepper::Mersenne31 { a }, Stepper::Mersenne31 { a: jump }) =
            (self.steppers.one, self.steppers.row)
        else {
            return false;
        };
        self.x = mersenne31::fill::<RATIO>(Backend::chosen(), a, jump, self.x, out);
        true
    }
}

impl Engine for Lcg {
    fn recurrence(&self) -> Recurrence {
        Recurrence::Lcg { a: self.map.a, c: self.map.c, m: self.map.m.get() }
    }

    #[inline(always)]
    fn step(&mut self) -> u64 {
        self.x = self.steppers.one.apply(self.x);
        self.x
    }

    fn state(&self) -> Vec<u64> {
        vec![self.x]
    }

    fn set_state(&mut self, words: &[u64]) -> Result<()> {
        let max = self.map.m.max();
        if let (&[x], 0) = (words, self.map.c) {
            // 0 passes, since a degenerate multiplier can lead there, but it is no choice to offer.
            crate::error::ensure!(x <= max, State, "state word 0 is {x}, but must be in 1..{max}");
        }
        check_words(words, 1, |_| max)?;
        self.x = words[0];
        Ok(())
    }

    fn seed(&mut self, seed: u64) -> Result<()> {
        check_seed(seed, u64::from(self.map.c == 0), self.map.m.max())?;
        self.x = seed;
        Ok(())
    }

    fn jump(&mut self, steps: &BigInt) -> Result<()> {
        let power = self.map.pow_signed(steps).ok_or_else(|| no_inverse(self.map.a, self.map.m))?;
        self.x = power.apply(self.x);
        Ok(())
    }

    fn period(&self) -> Option<Period> {
        Period::dividing(self, self.map.cycle_multiple())
    }

    /// n steps move x by 1 + a + … + a^(n−1) times its first move, so only that move's share of m counts.
    fn period_key(&self) -> Vec<u64> {
        let m = self.map.m.get();
        let first_move = (u128::from(self.steppers.one.apply(self.x)) + m - u128::from(self.x)) % m;
        vec![first_move.gcd(&m) as u64]
    }

    fn lead_in(&self) -> u64 {
        if self.map.inverse().is_some() { 0 } else { Affine::LEAD_IN }
    }

    fn fill_words(&mut self, out: &mut [u64]) {
        if !self.fill_mersenne31::<false>(out) {
            self.x = self.steppers.fill(self.x, out);
        }
    }

    fn fill_units(&mut self, mut out: &mut [f64], output: &Output) {
        if let Stepper::Binary { a, c, mask } = self.steppers.one
            && let Some(bias) = output.as_fraction_of(mask.count_ones())
            && out.len() >= 2 * binary::ROW
        {
            let (rows, rest) = out.split_at_mut(out.len() / binary::ROW * binary::ROW);
            let (bits, rows) = (mask.count_ones(), bytemuck::cast_slice_mut(rows));
            self.x = Backend::chosen().run(binary::Fractions { a, c, bits, bias, x: self.x, out: rows });
            out = rest;
        }
        let fused = output.is_ratio_to(mersenne31::MODULUS as f64);
        if !(fused && self.fill_mersenne31::<true>(bytemuck::cast_slice_mut(out))) {
            output.fill_units(out, |words| self.fill_words(words));
        }
    }

    fn discrete_log(&self, queries: u64) -> Result<Box<dyn DiscreteLog>> {
        match Logarithm::new(self.map, self.x, queries) {
            Ok(logarithm) => Ok(Box::new(logarithm)),
            Err(prime) => Err(error!(
                Unsupported,
                "the period has the prime factor {prime}, and the discrete logarithm is limited to factors up to 2^{}",
                PRIME_LIMIT.ilog2()
            )),
        }
    }
}

impl DiscreteLog for Logarithm {
    fn size(&self) -> u128 {
        self.length()
    }

    fn place(&mut self, state: &[u64]) -> Option<u128> {
        self.log(state[0])
    }
}

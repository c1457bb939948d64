//! ACORN, the additive congruential generator: y[j] ← y[j] + y[j−1] mod m, for j = 1..k in turn.
//!
//! Wikramaratna (1989). The state is y[0] … y[k], and y[0] never changes. The output is a polynomial
//! of degree k in the step number, so its k-th difference is constant: it needs a high order and a
//! large modulus.

use num_bigint::{BigInt, BigUint, Sign};

use super::{Engine, Period, Recurrence, check_words};
use crate::error::Result;
use crate::math::Modulus;
use crate::math::factor::factor_modulus;
use crate::math::hash::SplitMix64;
use crate::math::polynomial::Ring;

#[derive(Clone)]
pub struct Acorn {
    m: Modulus,
    y: Vec<u64>,
}

impl Acorn {
    pub fn new(order: usize, m: Modulus) -> Self {
        Self { m, y: vec![1; order + 1] }
    }
}

impl Engine for Acorn {
    fn recurrence(&self) -> Recurrence {
        Recurrence::Acorn { k: self.y.len() - 1, m: self.m.get() }
    }

    #[inline(always)]
    fn step(&mut self) -> u64 {
        let m = self.m;
        self.y.iter_mut().fold(0, |below, y| {
            *y = m.add(below, *y);
            *y
        })
    }

    fn state(&self) -> Vec<u64> {
        self.y.clone()
    }

    fn set_state(&mut self, words: &[u64]) -> Result<()> {
        check_words(words, self.y.len(), |_| self.m.max())?;
        self.y.copy_from_slice(words);
        Ok(())
    }

    fn seed(&mut self, seed: u64) -> Result<()> {
        let mut source = SplitMix64(seed);
        // The full period needs y[0] coprime to m.
        self.y[0] = source.next_unit(self.m);
        self.y[1..].fill_with(|| self.m.reduce(source.next().into()));
        Ok(())
    }

    /// As a power series in t, the state is divided by 1 − t at each step.
    fn jump(&mut self, steps: &BigInt) -> Result<()> {
        let ring = Ring { m: self.m, degree: self.y.len(), terms: &[] };
        let base = if steps.sign() == Sign::Minus { vec![1, self.m.max()] } else { vec![1; self.y.len()] };
        self.y = ring.mul(&self.y, &ring.pow(&base, steps.magnitude()));
        Ok(())
    }

    fn period(&self) -> Option<Period> {
        let order = self.y.len() as u64 - 1;
        let powers = factor_modulus(self.m).into_iter().map(|(p, _)| BigUint::from(p).pow(order.ilog(p)));
        Period::dividing(self, powers.chain([self.m.into()]).collect())
    }
}

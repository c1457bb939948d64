//! The GPSS teaching generator: x ← a·x mod 10^4, reporting the middle four digits of the product.
//!
//! The state is x. The period is at most 500, so it serves only to work examples by hand.

use num_bigint::BigInt;

use super::lcg::Lcg;
use super::{DiscreteLog, Engine, Period, Recurrence};
use crate::error::Result;
use crate::math::Modulus;

pub const MODULUS: u64 = 10_000;

#[derive(Clone)]
pub struct Gpss(Lcg);

impl Gpss {
    pub fn new(a: u64) -> Self {
        Self(Lcg::new(a, 0, Modulus::new(MODULUS.into())))
    }
}

impl Engine for Gpss {
    fn recurrence(&self) -> Recurrence {
        self.0.recurrence()
    }

    fn step(&mut self) -> u64 {
        let product = self.0.map().a * self.0.x();
        self.0.step();
        product / 100 % MODULUS
    }

    fn state(&self) -> Vec<u64> {
        self.0.state()
    }

    fn set_state(&mut self, words: &[u64]) -> Result<()> {
        self.0.set_state(words)
    }

    fn seed(&mut self, seed: u64) -> Result<()> {
        self.0.seed(seed)
    }

    fn jump(&mut self, steps: &BigInt) -> Result<()> {
        self.0.jump(steps)
    }

    fn period(&self) -> Option<Period> {
        self.0.period()
    }

    fn period_key(&self) -> Vec<u64> {
        self.0.period_key()
    }

    fn lead_in(&self) -> u64 {
        self.0.lead_in()
    }

    fn discrete_log(&self, queries: u64) -> Result<Box<dyn DiscreteLog>> {
        self.0.discrete_log(queries)
    }
}

//! `rand` on macOS: the Lehmer generator 16807 modulo 2^31 − 1, with a way out of the state 0.
//!
//! The state is one word. A seed that is a multiple of the modulus, other than 0 itself, outputs 0
//! once before it takes that way out; the state word 2^31 − 1 stands for it.

use num_bigint::{BigInt, Sign};

use super::lcg::Lcg;
use super::lcg::mersenne31::MODULUS;
use super::{DiscreteLog, Engine, Period, Recurrence, check_seed, check_words};
use crate::error::{Result, error};
use crate::math::Modulus;

const INSTEAD_OF_ZERO: u64 = 123_459_876;

#[derive(Clone)]
pub struct Macos {
    lcg: Lcg,
    zero_first: bool,
}

impl Macos {
    pub fn new() -> Self {
        Self { lcg: Lcg::new(16807, 0, Modulus::new(MODULUS.into())), zero_first: false }
    }

    fn start(&mut self, x: u64) {
        let stuck = x.is_multiple_of(MODULUS);
        self.lcg.set(if stuck { INSTEAD_OF_ZERO } else { x });
        self.zero_first = stuck && x != 0;
    }
}

impl Engine for Macos {
    fn recurrence(&self) -> Recurrence {
        self.lcg.recurrence()
    }

    #[inline]
    fn step(&mut self) -> u64 {
        if std::mem::take(&mut self.zero_first) { 0 } else { self.lcg.step() }
    }

    fn state(&self) -> Vec<u64> {
        vec![if self.zero_first { MODULUS } else { self.lcg.x() }]
    }

    fn set_state(&mut self, words: &[u64]) -> Result<()> {
        check_words(words, 1, |_| MODULUS)?;
        self.start(words[0]);
        Ok(())
    }

    fn seed(&mut self, seed: u64) -> Result<()> {
        check_seed(seed, 0, u32::MAX.into())?;
        self.start(seed);
        Ok(())
    }

    fn jump(&mut self, steps: &BigInt) -> Result<()> {
        match (self.zero_first, steps.sign()) {
            (true, Sign::Minus) => {
                Err(error!(Unsupported, "cannot jump back: no step leads to the state {MODULUS}"))
            }
            (true, Sign::Plus) => {
                self.zero_first = false;
                self.lcg.jump(&(steps - 1))
            }
            _ => self.lcg.jump(steps),
        }
    }

    fn period(&self) -> Option<Period> {
        Period::exact(MODULUS - 1)
    }

    fn lead_in(&self) -> u64 {
        self.zero_first.into()
    }

    fn fill_words(&mut self, out: &mut [u64]) {
        if let [first, rest @ ..] = out {
            *first = self.step();
            self.lcg.fill_words(rest);
        }
    }

    fn discrete_log(&self, queries: u64) -> Result<Box<dyn DiscreteLog>> {
        self.lcg.discrete_log(queries)
    }
}

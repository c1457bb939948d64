//! What every family implements.

use std::any::Any;
use std::sync::OnceLock;

use num_bigint::BigInt;

use super::output::Output;
use super::period::Period;
use super::recurrence::Recurrence;
use crate::error::{Result, error};

/// Places states along a cycle.
pub trait DiscreteLog {
    /// Places run from 0 to one less than this. It divides the cycle's length.
    #[cfg_attr(not(feature = "capi"), allow(dead_code, reason = "only the report compares places"))]
    fn size(&self) -> u128;
    /// A number that grows by one, modulo `size`, with each step. `None` proves that the state is
    /// on another cycle.
    fn place(&mut self, state: &[u64]) -> Option<u128>;
}

/// A recurrence with its parameters and its state. A method that fails changes nothing.
pub trait Engine: CloneEngine + Send + Sync {
    fn recurrence(&self) -> Recurrence;

    /// Takes one step and gives its word.
    fn step(&mut self) -> u64;

    /// Equal words mean equal futures.
    fn state(&self) -> Vec<u64>;

    /// Checks the count and the range of the words, but not whether the state sticks.
    fn set_state(&mut self, words: &[u64]) -> Result<()>;

    /// The family's own rule for turning one number into a state.
    fn seed(&mut self, seed: u64) -> Result<()>;

    /// Moves any number of steps, in time logarithmic in that number if `has_fast_jump`.
    fn jump(&mut self, steps: &BigInt) -> Result<()>;

    /// Without a fast jump there are no streams, and `jump` takes each step in turn, up to a limit.
    fn has_fast_jump(&self) -> bool {
        true
    }

    /// The length of the cycle that this state leads to, if it can be found quickly.
    fn period(&self) -> Option<Period>;

    /// States with the same key have the same period. A family whose period takes work has a quicker key.
    fn period_key(&self) -> Vec<u64> {
        self.period().map(|period| period.steps.to_u64_digits()).unwrap_or_default()
    }

    /// `jump`, with a place to keep the work that depends on `steps` alone.
    fn jump_again(&mut self, steps: &BigInt, _memo: &OnceLock<Vec<u64>>) -> Result<()> {
        self.jump(steps)
    }

    /// `jump`, for families that can do without big integers.
    fn skip(&mut self, steps: i64) -> Result<()> {
        self.jump(&steps.into())
    }

    /// Whether a step leaves this state as it is.
    fn sticks(&self) -> bool {
        let mut next = self.boxed();
        next.step();
        next.state() == self.state()
    }

    /// Enough steps to reach the cycle from any state; 0 if every state is on one.
    fn lead_in(&self) -> u64 {
        0
    }

    /// The words of the next steps.
    fn fill_words(&mut self, out: &mut [u64]) {
        out.fill_with(|| self.step());
    }

    /// The next double.
    fn unit(&mut self, output: &Output) -> f64 {
        output.unit(|| self.step())
    }

    /// The next doubles.
    fn fill_units(&mut self, out: &mut [f64], output: &Output) {
        output.fill_units(out, |words| self.fill_words(words));
    }

    /// The next doubles as floats that are never 0 or 1, one step each, if the family has a kernel for that.
    /// Says whether it has.
    fn fill_floats(&mut self, _out: &mut [f32], _output: &Output) -> bool {
        false
    }

    /// The discrete logarithm that gives this state, which must be on its cycle, place 0.
    /// `queries` is how many states will be placed.
    fn discrete_log(&self, _queries: u64) -> Result<Box<dyn DiscreteLog>> {
        Err(error!(Unsupported, "only LCGs and mrg32k3a have a discrete logarithm"))
    }
}

pub trait CloneEngine: Any {
    fn boxed(&self) -> Box<dyn Engine>;
    /// Copies without a new box, if the other is of the same family, and says whether it did.
    fn copy_into(&self, other: &mut dyn Engine) -> bool;
}

impl<T: Engine + Clone + 'static> CloneEngine for T {
    fn boxed(&self) -> Box<dyn Engine> {
        Box::new(self.clone())
    }

    fn copy_into(&self, other: &mut dyn Engine) -> bool {
        (other as &mut dyn Any).downcast_mut::<T>().map(|other| other.clone_from(self)).is_some()
    }
}

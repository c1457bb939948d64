//! The recurrences, one family a file. An [`Engine`] steps and jumps; an [`Output`] turns the word
//! of each step into the integer and the double that callers see.

pub mod acorn;
mod any;
pub mod clcg;
pub mod gpss;
pub mod lcg;
pub mod macos;
pub mod mrg;
pub mod mrg32k3a;
pub mod mt19937;
pub mod mwc;
mod output;
mod period;
pub mod taus88;

use num_bigint::BigInt;

pub use any::AnyEngine;
pub use output::{BELOW_ONE, Output, Scale};
pub use period::Period;

use crate::error::{Error, Result, ensure, error};
use crate::math::Modulus;

/// A generator's defining equations, for tools that analyse them.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's equation names its fields")]
pub enum Recurrence {
    /// x ← (a·x + c) mod m. The state is x.
    Lcg { a: u64, c: u64, m: u128 },
    /// x\[n\] = (a\[0\]·x\[n−1\] + … + a\[k−1\]·x\[n−k\]) mod m. The state is k values, oldest first.
    Mrg { a: Vec<u64>, m: u128 },
    /// Components that run side by side, added with alternating signs. Their states follow one another.
    Combined(Vec<Recurrence>),
    /// t = a·n + c; n ← t mod m; c ← ⌊t / m⌋. The state is n, c.
    Mwc { a: u64, m: u128 },
    /// y\[j\] ← (y\[j\] + y\[j−1\]) mod m for j = 1..k in turn. The state is y\[0\] … y\[k\].
    Acorn { k: usize, m: u128 },
    /// Shift registers over GF(2), with primitive polynomials of these degrees.
    ShiftRegisters(Vec<u32>),
}

/// Places states along a cycle.
pub trait Chart {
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

    /// Moves any number of steps, in time logarithmic in that number.
    fn jump(&mut self, steps: &BigInt) -> Result<()>;

    /// The length of the cycle that this state leads to, if it can be found quickly.
    fn period(&self) -> Option<Period>;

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

    /// A chart on which this state, which must be on its cycle, has place 0.
    /// `queries` is how many states will be placed.
    fn chart(&self, _queries: u64) -> Result<Box<dyn Chart>> {
        Err(error!(Unsupported, "only LCGs and mrg32k3a have a discrete logarithm"))
    }
}

pub trait CloneEngine {
    fn boxed(&self) -> Box<dyn Engine>;
}

impl<T: Engine + Clone + 'static> CloneEngine for T {
    fn boxed(&self) -> Box<dyn Engine> {
        Box::new(self.clone())
    }
}

/// The most terms in an MRG or an ACORN generator. A jump costs the square of this.
pub const MAX_ORDER: usize = 2048;

fn check_count(words: &[u64], expected: usize) -> Result<()> {
    let plural = if expected == 1 { "" } else { "s" };
    ensure!(
        words.len() == expected,
        State,
        "the state has {expected} word{plural}, but {} given",
        if words.len() == 1 { "1 was".into() } else { format!("{} were", words.len()) }
    );
    Ok(())
}

/// Checks that there are `count` words, and that word i is at most `max(i)`.
fn check_words(words: &[u64], count: usize, max: impl Fn(usize) -> u64) -> Result<()> {
    check_count(words, count)?;
    for (index, &word) in words.iter().enumerate() {
        let max = max(index);
        ensure!(word <= max, State, "state word {index} is {word}, but must be in 0..{max}");
    }
    Ok(())
}

pub fn check_seed(seed: u64, min: u64, max: u64) -> Result<()> {
    ensure!((min..=max).contains(&seed), State, "the seed is {seed}, but must be in {min}..{max}");
    Ok(())
}

fn no_inverse(multiplier: u64, m: Modulus) -> Error {
    error!(
        Unsupported,
        "cannot jump back: the multiplier {multiplier} shares a factor with the modulus {}, so the step has no inverse",
        m.get()
    )
}

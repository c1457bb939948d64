//! A state as an [`Engine`].

use num_bigint::BigInt;

use super::discrete_log::NormLog;
use super::{A12, A13, A21, A23, M1, M2, NORM, State, jump, kernel};
use crate::error::Result;
use crate::generators::{DiscreteLog, Engine, Output, Period, Recurrence};
use crate::simd::{Backend, with_nearest_rounding};

/// From this many values on, a tile that is partly thrown away beats single steps.
const WORTH_A_TILE: usize = 40;

impl State {
    fn fill_singly<const UNIT: bool>(&mut self, out: &mut [u64]) {
        let mut state = *self;
        out.fill_with(|| if UNIT { (state.step() as i64 as f64 * NORM).to_bits() } else { state.step() });
        *self = state;
    }

    /// The kernel finds its quotients by rounding to nearest, so even its integers depend on that.
    fn fill<const UNIT: bool>(&mut self, out: &mut [u64]) {
        with_nearest_rounding(|| self.fill_by_tiles::<UNIT>(out));
    }

    fn fill_by_tiles<const UNIT: bool>(&mut self, out: &mut [u64]) {
        // A store that straddles two cache lines costs double.
        let unaligned =
            if out.len() < 32 * kernel::SHORTEST { 0 } else { out.as_ptr().align_offset(64).min(7) };
        let (head, out) = out.split_at_mut(unaligned);
        self.fill_singly::<UNIT>(head);
        let rest = kernel::fill::<UNIT>(Backend::chosen(), self, out);
        if rest.len() < WORTH_A_TILE {
            return self.fill_singly::<UNIT>(rest);
        }
        let mut tile = [0; kernel::SHORTEST];
        kernel::fill::<UNIT>(Backend::chosen(), &mut self.clone(), &mut tile);
        rest.copy_from_slice(&tile[..rest.len()]);
        self.skip(rest.len() as i64);
    }
}

impl Engine for State {
    fn recurrence(&self) -> Recurrence {
        Recurrence::Combined(vec![
            Recurrence::Mrg { a: vec![0, A12, M1 - A13], m: M1.into() },
            Recurrence::Mrg { a: vec![A21, 0, M2 - A23], m: M2.into() },
        ])
    }

    #[inline(always)]
    fn step(&mut self) -> u64 {
        State::step(self)
    }

    fn state(&self) -> Vec<u64> {
        self.words().to_vec()
    }

    fn set_state(&mut self, words: &[u64]) -> Result<()> {
        State::checked(words).map(|state| *self = state)
    }

    fn seed(&mut self, seed: u64) -> Result<()> {
        *self = State::expanded(seed);
        Ok(())
    }

    fn jump(&mut self, steps: &BigInt) -> Result<()> {
        State::jump(self, steps);
        Ok(())
    }

    fn skip(&mut self, steps: i64) -> Result<()> {
        State::skip(self, steps);
        Ok(())
    }

    fn period(&self) -> Option<Period> {
        Period::exact(jump::period())
    }

    fn sticks(&self) -> bool {
        false
    }

    fn fill_words(&mut self, out: &mut [u64]) {
        self.fill::<false>(out);
    }

    fn fill_units(&mut self, out: &mut [f64], output: &Output) {
        if output.as_product() == Some((0.0, NORM)) {
            self.fill::<true>(bytemuck::cast_slice_mut(out));
        } else {
            output.fill_units(out, |words| self.fill_words(words));
        }
    }

    fn discrete_log(&self, queries: u64) -> Result<Box<dyn DiscreteLog>> {
        Ok(Box::new(NormLog::new(*self, queries)))
    }
}

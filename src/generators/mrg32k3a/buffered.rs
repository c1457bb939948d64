//! The engine. Single draws and short fills come from a buffer that the vector kernel fills.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use num_bigint::BigInt;

use super::chart::NormChart;
use super::{A12, A13, A21, A23, M1, M2, NORM, State, jump, kernel};
use crate::error::Result;
use crate::generators::{Chart, Engine, Output, Period, Recurrence};
use crate::simd::{Backend, small_to_f64, vectorised};

const LENGTH: usize = 512;
/// Steps taken one at a time after each move, before a buffer is worth filling.
const WARM_UP: u32 = 48;
/// A process has at most this many buffers, 8 MiB in all. More would only crowd the cache, and a
/// model with a handle for each of a million agents would need gigabytes.
const MOST_BUFFERS: usize = 2048;
static BUFFERS: AtomicUsize = AtomicUsize::new(0);

#[repr(align(64))]
struct Buffer([u64; LENGTH]);

impl Buffer {
    fn claim() -> Option<Box<Self>> {
        let claimed = BUFFERS.fetch_update(Relaxed, Relaxed, |n| (n < MOST_BUFFERS).then_some(n + 1));
        claimed.ok().map(|_| Box::new(Self([0; LENGTH])))
    }
}

impl Drop for Buffer {
    fn drop(&mut self) {
        BUFFERS.fetch_sub(1, Relaxed);
    }
}

pub struct Mrg32k3a {
    /// The state after the last buffered word.
    ahead: State,
    buffer: Option<Box<Buffer>>,
    /// The first unused word of the buffer; `LENGTH` when there is none.
    next: u32,
    singles: u32,
}

impl Mrg32k3a {
    pub const fn new(state: State) -> Self {
        Self { ahead: state, buffer: None, next: LENGTH as u32, singles: 0 }
    }

    pub fn current(&self) -> State {
        let mut state = self.ahead;
        state.skip(i64::from(self.next) - LENGTH as i64);
        state
    }

    pub fn move_to(&mut self, state: State) {
        (self.ahead, self.next, self.singles) = (state, LENGTH as u32, 0);
    }

    /// The next word, if the buffer holds it.
    #[inline(always)]
    pub fn buffered(&mut self) -> Option<u64> {
        let word = *self.buffer.as_ref()?.0.get(self.next as usize)?;
        self.next += 1;
        Some(word)
    }

    /// Refills the empty buffer, unless it is better to take the next `wanted` steps singly.
    #[inline(always)]
    fn refill(&mut self, wanted: usize) -> bool {
        self.singles += wanted as u32;
        self.singles > WARM_UP && self.refill_now()
    }

    #[inline(never)]
    fn refill_now(&mut self) -> bool {
        self.buffer = self.buffer.take().or_else(Buffer::claim);
        let Some(buffer) = &mut self.buffer else {
            self.singles = 0;
            return false;
        };
        kernel::fill::<false>(Backend::chosen(), &mut self.ahead, &mut buffer.0);
        (self.next, self.singles) = (0, WARM_UP);
        true
    }

    /// Moves buffered words to the start of `out`, and returns the rest of it.
    #[inline(always)]
    fn drain<'a, const UNIT: bool>(&mut self, out: &'a mut [u64]) -> &'a mut [u64] {
        let words = self.buffer.as_ref().map_or(&[][..], |buffer| &buffer.0[self.next as usize..]);
        let (now, later) = out.split_at_mut(words.len().min(out.len()));
        self.next += now.len() as u32;
        if !now.is_empty() {
            vectorised(
                #[inline(always)]
                || now.iter_mut().zip(words).for_each(|(to, &z)| *to = finish::<UNIT>(z)),
            );
        }
        later
    }

    fn fill_singly<const UNIT: bool>(&mut self, out: &mut [u64]) {
        let mut state = self.ahead;
        out.fill_with(|| finish::<UNIT>(state.step()));
        self.ahead = state;
    }

    fn fill<const UNIT: bool>(&mut self, out: &mut [u64]) {
        let mut out = self.drain::<UNIT>(out);
        if out.len() >= 32 * kernel::SHORTEST {
            // A store that straddles two cache lines costs double.
            let (head, rest) = out.split_at_mut(out.as_ptr().align_offset(64).min(7));
            self.fill_singly::<UNIT>(head);
            out = rest;
        }
        if out.len() >= LENGTH {
            out = kernel::fill::<UNIT>(Backend::chosen(), &mut self.ahead, out);
        }
        if out.is_empty() {
            return;
        }
        if self.refill(out.len()) {
            self.drain::<UNIT>(out);
        } else {
            let rest = kernel::fill::<UNIT>(Backend::chosen(), &mut self.ahead, out);
            self.fill_singly::<UNIT>(rest);
        }
    }
}

#[inline(always)]
fn finish<const UNIT: bool>(z: u64) -> u64 {
    if UNIT { (small_to_f64(z) * NORM).to_bits() } else { z }
}

impl Clone for Mrg32k3a {
    fn clone(&self) -> Self {
        Self::new(self.current())
    }
}

impl Engine for Mrg32k3a {
    fn recurrence(&self) -> Recurrence {
        Recurrence::Combined(vec![
            Recurrence::Mrg { a: vec![0, A12, M1 - A13], m: M1.into() },
            Recurrence::Mrg { a: vec![A21, 0, M2 - A23], m: M2.into() },
        ])
    }

    #[inline(always)]
    fn step(&mut self) -> u64 {
        loop {
            if let Some(word) = self.buffered() {
                return word;
            }
            if !self.refill(1) {
                return self.ahead.step();
            }
        }
    }

    fn state(&self) -> Vec<u64> {
        self.current().words().to_vec()
    }

    fn set_state(&mut self, words: &[u64]) -> Result<()> {
        self.move_to(State::checked(words)?);
        Ok(())
    }

    fn seed(&mut self, seed: u64) -> Result<()> {
        self.move_to(State::expanded(seed));
        Ok(())
    }

    fn jump(&mut self, steps: &BigInt) -> Result<()> {
        self.move_to(self.current());
        self.ahead.jump(steps);
        Ok(())
    }

    fn skip(&mut self, steps: i64) -> Result<()> {
        self.move_to(self.current());
        self.ahead.skip(steps);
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

    fn chart(&self, queries: u64) -> Result<Box<dyn Chart>> {
        Ok(Box::new(NormChart::new(self.current(), queries)))
    }
}

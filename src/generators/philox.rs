//! Philox4x32 with ten rounds: a keyed permutation of a counter.
//!
//! Salmon, Moraes, Dror and Shaw (2011). Each value of the 128-bit counter gives four words, so the
//! period is 2^130 and a jump is an addition. The state is the key's two words and the counter's
//! four, lowest first, and how many words of the current four have been output.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::{Engine, Output, Period, Recurrence, check_words};
use crate::error::Result;
use crate::simd::{Backend, Kernel, Simd};

/// A stream's number is the counter's top 64 bits.
pub const STREAM_LOG2: u32 = 66;
pub const SUBSTREAM_LOG2: u32 = 42;
const PERIOD_LOG2: u32 = 130;
const ROUNDS: u32 = 10;
const MULTIPLIERS: [u64; 2] = [0xd251_1f53, 0xcd9e_8d57];
/// The key grows by this in each round.
const KEY_STEPS: [u32; 2] = [0x9e37_79b9, 0xbb67_ae85];

#[derive(Clone)]
pub struct Philox {
    key: [u32; 2],
    counter: u128,
    /// Below 4.
    used: usize,
    /// The counter's four words, unless `used` is 0.
    block: [u64; 4],
}

fn quarters(counter: u128) -> [u32; 4] {
    [0, 32, 64, 96].map(|shift| (counter >> shift) as u32)
}

#[inline(always)]
fn permuted(key: [u32; 2], counter: [u32; 4]) -> [u64; 4] {
    let low = |x: u64| x & 0xffff_ffff;
    let mut x = [counter[0].into(), counter[1].into(), counter[2].into(), counter[3].into()];
    for round in 0..ROUNDS {
        let key = |half: usize| u64::from(key[half].wrapping_add(KEY_STEPS[half].wrapping_mul(round)));
        let (first, second) = (low(x[0]) * MULTIPLIERS[0], low(x[2]) * MULTIPLIERS[1]);
        x = [(second >> 32) ^ x[1] ^ key(0), second, (first >> 32) ^ x[3] ^ key(1), first];
    }
    [low(x[0]), low(x[1]), low(x[2]), low(x[3])]
}

/// The outputs in one turn of the widest vectors. The kernel takes whole rows.
const ROW: usize = 128;
/// The low half of this double's bits counts in units of 2^−32.
const TWO_20: f64 = (1 << 20) as f64;

/// The outputs from a counter on, while only its lowest word changes. With `UNIT`, the bits of
/// (output + bias) / 2^32.
struct Rows<'a, const UNIT: bool> {
    key: [u32; 2],
    counter: [u32; 4],
    bias: f64,
    out: &'a mut [u64],
}

impl<const UNIT: bool> Kernel for Rows<'_, UNIT> {
    type Output = ();

    /// Each lane takes four counters in a row. Only the low half of a word counts until the end.
    #[inline(always)]
    fn run<S: Simd>(self, s: S) {
        let mut keys = [[s.splat_word(0); 2]; ROUNDS as usize];
        for (round, keys) in (0..).zip(&mut keys) {
            for half in 0..2 {
                keys[half] = s.splat_half(self.key[half].wrapping_add(KEY_STEPS[half].wrapping_mul(round)));
            }
        }
        let [first, second, third, fourth] = self.counter;
        let mut counters = s.add_words(s.splat_half(first), s.load_words(&[0, 4, 8, 12, 16, 20, 24, 28]));
        let (second, third, fourth) = (s.splat_half(second), s.splat_half(third), s.splat_half(fourth));
        let (high, excess) =
            (if UNIT { TWO_20.to_bits() } else { 0 }, TWO_20 - self.bias / (1u64 << 32) as f64);
        for out in self.out.chunks_exact_mut(16 * S::LANES) {
            let mut x = [[counters, second, third, fourth]; 4];
            for (offset, x) in (0..).zip(&mut x) {
                x[0] = s.add_words(counters, s.splat_word(offset));
            }
            macro_rules! rounds {
                ($($round:literal)+) => {$(
                    for x in &mut x {
                        *x = round(s, *x, keys[$round], (2..9).contains(&$round));
                    }
                )+};
            }
            // Written out, so that the work on the words that stay the same leaves the loop.
            rounds!(0 1 2 3 4 5 6 7 8 9);
            let x = x.as_flattened_mut();
            for x in &mut *x {
                let word = s.low_under(*x, s.splat_word(high));
                *x = if UNIT { s.bits(s.sub(s.with_bits(word), s.splat(excess))) } else { word };
            }
            for start in (0..16).step_by(S::LANES) {
                let mut rows = [x[0]; 8];
                rows[..S::LANES].copy_from_slice(&x[start..start + S::LANES]);
                s.store_transposed(&rows, &mut out[start..], 16);
            }
            counters = s.add_words(counters, s.splat_word(4 * S::LANES as u64));
        }
    }
}

#[inline(always)]
fn round<S: Simd>(s: S, x: [S::Words; 4], key: [S::Words; 2], pinned: bool) -> [S::Words; 4] {
    let first = s.mul_low(x[0], s.splat_word(MULTIPLIERS[0]));
    let second = s.mul_low(x[2], s.splat_word(MULTIPLIERS[1]));
    let (front, back) = (s.xor(x[1], key[0]), s.xor(x[3], key[1]));
    let (front, back) = (s.xor(s.shift_right(second, 32), front), s.xor(s.shift_right(first, 32), back));
    if pinned {
        [s.bits(s.in_turn(s.with_bits(front))), second, s.bits(s.in_turn(s.with_bits(back))), first]
    } else {
        [front, second, back, first]
    }
}

impl Philox {
    /// The seed is the key, and the counter starts at 0.
    pub fn seeded(seed: u64) -> Self {
        Self::at([seed as u32, (seed >> 32) as u32], 0, 0)
    }

    fn at(key: [u32; 2], counter: u128, used: usize) -> Self {
        Self { key, counter, used, block: permuted(key, quarters(counter)) }
    }

    fn fill<const UNIT: bool>(&mut self, backend: Backend, bias: f64, mut out: &mut [u64]) {
        while !out.is_empty() {
            let counter = quarters(self.counter);
            let before_carry = 4 * ((1 << 32) - u64::from(counter[0]));
            let whole = self.used == 0 && before_carry >= ROW as u64 && out.len() >= ROW / 4;
            let length = (out.len() as u64).min(before_carry) as usize;
            let unit = if length >= ROW { ROW } else { 4 };
            let (now, later) = out.split_at_mut(if whole { length / unit * unit } else { 1 });
            if whole {
                self.counter = self.counter.wrapping_add(now.len() as u128 / 4);
                let run = |out: &mut [u64]| backend.run(Rows::<UNIT> { key: self.key, counter, bias, out });
                if now.len() >= ROW {
                    run(now);
                } else {
                    let mut row = [0; ROW];
                    run(&mut row);
                    now.copy_from_slice(&row[..now.len()]);
                }
            } else {
                let word = self.step();
                now[0] =
                    if UNIT { ((word as i64 as f64 + bias) / (1u64 << 32) as f64).to_bits() } else { word };
            }
            out = later;
        }
    }
}

impl Engine for Philox {
    fn recurrence(&self) -> Recurrence {
        Recurrence::Philox4x32
    }

    #[inline]
    fn step(&mut self) -> u64 {
        if self.used == 0 {
            self.block = permuted(self.key, quarters(self.counter));
        }
        let word = self.block[self.used];
        self.used = (self.used + 1) % 4;
        self.counter = self.counter.wrapping_add((self.used == 0).into());
        word
    }

    fn state(&self) -> Vec<u64> {
        self.key.into_iter().chain(quarters(self.counter)).chain([self.used as u32]).map(u64::from).collect()
    }

    /// The last word may be left out, and is then 0.
    fn set_state(&mut self, words: &[u64]) -> Result<()> {
        check_words(words, if words.len() == 6 { 6 } else { 7 }, |index| {
            if index < 6 { u32::MAX.into() } else { 3 }
        })?;
        let counter = words[2..6].iter().rev().fold(0, |counter, &word| counter << 32 | u128::from(word));
        *self = Self::at(
            [words[0] as u32, words[1] as u32],
            counter,
            words.get(6).map_or(0, |&used| used as usize),
        );
        Ok(())
    }

    fn seed(&mut self, seed: u64) -> Result<()> {
        *self = Self::seeded(seed);
        Ok(())
    }

    fn jump(&mut self, steps: &BigInt) -> Result<()> {
        let forward = (steps + self.used).mod_floor(&(BigInt::from(1) << PERIOD_LOG2));
        let used = usize::from(forward.bit(0)) + 2 * usize::from(forward.bit(1));
        let blocks = (forward >> 2u8).to_u128().expect("below 2^128");
        *self = Self::at(self.key, self.counter.wrapping_add(blocks), used);
        Ok(())
    }

    fn period(&self) -> Option<Period> {
        Period::exact(BigUint::from(1u8) << PERIOD_LOG2)
    }

    fn fill_words(&mut self, out: &mut [u64]) {
        self.fill::<false>(Backend::chosen(), 0.0, out);
    }

    fn fill_units(&mut self, out: &mut [f64], output: &Output) {
        match output.as_fraction_of(32) {
            Some(bias) => self.fill::<true>(Backend::chosen(), bias, bytemuck::cast_slice_mut(out)),
            None => output.fill_units(out, |words| self.fill_words(words)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_backend_matches_single_steps_across_a_carry() {
        for (backend, used) in Backend::available().flat_map(|backend| [0, 3].map(|used| (backend, used))) {
            for counter in [0x0123_4567_89ab_cdef_0011_2233_ffff_ffd8, u128::MAX - 31] {
                let [mut single, mut first, mut second] =
                    [(); 3].map(|()| Philox::at([9, u32::MAX], counter, used));
                let (mut words, mut units) = ([0; 500], [0; 500]);
                first.fill::<false>(backend, 0.0, &mut words);
                second.fill::<true>(backend, 0.5, &mut units);
                assert_eq!(words, [(); 500].map(|()| single.step()), "{backend:?}");
                assert_eq!(units.map(f64::from_bits), words.map(|word| (word as f64 + 0.5) / 4294967296.0));
                assert_eq!([first.state(), second.state()], [single.state(), single.state()]);
            }
        }
    }
}

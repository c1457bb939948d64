//! The combined Tausworthe generator: three shift registers, joined by exclusive or.
//!
//! L'Ecuyer (1996), "Maximally equidistributed combined Tausworthe generators". The state is three
//! 32-bit words and the period is near 2^88. It is linear over GF(2), so it fails rank tests.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::{Engine, Period, Recurrence, check_count};
use crate::error::{Result, ensure};
use crate::simd::{Backend, Kernel, Simd};

/// The trinomial x^degree + x^tap + 1, advanced `shift` bits a step.
#[derive(Clone, Copy)]
struct Register {
    degree: u32,
    tap: u32,
    shift: u32,
}

const REGISTERS: [Register; 3] = [
    Register { degree: 31, tap: 13, shift: 12 },
    Register { degree: 29, tap: 2, shift: 4 },
    Register { degree: 28, tap: 3, shift: 17 },
];

impl Register {
    /// The smallest word with a bit that counts: only the top `degree` bits do.
    const fn smallest(self) -> u32 {
        1 << (32 - self.degree)
    }

    const fn period(self) -> u32 {
        (1 << self.degree) - 1
    }

    #[inline(always)]
    const fn step(self, word: u32) -> u32 {
        let feedback = ((word << self.tap) ^ word) >> (self.degree - self.shift);
        ((word & !(self.smallest() - 1)) << self.shift) ^ feedback
    }

    /// `step`, for each half of each lane.
    #[inline(always)]
    fn step_each<S: Simd>(self, s: S, words: S::Words) -> S::Words {
        let mixed = s.xor(s.shift_halves_left(words, self.tap), words);
        let kept = s.and(words, s.splat_half(!(self.smallest() - 1)));
        s.xor(s.shift_halves_left(kept, self.shift), s.shift_halves_right(mixed, self.degree - self.shift))
    }

    /// The word with its low bits set as a step would have left them.
    fn settled(self, word: u32) -> u32 {
        (word & !(self.smallest() - 1)) | ((word << self.tap) ^ word) >> self.degree
    }

    fn jump(self, mut word: u32, mut steps: u32) -> u32 {
        let mut columns = std::array::from_fn(|bit| self.step(1 << bit));
        while steps != 0 {
            if steps & 1 == 1 {
                word = apply(&columns, word);
            }
            columns = columns.map(|column| apply(&columns, column));
            steps >>= 1;
        }
        word
    }
}

/// A word times a matrix over GF(2).
#[inline(always)]
fn apply(columns: &[u32; 32], word: u32) -> u32 {
    (0..32).fold(0, |sum, bit| sum ^ (columns[bit] & (word >> bit & 1).wrapping_neg()))
}

/// A tile is so many runs of steps, which are taken abreast.
const RUNS: usize = 16;
const RUN: usize = 32;

/// By register and by bit of its word, what that bit adds to the start of each run.
static STARTS: [[[u32; RUNS]; 32]; 3] = {
    let mut starts = [[[0; RUNS]; 32]; 3];
    let mut cell = 0;
    while cell < 3 * 32 {
        let (register, bit) = (cell / 32, cell % 32);
        let (mut word, mut steps) = (1 << bit, 0);
        while steps < RUNS * RUN {
            if steps % RUN == 0 {
                starts[register][bit][steps / RUN] = word;
            }
            (word, steps) = (REGISTERS[register].step(word), steps + 1);
        }
        cell += 1;
    }
    starts
};

/// The words of whole tiles.
struct Tiles<'a> {
    state: &'a mut [u32; 3],
    out: &'a mut [[u64; RUNS * RUN]],
}

impl Kernel for Tiles<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, s: S) {
        for tile in self.out {
            let before = *self.state;
            for first in (0..RUNS).step_by(2 * S::LANES) {
                let mut words = [s.splat_word(0); 3];
                for bit in 0..32 {
                    for ((sum, word), starts) in words.iter_mut().zip(before).zip(&STARTS) {
                        let chosen = s.splat_half((word >> bit & 1).wrapping_neg());
                        *sum = s.xor(*sum, s.and(s.load_halves(&starts[bit][first..]), chosen));
                    }
                }
                for start in (0..RUN).step_by(S::LANES) {
                    let (mut front, mut back) = ([words[0]; 8], [words[0]; 8]);
                    for (front, back) in front.iter_mut().zip(&mut back).take(S::LANES) {
                        for (word, register) in words.iter_mut().zip(REGISTERS) {
                            *word = register.step_each(s, *word);
                        }
                        [*front, *back] = s.widen(s.xor(s.xor(words[0], words[1]), words[2]), 0);
                    }
                    s.store_transposed(&front, &mut tile[first * RUN + start..], RUN);
                    s.store_transposed(&back, &mut tile[(first + S::LANES) * RUN + start..], RUN);
                }
                for (to, word) in self.state.iter_mut().zip(words) {
                    let mut halves = [0; RUNS];
                    s.store_halves(word, &mut halves);
                    *to = halves[2 * S::LANES - 1];
                }
            }
        }
    }
}

#[derive(Clone)]
pub struct Taus88([u32; 3]);

impl Taus88 {
    pub fn new() -> Self {
        Self([u32::MAX; 3])
    }
}

impl Engine for Taus88 {
    fn recurrence(&self) -> Recurrence {
        Recurrence::ShiftRegisters(REGISTERS.map(|register| register.degree).to_vec())
    }

    #[inline(always)]
    fn step(&mut self) -> u64 {
        self.0 = std::array::from_fn(|index| REGISTERS[index].step(self.0[index]));
        (self.0[0] ^ self.0[1] ^ self.0[2]).into()
    }

    fn state(&self) -> Vec<u64> {
        self.0.map(u64::from).to_vec()
    }

    fn set_state(&mut self, words: &[u64]) -> Result<()> {
        check_count(words, 3)?;
        for (index, &word) in words.iter().enumerate() {
            let (min, max) = (REGISTERS[index].smallest().into(), u32::MAX.into());
            ensure!(
                (min..=max).contains(&word),
                State,
                "state word {index} is {word}, but must be in {min}..{max}"
            );
        }
        self.0 = std::array::from_fn(|index| REGISTERS[index].settled(words[index] as u32));
        Ok(())
    }

    /// As GSL's `taus2`.
    fn seed(&mut self, seed: u64) -> Result<()> {
        let mut word = seed.max(1) as u32;
        self.0 = REGISTERS.map(|register| {
            word = word.wrapping_mul(69069);
            if word < register.smallest() {
                word += register.smallest();
            }
            word
        });
        self.fill_words(&mut [0; 6]);
        Ok(())
    }

    fn jump(&mut self, steps: &BigInt) -> Result<()> {
        for (word, register) in self.0.iter_mut().zip(REGISTERS) {
            let forward = steps.mod_floor(&register.period().into());
            *word = register.jump(*word, forward.to_u32().expect("below the period"));
        }
        Ok(())
    }

    fn period(&self) -> Option<Period> {
        Period::exact(REGISTERS.iter().map(|register| u128::from(register.period())).product::<u128>())
    }

    fn fill_words(&mut self, out: &mut [u64]) {
        let (tiles, rest) = out.as_chunks_mut();
        Backend::chosen().run(Tiles { state: &mut self.0, out: tiles });
        rest.fill_with(|| self.step());
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_backend_matches_single_steps() {
        for (backend, start) in Backend::available().flat_map(|b| [[u32::MAX; 3], [2, 8, 16]].map(|s| (b, s)))
        {
            let (mut single, mut state, mut tiles) = (Taus88(start), start, [[0; RUNS * RUN]; 3]);
            backend.run(Tiles { state: &mut state, out: &mut tiles });
            assert!(tiles.as_flattened().iter().all(|&word| word == single.step()), "{backend:?}");
            assert_eq!(state, single.0);
        }
    }
}

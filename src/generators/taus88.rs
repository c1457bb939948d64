//! The combined Tausworthe generator: three shift registers, joined by exclusive or.
//!
//! L'Ecuyer (1996), "Maximally equidistributed combined Tausworthe generators". The state is three
//! 32-bit words and the period is near 2^88. It is linear over GF(2), so it fails rank tests.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::{Engine, Period, Recurrence, check_count};
use crate::error::{Result, ensure};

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
    fn step(self, word: u32) -> u32 {
        let feedback = ((word << self.tap) ^ word) >> (self.degree - self.shift);
        ((word & !(self.smallest() - 1)) << self.shift) ^ feedback
    }

    /// The word with its low bits set as a step would have left them.
    fn settled(self, word: u32) -> u32 {
        (word & !(self.smallest() - 1)) | ((word << self.tap) ^ word) >> self.degree
    }

    fn jump(self, mut word: u32, mut steps: u32) -> u32 {
        let apply = |columns: &[u32; 32], word: u32| {
            (0..32).fold(0, |sum, bit| sum ^ (columns[bit] & (word >> bit & 1).wrapping_neg()))
        };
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
}

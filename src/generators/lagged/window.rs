//! The last values of a recurrence with two lags.

use num_bigint::BigInt;

use crate::error::Result;
use crate::generators::Engine;
use crate::generators::mrg::Mrg;
use crate::math::Modulus;
use crate::simd::vectorised;

/// A ring of `LONG` values. The methods are defined for any values of the fields.
#[derive(Clone, Copy)]
pub struct Window<const SHORT: usize, const LONG: usize> {
    pub table: [u32; LONG],
    pub oldest: usize,
}

impl<const SHORT: usize, const LONG: usize> Window<SHORT, LONG> {
    /// The values come oldest first.
    pub const fn new(table: [u32; LONG]) -> Self {
        Self { table, oldest: 0 }
    }

    pub fn of(words: &[u64]) -> Self {
        Self::new(std::array::from_fn(|index| words[index] as u32))
    }

    pub fn words(&self) -> Vec<u64> {
        let (newer, older) = self.table.split_at(self.oldest.min(LONG - 1));
        older.iter().chain(newer).map(|&word| word.into()).collect()
    }

    /// x[n] = rule(x[n − LONG], x[n − SHORT]).
    #[inline(always)]
    pub fn next(&mut self, rule: impl Fn(u32, u32) -> u32) -> u32 {
        let at = self.oldest.min(LONG - 1);
        let recent = if at >= SHORT { at - SHORT } else { at + LONG - SHORT };
        self.table[at] = rule(self.table[at], self.table[recent]);
        self.oldest = if at + 1 == LONG { 0 } else { at + 1 };
        self.table[at]
    }

    /// `next` for each word. No value depends on the `SHORT` − 1 before it, so runs of those vectorise.
    pub fn fill(&mut self, out: &mut [u64], rule: impl Fn(u32, u32) -> u32 + Copy) {
        const ROOM: usize = 768;
        if out.len() < LONG / 4 {
            return out.fill_with(|| self.next(rule).into());
        }
        // Whole vectors.
        let run = if SHORT < 32 { SHORT / 8 * 8 } else { SHORT / 32 * 32 };
        let (newer, older) = self.table.split_at(self.oldest.min(LONG - 1));
        let mut sequence = [0; ROOM];
        sequence[..older.len()].copy_from_slice(older);
        sequence[older.len()..LONG].copy_from_slice(newer);
        vectorised(
            #[inline(always)]
            || {
                for piece in out.chunks_mut((ROOM - LONG) / run * run) {
                    for start in (LONG..LONG + piece.len()).step_by(run) {
                        let (past, future) = sequence.split_at_mut(start);
                        let sources = past[start - LONG..][..run].iter().zip(&past[start - SHORT..][..run]);
                        for (value, (&old, &recent)) in future[..run].iter_mut().zip(sources) {
                            *value = rule(old, recent);
                        }
                    }
                    for (word, &value) in piece.iter_mut().zip(&sequence[LONG..]) {
                        *word = value.into();
                    }
                    sequence.copy_within(piece.len()..piece.len() + LONG, 0);
                }
            },
        );
        self.table.copy_from_slice(&sequence[..LONG]);
        self.oldest = 0;
    }

    /// x[n] = (x[n − LONG] − x[n − SHORT]) mod m from these values, as a general recurrence.
    pub fn subtractive(&self, m: u32) -> Mrg {
        let mut coefficients = [0; LONG];
        (coefficients[SHORT - 1], coefficients[LONG - 1]) = ((m - 1).into(), 1);
        let mut mrg = Mrg::new(&coefficients, Modulus::new(m.into()));
        mrg.load(&self.words());
        mrg
    }

    pub fn jump_subtractive(&mut self, m: u32, steps: &BigInt) -> Result<()> {
        let mut mrg = self.subtractive(m);
        mrg.jump(steps)?;
        *self = Self::of(&mrg.state());
        Ok(())
    }
}

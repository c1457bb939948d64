//! From the word of a step to the integer and the double that callers see.

use crate::simd::{small_to_f64, vectorised};

/// The largest double below 1.
pub const BELOW_ONE: f64 = 1.0 - f64::EPSILON / 2.0;
/// Words go through the cache in pieces of this length on their way to being doubles.
const PIECE: usize = 1920;

/// The textbook ways to put one integer on the unit interval. M is one more than the largest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scale {
    /// raw / M
    Ratio,
    /// (raw + 0.5) / M
    Mid,
    /// The smallest integer gives 0 and the largest gives 1.
    Closed,
}

/// How a double is made. Every quotient is correctly rounded.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Unit {
    /// (raw + bias)·factor, with raw below 2^52.
    Product { bias: f64, factor: f64 },
    /// (raw + bias) / divisor, with raw below 2^52.
    Quotient { bias: f64, divisor: f64 },
    /// As `Product`, for any raw and a factor that is a power of two.
    WideProduct { bias: f64, factor: f64 },
    /// Any other quotient, worked in integers.
    WideQuotient(Scale),
    /// The whole word, below 2^52, times a factor.
    Word { factor: f64 },
    /// 53 bits from the tops of two 32-bit integers, this many of them from the first.
    Pair { high_bits: u32 },
}

#[derive(Clone, Copy, Debug)]
pub struct Output {
    shift: u32,
    mask: u64,
    min: u64,
    max: u64,
    unit: Unit,
}

impl Output {
    /// The word is the integer, and lies in min..=max.
    pub fn whole(min: u64, max: u64, scale: Scale) -> Self {
        Self { shift: 0, mask: u64::MAX, min, max, unit: Unit::WideQuotient(scale) }.scaled(scale)
    }

    /// The integer is `count` bits of the word, from bit `shift` up. Scaled as `Mid`.
    pub fn bits(shift: u32, count: u32) -> Self {
        let mask = u64::MAX >> (64 - count);
        Self { shift, mask, ..Self::whole(0, mask, Scale::Mid) }
    }

    pub fn scaled(self, scale: Scale) -> Self {
        let (bias, divisor) = match scale {
            Scale::Ratio => (0.0, u128::from(self.max) + 1),
            Scale::Mid => (0.5, u128::from(self.max) + 1),
            Scale::Closed => (0.0 - self.min as f64, u128::from(self.max - self.min)),
        };
        let factor = 1.0 / divisor as f64;
        let exact = divisor.is_power_of_two() && scale != Scale::Closed;
        let unit = match (self.max < 1 << 52, exact) {
            (true, true) => Unit::Product { bias, factor },
            (true, false) => Unit::Quotient { bias, divisor: divisor as f64 },
            (false, true) => Unit::WideProduct { bias, factor },
            (false, false) => Unit::WideQuotient(scale),
        };
        Self { unit, ..self }
    }

    /// The double is (raw + bias)·factor.
    pub fn with_product(self, bias: f64, factor: f64) -> Self {
        Self { unit: Unit::Product { bias, factor }, ..self }
    }

    /// The double is the whole word over 2^bits.
    pub fn with_word_fraction(self, bits: u32) -> Self {
        Self { unit: Unit::Word { factor: 1.0 / (1u64 << bits) as f64 }, ..self }
    }

    /// The double takes two steps: `high_bits` from the first and the rest of 53 from the second.
    pub fn with_pair(self, high_bits: u32) -> Self {
        Self { unit: Unit::Pair { high_bits }, ..self }
    }

    /// The smallest and the largest integer.
    pub fn range(&self) -> (u64, u64) {
        (self.min, self.max)
    }

    /// Whether the integer is the whole word.
    pub fn is_whole(&self) -> bool {
        self.mask == u64::MAX
    }

    pub fn steps_per_unit(&self) -> u32 {
        if matches!(self.unit, Unit::Pair { .. }) { 2 } else { 1 }
    }

    /// The bias and the factor, if the double is (word + bias)·factor. Kernels fuse that case.
    #[inline]
    pub fn as_product(&self) -> Option<(f64, f64)> {
        match self.unit {
            Unit::Product { bias, factor } if self.is_whole() => Some((bias, factor)),
            _ => None,
        }
    }

    /// Whether the double is word / divisor.
    pub fn is_ratio_to(&self, divisor: f64) -> bool {
        self.is_whole() && self.unit == Unit::Quotient { bias: 0.0, divisor }
    }

    /// Half the gap between neighbouring doubles: what a variate sees in place of 0.
    pub fn half_cell(&self) -> f64 {
        match self.unit {
            Unit::Word { factor } => factor / 2.0,
            Unit::Pair { .. } => f64::EPSILON / 4.0,
            _ => 0.5 / (self.max as f64 + 1.0),
        }
    }

    #[inline(always)]
    pub fn raw(&self, word: u64) -> u64 {
        word >> self.shift & self.mask
    }

    pub fn words_to_raw(&self, words: &mut [u64]) {
        let this = *self;
        if !this.is_whole() {
            vectorised(
                #[inline(always)]
                || words.iter_mut().for_each(|word| *word = this.raw(*word)),
            );
        }
    }

    /// One double, from the words that `step` gives.
    #[inline(always)]
    pub fn unit(&self, mut step: impl FnMut() -> u64) -> f64 {
        let word = step();
        let raw = self.raw(word);
        match self.unit {
            Unit::Product { bias, factor } => (small_to_f64(raw) + bias) * factor,
            // A recurrence can stray below its usual range, as `macos` does after two seeds.
            Unit::Quotient { bias, divisor } => at_least(0.0, small_to_f64(raw) + bias) / divisor,
            Unit::WideProduct { bias, factor } => {
                let high = small_to_f64(raw >> 32) * (1u64 << 32) as f64;
                let u = (high + (small_to_f64(raw & 0xffff_ffff) + bias)) * factor;
                if u < BELOW_ONE { u } else { BELOW_ONE }
            }
            Unit::WideQuotient(scale) => self.wide_quotient(raw, scale),
            Unit::Word { factor } => small_to_f64(word) * factor,
            Unit::Pair { high_bits } => {
                let high = small_to_f64(raw >> (32 - high_bits));
                let low = small_to_f64(self.raw(step()) >> (high_bits - 21));
                (high * f64::from(1u32 << (53 - high_bits)) + low) * (f64::EPSILON / 2.0)
            }
        }
    }

    fn wide_quotient(&self, raw: u64, scale: Scale) -> f64 {
        let size = u128::from(self.max) + 1;
        let (halves, divisor, ceiling) = match scale {
            Scale::Ratio => (2 * u128::from(raw), size, BELOW_ONE),
            Scale::Mid => (2 * u128::from(raw) + 1, size, BELOW_ONE),
            Scale::Closed => (2 * u128::from(raw - self.min), u128::from(self.max - self.min), 1.0),
        };
        if halves == 0 {
            return 0.0;
        }
        // The quotient gets 62 or 63 bits. Its last one stands for any remainder, so that the
        // conversion rounds as the exact value would.
        let shift = halves.leading_zeros() + 62 - divisor.leading_zeros();
        let numerator = halves << shift;
        let quotient = numerator / divisor;
        let sticky = quotient as i64 | i64::from(quotient * divisor != numerator);
        (sticky as f64 * f64::from_bits(u64::from(1022 - shift) << 52)).min(ceiling)
    }

    /// Doubles in bulk, from the words that `fill_words` gives.
    pub fn fill_units(&self, out: &mut [f64], mut fill_words: impl FnMut(&mut [u64])) {
        if self.steps_per_unit() == 1 {
            for piece in bytemuck::cast_slice_mut(out).chunks_mut(PIECE) {
                fill_words(piece);
                self.words_to_units(piece);
            }
        } else if out.len() <= 32 {
            self.fill_from_pairs(out, &mut [0; 64], &mut fill_words);
        } else {
            self.fill_from_pairs(out, &mut [0; 1024], &mut fill_words);
        }
    }

    fn fill_from_pairs(&self, out: &mut [f64], scratch: &mut [u64], fill_words: &mut dyn FnMut(&mut [u64])) {
        let Unit::Pair { high_bits } = self.unit else { return };
        let (shift, mask, min, max) = (self.shift, self.mask, self.min, self.max);
        for piece in out.chunks_mut(scratch.len() / 2) {
            let words = &mut scratch[..2 * piece.len()];
            fill_words(words);
            vectorised(
                #[inline(always)]
                || {
                    let this = Self { shift, mask, min, max, unit: Unit::Pair { high_bits } };
                    for (u, pair) in piece.iter_mut().zip(words.as_chunks::<2>().0) {
                        let mut pair = pair.iter();
                        *u = this.unit(|| *pair.next().unwrap_or(&0));
                    }
                },
            );
        }
    }

    /// Replaces each word with the bits of its double.
    fn words_to_units(&self, words: &mut [u64]) {
        #[inline(always)]
        fn convert(output: Output, unit: Unit, words: &mut [u64]) {
            let output = Output { unit, ..output };
            for word in words {
                *word = output.unit(|| *word).to_bits();
            }
        }
        let this = *self;
        // Naming the variant again in each arm gives it a loop of its own, with no branch inside.
        vectorised(
            #[inline(always)]
            || match this.unit {
                Unit::Product { bias, factor } => convert(this, Unit::Product { bias, factor }, words),
                Unit::Quotient { bias, divisor } => convert(this, Unit::Quotient { bias, divisor }, words),
                Unit::WideProduct { bias, factor } => {
                    convert(this, Unit::WideProduct { bias, factor }, words)
                }
                Unit::Word { factor } => convert(this, Unit::Word { factor }, words),
                other => convert(this, other, words),
            },
        );
    }
}

/// One instruction, where `f64::max` spends more on NaNs.
#[inline(always)]
fn at_least(floor: f64, x: f64) -> f64 {
    if x > floor { x } else { floor }
}

//! From the word of a step to the integer and the double that callers see.

use num_bigint::BigUint;

use super::fractions;
use crate::simd::{map, small_to_f64, vectorised, with_scratch};

/// The largest double below 1.
pub const BELOW_ONE: f64 = 1.0 - f64::EPSILON / 2.0;
/// Words go through the cache in pieces of this length on their way to being doubles.
const PIECE: usize = 2048;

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
    /// Any other quotient, worked in integers. `inverse` is ⌊2^191 / d⌋, high word first, where d is
    /// the divisor shifted left by `shift` to have 64 bits.
    WideQuotient { scale: Scale, shift: u32, inverse: [u64; 2] },
    /// The whole word, below 2^52, times a factor.
    Word { factor: f64 },
    /// 53 bits from the tops of two 32-bit integers, this many of them from the first.
    Pair { high_bits: u32 },
    /// ((word >> shift) | odd)·factor, with at most 53 bits left by the shift.
    Top { shift: u32, odd: u64, factor: f64 },
    /// word·factor, with the word below 2^52, or `least` if that is more.
    Floored { factor: f64, least: f64 },
    /// Wichmann and Hill's sum of three rounded fractions, of which the word is the exact numerator.
    Fractions,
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
        Self { shift: 0, mask: u64::MAX, min, max, unit: Unit::Word { factor: 0.0 } }.scaled(scale)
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
            (false, false) => {
                let shift = divisor.leading_zeros() - 64;
                let inverse =
                    ((BigUint::from(1u8) << 191u8) / (divisor << shift)).try_into().unwrap_or(u128::MAX);
                Unit::WideQuotient { scale, shift, inverse: [(inverse >> 64) as u64, inverse as u64] }
            }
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

    /// The double is the top `bits` of the word's range over 2^bits, with the last of them set if `odd`.
    pub fn with_top_bits(self, bits: u32, odd: bool) -> Self {
        let (shift, factor) = (self.max.ilog2() + 1 - bits, 1.0 / (1u64 << bits) as f64);
        Self { unit: Unit::Top { shift, odd: odd.into(), factor }, ..self }
    }

    /// The double is the word over 2^bits, with `least` in place of 0.
    pub fn with_floor(self, bits: u32, least: f64) -> Self {
        Self { unit: Unit::Floored { factor: 1.0 / (1u64 << bits) as f64, least }, ..self }
    }

    /// The double is rounded as Wichmann and Hill's program rounds it.
    pub fn with_fractions(self) -> Self {
        Self { unit: Unit::Fractions, ..self }
    }

    /// The smallest and the largest integer.
    pub fn range(&self) -> (u64, u64) {
        (self.min, self.max)
    }

    /// One more than the highest bit of the word that the integer shows.
    pub fn bits_shown(&self) -> u32 {
        self.shift + self.mask.count_ones()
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

    /// The bias, 0 or ½, if the double is (word + bias) / 2^bits, rounded once and kept below 1.
    #[inline]
    pub fn as_fraction_of(&self, bits: u32) -> Option<f64> {
        let (bias, factor) = match self.unit {
            Unit::Product { bias, factor } | Unit::WideProduct { bias, factor } if self.is_whole() => {
                (bias, factor)
            }
            Unit::Word { factor } => (0.0, factor),
            _ => return None,
        };
        (factor.to_bits() == u64::from(1023 - bits) << 52 && (bias == 0.0 || bias == 0.5)).then_some(bias)
    }

    /// The bits that come from the first word, if the double is made from two whole words.
    #[inline]
    pub fn as_pair(&self) -> Option<u32> {
        match self.unit {
            Unit::Pair { high_bits } if self.is_whole() => Some(high_bits),
            _ => None,
        }
    }

    /// Whether the double is word / divisor.
    pub fn is_ratio_to(&self, divisor: f64) -> bool {
        self.is_whole() && self.unit == Unit::Quotient { bias: 0.0, divisor }
    }

    /// Whether doubles, and their mirror images, are sure to be neither 0 nor 1.
    pub fn is_open(&self) -> bool {
        match self.unit {
            Unit::Product { bias, .. } => bias > 0.0 || self.min > 0,
            Unit::Quotient { bias, .. } => bias > 0.0,
            Unit::Top { odd, .. } => odd == 1,
            Unit::Floored { .. } | Unit::Fractions => true,
            _ => false,
        }
    }

    /// Whether doubles and `half_cell` are multiples of 2^−53, so that 1 − u is exact.
    pub fn is_coarse(&self) -> bool {
        let Unit::Product { bias: 0.0 | 0.5, factor } = self.unit else { return false };
        (self.max + 1).is_power_of_two() && factor * (self.max + 1) as f64 == 1.0
    }

    /// Half the gap between neighbouring doubles: what a variate sees in place of 0.
    pub fn half_cell(&self) -> f64 {
        match self.unit {
            Unit::Word { factor } | Unit::Top { factor, .. } => factor / 2.0,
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
            map(words, move |word| this.raw(word));
        }
    }

    /// One double, from the words that `step` gives.
    #[inline(always)]
    pub fn unit(&self, mut step: impl FnMut() -> u64) -> f64 {
        let word = step();
        let raw = self.raw(word);
        match self.unit {
            Unit::Product { bias, factor } => product(raw, bias, factor),
            Unit::Quotient { bias, divisor } => quotient(raw, bias, divisor),
            Unit::WideProduct { bias, factor } => wide_product(raw, bias, factor),
            Unit::WideQuotient { scale, shift, inverse: [high, low] } => {
                // u·2^127, too low by less than 2^13. If both ends of that range round alike, so does u.
                let x = u128::from((if scale == Scale::Closed { raw - self.min } else { raw }) << shift);
                let half = if scale == Scale::Mid { (u128::from(high) << shift) >> 1 } else { 0 };
                let fixed = x * u128::from(high) + ((x * u128::from(low)) >> 64) + half;
                let upper = (fixed >> 75) as i64 as f64 * (1u64 << 52) as f64;
                let lower = ((fixed >> 23) as i64 & ((1 << 52) - 1)) as f64;
                let u = (upper + lower) * f64::EPSILON * f64::EPSILON;
                if upper + lower == upper + (lower + 2.0) && u < 1.0 {
                    u
                } else {
                    self.wide_quotient(raw, scale)
                }
            }
            Unit::Word { factor } => product(word, 0.0, factor),
            Unit::Pair { high_bits } => pair(raw, self.raw(step()), high_bits),
            Unit::Top { shift, odd, factor } => top(word >> shift | odd, factor),
            Unit::Floored { factor, least } => floored(word, factor, least),
            Unit::Fractions => fractions::sum(word),
        }
    }

    #[cold]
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
                self.words_to_units(None, piece);
            }
        } else if !out.is_empty() {
            self.fill_from_pairs(out, &mut fill_words);
        }
    }

    #[inline(never)]
    fn fill_from_pairs(&self, out: &mut [f64], fill_words: &mut dyn FnMut(&mut [u64])) {
        with_scratch(2 * out.len().min(512), |scratch| {
            for piece in out.chunks_mut(scratch.len() / 2) {
                let words = &mut scratch[..2 * piece.len()];
                fill_words(words);
                self.pairs_to_units(piece, words.as_chunks::<2>().0.iter().copied());
            }
        });
    }

    /// Sets `out[i]` to the double that starts at `words[i]`.
    pub fn unit_at_each(&self, words: &[u64], out: &mut [f64]) {
        if self.steps_per_unit() == 1 {
            self.words_to_units(Some(words), bytemuck::cast_slice_mut(out));
        } else {
            self.pairs_to_units(out, words.iter().zip(&words[1..]).map(|(&first, &second)| [first, second]));
        }
    }

    fn pairs_to_units(&self, out: &mut [f64], pairs: impl Iterator<Item = [u64; 2]>) {
        let (this, Unit::Pair { high_bits }) = (*self, self.unit) else { return };
        vectorised(
            #[inline(always)]
            move || {
                for (u, [first, second]) in out.iter_mut().zip(pairs) {
                    *u = pair(this.raw(first), this.raw(second), high_bits);
                }
            },
        );
    }

    /// Sets `out` to the bits of the doubles of `words`, or else of the words that it holds.
    fn words_to_units(&self, words: Option<&[u64]>, out: &mut [u64]) {
        let (shift, mask) = (self.shift, self.mask);
        let raw = move |word: u64| word >> shift & mask;
        match self.unit {
            Unit::Product { bias, factor } => {
                convert(words, out, move |word| product(raw(word), bias, factor).to_bits())
            }
            Unit::Quotient { bias, divisor } => {
                convert(words, out, move |word| quotient(raw(word), bias, divisor).to_bits())
            }
            Unit::WideProduct { bias, factor } => {
                convert(words, out, move |word| wide_product(word, bias, factor).to_bits())
            }
            Unit::Word { factor } => convert(words, out, move |word| product(word, 0.0, factor).to_bits()),
            Unit::Top { shift, odd, factor } => {
                convert(words, out, move |word| top(word >> shift | odd, factor).to_bits())
            }
            Unit::Floored { factor, least } => {
                convert(words, out, move |word| floored(word, factor, least).to_bits())
            }
            _ => {
                words.into_iter().for_each(|words| out.copy_from_slice(words));
                out.iter_mut().for_each(|word| *word = self.unit(|| *word).to_bits());
            }
        }
    }
}

/// As `map`, from `words` if there are any.
#[inline(always)]
fn convert(words: Option<&[u64]>, out: &mut [u64], function: impl Fn(u64) -> u64 + Copy) {
    let Some(words) = words else { return map(out, function) };
    vectorised(
        #[inline(always)]
        move || {
            let function = function;
            for (to, &word) in out.iter_mut().zip(words) {
                *to = function(word);
            }
        },
    );
}

#[inline(always)]
fn product(raw: u64, bias: f64, factor: f64) -> f64 {
    (small_to_f64(raw) + bias) * factor
}

#[inline(always)]
fn quotient(raw: u64, bias: f64, divisor: f64) -> f64 {
    // A recurrence can stray below its usual range, as `macos` does after two seeds.
    let numerator = small_to_f64(raw) + bias;
    (if numerator > 0.0 { numerator } else { 0.0 }) / divisor
}

/// Both halves are exact, so their sum is rounded once.
#[inline(always)]
fn wide_product(raw: u64, bias: f64, factor: f64) -> f64 {
    let high = small_to_f64(raw >> 32) * (1u64 << 32) as f64;
    let u = (high + (small_to_f64(raw & 0xffff_ffff) + bias)) * factor;
    if u < BELOW_ONE { u } else { BELOW_ONE }
}

#[inline(always)]
fn pair(first: u64, second: u64, high_bits: u32) -> f64 {
    let (high, low) = (small_to_f64(first >> (32 - high_bits)), small_to_f64(second >> (high_bits - 21)));
    (high * f64::from(1u32 << (53 - high_bits)) + low) * (f64::EPSILON / 2.0)
}

/// `bits` is below 2^53, so every operation is exact.
#[inline(always)]
fn top(bits: u64, factor: f64) -> f64 {
    (small_to_f64(bits >> 1) * 2.0 + small_to_f64(bits & 1)) * factor
}

#[inline(always)]
fn floored(word: u64, factor: f64, least: f64) -> f64 {
    let u = product(word, 0.0, factor);
    if u > least { u } else { least }
}

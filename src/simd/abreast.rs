//! Formulas that are written once, for one double and for several vectors abreast.
//!
//! A long chain of dependent operations leaves the processor waiting. Four chains side by side fill the gaps.

use std::ops::{Add, Div, Mul, Sub};

use super::scalar::TWO_52;
use super::vector::{Simd, flagged_lanes};

const VECTORS: usize = 4;

static FLAGGED: [[u16; 4]; 16] = {
    let (mut table, mut flags) = ([[0; 4]; 16], 0);
    while flags < 16 {
        table[flags] = flagged_lanes(flags);
        flags += 1;
    }
    table
};

/// One double or many. Each operation rounds as it does on one.
pub trait Real:
    Copy
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Add<f64, Output = Self>
    + Mul<f64, Output = Self>
{
    /// x − self.
    fn taken_from(self, x: f64) -> Self;
    /// self·x + y, where the product is exact, so that fusing changes nothing.
    fn exact_mul_add(self, x: f64, y: Self) -> Self;
    fn sqrt(self) -> Self;
    /// Neither may be NaN.
    fn smaller(self, other: Self) -> Self;
    /// A positive value, with the sign of another.
    fn signed_as(self, other: Self) -> Self;
    /// k and m, where a positive normal value is 2^k·m with m between √½ and √2.
    fn exponent_and_mantissa(self) -> (Self, Self);
}

const ROOT_HALF: u64 = std::f64::consts::FRAC_1_SQRT_2.to_bits();
/// Added to a double's bits, this carries into the exponent from √2 on.
const CARRY: u64 = 1f64.to_bits() - ROOT_HALF;
const MANTISSA: u64 = (1 << 52) - 1;

impl Real for f64 {
    #[inline(always)]
    fn taken_from(self, x: f64) -> f64 {
        x - self
    }

    #[inline(always)]
    fn exact_mul_add(self, x: f64, y: f64) -> f64 {
        self * x + y
    }

    #[inline(always)]
    fn sqrt(self) -> f64 {
        f64::sqrt(self)
    }

    #[inline(always)]
    fn smaller(self, other: f64) -> f64 {
        if self < other { self } else { other }
    }

    #[inline(always)]
    fn signed_as(self, other: f64) -> f64 {
        self.copysign(other)
    }

    #[inline(always)]
    fn exponent_and_mantissa(self) -> (f64, f64) {
        let carried = self.to_bits() + CARRY;
        let exponent = f64::from_bits(carried >> 52 | TWO_52.to_bits()) - (TWO_52 + 1023.0);
        (exponent, f64::from_bits((carried & MANTISSA) + ROOT_HALF))
    }
}

#[derive(Clone, Copy)]
pub struct Abreast<S: Simd>(S, [S::Floats; VECTORS]);

impl<S: Simd> Abreast<S> {
    pub const LENGTH: usize = VECTORS * S::LANES;

    #[inline(always)]
    pub fn load(s: S, from: &[f64]) -> Self {
        let mut vectors = [s.splat(0.0); VECTORS];
        for (index, vector) in vectors.iter_mut().enumerate() {
            *vector = s.load(&from[index * S::LANES..]);
        }
        Self(s, vectors)
    }

    #[inline(always)]
    pub fn store(self, to: &mut [f64]) {
        for (index, vector) in self.1.into_iter().enumerate() {
            self.0.store(self.0.bits(vector), bytemuck::cast_slice_mut(&mut to[index * S::LANES..]));
        }
    }

    /// As [`Simd::beyond`], for each vector.
    #[inline(always)]
    pub fn beyond(self, limit: f64) -> [u8; VECTORS] {
        let mut flags = [0; VECTORS];
        for (flags, &x) in flags.iter_mut().zip(&self.1) {
            *flags = self.0.beyond(x, limit);
        }
        flags
    }

    /// As [`Simd::compress`], and writes to `places` where each value came from, counting from `first`.
    /// `to` needs room for `LENGTH` entries, and `places` for two more. Counts the flags.
    #[inline(always)]
    pub fn compress(self, flags: [u8; VECTORS], first: usize, to: &mut [f64], places: &mut [u16]) -> usize {
        let (to, places, mut count) = (&mut to[..Self::LENGTH], &mut places[..Self::LENGTH + 2], 0);
        for (index, (x, flags)) in self.1.into_iter().zip(flags).enumerate() {
            self.0.compress(x, flags, &mut to[count..]);
            // Four places at a time, as one word: that leaves the vector units to the arithmetic.
            for part in 0..S::LANES.div_ceil(4) {
                let (flags, base) = (flags >> (4 * part) & 15, first + index * S::LANES + 4 * part);
                let word =
                    bytemuck::cast::<_, u64>(FLAGGED[usize::from(flags)]) + base as u64 * 0x1_0001_0001_0001;
                places[count..count + 4].copy_from_slice(&bytemuck::cast::<_, [u16; 4]>(word));
                count += Self::count(flags);
            }
        }
        count
    }

    /// Processors with two lanes may have no instruction that counts bits.
    #[inline(always)]
    fn count(flags: u8) -> usize {
        if S::LANES == 2 { usize::from(flags % 4).div_ceil(2) } else { flags.count_ones() as usize }
    }

    /// Sets each chunk of `LENGTH` values to `finish(chunk, begin(chunk))`. Each is begun before the
    /// last is finished, so that a division at the end of `begin` keeps nothing waiting.
    #[inline(always)]
    pub fn map_in_stages<T>(
        s: S,
        values: &mut [f64],
        begin: impl Fn(Self) -> T,
        finish: impl Fn(Self, T) -> Self,
    ) {
        let mut chunks = values.chunks_exact_mut(Self::LENGTH);
        let Some(mut chunk) = chunks.next() else { return };
        let mut begun = begin(Self::load(s, chunk));
        for next in chunks {
            let ready = std::mem::replace(&mut begun, begin(Self::load(s, next)));
            finish(Self::load(s, chunk), ready).store(chunk);
            chunk = next;
        }
        finish(Self::load(s, chunk), begun).store(chunk);
    }

    #[inline(always)]
    fn with(mut self, other: Self, operation: impl Fn(S, S::Floats, S::Floats) -> S::Floats) -> Self {
        for (x, y) in self.1.iter_mut().zip(other.1) {
            *x = self.0.in_turn(operation(self.0, *x, y));
        }
        self
    }

    #[inline(always)]
    fn all(self, x: f64) -> Self {
        Self(self.0, [self.0.splat(x); VECTORS])
    }
}

macro_rules! operators {
    ($($operator:ident $method:ident),+) => {$(
        impl<S: Simd> std::ops::$operator for Abreast<S> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                self.with(other, #[inline(always)] |s, x, y| s.$method(x, y))
            }
        }

        impl<S: Simd> std::ops::$operator<f64> for Abreast<S> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: f64) -> Self {
                std::ops::$operator::$method(self, self.all(other))
            }
        }
    )+};
}
operators!(Add add, Sub sub, Mul mul, Div div);

impl<S: Simd> Real for Abreast<S> {
    #[inline(always)]
    fn taken_from(self, x: f64) -> Self {
        self.all(x) - self
    }

    #[inline(always)]
    fn exact_mul_add(self, factor: f64, addend: Self) -> Self {
        self.with(
            addend,
            #[inline(always)]
            |s, x, y| s.mul_add(x, s.splat(factor), y),
        )
    }

    #[inline(always)]
    fn sqrt(self) -> Self {
        self.with(
            self,
            #[inline(always)]
            |s, x, _| s.sqrt(x),
        )
    }

    #[inline(always)]
    fn smaller(self, other: Self) -> Self {
        self.with(
            other,
            #[inline(always)]
            |s, x, y| s.min(x, y),
        )
    }

    #[inline(always)]
    fn signed_as(self, other: Self) -> Self {
        self.with(
            other,
            #[inline(always)]
            |s, x, y| s.with_bits(s.or(s.bits(x), s.and(s.bits(y), s.splat_word(1 << 63)))),
        )
    }

    #[inline(always)]
    fn exponent_and_mantissa(self) -> (Self, Self) {
        let (s, mut exponent, mut mantissa) = (self.0, self, self);
        for (k, m) in exponent.1.iter_mut().zip(&mut mantissa.1) {
            let carried = s.add_words(s.bits(*m), s.splat_word(CARRY));
            *k = s.with_bits(s.or(s.shift_right(carried, 52), s.splat_word(TWO_52.to_bits())));
            *m = s.with_bits(s.add_words(s.and(carried, s.splat_word(MANTISSA)), s.splat_word(ROOT_HALF)));
        }
        (exponent - (TWO_52 + 1023.0), mantissa)
    }
}

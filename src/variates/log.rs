//! A natural logarithm that gives the same bits everywhere, and vectorises.

use crate::simd::Real;

/// log 2 in two parts. The first has 32 bits, so that its product with an exponent is exact.
pub const LN_2: [f64; 2] = [0.6931471803691238, 1.9082149292705877e-10];
/// A Chebyshev fit in z = s² to (2·atanh(s)/s − 2) / z, for |s| up to (√2 − 1)/(√2 + 1).
const SERIES: [f64; 7] = [
    0.666666666666667,
    0.3999999999989889,
    0.28571428626253836,
    0.22222211089379496,
    0.1818289243253687,
    0.15331611722055008,
    0.14617807153417325,
];

/// The first half of a logarithm of x, which ends in its one division.
pub struct Reduced<T> {
    /// x = 2^k·(1 + f), with 1 + f between √½ and √2.
    k: T,
    f: T,
    /// log(1 + f) = 2·atanh(s).
    s: T,
}

impl<T: Real> Reduced<T> {
    #[inline(always)]
    pub fn new(x: T) -> Self {
        let (k, mantissa) = x.exponent_and_mantissa();
        let f = mantissa + -1.0;
        Self { k, f, s: f / (f + 2.0) }
    }

    #[inline(always)]
    pub fn log(self) -> T {
        let (Self { k, f, s }, c) = (self, SERIES);
        let z = s * s;
        let square = z * z;
        let low = (z * c[1] + c[0]) + (z * c[3] + c[2]) * square;
        let high = (z * c[5] + c[4]) + square * c[6];
        // 2·atanh(s) is 2s + s·rest, and 2s = f − s·f, so the exact f carries most of the value.
        let rest = z * (low + high * (square * square));
        k.exact_mul_add(LN_2[0], f - (s * (f - rest) - k * LN_2[1]))
    }
}

/// log x for a positive normal x, to within one unit in the last place.
#[inline(always)]
pub fn log(x: f64) -> f64 {
    Reduced::new(x).log()
}

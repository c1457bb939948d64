//! Variates by inversion, one uniform each: a standard variate, and then its scaling.
//!
//! Only +, −, ×, ÷ and √ are used, fused only where a product is exact, so the bits are the same on every platform.
//! Every constant and the order of every operation is part of the numbers.

pub mod exponential;
mod integer;
mod log;
pub mod normal;

use std::ops::Range;

pub use self::exponential::quantile as standard_exponential;
pub use self::integer::{Buckets, integer};
pub use self::log::{LN_2, log};
use crate::error::{Result, ensure};

/// Standard variates stay below 46 in size, so parameters up to this give finite values.
const LARGEST: f64 = 1e306;

/// The bits of 2^−800 and of 2^1000. With parameters of a size between them, no sum or product in a
/// scaling is subnormal or overflows, so neither flush-to-zero nor a trap can act on it.
const ORDINARY: Range<u64> = (1023 - 800) << 52..(1023 + 1000) << 52;

/// It compares bits, since a subnormal number may compare as 0 and a NaN may trap.
#[inline(always)]
fn is_ordinary_and_positive(x: f64) -> bool {
    ORDINARY.contains(&x.to_bits())
}

#[inline(always)]
fn is_ordinary(x: f64) -> bool {
    let size = x.to_bits() << 1;
    size == 0 || (ORDINARY.start << 1..ORDINARY.end << 1).contains(&size)
}

#[derive(Clone, Copy)]
pub struct Uniform {
    low: f64,
    high: f64,
    /// 2 where high − low would overflow, and the bounds are held halved; otherwise 1.
    scale: f64,
}

impl Uniform {
    /// `new`, for valid bounds that only the rounding mode can reach.
    #[inline(always)]
    pub fn ordinary(low: f64, high: f64) -> Option<Self> {
        (is_ordinary(low) && is_ordinary(high) && low <= high).then_some(Self { low, high, scale: 1.0 })
    }

    #[inline]
    pub fn new(low: f64, high: f64) -> Result<Self> {
        ensure!(
            low.is_finite() && high.is_finite() && low <= high,
            Argument,
            "low is {low:?} and high is {high:?}, but both must be finite and low must not exceed high"
        );
        // Judged by the halves, since an overflow would trap, or leave its flag for Fortran to report.
        let halved = Self { low: low / 2.0, high: high / 2.0, scale: 2.0 };
        Ok(if halved.high - halved.low <= f64::MAX / 2.0 { Self { low, high, scale: 1.0 } } else { halved })
    }

    #[inline(always)]
    pub fn scaled(self, u: f64) -> f64 {
        let x = self.low + (self.high - self.low) * u;
        self.scale * if x < self.high { x } else { self.high }
    }
}

#[derive(Clone, Copy)]
pub struct Exponential {
    mean: f64,
}

impl Exponential {
    /// As [`Uniform::ordinary`].
    #[inline(always)]
    pub fn ordinary(mean: f64) -> Option<Self> {
        is_ordinary_and_positive(mean).then_some(Self { mean })
    }

    #[inline]
    pub fn new(mean: f64) -> Result<Self> {
        ensure!(
            mean > 0.0 && mean <= LARGEST,
            Argument,
            "the mean is {mean:?}, but must be above 0 and at most {LARGEST:e}"
        );
        Ok(Self { mean })
    }

    #[inline(always)]
    pub fn scaled(self, standard: f64) -> f64 {
        self.mean * standard
    }
}

#[derive(Clone, Copy)]
pub struct Normal {
    mean: f64,
    sd: f64,
}

impl Normal {
    /// As [`Uniform::ordinary`].
    #[inline(always)]
    pub fn ordinary(mean: f64, sd: f64) -> Option<Self> {
        (is_ordinary(mean) && is_ordinary_and_positive(sd)).then_some(Self { mean, sd })
    }

    #[inline]
    pub fn new(mean: f64, sd: f64) -> Result<Self> {
        ensure!(
            mean.abs() <= LARGEST,
            Argument,
            "the mean is {mean:?}, but must be in -{LARGEST:e}..{LARGEST:e}"
        );
        ensure!(
            (0.0..=LARGEST).contains(&sd),
            Argument,
            "the standard deviation is {sd:?}, but must be in 0..{LARGEST:e}"
        );
        Ok(Self { mean, sd })
    }

    #[inline(always)]
    pub fn scaled(self, standard: f64) -> f64 {
        self.mean + self.sd * standard
    }
}

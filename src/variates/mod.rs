//! Variates by inversion, one uniform each: a standard variate, and then its scaling.
//!
//! Only +, −, ×, ÷ and √ are used, never fused, so the bits are the same on every platform.
//! Every constant and the order of every operation is part of the numbers.

mod integer;
mod log;
pub mod normal;

pub use self::integer::integer;
use crate::error::{Result, ensure};

/// Standard variates stay below 46 in size, so parameters up to this give finite values.
const LARGEST: f64 = 1e306;

/// −log(1 − u), for u strictly between 0 and 1.
#[inline(always)]
pub fn standard_exponential(u: f64) -> f64 {
    // What rounding 1 − u loses is put back, so that small values keep their precision.
    let v = 1.0 - u;
    let lost = u - (1.0 - v);
    lost * (1.0 + u) - log::log(v)
}

#[derive(Clone, Copy)]
pub struct Uniform {
    low: f64,
    high: f64,
    /// 2 where high − low would overflow, and the bounds are held halved; otherwise 1.
    scale: f64,
}

impl Uniform {
    #[inline]
    pub fn new(low: f64, high: f64) -> Result<Self> {
        if (0.0..f64::INFINITY).contains(&(high - low)) {
            return Ok(Self { low, high, scale: 1.0 });
        }
        ensure!(
            low.is_finite() && high.is_finite() && low <= high,
            Argument,
            "low is {low:?} and high is {high:?}, but both must be finite and low must not exceed high"
        );
        Ok(Self { low: low / 2.0, high: high / 2.0, scale: 2.0 })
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

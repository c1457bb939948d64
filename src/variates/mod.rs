//! Variates by inversion, one uniform each.
//!
//! Only +, −, ×, ÷ and √ are used, never fused, so the bits are the same on every platform.
//! Every constant and the order of every operation is part of the numbers.

mod integer;
mod log;
mod normal;

pub use self::integer::integer;
pub use self::normal::Normal;
use crate::error::{Result, ensure};

/// Standard variates stay below 46 in size, so parameters up to this give finite values.
const LARGEST: f64 = 1e306;

/// An inverse distribution function. It takes u strictly between 0 and 1.
pub trait Variate: Copy + Sync {
    fn invert(self, u: f64) -> f64;

    #[inline(always)]
    fn invert_all(self, values: &mut [f64]) {
        for u in values {
            *u = self.invert(*u);
        }
    }
}

/// A polynomial of degree 7, lowest coefficient first. Estrin's scheme keeps the chain short.
#[inline(always)]
fn polynomial(c: &[f64; 8], x: f64) -> f64 {
    let square = x * x;
    let low = (c[0] + c[1] * x) + (c[2] + c[3] * x) * square;
    let high = (c[4] + c[5] * x) + (c[6] + c[7] * x) * square;
    low + high * (square * square)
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
}

impl Variate for Uniform {
    #[inline(always)]
    fn invert(self, u: f64) -> f64 {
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
}

impl Variate for Exponential {
    #[inline(always)]
    fn invert(self, u: f64) -> f64 {
        // What rounding 1 − u loses is put back, so that small values keep their precision.
        let v = 1.0 - u;
        let lost = u - (1.0 - v);
        self.mean * (lost * (1.0 + u) - log::log(v))
    }
}

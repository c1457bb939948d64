//! One value at a time.

use super::Generator;
use crate::error::{Result, ensure};
use crate::generators::mrg32k3a::NORM;
use crate::generators::{AnyEngine, BELOW_ONE};
use crate::variates::{self, Exponential, Normal, Uniform, Variate};

/// 1 − u, kept below 1 unless u is 0.
#[inline(always)]
pub(super) fn mirrored(u: f64) -> f64 {
    let v = 1.0 - u;
    if u > 0.0 && v > BELOW_ONE { BELOW_ONE } else { v }
}

/// The nearest float below 1.
#[inline(always)]
pub(super) fn single(u: f64) -> f32 {
    (u as f32).min(1.0 - f32::EPSILON / 2.0)
}

/// high − low.
#[inline]
pub(super) fn span(low: i64, high: i64) -> Result<u64> {
    ensure!(low <= high, Argument, "low is {low}, but must not exceed high, which is {high}");
    Ok(high.abs_diff(low))
}

/// Moves 0 and 1 half a cell inward, so that every inverse distribution function is finite.
#[derive(Clone, Copy)]
pub(super) struct Inward {
    low: f64,
    high: f64,
}

impl Inward {
    #[inline(always)]
    pub fn apply(self, u: f64) -> f64 {
        let u = if u > 0.0 { u } else { self.low };
        if u < 1.0 { u } else { self.high }
    }
}

impl Generator {
    pub(super) fn inward(&self) -> Inward {
        let low = self.output.half_cell();
        Inward { low, high: mirrored(low) }
    }

    /// The next double, if it is ready in the default generator's buffer.
    #[inline(always)]
    pub(crate) fn buffered_u01(&mut self) -> Option<f64> {
        match &mut self.engine {
            AnyEngine::Default(engine) if self.plain => Some(engine.buffered()? as i64 as f64 * NORM),
            _ => None,
        }
    }

    /// Takes one step, and gives the generator's own integer output.
    #[inline]
    pub fn raw(&mut self) -> u64 {
        if let AnyEngine::Default(engine) = &mut self.engine
            && let Some(word) = engine.buffered()
        {
            return word;
        }
        self.output.raw(self.engine.step())
    }

    /// The generator's own uniform double. For most it lies strictly between 0 and 1.
    #[inline]
    pub fn u01(&mut self) -> f64 {
        self.buffered_u01().unwrap_or_else(|| {
            let u = self.engine.unit(&self.output);
            if self.antithetic { mirrored(u) } else { u }
        })
    }

    #[inline]
    fn open_u01(&mut self) -> f64 {
        let u = self.u01();
        if u > 0.0 && u < 1.0 { u } else { self.inward().apply(u) }
    }

    /// [`u01`](Self::u01) in single precision, and never 0 or 1.
    #[inline]
    pub fn u01f(&mut self) -> f32 {
        single(self.open_u01())
    }

    /// An unbiased integer in 0..=last.
    #[inline]
    pub(super) fn up_to(&mut self, last: u64) -> u64 {
        let (min, max) = self.raw_range();
        let value = variates::integer(last, max - min, || self.raw().saturating_sub(min));
        if self.antithetic { last - value } else { value }
    }

    /// An unbiased integer from `low` to `high`, both included.
    ///
    /// It grows with the uniform of the same step. Unlike the variates it may take more than one
    /// step: always when the span is wider than the generator, and otherwise with odds below
    /// span / range.
    #[inline]
    pub fn int(&mut self, low: i64, high: i64) -> Result<i64> {
        Ok(low.wrapping_add_unsigned(self.up_to(span(low, high)?)))
    }

    /// 32 unbiased bits: [`int`](Self::int) over 0..2^32 − 1.
    pub fn bits32(&mut self) -> u32 {
        self.up_to(u32::MAX.into()) as u32
    }

    /// 64 unbiased bits.
    pub fn bits64(&mut self) -> u64 {
        self.up_to(u64::MAX)
    }

    /// A uniform double between `low` and `high`, from one uniform.
    #[inline]
    pub fn uniform(&mut self, low: f64, high: f64) -> Result<f64> {
        Ok(Uniform::new(low, high)?.invert(self.open_u01()))
    }

    /// −mean·log(1 − u), from one uniform.
    #[inline]
    pub fn exponential(&mut self, mean: f64) -> Result<f64> {
        Ok(Exponential::new(mean)?.invert(self.open_u01()))
    }

    /// A normal variate by inversion of one uniform.
    #[inline]
    pub fn normal(&mut self, mean: f64, sd: f64) -> Result<f64> {
        Ok(Normal::new(mean, sd)?.invert(self.open_u01()))
    }
}

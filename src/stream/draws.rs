//! One value at a time.

use super::Generator;
use super::buffer::Table;
use crate::error::{Result, ensure};
use crate::simd::{rarely_with_default_rounding, rounds_to_nearest, with_nearest_rounding};
use crate::variates::{self, Exponential, Normal, Uniform};

/// The nearest float below 1.
#[inline(always)]
pub(super) fn single(u: f64) -> f32 {
    const BELOW_ONE: f64 = 1.0 - f32::EPSILON as f64 / 2.0;
    (if u < BELOW_ONE { u } else { BELOW_ONE }) as f32
}

/// high − low.
#[inline]
pub(super) fn span(low: i64, high: i64) -> Result<u64> {
    ensure!(low <= high, Argument, "low is {low}, but must not exceed high, which is {high}");
    Ok(high.abs_diff(low))
}

/// Does `work` with a variate, as in the default floating-point environment. `ordinary` is the variate,
/// if its parameters need no more than rounding to nearest; `checked` deals with any others.
#[inline(always)]
pub(super) fn with_variate<V, T>(
    ordinary: Option<V>,
    checked: impl FnOnce() -> Result<V>,
    work: impl FnOnce(V) -> T,
) -> Result<T> {
    match ordinary {
        Some(variate) if rounds_to_nearest() => Ok(work(variate)),
        _ => rarely_with_default_rounding(move || checked().map(work)),
    }
}

impl Generator {
    /// Tells the buffer that `count` values of a table are wanted.
    pub(super) fn demand(&mut self, table: Table, count: usize) {
        let shaping = &self.shaping;
        self.engine.demand(table, count, |words, values| {
            with_nearest_rounding(|| {
                shaping.output.unit_at_each(words, values);
                shaping.all(table, values);
            });
        });
    }

    #[inline(always)]
    fn next(&mut self, table: Table) -> f64 {
        self.engine.take(table).unwrap_or_else(|| self.work_out(table))
    }

    #[inline(never)]
    fn work_out(&mut self, table: Table) -> f64 {
        let steps = self.steps_per_u01() as usize;
        with_nearest_rounding(
            #[inline(always)]
            move || {
                let u = if self.engine.has_one(table) {
                    self.demand(table, 1);
                    self.shaping.output.unit(|| self.engine.take_word().unwrap_or(0))
                } else {
                    self.engine.drawing(steps).unit(&self.shaping.output)
                };
                self.shaping.one(table, u)
            },
        )
    }

    #[inline(never)]
    fn step(&mut self) -> u64 {
        self.engine.has(1, 1);
        self.engine.take_word().unwrap_or_else(|| self.engine.drawing(1).step())
    }

    /// The steps that draws and fills have used, modulo 2^64. Jumps, seeding and selecting leave it
    /// as it is, and a clone carries on from it.
    #[cfg_attr(not(feature = "capi"), allow(dead_code, reason = "only the report counts steps"))]
    pub(crate) fn steps_drawn(&self) -> u64 {
        self.engine.steps_drawn()
    }

    /// The next double, if it takes no call to get.
    #[cfg(feature = "capi")]
    #[inline(always)]
    pub(crate) fn buffered_u01(&mut self) -> Option<f64> {
        self.engine.quick_unit()
    }

    /// Takes one step, and gives the generator's own integer output.
    #[inline]
    pub fn raw(&mut self) -> u64 {
        let word = self.engine.take_word().unwrap_or_else(|| self.step());
        self.shaping.output.raw(word)
    }

    /// The generator's own uniform double. For most it lies strictly between 0 and 1.
    #[inline]
    pub fn u01(&mut self) -> f64 {
        self.engine.quick_unit().unwrap_or_else(|| self.work_out(Table::Unit))
    }

    #[inline]
    pub(super) fn open_u01(&mut self) -> f64 {
        let u = self.u01();
        self.shaping.open(u)
    }

    /// [`u01`](Self::u01) in single precision, and never 0 or 1.
    #[inline]
    pub fn u01f(&mut self) -> f32 {
        with_nearest_rounding(
            #[inline(always)]
            move || single(self.open_u01()),
        )
    }

    /// An unbiased integer in 0..=last.
    #[inline]
    pub(super) fn up_to(&mut self, last: u64) -> u64 {
        let (min, max) = self.raw_range();
        let value = variates::integer(last, max - min, || self.raw().saturating_sub(min));
        if self.antithetic() { last - value } else { value }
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

    /// The same, if they are one whole word that is ready. NumPy's ziggurats ask for little else.
    #[cfg(feature = "capi")]
    #[inline(always)]
    pub(crate) fn buffered_bits64(&mut self) -> Option<u64> {
        self.engine.quick_bits64()
    }

    /// A uniform double between `low` and `high`, from one uniform.
    #[inline]
    pub fn uniform(&mut self, low: f64, high: f64) -> Result<f64> {
        with_variate(
            Uniform::ordinary(low, high),
            move || Uniform::new(low, high),
            #[inline(always)]
            move |variate| variate.scaled(self.open_u01()),
        )
    }

    /// −mean·log(1 − u), from one uniform.
    #[inline]
    pub fn exponential(&mut self, mean: f64) -> Result<f64> {
        with_variate(
            Exponential::ordinary(mean),
            move || Exponential::new(mean),
            #[inline(always)]
            move |variate| variate.scaled(self.next(Table::Exponential)),
        )
    }

    /// A normal variate by inversion of one uniform.
    #[inline]
    pub fn normal(&mut self, mean: f64, sd: f64) -> Result<f64> {
        with_variate(
            Normal::ordinary(mean, sd),
            move || Normal::new(mean, sd),
            #[inline(always)]
            move |variate| variate.scaled(self.next(Table::Normal)),
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn steps_are_counted_as_they_are_drawn_and_not_as_they_are_skipped() {
        for (spec, steps) in [("mrg32k3a", 1), ("java", 2)] {
            let (mut g, mut expected) = (Generator::new(spec).unwrap(), 0);
            g.set_threads(2).unwrap();
            for (round, n) in [1, 30, 100, 7, 600, 127, 5000, 3, 1 << 19, 90].into_iter().enumerate() {
                for _ in 0..n % 1000 {
                    g.raw();
                    g.normal(0.0, 1.0).unwrap();
                }
                g.fill_u01(&mut vec![0.0; n as usize]);
                g.fill_raw(&mut vec![0; n as usize]);
                g.raw();
                expected += (n % 1000 + n) * (1 + steps) + 1;
                assert_eq!(g.steps_drawn(), expected, "{spec}, round {round}");
                match round % 5 {
                    0 => g.seed(7).unwrap(),
                    1 => g = g.clone(),
                    2 => g.advance(-1000).unwrap(),
                    3 => g.select(2, 1).unwrap(),
                    _ => g.reset_substream().unwrap(),
                }
                assert_eq!(g.steps_drawn(), expected, "{spec}, round {round}");
            }
        }
    }
}

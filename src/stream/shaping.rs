//! From a generator's own doubles to those that callers get: mirrored, kept off 0 and 1, inverted.

use super::buffer::{Shortcut, Table};
use crate::generators::mrg32k3a::NORM;
use crate::generators::{BELOW_ONE, Output};
use crate::simd::map;
use crate::variates::{exponential, normal};

/// 1 − u, kept below 1 unless u is 0.
#[inline(always)]
fn mirrored(u: f64) -> f64 {
    let v = 1.0 - u;
    if u > 0.0 && v > BELOW_ONE { BELOW_ONE } else { v }
}

#[derive(Clone, Copy)]
pub struct Shaping {
    pub output: Output,
    pub antithetic: bool,
}

impl Shaping {
    pub fn shortcut(&self) -> Shortcut {
        if self.antithetic {
            Shortcut::None
        } else if self.output.as_product() == Some((0.0, NORM)) {
            Shortcut::Units
        } else if self.output.range() == (0, u64::MAX) {
            Shortcut::Words
        } else {
            Shortcut::None
        }
    }

    /// Moves 0 and 1 half a cell inward, so that every inverse distribution function is finite.
    #[inline(always)]
    pub fn opening(&self) -> impl Fn(f64) -> f64 + Copy + use<> {
        let low = self.output.half_cell();
        let high = mirrored(low);
        #[inline(always)]
        move |u| {
            let u = if u > 0.0 { u } else { low };
            if u < 1.0 { u } else { high }
        }
    }

    #[inline(always)]
    pub fn open(&self, u: f64) -> f64 {
        if u > 0.0 && u < 1.0 { u } else { self.opening()(u) }
    }

    /// Turns one of the generator's own doubles into the table's value.
    #[inline(always)]
    pub fn one(&self, table: Table, u: f64) -> f64 {
        let u = if self.antithetic { mirrored(u) } else { u };
        match table {
            Table::Unit => u,
            Table::Exponential => exponential::quantile(self.open(u)),
            Table::Normal => normal::quantile(self.open(u)),
        }
    }

    /// `one`, for each value.
    #[inline]
    pub fn all(&self, table: Table, values: &mut [f64]) {
        if self.antithetic {
            map(values, mirrored);
        }
        if table != Table::Unit && !self.output.is_open() {
            map(values, self.opening());
        }
        match table {
            Table::Unit => {}
            Table::Exponential => exponential::quantiles(values, self.output.is_coarse()),
            Table::Normal => normal::quantiles(values),
        }
    }
}

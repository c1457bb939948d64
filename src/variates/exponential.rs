//! The exponential quantile, −log(1 − u).

use super::log::Reduced;
use crate::simd::{Abreast, Backend, Kernel, Real, Simd};

#[inline(always)]
fn begin<T: Real>(u: T) -> Reduced<T> {
    Reduced::new(u.taken_from(1.0))
}

/// What rounding 1 − u loses is put back, so that small values keep their precision.
#[inline(always)]
fn finish<T: Real>(u: T, reduced: Reduced<T>) -> T {
    let lost = u - u.taken_from(1.0).taken_from(1.0);
    lost * (u + 1.0) - reduced.log()
}

/// For u strictly between 0 and 1.
#[inline(always)]
pub fn quantile(u: f64) -> f64 {
    finish(u, begin(u))
}

/// `quantile`, for each value. `coarse` promises that each 1 − u is exact.
pub fn quantiles(values: &mut [f64], coarse: bool) {
    Backend::chosen().run(Quantiles { values, coarse });
}

struct Quantiles<'a> {
    values: &'a mut [f64],
    coarse: bool,
}

impl Kernel for Quantiles<'_> {
    type Output = ();

    #[inline(always)]
    #[expect(clippy::redundant_closure, reason = "a function passed by name might not be inlined")]
    fn run<S: Simd>(self, s: S) {
        let (whole, rest) =
            self.values.split_at_mut(self.values.len() / Abreast::<S>::LENGTH * Abreast::<S>::LENGTH);
        if self.coarse {
            Abreast::map_in_stages(
                s,
                whole,
                #[inline(always)]
                |u| begin(u),
                #[inline(always)]
                |_, reduced| reduced.log() * -1.0,
            );
        } else {
            Abreast::map_in_stages(
                s,
                whole,
                #[inline(always)]
                |u| begin(u),
                #[inline(always)]
                |u, reduced| finish(u, reduced),
            );
        }
        for u in rest {
            *u = quantile(*u);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::hash::SplitMix64;

    #[test]
    fn every_backend_matches_single_values() {
        let mut random = SplitMix64(7);
        for (backend, length) in
            Backend::available().flat_map(|backend| [7, 33, 64, 1501].map(|n| (backend, n)))
        {
            for (coarse, factor) in [(true, 1.0), (false, 0.999)] {
                let mut u =
                    || ((random.next() >> (11 + random.next() % 53)) | 1) as f64 / 2f64.powi(53) * factor;
                let mut values: Vec<f64> = (0..length).map(|_| u()).collect();
                let expected: Vec<f64> = values.iter().map(|&u| quantile(u)).collect();
                backend.run(Quantiles { values: &mut values, coarse });
                assert!(values == expected, "{backend:?}");
            }
        }
    }
}

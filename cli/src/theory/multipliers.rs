//! The multipliers of a prime: which have a full period, which suit Schrage's method, which are best.

use std::sync::Mutex;

use rayon::prelude::*;

use super::integers::Field;
use super::spectral::Linear;
use crate::terminal::Progress;

/// Candidates are tried in parallel, this many at a time, and reported in order.
const BATCH: u64 = 1 << 16;

/// Schrage's q = ⌊m / a⌋ and r = m mod a. With r < q, a·x mod m needs no number larger than m.
pub fn schrage(a: u64, m: u128) -> (u128, u128) {
    (m / u128::from(a), m % u128::from(a))
}

pub struct Multipliers {
    pub field: Field,
    pub full_period: bool,
    pub compatible: bool,
}

pub struct Ranked {
    pub multiplier: u64,
    /// The least figure of merit in dimensions 2 to 8.
    pub merit: f64,
}

impl Multipliers {
    /// The multipliers up to √m are all compatible. The larger ones that are have the form ⌊m / q⌋,
    /// for each q from 2 to the number returned.
    fn last_quotient(&self) -> u64 {
        let m = self.field.modulus;
        (m / (m.isqrt() + 1)).max(1)
    }

    /// How many numbers must be tried.
    pub fn candidates(&self) -> u64 {
        let m = self.field.modulus;
        if self.compatible { m.isqrt() + self.last_quotient() - 1 } else { m - 1 }
    }

    /// The count, where a formula gives it.
    pub fn known_count(&self) -> Option<u64> {
        match (self.full_period, self.compatible) {
            (true, true) => None,
            (true, false) => Some(self.field.primitive_roots()),
            (false, _) => Some(self.candidates()),
        }
    }

    /// The multipliers in rising order, a batch at a time.
    pub fn batches(&self, progress: &Progress) -> impl Iterator<Item = Vec<u64>> {
        let (m, total) = (self.field.modulus, self.candidates());
        let direct = if self.compatible { m.isqrt() } else { total };
        (0..total.div_ceil(BATCH)).map(move |batch| {
            let indices = batch * BATCH..total.min((batch * BATCH).saturating_add(BATCH));
            progress.advance(indices.end - indices.start);
            let candidates =
                indices.into_par_iter().map(|i| if i < direct { i + 1 } else { m / (total - i + 1) });
            candidates.filter(|&a| !self.full_period || self.field.witness(a).is_none()).collect()
        })
    }
}

/// The `count` multipliers with the highest merit, best first, and the smaller first among equals.
pub fn best(multipliers: &[u64], m: u64, count: usize) -> Vec<Ranked> {
    let progress = Progress::new("ranking", Some(multipliers.len() as u64));
    let leaders: Mutex<Vec<Ranked>> = Mutex::default();
    let leaders_now = || leaders.lock().expect("nothing panics while it holds the lock");
    multipliers.par_iter().for_each(|&multiplier| {
        progress.advance(1);
        // Most multipliers fall below the leaders in a low dimension, where the test is cheap.
        let floor = leaders_now().get(count - 1).map_or(0.0, |last| last.merit);
        let lowest = |least: f64, merit: f64| (merit >= floor).then(|| least.min(merit));
        let merit = Linear::new([multiplier], m).figures().map(|figure| figure.merit).try_fold(1.0, lowest);
        if let Some(merit) = merit {
            let mut leaders = leaders_now();
            let place =
                leaders.partition_point(|other| (other.merit, multiplier) > (merit, other.multiplier));
            leaders.insert(place, Ranked { multiplier, merit });
            leaders.truncate(count);
        }
    });
    std::mem::take(&mut leaders_now())
}

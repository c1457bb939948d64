//! Multiple recursive generators: x[n] = (a1·x[n−1] + … + ak·x[n−k]) mod m.
//!
//! The state is the last k values. With a prime modulus the period reaches m^k − 1. Few or small
//! coefficients give a coarse lattice; glibc's `rand` is the case x[n−3] + x[n−31] mod 2^32.

mod fill;

use std::sync::{Arc, OnceLock};

use num_bigint::{BigInt, BigUint, Sign};

use self::fill::{ROW, Rows, add_lags};
use super::{Engine, Period, Recurrence, check_words, no_inverse};
use crate::error::Result;
use crate::math::Modulus;
use crate::math::factor::{cyclotomic_values, factor_modulus};
use crate::math::hash::SplitMix64;
use crate::math::polynomial::{Ring, gcd};
use crate::simd::Backend;

/// The period is sought only while one jump over it costs fewer multiplications than this.
const PERIOD_EFFORT: u64 = 1 << 24;
/// The same when the polynomial factors, which takes many more jumps.
const REDUCIBLE_EFFORT: u64 = 1 << 17;

#[derive(Clone)]
pub struct Mrg {
    m: Modulus,
    /// Each non-zero coefficient with the place of its value in the state, oldest first.
    terms: Arc<[(usize, u64)]>,
    /// The state twice over, so that it is always one slice.
    history: Box<[u64]>,
    oldest: usize,
    /// Worked out by the first long fill.
    rows: Arc<OnceLock<Option<Rows>>>,
}

impl Mrg {
    /// The coefficients must be below m, and the last must not be 0. The state starts at all ones.
    pub fn new(coefficients: &[u64], m: Modulus) -> Self {
        let terms = coefficients.iter().rev().copied().enumerate().filter(|term| term.1 != 0).collect();
        Self { m, terms, history: vec![1; 2 * coefficients.len()].into(), oldest: 0, rows: Arc::default() }
    }

    fn order(&self) -> usize {
        self.history.len() / 2
    }

    fn window(&self) -> &[u64] {
        &self.history[self.oldest..][..self.order()]
    }

    /// There must be as many words as coefficients, and each must be below m.
    pub(super) fn load(&mut self, words: &[u64]) {
        self.history.chunks_mut(words.len()).for_each(|half| half.copy_from_slice(words));
        self.oldest = 0;
    }

    /// Modulo a prime of m, the part of the characteristic polynomial that the state's sequence can do without.
    pub(super) fn lacking(&self, p: u64) -> Vec<u64> {
        let (k, p) = (self.order(), Modulus::new(p.into()));
        let mut characteristic = vec![0; k + 1];
        characteristic[k] = 1;
        for &(place, a) in self.terms.iter() {
            characteristic[place] = p.neg(p.reduce(a.into()));
        }
        // The sequence's series in 1/x is this polynomial over the characteristic one.
        let numerator =
            (1..=k).map(|i| p.dot(characteristic[i..].iter().copied().zip(self.window().iter().copied())));
        gcd(numerator.collect(), characteristic, p)
    }

    /// The period, if the degrees of the polynomial's factors all divide numbers that pass `wanted`.
    fn period_for_degrees(&self, effort: u64, wanted: impl Fn(usize) -> bool) -> Option<Period> {
        let k = self.order();
        let primes = factor_modulus(self.m);
        let affordable = |bits: u64| (k * k) as u64 * bits <= effort;
        if !affordable(primes.iter().map(|&(p, _)| u64::from(p.ilog2()) * k as u64).sum()) {
            return None;
        }
        let mut multiple = vec![BigUint::from(self.m)];
        for (p, _) in primes {
            // A repeated factor multiplies the period by the first power of p that reaches k.
            multiple.push(BigUint::from(p).pow((k as u64).ilog(p)));
            let values = cyclotomic_values(p, k).into_iter().zip(1..);
            multiple.extend(values.filter(|&(_, d)| wanted(d)).map(|(value, _)| value));
        }
        affordable(multiple.iter().map(BigUint::bits).sum()).then(|| Period::dividing(self, multiple))?
    }
}

impl Engine for Mrg {
    fn recurrence(&self) -> Recurrence {
        let mut a = vec![0; self.order()];
        for &(place, coefficient) in self.terms.iter() {
            a[self.order() - 1 - place] = coefficient;
        }
        Recurrence::Mrg { a, m: self.m.get() }
    }

    #[inline(always)]
    fn step(&mut self) -> u64 {
        let (k, window) = (self.order(), self.window());
        let pairs = self.terms.iter().map(|&(place, a)| (a, window[place]));
        let x = if self.m.is_power_of_two() {
            pairs.fold(0, |sum: u64, (a, x)| sum.wrapping_add(a.wrapping_mul(x))) & self.m.max()
        } else {
            self.m.dot(pairs)
        };
        self.history[self.oldest] = x;
        self.history[self.oldest + k] = x;
        self.oldest = if self.oldest + 1 == k { 0 } else { self.oldest + 1 };
        x
    }

    fn state(&self) -> Vec<u64> {
        self.window().to_vec()
    }

    fn set_state(&mut self, words: &[u64]) -> Result<()> {
        check_words(words, self.order(), |_| self.m.max())?;
        self.load(words);
        Ok(())
    }

    fn seed(&mut self, seed: u64) -> Result<()> {
        let mut source = SplitMix64(seed);
        let mut words: Vec<u64> = (0..self.order()).map(|_| self.m.reduce(source.next().into())).collect();
        // A state that shares a factor with m throughout is caught in a short cycle.
        if !words.iter().any(|&word| self.m.inverse(word).is_some()) {
            words[0] = source.next_unit(self.m);
        }
        self.load(&words);
        Ok(())
    }

    fn jump(&mut self, steps: &BigInt) -> Result<()> {
        let (k, m) = (self.order(), self.m);
        let ring = Ring { m, degree: k, terms: &self.terms };
        let base = match steps.sign() {
            Sign::Minus => ring.inverse_of_x().ok_or_else(|| no_inverse(self.terms[0].1, m))?,
            _ => vec![0, 1],
        };
        let weights = ring.pow(&base, steps.magnitude());
        let mut sequence = self.state();
        sequence.extend((1..k).map(|_| self.step()));
        let weighted = |values: &[u64]| m.dot(weights.iter().copied().zip(values.iter().copied()));
        self.load(&sequence.windows(k).map(weighted).collect::<Vec<_>>());
        Ok(())
    }

    fn period(&self) -> Option<Period> {
        let irreducible = self.period_for_degrees(PERIOD_EFFORT, |d| self.order().is_multiple_of(d));
        irreducible.or_else(|| self.period_for_degrees(REDUCIBLE_EFFORT, |_| true))
    }

    /// A state that spans all others has the period of the step itself. Modulo a prime to the first power,
    /// the period of any state is set by the factors of the polynomial that it lacks.
    fn period_key(&self) -> Vec<u64> {
        let mut key = Vec::new();
        if (self.order() as u64).pow(3) > PERIOD_EFFORT {
            // No state's period is sought.
            return key;
        }
        for (p, exponent) in factor_modulus(self.m) {
            let lacking = self.lacking(p);
            if exponent > 1 && lacking.len() > 1 {
                return [&[0], self.window()].concat();
            }
            key.push(lacking.len() as u64);
            key.extend(lacking);
        }
        key
    }

    fn fill_words(&mut self, out: &mut [u64]) {
        let (k, mut done) = (self.order(), 0);
        if self.m.is_power_of_two() && k > 3 && *self.terms == [(0, 1), (k - 3, 1)] && out.len() >= k {
            add_lags(self.window(), self.m.max(), out);
            done = out.len();
        } else if out.len() >= 2 * ROW
            && Backend::chosen().is_broad()
            && let Some(rows) = self.rows.get_or_init(|| Rows::new(k, &self.terms, self.m))
        {
            rows.fill(self.window(), out.as_chunks_mut().0);
            done = out.len() / ROW * ROW;
        }
        if done > 0 {
            self.load(&out[done - k..done]);
        }
        out[done..].fill_with(|| self.step());
    }

    fn lead_in(&self) -> u64 {
        if self.m.inverse(self.terms[0].1).is_some() { 0 } else { 64 * self.order() as u64 }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;

    use super::*;

    #[test]
    fn a_fill_matches_single_steps() {
        let mut random = SplitMix64(9);
        let moduli = [2, 3, 401, (1 << 31) - 1, 1 << 31, (1 << 32) - 5, 1 << 32, 1 << 64].map(Modulus::new);
        for (m, k) in moduli.into_iter().flat_map(|m| [1, 2, 3, 4, 5, 8, 9, 31].map(|k| (m, k))) {
            let any = (0..k).map(|_| m.reduce(random.next().into()).max(1)).collect();
            let additive = (1..=k).map(|lag| u64::from(lag == 3 || lag == k)).collect();
            for a in [any, additive, vec![m.max(); k]] {
                let mut single = Mrg::new(&a, m);
                single.load(&(0..k).map(|i| m.max() - m.reduce((i % 2) as u128)).collect::<Vec<_>>());
                let mut bulk = single.clone();
                for length in [1, k, 128, 700] {
                    let mut words = vec![0; length];
                    bulk.fill_words(&mut words);
                    assert!(words.iter().all(|&word| word == single.step()), "{a:?} modulo {m:?}");
                    assert_eq!(bulk.state(), single.state());
                }
            }
        }
    }

    /// Every state of every recurrence of order 3, walked round its cycle.
    #[test]
    fn states_with_one_key_have_one_period() {
        for m in [2u64, 3, 4, 5, 6] {
            let triple = |n: u64| [n % m, n / m % m, n / m / m];
            for a in (m * m..m * m * m).map(triple) {
                let (mut periods, mut mrg) = (HashMap::new(), Mrg::new(&a, Modulus::new(m.into())));
                for state in (0..m * m * m).map(triple) {
                    mrg.load(&state);
                    let key = mrg.period_key();
                    (0..8).for_each(|_| _ = mrg.step());
                    let start = mrg.state();
                    let period = (1..).find(|_| (mrg.step(), mrg.window()).1 == start);
                    assert_eq!(
                        *periods.entry(key).or_insert(period),
                        period,
                        "{a:?} modulo {m} at {state:?}"
                    );
                }
                // A cubic has at most eight divisors.
                assert!(m != 5 || periods.len() <= 8);
            }
        }
    }
}

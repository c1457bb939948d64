//! Discrete logarithms along the cycle of an affine map, by Pohlig-Hellman and baby-step giant-step.
//!
//! With d = f(x) − x, the n-th point is x + d·(1 + a + … + a^(n−1)). So every orbit is the orbit of
//! 0 under s ↦ a·s + 1, modulo m / gcd(d, m), and each point s there fixes a whole power of that map.

use std::collections::HashMap;

use num_integer::Integer;

use super::Modulus;
use super::affine::Affine;
use super::factor::{factor, factor_modulus};

/// The largest prime factor of a cycle's length that is worked through: 2^22 baby steps.
pub const PRIME_LIMIT: u64 = 1 << 44;
/// Tables grow to this many entries when many logarithms will share them.
const SHARED_TABLE: u64 = 450_000;

/// The subgroup of one prime order.
struct Subgroup {
    prime: u64,
    exponent: u32,
    baby_steps: HashMap<u64, u32>,
    giant_step: Affine,
}

impl Subgroup {
    fn new(generator: Affine, prime: u64, exponent: u32, queries: u64) -> Self {
        let size = prime.saturating_mul(queries).isqrt().min(SHARED_TABLE);
        let size = size.max(prime.isqrt() + 1).min(prime);
        let points = std::iter::successors(Some(0), |&s| Some(generator.apply(s)));
        let baby_steps = points.zip(0..size as u32).collect();
        Self { prime, exponent, baby_steps, giant_step: generator.pow((prime - size).into()) }
    }

    fn log(&self, mut point: u64) -> Option<u64> {
        for base in (0..self.prime).step_by(self.baby_steps.len()) {
            if let Some(&offset) = self.baby_steps.get(&point) {
                return Some(base + u64::from(offset));
            }
            point = self.giant_step.apply(point);
        }
        None
    }
}

/// Finds how many steps lead from one fixed point of a cycle to any other.
pub struct Logarithm {
    m: Modulus,
    origin: u64,
    /// The common factor of m and of every difference along the cycle.
    common: u128,
    /// Turns such a difference, divided by `common`, into a point of `base`'s orbit.
    normaliser: u64,
    base: Affine,
    length: u128,
    subgroups: Vec<Subgroup>,
}

impl Logarithm {
    /// `origin` must lie on a cycle of `map`. The error is a prime factor past [`PRIME_LIMIT`].
    pub fn new(map: Affine, origin: u64, queries: u64) -> Result<Self, u64> {
        let difference = u128::from(map.m.sub(map.apply(origin), origin));
        let common = difference.gcd(&map.m.get());
        let m = Modulus::new(map.m.get() / common);
        let base = Affine { a: m.reduce(map.a.into()), c: m.reduce(1), m };

        let mut primes = Vec::new();
        for (p, exponent) in factor_modulus(m) {
            primes.extend(std::iter::repeat_n(p, exponent as usize).chain(factor(p - 1)));
        }
        primes.sort_unstable();
        // At most m·φ(m), so below 2^128.
        let mut length: u128 = primes.iter().map(|&p| u128::from(p)).product();
        primes.retain(|&p| {
            let needed = base.pow(length / u128::from(p)).c != 0;
            if !needed {
                length /= u128::from(p);
            }
            needed
        });
        if let Some(&largest) = primes.last().filter(|&&p| p > PRIME_LIMIT) {
            return Err(largest);
        }
        let subgroups = primes.chunk_by(|p, q| p == q).map(|run| {
            let generator = base.pow(length / u128::from(run[0]));
            Subgroup::new(generator, run[0], run.len() as u32, queries)
        });
        let subgroups = subgroups.collect();
        let normaliser = m.inverse(m.reduce(difference / common)).unwrap_or(0);
        Ok(Self { m: map.m, origin, common, normaliser, base, length, subgroups })
    }

    /// The length of the cycle.
    pub fn length(&self) -> u128 {
        self.length
    }

    /// The steps from the origin to x, or `None` if x is not on the cycle.
    pub fn log(&self, x: u64) -> Option<u128> {
        let difference = u128::from(self.m.sub(x, self.origin));
        if difference % self.common != 0 {
            return None;
        }
        let m = self.base.m;
        let s = m.mul((difference / self.common) as u64, self.normaliser);
        let one = m.reduce(1);
        let target = Affine { a: m.add(m.mul(m.sub(self.base.a, one), s), one), c: s, m };

        // The answer is `known` modulo `span`; each digit multiplies the span by its prime.
        let (mut known, mut span) = (0, 1);
        for group in &self.subgroups {
            let prime = u128::from(group.prime);
            let field = Modulus::new(prime);
            for _ in 0..group.exponent {
                let rest = target.then(self.base.pow(self.length - known));
                let mut cofactor = span;
                while cofactor % prime == 0 {
                    cofactor /= prime;
                }
                let digit = group.log(rest.pow(self.length / (span / cofactor) / prime).c)?;
                let digit = field.mul(field.reduce(digit.into()), field.inverse(field.reduce(cofactor))?);
                known += span * u128::from(digit);
                span *= prime;
            }
        }
        (self.base.pow(known).c == s).then_some(known)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn matches_a_walk_for_every_small_map() {
        for value in [2u64, 9, 12, 16, 17, 30] {
            let m = Modulus::new(value.into());
            for index in 0..value.pow(3) {
                let map = Affine { a: index % value, c: index / value % value, m };
                let origin = map.pow(Affine::LEAD_IN.into()).apply(index / value / value);
                let mut cycle = vec![origin];
                while map.apply(cycle[cycle.len() - 1]) != origin {
                    cycle.push(map.apply(cycle[cycle.len() - 1]));
                }
                let table = Logarithm::new(map, origin, 1).unwrap();
                assert_eq!(table.length(), cycle.len() as u128);
                for x in 0..value {
                    let expected = cycle.iter().position(|&y| y == x).map(|n| n as u128);
                    assert_eq!(table.log(x), expected, "{map:?} from {origin} to {x}");
                }
            }
        }
    }
}

//! Factoring: complete up to 2^64, and with a fixed small effort beyond.
//!
//! Stream layouts follow from periods, and periods from these factors, so the effort must not
//! depend on time or chance. The factoring crates draw their starting points from the system.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

use super::Modulus;

/// As Miller-Rabin bases, these decide every number below 3·10^23.
const SMALL_PRIMES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
/// Past 2^64, only divisors below this are sought.
const TRIAL_LIMIT: u32 = 1 << 16;

pub fn is_prime(n: &BigUint) -> bool {
    if let Some(&p) = SMALL_PRIMES.iter().find(|&&p| (n % p).is_zero()) {
        return *n == p.into();
    }
    let minus_one = n - 1u8;
    let Some(twos) = minus_one.trailing_zeros() else { return false };
    SMALL_PRIMES.iter().all(|&base| {
        let start = BigUint::from(base).modpow(&(&minus_one >> twos), n);
        start.is_one()
            || std::iter::successors(Some(start), |x| Some(x * x % n))
                .take(twos as usize)
                .any(|x| x == minus_one)
    })
}

/// A proper divisor of a composite with no small prime factor, by Pollard's rho in Brent's form.
fn split(n: u64) -> u64 {
    let m = Modulus::new(n.into());
    let mut increment = 0;
    loop {
        increment += 1;
        let (mut x, mut anchor, mut product, mut steps) = (2, 2, 1, 0u64);
        loop {
            x = m.add(m.mul(x, x), increment);
            steps += 1;
            let next = m.mul(product, x.abs_diff(anchor));
            if next == 0 || steps % 128 == 0 {
                match if next == 0 { product } else { next }.gcd(&n) {
                    1 if next == 0 => break,
                    1 => {}
                    divisor => return divisor,
                }
            }
            product = next;
            if steps.is_power_of_two() {
                anchor = x;
            }
        }
    }
}

/// The prime factors of n ≥ 1, with repeats, smallest first.
pub fn factor(mut n: u64) -> Vec<u64> {
    let mut primes = Vec::new();
    for p in SMALL_PRIMES {
        while n.is_multiple_of(p) {
            primes.push(p);
            n /= p;
        }
    }
    let mut pending = vec![n];
    while let Some(n) = pending.pop().filter(|&n| n > 1) {
        if is_prime(&n.into()) {
            primes.push(n);
        } else {
            let divisor = split(n);
            pending.extend([divisor, n / divisor]);
        }
    }
    primes.sort_unstable();
    primes
}

/// Each prime of m with its exponent.
pub fn factor_modulus(m: Modulus) -> Vec<(u64, u32)> {
    match u64::try_from(m.get()) {
        Ok(n) => factor(n).chunk_by(|p, q| p == q).map(|run| (run[0], run.len() as u32)).collect(),
        Err(_) => vec![(2, 64)],
    }
}

/// Factors of n ≥ 1, with repeats. All are prime, except perhaps one that is past 2^64.
pub fn factor_partly(mut n: BigUint) -> Vec<BigUint> {
    let mut factors = Vec::new();
    let mut divisor = 2;
    while n.bits() > 64 && divisor < TRIAL_LIMIT {
        if (&n % divisor).is_zero() {
            factors.push(divisor.into());
            n /= divisor;
        } else {
            divisor += 1 + divisor % 2;
        }
    }
    match n.to_u64() {
        Some(small) => factors.extend(factor(small).into_iter().map(BigUint::from)),
        None => factors.push(n),
    }
    factors
}

/// The cyclotomic values Φ_1(p) … Φ_k(p). Those whose index divides d multiply to p^d − 1.
pub fn cyclotomic_values(p: u64, k: usize) -> Vec<BigUint> {
    let mut values: Vec<BigUint> = Vec::with_capacity(k);
    for d in 1..=k {
        let earlier: BigUint = (1..d).filter(|e| d % e == 0).map(|e| &values[e - 1]).product();
        values.push((BigUint::from(p).pow(d as u32) - 1u8) / earlier);
    }
    values
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn small_numbers_match_trial_division() {
        for n in (1..3000).chain((41..200).flat_map(|p| [p * p, p * p * p, p * (p + 2)])) {
            let (mut rest, mut expected, mut d) = (n, vec![], 2);
            while rest > 1 {
                if rest % d == 0 {
                    expected.push(d);
                    rest /= d;
                } else {
                    d += 1;
                }
            }
            assert_eq!(factor(n), expected);
        }
    }

    #[test]
    fn large_numbers_match_known_factors() {
        assert_eq!(factor((1 << 63) - 26), [2, 3, 3, 3, 3, 17, 23, 319279, 456065899]);
        assert_eq!(factor(4294967087 * 4294944443), [4294944443, 4294967087]);
        assert_eq!(factor(4294967291 * 4294967291), [4294967291, 4294967291]);
        // A strong pseudoprime to every prime base up to 31.
        assert_eq!(factor(3825123056546413051), [149491, 747451, 34233211]);
        assert!(is_prime(&((BigUint::one() << 127) - 1u8)));
    }
}

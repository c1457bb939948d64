//! Small pieces of number theory.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_modular::{ModularInteger, ModularPow, MontgomeryInt};
use num_prime::detail::SmallMint;
use num_prime::factor::pollard_rho;
use num_prime::{PrimalityTestConfig, nt_funcs};
use num_traits::{One, ToPrimitive, Zero};

/// Steps of Pollard's rho up to 128 bits. They find most factors below 2^42 in a fraction of a second.
const RHO_STEPS: u64 = 1 << 22;

pub fn is_prime(n: impl Into<BigUint>) -> bool {
    nt_funcs::is_prime(&n.into(), Some(PrimalityTestConfig::bpsw())).probably()
}

/// Each prime of 1 ≤ n ≤ 2^64 with its exponent.
pub fn prime_powers(n: u128) -> Vec<(u128, u32)> {
    nt_funcs::factorize128(n).into_iter().map(|(p, e)| (p, e as u32)).collect()
}

/// Factors of n ≥ 1, with repeats. The effort is bounded, so some past 2^64 may be composite.
pub fn factor_partly(n: &BigUint) -> Vec<BigUint> {
    if let Some(small) = n.to_u64() {
        let repeated = |(p, e): (u128, u32)| vec![BigUint::from(p); e as usize];
        return prime_powers(small.into()).into_iter().flat_map(repeated).collect();
    }
    if is_prime(n.clone()) {
        return vec![n.clone()];
    }

    let small = nt_funcs::primes(1000).into_iter().find(|&p| (n % p).is_zero()).map(BigUint::from);
    match small.or_else(|| rho(n)) {
        Some(divisor) => [factor_partly(&divisor), factor_partly(&(n / divisor))].concat(),
        None => vec![n.clone()],
    }
}

/// A proper divisor of an odd composite, if one turns up in time.
fn rho(n: &BigUint) -> Option<BigUint> {
    let Some(narrow) = n.to_u128() else {
        let steps = RHO_STEPS / (2 * n.bits().div_ceil(64).pow(2));
        return pollard_rho(n, 2u8.into(), 1u8.into(), steps as usize).0;
    };
    let start = MontgomeryInt::new(2, &narrow);
    let (divisor, _) =
        pollard_rho(&SmallMint::from(narrow), start.into(), start.convert(1).into(), RHO_STEPS as usize);
    divisor.map(|divisor| divisor.value().into())
}

/// Carmichael's function: the longest period of any multiplier modulo m ≤ 2^64.
pub fn carmichael(m: u128) -> u128 {
    let order = |(p, e): (u128, u32)| if p == 2 && e > 2 { 1 << (e - 2) } else { (p - 1) * p.pow(e - 1) };
    prime_powers(m).into_iter().map(order).fold(1, |all, order| all.lcm(&order))
}

/// The multiplicative group modulo a prime.
pub struct Field {
    pub modulus: u64,
    /// The primes of modulus − 1.
    primes: Vec<u64>,
}

impl Field {
    /// `None` unless the modulus is prime.
    pub fn new(modulus: u128) -> Option<Self> {
        let modulus = u64::try_from(modulus).ok().filter(|&m| nt_funcs::is_prime64(m))?;
        Some(Self { modulus, primes: nt_funcs::factorize64(modulus - 1).into_keys().collect() })
    }

    /// A prime q with a^((m − 1)/q) = 1, which shows that a is no primitive root.
    pub fn witness(&self, a: u64) -> Option<u64> {
        let m = self.modulus;
        self.primes.iter().copied().find(|q| a.powm((m - 1) / q, &m) == 1)
    }

    /// Euler's totient of m − 1.
    pub fn primitive_roots(&self) -> u64 {
        self.primes.iter().fold(self.modulus - 1, |count, p| count / p * (p - 1))
    }
}

/// The residue of least magnitude.
pub fn centred(x: &BigInt, m: &BigInt) -> BigInt {
    let x = x.mod_floor(m);
    if &x * 2 > *m { x - m } else { x }
}

/// The base-2 logarithm of a positive number of any size.
pub fn log2(n: &BigUint) -> f64 {
    let shift = n.bits().saturating_sub(64);
    (n >> shift).to_f64().unwrap_or(f64::NAN).log2() + shift as f64
}

/// A number for people: near a power of two it is written as one, and if very long it is rounded.
pub fn readable(n: &BigUint) -> String {
    match n.bits() {
        ..=16 => n.to_string(),
        bits if n.count_ones() == 1 => format!("2^{}", bits - 1),
        bits if n.count_ones() == bits => format!("2^{bits} - 1"),
        17..=64 => n.to_string(),
        _ => format!("about 2^{:.1}", log2(n)),
    }
}

pub fn coprime(a: impl Into<BigUint>, b: impl Into<BigUint>) -> bool {
    a.into().gcd(&b.into()).is_one()
}

//! The period, with more effort at factoring than the library spends.

use num_bigint::{BigInt, BigUint};
use simrng::{Generator, Recurrence};

use super::integers::{coprime, factor_partly, is_prime};

pub struct Period {
    pub steps: BigUint,
    /// False if a factor could not be split. The true period then divides `steps`, and almost
    /// surely equals it.
    pub exact: bool,
}

/// The multiplier that shares a factor with the modulus, if one does: a step then loses information.
pub fn lossy_multiplier(recurrence: &Recurrence) -> Option<(u64, u128)> {
    match recurrence {
        Recurrence::Lcg { a, m, .. } => Some((*a, *m)),
        Recurrence::Mrg { a, m } => Some((*a.last()?, *m)),
        _ => None,
    }
    .filter(|&(a, m)| !coprime(a, m))
}

/// The generator after any steps that lead into its cycle.
pub fn on_cycle(generator: &Generator) -> Generator {
    let mut moved = generator.clone();
    if lossy_multiplier(&generator.recurrence()).is_some() {
        // Each word can lose a prime factor of the modulus at most 64 times.
        for _ in 0..64 * generator.state().len() {
            moved.raw();
        }
    }
    moved
}

/// The modulus of the Lehmer generator that an MWC is equal to.
pub fn mwc_modulus(a: u64, m: u128) -> BigUint {
    BigUint::from(m) * a - 1u8
}

/// `None` where even a multiple of the period is out of reach.
pub fn period(generator: &Generator) -> Option<Period> {
    let (multiple, doubtful) = match (generator.period(), generator.recurrence()) {
        (Some(period), _) => (period.steps, period.unfactored),
        (None, Recurrence::Mwc { a, m }) => {
            let parts = totient_parts(&mwc_modulus(a, m))?;
            (parts.iter().product(), parts)
        }
        _ => return None,
    };
    let start = on_cycle(generator);
    let returns_after = |steps: &BigUint| {
        let mut probe = start.clone();
        probe.advance_by(&BigInt::from(steps.clone())).is_ok() && probe.state() == start.state()
    };
    let mut period = Period { steps: multiple, exact: true };
    for factor in doubtful.iter().flat_map(factor_partly) {
        let shorter = &period.steps / &factor;
        if &shorter * &factor == period.steps && returns_after(&shorter) {
            period.steps = shorter;
        } else {
            period.exact &= is_prime(factor);
        }
    }
    Some(period)
}

/// Numbers whose product is Euler's totient of n, if n can be factored.
fn totient_parts(n: &BigUint) -> Option<Vec<BigUint>> {
    let primes = factor_partly(n);
    let part = |(i, p): (usize, &BigUint)| {
        is_prime(p.clone()).then(|| if primes[..i].contains(p) { p.clone() } else { p - 1u8 })
    };
    primes.iter().enumerate().map(part).collect()
}

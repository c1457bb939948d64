//! An LCG as its output shows it.

use num_bigint::BigInt;
use num_integer::Integer;
use simrng::{Generator, Recurrence};

use super::period::on_cycle;

/// How many draws are compared to learn how the output depends on the state.
const PROBES: usize = 64;

/// x ← (a·x + c) mod m, where the output is close to x / m.
#[derive(Clone)]
pub struct Lcg {
    pub a: BigInt,
    pub c: BigInt,
    /// Less than the generator's modulus if the top bits of the state never reach the output.
    pub m: BigInt,
    /// A state on the cycle.
    pub x: BigInt,
}

impl Lcg {
    /// `None` for other families.
    pub fn of(generator: &Generator) -> Option<Self> {
        let Recurrence::Lcg { a, c, mut m } = generator.recurrence() else { return None };
        let start = on_cycle(generator);
        let x = u128::from(start.state()[0]);
        let outputs = |x: u128| {
            let mut probe = start.clone();
            probe.set_state(&[x as u64]).ok()?;
            Some([(); PROBES].map(|()| probe.raw()))
        };
        let shows_fewer_bits = u128::from(generator.raw_range().1) < m - 1;
        while shows_fewer_bits && m.is_power_of_two() && m > 2 && outputs(x) == outputs(x ^ (m / 2)) {
            m /= 2;
        }
        Some(Self { a: a.into(), c: c.into(), m: m.into(), x: (x % m).into() })
    }

    pub fn step(&self, x: &BigInt) -> BigInt {
        (&self.a * x + &self.c) % &self.m
    }

    /// The map of two steps.
    pub fn doubled(&self) -> Self {
        Self { a: self.a.pow(2) % &self.m, c: self.step(&self.c), ..self.clone() }
    }

    /// The largest divisor of m modulo which the state never changes.
    pub fn stride(&self) -> BigInt {
        (self.step(&self.x) - &self.x).gcd(&self.m)
    }
}

/// Whether the output is the leading part of the state. GPSS takes digits from elsewhere.
pub fn shows_its_state(generator: &Generator) -> bool {
    generator.entry().name() != "gpss"
}

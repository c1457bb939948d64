//! The maps x ↦ a·x + c modulo m, and their powers.

use num_bigint::{BigInt, BigUint, Sign};

use super::Modulus;
use super::factor::factor_modulus;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Affine {
    pub a: u64,
    pub c: u64,
    pub m: Modulus,
}

impl Affine {
    /// An orbit reaches its cycle within this many steps: no prime divides m more often.
    pub const LEAD_IN: u64 = 64;

    pub fn identity(m: Modulus) -> Self {
        Self { a: m.reduce(1), c: 0, m }
    }

    #[inline]
    pub fn apply(self, x: u64) -> u64 {
        self.m.reduce(u128::from(self.a) * u128::from(x) + u128::from(self.c))
    }

    /// This map followed by `next`.
    pub fn then(self, next: Self) -> Self {
        Self { a: self.m.mul(self.a, next.a), c: next.apply(self.c), m: self.m }
    }

    pub fn inverse(self) -> Option<Self> {
        let a = self.m.inverse(self.a)?;
        Some(Self { a, c: self.m.neg(self.m.mul(a, self.c)), m: self.m })
    }

    pub fn pow(self, n: u128) -> Self {
        self.power_by_bits((0..128 - n.leading_zeros()).map(|bit| n >> bit & 1 == 1))
    }

    /// The power for any integer; `None` if it is negative and there is no inverse.
    pub fn pow_signed(self, n: &BigInt) -> Option<Self> {
        let base = if n.sign() == Sign::Minus { self.inverse()? } else { self };
        Some(base.power_by_bits((0..n.bits()).map(|bit| n.magnitude().bit(bit))))
    }

    fn power_by_bits(mut self, lowest_first: impl Iterator<Item = bool>) -> Self {
        let mut power = Self::identity(self.m);
        for bit in lowest_first {
            if bit {
                power = power.then(self);
            }
            self = self.then(self);
        }
        power
    }

    /// Numbers whose product is a multiple of every cycle's length: m, and p − 1 for each prime p of m.
    pub fn cycle_multiple(self) -> Vec<BigUint> {
        let units = factor_modulus(self.m).into_iter().map(|(p, _)| BigUint::from(p - 1));
        units.chain([self.m.into()]).collect()
    }
}

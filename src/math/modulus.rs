//! Arithmetic modulo any m from 1 to 2^64.

use num_bigint::BigUint;
use num_integer::Integer;

/// A modulus, held as its largest residue so that 2^64 fits. Operands must be residues.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Modulus {
    max: u64,
}

impl Modulus {
    pub const fn new(m: u128) -> Self {
        assert!(m >= 1 && m <= 1 << 64);
        Self { max: (m - 1) as u64 }
    }

    pub const fn get(self) -> u128 {
        self.max as u128 + 1
    }

    pub const fn max(self) -> u64 {
        self.max
    }

    pub const fn is_power_of_two(self) -> bool {
        self.max & self.max.wrapping_add(1) == 0
    }

    #[inline]
    pub fn reduce(self, x: u128) -> u64 {
        if self.is_power_of_two() { x as u64 & self.max } else { (x % self.get()) as u64 }
    }

    #[inline(always)]
    pub fn add(self, x: u64, y: u64) -> u64 {
        let room = self.max - y;
        std::hint::select_unpredictable(x > room, x.wrapping_sub(room).wrapping_sub(1), x.wrapping_add(y))
    }

    #[inline]
    pub fn neg(self, x: u64) -> u64 {
        if x == 0 { 0 } else { self.max - x + 1 }
    }

    #[inline]
    pub fn sub(self, x: u64, y: u64) -> u64 {
        self.add(x, self.neg(y))
    }

    #[inline]
    pub fn mul(self, x: u64, y: u64) -> u64 {
        self.reduce(u128::from(x) * u128::from(y))
    }

    /// The sum of the pairs' products, reduced once.
    #[inline]
    pub fn dot(self, pairs: impl Iterator<Item = (u64, u64)>) -> u64 {
        let (mut sum, mut carries) = (0u128, 0u64);
        for (x, y) in pairs {
            let (next, carry) = sum.overflowing_add(u128::from(x) * u128::from(y));
            sum = next;
            carries += u64::from(carry);
        }
        if carries != 0 {
            let high = self.reduce(u128::from(carries) << 64 | sum >> 64);
            sum = u128::from(high) << 64 | u128::from(sum as u64);
        }
        self.reduce(sum)
    }

    pub fn pow(self, base: u64, exponent: u64) -> u64 {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(self.reduce(1), |power, bit| {
            let square = self.mul(power, power);
            if exponent >> bit & 1 == 1 { self.mul(square, base) } else { square }
        })
    }

    /// The inverse of x, if x is coprime to the modulus.
    pub fn inverse(self, x: u64) -> Option<u64> {
        let m = self.get() as i128;
        let bezout = i128::from(x).extended_gcd(&m);
        (bezout.gcd == 1).then(|| bezout.x.rem_euclid(m) as u64)
    }
}

impl From<Modulus> for BigUint {
    fn from(m: Modulus) -> Self {
        m.get().into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_big_integers_at_the_edges() {
        for value in [2, 401, (1 << 31) - 1, 1 << 32, (1 << 63) - 25, (1 << 64) - 59, 1 << 64] {
            let (m, big) = (Modulus::new(value), BigUint::from(value));
            let edges = [0, 1, m.max() / 2, m.max() - 1, m.max()];
            for (x, y) in edges.into_iter().flat_map(|x| edges.map(|y| (x, y))) {
                let product = BigUint::from(x) * y;
                assert_eq!(BigUint::from(m.add(x, y)), (BigUint::from(x) + y) % &big);
                assert_eq!(BigUint::from(m.sub(x, y)), (&big + x - y) % &big);
                assert_eq!(BigUint::from(m.mul(x, y)), &product % &big);
                assert_eq!(BigUint::from(m.dot([(x, y); 9].into_iter())), product * 9u8 % &big);
                assert_eq!(BigUint::from(m.pow(x, y)), BigUint::from(x).modpow(&y.into(), &big));
                let inverse = m.inverse(x).map(BigUint::from);
                assert_eq!(inverse, BigUint::from(x).modinv(&big));
            }
        }
    }
}

//! Polynomials modulo m and a monic polynomial. Coefficients run from the constant term up.

use num_bigint::BigUint;

use super::Modulus;

/// The ring in which x^degree equals the sum of c·x^i over the `(i, c)` of `terms`.
pub struct Ring<'a> {
    pub m: Modulus,
    pub degree: usize,
    pub terms: &'a [(usize, u64)],
}

impl Ring<'_> {
    /// The product of two non-empty polynomials, with at most `degree` coefficients.
    pub fn mul(&self, f: &[u64], g: &[u64]) -> Vec<u64> {
        let m = self.m;
        let coefficient = |n: usize| {
            let low = (n + 1).saturating_sub(g.len());
            m.dot(f[low..].iter().copied().zip(g[..=n - low].iter().rev().copied()))
        };
        let mut product: Vec<u64> = (0..f.len() + g.len() - 1).map(coefficient).collect();
        for n in (self.degree..product.len()).rev() {
            for &(i, c) in self.terms {
                let at = n - self.degree + i;
                product[at] = m.add(product[at], m.mul(c, product[n]));
            }
        }
        product.truncate(self.degree);
        product
    }

    pub fn pow(&self, base: &[u64], n: &BigUint) -> Vec<u64> {
        (0..n.bits()).rev().fold(vec![1], |power, bit| {
            let square = self.mul(&power, &power);
            if n.bit(bit) { self.mul(&square, base) } else { square }
        })
    }

    /// 1/x, which exists when the constant term is coprime to m.
    pub fn inverse_of_x(&self) -> Option<Vec<u64>> {
        let &(_, constant) = self.terms.iter().find(|term| term.0 == 0)?;
        let scale = self.m.inverse(constant)?;
        let mut inverse = vec![0; self.degree];
        inverse[self.degree - 1] = scale;
        for &(i, c) in self.terms.iter().filter(|term| term.0 > 0) {
            inverse[i - 1] = self.m.neg(self.m.mul(c, scale));
        }
        Some(inverse)
    }
}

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

/// The monic greatest common divisor, modulo a prime. Not both may be 0.
pub fn gcd(mut f: Vec<u64>, mut g: Vec<u64>, p: Modulus) -> Vec<u64> {
    let trim = |f: &mut Vec<u64>| f.truncate(f.iter().rposition(|&c| c != 0).map_or(0, |top| top + 1));
    let leading_inverse = |f: &[u64]| f.last().and_then(|&top| p.inverse(top));
    trim(&mut f);
    trim(&mut g);
    while let Some(inverse) = leading_inverse(&g) {
        while let Some(shift) = f.len().checked_sub(g.len()) {
            let quotient = p.mul(f[f.len() - 1], inverse);
            f[shift..].iter_mut().zip(&g).for_each(|(to, &c)| *to = p.sub(*to, p.mul(quotient, c)));
            trim(&mut f);
        }
        std::mem::swap(&mut f, &mut g);
    }
    let inverse = leading_inverse(&f).unwrap_or(0);
    f.into_iter().map(|c| p.mul(c, inverse)).collect()
}

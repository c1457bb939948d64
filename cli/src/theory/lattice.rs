//! Integer lattices: exact LLL reduction, and the shortest vector by enumeration.
//!
//! The reduction is de Weger's integral form (Cohen, "A Course in Computational Algebraic Number
//! Theory", algorithm 2.6.7), so nothing is rounded, whatever the size of the modulus.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

pub type Vector = Vec<BigInt>;

/// The enumeration prunes in doubles, whose error on a reduced basis is near 10^−15. It looks this
/// much further than it must, and compares what it finds in integers.
const SLACK: f64 = 1e-6;

pub fn dot(u: &[BigInt], v: &[BigInt]) -> BigInt {
    u.iter().zip(v).map(|(x, y)| x * y).sum()
}

pub fn taxicab(v: &[BigInt]) -> BigInt {
    v.iter().map(Signed::abs).sum()
}

/// A quotient to 64 binary places. One too large to matter is capped, so that it stays finite.
fn ratio(numerator: &BigInt, denominator: &BigInt) -> f64 {
    let scaled: BigInt = (numerator << 64u8) / denominator;
    (scaled.to_f64().unwrap_or(f64::INFINITY) / 2f64.powi(64)).min(1e100)
}

/// A reduced basis that grows a vector at a time.
pub struct Lattice {
    basis: Vec<Vector>,
    /// `gram[i]` is the Gram determinant of the first i vectors.
    gram: Vec<BigInt>,
    /// `lambda[i][j] / gram[j + 1]` is the Gram-Schmidt coefficient μ(i, j), for j < i.
    lambda: Vec<Vec<BigInt>>,
}

impl Lattice {
    pub fn new() -> Self {
        Self { basis: Vec::new(), gram: vec![BigInt::one()], lambda: Vec::new() }
    }

    pub fn basis(&self) -> &[Vector] {
        &self.basis
    }

    /// Adds a vector, which must be independent of the others. They are padded with zeros to its length.
    pub fn push(&mut self, vector: Vector) {
        self.basis.iter_mut().for_each(|old| old.resize(vector.len(), BigInt::zero()));
        let last = self.basis.len();
        let mut row: Vec<BigInt> = Vec::with_capacity(last + 1);
        for j in 0..=last {
            let other = if j < last { &self.lambda[j] } else { &row };
            let product = dot(&vector, self.basis.get(j).unwrap_or(&vector));
            let entry =
                (0..j).fold(product, |u, i| (&self.gram[i + 1] * u - &row[i] * &other[i]) / &self.gram[i]);
            row.push(entry);
        }
        self.gram.extend(row.pop());
        self.lambda.push(row);
        self.basis.push(vector);

        let mut k = last.max(1);
        while k <= last {
            self.shorten(k, k - 1);
            let swapped = &self.gram[k + 1] * &self.gram[k - 1] + self.lambda[k][k - 1].pow(2);
            if &swapped * 100u8 < self.gram[k].pow(2) * 99u8 {
                self.swap(k, swapped / &self.gram[k]);
                k = (k - 1).max(1);
            } else {
                (0..k - 1).rev().for_each(|l| self.shorten(k, l));
                k += 1;
            }
        }
    }

    /// Takes the nearest multiple of vector l from vector k.
    fn shorten(&mut self, k: usize, l: usize) {
        let scale = &self.gram[l + 1];
        let multiple = (&self.lambda[k][l] + (scale >> 1u8)).div_floor(scale);
        if multiple.is_zero() {
            return;
        }
        self.lambda[k][l] -= &multiple * scale;
        for rows in [&mut self.basis, &mut self.lambda] {
            let (earlier, later) = rows.split_at_mut(k);
            later[0].iter_mut().zip(&earlier[l]).for_each(|(x, y)| *x -= &multiple * y);
        }
    }

    /// Exchanges vectors k − 1 and k, after which `gram[k]` is `determinant`.
    fn swap(&mut self, k: usize, determinant: BigInt) {
        self.basis.swap(k - 1, k);
        let link = self.lambda[k].pop().unwrap_or_default();
        self.lambda.swap(k - 1, k);
        for row in &mut self.lambda[k + 1..] {
            let old = std::mem::take(&mut row[k]);
            row[k] = (&self.gram[k + 1] * &row[k - 1] - &link * &old) / &self.gram[k];
            row[k - 1] = (&determinant * old + &link * &row[k]) / &self.gram[k + 1];
        }
        self.lambda[k].push(link);
        self.gram[k] = determinant;
    }

    /// A shortest vector other than 0. Among equals it has the least taxicab length, and its last
    /// non-zero entry is positive.
    pub fn shortest(&self) -> Vector {
        let quotients =
            |row: &Vec<BigInt>| row.iter().zip(&self.gram[1..]).map(|(l, d)| ratio(l, d)).collect();
        let mut search = Search {
            basis: &self.basis,
            mu: self.lambda.iter().map(quotients).collect(),
            heights: self.gram.windows(2).map(|d| ratio(&d[1], &(&d[0] * &self.gram[1]))).collect(),
            weights: vec![0; self.basis.len()],
            best: self.basis[0].clone(),
        };
        search.descend(self.basis.len(), 0.0);
        let mut best = search.best;
        if best.iter().rfind(|x| !x.is_zero()).is_some_and(Signed::is_negative) {
            best.iter_mut().for_each(|x| *x = -&*x);
        }
        best
    }
}

/// Fincke and Pohst's walk over every vector that is no longer than the first of the basis.
struct Search<'a> {
    basis: &'a [Vector],
    mu: Vec<Vec<f64>>,
    /// The squared Gram-Schmidt lengths, with the first as the unit.
    heights: Vec<f64>,
    weights: Vec<i64>,
    best: Vector,
}

impl Search<'_> {
    /// The weights from `fixed` up are chosen, and contribute `length` to the squared length.
    fn descend(&mut self, fixed: usize, length: f64) {
        let Some(level) = fixed.checked_sub(1) else { return self.compare() };
        let chosen = fixed..self.weights.len();
        let centre: f64 = chosen.clone().map(|j| -self.mu[j][level] * self.weights[j] as f64).sum();
        let reach = ((1.0 + SLACK - length).max(0.0) / self.heights[level]).sqrt();
        // Of v and −v, only the one whose leading weight is positive is visited.
        let leads = self.weights[chosen].iter().all(|&weight| weight == 0);
        let lowest = if leads { i64::from(level == 0) } else { (centre - reach).ceil() as i64 };
        for weight in lowest..=(centre + reach).floor() as i64 {
            self.weights[level] = weight;
            self.descend(level, length + (weight as f64 - centre).powi(2) * self.heights[level]);
        }
    }

    fn compare(&mut self) {
        let entry = |i: usize| self.basis.iter().zip(&self.weights).map(|(b, &weight)| &b[i] * weight).sum();
        let vector: Vector = (0..self.best.len()).map(entry).collect();
        let size = |v: &[BigInt]| (dot(v, v), taxicab(v));
        if size(&vector) < size(&self.best) {
            self.best = vector;
        }
    }
}

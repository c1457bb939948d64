//! Doubles from an LCG whose modulus is a power of two.
//!
//! Each lane holds its state shifted to the top of 64 bits. Before AVX-512, no vector unit both multiplies and
//! converts such words, so there it is held as two halves: the form that both jobs need.

use crate::generators::output::BELOW_ONE;
use crate::simd::{Kernel, Simd};

const VECTORS: usize = 4;
/// Lengths must be multiples of this, which is a row of whole words.
pub const ROW: usize = 64;
/// The low halves of these doubles' bits count in units of 2^−32 and of 2^−64.
const HIGH: f64 = (1 << 20) as f64;
const LOW: f64 = 1.0 / (1 << 12) as f64;

/// Fills `out` with the bits of (x + bias) / 2^bits for the states after x, and gives the last state.
pub struct Fractions<'a> {
    pub a: u64,
    pub c: u64,
    pub bits: u32,
    /// 0 or ½.
    pub bias: f64,
    pub x: u64,
    pub out: &'a mut [u64],
}

impl Kernel for Fractions<'_> {
    type Output = u64;

    #[inline(always)]
    fn run<S: Simd>(self, s: S) -> u64 {
        let spare = 64 - self.bits;
        let whole = S::WIDE && (spare > 0 || self.bias == 0.0);
        let width = if whole { ROW } else { VECTORS * S::LANES };
        // The first row, and the map from each row to the next.
        let (mut row, mut a, mut c) = ([0; ROW], 1u64, 0u64);
        for x in &mut row[..width] {
            (a, c) = (a.wrapping_mul(self.a), c.wrapping_mul(self.a).wrapping_add(self.c << spare));
            *x = a.wrapping_mul(self.x << spare).wrapping_add(c);
        }
        if whole {
            // The bias rides along as the bit below the state.
            let half = if self.bias == 0.0 { 0 } else { 1 << (spare - 1) };
            // Opaque, or the compiler would take the bias off and put it back at each step.
            let c = std::hint::black_box(c.wrapping_add(half).wrapping_sub(a.wrapping_mul(half)));
            return whole_words(a, c, row.map(|x| x | half), self.out) >> spare;
        }
        // The upper bits of each half are of no account.
        let mut lanes = [[s.splat_word(0); 2]; VECTORS];
        for (index, lane) in lanes.iter_mut().enumerate() {
            let x = s.load_words(&row[index * S::LANES..]);
            *lane = [x, s.shift_right(x, 32)];
        }

        let (a_low, a_high, c) = (s.splat_word(a), s.splat_word(a >> 32), s.splat_word(c));
        let excess = s.splat(LOW - self.bias * f64::from_bits(u64::from(1023 - self.bits) << 52));
        let (rows, last) = self.out.split_at_mut(self.out.len() - width);
        for out in rows.chunks_exact_mut(width) {
            for (index, lane) in lanes.iter_mut().enumerate() {
                let [low, high] = *lane;
                s.store(fraction(s, *lane, excess), &mut out[index * S::LANES..]);
                let sum = s.add_words(s.mul_low(low, a_low), c);
                let crossed = s.add_words(s.mul_low(low, a_high), s.mul_low(high, a_low));
                *lane = [sum, s.add_words(crossed, s.shift_right(sum, 32))];
            }
        }
        for (index, &lane) in lanes.iter().enumerate() {
            s.store(fraction(s, lane, excess), &mut last[index * S::LANES..]);
        }
        s.store(lanes[VECTORS - 1][0], &mut row);
        s.store(lanes[VECTORS - 1][1], &mut row[S::LANES..]);
        (row[2 * S::LANES - 1] << 32 | row[S::LANES - 1] & 0xffff_ffff) >> spare
    }
}

/// Fills `out` with the bits of each word over 2^64, from a first row on, and gives the last word.
#[inline(always)]
fn whole_words(a: u64, c: u64, mut row: [u64; ROW], out: &mut [u64]) -> u64 {
    let mut last = 0;
    for out in out.as_chunks_mut::<ROW>().0 {
        last = row[ROW - 1];
        for (x, to) in row.iter_mut().zip(out) {
            *to = (*x as f64 / (1u128 << 64) as f64).to_bits().min(BELOW_ONE.to_bits());
            *x = x.wrapping_mul(a).wrapping_add(c);
        }
    }
    last
}

/// Both terms are exact, so their sum is rounded once.
#[inline(always)]
fn fraction<S: Simd>(s: S, [low, high]: [S::Words; 2], excess: S::Floats) -> S::Words {
    let high = s.sub(s.with_bits(s.low_under(high, s.bits(s.splat(HIGH)))), s.splat(HIGH));
    let low = s.sub(s.with_bits(s.low_under(low, s.bits(s.splat(LOW)))), excess);
    s.bits(s.min(s.add(high, low), s.splat(BELOW_ONE)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::hash::SplitMix64;
    use crate::simd::Backend;

    #[test]
    fn every_backend_matches_a_conversion_of_wide_integers() {
        let mut random = SplitMix64(3);
        for (backend, bits) in
            Backend::available().flat_map(|backend| (33..=64).map(move |bits| (backend, bits)))
        {
            let mask = u64::MAX >> (64 - bits);
            // The second counts through the largest states and then the smallest.
            for [a, c, x] in [[(); 3].map(|()| random.next() & mask), [1, 1, mask - 40]] {
                for halves in [0, 1] {
                    let (mut out, mut expected) = ([0; 3 * ROW], x);
                    let end =
                        backend.run(Fractions { a, c, bits, bias: halves as f64 / 2.0, x, out: &mut out });
                    for u in out.map(f64::from_bits) {
                        expected = expected.wrapping_mul(a).wrapping_add(c) & mask;
                        let exact = (2 * u128::from(expected) + halves) as f64 / (2u128 << bits) as f64;
                        assert_eq!(u, exact.min(BELOW_ONE), "{backend:?} at {expected} of {bits} bits");
                    }
                    assert_eq!(end, expected);
                }
            }
        }
    }
}

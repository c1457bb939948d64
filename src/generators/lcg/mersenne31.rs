//! Lehmer generators modulo 2^31 − 1, where a shift and an addition reduce a product.

use crate::simd::{Backend, Kernel, Simd, end_streaming};

pub const MODULUS: u64 = (1 << 31) - 1;
/// Enough independent steps to hide the latency of a vector multiplication.
pub const VECTOR_LANES: usize = 64;
/// 1/m as the sum of two doubles: its binary expansion is 2^−31 + 2^−62 + 2^−93 + …
const INVERSE_HIGH: f64 = 1.0 / (1u64 << 31) as f64;
const INVERSE_LOW: f64 = INVERSE_HIGH / MODULUS as f64;
/// Below this length the lanes cost more to start than they save.
const SHORTEST: usize = 32;
/// From 32 MiB on the array will not stay cached, so its old contents are not worth reading in.
const PAST_THE_CACHES: usize = 1 << 22;

/// x·y mod m, for x and y below m.
#[inline(always)]
pub fn mul(x: u64, y: u64) -> u64 {
    let product = x * y;
    let folded = (product & MODULUS) + (product >> 31);
    folded.min(folded.wrapping_sub(MODULUS))
}

/// `mul` with the shortest chain from x to the result. The subtraction is left to a branch, which
/// is seldom taken if the multiplier is small: for 48271, once in 10^5 steps.
#[cfg(feature = "capi")]
#[inline(always)]
pub fn mul_small(a: u64, x: u64) -> u64 {
    #[cold]
    fn wrapped(folded: u64) -> u64 {
        // Opaque, or the compiler would turn the branch back into a conditional move.
        folded - std::hint::black_box(MODULUS)
    }
    let product = a * x;
    let folded = (product & MODULUS) + (product >> 31);
    if folded < MODULUS { folded } else { wrapped(folded) }
}

/// x / m, by true division as Park and Geyer have it.
#[inline(always)]
pub fn ratio(x: u64) -> f64 {
    f64::from(x as i32) / MODULUS as f64
}

/// The same bits as `ratio` for every state, which a test checks one by one.
#[inline(always)]
fn ratios<S: Simd>(s: S, x: S::Words) -> S::Words {
    let x = s.to_floats(x);
    s.bits(if S::FUSED {
        s.mul_add(x, s.splat(INVERSE_HIGH), s.mul(x, s.splat(INVERSE_LOW)))
    } else {
        s.div(x, s.splat(MODULUS as f64))
    })
}

#[inline(always)]
fn fill_singly<const RATIO: bool>(a: u64, mut x: u64, out: &mut [u64]) -> u64 {
    for word in out {
        x = mul(a, x);
        *word = if RATIO { ratio(x).to_bits() } else { x };
    }
    x
}

/// Fills `out` with the states after x, or with the bits of their ratios, and returns the last
/// state. `jump` is a^`VECTOR_LANES`.
pub fn fill<const RATIO: bool>(backend: Backend, a: u64, jump: u64, x: u64, out: &mut [u64]) -> u64 {
    if out.len() < SHORTEST {
        return fill_singly::<RATIO>(a, x, out);
    }
    // A store that straddles two cache lines costs double.
    let unaligned = if out.len() < 512 { 0 } else { out.as_ptr().align_offset(64).min(7) };
    let (head, out) = out.split_at_mut(unaligned);
    let x = fill_singly::<RATIO>(a, x, head);
    backend.run(Fill::<RATIO> { a, jump, x, out })
}

#[inline(always)]
fn fill_rows<const RATIO: bool, const STREAM: bool, S: Simd>(
    s: S,
    vectors: &mut [S::Words],
    jump: S::Words,
    rows: &mut [u64],
) {
    for row in rows.as_chunks_mut::<VECTOR_LANES>().0 {
        for (j, x) in vectors.iter_mut().enumerate() {
            let (value, to) = (if RATIO { ratios(s, *x) } else { *x }, &mut row[j * S::LANES..]);
            if STREAM {
                s.stream(value, to)
            } else {
                s.store(value, to)
            }
            *x = s.mul_mod_mersenne31(*x, jump);
        }
    }
}

struct Fill<'a, const RATIO: bool> {
    a: u64,
    jump: u64,
    x: u64,
    out: &'a mut [u64],
}

impl<const RATIO: bool> Kernel for Fill<'_, RATIO> {
    type Output = u64;

    #[inline(always)]
    fn run<S: Simd>(self, s: S) -> u64 {
        // Lane j starts at x·a^(j+1). Each round doubles the number of lanes that are ready.
        let mut lanes = [mul(self.a, self.x); VECTOR_LANES];
        let (mut ready, mut power) = (1, self.a);
        while ready < S::LANES {
            for j in 0..ready {
                lanes[ready + j] = mul(lanes[j], power);
            }
            (ready, power) = (2 * ready, mul(power, power));
        }
        let mut vectors = [s.load_words(&lanes); VECTOR_LANES / 2];
        let vectors = &mut vectors[..VECTOR_LANES / S::LANES];
        let mut ready = 1;
        while ready < vectors.len() {
            for j in 0..ready {
                vectors[ready + j] = s.mul_mod_mersenne31(vectors[j], s.splat_word(power));
            }
            (ready, power) = (2 * ready, mul(power, power));
        }

        // The last row, of 1 to `VECTOR_LANES` values, also yields the final state.
        let (rows, last) = self.out.split_at_mut((self.out.len() - 1) / VECTOR_LANES * VECTOR_LANES);
        let jump = s.splat_word(self.jump);
        if rows.len() < PAST_THE_CACHES {
            fill_rows::<RATIO, false, S>(s, vectors, jump, rows);
        } else {
            fill_rows::<RATIO, true, S>(s, vectors, jump, rows);
            end_streaming();
        }
        let mut values = [0; VECTOR_LANES];
        for (j, &x) in vectors.iter().enumerate() {
            s.store(x, &mut lanes[j * S::LANES..]);
            s.store(if RATIO { ratios(s, x) } else { x }, &mut values[j * S::LANES..]);
        }
        last.copy_from_slice(&values[..last.len()]);
        lanes[last.len() - 1]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn jump(a: u64) -> u64 {
        (0..VECTOR_LANES).fold(1, |power, _| power * a % MODULUS)
    }

    #[test]
    fn every_backend_matches_division_at_every_length_and_alignment() {
        for (backend, a) in Backend::available().flat_map(|b| [48271, MODULUS - 2].map(|a| (b, a))) {
            for (length, offset) in (0..700).flat_map(|n| (0..8).map(move |offset| (n, offset))) {
                let mut x = MODULUS - 1 - length as u64;
                let (mut words, mut units) = ([0; 720], [0; 720]);
                let ends = [
                    fill::<false>(backend, a, jump(a), x, &mut words[offset..offset + length]),
                    fill::<true>(backend, a, jump(a), x, &mut units[offset..offset + length]),
                ];
                for i in 0..720 {
                    let inside = (offset..offset + length).contains(&i);
                    x = if inside { x * a % MODULUS } else { x };
                    let expected = if inside { x } else { 0 };
                    assert_eq!(words[i], expected, "{backend:?}");
                    assert_eq!(f64::from_bits(units[i]), expected as f64 / 2147483647.0, "{backend:?}");
                }
                assert_eq!(ends, [x; 2]);
            }
        }
    }

    #[test]
    fn every_backend_matches_division_past_the_caches() {
        let mut words = vec![0; PAST_THE_CACHES + 200];
        for backend in Backend::available() {
            words.fill(0);
            fill::<true>(backend, 48271, jump(48271), 1, &mut words[1..]);
            let states = std::iter::successors(Some(48271), |x| Some(x * 48271 % MODULUS));
            assert!(
                states.zip(&words[1..]).all(|(x, &bits)| f64::from_bits(bits) == x as f64 / 2147483647.0)
            );
        }
    }

    /// One whole period visits every state.
    #[test]
    #[ignore = "exhaustive; `make test-slow` runs it"]
    fn ratio_is_right_for_all_states() {
        for backend in Backend::available() {
            let (mut x, mut expected, mut units) = (1, 1, [0; 7 * 9 * 11 * 31]);
            for _ in 0..(MODULUS - 1) / units.len() as u64 {
                x = fill::<true>(backend, 48271, jump(48271), x, &mut units);
                for &bits in &units {
                    expected = expected * 48271 % MODULUS;
                    assert!(
                        f64::from_bits(bits) == expected as f64 / 2147483647.0,
                        "{backend:?} at {expected}"
                    );
                }
            }
            assert_eq!(x, 1);
        }
    }
}

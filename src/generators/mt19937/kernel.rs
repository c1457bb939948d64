//! Whole blocks of the 32-bit Twister: each vector is twisted, tempered and converted in one pass.

use super::word::Word;
use crate::simd::{Kernel, Simd, prefetch_ahead};

pub const N: usize = 624;
const MIDDLE: usize = <u32 as Word>::MIDDLE;
/// The low half of this double's bits counts in units of 2^−32.
const TWO_20: f64 = (1 << 20) as f64;

/// What a vector of outputs becomes.
pub trait Form: Copy {
    /// Outputs in one value.
    const STEPS: usize;
    type Value;
    fn store<S: Simd>(self, s: S, outputs: S::Words, to: &mut [Self::Value]);
}

#[derive(Clone, Copy)]
pub struct Words;

impl Form for Words {
    const STEPS: usize = 1;
    type Value = u64;

    #[inline(always)]
    fn store<S: Simd>(self, s: S, outputs: S::Words, to: &mut [u64]) {
        let [front, back] = s.widen(outputs, 0);
        s.store(front, to);
        s.store(back, &mut to[S::LANES..]);
    }
}

/// (output + bias) / 2^32, for a bias of 0 or ½.
#[derive(Clone, Copy)]
pub struct Fractions {
    pub bias: f64,
}

impl Fractions {
    #[inline(always)]
    fn excess(self) -> f64 {
        TWO_20 - self.bias / (1u64 << 32) as f64
    }

    #[inline(always)]
    pub fn of(self, output: u64) -> u64 {
        (f64::from_bits(output | TWO_20.to_bits()) - self.excess()).to_bits()
    }
}

impl Form for Fractions {
    const STEPS: usize = 1;
    type Value = u64;

    #[inline(always)]
    fn store<S: Simd>(self, s: S, outputs: S::Words, to: &mut [u64]) {
        let excess = s.splat(self.excess());
        let [front, back] = s.widen(outputs, (TWO_20.to_bits() >> 32) as u32);
        s.store(s.bits(s.sub(s.with_bits(front), excess)), to);
        s.store(s.bits(s.sub(s.with_bits(back), excess)), &mut to[S::LANES..]);
    }
}

/// `Fractions` in single precision, kept off 0 and 1.
#[derive(Clone, Copy)]
pub struct Floats {
    pub bias: f32,
}

impl Floats {
    /// Each half of the output goes into the low bits of a float that has the right unit. Both terms are
    /// exact, so their sum is rounded once. Positive floats are in the order of their bits.
    #[inline(always)]
    pub fn of(self, output: u32) -> f32 {
        const HIGH: f32 = 128.0;
        const LOW: f32 = HIGH / 65536.0;
        const CELL: f32 = 1.0 / (1u64 << 32) as f32;
        let high = f32::from_bits(output >> 16 | HIGH.to_bits()) - HIGH;
        let low = f32::from_bits(output & 0xffff | LOW.to_bits()) - (LOW - self.bias * CELL);
        f32::from_bits((high + low).to_bits().clamp((CELL / 2.0).to_bits(), 1f32.to_bits() - 1))
    }
}

impl Form for Floats {
    const STEPS: usize = 1;
    type Value = f32;

    #[inline(always)]
    fn store<S: Simd>(self, s: S, outputs: S::Words, to: &mut [f32]) {
        let mut halves = [0; 16];
        s.store_halves(outputs, &mut halves);
        for (to, output) in to[..2 * S::LANES].iter_mut().zip(halves) {
            *to = self.of(output);
        }
    }
}

/// 27 bits of one output and 26 of the next, over 2^53.
#[derive(Clone, Copy)]
pub struct Pairs;

impl Form for Pairs {
    const STEPS: usize = 2;
    type Value = u64;

    /// Each part goes into the low bits of a double that has the right unit. Every sum is exact.
    #[inline(always)]
    fn store<S: Simd>(self, s: S, outputs: S::Words, to: &mut [u64]) {
        let high = s.or(s.and(outputs, s.splat_word(0xffff_ffe0)), s.bits(s.splat(TWO_20)));
        let low = s.or(s.shift_right(outputs, 38), s.bits(s.splat(0.5)));
        s.store(s.bits(s.add(s.sub(s.with_bits(high), s.splat(TWO_20 + 0.5)), s.with_bits(low))), to);
    }
}

/// Fills `out`, which must have room for a whole number of blocks, and leaves the last in `block`.
pub struct Blocks<'a, F: Form> {
    pub block: &'a mut [u32; N],
    pub form: F,
    pub out: &'a mut [F::Value],
}

impl<F: Form> Kernel for Blocks<'_, F> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, s: S) {
        let (Self { block, form, out }, width) = (self, 2 * S::LANES);
        for out in out.chunks_exact_mut(N / F::STEPS) {
            // Each vector is tempered while the next is twisted, and stored after that, so that no step waits
            // for the one before. What the first two turns store is written over.
            let (mut raw, mut ready) = (s.splat_word(0), s.splat_word(0));
            next_block(
                s,
                block,
                #[inline(always)]
                |n, words| {
                    put(s, form, ready, n.saturating_sub(2 * width), out);
                    (raw, ready) = (words, tempered(s, raw));
                },
            );
            put(s, form, ready, N - 2 * width, out);
            put(s, form, tempered(s, raw), N - width, out);
        }
    }
}

/// Stores the outputs from step n of a block on.
#[inline(always)]
fn put<S: Simd, F: Form>(s: S, form: F, outputs: S::Words, n: usize, out: &mut [F::Value]) {
    let out = &mut out[n / F::STEPS..][..2 * S::LANES / F::STEPS];
    // The block's own stores would queue behind one that missed the cache.
    out.iter().step_by(64 / size_of::<F::Value>()).for_each(prefetch_ahead);
    form.store(s, outputs, out);
}

/// Replaces a block with the next.
pub struct Twist<'a>(pub &'a mut [u32; N]);

impl Kernel for Twist<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, s: S) {
        next_block(s, self.0, |_, _| ());
    }
}

/// `each` sees every new vector, and its place.
#[inline(always)]
fn next_block<S: Simd>(s: S, block: &mut [u32; N], mut each: impl FnMut(usize, S::Words)) {
    let width = 2 * S::LANES;
    macro_rules! vector {
        ($n:expr, $second:expr, $middle:expr) => {{
            let next = twisted(s, s.load_halves(&block[$n..]), $second, s.load_round(block, $middle));
            s.store_halves(next, &mut block[$n..]);
            each($n, next);
        }};
    }
    // Two vectors reach round the end of the block: this one for its middle words, and the last.
    let (turn, last) = ((N - MIDDLE) / width * width, N - width);
    for n in (0..turn / width).map(|index| index * width) {
        vector!(n, s.load_halves(&block[n + 1..]), n + MIDDLE);
    }
    vector!(turn, s.load_halves(&block[turn + 1..]), turn + MIDDLE);
    for n in (turn / width + 1..last / width).map(|index| index * width) {
        vector!(n, s.load_halves(&block[n + 1..]), n + MIDDLE - N);
    }
    vector!(last, s.load_round(block, last + 1), last + MIDDLE - N);
}

#[inline(always)]
fn twisted<S: Simd>(s: S, oldest: S::Words, second: S::Words, middle: S::Words) -> S::Words {
    let joined = s.or(s.and(oldest, s.splat_half(u32::UPPER)), s.and(second, s.splat_half(!u32::UPPER)));
    s.xor(s.xor(middle, s.where_odd(second, u32::MATRIX)), s.shift_halves_right(joined, 1))
}

#[inline(always)]
fn tempered<S: Simd>(s: S, y: S::Words) -> S::Words {
    let y = s.xor(y, s.shift_halves_right(y, 11));
    let y = s.xor(y, s.and(s.shift_halves_left(y, 7), s.splat_half(0x9d2c_5680)));
    let y = s.xor(y, s.and(s.shift_halves_left(y, 15), s.splat_half(0xefc6_0000)));
    s.xor(y, s.shift_halves_right(y, 18))
}

#[cfg(test)]
mod tests {
    use super::super::word::twist;
    use super::*;
    use crate::math::hash::SplitMix64;
    use crate::simd::Backend;

    fn check<F: Form<Value: Clone + Default + PartialEq>>(form: F, value: impl Fn(&[u32]) -> F::Value) {
        let mut random = SplitMix64(5);
        let mut x: Vec<u32> = (0..N).map(|_| random.next() as u32).collect();
        (0..3 * N).for_each(|n| x.push(twist(x[n], x[n + 1], x[n + MIDDLE])));
        let outputs: Vec<u32> = x[N..].iter().map(|word| word.tempered()).collect();
        let expected: Vec<F::Value> = outputs.chunks(F::STEPS).map(value).collect();
        for backend in Backend::available() {
            let (mut block, mut out) =
                (x[..N].try_into().unwrap(), vec![F::Value::default(); expected.len()]);
            backend.run(Blocks { block: &mut block, form, out: &mut out });
            assert!(out == expected && block == x[3 * N..], "{backend:?}");
        }
    }

    fn rounded(output: u32, bias: f64) -> f32 {
        (((f64::from(output) + bias).max(0.5) / 4294967296.0) as f32).min(1f32.next_down())
    }

    /// The ends, and the ties on either side of each power of two.
    #[test]
    fn floats_round_as_their_doubles_do() {
        for (power, offset) in (0..=32).flat_map(|power| (-600..600).map(move |offset| (power, offset))) {
            let output = ((1i64 << power) + offset) as u32;
            for bias in [0.0, 0.5] {
                assert_eq!(Floats { bias: bias as f32 }.of(output), rounded(output, bias), "{output}");
            }
        }
    }

    #[test]
    fn every_backend_matches_the_recurrence_in_every_form() {
        check(Words, |y| y[0].into());
        for bias in [0.0, 0.5] {
            check(Fractions { bias }, |y| ((f64::from(y[0]) + bias) / 4294967296.0).to_bits());
            check(Floats { bias: bias as f32 }, |y| rounded(y[0], bias));
        }
        check(Pairs, |y| {
            ((f64::from(y[0] >> 5) * 67108864.0 + f64::from(y[1] >> 6)) / 2f64.powi(53)).to_bits()
        });
    }
}

//! Unbiased integers, by rejection.

use std::ops::{Div, Rem};

use crate::simd::vectorised;

/// A sound generator is rejected less than half the time. One that is stuck in a short cycle could
/// be rejected for ever, so the last of this many tries is kept, biased as it is.
const TRIES: u32 = 256;

/// An integer in 0..=last, from digits in 0..=largest.
///
/// The digits' range is cut into equal buckets, so the result comes from their high part, which is
/// the good one in an LCG, and grows with the first digit.
#[inline]
pub fn integer(last: u64, largest: u64, mut digit: impl FnMut() -> u64) -> u64 {
    if last == largest {
        return digit();
    }
    if last == 0 {
        // A step all the same, so that common random numbers stay in step.
        digit();
        return 0;
    }
    if last < largest {
        // The width is ⌊(largest + 1) / span⌋, without overflow.
        let span = last + 1;
        return in_bucket(span, (largest - last) / span + 1, digit);
    }
    let (base, span) = (u128::from(largest) + 1, u128::from(last) + 1);
    let (mut range, mut digits) = (base, 1);
    while range < span {
        (range, digits) = (range * base, digits + 1);
    }
    in_bucket(span, range / span, || (0..digits).fold(0, |sum, _| sum * base + u128::from(digit()))) as u64
}

#[inline(always)]
fn in_bucket<T>(span: T, width: T, mut draw: impl FnMut() -> T) -> T
where
    T: Copy + Ord + Div<Output = T> + Rem<Output = T>,
{
    let mut bucket = draw() / width;
    for _ in 1..TRIES {
        if bucket < span {
            return bucket;
        }
        bucket = draw() / width;
    }
    bucket % span
}

/// [`integer`] in bulk, where one digit is enough. It divides by a multiplication, an addition and a
/// shift (Robison, 2005).
#[derive(Clone, Copy)]
pub struct Buckets {
    last: u64,
    least: u64,
    /// Whether digits and factors fit 32 bits, which vectors can multiply.
    narrow: bool,
    factor: u64,
    addend: u64,
    shift: u32,
    /// The digits rejected since the last that was kept.
    rejected: u32,
}

impl Buckets {
    /// For integers in 0..=last, from raw outputs in least..=most.
    pub fn new(last: u64, (least, most): (u64, u64)) -> Option<Self> {
        let width = match (most - least).checked_sub(last) {
            Some(0) => 1,
            Some(spare) if last > 0 => spare / (last + 1) + 1,
            _ => return None,
        };
        let narrow = most <= u32::MAX.into();
        let (bits, log) = (if narrow { 32 } else { 64 }, width.ilog2());
        let power = 1u128 << (bits + log);
        let below = ((power - 1) / u128::from(width)) as u64;
        let rounds_up =
            !width.is_power_of_two() && u128::from(below + 1) * u128::from(width) - power <= 1 << log;
        let (factor, addend) = if rounds_up { (below + 1, 0) } else { (below, below) };
        Some(Self { last, least, narrow, factor, addend, shift: log, rejected: 0 })
    }

    /// The first pass of `sift`, in a form that vectorises. Says whether any digit is rejected.
    #[inline(always)]
    fn convert_narrow(self, words: &mut [u64], digit: impl Fn(u64) -> u32, flip: u64, base: u64) -> bool {
        let mut signs = 0;
        for word in words {
            let product = u64::from(digit(*word)) * u64::from(self.factor as u32);
            let bucket = (product + self.addend) >> (32 + self.shift);
            signs |= self.last.wrapping_sub(bucket);
            *word = (bucket ^ flip).wrapping_add(base);
        }
        signs >> 63 == 1
    }

    /// Turns each raw output into (integer ^ flip) + base, moves those that are kept to the front, and
    /// counts them.
    pub fn sift(&mut self, words: &mut [u64], flip: u64, base: u64) -> usize {
        let Self { last, least, factor, addend, shift, .. } = *self;
        let mut any_rejected = false;
        if self.narrow {
            let (this, words) = (*self, &mut *words);
            any_rejected = vectorised(
                #[inline(always)]
                move || match (least, flip) {
                    // The commonest case gets a loop of its own, with half the work.
                    (0, 0) => this.convert_narrow(words, |word| word as u32, 0, base),
                    _ => this.convert_narrow(
                        words,
                        |word| (word as i64 - least as i64).max(0) as u32,
                        flip,
                        base,
                    ),
                },
            );
        } else {
            for word in &mut *words {
                let product =
                    u128::from(word.saturating_sub(least)) * u128::from(factor) + u128::from(addend);
                let bucket = (product >> 64) as u64 >> shift;
                any_rejected |= bucket > last;
                *word = (bucket ^ flip).wrapping_add(base);
            }
        }
        if !any_rejected {
            self.rejected = 0;
            return words.len();
        }

        let (mut kept, mut rejected) = (0, self.rejected);
        for index in 0..words.len() {
            let mut bucket = words[index].wrapping_sub(base) ^ flip;
            if rejected == TRIES - 1 {
                bucket %= last + 1;
            }
            words[kept] = (bucket ^ flip).wrapping_add(base);
            kept += usize::from(bucket <= last);
            rejected = std::hint::select_unpredictable(bucket <= last, 0, rejected + 1);
        }
        self.rejected = rejected;
        kept
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::hash::SplitMix64;

    /// A multiplication that stands for a division slips, if at all, at the edges of the highest buckets.
    #[test]
    fn buckets_agree_with_division_at_their_edges() {
        let mut random = SplitMix64(1);
        for round in 0..200_000 {
            let most = [u32::MAX.into(), u64::MAX, random.next() >> (round % 62) | 3][round % 3];
            let (least, largest) = (round as u64 % 2, most - round as u64 % 2);
            let last = (random.next() >> (random.next() % 64)).clamp(1, largest);
            let width = ((u128::from(largest) + 1) / (u128::from(last) + 1)) as u64;
            let top = last * width;
            let digits =
                [0, width - 1, width, top - 1, top, top + (width - 1), largest, top.saturating_add(width)];
            let digits = digits.map(|digit| digit.min(largest));
            let expected: Vec<u64> =
                digits.iter().map(|digit| digit / width).filter(|&bucket| bucket <= last).collect();
            let mut words = digits.map(|digit| digit + least);
            let kept = Buckets::new(last, (least, most)).unwrap().sift(&mut words, 0, 0);
            assert_eq!(words[..kept], expected, "0..={last} from {least}..={most}");
        }
    }
}

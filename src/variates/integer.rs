//! Unbiased integers, by rejection.

use std::ops::{Div, Rem};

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

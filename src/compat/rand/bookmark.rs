//! A place in `rand`'s sequence, and its form in the arrays of `initstate` and `setstate`.
//!
//! No generator here fits the smallest such array, so an array holds a seed and a count of draws.
//! All numbers are little-endian:
//!
//! | Bytes | Content |
//! |---|---|
//! | 0..4 | 4 bits: 8 + an index into `SIZES`; then 28 bits: the low bits of the count |
//! | 4..8 | the seed |
//! | 8..16 | in arrays of 32 bytes or more: the whole count |
//! | 16 | in those too: 1 if there was no seed, and the spec's own start holds |

use crate::compat::report::book::Point;

/// The sizes that glibc tells apart, after 0 for the array that a program starts with.
const SIZES: [u32; 6] = [0, 8, 32, 64, 128, 256];
const SHORT_COUNT: u64 = (1 << 28) - 1;
pub const SMALLEST_ARRAY: usize = 8;
pub const LONG_FORM: usize = 17;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bookmark {
    /// `None` stands for the start that the spec names.
    pub seed: Option<u32>,
    /// One of `SIZES`.
    pub bytes: u32,
    pub draws: u64,
}

impl Bookmark {
    /// The start of a seed's sequence, for an array of at least `SMALLEST_ARRAY` bytes.
    pub fn for_array(seed: u32, length: usize) -> Self {
        let bytes = SIZES.into_iter().rfind(|&size| size as usize <= length).unwrap_or(0);
        Self { seed: Some(seed), bytes, draws: 0 }
    }

    /// `None` if the count does not fit.
    pub fn encode(self) -> Option<Vec<u8>> {
        let index = SIZES.iter().position(|&size| size == self.bytes)? as u32;
        let head = ((8 + index) << 28) | (self.draws & SHORT_COUNT) as u32;
        let short = [head.to_le_bytes(), self.seed.unwrap_or(0).to_le_bytes()].concat();
        match self.bytes {
            8 => (self.draws <= SHORT_COUNT).then_some(short),
            _ => Some([&short[..], &self.draws.to_le_bytes(), &[self.seed.is_none().into()]].concat()),
        }
    }

    /// `read(n)` gives the first n bytes of the array. `None` if `encode` did not write them.
    pub fn decode(read: impl Fn(usize) -> Vec<u8>) -> Option<Self> {
        let number = |bytes: &[u8]| bytes.iter().rfold(0, |number, &byte| number << 8 | u64::from(byte));
        let bytes = *SIZES.get(usize::from(read(SMALLEST_ARRAY)[3] >> 4).checked_sub(8)?)?;
        let array = read(if bytes == 8 { SMALLEST_ARRAY } else { LONG_FORM });
        let seed = (array.get(16) != Some(&1)).then_some(number(&array[4..8]) as u32);
        let draws = array.get(8..16).map_or(number(&array[..4]) & SHORT_COUNT, number);
        Some(Self { seed, bytes, draws }).filter(|mark| mark.encode() == Some(array))
    }

    pub fn point(self) -> Point {
        [
            self.seed.unwrap_or(0),
            self.seed.is_some().into(),
            self.bytes,
            self.draws as u32,
            (self.draws >> 32) as u32,
            0,
        ]
    }

    pub fn from_point(&[seed, seeded, bytes, low, high, _]: &Point) -> Self {
        Self { seed: (seeded == 1).then_some(seed), bytes, draws: u64::from(high) << 32 | u64::from(low) }
    }
}

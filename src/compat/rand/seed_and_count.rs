//! A place in `rand`'s sequence, and its form in the arrays of `initstate` and `setstate`.
//!
//! Under any generator but `glibc`, an array holds a seed and a count of draws, and every draw updates it.
//! All numbers are little-endian:
//!
//! | Bytes | Content |
//! |---|---|
//! | 0..4 | 4 bits: 8 + an index into `SIZES`; then 28 bits: the low bits of the count |
//! | 4..8 | the seed |
//! | 8..16 | in arrays of 32 bytes or more: the whole count |
//! | 16 | in those too: 1 if there was no seed, and the spec's own start holds |

use crate::sys::Array;

/// The sizes that glibc tells apart, after 0 for the array that a program starts with.
const SIZES: [u32; 6] = [0, 8, 32, 64, 128, 256];
const SHORT_COUNT: u64 = (1 << 28) - 1;
/// The first word of an 8-byte array whose count no longer fits.
pub const OVERFLOWED: u32 = u32::MAX;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SeedAndCount {
    /// `None` stands for the start that the spec names.
    pub seed: Option<u32>,
    /// An index into `SIZES`.
    pub class: u32,
    pub draws: u64,
}

/// The class of an array of this many bytes: 0 if it is too small.
pub fn class_of(length: usize) -> u32 {
    SIZES.iter().rposition(|&size| size as usize <= length).unwrap_or(0) as u32
}

#[inline(always)]
pub fn write_count(array: Array, class: u32, draws: u64) {
    let head = (8 + class) << 28 | (draws & SHORT_COUNT) as u32;
    if class == 1 {
        return array.set(0, if draws <= SHORT_COUNT { head } else { OVERFLOWED }.to_le());
    }
    array.set(0, head.to_le());
    array.set(2, (draws as u32).to_le());
    array.set(3, ((draws >> 32) as u32).to_le());
}

impl SeedAndCount {
    pub fn bytes(self) -> u32 {
        SIZES[self.class as usize]
    }

    pub fn write(self, array: Array) {
        write_count(array, self.class, self.draws);
        array.set(1, self.seed.unwrap_or(0).to_le());
        if self.class != 1 {
            array.set(4, u32::from(self.seed.is_none()).to_le());
        }
    }

    /// `None` if `write` did not leave these words. It reads past two only if they say that there are more.
    pub fn read(array: Array) -> Option<Self> {
        let word = |index| u32::from_le(array.get(index));
        let class = (word(0) >> 28).checked_sub(8).filter(|&class| (class as usize) < SIZES.len())?;
        let short = u64::from(word(0)) & SHORT_COUNT;
        if class == 1 {
            return Some(Self { seed: Some(word(1)), class, draws: short });
        }
        let (draws, unseeded) = (u64::from(word(3)) << 32 | u64::from(word(2)), word(4) as u8);
        let seed = (unseeded == 0).then_some(word(1));
        (draws & SHORT_COUNT == short && (unseeded == 0 || (unseeded, word(1)) == (1, 0))).then_some(Self {
            seed,
            class,
            draws,
        })
    }
}

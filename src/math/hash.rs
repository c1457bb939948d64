//! The two fixed mixing functions. Seeds, stream names and checksums depend on their every bit.

use super::Modulus;

/// Steele, Lea and Flood's SplitMix64: turns one seed into any number of unrelated words.
pub struct SplitMix64(pub u64);

impl SplitMix64 {
    pub fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        z ^ (z >> 31)
    }

    /// The next output modulo m that is coprime to m.
    pub fn next_unit(&mut self, m: Modulus) -> u64 {
        loop {
            let word = m.reduce(self.next().into());
            if m.inverse(word).is_some() {
                return word;
            }
        }
    }
}

/// 64-bit FNV-1a. Changing any one byte always changes it.
pub fn fnv1a(bytes: &[u8]) -> u64 {
    bytes
        .iter()
        .fold(0xcbf2_9ce4_8422_2325, |hash, &byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3))
}

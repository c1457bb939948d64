//! The constants, the state and the single step.

use crate::error::{Result, ensure};
use crate::generators::checks::check_words;
use crate::generators::classic::vax;
use crate::math::hash::SplitMix64;

pub const M1: u64 = 4_294_967_087;
pub const M2: u64 = 4_294_944_443;
/// x[n] = A12·x[n−2] − A13·x[n−3] mod M1.
pub const A12: u64 = 1_403_580;
pub const A13: u64 = 810_728;
/// y[n] = A21·y[n−1] − A23·y[n−3] mod M2.
pub const A21: u64 = 527_612;
pub const A23: u64 = 1_370_589;
/// RngStreams multiplies by this, which is not quite the same as dividing by M1 + 1.
pub const NORM: f64 = 2.328_306_549_295_728e-10;

pub const STREAM_LOG2: u32 = 127;
pub const SUBSTREAM_LOG2: u32 = 76;

/// The last three values of each component, oldest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct State(pub [u32; 6]);

impl State {
    pub const DEFAULT: Self = Self([12345; 6]);

    pub(super) const fn modulus(word: usize) -> u64 {
        if word < 3 { M1 } else { M2 }
    }

    pub fn checked(words: &[u64]) -> Result<Self> {
        check_words(words, 6, |word| Self::modulus(word) - 1)?;
        ensure!(words[..3] != [0; 3], State, "state words 0 to 2 are all 0; one must be in 1..{}", M1 - 1);
        ensure!(words[3..] != [0; 3], State, "state words 3 to 5 are all 0; one must be in 1..{}", M2 - 1);
        Ok(Self(std::array::from_fn(|word| words[word] as u32)))
    }

    /// Six outputs of SplitMix64, each reduced by its modulus.
    pub fn expanded(seed: u64) -> Self {
        let mut source = SplitMix64(seed);
        loop {
            let words: [u64; 6] = std::array::from_fn(|word| source.next() % Self::modulus(word));
            if let Ok(state) = Self::checked(&words) {
                return state;
            }
        }
    }

    /// The state after R's `set.seed(seed, "L'Ecuyer-CMRG")`.
    pub fn as_r_seeds(seed: u32) -> Self {
        let mut words = vax::after_r_seed(seed).filter(|&t| u64::from(t) < M2);
        Self(std::array::from_fn(|_| words.next().unwrap_or(1)))
    }

    pub fn words(self) -> [u64; 6] {
        self.0.map(u64::from)
    }

    /// Takes one step and gives z, in 1..=M1.
    #[inline(always)]
    pub fn step(&mut self) -> u64 {
        let [s0, s1, s2, s3, s4, s5] = self.words();
        let x = (A12 * s1 + A13 * (2 * M1 - s0)) % M1;
        let y = (A21 * s5 + A23 * (2 * M2 - s3)) % M2;
        self.0 = [s1 as u32, s2 as u32, x as u32, s4 as u32, s5 as u32, y as u32];
        x + std::hint::select_unpredictable(x > y, 0, M1) - y
    }
}

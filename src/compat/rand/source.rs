//! The generator behind `rand`, and what a seed means to it.

use super::bookmark::Bookmark;
use crate::catalogue::{self, Start};
use crate::error::Result;
use crate::generators::BELOW_ONE;
use crate::simd::{map, small_to_f64, truncate};
use crate::spec::Spec;
use crate::stream::Generator;

pub const RAND_MAX: u32 = (1 << 31) - 1;

/// A spec, ready to be seeded again and again.
#[derive(Clone)]
pub struct Source {
    generator: Generator,
    /// Whether the spec has a seed or a state, which then holds until the first `srand`.
    own_start: bool,
}

impl Source {
    pub fn new(text: &str) -> Result<Self> {
        let mut generator = Generator::new(text)?;
        let start = catalogue::start(generator.entry(), &Spec::parse(text)?)?;
        if Self::has_streams(&generator) {
            generator.select(0, 0)?;
        }
        Ok(Self { generator, own_start: !matches!(start, Start::Default(_)) })
    }

    fn has_streams(generator: &Generator) -> bool {
        generator.entry().name() == "mrg32k3a"
    }

    /// Whether different seeds are sure never to meet.
    pub fn is_disjoint(&self) -> bool {
        self.generator.spec() == "mrg32k3a"
    }

    pub fn spec(&self) -> &str {
        self.generator.spec()
    }

    fn is_c_library(&self) -> bool {
        self.generator.entry().is_c_library()
    }

    /// The largest value: 32767 for the 15-bit C libraries.
    pub fn rand_max(&self) -> u32 {
        if self.is_c_library() && self.generator.raw_range().1 == 0x7fff { 0x7fff } else { RAND_MAX }
    }

    pub fn steps_per_value(&self) -> u64 {
        self.generator.steps_per_u01().into()
    }

    /// Where a program that has not called `srand` starts.
    pub fn first_seed(&self) -> Option<u32> {
        (!self.own_start).then_some(1)
    }

    pub fn generator_at(&self, mark: Bookmark) -> Generator {
        // `glibc` alone changes with the size of the state array, as the original does.
        let resized = (self.generator.entry().name() == "glibc" && mark.bytes != 0)
            .then(|| Generator::new(&format!("glibc:bytes={}", mark.bytes)).ok());
        let mut generator = resized.flatten().unwrap_or_else(|| self.generator.clone());
        if let Some(seed) = mark.seed.map(u64::from) {
            if Self::has_streams(&generator) {
                if generator.select(seed, 0).is_err() {
                    let streams = generator.layout().map_or(1, |layout| layout.streams);
                    let _ = generator.select((u128::from(seed) % streams) as u64, 0);
                }
            } else {
                // `srand` cannot fail, so a seed that the generator refuses is folded into its range.
                let largest = generator.raw_range().1;
                let folded = (0..16).map(|tries| 1 + (seed + tries) % largest);
                let _ = [seed].into_iter().chain(folded).any(|seed| generator.seed(seed).is_ok());
            }
        }
        if mark.draws != 0 {
            let _ =
                generator.advance_by(&(u128::from(mark.draws) * u128::from(self.steps_per_value())).into());
        }
        generator
    }

    /// The generator's next values, in the form that `truncated` reads.
    pub fn fill(&self, generator: &mut Generator, values: &mut [f64]) {
        if self.is_c_library() {
            let words = bytemuck::cast_slice_mut(values);
            generator.fill_raw(words);
            map(words, |raw| (small_to_f64(raw) / TWO_31).to_bits());
        } else {
            generator.fill_u01(values);
            if self.spec().contains("scale=closed") {
                map(values, |u| u.min(BELOW_ONE));
            }
        }
    }
}

const TWO_31: f64 = (1u64 << 31) as f64;

/// ⌊u·2^31⌋, for u in [0, 1).
#[inline(always)]
pub fn truncated(u: f64) -> u32 {
    truncate(u * TWO_31)
}

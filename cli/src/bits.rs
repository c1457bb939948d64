//! Unbiased 32-bit words from a generator of any range.
//!
//! `Generator::bits32` spends two whole steps a word when the range is just short of 2^32, and so
//! would hide every second output from a test. Here the leading bits of each output are packed in turn.

use anyhow::{Result, ensure};
use simrng::Generator;

/// Outputs are drawn this many at a time.
const BATCH: usize = 4096;

#[derive(Clone)]
pub struct Packer {
    lowest: u64,
    /// Each output gives this many bits: the number of its bucket, unless it is past the last.
    bits: u32,
    bucket: u64,
    /// The low `held` bits of `spare` await the next word.
    spare: u128,
    held: u32,
    words: Vec<u32>,
}

impl Packer {
    pub fn new(generator: &Generator) -> Self {
        let (lowest, highest) = generator.raw_range();
        let size = u128::from(highest - lowest) + 1;
        // More bits an output mean more rejections, unless the size is a power of two.
        let harvest = |&bits: &u32| u128::from(bits) * (size >> bits << bits);
        let bits = (1..=size.ilog2()).max_by_key(harvest).unwrap_or(1);
        Self { lowest, bits, bucket: (size >> bits).max(1) as u64, spare: 0, held: 0, words: Vec::new() }
    }

    pub fn fill(&mut self, generator: &mut Generator, out: &mut [u32]) -> Result<()> {
        let mut outputs = [0; BATCH];
        while self.words.len() < out.len() {
            let before = (self.words.len(), self.held);
            generator.fill_raw(&mut outputs);
            self.pack(&outputs);
            ensure!(
                before != (self.words.len(), self.held),
                "the generator is stuck among values that give no unbiased bits; see `simrng inspect`"
            );
        }
        out.copy_from_slice(&self.words[..out.len()]);
        self.words.drain(..out.len());
        Ok(())
    }

    fn pack(&mut self, outputs: &[u64]) {
        let Self { lowest, bits, bucket, mut spare, mut held, .. } = *self;
        let last = u64::MAX >> (64 - bits);
        for value in
            outputs.iter().map(|raw| raw.saturating_sub(lowest) / bucket).filter(|&value| value <= last)
        {
            spare = spare << bits | u128::from(value);
            held += bits;
            while held >= 32 {
                held -= 32;
                self.words.push((spare >> held) as u32);
            }
        }
        (self.spare, self.held) = (spare, held);
    }
}

//! The standard traits, and those of `rand_core`.

use std::convert::Infallible;
use std::fmt;
use std::str::FromStr;

use rand_core::{SeedableRng, TryRng};

use super::{DEFAULT, Generator};
use crate::error::Error;

/// `mrg32k3a`, from six times 12345.
impl Default for Generator {
    fn default() -> Self {
        DEFAULT.clone()
    }
}

impl FromStr for Generator {
    type Err = Error;

    fn from_str(spec: &str) -> Result<Self, Error> {
        Self::new(spec)
    }
}

impl fmt::Debug for Generator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Generator").field(&self.save()).finish()
    }
}

impl TryRng for Generator {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        Ok(self.bits32())
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        Ok(self.bits64())
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        rand_core::utils::fill_bytes_via_next_word(bytes, || self.try_next_u64())
    }
}

/// Gives `mrg32k3a:seed=s`, where s is the bytes in little-endian order.
impl SeedableRng for Generator {
    type Seed = [u8; 8];

    fn from_seed(seed: [u8; 8]) -> Self {
        Self::seed_from_u64(u64::from_le_bytes(seed))
    }

    fn seed_from_u64(seed: u64) -> Self {
        let mut generator = Self::default();
        generator.seed(seed).expect("mrg32k3a takes every seed");
        generator
    }
}

//! Number theory and hashing. Nothing here knows of generators.

pub mod affine;
pub mod factor;
pub mod gf2;
pub mod hash;
pub mod logarithm;
mod modulus;
pub mod polynomial;

pub use modulus::Modulus;

//! Random numbers for simulation: the classic generators, bit for bit, with streams, jumps in
//! both directions and checkpoints. Not for cryptography.
//!
//! ```
//! use simrng::Generator;
//!
//! let mut arrivals = Generator::new("mrg32k3a")?;
//! arrivals.select(1, 0)?;
//! assert_eq!(arrivals.u01(), 0.7595818622487196);
//!
//! let checkpoint = arrivals.save();
//! let mut gaps = [0.0; 1000];
//! arrivals.fill_exponential(&mut gaps, 2.0)?;
//! assert_eq!(Generator::load(&checkpoint)?.exponential(2.0)?, gaps[0]);
//! # Ok::<(), simrng::Error>(())
//! ```
//!
//! The default feature `capi` adds the C symbols: `simrng_*`, `Random`, `RngStream_*` and their kin.

#![deny(unsafe_code)]
#![warn(missing_docs)]

#[cfg(all(target_arch = "x86", not(target_feature = "sse2")))]
compile_error!("x87 arithmetic rounds twice and would change the numbers: enable SSE2");

#[allow(unsafe_code)]
mod cancellation;
mod catalogue;
mod checkpoint;
#[cfg(feature = "capi")]
mod compat;
mod distributions;
mod error;
#[cfg(feature = "capi")]
#[allow(unsafe_code)]
mod ffi;
mod generators;
mod in_step;
mod math;
mod memory;
mod overlaps;
#[cfg(feature = "capi")]
mod report;
#[allow(unsafe_code)]
mod simd;
mod spec;
mod stream;
#[cfg(feature = "capi")]
#[allow(unsafe_code)]
mod sys;
#[cfg(feature = "capi")]
mod takeover;
mod variates;

pub use catalogue::{Entry, catalogue};
pub use distributions::Distribution;
pub use error::{Error, ErrorKind, Result};
pub use generators::{Period, Recurrence};
pub use in_step::in_step;
pub use num_bigint::{BigInt, BigUint};
pub use overlaps::{Overlap, Overlaps, overlaps, overlaps_within};
pub use simd::simd;
pub use spec::parse_integer;
pub use stream::{Generator, Layout};

//! The choice of instruction set, and the vector operations that kernels are written over.
//!
//! A kernel is written once, either over [`Simd`] or as a plain loop handed to [`vectorised`].
//! Everything that it calls must be `#[inline(always)]`, or it is compiled for the baseline CPU.

mod abreast;
#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
mod backend;
mod environment;
#[cfg(all(target_arch = "aarch64", target_endian = "little"))]
mod neon;
mod portable;
mod scalar;
mod scratch;
mod vector;

pub use self::abreast::{Abreast, Real};
pub use self::backend::{Backend, map, simd, vectorised};
pub use self::environment::{
    rarely_with_default_rounding, rounds_to_nearest, with_default_rounding, with_nearest_rounding,
};
pub use self::scalar::{TWO_52, end_streaming, prefetch, prefetch_ahead, small_to_f64};
#[cfg(feature = "capi")]
pub use self::scalar::{alone, truncate};
pub use self::scratch::with_scratch;
pub use self::vector::{Kernel, Simd};

//! The choice of instruction set.

use std::ffi::CStr;
use std::io::Write;
use std::sync::OnceLock;

#[cfg(all(target_arch = "aarch64", target_endian = "little"))]
use super::neon;
use super::portable;
use super::vector::{Kernel, Simd};
#[cfg(target_arch = "x86_64")]
use super::{avx2, avx512};
use crate::cancellation::uncancelled;
use crate::error::quote;

/// An instruction set that this CPU has.
#[derive(Clone, Copy, Debug)]
pub enum Backend {
    Portable,
    #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
    Neon,
    #[cfg(target_arch = "x86_64")]
    Avx2(avx2::Avx2),
    #[cfg(target_arch = "x86_64")]
    Avx512(avx512::Avx512),
}

impl Backend {
    /// All that this CPU has, slowest first.
    pub fn available() -> impl Iterator<Item = Self> {
        [
            Some(Self::Portable),
            #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
            Some(Self::Neon),
            #[cfg(target_arch = "x86_64")]
            avx2::Avx2::detect().map(Self::Avx2),
            #[cfg(target_arch = "x86_64")]
            avx512::Avx512::detect().map(Self::Avx512),
        ]
        .into_iter()
        .flatten()
    }

    /// The fastest one that `SIMRNG_SIMD` allows.
    #[inline]
    pub fn chosen() -> Self {
        static CHOSEN: OnceLock<Backend> = OnceLock::new();
        *CHOSEN.get_or_init(|| Self::available().take(allowed()).last().unwrap_or(Self::Portable))
    }

    /// Whether vectors have four lanes or more. With two, some recurrences step faster one at a time.
    pub fn is_broad(self) -> bool {
        cfg!(target_arch = "x86_64") && !matches!(self, Self::Portable)
    }

    /// Whether vectors have eight lanes.
    pub fn is_wide(self) -> bool {
        self.name() == c"avx512"
    }

    pub fn name(self) -> &'static CStr {
        match self {
            Self::Portable => c"scalar",
            #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
            Self::Neon => c"neon",
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(_) => c"avx2",
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(_) => c"avx512",
        }
    }

    #[inline]
    pub fn run<K: Kernel>(self, kernel: K) -> K::Output {
        match self {
            Self::Portable => portable::Portable.run(kernel),
            #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
            Self::Neon => neon::Neon.run(kernel),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(simd) => simd.run(kernel),
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(simd) => simd.run(kernel),
        }
    }
}

/// How many backends `SIMRNG_SIMD` allows. A wrong value only costs a warning: it changes no number.
fn allowed() -> usize {
    let cap = std::env::var_os("SIMRNG_SIMD").unwrap_or_default();
    match cap.to_string_lossy().trim().to_ascii_lowercase().as_str() {
        "scalar" => 1,
        "avx2" | "neon" => 2,
        "avx512" | "" => 3,
        other => {
            let choices = "the choices are scalar, avx2, avx512 and neon";
            let warning = format!("simrng: ignoring SIMRNG_SIMD={}: {choices}\n", quote(other));
            let _ = uncancelled(|| std::io::stderr().write_all(warning.as_bytes()));
            3
        }
    }
}

/// The kernel in use: `"avx512"`, `"avx2"`, `"neon"` or `"scalar"`. `SIMRNG_SIMD` caps it.
pub fn simd() -> &'static str {
    Backend::chosen().name().to_str().unwrap_or_default()
}

/// Compiles a closure for each instruction set, and runs it on the chosen one.
/// Rust never fuses or reorders floating-point operations, so all give the same bits.
#[inline]
pub fn vectorised<T>(work: impl FnOnce() -> T) -> T {
    struct Plain<F>(F);
    impl<T, F: FnOnce() -> T> Kernel for Plain<F> {
        type Output = T;
        #[inline(always)]
        fn run<S: Simd>(self, _: S) -> T {
            self.0()
        }
    }
    Backend::chosen().run(Plain(work))
}

/// Replaces each value with its image, in a vectorised loop. `function` should hold what it needs
/// by value: what it reaches through a reference might change with each store.
#[inline(always)]
pub fn map<T: Copy>(values: &mut [T], function: impl Fn(T) -> T + Copy) {
    vectorised(
        #[inline(always)]
        move || {
            let function = function;
            for value in values {
                *value = function(*value);
            }
        },
    );
}

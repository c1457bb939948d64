//! Operations on single values, and hints to the processor.

/// x itself, in a register of its own: the compiler will not pair it with a neighbour in a vector.
#[cfg(feature = "capi")]
#[inline(always)]
pub fn alone(x: f64) -> f64 {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: there is no instruction, and every x86-64 has these registers.
    unsafe {
        let mut x = x;
        std::arch::asm!("/* {0} */", inout(xmm_reg) x, options(pure, nomem, nostack, preserves_flags));
        x
    }
    #[cfg(not(target_arch = "x86_64"))]
    x
}

/// `x as u32` for x in [0, 2^31), without the cast's range checks.
#[cfg(feature = "capi")]
#[inline(always)]
pub fn truncate(x: f64) -> u32 {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 has SSE2, and the instruction is defined for any x.
    return unsafe { std::arch::x86_64::_mm_cvttsd_si32(std::arch::x86_64::_mm_set_sd(x)) } as u32;
    #[cfg(not(target_arch = "x86_64"))]
    return x as u32;
}

/// Orders the stores of [`Simd::stream`](super::Simd::stream) before everything after.
#[inline(always)]
pub fn end_streaming() {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 has the instruction.
    unsafe {
        std::arch::x86_64::_mm_sfence();
    }
}

/// Asks for a word's cache line, which is soon to be written.
#[inline(always)]
pub fn prefetch(_word: &u64) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 has the instruction, and it is only a hint.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T1, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T1>(std::ptr::from_ref(_word).cast());
    }
}

/// Asks for the cache line that a fill will write a little after this value. It may lie past the array.
#[inline(always)]
pub fn prefetch_ahead<T>(_value: &T) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 has the instruction, and it is only a hint, which no address can fault.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(std::ptr::from_ref(_value).wrapping_byte_add(1024).cast());
    }
}

/// Adding this to an integer below it leaves that integer in the low bits of the sum.
pub const TWO_52: f64 = (1u64 << 52) as f64;

/// A word below 2^52 as a double, in a form that vectorises on every instruction set.
#[inline(always)]
pub fn small_to_f64(x: u64) -> f64 {
    f64::from_bits(x | TWO_52.to_bits()) - TWO_52
}

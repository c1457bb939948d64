//! Two lanes: NEON, with fused multiplications. Every aarch64 has it.

use std::arch::aarch64::*;

use super::portable::Portable;
use super::vector::{Kernel, Simd, intrinsics};

#[derive(Clone, Copy, Debug)]
pub struct Neon;

impl Neon {
    #[inline(never)]
    pub fn run<K: Kernel>(self, kernel: K) -> K::Output {
        kernel.run(self)
    }
}

impl Simd for Neon {
    const LANES: usize = 2;
    const FUSED: bool = true;
    type Floats = float64x2_t;
    type Words = uint64x2_t;

    intrinsics! {
        fn splat(x: f64) -> float64x2_t = vdupq_n_f64;
        fn add(x: float64x2_t, y: float64x2_t) -> float64x2_t = vaddq_f64;
        fn sub(x: float64x2_t, y: float64x2_t) -> float64x2_t = vsubq_f64;
        fn mul(x: float64x2_t, y: float64x2_t) -> float64x2_t = vmulq_f64;
        fn div(x: float64x2_t, y: float64x2_t) -> float64x2_t = vdivq_f64;
        fn sqrt(x: float64x2_t) -> float64x2_t = vsqrtq_f64;
        fn min(x: float64x2_t, y: float64x2_t) -> float64x2_t = vminq_f64;
        fn bits(x: float64x2_t) -> uint64x2_t = vreinterpretq_u64_f64;
        fn with_bits(x: uint64x2_t) -> float64x2_t = vreinterpretq_f64_u64;
        fn to_floats(x: uint64x2_t) -> float64x2_t = vcvtq_f64_u64;
        fn splat_word(x: u64) -> uint64x2_t = vdupq_n_u64;
        fn and(x: uint64x2_t, y: uint64x2_t) -> uint64x2_t = vandq_u64;
        fn or(x: uint64x2_t, y: uint64x2_t) -> uint64x2_t = vorrq_u64;
        fn xor(x: uint64x2_t, y: uint64x2_t) -> uint64x2_t = veorq_u64;
        fn add_words(x: uint64x2_t, y: uint64x2_t) -> uint64x2_t = vaddq_u64;
    }

    #[inline(always)]
    fn load(self, from: &[f64]) -> float64x2_t {
        // SAFETY: the slice is as long as the vector.
        unsafe { vld1q_f64(from[..2].as_ptr()) }
    }

    #[inline(always)]
    fn mul_add(self, x: float64x2_t, y: float64x2_t, z: float64x2_t) -> float64x2_t {
        // SAFETY: every aarch64 has NEON; registers only.
        unsafe { vfmaq_f64(z, x, y) }
    }

    #[inline(always)]
    fn subtract_unless_negative(self, x: float64x2_t, y: float64x2_t) -> float64x2_t {
        // SAFETY: every aarch64 has NEON; registers only.
        unsafe { self.sub(x, self.with_bits(self.and(vcgezq_f64(x), self.bits(y)))) }
    }

    #[inline(always)]
    fn compress(self, x: float64x2_t, flags: u8, to: &mut [f64]) {
        // SAFETY: every aarch64 has NEON; registers only.
        let lanes = unsafe { [vgetq_lane_f64::<0>(x), vgetq_lane_f64::<1>(x)] };
        Portable.compress(lanes, flags, to);
    }

    #[inline(always)]
    fn beyond(self, x: float64x2_t, limit: f64) -> u8 {
        // SAFETY: every aarch64 has NEON; registers only.
        unsafe { vaddvq_u64(self.and(vcagtq_f64(x, self.splat(limit)), self.load_words(&[1, 2]))) as u8 }
    }

    #[inline(always)]
    fn load_words(self, from: &[u64]) -> uint64x2_t {
        // SAFETY: the slice is as long as the vector.
        unsafe { vld1q_u64(from[..2].as_ptr()) }
    }

    #[inline(always)]
    fn store(self, x: uint64x2_t, to: &mut [u64]) {
        // SAFETY: the slice is as long as the vector.
        unsafe { vst1q_u64(to[..2].as_mut_ptr(), x) }
    }

    #[inline(always)]
    fn shift_right(self, x: uint64x2_t, bits: u32) -> uint64x2_t {
        // SAFETY: every aarch64 has NEON; registers only.
        unsafe { vshlq_u64(x, vdupq_n_s64(-i64::from(bits))) }
    }

    #[inline(always)]
    fn mul_low(self, x: uint64x2_t, y: uint64x2_t) -> uint64x2_t {
        // SAFETY: every aarch64 has NEON; registers only.
        unsafe { vmull_u32(vmovn_u64(x), vmovn_u64(y)) }
    }

    #[inline(always)]
    fn mul_mod_mersenne31(self, x: uint64x2_t, y: uint64x2_t) -> uint64x2_t {
        // SAFETY: every aarch64 has NEON; registers only.
        unsafe {
            let (m, product) = (self.splat_word(0x7fff_ffff), self.mul_low(x, y));
            let folded = vreinterpretq_u32_u64(vsraq_n_u64::<31>(self.and(product, m), product));
            vreinterpretq_u64_u32(vminq_u32(folded, vsubq_u32(folded, vreinterpretq_u32_u64(m))))
        }
    }

    #[inline(always)]
    fn store_transposed(self, rows: &[uint64x2_t; 8], to: &mut [u64], stride: usize) {
        // SAFETY: every aarch64 has NEON; registers only.
        unsafe {
            self.store(vzip1q_u64(rows[0], rows[1]), to);
            self.store(vzip2q_u64(rows[0], rows[1]), &mut to[stride..]);
        }
    }

    #[inline(always)]
    fn load_halves(self, from: &[u32]) -> uint64x2_t {
        // SAFETY: the slice is as long as the vector.
        unsafe { vreinterpretq_u64_u32(vld1q_u32(from[..4].as_ptr())) }
    }

    #[inline(always)]
    fn store_halves(self, x: uint64x2_t, to: &mut [u32]) {
        // SAFETY: the slice is as long as the vector.
        unsafe { vst1q_u32(to[..4].as_mut_ptr(), vreinterpretq_u32_u64(x)) }
    }

    #[inline(always)]
    fn shift_halves_left(self, x: uint64x2_t, bits: u32) -> uint64x2_t {
        // SAFETY: every aarch64 has NEON; registers only.
        unsafe { vreinterpretq_u64_u32(vshlq_u32(vreinterpretq_u32_u64(x), vdupq_n_s32(bits as i32))) }
    }

    #[inline(always)]
    fn shift_halves_right(self, x: uint64x2_t, bits: u32) -> uint64x2_t {
        // SAFETY: every aarch64 has NEON; registers only.
        unsafe { vreinterpretq_u64_u32(vshlq_u32(vreinterpretq_u32_u64(x), vdupq_n_s32(-(bits as i32)))) }
    }

    #[inline(always)]
    fn where_odd(self, x: uint64x2_t, value: u32) -> uint64x2_t {
        // SAFETY: every aarch64 has NEON; registers only.
        unsafe {
            self.and(
                vreinterpretq_u64_u32(vtstq_u32(vreinterpretq_u32_u64(x), vdupq_n_u32(1))),
                self.splat_half(value),
            )
        }
    }

    #[inline(always)]
    fn widen(self, x: uint64x2_t, high: u32) -> [uint64x2_t; 2] {
        // SAFETY: every aarch64 has NEON; registers only.
        unsafe {
            let (x, high) = (vreinterpretq_u32_u64(x), vdupq_n_u32(high));
            [vreinterpretq_u64_u32(vzip1q_u32(x, high)), vreinterpretq_u64_u32(vzip2q_u32(x, high))]
        }
    }
}

//! Four lanes: AVX2 with FMA.

use std::arch::x86_64::*;

use super::scalar::TWO_52;
use super::vector::{Kernel, Simd, align_frame, flagged_lanes, intrinsics};

#[derive(Clone, Copy, Debug)]
pub struct Avx2(());

impl Avx2 {
    pub fn detect() -> Option<Self> {
        let present = is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma");
        (present && is_x86_feature_detected!("popcnt")).then_some(Self(()))
    }

    #[inline]
    pub fn run<K: Kernel>(self, kernel: K) -> K::Output {
        #[target_feature(enable = "avx2,fma,popcnt")]
        fn enabled<K: Kernel>(simd: Avx2, kernel: K) -> K::Output {
            align_frame();
            kernel.run(simd)
        }
        // SAFETY: `self` exists only where these features were detected.
        unsafe { enabled(self, kernel) }
    }
}

/// By flags, where each half of a lane comes from in `compress`.
static ORDERS: [[u32; 8]; 16] = {
    let (mut orders, mut cell) = ([[0; 8]; 16], 0);
    while cell < 16 * 8 {
        let (flags, half) = (cell / 8, cell % 8);
        orders[flags][half] = 2 * flagged_lanes(flags)[half / 2] as u32 + half as u32 % 2;
        cell += 1;
    }
    orders
};

impl Simd for Avx2 {
    const LANES: usize = 4;
    const FUSED: bool = true;
    type Floats = __m256d;
    type Words = __m256i;

    intrinsics! {
        fn splat(x: f64) -> __m256d = _mm256_set1_pd;
        fn add(x: __m256d, y: __m256d) -> __m256d = _mm256_add_pd;
        fn sub(x: __m256d, y: __m256d) -> __m256d = _mm256_sub_pd;
        fn mul(x: __m256d, y: __m256d) -> __m256d = _mm256_mul_pd;
        fn div(x: __m256d, y: __m256d) -> __m256d = _mm256_div_pd;
        fn sqrt(x: __m256d) -> __m256d = _mm256_sqrt_pd;
        fn mul_add(x: __m256d, y: __m256d, z: __m256d) -> __m256d = _mm256_fmadd_pd;
        fn bits(x: __m256d) -> __m256i = _mm256_castpd_si256;
        fn and(x: __m256i, y: __m256i) -> __m256i = _mm256_and_si256;
        fn or(x: __m256i, y: __m256i) -> __m256i = _mm256_or_si256;
        fn xor(x: __m256i, y: __m256i) -> __m256i = _mm256_xor_si256;
        fn add_words(x: __m256i, y: __m256i) -> __m256i = _mm256_add_epi64;
        fn min(x: __m256d, y: __m256d) -> __m256d = _mm256_min_pd;
        fn with_bits(x: __m256i) -> __m256d = _mm256_castsi256_pd;
    }

    #[inline(always)]
    fn load(self, from: &[f64]) -> __m256d {
        bytemuck::pod_read_unaligned(bytemuck::cast_slice(&from[..4]))
    }

    #[inline(always)]
    fn subtract_unless_negative(self, x: __m256d, y: __m256d) -> __m256d {
        // SAFETY: `self` proves AVX2; registers only.
        unsafe { _mm256_blendv_pd(_mm256_sub_pd(x, y), x, x) }
    }

    #[inline(always)]
    fn compress(self, x: __m256d, flags: u8, to: &mut [f64]) {
        let order = self.load_halves(&ORDERS[usize::from(flags % 16)]);
        // SAFETY: `self` proves AVX2; registers only.
        self.store(unsafe { _mm256_permutevar8x32_epi32(self.bits(x), order) }, bytemuck::cast_slice_mut(to));
    }

    #[inline(always)]
    fn beyond(self, x: __m256d, limit: f64) -> u8 {
        // SAFETY: `self` proves AVX2; registers only.
        unsafe {
            let size = _mm256_andnot_pd(self.splat(-0.0), x);
            _mm256_movemask_pd(_mm256_cmp_pd::<_CMP_GT_OQ>(size, self.splat(limit))) as u8
        }
    }

    #[inline(always)]
    fn splat_word(self, x: u64) -> __m256i {
        self.bits(self.splat(f64::from_bits(x)))
    }

    #[inline(always)]
    fn load_words(self, from: &[u64]) -> __m256i {
        bytemuck::pod_read_unaligned(bytemuck::cast_slice(&from[..4]))
    }

    #[inline(always)]
    fn store(self, x: __m256i, to: &mut [u64]) {
        to[..4].copy_from_slice(&bytemuck::cast::<_, [u64; 4]>(x));
    }

    #[inline(always)]
    fn stream(self, x: __m256i, to: &mut [u64]) {
        let at = to[..4].as_mut_ptr().cast::<__m256i>();
        // SAFETY: `self` proves AVX2, and the place is long enough and aligned.
        if at.is_aligned() { unsafe { _mm256_stream_si256(at, x) } } else { self.store(x, to) }
    }

    #[inline(always)]
    fn mul_mod_mersenne31(self, x: __m256i, y: __m256i) -> __m256i {
        let m = self.splat_word(0x7fff_ffff);
        // SAFETY: `self` proves AVX2; registers only.
        unsafe {
            let product = _mm256_mul_epu32(x, y);
            let folded = _mm256_add_epi64(self.and(product, m), _mm256_srli_epi64::<31>(product));
            _mm256_min_epu32(folded, _mm256_sub_epi32(folded, m))
        }
    }

    #[inline(always)]
    fn to_floats(self, x: __m256i) -> __m256d {
        let bias = self.splat(TWO_52);
        // SAFETY: `self` proves AVX2; registers only.
        self.sub(unsafe { _mm256_or_pd(_mm256_castsi256_pd(x), bias) }, bias)
    }

    #[inline(always)]
    fn store_transposed(self, rows: &[__m256i; 8], to: &mut [u64], stride: usize) {
        assert!(stride <= to.len() && 3 * stride + 4 <= to.len());
        // SAFETY: `self` proves AVX2. The furthest store ends at 3 * stride + 4, checked above.
        unsafe {
            let even = [_mm256_unpacklo_epi64(rows[0], rows[1]), _mm256_unpacklo_epi64(rows[2], rows[3])];
            let odd = [_mm256_unpackhi_epi64(rows[0], rows[1]), _mm256_unpackhi_epi64(rows[2], rows[3])];
            for (lane, [front, back]) in [even, odd].into_iter().enumerate() {
                let at = to.as_mut_ptr().add(lane * stride);
                _mm256_storeu_si256(at.cast(), _mm256_permute2x128_si256::<0x20>(front, back));
                let at = at.add(2 * stride);
                _mm256_storeu_si256(at.cast(), _mm256_permute2x128_si256::<0x31>(front, back));
            }
        }
    }

    #[inline(always)]
    fn shift_right(self, x: __m256i, bits: u32) -> __m256i {
        // SAFETY: `self` proves AVX2; registers only.
        unsafe { _mm256_srl_epi64(x, _mm_cvtsi32_si128(bits as i32)) }
    }

    #[inline(always)]
    fn shift_halves_left(self, x: __m256i, bits: u32) -> __m256i {
        // SAFETY: `self` proves AVX2; registers only.
        unsafe { _mm256_sll_epi32(x, _mm_cvtsi32_si128(bits as i32)) }
    }

    #[inline(always)]
    fn shift_halves_right(self, x: __m256i, bits: u32) -> __m256i {
        // SAFETY: `self` proves AVX2; registers only.
        unsafe { _mm256_srl_epi32(x, _mm_cvtsi32_si128(bits as i32)) }
    }

    /// In a loop the compiler forgets that the intrinsic's high halves are 0, and multiplies them too.
    #[inline(always)]
    fn mul_low(self, x: __m256i, y: __m256i) -> __m256i {
        #[inline]
        #[target_feature(enable = "avx2")]
        fn product(x: __m256i, y: __m256i) -> __m256i {
            let z;
            // SAFETY: the feature is enabled; registers only.
            unsafe {
                std::arch::asm!("vpmuludq {}, {}, {}", lateout(ymm_reg) z, in(ymm_reg) x, in(ymm_reg) y, options(pure, nomem, nostack, preserves_flags))
            };
            z
        }
        // SAFETY: `self` proves AVX2.
        unsafe { product(x, y) }
    }

    #[inline(always)]
    fn load_halves(self, from: &[u32]) -> __m256i {
        // SAFETY: `self` proves AVX2, and the slice has 8 elements.
        unsafe { _mm256_loadu_si256(from[..8].as_ptr().cast()) }
    }

    #[inline(always)]
    fn store_halves(self, x: __m256i, to: &mut [u32]) {
        // SAFETY: `self` proves AVX2, and the slice has 8 elements.
        unsafe { _mm256_storeu_si256(to[..8].as_mut_ptr().cast(), x) }
    }

    #[inline(always)]
    fn low_under(self, x: __m256i, y: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2; registers only.
        unsafe { _mm256_blend_epi32::<0xaa>(x, y) }
    }

    #[inline(always)]
    fn where_odd(self, x: __m256i, value: u32) -> __m256i {
        // SAFETY: `self` proves AVX2; registers only.
        unsafe {
            let table = _mm256_castsi256_ps(self.splat_word(u64::from(value) << 32));
            _mm256_castps_si256(_mm256_permutevar_ps(table, x))
        }
    }

    #[inline(always)]
    fn widen(self, x: __m256i, high: u32) -> [__m256i; 2] {
        // SAFETY: `self` proves AVX2; registers only.
        unsafe {
            let (x, high) = (_mm256_permute4x64_epi64::<0xd8>(x), self.splat_half(high));
            [_mm256_unpacklo_epi32(x, high), _mm256_unpackhi_epi32(x, high)]
        }
    }
}

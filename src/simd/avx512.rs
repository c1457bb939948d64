//! Eight lanes: AVX-512 F, DQ, BW and VL, which every server and desktop CPU with AVX-512 has.

use std::arch::x86_64::*;

use super::vector::{Kernel, Simd, align_frame, intrinsics};

#[derive(Clone, Copy, Debug)]
pub struct Avx512(());

impl Avx512 {
    pub fn detect() -> Option<Self> {
        let present = is_x86_feature_detected!("avx512f")
            && is_x86_feature_detected!("avx512dq")
            && is_x86_feature_detected!("avx512bw")
            && is_x86_feature_detected!("avx512vl");
        (present && is_x86_feature_detected!("popcnt")).then_some(Self(()))
    }

    #[inline]
    pub fn run<K: Kernel>(self, kernel: K) -> K::Output {
        #[target_feature(enable = "avx512f,avx512dq,avx512bw,avx512vl,popcnt")]
        fn enabled<K: Kernel>(simd: Avx512, kernel: K) -> K::Output {
            align_frame();
            kernel.run(simd)
        }
        // SAFETY: `self` exists only where these features were detected.
        unsafe { enabled(self, kernel) }
    }

    /// The even 128-bit quarters of x and y, and the odd ones.
    #[inline(always)]
    fn unzip(self, x: __m512i, y: __m512i) -> [__m512i; 2] {
        // SAFETY: `self` proves AVX-512; registers only.
        unsafe { [_mm512_shuffle_i64x2::<0x88>(x, y), _mm512_shuffle_i64x2::<0xdd>(x, y)] }
    }
}

impl Simd for Avx512 {
    const LANES: usize = 8;
    const FUSED: bool = true;
    const WIDE: bool = true;
    type Floats = __m512d;
    type Words = __m512i;

    intrinsics! {
        fn splat(x: f64) -> __m512d = _mm512_set1_pd;
        fn add(x: __m512d, y: __m512d) -> __m512d = _mm512_add_pd;
        fn sub(x: __m512d, y: __m512d) -> __m512d = _mm512_sub_pd;
        fn mul(x: __m512d, y: __m512d) -> __m512d = _mm512_mul_pd;
        fn div(x: __m512d, y: __m512d) -> __m512d = _mm512_div_pd;
        fn sqrt(x: __m512d) -> __m512d = _mm512_sqrt_pd;
        fn mul_add(x: __m512d, y: __m512d, z: __m512d) -> __m512d = _mm512_fmadd_pd;
        fn bits(x: __m512d) -> __m512i = _mm512_castpd_si512;
        fn and(x: __m512i, y: __m512i) -> __m512i = _mm512_and_si512;
        fn or(x: __m512i, y: __m512i) -> __m512i = _mm512_or_si512;
        fn xor(x: __m512i, y: __m512i) -> __m512i = _mm512_xor_si512;
        fn add_words(x: __m512i, y: __m512i) -> __m512i = _mm512_add_epi64;
        fn min(x: __m512d, y: __m512d) -> __m512d = _mm512_min_pd;
        fn with_bits(x: __m512i) -> __m512d = _mm512_castsi512_pd;
        fn to_floats(x: __m512i) -> __m512d = _mm512_cvtepu64_pd;
    }

    #[inline(always)]
    fn load(self, from: &[f64]) -> __m512d {
        // SAFETY: `self` proves AVX-512, and the slice has eight elements.
        unsafe { _mm512_loadu_pd(from[..8].as_ptr()) }
    }

    #[inline(always)]
    fn subtract_unless_negative(self, x: __m512d, y: __m512d) -> __m512d {
        // SAFETY: `self` proves AVX-512; registers only.
        unsafe { _mm512_mask_sub_pd(x, _mm512_cmp_pd_mask::<_CMP_GE_OQ>(x, self.splat(0.0)), x, y) }
    }

    #[inline(always)]
    fn compress(self, x: __m512d, flags: u8, to: &mut [f64]) {
        // SAFETY: `self` proves AVX-512; registers only. Zen 4 is slow to compress straight into memory.
        self.store(self.bits(unsafe { _mm512_mask_compress_pd(x, flags, x) }), bytemuck::cast_slice_mut(to));
    }

    #[inline(always)]
    fn beyond(self, x: __m512d, limit: f64) -> u8 {
        // SAFETY: `self` proves AVX-512; registers only.
        unsafe { _mm512_cmp_pd_mask::<_CMP_GT_OQ>(_mm512_abs_pd(x), self.splat(limit)) }
    }

    #[inline(always)]
    fn in_turn(self, x: __m512d) -> __m512d {
        #[inline]
        #[target_feature(enable = "avx512f")]
        fn pin(mut x: __m512d) -> __m512d {
            // SAFETY: there is no instruction.
            unsafe {
                std::arch::asm!("/* {0} */", inout(zmm_reg) x, options(nomem, nostack, preserves_flags))
            };
            x
        }
        // SAFETY: `self` proves AVX-512.
        unsafe { pin(x) }
    }

    #[inline(always)]
    fn splat_word(self, x: u64) -> __m512i {
        self.bits(self.splat(f64::from_bits(x)))
    }

    #[inline(always)]
    fn load_words(self, from: &[u64]) -> __m512i {
        self.bits(self.load(bytemuck::cast_slice(from)))
    }

    #[inline(always)]
    fn store(self, x: __m512i, to: &mut [u64]) {
        // SAFETY: `self` proves AVX-512, and the slice has eight elements.
        unsafe { _mm512_storeu_si512(to[..8].as_mut_ptr().cast(), x) }
    }

    #[inline(always)]
    fn stream(self, x: __m512i, to: &mut [u64]) {
        let at = to[..8].as_mut_ptr().cast::<__m512i>();
        // SAFETY: `self` proves AVX-512, and the place is long enough and aligned.
        if at.is_aligned() { unsafe { _mm512_stream_si512(at, x) } } else { self.store(x, to) }
    }

    #[inline(always)]
    fn mul_mod_mersenne31(self, x: __m512i, y: __m512i) -> __m512i {
        let m = self.splat_word(0x7fff_ffff);
        // SAFETY: `self` proves AVX-512; registers only.
        unsafe {
            let product = _mm512_mul_epu32(x, y);
            let folded = _mm512_add_epi64(self.and(product, m), _mm512_srli_epi64::<31>(product));
            _mm512_min_epu32(folded, _mm512_sub_epi32(folded, m))
        }
    }

    #[inline(always)]
    fn store_transposed(self, rows: &[__m512i; 8], to: &mut [u64], stride: usize) {
        assert!(stride <= to.len() / 7 && 7 * stride + 8 <= to.len());
        for parity in 0..2 {
            let mut pairs = [rows[0]; 4];
            for (pair, two) in pairs.iter_mut().zip(rows.as_chunks::<2>().0) {
                // SAFETY: `self` proves AVX-512; registers only.
                *pair = unsafe {
                    [_mm512_unpacklo_epi64(two[0], two[1]), _mm512_unpackhi_epi64(two[0], two[1])][parity]
                };
            }
            let (front, back) = (self.unzip(pairs[0], pairs[1]), self.unzip(pairs[2], pairs[3]));
            for quarter in 0..2 {
                for (half, column) in self.unzip(front[quarter], back[quarter]).into_iter().enumerate() {
                    let lane = parity + 2 * quarter + 4 * half;
                    // SAFETY: `self` proves AVX-512. The lane is at most 7, which was checked above.
                    unsafe { _mm512_storeu_si512(to.as_mut_ptr().add(lane * stride).cast(), column) }
                }
            }
        }
    }

    #[inline(always)]
    fn shift_right(self, x: __m512i, bits: u32) -> __m512i {
        // SAFETY: `self` proves AVX-512; registers only.
        unsafe { _mm512_srl_epi64(x, _mm_cvtsi32_si128(bits as i32)) }
    }

    #[inline(always)]
    fn shift_halves_left(self, x: __m512i, bits: u32) -> __m512i {
        // SAFETY: `self` proves AVX-512; registers only.
        unsafe { _mm512_sll_epi32(x, _mm_cvtsi32_si128(bits as i32)) }
    }

    #[inline(always)]
    fn shift_halves_right(self, x: __m512i, bits: u32) -> __m512i {
        // SAFETY: `self` proves AVX-512; registers only.
        unsafe { _mm512_srl_epi32(x, _mm_cvtsi32_si128(bits as i32)) }
    }

    /// In a loop the compiler forgets that the intrinsic's high halves are 0, and multiplies them too.
    #[inline(always)]
    fn mul_low(self, x: __m512i, y: __m512i) -> __m512i {
        #[inline]
        #[target_feature(enable = "avx512f")]
        fn product(x: __m512i, y: __m512i) -> __m512i {
            let z;
            // SAFETY: the feature is enabled; registers only.
            unsafe {
                std::arch::asm!("vpmuludq {}, {}, {}", lateout(zmm_reg) z, in(zmm_reg) x, in(zmm_reg) y, options(pure, nomem, nostack, preserves_flags))
            };
            z
        }
        // SAFETY: `self` proves AVX-512.
        unsafe { product(x, y) }
    }

    #[inline(always)]
    fn load_halves(self, from: &[u32]) -> __m512i {
        // SAFETY: `self` proves AVX-512, and the slice has 16 elements.
        unsafe { _mm512_loadu_si512(from[..16].as_ptr().cast()) }
    }

    /// A load that straddles two recent stores would wait until both had reached the cache.
    #[inline(always)]
    fn load_round(self, ring: &[u32], start: usize) -> __m512i {
        let (first, offset) = (start / 16 * 16, start as i32 % 16);
        let second = if first + 16 == ring.len() { 0 } else { first + 16 };
        let (front, back) = (self.load_halves(&ring[first..]), self.load_halves(&ring[second..]));
        // SAFETY: `self` proves AVX-512; registers only.
        unsafe {
            let order = _mm512_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
            _mm512_permutex2var_epi32(front, _mm512_add_epi32(order, _mm512_set1_epi32(offset)), back)
        }
    }

    #[inline(always)]
    fn store_halves(self, x: __m512i, to: &mut [u32]) {
        // SAFETY: `self` proves AVX-512, and the slice has 16 elements.
        unsafe { _mm512_storeu_si512(to[..16].as_mut_ptr().cast(), x) }
    }

    #[inline(always)]
    fn where_odd(self, x: __m512i, value: u32) -> __m512i {
        // SAFETY: `self` proves AVX-512; registers only.
        unsafe {
            _mm512_maskz_mov_epi32(_mm512_test_epi32_mask(x, self.splat_half(1)), self.splat_half(value))
        }
    }

    #[inline(always)]
    fn widen(self, x: __m512i, high: u32) -> [__m512i; 2] {
        // SAFETY: `self` proves AVX-512; registers only.
        unsafe {
            let (high, front) = (self.splat_half(high), _mm512_setr_epi64(0, 1, 2, 3, 4, 5, 6, 7));
            let back = self.add_words(front, self.splat_word(8));
            [
                _mm512_mask_permutexvar_epi32(high, 0x5555, front, x),
                _mm512_mask_permutexvar_epi32(high, 0x5555, back, x),
            ]
        }
    }
}

//! Two lanes in plain Rust, which compilers turn into SSE2 and its like.

use super::scalar::small_to_f64;
use super::vector::{Kernel, Simd};

#[derive(Clone, Copy)]
pub struct Portable;

impl Portable {
    #[inline(never)]
    pub fn run<K: Kernel>(self, kernel: K) -> K::Output {
        kernel.run(self)
    }
}

#[inline(always)]
fn both<T: Copy>(x: [T; 2], y: [T; 2], operation: impl Fn(T, T) -> T) -> [T; 2] {
    [operation(x[0], y[0]), operation(x[1], y[1])]
}

impl Simd for Portable {
    const LANES: usize = 2;
    const FUSED: bool = cfg!(any(target_arch = "aarch64", target_feature = "fma"));
    type Floats = [f64; 2];
    type Words = [u64; 2];

    #[inline(always)]
    fn splat(self, x: f64) -> [f64; 2] {
        [x; 2]
    }

    #[inline(always)]
    fn load(self, from: &[f64]) -> [f64; 2] {
        [from[0], from[1]]
    }

    #[inline(always)]
    fn add(self, x: [f64; 2], y: [f64; 2]) -> [f64; 2] {
        both(x, y, |x, y| x + y)
    }

    #[inline(always)]
    fn sub(self, x: [f64; 2], y: [f64; 2]) -> [f64; 2] {
        both(x, y, |x, y| x - y)
    }

    #[inline(always)]
    fn mul(self, x: [f64; 2], y: [f64; 2]) -> [f64; 2] {
        both(x, y, |x, y| x * y)
    }

    #[inline(always)]
    fn div(self, x: [f64; 2], y: [f64; 2]) -> [f64; 2] {
        both(x, y, |x, y| x / y)
    }

    #[inline(always)]
    fn mul_add(self, x: [f64; 2], y: [f64; 2], z: [f64; 2]) -> [f64; 2] {
        if Self::FUSED {
            [x[0].mul_add(y[0], z[0]), x[1].mul_add(y[1], z[1])]
        } else {
            self.add(self.mul(x, y), z)
        }
    }

    #[inline(always)]
    fn subtract_unless_negative(self, x: [f64; 2], y: [f64; 2]) -> [f64; 2] {
        both(x, y, |x, y| x - f64::from_bits(y.to_bits() & !(x.to_bits() as i64 >> 63) as u64))
    }

    #[inline(always)]
    fn sqrt(self, x: [f64; 2]) -> [f64; 2] {
        [x[0].sqrt(), x[1].sqrt()]
    }

    #[inline(always)]
    fn compress(self, x: [f64; 2], flags: u8, to: &mut [f64]) {
        to[0] = x[0];
        to[usize::from(flags & 1)] = x[1];
    }

    #[inline(always)]
    fn beyond(self, x: [f64; 2], limit: f64) -> u8 {
        u8::from(x[0].abs() > limit) | u8::from(x[1].abs() > limit) << 1
    }

    #[inline(always)]
    fn bits(self, x: [f64; 2]) -> [u64; 2] {
        [x[0].to_bits(), x[1].to_bits()]
    }

    #[inline(always)]
    fn splat_word(self, x: u64) -> [u64; 2] {
        [x; 2]
    }

    #[inline(always)]
    fn load_words(self, from: &[u64]) -> [u64; 2] {
        [from[0], from[1]]
    }

    #[inline(always)]
    fn store(self, x: [u64; 2], to: &mut [u64]) {
        to[..2].copy_from_slice(&x);
    }

    #[inline(always)]
    fn and(self, x: [u64; 2], y: [u64; 2]) -> [u64; 2] {
        both(x, y, |x, y| x & y)
    }

    #[inline(always)]
    fn mul_mod_mersenne31(self, x: [u64; 2], y: [u64; 2]) -> [u64; 2] {
        let fold = |p: u64| (p & 0x7fff_ffff) + (p >> 31);
        both(x, y, |x, y| fold(fold(u64::from(x as u32) * u64::from(y as u32))))
    }

    #[inline(always)]
    fn to_floats(self, x: [u64; 2]) -> [f64; 2] {
        [small_to_f64(x[0]), small_to_f64(x[1])]
    }

    #[inline(always)]
    fn store_transposed(self, rows: &[[u64; 2]; 8], to: &mut [u64], stride: usize) {
        self.store([rows[0][0], rows[1][0]], to);
        self.store([rows[0][1], rows[1][1]], &mut to[stride..]);
    }

    #[inline(always)]
    fn min(self, x: [f64; 2], y: [f64; 2]) -> [f64; 2] {
        both(x, y, |x, y| if x < y { x } else { y })
    }

    #[inline(always)]
    fn with_bits(self, x: [u64; 2]) -> [f64; 2] {
        [f64::from_bits(x[0]), f64::from_bits(x[1])]
    }

    #[inline(always)]
    fn or(self, x: [u64; 2], y: [u64; 2]) -> [u64; 2] {
        both(x, y, |x, y| x | y)
    }

    #[inline(always)]
    fn xor(self, x: [u64; 2], y: [u64; 2]) -> [u64; 2] {
        both(x, y, |x, y| x ^ y)
    }

    #[inline(always)]
    fn add_words(self, x: [u64; 2], y: [u64; 2]) -> [u64; 2] {
        both(x, y, u64::wrapping_add)
    }

    #[inline(always)]
    fn shift_right(self, x: [u64; 2], bits: u32) -> [u64; 2] {
        [x[0] >> bits, x[1] >> bits]
    }

    #[inline(always)]
    fn mul_low(self, x: [u64; 2], y: [u64; 2]) -> [u64; 2] {
        both(x, y, |x, y| u64::from(x as u32) * u64::from(y as u32))
    }

    #[inline(always)]
    fn load_halves(self, from: &[u32]) -> [u64; 2] {
        [u64::from(from[0]) | u64::from(from[1]) << 32, u64::from(from[2]) | u64::from(from[3]) << 32]
    }

    #[inline(always)]
    fn store_halves(self, x: [u64; 2], to: &mut [u32]) {
        to[..4].copy_from_slice(&[x[0] as u32, (x[0] >> 32) as u32, x[1] as u32, (x[1] >> 32) as u32]);
    }

    #[inline(always)]
    fn shift_halves_left(self, x: [u64; 2], bits: u32) -> [u64; 2] {
        self.and([x[0] << bits, x[1] << bits], self.splat_half(u32::MAX << bits))
    }

    #[inline(always)]
    fn shift_halves_right(self, x: [u64; 2], bits: u32) -> [u64; 2] {
        self.and(self.shift_right(x, bits), self.splat_half(u32::MAX >> bits))
    }

    #[inline(always)]
    fn where_odd(self, x: [u64; 2], value: u32) -> [u64; 2] {
        both(x, self.splat_half(1), |x, ones| (x & ones) * u64::from(value))
    }

    #[inline(always)]
    fn widen(self, x: [u64; 2], high: u32) -> [[u64; 2]; 2] {
        let high = u64::from(high) << 32;
        [[x[0] & 0xffff_ffff | high, x[0] >> 32 | high], [x[1] & 0xffff_ffff | high, x[1] >> 32 | high]]
    }
}

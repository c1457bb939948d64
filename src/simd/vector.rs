//! The vector operations that kernels are written over.

/// Aligns the caller's stack frame, and so the vectors that the compiler keeps there. Otherwise, in one run in
/// thirty or so, one of them straddles two pages, and its loop takes three times as long.
#[cfg(target_arch = "x86_64")]
#[inline(always)]
pub fn align_frame() {
    #[repr(align(64))]
    struct Line(#[expect(dead_code)] u8);
    std::hint::black_box(&mut std::mem::MaybeUninit::<Line>::uninit());
}

/// Those of four lanes that `flags` has, in order, and then zeros.
pub const fn flagged_lanes(mut flags: usize) -> [u16; 4] {
    let (mut lanes, mut count) = ([0; 4], 0);
    while flags != 0 {
        lanes[count] = flags.trailing_zeros() as u16;
        (flags, count) = (flags & (flags - 1), count + 1);
    }
    lanes
}

/// Vectors of 64-bit lanes. Holding a value of the type proves that the CPU can run it.
pub trait Simd: Copy {
    /// 2, 4 or 8.
    const LANES: usize;
    /// Whether `mul_add` rounds once.
    const FUSED: bool;
    /// Whether whole words multiply, and convert to doubles, in one instruction each.
    const WIDE: bool = false;
    type Floats: Copy;
    type Words: Copy;

    fn splat(self, x: f64) -> Self::Floats;
    fn load(self, from: &[f64]) -> Self::Floats;
    fn add(self, x: Self::Floats, y: Self::Floats) -> Self::Floats;
    fn sub(self, x: Self::Floats, y: Self::Floats) -> Self::Floats;
    fn mul(self, x: Self::Floats, y: Self::Floats) -> Self::Floats;
    fn div(self, x: Self::Floats, y: Self::Floats) -> Self::Floats;
    fn sqrt(self, x: Self::Floats) -> Self::Floats;
    /// x·y + z.
    fn mul_add(self, x: Self::Floats, y: Self::Floats, z: Self::Floats) -> Self::Floats;
    /// x where x is negative, and x − y elsewhere. No lane of x may be −0.
    fn subtract_unless_negative(self, x: Self::Floats, y: Self::Floats) -> Self::Floats;
    /// Bit i says whether lane i is further than `limit` from 0.
    fn beyond(self, x: Self::Floats, limit: f64) -> u8;
    /// Writes the lanes that `flags` has, in order, to the start of `to`, and anything to the rest of a vector there.
    fn compress(self, x: Self::Floats, flags: u8, to: &mut [f64]);
    /// x itself. Values that pass through here are computed in the order written, where the compiler
    /// would finish one chain of operations before it began the next and leave the processor waiting.
    /// With only 16 registers that order costs more than it gains, so the default does nothing.
    #[inline(always)]
    fn in_turn(self, x: Self::Floats) -> Self::Floats {
        x
    }
    /// The smaller in each lane. Neither may be NaN.
    fn min(self, x: Self::Floats, y: Self::Floats) -> Self::Floats;
    fn bits(self, x: Self::Floats) -> Self::Words;
    fn with_bits(self, x: Self::Words) -> Self::Floats;

    fn splat_word(self, x: u64) -> Self::Words;
    fn load_words(self, from: &[u64]) -> Self::Words;
    fn store(self, x: Self::Words, to: &mut [u64]);
    /// `store`, past the caches where `to` is aligned. [`end_streaming`](super::end_streaming) must come before any other access.
    #[inline(always)]
    fn stream(self, x: Self::Words, to: &mut [u64]) {
        self.store(x, to);
    }
    fn and(self, x: Self::Words, y: Self::Words) -> Self::Words;
    fn or(self, x: Self::Words, y: Self::Words) -> Self::Words;
    fn xor(self, x: Self::Words, y: Self::Words) -> Self::Words;
    /// Modulo 2^64.
    fn add_words(self, x: Self::Words, y: Self::Words) -> Self::Words;
    fn shift_right(self, x: Self::Words, bits: u32) -> Self::Words;
    /// The whole product of the low halves.
    fn mul_low(self, x: Self::Words, y: Self::Words) -> Self::Words;
    /// The low half of x under the high half of y, whose own low half must be 0.
    #[inline(always)]
    fn low_under(self, x: Self::Words, y: Self::Words) -> Self::Words {
        self.or(self.and(x, self.splat_word(0xffff_ffff)), y)
    }
    /// x·y mod (2^31 − 1), for x and y in 1..2^31 − 1.
    fn mul_mod_mersenne31(self, x: Self::Words, y: Self::Words) -> Self::Words;
    /// Exact for words below 2^52.
    fn to_floats(self, x: Self::Words) -> Self::Floats;
    /// Writes lane i of the first `LANES` rows, in order, from `to[i * stride]` on.
    fn store_transposed(self, rows: &[Self::Words; 8], to: &mut [u64], stride: usize);

    // These see a vector as twice as many lanes of 32 bits, the low half of each word first.
    fn load_halves(self, from: &[u32]) -> Self::Words;
    /// The halves from `start` on, going round the end of a ring of whole vectors.
    #[inline(always)]
    fn load_round(self, ring: &[u32], start: usize) -> Self::Words {
        if start + 2 * Self::LANES <= ring.len() {
            return self.load_halves(&ring[start..]);
        }
        let mut halves = [0; 16];
        for (index, half) in halves[..2 * Self::LANES].iter_mut().enumerate() {
            *half = ring[(start + index) % ring.len()];
        }
        self.load_halves(&halves)
    }
    fn store_halves(self, x: Self::Words, to: &mut [u32]);
    fn shift_halves_left(self, x: Self::Words, bits: u32) -> Self::Words;
    fn shift_halves_right(self, x: Self::Words, bits: u32) -> Self::Words;
    /// `value` where x is odd, and 0 elsewhere.
    fn where_odd(self, x: Self::Words, value: u32) -> Self::Words;
    /// Each half of x in order, as a word with `high` above it.
    fn widen(self, x: Self::Words, high: u32) -> [Self::Words; 2];

    #[inline(always)]
    fn splat_half(self, x: u32) -> Self::Words {
        self.splat_word(u64::from(x) << 32 | u64::from(x))
    }
}

/// Work that can run on any instruction set.
pub trait Kernel {
    type Output;
    fn run<S: Simd>(self, simd: S) -> Self::Output;
}

/// Defines `Simd` methods that are each one intrinsic on the same arguments.
#[cfg(any(target_arch = "x86_64", all(target_arch = "aarch64", target_endian = "little")))]
macro_rules! intrinsics {
    ($(fn $name:ident($($argument:ident: $kind:ty),+) -> $result:ty = $intrinsic:ident;)+) => {$(
        #[inline(always)]
        fn $name(self, $($argument: $kind),+) -> $result {
            // SAFETY: `self` proves that the CPU has the instruction, and it touches no memory.
            unsafe { $intrinsic($($argument),+) }
        }
    )+};
}
#[cfg(any(target_arch = "x86_64", all(target_arch = "aarch64", target_endian = "little")))]
pub(super) use intrinsics;

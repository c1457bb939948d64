//! The Mersenne Twister, with words of 32 bits or of 64.
//!
//! Matsumoto and Nishimura (1998), and Nishimura (2000). The state is the last 624 or 312 words,
//! oldest first, as the C++ standard defines it; the low 31 bits of the oldest do not count. The
//! period is 2^19937 − 1. It is linear over GF(2), so it fails linear complexity tests, and it leaves
//! a sparse state slowly.

mod jump;
mod kernel;
mod word;

use std::any::Any;
use std::sync::OnceLock;

use num_bigint::{BigInt, BigUint};
use num_traits::ToPrimitive;

use self::kernel::{Blocks, Floats, Form, Fractions, Pairs, Twist, Words};
use self::word::{DEGREE, Word, twist, untwist};
use super::{Engine, Output, Period, Recurrence, check_words};
use crate::error::{Result, ensure};
use crate::simd::{Backend, vectorised};

/// Up to this many steps, stepping beats a polynomial jump.
const WALK_LIMIT: usize = 1 << 20;

pub type Mt19937 = Twister<u32, 624>;
pub type Mt19937Wide = Twister<u64, 312>;

#[derive(Clone, Copy)]
#[repr(C, align(64))]
pub struct Twister<W, const N: usize> {
    block: [W; N],
    /// How many words of the block have been output.
    used: usize,
}

impl Mt19937 {
    /// As `init_by_array`. An empty key counts as a single 0.
    pub fn keyed(key: &[u32]) -> Self {
        let key = if key.is_empty() { &[0] } else { key };
        let (mut x, mut at) = (Self::expanded(19_650_218), 1);
        let mut stir = |multiplier: u32, addend: &dyn Fn(usize) -> u32| {
            let spread = (x[at - 1] ^ (x[at - 1] >> 30)).wrapping_mul(multiplier);
            x[at] = (x[at] ^ spread).wrapping_add(addend(at));
            at += 1;
            if at == x.len() {
                (x[0], at) = (x[at - 1], 1);
            }
        };
        for (index, word) in key.iter().enumerate().cycle().take(key.len().max(624)) {
            stir(1_664_525, &|_| word.wrapping_add(index as u32));
        }
        for _ in 1..624 {
            stir(1_566_083_941, &|at| (at as u32).wrapping_neg());
        }
        x[0] = u32::UPPER;
        Self::after(x)
    }
}

impl<W: Word, const N: usize> Twister<W, N> {
    /// As `init_genrand`, and as C++.
    pub fn seeded(seed: W) -> Self {
        Self::after(Self::expanded(seed))
    }

    #[inline(always)]
    pub fn next(&mut self) -> W {
        if self.used >= N {
            self.refill();
        }
        self.used += 1;
        self.block[self.used - 1].tempered()
    }

    fn expanded(seed: W) -> [W; N] {
        let mut words = [seed; N];
        for i in 1..N {
            let folded: u64 = (words[i - 1] ^ (words[i - 1] >> (W::BITS - 2))).into();
            words[i] = W::of(folded.wrapping_mul(W::SEED_MULTIPLIER).wrapping_add(i as u64));
        }
        words
    }

    fn after(mut block: [W; N]) -> Self {
        Self::settle(&mut block);
        Self { block, used: N }
    }

    /// Gives the low bits of the oldest word the values that the recurrence implies.
    fn settle(window: &mut [W]) {
        window[0] = (window[0] & W::UPPER) | (untwist(window[N - 1], window[W::MIDDLE - 1]) & !W::UPPER);
    }

    /// The N words that end at the last output. Those of the block before are worked out backwards.
    fn window(&self) -> Vec<W> {
        let mut words = vec![W::default(); 2 * N];
        words[N..].copy_from_slice(&self.block);
        for n in (self.used..N).rev() {
            words[n] = untwist(words[n + N], words[n + W::MIDDLE]);
            Self::settle(&mut words[n..]);
        }
        words[self.used..][..N].to_vec()
    }

    /// Replaces the block with the next, in place. The loops have fixed bounds, so that they vectorise.
    #[inline(never)]
    fn refill(&mut self) {
        self.used = 0;
        if let Some(block) = (&mut self.block as &mut dyn Any).downcast_mut() {
            return Backend::chosen().run(Twist(block));
        }
        let x = &mut self.block;
        vectorised(
            #[inline(always)]
            move || {
                for n in 0..N - W::MIDDLE {
                    x[n] = twist(x[n], x[n + 1], x[n + W::MIDDLE]);
                }
                for n in N - W::MIDDLE..N - 1 {
                    x[n] = twist(x[n], x[n + 1], x[n + W::MIDDLE - N]);
                }
                x[N - 1] = twist(x[N - 1], x[0], x[W::MIDDLE - 1]);
            },
        );
    }

    #[inline(always)]
    fn fill<T>(&mut self, mut out: &mut [T], convert: impl Fn(W) -> T + Copy) {
        while !out.is_empty() {
            if self.used == N {
                self.refill();
            }
            let words = &self.block[self.used..N];
            let (now, later) = out.split_at_mut(words.len().min(out.len()));
            self.used += now.len();
            vectorised(
                #[inline(always)]
                move || {
                    for (to, &word) in now.iter_mut().zip(words) {
                        *to = convert(word.tempered());
                    }
                },
            );
            out = later;
        }
    }

    /// Gives the whole blocks among the next values to the kernel, where there is one, and the others to `plainly`.
    #[inline(always)]
    fn fill_by_blocks<F: Form>(
        &mut self,
        form: F,
        out: &mut [F::Value],
        plainly: impl Fn(&mut Self, &mut [F::Value]),
    ) {
        let (left, length) = (N - self.used, N / F::STEPS);
        if W::BITS != 32 || !left.is_multiple_of(F::STEPS) || out.len() < left / F::STEPS + length {
            return plainly(self, out);
        }
        let (head, body) = out.split_at_mut(left / F::STEPS);
        let (body, tail) = body.split_at_mut(body.len() / length * length);
        plainly(self, head);
        let block = (&mut self.block as &mut dyn Any).downcast_mut().expect("the words have 32 bits");
        Backend::chosen().run(Blocks { block, form, out: body });
        plainly(self, tail);
    }
}

impl<W: Word, const N: usize> Engine for Twister<W, N> {
    fn recurrence(&self) -> Recurrence {
        Recurrence::ShiftRegisters(vec![DEGREE as u32])
    }

    #[inline(always)]
    fn step(&mut self) -> u64 {
        self.next().into()
    }

    fn state(&self) -> Vec<u64> {
        self.window().into_iter().map(W::into).collect()
    }

    /// Also takes the one word more of NumPy, Python and libstdc++: a block, and the position in it.
    fn set_state(&mut self, words: &[u64]) -> Result<()> {
        let (count, max) = (if words.len() == N + 1 { N + 1 } else { N }, W::of(u64::MAX).into());
        check_words(words, count, |index| if index < N { max } else { N as u64 })?;
        ensure!(
            words[0] & W::UPPER.into() != 0 || words[1..N].iter().any(|&word| word != 0),
            State,
            "the state is all 0 and would never change; one of words 1 to {} must be in 1..{max}",
            N - 1
        );
        *self = Self::after(std::array::from_fn(|index| W::of(words[index])));
        self.used = words.get(N).map_or(N, |&position| position as usize);
        Ok(())
    }

    /// As C++, which keeps as many bits of the seed as a word has.
    fn seed(&mut self, seed: u64) -> Result<()> {
        *self = Self::seeded(W::of(seed));
        Ok(())
    }

    fn jump(&mut self, steps: &BigInt) -> Result<()> {
        self.jump_again(steps, &OnceLock::new())
    }

    fn jump_again(&mut self, steps: &BigInt, memo: &OnceLock<Vec<u64>>) -> Result<()> {
        if let Some(steps) = steps.to_usize().filter(|&steps| steps <= WALK_LIMIT) {
            let mut end = self.used + steps;
            while end > N {
                self.refill();
                end -= N;
            }
            self.used = end;
        } else {
            let power = memo.get_or_init(|| W::CHARACTERISTIC.power_in_bits(steps));
            *self = Self::after(jump::jump(self.window(), power));
        }
        Ok(())
    }

    fn period(&self) -> Option<Period> {
        Period::exact((BigUint::from(1u8) << DEGREE) - 1u8)
    }

    fn sticks(&self) -> bool {
        false
    }

    fn fill_words(&mut self, out: &mut [u64]) {
        self.fill_by_blocks(Words, out, |this, out| this.fill(out, W::into));
    }

    fn fill_floats(&mut self, out: &mut [f32], output: &Output) -> bool {
        let Some(bias) = output.as_fraction_of(32).filter(|_| W::BITS == 32) else { return false };
        let form = Floats { bias: bias as f32 };
        self.fill_by_blocks(form, out, |this, out| this.fill(out, move |word| form.of(word.into() as u32)));
        true
    }

    fn fill_units(&mut self, out: &mut [f64], output: &Output) {
        let plainly = |this: &mut Self, out: &mut [u64]| {
            output.fill_units(bytemuck::cast_slice_mut(out), |words| this.fill_words(words));
        };
        let out = bytemuck::cast_slice_mut(out);
        if let Some(bias) = output.as_fraction_of(32).filter(|_| W::BITS == 32) {
            let form = Fractions { bias };
            self.fill_by_blocks(form, out, |this, out| this.fill(out, move |word| form.of(word.into())));
        } else if output.as_pair() == Some(27) {
            self.fill_by_blocks(Pairs, out, plainly);
        } else {
            plainly(self, out);
        }
    }
}

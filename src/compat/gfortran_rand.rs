//! gfortran's `IRAND`, `RAND`, `RAN` and `SRAND`: Park and Miller's generator, one for the process.

use crate::generators::lcg::mersenne31::{self, MODULUS};
use crate::report::{self, Cause, Finding, Library, Place, Seeding};
use crate::takeover::{Instance, LEHMER, Original, drop_in, scaled};

pub(super) const ROUTE: &str = "Link -lsimrng_gfortran, or on Linux use simrng run.";
pub const LIBRARY: Library =
    Library::new(6, "gfortran's RAND", &["_gfortran_rand", "_gfortran_irand"], ROUTE);

const MULTIPLIER: u64 = 16807;
/// What the seed 0 stands for.
const DEFAULT_SEED: i32 = 123_459_876;

drop_in!(RAND: State);

#[derive(Clone, Copy)]
struct State {
    x: u64,
    /// The last flag that seeded, and the state that its draw left.
    last_flag: (i32, u64),
}

impl Original for State {
    const LIBRARY: &'static Library = &LIBRARY;
    const START: Self = Self { x: 1, last_flag: (0, 0) };

    fn first_seed(_: usize) -> Option<u64> {
        Some(1)
    }

    fn restart(&mut self, _: usize, seed: u64, salt: u64) {
        // A negative seed is sign-extended and its first product wraps at 2^64. This state leads to the same.
        const INVERSE: u64 = 1_407_677_000;
        let first = (seed as i32 as u64).wrapping_mul(MULTIPLIER) % MODULUS;
        self.x = LEHMER.salted(mersenne31::mul(first, INVERSE), salt);
    }

    fn place(&self, _: usize) -> Place {
        Place::at_state("minstd_rand0", [self.x])
    }

    fn label(_: usize, seed: Option<u64>) -> String {
        format!("seed {}", seed.unwrap_or(1) as i32)
    }
}

impl State {
    #[inline(always)]
    fn step(&mut self) -> u64 {
        self.x = mersenne31::mul_small(MULTIPLIER, self.x);
        self.x
    }
}

fn swapped(u: f64) -> u64 {
    1 + scaled(u, MODULUS - 1)
}

fn key(seed: i32) -> u64 {
    u64::from(if seed == 0 { DEFAULT_SEED } else { seed } as u32)
}

pub fn srand(seed: i32) {
    RAND.with(|it| it.seed(0, key(seed), || Seeding::of("SRAND", seed)));
}

/// The next value, if nothing has to be done first.
#[inline(always)]
pub fn next_quickly() -> Option<u64> {
    RAND.quickly(
        #[inline(always)]
        |it| it.draw_quickly(0, 1, State::step, swapped),
    )
}

/// The flag 0 gives the next value, 1 restarts as `SRAND(0)`, and any other is a seed.
pub fn irand(flag: i32) -> u64 {
    if flag == 0 {
        RAND.draw(|_| 0, 1, State::step, swapped)
    } else {
        RAND.with(|it| seed_and_draw(it, flag))
    }
}

#[inline(never)]
fn seed_and_draw(it: &mut Instance<State>, flag: i32) -> u64 {
    let seed = key(if flag == 1 { 0 } else { flag });
    if it.own.last_flag == (flag, it.own.x) && it.position(0).1 <= 1 {
        report::tell(&LIBRARY, || {
            let text = format!(
                "RAN({flag}) or RAND({flag}) gave the value of the call before ({{calls}}): gfortran seeds from the \
                 argument each time and, unlike the VAX, never changes it. Call SRAND({flag}) once, and then RAND(0)."
            );
            Finding::warning("constant", text)
        });
        it.seed_for(0, seed, Cause::Accident);
    } else {
        it.seed(0, seed, || Seeding::of("RAND", flag));
    }
    let value = it.draw(0, 1, State::step, swapped);
    it.own.last_flag = (flag, it.own.x);
    value
}

/// `RAND`'s value for one of `IRAND`. From the state 0, where the seed 2^31 − 1 sticks, it is nearly 2.
#[inline(always)]
pub fn unit(x: u64) -> f32 {
    ((x as u32).wrapping_sub(1) >> 9) as i32 as f32 / (1 << 22) as f32
}

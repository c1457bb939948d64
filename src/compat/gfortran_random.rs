//! gfortran's `RANDOM_NUMBER`, `RANDOM_SEED` and `RANDOM_INIT`, since GCC 10: xoshiro256**.
//!
//! Each thread has a state, which it copies at its first call from a master that then jumps on.

use super::gfortran_rand::ROUTE;
use crate::generators::xoshiro::Xoshiro256;
use crate::math::hash::SplitMix64;
use crate::report::{self, Cause, Finding, Library, Origin, Place, Seeding};
use crate::sys::{self, Lock, Mend};
use crate::takeover::{Instance, Original, drop_in, mixed};

const FUNCTIONS: [&str; 8] = [
    "_gfortran_random_r4",
    "_gfortran_random_r8",
    "_gfortran_random_r10",
    "_gfortran_random_r16",
    "_gfortran_arandom_r4",
    "_gfortran_arandom_r8",
    "_gfortran_arandom_r10",
    "_gfortran_arandom_r16",
];
pub const LIBRARY: Library = Library::new(7, "RANDOM_NUMBER", &FUNCTIONS, ROUTE);

/// The words of `PUT` and `GET`.
pub type Seed = [u32; 8];

/// What `RANDOM_INIT` puts when asked for a repeatable sequence.
const REPEATABLE: Seed = [
    516_270_050,
    1_116_796_470,
    991_196_510,
    1_009_093_791,
    1_160_984_978,
    638_108_604,
    157_974_310,
    784_440_478,
];
/// Under a swap, `GET` gives two words that name a sequence, and then six of these.
const TOKEN: u32 = 0x5349_4d52;

struct Master {
    /// The last seed, and the state for the next thread.
    next: Option<(Seed, Xoshiro256)>,
    /// Whether a thread has come for a state since the last seed was set.
    visited: bool,
}

impl Mend for Master {
    fn mend(&mut self) {}
}

static MASTER: Lock<Master> = Lock::new(Master { next: None, visited: false });
drop_in!(RANDOM: State);

/// `None` until the thread's first call.
#[derive(Clone, Copy)]
struct State(Option<Xoshiro256>);

impl Original for State {
    const LIBRARY: &'static Library = &LIBRARY;
    const START: Self = Self(None);
    const NAMED_BY_SEED: bool = false;

    fn first_seed(_: usize) -> Option<u64> {
        None
    }

    fn restart(&mut self, _: usize, seed: u64, salt: u64) {
        self.0 = Some(Xoshiro256::seeded(mixed([seed, salt])));
    }

    fn place(&self, _: usize) -> Place {
        Place::at_state("xoshiro256ss", self.0.iter().flat_map(|state| state.words))
    }

    fn is_per_thread() -> bool {
        true
    }

    fn label(_: usize, _: Option<u64>) -> String {
        "the sequence".into()
    }
}

/// From the state that a program sees to the one that a salted run draws from, and back.
fn masked(state: Xoshiro256, salt: u64) -> Xoshiro256 {
    let mut mask = SplitMix64(mixed([salt]));
    if salt == 0 { state } else { Xoshiro256 { words: state.words.map(|word| word ^ mask.next()) } }
}

fn key(seed: Seed) -> u64 {
    match seed {
        [low, high, rest @ ..] if rest == [TOKEN; 6] => u64::from(high) << 32 | u64::from(low),
        _ => mixed(seed.map(u64::from)),
    }
}

fn seeding(seed: Seed, origin: Origin) -> Seeding {
    let clock =
        origin == Origin::Program && seed.iter().any(|&word| Origin::of(word.into()) == Origin::Clock);
    let call = format!("RANDOM_SEED(PUT={:?})", seed.map(|word| word as i32));
    Seeding { call, origin: if clock { Origin::Clock } else { origin } }
}

fn from_entropy() -> Seed {
    [(); 8].map(|()| sys::entropy() as u32)
}

/// Gives the master's state, and moves that on.
fn take(master: &mut (Seed, Xoshiro256)) -> Xoshiro256 {
    let state = master.1;
    master.1.next_stream();
    state
}

fn first_come() -> Finding {
    let text = "several threads got their states in the order of their first calls. Unless the program orders them, \
                the scheduler decides which gets which, and the run cannot be repeated. Set SIMRNG_SPLIT=threads.";
    Finding::warning("threads", text)
}

#[cold]
fn adopt(it: &mut Instance<State>) {
    let (seed, state) = MASTER.with(|Master { next, visited }| {
        if !it.is_follower() && std::mem::replace(visited, true) {
            report::tell(&LIBRARY, first_come);
        }
        let master = next.get_or_insert_with(|| {
            let seed = from_entropy();
            report::record(&LIBRARY, |usage| usage.note_seeding(seeding(seed, Origin::Entropy)));
            (seed, Xoshiro256::from_put(seed))
        });
        (master.0, (!it.is_follower()).then(|| take(master)))
    });
    it.restart(0, key(seed), Cause::Seed);
    if let Some(state) = state {
        it.own.0 = Some(masked(state, it.salt()));
    }
}

#[inline(always)]
fn with_state<T>(work: impl FnOnce(&mut Instance<State>) -> T) -> T {
    RANDOM.with(|it| {
        if it.own.0.is_none() {
            adopt(it);
        }
        work(it)
    })
}

#[inline(always)]
fn step(state: &mut State) -> u64 {
    state.0.as_mut().map_or(0, Xoshiro256::next)
}

#[inline(always)]
fn swapped(u: f64) -> u64 {
    ((u * (1u64 << 63) as f64) as i64 as u64) << 1
}

/// A lane is open only after its first draw, which has seen to the state.
#[inline(always)]
fn take_quickly(it: &mut Instance<State>) -> Option<u64> {
    it.draw_quickly(0, 1, step, swapped)
}

#[inline(always)]
pub fn next_quickly() -> Option<u64> {
    RANDOM.quickly(take_quickly)
}

#[inline(always)]
pub fn next_privately() -> Option<u64> {
    RANDOM.privately(take_quickly)
}

pub fn next() -> u64 {
    with_state(|it| it.draw(0, 1, step, swapped))
}

/// Something that takes a known number of words.
pub trait Harvest {
    fn words(&self) -> u64;
    fn fill(&mut self, next: impl FnMut() -> u64);
}

#[inline(always)]
pub fn fill(harvest: &mut impl Harvest) {
    with_state(|it| {
        if it.is_swapped() {
            return harvest.fill(|| it.draw(0, 1, step, swapped));
        }
        let words = harvest.words();
        let own = |own: &mut State| {
            // A copy stays in registers.
            if let Some(mut copy) = own.0 {
                harvest.fill(|| copy.next());
                own.0 = Some(copy);
            }
        };
        it.draw(0, words, own, drop);
    });
}

fn restart(seed: Seed, origin: Origin) {
    RANDOM.with(|it| {
        let state = MASTER.with(|Master { next, visited }| {
            *visited = false;
            take(next.insert((seed, Xoshiro256::from_put(seed))))
        });
        it.seed(0, key(seed), || seeding(seed, origin));
        it.own.0 = Some(masked(state, it.salt()));
    });
}

pub fn put(seed: Seed) {
    restart(seed, Origin::Program);
}

/// `RANDOM_INIT`. `RANDOM_SEED` without an argument is the same as one that is not repeatable.
pub fn init(repeatable: bool) {
    if repeatable { put(REPEATABLE) } else { restart(from_entropy(), Origin::Entropy) }
}

pub fn get() -> Seed {
    with_state(|it| {
        let own = |state: &State, salt| state.0.map_or([0; 8], |state| masked(state, salt).to_put());
        let key = it.hand_out(0, |state, salt| key(own(state, salt)), |seed, draws| mixed([seed, draws]));
        let token = std::array::from_fn(|index| if index < 2 { (key >> (32 * index)) as u32 } else { TOKEN });
        if it.is_swapped() { token } else { own(&it.own, it.salt()) }
    })
}

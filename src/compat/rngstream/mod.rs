//! L'Ecuyer's RngStreams. Callers read, write and copy the struct, so all state lives in it.

mod draw;
mod state;

use num_bigint::{BigInt, BigUint, Sign};

pub use self::draw::{rand_int, rand_u01, rand_u01_quickly};
use self::state::{HELD, Info, pack, unpack};
pub use self::state::{LIBRARY, RngStream_InfoState};
use crate::error::{Result, error};
use crate::generators::mrg32k3a::{self, M1, M2, STREAM_LOG2, SUBSTREAM_LOG2, State};
use crate::report::{self, Cause, Origin, Seeding};
use crate::spec::joined;
use crate::sys::{self, Lock, Mend};
use crate::takeover::{self, mixed};

/// Where the next stream starts, twice: a change is complete in one copy or not begun in the other.
struct Package([State; 2], bool);

impl Mend for Package {
    fn mend(&mut self) {}
}

static PACKAGE: Lock<Package> = Lock::new(Package([State::DEFAULT; 2], false));

/// Gives the state that it replaces.
fn change_package(change: impl FnOnce(&mut State)) -> State {
    takeover::start();
    PACKAGE.with(|Package(copies, current)| {
        let old = copies[usize::from(*current)];
        copies[usize::from(!*current)] = old;
        change(&mut copies[usize::from(!*current)]);
        std::sync::atomic::fence(std::sync::atomic::Ordering::Release);
        *current = !*current;
        old
    })
}

/// The seed as a state, or an error after the original's complaint.
fn checked(seed: [u64; 6]) -> Result<State> {
    let too_large = (0..6).find(|&i| seed[i] >= if i < 3 { M1 } else { M2 });
    let (stars, message) = match too_large {
        Some(i) => (40, format!("Seed[{i}] >= m{}, Seed is not set.", 1 + i / 3)),
        None if seed[..3] == [0; 3] => (28, "First 3 seeds = 0.".into()),
        None if seed[3..] == [0; 3] => (28, "Last 3 seeds = 0.".into()),
        None => return State::checked(&seed),
    };
    let rule = "*".repeat(stars);
    sys::print_error(&format!("{rule}\nERROR: {message}\n{rule}\n\n"));
    Err(match too_large.and_then(|i| i32::try_from(seed[i] as i64).ok()) {
        Some(signed) => {
            error!(State, "{message} It looks like {signed}, as R prints a word: give {}.", signed as u32)
        }
        None => error!(State, "{message}"),
    })
}

fn note_seeding(function: &str, state: State) -> Cause {
    let seeding = || {
        let clock = state.words().into_iter().any(|word| Origin::of(word) == Origin::Clock);
        let origin = if clock { Origin::Clock } else { Origin::Program };
        Seeding { call: format!("{function}({})", joined(state.words())), origin }
    };
    report::record(&LIBRARY, |usage| usage.seeded(mixed(state.words()), seeding)).unwrap_or(Cause::Seed)
}

pub fn set_package_seed(seed: [u64; 6]) -> Result<()> {
    let state = checked(seed)?;
    change_package(|package| *package = state);
    note_seeding("RngStream_SetPackageSeed", state);
    Ok(())
}

impl Info {
    /// Makes this the package's next stream. The name is left alone.
    pub fn begin(&mut self) {
        let state = change_package(|package| package.skip_pow2(1, STREAM_LOG2));
        (self.Cg, self.Bg, self.Ig, self.Anti, self.IncPrec) = (pack(state), pack(state), pack(state), 0, 0);
        HELD.created(self.address(), state.0, self.birth());
    }

    pub fn end(&self) {
        HELD.deleted(self.address());
    }

    fn move_to(&mut self, state: [f64; 6], cause: Cause) {
        self.Cg = state;
        if report::recording() {
            HELD.moved(self.address(), unpack(&state).0, cause, self.birth());
        }
    }

    pub fn reset_start_stream(&mut self) {
        self.Bg = self.Ig;
        self.reset_start_substream();
    }

    pub fn reset_start_substream(&mut self) {
        self.move_to(self.Bg, Cause::Restored);
    }

    pub fn reset_next_substream(&mut self) {
        let mut state = unpack(&self.Bg);
        state.skip_pow2(1, SUBSTREAM_LOG2);
        self.Bg = pack(state);
        self.move_to(self.Bg, Cause::Seed);
    }

    pub fn set_seed(&mut self, seed: [u64; 6]) -> Result<()> {
        let state = checked(seed)?;
        self.move_to(pack(state), note_seeding("RngStream_SetSeed", state));
        (self.Bg, self.Ig) = (pack(state), pack(state));
        Ok(())
    }

    /// Moves 2^e + c steps if e > 0, c if e = 0, and c − 2^−e if e < 0.
    pub fn advance(&mut self, e: i64, c: i64) {
        let mut state = unpack(&self.Cg);
        let power = match e.unsigned_abs() {
            0 => BigUint::ZERO,
            small @ ..192 => BigUint::from(1u8) << small,
            large => BigUint::from(2u8).modpow(&large.into(), &mrg32k3a::period()),
        };
        let steps = BigInt::from_biguint(if e < 0 { Sign::Minus } else { Sign::Plus }, power) + c;
        state.jump(&steps);
        self.move_to(pack(state), if steps.sign() == Sign::Minus { Cause::Restored } else { Cause::Seed });
    }

    pub fn state(&self) -> [u32; 6] {
        // Asking for a seed that has not been drawn from does not make it a place to come back to.
        if HELD.is_used(self.address()) {
            report::record(&LIBRARY, |usage| usage.note_handed_out(mixed(unpack(&self.Cg).words())));
        }
        unpack(&self.Cg).0
    }

    pub fn write_state(&self, name: &[u8]) {
        write("The current state of the Rngstream", name, &format!("   Cg = {}\n", braced(&self.Cg)));
    }

    pub fn write_state_full(&self, name: &[u8]) {
        let (anti, precise) = (self.Anti != 0, self.IncPrec != 0);
        let [ig, bg, cg] = [&self.Ig, &self.Bg, &self.Cg].map(braced);
        let fields =
            format!("   Anti = {anti}\n   IncPrec = {precise}\n   Ig = {ig}\n   Bg = {bg}\n   Cg = {cg}\n");
        write("The RngStream", name, &fields);
    }
}

fn braced(words: &[f64; 6]) -> String {
    format!("{{ {} }}", words.map(|word| (word as u64).to_string()).join(", "))
}

fn write(title: &str, name: &[u8], fields: &str) {
    let gap: &[u8] = if name.is_empty() { b"" } else { b" " };
    sys::print(&[title.as_bytes(), gap, name, b":\n", fields.as_bytes(), b"\n"].concat());
}

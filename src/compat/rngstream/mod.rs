//! L'Ecuyer's RngStreams. Callers read, write and copy the struct, so all state lives in it.

mod draw;
mod records;

use std::ffi::{c_char, c_int};

use num_bigint::{BigInt, BigUint, Sign};

pub use self::draw::{choose_path, rand_int, rand_u01, rand_u01_quickly};
pub use self::records::deleted;
use self::records::record;
pub(super) use self::records::{forked, section};
use super::report::book::Cause;
use crate::generators::mrg32k3a::{self, M1, M2, STREAM_LOG2, SUBSTREAM_LOG2, State};
use crate::sys::{self, Guard, Lock};

/// A stream. Programs may read, write and copy the fields.
#[repr(C)]
#[allow(non_camel_case_types, non_snake_case, reason = "the names are the original's")]
pub struct RngStream_InfoState {
    /// The current state.
    pub Cg: [f64; 6],
    /// The start of the current substream.
    pub Bg: [f64; 6],
    /// The start of the stream.
    pub Ig: [f64; 6],
    /// Nonzero when draws are antithetic.
    pub Anti: c_int,
    /// Nonzero when a draw takes two steps and has 53 bits.
    pub IncPrec: c_int,
    /// From malloc, or NULL.
    pub name: *mut c_char,
}

type Info = RngStream_InfoState;

/// Where the next stream starts.
static PACKAGE: Lock<State> = Lock::new(State::DEFAULT);

fn unpack(words: &[f64; 6]) -> State {
    State(words.map(|word| word as u32))
}

fn pack(state: State) -> [f64; 6] {
    state.0.map(f64::from)
}

pub(super) fn hold() -> [Guard; 2] {
    [PACKAGE.hold(), records::hold()]
}

/// The seed as a state, or `None` after the original's complaint.
fn checked(seed: [u64; 6]) -> Option<State> {
    let too_large = (0..6).find(|&i| seed[i] >= if i < 3 { M1 } else { M2 });
    let (stars, message) = match too_large {
        Some(i) => (40, format!("Seed[{i}] >= m{}, Seed is not set.", 1 + i / 3)),
        None if seed[..3] == [0; 3] => (28, "First 3 seeds = 0.".into()),
        None if seed[3..] == [0; 3] => (28, "Last 3 seeds = 0.".into()),
        None => return State::checked(&seed).ok(),
    };
    let rule = "*".repeat(stars);
    sys::print_error(&format!("{rule}\nERROR: {message}\n{rule}\n\n"));
    None
}

/// Whether the seed was accepted.
pub fn set_package_seed(seed: [u64; 6]) -> bool {
    super::start();
    let Some(state) = checked(seed) else { return false };
    PACKAGE.with(|package| *package = state);
    record(|records| _ = records.seeded("RngStream_SetPackageSeed", state));
    true
}

impl Info {
    /// Makes this the package's next stream. The name is left alone.
    pub fn begin(&mut self) {
        super::start();
        let state = PACKAGE.with(|package| {
            let state = *package;
            package.skip_pow2(1, STREAM_LOG2);
            state
        });
        (self.Cg, self.Bg, self.Ig, self.Anti, self.IncPrec) = (pack(state), pack(state), pack(state), 0, 0);
        record(|records| records.created(self));
    }

    fn move_to(&mut self, state: [f64; 6], cause: Cause) {
        self.Cg = state;
        record(|records| records.moved(self, cause));
    }

    pub fn reset_start_stream(&mut self) {
        self.Bg = self.Ig;
        self.reset_start_substream();
    }

    pub fn reset_start_substream(&mut self) {
        self.move_to(self.Bg, Cause::Seed);
    }

    pub fn reset_next_substream(&mut self) {
        let mut state = unpack(&self.Bg);
        state.skip_pow2(1, SUBSTREAM_LOG2);
        self.Bg = pack(state);
        self.reset_start_substream();
    }

    /// Whether the seed was accepted.
    pub fn set_seed(&mut self, seed: [u64; 6]) -> bool {
        let Some(state) = checked(seed) else { return false };
        let mut cause = Cause::Seed;
        record(|records| cause = records.seeded("RngStream_SetSeed", state));
        (self.Bg, self.Ig) = (pack(state), pack(state));
        self.move_to(pack(state), cause);
        true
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
        record(|records| records.asked(self));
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

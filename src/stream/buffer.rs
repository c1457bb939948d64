//! An engine behind a buffer, so that single draws and short fills run at vector speed too.
//!
//! The buffer holds the words of the next steps. Doubles and standard variates are worked out for
//! all of them at once, when they are first in demand. Nothing outside can tell that it is there.

use super::quota::{CROWD, INTERVAL, PLAIN_CROWD, Permit, Requests};
use crate::generators::AnyEngine;
use crate::generators::mrg32k3a::{NORM, State};
use crate::memory::has_room;
use crate::simd::{rounds_to_nearest, with_scratch};

const LENGTH: usize = 512;
/// Steps taken one at a time after each move, before a buffer is worth filling.
const WARM_UP: u32 = 48;
/// Values worked out one at a time, before a whole table is.
const DEMAND: u8 = 16;

/// What a table holds for each word.
#[derive(Clone, Copy, PartialEq)]
pub enum Table {
    Unit,
    Exponential,
    Normal,
}

/// The draws that can skip the general rules of shaping.
#[derive(Clone, Copy, PartialEq)]
#[repr(u8)]
pub enum Shortcut {
    None,
    /// Doubles are those of `mrg32k3a`, with no other scale and no mirror.
    Units,
    /// 64 bits are one word as it stands.
    Words,
}

#[repr(C, align(64))]
struct Buffer {
    words: [u64; LENGTH],
    tables: [[f64; LENGTH]; 3],
    /// The first unused word; `LENGTH` when there is none.
    next: usize,
    /// The steps that each entry of a table takes.
    stride: usize,
    /// By table, where its entries end; 0 until it is worked out.
    ends: [usize; 3],
    demand: [u8; 3],
    /// The engine as it was before the first word.
    behind: AnyEngine,
    permit: Option<Permit>,
}

/// What a draw without a buffer needs comes first, so that it is seldom in more than one cache line.
#[repr(C)]
pub struct Buffered {
    buffer: Option<Box<Buffer>>,
    /// The steps that may still be taken singly before a buffer is considered.
    singles: u32,
    stride: u8,
    shortcut: Shortcut,
    /// After the last buffered word.
    ahead: AnyEngine,
    /// The steps taken for draws, with those whose words are still in the buffer and the `singles`
    /// still to come, so that a single step has only one count to change. It wraps.
    taken: u64,
    requests: Requests,
}

impl Clone for Buffered {
    fn clone(&self) -> Self {
        let mut copy = Self::new(self.current(), self.stride.into(), self.shortcut);
        copy.count_from(self.steps_drawn());
        copy
    }
}

impl Buffered {
    /// `stride` is the number of steps in a double.
    pub fn new(ahead: AnyEngine, stride: u32, shortcut: Shortcut) -> Self {
        let requests = Requests::default();
        Self {
            ahead,
            buffer: None,
            taken: WARM_UP.into(),
            singles: WARM_UP,
            stride: stride as u8,
            shortcut,
            requests,
        }
    }

    /// The buffered words.
    #[inline(always)]
    pub fn words(&self) -> &[u64] {
        self.buffer.as_ref().map_or(&[], |buffer| &buffer.words[buffer.next.min(LENGTH)..])
    }

    /// A copy of the engine as it would be without a buffer.
    pub fn current(&self) -> AnyEngine {
        let Some(buffer) = self.buffer.as_ref().filter(|buffer| buffer.next < LENGTH) else {
            return self.ahead.clone();
        };
        let mut engine = buffer.behind.clone();
        match &mut engine {
            AnyEngine::Default(state) => state.skip(buffer.next as i64),
            AnyEngine::Other(engine) => with_scratch(buffer.next, |words| {
                for done in (0..buffer.next).step_by(words.len().max(1)) {
                    let count = words.len().min(buffer.next - done);
                    engine.fill_words(&mut words[..count]);
                }
            }),
        }
        engine
    }

    pub fn move_to(&mut self, engine: AnyEngine) {
        let drawn = self.steps_drawn();
        (self.ahead, self.singles) = (engine, WARM_UP);
        self.consume(self.words().len());
        self.count_from(drawn);
    }

    /// The steps that draws have used, modulo 2^64.
    pub fn steps_drawn(&self) -> u64 {
        self.taken.wrapping_sub(self.words().len() as u64 + u64::from(self.singles))
    }

    pub fn count_from(&mut self, steps: u64) {
        self.taken = steps.wrapping_add(self.words().len() as u64 + u64::from(self.singles));
    }

    #[inline(always)]
    fn allow_singles(&mut self, singles: u32) {
        self.taken = self.taken.wrapping_add(singles.into()).wrapping_sub(self.singles.into());
        self.singles = singles;
    }

    /// The engine itself, for a caller that is about to draw this many steps from it.
    #[inline]
    pub fn drawing(&mut self, steps: usize) -> &mut AnyEngine {
        self.taken = self.taken.wrapping_add(steps as u64);
        self.settled()
    }

    /// The engine itself, with the buffer emptied.
    #[inline]
    fn settled(&mut self) -> &mut AnyEngine {
        if !self.words().is_empty() {
            self.move_to(self.current());
        }
        &mut self.ahead
    }

    /// The engine itself, for a caller that is about to move it.
    pub fn moving(&mut self) -> &mut AnyEngine {
        self.allow_singles(WARM_UP);
        self.settled()
    }

    #[inline(always)]
    pub fn consume(&mut self, words: usize) {
        if let Some(buffer) = &mut self.buffer {
            buffer.next += words;
        }
    }

    /// Whether `needed` words are buffered. If they are not, it refills the buffer, unless it is
    /// better to take the `wanted` steps singly; the buffer is then empty.
    #[inline(always)]
    pub fn has(&mut self, needed: usize, wanted: usize) -> bool {
        self.has_among(CROWD, needed, wanted)
    }

    /// `has`, for one value of a table.
    #[inline(always)]
    pub fn has_one(&mut self, table: Table) -> bool {
        let crowd =
            if self.shortcut == Shortcut::Units && table == Table::Unit { PLAIN_CROWD } else { CROWD };
        self.has_among(crowd, self.stride.into(), self.stride.into())
    }

    #[inline(always)]
    fn has_among(&mut self, crowd: u32, needed: usize, wanted: usize) -> bool {
        if self.words().len() >= needed {
            return true;
        }
        self.settled();
        match self.singles.checked_sub(wanted.min(LENGTH) as u32) {
            Some(left) => self.allow_singles(left),
            None => return self.refill(crowd),
        }
        false
    }

    #[inline(never)]
    fn refill(&mut self, crowd: u32) -> bool {
        if let Some(buffer) = &mut self.buffer {
            buffer.behind.clone_from(&self.ahead);
        } else {
            // Draws can do without a buffer, so it never takes the last of the memory.
            let permit = self.requests.request(crowd).filter(|_| has_room(3 * size_of::<Buffer>()));
            self.buffer = permit.map(|permit| Buffer::new(self.ahead.clone(), self.stride.into(), permit));
        }
        let Some(buffer) = &mut self.buffer else {
            self.allow_singles(INTERVAL);
            return false;
        };
        self.ahead.fill_words(&mut buffer.words);
        self.taken = self.taken.wrapping_add(LENGTH as u64);
        (buffer.next, buffer.ends, buffer.demand) = (0, [0; 3], [DEMAND, 0, 0]);
        self.allow_singles(0);
        true
    }

    /// The next word, if it is buffered.
    #[inline(always)]
    pub fn take_word(&mut self) -> Option<u64> {
        let buffer = self.buffer.as_mut()?;
        let word = *buffer.words.get(buffer.next)?;
        buffer.next += 1;
        Some(word)
    }

    /// The next 64 bits, if they are one whole word that is buffered.
    #[cfg(feature = "capi")]
    #[inline(always)]
    pub fn quick_bits64(&mut self) -> Option<u64> {
        if self.shortcut == Shortcut::Words { self.take_word() } else { None }
    }

    /// The next entry of a table, if it has been worked out.
    #[inline(always)]
    pub fn take(&mut self, table: Table) -> Option<f64> {
        let buffer = self.buffer.as_mut().filter(|buffer| buffer.next < buffer.ends[table as usize])?;
        let value = buffer.tables[table as usize][buffer.next % LENGTH];
        buffer.next += buffer.stride;
        Some(value)
    }

    /// The next double, if it has been worked out, or if `mrg32k3a` can give it by one step in place.
    #[inline(always)]
    pub fn quick_unit(&mut self) -> Option<f64> {
        if self.buffer.is_some() {
            return self.take(Table::Unit);
        }
        let AnyEngine::Default(state) = &mut self.ahead else { return None };
        (self.shortcut == Shortcut::Units && self.singles > 0 && rounds_to_nearest()).then(|| {
            self.singles -= 1;
            state.step() as i64 as f64 * NORM
        })
    }

    /// The entries of a table that are still to come, one for each word.
    #[inline(always)]
    pub fn entries(&self, table: Table) -> &[f64] {
        let entries = self
            .buffer
            .as_ref()
            .and_then(|buffer| buffer.tables[table as usize].get(buffer.next..buffer.ends[table as usize]));
        entries.unwrap_or_default()
    }

    /// Notes that `count` values of a table are wanted. Once enough have been, `work` fills it: entry
    /// i is the value that starts at word i. At least a double's worth of words must be buffered.
    pub fn demand(&mut self, table: Table, count: usize, work: impl FnOnce(&[u64], &mut [f64])) {
        let (Some(buffer), index) = (&mut self.buffer, table as usize) else { return };
        buffer.demand[index] = buffer.demand[index].saturating_add(count.min(DEMAND.into()) as u8);
        if buffer.demand[index] >= DEMAND && buffer.ends[index] == 0 {
            let (start, end) = (buffer.next, LENGTH + 1 - buffer.stride);
            work(&buffer.words[start..], &mut buffer.tables[index][start..end]);
            buffer.ends[index] = end;
        }
    }

    /// Forgets the tables, since the words now mean something else.
    pub fn forget_tables(&mut self, shortcut: Shortcut) {
        self.shortcut = shortcut;
        if let Some(buffer) = &mut self.buffer {
            (buffer.ends, buffer.demand) = ([0; 3], [0; 3]);
        }
    }
}

impl Buffer {
    #[cold]
    #[inline(never)]
    fn new(behind: AnyEngine, stride: usize, permit: Permit) -> Box<Self> {
        const EMPTY: Buffer = Buffer {
            words: [0; LENGTH],
            tables: [[0.0; LENGTH]; 3],
            next: LENGTH,
            stride: 1,
            ends: [0; 3],
            demand: [0; 3],
            behind: AnyEngine::Default(State::DEFAULT),
            permit: None,
        };
        // `Box::new` would build its 16 KB on the stack first.
        let mut buffer = Box::write(Box::new_uninit(), EMPTY);
        (buffer.stride, buffer.behind, buffer.permit) = (stride, behind, Some(permit));
        buffer
    }
}

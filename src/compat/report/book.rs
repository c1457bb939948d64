//! What one library's streams have drawn, in bounded memory.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use crate::sys;

/// Runs past this many are counted, but not kept or compared.
pub const MAX_RUNS: usize = 10_000;
const MAX_STREAMS: usize = 300;
/// Of plain seedings, and again of those from the clock.
const MAX_SEEDINGS: usize = 20;
const MAX_HANDED_OUT: usize = 4096;

/// A place in a sequence. Each library decides what the words mean.
pub type Point = [u32; 6];

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stream {
    /// Of `rngs.h`.
    Numbered(u8),
    /// What `rand` gives after this seed, or from the start that its spec names.
    Seeded(Option<u32>),
    /// An RngStream: its name as it is to be printed, and the state that it was created with.
    Created { name: Arc<str>, born: Point },
}

impl Stream {
    /// Whether the program means the two as one stream.
    pub fn same_as(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Created { name, born }, Self::Created { name: other_name, born: other_born }) => {
                born == other_born || (!name.is_empty() && name == other_name)
            }
            _ => self == other,
        }
    }
}

/// How a stream came to the start of a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    Seed,
    /// As one of the streams that `PlantSeeds` spaces out.
    Planted,
    Clock,
    /// `SelectStream` planted over a stream that was in use.
    Replanted,
    /// The program went back to a state that it had been at.
    Restored,
    /// It was there when this process was forked.
    Fork,
}

/// Draws that follow one another on one stream.
#[derive(Clone)]
pub struct Segment {
    pub stream: Stream,
    pub cause: Cause,
    pub start: Point,
    pub end: Point,
    pub draws: u64,
    pub steps: u64,
}

impl Segment {
    pub const fn new(stream: Stream, cause: Cause, start: Point) -> Self {
        Self { stream, cause, start, end: start, draws: 0, steps: 0 }
    }
}

/// All the segments of one stream from one start, with those that carried them on.
#[derive(Clone)]
pub struct Run {
    pub stream: Stream,
    pub cause: Cause,
    pub start: Point,
    end: Point,
    /// Of the longest.
    pub steps: u64,
    /// How often the stream came back to this start.
    pub replays: u64,
    /// How many of those were no one's wish.
    pub accidents: u64,
    /// Whether it was drawn before this process was forked.
    pub inherited: bool,
}

/// A call that set a seed.
#[derive(Clone, PartialEq)]
pub struct Seeding {
    pub call: &'static str,
    pub words: Vec<u64>,
    pub clock: bool,
}

#[derive(Clone)]
pub struct Total {
    pub stream: Stream,
    pub first: Point,
    pub draws: u64,
}

#[derive(Clone, Default)]
pub struct Book {
    pub runs: Vec<Run>,
    by_start: BTreeMap<(Point, Stream), usize>,
    by_end: BTreeMap<(Point, Stream), usize>,
    /// States that the program has asked for: the newer ones, and the batch before them.
    handed_out: [BTreeSet<Point>; 2],
    pub totals: Vec<Total>,
    by_stream: BTreeMap<Stream, usize>,
    pub seedings: Vec<(Seeding, u64)>,
    pub all_seedings: u64,
    pub clock_seedings: u64,
    pub draws: u64,
    /// Draws in a forked child that carried on from its parent's state.
    pub forked_draws: u64,
    pub dropped_runs: u64,
}

/// Whether a seed is the time of day, give or take the moments since it was read.
pub fn is_clock(seed: u64) -> bool {
    (0..=2).contains(&(sys::time() - i128::from(seed)))
}

impl Book {
    pub fn is_empty(&self) -> bool {
        self.draws == 0 && self.all_seedings == 0
    }

    pub fn note_seeding(&mut self, call: &'static str, words: &[u64], clock: bool) {
        self.all_seedings += 1;
        self.clock_seedings += u64::from(clock);
        let same =
            |seeding: &Seeding| seeding.words == words && seeding.call == call && seeding.clock == clock;
        if let Some((_, count)) = self.seedings.iter_mut().find(|(seeding, _)| same(seeding)) {
            *count += 1;
        } else if self.seedings.iter().filter(|(seeding, _)| seeding.clock == clock).count() < MAX_SEEDINGS {
            self.seedings.push((Seeding { call, words: words.to_vec(), clock }, 1));
        }
    }

    pub fn note_handed_out(&mut self, state: Point) {
        if self.handed_out[0].len() >= MAX_HANDED_OUT {
            self.handed_out[1] = std::mem::take(&mut self.handed_out[0]);
        }
        self.handed_out[0].insert(state);
    }

    /// Notes a call that sets a state, unless it only goes back to one that the program had asked for.
    pub fn seeded(&mut self, call: &'static str, words: &[u64], state: &Point, clock: bool) -> Cause {
        if self.handed_out.iter().any(|states| states.contains(state)) {
            return Cause::Restored;
        }
        self.note_seeding(call, words, clock);
        if clock { Cause::Clock } else { Cause::Seed }
    }

    pub fn record(&mut self, segment: &Segment) {
        if segment.draws == 0 {
            return;
        }
        self.count(segment);
        let key = (segment.start, segment.stream.clone());
        let carried_on = self.by_end.get(&key).filter(|_| segment.cause == Cause::Restored);
        if let Some(&index) = carried_on {
            self.extend(index, self.runs[index].steps.saturating_add(segment.steps), segment.end);
        } else if let Some(&index) = self.by_start.get(&key) {
            self.runs[index].replays += 1;
            self.runs[index].accidents += u64::from(matches!(segment.cause, Cause::Clock | Cause::Replanted));
            self.extend(index, segment.steps, segment.end);
        } else if self.runs.len() < MAX_RUNS {
            let Segment { stream, cause, start, .. } = segment.clone();
            self.by_start.insert(key, self.runs.len());
            let run = Run {
                stream,
                cause,
                start,
                end: start,
                steps: 0,
                replays: 0,
                accidents: 0,
                inherited: false,
            };
            self.runs.push(run);
            self.extend(self.runs.len() - 1, segment.steps, segment.end);
        } else {
            self.dropped_runs += 1;
        }
    }

    fn count(&mut self, segment: &Segment) {
        self.draws += segment.draws;
        if segment.cause == Cause::Fork {
            self.forked_draws += segment.draws;
        }
        if let Some(&index) = self.by_stream.get(&segment.stream) {
            self.totals[index].draws += segment.draws;
        } else if self.totals.len() < MAX_STREAMS {
            self.by_stream.insert(segment.stream.clone(), self.totals.len());
            self.totals.push(Total {
                stream: segment.stream.clone(),
                first: segment.start,
                draws: segment.draws,
            });
        }
    }

    fn extend(&mut self, index: usize, steps: u64, end: Point) {
        let run = &mut self.runs[index];
        if steps > run.steps {
            self.by_end.remove(&(run.end, run.stream.clone()));
            self.by_end.insert((end, run.stream.clone()), index);
            (run.steps, run.end) = (steps, end);
        }
    }

    /// Starts a child's book. The parent's runs stay, so that the child's can be compared with them.
    pub fn forked(&mut self) {
        let mut runs = std::mem::take(&mut self.runs);
        runs.truncate(MAX_RUNS / 2);
        runs.iter_mut().for_each(|run| run.inherited = true);
        *self = Self { runs, ..Self::default() };
    }
}

//! What one library's streams have drawn, in bounded memory.

use std::collections::{BTreeMap, BTreeSet};

use super::segment::{Cause, Finding, Library, Origin, Place, Seeding, Segment, Stream};

/// Runs past this many are counted, but not kept or compared.
pub const MAX_RUNS: usize = 10_000;
/// The same goes once their specs fill this many bytes. One of the Twister takes seven thousand.
const MAX_SPEC_BYTES: usize = 1 << 23;
const MAX_STREAMS: usize = 300;
/// For each origin.
const MAX_SEEDINGS: usize = 20;
const MAX_HANDED_OUT: usize = 4096;

/// All the segments of one stream from one start, with those that carried them on.
#[derive(Clone)]
pub struct Run {
    /// The first, with the end and the steps of the longest.
    pub segment: Segment,
    /// How often the stream came back to this start.
    pub replays: u64,
    /// How many of those were by a seed.
    pub reseeds: u64,
    /// How many were no one's wish.
    pub accidents: u64,
    /// Whether it was drawn before this process was forked.
    pub inherited: bool,
}

#[derive(Clone)]
pub struct Total {
    pub stream: Stream,
    pub first: Place,
    pub draws: u64,
}

#[derive(Clone)]
pub struct Usage {
    pub library: &'static Library,
    generation: u16,
    pub runs: Vec<Run>,
    spec_bytes: usize,
    by_start: BTreeMap<(u64, Stream, bool), usize>,
    by_end: BTreeMap<u64, usize>,
    /// Seeds that the program has asked for: the newer ones, and the batch before them.
    handed_out: [BTreeSet<u64>; 2],
    pub totals: Vec<Total>,
    by_stream: BTreeMap<Stream, usize>,
    pub seedings: Vec<(Seeding, u64)>,
    pub all_seedings: u64,
    pub clock_seedings: u64,
    pub draws: u64,
    /// Draws in a forked child that carried on from its parent's state.
    pub forked_draws: u64,
    pub dropped_runs: u64,
    /// The library's own, one of each kind, with how often it came up.
    pub findings: Vec<(Finding, u64)>,
}

impl Usage {
    pub fn new(library: &'static Library, generation: u16) -> Self {
        Self {
            library,
            generation,
            runs: Vec::new(),
            spec_bytes: 0,
            by_start: BTreeMap::new(),
            by_end: BTreeMap::new(),
            handed_out: Default::default(),
            totals: Vec::new(),
            by_stream: BTreeMap::new(),
            seedings: Vec::new(),
            all_seedings: 0,
            clock_seedings: 0,
            draws: 0,
            forked_draws: 0,
            dropped_runs: 0,
            findings: Vec::new(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.draws == 0 && self.all_seedings == 0 && self.findings.is_empty()
    }

    /// Keeps the first finding of a kind. In its text, `{calls}` stands for how many there were.
    pub fn add(&mut self, kind: &str, finding: impl FnOnce() -> Finding) {
        match self.findings.iter_mut().find(|pair| pair.0.kind == kind) {
            Some(pair) => pair.1 += 1,
            None => self.findings.push((finding(), 1)),
        }
    }

    pub fn note_seeding(&mut self, seeding: Seeding) {
        self.all_seedings += 1;
        self.clock_seedings += u64::from(seeding.origin == Origin::Clock);
        if let Some((_, count)) = self.seedings.iter_mut().find(|pair| pair.0 == seeding) {
            *count += 1;
        } else if self.seedings.iter().filter(|pair| pair.0.origin == seeding.origin).count() < MAX_SEEDINGS {
            self.seedings.push((seeding, 1));
        }
    }

    pub fn note_handed_out(&mut self, seed: u64) {
        if self.handed_out[0].len() >= MAX_HANDED_OUT {
            self.handed_out[1] = std::mem::take(&mut self.handed_out[0]);
        }
        self.handed_out[0].insert(seed);
    }

    /// Notes a call that sets a seed, unless it only goes back to one that the program had asked for.
    pub fn seeded(&mut self, seed: u64, seeding: impl FnOnce() -> Seeding) -> Cause {
        if self.handed_out.iter().any(|seeds| seeds.contains(&seed)) {
            return Cause::Restored;
        }
        let seeding = seeding();
        let cause = if seeding.origin == Origin::Clock { Cause::Clock } else { Cause::Seed };
        self.note_seeding(seeding);
        cause
    }

    pub fn record(&mut self, segment: &Segment) {
        if segment.draws == 0 {
            return;
        }
        let inherited = segment.generation != self.generation;
        if !inherited {
            self.count(segment);
        }
        let key = (segment.start.mark(), segment.stream.clone(), inherited);
        let carries_on = |&&index: &&usize| {
            let run = &self.runs[index];
            run.inherited == inherited
                && match segment.cause {
                    Cause::Restored => run.segment.stream.same_as(&segment.stream),
                    cause => cause == Cause::Written,
                }
        };
        if let Some(&index) = self.by_end.get(&key.0).filter(carries_on) {
            self.extend(index, self.runs[index].segment.steps.saturating_add(segment.steps), segment.end);
        } else if let Some(&index) = self.by_start.get(&key) {
            let run = &mut self.runs[index];
            run.replays += 1;
            run.reseeds +=
                u64::from(matches!(segment.cause, Cause::Seed | Cause::Spaced(_) | Cause::Written));
            run.accidents += u64::from(matches!(segment.cause, Cause::Clock | Cause::Accident));
            self.extend(index, segment.steps, segment.end);
        } else if self.runs.len() < MAX_RUNS && self.spec_bytes < MAX_SPEC_BYTES {
            self.spec_bytes += segment.start.spec.len();
            self.by_start.insert(key, self.runs.len());
            self.by_end.insert(segment.end, self.runs.len());
            self.runs.push(Run { segment: segment.clone(), replays: 0, reseeds: 0, accidents: 0, inherited });
        } else {
            self.dropped_runs += 1;
        }
    }

    /// Each comes with a ticket from the time of its first draw.
    pub fn record_in_order(&mut self, mut segments: Vec<(u64, Segment)>) {
        segments.sort_unstable_by_key(|pair| pair.0);
        segments.iter().for_each(|pair| self.record(&pair.1));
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
            let (stream, first) = (segment.stream.clone(), segment.start.clone());
            self.totals.push(Total { stream, first, draws: segment.draws });
        }
    }

    fn extend(&mut self, index: usize, steps: u64, end: u64) {
        let longest = &mut self.runs[index].segment;
        if steps > longest.steps {
            self.by_end.remove(&longest.end);
            self.by_end.insert(end, index);
            (longest.steps, longest.end) = (steps, end);
        }
    }

    /// Starts a child's usage. The parent's runs stay, so that the child's can be compared with them.
    pub fn forked(&mut self, generation: u16) {
        let mut runs = std::mem::take(&mut self.runs);
        let dropped_runs = self.dropped_runs + runs.len().saturating_sub(MAX_RUNS / 2) as u64;
        runs.truncate(MAX_RUNS / 2);
        runs.iter_mut().for_each(|run| run.inherited = true);
        *self = Self { runs, dropped_runs, ..Self::new(self.library, generation) };
    }
}

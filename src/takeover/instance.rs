//! One copy of an original's state, with what stands in for it and what the report follows of it.

use super::feed::Feed;
use super::salt::{Salt, mixed};
use super::settings::settings;
use super::source::{Address, Source};
use crate::report::{self, Cause, Finding, Library, Place, Seeding, Segment, Stream, Usage, Witness};
use crate::stream::Generator;
use crate::sys::{self, Caller, Mend};

/// How many sequences that `resume` has left keep their buffers.
const MAX_PARKED: usize = 16;

/// In place of a seed, for a state that the program has brought from elsewhere.
pub const UNKNOWN_SEED: u64 = u64::MAX - 1;

/// The state that a library keeps for the whole process. It is plain numbers, any of which are valid.
pub trait Original: Copy + Send + 'static {
    const LIBRARY: &'static Library;
    /// As a program finds it.
    const START: Self;
    /// At most 256.
    const STREAMS: usize = 1;
    /// Whether each seed makes another sequence. Otherwise seeds are places in one, which the program
    /// can ask for and go back to.
    const NAMED_BY_SEED: bool = true;

    /// The seed that a stream starts from, where it starts from one.
    fn first_seed(stream: usize) -> Option<u64>;

    /// Seeds a stream. Under a salt other than 0 it must give other numbers, and take any seed.
    fn restart(&mut self, stream: usize, seed: u64, salt: u64);

    /// Where the stream's next step starts, on a generator of the catalogue.
    fn place(&self, stream: usize) -> Place;

    /// Runs before the first call, and may not call the loader.
    fn prepare(&mut self, _salt: u64) {}

    /// `START`, with any memory that `prepare` took and can use again.
    fn renewed(self) -> Self {
        Self::START
    }

    /// The generator that stands in for this one, if any does.
    fn source() -> Option<&'static Source> {
        settings().source()
    }

    /// Whether the original has a state for each thread.
    fn is_per_thread() -> bool {
        false
    }

    /// Why a stream that was never seeded is where it is.
    fn first_cause(_stream: usize) -> Cause {
        Cause::Seed
    }

    fn label(stream: usize, seed: Option<u64>) -> String {
        match seed {
            _ if Self::STREAMS > 1 => format!("stream {stream}"),
            Some(seed) if seed >> 48 == 0 => format!("seed {seed}"),
            _ => "the sequence".into(),
        }
    }
}

/// One stream of an original.
struct Lane {
    feed: Feed,
    /// Whether a draw can go ahead with nothing for the report to do first.
    open: bool,
    /// By the original since the segment began, while the report is on.
    own_draws: u64,
    seed: Option<u64>,
    cause: Cause,
    /// With the feed's count at its start.
    segment: Option<Box<(Segment, u64)>>,
}

#[repr(C)]
pub struct Instance<O> {
    /// The last caller. While that stays the same, there is nothing to catch up with.
    pub(super) stamp: Caller,
    lanes: Vec<Lane>,
    source: Option<&'static Source>,
    /// How many of the first thread's seedings it has caught up with.
    pub(super) heard: u64,
    pub own: O,
    witness: Option<&'static dyn Witness>,
    salt: Salt,
    /// The number of the thread that it belongs to, and 0 for the first or for all.
    thread: u64,
    split: bool,
    generation: u16,
    /// The thread that drew last, and whether there have been several.
    drawer: (u64, bool),
    parked: Vec<(u64, Feed)>,
    /// The streams seeded during the present call, while threads are split.
    pub(super) news: Vec<(usize, u64, Cause)>,
}

impl<O: Original> Mend for Instance<O> {
    /// The lanes' list never moves once it is made, and each feed can be made again from its count.
    fn mend(&mut self) {
        for lane in &mut self.lanes {
            let feed = Feed::after(lane.feed.draws());
            std::mem::forget((std::mem::replace(&mut lane.feed, feed), lane.segment.take()));
        }
        std::mem::forget((std::mem::take(&mut self.parked), std::mem::take(&mut self.news)));
        self.stamp = Caller::NOBODY;
    }
}

impl<O: Original> Instance<O> {
    pub(super) const fn new(thread: u64) -> Self {
        Self {
            stamp: Caller::NOBODY,
            lanes: Vec::new(),
            source: None,
            heard: 0,
            own: O::START,
            witness: None,
            salt: Salt::NONE,
            thread,
            split: false,
            generation: 0,
            drawer: (0, false),
            parked: Vec::new(),
            news: Vec::new(),
        }
    }

    /// Hands the memory of a thread that has ended to another.
    pub(super) fn renew(&mut self, thread: u64) {
        self.close_all();
        *self = Self { own: self.own.renewed(), ..Self::new(thread) };
    }

    /// Catches up with a first call, a fork, another thread, or the start of the report.
    #[cold]
    pub(super) fn catch_up(&mut self, witness: &'static dyn Witness, split: bool) {
        let me = Caller::settled();
        if self.lanes.is_empty() {
            (self.witness, self.source, self.generation) = (Some(witness), O::source(), me.generation());
            self.salt = Salt { thread: if split { self.thread } else { 0 }, ..process_salt() };
            self.split = split;
            self.begin();
        } else if std::mem::replace(&mut self.generation, me.generation()) != me.generation() {
            self.forked();
        }
        if report::recording() && !self.drawer.1 {
            self.lanes.iter_mut().for_each(|lane| lane.open = false);
        }
        self.stamp = if me.is_forking() { Caller::NOBODY } else { me };
    }

    fn begin(&mut self) {
        self.own.prepare(self.salt.word());
        let inherited = sys::lineage() != 0 && self.salt.fork == 0;
        let lane = |stream| {
            let seed = O::first_seed(stream);
            let cause = if inherited && seed.is_some() { Cause::Fork } else { O::first_cause(stream) };
            Lane { feed: Feed::default(), open: false, own_draws: 0, seed, cause, segment: None }
        };
        self.lanes = (0..O::STREAMS).map(lane).collect();
        if self.salt != Salt::NONE {
            self.restart_all();
        }
    }

    fn forked(&mut self) {
        self.close_all();
        self.drawer = (0, false);
        let salt = Salt { thread: self.salt.thread, ..process_salt() };
        if std::mem::replace(&mut self.salt, salt) == salt {
            self.lanes.iter_mut().for_each(|lane| lane.cause = Cause::Fork);
        } else {
            self.parked.clear();
            self.restart_all();
        }
    }

    fn restart_all(&mut self) {
        for stream in 0..O::STREAMS {
            if let Lane { seed: Some(seed), cause, .. } = self.lanes[stream] {
                self.restart(stream, seed, if cause == Cause::Fork { Cause::Seed } else { cause });
            }
        }
    }

    /// What `Original::restart` is given.
    pub fn salt(&self) -> u64 {
        self.salt.word()
    }

    /// Whether this is one of several threads' instances that follow the first thread's seeds.
    pub fn is_split(&self) -> bool {
        self.split
    }

    /// Whether it is one of those, and not the first.
    pub fn is_follower(&self) -> bool {
        self.salt.thread != 0
    }

    #[inline(always)]
    pub fn is_swapped(&self) -> bool {
        self.source.is_some()
    }

    /// The stream's seed, and under a swap its draws since then.
    #[inline(always)]
    pub fn position(&self, stream: usize) -> (Option<u64>, u64) {
        (self.lanes[stream].seed, self.lanes[stream].feed.draws())
    }

    /// A draw that takes `steps` steps of the original, or else one uniform below 1 in its place.
    #[inline(always)]
    pub fn draw<T>(
        &mut self,
        stream: usize,
        steps: u64,
        own: impl FnOnce(&mut O) -> T,
        swapped: impl FnOnce(f64) -> T,
    ) -> T {
        if !self.lanes[stream].open {
            self.open(stream);
        }
        if self.source.is_none() {
            self.lanes[stream].own_draws += steps;
            return own(&mut self.own);
        }
        loop {
            match self.lanes[stream].feed.take() {
                Some(u) => return swapped(u),
                None => self.refill(stream),
            }
        }
    }

    /// `draw`, if that would only change plain numbers.
    #[inline(always)]
    pub fn draw_quickly<T>(
        &mut self,
        stream: usize,
        steps: u64,
        own: impl FnOnce(&mut O) -> T,
        swapped: impl FnOnce(f64) -> T,
    ) -> Option<T> {
        let lane = self.lanes.get_mut(stream).filter(|lane| lane.open)?;
        if let Some(u) = lane.feed.take() {
            return Some(swapped(u));
        }
        if self.source.is_some() {
            return None;
        }
        lane.own_draws += steps;
        Some(own(&mut self.own))
    }

    /// Part of `draw_quickly`, for a caller that knows that there is a swap.
    #[inline(always)]
    pub fn take_swapped(&mut self, stream: usize) -> Option<f64> {
        self.lanes.get_mut(stream).filter(|lane| lane.open)?.feed.take()
    }

    /// The same, with the draws since the seed.
    #[inline(always)]
    pub fn take_swapped_and_count(&mut self, stream: usize) -> Option<(f64, u64)> {
        Some((self.take_swapped(stream)?, self.lanes.get(stream)?.feed.draws()))
    }

    /// The other part, for one that knows that there is none: counts a step that it will take.
    #[inline(always)]
    pub fn count_own(&mut self, stream: usize) -> Option<()> {
        self.lanes.get_mut(stream).filter(|lane| lane.open)?.own_draws += 1;
        Some(())
    }

    fn starter(&self, stream: usize, source: &'static Source) -> impl Fn() -> Generator + use<O> {
        let (seed, salt) = (self.lanes[stream].seed.unwrap_or(0), self.salt);
        move || source.start(Address { library: O::LIBRARY.number, stream, seed }, salt)
    }

    #[inline(never)]
    fn refill(&mut self, stream: usize) {
        if let Some(source) = self.source {
            let start = self.starter(stream, source);
            self.lanes[stream].feed.refill(source, O::LIBRARY.number, start);
        }
    }

    /// Notes the call for the report, and seeds the stream.
    pub fn seed(&mut self, stream: usize, seed: u64, seeding: impl FnOnce() -> Seeding) {
        let cause = report::record(O::LIBRARY, |usage| usage.seeded(seed, seeding));
        self.seed_for(stream, seed, cause.unwrap_or(Cause::Seed));
    }

    /// Seeds the stream, for a call that has been noted.
    pub fn seed_for(&mut self, stream: usize, seed: u64, cause: Cause) {
        self.restart(stream, seed, cause);
        if self.split {
            self.news.push((stream, seed, cause));
        }
    }

    /// Seeds the stream for this thread alone.
    pub fn restart(&mut self, stream: usize, seed: u64, cause: Cause) {
        self.interrupt(stream, cause);
        self.lanes[stream].seed = Some(seed);
        self.lanes[stream].feed.restart();
        self.own.restart(stream, seed, self.salt.word());
    }

    /// Ends the stream's segment, before the caller changes `own` by other means than a step.
    #[inline]
    pub fn interrupt(&mut self, stream: usize, cause: Cause) {
        self.close(stream);
        self.lanes[stream].cause = cause;
    }

    /// Goes to a place that `position` gave. Without a swap, it only names the sequence.
    pub fn resume(&mut self, stream: usize, seed: u64, draws: u64) {
        self.interrupt(stream, Cause::Restored);
        let lane = &mut self.lanes[stream];
        if let (Some(left), Some(_)) = (lane.seed.replace(seed), self.source) {
            let waiting =
                self.parked.iter_mut().find(|(parked, feed)| (*parked, feed.draws()) == (seed, draws));
            if let Some(waiting) = waiting {
                waiting.0 = left;
                return std::mem::swap(&mut waiting.1, &mut lane.feed);
            }
            if self.parked.len() == MAX_PARKED {
                self.parked.remove(0);
            }
            self.parked.push((left, std::mem::replace(&mut lane.feed, Feed::after(draws))));
        }
    }

    /// A seed that would bring the stream back to where it is. `own` reads it from the original, under
    /// a salt. No such seed exists under a swap, so `token` makes a fresh one from the last seed and
    /// the draws since, and the stream carries on from that.
    pub fn hand_out(
        &mut self,
        stream: usize,
        own: impl FnOnce(&O, u64) -> u64,
        token: impl FnOnce(u64, u64) -> u64,
    ) -> u64 {
        let lane = &self.lanes[stream];
        // Asking for a seed that has not been drawn from does not make it a place to come back to.
        let used = lane.segment.is_some() || lane.cause == Cause::Restored;
        let seed = match (self.source, lane.seed.unwrap_or(0), lane.feed.draws()) {
            (None, ..) => own(&self.own, self.salt.word()),
            (_, seed, 0) => seed,
            (_, seed, draws) => {
                let token = token(seed, draws);
                self.restart(stream, token, Cause::Restored);
                token
            }
        };
        if used {
            report::record(O::LIBRARY, |usage| usage.note_handed_out(seed));
        }
        seed
    }

    /// Ends every stream's segment. Each carries on in a new one.
    pub fn close_all(&mut self) {
        (0..self.lanes.len()).for_each(|stream| self.close(stream));
    }

    #[cold]
    fn open(&mut self, stream: usize) {
        self.lanes[stream].open = true;
        let Some(witness) = self.witness.filter(|_| report::recording()) else { return };
        let me = Caller::now().thread();
        if self.thread == 0 && ![0, me].contains(&std::mem::replace(&mut self.drawer.0, me)) && !self.drawer.1
        {
            self.drawer.1 = true;
            report::tell(O::LIBRARY, || {
                let text = "several threads drew from it. Unless the program orders them, the scheduler decides which \
                            gets which number, and the run cannot be repeated. Set SIMRNG_SPLIT=threads.";
                Finding::warning("threads", text)
            });
        }
        if self.lanes[stream].segment.is_some() {
            return;
        }
        let Lane { seed, cause, ref feed, .. } = self.lanes[stream];
        let start = match self.source {
            Some(source) => {
                let start = self.starter(stream, source)();
                Place {
                    skip: u128::from(feed.draws()) * u128::from(start.steps_per_u01()),
                    ..Place::of(&start)
                }
            }
            None => self.own.place(stream),
        };
        let mut label = O::label(stream, seed);
        if self.thread != 0 {
            label += &format!(" of thread {}", self.thread);
        }
        let identity = match seed {
            Some(UNKNOWN_SEED) => Stream::ANY,
            _ => mixed([self.thread, seed.filter(|_| O::NAMED_BY_SEED).unwrap_or(0)]),
        };
        let name = Stream { number: stream as u16, ..Stream::new(&label, identity) };
        // The spacing of the original's streams means nothing under a swap.
        let cause = if self.is_swapped() && matches!(cause, Cause::Spaced(_)) { Cause::Seed } else { cause };
        let apart =
            self.source.is_some_and(|source| source.apart) && (sys::lineage() == 0 || self.salt.fork != 0);
        let segment = Segment { apart, ..Segment::new(name, cause, start) };
        report::opened(witness, &segment);
        let lane = &mut self.lanes[stream];
        (lane.own_draws, lane.segment) = (0, Some((segment, lane.feed.draws()).into()));
    }

    /// The stream's segment, up to its latest draw.
    fn segment(&self, stream: usize) -> Option<Segment> {
        let lane = &self.lanes[stream];
        let (segment, first) = lane.segment.as_deref()?.clone();
        Some(match self.source {
            Some(source) => {
                let draws = lane.feed.draws().saturating_sub(first);
                let steps = draws * u64::from(source.generator().steps_per_u01());
                Segment { draws, steps, end: segment.end.wrapping_add(steps), ..segment }
            }
            None => Segment {
                draws: lane.own_draws,
                steps: lane.own_draws,
                end: self.own.place(stream).mark(),
                ..segment
            },
        })
    }

    #[inline]
    fn close(&mut self, stream: usize) {
        self.lanes[stream].open = false;
        if self.lanes[stream].segment.is_some() {
            self.segment(stream).map(|segment| report::record(O::LIBRARY, |usage| usage.record(&segment)));
            (self.lanes[stream].segment, self.lanes[stream].cause) = (None, Cause::Restored);
        }
    }

    pub(super) fn testify(&self, usage: &mut Usage) {
        (0..self.lanes.len())
            .filter_map(|stream| self.segment(stream))
            .for_each(|segment| usage.record(&segment));
    }
}

/// The salt of this process, whichever thread asks.
pub fn process_salt() -> Salt {
    let settings = settings();
    let fork = if settings.split.forks { sys::lineage() } else { 0 };
    Salt { replication: settings.replication, rank: settings.rank, fork, thread: 0 }
}

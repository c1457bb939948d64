//! Generators whose state the caller holds: `erand48`, `rand_r`, `ran0` and RngStreams.
//!
//! The program may read, write and copy such a state, so it always steps as the original's does, and
//! only the values change. Under a salt they are those of a state a fixed jump further on. No other
//! generator fits in the state, so under a swap they are a hash of it.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::thread::LocalKey;

use super::instance::process_salt;
use super::salt::{Salt, mixed};
use super::settings::settings;
use crate::report::{
    self, Cause, Finding, Library, MAX_FOLLOWED, Place, Segment, Shards, Stream, Usage, Witness,
};
use crate::sys::Caller;

/// A state. Each library decides what the words mean.
pub type Point = [u32; 6];

/// The state at one address.
struct Followed {
    at: Point,
    cause: Cause,
    /// Stands for the state that it was created with.
    born: u64,
    /// Whether it was created by a call, and has not been drawn from.
    idle: bool,
    generation: u16,
    /// The one that drew last.
    thread: u64,
    /// From the first draw, with its place among all segments.
    segment: Option<(u64, Segment)>,
}

type Shard = BTreeMap<usize, Followed>;

/// Follows states by their addresses. A draw that does not start where the last one ended shows that
/// the program wrote or copied the state itself.
pub struct Held {
    library: &'static Library,
    /// Where the values for a state come from.
    place: fn(&Point) -> Place,
    /// What it means when the program has written a state.
    written: Cause,
    hashing: AtomicBool,
    shards: Shards<Followed>,
}

/// What a thread has worked out for a salt.
pub type Cache<T> = Cell<Option<(Salt, T)>>;

/// `make` for this process's salt, worked out once in each thread.
#[inline]
pub fn for_salt<T: Copy>(cache: &'static LocalKey<Cache<T>>, make: impl FnOnce(Salt) -> T) -> T {
    let salt = process_salt();
    cache.get().filter(|cached| cached.0 == salt).map(|cached| cached.1).unwrap_or_else(|| {
        let value = make(salt);
        cache.set(Some((salt, value)));
        value
    })
}

impl Held {
    pub const fn new(library: &'static Library, place: fn(&Point) -> Place, written: Cause) -> Self {
        Self { library, place, written, hashing: AtomicBool::new(false), shards: Shards::new() }
    }

    /// Under a swap, the 64 bits that stand for the value of a state.
    pub fn hashed(&self, state: &[u32]) -> Option<u64> {
        let salt = process_salt();
        let key =
            [settings().source()?.fingerprint(), self.library.number.into(), salt.replication, salt.worker()];
        if !self.hashing.load(Relaxed) {
            self.hashing.swap(true, Relaxed);
        }
        Some(mixed(key.into_iter().chain(state.iter().map(|&word| word.into()))))
    }

    fn close(&self, followed: &mut Followed) {
        if let Some(segment) = self.finished(followed) {
            report::record(self.library, |usage| usage.record(&segment));
        }
        followed.segment = None;
    }

    fn finished(&self, followed: &Followed) -> Option<Segment> {
        let segment = followed.segment.as_ref()?.1.clone();
        Some(Segment { end: (self.place)(&followed.at).mark(), ..segment })
    }

    fn retire(&self, mut followed: Followed) {
        self.close(&mut followed);
        if followed.idle && followed.generation == Caller::settled().generation() {
            report::tell(self.library, never_drawn);
        }
    }

    fn insert<'a>(
        &self,
        shard: &'a mut Shard,
        address: usize,
        at: Point,
        cause: Cause,
        born: u64,
    ) -> &'a mut Followed {
        if shard.len() >= MAX_FOLLOWED && !shard.contains_key(&address) {
            let mut all: Vec<Followed> = std::mem::take(shard).into_values().collect();
            all.sort_unstable_by_key(|followed| followed.segment.as_ref().map(|segment| segment.0));
            all.iter_mut().for_each(|followed| self.close(followed));
        }
        let generation = Caller::settled().generation();
        let fresh = Followed { at, cause, born, idle: false, generation, thread: 0, segment: None };
        shard.entry(address).or_insert(fresh)
    }

    /// A call has made a new state here.
    pub fn created(&'static self, address: usize, at: Point, born: u64) {
        self.deleted(address);
        if report::recording() {
            report::enrol(self);
            self.shards.with(address, |shard| self.insert(shard, address, at, Cause::Seed, born).idle = true);
        }
    }

    pub fn deleted(&self, address: usize) {
        if report::recording() {
            self.shards.with(address, |shard| shard.remove(&address).map(|followed| self.retire(followed)));
        }
    }

    /// A call has moved the state.
    pub fn moved(&self, address: usize, at: Point, cause: Cause, born: u64) {
        if report::recording() {
            self.shards.with(address, |shard| {
                let followed = self.insert(shard, address, at, cause, born);
                self.close(followed);
                (followed.at, followed.cause, followed.thread) = (at, cause, 0);
                followed.generation = Caller::settled().generation();
            });
        }
    }

    /// Whether the state here has been drawn from, or gone back to.
    pub fn is_used(&self, address: usize) -> bool {
        let unused = |followed: &Followed| followed.segment.is_none() && followed.cause != Cause::Restored;
        report::recording() && !self.shards.with(address, |shard| shard.get(&address).is_some_and(unused))
    }

    /// Makes a draw, and follows it if the report is on. Once the report ignores the library, a draw is
    /// just the original's step and need not come here. `read` gives the state and what stands for its
    /// birth, `step` gives the value and its steps, and `name` the stream for a birth.
    pub fn draw<S, T>(
        &'static self,
        state: &mut S,
        read: impl Fn(&S) -> (Point, u64),
        step: impl FnOnce(&mut S) -> (T, u64),
        name: impl FnOnce(&S, u64) -> Stream,
    ) -> T {
        if !report::recording() {
            if settings().are_plain() {
                report::ignore(self.library);
            }
            return step(state).0;
        }
        let address = std::ptr::from_mut(state).addr();
        self.shards.with(address, |shard| {
            let ((before, born), me) = (read(state), Caller::settled());
            let followed = match shard.get_mut(&address) {
                Some(followed) => followed,
                None => self.insert(shard, address, before, self.written, born),
            };
            if followed.at != before {
                self.close(followed);
                (followed.at, followed.cause, followed.born, followed.thread) =
                    (before, self.written, born, 0);
            } else if followed.generation != me.generation() {
                self.close(followed);
                (followed.cause, followed.thread) =
                    (if settings().split.forks { Cause::Seed } else { Cause::Fork }, 0);
            }
            (followed.generation, followed.idle) = (me.generation(), false);
            let (_, segment) = followed.segment.get_or_insert_with(|| {
                let segment = Segment::new(name(state, followed.born), followed.cause, (self.place)(&before));
                report::opened(self, &segment);
                (report::ticket(), segment)
            });
            if ![0, me.thread()].contains(&std::mem::replace(&mut followed.thread, me.thread())) {
                let finding = || shared_by_threads(&segment.stream);
                report::record(self.library, |usage| usage.add("threads", finding));
            }
            let (value, steps) = step(state);
            (segment.draws, segment.steps, followed.at) =
                (segment.draws + 1, segment.steps + steps, read(state).0);
            value
        })
    }
}

fn never_drawn() -> Finding {
    Finding::note("undrawn", "{calls} created a stream that was never drawn from.")
}

fn shared_by_threads(stream: &Stream) -> Finding {
    let text = format!(
        "several threads drew from {}. Unless the program orders them, they race for it: values repeat or get \
         lost, and the run cannot be repeated. SIMRNG_SPLIT cannot divide a state that the program holds, so give \
         each thread its own.",
        stream.label
    );
    Finding::warning("threads", text)
}

impl Witness for Held {
    fn library(&self) -> &'static Library {
        self.library
    }

    fn testify(&self, usage: &mut Usage) -> bool {
        let (mut open, generation) = (Vec::new(), Caller::settled().generation());
        let whole = self.shards.visit(|followed| {
            open.extend(followed.segment.as_ref().map(|segment| segment.0).zip(self.finished(followed)));
            if followed.idle && followed.generation == generation {
                usage.add("undrawn", never_drawn);
            }
        });
        if self.hashing.load(Relaxed) && (usage.draws > 0 || !open.is_empty()) {
            let text = "the program holds this state itself, and SIMRNG_GENERATOR does not fit in it. The values were \
                        a hash of the original's states, which hides their pattern but keeps their period and overlaps.";
            usage.add("held", || Finding::note("held", text));
        }
        usage.record_in_order(open);
        whole
    }
}

//! Follows the generators behind the handles of `simrng.h`. Call these only while recording.
//!
//! Two handles count as one stream if they have the same seed and stream number and one thread draws
//! from both, unless the second was sent to a place by its number while the first was drawing from there.

use std::collections::BTreeMap;

use super::ledger::{Witness, opened, record, ticket};
use super::segment::{Cause, Finding, HANDLES, Library, Place, Segment, Stream};
use super::shards::{MAX_FOLLOWED, Shards};
use super::usage::Usage;
use crate::math::hash::fnv1a;
use crate::stream::Generator;
use crate::sys::{Caller, Lock, Mend};

/// A start, and whether it is drawn from antithetically.
type Start = (u64, bool);

struct Followed {
    cause: Cause,
    generation: u16,
    /// How many other handles were drawing from its start when it came there.
    twins: u64,
    open: Option<Open>,
}

struct Open {
    ticket: u64,
    start: Start,
    /// The one that drew last.
    thread: u64,
    segment: Segment,
}

/// How many open segments have each start.
struct Starts(BTreeMap<Start, u64>);

impl Mend for Starts {
    fn mend(&mut self) {
        std::mem::forget(std::mem::take(&mut self.0));
    }
}

struct Handles(Shards<Followed>);

static FOLLOWED: Handles = Handles(Shards::new());
static STARTS: Lock<Starts> = Lock::new(Starts(BTreeMap::new()));

impl Followed {
    fn close(&mut self) {
        let Some(open) = self.open.take() else { return };
        record(&HANDLES, |usage| usage.record(&open.segment));
        STARTS.with(|Starts(starts)| match starts.get_mut(&open.start) {
            Some(count @ 2..) => *count -= 1,
            _ => _ = starts.remove(&open.start),
        });
    }

    fn begin(&mut self, generator: &Generator, thread: u64) -> Open {
        let place = Place::of(generator);
        let start = (place.mark(), generator.antithetic());
        let others = STARTS.with(|Starts(starts)| {
            let count = starts.entry(start).or_default();
            std::mem::replace(count, *count + 1)
        });
        if self.cause == Cause::Seed {
            self.twins = others;
        }
        let words = [generator.seed_state(), vec![generator.stream(), thread, self.twins]].concat();
        let stream =
            Stream::new(&format!("stream {}", generator.stream()), fnv1a(bytemuck::cast_slice(&words)));
        let segment = Segment::new(stream, self.cause, place);
        opened(&FOLLOWED, &segment);
        Open { ticket: ticket(), start, thread, segment }
    }
}

/// `cause` is that of a handle which is not being followed yet.
fn with<R>(generator: &Generator, cause: Cause, work: impl FnOnce(&mut Followed) -> R) -> R {
    let (address, generation) = (std::ptr::from_ref(generator).addr(), Caller::settled().generation());
    FOLLOWED.0.with(address, |shard| {
        if shard.len() >= MAX_FOLLOWED && !shard.contains_key(&address) {
            std::mem::take(shard).values_mut().for_each(Followed::close);
        }
        let followed = shard.entry(address).or_insert(Followed { cause, generation, twins: 0, open: None });
        if std::mem::replace(&mut followed.generation, generation) != generation {
            followed.close();
            followed.cause = Cause::Fork;
        }
        work(followed)
    })
}

/// The generator is new, or has moved other than by drawing.
pub fn moved(generator: &Generator, cause: Cause) {
    with(generator, cause, |followed| {
        // Going back to where nothing has been drawn is no replay.
        if followed.open.is_some() || cause != Cause::Restored {
            followed.cause = cause;
        }
        followed.close();
    });
}

/// A copy has been made, so the two are meant to give the same numbers.
pub fn cloned(generator: &Generator) {
    with(generator, Cause::Restored, |followed| {
        if followed.cause == Cause::Seed && followed.open.is_none() {
            followed.cause = Cause::Restored;
        }
    });
}

pub fn freed(generator: &Generator) {
    let address = std::ptr::from_ref(generator).addr();
    FOLLOWED.0.with(address, |shard| shard.remove(&address).as_mut().map(Followed::close));
}

/// Runs `work`, which may draw from the generator and may not move it otherwise.
pub fn drawing<R>(generator: &mut Generator, work: impl FnOnce(&mut Generator) -> R) -> R {
    let me = Caller::now().thread();
    with(generator, Cause::Seed, |followed| {
        let open = followed.open.take().unwrap_or_else(|| followed.begin(generator, me));
        let open = followed.open.insert(open);
        if std::mem::replace(&mut open.thread, me) != me {
            record(&HANDLES, |usage| usage.add("threads", || shared_by_threads(&open.segment.stream)));
        }
    });
    let before = generator.steps_drawn();
    let result = work(generator);
    let steps = generator.steps_drawn().wrapping_sub(before);
    with(generator, Cause::Seed, |followed| match &mut followed.open {
        Some(Open { segment, .. }) => {
            (segment.steps, segment.draws) =
                (segment.steps.saturating_add(steps), segment.draws.saturating_add(steps));
            segment.end = segment.end.wrapping_add(steps);
        }
        // Another thread has emptied the shard meanwhile.
        None => {
            _ = record(&HANDLES, |usage| {
                (usage.draws, usage.dropped_runs) = (usage.draws + steps, usage.dropped_runs + 1)
            })
        }
    });
    result
}

fn shared_by_threads(stream: &Stream) -> Finding {
    let text = format!(
        "several threads drew from one handle, on {}. Unless the program orders them, they race for it, and the \
         run cannot be repeated. Give each thread or task a handle of its own.",
        stream.label
    );
    Finding::warning("threads", text)
}

impl Witness for Handles {
    fn library(&self) -> &'static Library {
        &HANDLES
    }

    fn testify(&self, usage: &mut Usage) -> bool {
        let mut open = Vec::new();
        let whole =
            self.0.visit(|it| open.extend(it.open.as_ref().map(|it| (it.ticket, it.segment.clone()))));
        usage.record_in_order(open);
        whole
    }
}

//! What the report needs to know of `rng.h` and `rngs.h`. A draw only adds to its slot's counter.

use std::sync::atomic::Ordering::Relaxed;

use super::{CHOSEN, FAST, FIRST_SEED, MODULUS, PLANTED, slot};
use crate::compat::report::book::{Book, Cause, Point, Segment, Stream};
use crate::compat::report::{self, Section, counted};
use crate::stream::Generator;
use crate::sys::{Guard, Lock};

static RECORDS: Lock<Option<Records>> = Lock::new(None);

#[derive(Clone, Default)]
pub struct Records {
    pub book: Book,
    /// By stream, where its present segment started, and why.
    open: Vec<(u64, Cause)>,
    /// The first stream number outside 0..255, and how many there were.
    pub wrapped: Option<(i32, u64)>,
    /// The seed that `SelectStream` planted over, and its argument.
    lost: Option<(u64, i32)>,
}

/// A state, and the multiplier in force.
pub fn point(x: u64) -> Point {
    [x as u32, CHOSEN.load(Relaxed) as u32, 0, 0, 0, 0]
}

impl Records {
    pub fn cause(&self, stream: u8) -> Cause {
        self.open[usize::from(stream)].1
    }

    /// Enters the stream's present segment in the book.
    fn enter(&mut self, stream: u8) {
        let ((x, cause), slot) = (self.open[usize::from(stream)], slot(stream));
        let (draws, end) = (slot.draws.load(Relaxed), point(slot.x.load(Relaxed)));
        self.book.record(&Segment {
            end,
            draws,
            steps: draws,
            ..Segment::new(Stream::Numbered(stream), cause, point(x))
        });
    }

    pub fn reopen(&mut self, stream: u8, x: u64, cause: Cause) {
        self.enter(stream);
        self.open[usize::from(stream)] = (x, cause);
        slot(stream).draws.store(0, Relaxed);
    }

    pub fn close_all(&mut self) {
        (0..=255).for_each(|stream| self.enter(stream));
        self.open_all(None);
    }

    /// Starts a segment on every stream where it stands, and forgets the draws before.
    fn open_all(&mut self, cause: Option<Cause>) {
        let cause = cause.unwrap_or(if PLANTED.load(Relaxed) { Cause::Planted } else { Cause::Seed });
        (0..=255).for_each(|stream| slot(stream).draws.store(0, Relaxed));
        self.open = (0..=255).map(|stream| (slot(stream).x.load(Relaxed), cause)).collect();
    }

    pub fn note_lost_seed(&mut self, index: i32) {
        self.lost = Some((self.open[0].0, index));
    }

    fn warnings(&self) -> Vec<String> {
        let lost = self.lost.map(|(seed, index)| {
            let effect = match seed {
                FIRST_SEED => "stream 0 lost its place and repeats its first numbers".into(),
                _ => format!("the seed {seed} given to PutSeed was lost"),
            };
            format!("{effect}: the first SelectStream({index}) planted every stream from {FIRST_SEED}. Call PlantSeeds first.")
        });
        let wrapped = self.wrapped.map(|(index, count)| {
            format!("SelectStream({index}) wrapped round to stream {}, since the streams are 0..255 ({} out of range).", index as u8, counted(count, "call"))
        });
        lost.into_iter().chain(wrapped).collect()
    }
}

/// Runs `work` with the records, or without if the report is off.
#[inline]
pub fn with_records(work: impl FnOnce(Option<&mut Records>)) {
    if report::recording() { RECORDS.with(|records| work(records.as_mut())) } else { work(None) }
}

/// Runs `work` only if the report is on.
#[inline]
pub fn record(work: impl FnOnce(&mut Records)) {
    with_records(|records| _ = records.map(work));
}

/// Runs `work` out of the report's sight.
pub fn unrecorded<T>(work: impl FnOnce() -> T) -> T {
    record(Records::close_all);
    let records = RECORDS.with(Option::take);
    let result = work();
    RECORDS.with(|slot| *slot = records);
    record(|records| records.open_all(None));
    result
}

pub fn begin_recording() {
    RECORDS.with(|records| records.insert(Records::default()).open_all(None));
}

pub fn hold() -> Guard {
    RECORDS.hold()
}

pub fn forked() {
    record(|records| {
        records.close_all();
        records.book.forked();
        records.open_all(Some(Cause::Fork));
        (records.wrapped, records.lost) = (None, None);
    });
    FAST.store(0, Relaxed);
}

pub fn section() -> Option<Section> {
    let mut records = RECORDS.try_with(|records| records.clone())??;
    (0..=255).for_each(|stream| records.enter(stream));
    Some(Section {
        generator: format!("lehmer:a={},m={MODULUS}", CHOSEN.load(Relaxed)),
        warnings: records.warnings(),
        book: records.book,
        generator_at: Box::new(|[x, a, ..]| Generator::new(&format!("lehmer:a={a},seed={x}")).ok()),
        show: |point| Some(point[0].to_string()),
        disjoint: false,
    })
}

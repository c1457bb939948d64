//! What the report needs to know of RngStreams.
//!
//! The struct has no room for a counter, so streams are followed by address. A draw that does not
//! start where the last one ended shows that the program wrote or copied the fields itself.

use std::collections::BTreeMap;

use super::{Info, unpack};
use crate::compat::report::book::{Book, Cause, Point, Segment, Stream, is_clock};
use crate::compat::report::{self, Library, Section};
use crate::generators::mrg32k3a::State;
use crate::spec::joined;
use crate::stream::Generator;
use crate::sys::{Guard, Lock};

/// When more streams than this are being followed, all are entered in the book and followed afresh.
const MAX_FOLLOWED: usize = 65_536;

/// Reads a stream's name, ready to print.
pub type NameOf = fn(&Info) -> String;

static RECORDS: Lock<Option<Records>> = Lock::new(None);

#[derive(Clone)]
struct Followed {
    /// When its segment began, counted in segments.
    serial: u64,
    born: Point,
    segment: Segment,
}

#[derive(Clone, Default)]
pub struct Records {
    pub book: Book,
    followed: BTreeMap<usize, Followed>,
    segments: u64,
}

fn address(stream: &Info) -> usize {
    std::ptr::from_ref(stream).addr()
}

impl Records {
    /// Ends the stream's segment and starts one at `start`. It gets its name at the first draw.
    fn follow(&mut self, stream: &Info, start: Point, cause: Cause, born: Option<Point>) {
        let before = self.forget(stream);
        let born = born.or(before).unwrap_or(unpack(&stream.Ig).0);
        if self.followed.len() >= MAX_FOLLOWED {
            self.enter_all();
            self.followed.clear();
        }
        self.segments += 1;
        let segment = Segment::new(Stream::Seeded(None), cause, start);
        self.followed.insert(address(stream), Followed { serial: self.segments, born, segment });
    }

    /// Ends the stream's segment, and gives the state that the stream was created with.
    fn forget(&mut self, stream: &Info) -> Option<Point> {
        let followed = self.followed.remove(&address(stream))?;
        self.book.record(&followed.segment);
        Some(followed.born)
    }

    fn enter_all(&mut self) {
        let mut open: Vec<&Followed> = self.followed.values().collect();
        open.sort_unstable_by_key(|followed| followed.serial);
        open.iter().for_each(|followed| self.book.record(&followed.segment));
    }

    pub fn created(&mut self, stream: &Info) {
        let start = unpack(&stream.Cg).0;
        self.follow(stream, start, Cause::Seed, Some(start));
    }

    pub fn moved(&mut self, stream: &Info, cause: Cause) {
        self.follow(stream, unpack(&stream.Cg).0, cause, None);
    }

    pub fn seeded(&mut self, call: &'static str, state: State) -> Cause {
        self.book.seeded(call, &state.words(), &state.0, state.words().into_iter().any(is_clock))
    }

    /// Asking for a seed that has not been drawn from does not make it a place to come back to.
    pub fn asked(&mut self, stream: &Info) {
        let unused =
            |followed: &Followed| followed.segment.draws == 0 && followed.segment.cause != Cause::Restored;
        if !self.followed.get(&address(stream)).is_some_and(unused) {
            self.book.note_handed_out(unpack(&stream.Cg).0);
        }
    }

    pub fn drew(&mut self, stream: &Info, before: State, name_of: NameOf) {
        let key = address(stream);
        if self.followed.get(&key).is_none_or(|followed| followed.segment.end != before.0) {
            self.follow(stream, before.0, Cause::Restored, Some(unpack(&stream.Ig).0));
        }
        let Some(Followed { born, segment, .. }) = self.followed.get_mut(&key) else { return };
        if segment.draws == 0 {
            segment.stream = Stream::Created { name: name_of(stream).into(), born: *born };
            if segment.cause == Cause::Fork {
                report::note_fork_repeat(Library::RngStreams);
            }
        }
        segment.end = unpack(&stream.Cg).0;
        segment.draws += 1;
        segment.steps += if stream.IncPrec == 0 { 1 } else { 2 };
    }
}

/// Runs `work` only if the report is on.
#[inline]
pub fn record(work: impl FnOnce(&mut Records)) {
    if report::recording() {
        RECORDS.with(|records| work(records.get_or_insert_default()));
    }
}

pub fn deleted(stream: &Info) {
    record(|records| _ = records.forget(stream));
}

pub fn hold() -> Guard {
    RECORDS.hold()
}

pub fn forked() {
    record(|records| {
        records.enter_all();
        records.book.forked();
        for Followed { segment, .. } in records.followed.values_mut() {
            *segment = Segment::new(segment.stream.clone(), Cause::Fork, segment.end);
        }
    });
}

pub fn section() -> Option<Section> {
    let mut records = RECORDS.try_with(|records| records.clone())?.unwrap_or_default();
    records.enter_all();
    Some(Section {
        generator: "mrg32k3a".into(),
        book: records.book,
        generator_at: Box::new(|point| {
            let mut generator = Generator::default();
            generator.set_state(&State(*point).words()).ok().map(|()| generator)
        }),
        show: |point| Some(joined(point)),
        disjoint: false,
        warnings: Vec::new(),
    })
}

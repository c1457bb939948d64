//! What the report needs to know of `rand`. Draws are counted by the buffer that serves them.

use super::{Bookmark, GATE, Source, draws};
use crate::compat::report::book::{Book, Cause, Segment, Stream, is_clock};
use crate::compat::report::{self, Section};
use crate::sys::{Guard, Lock};

/// Present from the first use of `rand`, so that recording can begin at any time.
static RECORDS: Lock<Option<Records>> = Lock::new(None);

#[derive(Clone)]
pub struct Records {
    source: Source,
    book: Book,
    /// Where the present segment started, and why.
    start: Bookmark,
    cause: Cause,
}

impl Records {
    pub fn cause(&self) -> Cause {
        self.cause
    }

    fn here(&self) -> Bookmark {
        Bookmark { draws: draws().max(self.start.draws), ..self.start }
    }

    fn enter(&mut self) {
        let (start, end) = (self.start, self.here());
        let (draws, opened) =
            (end.draws - start.draws, Segment::new(Stream::Seeded(start.seed), self.cause, start.point()));
        self.book.record(&Segment {
            end: end.point(),
            draws,
            steps: draws * self.source.steps_per_value(),
            ..opened
        });
    }

    pub fn moved(&mut self, to: Bookmark, seeded_by: Option<&'static str>) {
        self.enter();
        (self.start, self.cause) = (to, Cause::Restored);
        if let (Some(call), Some(seed)) = (seeded_by, to.seed.map(u64::from)) {
            let clock = is_clock(seed);
            self.book.note_seeding(call, &[seed], clock);
            self.cause = if clock { Cause::Clock } else { Cause::Seed };
        }
    }
}

pub fn first_use(source: &Source, start: Bookmark) {
    let cause = if report::in_forked_child() { Cause::Fork } else { Cause::Seed };
    let fresh = Records { source: source.clone(), book: Book::default(), start, cause };
    RECORDS.with(|records| *records = Some(fresh));
}

/// Runs `work` only if the report is on.
#[inline]
pub fn record(work: impl FnOnce(&mut Records)) {
    if report::recording() {
        RECORDS.with(|records| _ = records.as_mut().map(work));
    }
}

pub fn begin_recording() {
    super::SHARED
        .with(|shared| _ = shared.rand.as_ref().map(|rand| first_use(&rand.source, rand.bookmark())));
}

pub fn hold() -> Guard {
    RECORDS.hold()
}

pub fn forked() {
    record(|records| {
        records.enter();
        records.book.forked();
        (records.start, records.cause) = (records.here(), Cause::Fork);
    });
    GATE.close();
}

pub fn section() -> Option<Section> {
    let mut section = Section {
        generator: String::new(),
        book: Book::default(),
        generator_at: Box::new(|_| None),
        show: |_| None,
        disjoint: true,
        warnings: Vec::new(),
    };
    if let Some(mut records) = RECORDS.try_with(|records| records.clone())? {
        records.enter();
        let Records { source, book, .. } = records;
        (section.generator, section.book, section.disjoint) =
            (source.spec().into(), book, source.is_disjoint());
        section.generator_at = Box::new(move |point| {
            Some(source.generator_at(Bookmark::from_point(point)).without_hidden_bits())
        });
    }
    Some(section)
}

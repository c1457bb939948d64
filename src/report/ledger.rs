//! What this process has drawn from each library, and who may still have segments open.

use std::collections::BTreeSet;
use std::sync::atomic::{AtomicBool, AtomicU16, AtomicU64, Ordering::Relaxed, Ordering::SeqCst};

use super::family::Family;
use super::segment::{Cause, Finding, Library, Segment};
use super::usage::Usage;
use crate::sys::{self, Caller, Lock, Mend};

/// Something that holds segments which are still growing.
pub trait Witness: Sync {
    fn library(&self) -> &'static Library;
    /// Enters them in a copy of the usage. False if they are in the middle of a change that will not end.
    fn testify(&self, usage: &mut Usage) -> bool;
}

/// Of a forked child's starts, this many are compared with those of its siblings.
const MAX_SHARED_STARTS: usize = 16;

static RECORDING: AtomicBool = AtomicBool::new(false);
/// A bit for each library whose draws need no attention at all.
static IGNORED: AtomicU16 = AtomicU16::new(0);
/// Set when an entry could not be made.
static TORN: AtomicBool = AtomicBool::new(false);
static LEDGER: Lock<Ledger> = Lock::new(Ledger::EMPTY);

#[derive(Clone)]
pub struct Ledger {
    generation: u16,
    pub usages: Vec<Usage>,
    witnesses: [Option<&'static dyn Witness>; 16],
    pub family: Option<Family>,
    /// What this child has told its family: the libraries that it repeated, and where it started.
    repeated: u16,
    starts: BTreeSet<u64>,
    /// Whether this child has drawn numbers that another process may have drawn too.
    pub exposed: bool,
}

impl Mend for Ledger {
    fn mend(&mut self) {
        let fresh = Self { witnesses: self.witnesses, family: self.family, ..Self::EMPTY };
        std::mem::forget(std::mem::replace(self, fresh));
        TORN.store(true, Relaxed);
    }
}

impl Ledger {
    const EMPTY: Self = Self {
        generation: 0,
        usages: Vec::new(),
        witnesses: [None; 16],
        family: None,
        repeated: 0,
        starts: BTreeSet::new(),
        exposed: false,
    };

    fn usage(&mut self, library: &'static Library) -> &mut Usage {
        let index = self.usages.iter().position(|usage| usage.library.number == library.number);
        let index = index.unwrap_or_else(|| {
            self.usages.push(Usage::new(library, self.generation));
            self.usages.len() - 1
        });
        &mut self.usages[index]
    }
}

fn with_ledger<R>(work: impl FnOnce(&mut Ledger) -> R) -> Option<R> {
    let result = LEDGER.try_with(|ledger| {
        let generation = Caller::settled().generation();
        if std::mem::replace(&mut ledger.generation, generation) != generation {
            ledger.usages.iter_mut().for_each(|usage| usage.forked(generation));
            (ledger.repeated, ledger.starts, ledger.exposed) = (0, BTreeSet::new(), false);
        }
        work(ledger)
    });
    if result.is_none() {
        TORN.store(true, Relaxed);
    }
    result
}

#[inline(always)]
pub fn recording() -> bool {
    RECORDING.load(Relaxed)
}

/// Says that the library's draws need no attention until recording starts.
pub fn ignore(library: &Library) {
    if !recording() {
        IGNORED.fetch_or(1 << library.number, SeqCst);
        if RECORDING.load(SeqCst) {
            IGNORED.swap(0, SeqCst);
        }
    }
}

#[inline(always)]
pub fn ignores(library: &Library) -> bool {
    IGNORED.load(Relaxed) & 1 << library.number != 0
}

/// Starts recording. Draws made before now are not reported.
pub fn start() {
    with_ledger(|ledger| ledger.family = ledger.family.or_else(Family::new));
    RECORDING.swap(true, SeqCst);
    IGNORED.swap(0, SeqCst);
    sys::unsettle();
}

/// Runs `work` on the library's usage, if the report is on.
#[inline]
pub fn record<R>(library: &'static Library, work: impl FnOnce(&mut Usage) -> R) -> Option<R> {
    if recording() { with_ledger(|ledger| work(ledger.usage(library))) } else { None }
}

/// Adds a finding of the library's own, if the report is on.
#[inline]
pub fn tell(library: &'static Library, finding: impl FnOnce() -> Finding) {
    if recording() {
        let finding = finding();
        record(library, |usage| usage.add(finding.kind, || finding));
    }
}

/// A number above all that came before, by which a witness can put its segments in order.
pub fn ticket() -> u64 {
    static NEXT: AtomicU64 = AtomicU64::new(0);
    NEXT.fetch_add(1, Relaxed)
}

pub fn enrol(witness: &'static dyn Witness) {
    with_ledger(|ledger| ledger.witnesses[usize::from(witness.library().number)] = Some(witness));
}

/// Announces the first draw of a segment that the witness will hold.
pub fn opened(witness: &'static dyn Witness, segment: &Segment) {
    let number = witness.library().number;
    with_ledger(|ledger| {
        ledger.witnesses[usize::from(number)] = Some(witness);
        let Some(family) = ledger.family.filter(|_| sys::lineage() != 0) else { return };
        if segment.cause == Cause::Fork {
            if ledger.repeated & 1 << number == 0 {
                ledger.repeated |= 1 << number;
                family.note_repeater(number);
            }
        } else if ledger.starts.len() < MAX_SHARED_STARTS && ledger.starts.insert(segment.start.mark()) {
            family.note_start(number, segment.start.mark());
        }
        if !segment.apart && !std::mem::replace(&mut ledger.exposed, true) {
            family.note_drawing_child();
        }
    });
}

/// A copy of the ledger with the open segments entered, and whether anything is missing from it.
pub fn snapshot() -> (Ledger, bool) {
    let mut ledger = with_ledger(|ledger| ledger.clone()).unwrap_or(Ledger::EMPTY);
    let mut torn = TORN.load(Relaxed);
    for witness in ledger.witnesses.into_iter().flatten() {
        torn |= !witness.testify(ledger.usage(witness.library()));
    }
    ledger.usages.sort_by_key(|usage| usage.library.number);
    (ledger, torn)
}

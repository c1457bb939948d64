//! The report on what a run did with its random numbers. Recording changes no number.

pub mod book;
mod overlaps;
mod section;

use std::fs::OpenOptions;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering::Relaxed};

use self::section::Text;
pub use self::section::{Section, counted};
use super::{park_geyer, rand, rngstream};
use crate::sys::{self, Guard, Lock};

#[derive(Clone, Copy)]
pub enum Library {
    ParkGeyer,
    RngStreams,
    Rand,
}

impl Library {
    const ALL: [Self; 3] = [Self::ParkGeyer, Self::RngStreams, Self::Rand];

    fn name(self) -> &'static str {
        match self {
            Self::ParkGeyer => "rng.h/rngs.h",
            Self::RngStreams => "RngStreams",
            Self::Rand => "rand",
        }
    }

    /// `None` if its records are in the middle of a change that will not end.
    fn section(self) -> Option<Section> {
        match self {
            Self::ParkGeyer => park_geyer::section(),
            Self::RngStreams => rngstream::section(),
            Self::Rand => rand::section(),
        }
    }
}

#[derive(Clone)]
enum Destination {
    Stderr,
    File(PathBuf),
}

#[derive(Clone)]
struct Process {
    at_exit: Option<Destination>,
    forked: bool,
    /// By library, how many descendants drew on from the state that they were forked with. It lies
    /// in shared memory because such children mostly end by `_exit`, and never report.
    repeaters: Option<&'static [AtomicU32; 3]>,
    counted_among_them: [bool; 3],
}

static RECORDING: AtomicBool = AtomicBool::new(false);
static PROCESS: Lock<Process> =
    Lock::new(Process { at_exit: None, forked: false, repeaters: None, counted_among_them: [false; 3] });

#[inline(always)]
pub fn recording() -> bool {
    RECORDING.load(Relaxed)
}

/// Starts recording. Draws made before now are not reported.
pub fn start() {
    let already = PROCESS.with(|process| {
        process.repeaters = process.repeaters.or_else(sys::shared_counters);
        RECORDING.swap(true, Relaxed)
    });
    if !already {
        park_geyer::begin_recording();
        rngstream::choose_path();
        rand::begin_recording();
    }
}

pub(super) fn start_if_asked() {
    let Some(value) = sys::setting("SIMRNG_REPORT") else { return };
    let destination = match value.as_encoded_bytes().trim_ascii() {
        b"0" => return,
        b"1" => Destination::Stderr,
        // Made absolute now, in case the program changes its directory.
        _ => Destination::File(std::path::absolute(&value).unwrap_or_else(|_| value.into())),
    };
    PROCESS.with(|process| process.at_exit = Some(destination));
    start();
}

pub(super) fn hold() -> Guard {
    PROCESS.hold()
}

pub(super) fn forked() {
    PROCESS.with(|process| (process.forked, process.counted_among_them) = (true, [false; 3]));
}

pub(super) fn in_forked_child() -> bool {
    PROCESS.with(|process| process.forked)
}

/// Tells the first ancestor that this child has drawn from the state it was forked with.
pub(super) fn note_fork_repeat(library: Library) {
    PROCESS.with(|process| {
        if !std::mem::replace(&mut process.counted_among_them[library as usize], true)
            && let Some(repeaters) = process.repeaters
        {
            repeaters[library as usize].fetch_add(1, Relaxed);
        }
    });
}

fn gather(process: &Process) -> Text {
    let mut text = Text::default();
    for library in Library::ALL {
        let name = library.name();
        match library.section() {
            Some(section) if section.book.is_empty() && section.warnings.is_empty() => {}
            Some(section) => section.write(name, &mut text),
            None => text.notes.push(format!("{name}: left out, since a call to it was interrupted.")),
        }
        let children = process.repeaters.map_or(0, |repeaters| repeaters[library as usize].load(Relaxed));
        if children > 0 && !process.forked {
            text.warnings.push(format!(
                "{name}: {children} forked {} drew without reseeding, and so repeated the numbers that come next in the parent.",
                if children == 1 { "child" } else { "children" }
            ));
        }
    }
    text
}

fn render(process: &Process, text: Text) -> String {
    let child = if process.forked { ", a forked child" } else { "" };
    let mut lines =
        vec![format!("simrng {} report on process {}{child}", env!("CARGO_PKG_VERSION"), std::process::id())];
    if text.body.is_empty() {
        lines.push("No call reached simrng through rng.h, rngs.h, RngStream.h or rand. If the program uses them, the old code is still in place.".into());
    }
    lines.extend(text.body.lines().map(String::from));
    lines.extend(text.notes.iter().map(|note| format!("note: {note}")));
    lines.extend(text.warnings.iter().map(|warning| format!("WARNING: {warning}")));
    if text.warnings.is_empty() && !text.body.is_empty() {
        lines.push("All clear.".into());
    }
    lines.join("\n") + "\n"
}

/// The report on the run so far.
pub fn text() -> String {
    match PROCESS.try_with(|process| process.clone()).filter(|_| recording()) {
        Some(process) => render(&process, gather(&process)),
        None => {
            "simrng is not recording: set SIMRNG_REPORT, or call simrng_report_start before the first draw.\n"
                .into()
        }
    }
}

/// Appends in one write, so that the reports of several processes stay whole.
fn append(path: &Path, text: &str) -> std::io::Result<()> {
    OpenOptions::new().append(true).create(true).open(path)?.write_all(text.as_bytes())
}

/// Writes the report where `SIMRNG_REPORT` says, if it is set.
pub fn at_exit() {
    let process = recording().then(|| PROCESS.try_with(|process| process.clone())).flatten();
    let Some(process @ Process { at_exit: Some(destination), .. }) = &process else { return };
    let text = gather(process);
    if process.forked && text.body.is_empty() {
        return;
    }
    let mut text = render(process, text);
    if let Destination::File(path) = destination {
        let Err(cause) = append(path, &text) else { return };
        text = format!("simrng: cannot write the report to {path:?}: {cause}\n{text}");
    }
    // Straight to the descriptor: the program may have closed C's stream on its way out.
    let _ = std::io::stderr().write_all(text.as_bytes());
}

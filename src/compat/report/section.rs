//! One library's part of the report, in words.

use std::cmp::Reverse;
use std::fmt::Write;

use num_traits::ToPrimitive;

use super::book::{Book, Cause, MAX_RUNS, Point, Run, Stream};
use super::overlaps::{self, Findings, MAX_OVERLAPS};
use crate::generators::lcg::park_geyer::{MULTIPLIER, STREAM_LENGTH};
use crate::spec::joined;
use crate::stream::Generator;

/// Of each kind of finding.
const MOST_SHOWN: usize = 10;
/// Drawing a share s of a period is sampling without replacement: variances come out too small by
/// about s. From this share on that is worth a warning.
const HEAVY_USE: f64 = 0.01;

type GeneratorAt = dyn Fn(&Point) -> Option<Generator>;

/// A library's records, with what is needed to read them.
pub struct Section {
    pub generator: String,
    pub book: Book,
    /// A generator that stands at this point.
    pub generator_at: Box<GeneratorAt>,
    /// How to print a point, where the stream's name does not already say it.
    pub show: fn(&Point) -> Option<String>,
    /// Whether different seeds are known never to meet.
    pub disjoint: bool,
    pub warnings: Vec<String>,
}

/// The report, by kind of line.
#[derive(Default)]
pub struct Text {
    pub body: String,
    pub notes: Vec<String>,
    pub warnings: Vec<String>,
}

pub fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

fn label(stream: &Stream) -> String {
    match stream {
        Stream::Numbered(index) => format!("stream {index}"),
        Stream::Seeded(Some(seed)) => format!("seed {seed}"),
        Stream::Seeded(None) => "the spec's own start".into(),
        Stream::Created { name, .. } if name.is_empty() => "an unnamed stream".into(),
        Stream::Created { name, .. } => format!("stream {name}"),
    }
}

/// Adds the first few lines, and says how many more there are.
fn add_some(to: &mut Vec<String>, lines: impl ExactSizeIterator<Item = String>, what: &str) {
    let hidden = lines.len().saturating_sub(MOST_SHOWN);
    to.extend(lines.take(MOST_SHOWN));
    if hidden > 0 {
        to.push(format!("and {hidden} more {what}."));
    }
}

impl Section {
    pub fn write(mut self, library: &str, text: &mut Text) {
        let _ = self.write_body(library, &mut text.body);
        let (mut notes, mut warnings) = (Vec::new(), std::mem::take(&mut self.warnings));

        let runs = &self.book.runs;
        // A caller can write anything into an RngStream, so not every start is a valid state.
        let starts = runs.iter().filter_map(|run| Some((run.clone(), (self.generator_at)(&run.start)?)));
        let (runs, starts): (Vec<Run>, Vec<Generator>) = starts.unzip();
        let mut findings = overlaps::find(&runs, &starts, self.disjoint);
        findings.overlaps.sort_by_key(|overlap| Reverse(overlap.shared));

        self.judge_overlaps(&runs, &findings, &mut warnings);
        self.judge_period(&runs, &starts, &mut warnings);
        self.judge_reseeding(&mut warnings);
        self.note_replays(&runs, &findings, &mut notes);
        self.note_gaps(&runs, &findings, &mut notes);
        let named = |line| format!("{library}: {line}");
        text.notes.extend(notes.into_iter().map(named));
        text.warnings.extend(warnings.into_iter().map(named));
    }

    fn write_body(&self, library: &str, out: &mut String) -> std::fmt::Result {
        let book = &self.book;
        writeln!(out, "{library}: {}, {}", self.generator, counted(book.draws, "draw"))?;
        for (seeding, count) in &book.seedings {
            let clock = if seeding.clock { ", from the clock; give that seed to repeat the run" } else { "" };
            let times = if *count > 1 { format!(" {count} times") } else { String::new() };
            writeln!(out, "  seeded by {}({}){times}{clock}", seeding.call, joined(&seeding.words))?;
        }
        match book.all_seedings - book.seedings.iter().map(|pair| pair.1).sum::<u64>() {
            0 if book.all_seedings == 0 => writeln!(out, "  not seeded by this process")?,
            0 => {}
            more => writeln!(out, "  and {}", counted(more, "more seeding"))?,
        }
        let mut totals: Vec<_> = book.totals.iter().collect();
        totals.sort_by_key(|total| if let Stream::Numbered(index) = total.stream { index } else { 0 });
        for total in totals {
            let from =
                (self.show)(&total.first).map(|state| format!(", first from {state}")).unwrap_or_default();
            writeln!(out, "  {}: {}{from}", label(&total.stream), counted(total.draws, "draw"))?;
        }
        match book.draws - book.totals.iter().map(|total| total.draws).sum::<u64>() {
            0 => Ok(()),
            more => writeln!(out, "  other streams: {}", counted(more, "draw")),
        }
    }

    fn describe(&self, run: &Run) -> String {
        let from = (self.show)(&run.start).map(|state| format!(" (from {state})")).unwrap_or_default();
        label(&run.stream) + &from
    }

    fn judge_overlaps(&self, runs: &[Run], findings: &Findings, warnings: &mut Vec<String>) {
        let lines = findings.overlaps.iter().map(|overlap| {
            let (runner, target) = (&runs[overlap.runner], &runs[overlap.target]);
            let (first, second) = (self.describe(runner), self.describe(target));
            let shared = overlap.shared;
            if runner.inherited || target.inherited {
                let own = if runner.inherited { second } else { first };
                format!("this forked child repeated {} of its parent's, on {own}.", counted(shared, "value"))
            } else if overlap.after == 0 {
                format!("{first} and {second} start at the same state: {shared} values overlap.")
            } else {
                format!(
                    "{first} ran into {second} after {}: {shared} values overlap.",
                    counted(overlap.after, "draw")
                )
            }
        });
        let cut_short = findings.overlaps.len() == MAX_OVERLAPS;
        add_some(warnings, lines, if cut_short { "overlaps, where the search stopped" } else { "overlaps" });
    }

    fn judge_period(&self, runs: &[Run], starts: &[Generator], warnings: &mut Vec<String>) {
        let own = || runs.iter().zip(starts).filter(|(run, _)| !run.inherited);
        let Some((longest, start)) = own().max_by_key(|(run, _)| run.steps) else { return };
        let Some(period) = start.period().and_then(|period| period.steps.to_u128()) else { return };
        if u128::from(longest.steps) > period {
            let (name, repeats) = (self.describe(longest), u128::from(longest.steps) - period);
            warnings.push(format!(
                "{name} went round the whole period of {period}: its last {repeats} values are repeats."
            ));
            return;
        }
        let fresh =
            own().filter(|(run, _)| run.cause != Cause::Restored).map(|(run, _)| u128::from(run.steps));
        let used = fresh.sum::<u128>().max(longest.steps.into());
        let share = used as f64 / period as f64;
        if share >= HEAVY_USE {
            warnings.push(format!(
                "the run used {used} values, {:.1}% of the period of {period}. No value comes twice in a period, \
                 so that many are spread too evenly, which can distort results.",
                100.0 * share
            ));
        }
    }

    fn judge_reseeding(&self, warnings: &mut Vec<String>) {
        let book = &self.book;
        let repeated = book.seedings.iter().any(|(seeding, count)| seeding.clock && *count > 1);
        if repeated || book.clock_seedings > 2 {
            warnings.push(format!(
                "reseeded from the clock {} times. Seedings within one second repeat the same numbers; seed once.",
                book.clock_seedings
            ));
        }
        if book.forked_draws > 0 {
            warnings.push(format!(
                "this forked child took {} without reseeding: it repeated the numbers that come next in its parent \
                 and in any sibling.",
                counted(book.forked_draws, "draw")
            ));
        }
    }

    fn note_replays(&self, runs: &[Run], findings: &Findings, notes: &mut Vec<String>) {
        let repeats = runs.iter().filter(|run| !run.inherited).map(|run| (run, run.replays - run.accidents));
        let mut streams: Vec<(&Stream, u64)> = Vec::new();
        for (run, count) in repeats.chain(findings.replayed.iter().map(|&index| (&runs[index], 1))) {
            match streams.iter_mut().rfind(|pair| *pair.0 == run.stream) {
                Some(pair) => pair.1 += count,
                None if count > 0 => streams.push((&run.stream, count)),
                None => {}
            }
        }
        let lines = streams.iter().map(|(stream, count)| {
            format!(
                "{} was replayed {}, as common random numbers do on purpose.",
                label(stream),
                counted(*count, "time")
            )
        });
        add_some(notes, lines, "streams were replayed");
    }

    /// What came close to a fault, and what was not checked.
    fn note_gaps(&self, runs: &[Run], findings: &Findings, notes: &mut Vec<String>) {
        let mut strays = Vec::new();
        for (index, run) in runs.iter().enumerate() {
            if let Stream::Numbered(stream @ 0..=254) = run.stream
                && matches!(run.cause, Cause::Planted | Cause::Replanted)
                && (u64::from(run.start[1]), run.inherited) == (MULTIPLIER, false)
                && run.steps > STREAM_LENGTH
                && !findings.overlaps.iter().any(|overlap| overlap.runner == index)
            {
                let (past, next) = (counted(run.steps - STREAM_LENGTH, "draw"), stream + 1);
                strays.push(format!("stream {stream} ran {past} past its {STREAM_LENGTH} into stream {next}, which was not used."));
            }
        }
        add_some(notes, strays.into_iter(), "streams ran past their end");
        if findings.unplaced > 0 {
            notes.push(format!(
                "{} runs from different seeds were not compared: this generator gives no way to place them.",
                findings.unplaced
            ));
        }
        if self.book.dropped_runs > 0 {
            notes.push(format!(
                "only the first {MAX_RUNS} runs were compared; {} more were just counted.",
                self.book.dropped_runs
            ));
        }
    }
}

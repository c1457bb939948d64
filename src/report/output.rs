//! Putting the report together, and sending it where it was asked for.

use std::fs::OpenOptions;
use std::io::Write;
use std::path::{Path, PathBuf};

use super::judge::judge;
use super::ledger::{recording, snapshot};
use super::render::Report;
use super::segment::{Finding, HANDLES, Library, Weight};
use super::unseen;
use crate::error::quote;
use crate::simd::with_default_rounding;
use crate::sys;

/// What `SIMRNG_REPORT` and `SIMRNG_REPORT_FORMAT` ask for.
pub struct Request {
    pub at_exit: bool,
    /// Without one, the report goes to stderr.
    file: Option<PathBuf>,
    json: bool,
}

/// What the report cannot learn from the libraries' usage.
pub struct Context {
    pub libraries: &'static [&'static Library],
    /// Whether ranks are sure to draw different numbers from the drop-ins.
    pub ranks_apart: bool,
    /// The variables that changed the numbers, as they would be typed.
    pub settings: String,
}

impl Request {
    pub fn from_environment() -> Result<Self, String> {
        let value =
            sys::setting("SIMRNG_REPORT").filter(|value| value.as_encoded_bytes().trim_ascii() != b"0");
        let format = sys::setting("SIMRNG_REPORT_FORMAT").unwrap_or("text".into());
        let json = match format.to_string_lossy().trim().to_ascii_lowercase().as_str() {
            "json" => true,
            "text" => false,
            other => {
                return Err(format!("SIMRNG_REPORT_FORMAT is {}, but must be text or json", quote(other)));
            }
        };
        let path = value.as_ref().filter(|value| value.as_encoded_bytes().trim_ascii() != b"1");
        // Made absolute now, in case the program changes its directory.
        let file = path.map(|path| std::path::absolute(path).unwrap_or_else(|_| path.into()));
        Ok(Self { at_exit: value.is_some(), file, json })
    }

    fn render(&self, report: &Report) -> String {
        if self.json { report.json() } else { report.text() }
    }

    /// The report on the run so far.
    pub fn text(&self, context: &Context) -> String {
        if !recording() {
            return "simrng is not recording: set SIMRNG_REPORT, or call simrng_report_start before the first draw.\n"
                .into();
        }
        with_default_rounding(|| self.render(&gather(context, false)))
    }

    /// Writes the report where `SIMRNG_REPORT` says, if it is set.
    pub fn deliver(&self, context: &Context) {
        if !self.at_exit {
            return;
        }
        let report = with_default_rounding(|| gather(context, true));
        if report.forked_from.is_some() && report.usages.is_empty() {
            return;
        }
        let mut text = self.render(&report);
        if let Some(path) = &self.file {
            let Err(cause) = append(path, &text) else { return };
            text = format!("simrng: cannot write the report to {path:?}: {cause}\n{text}");
        }
        // Straight to the descriptor: the program may have closed C's stream on its way out.
        sys::write_error(text.as_bytes());
    }
}

/// Appends in one write, so that the reports of several processes stay whole.
fn append(path: &Path, text: &str) -> std::io::Result<()> {
    OpenOptions::new().append(true).create(true).open(path)?.write_all(text.as_bytes())
}

fn gather(context: &Context, last: bool) -> Report {
    let (mut ledger, torn) = snapshot();
    let (forked_from, rank) = (sys::forked_from(), sys::rank());
    let mut findings = judge(&ledger.usages);
    ledger.usages.retain(|usage| !usage.is_empty());
    let elsewhere = |text: &str| Finding { weight: Weight::Elsewhere, kind: "processes", text: text.into() };

    if !context.settings.is_empty() && !ledger.usages.is_empty() {
        let handles = ledger.usages.iter().any(|usage| usage.library.number == HANDLES.number);
        let limit = if handles { " That does not change the numbers of handles." } else { "" };
        let text = format!("the drop-ins ran under {}.{limit}", context.settings);
        findings.insert(0, Finding::note("settings", text));
    }
    if torn {
        findings.push(Finding::unjudged("torn", "some draws are left out, since a call was interrupted."));
    }
    match (forked_from, ledger.family) {
        (None, Some(family)) => findings.extend(family.findings(context.libraries)),
        (Some(_), Some(family)) if ledger.exposed => {
            if last {
                family.note_reporting_child();
            }
            findings.push(elsewhere(
                "this child was compared only with what its parent drew before the fork. simrng run compares all processes.",
            ));
        }
        (_, None) => findings.push(Finding::unjudged("torn", "forked children could not be followed.")),
        _ => {}
    }
    let mut runs = ledger.usages.iter().flat_map(|usage| &usage.runs);
    if rank.is_some_and(|rank| rank.1) && runs.any(|run| !(run.segment.apart && context.ranks_apart)) {
        findings.push(elsewhere(
            "the other ranks may have drawn the same numbers. simrng run compares all processes.",
        ));
    }
    findings.extend(unseen::findings(context.libraries));
    let (process, rank) = (std::process::id(), rank.map(|rank| rank.0));
    Report { process, forked_from, rank, usages: ledger.usages, findings }
}

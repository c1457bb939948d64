//! `simrng run`.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};
use clap::{Args, ValueEnum};
use simrng::Generator;

use super::arguments::{up_to, word};
use super::summarize::Table;
use crate::model::{
    Batch, Ending, Input, NO_DRAWS, ORIGINAL, Outcome, Program, Report, Setting, Signals, Store, Turn,
    Workspace, die_by, record_in, stderr_in, stdout_in,
};
use crate::study::{Group, MIN_RUNS};
use crate::terminal::{note, quoted};

/// The generator that others are compared with.
const REFERENCE: &str = "mrg32k3a";
const IN_A_COPY: &str = "Each run works in a copy of this folder; with `--share .` it works here.";
const DEFAULT_RUNS: u64 = 20;
const LAST_REPLICATION: u64 = (1 << 24) - 1;

#[derive(Clone, Copy, ValueEnum)]
enum Split {
    Threads,
    Forks,
    Ranks,
}

/// Check an unedited model: report on its random numbers, replicate it, or compare generators under it
#[derive(Args)]
#[command(after_help = "\
Alone, it runs the model once, passes on its input, output, signals and exit status, and then reports \
on stderr. With --replications or --compare it prints a table; the exit status is then 1 if results \
differ, and otherwise 3 if some runs could not be used.

In a job array, set SIMRNG_REPLICATION and give --out without --replications. Each task then makes \
that one replication, and `simrng summarize` gives the table.

Examples:
  simrng run -- ./model input.dat
  simrng run --compare -- ./model
  simrng run --replications 100 --generator mrg32k3a --out runs -- ./model
  simrng run --split ranks -- mpirun -n 4 ./model")]
pub struct Run {
    /// The generator behind the model's calls [default: original, the model's own]
    #[arg(long, value_name = "SPEC")]
    generator: Option<String>,
    /// Give each of these a stream of its own
    #[arg(long, value_name = "LIST", value_delimiter = ',', ignore_case = true)]
    split: Vec<Split>,
    /// Run it this many times, each on other numbers, and give the means of what it prints
    #[arg(long, short = 'n', value_name = "N", value_parser = up_to::<LAST_REPLICATION>, allow_negative_numbers = true)]
    replications: Option<u64>,
    /// Replicate it under mrg32k3a too, 20 times by default, and say which results differ
    #[arg(long)]
    compare: bool,
    /// How many runs to make at once [default: one for each core]
    #[arg(short, long, value_name = "N", value_parser = up_to::<4096>, allow_negative_numbers = true)]
    jobs: Option<u64>,
    /// Keep every run's output in this folder, and resume from what is there
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Stop a run that takes longer than this, such as 90, 15m or 2h
    #[arg(long, alias = "timeout", value_name = "SECONDS", value_parser = duration, allow_negative_numbers = true)]
    time_limit: Option<Duration>,
    /// Let all runs use this file or folder itself, not a copy; may be repeated
    #[arg(long, value_name = "PATH")]
    share: Vec<PathBuf>,
    /// Report in JSON
    #[arg(long)]
    json: bool,
    /// The model and its arguments
    #[arg(value_name = "PROGRAM", required = true, trailing_var_arg = true)]
    words: Vec<OsString>,
    #[command(flatten)]
    table: Table,
}

fn duration(text: &str) -> Result<Duration> {
    let text = text.trim();
    let units = [("s", 1.0), ("m", 60.0), ("min", 60.0), ("h", 3600.0), ("", 1.0)];
    let seconds = units
        .iter()
        .find_map(|(unit, size)| Some(size * text.strip_suffix(unit)?.trim().parse::<f64>().ok()?));
    let seconds = seconds.filter(|seconds| (1e-3..=1e9).contains(seconds));
    seconds
        .map(Duration::from_secs_f64)
        .context("it must be from 0.001 to 10^9 seconds, such as 90, 15m or 2h")
}

fn variable(name: &str) -> Option<String> {
    std::env::var_os(name)
        .map(|value| value.to_string_lossy().into_owned())
        .filter(|value| !value.trim().is_empty())
}

fn given_replication() -> Result<Option<u64>> {
    let parse = |text: String| {
        let number = word(&text).ok().filter(|&number| number <= LAST_REPLICATION);
        number.with_context(|| {
            format!("SIMRNG_REPLICATION is {}; it must be in 0..{LAST_REPLICATION}", quoted(&text))
        })
    };
    variable("SIMRNG_REPLICATION").map(parse).transpose()
}

/// Ends as the model did.
fn end_like(ending: Ending) -> ExitCode {
    match ending {
        Ending::Status(0) => ExitCode::SUCCESS,
        Ending::Status(code) => std::process::exit(code),
        Ending::Signal(signal) => die_by(signal),
        // As `timeout` does.
        Ending::TimeLimit(_) => ExitCode::from(124),
    }
}

impl Run {
    pub fn run(self) -> Result<ExitCode> {
        let generators = self.generators()?;
        let names =
            self.split.iter().filter_map(Split::to_possible_value).map(|value| value.get_name().to_owned());
        let split = Some(names.collect::<Vec<_>>().join(",")).filter(|list| !list.is_empty());
        let program = Program::new(&self.words, split.or_else(|| variable("SIMRNG_SPLIT")))?;
        let replication = given_replication()?;
        let is_task = self.out.is_some() && replication.is_some();
        let runs = self.replications.or((self.compare && !is_task).then_some(DEFAULT_RUNS));
        ensure!(
            runs.is_some() || !self.table.is_given(),
            "there is no table without --replications or --compare"
        );
        for name in ["SIMRNG_GENERATOR", "SIMRNG_RAND"].into_iter().filter(|name| variable(name).is_some()) {
            note(&format!("{name} is ignored: --generator chooses the generator here"));
        }
        match (runs, &self.out) {
            (Some(runs), _) => self.study(&program, &generators, runs),
            (None, Some(out)) => self.task(&program, &generators, replication.unwrap_or(0), out),
            (None, None) => self
                .once(&program, Setting { generator: generators[0], replication: replication.unwrap_or(0) }),
        }
    }

    fn generators(&self) -> Result<Vec<&str>> {
        let first = self.generator.as_deref().map_or(ORIGINAL, str::trim);
        let first = if first.eq_ignore_ascii_case(ORIGINAL) { ORIGINAL } else { first };
        if first != ORIGINAL {
            Generator::new(first)?;
        }
        Ok(match self.compare {
            true if first.eq_ignore_ascii_case(REFERENCE) => vec![ORIGINAL, REFERENCE],
            true => vec![first, REFERENCE],
            false => vec![first],
        })
    }

    /// On stderr, since stdout is the model's.
    fn show(&self, program: &Program, mut report: Report, ending: Ending) -> Result<()> {
        report.unjudged.extend(program.out_of_reach());
        report.doubt_few_draws();
        if !ending.is_success() {
            report.doubt(ending);
        }
        report.unjudged.extend(program.no_preload().filter(|_| !report.drew && ending.is_success()));
        let text = if self.json { report.to_json()? + "\n" } else { report.to_string() };
        // With stderr gone there is nobody left to tell.
        let _ = io::stderr().write_all(text.as_bytes());
        Ok(())
    }

    fn once(&self, program: &Program, setting: Setting) -> Result<ExitCode> {
        let scratch = tempfile::tempdir().context("cannot make a temporary folder")?;
        let reports = std::path::absolute(scratch.path().join("reports.jsonl"))?;
        let ending = program.stand_in(setting, &reports, self.time_limit)?;
        let mut report = Report::read(&reports);
        // Ranks that are replications of one another have numbers of their own.
        if setting.replication == 0 {
            report.doubt_ranks();
        }
        self.show(program, report, ending)?;
        drop(scratch);
        Ok(end_like(ending))
    }

    /// The runs that a study makes besides its replications.
    fn checks(&self) -> impl Iterator<Item = Turn> {
        [Turn::Repeat].into_iter().chain(self.compare.then_some(Turn::Untouched))
    }

    /// Makes the runs that `out` lacks.
    fn replicate(
        &self,
        program: &Program,
        generators: &[&str],
        turns: &[Turn],
        out: &Path,
        exclusive: bool,
    ) -> Result<Made> {
        let workspace = Workspace::survey(program, &self.share, out)?;
        let input = Input::from_stdin()?;
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        let workers = self.jobs.map_or(if exclusive { cores } else { 1 }, |jobs| jobs as usize);
        let batch = Batch { program, workspace: &workspace, input: &input, workers, limit: self.time_limit };
        let (fingerprint, out_of_reach) = (batch.fingerprint()?, program.out_of_reach());
        let mut signals = Signals::catch()?;
        let join = |generator: &&str| {
            Store::join(out, generator, fingerprint.clone(), out_of_reach.clone(), exclusive)
        };
        let stores = generators.iter().map(join).collect::<Result<Vec<_>>>()?;
        let outcome = batch.complete(&stores, turns, &mut signals)?;
        signals.release()?;

        let mut warnings: Vec<String> = workspace.trampled().collect();
        if let Some(names) = stores.iter().find_map(|store| store.changed.as_ref()) {
            warnings.push(format!(
                "Since the first runs, {names} changed. If the model reads that, begin with another --out."
            ));
        }
        Ok(Made { stores, outcome, warnings, omission: workspace.omission() })
    }

    /// One replication of many, for a scheduler.
    fn task(&self, program: &Program, generators: &[&str], replication: u64, out: &Path) -> Result<ExitCode> {
        let turn = Turn::Replication(replication);
        let turns: Vec<Turn> = [turn].into_iter().chain(self.checks().filter(|_| replication == 1)).collect();
        let made = self.replicate(program, generators, &turns, out, false)?;
        if let Outcome::Interrupted(signal) = made.outcome {
            die_by(signal);
        }
        made.warnings.iter().chain(&made.omission).for_each(|text| note(text));
        let mut worst = Ending::Status(0);
        for place in made.stores.iter().map(|store| store.place(turn)) {
            let record = record_in(&place)
                .with_context(|| format!("cannot read the record in {}", place.display()))?;
            // The outputs are kept, so a reader that has gone loses nothing.
            let _ =
                io::copy(&mut File::open(stdout_in(&place))?, &mut io::stdout()).and(io::stdout().flush());
            let _ = io::copy(&mut File::open(stderr_in(&place))?, &mut io::stderr());
            worst = if worst.is_success() { record.ending } else { worst };
            self.show(program, record.report, record.ending)?;
        }
        Ok(end_like(worst))
    }

    fn study(&self, program: &Program, generators: &[&str], runs: u64) -> Result<ExitCode> {
        let (needed, purpose) =
            if self.compare { (MIN_RUNS as u64, "a comparison") } else { (2, "an interval") };
        ensure!(runs >= needed, "{purpose} needs at least {needed} replications");
        self.table.destination()?;
        let (scratch, out) = match &self.out {
            Some(out) => (None, out.clone()),
            None => {
                let scratch = tempfile::Builder::new()
                    .prefix("simrng-")
                    .tempdir()
                    .context("cannot make a temporary folder")?;
                let out = scratch.path().to_owned();
                (Some(scratch), out)
            }
        };
        let turns: Vec<Turn> = (1..=runs).map(Turn::Replication).collect();
        let mut all = turns.clone();
        all.splice(2..2, self.checks());
        let made = self.replicate(program, generators, &all, &out, true)?;
        match made.outcome {
            Outcome::Interrupted(signal) => {
                note(if scratch.is_some() {
                    "interrupted; with --out, a study can be resumed"
                } else {
                    "interrupted; the same command resumes"
                });
                drop(scratch);
                die_by(signal);
            }
            Outcome::Hopeless(ref cause) => {
                let copied = (self.share.is_empty() && cause != NO_DRAWS).then(|| IN_A_COPY.to_owned());
                let hints = program
                    .out_of_reach()
                    .into_iter()
                    .chain(program.no_preload().filter(|_| cause == NO_DRAWS))
                    .chain(made.omission)
                    .chain(copied);
                bail!("{}", [format!("{cause}.")].into_iter().chain(hints).collect::<Vec<_>>().join(" "));
            }
            Outcome::Complete => {}
        }
        let group = |store| Group::of_store(store, &turns, self.table.results.as_deref());
        let mut summary = self.table.summary(&made.stores.iter().map(group).collect::<Vec<_>>())?;
        summary.warnings.extend(made.warnings);
        summary.notes.extend(made.omission);
        self.table.present(&summary, self.json)
    }
}

struct Made {
    stores: Vec<Store>,
    outcome: Outcome,
    warnings: Vec<String>,
    /// What the runs' folders lacked.
    omission: Option<String>,
}

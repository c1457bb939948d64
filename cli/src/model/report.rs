//! One report for all the processes of a run, from the line of JSON that each wrote as it ended.

use std::collections::{BTreeSet, HashMap};
use std::fmt;
use std::fs::File;
use std::io::{BufRead, BufReader};
use std::path::Path;

use serde::{Deserialize, Serialize};

use super::overlaps::{Owner, Stretch, between, listed, related_seeds};
use crate::terminal::{grouped, hanging, printable};

pub const REPORT_HEADING: &str = "simrng report on ";
/// Of seedings, and of remarks of one sort.
const MAX_LISTED: usize = 20;
/// The longest stretches are kept, to be compared with those of other replications.
const MAX_KEPT: usize = 8;
/// A run with no more draws than this may have used them only to seed a generator that is out of reach.
pub const FEW_DRAWS: u64 = 16;
const MISSING_RANKS: &str = "Not every rank reported here. Start the launcher from this tool, as in \
                             `simrng run -- mpirun ./model`, with a TMPDIR that all hosts share.";
const SPLIT_ADVICE: &str = "`--split forks,ranks` gives each forked child and each rank numbers of its own.";

#[derive(Serialize, Deserialize)]
pub struct Library {
    pub name: String,
    pub generator: String,
    pub draws: u64,
    #[serde(default)]
    pub seedings: Vec<String>,
    #[serde(default)]
    pub runs: Vec<Stretch>,
}

#[derive(Serialize, Deserialize)]
pub struct Warning {
    pub kind: String,
    pub text: String,
}

#[derive(Deserialize)]
struct Process {
    process: u64,
    forked_from: Option<u64>,
    rank: Option<u64>,
    verdict: String,
    libraries: Vec<Library>,
    warnings: Vec<Warning>,
    unjudged: Vec<String>,
    /// Gaps that the reports of the other processes close.
    elsewhere: Vec<String>,
    notes: Vec<String>,
}

impl Process {
    fn matters(&self) -> bool {
        self.libraries.iter().any(|library| library.draws > 0)
            || !self.warnings.is_empty()
            // Shells and launchers can call `arc4random`, which gives entropy and no model's numbers.
            || self.unjudged.iter().any(|text| !text.contains("call arc4random, which"))
    }

    fn name(&self) -> String {
        match (self.rank, self.forked_from) {
            (Some(rank), None) => format!("rank {rank}"),
            (_, Some(_)) => format!("child {}", self.process),
            (None, None) => format!("process {}", self.process),
        }
    }
}

#[derive(Default, Serialize, Deserialize)]
pub struct Report {
    /// Those that drew.
    pub processes: usize,
    /// Whether any did, if only a child that left no report of its own.
    pub drew: bool,
    /// Those that reported.
    pub ranks: BTreeSet<u64>,
    /// A rank's report depends on the other ranks'.
    #[serde(skip)]
    needs_all_ranks: bool,
    pub libraries: Vec<Library>,
    pub warnings: Vec<Warning>,
    /// What could not be seen or compared.
    pub unjudged: Vec<String>,
    pub notes: Vec<String>,
}

/// Each text once, after the names of the processes that gave it, and with the tag that it came with.
fn attributed<'a, Tag, Texts: Iterator<Item = (Tag, &'a str)>>(
    processes: &'a [Process],
    texts: impl Fn(&'a Process) -> Texts,
) -> Vec<(Tag, String)> {
    let (mut order, mut names) = (Vec::new(), HashMap::<&str, Vec<String>>::new());
    for process in processes {
        for (tag, text) in texts(process) {
            if !names.contains_key(text) {
                order.push((tag, text));
            }
            names.entry(text).or_default().push(process.name());
        }
    }
    let mut entries: Vec<(Tag, String)> = Vec::new();
    let total = order.len();
    for (tag, text) in order {
        if processes.len() == 1 {
            entries.push((tag, text.to_owned()));
        } else if entries.len() == MAX_LISTED {
            entries.push((tag, format!("{} more are not shown.", grouped(total - MAX_LISTED))));
            break;
        } else {
            entries.push((
                tag,
                format!("{}: {text}", listed(&names[text].iter().map(String::as_str).collect::<Vec<_>>())),
            ));
        }
    }
    entries
}

fn remarks(processes: &[Process], list: fn(&Process) -> &Vec<String>) -> Vec<String> {
    let texts = attributed(processes, |process| list(process).iter().map(|text| ((), text.as_str())));
    texts.into_iter().map(|((), text)| text).collect()
}

/// A child that carries on from its parent's state says so itself, so those draws count as the parent's.
fn owners(processes: &[Process]) -> Vec<Owner<'_>> {
    let mut owners: Vec<Owner> = Vec::new();
    let mut places: HashMap<(Option<u64>, u64), usize> = HashMap::new();
    for process in processes {
        places.insert((process.rank, process.process), owners.len());
        owners.push(Owner { name: process.name(), stretches: Vec::new() });
    }
    for (own, process) in processes.iter().enumerate() {
        for stretch in process.libraries.iter().flat_map(|library| &library.runs) {
            let place = process.forked_from.filter(|_| stretch.forked).map_or(own, |parent| {
                *places.entry((process.rank, parent)).or_insert_with(|| {
                    owners.push(Owner {
                        name: format!("the children of process {parent}"),
                        stretches: Vec::new(),
                    });
                    owners.len() - 1
                })
            });
            owners[place].stretches.push(stretch);
        }
    }
    owners
}

impl Report {
    /// A missing file is a run in which no process reported.
    pub fn read(path: &Path) -> Self {
        let (mut processes, mut ranks, mut damaged) = (Vec::new(), BTreeSet::new(), 0);
        for line in File::open(path)
            .into_iter()
            .flat_map(|file| BufReader::new(file).split(b'\n').map_while(Result::ok))
        {
            match serde_json::from_slice::<Process>(&line) {
                Ok(process) => {
                    ranks.extend(process.rank);
                    processes.extend(Some(process).filter(Process::matters));
                }
                Err(_) => damaged += 1,
            }
        }
        processes.sort_by_key(|process| (process.rank, process.process));
        let mut report = Self { ranks, ..Self::merged(processes) };
        if damaged > 0 {
            report.unjudged.push(format!("{damaged} of the processes' reports could not be read."));
        }
        report
    }

    fn merged(processes: Vec<Process>) -> Self {
        let warnings = attributed(&processes, |process| {
            process.warnings.iter().map(|warning| (warning.kind.clone(), warning.text.as_str()))
        });
        let mut report = Self {
            processes: processes
                .iter()
                .filter(|process| process.libraries.iter().any(|library| library.draws > 0))
                .count(),
            drew: processes.iter().any(|process| process.verdict != "unused"),
            ranks: BTreeSet::new(),
            needs_all_ranks: processes
                .iter()
                .any(|process| process.rank.is_some() && !process.elsewhere.is_empty()),
            libraries: Vec::new(),
            warnings: warnings.into_iter().map(|(kind, text)| Warning { kind, text }).collect(),
            unjudged: remarks(&processes, |process| &process.unjudged),
            notes: remarks(&processes, |process| &process.notes),
        };
        let owners = owners(&processes);
        // Hashed values are not those of the states that the report lists.
        let is_hashed = report.notes.iter().any(|text| text.contains("a hash of the original's states"));
        let related = related_seeds(&owners).filter(|_| !is_hashed);
        report.warnings.extend(related.map(|text| Warning { kind: "related_seeds".to_owned(), text }));
        let shared = between(&owners);
        if !shared.findings.is_empty()
            && processes.iter().any(|process| process.rank.or(process.forked_from).is_some())
        {
            report.notes.push(SPLIT_ADVICE.to_owned());
        }
        report
            .warnings
            .extend(shared.findings.into_iter().map(|text| Warning { kind: "overlap".to_owned(), text }));
        if shared.uncompared > 0 {
            let count = grouped(shared.uncompared);
            report.unjudged.push(format!(
                "{count} runs of draws could not be compared with all those of other processes."
            ));
        }
        processes.into_iter().flat_map(|process| process.libraries).for_each(|library| report.add(library));
        report
    }

    fn add(&mut self, mut library: Library) {
        if library.draws == 0 {
            return;
        }
        let same = |known: &Library| (&known.name, &known.generator) == (&library.name, &library.generator);
        let place = self.libraries.iter().position(same).unwrap_or(self.libraries.len());
        if let Some(known) = self.libraries.get_mut(place) {
            known.draws = known.draws.saturating_add(library.draws);
            library.seedings.retain(|seeding| !known.seedings.contains(seeding));
            known.seedings.append(&mut library.seedings);
            known.runs.append(&mut library.runs);
        } else {
            self.libraries.push(library);
        }
        let known = &mut self.libraries[place];
        known.seedings.truncate(MAX_LISTED);
        known.runs.sort_by_key(|stretch| std::cmp::Reverse(stretch.steps));
        known.runs.truncate(MAX_KEPT);
    }

    /// Takes in that the run did not end well.
    pub fn doubt(&mut self, ending: impl fmt::Display) {
        self.unjudged
            .push(format!("The model {ending}. A process that is killed, or that aborts, leaves no report."));
    }

    /// Takes in that the draws may only have seeded another generator, if they are that few.
    pub fn doubt_few_draws(&mut self) {
        if (1..=FEW_DRAWS).contains(&self.draws()) {
            self.unjudged.push(
                "So few draws may only seed a generator of the model's own, which was not seen.".to_owned(),
            );
        }
    }

    /// Takes in that some ranks of a parallel job are missing, if that shows.
    pub fn doubt_ranks(&mut self) {
        let has_gaps = self.ranks.last().is_some_and(|&last| last >= self.ranks.len() as u64);
        if self.needs_all_ranks && (has_gaps || self.ranks.len() == 1) {
            self.unjudged.push(MISSING_RANKS.to_owned());
        }
    }

    pub fn to_json(&self) -> serde_json::Result<String> {
        let mut value = serde_json::to_value(self)?;
        value["verdict"] = self.verdict().into();
        serde_json::to_string(&value)
    }

    pub fn draws(&self) -> u64 {
        self.libraries.iter().fold(0, |sum, library| sum.saturating_add(library.draws))
    }

    pub fn verdict(&self) -> &'static str {
        match (self.warnings.is_empty(), self.drew, self.unjudged.is_empty()) {
            (false, ..) => "warnings",
            (_, false, _) => "unused",
            (.., false) => "incomplete",
            _ => "clear",
        }
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let plural = if self.processes == 1 { "" } else { "es" };
        let ranks = if self.ranks.len() > 1 {
            format!(", in {} ranks", grouped(self.ranks.len()))
        } else {
            String::new()
        };
        writeln!(f, "{REPORT_HEADING}{} process{plural} that drew{ranks}", grouped(self.processes))?;
        let mut line = |label: &str, text: &str| writeln!(f, "{}", hanging(label, &printable(text)));
        for Library { name, generator, draws, seedings, .. } in &self.libraries {
            line("", &format!("{name}: {generator}, {} draws", grouped(draws)))?;
            if !seedings.is_empty() {
                line("  seeded by ", &seedings.join(", "))?;
            }
        }
        self.warnings.iter().try_for_each(|warning| line("WARNING: ", &warning.text))?;
        self.unjudged.iter().try_for_each(|text| line("not judged: ", text))?;
        self.notes.iter().try_for_each(|text| line("note: ", text))?;
        match self.verdict() {
            "unused" => line("", "No process reported a draw through simrng, so nothing was checked."),
            "incomplete" => line("", "No fault was found in what could be judged."),
            "clear" => line("", "All clear: no streams overlap, within a process or between them."),
            _ => Ok(()),
        }
    }
}

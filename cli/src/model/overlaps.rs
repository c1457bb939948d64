//! Numbers that two processes, or two replications, both drew. Neither can see that in its own report.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};
use simrng::{Generator, parse_integer};

use crate::terminal::grouped;

/// As many as one process's report compares.
const MAX_STARTS: usize = 10_000;
const MAX_SHOWN: usize = 10;

/// Consecutive draws: `steps` of them, from `skip` steps after `start`.
#[derive(Clone, Serialize, Deserialize)]
pub struct Stretch {
    pub stream: String,
    pub start: String,
    pub skip: String,
    pub steps: u64,
    /// It carries on from the state that the process got from its parent.
    #[serde(default)]
    pub forked: bool,
}

impl Stretch {
    fn generator(&self) -> Option<Generator> {
        let mut generator = Generator::new(&self.start).ok()?;
        generator.advance_by(&parse_integer(&self.skip).ok()?).ok()?;
        Some(generator)
    }
}

/// Overlaps within one owner's stretches are known already.
pub struct Owner<'a> {
    pub name: String,
    pub stretches: Vec<&'a Stretch>,
}

pub struct Shared {
    pub findings: Vec<String>,
    /// The stretches that could not be compared with all the others.
    pub uncompared: usize,
}

/// The stretches that begin at one place: for each owner, the steps of its longest.
struct Start<'a> {
    stretch: &'a Stretch,
    steps: BTreeMap<usize, u64>,
}

/// The first few names, and a count of the rest.
pub fn listed(names: &[&str]) -> String {
    match names {
        [] => String::new(),
        [one] => (*one).to_owned(),
        [most @ .., last] if names.len() <= 4 => format!("{} and {last}", most.join(", ")),
        _ => format!("{} and {} more", names[..3].join(", "), grouped(names.len() - 3)),
    }
}

/// Whether the owners' seeds, such as their ranks, put their first runs in step.
pub fn related_seeds(owners: &[Owner]) -> Option<String> {
    let first = |owner: &Owner| Some((owner.name.clone(), owner.stretches.first()?.generator()?));
    let (names, starts): (Vec<_>, Vec<_>) = owners.iter().take(MAX_STARTS).filter_map(first).unzip();
    Some(format!(
        "{} and those after it are not independent: their first values go up in equal steps, as when workers \
         are numbered by their seeds. `--generator mrg32k3a` cures that behind `srand` and the like.",
        names[simrng::in_step(starts)?]
    ))
}

pub fn between(owners: &[Owner]) -> Shared {
    let mut starts: BTreeMap<(&str, &str), Start> = BTreeMap::new();
    for (index, owner) in owners.iter().enumerate() {
        for &stretch in owner.stretches.iter().filter(|stretch| stretch.steps > 0) {
            let start = starts
                .entry((&stretch.start, &stretch.skip))
                .or_insert(Start { stretch, steps: BTreeMap::new() });
            let longest = start.steps.entry(index).or_default();
            *longest = stretch.steps.max(*longest);
        }
    }
    if starts.values().flat_map(|start| start.steps.keys()).collect::<BTreeSet<_>>().len() < 2 {
        return Shared { findings: Vec::new(), uncompared: 0 };
    }
    let who = |start: &Start| {
        listed(&start.steps.keys().map(|&index| owners[index].name.as_str()).collect::<Vec<_>>())
    };

    let mut findings = Vec::new();
    for start in starts.values().filter(|start| start.steps.len() > 1) {
        let mut steps: Vec<u64> = start.steps.values().copied().collect();
        steps.sort_unstable();
        let (stream, values) = (&start.stretch.stream, grouped(steps[steps.len() - 2]));
        findings.push(format!("{} drew the same numbers ({stream}): {values} values overlap.", who(start)));
    }

    let run = |start: &Start| Some((start.stretch.generator()?, *start.steps.values().max()?));
    let (placed, runs): (Vec<&Start>, Vec<_>) =
        starts.values().take(MAX_STARTS).filter_map(|start| Some((start, run(start)?))).unzip();
    let overlaps = simrng::overlaps(&runs);
    for overlap in &overlaps.found {
        let (first, second) = (placed[overlap.first], placed[overlap.second]);
        if !first.steps.keys().eq(second.steps.keys()) {
            findings.push(format!(
                "{} ({}) ran into {} ({}) after {} draws: {} values overlap.",
                who(first),
                first.stretch.stream,
                who(second),
                second.stretch.stream,
                grouped(overlap.after),
                grouped(overlap.values)
            ));
        }
    }
    if findings.len() > MAX_SHOWN {
        let rest = findings.drain(MAX_SHOWN..).count();
        findings.push(format!("{} more overlaps of this kind are not shown.", grouped(rest)));
    }
    Shared { findings, uncompared: overlaps.uncompared + starts.len() - placed.len() }
}

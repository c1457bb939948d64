//! What the records of a group's runs say: which failed, what they drew, and what their reports warned of.

use std::collections::{BTreeMap, BTreeSet};

use simrng::{Generator, Recurrence};

use super::groups::{Group, Run};
use crate::model::{FEW_DRAWS, Owner, Record, between, record_in};
use crate::terminal::grouped;

/// Replications beyond this many are not checked for overlaps with the others.
const MAX_COMPARED: usize = 1000;

#[derive(Default)]
pub struct Records {
    /// For each run, why it cannot be used.
    pub failures: Vec<Option<String>>,
    /// How many runs ended well and left a record, and how many of those drew.
    pub ended: usize,
    pub drew: usize,
    /// Each library with its generator.
    pub generators: BTreeSet<(String, String)>,
    /// For each kind of warning, the runs that gave it, and the first one's text.
    warnings: BTreeMap<String, (usize, String)>,
    most_draws: u64,
    /// The first thing that a report could not judge.
    pub unjudged: Option<String>,
    compared: Vec<(String, Record)>,
}

fn record(run: &Run) -> Option<Record> {
    record_in(run.kept.as_ref()?)
}

/// Whether two runs ended well and were seeded alike, which they are not if the model seeds from the clock.
pub fn seeded_alike(runs: [&Run; 2]) -> bool {
    let seedings = runs.map(|run| {
        let report = record(run).filter(Record::is_sound)?.report;
        Some(report.libraries.into_iter().flat_map(|library| library.seedings).collect::<BTreeSet<_>>())
    });
    seedings[0].is_some() && seedings[0] == seedings[1]
}

impl Records {
    pub fn read(group: &Group) -> Self {
        let mut records = Self::default();
        for run in &group.runs {
            let failure = match record(run) {
                Some(record) => record.failure().or_else(|| {
                    records.add(&run.name, record);
                    None
                }),
                None => run.kept.as_ref().map(|_| "did not finish".to_owned()),
            };
            records.failures.push(failure);
        }
        records
    }

    fn add(&mut self, name: &str, record: Record) {
        let report = &record.report;
        self.ended += 1;
        self.drew += usize::from(report.drew);
        self.generators
            .extend(report.libraries.iter().map(|library| (library.name.clone(), library.generator.clone())));
        self.most_draws = self.most_draws.max(report.draws());
        self.unjudged = self.unjudged.take().or_else(|| report.unjudged.first().cloned());
        let mut seen = BTreeSet::new();
        for warning in report.warnings.iter().filter(|warning| seen.insert(&warning.kind)) {
            self.warnings.entry(warning.kind.clone()).or_insert_with(|| (0, warning.text.clone())).0 += 1;
        }
        if self.compared.len() < MAX_COMPARED {
            self.compared.push((format!("run {name}"), record));
        }
    }

    /// Replications of an LCG begin at scrambled places on one short cycle, and may well meet. The other
    /// generators have streams for them, or a period that makes that too unlikely to be worth a search.
    fn shared_numbers(&self) -> Option<String> {
        let is_lcg = |spec: &str| {
            Generator::new(spec)
                .is_ok_and(|generator| matches!(generator.recurrence(), Recurrence::Lcg { .. }))
        };
        let owners = self.compared.iter().map(|(name, record)| {
            let stretches = record.report.libraries.iter().flat_map(|library| &library.runs);
            Owner {
                name: name.clone(),
                stretches: stretches.filter(|stretch| is_lcg(&stretch.start)).collect(),
            }
        });
        between(&owners.collect::<Vec<_>>()).findings.into_iter().next()
    }

    pub fn warn_of(&self, kind: &str) -> bool {
        self.warnings.contains_key(kind)
    }

    pub fn warnings(&self, group: &str) -> Vec<String> {
        let each = |(runs, text): &(usize, String)| {
            format!(
                "The reports of {} of {} runs under {group} warn, as in: {text}",
                grouped(runs),
                grouped(self.ended)
            )
        };
        let shared = self.shared_numbers().map(|finding| {
            format!(
                "Runs under {group} share numbers, so their intervals may be too narrow. For one, {finding}"
            )
        });
        let silent = (self.drew < self.ended).then(|| {
            format!(
                "{} runs under {group} reported no draw, so their generator is not known.",
                grouped(self.ended - self.drew)
            )
        });
        let few = (1..=FEW_DRAWS).contains(&self.most_draws).then(|| {
            format!(
                "No run under {group} drew more than {} through simrng. If that only seeds another generator, \
                 it was not replaced.",
                self.most_draws
            )
        });
        self.warnings.values().map(each).chain(shared).chain(silent).chain(few).collect()
    }
}

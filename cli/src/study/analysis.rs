//! Reads the outputs of one or two groups of runs, a few times over so as to hold none of them for long.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::hash::{DefaultHasher, Hash, Hasher};

use anyhow::{Context, Result, bail, ensure};
use rayon::prelude::*;

use super::difference::{MIN_RUNS, Sample, compare};
use super::groups::{Group, Run};
use super::labels::{Label, labels};
use super::layout::{Census, Layout};
use super::moments::{Moments, StudentTail};
use super::output::{Output, Reading};
use super::records::{Records, seeded_alike};
use super::summary::{Contrast, Estimate, GroupSummary, LeftOut, Row, SetAside, Summary};
use super::timings::{Nature, Repeat, mentions_time, nature};
use super::untouched;
use crate::model::NO_DRAWS;
use crate::terminal::{grouped, printable, quoted};

/// Outputs that are read at once.
const CHUNK: usize = 32;

/// What the user says about the outputs.
#[derive(Default)]
pub struct Choices {
    pub reading: Reading,
    /// Numbers whose labels hold one of these texts are results, or are not, whatever they look like.
    pub keep: Vec<String>,
    pub ignore: Vec<String>,
}

/// A group's runs, as they are sorted into the usable and the others.
struct Side<'a> {
    group: &'a Group,
    records: Records,
    /// With the shapes of their outputs.
    usable: Vec<(&'a Run, u64)>,
    left_out: Vec<LeftOut>,
    /// A hash of each usable run's values.
    digests: Vec<u64>,
}

impl<'a> Side<'a> {
    fn survey(group: &'a Group, reading: &Reading) -> Result<Self> {
        let records = Records::read(group);
        ensure!(records.ended == 0 || records.drew > 0, "{NO_DRAWS}. {}", group.out_of_reach.join(" "));
        let shape = |(run, failure): (&Run, &Option<String>)| match failure {
            Some(failure) => Err(failure.clone()),
            None => Output::read(&run.output, reading)
                .map(|output| output.shape())
                .map_err(|error| error.to_string()),
        };
        let shapes: Vec<_> = group.runs.par_iter().zip(&records.failures).map(shape).collect();
        let mut side = Self { group, records, usable: Vec::new(), left_out: Vec::new(), digests: Vec::new() };
        for (run, shape) in group.runs.iter().zip(shapes) {
            match shape {
                Ok(shape) => side.usable.push((run, shape)),
                Err(reason) => side.left_out.push(LeftOut { run: printable(&run.name), reason }),
            }
        }
        Ok(side)
    }

    fn require(&self, needed: usize) -> Result<()> {
        let (usable, name) = (self.usable.len(), &self.group.name);
        match self.left_out.first() {
            _ if usable >= needed => Ok(()),
            Some(LeftOut { run, reason }) => bail!(
                "{usable} of the runs of {name} can be used, and {needed} are needed: run {run} {reason}"
            ),
            None => bail!("{needed} runs are needed, and {name} has {usable}"),
        }
    }

    /// The shape that more than half of the runs have.
    fn usual_shape(&self) -> Option<u64> {
        let mut counts: HashMap<u64, usize> = HashMap::new();
        self.usable.iter().for_each(|&(_, shape)| *counts.entry(shape).or_default() += 1);
        counts.into_iter().find(|&(_, count)| 2 * count > self.usable.len()).map(|(shape, _)| shape)
    }

    /// Leaves out the runs that do not fit. Those of the `usual` shape are known to.
    fn sift(&mut self, layout: &Layout, usual: Option<u64>, reading: &Reading) {
        self.usable.retain(|&(run, shape)| {
            let misfit = (Some(shape) != usual).then(|| values(run, layout, reading).err()).flatten();
            self.left_out.extend(
                misfit.iter().map(|error| LeftOut { run: printable(&run.name), reason: error.to_string() }),
            );
            misfit.is_none()
        });
    }

    fn measure(&mut self, sample: &mut Sample, layout: &Layout, reading: &Reading) -> Result<()> {
        for chunk in self.usable.chunks(CHUNK) {
            let read = |&(run, _): &(&Run, u64)| values(run, layout, reading).with_context(|| changed(run));
            for values in chunk.par_iter().map(read).collect::<Result<Vec<_>>>()? {
                sample.push(&values);
                let mut digest = DefaultHasher::new();
                values.iter().for_each(|value| value.to_bits().hash(&mut digest));
                self.digests.push(digest.finish());
            }
        }
        Ok(())
    }

    fn repeat(&self, sample: &Sample, layout: &Layout, reading: &Reading) -> Option<Repeat> {
        let (again, &(first, _)) = (self.group.repeat.as_ref()?, self.usable.first()?);
        let is_twin = first.name == again.name && seeded_alike([first, again]);
        Repeat::new(&values(again, layout, reading).ok().filter(|_| is_twin)?, &sample.columns)
    }
}

fn changed(run: &Run) -> String {
    format!("{} changed while it was being read", run.output.display())
}

fn values(run: &Run, layout: &Layout, reading: &Reading) -> Result<Vec<f64>> {
    layout.values(&Output::read(&run.output, reading)?)
}

/// Settles which lines a run must have, and leaves out the runs that differ.
fn agree_on_layout(sides: &mut [Side], reading: &Reading) -> Result<Layout> {
    let read = |run: &Run| Output::read(&run.output, reading).with_context(|| changed(run));
    let runs: Vec<(&Run, u64)> = sides.iter().flat_map(|side| side.usable.iter().copied()).collect();
    let usual =
        sides[0].usual_shape().filter(|&shape| sides.iter().all(|side| side.usual_shape() == Some(shape)));
    let layout = if let Some(&(run, _)) = runs.iter().find(|&&(_, shape)| Some(shape) == usual) {
        Layout::fixed(read(run)?)
    } else {
        let mut census = Census::default();
        runs.iter().try_for_each(|&(run, _)| read(run).map(|output| census.add(&output)))?;
        let steady = census.steady();
        ensure!(!steady.is_empty(), "the outputs have no line in common; choose lines with --only");
        let is_whole = |output: &Output| {
            let counts = output.counts();
            steady.iter().all(|(kind, count)| counts.get(kind) == Some(count))
        };
        let reference = runs.iter().filter_map(|&(run, _)| read(run).ok()).find(is_whole);
        Layout::loose(
            reference.context("the outputs have no shape in common; choose lines with --only")?,
            census,
        )
    };
    sides.iter_mut().for_each(|side| side.sift(&layout, usual, reading));
    Ok(layout)
}

/// The columns that vary, sorted into results and the rest.
struct Columns {
    results: Vec<(usize, Label, Nature)>,
    set_aside: Vec<SetAside>,
    constants: usize,
}

impl Columns {
    fn new(layout: &Layout, samples: &[Sample], repeats: &[Repeat], choices: &Choices) -> Result<Self> {
        let varies = |column: usize| {
            let first = samples[0].columns[column].first();
            samples
                .iter()
                .map(|sample| &sample.columns[column])
                .any(|moments| moments.varies() || moments.first() != first)
        };
        let varies: Vec<bool> = (0..layout.columns()).map(varies).collect();
        let mut labels = labels(&layout.reference.lines, &varies);
        labels.extend(layout.counted().map(|pattern| Label {
            text: format!("lines like {}", quoted(pattern)),
            words: pattern.to_owned(),
            ..Label::default()
        }));
        let mut labels: Vec<(usize, Label)> = labels.into_iter().enumerate().collect();
        labels.retain(|&(column, _)| varies[column]);
        for text in choices.keep.iter().chain(&choices.ignore) {
            let is_found = labels.iter().any(|(_, label)| label.text.contains(text));
            ensure!(is_found, "no number that varies has {} in its label", quoted(text));
        }

        let mut columns =
            Self { results: Vec::new(), set_aside: Vec::new(), constants: varies.len() - labels.len() };
        for (column, label) in labels {
            let among = |texts: &[String]| texts.iter().any(|text| label.text.contains(text));
            let reason =
                match if among(&choices.keep) { Nature::Proven } else { nature(&label, column, repeats) } {
                    _ if among(&choices.ignore) => "by --ignore",
                    Nature::ReadsAsTiming => "as a timing or the like (--keep TEXT overrules that)",
                    Nature::Unrepeatable => {
                        "since it changed in a second run on the same numbers (--keep TEXT overrules that)"
                    }
                    nature => {
                        columns.results.push((column, label, nature));
                        continue;
                    }
                };
            columns.set_aside.push(SetAside { label: label.text, reason });
        }
        match columns.set_aside.first() {
            _ if !columns.results.is_empty() => Ok(columns),
            Some(SetAside { label, reason }) => bail!(
                "no result varies from run to run: {} was set aside {reason}. Does the model draw through simrng?",
                quoted(label)
            ),
            None if columns.constants == 0 => {
                bail!("the outputs hold no numbers; if the results go to a file, name it with --results")
            }
            None => bail!(
                "no result varies from run to run. Does the model draw through simrng, with SIMRNG_REPLICATION set?"
            ),
        }
    }
}

fn rows(columns: &Columns, samples: &[Sample]) -> Vec<Row> {
    let mut student = StudentTail::new(0.025);
    let mut estimate = |moments: &Moments| Estimate {
        mean: moments.mean(),
        half_width: student.point(moments.degrees()) * moments.standard_error(),
        sd: moments.sd(),
    };
    let indices: Vec<usize> = columns.results.iter().map(|&(column, ..)| column).collect();
    let differences =
        if let [first, second] = samples { compare([first, second], &indices) } else { Vec::new() };
    let row = |(place, (column, label, _)): (usize, &(usize, Label, Nature))| Row {
        label: label.text.clone(),
        line: label.line,
        estimate: estimate(&samples[0].columns[*column]),
        contrast: differences.get(place).map(|difference| Contrast {
            other: estimate(&samples[1].columns[*column]),
            difference: difference.estimate,
            margin: difference.margin,
            detectable: difference.detectable,
            differs: difference.differs,
        }),
    };
    columns.results.iter().enumerate().map(row).collect()
}

/// What the run on the model's own seeds shows, and the replications do not.
fn own_seeds(
    side: &Side,
    sample: &Sample,
    columns: &Columns,
    layout: &Layout,
    reading: &Reading,
) -> Vec<String> {
    let Some(run) = &side.group.untouched else { return Vec::new() };
    let unusable = |reason: String| format!("The run on the model's own seeds {reason}.");
    let mut warnings = match untouched::warnings(run, &side.records) {
        Ok(warnings) => warnings,
        Err(reason) => return vec![unusable(reason)],
    };
    warnings.extend(match values(run, layout, reading) {
        Ok(values) => {
            let results = columns
                .results
                .iter()
                .map(|(at, label, _)| (&*label.text, values[*at], &sample.columns[*at]));
            untouched::stray(&results.collect::<Vec<_>>())
        }
        Err(error) => Some(unusable(error.to_string())),
    });
    warnings
}

/// What makes the table less than it seems.
fn add_doubts(summary: &mut Summary, sides: &[Side], layout: &Layout, choices: &Choices) {
    let Summary { warnings, notes, .. } = summary;
    warnings.extend(sides[0].group.out_of_reach.iter().cloned());
    for side in sides {
        let name = &side.group.name;
        warnings.extend(side.records.warnings(name));
        notes.extend(side.records.unjudged.iter().map(|text| format!("Not judged under {name}: {text}")));
        if side.group.missing > 0 {
            warnings.push(format!(
                "{name} lacks {} of the replications before its last.",
                grouped(side.group.missing)
            ));
        }
        let twins = side.digests.len() - side.digests.iter().collect::<HashSet<_>>().len();
        if twins > 0 && side.records.ended == 0 {
            let twins = grouped(twins);
            notes.push(format!("{twins} outputs in {name} repeat another. If they had the same random numbers, the intervals are too narrow."));
        }
    }
    if let [first, second] = sides {
        let by_library = |side: &'_ Side| side.records.generators.iter().cloned().collect::<BTreeMap<_, _>>();
        if !first.records.generators.is_empty() && by_library(first) == by_library(second) {
            warnings.push(
                "Both groups drew from the same generator, so this says nothing of any other.".to_owned(),
            );
        }
        if sides.iter().any(|side| side.records.ended == 0) {
            notes.push("Bare outputs do not show which generator a run had, nor whether it ended well. `simrng run --out` keeps both.".to_owned());
        }
    }
    if let Some(pattern) = &layout.unsteady {
        notes.push(format!("Some lines, such as {}, are not in every run equally often. They are counted, and their numbers are not read.", quoted(pattern)));
    }
    if let Some(line) = layout.reference.suspect_comma().filter(|_| !choices.reading.decimal_comma) {
        notes.push(format!(
            "If the comma in {} is a decimal mark, give --decimal-comma.",
            quoted(line.text.trim())
        ));
    }
}

/// Estimates for one group, or a comparison of two.
pub fn analyse(groups: &[Group], choices: &Choices) -> Result<Summary> {
    let (reading, needed) = (&choices.reading, if groups.len() > 1 { MIN_RUNS } else { 2 });
    let mut sides = groups.iter().map(|group| Side::survey(group, reading)).collect::<Result<Vec<_>>>()?;
    sides.iter().try_for_each(|side| side.require(needed))?;
    let layout = agree_on_layout(&mut sides, reading)?;
    sides.iter().try_for_each(|side| side.require(needed))?;

    let counts: Vec<usize> = sides.iter().map(|side| side.usable.len()).collect();
    let mut samples = Sample::for_groups(&counts, layout.columns());
    sides
        .iter_mut()
        .zip(&mut samples)
        .try_for_each(|(side, sample)| side.measure(sample, &layout, reading))?;
    let repeats: Vec<Repeat> = sides
        .iter()
        .zip(&samples)
        .filter_map(|(side, sample)| side.repeat(sample, &layout, reading))
        .collect();
    let columns = Columns::new(&layout, &samples, &repeats, choices).map_err(|error| {
        match groups[0].out_of_reach.first() {
            Some(cause) => anyhow::anyhow!("{error} {cause}"),
            None => error,
        }
    })?;
    let results = rows(&columns, &samples);
    let own_seeds = own_seeds(&sides[0], &samples[0], &columns, &layout, reading);

    let group = |side: &Side| GroupSummary {
        name: printable(&side.group.name),
        generators: side
            .records
            .generators
            .iter()
            .map(|(library, generator)| format!("{library} from {generator}"))
            .collect(),
        runs: side.usable.len(),
        left_out: side.left_out.clone(),
    };
    let mut summary =
        Summary::new(sides.iter().map(group).collect(), results, columns.set_aside, columns.constants);
    summary.warnings.extend(own_seeds);
    add_doubts(&mut summary, &sides, &layout, choices);
    let differing = summary.results.iter().zip(&columns.results).filter(|(row, _)| row.differs());
    if let Some((row, _)) = { differing }.find(|(_, (_, label, nature))| {
        *nature != Nature::Proven && (repeats.is_empty() || mentions_time(label))
    }) {
        summary.notes.push(format!(
            "If {} tells of the computer and not of the model, as a timing does, give --ignore.",
            quoted(&row.label)
        ));
    }
    if summary
        .results
        .iter()
        .all(|row| row.contrast.as_ref().is_some_and(|contrast| contrast.other == row.estimate))
    {
        summary.warnings.push(
            "Both groups gave exactly the same results, so they probably had the same random numbers."
                .to_owned(),
        );
    }
    Ok(summary)
}

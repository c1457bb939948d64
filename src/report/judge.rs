//! From each library's usage to what is wrong with it.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use num_traits::ToPrimitive;

use super::family::fork_cure;
use super::segment::{Cause, Finding, HANDLES, Library, Origin, Stream, counted};
use super::usage::{Run, Usage};
use crate::in_step::in_step;
use crate::overlaps::{Judge, Overlap, Overlaps, overlaps_judged};
use crate::stream::Generator;

/// Of each kind of finding.
const MOST_SHOWN: usize = 10;
/// Drawing a share s of a period is sampling without replacement: variances come out too small by
/// about s. From this share on that is worth a warning.
const HEAVY_USE: f64 = 0.01;

/// A run whose start is a valid state.
struct Placed<'a> {
    library: &'static Library,
    run: &'a Run,
    start: Generator,
    /// Whether it went over its own stream's numbers again on purpose.
    replayed: bool,
}

impl Placed<'_> {
    fn values(&self) -> u64 {
        self.library.values_in(self.run.segment.steps)
    }

    /// Common random numbers come back to a seed a few times, for a long run each. These are too many
    /// returns, or too short a run, for that.
    fn is_reseeding_loop(&self) -> bool {
        let (times, values) = (self.run.reseeds + 1, self.values());
        times >= 1000 || (times >= 10 && values < 1000) || (times >= 3 && values <= 4)
    }

    fn describe(&self) -> String {
        let segment = &self.run.segment;
        match shown_state(self.library, segment.start.parts().1, segment.start.skip) {
            Some(state) => format!("{} (from {state})", segment.stream.label),
            None => segment.stream.label.to_string(),
        }
    }
}

pub fn shown_state<'a>(library: &Library, state: &'a str, skip: u128) -> Option<&'a str> {
    (library.shows_states && skip == 0 && state.len() < 80).then_some(state)
}

/// Sorts pairs of runs into faults and replays.
struct Sorter<'a, 'b> {
    runs: &'a mut [Placed<'b>],
    /// Which of them are being compared.
    chosen: &'a [usize],
}

impl Sorter<'_, '_> {
    /// The later of the two, and whether it went back over the earlier by the program's wish.
    fn later(&self, first: usize, second: usize) -> (usize, bool) {
        let (first, second) = (self.chosen[first], self.chosen[second]);
        let (earlier, later) = (&self.runs[first.min(second)], &self.runs[first.max(second)]);
        let (before, after) = (&earlier.run.segment, &later.run.segment);
        let on_purpose = earlier.library.number == later.library.number
            && earlier.run.inherited == later.run.inherited
            && before.stream.same_as(&after.stream)
            && (after.cause == Cause::Restored
                || (before.start.mark() == after.start.mark() && after.cause != Cause::Clock));
        (first.max(second), on_purpose)
    }
}

impl Judge for Sorter<'_, '_> {
    fn wants(&self, first: usize, second: usize) -> bool {
        let (later, on_purpose) = self.later(first, second);
        let parents = [first, second].iter().all(|&index| self.runs[self.chosen[index]].run.inherited);
        !(parents || (on_purpose && self.runs[later].replayed))
    }

    fn keeps(&mut self, overlap: &Overlap) -> bool {
        let (later, on_purpose) = self.later(overlap.first, overlap.second);
        self.runs[later].replayed |= on_purpose;
        !on_purpose
    }
}

fn compare(runs: &mut [Placed]) -> Overlaps {
    // Runs that are all kept apart can meet only by starting from one seed.
    let mut alike: BTreeMap<&str, usize> = BTreeMap::new();
    runs.iter().for_each(|placed| *alike.entry(&placed.run.segment.start.spec).or_default() += 1);
    let apart = runs.iter().all(|placed| placed.run.segment.apart);
    let suspect = |&index: &usize| !apart || alike[&*runs[index].run.segment.start.spec] > 1;
    let chosen: Vec<usize> = (0..runs.len()).filter(suspect).collect();
    let starts: Vec<_> =
        chosen.iter().map(|&index| (runs[index].start.clone(), runs[index].run.segment.steps)).collect();
    let mut overlaps = overlaps_judged(&starts, &mut Sorter { runs, chosen: &chosen });
    for overlap in &mut overlaps.found {
        (overlap.first, overlap.second) = (chosen[overlap.first], chosen[overlap.second]);
    }
    overlaps.found.sort_by_key(|overlap| Reverse(overlap.values));
    overlaps
}

/// Adds the first few, and says how many more there are.
fn add_some(to: &mut Vec<Finding>, mut all: impl ExactSizeIterator<Item = Finding>, what: &str) {
    to.extend(all.by_ref().take(MOST_SHOWN));
    if let (hidden @ 1.., Some(last)) = (all.len(), to.last()) {
        to.push(Finding { text: format!("and {hidden} more {what}"), ..last.clone() });
    }
}

pub fn judge(usages: &[Usage]) -> Vec<Finding> {
    let mut findings = Vec::new();
    let mut runs = Vec::new();
    for usage in usages {
        let before = runs.len();
        runs.extend(usage.runs.iter().filter_map(|run| {
            Some(Placed {
                library: usage.library,
                run,
                start: run.segment.start.generator()?,
                replayed: false,
            })
        }));
        if let invalid @ 1.. = before + usage.runs.len() - runs.len() {
            let text = format!(
                "{}: {} began at a state that is not valid, or that gives one value for ever. Choose another seed.",
                usage.library.name,
                counted(invalid as u64, "run")
            );
            findings.push(Finding::warning("invalid_state", text));
        }
    }
    let overlaps = compare(&mut runs);
    let lines = overlaps.found.iter().map(|overlap| overlap_warning(&runs, overlap));
    add_some(&mut findings, lines, "overlaps. Cure them in the same way.");
    if overlaps.uncompared > 0 {
        let runs = counted(overlaps.uncompared as u64, "run");
        let text =
            format!("{runs} could not be compared in full with the others, so there may be more overlaps.");
        findings.push(Finding::unjudged("uncompared", text));
    }
    for usage in usages {
        let own: Vec<(usize, &Placed)> = (runs.iter().enumerate())
            .filter(|(_, placed)| placed.library.number == usage.library.number && !placed.run.inherited)
            .collect();
        let mut found: Vec<Finding> = (usage.findings.iter())
            .map(|(finding, count)| Finding {
                text: finding.text.replace("{calls}", &counted(*count, "call")),
                ..finding.clone()
            })
            .collect();
        found.extend(period_warning(usage.library, &own));
        judge_seeding(usage, &own, &mut found);
        note_strays(&own, &overlaps, &mut found);
        if usage.dropped_runs > 0 {
            let (kept, more) = (usage.runs.len(), usage.dropped_runs);
            let text = format!("only the first {kept} runs were compared; {more} more were just counted.");
            found.push(Finding::unjudged("uncompared", text));
        }
        let named = |finding: Finding| Finding {
            text: format!("{}: {}", usage.library.name, finding.text),
            ..finding
        };
        findings.extend(found.into_iter().map(named));
    }
    findings
}

fn overlap_warning(runs: &[Placed], overlap: &Overlap) -> Finding {
    let (runner, target) = (&runs[overlap.first], &runs[overlap.second]);
    let shared = runner.library.values_in(overlap.values);
    let (library, values) = (runner.library.name, counted(shared, "value"));
    let (first, mut second) = (runner.describe(), target.describe());
    if runner.run.inherited || target.run.inherited {
        let (own, cure) = (if runner.run.inherited { second } else { first }, fork_cure(library));
        let text =
            format!("{library}: this forked child repeated {values} of its parent's, on {own}. {cure}");
        return Finding::warning("fork", text);
    }
    let foreign = target.library.name != library;
    if foreign {
        second = format!("{second} of {}", target.library.name);
    }
    let verb = if shared == 1 { "overlaps" } else { "overlap" };
    let (kind, meeting) = match runner.library.values_in(overlap.after) {
        0 => ("shared_stream", format!("and {second} start at the same state")),
        after => ("overlap", format!("ran into {second} after {}", counted(after, "draw"))),
    };
    let cure = match (library == HANDLES.name, kind) {
        _ if foreign => "Give one of them another seed.",
        (true, "shared_stream") => {
            "Select a stream for each. For common random numbers, let one thread reset or clone a handle."
        }
        (_, "shared_stream") => "Give each a seed of its own.",
        _ => runner.library.cure,
    };
    Finding::warning(kind, format!("{library}: {first} {meeting}: {values} {verb}. {cure}"))
}

fn period_warning(library: &Library, own: &[(usize, &Placed)]) -> Option<Finding> {
    let mut by_generator: BTreeMap<&str, (&Placed, u128)> = BTreeMap::new();
    for &(_, placed) in own {
        let (longest, used) = by_generator.entry(placed.start.spec()).or_insert((placed, 0));
        *used += if placed.replayed { 0 } else { placed.run.segment.steps.into() };
        if placed.run.segment.steps > longest.run.segment.steps {
            *longest = placed;
        }
    }
    by_generator.into_values().find_map(|(longest, used)| {
        let period = longest.start.period()?.steps.to_u128()?;
        let steps = u128::from(longest.run.segment.steps);
        let used = used.max(steps);
        let share = used as f64 / period as f64;
        let unit = if library.steps_per_value == 1 { "values" } else { "steps" };
        let text = if steps > period {
            let (name, repeats) = (longest.describe(), steps - period);
            format!("{name} went round the whole period of {period}: its last {repeats} {unit} are repeats.")
        } else {
            format!(
                "the run used {used} {unit}, {:.1}% of the period of {period}. No value comes twice in a period, \
                 so that many are spread too evenly, which can distort results.",
                100.0 * share
            )
        };
        (share >= HEAVY_USE).then(|| Finding::warning("period", format!("{text} {}", library.cure)))
    })
}

/// Whether the values were a hash of the states that the runs are recorded by.
fn is_hashed(usage: &Usage) -> bool {
    usage.findings.iter().any(|pair| pair.0.kind == "held")
}

/// The first of several runs that the program seeded so that they are in step.
fn first_in_step<'a>(usage: &Usage, own: &[(usize, &'a Placed<'a>)]) -> Option<&'a Placed<'a>> {
    let is_seeded = |placed: &&Placed| matches!(placed.run.segment.cause, Cause::Seed | Cause::Written);
    let seeded: Vec<&Placed> = own.iter().map(|pair| pair.1).filter(is_seeded).collect();
    let first = in_step(seeded.iter().map(|placed| placed.start.clone()))?;
    (!is_hashed(usage)).then_some(seeded[first])
}

/// How many seeds there were and how many draws they gave, if that is next to nothing for each. A state
/// that the program holds is seeded by writing it, with no call to count.
fn barely_used_seeds(usage: &Usage, own: &[(usize, &Placed)]) -> Option<(u64, u64)> {
    let brief = |placed: &&Placed| placed.run.segment.cause == Cause::Written && placed.values() <= 4;
    let written = (own.iter().map(|pair| pair.1).filter(brief))
        .fold((0, 0), |(seeds, draws), placed| (seeds + 1, draws + placed.values()));
    let related =
        !is_hashed(usage) && own.iter().any(|(_, placed)| placed.start.entry().name() != "mrg32k3a");
    [(usage.all_seedings, usage.draws), written]
        .into_iter()
        .find(|&(seeds, draws)| related && seeds >= 100 && (1..=4 * seeds).contains(&draws))
}

fn judge_seeding(usage: &Usage, own: &[(usize, &Placed)], found: &mut Vec<Finding>) {
    let repeated =
        usage.seedings.iter().any(|(seeding, count)| seeding.origin == Origin::Clock && *count > 1);
    let looping = own.iter().map(|pair| pair.1).find(|placed| placed.is_reseeding_loop());
    if repeated || usage.clock_seedings > 2 {
        let text = format!(
            "reseeded from the clock {} times. Seedings within one second repeat the same numbers; seed once.",
            usage.clock_seedings
        );
        found.push(Finding::warning("clock", text));
    } else if let Some(placed) = looping {
        let text = format!(
            "{} was started from one seed {} times, and gave the same {} each time. Unless that is meant, seed \
             once, outside the loop.",
            placed.describe(),
            placed.run.reseeds + 1,
            counted(placed.values(), "value")
        );
        found.push(Finding::warning("reseeding", text));
    } else if let Some((seeds, draws)) = barely_used_seeds(usage, own) {
        let text = format!(
            "{} gave only {}, and the first values of nearby seeds are often related. Seed once, outside the loop.",
            counted(seeds, "seeding"),
            counted(draws, "draw")
        );
        found.push(Finding::warning("reseeding", text));
    } else if let Some(placed) = first_in_step(usage, own) {
        let text = format!(
            "{} and the runs seeded after it are not independent: their first values go up in equal steps, as \
             when runs are numbered by their seeds. {}",
            placed.describe(),
            usage.library.cure
        );
        found.push(Finding::warning("related_seeds", text));
    }
    if usage.forked_draws > 0 {
        let text = format!(
            "this forked child took {} without reseeding: it repeated the numbers that come next in its parent \
             and in any sibling. {}",
            counted(usage.forked_draws, "draw"),
            fork_cure(usage.library.name)
        );
        found.push(Finding::warning("fork", text));
    }

    let mut replays: BTreeMap<&Stream, u64> = BTreeMap::new();
    for Placed { run, replayed, .. } in
        own.iter().map(|pair| pair.1).filter(|placed| !placed.is_reseeding_loop())
    {
        if let count @ 1.. = run.replays - run.accidents + u64::from(*replayed) {
            *replays.entry(&run.segment.stream).or_default() += count;
        }
    }
    let lines = replays.into_iter().map(|(stream, count)| {
        let times = counted(count, "time");
        Finding::note(
            "replay",
            format!(
                "{} was replayed {times}, as common random numbers do on purpose. Replays are not independent replications.",
                stream.label
            ),
        )
    });
    add_some(found, lines, "streams were replayed.");
}

/// What came close to an overlap.
fn note_strays(own: &[(usize, &Placed)], overlaps: &Overlaps, found: &mut Vec<Finding>) {
    let stray = |&(index, placed): &(usize, &Placed)| {
        let segment = &placed.run.segment;
        let Cause::Spaced(room) = segment.cause else { return None };
        (segment.steps > room && !overlaps.found.iter().any(|overlap| overlap.first == index)).then(|| {
            let (past, next) = (counted(segment.steps - room, "draw"), segment.stream.number + 1);
            let label = &segment.stream.label;
            Finding::note(
                "stray",
                format!("{label} ran {past} past its {room} into stream {next}, which was not used."),
            )
        })
    };
    add_some(
        found,
        own.iter().filter_map(stray).collect::<Vec<_>>().into_iter(),
        "streams ran past their end.",
    );
}

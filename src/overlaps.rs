//! Which runs of draws share numbers.
//!
//! Where the generator has a discrete logarithm, each run is placed on its cycle and neighbours are
//! compared. Elsewhere the runs are drawn again, and searched for each other's first values.

use crate::generators::Recurrence;
use crate::stream::Generator;

/// Seeds that lie on more cycles than this are compared by drawing.
const MAX_CYCLES: usize = 16;
/// The most steps that are drawn again for one recurrence: about half a second's worth.
const MAX_REDRAWN: u64 = 1 << 27;
/// After this many overlaps the search stops.
const MAX_OVERLAPS: usize = 100_000;
/// The values that a fingerprint covers: each shifts the earlier ones by a byte.
const WINDOW: usize = 8;
/// Runs whose fingerprints match must then agree on this many values.
const PROOF: usize = 256;
const FILTER_BITS: u32 = 20;

/// One run reached the start of another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Overlap {
    /// The index of the run that came from behind.
    pub first: usize,
    /// The index of the run whose start it reached.
    pub second: usize,
    /// The steps that it had taken by then; 0 if the two start together.
    pub after: u64,
    /// The steps that they share.
    pub values: u64,
}

/// What [`overlaps`] finds.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Overlaps {
    /// At most 100,000.
    pub found: Vec<Overlap>,
    /// How many runs could not be compared in full with all the others. Unless it is 0, there may
    /// be more overlaps.
    pub uncompared: usize,
}

/// Compares runs, each given as a generator at its start and the number of steps that it takes.
///
/// The answer is exact for LCGs and `mrg32k3a`, however long the runs. Runs of any other recurrence
/// are drawn again, up to 2^27 steps in all. Runs of different recurrences never overlap.
/// Runs of `ran1` are compared by the LCG that it shuffles, so their counts are right to within the
/// few dozen values that wait in its table.
pub fn overlaps(runs: &[(Generator, u64)]) -> Overlaps {
    overlaps_judged(runs, &mut Every)
}

/// As [`overlaps`], but draws up to this many steps again.
pub fn overlaps_within(runs: &[(Generator, u64)], redrawn: u64) -> Overlaps {
    compare(runs, &mut Every, redrawn)
}

/// Chooses the pairs that count.
pub(crate) trait Judge {
    /// Whether the pair is worth the cost of confirming.
    fn wants(&self, first: usize, second: usize) -> bool;
    /// Whether a confirmed overlap belongs in the result.
    fn keeps(&mut self, overlap: &Overlap) -> bool;
}

struct Every;

impl Judge for Every {
    fn wants(&self, _: usize, _: usize) -> bool {
        true
    }

    fn keeps(&mut self, _: &Overlap) -> bool {
        true
    }
}

pub(crate) fn overlaps_judged(runs: &[(Generator, u64)], judge: &mut dyn Judge) -> Overlaps {
    compare(runs, judge, MAX_REDRAWN)
}

/// The LCG whose values `ran1` gives. Two runs that share them do so in different orders.
fn unshuffled(start: &Generator) -> Option<Generator> {
    let Recurrence::Shuffled(inner) = start.recurrence() else { return None };
    let Recurrence::Lcg { a, c, m } = *inner else { return None };
    let state = u128::from(start.state()[0]) % m;
    Generator::new(&format!("lcg:a={a},c={c},m={m},state={state}")).ok()
}

fn compare(given: &[(Generator, u64)], judge: &mut dyn Judge, redrawn: u64) -> Overlaps {
    let plain = |start: &Generator| unshuffled(start).unwrap_or_else(|| start.clone().without_hidden_bits());
    let runs: Vec<_> = given.iter().map(|(start, steps)| (plain(start), *steps)).collect();
    let mut groups: Vec<([Recurrence; 2], Vec<usize>)> = Vec::new();
    for (index, (start, _)) in runs.iter().enumerate().filter(|(_, run)| run.1 > 0) {
        let recurrence = [given[index].0.recurrence(), start.recurrence()];
        match groups.iter_mut().find(|group| group.0 == recurrence) {
            Some(group) => group.1.push(index),
            None => groups.push((recurrence, vec![index])),
        }
    }
    let mut search = Search { runs: &runs, judge, redrawn, result: Overlaps::default() };
    for (_, group) in groups {
        let unplaced = search.by_logarithm(group);
        if unplaced.len() > 1 {
            search.by_drawing(&unplaced);
        }
    }
    if search.is_full() {
        search.result.uncompared = runs.len();
    }
    search.result
}

struct Search<'a> {
    runs: &'a [(Generator, u64)],
    judge: &'a mut dyn Judge,
    redrawn: u64,
    result: Overlaps,
}

impl Search<'_> {
    fn is_full(&self) -> bool {
        self.result.found.len() >= MAX_OVERLAPS
    }

    fn add(&mut self, first: usize, second: usize, after: u64, cycle: u128) {
        let values = (self.runs[first].1 - after).min(self.runs[second].1);
        let overlap = Overlap { first, second, after, values: u128::from(values).min(cycle) as u64 };
        if self.judge.keeps(&overlap) {
            self.result.found.push(overlap);
        }
    }

    /// Gives back the runs that it could not place.
    fn by_logarithm(&mut self, mut pending: Vec<usize>) -> Vec<usize> {
        for _ in 0..MAX_CYCLES {
            let [first, _, ..] = pending[..] else { break };
            // Before a run reaches its cycle, it can meet one that has no logarithm.
            let Ok((mut logarithm, 0)) = self.runs[first].0.discrete_log(pending.len() as u64) else { break };
            let mut placed = Vec::new();
            pending.retain(|&index| {
                let place = logarithm.place(&self.runs[index].0.state());
                placed.extend(place.map(|place| (place, index)));
                place.is_none()
            });
            placed.sort_unstable();
            self.compare_neighbours(&placed, logarithm.size());
        }
        pending
    }

    fn compare_neighbours(&mut self, placed: &[(u128, usize)], size: u128) {
        for (at, &(from, first)) in placed.iter().enumerate() {
            let wrapped =
                placed[..at].iter().take_while(|pair| pair.0 != from).map(|&(to, run)| (to + size, run));
            for (to, second) in placed[at + 1..].iter().copied().chain(wrapped) {
                if to - from >= self.runs[first].1.into() || self.is_full() {
                    break;
                }
                if !self.judge.wants(first, second) {
                    continue;
                }
                // Logarithms can repeat within the cycle, so a jump has the last word.
                let mut probe = self.runs[first].0.clone();
                if probe.advance_by(&(to - from).into()).is_ok()
                    && probe.state() == self.runs[second].0.state()
                {
                    self.add(first, second, (to - from) as u64, size);
                }
            }
        }
    }

    fn by_drawing(&mut self, group: &[usize]) {
        let print = |&index: &usize| {
            (next_values::<WINDOW>(&self.runs[index].0).into_iter().fold(0, fingerprint), index)
        };
        let mut starts: Vec<(u64, usize)> = group.iter().map(print).collect();
        starts.sort_unstable();
        let mut filter = vec![0u64; 1 << (FILTER_BITS - 6)];
        starts.iter().for_each(|&(print, _)| filter[filter_bit(print) / 64] |= 1 << (filter_bit(print) % 64));

        // The shortest go first, and leave what they do not need to the rest.
        let mut order = group.to_vec();
        order.sort_by_key(|&index| self.runs[index].1);
        let mut budget = self.redrawn;
        for (done, &first) in order.iter().enumerate() {
            let steps = self.runs[first].1.min(budget / (order.len() - done) as u64).max(1);
            budget = budget.saturating_sub(steps);
            self.result.uncompared += usize::from(steps < self.runs[first].1);
            self.draw_again(first, steps, &starts, &filter);
        }
    }

    fn draw_again(&mut self, first: usize, steps: u64, starts: &[(u64, usize)], filter: &[u64]) {
        let mut scout = self.runs[first].0.clone();
        // It follows by stepping, since not every generator can jump.
        let (mut probe, mut probe_at) = (scout.clone(), 0);
        let mut print = (1..WINDOW).map(|_| scout.raw()).fold(0, fingerprint);
        let mut met = Vec::new();
        for after in 0..steps {
            print = fingerprint(print, scout.raw());
            if filter[filter_bit(print) / 64] >> (filter_bit(print) % 64) & 1 == 0 {
                continue;
            }
            let alike = starts[starts.partition_point(|start| start.0 < print)..].iter();
            for &(_, second) in alike.take_while(|start| start.0 == print) {
                let named_already =
                    second == first || (after == 0 && second < first) || met.contains(&second);
                if self.is_full() {
                    return;
                } else if named_already || !self.judge.wants(first, second) {
                    continue;
                }
                (probe_at..after).for_each(|_| _ = probe.raw());
                probe_at = after;
                if next_values::<PROOF>(&probe) == next_values::<PROOF>(&self.runs[second].0) {
                    met.push(second);
                    self.add(first, second, after, u128::MAX);
                }
            }
        }
    }
}

fn next_values<const N: usize>(generator: &Generator) -> [u64; N] {
    let mut values = [0; N];
    generator.clone().fill_raw(&mut values);
    values
}

#[inline(always)]
fn fingerprint(earlier: u64, value: u64) -> u64 {
    (earlier << 8) ^ value.wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

#[inline(always)]
fn filter_bit(print: u64) -> usize {
    (print >> (64 - FILTER_BITS)) as usize
}

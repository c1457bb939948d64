//! Which runs drew the same numbers: each is placed on its cycle, and neighbours are compared.

use std::collections::BTreeMap;

use super::book::{Cause, Run};
use crate::math::hash::fnv1a;
use crate::stream::Generator;

/// A generator whose seeds lie on more cycles than this has only these compared.
const MAX_CYCLES: usize = 16;
/// After this many overlaps the search stops.
pub const MAX_OVERLAPS: usize = 100_000;

/// The run `runner` reached the start of the run `target` after `after` steps.
pub struct Overlap {
    pub runner: usize,
    pub target: usize,
    pub after: u64,
    pub shared: u64,
}

#[derive(Default)]
pub struct Findings {
    pub overlaps: Vec<Overlap>,
    /// The runs that went over their own stream's numbers again on purpose.
    pub replayed: Vec<usize>,
    /// How many runs could not be placed.
    pub unplaced: usize,
}

/// Whether the later of two runs that overlap went back over the earlier one by the program's wish.
fn deliberate(earlier: &Run, later: &Run) -> bool {
    earlier.inherited == later.inherited
        && earlier.stream.same_as(&later.stream)
        && (later.cause == Cause::Restored || (earlier.start == later.start && later.cause != Cause::Clock))
}

/// `starts[i]` is a generator at the start of `runs[i]`. `disjoint` says that different starts are
/// known never to meet.
pub fn find(runs: &[Run], starts: &[Generator], disjoint: bool) -> Findings {
    let mut findings = Findings::default();
    let mut by_spec: BTreeMap<&str, Vec<usize>> = BTreeMap::new();
    for (index, start) in starts.iter().enumerate() {
        by_spec.entry(start.spec()).or_default().push(index);
    }
    for mut pending in by_spec.into_values() {
        for _ in 0..if disjoint { 0 } else { MAX_CYCLES } {
            let [first, _, ..] = pending[..] else { break };
            let Ok((mut chart, _)) = starts[first].chart(pending.len() as u64) else { break };
            let mut placed = Vec::new();
            pending.retain(|&index| {
                let place = chart.place(&starts[index].state());
                placed.extend(place.map(|place| (place, index)));
                place.is_none() && index != first
            });
            placed.sort_unstable();
            findings.compare(runs, starts, &placed, chart.size());
        }
        // Without a chart, runs can still be seen to start at one state.
        let mut by_state: BTreeMap<u64, Vec<(u128, usize)>> = BTreeMap::new();
        for index in pending {
            by_state.entry(fnv1a(bytemuck::cast_slice(&starts[index].state()))).or_default().push((0, index));
        }
        for placed in by_state.values().filter(|placed| placed.len() > 1) {
            findings.compare(runs, starts, placed, u64::MAX.into());
        }
        findings.unplaced += if by_state.len() > 1 && !disjoint { by_state.len() } else { 0 };
    }
    findings
}

impl Findings {
    fn compare(&mut self, runs: &[Run], starts: &[Generator], placed: &[(u128, usize)], size: u128) {
        let mut replayed = vec![false; runs.len()];
        for (at, &(from, runner)) in placed.iter().enumerate() {
            let wrapped =
                placed[..at].iter().take_while(|pair| pair.0 != from).map(|&(to, run)| (to + size, run));
            for (to, target) in placed[at + 1..].iter().copied().chain(wrapped) {
                if to - from >= runs[runner].steps.into() || self.overlaps.len() == MAX_OVERLAPS {
                    break;
                }
                let (earlier, later) = (runner.min(target), runner.max(target));
                let on_purpose = deliberate(&runs[earlier], &runs[later]);
                if runs[later].inherited || (on_purpose && replayed[later]) {
                    continue;
                }
                // A chart can be smaller than the cycle, so a jump has the last word.
                let mut probe = starts[runner].clone();
                if probe.advance_by(&(to - from).into()).is_err() || probe.state() != starts[target].state() {
                    continue;
                }
                if on_purpose {
                    replayed[later] = true;
                    self.replayed.push(later);
                } else {
                    let after = (to - from) as u64;
                    let shared = (runs[runner].steps - after).min(runs[target].steps);
                    let shared = u128::from(shared).min(size) as u64;
                    self.overlaps.push(Overlap { runner, target, after, shared });
                }
            }
        }
    }
}

//! Runs that are tied together by their seeds, though they share no numbers.
//!
//! Where a generator's values are linear in its seed, as an LCG's are, the seeds 1, 2, 3, … give
//! runs whose first values, and second values and so on, differ by a constant modulo 1.

use crate::stream::Generator;

/// How many runs in a row must be in step.
const RUNS: usize = 5;
/// Enough for the rounding of 15-bit values. Unrelated runs pass with odds of 8 in 10^12.
const TOLERANCE: f64 = 1e-4;

/// Finds five runs in a row whose first values go up in equal steps, modulo 1, and gives the index of
/// the first. Each run is given as a generator at its start.
pub fn in_step(starts: impl IntoIterator<Item = Generator>) -> Option<usize> {
    let values: Vec<f64> = starts.into_iter().map(|mut start| start.u01()).collect();
    let steps: Vec<f64> = values.windows(2).map(|pair| pair[1] - pair[0]).collect();
    let is_whole = |x: f64| (x - x.round()).abs() < TOLERANCE;
    // Runs that start together are a matter for `overlaps`.
    steps
        .windows(RUNS - 1)
        .position(|steps| steps.iter().all(|&step| step != 0.0 && is_whole(step - steps[0])))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn among(name: &str, seeds: impl IntoIterator<Item = u64>) -> Option<usize> {
        in_step(seeds.into_iter().map(|seed| Generator::new(&format!("{name}:seed={seed}")).unwrap()))
    }

    #[test]
    fn evenly_spaced_seeds_tie_the_runs_of_an_lcg_and_of_no_sound_generator() {
        for name in ["lehmer", "msvc", "drand48", "randu"] {
            assert_eq!(among(name, [1, 3, 5, 7, 9]), Some(0), "{name}");
            assert_eq!(among(name, [7654321, 1001, 2001, 3001, 4001, 5001]), Some(1), "{name}");
            assert_eq!(among(name, [1, 3, 5, 7]), None, "{name}");
            assert_eq!(among(name, [7; 5]), None, "{name}");
        }
        for name in ["mt19937", "pcg64", "philox4x32"] {
            assert_eq!(among(name, 1..1000), None, "{name}");
        }
    }
}

//! Streams and seeds that should be unrelated are.

use std::collections::HashSet;

use simrng::Generator;

const DRAWS: usize = 2000;
const CELLS: usize = 32;

/// The largest chi-square, with 31 degrees of freedom, of (u ± v) mod 1 over all pairs of starts and
/// small lags. A near copy, a shifted copy or a mirror image puts those values in very few cells.
fn worst_relation(spec: &str, place: impl Fn(u64) -> (u64, u64)) -> f64 {
    let mut generator = Generator::new(spec).unwrap();
    let indices = (0..10).chain([16, 32, 64, 128]);
    let runs: Vec<Vec<f64>> = indices
        .map(|index| {
            let (stream, substream) = place(index);
            generator.select(stream, substream).unwrap();
            (0..DRAWS + 4).map(|_| generator.u01()).collect()
        })
        .collect();
    let mut worst = 0.0f64;
    for (first, second) in (0..runs.len()).flat_map(|i| (0..i).map(move |j| (i, j))) {
        for (lag, sign) in (0..5).flat_map(|lag| [(lag, 1.0), (lag, -1.0)]) {
            let mut counts = [0.0; CELLS];
            for (u, v) in runs[first][2..][..DRAWS].iter().zip(&runs[second][lag..]) {
                counts[((2.0 + u + sign * v) * CELLS as f64) as usize % CELLS] += 1.0;
            }
            let expected = (DRAWS / CELLS) as f64;
            worst = worst.max(counts.iter().map(|count| (count - expected).powi(2) / expected).sum());
        }
    }
    worst
}

/// Chance passes this about once in 10^10 tries, and there are 10^4 here.
const BY_CHANCE: f64 = 110.0;

#[test]
fn streams_under_a_power_of_two_modulus_are_not_near_copies() {
    for spec in [
        "randu",
        "urand",
        "lcg32",
        "msvc",
        "bsd",
        "drand48",
        "java",
        "nag",
        "knuth64",
        "musl",
        "glibc",
        "acorn:k=10,m=2^60",
    ] {
        let (streams, substreams) = (worst_relation(spec, |i| (i, 0)), worst_relation(spec, |i| (1, i)));
        assert!(streams < BY_CHANCE && substreams < BY_CHANCE, "{spec}: {streams}, {substreams}");
    }
}

#[test]
fn a_power_of_two_spacing_does_give_near_copies() {
    for spec in ["lcg32:stream_length=2^24", "knuth64:stream_length=2^56"] {
        assert!(worst_relation(spec, |i| (i, 0)) > 100.0 * BY_CHANCE, "{spec}");
    }
}

/// These hide their top bit, so their numbers repeat after half their period.
#[test]
fn streams_end_before_the_numbers_repeat() {
    for (spec, e) in [("ansi", 31), ("msvc", 31), ("borland", 31), ("newlib", 63)] {
        let (mut start, mut half_way) = (Generator::new(spec).unwrap(), Generator::new(spec).unwrap());
        half_way.advance_pow2(1, e).unwrap();
        assert!(start.state() != half_way.state() && (0..100).all(|_| start.raw() == half_way.raw()));
        let layout = start.layout().unwrap();
        assert!(layout.stream_length * layout.streams <= (1u64 << e).into(), "{spec}");
    }
}

#[test]
fn small_seeds_of_the_default_generator_are_distinct_and_unbiased() {
    let mut generator = Generator::default();
    let (mut states, mut firsts) = (HashSet::new(), Vec::new());
    for seed in 0..20_000 {
        generator.seed(seed).unwrap();
        firsts.push(generator.clone().u01() - 0.5);
        assert!(states.insert(generator.state()));
        generator.select(1, 0).unwrap();
        assert!(states.insert(generator.state()));
    }
    // Four standard errors each.
    assert!((firsts.iter().sum::<f64>() / 20_000.0).abs() < 0.0082);
    assert!((firsts.windows(2).map(|pair| pair[0] * pair[1]).sum::<f64>() / 20_000.0).abs() < 0.0024);
}

#[test]
fn names_pick_streams_whatever_came_before() {
    let mut generator = Generator::default();
    let mut streams = HashSet::new();
    for index in 0..10_000 {
        generator.select_name(format!("server {index}")).unwrap();
        assert!(streams.insert(generator.stream()));
    }
    let mut fresh = Generator::default();
    fresh.select_name("server 9999").unwrap();
    assert_eq!(fresh.save(), generator.save());
}

#[test]
fn lengths_in_the_spec_override_the_layout() {
    let mut generator = Generator::new("lehmer:seed=1,stream_length=1e4,substream_length=1000").unwrap();
    generator.select(1, 0).unwrap();
    assert_eq!(generator.state(), [399268537]);
    assert_eq!(generator.layout().map(|layout| (layout.streams, layout.substreams)), Ok((214748, 10)));
}

/// More handles than the process has buffers for.
#[test]
fn many_handles_in_use_at_once_stay_exact() {
    let mut expected = [0.0; 200];
    Generator::default().fill_u01(&mut expected);
    let mut handles = vec![Generator::default(); 3000];
    for u in expected {
        assert!(handles.iter_mut().all(|handle| handle.u01() == u));
    }
}

//! The exit report. Overlaps are built from known distances, so each count has one right answer.

use std::fs;

use crate::support::{Run, scratch};
use crate::{program, script};

/// Asserts that the report has each phrase, and exactly this many warnings.
#[track_caller]
fn expect(name: &'static str, text: &str, warnings: usize, phrases: &[&str]) -> String {
    let (spec, text) = text.split_once('|').unwrap_or(("", text));
    let report = program(name).arg(text).env("SIMRNG_REPORT", "1").env("SIMRNG_RAND", spec).succeed().stderr;
    for phrase in phrases {
        assert!(report.contains(phrase), "{text}: no {phrase:?} in\n{report}");
    }
    assert_eq!(report.matches("WARNING: ").count(), warnings, "{text}:\n{report}");
    report
}

fn after(multiplier: u64, seed: u64, steps: usize) -> u64 {
    (0..steps).fold(seed, |x, _| x * multiplier % 2147483647)
}

#[test]
fn a_clean_run_gives_seeds_and_draws() {
    let facts = [
        "lehmer:a=48271",
        "PlantSeeds(1)",
        "stream 0: 7 draws, first from 1\n",
        "stream 2: 1 draw, first from 525555625",
        "All clear",
    ];
    let report =
        expect("rngs_script", "test;select 0;plant 1;skip 3;select 2;skip 1;select 0;skip 4", 0, &facts);
    assert!(!report.contains("replay"));
    expect(
        "rngstream_script",
        "create a \"b\"\n;prec 1;skip 5;next;skip 2",
        0,
        &["stream \"a \\\"b\\\"\\n\": 7 draws"],
    );
    expect(
        "rand_script",
        "atexit;skip 3000;srand 9;skip 4",
        0,
        &["rand: mrg32k3a, 3005 draws", "seed 1: 3000 draws", "seed 9: 5 draws"],
    );
    expect("rngs_script", "", 0, &["No call reached simrng"]);
    assert_eq!(script("rngs_script", "put -1;select 300;random").stderr, "");
}

#[test]
fn a_stream_that_runs_into_the_next() {
    let text = "plant 1;skip 8368782;select 1;skip";
    expect(
        "rngs_script",
        &format!("{text} 5000"),
        1,
        &["stream 0 (from 1) ran into stream 1 (from 22925) after 8367782 draws: 1000 values overlap"],
    );
    expect("rngs_script", &format!("{text} 300"), 1, &["300 values overlap"]);
    expect("rngs_script", &format!("{text} 0"), 0, &["ran 1000 draws past its 8367782 into stream 1"]);
    expect("rngs_script", "plant 1;skip 8367782;select 1;skip 9", 0, &["All clear"]);
}

#[test]
fn hand_picked_seeds_that_overlap() {
    let near = after(48271, 12345, 700);
    expect(
        "rngs_script",
        &format!("put {near};skip 1000;put 12345;skip 1000"),
        1,
        &["after 700 draws: 300 values overlap"],
    );
    expect("rngs_script", &format!("put {near};skip 1000;put 12345;skip 700"), 0, &[]);
    expect(
        "rngs_script",
        "plant 1;select 1;put 77;skip 10;select 2;put 77;skip 20",
        1,
        &["same state: 10 values overlap"],
    );
    // Streams kept by hand, swapped in and out around each draw.
    let swapping = format!(
        "put 12345;keep 0;put {near};keep 1;repeat 20000;restore 0;skip 1;keep 0;restore 1;skip 1;keep 1"
    );
    expect("rngs_script", &swapping, 1, &["after 700 draws: 19300 values overlap"]);

    expect(
        "rngstream_script",
        "create a;skip 1000;create b;advance -127 400;skip 1000",
        1,
        &["after 400 draws: 600 values overlap"],
    );
    let shifted = "create a;skip 10;create b;seed 3023790853 3023790853 3385359573 2478282264 1655725443 2057415812;prec 1;skip 2";
    expect("rngstream_script", shifted, 1, &["after 3 draws: 4 values overlap"]);
    expect(
        "rngstream_script",
        "create;seed 1 2 3 4 5 6;skip 9;create;seed 1 2 3 4 5 6;skip 8",
        1,
        &["8 values overlap"],
    );
    expect(
        "rngstream_script",
        "create;skip 1100;resetstream;advance 10 0;skip 1100",
        1,
        &["76 values overlap"],
    );
    // These lie at one place of the chart, which is smaller than the cycle: 4294967086 · 2147472221 steps apart.
    if size_of::<std::ffi::c_long>() == 8 {
        expect(
            "rngstream_script",
            &format!("create a;skip 9;create b;advance -127 {};skip 9", 4294967086u64 * 2147472221),
            0,
            &[],
        );
    }

    let msvc = (0..50).fold(1u32, |x, _| x.wrapping_mul(214013).wrapping_add(2531011));
    expect(
        "rand_script",
        &format!("msvc|skip 80;srand {msvc};skip 80"),
        1,
        &["after 50 draws: 30 values overlap"],
    );
    // The top bit of its state never reaches the output.
    expect("rand_script", "msvc|skip 80;srand 2147483649;skip 70", 1, &["70 values overlap"]);
    expect(
        "rand_script",
        "glibc|srand 0;skip 5;srand 1;skip 6;srand 2;skip 1",
        1,
        &["5 values overlap", "not compared"],
    );
}

#[test]
fn replays_are_not_faults() {
    let replayed = "replayed 1 time, as common random numbers";
    expect("rngs_script", "repeat 2;plant 5;select 3;skip 100", 0, &[replayed]);
    expect("rngs_script", "skip 40;keep 0;skip 100;restore 0;skip 150", 0, &[replayed]);
    expect("rngstream_script", "create;repeat 500;skip 30;resetsub;skip 40;next", 0, &["replayed 500 times"]);
    expect("rngstream_script", "create;skip 9;copy;skip 9;paste;skip 9", 0, &[replayed]);
    expect("rngstream_script", "create;skip 9;advance 0 -4;skip 9", 0, &[replayed]);
    expect("rngstream_script", "repeat 2;package 1 2 3 4 5 6;create;skip 9;delete", 0, &[replayed]);
    expect("rand_script", "repeat 2;srand 7;skip 100", 0, &[replayed]);
}

#[test]
fn too_much_of_the_period() {
    expect(
        "rand_script",
        "lehmer:a=3,m=401|skip 450",
        1,
        &["went round the whole period of 400: its last 50 values"],
    );
    expect("rand_script", "lehmer:a=3,m=401|skip 100", 1, &["25.0% of the period"]);
    expect("rand_script", "lehmer:a=3,m=401|skip 3", 0, &[]);
    expect("rng_script", "skip 21474837", 1, &["1.0% of the period of 2147483646"]);
}

#[test]
fn the_traps_of_select_stream() {
    expect("rngs_script", "put 42;skip 3;select 1;skip 3", 1, &["the seed 42 given to PutSeed was lost"]);
    let report = expect("rngs_script", "skip 5;select 7;select 0;skip 5", 1, &["stream 0 lost its place"]);
    assert!(!report.contains("on purpose"));
    expect(
        "rngs_script",
        "select 1;skip 1;select 257;select -1",
        1,
        &["SelectStream(257) wrapped round to stream 1", "2 calls"],
    );
}

#[test]
fn clock_seeds() {
    let finished = program("rngs_script").arg("put -1;get;random").env("SIMRNG_REPORT", "1").succeed();
    let seed = finished.stdout.split(' ').next().unwrap();
    assert!(
        finished.stderr.contains(&format!("PutSeed({seed}), from the clock"))
            && !finished.stderr.contains("WARNING")
    );
    expect("rand_script", "srand now;rand", 0, &["from the clock"]);
    for (name, text) in
        [("rand_script", "repeat 50;srand now;rand"), ("rngs_script", "repeat 50;put -1;random")]
    {
        assert!(!expect(name, text, 1, &["reseeded from the clock 50 times"]).contains("on purpose"));
    }
}

#[test]
fn forked_children() {
    let (parent, child) =
        ("1 forked child drew without reseeding", "this forked child took 4 draws without reseeding");
    for (name, start) in [("rand_script", ""), ("rngs_script", ""), ("rngstream_script", "create;")] {
        expect(name, &format!("{start}skip 3;fork;skip 4;join;skip 2"), 2, &[parent, child, "5 draws"]);
        expect(
            name,
            &format!("{start}fork;skip 4;vanish;fork;skip 4;vanish;skip 1"),
            1,
            &["2 forked children"],
        );
        assert_eq!(
            expect(name, &format!("{start}skip 3;fork;join"), 0, &[]).matches("report on process").count(),
            1
        );
    }
    expect("rand_script", "skip 3;fork;srand 2;skip 4;join", 0, &["a forked child", "seed 2: 4 draws"]);
    expect("rngs_script", "skip 3;fork;put 2;skip 4;join", 0, &["a forked child"]);
    expect(
        "rand_script",
        "srand 8;skip 3;fork;srand 8;skip 4;join",
        1,
        &["repeated 3 values of its parent's"],
    );
}

#[test]
fn memory_is_bounded_however_often_a_program_reseeds() {
    for (name, body) in [
        ("rngs_script", "put $;skip 1;keep 0"),
        ("rand_script", "srand $;skip 1"),
        ("rngstream_script", "create;skip 1;delete"),
    ] {
        let peak = |seeds: u32| {
            let run = program(name)
                .arg(format!("repeat {seeds};{body};memory"))
                .env("SIMRNG_REPORT", "1")
                .succeed();
            assert!(
                run.stderr.contains("only the first 10000 runs were compared")
                    && run.stderr.lines().count() < 400
            );
            run.stdout.split_whitespace().last().unwrap().parse::<u64>().unwrap()
        };
        assert!(peak(200_000) < peak(20_000) + 1000, "{name}");
    }
}

#[test]
fn on_demand_and_to_a_file() {
    let both =
        program("rngs_script").arg("put 42;skip 3;select 1;report").env("SIMRNG_REPORT", "1").succeed();
    assert!(both.stdout == both.stderr && both.stdout.contains("was lost"));
    let asked = script("rngs_script", "report;skip 9;record;skip 3;report");
    assert!(
        asked.stdout.contains("not recording")
            && asked.stdout.contains("stream 0: 3 draws")
            && asked.stderr.is_empty()
    );

    let folder = scratch("report-file");
    let run = |path: &str| {
        program("rand_script")
            .arg("chdir;rand")
            .current_dir(&folder)
            .env("SIMRNG_REPORT", path)
            .succeed()
            .stderr
    };
    assert_eq!([run("my report"), run("my report"), run("0")], ["", "", ""]);
    assert_eq!(fs::read_to_string(folder.join("my report")).unwrap().matches("seed 1: 1 draw\n").count(), 2);
    let fallback = run("missing/report");
    assert!(fallback.contains("cannot write the report") && fallback.contains("seed 1: 1 draw"));
}

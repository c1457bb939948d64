//! The exit report. Overlaps are built from known distances, so each count has one right answer.

use std::fs;

use crate::support::{Run, is_for_another_system, own_name, scratch};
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
    // These have one discrete logarithm, which repeats within the cycle: 4294967086 · 2147472221 steps apart.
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
    expect("rand_script", "glibc|srand 0;skip 5;srand 1;skip 6;srand 2;skip 1", 1, &["5 values overlap"]);
}

#[test]
fn runs_that_are_numbered_by_their_seeds() {
    let runs =
        |call: &str| (1..=5).map(|seed| format!("{call} {seed};skip 50")).collect::<Vec<_>>().join(";");
    expect(
        "rngs_script",
        &runs("put"),
        1,
        &["stream 0 (from 1) and the runs seeded after it are not independent"],
    );
    expect("rand_script", &format!("msvc|{}", runs("srand")), 1, &["equal steps"]);
    expect("rand_script", &runs("srand"), 0, &["All clear"]);
}

#[test]
fn replays_are_not_faults() {
    let replayed = "replayed 1 time, as common random numbers";
    expect("rngs_script", "repeat 2;plant 5;select 3;skip 100", 0, &[replayed]);
    expect("rngs_script", "skip 40;keep 0;skip 100;restore 0;skip 150", 0, &[replayed]);
    expect("rngstream_script", "create;repeat 500;skip 30;resetsub;skip 40;next", 0, &["replayed 500 times"]);
    expect("rngstream_script", "create g;advance 0 5;skip 1;resetstream;skip 10", 0, &[replayed]);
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
fn handles() {
    let short = "new lehmer:stream_length=152917";
    let two_streams = format!("{short};skip 200000;pick 1;{short};select 1;skip 200000");
    expect(
        "handle_script",
        &two_streams,
        1,
        &["stream 0 ran into stream 1 after 152917 draws: 47083 values overlap"],
    );
    expect("handle_script", &two_streams.replace(";skip", ";reset;skip"), 1, &["47083 values overlap"]);
    expect("handle_script", "new;skip 3;fill 900;pick 1;new;select 1;skip 5", 0, &["908 draws", "All clear"]);
    expect(
        "handle_script",
        "new;skip 3;pick 1;new;skip 5",
        1,
        &["start at the same state: 3 values overlap"],
    );
    for again in ["reset", "new", "pick 1;new;anti", "select 0"] {
        expect(
            "handle_script",
            &format!("new;skip 30;{again};skip 30"),
            0,
            &["replayed 1 time", "All clear"],
        );
    }
    expect("handle_script", "new;pick 1;clone 0;skip 9;pick 0;skip 9", 0, &["replayed 1 time"]);
    expect("handle_script", "new;pick 1;clone 0;thread;pick 0;skip 9", 1, &["start at the same state"]);
    expect("handle_script", "new;skip 500;thread", 1, &["several threads drew from one handle"]);
    expect(
        "handle_script",
        "new;skip 500;repeat 2;fork;skip 1;vanish",
        1,
        &["2 forked children drew without"],
    );
    expect("handle_script", "new;repeat 2;fork;select $;skip 1;vanish", 0, &["gave no report"]);
}

#[test]
fn what_could_not_be_judged_is_never_all_clear() {
    let doubts = |name, text, warnings, phrase| {
        assert!(!expect(name, text, warnings, &[phrase]).contains("All clear"), "{text}");
    };
    doubts("rngstream_script", "create", 0, "1 call created a stream that was never drawn from");
    doubts("rand_script", "srand 4", 0, "drew nothing from it");
    doubts(
        "rand_script",
        "skip 1;fork;srand 2;skip 1;vanish",
        0,
        "1 forked child drew numbers and gave no report",
    );
    doubts("rand_script", "skip 1;fork;srand 2;skip 1;join", 0, "simrng run compares all processes");
    doubts("rand_script", "repeat 3;fork;srand 2;skip 1;vanish", 1, "children seeded themselves alike");
    doubts("rand_script", "repeat 10001;srand $;skip 1", 0, "only the first 10000 runs");
    doubts("any_script", "use rngstream;skip 1;use rngstream;skip 9;use rand;skip 5", 1, "5 values overlap");

    let rank = |split| {
        let settings = [("SIMRNG_REPORT", "1"), ("PMI_RANK", "3"), ("SIMRNG_SPLIT", split)];
        program("rand_script").arg("rand").envs(settings).succeed().stderr
    };
    assert!(rank("").contains("the other ranks may have drawn the same") && !rank("").contains("All clear"));
    assert!(rank("ranks").contains(", rank 3\n") && rank("ranks").ends_with("All clear.\n"));
}

#[test]
fn the_traps_of_the_copied_files() {
    let lcgrand = "use lcgrand;skip 100500";
    expect("any_script", lcgrand, 0, &["stream 3 ran 500 draws past its 100000 into stream 4"]);
    expect("any_script", "use ran1;seed -42;skip 5", 1, &["the positive seed 42, which ran1 ignores"]);
    expect("any_script", "use ran2;seed -42;skip 5", 1, &["began with an empty table"]);
    expect("any_script", "use ran3;seed -42;skip 5", 0, &["All clear"]);
    expect(
        "any_script",
        "use ran1;skip 5;seed -42;skip 5",
        1,
        &["idum was not as the last call had left it"],
    );
    expect("any_script", "use ran0;seed 123459876;skip 5", 1, &["gives one value for ever"]);
    expect("any_script", "use drand48;repeat 200;seed $;skip 1", 1, &["200 seedings gave only 200 draws"]);

    let unseeded = program("any_script").arg("use random_number;draw").env("SIMRNG_REPORT", "1").succeed();
    let (_, seed) = unseeded.stderr.split_once("PUT=[").unwrap();
    let (seed, rest) = seed.split_once(']').unwrap();
    assert!(rest.contains("from the system's entropy"));
    let repeated = script("any_script", &format!("use random_number;put {};draw", seed.replace(',', "")));
    assert_eq!(repeated.stdout, unseeded.stdout);
    assert_ne!(script("any_script", "use random_number;draw").stdout, unseeded.stdout);
}

#[test]
fn as_json() {
    let settings = [("SIMRNG_REPORT", "1"), ("SIMRNG_REPORT_FORMAT", " JSON")];
    let text = "create a\\\"\u{1};skip 7;create;seed 12345 12345 12345 12345 12345 12345;skip 2";
    let line = program("rngstream_script").arg(text).envs(settings).succeed().stderr;
    let report: serde_json::Value = serde_json::from_str(&line).unwrap();
    assert_eq!(line.lines().count(), 1);
    assert_eq!([&report["verdict"], &report["warnings"][0]["kind"]], ["warnings", "shared_stream"]);
    let library = &report["libraries"][0];
    assert!(
        library["name"] == "RngStreams" && library["draws"] == 9 && library["runs"][0]["steps"] == 7,
        "{line}"
    );
    assert_eq!(library["runs"][1]["start"], format!("mrg32k3a:state={}", ["12345"; 6].join("/")));
}

#[test]
fn memory_is_bounded_however_often_a_program_reseeds() {
    for (name, body) in [
        ("rngs_script", "put $;skip 1;keep 0"),
        ("rand_script", "srand $;skip 1"),
        ("rngstream_script", "create;skip 1;delete"),
        ("handle_script", "new;select $;skip 1"),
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

    let folder = scratch(&own_name("report-file"));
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

#[test]
fn a_held_state_that_is_seeded_anew_for_each_draw() {
    for name in ["rand_r", "erand48", "ran0"] {
        let seeds = |count| (1..=count).map(|seed| format!(";seed {seed};skip 2")).collect::<String>();
        expect("any_script", &format!("use {name}{}", seeds(100)), 1, &["100 seedings gave only 200 draws"]);
        expect("any_script", &format!("use {name}{}", seeds(4)), 0, &["All clear"]);
        // Copying the state out and back is no seeding.
        expect(
            "any_script",
            &format!("use {name};seed 1{}", ";skip 1;keep;back".repeat(200)),
            0,
            &["All clear"],
        );
    }
}

#[test]
fn rand_r_is_counted_in_values() {
    let text = format!("use rand_r{}", ";seed 42;skip 4".repeat(3));
    expect("any_script", &text, 1, &["gave the same 4 values each time"]);
    // A value takes three steps in glibc, and one in musl, the only other system that these run on.
    let steps = if cfg!(target_env = "gnu") && !is_for_another_system() { 3 } else { 1 };
    let near = (0..steps * 70).fold(42u32, |x, _| x.wrapping_mul(1_103_515_245).wrapping_add(12345));
    let text = format!("use rand_r;seed {near};skip 500;seed 42;skip 100");
    expect("any_script", &text, 1, &["after 70 draws: 30 values overlap"]);
}

#[test]
fn fortran_threads_that_race_for_their_states() {
    let racing = "use random_number;seed 5;threads 2 9";
    expect("any_script", racing, 1, &["in the order of their first calls", "Set SIMRNG_SPLIT=threads."]);
    expect("any_script", "use random_number;skip 1;seed 5;skip 1;threads 1 9", 0, &["All clear"]);
    let split =
        program("any_script").arg(racing).env("SIMRNG_REPORT", "1").env("SIMRNG_SPLIT", "threads").succeed();
    assert!(split.stderr.ends_with("All clear.\n"), "{}", split.stderr);
}

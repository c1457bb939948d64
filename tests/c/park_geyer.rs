//! `rng.h` and `rngs.h`, to the bit and to the printed character.

use crate::support::Run;
use crate::{program, rows, script};

const PROMPT: &str = "\nEnter a positive integer seed (9 digits or less) >> ";
const AGAIN: &str = "\nInput out of range ... try again\n";

#[test]
fn every_row_of_the_originals() {
    for row in rows(include_str!("../vectors/rngs.tsv")) {
        assert_eq!(script("rngs_script", row[0]).stdout.trim_end(), row[1], "{}", row[0]);
        if row[2] == "both" {
            assert_eq!(script("rng_script", row[0]).stdout.trim_end(), row[1], "{}", row[0]);
        }
        let recorded = program("rngs_script").arg(row[0]).env("SIMRNG_REPORT", "1").succeed();
        assert_eq!(recorded.stdout.trim_end(), row[1], "the report changed {}", row[0]);
    }
}

#[test]
fn self_tests_print_and_leave_what_the_originals_do() {
    let rng = script("rng_script", "get;test;getnull;get").stdout;
    assert_eq!(rng, "123456789 \n The implementation of Random is correct\n399268537 ");
    let rngs = script("rngs_script", "select 9;test;get;select 0;get").stdout;
    assert_eq!(rngs, "\n The implementation of rngs.c is correct.\n\n22925 1 ");
}

#[test]
fn the_prompt() {
    let answer = |text: &str, input: &str| program("rngs_script").arg(text).given(input);
    assert_eq!(answer("put 0;get;rest", " 42 left\n").stdout, format!("{PROMPT}42  left\n"));
    assert_eq!(answer("plant 2147483647;select 1;get", "1").stdout, format!("{PROMPT}22925 "));
    let refused = answer("put 0;get", "0 -3 2147483647 99999999999999999999 abc - 7\n");
    assert_eq!(refused.stdout, format!("{}{PROMPT}7 ", format!("{PROMPT}{AGAIN}").repeat(6)));

    let ended = answer("put 5;put 0;plant 0;get", "");
    assert_eq!((ended.code, ended.stdout), (Some(0), format!("{PROMPT}{PROMPT}5 ")));
    assert!(ended.stderr.contains("the input ended"));
}

#[test]
fn a_negative_seed_is_the_clock() {
    let now = || std::time::UNIX_EPOCH.elapsed().unwrap().as_secs() % 2147483647;
    let (before, seed, after) = (now(), script("rng_script", "put -1;get").stdout, now());
    // libc's clock can lag by a tick.
    assert!((before - 1..=after).contains(&seed.trim().parse().unwrap()));
}

#[test]
fn other_multipliers() {
    let text = "put 1;skip 10000;get;test;plant 1;select 1;get";
    let expected = "1043618065 \n The implementation of rngs.c is correct.\n\n22925 ";
    assert_eq!(program("rngs_script").arg(text).env("SIMRNG_MULTIPLIER", " 7^5 ").succeed().stdout, expected);
    assert_eq!(script("rngs_script", &format!("multiplier 16807;{text}")).stdout, expected);
    let large = (0..10000).fold(1u64, |x, _| x * 1343714438 % 2147483647);
    assert_eq!(
        script("rngs_script", "multiplier 1343714438;put 1;skip 10000;get").stdout,
        format!("{large} ")
    );

    let refused = script("rngs_script", "multiplier 4;multiplier -1;put 1;skip 1;get");
    assert!(refused.stdout == "48271 " && refused.stderr.contains("\"4\" is not a full-period multiplier"));
    for value in ["16", "16807x", "2^31"] {
        let stopped = program("rngs_script").arg("random").env("SIMRNG_MULTIPLIER", value).finish();
        assert_eq!((stopped.code, stopped.stdout.as_str()), (Some(2), ""), "{value}");
        assert!(stopped.stderr.contains("SIMRNG_MULTIPLIER") && stopped.stderr.contains("48271, 16807"));
    }
}

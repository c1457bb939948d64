//! One script for every binding. A driver reads a command a line and answers each with a line: a
//! value, `ok`, or `error` and the message. A fill shows its last five values.
//!
//! The right answers come from the Rust API, which no binding goes through, and from the vectors.

use std::process::Command;
use std::str::FromStr;

use simrng::{Generator, Result};

use crate::support::Run;
use crate::{agree, vectors};

/// Every call, and a refusal from each that can refuse. A `save` follows refusals, to show that they
/// changed nothing.
const TOUR: &str = "version;spec;state;u01;raw;bits32;bits64;u01f;int -5 2000000000;\
    int -9007199254740992 9007199254740992;uniform -2.5 7;exponential 3;normal 10 0.25;\
    fill_raw 7;fill_u01 1001;fill_u01f 9;fill_int 9 -3 4000000000;fill_uniform 9 1 2;\
    fill_exponential 9 0.5;fill_normal 9 -1 4;fill_u01 0;save;\
    seed 18446744073709551615;state;select 12000000000000000000 3000000000;where;u01;\
    next_substream;where;u01;u01;reset_substream;u01;reset_stream;where;u01;\
    select_name queue;where;select_name Göteborg 東;where;\
    advance 9223372036854775807;u01;advance -9223372036854775807;u01;advance_pow2 -3 200;u01;\
    antithetic 1;u01;normal 0 1;threads 2;copy;fill_u01 600000;save;antithetic 0;u01;\
    set_state 4294967086 2147483648 3 4294944442 2147483649 6;state;u01;\
    set_state 1 2 3 4 4294944443 6;set_state 1 2;select 0 9223372036854775808;int 2 1;uniform 2 1;\
    exponential 0;normal 0 -1;fill_int 3 2 1;fill_uniform 3 2 1;fill_exponential 3 -1;\
    fill_normal 3 0 -1;threads 1025;new lehmr;new minstd;load simrng1 mrg32k3a;save;\
    new knuth64;set_state 18446744073709551614;state;raw;fill_raw 5;save;\
    new mt19937;u01;state;save;\
    new lehmer:a=16807,seed=7;spec;seed 0;select 1000 0;select_name queue;save;\
    new lcg:a=6,c=1,m=16;advance -1;advance_pow2 -1 2;save";

/// For languages that have 64-bit integers.
pub const WIDEST: &str = "int -9223372036854775807 9223372036854775807;\
    fill_int 5 -9223372036854775807 9223372036854775807;int 9223372036854775806 9223372036854775807";

fn shown<T: ToString>(values: &[T]) -> String {
    values.iter().map(T::to_string).collect::<Vec<_>>().join(" ")
}

struct Arguments<'a>(Vec<&'a str>);

impl Arguments<'_> {
    fn at<T: FromStr>(&self, index: usize) -> T {
        self.0[index].parse().unwrap_or_else(|_| panic!("argument {index} of {:?}", self.0))
    }
}

fn fill(g: &mut Generator, what: &str, a: &Arguments) -> Result<String> {
    let n: usize = a.at(0);
    let last = n.saturating_sub(5)..;
    let (mut words, mut integers, mut singles, mut x) = (vec![0; n], vec![0; n], vec![0.0; n], vec![0.0; n]);
    match what {
        "raw" => g.fill_raw(&mut words),
        "int" => g.fill_int(&mut integers, a.at(1), a.at(2))?,
        "u01f" => {
            g.fill_u01f(&mut singles);
            x = singles.into_iter().map(f64::from).collect();
        }
        "u01" => g.fill_u01(&mut x),
        "uniform" => g.fill_uniform(&mut x, a.at(1), a.at(2))?,
        "exponential" => g.fill_exponential(&mut x, a.at(1))?,
        "normal" => g.fill_normal(&mut x, a.at(1), a.at(2))?,
        _ => panic!("no fill_{what}"),
    }
    Ok(match what {
        "raw" => shown(&words[last]),
        "int" => shown(&integers[last]),
        _ => shown(&x[last]),
    })
}

fn change(g: &mut Generator, command: &str, rest: &str, a: &Arguments) -> Result<()> {
    match command {
        "new" => *g = Generator::new(rest)?,
        "load" => *g = Generator::load(rest)?,
        // A driver carries on with a copy, having moved or released the original.
        "copy" => {}
        "seed" => g.seed(a.at(0))?,
        "set_state" => g.set_state(&(0..a.0.len()).map(|i| a.at(i)).collect::<Vec<_>>())?,
        "select" => g.select(a.at(0), a.at(1))?,
        "select_name" => g.select_name(rest)?,
        "next_substream" => g.next_substream()?,
        "reset_substream" => g.reset_substream()?,
        "reset_stream" => g.reset_stream()?,
        "advance" => g.advance(a.at(0))?,
        "advance_pow2" => g.advance_pow2(a.at(0), a.at(1))?,
        "antithetic" => g.set_antithetic(rest == "1"),
        "threads" => g.set_threads(a.at(0))?,
        _ => panic!("no {command}"),
    }
    Ok(())
}

fn answer(g: &mut Generator, line: &str) -> Result<String> {
    let (command, rest) = line.split_once(' ').unwrap_or((line, ""));
    let a = Arguments(rest.split(' ').collect());
    Ok(match command {
        "version" => env!("CARGO_PKG_VERSION").into(),
        "simd" => simrng::simd().into(),
        "spec" => g.spec().into(),
        "save" => g.save(),
        "state" => shown(&g.state()),
        "where" => shown(&[g.stream(), g.substream()]),
        "raw" => g.raw().to_string(),
        "bits32" => g.bits32().to_string(),
        "bits64" => g.bits64().to_string(),
        "u01" => g.u01().to_string(),
        "u01f" => f64::from(g.u01f()).to_string(),
        "int" => g.int(a.at(0), a.at(1))?.to_string(),
        "uniform" => g.uniform(a.at(0), a.at(1))?.to_string(),
        "exponential" => g.exponential(a.at(0))?.to_string(),
        "normal" => g.normal(a.at(0), a.at(1))?.to_string(),
        _ => match command.strip_prefix("fill_") {
            Some(what) => fill(g, what, &a)?,
            None => change(g, command, rest, &a).map(|()| "ok".into())?,
        },
    })
}

/// The right answer to each command.
pub fn answers(commands: &[impl AsRef<str>]) -> Vec<String> {
    let mut g = Generator::default();
    let answers = commands.iter().map(|line| answer(&mut g, line.as_ref()));
    answers.map(|answer| answer.unwrap_or_else(|error| format!("error {error}"))).collect()
}

/// Runs a driver, insists on these answers, and gives them as it spelt them.
pub fn expect(driver: &mut Command, commands: &[String], expected: &[String]) -> Vec<String> {
    let finished = driver.given(&(commands.join("\n") + "\n"));
    assert!(finished.code == Some(0), "{driver:?}: {}", finished.stderr);
    let lines: Vec<String> = finished.stdout.lines().map(String::from).collect();
    for ((command, expected), line) in commands.iter().zip(expected).zip(&lines) {
        assert!(agree(line, expected), "{driver:?} answered `{command}` with\n{line}\nnot\n{expected}");
    }
    assert_eq!(lines.len(), commands.len(), "{driver:?}");
    lines
}

/// The tour, then `more`, then every row of the catalogue's vectors.
pub fn check(driver: &mut Command, more: &str) {
    let mut saved = Generator::new("mt19937:seed=9").unwrap();
    saved.advance(1000).unwrap();
    let script = format!("simd;new mrg32k3a;{TOUR};load {};raw;{more}", saved.save());
    let mut commands: Vec<String> = script.split_terminator(';').map(String::from).collect();
    let mut expected = answers(&commands);
    assert_eq!(expected.iter().filter(|answer| answer.starts_with("error ")).count(), 20);

    for row in vectors("catalogue.tsv") {
        commands.extend([format!("new {}", row[0]), format!("advance {}", row[2])]);
        commands.extend([&row[1]; 3].map(String::clone));
        expected.extend(["ok", "ok"].into_iter().chain(row[3].split(' ')).map(String::from));
    }
    expect(driver, &commands, &expected);
}

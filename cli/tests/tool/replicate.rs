//! How `run` treats a program: its input, files, signals and failures. The models are shell scripts, which
//! stand in for the library by writing its report themselves.

use std::fs;
use std::io::{Read, Write};
use std::os::unix::fs::PermissionsExt;
use std::os::unix::process::ExitStatusExt;
use std::process::{Command, Output, Stdio};

use serde_json::Value;
use tempfile::TempDir;

use crate::{assert_refused, command, each, parsed};

/// `$k` is the replication. `report RANK START STEPS` reports a run of draws.
const PRELUDE: &str = r#"#!/bin/sh
k=$SIMRNG_REPLICATION
report() {
    echo '{"process":'$$',"forked_from":null,"rank":'$1',"verdict":"incomplete","libraries":[{"name":"rand",' \
        '"generator":"'$SIMRNG_GENERATOR'","draws":1000,' \
        '"runs":[{"stream":"rand","start":"'$2'","skip":"0","steps":'$3'}]}],' \
        '"warnings":[],"unjudged":[],"elsewhere":["other processes"],"notes":[]}' >> "$SIMRNG_REPORT"
}
draw() { report null mrg32k3a 1000; }
"#;

struct Model(TempDir);

impl Model {
    fn new(script: &str) -> Self {
        let model = Self(TempDir::new().unwrap());
        // Written by a child, since a file that another thread's fork holds open for writing cannot be run.
        let mut writer = Command::new("sh");
        writer.args(["-c", "printf '%s' \"$0\" > model", &format!("{PRELUDE}{script}\n")]);
        assert!(writer.current_dir(&model.0).status().unwrap().success());
        fs::set_permissions(model.0.path().join("model"), fs::Permissions::from_mode(0o755)).unwrap();
        model
    }

    fn tool(&self, arguments: &str) -> Command {
        let mut tool = command(arguments);
        tool.current_dir(&self.0).env("HERE", self.0.path()).stdin(Stdio::null());
        tool
    }

    fn run(&self, options: &str) -> Output {
        self.tool(&format!("run {options} -- ./model")).output().unwrap()
    }

    fn given(&self, input: &str, options: &str) -> Output {
        let mut child =
            self.tool(&format!("run {options} -- ./model")).stdin(Stdio::piped()).spawn().unwrap();
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        child.wait_with_output().unwrap()
    }

    fn read(&self, path: &str) -> String {
        fs::read_to_string(self.0.path().join(path)).unwrap()
    }
}

fn stderr(output: &Output) -> String {
    String::from_utf8_lossy(&output.stderr).split_whitespace().collect::<Vec<_>>().join(" ")
}

fn mean(output: &Output) -> f64 {
    parsed(output)["results"][0]["mean"].as_f64().unwrap()
}

#[test]
fn one_run_is_the_models_own() {
    let output =
        Model::new("cat; echo $SIMRNG_GENERATOR $k; echo grumble >&2; draw; exit 7").given("in\n", "");
    assert_eq!((output.status.code(), &output.stdout[..]), (Some(7), &b"in\noriginal 0\n"[..]));
    assert!(stderr(&output).starts_with("grumble simrng report") && !stderr(&output).contains("All clear"));
    assert_eq!(Model::new("kill -SEGV $$").run("").status.signal(), Some(11));
    assert_eq!(Model::new("exec sleep 60").run("--time-limit 0.1").status.code(), Some(124));
    assert!(stderr(&Model::new("draw").run("")).contains("All clear"));
    assert!(stderr(&Model::new("").run("")).contains("nothing was checked"));
}

#[test]
fn a_signal_reaches_the_model() {
    let model = Model::new("trap 'exit 9' TERM; echo; while sleep 0.01; do :; done");
    let mut tool = model.tool("run -- ./model").spawn().unwrap();
    tool.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
    Command::new("sh").args(["-c", &format!("kill {}", tool.id())]).status().unwrap();
    assert_eq!(tool.wait().unwrap().code(), Some(9));
}

#[test]
fn overlaps_between_processes_are_counted() {
    // The Lehmer generator goes from 1 to 48271 in one step.
    let output = Model::new("report 0 lehmer:seed=1 100; report 1 lehmer:seed=48271 500").run("--json");
    let report: Value = serde_json::from_slice(&output.stderr).unwrap();
    assert_eq!(report["verdict"], "warnings");
    assert_eq!(
        each(&report["warnings"], "text"),
        ["rank 0 (rand) ran into rank 1 (rand) after 1 draws: 99 values overlap."]
    );
}

#[test]
fn ranks_that_are_numbered_by_their_seeds_are_not_cleared() {
    for (name, verdict) in
        [("drand48", "rank 0 and those after it are not independent"), ("mt19937", "All clear")]
    {
        let output = Model::new(&format!("for r in 0 1 2 3 4; do report $r {name}:seed=$r 9; done")).run("");
        assert!(stderr(&output).contains(verdict), "{output:?}");
    }
}

#[test]
fn a_comparison_sees_what_only_the_models_own_seeds_do() {
    for (untouched, warning) in [
        ("k=4; draw", None),
        ("k=80; draw", Some("\"x\" is 80.0, which is 40.9 standard deviations")),
        ("k=4; report 0 lehmer:seed=1 9; report 1 lehmer:seed=1 9", Some("drew the same numbers")),
        ("exit 5", Some("ended with status 5")),
    ] {
        let model = Model::new(&format!("if [ $k = 0 ]; then {untouched}; else draw; fi; echo x $k"));
        let summary = parsed(&model.run("--compare --replications 6 --json"));
        let texts = summary["warnings"].as_array().unwrap().iter().filter_map(Value::as_str);
        let found: Vec<&str> = texts.filter(|text| text.contains("own seeds")).collect();
        assert_eq!(found.len(), warning.iter().len(), "{summary}");
        assert!(warning.is_none_or(|warning| found[0].contains(warning)), "{summary}");
    }
}

#[test]
fn a_few_draws_may_only_be_a_seed() {
    let output =
        Model::new("draw; sed s/1000/1/g \"$SIMRNG_REPORT\" > few; cat few > \"$SIMRNG_REPORT\"").run("");
    assert!(
        stderr(&output).contains("may only seed") && !stderr(&output).contains("All clear"),
        "{output:?}"
    );
}

#[test]
fn ranks_that_are_missing_are_not_cleared() {
    for (last, verdict) in [(1, "All clear"), (2, "Not every rank")] {
        let output = Model::new(&format!("report 0 lehmer:seed=1 9; report {last} lehmer:seed=2 9")).run("");
        assert!(stderr(&output).contains(verdict), "{output:?}");
    }
}

#[test]
fn each_run_has_the_input_and_its_own_files() {
    let model = Model::new(
        "read a; read b < data; echo $k >> data; sleep 0.02; echo sum $((a + b + $(tail -n 1 data))); draw",
    );
    fs::write(model.0.path().join("data"), "10\n").unwrap();
    assert_eq!(mean(&model.given("100\n", "--replications 5 -j 5 --out runs --json")), 113.0);
    assert_eq!(model.read("data"), "10\n");
    assert_eq!(model.read("runs/original/0004/stdout"), "sum 114\n");
    assert_eq!(model.read("runs/original/0004/files/data"), "10\n4\n");
    assert_eq!(mean(&model.tool("summarize runs --results data --json").output().unwrap()), 3.0);
    assert_refused(&model.given("200\n", "--replications 5 --out runs"), "a change to the input");
}

#[test]
fn failed_runs_are_named_and_not_averaged() {
    let model = Model::new(
        "echo x $((k * k)); draw
         case $k in 3) echo error: no memory >&2; exit 1;; 4) kill -SEGV $$;; 5) sleep 60;; 6) echo y 1;; esac",
    );
    let output = model.run("--replications 7 -j 2 --time-limit 4 --json");
    let summary = parsed(&output);
    let reasons = each(&summary["groups"][0]["left_out"], "reason");
    assert_eq!(reasons.len(), 4);
    for (reason, expected) in reasons.iter().zip(["no memory", "SIGSEGV", "time limit", "another shape"]) {
        assert!(reason.as_str().unwrap().contains(expected), "{reason}");
    }
    assert_eq!((mean(&output), output.status.code()), (18.0, Some(3)));
}

#[test]
fn an_interrupted_study_resumes() {
    let model = Model::new(
        "if [ $k = 4 ] && mkdir \"$HERE/.once\"; then kill $PPID; sleep 60; fi
         echo $k >> \"$HERE/made.log\"; echo x $k; draw",
    );
    assert_eq!(model.run("--replications 5 -j 1 --out runs").status.signal(), Some(15));
    assert_eq!(mean(&model.run("--replications 6 -j 1 --out runs --json")), 3.5);
    // The first is made twice, to tell results from timings.
    assert_eq!(model.read("made.log"), "1\n2\n1\n3\n4\n5\n6\n");
}

#[test]
fn a_number_that_the_draws_do_not_decide_is_no_finding() {
    let model =
        Model::new("[ $SIMRNG_GENERATOR = original ] && slow=9000000; echo x $k; echo y $slow$$; draw");
    let output = model.run("--compare --replications 6 --json");
    let summary = parsed(&output);
    assert_eq!(each(&summary["set_aside"], "label"), ["y"]);
    assert_eq!((output.status.code(), &summary["differs"]), (Some(0), &false.into()));
}

#[test]
fn the_tasks_of_a_job_array_make_one_study() {
    let model = Model::new("[ $SIMRNG_GENERATOR = original ] && k=10$k; echo x $k; draw");
    let task = |k: u32| {
        model.tool("run --compare --out runs -- ./model").env("SIMRNG_REPLICATION", k.to_string()).spawn()
    };
    for task in (1..=6).map(task).collect::<Vec<_>>() {
        assert!(task.unwrap().wait_with_output().unwrap().status.success());
    }
    let (gathered, at_once) =
        (model.tool("summarize runs").output().unwrap(), model.run("--compare --replications 6"));
    assert_eq!((gathered.status.code(), &gathered.stdout), (Some(1), &at_once.stdout));
}

#[test]
fn what_cannot_be_studied_is_refused() {
    let model = Model::new("echo x $k");
    for (arguments, cause) in [
        ("run", "<PROGRAM>"),
        ("run -- model", "put ./ before"),
        ("run -- ./missing", "no such file"),
        ("run --generator randoo -- ./model", "did you mean randu?"),
        ("run --split thread -- ./model", "threads, forks, ranks"),
        ("run --replications 1 -- ./model", "at least 2"),
        ("run --replications 2^24 -- ./model", "1..16777215"),
        ("run --compare --replications 4 -- ./model", "at least 5"),
        ("run --time-limit soon -- ./model", "such as 90"),
        ("run --plot x.svg -- ./model", "--replications or --compare"),
        ("run --compare --share missing -- ./model", "cannot share missing"),
        ("run --compare -- ./model", "drew nothing through simrng"),
        ("run --compare -- false", "ended with status 1"),
    ] {
        assert_refused(&model.tool(arguments).output().unwrap(), cause);
    }
}

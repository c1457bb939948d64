//! For tests that build and run programs against the installed library.

#![allow(dead_code, reason = "each test crate uses its own part")]

use std::fs::{self, File};
use std::io::{Seek, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::OnceLock;

/// Lets Open MPI run as any user, with more ranks than cores, over shared memory and loopback alone.
pub const ONE_MACHINE: [(&str, &str); 9] = [
    ("OMPI_ALLOW_RUN_AS_ROOT", "1"),
    ("OMPI_ALLOW_RUN_AS_ROOT_CONFIRM", "1"),
    ("OMPI_MCA_rmaps_base_oversubscribe", "1"),
    ("PRTE_MCA_rmaps_default_mapping_policy", ":oversubscribe"),
    ("OMPI_MCA_pml", "ob1"),
    ("OMPI_MCA_btl", "^tcp,openib,ofi,uct,usnic"),
    ("OMPI_MCA_oob_tcp_if_include", "lo"),
    ("OMPI_MCA_plm_rsh_agent", "false"),
    ("OMPI_MCA_odls_base_sigkill_timeout", "0"),
];

/// The checkout.
pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().find(|folder| folder.join("Makefile").exists()).unwrap()
}

/// An empty folder for one test, kept afterwards so that a failure can be looked into.
pub fn scratch(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(env!("CARGO_CRATE_NAME")).join(name);
    let _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder).unwrap();
    folder
}

/// Whether `.ci/platforms` builds the C programs.
pub fn is_for_another_system() -> bool {
    std::env::var_os("SIMRNG_TEST_BUILD").is_some()
}

/// A name that no other running test process has. Nextest gives each test its own process, and
/// `.ci/platforms` may run beside the other tests.
pub fn own_name(name: &str) -> String {
    let system = if is_for_another_system() { "-foreign" } else { "" };
    name.to_owned() + system + &std::env::var("NEXTEST_TEST_GLOBAL_SLOT").unwrap_or_default()
}

#[derive(Debug)]
pub struct Finished {
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

pub trait Run {
    /// Runs to the end with this text on stdin.
    fn given(&mut self, input: &str) -> Finished;

    fn finish(&mut self) -> Finished {
        self.given("")
    }

    /// Runs, insists on success, and gives what was printed.
    fn succeed(&mut self) -> Finished;
}

impl Run for Command {
    fn given(&mut self, input: &str) -> Finished {
        let mut stdin = tempfile::tempfile().unwrap();
        stdin.write_all(input.as_bytes()).and_then(|()| stdin.rewind()).unwrap();
        let output = self.stdin(stdin).output().unwrap_or_else(|error| panic!("{self:?}: {error}"));
        let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
        Finished { code: output.status.code(), stdout: text(&output.stdout), stderr: text(&output.stderr) }
    }

    fn succeed(&mut self) -> Finished {
        let finished = self.finish();
        assert!(
            finished.code == Some(0),
            "{self:?} ended with {:?}\n{}{}",
            finished.code,
            finished.stdout,
            finished.stderr
        );
        finished
    }
}

/// A command that sees neither the caller's simrng settings nor cargo's library path.
pub fn command(program: impl AsRef<std::ffi::OsStr>) -> Command {
    let mut command = Command::new(program);
    let settings = ["RAND", "MULTIPLIER", "GENERATOR", "REPLICATION", "SPLIT", "REPORT", "REPORT_FORMAT"];
    let others = ["LD_LIBRARY_PATH", "MAKEFLAGS", "DESTDIR", "SLURM_PROCID"].map(String::from);
    for name in settings.map(|name| format!("SIMRNG_{name}")).into_iter().chain(others) {
        command.env_remove(name);
    }
    command
}

/// Runs make in the checkout, one test at a time.
pub fn make(arguments: &[&str]) -> Finished {
    let lock = File::create(Path::new(env!("CARGO_TARGET_TMPDIR")).join("make.lock")).unwrap();
    lock.lock().unwrap();
    command("make").current_dir(root()).args(arguments).succeed()
}

/// A prefix with the release libraries and headers in it.
pub fn installed() -> &'static Path {
    static PREFIX: OnceLock<PathBuf> = OnceLock::new();
    PREFIX.get_or_init(|| {
        let prefix = scratch(&own_name("prefix"));
        make(&["install-lib", &format!("PREFIX={}", prefix.display())]);
        prefix
    })
}

/// pkg-config's answer for the installed library.
pub fn pkg_config(arguments: &[&str]) -> Vec<String> {
    let answer = command("pkg-config")
        .env("PKG_CONFIG_PATH", installed().join("lib/pkgconfig"))
        .args(arguments)
        .succeed();
    answer.stdout.split_whitespace().map(String::from).collect()
}

/// A compiler with warnings as errors and the installed headers.
pub fn compiler(name: &str) -> Command {
    let mut compiler = command(name);
    compiler.args(["-O2", "-Wall", "-Wextra", "-Werror"]);
    compiler.args(
        ["include", "include/simrng"].map(|folder| format!("-I{}", installed().join(folder).display())),
    );
    compiler
}

/// What links the installed shared library, and finds it at run time.
pub fn link_flags() -> [String; 3] {
    let lib = installed().join("lib");
    [format!("-L{}", lib.display()), format!("-Wl,-rpath,{}", lib.display()), "-lsimrng".into()]
}

/// Whether `probe` succeeds. If not, says that `what` is skipped, or fails if `SIMRNG_NO_SKIP` is set.
pub fn have(what: &str, probe: &[&str]) -> bool {
    let status = command(probe[0]).args(&probe[1..]).stdout(Stdio::null()).stderr(Stdio::null()).status();
    let present = status.is_ok_and(|status| status.success());
    if !present {
        let reason = format!("{what}: `{}` does not work here", probe.join(" "));
        assert!(std::env::var_os("SIMRNG_NO_SKIP").is_none(), "cannot test {reason}");
        #[allow(clippy::explicit_write, reason = "the test harness would hide `eprintln!`")]
        writeln!(std::io::stderr(), "SKIPPED {reason}").unwrap();
    }
    present
}

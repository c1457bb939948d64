//! The model's command line, and the environment that puts simrng behind it.

use std::ffi::{OsStr, OsString};
use std::path::{Component, Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};

use super::record::Ending;
use super::{libraries, os, symbols};
use crate::terminal::quoted;

/// In place of a spec: each library's own generator.
pub const ORIGINAL: &str = "original";
/// How long a program that is asked to stop has before it is made to.
pub const GRACE: Duration = Duration::from_secs(2);

/// The numbers that one run gets.
#[derive(Clone, Copy)]
pub struct Setting<'a> {
    pub generator: &'a str,
    pub replication: u64,
}

pub struct Program {
    /// Absolute, so that it can be run from any folder.
    pub path: PathBuf,
    pub arguments: Vec<OsString>,
    pub split: Option<String>,
    libraries: Vec<PathBuf>,
}

fn locate(name: &OsStr) -> Result<PathBuf> {
    let (path, shown) = (Path::new(name), quoted(&name.to_string_lossy()));
    let runnable = |path: &Path| {
        let mut suffixed = path.as_os_str().to_owned();
        suffixed.push(std::env::consts::EXE_SUFFIX);
        [path.to_owned(), suffixed.into()].into_iter().find(|path| os::is_executable(path))
    };
    if path.components().count() > 1 {
        let fault = if path.exists() { "it is not an executable file" } else { "there is no such file" };
        return Ok(std::path::absolute(
            runnable(path).with_context(|| format!("cannot run {shown}: {fault}"))?,
        )?);
    }
    let folders = std::env::var_os("PATH").unwrap_or_default();
    let found = std::env::split_paths(&folders).find_map(|folder| runnable(&folder.join(name)));
    let hint = if runnable(path).is_some() { "; put ./ before the name of one in this folder" } else { "" };
    Ok(std::path::absolute(found.with_context(|| format!("cannot find the program {shown}{hint}"))?)?)
}

/// How long to sleep before looking at a program again: little for quick ones, at little cost for slow ones.
pub fn pause(since: Instant) -> Duration {
    (since.elapsed() / 20).clamp(Duration::from_micros(200), Duration::from_millis(20))
}

impl Program {
    pub fn new(words: &[OsString], split: Option<String>) -> Result<Self> {
        let (name, arguments) = words.split_first().context("name the program to run")?;
        Ok(Self { path: locate(name)?, arguments: arguments.to_vec(), split, libraries: libraries::find()? })
    }

    /// The arguments that are, or may become, the names of files.
    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        self.arguments.iter().map(|word| {
            let option =
                word.to_str().and_then(|text| text.split_once('=')).filter(|_| !Path::new(word).exists());
            option.map_or(Path::new(word), |(_, value)| Path::new(value))
        })
    }

    /// The program, and the files that its arguments name, as in `mpirun ./model`.
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        [self.path.as_path()].into_iter().chain(self.paths().filter(|path| path.is_file()))
    }

    pub fn out_of_reach(&self) -> Vec<String> {
        let programs = self.files().filter(|path| os::is_executable(path));
        let is_batch = |ending: &OsStr| ["bat", "cmd"].iter().any(|known| ending.eq_ignore_ascii_case(known));
        let batch = (cfg!(windows) && self.path.extension().is_some_and(is_batch))
            .then(|| "A batch file may start programs that are not linked with simrng.".to_owned());
        programs.flat_map(symbols::out_of_reach).chain(batch).collect()
    }

    /// Each process of the command appends its report to `reports`. It runs in `folder`, if there is one.
    pub fn command(&self, setting: Setting, reports: &Path, folder: Option<&Path>) -> Command {
        let mut command = Command::new(&self.path);
        for word in &self.arguments {
            let leaves = Path::new(word).components().any(|part| part == Component::ParentDir);
            let anchored = (leaves && folder.is_some()).then(|| std::fs::canonicalize(word).ok()).flatten();
            command.arg(anchored.as_deref().map_or(word.as_os_str(), Path::as_os_str));
        }
        if let Some(folder) = folder {
            command.current_dir(folder).env("PWD", folder);
            // A relinked model may find its libraries by a relative path.
            if let Some(folders) = std::env::var_os("LD_LIBRARY_PATH") {
                let absolute =
                    std::env::split_paths(&folders).filter_map(|folder| std::path::absolute(folder).ok());
                command.env("LD_LIBRARY_PATH", std::env::join_paths(absolute).unwrap_or(folders));
            }
        }
        command.env("SIMRNG_GENERATOR", setting.generator).env_remove("SIMRNG_RAND");
        command.env("SIMRNG_REPLICATION", setting.replication.to_string());
        command.env("SIMRNG_REPORT", reports).env("SIMRNG_REPORT_FORMAT", "json");
        command.envs(self.split.iter().map(|split| ("SIMRNG_SPLIT", split)));
        os::preload(&mut command, &self.libraries);
        command
    }

    /// Why a model that was not relinked stays out of reach, if it does.
    pub fn no_preload(&self) -> Option<String> {
        self.libraries.is_empty().then(libraries::absence)
    }

    pub fn cannot_run(&self) -> String {
        format!("cannot run {}", self.path.display())
    }

    /// Runs once in this folder, with this process's input, output and signals.
    pub fn stand_in(&self, setting: Setting, reports: &Path, limit: Option<Duration>) -> Result<Ending> {
        let mut signals = os::Signals::catch()?;
        let mut child = self.command(setting, reports, None).spawn().with_context(|| self.cannot_run())?;
        let (started, mut overdue) = (Instant::now(), None);
        loop {
            if let Some(status) = child.try_wait()? {
                return Ok(Ending::new(status, overdue));
            }
            signals.forward(&child);
            if let Some(limit) = limit.filter(|&limit| started.elapsed() > limit) {
                let force = started.elapsed() > limit + GRACE;
                if overdue.replace(limit).is_none() || force {
                    os::stop(&mut child, force);
                }
            }
            std::thread::sleep(pause(started));
        }
    }
}

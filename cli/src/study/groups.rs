//! The runs under one generator: those that `simrng run` kept, or a folder of outputs from anywhere.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use crate::model::{ORIGINAL, Store, Turn, is_store, stdout_in, written_in};

/// The endings of files that lie among a cluster's outputs without being any.
const BYSTANDERS: [&str; 5] = ["err", "stderr", "sh", "sbatch", "slurm"];

pub struct Run {
    pub name: String,
    pub output: PathBuf,
    /// The folder with its record, if `simrng run` made it.
    pub kept: Option<PathBuf>,
}

pub struct Group {
    pub name: String,
    pub runs: Vec<Run>,
    /// Replication 1 made again.
    pub repeat: Option<Run>,
    /// The model on its own seeds.
    pub untouched: Option<Run>,
    /// Generators in the program that simrng cannot reach.
    pub out_of_reach: Vec<String>,
    /// Replications below the last one that were never begun.
    pub missing: u64,
}

fn entries(folder: &Path) -> Result<Vec<PathBuf>> {
    let listing =
        fs::read_dir(folder).with_context(|| format!("cannot list the folder {}", folder.display()))?;
    let visible = listing.flatten().filter(|entry| !entry.file_name().to_string_lossy().starts_with('.'));
    let mut paths: Vec<PathBuf> = visible.map(|entry| entry.path()).collect();
    // Shorter names first puts run-9 before run-10.
    paths.sort_by(|a, b| (a.as_os_str().len(), a).cmp(&(b.as_os_str().len(), b)));
    Ok(paths)
}

impl Group {
    /// `results` names a file that each run wrote, to be read in place of what it printed.
    pub fn of_store(store: &Store, turns: &[Turn], results: Option<&Path>) -> Self {
        let run = |&turn: &Turn| {
            let place = store.place(turn);
            let output = results.map_or_else(|| stdout_in(&place), |name| written_in(&place).join(name));
            Run { name: turn.replication().to_string(), output, kept: Some(place) }
        };
        let numbers = || turns.iter().map(|turn| turn.replication()).filter(|&number| number > 0);
        Self {
            name: store.generator.clone(),
            runs: turns.iter().map(run).collect(),
            repeat: Some(run(&Turn::Repeat)).filter(|run| run.output.exists()),
            untouched: store.place(Turn::Untouched).exists().then(|| run(&Turn::Untouched)),
            out_of_reach: store.out_of_reach.clone(),
            missing: numbers().max().unwrap_or(0) - numbers().count() as u64,
        }
    }

    /// One group, or one for each generator if the folder was the `--out` of `simrng run`.
    pub fn in_folder(folder: &Path, results: Option<&Path>) -> Result<Vec<Self>> {
        let entries = if is_store(folder) { vec![folder.to_owned()] } else { entries(folder)? };
        let mut stores = entries
            .iter()
            .filter(|path| is_store(path))
            .map(|path| Store::open(path))
            .collect::<Result<Vec<_>>>()?;
        stores.sort_by_key(|store| (store.generator != ORIGINAL, store.generator == "mrg32k3a"));
        if !stores.is_empty() {
            return stores.iter().map(|store| Ok(Self::of_store(store, &store.turns()?, results))).collect();
        }

        // `mpirun --output-filename` puts the ranks' folders into one for the job.
        if let [only] = &entries[..]
            && only.is_dir()
            && !only.is_symlink()
            && !stdout_in(only).exists()
            && results.is_none()
        {
            return Self::in_folder(only, None);
        }

        let run = |path: PathBuf| {
            let name = path.file_name()?.to_string_lossy().into_owned();
            let output = if path.is_dir() {
                results.map_or_else(|| stdout_in(&path), |name| path.join(name))
            } else {
                let is_bystander =
                    path.extension().is_some_and(|ending| BYSTANDERS.iter().any(|other| ending == *other));
                Some(path).filter(|path| path.is_file() && !is_bystander && results.is_none())?
            };
            Some(Run { name, output, kept: None })
        };
        let runs: Vec<Run> = entries.into_iter().filter_map(run).collect();
        let wanted =
            if results.is_some() { "folders, one for each run, as --results needs" } else { "outputs" };
        ensure!(!runs.is_empty(), "{} holds no {wanted}", folder.display());
        let name = folder.display().to_string().trim_end_matches('/').to_owned();
        Ok(vec![Self { name, runs, repeat: None, untouched: None, out_of_reach: Vec::new(), missing: 0 }])
    }
}

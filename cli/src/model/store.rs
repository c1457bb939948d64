//! The runs of one model under one generator, on disk.
//!
//! A run is made under a hidden name and renamed when it ends, so a folder with a number is always whole.

use std::collections::BTreeMap;
use std::fs::{self, File, TryLockError};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use serde::{Deserialize, Serialize};
use tempfile::{NamedTempFile, TempDir};

use super::overlaps::listed;
use super::record::Record;

const MANIFEST: &str = "simrng-study.json";
const RECORD: &str = "simrng-run.json";

pub fn is_store(folder: &Path) -> bool {
    folder.join(MANIFEST).is_file()
}

pub fn stdout_in(run: &Path) -> PathBuf {
    run.join("stdout")
}

pub fn stderr_in(run: &Path) -> PathBuf {
    run.join("stderr")
}

/// The folder that the run worked in, with the files that it wrote.
pub fn written_in(run: &Path) -> PathBuf {
    run.join("files")
}

pub fn record_in(run: &Path) -> Option<Record> {
    serde_json::from_slice(&fs::read(run.join(RECORD)).ok()?).ok()
}

#[derive(Clone, Copy, PartialEq)]
pub enum Turn {
    Replication(u64),
    /// The first replication once more, to see what changes when the random numbers do not.
    Repeat,
    /// The model on its own seeds, beside a comparison.
    Untouched,
}

impl Turn {
    pub fn replication(self) -> u64 {
        match self {
            Self::Replication(number) => number,
            Self::Repeat => 1,
            Self::Untouched => 0,
        }
    }

    pub fn name(self) -> String {
        match self {
            Self::Replication(number) => format!("{number:04}"),
            Self::Repeat => "repeat".to_owned(),
            Self::Untouched => "untouched".to_owned(),
        }
    }
}

/// What must be the same for runs to belong to one study.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Fingerprint {
    /// By what they are called in a message: the arguments, the input and so on.
    pub settings: BTreeMap<String, String>,
    /// The other files in the model's folder, which it may or may not read.
    pub surroundings: BTreeMap<String, String>,
}

impl Fingerprint {
    /// A length and a checksum, which is enough against accidents.
    pub fn digest(mut source: impl Read) -> io::Result<String> {
        let (mut checksum, mut length, mut chunk) = (crc32fast::Hasher::new(), 0, vec![0; 1 << 16]);
        while let count @ 1.. = source.read(&mut chunk)? {
            checksum.update(&chunk[..count]);
            length += count as u64;
        }
        Ok(format!("{length} bytes, CRC {:08x}", checksum.finalize()))
    }
}

/// The names that are in both lists, with different values.
fn changed<'a>(then: &'a BTreeMap<String, String>, now: &BTreeMap<String, String>) -> Option<String> {
    let differs = |&(name, value): &(&'a String, &String)| now.get(name).is_some_and(|now| now != value);
    let names: Vec<&str> = then.iter().filter(differs).map(|(name, _)| name.as_str()).collect();
    (!names.is_empty()).then(|| listed(&names))
}

#[derive(Serialize, Deserialize)]
struct Manifest {
    generator: String,
    #[serde(flatten)]
    fingerprint: Fingerprint,
    /// What the program's symbols showed.
    out_of_reach: Vec<String>,
}

pub struct Store {
    pub folder: PathBuf,
    pub generator: String,
    pub out_of_reach: Vec<String>,
    /// Files that have changed since the runs that were here already.
    pub changed: Option<String>,
    lock: Option<File>,
}

fn manifest(folder: &Path) -> Result<Manifest> {
    let path = folder.join(MANIFEST);
    let read = || -> Result<Manifest> { Ok(serde_json::from_slice(&fs::read(&path)?)?) };
    read().with_context(|| format!("cannot read {}", path.display()))
}

impl Store {
    pub fn open(folder: &Path) -> Result<Self> {
        let Manifest { generator, out_of_reach, .. } = manifest(folder)?;
        Ok(Self { folder: folder.to_owned(), generator, out_of_reach, changed: None, lock: None })
    }

    /// Begins a study under `out`, or joins the one that is there. The tasks of a job array share a store;
    /// otherwise it is `exclusive`.
    pub fn join(
        out: &Path,
        generator: &str,
        fingerprint: Fingerprint,
        out_of_reach: Vec<String>,
        exclusive: bool,
    ) -> Result<Self> {
        let name: String =
            generator.chars().map(|c| if c.is_ascii_alphanumeric() { c } else { '_' }).take(100).collect();
        let folder = std::path::absolute(out)?.join(name);
        fs::create_dir_all(&folder)
            .with_context(|| format!("cannot make the folder {}", folder.display()))?;
        let mut store =
            Self { folder, generator: generator.to_owned(), out_of_reach, changed: None, lock: None };
        store.lock(exclusive)?;

        // A study in which nothing has worked yet begins again, since the user has been mending it.
        if is_store(&store.folder) && store.has_sound_run()? {
            let earlier = manifest(&store.folder)?;
            let generator = (earlier.generator != generator).then(|| "the generator".to_owned());
            if let Some(what) =
                generator.or_else(|| changed(&earlier.fingerprint.settings, &fingerprint.settings))
            {
                bail!(
                    "{} holds runs from before a change to {what}; give another --out, or remove it",
                    out.display()
                );
            }
            store.changed = changed(&earlier.fingerprint.surroundings, &fingerprint.surroundings);
        } else {
            if exclusive {
                store
                    .turns()?
                    .into_iter()
                    .chain([Turn::Repeat, Turn::Untouched])
                    .try_for_each(|turn| store.discard(turn))?;
            }
            let manifest = Manifest {
                generator: store.generator.clone(),
                fingerprint,
                out_of_reach: store.out_of_reach.clone(),
            };
            let draft = tempfile::Builder::new().make_in(&store.folder, |path| File::create_new(path))?;
            serde_json::to_writer_pretty(io::BufWriter::new(draft.as_file()), &manifest)?;
            NamedTempFile::persist(draft, store.folder.join(MANIFEST))?;
        }
        Ok(store)
    }

    fn lock(&mut self, exclusive: bool) -> Result<()> {
        let file = File::options().read(true).append(true).create(true).open(self.folder.join(".lock"));
        let file = file.with_context(|| format!("cannot write in {}", self.folder.display()))?;
        // Some clusters' file systems have no locks, and must do without.
        if let Err(TryLockError::WouldBlock) =
            if exclusive { file.try_lock() } else { file.try_lock_shared() }
        {
            bail!("another simrng is at work in {}", self.folder.display());
        }
        self.lock = Some(file);
        Ok(())
    }

    fn has_sound_run(&self) -> Result<bool> {
        Ok(self
            .turns()?
            .into_iter()
            .any(|turn| record_in(&self.place(turn)).is_some_and(|record| record.is_sound())))
    }

    fn names(&self) -> Result<impl Iterator<Item = String>> {
        let entries =
            fs::read_dir(&self.folder).with_context(|| format!("cannot list {}", self.folder.display()))?;
        Ok(entries.flatten().filter_map(|entry| entry.file_name().into_string().ok()))
    }

    /// The replications that have been begun, in order, whether or not they ended.
    pub fn turns(&self) -> Result<Vec<Turn>> {
        let number = |name: String| name.trim_start_matches('.').split('.').next()?.parse().ok();
        let mut numbers: Vec<u64> = self.names()?.filter_map(number).collect();
        numbers.sort_unstable();
        numbers.dedup();
        Ok(numbers.into_iter().map(Turn::Replication).collect())
    }

    pub fn place(&self, turn: Turn) -> PathBuf {
        self.folder.join(turn.name())
    }

    /// Removes a run, if it is one of this tool's.
    fn discard(&self, turn: Turn) -> Result<()> {
        let place = self.place(turn);
        if place.join(RECORD).exists() {
            fs::remove_dir_all(&place).with_context(|| format!("cannot remove {}", place.display()))?;
        }
        Ok(())
    }

    /// Removes what killed runs of these turns left behind. An orphan may still be writing there.
    pub fn sweep(&self, turns: &[Turn]) -> Result<()> {
        let prefixes: std::collections::HashSet<String> =
            turns.iter().map(|turn| format!(".{}", turn.name())).collect();
        for name in self.names()? {
            if name.split_once(".unfinished-").is_some_and(|(prefix, _)| prefixes.contains(prefix)) {
                let _ = fs::remove_dir_all(self.folder.join(name));
            }
        }
        Ok(())
    }

    pub fn begin(&self, turn: Turn) -> Result<TempDir> {
        let draft = tempfile::Builder::new()
            .prefix(&format!(".{}.unfinished-", turn.name()))
            .tempdir_in(&self.folder);
        draft.with_context(|| format!("cannot write in {}", self.folder.display()))
    }

    pub fn finish(&self, turn: Turn, draft: TempDir, record: &Record) -> Result<()> {
        let place = self.place(turn);
        self.discard(turn)?;
        fs::write(draft.path().join(RECORD), serde_json::to_vec(record)?)
            .and_then(|()| fs::rename(draft.path(), &place))
            .with_context(|| format!("cannot write {}", place.display()))
    }
}

//! Many runs at once, each in a folder of its own.

use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, IsTerminal, Read, Seek, SeekFrom};
use std::path::Path;
use std::process::{Child, Stdio};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, mpsc};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail};

use super::input::Input;
use super::os::{self, Signals};
use super::program::{GRACE, Program, Setting, pause};
use super::record::{Ending, NO_DRAWS, Record};
use super::report::{Report, Warning};
use super::store::{Fingerprint, Store, Turn, record_in, stderr_in, stdout_in, written_in};
use super::workspace::Workspace;
use crate::terminal::{Progress, grouped, note, shortened};

/// The study is given up if none of this many runs was sound, or two ended well without a draw.
const HOPELESS: usize = 10;
/// The endings of files that change between two sittings of a study without being the model's input.
const LOGS: [&str; 7] = ["log", "out", "err", "png", "svg", "o", "swp"];
/// How often progress is written to a log, where there is no bar.
const LOG_INTERVAL: Duration = Duration::from_secs(30);
/// How much of the end of stderr is searched for a complaint.
const TAIL: i64 = 4096;

pub struct Batch<'a> {
    pub program: &'a Program,
    pub workspace: &'a Workspace,
    pub input: &'a Input,
    pub workers: usize,
    pub limit: Option<Duration>,
}

pub enum Outcome {
    Complete,
    Interrupted(i32),
    /// No run was sound, for this cause.
    Hopeless(String),
}

/// What the workers of a batch share.
#[derive(Default)]
struct Shared {
    next: AtomicUsize,
    stop: AtomicBool,
    /// A program cannot start while it is open for writing, as a copy is in any child forked meanwhile.
    starting: Mutex<()>,
}

fn complaint(stderr: &Path) -> Option<String> {
    let (mut file, mut bytes) = (File::open(stderr).ok()?, Vec::new());
    let _ = file.seek(SeekFrom::End(-TAIL));
    file.read_to_end(&mut bytes).ok()?;
    let text = String::from_utf8_lossy(&bytes);
    let lines = || text.lines().map(str::trim).filter(|line| line.contains(char::is_alphabetic));
    let line = lines().find(|line| line.to_lowercase().contains("error")).or_else(|| lines().next_back())?;
    Some(shortened(line, 200))
}

/// What the library printed, which nobody would otherwise see.
fn library_warning(stderr: &Path) -> Option<Warning> {
    let lines = BufReader::new(File::open(stderr).ok()?).split(b'\n').map_while(Result::ok);
    let text =
        |line: Vec<u8>| Some(String::from_utf8_lossy(&line).split_once("simrng: warning: ")?.1.to_owned());
    Some(Warning { kind: "library".to_owned(), text: { lines }.find_map(text)? })
}

impl Batch<'_> {
    pub fn fingerprint(&self) -> Result<Fingerprint> {
        let Program { path, arguments, split, .. } = self.program;
        let digest = |path: &Path| File::open(path).and_then(Fingerprint::digest).ok();
        let entry = |path: &Path| Some((path.display().to_string(), digest(path)?));
        let settings = [
            ("the program", digest(path).unwrap_or_default()),
            ("the arguments", format!("{arguments:?}")),
            ("--split", split.clone().unwrap_or_default()),
            ("the input", self.input.with(|bytes, _| Fingerprint::digest(bytes))?),
        ];
        let is_log =
            |path: &Path| path.extension().is_some_and(|ending| LOGS.iter().any(|log| ending == *log));
        let is_steady = |path: &&Path| os::is_executable(path) || !self.workspace.is_shared(path);
        let named = self.program.files().skip(1).filter(is_steady).filter_map(entry);
        Ok(Fingerprint {
            settings: settings
                .into_iter()
                .map(|(name, value)| (name.to_owned(), value))
                .chain(named)
                .collect(),
            surroundings: self
                .workspace
                .copied_files()
                .filter(|path| !is_log(path))
                .filter_map(entry)
                .collect(),
        })
    }

    /// Makes those of these runs that their stores lack.
    pub fn complete(&self, stores: &[Store], turns: &[Turn], signals: &mut Signals) -> Result<Outcome> {
        let (mut jobs, mut sound) = (Vec::new(), false);
        // The generators take turns, so that both meet the same load on the machine.
        let stores_for = |turn| if turn == Turn::Untouched { &stores[..1] } else { stores };
        for (turn, store) in
            turns.iter().flat_map(|&turn| stores_for(turn).iter().map(move |store| (turn, store)))
        {
            match record_in(&store.place(turn)).filter(|record| record.ending.is_final(self.limit)) {
                Some(record) => sound |= record.is_sound(),
                None => jobs.push((store, turn)),
            }
        }
        stores.iter().try_for_each(|store| store.sweep(turns))?;
        let total = turns.iter().map(|&turn| stores_for(turn).len()).sum();
        if jobs.len() < total {
            note(&format!("{} of {} runs are done already", grouped(total - jobs.len()), grouped(total)));
        }

        let (shared, (sender, finished)) = (Shared::default(), mpsc::channel());
        thread::scope(|scope| {
            for sender in vec![sender; self.workers.min(jobs.len())] {
                let (shared, jobs) = (&shared, &jobs);
                scope.spawn(move || {
                    while let Some(&(store, turn)) = jobs.get(shared.next.fetch_add(1, Ordering::Relaxed))
                        && let Some(outcome) = self.run(store, turn, shared).transpose()
                        && sender.send(outcome).is_ok()
                    {}
                });
            }
            let outcome = self.oversee(&finished, jobs.len(), sound, signals);
            shared.stop.store(true, Ordering::Relaxed);
            outcome
        })
    }

    fn oversee(
        &self,
        finished: &mpsc::Receiver<Result<Record>>,
        jobs: usize,
        mut sound: bool,
        signals: &mut Signals,
    ) -> Result<Outcome> {
        let progress = Progress::new("running", Some(jobs as u64));
        let (mut done, mut ended_well, mut logged) = (0, 0, Instant::now());
        while done < jobs {
            if let Some(signal) = signals.received() {
                return Ok(Outcome::Interrupted(signal));
            }
            let record = match finished.recv_timeout(Duration::from_millis(50)) {
                Err(mpsc::RecvTimeoutError::Disconnected) => bail!("the runs stopped before their end"),
                other => other.ok().transpose()?,
            };
            progress.advance(record.is_some().into());
            let Some(record) = record else { continue };
            done += 1;
            sound |= record.is_sound();
            ended_well += usize::from(record.ending.is_success());
            if !sound && (done == HOPELESS.min(jobs) || ended_well == 2) {
                return Ok(Outcome::Hopeless(match record.failure() {
                    Some(failure) => {
                        format!("none of the first {done} runs could be used: the last {failure}")
                    }
                    None => NO_DRAWS.to_owned(),
                }));
            }
            if !io::stderr().is_terminal() && logged.elapsed() > LOG_INTERVAL {
                note(&format!("{} of {} runs done", grouped(done), grouped(jobs)));
                logged = Instant::now();
            }
        }
        self.input.check().map(|()| Outcome::Complete)
    }

    /// `None` if the batch was stopped first.
    fn run(&self, store: &Store, turn: Turn, shared: &Shared) -> Result<Option<Record>> {
        if shared.stop.load(Ordering::Relaxed) {
            return Ok(None);
        }
        let draft = store.begin(turn)?;
        let (reports, written) = (draft.path().join("reports.jsonl"), written_in(draft.path()));
        let folder = Some(written.as_path()).filter(|_| !self.workspace.is_in_place);
        let setting = Setting { generator: &store.generator, replication: turn.replication() };
        let mut command = self.program.command(setting, &reports, folder);

        // A file where possible, since Fortran may rewind its input.
        let stdin = draft.path().join("stdin");
        let is_whole =
            self.input.with(|bytes, ended| ended.then(|| fs::write(&stdin, bytes))).transpose()?.is_some();
        command.stdin(if is_whole { File::open(&stdin)?.into() } else { Stdio::piped() });
        // A pipe, whose end shows when children that outlive their parent are done too.
        command.stdout(Stdio::piped()).stderr(File::create(stderr_in(draft.path()))?);
        let mut stdout = File::create(stdout_in(draft.path()))?;

        let starting = shared.starting.lock().expect("no holder of the lock panics");
        let stamps = folder.map(|folder| self.workspace.fill(folder)).transpose()?;
        let mut child = os::spawn_apart(&mut command).with_context(|| self.program.cannot_run())?;
        drop(starting);

        let is_over = Arc::new(AtomicBool::new(false));
        if let Some(pipe) = child.stdin.take() {
            let (input, is_over) = (self.input.clone(), is_over.clone());
            thread::spawn(move || input.feed(pipe, &is_over));
        }
        let mut pipe = child.stdout.take().context("the model has no output")?;
        let copier = thread::spawn(move || io::copy(&mut pipe, &mut stdout));
        let ending = self.wait(&mut child, &copier, &shared.stop);
        is_over.store(true, Ordering::Relaxed);
        let Some(ending) = ending? else { return Ok(None) };
        if copier.is_finished() {
            copier.join().expect("copying does not panic").context("cannot keep a run's output")?;
        }

        let _ = fs::remove_file(stdin);
        if let Some(stamps) = stamps {
            self.workspace.clear(&written, &stamps);
        }
        let complaint = (!ending.is_success()).then(|| complaint(&stderr_in(draft.path()))).flatten();
        let mut record = Record { ending, complaint, report: Report::read(&reports) };
        record.report.warnings.extend(library_warning(&stderr_in(draft.path())));
        store.finish(turn, draft, &record)?;
        Ok(Some(record))
    }

    fn wait<T>(
        &self,
        child: &mut Child,
        copier: &JoinHandle<T>,
        stop: &AtomicBool,
    ) -> Result<Option<Ending>> {
        let started = Instant::now();
        let overdue = loop {
            if let Some(status) = child.try_wait()?.filter(|_| copier.is_finished()) {
                return Ok(Some(Ending::new(status, None)));
            }
            let overdue = self.limit.filter(|&limit| started.elapsed() > limit);
            if overdue.is_some() || stop.load(Ordering::Relaxed) {
                break overdue;
            }
            thread::sleep(pause(started));
        };
        os::stop_all(child, false);
        let asked = Instant::now();
        while asked.elapsed() < GRACE && (child.try_wait()?.is_none() || !copier.is_finished()) {
            thread::sleep(pause(asked));
        }
        os::stop_all(child, true);
        let status = child.wait()?;
        Ok(overdue.map(|_| Ending::new(status, overdue)))
    }
}

//! All that running a program needs of the operating system beyond `std`: preloading, signals and links.

pub use self::system::{
    PRELOADS, Signals, die_by, fatal_signal, is_executable, is_from_outside, link, preload, signal_name,
    spawn_apart, stop, stop_all,
};

#[cfg(unix)]
mod system {
    use std::ffi::OsString;
    use std::fs;
    use std::io;
    use std::os::unix::fs::PermissionsExt;
    use std::os::unix::process::{CommandExt, ExitStatusExt};
    use std::path::{Path, PathBuf};
    use std::process::{Child, Command, ExitStatus};
    use std::sync::Arc;
    use std::sync::atomic::AtomicBool;

    use rustix::process::{Pid, Resource, Rlimit, Signal, kill_process, kill_process_group, setrlimit};
    use signal_hook::consts::{SIGHUP, SIGINT, SIGKILL, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2};
    use signal_hook::iterator::SignalsInfo;
    use signal_hook::iterator::exfiltrator::WithRawSiginfo;
    use signal_hook::{flag, low_level};

    /// Apple's loader binds each name to one library, so a preloaded one would take over nothing.
    pub const PRELOADS: &[&str] =
        if cfg!(target_vendor = "apple") { &[] } else { &["libsimrng_rand.so.1", "libsimrng_gfortran.so.1"] };
    /// Linux's `si_code` for a signal from the terminal, which the whole foreground group gets.
    const SI_KERNEL: i32 = 0x80;

    fn prepend(command: &mut Command, variable: &str, entries: Vec<OsString>) {
        let given = command.get_envs().find(|(name, _)| *name == variable).and_then(|(_, value)| value);
        let inherited =
            given.map(Into::into).or_else(|| std::env::var_os(variable)).filter(|value| !value.is_empty());
        let entries: Vec<OsString> = entries.into_iter().chain(inherited).collect();
        command.env(variable, entries.join(":".as_ref()));
    }

    /// Puts these libraries, which share a folder, in front of all that the program and its children load.
    pub fn preload(command: &mut Command, libraries: &[PathBuf]) {
        let Some(folder) = libraries.first().and_then(|library| library.parent()) else { return };
        // The loader splits its list of libraries at blanks, but not its list of folders.
        if folder.to_string_lossy().contains(' ') {
            prepend(command, "LD_LIBRARY_PATH", vec![folder.into()]);
            prepend(
                command,
                "LD_PRELOAD",
                libraries.iter().filter_map(|path| path.file_name()).map(Into::into).collect(),
            );
        } else {
            prepend(command, "LD_PRELOAD", libraries.iter().map(Into::into).collect());
        }
    }

    pub fn is_executable(path: &Path) -> bool {
        fs::metadata(path).is_ok_and(|file| file.is_file() && file.permissions().mode() & 0o111 != 0)
    }

    pub fn link(target: &Path, name: &Path) -> io::Result<()> {
        std::os::unix::fs::symlink(target, name)
    }

    /// Starts a program so that [`stop_all`] reaches its children too.
    pub fn spawn_apart(command: &mut Command) -> io::Result<Child> {
        command.process_group(0).spawn()
    }

    /// Asking comes first, so that a launcher such as `mpirun` can take its ranks with it.
    fn stop_signal(force: bool) -> Signal {
        if force { Signal::KILL } else { Signal::TERM }
    }

    // These fail only if the processes have gone already.
    pub fn stop_all(child: &mut Child, force: bool) {
        let _ = kill_process_group(Pid::from_child(child), stop_signal(force));
    }

    pub fn stop(child: &mut Child, force: bool) {
        let _ = kill_process(Pid::from_child(child), stop_signal(force));
    }

    pub fn fatal_signal(status: ExitStatus) -> Option<i32> {
        status.signal()
    }

    pub fn signal_name(signal: i32) -> String {
        low_level::signal_name(signal).map_or_else(|| format!("signal {signal}"), str::to_owned)
    }

    /// Whether a signal is one that people and schedulers send, as opposed to a program's own fault.
    pub fn is_from_outside(signal: i32) -> bool {
        [SIGHUP, SIGINT, SIGKILL, SIGQUIT, SIGTERM].contains(&signal)
    }

    /// Ends this process as the signal would, so that a shell sees what it would have seen of the model.
    pub fn die_by(signal: i32) -> ! {
        // A core file of this tool would overwrite the model's.
        let _ = setrlimit(Resource::Core, Rlimit { current: Some(0), maximum: Some(0) });
        let _ = low_level::emulate_default_handler(signal);
        std::process::exit(128 + signal)
    }

    /// The signals that would end this process, held until they are asked for.
    pub struct Signals {
        caught: SignalsInfo<WithRawSiginfo>,
        heeded: Vec<i32>,
    }

    impl Signals {
        /// Those that are ignored, as under `nohup`, stay so, here and in the model.
        pub fn catch() -> io::Result<Self> {
            let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
            let mask = status
                .lines()
                .find_map(|line| u64::from_str_radix(line.strip_prefix("SigIgn:")?.trim(), 16).ok());
            let heeded = |signal: &i32| mask.unwrap_or(0) >> (signal - 1) & 1 == 0;
            let heeded: Vec<i32> =
                [SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2].into_iter().filter(heeded).collect();
            Ok(Self { caught: SignalsInfo::new(&heeded)?, heeded })
        }

        /// From now on they end this process again.
        pub fn release(self) -> io::Result<()> {
            let always = Arc::new(AtomicBool::new(true));
            self.heeded
                .iter()
                .try_for_each(|&signal| flag::register_conditional_default(signal, always.clone()).map(drop))
        }

        pub fn received(&mut self) -> Option<i32> {
            self.caught.pending().next().map(|signal| signal.si_signo)
        }

        /// Sends on to a child in this process's group the signals that it has not had itself.
        pub fn forward(&mut self, child: &Child) {
            let missed = self
                .caught
                .pending()
                .filter(|signal| signal.si_code != SI_KERNEL || signal.si_signo == SIGHUP);
            for signal in missed.filter_map(|signal| Signal::from_named_raw(signal.si_signo)) {
                let _ = kill_process(Pid::from_child(child), signal);
            }
        }
    }
}

#[cfg(windows)]
mod system {
    use std::io;
    use std::path::{Path, PathBuf};
    use std::process::{Child, Command, ExitStatus};

    pub const PRELOADS: &[&str] = &[];

    /// There is no preload. A relinked model needs the DLLs, which are installed beside this tool.
    pub fn preload(command: &mut Command, _: &[PathBuf]) {
        let own = std::env::current_exe().ok().and_then(|tool| Some(tool.parent()?.to_owned()));
        let given = std::env::var_os("PATH").unwrap_or_default();
        if let Ok(folders) = std::env::join_paths(std::env::split_paths(&given).chain(own)) {
            command.env("PATH", folders);
        }
    }

    pub fn is_executable(path: &Path) -> bool {
        let runs = |ending: &std::ffi::OsStr| {
            ["exe", "com", "bat", "cmd"].iter().any(|known| ending.eq_ignore_ascii_case(known))
        };
        path.is_file() && path.extension().is_some_and(runs)
    }

    /// A symbolic link takes a privilege, so a file gets a hard one where it can.
    pub fn link(target: &Path, name: &Path) -> io::Result<()> {
        if target.is_dir() {
            std::os::windows::fs::symlink_dir(target, name)
        } else {
            std::os::windows::fs::symlink_file(target, name).or_else(|_| std::fs::hard_link(target, name))
        }
    }

    pub fn spawn_apart(command: &mut Command) -> io::Result<Child> {
        command.spawn()
    }

    pub fn stop_all(child: &mut Child, force: bool) {
        stop(child, force);
    }

    pub fn stop(child: &mut Child, _: bool) {
        // It fails only if the process has gone already.
        let _ = child.kill();
    }

    /// Ctrl-C reaches every process of the console, and ends one with this status.
    const INTERRUPTED: i32 = 0xc000_013a_u32 as i32;

    pub fn fatal_signal(status: ExitStatus) -> Option<i32> {
        status.code().filter(|&code| code == INTERRUPTED)
    }

    pub fn signal_name(_: i32) -> String {
        "Ctrl-C".to_owned()
    }

    pub fn is_from_outside(_: i32) -> bool {
        true
    }

    pub fn die_by(status: i32) -> ! {
        std::process::exit(status)
    }

    pub struct Signals;

    impl Signals {
        pub fn catch() -> io::Result<Self> {
            Ok(Self)
        }

        pub fn received(&mut self) -> Option<i32> {
            None
        }

        pub fn release(self) -> io::Result<()> {
            Ok(())
        }

        pub fn forward(&mut self, _: &Child) {}
    }
}

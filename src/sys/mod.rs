//! The C boundary from the other side: what the drop-ins need from libc, behind safe functions.

mod lock;

use std::ffi::{CStr, OsString, c_long, c_void};
use std::sync::atomic::{AtomicPtr, AtomicU8, AtomicU32, Ordering::Relaxed};

pub use self::lock::{Guard, Lock};

unsafe extern "C" {
    static mut stdout: *mut libc::FILE;
    static mut stderr: *mut libc::FILE;
}

/// Writes through C's `stdout`, so that the text stays in order with the caller's `printf`.
pub fn print(text: &[u8]) {
    // SAFETY: the pointer and the length are those of one slice, and libc keeps the stream valid.
    unsafe { libc::fwrite(text.as_ptr().cast(), 1, text.len(), stdout) };
}

/// Writes through C's `stderr`.
pub fn print_error(text: &str) {
    // SAFETY: as in `print`.
    unsafe { libc::fwrite(text.as_ptr().cast(), 1, text.len(), stderr) };
}

pub enum Input {
    Number(c_long),
    /// Something else, which has been skipped.
    Other,
    End,
}

/// Reads one decimal `long` from C's `stdin`, and leaves the rest unread.
pub fn read_long() -> Input {
    let mut value: c_long = 0;
    // SAFETY: the formats are C strings. The first stores one `long`, and the second nothing.
    unsafe {
        libc::fflush(stdout);
        match libc::scanf(c"%ld".as_ptr(), &raw mut value) {
            1 => Input::Number(value),
            0 => {
                libc::scanf(c"%*[^ \t\r\n\x0b\x0c]".as_ptr());
                Input::Other
            }
            _ => Input::End,
        }
    }
}

/// libc's `time`, which tools that fake the clock can replace.
pub fn time() -> i128 {
    // SAFETY: a null pointer asks for the result alone.
    unsafe { libc::time(std::ptr::null_mut()) }.into()
}

/// A variable of the environment, unless it is blank or the process is set-uid or the like.
pub fn setting(name: &str) -> Option<OsString> {
    // SAFETY: it only reads the auxiliary vector.
    let privileged = unsafe { libc::getauxval(libc::AT_SECURE) } != 0;
    std::env::var_os(name).filter(|value| !privileged && !value.as_encoded_bytes().trim_ascii().is_empty())
}

/// Ends the process, without exit handlers: they could ask for the numbers that cannot be given.
pub fn stop(message: &str) -> ! {
    print_error(&format!("simrng: {message}\n"));
    // SAFETY: a null stream means all streams, and `_exit` takes any status.
    unsafe {
        libc::fflush(std::ptr::null_mut());
        libc::_exit(2)
    }
}

/// Registers functions to run around each `fork`.
pub fn around_fork(before: extern "C" fn(), in_parent: extern "C" fn(), in_child: extern "C" fn()) {
    // SAFETY: the functions are safe, and libc forgets them if this library is unloaded.
    unsafe { libc::pthread_atfork(Some(before), Some(in_parent), Some(in_child)) };
}

/// Counters, at 0, that children forked from now on share with this process.
pub fn shared_counters<const N: usize>() -> Option<&'static [AtomicU32; N]> {
    let (access, sharing) = (libc::PROT_READ | libc::PROT_WRITE, libc::MAP_SHARED | libc::MAP_ANONYMOUS);
    // SAFETY: a fresh anonymous mapping is aligned and zeroed, and this one is never unmapped.
    unsafe {
        let page = libc::mmap(std::ptr::null_mut(), size_of::<[AtomicU32; N]>(), access, sharing, -1, 0);
        (page != libc::MAP_FAILED).then(|| &*page.cast())
    }
}

/// Tells, in two loads, that it has been opened and that the process has one thread.
pub struct AloneGate(AtomicPtr<AtomicU8>);

/// Two flags that are never set: one for a closed gate, and one for a C library that does not say.
static NEVER: [AtomicU8; 2] = [const { AtomicU8::new(0) }; 2];
const CLOSED: *mut AtomicU8 = (&raw const NEVER[0]).cast_mut();

impl AloneGate {
    pub const fn closed() -> Self {
        Self(AtomicPtr::new(CLOSED))
    }

    pub fn open(&self) {
        // Looked up by name, so that the library also loads with glibc before 2.32, and with musl.
        const FLAG: &CStr = c"__libc_single_threaded";
        // SAFETY: the name is a C string.
        let flag: *mut c_void = unsafe { libc::dlsym(libc::RTLD_DEFAULT, FLAG.as_ptr()) };
        self.set(if flag.is_null() { (&raw const NEVER[1]).cast_mut() } else { flag.cast() });
    }

    pub fn is_open(&self) -> bool {
        self.0.load(Relaxed) != CLOSED
    }

    pub fn close(&self) {
        self.set(CLOSED);
    }

    /// By a swap, since race detectors take an atomic store for a plain one.
    fn set(&self, flag: *mut AtomicU8) {
        std::hint::black_box(self.0.swap(flag, Relaxed));
    }

    #[inline(always)]
    fn is_alone(&self) -> bool {
        // SAFETY: the pointer is always to a static byte, ours or libc's.
        unsafe { &*self.0.load(Relaxed) }.load(Relaxed) != 0
    }
}

//! A mutex that can be held across `fork`.
//!
//! It is libc's, which skips the atomic instructions while the process has one thread, and which
//! race detectors understand.

use std::cell::UnsafeCell;
use std::time::Duration;

use super::AloneGate;

pub struct Lock<T> {
    mutex: UnsafeCell<libc::pthread_mutex_t>,
    value: UnsafeCell<T>,
}

// SAFETY: the value is reached only while the mutex is held.
unsafe impl<T: Send> Sync for Lock<T> {}

/// A held mutex.
pub struct Guard(*mut libc::pthread_mutex_t);

// SAFETY: a mutex of the default kind may be unlocked after `fork`, by the copy of the thread that
// locked it, and guards go nowhere else.
unsafe impl Send for Guard {}

impl Drop for Guard {
    fn drop(&mut self) {
        // SAFETY: the mutex is static, and was locked when the guard was made.
        unsafe { libc::pthread_mutex_unlock(self.0) };
    }
}

impl<T> Lock<T> {
    pub const fn new(value: T) -> Self {
        Self { mutex: UnsafeCell::new(libc::PTHREAD_MUTEX_INITIALIZER), value: UnsafeCell::new(value) }
    }

    /// Keeps everyone out until the guard is dropped.
    pub fn hold(&'static self) -> Guard {
        // SAFETY: the mutex is initialised and, being static, never moves.
        unsafe { libc::pthread_mutex_lock(self.mutex.get()) };
        Guard(self.mutex.get())
    }

    pub fn with<R>(&'static self, work: impl FnOnce(&mut T) -> R) -> R {
        let _guard = self.hold();
        // SAFETY: the mutex is held, and it is not recursive.
        work(unsafe { &mut *self.value.get() })
    }

    /// Reads the value without the mutex, if the process has one thread. `read` must not lock.
    #[inline(always)]
    pub fn read_if_alone<R>(
        &'static self,
        gate: &AloneGate,
        read: impl FnOnce(&T) -> Option<R>,
    ) -> Option<R> {
        // SAFETY: there is no other thread. This one is not inside `with`, unless a signal handler has
        // called a function that is not async-signal-safe.
        if gate.is_alone() { read(unsafe { &*self.value.get() }) } else { None }
    }

    /// As `with`, but gives up after a second: a signal handler that calls `exit` may have
    /// interrupted the holder.
    pub fn try_with<R>(&'static self, work: impl FnOnce(&mut T) -> R) -> Option<R> {
        for _ in 0..10_000 {
            // SAFETY: as in `hold`.
            if unsafe { libc::pthread_mutex_trylock(self.mutex.get()) } == 0 {
                let _guard = Guard(self.mutex.get());
                // SAFETY: as in `with`.
                return Some(work(unsafe { &mut *self.value.get() }));
            }
            std::thread::sleep(Duration::from_micros(50));
        }
        None
    }
}

//! Which generators get a buffer.
//!
//! A buffer pays only while it stays in the cache, and a million of them would take gigabytes. So one
//! goes to a generator that is busy now, whenever it was made and however many others lie idle.

use std::cell::Cell;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// More generators than this in turn would push each other's buffers out of the cache.
pub const CROWD: u32 = 512;
/// The same for `mrg32k3a`'s doubles, which are nearly as fast without one.
pub const PLAIN_CROWD: u32 = 32;
/// So many buffers, 16 MiB in all, are had for the asking.
const FREE: usize = 1024;
/// The steps between one request and the next.
pub const INTERVAL: u32 = 256;

static BUFFERS: AtomicUsize = AtomicUsize::new(0);

thread_local! {
    /// Counts the requests of this thread, from a start that is far from a new generator's.
    static REQUESTS: Cell<u32> = const { Cell::new(1 << 31) };
}

/// The right to one buffer.
pub struct Permit(());

impl Drop for Permit {
    fn drop(&mut self) {
        BUFFERS.fetch_sub(1, Relaxed);
    }
}

/// A generator's record of asking.
#[derive(Default)]
pub struct Requests {
    last_request: u32,
    /// Its requests while busy.
    busy: u32,
}

impl Requests {
    /// Past the free ones, the nth buffer takes n² steps to earn, so memory grows as the cube root of the work.
    pub fn request(&mut self, crowd: u32) -> Option<Permit> {
        let now = REQUESTS.get().wrapping_add(1);
        REQUESTS.set(now);
        if now.wrapping_sub(std::mem::replace(&mut self.last_request, now)) > crowd {
            return None;
        }
        self.busy = self.busy.saturating_add(1);
        let earned = FREE.max((u64::from(self.busy) * u64::from(INTERVAL)).isqrt() as usize);
        BUFFERS.fetch_update(Relaxed, Relaxed, |n| (n < earned).then_some(n + 1)).ok().map(|_| Permit(()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_crowd_gets_none_and_a_busy_latecomer_earns_one() {
        let mut crowd: Vec<Requests> = (0..5000).map(|_| Requests::default()).collect();
        for _ in 0..20 {
            assert!(crowd.iter_mut().all(|requests| requests.request(CROWD).is_none()));
        }
        let held: Vec<Permit> =
            crowd.iter_mut().filter_map(|one| one.request(CROWD).or_else(|| one.request(CROWD))).collect();
        assert!((FREE / 2..=FREE).contains(&held.len()), "{}", held.len());
        let mut latecomer = Requests::default();
        assert!((0..5000).any(|_| latecomer.request(CROWD).is_some()));
    }
}

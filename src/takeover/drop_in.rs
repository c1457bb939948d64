//! An original for the whole process: which instance a call goes to, and under what lock.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicBool, AtomicU8, AtomicU64, Ordering::Relaxed};

use super::instance::{Instance, Original};
use super::numbering::{Numbered, is_serial, this_thread};
use super::settings::settings;
use crate::report::{self, Cause, Finding, Library, Usage, Witness};
use crate::sys::{self, Caller, Lock, Mend};

/// The instance of the calling thread, where each has its own.
pub type Own<O> = Option<&'static Lock<Instance<O>>>;

/// Where a thread keeps that. It is a trait, and not a field, so that reading it takes no indirect call.
pub trait Local: Sized + 'static {
    fn own() -> Own<Self>;
    fn set_own(own: Own<Self>);
}

/// Defines the static that holds an original.
macro_rules! drop_in {
    ($name:ident: $original:ty) => {
        static $name: $crate::takeover::DropIn<$original> = $crate::takeover::DropIn::new();
        const _: () = {
            use $crate::takeover::{Local, Own};
    thread_local!(static OWN: std::cell::Cell<Own<$original>> = const { std::cell::Cell::new(None) });
            impl Local for $original {
                #[inline(always)]
                fn own() -> Own<Self> {
                    OWN.get()
                }

                fn set_own(own: Own<Self>) {
                    OWN.set(own);
                }
            }
        };
    };
}
pub(crate) use drop_in;

/// The values of `DropIn::mode`.
const UNUSED: u8 = 0;
/// All threads use one instance.
const SHARED: u8 = 1;
/// Each thread has a state because the original's do.
const PER_THREAD: u8 = 2;
/// Each thread has streams of its own, and follows the seeds that the first sets.
const SPLIT: u8 = 3;

struct Worker<O: 'static> {
    thread: Numbered,
    generation: u16,
    instance: &'static Lock<Instance<O>>,
}

struct Team<O: 'static> {
    workers: Vec<Worker<O>>,
    /// By stream, the first thread's latest seed, and which seeding that was.
    seeds: BTreeMap<usize, (u64, Cause, u64)>,
}

impl<O> Mend for Team<O> {
    fn mend(&mut self) {
        std::mem::forget((std::mem::take(&mut self.workers), std::mem::take(&mut self.seeds)));
    }
}

pub struct DropIn<O: 'static> {
    mode: AtomicU8,
    /// Whether `quickly` may try for the lock. A race detector would not see what that orders.
    brief: AtomicBool,
    seedings: AtomicU64,
    /// The one for all threads, or else the first thread's.
    first: Lock<Instance<O>>,
    team: Lock<Team<O>>,
}

impl<O: Original + Local> DropIn<O> {
    pub const fn new() -> Self {
        let team = Lock::new(Team { workers: Vec::new(), seeds: BTreeMap::new() });
        Self {
            mode: AtomicU8::new(UNUSED),
            brief: AtomicBool::new(false),
            seedings: AtomicU64::new(0),
            first: Lock::new(Instance::new(0)),
            team,
        }
    }

    /// For an original that takes no lock: runs `work` on its bare state, unless a variable or the
    /// report has to be heeded.
    #[inline(always)]
    pub fn plainly<T>(&'static self, work: impl FnOnce(&mut O) -> Option<T>) -> Option<T> {
        if !report::ignores(O::LIBRARY) {
            return None;
        }
        self.first.bypass(
            #[inline(always)]
            |instance| work(&mut instance.own),
        )
    }

    /// Runs `work` if all threads share one instance and this one can have it at once, with nothing to
    /// catch up with. It may change plain numbers only.
    #[inline(always)]
    pub fn quickly<T>(&'static self, work: impl FnOnce(&mut Instance<O>) -> Option<T>) -> Option<T> {
        self.first.briefly(
            #[inline(always)]
            || self.brief.load(Relaxed),
            #[inline(always)]
            |instance, me| if instance.stamp == me { work(instance) } else { None },
        )
    }

    /// The same without a lock, if this thread has an instance to itself.
    #[inline(always)]
    pub fn privately<T>(&'static self, work: impl FnOnce(&mut Instance<O>) -> Option<T>) -> Option<T> {
        if self.mode.load(Relaxed) <= SHARED {
            return None;
        }
        O::own()?.bypass(
            #[inline(always)]
            |instance| {
                let current =
                    instance.stamp == Caller::now() && instance.heard == self.seedings.load(Relaxed);
                if current { work(instance) } else { None }
            },
        )
    }

    /// Runs `work` under the lock of this thread's instance.
    #[inline(always)]
    pub fn with<T>(&'static self, work: impl FnOnce(&mut Instance<O>) -> T) -> T {
        if self.mode.load(Relaxed) != SHARED {
            return self.with_own(work);
        }
        self.first.with(|instance| {
            if instance.stamp != Caller::now() {
                instance.catch_up(self, false);
            }
            work(instance)
        })
    }

    /// A draw, as `Instance::draw` makes it, with a lock only where there has to be one.
    #[inline(always)]
    pub fn draw<T>(
        &'static self,
        stream: impl Fn(&O) -> usize,
        steps: u64,
        own: impl Fn(&mut O) -> T,
        swapped: impl Fn(f64) -> T,
    ) -> T {
        (self.quickly(
            #[inline(always)]
            |it| it.draw_quickly(stream(&it.own), steps, &own, &swapped),
        ))
        .or_else(|| {
            self.privately(
                #[inline(always)]
                |it| it.draw_quickly(stream(&it.own), steps, &own, &swapped),
            )
        })
        .unwrap_or_else(|| self.with(|it| it.draw(stream(&it.own), steps, &own, &swapped)))
    }

    #[cold]
    fn choose_mode(&'static self) {
        let (settings, swapped) = (settings(), O::source().is_some());
        let mode = match (settings.split.threads, O::is_per_thread()) {
            (true, _) => SPLIT,
            // Under a swap such threads would all start alike, unless that is how the original does it.
            (_, true) if swapped && O::LIBRARY.number != super::source::DIRECT_LIBRARY => SPLIT,
            (_, true) => PER_THREAD,
            _ => SHARED,
        };
        // No thread may reach the bare state before it has been prepared.
        if mode == SHARED {
            self.first.with(|instance| instance.catch_up(self, false));
            self.brief.swap(!sys::under_race_detector(), Relaxed);
            if settings.are_plain() && !swapped {
                report::ignore(O::LIBRARY);
            }
        }
        self.mode.swap(mode, Relaxed);
    }

    #[inline(never)]
    fn with_own<T>(&'static self, work: impl FnOnce(&mut Instance<O>) -> T) -> T {
        if self.mode.load(Relaxed) == UNUSED {
            self.choose_mode();
        }
        let mode = self.mode.load(Relaxed);
        let lock = if mode == SHARED { &self.first } else { O::own().unwrap_or_else(|| self.enlist(mode)) };
        let (result, news) = lock.with(|instance| {
            if instance.stamp != Caller::now() {
                instance.catch_up(self, mode == SPLIT);
            }
            if instance.heard != self.seedings.load(Relaxed) {
                self.follow_seeds(instance);
            }
            (work(instance), std::mem::take(&mut instance.news))
        });
        if mode == SPLIT && !news.is_empty() && is_serial() {
            lock.with(|instance| {
                self.team.with(|team| {
                    instance.heard = self.seedings.fetch_add(1, Relaxed) + 1;
                    team.seeds.extend(
                        news.iter().map(|&(stream, seed, cause)| (stream, (seed, cause, instance.heard))),
                    );
                });
            });
        }
        result
    }

    #[cold]
    fn follow_seeds(&self, instance: &mut Instance<O>) {
        let (seeds, latest) = self.team.with(|team| (team.seeds.clone(), self.seedings.load(Relaxed)));
        let heard = std::mem::replace(&mut instance.heard, latest);
        for (stream, (seed, cause, _)) in seeds.into_iter().filter(|row| row.1.2 > heard) {
            instance.restart(stream, seed, cause);
        }
    }

    /// Finds this thread an instance. OpenMP may end a thread and start another under its number,
    /// which then carries on where that one stopped. Other threads leave only their memory.
    #[cold]
    fn enlist(&'static self, mode: u8) -> &'static Lock<Instance<O>> {
        let (thread, generation) = (this_thread(), Caller::settled().generation());
        let mut inherited = None;
        let instance = self.team.with(|team| {
            if thread.number == 0 {
                return &self.first;
            }
            let namesake = team.workers.iter().find(|worker| worker.thread.number == thread.number);
            if let Some(worker) = namesake.filter(|_| mode == SPLIT) {
                return worker.instance;
            }
            let ended = |worker: &Worker<O>| {
                // A race detector cannot see that a thread has ended.
                !sys::under_race_detector()
                    && worker.generation == generation
                    && worker.thread.mortal.is_some_and(sys::thread_has_ended)
            };
            inherited =
                team.workers.iter().position(ended).map(|index| team.workers.swap_remove(index).instance);
            let instance =
                inherited.unwrap_or_else(|| Box::leak(Lock::new(Instance::new(thread.number)).into()));
            team.workers.push(Worker { thread, generation, instance });
            instance
        });
        if inherited.is_some() {
            instance.with(|instance| instance.renew(thread.number));
        }
        if mode == SPLIT && sys::openmp_place().is_some_and(|place| place.0 > 1) {
            let text = "threads of nested parallel regions may be numbered differently in another run.";
            report::tell(O::LIBRARY, || Finding::unjudged("nested", text));
        }
        O::set_own(Some(instance));
        instance
    }
}

impl<O: Original + Local> Witness for DropIn<O> {
    fn library(&self) -> &'static Library {
        O::LIBRARY
    }

    fn testify(&self, usage: &mut Usage) -> bool {
        let workers =
            self.team.try_with(|team| team.workers.iter().map(|worker| worker.instance).collect::<Vec<_>>());
        let mut all = [&self.first].into_iter().chain(workers.iter().flatten().copied());
        all.all(|lock| lock.try_with(|instance| instance.testify(usage)).is_some()) && workers.is_some()
    }
}

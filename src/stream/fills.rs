//! Many values at a time. A fill gives what single calls give, and leaves the same state.

use std::sync::Mutex;
use std::thread;

use super::Generator;
use super::buffer::Table;
use super::draws::{single, span, with_variate};
use crate::cancellation::uncancelled;
use crate::error::{Result, ensure};
use crate::simd::{Backend, map, vectorised, with_default_rounding, with_nearest_rounding, with_scratch};
use crate::variates::{Buckets, Exponential, Normal, Uniform};

/// Uniforms are transformed in pieces that are still in the first-level cache.
pub(super) const PIECE: usize = 1920;
/// Where the arithmetic is slower than the second-level cache, longer pieces save on starting the generator's lanes.
const LONG_PIECE: usize = 8064;
/// Fills shorter than this go through the buffer.
const SHORT: usize = 128;
/// A thread must have this many values to repay its start and its jump.
const SHARE: usize = 1 << 18;
const MAX_THREADS: u32 = 1024;

impl Generator {
    /// Lets long fills use up to this many threads; 0 means one for each processor. The values do
    /// not depend on it, and a checkpoint does not record it. The default is 1.
    pub fn set_threads(&mut self, threads: u32) -> Result<()> {
        ensure!(threads <= MAX_THREADS, Argument, "threads is {threads}, but must be in 0..{MAX_THREADS}");
        let processors = || thread::available_parallelism().map_or(1, usize::from).min(MAX_THREADS as usize);
        self.threads = if threads == 0 { uncancelled(processors) as u16 } else { threads as u16 };
        Ok(())
    }

    /// Runs `fill`, which takes `steps` steps a value, over `out` on the threads allowed.
    #[inline(always)]
    pub(super) fn spread<T: Send>(
        &mut self,
        out: &mut [T],
        steps: u32,
        fill: impl Fn(&mut Self, &mut [T]) + Sync,
    ) {
        if self.threads > 1 && out.len() >= 2 * SHARE && self.has_fast_jump() {
            uncancelled(|| self.fill_on_threads(out, steps, &fill));
        } else {
            fill(self, out);
        }
    }

    #[inline(never)]
    fn fill_on_threads<T: Send>(
        &mut self,
        out: &mut [T],
        steps: u32,
        fill: &(dyn Fn(&mut Self, &mut [T]) + Sync),
    ) {
        let threads = usize::from(self.threads).min(out.len() / SHARE);
        let share = out.len().div_ceil(threads);
        let start = self.clone();
        let end = Mutex::new(self.engine.drawing(out.len() * steps as usize));
        let parts = Mutex::new(out.chunks_mut(share).enumerate());
        let work = || {
            while let Some((index, part)) = parts.lock().ok().and_then(|mut parts| parts.next()) {
                let mut generator = start.clone();
                generator
                    .advance((index * share) as i64 * i64::from(steps))
                    .expect("a jump forward cannot fail");
                with_default_rounding(|| fill(&mut generator, part));
                if index + 1 == threads
                    && let Ok(mut end) = end.lock()
                {
                    **end = generator.engine.current();
                }
            }
        };
        thread::scope(|scope| {
            // A thread that cannot start leaves its part to the others.
            let helpers: Vec<_> =
                (1..threads).flat_map(|_| thread::Builder::new().spawn_scoped(scope, work)).collect();
            work();
            // Joined, not merely finished: the process is then back to the threads that it had.
            for helper in helpers {
                helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
            }
        });
    }

    /// Whether the start of a fill should come from the buffer, which is then ready.
    #[inline(always)]
    fn is_buffered(&mut self, length: usize, steps: usize) -> bool {
        length > 0
            && (self.engine.words().len() >= steps
                || (length < SHORT && self.engine.has(steps, length * steps)))
    }

    /// As [`raw`](Self::raw) for each element.
    pub fn fill_raw(&mut self, out: &mut [u64]) {
        self.spread(out, 1, |this, out| {
            for piece in out.chunks_mut(if this.shaping.output.is_whole() { usize::MAX } else { PIECE }) {
                let mut done = 0;
                while this.is_buffered(piece.len() - done, 1) {
                    let count = this.engine.words().len().min(piece.len() - done);
                    piece[done..done + count].copy_from_slice(&this.engine.words()[..count]);
                    this.engine.consume(count);
                    done += count;
                }
                if done < piece.len() {
                    this.engine.drawing(piece.len() - done).fill_words(&mut piece[done..]);
                }
                this.shaping.output.words_to_raw(piece);
            }
        });
    }

    /// Fills with a table's values: from the buffer while it lasts, and then straight from the engine.
    #[inline]
    fn fill_piece(&mut self, table: Table, mut piece: &mut [f64]) {
        let steps = self.steps_per_u01() as usize;
        while self.is_buffered(piece.len(), steps) {
            if self.engine.entries(table).is_empty() {
                self.demand(table, usize::MAX);
            }
            let entries = self.engine.entries(table);
            let available = if steps == 1 { entries.len() } else { entries.len().div_ceil(2) };
            let (now, later) = piece.split_at_mut(available.min(piece.len()));
            if steps == 1 {
                now.copy_from_slice(&entries[..now.len()]);
            } else {
                now.iter_mut().zip(entries.chunks(2)).for_each(|(to, entry)| *to = entry[0]);
            }
            self.engine.consume(now.len() * steps);
            piece = later;
        }
        if !piece.is_empty() {
            with_nearest_rounding(move || {
                self.engine.drawing(piece.len() * steps).fill_units(piece, &self.shaping.output);
                self.shaping.all(table, piece);
            });
        }
    }

    /// As [`u01`](Self::u01) for each element.
    pub fn fill_u01(&mut self, out: &mut [f64]) {
        self.spread(out, self.steps_per_u01(), |this, out| {
            for piece in out.chunks_mut(if this.antithetic() { PIECE } else { usize::MAX }) {
                this.fill_piece(Table::Unit, piece);
            }
        });
    }

    fn fill_scaled(&mut self, out: &mut [f64], table: Table, scaled: impl Fn(f64) -> f64 + Copy + Sync) {
        self.spread(out, self.steps_per_u01(), |this, out| {
            let is_slow = table != Table::Unit && !Backend::chosen().is_wide();
            for piece in out.chunks_mut(if is_slow { LONG_PIECE } else { PIECE }) {
                this.fill_piece(table, piece);
                map(piece, scaled);
            }
        });
    }

    /// As [`uniform`](Self::uniform) for each element.
    pub fn fill_uniform(&mut self, out: &mut [f64], low: f64, high: f64) -> Result<()> {
        with_variate(
            Uniform::ordinary(low, high),
            move || Uniform::new(low, high),
            move |variate| {
                let open = self.shaping.opening();
                self.fill_scaled(out, Table::Unit, move |u| variate.scaled(open(u)));
            },
        )
    }

    /// As [`exponential`](Self::exponential) for each element.
    pub fn fill_exponential(&mut self, out: &mut [f64], mean: f64) -> Result<()> {
        with_variate(
            Exponential::ordinary(mean),
            move || Exponential::new(mean),
            move |variate| self.fill_scaled(out, Table::Exponential, move |x| variate.scaled(x)),
        )
    }

    /// As [`normal`](Self::normal) for each element.
    pub fn fill_normal(&mut self, out: &mut [f64], mean: f64, sd: f64) -> Result<()> {
        with_variate(
            Normal::ordinary(mean, sd),
            move || Normal::new(mean, sd),
            move |variate| self.fill_scaled(out, Table::Normal, move |z| variate.scaled(z)),
        )
    }

    /// As [`u01f`](Self::u01f) for each element.
    pub fn fill_u01f(&mut self, out: &mut [f32]) {
        self.spread(out, self.steps_per_u01(), |this, out| with_nearest_rounding(|| this.fill_floats(out)));
    }

    fn fill_floats(&mut self, mut out: &mut [f32]) {
        let buffered = self.engine.words().len();
        if out.len() >= buffered + SHORT && !self.antithetic() && self.steps_per_u01() == 1 {
            let head;
            (head, out) = out.split_at_mut(buffered);
            self.round_doubles(head);
            if self.engine.drawing(0).fill_floats(out, &self.shaping.output) {
                self.engine.drawing(out.len());
                return;
            }
        }
        self.round_doubles(out);
    }

    fn round_doubles(&mut self, out: &mut [f32]) {
        let (open, is_open) = (self.shaping.opening(), self.shaping.output.is_open());
        with_scratch(out.len().clamp(1, PIECE), |doubles| {
            for piece in out.chunks_mut(doubles.len()) {
                let doubles = &mut doubles[..piece.len()];
                self.fill_piece(Table::Unit, doubles);
                if !is_open {
                    map(doubles, open);
                }
                vectorised(
                    #[inline(always)]
                    || piece.iter_mut().zip(&*doubles).for_each(|(to, &u)| *to = single(u)),
                );
            }
        });
    }

    /// As [`int`](Self::int) for each element. It uses one thread, since the steps a value vary.
    pub fn fill_int(&mut self, out: &mut [i64], low: i64, high: i64) -> Result<()> {
        let last = span(low, high)?;
        let buckets = if out.len() < 8 { None } else { Buckets::new(last, self.raw_range()) };
        let Some(mut buckets) = buckets else {
            out.fill_with(|| low.wrapping_add_unsigned(self.up_to(last)));
            return Ok(());
        };
        // high − i is !i + high + 1.
        let (flip, base) = if self.antithetic() { (!0, high.wrapping_add(1)) } else { (0, low) };
        // Each value still wanted takes a step at least, so no step is drawn in vain.
        let mut rest: &mut [u64] = bytemuck::cast_slice_mut(out);
        while !rest.is_empty() {
            let length = rest.len().min(PIECE);
            self.fill_raw(&mut rest[..length]);
            let kept = buckets.sift(&mut rest[..length], flip, base as u64);
            rest = &mut rest[kept..];
        }
        Ok(())
    }
}

//! Moving among streams and along them.

use std::sync::Arc;

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::Zero;

use super::Generator;
use super::layout::{KeptLayout, Layout};
use crate::error::{Result, ensure, error};
use crate::generators::{AnyEngine, DiscreteLog};
use crate::math::hash::{SplitMix64, fnv1a};

/// A jump of more bits than this is first reduced by the period.
const DIRECT_BITS: u64 = 1024;
/// With this many streams, a million names collide with odds below 1 in 2 million.
const NAMED_STREAMS_LOG2: u32 = 60;

impl Generator {
    /// How the cycle is cut into streams. It can depend on the seed, where the period does.
    pub fn layout(&self) -> Result<Layout> {
        Ok(self.kept_layout()?.layout.clone())
    }

    pub(super) fn kept_layout(&self) -> Result<Arc<KeptLayout>> {
        let origin = self.visible(self.origin.clone());
        match &self.layout {
            Some(kept) if !self.reseeded || kept.fits(&*origin) => Ok(kept.clone()),
            _ => KeptLayout::new(&*origin, &self.definition.spacing).map(Arc::new),
        }
    }

    pub(super) fn cached_layout(&mut self) -> Result<&Arc<KeptLayout>> {
        if self.reseeded || self.layout.is_none() {
            (self.layout, self.reseeded) = (Some(self.kept_layout()?), false);
        }
        Ok(self.layout.as_ref().expect("it has just been set"))
    }

    /// The steps from the seed to the start of a substream.
    pub(super) fn offset(&mut self, stream: u64, substream: u64) -> Result<BigInt> {
        if (stream, substream) == (0, 0) {
            return Ok(BigInt::zero());
        }
        let layout = &self.cached_layout()?.layout;
        layout.check(stream.into(), substream.into())?;
        Ok((&layout.stream_length * stream + &layout.substream_length * substream).into())
    }

    fn enter(&mut self, start: AnyEngine, stream: u64, substream: u64) {
        self.engine.move_to(start.clone());
        (self.mark, self.stream, self.substream) = (Some(start), stream, substream);
    }

    /// False for `ran1` and `ran2`, whose shuffle tables allow no streams, no jump back, and no jump
    /// forward but by taking each step. They refuse one of more than 2^30.
    pub fn has_fast_jump(&self) -> bool {
        self.origin.has_fast_jump()
    }

    /// The stream last selected.
    pub fn stream(&self) -> u64 {
        self.stream
    }

    /// The substream last selected.
    pub fn substream(&self) -> u64 {
        self.substream
    }

    /// Goes to the start of a substream, counted from the seed, in logarithmic time.
    pub fn select(&mut self, stream: u64, substream: u64) -> Result<()> {
        let steps = self.offset(stream, substream)?;
        let mut start = self.origin.clone();
        start.jump(&steps)?;
        self.enter(start, stream, substream);
        Ok(())
    }

    /// Goes to the stream that a name hashes to: the first output of SplitMix64 from the FNV-1a hash
    /// of its bytes, modulo the number of streams. That number must be at least 2^60.
    pub fn select_name(&mut self, name: impl AsRef<[u8]>) -> Result<()> {
        let streams = self.cached_layout()?.layout.streams;
        ensure!(
            streams >> NAMED_STREAMS_LOG2 != 0,
            Unsupported,
            "selecting by name needs at least 2^{NAMED_STREAMS_LOG2} streams, so that names do not collide, but {} has {streams}",
            self.entry().name()
        );
        self.select((u128::from(SplitMix64(fnv1a(name.as_ref())).next()) % streams) as u64, 0)
    }

    /// Goes to the start of the next substream.
    pub fn next_substream(&mut self) -> Result<()> {
        let (stream, next) = (self.stream, u128::from(self.substream) + 1);
        let mark = self.mark.clone();
        let kept = self.cached_layout()?;
        kept.layout.check(stream.into(), next)?;
        let Some(mut start) = mark else { return self.select(stream, next as u64) };
        start.jump_again(&kept.layout.substream_length.clone().into(), &kept.substream_jump)?;
        self.enter(start, stream, next as u64);
        Ok(())
    }

    /// Goes back to the start of the current substream.
    pub fn reset_substream(&mut self) -> Result<()> {
        let Some(mark) = &self.mark else { return self.select(self.stream, self.substream) };
        self.engine.move_to(mark.clone());
        Ok(())
    }

    /// Goes back to substream 0 of the current stream.
    pub fn reset_stream(&mut self) -> Result<()> {
        if self.substream == 0 { self.reset_substream() } else { self.select(self.stream, 0) }
    }

    /// Moves this many steps; back, if negative. The stream and substream starts stay where they are.
    pub fn advance(&mut self, steps: i64) -> Result<()> {
        self.engine.moving().skip(steps)
    }

    /// Moves n·2^e steps.
    pub fn advance_pow2(&mut self, n: i64, e: u32) -> Result<()> {
        let n = BigInt::from(n);
        if n.is_zero() || n.bits() + u64::from(e) <= DIRECT_BITS {
            return self.engine.moving().jump(&(n << e));
        }
        self.advance_far(n.sign(), |period| BigUint::from(2u8).modpow(&e.into(), period) * n.magnitude())
    }

    /// Moves any number of steps.
    pub fn advance_by(&mut self, steps: &BigInt) -> Result<()> {
        if steps.bits() <= DIRECT_BITS {
            return self.engine.moving().jump(steps);
        }
        self.advance_far(steps.sign(), |period| steps.magnitude() % period)
    }

    /// Moves a huge number of steps, of which `residue` gives an equal modulo the period.
    fn advance_far(&mut self, sign: Sign, residue: impl FnOnce(&BigUint) -> BigUint) -> Result<()> {
        if !self.has_fast_jump() {
            // For the engine's own refusal.
            return self.engine.moving().jump(&BigInt::from_biguint(sign, u128::MAX.into()));
        }
        let period = self.engine.moving().period().map(|period| period.steps).ok_or_else(|| {
            error!(Unsupported, "the period of this generator is too hard to find, so a jump must be below 2^{DIRECT_BITS} steps")
        })?;
        // Whole periods that cover the lead-in, so that the jump still ends on the cycle.
        let steps = residue(&period) % &period + period * self.engine.moving().lead_in();
        self.engine.moving().jump(&BigInt::from_biguint(sign, steps))
    }

    /// The discrete logarithm on the cycle that the current state leads to, and the steps to its origin.
    pub(crate) fn discrete_log(&self, queries: u64) -> Result<(Box<dyn DiscreteLog>, u64)> {
        let mut on_cycle = self.engine.current();
        let lead_in = on_cycle.lead_in();
        on_cycle.jump(&lead_in.into())?;
        Ok((on_cycle.discrete_log(queries)?, lead_in))
    }

    /// The fewest steps forward from the current state to `state`, by a discrete logarithm.
    ///
    /// For an LCG, `None` means that the state is never reached. For `mrg32k3a` it means that the
    /// state is further than 9.2·10^18 steps. Other families give an `Unsupported` error, as does an
    /// LCG whose period has a prime factor past 2^44.
    pub fn distance_to(&self, state: &[u64]) -> Result<Option<u128>> {
        let mut target = self.engine.current();
        target.set_state(state)?;
        let target = target.state();
        let (mut logarithm, lead_in) = self.discrete_log(1)?;
        let candidates =
            (0..lead_in.into()).chain(logarithm.place(&target).map(|place| place + u128::from(lead_in)));
        for steps in candidates {
            let mut probe = self.engine.current();
            probe.jump(&steps.into())?;
            if probe.state() == target {
                return Ok(Some(steps));
            }
        }
        Ok(None)
    }
}

//! Consecutive streams of one generator, drawn from in turn.

use anyhow::Result;
use simrng::{BigInt, Generator};

#[derive(Clone)]
pub struct Streams(Vec<Generator>);

impl Streams {
    /// The first is the generator as it stands. The others start at the same substream of the
    /// streams that follow.
    pub fn new(first: &Generator, count: usize) -> Result<Self> {
        let mut streams = vec![first.clone()];
        for later in 1..count {
            let mut next = streams[later - 1].clone();
            next.select(first.stream().saturating_add(later as u64), first.substream())?;
            streams.push(next);
        }
        Ok(Self(streams))
    }

    /// Moves every stream this many steps.
    pub fn advance_by(&mut self, steps: &BigInt) -> Result<()> {
        Ok(self.0.iter_mut().try_for_each(|stream| stream.advance_by(steps))?)
    }

    /// Passes over this many uniforms in all, which must be whole rows.
    pub fn skip_values(&mut self, values: u64) -> Result<()> {
        let steps = values / self.0.len() as u64 * u64::from(self.0[0].steps_per_u01());
        if steps == 0 { Ok(()) } else { self.advance_by(&steps.into()) }
    }

    /// Fills `out` row by row. `draw` gets each stream's number and generator, and fills its column.
    /// Only the last call may end within a row.
    pub fn fill<T: Copy + Default>(
        &mut self,
        out: &mut [T],
        mut draw: impl FnMut(usize, &mut Generator, &mut [T]) -> Result<()>,
    ) -> Result<()> {
        let count = self.0.len();
        if count == 1 {
            return draw(0, &mut self.0[0], out);
        }
        let mut column = vec![T::default(); out.len().div_ceil(count)];
        for (index, stream) in self.0.iter_mut().enumerate() {
            draw(index, stream, &mut column)?;
            out.iter_mut().skip(index).step_by(count).zip(&column).for_each(|(to, &value)| *to = value);
        }
        Ok(())
    }
}

/// Suits a fill that cannot fail to [`Streams::fill`].
pub fn infallible<T>(
    fill: fn(&mut Generator, &mut [T]),
) -> impl Fn(usize, &mut Generator, &mut [T]) -> Result<()> {
    move |_, generator, out| {
        fill(generator, out);
        Ok(())
    }
}

//! An engine of any family.

use std::ops::{Deref, DerefMut};

use super::Engine;
use super::mrg32k3a::State;

/// The default generator is held in place, so that its handles need no further allocations.
pub enum AnyEngine {
    Default(State),
    Other(Box<dyn Engine>),
}

impl AnyEngine {
    pub fn boxing(engine: impl Engine + 'static) -> Self {
        Self::Other(Box::new(engine))
    }
}

impl Clone for AnyEngine {
    fn clone(&self) -> Self {
        match self {
            Self::Default(state) => Self::Default(*state),
            Self::Other(engine) => Self::Other(engine.boxed()),
        }
    }

    fn clone_from(&mut self, source: &Self) {
        if let (Self::Other(to), Self::Other(from)) = (&mut *self, source)
            && from.copy_into(&mut **to)
        {
            return;
        }
        *self = source.clone();
    }
}

impl Deref for AnyEngine {
    type Target = dyn Engine;

    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        match self {
            Self::Default(engine) => engine,
            Self::Other(engine) => &**engine,
        }
    }
}

impl DerefMut for AnyEngine {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Self::Target {
        match self {
            Self::Default(engine) => engine,
            Self::Other(engine) => &mut **engine,
        }
    }
}

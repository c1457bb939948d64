//! An engine of any family.

use std::ops::{Deref, DerefMut};

use super::Engine;
use super::mrg32k3a::Mrg32k3a;

/// The default generator is held in place, so that its draws need no indirect call and its
/// handles no second allocation.
pub enum AnyEngine {
    Default(Mrg32k3a),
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
            Self::Default(engine) => Self::Default(engine.clone()),
            Self::Other(engine) => Self::Other(engine.boxed()),
        }
    }

    /// Keeps the buffer's memory.
    fn clone_from(&mut self, source: &Self) {
        match (self, source) {
            (Self::Default(engine), Self::Default(source)) => engine.move_to(source.current()),
            (this, _) => *this = source.clone(),
        }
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

//! Every generator by name. A row says how to build it from a spec and how it takes a seed.

mod families;
mod presets;
mod start;

use std::fmt::Write;

use num_bigint::BigUint;

use crate::error::{Result, ensure, error, quote};
use crate::generators::{AnyEngine, Engine, Output, Scale};
use crate::spec::{Spec, suggestion};

/// The keys that every generator takes.
const COMMON_KEYS: [&str; 5] = ["seed", "state", "scale", "stream_length", "substream_length"];

type Seeding = fn(&mut dyn Engine, u64) -> Result<()>;

/// One name of the catalogue.
pub struct Entry {
    name: &'static str,
    summary: &'static str,
    keys: &'static [&'static str],
    build: fn(&Spec) -> Result<Model>,
    pub(crate) seeding: Seeding,
    /// `None` keeps the state that `build` gives.
    default_seed: Option<u64>,
    /// Whether the original takes a signed seed.
    signed_seed: bool,
    /// Whether `raw` is some C library's `rand`.
    c_library: bool,
}

impl Entry {
    const fn new(name: &'static str, summary: &'static str, build: fn(&Spec) -> Result<Model>) -> Self {
        Self {
            name,
            summary,
            keys: &[],
            build,
            seeding: |engine, seed| engine.seed(seed),
            default_seed: Some(1),
            signed_seed: false,
            c_library: false,
        }
    }

    const fn with_keys(self, keys: &'static [&'static str]) -> Self {
        Self { keys, ..self }
    }

    const fn seeded(self, seeding: Seeding) -> Self {
        Self { seeding, ..self }
    }

    const fn starting(self, default_seed: Option<u64>) -> Self {
        Self { default_seed, ..self }
    }

    const fn signed(self) -> Self {
        Self { signed_seed: true, ..self }
    }

    const fn rand(self) -> Self {
        Self { c_library: true, ..self }
    }

    /// The name that starts a spec.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// One line on what it is.
    pub fn summary(&self) -> &'static str {
        self.summary
    }

    /// Its own keys, beyond `seed`, `state`, `scale`, `stream_length` and `substream_length`.
    pub fn keys(&self) -> &'static [&'static str] {
        self.keys
    }

    /// Whether its integers are those of some C library's `rand`.
    pub fn is_c_library(&self) -> bool {
        self.c_library
    }
}

/// Every generator that a spec can name, the default first.
pub fn catalogue() -> impl Iterator<Item = &'static Entry> + Clone {
    families::FAMILIES.iter().chain(presets::PRESETS)
}

/// The distances between streams and between substreams, where they do not follow from the period.
#[derive(Clone, Default)]
pub struct Spacing {
    pub stream: Option<BigUint>,
    pub substream: Option<BigUint>,
}

/// A generator as a row builds it.
pub struct Model {
    pub engine: AnyEngine,
    pub output: Output,
    pub spacing: Spacing,
    /// The keys that fix the sequence, as `,key=value` in one standard form.
    pub options: String,
}

impl Model {
    fn new(engine: impl Engine + 'static, output: Output) -> Self {
        Self::of(AnyEngine::boxing(engine), output)
    }

    fn of(engine: AnyEngine, output: Output) -> Self {
        Self { engine, output, spacing: Spacing::default(), options: String::new() }
    }

    fn noting(mut self, key: &str, value: impl std::fmt::Display) -> Self {
        let _ = write!(self.options, ",{key}={value}");
        self
    }

    fn with_scale(mut self, spec: &Spec) -> Result<Self> {
        let Some(name) = spec.text("scale") else { return Ok(self) };
        self.output = self.output.scaled(match name {
            "ratio" => Scale::Ratio,
            "mid" => Scale::Mid,
            "closed" => Scale::Closed,
            _ => return Err(error!(Spec, "scale is {}, but must be ratio, mid or closed", quote(name))),
        });
        Ok(self.noting("scale", name))
    }

    fn with_spacing(mut self, spec: &Spec) -> Result<Self> {
        let length = |key| match spec.integer(key)? {
            Some(value) if value < 1.into() => Err(error!(Spec, "{key} is {value}, but must be at least 1")),
            value => Ok(value.map(|value| value.into_parts().1)),
        };
        if let Some(stream) = length("stream_length")? {
            self = self.noting("stream_length", &stream);
            // The usual substreams stay only if they still fit.
            self.spacing.substream.take_if(|substream| *substream >= stream);
            self.spacing.stream = Some(stream);
        }
        if let Some(substream) = length("substream_length")? {
            self = self.noting("substream_length", &substream);
            self.spacing.substream = Some(substream);
        }
        Ok(self)
    }
}

pub fn find(name: &str) -> Result<&'static Entry> {
    ensure!(
        name != "minstd",
        Spec,
        "minstd is ambiguous: say minstd_rand0 (multiplier 16807, GSL's minstd) or minstd_rand (48271)"
    );
    catalogue().find(|entry| entry.name == name || name.is_empty()).ok_or_else(|| {
        let names = catalogue().map(Entry::name);
        let hint = suggestion(name, names.clone());
        error!(
            Spec,
            "unknown generator {}{hint}; the choices are {}",
            quote(name),
            names.collect::<Vec<_>>().join(", ")
        )
    })
}

/// The generator that a spec describes, before it is seeded.
pub fn build(spec: &Spec) -> Result<(&'static Entry, Model)> {
    let entry = find(&spec.name)?;
    spec.check_keys(entry.keys.iter().copied().chain(COMMON_KEYS))?;
    Ok((entry, (entry.build)(spec)?.with_scale(spec)?.with_spacing(spec)?))
}

pub use start::{Start, start};

//! A generator with its seed and its place among the streams.

mod buffer;
mod draws;
mod fills;
mod jumps;
mod layout;
mod quota;
mod sampling;
mod shaping;
mod traits;

use std::sync::{Arc, LazyLock};

use self::buffer::Buffered;
use self::layout::KeptLayout;
pub use self::layout::Layout;
use self::shaping::Shaping;
use crate::catalogue::{self, Entry, Spacing, Start};
use crate::error::{Result, ensure};
use crate::generators::lcg::Lcg;
use crate::generators::{AnyEngine, Engine, Period, Recurrence};
use crate::math::Modulus;
use crate::simd::with_default_rounding;
use crate::spec::{Spec, is_saved_line, joined};

/// What a spec fixes, apart from the start.
struct Definition {
    entry: &'static Entry,
    spec: String,
    spacing: Spacing,
}

/// Any generator of the [catalogue](crate::catalogue). A method that fails changes nothing.
#[derive(Clone)]
pub struct Generator {
    engine: Buffered,
    shaping: Shaping,
    threads: u16,
    stream: u64,
    substream: u64,
    /// At the seed.
    origin: AnyEngine,
    /// At the start of the current substream. Worked out when first needed.
    mark: Option<AnyEngine>,
    /// Worked out when first needed, since it can take factoring.
    layout: Option<Arc<KeptLayout>>,
    /// Whether the layout may be that of an earlier seed.
    reseeded: bool,
    definition: Arc<Definition>,
}

/// Default generators are copies of this one, and so share its definition and its layout.
static DEFAULT: LazyLock<Generator> = LazyLock::new(|| {
    let built = Spec::parse("").and_then(|spec| Generator::assemble(&spec));
    let mut generator = built.expect("the default spec is valid");
    generator.layout = generator.kept_layout().ok();
    generator
});

impl Generator {
    /// Builds a generator from a spec such as `"mrg32k3a"` or `"lehmer:a=16807,seed=1"`.
    /// The empty spec means `mrg32k3a`, and a [saved](Self::save) line means the generator that it saved.
    pub fn new(spec: &str) -> Result<Self> {
        if is_saved_line(spec) {
            return Self::load(spec);
        }
        let spec = Spec::parse(spec)?;
        let mut generator = Self::unseeded(&spec)?;
        match catalogue::start(generator.entry(), &spec)? {
            Start::Default(None) => generator.restart(|_| Ok(())),
            Start::Default(Some(seed)) | Start::Seed(seed) => generator.seed(seed),
            Start::State(words) => generator.set_state(&words),
        }?;
        if spec.text("stream_length").or(spec.text("substream_length")).is_some() {
            generator.cached_layout()?;
        }
        Ok(generator)
    }

    pub(crate) fn unseeded(spec: &Spec) -> Result<Self> {
        let is_default = std::ptr::eq(catalogue::find(&spec.name)?, DEFAULT.entry());
        if is_default && spec.check_keys(["seed", "state"].into_iter()).is_ok() {
            return Ok(DEFAULT.clone());
        }
        Self::assemble(spec)
    }

    fn assemble(spec: &Spec) -> Result<Self> {
        let (entry, model) = with_default_rounding(|| catalogue::build(spec))?;
        let spec = entry.name().to_owned() + &model.options.replacen(',', ":", 1);
        let shaping = Shaping { output: model.output, antithetic: false };
        Ok(Self {
            origin: model.engine.clone(),
            engine: Buffered::new(model.engine, model.output.steps_per_unit(), shaping.shortcut()),
            shaping,
            threads: 1,
            stream: 0,
            substream: 0,
            mark: None,
            layout: None,
            reseeded: false,
            definition: Arc::new(Definition { entry, spec, spacing: model.spacing }),
        })
    }

    /// Starts stream 0, substream 0 from whatever state `prepare` sets.
    fn restart(&mut self, prepare: impl FnOnce(&mut dyn Engine) -> Result<()>) -> Result<()> {
        let mut origin = self.origin.clone();
        prepare(&mut *origin)?;
        ensure!(
            !origin.sticks(),
            State,
            "the state {} would stick, since a step leads back to it; choose another seed, or words in {}",
            crate::error::quote(&joined(origin.state())).replace('"', ""),
            match origin.recurrence() {
                Recurrence::Lcg { c, m, .. } => format!("{}..{}", u8::from(c == 0), m - 1),
                Recurrence::Mrg { m, .. } | Recurrence::Acorn { m, .. } => format!("1..{}", m - 1),
                _ => "another order".into(),
            }
        );
        self.engine.move_to(origin.clone());
        // Elsewhere the period, and so the layout, can depend on the seed.
        self.reseeded = !matches!(origin, AnyEngine::Default(_));
        (self.origin, self.mark, self.stream, self.substream) = (origin, None, 0, 0);
        Ok(())
    }

    /// The engine, less any top bits of state that never reach the output.
    /// `msvc` has 2^32 states, for one, but those 2^31 apart give the same numbers.
    fn visible(&self, engine: AnyEngine) -> AnyEngine {
        let shown = Modulus::new(1 << self.shaping.output.bits_shown());
        match engine.recurrence() {
            Recurrence::Lcg { a, c, m } if m > shown.get() => {
                let mut lcg = Lcg::new(a & shown.max(), c & shown.max(), shown);
                lcg.set(engine.state()[0]);
                AnyEngine::boxing(lcg)
            }
            _ => engine,
        }
    }

    /// A generator with the same numbers from here on, in which equal numbers mean equal states.
    pub(crate) fn without_hidden_bits(mut self) -> Self {
        self.origin = self.visible(self.engine.current());
        self.engine.move_to(self.origin.clone());
        self
    }

    /// Seeds by the generator's own rule, and starts stream 0, substream 0 there.
    pub fn seed(&mut self, seed: u64) -> Result<()> {
        let (seeding, offset) = (self.entry().seeding, self.definition.spacing.after_seed.clone());
        self.restart(|engine| {
            seeding(engine, seed)?;
            offset.map_or(Ok(()), |steps| engine.jump(&steps.into()))
        })
    }

    /// Starts stream 0, substream 0 at this state.
    pub fn set_state(&mut self, words: &[u64]) -> Result<()> {
        self.restart(|engine| engine.set_state(words))
    }

    /// The current state, as [`Recurrence`] describes it.
    pub fn state(&self) -> Vec<u64> {
        self.engine.current().state()
    }

    /// The state at the start of stream 0.
    pub fn seed_state(&self) -> Vec<u64> {
        self.origin.state()
    }

    /// Puts a freshly seeded generator where a checkpoint left it.
    pub(crate) fn resume(&mut self, stream: u64, substream: u64, state: &[u64]) -> Result<()> {
        self.offset(stream, substream)?;
        self.engine.moving().set_state(state)?;
        (self.stream, self.substream) = (stream, substream);
        Ok(())
    }

    /// Becomes another generator, but keeps the threads and the count of steps drawn.
    #[cfg(feature = "capi")]
    pub(crate) fn replace_with(&mut self, mut other: Self) {
        other.engine.count_from(self.engine.steps_drawn());
        *self = Self { threads: self.threads, ..other };
    }

    /// While on, uniforms become 1 − u, and integers and variates are mirrored to match.
    /// [`raw`](Self::raw) is not affected.
    pub fn set_antithetic(&mut self, on: bool) {
        if std::mem::replace(&mut self.shaping.antithetic, on) != on {
            self.engine.forget_tables(self.shaping.shortcut());
        }
    }

    /// Whether draws are antithetic.
    pub fn antithetic(&self) -> bool {
        self.shaping.antithetic
    }

    /// The spec in one standard form, with every parameter and without the seed.
    pub fn spec(&self) -> &str {
        &self.definition.spec
    }

    /// The generator's row in the catalogue.
    pub fn entry(&self) -> &'static Entry {
        self.definition.entry
    }

    /// The defining equations.
    pub fn recurrence(&self) -> Recurrence {
        self.origin.recurrence()
    }

    /// The length of the cycle that the seed leads to. `None` where that would take heavy factoring:
    /// an MRG of very high order, or an MWC whose a·m − 1 is a large composite; and behind a shuffle table.
    pub fn period(&self) -> Option<Period> {
        self.origin.period()
    }

    /// The smallest and the largest value of [`raw`](Self::raw).
    pub fn raw_range(&self) -> (u64, u64) {
        self.shaping.output.range()
    }

    /// How many steps one double takes: 1 or 2.
    pub fn steps_per_u01(&self) -> u32 {
        self.shaping.output.steps_per_unit()
    }
}

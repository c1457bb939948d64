//! A generator as one line of text. `docs/checkpoints.md` defines the format.

use crate::error::{Error, Result, ensure, error, quote};
use crate::math::hash::fnv1a;
use crate::spec::{Spec, joined};
use crate::stream::Generator;

const FORMAT: &str = "simrng1";
/// In bytes, with any surrounding blanks: several times the longest line that can be saved.
pub const MAX_LENGTH: usize = 1 << 20;

fn checksum(body: &str) -> String {
    format!("{:016x}", fnv1a(body.as_bytes()))
}

/// The value of the next field, which must have this key.
fn field<'a>(fields: &mut impl Iterator<Item = &'a str>, key: &str) -> Result<&'a str> {
    let value = fields.next().and_then(|field| field.strip_prefix(key)?.strip_prefix('='));
    value.ok_or_else(|| error!(Checkpoint, "{key}= is missing or out of order"))
}

fn word(text: &str) -> Result<u64> {
    text.parse().map_err(|_| error!(Checkpoint, "{} is not a number in 0..{}", quote(text), u64::MAX))
}

fn words(text: &str) -> Result<Vec<u64>> {
    text.split('/').map(word).collect()
}

fn read(body: &str) -> Result<Generator> {
    let mut fields = body.split(' ').skip(1);
    let mut generator = Generator::unseeded(&Spec::parse(fields.next().unwrap_or_default())?)?;
    generator.set_state(&words(field(&mut fields, "seed")?)?)?;
    let stream = word(field(&mut fields, "stream")?)?;
    let substream = word(field(&mut fields, "substream")?)?;
    generator.resume(stream, substream, &words(field(&mut fields, "state")?)?)?;
    generator.set_antithetic(field(&mut fields, "antithetic")? == "1");
    Ok(generator)
}

impl Generator {
    /// One line of ASCII, without a line ending, from which [`load`](Self::load) restores everything
    /// that affects the numbers. It is the same on every platform.
    pub fn save(&self) -> String {
        let body = format!(
            "{FORMAT} {} seed={} stream={} substream={} state={} antithetic={}",
            self.spec(),
            joined(self.seed_state()),
            self.stream(),
            self.substream(),
            joined(self.state()),
            u8::from(self.antithetic())
        );
        format!("{body} check={}", checksum(&body))
    }

    /// Restores a saved generator. A byte-order mark and surrounding blank space are forgiven; a
    /// truncated or altered line is refused.
    pub fn load(text: &str) -> Result<Self> {
        ensure!(
            text.len() <= MAX_LENGTH,
            Checkpoint,
            "the saved state is {} bytes long; the limit is {MAX_LENGTH}",
            text.len()
        );
        let line = text.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
        ensure!(!line.is_empty(), Checkpoint, "the saved state is empty");
        let format = line.split_whitespace().next().unwrap_or_default();
        let later =
            format.strip_prefix("simrng").is_some_and(|version| version.parse().is_ok_and(|n: u32| n > 1));
        ensure!(
            !later,
            Checkpoint,
            "the saved state has the format {}, which needs a later simrng; this one reads {FORMAT}",
            quote(format)
        );
        ensure!(
            format == FORMAT,
            Checkpoint,
            "not a saved state: it starts with {}, not with {FORMAT}",
            quote(format)
        );
        ensure!(
            !line.contains(['\n', '\r']),
            Checkpoint,
            "a saved state is one line, but this text has several"
        );
        let (body, check) = line.rsplit_once(" check=").ok_or_else(|| {
            error!(Checkpoint, "the saved state is truncated or altered: it does not end with check=")
        })?;
        ensure!(
            check == checksum(body),
            Checkpoint,
            "the saved state is truncated or altered: its checksum does not match"
        );

        let invalid = |cause: Error| error!(Checkpoint, "the saved state is invalid: {cause}");
        let generator = read(body).map_err(invalid)?;
        ensure!(
            generator.save() == line,
            Checkpoint,
            "the saved state is invalid: it is not in the form that save writes"
        );
        Ok(generator)
    }
}

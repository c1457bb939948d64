//! Where a spec says that its generator starts.

use super::Entry;
use crate::error::{Result, ensure};
use crate::generators::MAX_ORDER;
use crate::generators::mrg32k3a::State;
use crate::spec::{Spec, within};

pub enum Start {
    /// The spec does not say. This is the generator's default seed, if it is not built with a state.
    Default(Option<u64>),
    Seed(u64),
    State(Vec<u64>),
}

const WORD: std::ops::RangeInclusive<i128> = 0..=u64::MAX as i128;
/// R's integers are signed; the same bits may be given unsigned.
const R_INTEGER: std::ops::RangeInclusive<i128> = i32::MIN as i128..=u32::MAX as i128;

pub fn start(entry: &Entry, spec: &Spec) -> Result<Start> {
    let mut given = ["seed", "state", "rseed", "rstate"].into_iter().filter(|key| spec.text(key).is_some());
    let Some(key) = given.next() else { return Ok(Start::Default(entry.default_seed)) };
    let other = given.next();
    ensure!(other.is_none(), Spec, "give {key}= or {}=, not both", other.unwrap_or_default());

    let words = |range: std::ops::RangeInclusive<i128>| -> Result<Vec<i128>> {
        let numbers = spec.list(key, MAX_ORDER + 1)?;
        numbers
            .iter()
            .enumerate()
            .map(|(i, word)| within(format_args!("{key} word {i}"), word, range.clone()))
            .collect()
    };
    Ok(match key {
        "seed" if entry.signed_seed => {
            Start::Seed(spec.number(key, i64::MIN.into()..=*WORD.end(), None)? as u64)
        }
        "seed" => Start::Seed(spec.number(key, WORD, None)? as u64),
        "state" => {
            let negative = spec.text(key).is_some_and(|text| text.starts_with('-') || text.contains("/-"));
            let hint = if entry.keys.contains(&"rstate") { "; rstate= takes R's signed words" } else { "" };
            ensure!(
                !negative,
                Spec,
                "state= has a negative word, but words run from 0 to one less than their modulus{hint}"
            );
            Start::State(words(WORD)?.into_iter().map(|word| word as u64).collect())
        }
        "rseed" => {
            Start::State(State::as_r_seeds(spec.number(key, R_INTEGER, None)? as u32).words().to_vec())
        }
        _ => {
            let words = words(R_INTEGER)?;
            let count = words.len();
            ensure!(
                count == 7,
                Spec,
                "rstate= takes the 7 integers of R's .Random.seed, separated by /, but has {count}"
            );
            ensure!(
                words[0] % 100 == 7,
                Spec,
                "rstate= starts with {}, but L'Ecuyer-CMRG's code ends in 07, as in 10407",
                words[0]
            );
            Start::State(words[1..].iter().map(|&word| u64::from(word as u32)).collect())
        }
    })
}

//! The command line: one file a command, with its arguments and its report.

mod generate;
mod inspect;
mod list;
mod manual;
mod multipliers;
mod plot;
mod position;
mod test;

use std::process::ExitCode;

use anyhow::{Context, Result, ensure};
use clap::{Args, Parser, Subcommand};
use simrng::{BigInt, Generator, parse_integer};

const OVERVIEW: &str = "\
A SPEC is a name from `simrng list`, alone or with keys: randu, lehmer:a=16807,seed=1, \
lcg:a=5,c=1,m=16. A number may be written 2147483647, 0x7fffffff, 2^31-1 or 1e6.

The exit status is 0 on success, 1 when a statistical test fails, and 2 on bad input.

Examples:
  simrng gen mrg32k3a -n 5
  simrng inspect lehmer:a=16807
  simrng test randu
  simrng plot randu --dim 3 -o planes.png";

/// Generate, inspect, test and picture random number generators
#[derive(Parser)]
#[command(name = "simrng", version, after_help = OVERVIEW, max_term_width = 100)]
pub struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    List(list::List),
    Gen(generate::Generate),
    Jump(position::Jump),
    Distance(position::Distance),
    Inspect(inspect::Inspect),
    Multipliers(multipliers::Multipliers),
    Test(test::Test),
    Plot(plot::Plot),
    Completions(manual::Completions),
    Man(manual::Man),
}

impl Cli {
    pub fn run(self) -> Result<ExitCode> {
        match self.command {
            Command::List(command) => command.run(),
            Command::Gen(command) => command.run(),
            Command::Jump(command) => command.run(),
            Command::Distance(command) => command.run(),
            Command::Inspect(command) => command.run(),
            Command::Multipliers(command) => command.run(),
            Command::Test(command) => return command.run(),
            Command::Plot(command) => command.run(),
            Command::Completions(command) => command.run(),
            Command::Man(command) => command.run(),
        }
        .map(|()| ExitCode::SUCCESS)
    }
}

fn integer(text: &str) -> Result<BigInt> {
    Ok(parse_integer(text)?)
}

fn word(text: &str) -> Result<u64> {
    u64::try_from(parse_integer(text)?).ok().context("it must be in 0..2^64-1")
}

/// A parser of whole numbers from 1 to `MAX`.
fn up_to<const MAX: u64>(text: &str) -> Result<u64> {
    let value = parse_integer(text)?;
    ensure!(value >= 1.into() && value <= MAX.into(), "it must be in 1..{MAX}");
    Ok(u64::try_from(value)?)
}

/// Where a generator starts.
#[derive(Args)]
struct Start {
    /// Seed the generator, as seed= in its spec does
    #[arg(long, value_name = "S", value_parser = integer, allow_hyphen_values = true)]
    seed: Option<BigInt>,
    /// Start at this stream, counted from 0
    #[arg(long, value_name = "I", value_parser = word, allow_negative_numbers = true)]
    stream: Option<u64>,
    /// Start at this substream, counted from 0
    #[arg(long, value_name = "J", value_parser = word, allow_negative_numbers = true)]
    substream: Option<u64>,
}

impl Start {
    fn is_given(&self) -> bool {
        self.seed.is_some() || self.stream.is_some() || self.substream.is_some()
    }

    fn generator(&self, spec: &str) -> Result<Generator> {
        let mut generator = Generator::new(spec)?;
        if let Some(seed) = &self.seed {
            // Through a spec, since only the catalogue knows which generators take negative seeds.
            let separator = if generator.spec().contains(':') { ',' } else { ':' };
            generator = Generator::new(&format!("{}{separator}seed={seed}", generator.spec()))?;
        }
        if self.stream.is_some() || self.substream.is_some() {
            generator.select(self.stream.unwrap_or(0), self.substream.unwrap_or(0))?;
        }
        Ok(generator)
    }
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    use super::*;

    #[test]
    fn every_command_has_examples_that_parse() {
        for command in Cli::command().get_subcommands() {
            let help = command.get_after_help().map(ToString::to_string).unwrap_or_default();
            let examples: Vec<&str> = help.lines().filter(|line| line.starts_with("  simrng ")).collect();
            assert!(!examples.is_empty(), "{} has no example", command.get_name());
            for example in examples {
                let words = example.split_whitespace().take_while(|word| !["|", ">"].contains(word));
                assert!(Cli::try_parse_from(words).is_ok(), "{example}");
            }
        }
    }
}

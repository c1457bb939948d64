//! `simrng list`.

use std::fmt;

use anyhow::Result;
use clap::Args;
use serde::Serialize;

use crate::terminal::report;

/// List the generators, and the keys that each takes
#[derive(Args)]
#[command(after_help = "\
Every generator also takes seed=, state=, scale=, stream_length= and substream_length=.

Examples:
  simrng list
  simrng list --json")]
pub struct List {
    /// Report in JSON
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct Row {
    name: &'static str,
    summary: &'static str,
    keys: &'static [&'static str],
}

#[derive(Serialize)]
struct Report {
    generators: Vec<Row>,
}

impl List {
    pub fn run(self) -> Result<()> {
        let row =
            |entry: &simrng::Entry| Row { name: entry.name(), summary: entry.summary(), keys: entry.keys() };
        report(&Report { generators: simrng::catalogue().map(row).collect() }, self.json)
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.generators.iter().try_for_each(|Row { name, summary, keys }| match keys {
            [] => writeln!(f, "{name:14}{summary}"),
            _ => writeln!(f, "{name:14}{summary} [{}=]", keys.join("=, ")),
        })
    }
}

//! The report as text for people, and as one line of JSON for programs.

use std::collections::BTreeSet;
use std::fmt::{Result, Write};

use super::judge::shown_state;
use super::segment::{Cause, Finding, Origin, Seeding, Weight, counted};
use super::usage::Usage;

const VERSION: &str = env!("CARGO_PKG_VERSION");

pub struct Report {
    pub process: u32,
    pub forked_from: Option<u32>,
    pub rank: Option<u64>,
    /// Those with something in them.
    pub usages: Vec<Usage>,
    pub findings: Vec<Finding>,
}

fn generators(usage: &Usage) -> String {
    let specs: BTreeSet<&str> = usage.totals.iter().map(|total| total.first.parts().0).collect();
    Vec::from_iter(specs).join(" and ")
}

fn seeding_line((seeding, count): &(Seeding, u64)) -> String {
    let times = if *count > 1 { format!(" {count} times") } else { String::new() };
    let origin = match seeding.origin {
        Origin::Program => "",
        Origin::Clock => ", from the clock; give that seed to repeat the run",
        Origin::Entropy => ", from the system's entropy; give that seed to repeat the run",
    };
    format!("{}{times}{origin}", seeding.call)
}

fn quoted(text: &str) -> String {
    let escape = |c: char| match c {
        '"' | '\\' => format!("\\{c}"),
        '\0'..' ' => format!("\\u{:04x}", u32::from(c)),
        _ => c.into(),
    };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}

fn list(items: impl Iterator<Item = String>) -> String {
    format!("[{}]", items.collect::<Vec<_>>().join(","))
}

impl Report {
    fn of_weight(&self, weight: Weight) -> impl Iterator<Item = &Finding> {
        self.findings.iter().filter(move |finding| finding.weight == weight)
    }

    fn verdict(&self) -> &'static str {
        let has = |weight| self.of_weight(weight).next().is_some();
        let children_drew = self.findings.iter().any(|finding| finding.kind == "children");
        if has(Weight::Warning) {
            "warnings"
        } else if self.usages.iter().all(|usage| usage.draws == 0) && !children_drew {
            "unused"
        } else if has(Weight::Unjudged) || has(Weight::Elsewhere) {
            "incomplete"
        } else {
            "clear"
        }
    }

    pub fn text(&self) -> String {
        let mut text = String::new();
        let _ = self.write(&mut text);
        text
    }

    fn write(&self, out: &mut String) -> Result {
        let child = if self.forked_from.is_some() { ", a forked child" } else { "" };
        let rank = self.rank.map(|rank| format!(", rank {rank}")).unwrap_or_default();
        writeln!(out, "simrng {VERSION} report on process {}{rank}{child}", self.process)?;
        self.usages.iter().try_for_each(|usage| write_book(usage, out))?;
        for (weight, title) in [
            (Weight::Note, "note"),
            (Weight::Unjudged, "not judged"),
            (Weight::Elsewhere, "not judged"),
            (Weight::Warning, "WARNING"),
        ] {
            self.of_weight(weight).try_for_each(|finding| writeln!(out, "{title}: {}", finding.text))?;
        }
        match self.verdict() {
            "unused" if self.usages.is_empty() => writeln!(
                out,
                "No call reached simrng. If the program draws random numbers, its old code is still in place."
            ),
            "unused" => writeln!(out, "The program called simrng, but drew nothing from it."),
            "incomplete" => writeln!(out, "No fault was found in what could be judged."),
            "clear" => writeln!(out, "All clear."),
            _ => Ok(()),
        }
    }

    pub fn json(&self) -> String {
        let or_null = |number: Option<u64>| number.map_or("null".into(), |number| number.to_string());
        let texts = |weight| list(self.of_weight(weight).map(|finding| quoted(&finding.text)));
        let warning =
            |finding: &Finding| format!(r#"{{"kind":"{}","text":{}}}"#, finding.kind, quoted(&finding.text));
        format!(
            concat!(
                r#"{{"version":"{}","process":{},"forked_from":{},"rank":{},"verdict":"{}","libraries":{},"#,
                r#""warnings":{},"unjudged":{},"elsewhere":{},"notes":{}}}"#,
                "\n"
            ),
            VERSION,
            self.process,
            or_null(self.forked_from.map(u64::from)),
            or_null(self.rank),
            self.verdict(),
            list(self.usages.iter().map(book_json)),
            list(self.of_weight(Weight::Warning).map(warning)),
            texts(Weight::Unjudged),
            texts(Weight::Elsewhere),
            texts(Weight::Note)
        )
    }
}

fn book_json(usage: &Usage) -> String {
    let runs = usage.runs.iter().filter(|run| !run.inherited).map(|run| {
        let segment = &run.segment;
        format!(
            r#"{{"stream":{},"start":{},"skip":"{}","steps":{},"forked":{}}}"#,
            quoted(&segment.stream.label),
            quoted(&segment.start.spec),
            segment.start.skip,
            segment.steps,
            segment.cause == Cause::Fork
        )
    });
    format!(
        r#"{{"name":{},"generator":{},"draws":{},"seedings":{},"runs":{}}}"#,
        quoted(usage.library.name),
        quoted(&generators(usage)),
        usage.draws,
        list(usage.seedings.iter().map(|pair| quoted(&seeding_line(pair)))),
        list(runs)
    )
}

fn write_book(usage: &Usage, out: &mut String) -> Result {
    let generators = if usage.draws == 0 { String::new() } else { generators(usage) + ", " };
    writeln!(out, "{}: {generators}{}", usage.library.name, counted(usage.draws, "draw"))?;
    usage.seedings.iter().try_for_each(|pair| writeln!(out, "  seeded by {}", seeding_line(pair)))?;
    match usage.all_seedings - usage.seedings.iter().map(|pair| pair.1).sum::<u64>() {
        0 if usage.all_seedings == 0 && !usage.library.functions.is_empty() => {
            writeln!(out, "  not seeded by a call in this process")?;
        }
        0 => {}
        more => writeln!(out, "  and {}", counted(more, "more seeding"))?,
    }
    let mut totals: Vec<_> = usage.totals.iter().collect();
    totals.sort_by_key(|total| total.stream.number);
    for total in totals {
        let state = shown_state(usage.library, total.first.parts().1, total.first.skip);
        let from = state.map(|state| format!(", first from {state}")).unwrap_or_default();
        writeln!(out, "  {}: {}{from}", total.stream.label, counted(total.draws, "draw"))?;
    }
    match usage.draws - usage.totals.iter().map(|total| total.draws).sum::<u64>() {
        0 => Ok(()),
        more => writeln!(out, "  other streams: {}", counted(more, "draw")),
    }
}

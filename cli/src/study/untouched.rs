//! The run on the model's own seeds. Replications move those, and so hide any fault that lies in them.

use super::groups::Run;
use super::moments::{Moments, StudentTail};
use super::records::Records;
use crate::model::record_in;
use crate::terminal::quoted;

/// The chance that any of a sound run's results is called stray, if their laws are normal.
const FALSE_ALARM: f64 = 0.001;

/// Why the run cannot be used, or else what its report warns of and those of the replications do not.
pub fn warnings(run: &Run, replications: &Records) -> Result<Vec<String>, String> {
    let record = run.kept.as_deref().and_then(record_in).ok_or("did not finish")?;
    record.failure().map_or(Ok(()), Err)?;
    let mut warnings = record.report.warnings;
    warnings.retain(|warning| !replications.warn_of(&warning.kind));
    warnings.dedup_by(|later, earlier| later.kind == earlier.kind);
    Ok(warnings
        .iter()
        .map(|warning| format!("On the model's own seeds, the report warns: {}", warning.text))
        .collect())
}

/// Names the result that lies furthest outside the replications' spread, if any does. Each comes as
/// its label, its value in this run, and its moments in the others.
pub fn stray(results: &[(&str, f64, &Moments)]) -> Option<String> {
    let mut student = StudentTail::new(FALSE_ALARM / 2.0 / results.len() as f64);
    let distance = |&(_, value, others): &(&str, f64, &Moments)| (value - others.mean()).abs() / others.sd();
    let furthest = (results.iter().filter(|result| result.2.varies()))
        .max_by(|a, b| distance(a).total_cmp(&distance(b)))?;
    let &(label, value, others) = furthest;
    let bound = student.point(others.degrees()) * (1.0 + 1.0 / (others.degrees() + 1.0)).sqrt();
    (distance(furthest) > bound).then(|| {
        format!(
            "On the model's own seeds, {} is {value:?}, which is {:.1} standard deviations from the replications' mean. \
             Unless it often has outliers, those seeds bias it, which the table does not show.",
            quoted(label),
            distance(furthest)
        )
    })
}

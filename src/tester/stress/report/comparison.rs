//! The comparison with a baseline, as text and as JSON.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::{self, Write};

use serde_json::{Value, json};

use super::Report;
use crate::tester::patterns::{BAND_TOPS, Band};
use crate::tester::stress::comparison::Failures;
use crate::tester::stress::run::Outcome;
use crate::text::grouped;

fn new_signatures(outcome: &Outcome) -> impl Iterator<Item = &str> {
    let new = outcome.findings.iter().filter(|finding| finding.known.is_none());
    new.map(|finding| &finding.signature[..])
}

impl Report<'_> {
    pub(super) fn write_comparison(&self, out: &mut impl Write, outcome: &Outcome) -> fmt::Result {
        let Some(comparison) = &outcome.comparison else { return Ok(()) };
        writeln!(out, "Time over that of the baseline, {}, by size in limbs", comparison.baseline)?;
        let bands = Band::up_to(self.plan.max_limbs);
        write!(out, "  {:10}", "operation")?;
        bands.iter().try_for_each(|band| write!(out, "{:>7}", band.longest))?;
        for operation in BTreeSet::from_iter(comparison.times.keys().map(|cell| cell.0)) {
            write!(out, "\n  {operation:10}")?;
            for band in 0..bands.len() {
                match comparison.times.get(&(operation, band)) {
                    Some(times) => write!(out, "{:>7.2}", times.ratio())?,
                    None => write!(out, "{:>7}", "-")?,
                }
            }
        }
        writeln!(out, "\n\nFailures, beside the baseline's")?;
        let listed = |list: &BTreeMap<String, Failures>| {
            let line = |(signature, Failures { count, shortest }): (_, &Failures)| {
                format!("{signature}, as in {shortest}; cases: {}", grouped(count))
            };
            Vec::from_iter(list.iter().map(line))
        };
        for (label, lines) in [
            ("new", new_signatures(outcome).map(String::from).collect()),
            ("shared", listed(&comparison.shared)),
            ("fixed", listed(&comparison.fixed)),
        ] {
            let lines = if lines.is_empty() { vec!["none".into()] } else { lines };
            lines.iter().try_for_each(|line| writeln!(out, "  {label:<9} {line}"))?;
        }
        writeln!(out)
    }

    pub(super) fn comparison_json(&self, outcome: &Outcome) -> Option<Value> {
        let comparison = outcome.comparison.as_ref()?;
        let listed = |list: &BTreeMap<String, Failures>| {
            Value::from_iter(list.iter().map(|(signature, Failures { count, shortest })| {
                json!({ "signature": signature, "count": count, "case": shortest.to_string() })
            }))
        };
        let times = comparison.times.iter().map(|(&(operation, band), times)| {
            json!({
                "operation": operation.name(),
                "up_to_limbs": BAND_TOPS[band].min(self.plan.max_limbs),
                "cases": times.cases,
                "ratio": (times.ratio() * 1000.0).round() / 1000.0,
            })
        });
        Some(json!({
            "name": comparison.baseline.name,
            "version": comparison.baseline.version,
            "new": Value::from_iter(new_signatures(outcome)),
            "shared": listed(&comparison.shared),
            "fixed": listed(&comparison.fixed),
            "times": Value::from_iter(times),
        }))
    }
}

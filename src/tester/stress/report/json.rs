//! The report as one JSON object.

use std::collections::BTreeMap;

use serde::Serialize;

use super::{Report, Verdict};
use crate::backend::Identity;
use crate::tester::findings::Record;
use crate::tester::patterns::Band;
use crate::tester::stress::coverage::{Sizes, Tried};
use crate::tester::stress::run::Outcome;

#[derive(Serialize)]
struct Summary<'a> {
    result: Verdict,
    /// A string, since many readers of JSON round past 2⁵³.
    seed: String,
    shard: String,
    cases: u64,
    backends: Vec<Backend<'a>>,
    findings: Vec<Found<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    baseline: Option<serde_json::Value>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    unmatched_known: Vec<String>,
    /// The closing lines of the text report.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    shortfalls: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<&'a str>,
}

#[derive(Serialize)]
struct Backend<'a> {
    #[serde(flatten)]
    identity: &'a Identity,
    result: Verdict,
    cases: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    seconds: Option<f64>,
    operations: Vec<Covered<'a>>,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    checks: BTreeMap<&'static str, &'a Tried>,
    notes: &'a [String],
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    gaps: BTreeMap<&'static str, &'a [String]>,
}

#[derive(Serialize)]
struct Covered<'a> {
    operation: &'static str,
    cases: u64,
    calls: u64,
    unsupported: u64,
    failed: u64,
    longest_limbs: u64,
    sizes: Vec<Size>,
    stopped: Option<&'a str>,
    too_few: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    exponent: Option<Exponent>,
}

#[derive(Serialize)]
struct Exponent {
    longest_limbs: u64,
    sizes: Vec<Size>,
    full_length_bits: usize,
}

#[derive(Serialize)]
struct Size {
    up_to_limbs: usize,
    cases: u64,
}

#[derive(Serialize)]
struct Found<'a> {
    #[serde(flatten)]
    record: Record<'a>,
    count: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    seconds: Option<f64>,
    file: Option<String>,
}

impl Report<'_> {
    pub fn json(&self) -> impl Serialize {
        let findings = self.findings().map(|finding| Found {
            record: finding.record(),
            count: finding.count,
            seconds: self.seconds(finding.seen_at),
            file: self.file_of(finding).map(|path| path.to_string_lossy().into()),
        });
        Summary {
            result: self.verdict(),
            seed: self.plan.seed.to_string(),
            shard: format!("{}/{}", self.plan.shard.index, self.plan.shard.count),
            cases: self.cases(),
            backends: self.outcomes.iter().map(|outcome| self.backend(outcome)).collect(),
            findings: findings.collect(),
            baseline: self.outcomes.iter().find_map(|outcome| self.comparison_json(outcome)),
            unmatched_known: self.unmatched_known(),
            shortfalls: self.shortfalls(),
            error: self.slip(),
        }
    }

    fn backend<'a>(&self, outcome: &'a Outcome) -> Backend<'a> {
        let bands = Band::up_to(self.plan.max_limbs);
        let sizes = |sizes: &Sizes| {
            let counts = bands.iter().zip(sizes.by_band);
            counts.map(|(band, cases)| Size { up_to_limbs: band.longest, cases }).collect()
        };
        let operations = outcome.coverage.iter().map(|(operation, coverage)| Covered {
            operation: operation.name(),
            cases: coverage.cases(),
            calls: coverage.calls,
            unsupported: coverage.unsupported,
            failed: coverage.failed,
            longest_limbs: coverage.sizes.longest,
            sizes: sizes(&coverage.sizes),
            too_few: coverage.is_thin(),
            exponent: coverage.exponents.as_ref().map(|seen| Exponent {
                longest_limbs: seen.sizes.longest,
                sizes: sizes(&seen.sizes),
                full_length_bits: seen.full_length_bits,
            }),
            stopped: coverage.stopped.as_deref(),
        });
        Backend {
            identity: &outcome.identity,
            result: outcome.verdict(),
            checks: outcome.checks.iter().map(|(check, tried)| (check.name(), tried)).collect(),
            notes: &outcome.notes,
            gaps: outcome.gaps.iter().map(|(gap, items)| (gap.name(), &items[..])).collect(),
            cases: outcome.cases(),
            seconds: self.seconds(outcome.elapsed),
            operations: operations.collect(),
        }
    }
}

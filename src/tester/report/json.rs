//! The report as one JSON object.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::files::{gravest, result_of};
use super::{Report, held_back, new_signatures};
use crate::tester::operations::Operation;
use crate::tester::patterns::{BAND_TOPS, Band};
use crate::tester::run::{Failures, OperationTally, Sizes, Summary};
use crate::tester::source::files::{Replayed, Status};
use crate::tester::triage::{Finding, Saved};

/// Adds the keys that have something to say.
fn with(mut object: Value, keys: Value) -> Value {
    for (key, value) in keys.as_object().into_iter().flatten() {
        if ![Value::Null, json!([]), json!({})].contains(value) {
            object[key] = value.clone();
        }
    }
    object
}

impl Report<'_> {
    pub fn json(&self) -> Value {
        let findings = self.findings().map(|finding| {
            let mut record = json!(finding.record());
            record["file"] = json!(finding.file.as_ref().map(|path| path.to_string_lossy()));
            let seconds = self.seconds(finding.seen_at);
            with(record, json!({ "count": finding.count, "seconds": seconds }))
        });
        let baseline = self.summaries.iter().find_map(|summary| self.baseline(summary));
        let report = json!({
            "result": self.verdict(),
            // A string, since many readers of JSON round past 2⁵³.
            "seed": self.plan.seed.to_string(),
            "shard": format!("{}/{}", self.plan.shard.index, self.plan.shard.count),
            "cases": self.cases(),
            "backends": Value::from_iter(self.summaries.iter().map(|summary| self.backend(summary))),
            "findings": Value::from_iter(findings),
        });
        let report = with(report, json!({ "baseline": baseline, "error": self.error() }));
        let (unmatched, shortfalls) = (self.unmatched_known(), self.shortfalls());
        with(report, json!({ "unmatched_known": unmatched, "shortfalls": shortfalls }))
    }

    fn backend(&self, Summary { identity, verdict, tally, notes, elapsed, .. }: &Summary) -> Value {
        let checks = tally.checks.iter().map(|(check, counts)| {
            (check.name(), with(json!(counts), json!({ "cases": counts.judged() })))
        });
        let operations = tally.listed().map(|(operation, tally)| self.operation(operation, tally));
        let backend = json!({
            "name": identity.name,
            "version": identity.version,
            "result": verdict,
            "cases": tally.cases(),
            "operations": Value::from_iter(operations),
            "notes": notes,
        });
        let (checks, seconds) = (BTreeMap::from_iter(checks), self.seconds(*elapsed));
        with(backend, json!({ "seconds": seconds, "checks": checks, "gaps": tally.gaps() }))
    }

    fn sizes(&self, sizes: &Sizes) -> Value {
        let counts = Band::up_to(self.plan.max_limbs).into_iter().zip(sizes.by_band);
        let counts =
            counts.map(|(band, cases)| json!({ "up_to_limbs": band.longest, "cases": cases }));
        json!({ "longest_limbs": sizes.longest, "sizes": Value::from_iter(counts) })
    }

    fn operation(&self, operation: Operation, tally: &OperationTally) -> Value {
        let forms = tally.calls.iter().map(|(form, row)| {
            let call = json!({ "form": form.label(), "too_few": tally.is_thin(row) });
            with(with(call, json!(row.counts)), self.sizes(&row.sizes))
        });
        let exponent =
            |(sizes, bits): &(_, _)| with(self.sizes(sizes), json!({ "full_length_bits": bits }));
        let exponent = tally.exponents.as_ref().map(exponent);
        let row = json!({
            "operation": operation.name(),
            "cases": tally.cases.counts.judged(),
            "calls": tally.calls.iter().map(|(_, row)| row.counts.judged()).sum::<u64>(),
            "unsupported": tally.cases.counts.declined,
            "failed": tally.cases.counts.failed,
            "stopped": held_back(tally),
            "too_few": tally.is_thin(&tally.cases),
            "forms": Value::from_iter(forms),
        });
        with(with(row, self.sizes(&tally.cases.sizes)), json!({ "exponent": exponent }))
    }

    fn baseline(&self, summary: &Summary) -> Option<Value> {
        let comparison = summary.comparison.as_ref()?;
        let listed = |list: &BTreeMap<String, Failures>| {
            Value::from_iter(list.iter().map(|(signature, Failures { count, shortest })| {
                json!({ "signature": signature, "count": count, "case": shortest.to_string() })
            }))
        };
        let times = comparison.stopwatch.medians().into_iter().map(
            |((operation, band), (cases, ratio))| {
                json!({
                    "operation": operation.name(),
                    "up_to_limbs": BAND_TOPS[band].min(self.plan.max_limbs),
                    "cases": cases,
                    "ratio": (ratio * 1000.0).round() / 1000.0,
                })
            },
        );
        Some(json!({
            "name": comparison.baseline.name,
            "version": comparison.baseline.version,
            "new": new_signatures(summary),
            "shared": listed(&comparison.shared),
            "fixed": listed(&comparison.fixed),
            "times": Value::from_iter(times),
        }))
    }
}

impl Replayed {
    pub fn json(&self, file: &str, finding: Option<&Saved>) -> Value {
        let backends = self.libraries.iter().map(|(summary, counts)| {
            let count = |status| counts.get(&status).copied().unwrap_or(0);
            let records = Vec::from_iter(summary.findings.iter().map(Finding::record));
            let details = match finding {
                Some(_) => {
                    let first =
                        summary.findings.iter().min_by_key(|finding| finding.known.is_some());
                    let result = result_of(summary.verdict, gravest(counts));
                    json!({ "result": result, "finding": first.map(Finding::record) })
                }
                None => json!({
                    "result": summary.verdict,
                    "passed": count(Status::Passed),
                    "failed": count(Status::Failed),
                    "known": count(Status::Known),
                    "contradicted": count(Status::Contradicted),
                    "unsupported": count(Status::Unsupported) + count(Status::TooLong),
                    "not_run": count(Status::NotRun),
                    "findings": records,
                }),
            };
            with(with(details, json!(summary.identity)), json!({ "gaps": summary.tally.gaps() }))
        });
        let report =
            json!({ "file": file, "result": self.verdict, "backends": Value::from_iter(backends) });
        let Some(saved) = finding else { return report };
        let status = self.libraries.iter().map(|(_, counts)| gravest(counts)).max();
        let result = status.map(|status| result_of(self.verdict, status));
        let (case, note) = (saved.case.to_string(), self.note(saved));
        with(report, json!({ "result": result, "case": case, "note": note }))
    }
}

//! The report on a saved finding, a file of cases or a vector file.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::gap_lines;
use super::json::with;
use crate::tester::run::{Summary, Verdict};
use crate::tester::source::files::{Replayed, Status};
use crate::tester::triage::{Saved, describe};
use crate::text::grouped;

/// The result of a file's only case. A bad exit status or a slowdown is no part of its status.
fn result_of(verdict: Verdict, status: Status) -> &'static str {
    match verdict {
        Verdict::Failed => verdict.name(),
        Verdict::Incomplete | Verdict::NothingTested if status >= Status::Passed => {
            Verdict::Incomplete.name()
        }
        _ => status.name(),
    }
}

fn gravest(counts: &BTreeMap<Status, u64>) -> Status {
    counts.keys().last().copied().unwrap_or(Status::NotRun)
}

fn counted(counts: &BTreeMap<Status, u64>) -> String {
    let passed = format!("{} passed", grouped(counts.get(&Status::Passed).unwrap_or(&0)));
    let others = counts.iter().rev().filter(|(status, _)| **status != Status::Passed);
    others.fold(passed, |text, (status, count)| {
        format!("{text}, {} {}", grouped(count), status.name())
    })
}

impl Replayed {
    fn summaries(&self) -> impl Iterator<Item = &Summary> {
        self.libraries.iter().map(|(summary, _)| summary)
    }

    /// What ended the run, such as a mistake of an adapter.
    pub fn error(&self) -> Option<&str> {
        self.summaries().find_map(|summary| summary.error.as_deref())
    }

    /// The lines below the file's name. `finding` is what the file holds, if it is one.
    pub fn text(&self, finding: Option<&Saved>) -> String {
        let mut text = String::new();
        for (Summary { identity, verdict, .. }, counts) in &self.libraries {
            text += &match finding {
                Some(_) => format!("  {identity}: {}\n", result_of(*verdict, gravest(counts))),
                None => format!("  {identity}: {}; result: {}\n", counted(counts), verdict.name()),
            };
        }
        text.extend(finding.and_then(|saved| self.note(saved)).map(|note| format!("  {note}\n")));
        text.extend(self.summaries().flat_map(gap_lines).map(|line| format!("  {line}\n")));
        for finding in self.summaries().flat_map(|summary| &summary.findings) {
            text += &format!("{}\n{}", finding.signature, describe(finding));
        }
        text
    }

    fn note(&self, saved: &Saved) -> Option<String> {
        let is_other =
            |library: &&String| self.summaries().all(|summary| summary.identity.name != **library);
        Some(format!(
            "It was found on another library, {}.",
            saved.library.as_ref().filter(is_other)?
        ))
    }

    pub fn json(&self, file: &str, finding: Option<&Saved>) -> Value {
        let backends = self.libraries.iter().map(|(summary, counts)| {
            let count = |status| counts.get(&status).copied().unwrap_or(0);
            let records = Vec::from_iter(summary.findings.iter().map(|finding| finding.record()));
            let details = match finding {
                Some(_) => {
                    let first = summary.findings.iter().min_by_key(|finding| finding.known.is_some());
                    json!({ "result": result_of(summary.verdict, gravest(counts)), "finding": first.map(|finding| finding.record()) })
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
        with(
            report,
            json!({ "result": result, "case": saved.case.to_string(), "note": self.note(saved) }),
        )
    }
}

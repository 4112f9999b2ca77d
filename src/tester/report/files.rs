//! The report on a saved finding, a file of cases or a vector file.

use std::collections::BTreeMap;

use super::gap_lines;
use crate::tester::run::{Summary, Verdict};
use crate::tester::source::files::{Replayed, Status};
use crate::tester::triage::{Saved, describe};
use crate::text::grouped;

/// The result of a file's only case. A bad exit status or a slowdown is no part of its status.
pub(super) fn result_of(verdict: Verdict, status: Status) -> &'static str {
    match verdict {
        Verdict::Failed => verdict.name(),
        Verdict::Incomplete | Verdict::NothingTested if status >= Status::Passed => {
            Verdict::Incomplete.name()
        }
        _ => status.name(),
    }
}

pub(super) fn gravest(counts: &BTreeMap<Status, u64>) -> Status {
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
    #[cfg(programs)]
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

    pub(super) fn note(&self, saved: &Saved) -> Option<String> {
        let is_other =
            |library: &&String| self.summaries().all(|summary| summary.identity.name != **library);
        let library = saved.library.as_ref().filter(is_other)?;
        Some(format!("It was found on another library, {library}."))
    }
}

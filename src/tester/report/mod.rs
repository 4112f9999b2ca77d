//! What a run covered and found, for people and for CI.

pub(crate) mod files;
#[cfg(programs)]
mod json;
mod junit;
mod text;

use std::time::Duration;

use super::run::{FEW_CASES, Gap, Plan, Summary, Verdict};
use super::triage::Finding;
use crate::text::printable;

/// A line of the report lists so many gaps. The JSON report has the rest.
const MOST_LISTED: usize = 12;

pub(crate) struct Report<'a> {
    pub plan: &'a Plan,
    pub summaries: &'a [Summary],
    /// For each of them, whether the user named its library.
    pub named: &'a [bool],
}

/// A line for each kind of thing that should have been tested and was not.
fn gap_lines(summary: &Summary) -> impl Iterator<Item = String> {
    summary.tally.gaps().into_iter().map(|(gap, items)| {
        let heading = match gap {
            Gap::NeverRan => "No right answer".into(),
            Gap::NotRun => "Not tested".into(),
            Gap::Unanswered => "Still unanswered when the time ran out".into(),
            Gap::Untimed => "Not checked for a slowdown".into(),
            Gap::TooFew => {
                format!("Too few cases to mean anything (under {FEW_CASES} beyond the tiny ones)")
            }
        };
        let more = if items.len() > MOST_LISTED { " and more" } else { "" };
        let listed = items[..items.len().min(MOST_LISTED)].join(", ");
        format!("{}: {heading}: {listed}{more}.", summary.identity.name)
    })
}

impl Report<'_> {
    pub fn verdict(&self) -> Verdict {
        let verdicts = self.summaries.iter().map(|summary| summary.verdict);
        let is_stale = self.plan.is_strict && !self.unmatched_known().is_empty();
        let verdict = Verdict::of_all(verdicts.zip(self.named.iter().copied()));
        if is_stale { verdict.max(Verdict::Incomplete) } else { verdict }
    }

    /// The known signatures that name no failure of any library. Safe for a terminal.
    fn unmatched_known(&self) -> Vec<String> {
        let is_matched = |given: &String| {
            let compared = self.summaries.iter().flat_map(|summary| &summary.comparison);
            let mut old = compared.flat_map(|both| both.shared.keys().chain(both.fixed.keys()));
            self.findings().any(|finding| finding.named_by.contains(given))
                || old.any(|stem| given.starts_with(stem))
        };
        let unmatched =
            self.plan.known.iter().filter(|given| !given.is_empty() && !is_matched(given));
        unmatched.map(|given| printable(given)).collect()
    }

    /// The closing lines of the text report.
    pub fn shortfalls(&self) -> Vec<String> {
        let unmatched = self.unmatched_known().join(", ");
        let stale =
            (!unmatched.is_empty()).then(|| format!("Given as known, but not seen: {unmatched}."));
        self.summaries.iter().flat_map(gap_lines).chain(stale).collect()
    }

    /// What ended the run, such as a mistake of an adapter.
    pub fn error(&self) -> Option<&str> {
        self.summaries.iter().find_map(|summary| summary.error.as_deref())
    }

    /// Whether a library was judged on nothing, and that decides the run.
    fn is_untested(&self, library: usize) -> bool {
        self.summaries[library].verdict == Verdict::NothingTested
            && (self.named[library] || self.cases() == 0)
    }

    pub fn untested(&self) -> String {
        let untested = (0..self.summaries.len()).filter(|&library| self.is_untested(library));
        Vec::from_iter(untested.map(|library| &self.summaries[library].identity.name[..]))
            .join(", ")
    }

    fn cases(&self) -> u64 {
        self.summaries.iter().map(|summary| summary.tally.cases()).sum()
    }

    fn findings(&self) -> impl Iterator<Item = &Finding> {
        self.summaries.iter().flat_map(|summary| &summary.findings)
    }

    /// A run of a fixed number of cases shows no times, so that its report is always the same.
    fn seconds(&self, time: Duration) -> Option<f64> {
        self.plan.cases.is_none().then(|| time.as_millis() as f64 / 1000.0)
    }
}

fn new_signatures(summary: &Summary) -> Vec<String> {
    let new = summary.findings.iter().filter(|finding| finding.known.is_none());
    new.map(|finding| finding.signature.clone()).collect()
}

/// What hangs and crashes have cost an operation, if anything.
fn held_back(tally: &super::run::OperationTally) -> Option<String> {
    let cases = crate::text::quantity(tally.held_back, "case");
    (tally.held_back > 0).then(|| format!("{cases} held back after a crash or a long wait"))
}

//! What a stress run covered and found, for people and for CI.

mod comparison;
mod json;
mod junit;
mod text;

use std::path::{Path, PathBuf};

use super::plan::Plan;
use super::run::Outcome;
use crate::tester::findings::Finding;
use crate::tester::operations::Operation;
use crate::tester::runner::Halt;
use crate::tester::verdict::Verdict;
use crate::text::printable;

/// Enough for every operation. The JSON report has the rest.
const MOST_LISTED: usize = Operation::ALL.len();

pub(crate) struct Report<'a> {
    pub plan: &'a Plan,
    pub outcomes: &'a [Outcome],
    /// For each of them, whether the user named its library.
    pub named: &'a [bool],
    /// The signatures of the findings that were saved, and their files.
    pub files: &'a [(String, PathBuf)],
}

impl Report<'_> {
    pub fn verdict(&self) -> Verdict {
        let verdicts = self.outcomes.iter().map(Outcome::verdict).zip(self.named.iter().copied());
        let is_stale = self.plan.is_strict && !self.unmatched_known().is_empty();
        Verdict::of_all(verdicts).max(if is_stale { Verdict::Incomplete } else { Verdict::Passed })
    }

    /// The known signatures that name no failure of any library. Safe for a terminal.
    fn unmatched_known(&self) -> Vec<String> {
        let compared = self.outcomes.iter().flat_map(|outcome| &outcome.comparison);
        let matched = self.findings().flat_map(|finding| &finding.named_by);
        let matched = Vec::from_iter(matched.chain(compared.flat_map(|both| &both.named_by)));
        let unmatched =
            self.plan.known.iter().filter(|given| !given.is_empty() && !matched.contains(given));
        unmatched.map(|given| printable(given)).collect()
    }

    /// A line for each thing that should have been tested and was not.
    pub fn shortfalls(&self) -> Vec<String> {
        let mut lines = Vec::new();
        for outcome in self.outcomes {
            let name = &outcome.identity.name;
            if let Some(Halt::OutOfTime(case)) = &outcome.halt {
                lines.push(format!(
                    "{name}: The time ran out while {case} was unanswered. It may hang, or be slow."
                ));
            }
            for (gap, items) in &outcome.gaps {
                let (shown, rest) = items.split_at(items.len().min(MOST_LISTED));
                let more = if rest.is_empty() {
                    String::new()
                } else {
                    format!(" and {} more", rest.len())
                };
                lines.push(format!("{name}: {}: {}{more}.", gap.heading(), shown.join(", ")));
            }
        }
        let unmatched = self.unmatched_known().join(", ");
        lines.extend(
            (!unmatched.is_empty()).then(|| format!("Given as known, but not seen: {unmatched}.")),
        );
        lines
    }

    /// What is wrong with an adapter, if that ended the run.
    pub fn slip(&self) -> Option<&str> {
        self.outcomes.iter().find_map(|outcome| match &outcome.halt {
            Some(Halt::Slip(message)) => Some(&message[..]),
            _ => None,
        })
    }

    /// The libraries that were judged on nothing, if that is what decides the run.
    pub fn untested(&self) -> impl Iterator<Item = &Outcome> {
        let none_tested = self.cases() == 0;
        let libraries = self
            .outcomes
            .iter()
            .zip(self.named)
            .filter(move |(_, is_named)| **is_named || none_tested);
        libraries
            .map(|(outcome, _)| outcome)
            .filter(|outcome| outcome.verdict() == Verdict::NothingTested)
    }

    fn cases(&self) -> u64 {
        self.outcomes.iter().map(Outcome::cases).sum()
    }

    fn findings(&self) -> impl Iterator<Item = &Finding> {
        self.outcomes.iter().flat_map(|outcome| &outcome.findings)
    }

    fn file_of(&self, finding: &Finding) -> Option<&Path> {
        let saved = self.files.iter().find(|(signature, _)| *signature == finding.signature);
        saved.map(|(_, path)| path.as_path())
    }

    /// A run of a fixed number of cases shows no times, so that its report is always the same.
    fn seconds(&self, time: std::time::Duration) -> Option<f64> {
        self.plan.cases.is_none().then(|| (time.as_secs_f64() * 1000.0).round() / 1000.0)
    }
}

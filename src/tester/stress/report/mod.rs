//! What a stress run covered and found, for people and for CI.

mod json;
mod junit;
mod text;

use std::path::{Path, PathBuf};

use super::plan::Plan;
use super::run::Outcome;
use crate::tester::findings::Finding;
use crate::tester::verdict::Verdict;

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
        Verdict::of_all(self.outcomes.iter().map(Outcome::verdict).zip(self.named.iter().copied()))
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

//! What a stress run covered and found, for people and for CI.

mod json;
mod junit;
mod text;

use std::path::{Path, PathBuf};

use super::finding::Finding;
use super::plan::Plan;
use super::run::Outcome;
pub(crate) use text::describe;

pub(crate) struct Report<'a> {
    pub plan: &'a Plan,
    pub outcomes: &'a [Outcome],
    /// The signatures of the findings that were saved, and their files.
    pub files: &'a [(String, PathBuf)],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Verdict {
    Passed,
    Failed,
    NothingTested,
}

impl Report<'_> {
    pub fn verdict(&self) -> Verdict {
        if self.outcomes.iter().any(Outcome::has_new_findings) {
            Verdict::Failed
        } else if self.cases() == 0 {
            Verdict::NothingTested
        } else {
            Verdict::Passed
        }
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

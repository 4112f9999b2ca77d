//! The one place where a tally becomes a verdict, for `stress`, `replay`, `vectors`, `conformance`
//! and the fuzz target alike. Each library gets its own, and a run gets the gravest.

use super::{Gap, Tally};
use crate::tester::triage::Finding;

/// In rising order of gravity.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Verdict {
    Passed,
    /// The library is right, and a vector file is not.
    Contradicted,
    /// Something that the library owes was not shown.
    Incomplete,
    NothingTested,
    Failed,
}

impl Verdict {
    pub fn of(tally: &Tally, findings: &[Finding], is_strict: bool) -> Verdict {
        if findings.iter().any(|finding| finding.known.is_none()) {
            Verdict::Failed
        } else if tally.cases() == 0 {
            Verdict::NothingTested
        } else if tally.gaps().keys().any(|&gap| is_strict || gap != Gap::TooFew) {
            Verdict::Incomplete
        } else if tally.contradicted > 0 {
            Verdict::Contradicted
        } else {
            Verdict::Passed
        }
    }

    /// From each library's verdict, and whether the user named that library. One that merely
    /// comes with the build may lack all that was asked, as long as another has it.
    pub fn of_all(libraries: impl IntoIterator<Item = (Verdict, bool)>) -> Verdict {
        let counts =
            |&(verdict, is_named): &(Verdict, bool)| is_named || verdict != Verdict::NothingTested;
        let verdicts = libraries.into_iter().filter(counts).map(|(verdict, _)| verdict);
        verdicts.max().unwrap_or(Verdict::NothingTested)
    }

    pub fn name(self) -> &'static str {
        serde_variant::to_variant_name(&self).unwrap_or_default()
    }
}

//! The one place where results become a verdict, for `stress`, `vectors`, `replay` and
//! `conformance` alike. Each library gets its own, and a run gets the gravest.

/// In rising order of gravity.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Verdict {
    Passed,
    /// The library is right, and a vector file is not.
    Contradicted,
    /// Something that had to be put to the library was not.
    Incomplete,
    NothingTested,
    Failed,
}

/// What was seen of one library.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Evidence {
    /// Cases, stanzas or findings whose answers were judged, right or not.
    pub judged: u64,
    /// Failures that are not known ones.
    pub failed: u64,
    pub contradicted: u64,
    pub not_run: u64,
}

impl Evidence {
    pub fn verdict(self) -> Verdict {
        match self {
            Evidence { failed: 1.., .. } => Verdict::Failed,
            Evidence { judged: 0, .. } => Verdict::NothingTested,
            Evidence { not_run: 1.., .. } => Verdict::Incomplete,
            Evidence { contradicted: 1.., .. } => Verdict::Contradicted,
            _ => Verdict::Passed,
        }
    }
}

impl std::ops::AddAssign for Evidence {
    fn add_assign(&mut self, more: Evidence) {
        self.judged += more.judged;
        self.failed += more.failed;
        self.contradicted += more.contradicted;
        self.not_run += more.not_run;
    }
}

impl Verdict {
    /// From each library's verdict, and whether the user named that library. One that merely
    /// comes with the build may lack all that was asked, as long as another has it.
    pub fn of_all(libraries: impl IntoIterator<Item = (Verdict, bool)>) -> Verdict {
        let counts =
            |&(verdict, is_named): &(Verdict, bool)| is_named || verdict != Verdict::NothingTested;
        libraries
            .into_iter()
            .filter(counts)
            .map(|(verdict, _)| verdict)
            .max()
            .unwrap_or(Verdict::NothingTested)
    }

    pub fn name(self) -> &'static str {
        match self {
            Verdict::Passed => "passed",
            Verdict::Contradicted => "contradicted",
            Verdict::Incomplete => "incomplete",
            Verdict::NothingTested => "nothing-tested",
            Verdict::Failed => "failed",
        }
    }
}

impl serde::Serialize for Verdict {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name())
    }
}

#[cfg(test)]
mod tests {
    use super::Verdict::*;
    use super::*;

    #[test]
    fn no_library_passes_on_the_strength_of_another() {
        for (libraries, verdict) in [
            (&[(Passed, true), (NothingTested, true)][..], NothingTested),
            (&[(Passed, false), (NothingTested, false)], Passed),
            (&[(NothingTested, false)], NothingTested),
            (&[(Passed, true), (Incomplete, false)], Incomplete),
            (&[(Failed, false), (NothingTested, true)], Failed),
            (&[], NothingTested),
        ] {
            assert_eq!(Verdict::of_all(libraries.iter().copied()), verdict, "{libraries:?}");
        }
    }
}

//! A file of cases or stanzas on several libraries. Every item in it is owed: by each library that
//! has to be judged, and by one at least.

use std::collections::BTreeMap;

use serde::Serialize;

use crate::tester::run::{Fate, Gap, Run, Summary, Verdict};

/// What became of one item on one library, in rising order of gravity.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Status {
    TooLong,
    Unsupported,
    NotRun,
    Passed,
    Known,
    /// The library computed rightly, and the file says otherwise.
    Contradicted,
    Failed,
}

impl Status {
    pub fn of(fate: &Fate) -> Status {
        match fate {
            Fate::Open => Status::NotRun,
            Fate::Declined => Status::Unsupported,
            Fate::Right(_) => Status::Passed,
            Fate::Failed { is_known: true, .. } => Status::Known,
            Fate::Failed { .. } => Status::Failed,
        }
    }

    pub fn name(self) -> &'static str {
        serde_variant::to_variant_name(&self).unwrap_or_default()
    }
}

pub(crate) struct Sitting<'a> {
    pub runs: &'a mut [Run],
    /// For each library, whether it has to be judged.
    owes: Vec<bool>,
    counts: Vec<BTreeMap<Status, u64>>,
}

/// How the libraries did on one file.
pub(crate) struct Replayed {
    pub verdict: Verdict,
    pub libraries: Vec<(Summary, BTreeMap<Status, u64>)>,
}

impl<'a> Sitting<'a> {
    pub fn new(runs: &'a mut [Run], owes: Vec<bool>) -> Self {
        Sitting { counts: vec![BTreeMap::new(); runs.len()], runs, owes }
    }

    /// Takes one item's status on each library.
    pub fn add(
        &mut self,
        what: impl Fn() -> String,
        statuses: impl Iterator<Item = Status> + Clone,
    ) {
        let is_judged = statuses.clone().any(|status| status >= Status::Passed);
        for (i, status) in statuses.enumerate() {
            *self.counts[i].entry(status).or_default() += 1;
            self.runs[i].tally.contradicted += u64::from(status == Status::Contradicted);
            if status < Status::Passed && (self.owes[i] || !is_judged) {
                self.runs[i].tally.miss(Gap::NotRun, what());
            }
        }
    }

    /// Something that no library can be asked.
    pub fn miss(&mut self, gap: Gap, what: &str) {
        self.runs.iter_mut().for_each(|run| run.tally.miss(gap, what.into()));
    }

    pub fn conclude(self) -> Replayed {
        let libraries = Vec::from_iter(self.runs.iter_mut().map(Run::conclude).zip(self.counts));
        let verdicts = libraries.iter().map(|(summary, _)| summary.verdict);
        Replayed { verdict: Verdict::of_all(verdicts.zip(self.owes)), libraries }
    }
}

//! A run beside a baseline: the faults that both builds have, those that are gone, and their times.

use std::collections::BTreeMap;

use super::stopwatch::Stopwatch;
use crate::backend::Identity;
use crate::tester::operations::Case;
use crate::tester::targets::{FailedCase, Outcome, Runner, Trial};
use crate::tester::triage::{plainest, stem};

/// The failures that have one signature.
pub(crate) struct Failures {
    pub count: u64,
    pub shortest: Case,
}

pub(crate) struct Comparison {
    pub baseline: Identity,
    pub shared: BTreeMap<String, Failures>,
    pub fixed: BTreeMap<String, Failures>,
    pub stopwatch: Stopwatch,
}

/// Books a failure of one build, and gives its signature.
fn book(list: &mut BTreeMap<String, Failures>, runner: &mut Runner, failed: FailedCase) -> String {
    let baseline = runner.baseline.take();
    let failed = plainest(runner, failed, true);
    runner.baseline = baseline;
    let (signature, case) = (stem(&runner.profile, &failed), failed.case);
    let first = || Failures { count: 0, shortest: case.clone() };
    let failures = list.entry(signature.clone()).or_insert_with(first);
    if case.limbs() < failures.shortest.limbs() {
        failures.shortest = case;
    }
    failures.count += 1;
    signature
}

impl Comparison {
    pub(super) fn new(baseline: &Runner) -> Comparison {
        let (shared, fixed, stopwatch) = Default::default();
        Comparison { baseline: baseline.profile.identity.clone(), shared, fixed, stopwatch }
    }

    pub(super) fn add_shared(&mut self, runner: &mut Runner, failed: FailedCase) -> String {
        book(&mut self.shared, runner, failed)
    }

    /// Takes the trials of one case.
    pub(super) fn add(&mut self, baseline: &mut Runner, trials: &[Trial]) {
        let is_right = |outcome: &Outcome| matches!(outcome, Outcome::Right(_));
        let alike =
            trials.iter().filter(|trial| is_right(&trial.outcome) && is_right(&trial.baseline));
        let requests =
            alike.map(|trial| &trial.request).filter(|request| request.case.is_ordinary());
        self.stopwatch.waiting.extend(requests.cloned());
        let fixed = trials.iter().find_map(|trial| match (&trial.outcome, &trial.baseline) {
            (Outcome::Right(_), Outcome::Failed(failed)) => Some(FailedCase::clone(failed)),
            _ => None,
        });
        fixed.into_iter().for_each(|failed| _ = book(&mut self.fixed, baseline, failed));
    }
}

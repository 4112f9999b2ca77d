//! Judges how a program ends, where sanitizers and leak checkers report.

use std::sync::Arc;
use std::time::{Duration, Instant};

use super::history::{History, fewest};
use super::probe;
use crate::tester::operations::Case;
use crate::tester::targets::{Ending, FailedCase, OnBaseline, Runner, Symptom};

/// Lets both builds end. A bad ending has no case of its own, so it is given the plainest.
pub(crate) fn finish(runner: &mut Runner) -> Result<Ending, Box<FailedCase>> {
    let old = runner.baseline.as_mut().map(|baseline| baseline.finish());
    let failure = match runner.finish() {
        Ending::Bad(failure) => failure,
        ending => return Ok(ending),
    };
    let on_baseline = match old {
        Some(Ending::Bad(old)) if old.cause() == failure.cause() => OnBaseline::Same,
        Some(Ending::Clean) => OnBaseline::Right,
        _ => OnBaseline::Other,
    };
    let failed = FailedCase::new(&runner.profile, Case::plainest(), 0, failure.outside_call());
    Err(FailedCase { on_baseline, ..failed }.into())
}

/// One earlier case that is enough to make the program end badly, if that is found in time.
pub(super) fn culprit(runner: &mut Runner, history: &History, time: Duration) -> Option<Case> {
    let began = Instant::now();
    let mut ends_badly = |cases: &[Arc<Case>]| {
        for case in cases {
            (began.elapsed() < time).then_some(())?;
            probe::failure(runner, case, Symptom::Exit);
        }
        Some(matches!(runner.finish(), Ending::Bad(_)))
    };
    let [case] = &fewest(&history.cases(), &mut ends_badly)?[..] else { return None };
    let steps = case.steps_in(None).into_iter().map(|step| step.case.alone());
    let alone = steps.map(Arc::new).find(|step| ends_badly(&[Arc::clone(step)]) == Some(true));
    Some(Case::clone(alone.as_ref().unwrap_or(case)))
}

//! Judges how a program ends, where sanitizers and leak checkers report.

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
    Err(FailedCase {
        on_baseline,
        ..FailedCase::new(&runner.profile, Case::plainest(), 0, failure.outside_call())
    }
    .into())
}

/// One earlier case that is enough to make the program end badly, if that is found in time.
pub(super) fn culprit(runner: &mut Runner, history: &History, time: Duration) -> Option<Case> {
    let began = Instant::now();
    let ends_badly = |cases: &[_]| {
        for case in cases {
            (began.elapsed() < time).then_some(())?;
            probe::failure(runner, std::sync::Arc::as_ref(case), Symptom::Exit);
        }
        Some(matches!(runner.finish(), Ending::Bad(_)))
    };
    let needed = fewest(&history.cases(), ends_badly)?;
    (needed.len() == 1).then(|| Case::clone(&needed[0]))
}

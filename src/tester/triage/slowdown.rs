//! Decides whether a case really is slower than on the baseline.
//!
//! A busy machine makes any one time longer, and never shorter. So the two builds take turns, and
//! both their best times and most pairs of times must show the slowdown. Then both are started
//! afresh, and must show it again.

use std::time::Duration;

use crate::tester::target::{FailedCase, Failure, Outcome, Purpose, Request, Runner, Symptom};

const ROUNDS: usize = 9;

/// Rounds that show no slowdown, out of those.
const MOST_EXCEPTIONS: usize = 3;

/// A short case is repeated to fill about this time.
const SHORTEST_TIMING: Duration = Duration::from_millis(2);

/// How many times a case is run on each build, at most.
pub(crate) const TIMINGS: u32 = 2 * ROUNDS as u32 + 1;

/// Why a case is no finding.
pub(crate) enum Unconfirmed {
    FastEnough,
    /// A build gave no answer, so nothing was shown either way.
    Untimed,
}

/// What the request takes on each build, from so many in a row. `None` unless all are right.
pub(crate) fn times(
    runner: &mut Runner,
    request: &Request,
    repeats: usize,
    baseline_first: bool,
) -> Option<[Duration; 2]> {
    let time = |build: &mut Runner, form: usize| {
        let before = build.busy;
        let mut waiting = vec![Request { form, ..request.clone() }; repeats];
        while !waiting.is_empty() {
            let outcomes = build.ask(&waiting, Purpose::Triage);
            outcomes.iter().all(|outcome| matches!(outcome, Outcome::Right(_))).then_some(())?;
            waiting.truncate(waiting.len() - outcomes.len());
        }
        Some((build.busy - before) / repeats as u32)
    };
    let (operation, mut times) = (request.case.operation, [Duration::ZERO; 2]);
    let form = &runner.profile.forms(operation)[request.form];
    let old_form = runner.baseline.as_ref()?.profile.counterpart(operation, form)?;
    for is_old in [baseline_first, !baseline_first] {
        times[usize::from(is_old)] = if is_old {
            time(runner.baseline.as_mut()?, old_form)?
        } else {
            time(runner, request.form)?
        };
    }
    Some(times)
}

/// The failure, if the request keeps taking more than `most` times as long as on the baseline.
pub(crate) fn confirm(
    runner: &mut Runner,
    request: &Request,
    most: f64,
) -> Result<FailedCase, Unconfirmed> {
    let [once, _] = times(runner, request, 1, false).ok_or(Unconfirmed::Untimed)?;
    let repeats = (SHORTEST_TIMING.div_duration_f64(once) as usize).clamp(1, 200);
    trial(runner, request, repeats, most)?;
    runner.restart();
    runner.baseline.iter_mut().for_each(|baseline| baseline.restart());
    let [new, old] = trial(runner, request, repeats, most)?;
    let detail = format!(
        "{:.1} times as long as on the baseline: {new:.1?} against {old:.1?}",
        new.div_duration_f64(old)
    );
    let slow = Failure::new(Symptom::Slow, &detail);
    let form = runner.profile.forms(request.case.operation)[request.form].clone();
    Ok(FailedCase::new((*request.case).clone(), form, slow))
}

/// The best times of the library and of the baseline, if they show a slowdown.
fn trial(
    runner: &mut Runner,
    request: &Request,
    repeats: usize,
    most: f64,
) -> Result<[Duration; 2], Unconfirmed> {
    let is_slow = |[new, old]: [Duration; 2]| new.div_duration_f64(old) > most;
    let (mut best, mut exceptions) = ([Duration::MAX; 2], 0);
    for round in 0..ROUNDS {
        let times = times(runner, request, repeats, round % 2 == 1).ok_or(Unconfirmed::Untimed)?;
        best = [0, 1].map(|side| best[side].min(times[side]));
        exceptions += usize::from(!is_slow(times));
        if exceptions > MOST_EXCEPTIONS || (exceptions >= 2 && !is_slow(best)) {
            return Err(Unconfirmed::FastEnough);
        }
    }
    is_slow(best).then_some(best).ok_or(Unconfirmed::FastEnough)
}

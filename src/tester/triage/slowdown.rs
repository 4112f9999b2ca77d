//! Decides whether a case really is slower than on the baseline.
//!
//! A busy machine makes any one time longer, and never shorter. So the two builds take turns, and
//! both their best times and most pairs of times must show the slowdown. Then both are started
//! afresh, and must show it again.

use std::time::Duration;

use crate::tester::targets::{FailedCase, Failure, Outcome, Purpose, Request, Runner, Symptom};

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
    let old = runner.counterpart(request)?;
    let time = |build: &mut Runner, request: &Request| {
        let (before, mut waiting) = (build.busy, vec![request.clone(); repeats]);
        while !waiting.is_empty() {
            for outcome in build.ask(&waiting, Purpose::Triage(Symptom::Slow)) {
                waiting.pop().filter(|_| matches!(outcome, Outcome::Right(_)))?;
            }
        }
        Some((build.busy - before) / repeats as u32)
    };
    let early = if baseline_first { time(runner.baseline.as_mut()?, &old) } else { None };
    let new = time(runner, request)?;
    Some([new, early.or_else(|| time(runner.baseline.as_mut()?, &old))?])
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
    Ok(FailedCase::new(&runner.profile, (*request.case).clone(), request.form, slow))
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

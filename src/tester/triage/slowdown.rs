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

/// A short call is repeated to fill about so many nanoseconds.
const SHORTEST_TIMING: f64 = 50_000.0;

/// Why a case is no finding.
pub(crate) enum Unconfirmed {
    FastEnough,
    /// A build gave no answer, so nothing was shown either way.
    Untimed,
}

/// The nanoseconds of one call of each request, from as many as it asks for.
fn nanoseconds(build: &mut Runner, requests: &[Request]) -> Vec<Option<f64>> {
    let mut outcomes = Vec::new();
    while outcomes.len() < requests.len() && build.profile.times {
        outcomes.extend(build.ask(&requests[outcomes.len()..], Purpose::Triage(Symptom::Slow)));
    }
    let each = |(i, request): (usize, &Request)| match outcomes.get(i)? {
        Outcome::Right(answer) => {
            Some(answer.numbers().first()?.to_word()?.max(1) as f64 / f64::from(request.times))
        }
        _ => None,
    };
    requests.iter().enumerate().map(each).collect()
}

/// The nanoseconds of each call on the library and on the baseline. `None` unless both can tell.
pub(crate) fn times(runner: &mut Runner, requests: &[Request]) -> Vec<Option<[f64; 2]>> {
    let time = |build: &mut Runner, mut requests: Vec<Request>| {
        requests.iter_mut().for_each(|request| request.times = 1);
        let mut times = nanoseconds(build, &requests);
        // The first time only says how often to repeat a short call.
        let is_short = |&i: &usize| times[i].is_some_and(|once| once < SHORTEST_TIMING);
        let short = Vec::from_iter((0..times.len()).filter(is_short));
        let repeats =
            |i: usize| (SHORTEST_TIMING / times[i].unwrap_or(0.0).max(20.0)).ceil() as u32;
        let again = Vec::from_iter(
            short.iter().map(|&i| Request { times: repeats(i), ..requests[i].clone() }),
        );
        short.into_iter().zip(nanoseconds(build, &again)).for_each(|(i, time)| times[i] = time);
        times
    };
    let counterparts = requests.iter().map(|request| runner.counterpart(request)).collect();
    let old = Option::zip(runner.baseline.as_mut(), counterparts)
        .map(|(old, requests)| time(old, requests));
    let new = time(runner, requests.into());
    (0..requests.len()).map(|i| Some([new[i]?, old.as_ref()?[i]?])).collect()
}

/// The failure, if the request keeps taking more than `most` times as long as on the baseline.
pub(crate) fn confirm(
    runner: &mut Runner,
    request: &Request,
    most: f64,
) -> Result<FailedCase, Unconfirmed> {
    trial(runner, request, most)?;
    runner.restart();
    runner.baseline.iter_mut().for_each(|baseline| baseline.restart());
    let [new, old] = trial(runner, request, most)?;
    let shown = |nanoseconds: f64| match nanoseconds {
        ..1000.0 => format!("{nanoseconds:.1}ns"),
        _ => format!("{:.1?}", Duration::from_nanos(nanoseconds as u64)),
    };
    let detail = format!(
        "{:.1} times as long as on the baseline: {} against {}",
        new / old,
        shown(new),
        shown(old)
    );
    let slow = Failure::new(Symptom::Slow, &detail);
    Ok(FailedCase::new(&runner.profile, (*request.case).clone(), request.form, slow))
}

/// The best times of the library and of the baseline, if they show a slowdown.
fn trial(runner: &mut Runner, request: &Request, most: f64) -> Result<[f64; 2], Unconfirmed> {
    let is_slow = |[new, old]: [f64; 2]| new > most * old;
    let (mut best, mut exceptions) = ([f64::MAX; 2], 0);
    for _ in 0..ROUNDS {
        let times = times(runner, std::slice::from_ref(request))[0].ok_or(Unconfirmed::Untimed)?;
        best = [0, 1].map(|side| best[side].min(times[side]));
        exceptions += usize::from(!is_slow(times));
        if exceptions > MOST_EXCEPTIONS || (exceptions >= 2 && !is_slow(best)) {
            return Err(Unconfirmed::FastEnough);
        } else if best[0] / 1e9 > runner.clock.left().max(runner.limits.timeout / 10).as_secs_f64()
        {
            return Err(Unconfirmed::Untimed);
        }
    }
    is_slow(best).then_some(best).ok_or(Unconfirmed::FastEnough)
}

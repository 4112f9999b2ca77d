//! How long a request may go unanswered.
//!
//! After a first wait it is overdue, which blames nobody. Silence for the full limit is a hang. Once
//! a call has hung, the first wait will do for it, unless that would blame it for something new.

use std::collections::BTreeSet;
use std::time::Duration;

use super::{Failure, OnBaseline, Outcome, Pace, Purpose, Reply, Request, Runner, Symptom};
use crate::tester::operations::{Case, Check, Operation};

/// The first wait and the full limit, as multiples of the worst pace on shorter cases.
const FIRST_MARGIN: f64 = 4.0;
const FULL_MARGIN: f64 = 30.0;

/// The full limit is also at least this multiple of a time that may have been a mere pause.
const PEAK_MARGIN: f64 = 8.0;

/// Operands of up to so many limbs get the user's time-out and no more.
const SHORT_LIMBS: u64 = 2;

/// A wait on up to so many limbs is put down to a pause, and not to the length of the operands.
const PAUSE_LIMBS: u64 = 40;

const BRIEF_WAIT: Duration = Duration::from_millis(200);

/// A linked library's call cannot be stopped, so a run ends once so many have been abandoned.
const MOST_ABANDONED: usize = 32;

/// An operation, its form and the check that it is put to. A sequence counts as none.
type Call = (Operation, usize, Option<Check>);

fn call(case: &Case, form: usize) -> Call {
    (case.operation, form, case.check().filter(|&check| check != Check::Sequence))
}

fn seconds(seconds: f64) -> Duration {
    Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX)
}

#[derive(Default)]
pub(crate) struct Limits {
    pub timeout: Duration,
    pub pace: Pace,
    /// The calls that have hung, each with what the baseline made of such a case.
    hanging: BTreeSet<(Call, OnBaseline)>,
    /// Twice the longest pause so far.
    pause: Duration,
    abandoned: usize,
}

impl Limits {
    pub fn new(timeout: Duration) -> Limits {
        Limits { timeout, ..Limits::default() }
    }
}

impl Runner {
    pub(super) fn first_wait(&self, request: &Request, purpose: Purpose) -> Duration {
        let Request { case, form, .. } = request;
        let Limits { timeout, pace, hanging, pause, .. } = &self.limits;
        // Leaving a session to its limit costs only a restart, which a run by the clock can afford.
        let is_brief = (purpose == Purpose::Sample && !self.clock.is_estimated)
            || purpose == Purpose::Triage(Symptom::Hang)
            || hanging.iter().any(|hung| hung.0 == call(case, *form));
        let least = if is_brief { BRIEF_WAIT.min(*timeout / 10) } else { *timeout / 5 };
        let forecast = pace.forecast(case).filter(|_| case.limbs() > SHORT_LIMBS);
        let expected = seconds(forecast.map_or(0.0, |time| FIRST_MARGIN * time.worst));
        expected.max(least).max(*pause.min(timeout))
    }

    /// The library is first timed on ever longer parts of the case, since their shape may matter.
    fn full_limit(&mut self, Request { case, form, .. }: &Request) -> Duration {
        let timeout = self.limits.timeout;
        if case.limbs() <= SHORT_LIMBS {
            return timeout;
        }
        for part in case.parts() {
            let request = Request::new(part, *form);
            if self.send(&[request], Purpose::Triage(Symptom::Slow))[0].is_overdue() {
                break;
            }
        }
        match self.limits.pace.forecast(case) {
            Some(time) => {
                timeout.max(seconds((FULL_MARGIN * time.worst).max(PEAK_MARGIN * time.peak)))
            }
            None => timeout.saturating_add(case.slowest_time()),
        }
    }

    /// Settles an overdue request, if its answer comes within `wait` or it has had long enough.
    /// `on_baseline` is `None` while that is open.
    pub fn poll(&mut self, outcome: &mut Outcome, wait: Duration, on_baseline: Option<OnBaseline>) {
        if let Outcome::Overdue(overdue) = outcome {
            let (silent, lines) = (overdue.silent.clone(), overdue.request.case.earlier.len() + 1);
            let has_hung =
                |now| self.limits.hanging.contains(&(call(&silent.case, silent.form), now));
            let has_hung = on_baseline.is_some_and(has_hung);
            let wait = if has_hung { Duration::ZERO } else { wait };
            overdue.session.receive(&mut overdue.replies, wait);
            overdue.replies.truncate(lines);
            // Other requests have run meanwhile.
            let waited = overdue.silence.length_after_a_gap(self.limits.timeout / 4);
            if overdue.replies.len() == lines
                || overdue.replies.last().is_some_and(Reply::is_breakdown)
            {
                self.limits.pace.record([&*silent.case].into_iter(), waited);
                if silent.case.limbs() <= PAUSE_LIMBS {
                    self.limits.pause = self.limits.pause.max(2 * waited);
                }
                *outcome = self.profile.judge(&overdue.request, &mut overdue.replies);
            } else if has_hung {
                self.give_up(outcome);
                // So short a wait does not show that the earlier requests have a part in it.
                if let Outcome::Failed(failed) = outcome {
                    (failed.case, failed.earlier_calls) = (failed.case.alone(), Vec::new());
                }
                return;
            } else if waited >= *overdue.limit.get_or_insert_with(|| self.full_limit(&silent)) {
                self.give_up(outcome);
            }
            self.excuse(outcome);
        }
        if let Some(hung) = outcome.failed().filter(|failed| failed.symptom() == Symptom::Hang) {
            self.limits.hanging.extend(on_baseline.map(|now| (call(&hung.case, hung.place), now)));
        }
    }

    /// Makes a hang of an overdue request.
    pub fn give_up(&mut self, outcome: &mut Outcome) {
        let Outcome::Overdue(overdue) = outcome else { return };
        if !self.profile.is_program() {
            self.backoff.bar(&overdue.silent);
            self.limits.abandoned += 1;
        }
        if self.limits.abandoned == MOST_ABANDONED {
            let name = &self.profile.identity.name;
            self.error =
                Some(format!("{name} hangs too often to be linked; test it through `serve`"));
        }
        let limit = overdue.limit.unwrap_or(self.limits.timeout);
        let hang = Failure::hang(limit.min(overdue.silence.length()));
        let due = self.profile.lines(&overdue.request).nth(overdue.replies.len());
        overdue.replies.extend(due.map(|line| Reply::failed(&line, hang)));
        *outcome = self.profile.judge(&overdue.request, &mut overdue.replies);
    }
}

//! Asks a library about changed copies of a failing case, within an allowance of time.

use std::time::{Duration, Instant};

use super::history::{History, on_fresh_start};
use super::signature::{self, FAR, is_far};
use super::{probe, round_trip, shrink, shrink_request};
use crate::tester::operations::Case;
use crate::tester::targets::{FailedCase, Runner, Symptom};

/// The most time that one inquiry may take.
const LONGEST: Duration = Duration::from_secs(5);

/// What a round trip and a restart are taken to cost, in a run that goes by estimates.
const ROUND_TRIP: Duration = Duration::from_micros(200);
const RESTART: Duration = Duration::from_millis(100);

pub(super) struct Inquiry<'a> {
    runner: &'a mut Runner,
    allowance: Duration,
    began: Instant,
    estimated: Duration,
    /// The library's fault in hexadecimal, into which a case must not be shrunk.
    round_trip: Option<&'a FailedCase>,
    stem: String,
    /// The last failure with that stem.
    latest: FailedCase,
    /// Failures with other stems that turned up, one for each.
    pub others: Vec<(String, FailedCase)>,
}

impl<'a> Inquiry<'a> {
    pub fn new(
        runner: &'a mut Runner,
        round_trip: Option<&'a FailedCase>,
        failed: FailedCase,
    ) -> Self {
        Inquiry {
            stem: signature::stem(&runner.profile, &failed),
            allowance: LONGEST.min(runner.clock.left() / 10),
            began: Instant::now(),
            estimated: Duration::ZERO,
            latest: failed,
            others: Vec::new(),
            runner,
            round_trip,
        }
    }

    pub fn hurry(&mut self) {
        self.allowance /= 25;
    }

    pub fn spent(&self) -> Duration {
        self.runner.clock.charge(self.began.elapsed(), self.estimated)
    }

    /// The plainest failure that it finds, and whether the first one happened again. It keeps clear
    /// of a fault with the same stem that reaches up to `shorter_fault` limbs.
    pub fn shrink(
        &mut self,
        history: &mut History,
        shorter_fault: Option<u64>,
    ) -> (FailedCase, bool) {
        let mut best = self.latest.clone();
        if best.symptom() == Symptom::Hang {
            return (self.shrink_hang(), true);
        }
        if on_fresh_start(self.runner, &[], &best).is_none() {
            return self.recall(history).map_or((best, false), |failed| (failed, true));
        }
        shrink_request::shrink(best.case.clone(), &mut |candidate| {
            let is_apart = |limbs| shorter_fault.is_none_or(|reach| is_far(reach, limbs));
            // A small step into the shorter fault's range shows that the two are one.
            let joins = !is_apart(candidate.limbs()) && best.case.limbs() <= 2 * candidate.limbs();
            if !(joins || is_apart(candidate.limbs())) || !self.still_fails(candidate)? {
                return Some(false);
            }
            let failed = self.latest.clone();
            let is_same =
                joins || shorter_fault.is_none() || is_apart(self.shorten()?.case.limbs());
            if is_same {
                best = failed;
            }
            Some(is_same)
        });
        (best, true)
    }

    /// The latest failure with the earlier requests that it needs. Each trial is a restart, so this
    /// gets more time than shrinking does.
    fn recall(&mut self, history: &mut History) -> Option<FailedCase> {
        let (clock, began, estimated) = (self.runner.clock, self.began, &mut self.estimated);
        let allowance = 4 * self.allowance;
        history.recall(self.runner, &self.latest, || {
            *estimated += RESTART;
            clock.charge(began.elapsed(), *estimated) < allowance
        })
    }

    /// A quick look at how short the latest failure can be made. `None` if the time ran out.
    pub fn shorten(&mut self) -> Option<FailedCase> {
        shrink::shorten(self.latest.case.clone(), FAR, &mut |candidate| {
            self.still_fails(candidate)
        })?;
        Some(self.latest.clone())
    }

    fn still_fails(&mut self, candidate: &Case) -> Option<bool> {
        let left = self.allowance.checked_sub(self.spent()).filter(|left| !left.is_zero())?;
        let worst = self.runner.limits.pace.forecast(candidate).map_or(0.0, |time| time.worst);
        if candidate.typical_time() > left
            || self.runner.error().is_some()
            || worst / 4.0 > self.runner.clock.left().as_secs_f64()
        {
            return None;
        }
        self.estimated += candidate.typical_time() + ROUND_TRIP;
        let Some(failed) = probe::failure(self.runner, candidate, self.latest.symptom()) else {
            return Some(false);
        };
        if failed.symptom() == Symptom::Hang {
            return None;
        } else if failed.failure.is_breakdown {
            self.estimated += RESTART;
        }
        let failed = round_trip::behind(self.runner, &failed, self.round_trip).unwrap_or(failed);
        let stem = signature::stem(&self.runner.profile, &failed);
        if stem == self.stem {
            let is_candidate = failed.case.fingerprint() == candidate.fingerprint();
            if is_candidate {
                self.latest = failed;
            }
            return Some(is_candidate);
        }
        if self.others.iter().all(|(other, _)| *other != stem) {
            self.others.push((stem, failed));
        }
        Some(false)
    }

    /// Candidates get a short wait, so the last has to hang again under a longer one.
    fn shrink_hang(&mut self) -> FailedCase {
        let first = self.latest.clone();
        // In a linked library, each further hang would leave one more thread spinning.
        if !self.runner.profile.is_program() {
            return first;
        }
        let hangs = |runner: &mut Runner, case: &Case, like| {
            let failed = probe::failure_in(runner, case, [first.place], like);
            failed.is_some_and(|failed| signature::stem(&runner.profile, &failed) == self.stem)
        };
        let shrunk = shrink_request::shrink(first.case.clone(), &mut |candidate| {
            let spent = self.runner.clock.charge(self.began.elapsed(), self.estimated);
            let hangs =
                (spent < self.allowance).then(|| hangs(self.runner, candidate, Symptom::Hang))?;
            self.estimated +=
                if hangs { 3 * RESTART } else { candidate.typical_time() + ROUND_TRIP };
            Some(hangs)
        });
        let is_new = shrunk.fingerprint() != first.case.fingerprint();
        if is_new && hangs(self.runner, &shrunk, Symptom::Wrong) {
            FailedCase { case: shrunk, ..first }
        } else {
            first
        }
    }
}

//! Asks a library about changed copies of a failing case, within an allowance of time.

use std::time::{Duration, Instant};

use super::signature::{self, FAR, is_far};
use super::{round_trip, shrink, shrink_request};
use crate::tester::clock::Clock;
use crate::tester::operations::Case;
use crate::tester::runner::{Examiner, Flaw, Symptom};

/// The most time that one inquiry may take.
const LONGEST: Duration = Duration::from_secs(5);

/// What a round trip and a restart are taken to cost, in a run that goes by estimates.
const ROUND_TRIP: Duration = Duration::from_micros(200);
const RESTART: Duration = Duration::from_millis(100);

pub(super) struct Inquiry<'a> {
    examiner: &'a mut Examiner,
    clock: Clock,
    allowance: Duration,
    began: Instant,
    estimated: Duration,
    /// The library's fault in hexadecimal, into which a case must not be shrunk.
    round_trip: Option<&'a Flaw>,
    stem: String,
    /// The last flaw with that stem.
    latest: Flaw,
    /// Flaws with other stems that turned up, one for each.
    pub others: Vec<(String, Flaw)>,
}

impl<'a> Inquiry<'a> {
    pub fn new(
        examiner: &'a mut Examiner,
        clock: Clock,
        round_trip: Option<&'a Flaw>,
        flaw: Flaw,
    ) -> Self {
        Inquiry {
            stem: signature::stem(examiner, &flaw),
            allowance: LONGEST.min(clock.left() / 10),
            began: Instant::now(),
            estimated: Duration::ZERO,
            latest: flaw,
            others: Vec::new(),
            examiner,
            clock,
            round_trip,
        }
    }

    pub fn hurry(&mut self) {
        self.allowance /= 25;
    }

    pub fn spent(&self) -> Duration {
        self.clock.charge(self.began.elapsed(), self.estimated)
    }

    /// The plainest flaw that it finds, and whether the first one happened again. It keeps clear
    /// of a fault with the same stem that reaches up to `shorter_fault` limbs.
    pub fn shrink(&mut self, shorter_fault: Option<u64>) -> (Flaw, bool) {
        let mut best = self.latest.clone();
        if best.symptom() == Symptom::Hang {
            return (self.shrink_hang(), true);
        }
        if self.examiner.abilities().contract.is_some()
            && self.examiner.on_fresh_start(&[], &best).is_none()
        {
            return self.recall().map_or((best, false), |flaw| (flaw, true));
        }
        let repeats = self.still_fails(&best.case) != Some(false);
        if repeats {
            shrink_request::shrink(best.case.clone(), &mut |candidate| {
                let is_apart = |limbs| shorter_fault.is_none_or(|reach| is_far(reach, limbs));
                // A small step into the shorter fault's range shows that the two are one.
                let joins =
                    !is_apart(candidate.limbs()) && best.case.limbs() <= 2 * candidate.limbs();
                if !(joins || is_apart(candidate.limbs())) || !self.still_fails(candidate)? {
                    return Some(false);
                }
                let flaw = self.latest.clone();
                let is_same =
                    joins || shorter_fault.is_none() || is_apart(self.shorten()?.case.limbs());
                if is_same {
                    best = flaw;
                }
                Some(is_same)
            });
        }
        (best, repeats)
    }

    /// The latest flaw with the earlier requests that it needs. Each trial is a restart, so this
    /// gets more time than shrinking does.
    fn recall(&mut self) -> Option<Flaw> {
        let (clock, began, estimated) = (self.clock, self.began, &mut self.estimated);
        let allowance = 4 * self.allowance;
        self.examiner.recall(&self.latest, || {
            *estimated += RESTART;
            clock.charge(began.elapsed(), *estimated) < allowance
        })
    }

    /// A quick look at how short the latest flaw can be made. `None` if the time ran out.
    pub fn shorten(&mut self) -> Option<Flaw> {
        shrink::shorten(self.latest.case.clone(), FAR, &mut |candidate| {
            self.still_fails(candidate)
        })?;
        Some(self.latest.clone())
    }

    fn still_fails(&mut self, candidate: &Case) -> Option<bool> {
        let left = self.allowance.checked_sub(self.spent()).filter(|left| !left.is_zero())?;
        let worst = self.examiner.worst_time(candidate).unwrap_or_default();
        if candidate.typical_time() > left
            || self.examiner.halt().is_some()
            || worst / 4 > self.clock.left()
        {
            return None;
        }
        self.estimated += candidate.typical_time() + ROUND_TRIP;
        let Some(flaw) = self.examiner.ask_one(candidate).flaw() else { return Some(false) };
        if flaw.trouble.is_breakdown {
            self.estimated += RESTART;
        }
        let flaw = round_trip::behind(self.examiner, &flaw, self.round_trip).unwrap_or(flaw);
        let (stem, hangs) =
            (signature::stem(self.examiner, &flaw), flaw.symptom() == Symptom::Hang);
        if stem == self.stem {
            let is_candidate = flaw.case.fingerprint() == candidate.fingerprint();
            if is_candidate {
                self.latest = flaw;
            }
            return Some(is_candidate);
        }
        if self.others.iter().all(|(other, _)| *other != stem) {
            self.others.push((stem, flaw));
        }
        (!hangs).then_some(false)
    }

    /// Candidates get a mere glance, so the last has to hang again under the full limit.
    fn shrink_hang(&mut self) -> Flaw {
        // In a linked library, each further hang would leave one more thread spinning.
        // A case that is short already is worth the wait only in a long run.
        let waits = if self.latest.case.limbs() > 16 { 2 } else { 6 };
        if !self.examiner.origin().is_program()
            || self.allowance < self.examiner.timeout().min(LONGEST) / 10
            || self.clock.left() / waits < self.examiner.timeout()
        {
            return self.latest.clone();
        }
        let hung = |flaw: &Flaw| flaw.symptom() == Symptom::Hang;
        let shrunk = shrink_request::shrink(self.latest.case.clone(), &mut |candidate| {
            (self.spent() < self.allowance && self.examiner.halt().is_none()).then(|| {
                let hangs = self.examiner.glance(candidate).flaw().as_ref().is_some_and(hung);
                self.estimated +=
                    if hangs { 3 * RESTART } else { candidate.typical_time() + ROUND_TRIP };
                hangs
            })
        });
        let is_new = shrunk.fingerprint() != self.latest.case.fingerprint();
        let confirmed = is_new.then(|| self.examiner.ask_one(&shrunk).flaw()).flatten();
        confirmed.filter(hung).unwrap_or_else(|| self.latest.clone())
    }
}

//! A request's outcome beside the baseline's, and the one rule for what that makes a failure.

use std::collections::VecDeque;
use std::time::Duration;

use super::runner::call_of;
use super::{
    Clock, FailedCase, Failure, Form, OnBaseline, Outcome, Profile, Purpose, Request, Runner,
    Standing, Symptom,
};
use crate::tester::operations::{Case, Operation};

pub(crate) struct Trial {
    pub request: Request,
    pub outcome: Outcome,
    /// The same call of the baseline, if it has one and was asked.
    pub baseline: Option<(Request, Outcome)>,
}

impl Trial {
    pub fn is_overdue(&self) -> bool {
        self.outcome.is_overdue() || self.baseline.as_ref().is_some_and(|(_, old)| old.is_overdue())
    }

    /// For a trial that is not overdue.
    pub fn failure(&self, profile: &Profile) -> Option<FailedCase> {
        let (case, old) = (&self.request.case, self.baseline.as_ref().map(|(_, old)| old));
        let is_same = |new: &FailedCase, old: &FailedCase| {
            new.symptom() == old.symptom() && new.case.earlier.len() == old.case.earlier.len()
        };
        let has_answered = match old {
            Some(Outcome::Failed(old)) => {
                old.answer.is_some() && old.case.earlier.len() == case.earlier.len()
            }
            old => matches!(old, Some(Outcome::Right(_))),
        };
        match (&self.outcome, old) {
            (Outcome::Failed(new), old) => {
                let on_baseline = match old {
                    Some(Outcome::Right(_)) => OnBaseline::Right,
                    Some(Outcome::Failed(old)) if is_same(new, old) => OnBaseline::Same,
                    _ => OnBaseline::Other,
                };
                Some(FailedCase { on_baseline, ..FailedCase::clone(new) })
            }
            (Outcome::Declined, _) if has_answered => {
                let form = profile.forms(case.operation)[self.request.form].clone();
                let lost =
                    Failure::new(Symptom::Lost, "the baseline answers it, and this build does not");
                Some(FailedCase::new(Case::clone(case), form, lost))
            }
            _ => None,
        }
    }
}

impl Runner {
    /// The calls that only the baseline has become calls that this build declines.
    pub fn with_baseline(mut self, baseline: Runner) -> Runner {
        for &operation in Operation::ALL {
            let forms = baseline.profile.forms(operation).iter();
            let lost = forms.filter(|form| self.profile.counterpart(operation, form).is_none());
            let lost = Vec::from_iter(
                lost.map(|form| Form { standing: Standing::Absent, ..form.clone() }),
            );
            self.profile.calls[operation as usize].extend(lost);
        }
        self.baseline = Some(baseline.into());
        self
    }

    pub fn set_clock(&mut self, clock: Clock) {
        self.clock = clock;
        self.baseline.iter_mut().for_each(|baseline| baseline.clock = clock);
    }

    /// Why nothing more can be sent to either build. This is the whole message.
    pub fn error(&self) -> Option<&str> {
        self.error.as_deref().or_else(|| self.baseline.as_ref()?.error())
    }

    /// Before each batch, of so many cases.
    pub fn advance(&mut self, cases: usize) {
        self.backoff.advance(self.clock, cases);
        self.baseline.iter_mut().for_each(|baseline| baseline.advance(cases));
    }

    pub fn holds_back(&self, request: &Request) -> bool {
        self.backoff.holds_back(request)
    }

    /// Like [`ask`](Self::ask), on both builds.
    pub fn trials(&mut self, requests: &[Request], purpose: Purpose) -> Vec<Trial> {
        let outcomes = self.ask(requests, purpose).into_iter().zip(requests);
        let trial = |(outcome, request): (_, &Request)| Trial {
            request: request.clone(),
            outcome,
            baseline: None,
        };
        let mut trials = Vec::from_iter(outcomes.map(trial));
        let Some(baseline) = &mut self.baseline else { return trials };
        let mut waiting =
            VecDeque::from_iter(trials.iter().enumerate().filter_map(|(i, trial)| {
                let Request { case, form } = &trial.request;
                let form = &self.profile.forms(case.operation)[*form];
                let form = baseline.profile.counterpart(case.operation, form)?;
                Some((i, Request { case: case.clone(), form }))
            }));
        loop {
            waiting.retain(|(i, request)| match (&trials[*i].outcome, purpose) {
                // A baseline that keeps breaking down is spared what this build has not failed.
                (Outcome::Right(_) | Outcome::Declined, Purpose::Sample) => {
                    !baseline.holds_back(request)
                }
                (Outcome::Right(_), _) => false,
                _ => true,
            });
            if waiting.is_empty() {
                return trials;
            }
            let requests = Vec::from_iter(waiting.iter().map(|(_, request)| request.clone()));
            for outcome in baseline.ask(&requests, purpose) {
                let (i, request) = waiting.pop_front().expect("each outcome has its request");
                trials[i].baseline = Some((request, outcome));
            }
        }
    }

    /// Settles what it can of a trial within about `wait`. A call that has been seen to hang gets no
    /// full limit, unless that would blame it for something new.
    pub fn poll_trial(&mut self, trial: &mut Trial, wait: Duration) {
        let mut on_baseline = Some(OnBaseline::Other);
        if let Some((baseline, (request, old))) =
            self.baseline.as_mut().zip(trial.baseline.as_mut())
        {
            // Beside another symptom, a late answer may yet show that fault to be an old one.
            let differs = matches!(trial.outcome, Outcome::Failed(_)) && !is_hang(&trial.outcome);
            if baseline.is_known_to_hang(request) && !differs {
                baseline.give_up(old);
            }
            baseline.poll(old, wait);
            on_baseline = match old {
                Outcome::Overdue(_) => None,
                Outcome::Right(_) => Some(OnBaseline::Right),
                _ if is_hang(old) => Some(OnBaseline::Same),
                _ => on_baseline,
            };
        }
        let call = call_of(&trial.request);
        let seen = call.and_then(|call| self.hanging.get(&call));
        if seen.zip(on_baseline).is_some_and(|(seen, now)| seen.contains(&now)) {
            return self.give_up(&mut trial.outcome);
        }
        self.poll(&mut trial.outcome, wait);
        if let Some(seen) = call.and_then(|call| self.hanging.get_mut(&call)) {
            seen.extend(on_baseline.filter(|_| is_hang(&trial.outcome)));
        }
    }

    /// Takes any silence so far for a hang.
    pub fn give_up_trial(&mut self, trial: &mut Trial) {
        self.give_up(&mut trial.outcome);
        if let Some((baseline, (_, old))) = self.baseline.as_mut().zip(trial.baseline.as_mut()) {
            baseline.give_up(old);
        }
    }
}

fn is_hang(outcome: &Outcome) -> bool {
    matches!(outcome, Outcome::Failed(failed) if failed.symptom() == Symptom::Hang)
}

//! A request's outcome beside the baseline's, and the one rule for what that makes a failure.

use std::time::Duration;

use super::{Clock, FailedCase, Failure, Form, OnBaseline, Outcome, Profile, Purpose, Request};
use super::{Runner, Standing, Symptom};
use crate::tester::operations::{Case, Operation};

pub(crate) struct Trial {
    pub request: Request,
    pub outcome: Outcome,
    /// Declined if there is no baseline, if it lacks the call, or if it need not be asked.
    pub baseline: Outcome,
    /// Whether that is the outcome of the failing request alone, and not of its sequence.
    is_alone: bool,
}

impl Trial {
    pub fn new(request: Request, outcome: Outcome) -> Trial {
        Trial { request, outcome, baseline: Outcome::Declined, is_alone: false }
    }

    pub fn is_overdue(&self) -> bool {
        self.outcome.is_overdue() || self.baseline.is_overdue()
    }

    /// For a failure with this symptom. `None` while the baseline is overdue.
    fn on_baseline(&self, symptom: Symptom) -> Option<OnBaseline> {
        match &self.baseline {
            Outcome::Overdue(_) => None,
            Outcome::Right(_) if !self.is_alone => Some(OnBaseline::Right),
            old if old.symptom() == Some(symptom) => Some(OnBaseline::Same),
            _ => Some(OnBaseline::Other),
        }
    }

    /// `None` too while that is open.
    pub fn failure(&self, profile: &Profile) -> Option<FailedCase> {
        let Request { case, form, .. } = &self.request;
        let is_answer =
            |old: &FailedCase| old.answer.is_some() && old.case.earlier.len() == case.earlier.len();
        let was_answered = matches!(self.baseline, Outcome::Right(_))
            || self.baseline.failed().is_some_and(is_answer);
        match &self.outcome {
            Outcome::Failed(new) => {
                Some(FailedCase { on_baseline: self.on_baseline(new.symptom())?, ..*new.clone() })
            }
            Outcome::Declined if was_answered => {
                let lost = Failure::new(Symptom::Lost, "only the baseline answers it");
                Some(FailedCase::new(profile, Case::clone(case), *form, lost))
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
            let absent = |form: &Form| Form { standing: Standing::Absent, ..form.clone() };
            let lost = Vec::from_iter(lost.map(absent));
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

    /// Lets what has been held back come due.
    pub fn advance(&mut self, run_time: Duration) {
        self.backoff.advance(run_time);
        self.baseline.iter_mut().for_each(|baseline| baseline.advance(run_time));
    }

    /// The same call of the baseline, if it has one.
    pub fn counterpart(&self, Request { case, form, .. }: &Request) -> Option<Request> {
        let form = &self.profile.forms(case.operation)[*form];
        let form = self.baseline.as_ref()?.profile.counterpart(case.operation, form)?;
        Some(Request::new(case.clone(), form))
    }

    /// Like [`ask`](Self::ask), on both builds.
    pub fn trials(&mut self, requests: &[Request], purpose: Purpose) -> Vec<Trial> {
        let outcomes = requests.iter().cloned().zip(self.ask(requests, purpose));
        let mut trials =
            Vec::from_iter(outcomes.map(|(request, outcome)| Trial::new(request, outcome)));
        let waiting = trials.iter().enumerate();
        let mut waiting = Vec::from_iter(
            waiting.filter_map(|(i, trial)| Some((i, self.counterpart(&trial.request)?))),
        );
        while let Some(baseline) = self.baseline.as_mut().filter(|_| !waiting.is_empty()) {
            waiting.retain(|(i, request)| match (&trials[*i].outcome, purpose) {
                // A baseline that keeps breaking down is spared what this build has not failed.
                (Outcome::Right(_) | Outcome::Declined, Purpose::Sample) => {
                    !baseline.backoff.holds_back(request)
                }
                (outcome, _) => !matches!(outcome, Outcome::Right(_)),
            });
            let requests = Vec::from_iter(waiting.iter().map(|(_, request)| request.clone()));
            let outcomes = baseline.ask(&requests, purpose);
            for ((i, _), outcome) in waiting.drain(..outcomes.len()).zip(outcomes) {
                // Such a case cannot be kept from the baseline alone.
                if outcome.is_breakdown()
                    && trials[i].outcome.failed().is_some()
                    && purpose == Purpose::Sample
                {
                    self.backoff.charge(&trials[i].request, self.clock, Duration::ZERO);
                }
                trials[i].baseline = outcome;
            }
        }
        trials.iter_mut().for_each(|trial| self.align(trial, purpose));
        trials
    }

    /// A sequence that the baseline ends at another request says nothing about the one that failed
    /// here, so the baseline is asked for that alone.
    fn align(&mut self, trial: &mut Trial, purpose: Purpose) {
        let Some(new) = trial.outcome.failed().filter(|_| !trial.is_alone) else { return };
        let ends_elsewhere = match &trial.baseline {
            Outcome::Failed(old) => old.case.earlier.len() != new.case.earlier.len(),
            Outcome::Declined => !trial.request.case.earlier.is_empty(),
            _ => false,
        };
        if ends_elsewhere && self.baseline.is_some() {
            let request = self.counterpart(&Request::new(new.case.alone(), new.place));
            let asked = self.baseline.as_mut().zip(request);
            let outcome = asked.map(|(old, request)| old.ask(&[request], purpose).remove(0));
            (trial.baseline, trial.is_alone) = (outcome.unwrap_or(Outcome::Declined), true);
        }
    }

    /// Like [`poll`](Self::poll), on both builds.
    pub fn poll_trial(&mut self, trial: &mut Trial, wait: Duration) {
        if let Some(baseline) = &mut self.baseline {
            // Beside another symptom, a late answer may yet show that fault to be an old one.
            let may_hurry = trial.outcome.symptom().is_none_or(|symptom| symptom == Symptom::Hang);
            baseline.poll(&mut trial.baseline, wait, may_hurry.then_some(OnBaseline::Other));
        }
        let on_baseline = trial.on_baseline(Symptom::Hang);
        self.poll(&mut trial.outcome, wait, on_baseline);
        self.align(trial, Purpose::Sample);
    }
}

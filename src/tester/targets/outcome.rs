//! From the replies to a request to its outcome.

use std::time::Duration;

use super::{FailedCase, Failure, Profile, Reply, Request, Session, Symptom};
use crate::tester::operations::{Answer, Case, Demand, Operation};
use crate::watch::Silence;

pub(crate) enum Outcome {
    Declined,
    Right(Answer),
    Failed(Box<FailedCase>),
    Overdue(Box<Overdue>),
}

/// A request whose session has been silent for its first wait, and is still running.
pub(crate) struct Overdue {
    pub(super) request: Request,
    /// The line that is due, and the replies to those before it in a sequence.
    pub(super) silent: Request,
    pub(super) replies: Vec<Reply>,
    pub(super) session: Box<dyn Session>,
    pub(super) silence: Silence,
    /// Set once the library has been timed on parts of the case.
    pub(super) limit: Option<Duration>,
}

impl Outcome {
    pub fn is_overdue(&self) -> bool {
        matches!(self, Outcome::Overdue(_))
    }

    pub fn failed(&self) -> Option<&FailedCase> {
        if let Outcome::Failed(failed) = self { Some(failed) } else { None }
    }

    pub fn symptom(&self) -> Option<Symptom> {
        self.failed().map(FailedCase::symptom)
    }

    /// Whether its session is gone.
    pub fn is_breakdown(&self) -> bool {
        self.is_overdue() || self.failed().is_some_and(|failed| failed.failure.is_breakdown)
    }
}

impl Profile {
    /// Takes the replies to a request's [lines](Self::lines), up to any breakdown. A sequence is
    /// judged at the request that broke down, or else at the first whose result is of no use.
    pub fn judge(&self, request: &Request, replies: &mut [Reply]) -> Outcome {
        let (steps, last) = (&request.case.earlier, replies.len() - 1);
        let is_dead_end = |&step: &usize| {
            let answer = replies[step].result.as_ref().and_then(|result| result.as_ref().ok());
            !request.case.step(step + 1).can_follow(answer)
        };
        let step = (0..last).find(is_dead_end).filter(|_| !replies[last].is_breakdown());
        let step = step.unwrap_or(last);
        let Some(result) = replies[step].result.take() else { return Outcome::Declined };
        let (mut case, place) = (request.case.step(step), replies[step].form);
        let rounding = self.contract.as_ref().and_then(|stated| stated.rounding_of(case));
        let is_least = self.least_bezout && case.operation == Operation::Xgcd;
        let promised;
        if rounding.is_some() || is_least {
            promised = case.promised(rounding, is_least);
            case = &promised;
        }
        let is_checked = self.forms(case.operation)[place].is_checked;
        let (failure, answer) = match allowing_refusal(case, is_checked, result) {
            Ok(answer) if request.times > 0 => return Outcome::Right(answer),
            Ok(answer) if !case.is_answered_by(&answer) => {
                (wrong(case, &case.shown(&answer)), Some(answer))
            }
            Ok(answer) if step == steps.len() => return Outcome::Right(answer),
            Ok(_) => return Outcome::Declined,
            Err(failure) => (failure, None),
        };
        let mut failed = FailedCase::new(self, case.clone(), place, failure);
        (failed.case.earlier, failed.answer) = (steps[..step].into(), answer);
        for (step, reply) in steps[..step].iter().zip(replies) {
            failed.earlier_calls.extend(self.forms(step.case.operation)[reply.form].source.clone());
        }
        Outcome::Failed(failed.into())
    }
}

fn wrong(case: &Case, seen: &str) -> Failure {
    let Demand::Refusal(kind) = case.demand else { return Failure::new(Symptom::Wrong, seen) };
    let advice = format!("if the library documents that, leave `{}` out of `refuses`", kind.name());
    Failure::new(Symptom::Accepted, &format!("{seen}; {advice}"))
}

/// What a call's result amounts to, for a case that the library may refuse.
fn allowing_refusal(
    case: &Case,
    is_checked: bool,
    result: Result<Answer, Failure>,
) -> Result<Answer, Failure> {
    let Err(failure) = &result else { return result };
    match failure.symptom {
        _ if case.demand == Demand::Result || failure.is_outside_call => result,
        Symptom::Error | Symptom::Panic if !is_checked => Ok(Answer::None),
        // However odd the value is, the fault is that there is one.
        Symptom::Unnormalised | Symptom::Inconsistent if case.must_be_refused() => {
            Err(wrong(case, &failure.detail))
        }
        _ => result,
    }
}

//! From a reply to an outcome.

use super::{FailedCase, Failure, Outcome, Profile, Reply, Request, Symptom};
use crate::tester::operations::{Answer, Case, Demand};

impl Profile {
    /// `earlier` is an outcome of the same case in another form.
    pub fn judge(&self, request: &Request, reply: Reply, earlier: Option<&Outcome>) -> Outcome {
        let Reply { result: Some(result), step, mut earlier_calls } = reply else {
            return Outcome::Declined;
        };
        if matches!((earlier, &result), (Some(Outcome::Right(right)), Ok(answer)) if right == answer && step.is_none())
        {
            return result.map_or(Outcome::Declined, Outcome::Right);
        }
        let (mut case, mut form) =
            (&*request.case, &self.forms(request.case.operation)[request.form]);
        let (start, rounded);
        if let Some(step) = step {
            let (last, arm) = (&case.earlier[step], earlier_calls.get(step));
            let forms = self.forms(last.case.operation).iter();
            let mut ran = forms.filter(|form| match arm {
                Some(_) => form.source.as_ref() == arm,
                None => form.name == last.form,
            });
            (form, start) = (ran.next().unwrap_or(form), case.up_to(step));
            case = &start;
            earlier_calls.truncate(step);
        }
        if let Some(rounding) = self.contract.as_ref().and_then(|stated| stated.rounding_of(case)) {
            rounded = case.rounded(rounding);
            case = &rounded;
        }
        let (failure, answer) = match allowing_refusal(case, form.is_checked, result) {
            Ok(answer) if case.is_answered_by(&answer) => {
                return if step.is_none() { Outcome::Right(answer) } else { Outcome::Declined };
            }
            Ok(answer) => (wrong(case, &case.shown(&answer)), Some(answer)),
            Err(failure) => (failure, None),
        };
        let failed = FailedCase::new(case.clone(), form.clone(), failure);
        Outcome::Failed(Box::new(FailedCase { answer, earlier_calls, ..failed }))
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
        _ if case.demand == Demand::Result => result,
        Symptom::Error | Symptom::Panic if !is_checked && !failure.is_outside_call => {
            Ok(Answer::None)
        }
        // However odd the value is, the fault is that there is one.
        Symptom::Unnormalised | Symptom::Inconsistent if case.must_be_refused() => {
            Err(wrong(case, &failure.detail))
        }
        _ => result,
    }
}

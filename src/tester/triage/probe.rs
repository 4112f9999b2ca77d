//! Asks about a case that is like one that failed. Only triage does that, and only to name the
//! failure: whatever comes of it, the first one stands.

use std::sync::Arc;

use crate::tester::operations::Case;
use crate::tester::targets::{
    FailedCase, MOST_BROKEN_FORMS, OnBaseline, Outcome, Purpose, Request, Runner, Symptom,
};

/// The first of the forms to fail with that symptom, or else the first to fail at all, unless the
/// baseline fails alike. No wait is a full one, so a hang is only a hint.
pub(super) fn failure_in(
    runner: &mut Runner,
    case: &Case,
    forms: impl IntoIterator<Item = usize>,
    like: Symptom,
) -> Option<FailedCase> {
    let case = Arc::new(case.clone());
    let mut waiting =
        Vec::from_iter(forms.into_iter().map(|form| Request::new(case.clone(), form)));
    let (mut other, mut breakdowns) = (None, 0);
    while !waiting.is_empty() && breakdowns < MOST_BROKEN_FORMS {
        for mut trial in runner.trials(&waiting, Purpose::Triage(like)) {
            waiting.remove(0);
            breakdowns += usize::from(trial.outcome.is_breakdown());
            runner.give_up(&mut trial.outcome);
            match trial.failure(&runner.profile).filter(|new| new.on_baseline != OnBaseline::Same) {
                Some(failed) if failed.symptom() == like => return Some(failed),
                failed => other = other.or(failed),
            }
        }
    }
    other
}

/// The same in every form.
pub(super) fn failure(runner: &mut Runner, case: &Case, like: Symptom) -> Option<FailedCase> {
    failure_in(runner, case, 0..runner.profile.forms(case.operation).len(), like)
}

/// The outcome in the first form that does not decline the case.
pub(super) fn first_outcome(runner: &mut Runner, case: &Case) -> Outcome {
    let case = Arc::new(case.clone());
    let forms = 0..runner.profile.forms(case.operation).len();
    let ask = |form| {
        runner.ask(&[Request::new(case.clone(), form)], Purpose::Triage(Symptom::Wrong)).remove(0)
    };
    let is_answer = |outcome: &Outcome| !matches!(outcome, Outcome::Declined);
    forms.map(ask).find(is_answer).unwrap_or(Outcome::Declined)
}

/// What a failure is named after: the plainest part of its case that fails too, in the first form
/// that does. `is_first_form` if all the forms before its own have just been asked.
pub(crate) fn plainest(
    runner: &mut Runner,
    mut failed: FailedCase,
    is_first_form: bool,
) -> FailedCase {
    let like = failed.symptom();
    if !is_first_form {
        let again = failure(runner, &failed.case, like);
        failed = again.filter(|again| again.symptom() == like).unwrap_or(failed);
    }
    let is_shown = |part: &FailedCase| like == Symptom::Hang || part.symptom() != Symptom::Hang;
    while let Some(part) =
        failed.case.plainer().iter().find_map(|part| failure(runner, part, like).filter(is_shown))
    {
        failed = part;
    }
    failed
}

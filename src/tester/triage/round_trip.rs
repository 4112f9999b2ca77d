//! Tells a fault in reading or printing hexadecimal from one in the arithmetic. Every operation
//! shows such a fault, and it would otherwise hide their own behind the same signatures.

use super::probe;
use crate::number::Number;
use crate::tester::operations::{Shape, echoes};
use crate::tester::targets::{FailedCase, Failure, Outcome, Runner, Symptom};

/// The failed round trip that explains a failure, if one does. `established` is the shortest one
/// that has been seen of this library.
pub(super) fn behind(
    runner: &mut Runner,
    failed: &FailedCase,
    established: Option<&FailedCase>,
) -> Option<FailedCase> {
    if matches!(failed.symptom(), Symptom::Hang | Symptom::Lost | Symptom::Changed)
        || !failed.case.is_ordinary()
        || failed.failure.is_negative_zero()
    {
        return None;
    }
    let (case, shape) = (&failed.case, failed.case.definition().answer);
    let mut numbers = case.values();
    numbers.find_map(|number| failed_echo(runner, number, established.is_some())).or_else(|| {
        // Any cofactors are right, so which ones the library meant to print cannot be told.
        let gcd_is_right =
            failed.answer.as_ref()?.numbers().first() == case.expected().numbers().first();
        let is_long_enough = |shortest: &&FailedCase| shortest.case.limbs() <= case.limbs();
        established
            .filter(is_long_enough)
            .filter(|_| shape == Shape::Bezout && gcd_is_right)
            .cloned()
    })
}

/// One operation that spoils a number may itself be wrong. All must, alike, and at least two.
fn failed_echo(runner: &mut Runner, number: &Number, is_established: bool) -> Option<FailedCase> {
    let mut failures: Vec<FailedCase> = Vec::new();
    for echo in echoes(number, runner.profile.aim.range) {
        match probe::first_outcome(runner, &echo) {
            Outcome::Declined => continue,
            Outcome::Failed(failed) => failures.push(*failed),
            _ => return None,
        }
        if is_established {
            break;
        }
    }
    let alike = failures
        .windows(2)
        .all(|pair| (pair[0].symptom(), &pair[0].answer) == (pair[1].symptom(), &pair[1].answer));
    let failed = (alike && (is_established || failures.len() > 1))
        .then(|| failures.into_iter().next())??;
    if matches!(failed.symptom(), Symptom::Inconsistent | Symptom::Changed) {
        // It shows in every operation too, but need not be in reading or printing.
        return Some(failed).filter(|failed| failed.symptom() == Symptom::Inconsistent);
    }
    let seen = match &failed.answer {
        Some(answer) => format!("comes back as {answer}"),
        None => format!("gives {}", failed.failure),
    };
    let detail = format!("{number}, read and printed in hexadecimal, {seen}");
    Some(FailedCase { failure: Failure::new(Symptom::RoundTrip, &detail), ..failed })
}

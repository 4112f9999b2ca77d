//! Tells a fault in reading or printing hexadecimal from one in the arithmetic. Every operation
//! shows such a fault, and it would otherwise hide their own behind the same signatures.

use crate::number::Number;
use crate::tester::operations::{Shape, echoes};
use crate::tester::runner::{Examiner, Flaw, Judgement, Symptom, Trouble};

/// The failed round trip that explains a flaw, if one does. `established` is the shortest one
/// that has been seen of this library.
pub(super) fn behind(
    examiner: &mut Examiner,
    flaw: &Flaw,
    established: Option<&Flaw>,
) -> Option<Flaw> {
    if matches!(flaw.symptom(), Symptom::Hang | Symptom::Exit | Symptom::Slow | Symptom::Changed)
        || !flaw.case.is_ordinary()
        || flaw.trouble.is_negative_zero()
    {
        return None;
    }
    let (case, shape) = (&flaw.case, flaw.case.operation.definition().answer);
    let mut numbers = case.values();
    numbers.find_map(|number| failed_echo(examiner, number, established.is_some())).or_else(|| {
        // Any cofactors are right, so which ones the library meant to print cannot be told.
        let gcd_is_right =
            flaw.answer.as_ref()?.numbers().first() == case.expected().numbers().first();
        let is_long_enough = |shortest: &&Flaw| shortest.case.limbs() <= case.limbs();
        established
            .filter(is_long_enough)
            .filter(|_| shape == Shape::Bezout && gcd_is_right)
            .cloned()
    })
}

/// One operation that spoils a number may itself be wrong. All must, alike, and at least two.
fn failed_echo(examiner: &mut Examiner, number: &Number, is_established: bool) -> Option<Flaw> {
    let mut flaws: Vec<Flaw> = Vec::new();
    for echo in echoes(number) {
        match examiner.ask_one(&echo).judgement {
            Judgement::Declined => continue,
            Judgement::Flawed(flaw) if flaw.symptom() != Symptom::Hang => flaws.push(*flaw),
            _ => return None,
        }
        if is_established {
            break;
        }
    }
    let alike = flaws
        .windows(2)
        .all(|pair| (pair[0].symptom(), &pair[0].answer) == (pair[1].symptom(), &pair[1].answer));
    let flaw =
        (alike && (is_established || flaws.len() > 1)).then(|| flaws.into_iter().next())??;
    if matches!(flaw.symptom(), Symptom::Inconsistent | Symptom::Changed) {
        // It shows in every operation too, but need not be in reading or printing.
        return Some(flaw).filter(|flaw| flaw.symptom() == Symptom::Inconsistent);
    }
    let seen = match &flaw.answer {
        Some(answer) => format!("comes back as {answer}"),
        None => format!("gives {}", flaw.trouble),
    };
    let detail = format!("{number}, read and printed in hexadecimal, {seen}");
    Some(Flaw { trouble: Trouble::new(Symptom::RoundTrip, &detail), ..flaw })
}

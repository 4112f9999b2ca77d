//! A finding as a test that needs nothing but the library, to paste into a bug report.

#[cfg(programs)]
mod program;
#[cfg(programs)]
mod prune;
mod rust;

use super::Finding;
use crate::number::Number;
use crate::tester::operations::{Case, Shape};
use crate::tester::targets::{Origin, Symptom};

/// A run of one digit is spelled out up to this length.
const LONGEST_SPELLED_RUN: usize = 24;

/// The digits as string literals, with `repeat` making the expression for a long run.
fn literals(digits: &str, repeat: fn(char, usize) -> String) -> Vec<String> {
    let (mut pieces, mut spelled) = (Vec::new(), String::new());
    for run in Vec::from_iter(digits.chars()).chunk_by(char::eq) {
        if run.len() <= LONGEST_SPELLED_RUN || !run[0].is_ascii_alphanumeric() {
            spelled.extend(run);
        } else {
            let before = std::mem::take(&mut spelled);
            pieces.extend((!before.is_empty()).then(|| format!("{before:?}")));
            pieces.push(repeat(run[0], run.len()));
        }
    }
    pieces.extend((!spelled.is_empty() || digits.is_empty()).then(|| format!("{spelled:?}")));
    pieces
}

/// The right answers, for the operations that have two.
fn either(case: &Case) -> Option<[Number; 2]> {
    match (case.definition().answer, case.expected().numbers()) {
        (Shape::Float(_), _) => Some(case.right_floats()?.map(|bits| Number::small(bits.into()))),
        (Shape::EitherRoot, [root]) => {
            Some([root.clone(), (case.modulus() - root).modulo(case.modulus())])
        }
        _ => None,
    }
}

impl Finding {
    /// A Rust test for a linked library; for a program, one in the language of its adapter.
    pub fn test(&self) -> String {
        let replay = "pellcheck replay FILE --external NEW --baseline OLD";
        let test = match (self.failed.symptom(), &self.origin) {
            (Symptom::Slow, _) => format!("{replay} --max-slowdown X"),
            (Symptom::Lost, _) => replay.into(),
            #[cfg(programs)]
            (_, Origin::Program(adapter)) => program::test(self, adapter),
            (_, Origin::Linked(prelude)) => rust::test(&self.failed, prelude),
        };
        test + "\n"
    }
}

//! Judged cases as JSON lines, for `replay` and for a library's own test suite.

use serde::Serialize;

use super::file::{Saved, Setting, read_saved};
use crate::tester::operations::{Answer, Case, Demand, Shape};
use crate::text::TextError;

pub(crate) const FORMAT: &str = "pellcheck-case/1";

#[derive(Serialize)]
struct Line {
    format: &'static str,
    request: String,
    expected: String,
    /// False where other answers are right too.
    unique: bool,
    #[serde(flatten)]
    setting: Setting,
}

/// With its line end. `answer` is a right one.
pub(crate) fn line(case: &Case, answer: &Answer) -> String {
    let shape = case.definition().answer;
    let line = Line {
        format: FORMAT,
        request: case.request(None),
        expected: answer.line(),
        unique: case.demand == Demand::Result
            && !matches!(
                shape,
                Shape::Bezout
                    | Shape::EitherRoot
                    | Shape::Bytes { .. }
                    | Shape::Float(_)
                    | Shape::Formatted
            ),
        setting: Setting::of(case),
    };
    serde_json::to_string(&line).expect("a line has only string keys") + "\n"
}

/// Whether a file that begins like this holds cases, in this format or a later one.
pub(crate) fn are_in(start: &str) -> bool {
    start.trim_start().lines().next().is_some_and(|line| line.contains("\"pellcheck-case/"))
}

/// `number` counts from 1.
pub(crate) fn read_line(text: &str, number: usize) -> Result<Case, TextError> {
    let read = read_saved(text.trim_start_matches('\u{feff}'), FORMAT);
    read.map(|Saved { case, .. }| case).map_err(|error| {
        TextError::at(number, error.position.map_or(1, |position| position.column), error.cause)
    })
}

//! Judged cases as JSON lines, for `replay` and for a library's own test suite.

use serde::Serialize;

use super::findings::{Saved, read_saved};
use super::operations::{Answer, Case, Shape};
use crate::text::TextError;

pub(crate) const FORMAT: &str = "pellcheck-case/1";

#[derive(Serialize)]
struct Line {
    format: &'static str,
    request: String,
    expected: String,
    /// False where other answers are right too.
    unique: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    bits: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    signed: Option<bool>,
}

/// With its line end. `answer` is a right one.
pub(crate) fn line(case: &Case, answer: &Answer) -> String {
    let shape = case.operation.definition().answer;
    let line = Line {
        format: FORMAT,
        request: case.request(None),
        expected: answer.line(),
        unique: !matches!(
            shape,
            Shape::Bezout | Shape::EitherRoot | Shape::Bytes { .. } | Shape::Double
        ),
        bits: case.range.bits,
        signed: case.range.bits.map(|_| case.range.signed),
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

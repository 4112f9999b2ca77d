//! What a program's standard error says about why it ended.

use crate::tester::targets::failure::LastWords;
use crate::tester::targets::{Failure, Symptom};
use crate::text::printable;

const UNDEFINED: &str = ": runtime error: ";

/// UBSan's line follows a place in the source, unlike the same words in a panic of Go.
fn undefined_behaviour(line: &str) -> Option<&str> {
    let (place, what) = line.split_once(UNDEFINED)?;
    place.ends_with(|c: char| c.is_ascii_digit() || c == '>').then_some(what)
}

/// Where the first line of a sanitizer's report begins.
pub(super) fn start_of_report(errors: &[u8]) -> Option<usize> {
    let mut start = 0;
    for line in errors.split_inclusive(|&byte| byte == b'\n') {
        let text = String::from_utf8_lossy(line);
        if text.contains("Sanitizer:") || undefined_behaviour(&text).is_some() {
            return Some(start);
        }
        start += line.len();
    }
    None
}

/// The words that are the same for any operands and in any copy of the sources.
fn without_numbers_and_paths(text: &str) -> String {
    let is_variable = |word: &str| {
        word.contains(['/', '\\', '.'])
            || word.starts_with(|c: char| c.is_ascii_digit() || c == '-')
    };
    Vec::from_iter(
        text.split_whitespace().filter(|word| !is_variable(word.trim_matches(['(', '\'', '.']))),
    )
    .join(" ")
}

/// The line to show, and the cause.
fn sanitizer<'a>(lines: &[&'a str]) -> (&'a str, String) {
    if let Some(what) = undefined_behaviour(lines[0]) {
        let frame = lines.iter().find(|line| line.trim_start().starts_with("#0 "));
        let function = frame.and_then(|frame| frame.split(" in ").nth(1)?.split(' ').next());
        return (lines[0], without_numbers_and_paths(what) + " in " + function.unwrap_or_default());
    }
    let summary = lines.iter().find(|line| line.starts_with("SUMMARY: ")).unwrap_or(&lines[0]);
    (summary, without_numbers_and_paths(summary.rsplit("==").next().unwrap_or_default()))
}

/// The same for a failed assertion or an exception that nothing caught.
fn assertion<'a>(lines: &[&'a str]) -> Option<(&'a str, String)> {
    lines.iter().rev().find_map(|&line| {
        let lower = line.to_ascii_lowercase();
        // The condition is quoted from the source, so its numbers are no operands.
        if let Some(start) = lower.find("assertion ") {
            return Some((&line[start..], line[start..].split(", file ").next()?.into()));
        }
        let start = lower.find("assertionerror").or_else(|| lower.find("what():"))?;
        Some((line, without_numbers_and_paths(&line[start..])))
    })
}

pub(super) fn explain(symptom: Symptom, detail: &str, errors: &[u8]) -> Failure {
    let start = start_of_report(errors);
    let text = String::from_utf8_lossy(&errors[start.unwrap_or(0)..]);
    let lines = Vec::from_iter(text.lines().filter(|line| !line.trim().is_empty()));
    // An earlier line may be about a request that was rightly refused.
    let last = |count: usize| &lines[lines.len().saturating_sub(count)..];
    let named = if start.is_some() { Some(sanitizer(&lines)) } else { assertion(last(12)) };
    let shown = named.as_ref().map_or_else(
        || Vec::from_iter(last(3).iter().map(|line| line.trim())).join(" / "),
        |(line, _)| line.trim().into(),
    );
    let report = start.map(|_| text.lines().map(|line| printable(line) + "\n").collect());
    let last_words = named.map(|(_, cause)| LastWords { cause, report }.into());
    let colon = if shown.is_empty() { "" } else { ": " };
    Failure { last_words, ..Failure::new(symptom, &format!("{detail}{colon}{shown}")) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cause_has_the_check_and_no_place_or_operand() {
        for (errors, cause) in [
            (
                "a.out: /src/a.hpp:12: void f(T) [with T = int]: Assertion `n < 2' failed.",
                "Assertion `n < 2' failed.",
            ),
            (
                "Assertion failed: (n < 2), function f, file a.c, line 3.",
                "Assertion failed: (n < 2), function f",
            ),
            (
                "Traceback:\n  File \"a.py\"\nAssertionError: carry of 17",
                "AssertionError: carry of",
            ),
            (
                "a.c:11:31: runtime error: shift exponent 64 is too large\n  #0 0x55 in shift /x/a.c:11",
                "shift exponent is too large in shift",
            ),
            (
                "==7==ERROR: AddressSanitizer: heap\nSUMMARY: AddressSanitizer: heap a.c:18 in xor\nlegend",
                "SUMMARY: AddressSanitizer: heap in xor",
            ),
            ("panic: runtime error: integer divide by zero", ""),
        ] {
            assert_eq!(explain(Symptom::Crash, "", errors.as_bytes()).cause(), cause);
        }
    }
}

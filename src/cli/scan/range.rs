//! Ranges as people type them: `2 1e7`, `1..1000`, `0 10M`.

use crate::cli::{CliError, typed};
use crate::search::record::{LIMIT, Span};
use crate::text::{excerpt, grouped};

const SUFFIXES: [(&str, u32); 5] = [("kK", 3), ("mM", 6), ("gGbB", 9), ("tT", 12), ("pP", 15)];

pub(super) fn of_arguments(from: &str, to: Option<&str>) -> Result<Span, CliError> {
    to.map_or_else(|| whole(from), |to| between(from, to)).map_err(CliError::bad_input)
}

/// A value parser for `FROM..TO`. Both ends are included, as in Magma and Sage.
pub(super) fn whole(text: &str) -> Result<Span, String> {
    let Some((from, to)) = ["..=", "...", "..", "…"].iter().find_map(|dots| text.split_once(dots))
    else {
        let text = excerpt(text);
        return Err(format!("a range has two ends: write 2..{text} for every d up to {text}"));
    };
    between(if from.trim().is_empty() { "2" } else { from }, to)
}

fn between(from: &str, to: &str) -> Result<Span, String> {
    let placed =
        |name, text| end(text).map_err(|cause| format!("{name} = `{}`: {cause}", excerpt(text)));
    match (placed("FROM", from)?, placed("TO", to)?) {
        (from, to) if from > to => {
            Err(format!("the range is empty: FROM = {from} is above TO = {to}"))
        }
        (_, 0 | 1) => Err("the range is empty: the least d is 2".into()),
        (from, to) => Ok(Span { from: from.max(2), to }),
    }
}

fn end(text: &str) -> Result<u64, String> {
    let value = typed::integer(&with_exponents(text))?;
    match value.as_str().parse() {
        Ok(end @ 0..=LIMIT) => Ok(end),
        _ if value < 0.into() => Err("the least d is 2".into()),
        _ => Err(format!("a scan's limit is {}; `certify` takes a larger d", grouped(LIMIT))),
    }
}

/// `1.5M+7` as `1.5e6+7`.
fn with_exponents(text: &str) -> String {
    let mut written = String::new();
    for (at, letter) in text.char_indices() {
        let is_suffix = text[..at].ends_with(|c: char| c.is_ascii_digit())
            && !text[at + letter.len_utf8()..].starts_with(char::is_alphanumeric);
        match SUFFIXES.iter().find(|(letters, _)| is_suffix && letters.contains(letter)) {
            Some((_, exponent)) => written += &format!("e{exponent}"),
            None => written.push(letter),
        }
    }
    written
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_ranges_as_they_are_typed() {
        for (text, from, to) in [
            ("2..1000", 2, 1000),
            ("0..=1k", 2, 1000),
            ("1 .. 1,000", 2, 1000),
            ("..1M", 2, 1_000_000),
            ("1.5M...2.25G+1", 1_500_000, 2_250_000_001),
            ("1B..1000B", 1_000_000_000, 1_000_000_000_000),
            ("1T-1k..2e16", 999_999_999_000, LIMIT),
        ] {
            assert_eq!(whole(text), Ok(Span { from, to }), "{text}");
        }
    }

    #[test]
    fn names_the_cause_of_each_refusal() {
        for (text, cause) in [
            ("1M", "write 2..1M for every d"),
            ("0..1", "the least d is 2"),
            ("-1..5", "FROM = `-1`: the least d is 2"),
            ("9..5", "FROM = 9 is above TO = 5"),
            ("2..", "TO = ``: the value is empty"),
            ("2..1Mi", "`Mi` is not a decimal integer"),
            ("2..1.0005k", "the value is a fraction"),
            ("2..21P", "a scan's limit is"),
        ] {
            let message = whole(text).unwrap_err();
            assert!(message.contains(cause), "{text}: {message}");
        }
    }
}

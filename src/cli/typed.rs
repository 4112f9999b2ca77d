//! Numbers as people type them on the command line.

use crate::expression::{Commas, Flaw, parse};
use crate::verifier::certificate::Decimal;

/// A value parser for `46`, `10^30+57`, `2**61-1`, `3.4e14`, `39,028,039,587,479` and the like.
pub(super) fn integer(text: &str) -> Result<Decimal, String> {
    // The spellings of a certificate have no limit on their length here.
    let strict = text.parse();
    if strict.is_ok() || text.trim().is_empty() {
        return strict;
    }
    let value = parse(text, Commas::GroupDigits).and_then(|expression| expression.integer());
    value.map(|value| Decimal::from_backend(value.to_decimal())).map_err(|flaw| placed(&flaw, text))
}

/// Numbers that may share factors with those that a proof has to split.
#[derive(Clone, Debug, Default)]
#[cfg_attr(not(feature = "num-bigint"), allow(dead_code, reason = "only the finder reads them"))]
pub(super) struct Factors(pub Vec<Decimal>);

/// A value parser for `3,5`, `3 5`, `3^2*5`, and what gp's `factor` prints.
pub(super) fn factors(text: &str) -> Result<Factors, String> {
    // Here a space separates, even before three digits.
    let is_bare = text.chars().all(|c| c.is_ascii_digit() || c.is_whitespace());
    let text = if is_bare { &text.split_whitespace().collect::<Vec<_>>().join(",") } else { text };
    let numbers = parse(text, Commas::Separate).and_then(|expression| expression.factors());
    let numbers = numbers.map_err(|flaw| placed(&flaw, text))?;
    Ok(Factors(numbers.iter().map(|n| Decimal::from_backend(n.abs().to_decimal())).collect()))
}

fn placed(Flaw { at, cause, .. }: &Flaw, text: &str) -> String {
    match text[..*at].chars().count() {
        0 => cause.clone(),
        before => format!("at character {}: {cause}", before + 1),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::table::table;

    #[test]
    fn reads_integers_as_they_are_typed() {
        for (value, spellings) in table::<(String, Vec<String>)>("typed-integers") {
            for spelling in spellings {
                assert_eq!(integer(&spelling), value.parse(), "{spelling}");
            }
        }
    }

    #[test]
    fn reads_factors_in_lists_and_products() {
        for text in [
            "2,101,127",
            "2 101\n127",
            "2^3 * 101 * (2^7-1)",
            "[2, 3; 101, 1; 127, 1]",
            "[  2 3]\n\n[101 1]\n\n[127 1]",
            "[-2, 101, 254/2]~",
        ] {
            assert_eq!(factors(text).unwrap().0, [2, 101, 127].map(Decimal::from), "{text}");
        }
        assert_eq!(factors("2, p").unwrap_err(), "at character 4: `p` is not a decimal integer");
    }

    #[test]
    fn names_the_cause_of_each_refusal() {
        let deep = "at character 41: brackets and powers are nested more than 40";
        let deep = ["(".repeat(100_000), deep.into()];
        for [text, cause] in table("typed-faults").into_iter().chain([deep]) {
            let message = integer(&text).unwrap_err();
            assert!(message.starts_with(&cause), "{message} for {text:.40}");
        }
    }
}

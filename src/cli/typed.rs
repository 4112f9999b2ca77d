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

    #[test]
    fn reads_integers_as_they_are_typed() {
        for (value, spellings) in [
            ("1000000000000000000000000000057", &["10^30+57", "1e30 + 57", "10³⁰+57"][..]),
            ("2305843009213693951", &["2**61-1", "2^61 − 1", "$2^{61}-1$", "-1+2^61"]),
            ("429954", &["2*3*7*29*353", "2·3·7·29·353", "2 × 3 × 7 × 29 × 353", "6(7*29)(353)"]),
            ("39028039587479", &["39,028,039,587,479", "3.9028039587479e13", "3902 80395 87479"]),
            ("1000003", &["1_000_000+3", "1 000 000 + 3", "1\u{2009}000\u{2009}003", "1'000'003"]),
            ("340000000000000", &["3.4e14", "3.4E+14", "3.4*10^14", "3.4×10¹⁴", "3400e11"]),
            ("1817", &["1,817", "+01817", "D=1817", "18170e-1", "1,000+817"]),
            ("1111111111111111111", &["(10^19-1)/9", "1/9*(10^19-1)"]),
            ("512", &["2^3^2", "2^4 2^5"]),
            ("-49", &["-7^2", "1-2-48", "(-7)^3/7"]),
        ] {
            for spelling in spellings {
                assert_eq!(integer(spelling), value.parse(), "{spelling}");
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
        for (text, cause) in [
            ("", "the value is empty"),
            ("1,81", "one integer is needed, and commas or spaces in it must group"),
            ("1817,000", "one integer is needed"),
            ("1,000,00", "one integer is needed"),
            ("0,817", "one integer is needed"),
            ("1,5e3", "one integer is needed"),
            ("46 47", "one integer is needed"),
            ("2=3", "one integer is needed"),
            ("1.000", "a decimal point is ambiguous"),
            ("2*1.500", "at character 3: a decimal point is ambiguous"),
            ("1.000.003", "a number has several decimal points"),
            ("1.25e1", "the value is a fraction"),
            ("7/2", "the value is a fraction"),
            ("7/0", "a denominator is 0"),
            ("10^-3", "an exponent is negative"),
            ("1+9^9^9", "at character 3: a value is too large: it has more than 1,000 digits"),
            ("1e99999999999999999999", "a value is too large"),
            ("10^999*10^999", "a value is too large"),
            ("0x2e", "at character 2: `x2e` is not a decimal integer"),
            ("√46", "an integer is needed, with no function"),
            ("2^", "at character 2: expected a number, a name or a bracket, but found the end"),
            ("(2+3", "at character 4: expected `)`"),
            ("4\x1b6", "at character 2: the character `\\u{1b}` has no meaning"),
            (&"(".repeat(100_000), "at character 41: brackets and powers are nested more than 40"),
        ] {
            let message = integer(text).unwrap_err();
            assert!(message.starts_with(cause), "{message} for {text:.40}");
        }
    }
}

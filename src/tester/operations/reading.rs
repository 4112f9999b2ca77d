//! What a person reads in a text, and so what a library may make of it.
//!
//! Where people might differ, there is no reading, and the text is never sent.

use std::collections::BTreeSet;

use super::*;

/// The digit 0 of ASCII, and in Arabic, in Devanagari and at full width.
pub(crate) const ZEROS: [char; 4] = ['0', '\u{660}', '\u{966}', '\u{ff10}'];

const BLANKS: [char; 4] = [' ', '\t', '\n', '\r'];
const PREFIXES: [(&str, u32); 3] = [("0x", 16), ("0o", 8), ("0b", 2)];

/// A greater exponent would ask for a very long number.
const EXPONENTS: std::ops::RangeInclusive<i64> = -999..=999;

const BAD: Option<(Demand, Number)> = Some((Demand::Refusal(Refusal::BadText), Number::ZERO));

impl Case {
    /// `fromdec` or `fromradix` of any text that has a reading.
    pub fn spelled(operation: Operation, text: String, radix: u32) -> Option<Case> {
        let (demand, value) = read(&text, radix)?;
        let operands = [value, Number::small(radix.into())];
        let mut case = Case::new(operation, operands.into_iter().take(operation.kinds().len()));
        (case.demand, case.is_spelled) = (demand, true);
        Some(case.written_as(Some(text)))
    }

    /// The same request with another text.
    pub fn respelled(&self, text: String) -> Option<Case> {
        Some(Case::spelled(self.operation, text, self.radix())?.on(self.range))
    }

    /// Each character of a spelled text, with what is odd about it. A parser has separate code
    /// for each of these, so a fault in one must not hide a fault in another.
    fn oddities(&self) -> impl Iterator<Item = (char, Option<&'static str>)> {
        let text = if self.is_spelled { self.text() } else { "" };
        let first_digit =
            text.find(|c| !matches!(c, '-' | '0')).unwrap_or(text.len().saturating_sub(1));
        text.char_indices().map(move |(place, c)| {
            let oddity = match c {
                '-' if place == 0 => None,
                '0' if place < first_digit => Some("zeros"),
                '+' | '-' => Some("sign"),
                '_' => Some("underscore"),
                '.' => Some("point"),
                _ if BLANKS.contains(&c) => Some("blank"),
                _ if c.is_digit(self.radix()) => c.is_uppercase().then_some("capital"),
                _ if c.is_ascii_alphanumeric() => Some("digit"),
                _ => Some("other"),
            };
            (c, oddity)
        })
    }

    /// The last odd thing about its text.
    pub fn oddity(&self) -> Option<&'static str> {
        self.oddities().filter_map(|(_, oddity)| oddity).last()
    }

    /// The text without each one of its oddities, if it has several.
    pub(super) fn less_odd(&self) -> Vec<Case> {
        let kinds = BTreeSet::from_iter(self.oddities().filter_map(|(_, oddity)| oddity));
        let without = |&kind| {
            let kept = self.oddities().filter(|(_, oddity)| *oddity != Some(kind));
            self.respelled(kept.map(|(c, _)| c).collect())
        };
        kinds.iter().filter(|_| kinds.len() > 1).filter_map(without).collect()
    }
}

fn read(text: &str, radix: u32) -> Option<(Demand, Number)> {
    if text.trim_matches(BLANKS).is_empty() {
        return Some((Demand::Refusal(Refusal::EmptyText), Number::ZERO));
    }
    if let Some(value) = Number::from_radix(text, radix) {
        let is_minus_zero = value.is_zero() && text.starts_with('-');
        return Some((if is_minus_zero { Demand::ResultOrRefusal } else { Demand::Result }, value));
    }
    let marks = text.chars().filter(|c| !BLANKS.contains(c) && *c != '_');
    let bare = String::from_iter(marks.map(|c| in_ascii(c).to_ascii_lowercase()));
    let unsigned = bare.strip_prefix(['+', '-']).unwrap_or(&bare);
    let (demand, magnitude) = read_magnitude(unsigned, radix)?;
    Some((demand, magnitude.with_sign(bare.starts_with('-'))))
}

fn in_ascii(c: char) -> char {
    let mut offsets = ZEROS.iter().filter_map(|&zero| u32::from(c).checked_sub(zero.into()));
    offsets.find_map(|offset| char::from_digit(offset, 10)).unwrap_or(c)
}

fn read_magnitude(text: &str, radix: u32) -> Option<(Demand, Number)> {
    let whole = |digits: &str, radix| {
        Number::from_radix(digits, radix).filter(|_| !digits.starts_with('-'))
    };
    let prefixed = PREFIXES.iter().find_map(|&(mark, base)| Some((text.strip_prefix(mark)?, base)));
    let value = match (whole(text, radix), prefixed) {
        (Some(value), _) => value,
        (_, Some(("", _))) => return BAD,
        (_, Some((digits, base))) if radix == base || radix == 10 => whole(digits, base)?,
        // A prefix against the radix; or a fraction such as 4/2, a grouping such as 1,000.
        (_, Some(_)) => return None,
        _ if text.contains(['/', ',']) => return None,
        _ => {
            let (mantissa, exponent) =
                text.split_once('e').filter(|_| radix == 10).unwrap_or((text, "0"));
            let (integer, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
            let exponent_digits = exponent.strip_prefix(['+', '-']).unwrap_or(exponent);
            let digits = whole(&[integer, fraction].concat(), radix);
            let Some((digits, _)) = digits.zip(whole(exponent_digits, 10)) else { return BAD };
            let exponent: i64 = exponent.parse().ok().filter(|e| EXPONENTS.contains(e))?;
            let shift = exponent - fraction.len() as i64;
            let scale = Number::small(radix.into()).pow(shift.unsigned_abs() as usize);
            match digits.div_rem(&scale) {
                _ if shift >= 0 => digits * scale,
                (quotient, rest) if rest.is_zero() => quotient,
                // In much of the world, 1.500 is fifteen hundred.
                _ if fraction.len() == 3 => return None,
                _ => return BAD,
            }
        }
    };
    Some((Demand::ResultOrRefusal, value))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_text_is_required_allowed_refused_or_left_alone() {
        let (must, may) = (Demand::Result, Demand::ResultOrRefusal);
        for (text, radix, demand, value) in [
            ("007", 10, must, 7),
            ("-0ff", 16, must, -255),
            ("0b1", 16, must, 0xb1),
            ("0x1", 36, must, 33 * 36 + 1),
            ("-0", 10, may, 0),
            ("+5", 10, may, 5),
            ("-FF", 16, may, -255),
            (" 1_000\n", 10, may, 1000),
            ("-0x1f", 10, may, -31),
            ("0X1f", 16, may, 31),
            ("2.5e3", 10, may, 2500),
            ("250E-1", 10, may, 25),
            ("7.00", 8, may, 7),
            ("\u{661}\u{ff12}", 10, may, 12),
        ] {
            assert_eq!(read(text, radix), Some((demand, Number::small(value))), "{text}");
        }
        for text in "1z - + _ . --5 +-5 5- 5-3 1.5 1e e5 25e-1 0x 1é".split(' ') {
            assert_eq!(read(text, 10), BAD, "{text}");
        }
        assert_eq!([read("12", 2), read("1e3", 8)], [BAD, BAD]);
        for text in ["", " \t"] {
            assert_eq!(read(text, 10).unwrap().0, Demand::Refusal(Refusal::EmptyText));
        }
        for (text, radix) in
            [("0x1", 8), ("4/2", 10), ("1,000", 10), ("1.500", 10), ("1e9999", 10), ("0x-5", 16)]
        {
            assert_eq!(read(text, radix), None, "{text}");
        }
    }
}

//! A team's numbers and faults, in the form that the cross-check reports.

use sha2::{Digest, Sha256};

use crate::number::Number;
use crate::text::{grouped, shorten_numbers};
use crate::verifier::crosscheck::{Fault, Location, Value};

pub(crate) fn location() -> Location {
    Location::Named("the expansion of ε by continued fraction".into())
}

/// For values that no backend disputes, but that cannot be right.
pub(crate) fn contradiction(what: String) -> Fault {
    Fault::Inconsistent { location: location(), what }
}

/// A long number is cut short. A digest then keeps different numbers apart, for the reader and
/// for the vote; whether to report at all is decided on the whole numbers.
pub(crate) fn show_words(n: &Number) -> Value {
    const WORDS_SHOWN_IN_FULL: usize = 8;
    let sign = if n.is_negative() { "-" } else { "" };
    let hex =
        |words: &[u64]| -> String { words.iter().rev().map(|w| format!("{w:016x}")).collect() };
    Value::from_text(&match n.limbs() {
        [] => format!("{sign}0"),
        [word] => format!("{sign}{word}"),
        all @ [low, .., high] if all.len() > WORDS_SHOWN_IN_FULL => {
            let (count, digest) = (grouped(all.len()), digest(&hex(all)));
            format!("{sign}0x{high:x}…{low:016x} ({count} words, digest {digest})")
        }
        [lower @ .., high] => format!("{sign}0x{high:x}{}", hex(lower)),
    })
}

pub(crate) fn show_decimal(decimal: &str) -> Value {
    match shorten_numbers(decimal) {
        short if short == decimal => Value::from_text(decimal),
        short => Value::from_text(&format!("{short} (digest {})", digest(decimal))),
    }
}

fn digest(text: &str) -> String {
    format!("{:.16x}", Sha256::digest(text))
}

//! The five steps in words, each around the values that the kernel labelled in it.
//!
//! The files follow the kernel's. `docs/mathematics.md` has the same argument at more length.

mod appendices;
mod not_a_power;
mod order;
mod primes;
mod unit;

use super::Subject;
use super::document::Section;
pub(super) use appendices::appendices;

/// Stands for equations that passed the allowance of [`super::Recording`].
const LEFT_OUT: &str = "left out for length; `pellcheck verify --trace FILE` writes them";

pub(super) fn all(subject: &Subject<'_>) -> [Section; 5] {
    [
        primes::field(subject),
        primes::section(subject),
        unit::section(subject),
        order::section(subject),
        not_a_power::section(subject),
    ]
}

/// base^exponent, for a short exponent, which is not written if it is 1.
fn power(base: &str, exponent: &str) -> String {
    if exponent == "1" { base.into() } else { format!("{base}^{{{exponent}}}") }
}

/// The lines of a working with their numbers, counted from 1 as the rows are.
fn numbered<T>(lines: &[T]) -> impl Iterator<Item = (String, &T)> {
    (1_usize..).map(|i| i.to_string()).zip(lines)
}

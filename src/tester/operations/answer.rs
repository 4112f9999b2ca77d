//! What a library may answer.

use smallvec::SmallVec;

use super::*;

/// What the answer to an operation consists of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    Value,
    ValueOrNone,
    Pair,
    /// (g, x, y), where many x and y are right.
    Bezout,
    /// −1, 0 or 1, from an `Ordering`.
    Order,
    Count,
    Decimal,
    /// Digits in the case's radix.
    Digits,
    /// A value and a flag.
    Flagged,
    Flag,
    /// −1, 0 or 1, from a machine integer.
    Symbol,
    /// A square root modulo the last operand, or none.
    EitherRoot,
    /// One number of up to twice the width.
    Wide,
    /// A machine integer, or none.
    Machine,
    Bytes {
        signed: bool,
    },
    /// The bits of a float.
    Float(Float),
    /// Text that may have blanks.
    Formatted,
}

impl Shape {
    /// How many numbers there are, unless it is text or `none`, and how many of those, from the
    /// first on, are of the library's own type.
    pub fn numbers_and_values(self) -> (usize, usize) {
        use Shape::*;
        match self {
            Value | ValueOrNone | EitherRoot => (1, 1),
            Pair => (2, 2),
            Bezout => (3, 3),
            Flagged => (2, 1),
            Order | Count | Flag | Symbol | Wide | Machine | Float(_) => (1, 0),
            Decimal | Digits | Bytes { .. } | Formatted => (0, 0),
        }
    }

    pub fn may_be_none(self) -> bool {
        matches!(self, Shape::ValueOrNone | Shape::EitherRoot | Shape::Machine)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Answer {
    Numbers(SmallVec<[Number; 1]>),
    /// Digits or bytes, exactly as they were given.
    Text(String),
    Formatted(String),
    None,
}

impl Answer {
    pub fn of(numbers: impl IntoIterator<Item = Number>) -> Answer {
        Answer::Numbers(numbers.into_iter().collect())
    }

    pub fn pair((first, second): (Number, Number)) -> Answer {
        Answer::of([first, second])
    }

    pub fn count(count: usize) -> Answer {
        Answer::of([Number::count(count)])
    }

    pub fn flag(flag: bool) -> Answer {
        Answer::of([Number::small(flag.into())])
    }

    pub fn flagged(value: Number, flag: bool) -> Answer {
        Answer::of([value, Number::small(flag.into())])
    }

    pub fn if_any(number: Option<Number>) -> Answer {
        number.map_or(Answer::None, |number| Answer::of([number]))
    }

    /// Whether it is N numbers that pass the test.
    pub fn holds<const N: usize>(&self, test: impl FnOnce(&[Number; N]) -> bool) -> bool {
        self.numbers().try_into().is_ok_and(test)
    }

    pub fn numbers(&self) -> &[Number] {
        match self {
            Answer::Numbers(numbers) => numbers,
            _ => &[],
        }
    }

    /// The line that gives it in the protocol.
    pub fn line(&self) -> String {
        match self {
            Answer::Numbers(numbers) => joined(numbers, Number::to_hex, " "),
            Answer::Text(text) => text.clone(),
            Answer::Formatted(text) => request::encode_text(text),
            Answer::None => "none".into(),
        }
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Answer::Numbers(numbers) if numbers.len() == 1 => numbers[0].fmt(f),
            Answer::Numbers(numbers) => write!(f, "({})", joined(numbers, Number::to_string, ", ")),
            Answer::Text(text) | Answer::Formatted(text) => f.write_str(&quoted(text)),
            Answer::None => f.write_str("none"),
        }
    }
}

pub(super) fn quoted(text: &str) -> String {
    match text.len() {
        ..=60 => format!("\"{}\"", excerpt(text)),
        length => format!("\"{}\" ({} characters)", excerpt(text), grouped(length)),
    }
}

fn joined(numbers: &[Number], write: fn(&Number) -> String, separator: &str) -> String {
    Vec::from_iter(numbers.iter().map(write)).join(separator)
}

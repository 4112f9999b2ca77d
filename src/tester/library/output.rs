//! What a [call](crate::calls) may return.

use std::cmp::Ordering;
use std::fmt::Display;

use crate::number::Number;
use crate::tester::operations::{Answer, Operation, Shape};

pub struct Output<Int> {
    /// Still in the library's own type.
    pub(crate) values: Vec<Int>,
    /// What follows them, or stands in their place.
    pub(crate) rest: Answer,
}

impl<Int> Output<Int> {
    fn of(values: impl Into<Vec<Int>>) -> Self {
        Output { values: values.into(), rest: Answer::of([]) }
    }

    fn plain(rest: Answer) -> Self {
        Output { values: Vec::new(), rest }
    }

    fn machine(value: i128) -> Self {
        Output::plain(Answer::of([Number::small(value)]))
    }
}

// Each family of types serves its own operations, so that `(a, b.into())` has one meaning.
const GENERAL: u8 = 0;
const FLAGGED: u8 = 1;
const FLAG: u8 = 2;
const SYMBOL: u8 = 3;
const WIDE: u8 = 4;
const MACHINE: u8 = 5;
const BYTES: u8 = 6;
const DOUBLE: u8 = 7;

impl Operation {
    /// For the expansion of `calls!` only.
    #[doc(hidden)]
    pub const fn __family(self) -> u8 {
        use Shape::*;
        match self.definition().answer {
            Value | ValueOrNone | Pair | Bezout | Order | Count | Decimal | Digits | EitherRoot => {
                GENERAL
            }
            Flagged => FLAGGED,
            Flag => FLAG,
            Symbol => SYMBOL,
            Wide => WIDE,
            Machine => MACHINE,
            Bytes { .. } => BYTES,
            Double => DOUBLE,
        }
    }
}

/// A result that is no value of the library's type, written as in the line protocol.
#[derive(Debug)]
#[allow(dead_code, reason = "only the adapters make one")]
pub struct Line(pub String);

impl<Int, const FAMILY: u8> IntoOutput<Int, FAMILY, [(); 9]> for Line {
    fn into_output(self) -> Output<Int> {
        let numbers: Option<Vec<_>> = self.0.split(' ').map(Number::from_hex).collect();
        let other = || if self.0 == "none" { Answer::None } else { Answer::Text(self.0) };
        Output::plain(numbers.map_or_else(other, Answer::Numbers))
    }
}

/// Accepts each type that a call may return. `Marker` only keeps the implementations apart.
#[diagnostic::on_unimplemented(
    message = "a call of this operation cannot return `{Self}`",
    note = "the documentation of `pellcheck::calls!` lists the types"
)]
pub trait IntoOutput<Int, const FAMILY: u8, Marker> {
    fn into_output(self) -> Output<Int>;
}

macro_rules! into_output {
    ($($family:ident $marker:literal $(<$generic:ident: $bound:path>)?: $value:pat, $type:ty => $output:expr;)*) => {$(
        impl<Int $(, $generic: $bound)?> IntoOutput<Int, $family, [(); $marker]> for $type {
            fn into_output(self) -> Output<Int> {
                let $value = self;
                $output
            }
        }
    )*};
}

into_output! {
    GENERAL 0: a, Int => Output::of([a]);
    GENERAL 1: (a, b), (Int, Int) => Output::of([a, b]);
    GENERAL 2: (a, b, c), (Int, Int, Int) => Output::of([a, b, c]);
    GENERAL 3: a, Option<Int> => a.map_or(Output::plain(Answer::None), |a| Output::of([a]));
    GENERAL 4: order, Ordering => Output::machine(order as i128);
    GENERAL 5: count, u32 => Output::machine(count.into());
    GENERAL 6: count, u64 => Output::machine(count.into());
    GENERAL 7: count, usize => Output::machine(count as i128);
    GENERAL 8: text, String => Output::plain(Answer::Text(text));
    FLAGGED 0: (a, flag), (Int, bool) => Output { values: vec![a], rest: Answer::flag(flag) };
    FLAG 0: flag, bool => Output::plain(Answer::flag(flag));
    SYMBOL 0 <T: Into<i64>>: symbol, T => Output::machine(symbol.into().into());
    WIDE 0: (low, high), (Int, Int) => Output::of([low, high]);
    MACHINE 0 <T: Display>: a, Option<T> => Output::plain(a.map_or(Answer::None, printed));
    BYTES 0 <T: AsRef<[u8]>>: bytes, T => Output::plain(Answer::Text(in_hexadecimal(bytes.as_ref())));
    DOUBLE 0: double, f64 => Output::machine(double.to_bits().into());
}

fn printed(machine_integer: impl Display) -> Answer {
    let text = machine_integer.to_string();
    Number::from_decimal(&text).map_or(Answer::Text(text), |number| Answer::of([number]))
}

/// Many libraries give no bytes for 0.
fn in_hexadecimal(bytes: &[u8]) -> String {
    let bytes = if bytes.is_empty() { &[0] } else { bytes };
    let digits = bytes.iter().flat_map(|byte| [byte >> 4, byte & 15]);
    digits.filter_map(|digit| char::from_digit(digit.into(), 16)).collect()
}

//! What a [call](crate::calls) may return.

use std::cmp::Ordering;
use std::fmt::Display;

use crate::number::{self, Number};
use crate::tester::operations::{Answer, Operation, Shape};

pub struct Output<Int> {
    /// Still in the library's own type.
    pub(crate) values: Vec<Int>,
    /// What follows them, or stands in their place.
    pub(crate) rest: Answer,
}

/// What a call's result is, where its operation leaves a choice.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Returned {
    #[default]
    Usual,
    Integer,
    Optional,
    U32,
    U64,
    Usize,
}

impl Returned {
    pub fn of_marker(length: usize) -> Returned {
        use Returned::*;
        [Usual, Integer, Optional, U32, U64, Usize][length]
    }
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

// Each family of types serves its own operations, so that `(a, b.into())` has one meaning and a
// result of the wrong shape does not compile.
const ONE: u8 = 0;
const FLAGGED: u8 = 1;
const FLAG: u8 = 2;
const SYMBOL: u8 = 3;
const WIDE: u8 = 4;
const MACHINE: u8 = 5;
const BYTES: u8 = 6;
const DOUBLE: u8 = 7;
const PAIR: u8 = 8;
const TRIPLE: u8 = 9;
const ORDER: u8 = 10;
const TEXT: u8 = 11;
const SINGLE: u8 = 12;
const FORMATTED: u8 = 13;

impl Operation {
    /// For the expansion of `calls!` only.
    #[doc(hidden)]
    pub const fn __family(self) -> u8 {
        use Shape::*;
        match self.definition().answer {
            Value | ValueOrNone | Count | EitherRoot => ONE,
            Pair => PAIR,
            Bezout => TRIPLE,
            Order => ORDER,
            Decimal | Digits => TEXT,
            Flagged => FLAGGED,
            Flag => FLAG,
            Symbol => SYMBOL,
            Wide => WIDE,
            Machine => MACHINE,
            Bytes { .. } => BYTES,
            Float(number::Float::Double) => DOUBLE,
            Float(number::Float::Single) => SINGLE,
            Formatted => FORMATTED,
        }
    }
}

/// Accepts each type that a call may return. `Marker` keeps the implementations apart, and its
/// length is a [`Returned`].
#[diagnostic::on_unimplemented(
    message = "a call of this operation cannot return `{Self}`",
    label = "this arm has the wrong shape",
    note = "the divisions, `SqrtRem` and `MulWide` need a pair of your integers, and `Xgcd` a triple",
    note = "`Cmp` needs an `Ordering`, digits a `String`, and a wrapping operation `(integer, bool)`",
    note = "most others need one integer; the documentation of `calls!` lists the rest"
)]
pub trait IntoOutput<Int, const FAMILY: u8, Marker> {
    fn into_output(self) -> Output<Int>;
}

macro_rules! into_output {
    ($($family:ident $marker:ident $(<$generic:ident: $bound:path>)?: $value:pat, $type:ty => $output:expr;)*) => {$(
        impl<Int $(, $generic: $bound)?> IntoOutput<Int, $family, [(); Returned::$marker as usize]> for $type {
            fn into_output(self) -> Output<Int> {
                let $value = self;
                $output
            }
        }
    )*};
}

into_output! {
    ONE Integer: a, Int => Output::of([a]);
    ONE Optional: a, Option<Int> => a.map_or(Output::plain(Answer::None), |a| Output::of([a]));
    ONE U32: count, u32 => Output::machine(count.into());
    ONE U64: count, u64 => Output::machine(count.into());
    ONE Usize: count, usize => Output::machine(count as i128);
    PAIR Usual: (a, b), (Int, Int) => Output::of([a, b]);
    PAIR Optional: pair, Option<(Int, Int)> => pair.map_or(Output::plain(Answer::None), |(a, b)| Output::of([a, b]));
    TRIPLE Usual: (a, b, c), (Int, Int, Int) => Output::of([a, b, c]);
    ORDER Usual: order, Ordering => Output::machine(order as i128);
    ORDER Integer: sign, Int => Output::of([sign]);
    ORDER Optional: sign, Option<Int> => sign.map_or(Output::plain(Answer::None), |a| Output::of([a]));
    TEXT Usual: text, String => Output::plain(Answer::Text(text));
    FLAGGED Usual: (a, flag), (Int, bool) => Output { values: vec![a], rest: Answer::flag(flag) };
    FLAG Usual: flag, bool => Output::plain(Answer::flag(flag));
    SYMBOL Usual <T: Into<i64>>: symbol, T => Output::machine(symbol.into().into());
    WIDE Usual: (low, high), (Int, Int) => Output::of([low, high]);
    MACHINE Usual <T: Display>: a, Option<T> => Output::plain(a.map_or(Answer::None, printed));
    BYTES Usual <T: AsRef<[u8]>>: bytes, T => Output::plain(Answer::Text(in_hexadecimal(bytes.as_ref())));
    FORMATTED Usual: text, String => Output::plain(Answer::Formatted(text));
    SINGLE Usual: single, f32 => Output::machine(single.to_bits().into());
    DOUBLE Usual: double, f64 => Output::machine(double.to_bits().into());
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

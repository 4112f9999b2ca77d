//! What a [call](crate::calls) may return.

use std::cmp::Ordering;
use std::fmt::Display;

use crate::number::{Float::*, Number};
use crate::tester::operations::{Answer, Operation, Shape, Shape::*};

pub struct Output<Int> {
    /// Still in the library's own type.
    pub(crate) values: [Option<Int>; 3],
    /// A count or a flag that follows them.
    pub(crate) machine: Option<i128>,
    /// What stands in place of all those.
    pub(crate) other: Option<Answer>,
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
    pub(crate) fn of<const N: usize>(values: [Int; N]) -> Self {
        let mut values = values.into_iter();
        Output { values: [values.next(), values.next(), values.next()], machine: None, other: None }
    }

    fn plain(answer: Answer) -> Self {
        Output { other: Some(answer), ..Output::of([]) }
    }

    fn machine(value: i128) -> Self {
        Output { machine: Some(value), ..Output::of([]) }
    }
}

/// Each family of types serves its own operations, so that `(a, b.into())` has one meaning and a
/// result of the wrong shape does not compile.
const fn family(shape: Shape) -> u8 {
    match shape {
        Value | ValueOrNone | Count | EitherRoot => 0,
        Flagged => 1,
        Flag => 2,
        Symbol => 3,
        Wide => 4,
        Machine => 5,
        Bytes { .. } => 6,
        Float(Double) => 7,
        Pair => 8,
        Bezout => 9,
        Order => 10,
        Decimal | Digits => 11,
        Float(Single) => 12,
        Formatted => 13,
    }
}

impl Operation {
    /// For the expansion of `calls!` only.
    #[doc(hidden)]
    pub const fn __family(self) -> u8 {
        family(self.definition().answer)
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
    ($($shape:expr, $marker:ident $(<$generic:ident: $bound:path>)?: $value:pat, $type:ty => $output:expr;)*) => {$(
        impl<Int $(, $generic: $bound)?> IntoOutput<Int, { family($shape) }, [(); Returned::$marker as usize]> for $type {
            fn into_output(self) -> Output<Int> {
                let $value = self;
                $output
            }
        }
    )*};
}

into_output! {
    Value, Integer: a, Int => Output::of([a]);
    Value, Optional: a, Option<Int> => a.map_or(Output::plain(Answer::None), |a| Output::of([a]));
    Value, U32: count, u32 => Output::machine(count.into());
    Value, U64: count, u64 => Output::machine(count.into());
    Value, Usize: count, usize => Output::machine(count as i128);
    Pair, Usual: (a, b), (Int, Int) => Output::of([a, b]);
    Pair, Optional: pair, Option<(Int, Int)> => pair.map_or(Output::plain(Answer::None), |(a, b)| Output::of([a, b]));
    Bezout, Usual: (a, b, c), (Int, Int, Int) => Output::of([a, b, c]);
    Order, Usual: order, Ordering => Output::machine(order as i128);
    Order, Integer: sign, Int => Output::of([sign]);
    Order, Optional: sign, Option<Int> => sign.map_or(Output::plain(Answer::None), |a| Output::of([a]));
    Digits, Usual: text, String => Output::plain(Answer::Text(text));
    Flagged, Usual: (a, flag), (Int, bool) => Output { machine: Some(flag.into()), ..Output::of([a]) };
    Flag, Usual: flag, bool => Output::machine(flag.into());
    Symbol, Usual <T: Into<i64>>: symbol, T => Output::machine(symbol.into().into());
    Wide, Usual: (low, high), (Int, Int) => Output::of([low, high]);
    Machine, Usual <T: Display>: a, Option<T> => Output::plain(a.map_or(Answer::None, printed));
    Bytes { signed: true }, Usual <T: AsRef<[u8]>>: bytes, T => Output::plain(Answer::Text(in_hexadecimal(bytes.as_ref())));
    Formatted, Usual: text, String => Output::plain(Answer::Formatted(text));
    Float(Single), Usual: single, f32 => Output::machine(single.to_bits().into());
    Float(Double), Usual: double, f64 => Output::machine(double.to_bits().into());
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

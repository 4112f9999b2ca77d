//! How a [call](crate::calls) gets its operands.

use crate::number::Number;
use crate::tester::operations::{Case, Kind};

pub struct Operands<'a, Int> {
    pub(crate) case: &'a Case,
    /// In the library's own type. `None` for a text, and for a count that the type cannot hold.
    pub(crate) values: &'a [Option<&'a Int>],
}

/// One operand, for a type that is made from it without the library's help.
pub struct Operand<'a> {
    number: &'a Number,
    case: &'a Case,
}

#[diagnostic::on_unimplemented(
    message = "an operand cannot be taken `as {Self}`",
    note = "use a machine integer, `bool`, `f64`, `&str` or `Vec<u8>`"
)]
pub trait Plain<'a>: Sized {
    fn of(operand: Operand<'a>) -> Option<Self>;
}

// For the expansion of `calls!` only.
impl<'a, Int> Operands<'a, Int> {
    pub fn __value(&self, index: usize) -> Option<&'a Int> {
        self.values[index]
    }

    pub fn __plain<T: Plain<'a>>(&self, index: usize) -> Option<T> {
        T::of(Operand { number: &self.case.operands[index], case: self.case })
    }
}

macro_rules! machine_integers {
    ($($type:ty)*) => {$(
        impl Plain<'_> for $type {
            fn of(Operand { number, .. }: Operand<'_>) -> Option<Self> {
                match number.bits() {
                    ..128 => number.to_i128()?.try_into().ok(),
                    128 => number.to_decimal().parse().ok(),
                    _ => None,
                }
            }
        }
    )*};
}

machine_integers!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

impl Plain<'_> for bool {
    fn of(operand: Operand<'_>) -> Option<bool> {
        Some(operand.number.is_one())
    }
}

/// Only for `fromf64`, whose operand is the bits of one.
impl Plain<'_> for f64 {
    fn of(operand: Operand<'_>) -> Option<f64> {
        let is_bits = operand.case.operation.kinds().eq([Kind::Double]);
        operand.number.to_word().filter(|_| is_bits).map(f64::from_bits)
    }
}

impl<'a> Plain<'a> for &'a str {
    fn of(Operand { number, case }: Operand<'a>) -> Option<&'a str> {
        let place = case.operation.kinds().position(Kind::is_text).unwrap_or(0);
        std::ptr::eq(number, &case.operands[place]).then(|| case.text())
    }
}

impl Plain<'_> for Vec<u8> {
    fn of(operand: Operand<'_>) -> Option<Vec<u8>> {
        let are_bytes = matches!(operand.case.operation.kinds().next(), Some(Kind::Bytes { .. }));
        let pairs = are_bytes.then(|| operand.case.text().as_bytes().chunks(2))?;
        pairs.map(|pair| u8::from_str_radix(str::from_utf8(pair).ok()?, 16).ok()).collect()
    }
}

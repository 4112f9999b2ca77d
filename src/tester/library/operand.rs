//! How a [call](crate::calls) gets its operands.

use std::array::from_fn;

use crate::number::Number;
use crate::tester::operations::{Case, Kind};

pub struct Operands<'a, Int> {
    pub(crate) case: &'a Case,
    /// In the library's own type. `None` for a text, and for a count that the type cannot hold.
    pub(crate) values: [Option<&'a Int>; 3],
    /// How many more times to make the call first, for the clock alone.
    pub(crate) repeats: u32,
}

/// One operand, for a type that is made from it without the library's help.
pub struct Operand<'a> {
    number: &'a Number,
    case: &'a Case,
}

#[diagnostic::on_unimplemented(
    message = "an operand cannot be taken `as {Self}`",
    note = "use a machine integer, `bool`, `f64`, `&str`, `Vec<u8>`, `[u8; N]` or `[u64; N]`"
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

/// Bytes as they were sent, or those of any other number that is not negative. High byte first.
impl Plain<'_> for Vec<u8> {
    fn of(Operand { number, case }: Operand<'_>) -> Option<Vec<u8>> {
        let hex = match case.operation.kinds().next() {
            Some(Kind::Bytes { .. }) => case.text(),
            _ => &(!number.is_negative()).then(|| number.to_bytes(false))?,
        };
        let pairs = hex.as_bytes().chunks(2);
        pairs.map(|pair| u8::from_str_radix(str::from_utf8(pair).ok()?, 16).ok()).collect()
    }
}

/// High byte first.
impl<const N: usize> Plain<'_> for [u8; N] {
    fn of(Operand { number, .. }: Operand<'_>) -> Option<[u8; N]> {
        let byte = |i: usize| number.limbs().get(i / 8).map_or(0, |limb| limb.to_le_bytes()[i % 8]);
        (!number.is_negative() && number.bits() <= 8 * N).then(|| from_fn(|i| byte(N - 1 - i)))
    }
}

/// Low limb first.
impl<const N: usize> Plain<'_> for [u64; N] {
    fn of(Operand { number, .. }: Operand<'_>) -> Option<[u64; N]> {
        let limb = |i| number.limbs().get(i).copied().unwrap_or(0);
        (!number.is_negative() && number.bits() <= 64 * N).then(|| from_fn(limb))
    }
}

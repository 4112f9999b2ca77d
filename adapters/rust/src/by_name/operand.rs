//! Reading the operands that an adapter wants as something other than the library's integer.

/// A type that can be named for an operand in [`calls!`](crate::calls).
pub trait Operand: Sized {
    /// `None` if the operand does not fit, which declines the request.
    fn read(word: &str) -> Option<Self>;
}

macro_rules! machine_integers {
    ($($integer:ty)*) => {$(
        impl Operand for $integer {
            fn read(word: &str) -> Option<Self> {
                Self::from_str_radix(word, 16).ok()
            }
        }
    )*};
}
machine_integers!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

impl Operand for bool {
    fn read(word: &str) -> Option<Self> {
        u8::read(word).map(|flag| flag != 0)
    }
}

impl Operand for f64 {
    fn read(word: &str) -> Option<Self> {
        u64::read(word).map(f64::from_bits)
    }
}

impl Operand for String {
    fn read(word: &str) -> Option<Self> {
        Some(word.into())
    }
}

impl Operand for Vec<u8> {
    fn read(word: &str) -> Option<Self> {
        (0..word.len()).step_by(2).map(|i| u8::read(word.get(i..i + 2)?)).collect()
    }
}

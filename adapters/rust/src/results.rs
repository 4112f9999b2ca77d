//! Results in the shapes that `calls!` wants.

use std::fmt::LowerHex;

/// A number as the library prints it.
pub fn hex(number: impl LowerHex) -> String {
    format!("{number:x}")
}

/// The text of digits that the library gives as numbers, high one first. Zero may have none.
pub fn digits(digits: impl IntoIterator<Item: Into<u64>>) -> String {
    let letter = |digit: u64| char::from(b"0123456789abcdefghijklmnopqrstuvwxyz"[digit as usize]);
    let text: String = digits.into_iter().map(|digit| letter(digit.into())).collect();
    if text.is_empty() { "0".into() } else { text }
}

/// The answer to a wrapping operation, from its `checked_` and its `wrapping_` routine.
pub fn checked<T>(checked: impl Into<Option<T>>, wrapped: T) -> (T, bool) {
    checked.into().map_or((wrapped, true), |exact| (exact, false))
}

/// Answers `narrow`: evaluates the conversion with `$name` as the machine integer asked for.
#[macro_export]
macro_rules! narrow {
    ($width:expr, $signed:expr, $name:ident => $conversion:expr) => {
        $crate::narrow!(@match ($width, $signed), $name, $conversion,
            8 u8 i8, 16 u16 i16, 32 u32 i32, 64 u64 i64, 128 u128 i128)
    };
    (@match $asked:expr, $name:ident, $conversion:expr, $($bits:literal $u:ident $i:ident),*) => {
        match $asked {
            $(
                ($bits, false) => {
                    type $name = $u;
                    $conversion.map(|n| n.to_string())
                }
                ($bits, true) => {
                    type $name = $i;
                    $conversion.map(|n| n.to_string())
                }
            )*
            _ => return None,
        }
    };
}

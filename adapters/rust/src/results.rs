//! Results in the shapes that the protocol wants.

use std::fmt::LowerHex;

use pellcheck_tester::__Line as Line;

/// A result that is no value of the library's type, as the protocol writes it. `None` is `none`.
pub fn line(text: impl Into<Option<String>>) -> Line {
    Line(text.into().unwrap_or_else(|| "none".into()))
}

/// A number of one of the library's other types, printed by the library.
pub fn hex(number: impl LowerHex) -> String {
    format!("{number:x}")
}

/// Joins a sign and a magnitude that the library gives apart. A zero's sign means nothing there.
pub fn signed(negative: bool, magnitude: String) -> String {
    if negative && magnitude.bytes().any(|digit| digit != b'0') {
        format!("-{magnitude}")
    } else {
        magnitude
    }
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
                    $conversion.map($crate::hex)
                }
                ($bits, true) => {
                    type $name = $i;
                    $conversion.map(|n| $crate::signed(n < 0, $crate::hex(n.unsigned_abs())))
                }
            )*
            _ => return None,
        }
    };
}

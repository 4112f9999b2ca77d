//! Turning what a library returns into a line of the protocol.

use std::cmp::Ordering;

use crate::{hex, signed};

/// A result in an adapter for the integer type `T`. `Kind` is always inferred: it only keeps
/// the implementation for `T` from overlapping the others.
pub trait Answer<T, Kind> {
    fn line(self, write: fn(&T) -> String) -> String;
}

pub struct Value;
pub struct Plain;

impl<T> Answer<T, Value> for T {
    fn line(self, write: fn(&T) -> String) -> String {
        write(&self)
    }
}

macro_rules! plain {
    ($($($kind:ty),+ => |$result:ident| $line:expr;)*) => {$($(
        impl<T> Answer<T, Plain> for $kind {
            fn line(self, _: fn(&T) -> String) -> String {
                let $result = self;
                $line
            }
        }
    )+)*};
}
plain! {
    u8, u16, u32, u64, u128, usize => |count| hex(count);
    i8, i16, i32, i64, i128, isize => |number| signed(number < 0, hex(number.unsigned_abs()));
    bool => |flag| hex(u8::from(flag));
    Ordering => |order| (order as i8).to_string();
    f64 => |double| hex(double.to_bits());
    String => |text| text;
    // Several libraries write zero as no bytes at all.
    Vec<u8> => |bytes| match bytes.as_slice() {
        [] => "00".into(),
        bytes => bytes.iter().map(|byte| format!("{byte:02x}")).collect(),
    };
}

impl<T, K, A: Answer<T, K>> Answer<T, Option<K>> for Option<A> {
    fn line(self, write: fn(&T) -> String) -> String {
        self.map_or("none".into(), |answer| answer.line(write))
    }
}

impl<T, K, L, A: Answer<T, K>, B: Answer<T, L>> Answer<T, (K, L)> for (A, B) {
    fn line(self, write: fn(&T) -> String) -> String {
        format!("{} {}", self.0.line(write), self.1.line(write))
    }
}

impl<T, K, L, A: Answer<T, K>, B: Answer<T, L>> Answer<T, (K, L, L)> for (A, B, B) {
    fn line(self, write: fn(&T) -> String) -> String {
        format!("{} {}", self.0.line(write), (self.1, self.2).line(write))
    }
}

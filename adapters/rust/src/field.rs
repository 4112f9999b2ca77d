//! Types whose values are residues.

use pellcheck_tester::{Call, Description, Library};

/// The parts of a [`Library`] as data, since one crate has several such types.
pub struct Field<T> {
    pub description: Description,
    pub read: fn(&str) -> T,
    pub write: fn(&T) -> String,
    pub equal: fn(&T, &T) -> bool,
    pub calls: fn() -> Vec<Call<T>>,
}

#[rustfmt::skip]
impl<T: Clone + 'static> Library for Field<T> {
    type Value = T;
    fn description(&self) -> Description { self.description.clone() }
    fn read_hex(&self, hex: &str) -> T { (self.read)(hex) }
    fn write_hex(&self, a: &T) -> String { (self.write)(a) }
    fn equal(&self, a: &T, b: &T) -> bool { (self.equal)(a, b) }
    fn routines(&self) -> Vec<Call<T>> { (self.calls)() }
}

/// High byte first.
pub fn from_hex<const N: usize>(hex: &str) -> [u8; N] {
    let mut digits = hex.chars().rev().filter_map(|digit| Some(digit.to_digit(16)? as u8));
    let mut digit = || digits.next().unwrap_or(0);
    reversed(std::array::from_fn(|_| digit() | digit() << 4))
}

pub fn to_hex(bytes: &[u8]) -> String {
    crate::digits(bytes.iter().flat_map(|byte| [byte >> 4, byte & 15]))
}

pub fn reversed<const N: usize>(mut bytes: [u8; N]) -> [u8; N] {
    bytes.reverse();
    bytes
}

/// A type of RustCrypto's curves, whose traits must be in scope. Each linear result goes through
/// `$settle`, and the type's own calls follow the common ones.
#[macro_export]
macro_rules! rust_crypto_field {
    ($name:literal, $type:ty, $bytes:literal, $settle:expr, $equal:expr, $own:expr) => {
        $crate::Field::<$type> {
            description: $crate::description($name, $name.split(' ').next().unwrap())
                .modulus(<$type>::MODULUS),
            read: |hex| <$type>::from_repr($crate::from_hex::<$bytes>(hex).into()).unwrap(),
            write: |a| $crate::to_hex(&a.to_repr()),
            equal: $equal,
            calls: || {
                let settle: fn($type) -> $type = $settle;
                let mut calls = pellcheck_tester::calls![$type;
                    Add(a, b) => settle(a + b),
                    Add@"assign"(a, b) => { a += b; settle(a) },
                    Add@"double"(a, b) if a == b => settle(a.double()),
                    Sub(a, b) => settle(a - b),
                    Sub@"assign"(a, b) => { a -= b; settle(a) },
                    Neg(a) => settle(-a),
                    Mul(a, b) => a * b,
                    Mul@"assign"(a, b) => { a *= b; a },
                    Sqr(a) => a.square(),
                    Pow(a, n as u64) => Field::pow_vartime(&a, [n]),
                    BigPow(a, e as [u64; 7]) => Field::pow(&a, e),
                    Inv(a) => a.invert().into_option(),
                    Inv@"vartime"(a) => a.invert_vartime().into_option(),
                    Sqrt(a) => a.sqrt().into_option(),
                    FromUBytes(bytes as [u8; $bytes]) => <$type>::from_repr(bytes.into()).into_option(),
                    FromUBytes@"u64"(n as u64) => <$type>::from(n),
                    ToUBytes(a) => a.to_repr(),
                ];
                calls.extend($own);
                calls
            },
        }
    };
}

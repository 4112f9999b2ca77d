//! What a library that is compiled into this build provides beyond the public traits.

use crate::backend::Backend;
use crate::number::{Number, is_plain};
use crate::tester::library::{Call, Description, Library};
use crate::tester::targets::Quirks;

/// A backend whose integers can be built from a machine word and read as a list of them, for
/// values too long to compare in decimal.
pub(crate) trait Binary: Backend {
    fn import(&self, n: u128) -> Self::Int;

    fn export(&self, a: &Self::Int) -> Number;
}

/// For [`Binary::export`]. A negative zero is the library's fault, and must not be mended here.
#[cfg(any(feature = "num-bigint", feature = "ibig", feature = "rug"))]
pub(super) fn exported(negative: bool, words: Vec<u64>) -> Number {
    let number = Number::new(negative, words);
    assert_eq!(number.is_negative(), negative, "a negative zero");
    number
}

pub(crate) trait Shipped: Binary + Library {
    /// The longest unit that `unit` expands on it, in minutes and under a gigabyte.
    const UNIT_DIGITS: u64;

    const QUIRKS: Quirks = Quirks::NONE;
}

pub(super) fn described(backend: &impl Backend) -> Description {
    Description::new(&backend.name(), &backend.version())
}

/// The methods of the kernel's trait, as further call forms. They promise nothing on invalid input.
pub(super) fn kernel_calls<L: Backend + Copy + 'static>(library: L) -> Vec<Call<L::Int>> {
    let is = |library: &L, a: &L::Int| library.compare(a, &library.parse("0"));
    crate::calls![L::Int;
        Add(a, b) => library.add(&a, &b),
        Sub(a, b) => library.sub(&a, &b),
        Mul(a, b) => library.mul(&a, &b),
        Sqr(a) => library.mul(&a, &a),
        Cmp(a, b) => library.compare(&a, &b),
        DivFloor(a, b) if is(&library, &b).is_gt() => library.div_mod(&a, &b),
        Bits(a) => library.bit_length(&a),
        PowMod(a, e, m) if is(&library, &m).is_gt() => library.pow_mod(&a, &e, &m),
        InvMod(a, m) if is(&library, &m).is_gt() => library.inv_mod(&a, &m),
        Gcd(a, b) if is(&library, &a).is_ne() || is(&library, &b).is_ne() => library.gcd(&a, &b),
        ToDec(a) => library.to_decimal(&a),
        FromDec(text) if is_plain(text, 10) => library.parse(text),
    ]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::backends::{BuiltIn, with_backend};

    #[test]
    fn every_backend_exports_the_same_words() {
        let cases: [(&str, bool, &[u64]); 5] = [
            ("0", false, &[]),
            ("-5", true, &[5]),
            ("18446744073709551615", false, &[u64::MAX]),
            ("-18446744073709551616", true, &[0, 1]),
            ("340282366920938463463374607431768211463", false, &[7, 0, 1]),
        ];
        for &built_in in BuiltIn::ALL {
            for (decimal, negative, magnitude) in cases {
                let words = with_backend!(built_in, |z| z.export(&z.parse(decimal)));
                assert_eq!((words.is_negative(), words.limbs()), (negative, magnitude));
            }
            let largest = with_backend!(built_in, |z| z.to_decimal(&z.import(u128::MAX)));
            assert_eq!(largest, u128::MAX.to_string());
        }
    }
}

//! Numbers to and from machine words, for values too long to compare in decimal.

use super::Backend;
use super::schoolbook::Schoolbook;

/// A backend whose integers can be built from a machine word and read as a list of them.
pub(crate) trait Binary: Backend {
    fn import(&self, n: u128) -> Self::Int;

    fn export(&self, a: &Self::Int) -> Words;
}

/// An integer in base 2⁶⁴. Equal integers have equal fields.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Words {
    negative: bool,
    /// Least significant first. The last is never 0.
    magnitude: Vec<u64>,
}

impl Words {
    fn new(negative: bool, mut magnitude: Vec<u64>) -> Words {
        while magnitude.last() == Some(&0) {
            magnitude.pop();
        }
        Words { negative, magnitude }
    }

    /// Horner's rule on as many digits at a time as fit in a word. It takes quadratic time.
    fn from_decimal(decimal: &str) -> Words {
        let digits = decimal.strip_prefix('-').unwrap_or(decimal);
        let mut magnitude: Vec<u64> = Vec::new();
        for chunk in digits.as_bytes().chunks(19) {
            let (mut scale, mut carry) = (1_u64, 0_u64);
            for digit in chunk {
                scale *= 10;
                carry = 10 * carry + u64::from(digit - b'0');
            }
            for word in &mut magnitude {
                (carry, *word) = halves(u128::from(*word) * u128::from(scale) + u128::from(carry));
            }
            magnitude.push(carry);
        }
        Words::new(digits.len() < decimal.len(), magnitude)
    }

    pub fn is_negative(&self) -> bool {
        self.negative
    }

    pub fn magnitude(&self) -> &[u64] {
        &self.magnitude
    }

    /// The residue in [0, m), by short division.
    pub fn residue(&self, m: u64) -> u64 {
        let step =
            |high, &word| halves((u128::from(high) << 64 | u128::from(word)) % u128::from(m)).1;
        match self.magnitude.iter().rev().fold(0_u64, step) {
            residue if self.negative => (m - residue) % m,
            residue => residue,
        }
    }
}

/// The high and the low word.
fn halves(n: u128) -> (u64, u64) {
    ((n >> 64) as u64, n as u64)
}

#[cfg(feature = "num-bigint")]
impl Binary for super::num_bigint::NumBigint {
    fn import(&self, n: u128) -> Self::Int {
        n.into()
    }

    fn export(&self, a: &Self::Int) -> Words {
        let (sign, magnitude) = a.to_u64_digits();
        Words::new(sign == num_bigint::Sign::Minus, magnitude)
    }
}

#[cfg(feature = "ibig")]
impl Binary for super::ibig::Ibig {
    fn import(&self, n: u128) -> Self::Int {
        n.into()
    }

    fn export(&self, a: &Self::Int) -> Words {
        let mut bytes = ibig::ops::UnsignedAbs::unsigned_abs(a).to_le_bytes();
        bytes.resize(bytes.len().next_multiple_of(8), 0);
        let magnitude = bytes.as_chunks().0.iter().copied().map(u64::from_le_bytes);
        Words::new(*a < ibig::IBig::from(0), magnitude.collect())
    }
}

#[cfg(feature = "rug")]
impl Binary for super::rug::Rug {
    fn import(&self, n: u128) -> Self::Int {
        n.into()
    }

    fn export(&self, a: &Self::Int) -> Words {
        Words::new(a.is_negative(), a.to_digits(rug::integer::Order::Lsf))
    }
}

/// Through decimal, which is the reference's own base.
impl Binary for Schoolbook {
    fn import(&self, n: u128) -> Self::Int {
        self.parse(&n.to_string())
    }

    fn export(&self, a: &Self::Int) -> Words {
        Words::from_decimal(&self.to_decimal(a))
    }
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
                assert_eq!((words.negative, words.magnitude()), (negative, magnitude));
            }
            let largest = with_backend!(built_in, |z| z.to_decimal(&z.import(u128::MAX)));
            assert_eq!(largest, u128::MAX.to_string());
        }
    }

    #[test]
    fn residues_are_those_of_i128() {
        for n in [0, 7, -7, -1, i128::MAX, i128::MIN, 1 << 64] {
            for m in [1, 7, u64::MAX - 58] {
                let residue = Words::from_decimal(&n.to_string()).residue(m);
                assert_eq!(i128::from(residue), n.rem_euclid(m.into()), "{n} mod {m}");
            }
        }
    }
}

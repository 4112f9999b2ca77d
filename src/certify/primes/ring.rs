//! Arithmetic modulo an odd number, in the fastest representation that holds it.

use num_bigint::BigUint;
use num_integer::Integer;
use num_modular::{Montgomery, Reducer};

/// Residues may be scaled by a constant unit, which no gcd with the modulus notices.
pub(super) trait Ring {
    type Int: Integer + Clone + Into<BigUint>;

    fn modulus(&self) -> Self::Int;
    fn residue(&self, value: u64) -> Self::Int;
    fn add(&self, x: &Self::Int, y: &Self::Int) -> Self::Int;
    fn sub(&self, x: &Self::Int, y: &Self::Int) -> Self::Int;
    fn mul(&self, x: &Self::Int, y: &Self::Int) -> Self::Int;
    fn pow(&self, x: Self::Int, exponent: &Self::Int) -> Self::Int;

    fn square(&self, x: &Self::Int) -> Self::Int {
        self.mul(x, x)
    }
}

impl<Word> Ring for Montgomery<Word>
where
    Self: Reducer<Word>,
    Word: Integer + Clone + From<u64> + Into<BigUint>,
{
    type Int = Word;

    fn modulus(&self) -> Word {
        Reducer::modulus(self)
    }
    fn residue(&self, value: u64) -> Word {
        self.transform(Word::from(value) % Reducer::modulus(self))
    }
    fn add(&self, x: &Word, y: &Word) -> Word {
        Reducer::add(self, x, y)
    }
    fn sub(&self, x: &Word, y: &Word) -> Word {
        Reducer::sub(self, x, y)
    }
    fn mul(&self, x: &Word, y: &Word) -> Word {
        Reducer::mul(self, x, y)
    }
    fn pow(&self, x: Word, exponent: &Word) -> Word {
        Reducer::pow(self, x, exponent)
    }
}

/// A modulus of more than 128 bits.
pub(super) struct Long<'a>(pub &'a BigUint);

impl Ring for Long<'_> {
    type Int = BigUint;

    fn modulus(&self) -> BigUint {
        self.0.clone()
    }
    fn residue(&self, value: u64) -> BigUint {
        value.into()
    }
    fn add(&self, x: &BigUint, y: &BigUint) -> BigUint {
        let sum = x + y;
        if sum >= *self.0 { sum - self.0 } else { sum }
    }
    fn sub(&self, x: &BigUint, y: &BigUint) -> BigUint {
        if x >= y { x - y } else { x + self.0 - y }
    }
    fn mul(&self, x: &BigUint, y: &BigUint) -> BigUint {
        x * y % self.0
    }
    fn pow(&self, x: BigUint, exponent: &BigUint) -> BigUint {
        x.modpow(exponent, self.0)
    }
}

/// Evaluates `$body` with `$ring` bound to the ring modulo the odd `&BigUint` `$modulus`.
macro_rules! with_ring {
    ($modulus:expr, |$ring:ident| $body:expr) => {
        if let Ok(word) = u64::try_from($modulus) {
            let $ring = &num_modular::Montgomery::<u64>::new(word);
            $body
        } else if let Ok(words) = u128::try_from($modulus) {
            let $ring = &num_modular::Montgomery::<u128>::new(words);
            $body
        } else {
            let $ring = &super::ring::Long($modulus);
            $body
        }
    };
}
pub(super) use with_ring;

//! Arithmetic modulo an odd number, in the fastest representation that holds it.

use num_bigint::BigUint;
use num_integer::Integer;
use num_modular::{Montgomery, Reducer};

pub(super) trait Ring {
    /// Each class has one representation.
    type Residue: Clone + PartialEq;

    fn residue(&self, value: u64) -> Self::Residue;
    fn add(&self, x: &Self::Residue, y: &Self::Residue) -> Self::Residue;
    fn sub(&self, x: &Self::Residue, y: &Self::Residue) -> Self::Residue;
    fn mul(&self, x: &Self::Residue, y: &Self::Residue) -> Self::Residue;
    fn gcd_with_modulus(&self, x: &Self::Residue) -> BigUint;

    fn square(&self, x: &Self::Residue) -> Self::Residue {
        self.mul(x, x)
    }
}

impl<Word> Ring for Montgomery<Word>
where
    Self: Reducer<Word>,
    Word: Integer + Clone + From<u64> + Into<BigUint>,
{
    type Residue = Word;

    fn residue(&self, value: u64) -> Word {
        self.transform(Word::from(value) % self.modulus())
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
    fn gcd_with_modulus(&self, x: &Word) -> BigUint {
        x.gcd(&self.modulus()).into()
    }
}

/// Montgomery's form in N words, least significant first. It never allocates, which makes it
/// several times as fast as [`Long`].
pub(super) struct Words<'a, const N: usize> {
    modulus: &'a BigUint,
    words: [u64; N],
    /// −1/modulus mod 2⁶⁴.
    inverse: u64,
}

impl<'a, const N: usize> Words<'a, N> {
    /// The modulus must leave the top bit free, so that no sum overflows.
    pub fn new(modulus: &'a BigUint) -> Option<Self> {
        if modulus.bits() >= 64 * N as u64 {
            return None;
        }
        let words = Self::split(modulus);
        // Each Newton step doubles the number of correct bits.
        let newton = |x: u64, _| x.wrapping_mul(words[0].wrapping_mul(x).wrapping_add(2));
        Some(Self { modulus, words, inverse: (0..6).fold(1, newton) })
    }

    fn split(value: &BigUint) -> [u64; N] {
        let mut digits = value.iter_u64_digits();
        std::array::from_fn(|_| digits.next().unwrap_or(0))
    }

    /// x + factor·y as N words and a carry.
    fn add_multiple(x: &[u64; N], factor: u64, y: &[u64; N]) -> ([u64; N], u64) {
        let mut carry = 0;
        let sum = std::array::from_fn(|i| {
            let wide = u128::from(x[i]) + u128::from(factor) * u128::from(y[i]) + u128::from(carry);
            carry = (wide >> 64) as u64;
            wide as u64
        });
        (sum, carry)
    }
}

impl<const N: usize> Ring for Words<'_, N> {
    type Residue = [u64; N];

    fn residue(&self, value: u64) -> [u64; N] {
        Self::split(&((BigUint::from(value) << (64 * N)) % self.modulus))
    }
    fn add(&self, x: &[u64; N], y: &[u64; N]) -> [u64; N] {
        self.sub(&Self::add_multiple(x, 1, y).0, &self.words)
    }
    fn sub(&self, x: &[u64; N], y: &[u64; N]) -> [u64; N] {
        let mut borrow = false;
        let difference = std::array::from_fn(|i| {
            let (word, first) = x[i].overflowing_sub(y[i]);
            let (word, second) = word.overflowing_sub(borrow.into());
            borrow = first | second;
            word
        });
        Self::add_multiple(&difference, borrow.into(), &self.words).0
    }
    fn mul(&self, x: &[u64; N], y: &[u64; N]) -> [u64; N] {
        let mut product = [0; N];
        for &word in x {
            let (sum, carry) = Self::add_multiple(&product, word, y);
            let (sum, more) =
                Self::add_multiple(&sum, sum[0].wrapping_mul(self.inverse), &self.words);
            product = std::array::from_fn(|i| if i + 1 < N { sum[i + 1] } else { carry + more });
        }
        self.sub(&product, &self.words)
    }
    fn gcd_with_modulus(&self, x: &[u64; N]) -> BigUint {
        BigUint::from_bytes_le(x.map(u64::to_le_bytes).as_flattened()).gcd(self.modulus)
    }
}

/// A modulus of any length.
pub(super) struct Long<'a>(pub &'a BigUint);

impl Ring for Long<'_> {
    type Residue = BigUint;

    fn residue(&self, value: u64) -> BigUint {
        value % self.0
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
    fn gcd_with_modulus(&self, x: &BigUint) -> BigUint {
        x.gcd(self.0)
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
        } else if let Some($ring) = &$crate::primes::ring::Words::<4>::new($modulus) {
            $body
        } else if let Some($ring) = &$crate::primes::ring::Words::<8>::new($modulus) {
            $body
        } else {
            let $ring = &$crate::primes::ring::Long($modulus);
            $body
        }
    };
}
pub(super) use with_ring;

#[cfg(test)]
mod tests {
    use super::*;

    /// Whether a few steps of x ↦ x² − x + 3 from −2 reach, in `ring`, what they do in the integers.
    fn follows_the_integers<R: Ring>(ring: &R, modulus: &BigUint) -> bool {
        let (mut residue, mut integer) =
            (ring.sub(&ring.residue(0), &ring.residue(2)), modulus - 2u8);
        for _ in 0..200 {
            residue = ring.add(&ring.sub(&ring.square(&residue), &residue), &ring.residue(3));
            integer = (&integer * &integer - &integer + 3u8) % modulus;
        }
        let radix = ring.square(&ring.residue(1 << 32));
        let append = |high, word| ring.add(&ring.mul(&high, &radix), &ring.residue(word));
        integer.iter_u64_digits().rev().fold(ring.residue(0), append) == residue
    }

    #[test]
    fn each_representation_is_right_at_both_ends_of_its_range() {
        for bits in [63u32, 64, 128, 192, 255, 256, 511, 512] {
            let power = BigUint::from(1u8) << bits;
            for modulus in [&power - 1u8, &power + 1u8] {
                assert!(
                    with_ring!(&modulus, |ring| follows_the_integers(ring, &modulus)),
                    "{modulus}"
                );
                let gcd =
                    with_ring!(&modulus, |ring| ring.gcd_with_modulus(&Ring::residue(ring, 255)));
                assert_eq!(gcd, modulus.gcd(&255u8.into()));
            }
        }
    }
}

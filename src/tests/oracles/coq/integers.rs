//! Between a certificate's decimal text and integers to compute with.

use num_bigint::BigInt;
use num_traits::Signed;

use crate::primes::is_probable_prime;
use crate::tester::patterns::Rng;
use crate::verifier::certificate::Decimal;

/// A number of exactly so many bits, from 1 to 128.
pub(super) fn random_bits(bits: usize, rng: &mut Rng) -> BigInt {
    let words = u128::from(rng.word()) << 64 | u128::from(rng.word());
    BigInt::from((words | 1 << 127) >> (128 - bits))
}

pub(super) fn is_prime(n: &BigInt) -> bool {
    n.is_positive() && is_probable_prime(n.magnitude())
}

pub(super) fn value(number: &Decimal) -> BigInt {
    number.as_str().parse().expect("a decimal is an integer")
}

pub(super) fn decimal(number: &BigInt) -> Decimal {
    Decimal::from_backend(number.to_string())
}

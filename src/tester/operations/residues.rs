//! Judges long results by the identity that defines them, modulo two primes and in linear time.
//!
//! A right answer is never rejected, and a wrong one passes only if its error is a multiple of both.

use crate::number::Number;

/// Safe primes of no special form, so no difference of two powers of two in reach is a multiple.
pub(super) const PRIMES: [u64; 2] = [0xe1f5_fc0c_4938_7ef3, 0xc04d_b86b_6201_972f];

/// With a factor this short, an exact product costs no more than residues do.
const EXACT_LIMBS: usize = 24;

/// Whether the sum of the products equals `total`.
pub(super) fn is_sum(total: &Number, products: &[(&Number, &Number)]) -> bool {
    let short = |number: &Number| number.limbs().len() <= EXACT_LIMBS;
    if products.iter().all(|(a, b)| short(a) || short(b)) {
        return *total == products.iter().fold(Number::ZERO, |sum, &(a, b)| sum + a * b);
    }
    PRIMES.iter().all(|&prime| {
        let residue = |number: &Number| u128::from(number.residue(prime));
        let terms = products.iter().map(|(a, b)| residue(a) * residue(b) % u128::from(prime));
        terms.sum::<u128>() % u128::from(prime) == residue(total)
    })
}

pub(super) fn is_power(a: &Number, n: &Number, power: &Number) -> bool {
    PRIMES.iter().all(|&prime| {
        a.pow_mod(n, &Number::small(prime.into())) == Number::small(power.residue(prime).into())
    })
}

//! Roughly how many operations the kernel spends on a prime. These only guide choices.

use num_bigint::BigUint;

/// The format allows trial division for primes of up to this many bits.
pub(super) const TRIAL_DIVISION_BITS: u64 = 24;
/// For each bit of the exponent of a modular power.
pub(super) const POWER_COST: u64 = 8;
/// For accounting for a prime in two rows.
const LISTING_COST: u64 = 50;
/// Dividing a norm by a prime of four digits or more is a hard operation in the note's sense.
const HARD_SURCHARGE: u64 = 50;

/// The cost of proving that `prime` is one.
pub(super) fn proof_cost(prime: &BigUint) -> u64 {
    let by_trial = |prime: u64| 10 + prime.isqrt() / 2;
    match u64::try_from(prime) {
        Ok(small) if prime.bits() <= TRIAL_DIVISION_BITS => by_trial(small),
        // An entry takes about four powers, and its factors need proofs too.
        _ => by_trial(1 << TRIAL_DIVISION_BITS) + 4 * POWER_COST * prime.bits(),
    }
}

/// The cost of an ideal whose norm has these sorted prime factors.
pub(super) fn norm_cost(primes: &[BigUint]) -> u64 {
    let cost = |prime: &BigUint| {
        LISTING_COST + proof_cost(prime) + HARD_SURCHARGE * u64::from(*prime >= 1000u16.into())
    };
    primes.chunk_by(PartialEq::eq).map(|power| cost(&power[0])).sum()
}

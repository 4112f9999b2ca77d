//! What a scan computes for each d. Both paths must give the same, and logs hold its digest, so
//! nothing here may change within the format `pellcheck-scan/1`.
//!
//! The unit is η = ε^k with k ≥ 1 such that ln η is nearest to an estimate of hR. The value is the
//! slope of η modulo the odd part of d.

use num_integer::{ExtendedGcd, Integer};

use super::exact::{Slope, discriminant, odd_part};

/// The Euler product runs over the odd primes below this.
pub(super) const EULER_BOUND: u32 = 1 << 13;
/// Its logarithm is summed in integers, in this many parts of 1, so the order does not matter.
const EULER_SCALE: f64 = (1 << 14) as f64;
/// The longest move of a ladder's first rung. It keeps that rung's basis below 2⁴⁰.
const FIRST_MOVE: f64 = 16.0;

/// The slope of η, which the exact check vouches for, and ln η, which it does not.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Value {
    pub slope: Slope,
    pub log: f64,
}

/// How many squarings a ladder takes to reach this position.
pub(super) fn rungs_to(position: f64) -> u32 {
    1 + (position / FIRST_MOVE).max(1.0).log2().ceil() as u32
}

/// The inverse modulo the odd part of d, which a ladder needs for its denominator.
pub(super) fn invert(n: i64, d: u64) -> Option<i64> {
    let ExtendedGcd { gcd, x, .. } = n.extended_gcd(&odd_part(d).cast_signed());
    (gcd == 1).then_some(x)
}

/// The logarithm of a prime's factor in the Euler product, where the character is `symbol`.
pub(super) fn euler_term(prime: u32, symbol: i8) -> i16 {
    (-(-f64::from(symbol) / f64::from(prime)).ln_1p() * EULER_SCALE).round() as i16
}

/// About hR, by the class number formula, from the wrapping sum of the Euler terms.
pub(super) fn estimate(d: u64, euler_sum: i16) -> f64 {
    let factor_at_two = match d % 8 {
        1 => 2.0,
        5 => 2.0 / 3.0,
        _ => 1.0,
    };
    let product = factor_at_two * (f64::from(euler_sum) / EULER_SCALE).exp();
    (discriminant(d) as f64).sqrt() / 2.0 * product
}

/// The standard deviation of an estimate, if the character is random on the primes left out.
pub(super) fn spread(estimate: f64) -> f64 {
    let bound = f64::from(EULER_BOUND);
    estimate / (bound * bound.ln()).sqrt()
}

/// A digest is the wrapping sum of these, so it does not depend on how a range was cut up. It
/// shows accidents and is no signature. The residue is 0 for a d that went to `certify`.
pub(super) fn fingerprint(d: u64, residue: u64) -> u64 {
    scramble(scramble(d) ^ residue)
}

/// A bijection that spreads every bit of its input.
pub(super) fn scramble(word: u64) -> u64 {
    let round = |word: u64| (word ^ word >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let mixed = round(round(word));
    mixed ^ mixed >> 32
}

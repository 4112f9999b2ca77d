//! Valid certificates for d too large for any search.
//!
//! If d = m² + r and r divides 4m, then (m + √d)²/r has norm 1 and an integral trace, so it is
//! a unit. With m = as and r = ±a, ±2a or ±4a, a divides d, which leaves less to factor.

use num_bigint::BigInt;
use num_traits::Signed;

use super::integers::{decimal, is_prime, random_bits};
use crate::primes::primes_below;
use crate::search::certify::{CertifyError, Given, PrintedUnit, certify};
use crate::tester::patterns::Rng;
use crate::verifier::certificate::{Certificate, DEFAULT_MAX_WORK};

/// The bits of d/a. The time for its primality proofs grows with their cube.
const COFACTOR_BITS: (usize, usize) = (48, 96);

pub(super) fn large_field(rng: &mut Rng) -> Certificate {
    let prime = rng.one_in(3);
    let bits = rng.between(COFACTOR_BITS.0, COFACTOR_BITS.1);
    loop {
        let a_bits = if prime { 0 } else { rng.between(bits / 2, bits - 10) };
        let a = product_of_small_primes(a_bits, rng);
        let m = &a * random_bits((bits - a_bits) / 2, rng);
        let r: BigInt = a * rng.pick(&[1, -1, 2, -2, 4, -4]);
        let d = &m * &m + &r;
        if prime && !is_prime(&d) {
            continue;
        }
        // The last three factors cancel. Unlike the first two, they lie over split primes.
        let near = &m + rng.between(2, 50);
        let (norm, e) = ((&near * &near - &d).abs(), rng.between(1, 9));
        let r = r.abs();
        let unit = format!("[x + {m}, 2; {r}, -1; x + {near}, {e}; x - {near}, {e}; {norm}, -{e}]");
        let unit = PrintedUnit::read(unit.as_bytes()).expect("it is in PARI's form");
        let given = Given { unit, factors: Vec::new() };
        match certify(&decimal(&d), Some(&given), DEFAULT_MAX_WORK, &|_| ()) {
            Ok(found) => return Certificate::read(found.text.as_bytes()).expect("it was verified"),
            Err(CertifyError::NotSquarefree { .. }) => {}
            Err(error) => panic!("no certificate for d = {d}: {error}"),
        }
    }
}

/// Squarefree, and below 2^bits unless it is 1.
fn product_of_small_primes(bits: usize, rng: &mut Rng) -> BigInt {
    let mut primes: Vec<_> = primes_below(500).collect();
    let mut product = BigInt::from(1);
    loop {
        let larger = &product * primes.remove(rng.scaled(0, primes.len() - 1));
        if larger.bits() > bits as u64 {
            return product;
        }
        product = larger;
    }
}

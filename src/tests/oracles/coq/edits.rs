//! Edits like the forger's, for certificates whose numbers do not fit machine words.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::integers::{decimal, is_prime, random_bits, value};
use crate::tester::patterns::Rng;
use crate::tests::oracles::forger::numbers_of;
use crate::verifier::certificate::{Certificate, Claim, Method, Pocklington, Row, Witness};

const MAX_EDITS: usize = 3;

/// How many candidates for a residue witness's prime are tried.
const RESIDUE_TRIES: u32 = 1000;

pub(super) fn edited(mut certificate: Certificate, rng: &mut Rng) -> Certificate {
    for _ in 0..rng.between(1, MAX_EDITS) {
        let edits: &[fn(&mut Certificate, &mut Rng)] = &[
            raise_to_a_power,
            add_copies_that_cancel,
            scale_a_row,
            conjugate,
            claim_the_opposite,
            claim_divides_of_a_power,
            change_d,
            drop_something,
            change_a_number,
        ];
        rng.pick(edits)(&mut certificate, rng);
    }
    certificate
}

fn raise_to_a_power(certificate: &mut Certificate, rng: &mut Rng) {
    let multipliers = [&[1.into(), certificate.d.clone()], &certificate.d_factors[..]].concat();
    raise(certificate, &(value(&rng.pick(&multipliers)) * rng.pick(&[-2, -1, 0, 1, 2, 3])));
}

fn raise(certificate: &mut Certificate, k: &BigInt) {
    for row in &mut certificate.unit {
        row.e = decimal(&(value(&row.e) * k));
    }
}

/// Two of the exponents add up to a round number, which takes a carry through every digit.
fn add_copies_that_cancel(certificate: &mut Certificate, rng: &mut Rng) {
    let row = rng.pick(&certificate.unit);
    let sum = round_number(rng);
    let part = random_bits(128, rng) % &sum;
    let exponents = [&sum - &part, part, -sum];
    certificate.unit.extend(exponents.iter().map(|e| Row { e: decimal(e), ..row.clone() }));
}

/// Multiplies a row by one of its primes, and mostly adds the row that makes up for it.
fn scale_a_row(certificate: &mut Certificate, rng: &mut Rng) {
    let index = rng.below(certificate.unit.len());
    let row = &mut certificate.unit[index];
    let Some(p) = row.primes.get(rng.below(row.primes.len())).cloned() else { return };
    for coordinate in [&mut row.a, &mut row.b] {
        *coordinate = decimal(&(value(coordinate) * value(&p)));
    }
    let inverse = Row { a: p.clone(), b: 0.into(), e: decimal(&-value(&row.e)), primes: vec![p] };
    certificate.unit.extend((!rng.one_in(4)).then_some(inverse));
}

/// Conjugating every row keeps a unit; conjugating the later ones keeps only its norm.
fn conjugate(certificate: &mut Certificate, rng: &mut Rng) {
    let t = u8::from(is_one_mod_four(&value(&certificate.d)));
    let first = if rng.one_in(3) { 0 } else { rng.below(certificate.unit.len()) };
    for row in &mut certificate.unit[first..] {
        let (a, b) = (value(&row.a), value(&row.b));
        (row.a, row.b) = (decimal(&(a + &b * t)), decimal(&-b));
    }
}

fn claim_the_opposite(certificate: &mut Certificate, _: &mut Rng) {
    certificate.not_a_power.clear();
    certificate.claim = match certificate.claim {
        Claim::Divides => Claim::DoesNotDivide,
        Claim::DoesNotDivide => Claim::Divides,
    };
}

/// The d-th power of any unit passes step 4, so the witnesses alone decide.
fn claim_divides_of_a_power(certificate: &mut Certificate, rng: &mut Rng) {
    let d = value(&certificate.d);
    if certificate.claim == Claim::DoesNotDivide {
        raise(certificate, &d);
    }
    certificate.claim = Claim::Divides;
    certificate.not_a_power.clear();
    let by_residue = rng.one_in(2);
    for p in certificate.d_factors.clone() {
        let by = match by_residue.then(|| residue_map(&d, &value(&p))).flatten() {
            Some((prime, root)) => {
                let (n, factors) = (decimal(&prime), vec![p.clone()]);
                // Below this size trial division proves it, and p might be too small a part.
                if prime.bits() > 24 {
                    certificate.primes.push(Pocklington { n: n.clone(), base: 2.into(), factors });
                }
                Method::Residue { prime: n, root: decimal(&root) }
            }
            None => Method::Size { modulus: decimal(&random_bits(rng.scaled(1, 70), rng)) },
        };
        certificate.not_a_power.push(Witness { p, by });
    }
}

/// A prime ℓ ≡ 1 mod 2p and an image of ω. With ℓ ≡ 3 mod 4, a square root is one power.
fn residue_map(d: &BigInt, p: &BigInt) -> Option<(BigInt, BigInt)> {
    let candidates = (0..RESIDUE_TRIES).map(|k| p * (4 * k + 2) + 1u8);
    candidates.filter(is_prime).find_map(|prime| {
        let root = d.modpow(&((&prime + 1u8) / 4u8), &prime);
        let is_root = (&root * &root - d).is_multiple_of(&prime);
        let half = (&prime + 1u8) / 2u8;
        let omega = if is_one_mod_four(d) { (root + 1u8) * half } else { root };
        is_root.then_some((prime, omega))
    })
}

/// If d's factors follow, step 1 passes and step 2 or 3 has to notice.
fn change_d(certificate: &mut Certificate, rng: &mut Rng) {
    let factor: i32 = rng.pick(&[1, 2, 3, 9]);
    if rng.one_in(2) {
        certificate.d = decimal(&(value(&certificate.d) * factor));
    }
    certificate.d_factors.push(factor.into());
}

fn drop_something(certificate: &mut Certificate, rng: &mut Rng) {
    fn drop_one<T>(items: &mut Vec<T>, rng: &mut Rng) {
        if !items.is_empty() {
            items.remove(rng.below(items.len()));
        }
    }
    let Certificate { d_factors, primes, unit, not_a_power, .. } = certificate;
    let row = rng.below(unit.len());
    match rng.below(5) {
        0 if unit.len() > 1 => drop_one(unit, rng),
        1 => drop_one(&mut unit[row].primes, rng),
        2 => drop_one(d_factors, rng),
        3 => drop_one(primes, rng),
        _ => drop_one(not_a_power, rng),
    }
}

/// Adding a round number leaves the low digits as they were, which shows a truncation.
fn change_a_number(certificate: &mut Certificate, rng: &mut Rng) {
    let mut numbers = numbers_of(certificate);
    let chosen = numbers.swap_remove(rng.below(numbers.len()));
    let old = value(chosen);
    *chosen = decimal(&match rng.below(4) {
        0 => old + round_number(rng),
        1 => old * rng.pick(&[-1, 2]),
        2 => old + rng.pick(&[-2, -1, 1, 2]),
        _ => rng.pick(&[BigInt::zero(), BigInt::one()]),
    });
}

/// A power of a limb's base, binary or decimal.
fn round_number(rng: &mut Rng) -> BigInt {
    BigInt::from(rng.pick(&[1u64 << 32, 1_000_000_000])).pow(rng.pick(&[1, 2, 4]))
}

fn is_one_mod_four(d: &BigInt) -> bool {
    d.mod_floor(&4.into()).is_one()
}

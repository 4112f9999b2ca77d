//! The steps against products that are multiplied out exactly.

use quickcheck::TestResult;

use super::*;
use crate::backends::laws::check;
use crate::tests::small_field::{Element, SmallField, prime_factors};
use crate::verifier::certificate::{Claim, Row};

/// Every class mod 8, prime or not, with 2 split, inert and ramified.
const FIELDS: [i128; 12] = [2, 3, 5, 6, 7, 10, 13, 15, 17, 21, 33, 46];

/// Rows at random rarely make a unit, so each row may bring rows that cancel it, or seem to.
fn factors(field: &SmallField, choices: &[(i8, i8, i8, u8)]) -> Vec<(Element, i128)> {
    let mut factors = Vec::new();
    for &(a, b, e, partner) in choices.iter().take(3) {
        let (x, e) = ((i128::from(a % 7), i128::from(b % 4)), i128::from(e % 3));
        factors.push((x, e));
        let norm = (field.norm(x), 0);
        factors.extend(match partner % 6 {
            0 => vec![],
            1 => vec![(field.conjugate(x), -e)],
            2 => vec![(x, e), (norm, -e)],
            3 => vec![(field.multiply(x, x), e), (x, -3 * e)],
            _ => vec![(field.conjugate(x), e), (norm, -e)],
        });
    }
    factors.push((field.unit.unwrap(), i128::from(!choices.len().is_multiple_of(3))));
    factors
}

/// The product as z/n with n rational, if it stays within 128 bits.
fn multiply_out(field: &SmallField, factors: &[(Element, i128)]) -> Option<(Element, i128)> {
    let (mut z, mut n) = ((1, 0), 1_i128);
    for &(x, e) in factors {
        for _ in 0..e.abs() {
            z = field.multiply(z, if e < 0 { field.conjugate(x) } else { x });
            n *= if e < 0 { field.norm(x) } else { 1 };
            for p in prime_factors(field.norm(x)) {
                while [z.0, z.1, n].iter().all(|value| value % p == 0) {
                    (z, n) = ((z.0 / p, z.1 / p), n / p);
                }
            }
            if [z.0, z.1, n].iter().any(|value| value.abs() > 1 << 56) {
                return None;
            }
        }
    }
    Some((z, n))
}

#[test]
fn unit_and_order_agree_with_the_exact_product() {
    fn property(choice: u8, choices: Vec<(i8, i8, i8, u8)>) -> TestResult {
        let field = SmallField::new(FIELDS[usize::from(choice) % FIELDS.len()]).unwrap();
        let factors = factors(&field, &choices);
        if factors.iter().any(|&(x, _)| x == (0, 0)) {
            return TestResult::discard();
        }
        let Some((z, n)) = multiply_out(&field, &factors) else { return TestResult::discard() };
        let is_unit = z.0 % n == 0 && z.1 % n == 0 && field.norm(z).abs() == n * n;
        let expected = match is_unit {
            false => "step unit",
            true if z.1 / n % field.d == 0 => "step order",
            true => "proved",
        };
        let unit: Vec<Row> = factors.iter().map(|&(x, e)| field.row(x, e)).collect();
        let outcome = outcome(&field.certificate(Claim::DoesNotDivide, unit), BuiltIn::ALL);
        TestResult::from_bool(outcome.starts_with(expected))
    }
    check(property as fn(_, _) -> _);
}

#[test]
fn powers_of_the_unit_are_proved_only_with_the_true_claim() {
    let mut divisors_of_y = Vec::new();
    for field in (2..60).chain([430, 1817]).filter_map(SmallField::new) {
        let exponents = [1, -1, 2, 3, -5, field.d, field.d + 1];
        for (k, claim) in
            exponents.iter().flat_map(|&k| [(k, Claim::Divides), (k, Claim::DoesNotDivide)])
        {
            let mut certificate = field.certificate(claim, vec![field.row(field.unit.unwrap(), k)]);
            if claim == Claim::Divides {
                certificate.not_a_power = field.residue_witnesses();
            }
            let proved = outcome(&certificate, &BuiltIn::ALL[..1]) == "proved";
            let is_true = claim == field.true_claim;
            let is_coprime = prime_factors(field.d).iter().all(|p| k % p != 0);
            assert!(if proved { is_true } else { !(is_true && is_coprime) }, "{certificate}");
            if proved && claim == Claim::Divides && k == 1 {
                divisors_of_y.push(field.d);
            }
        }
    }
    assert_eq!(divisors_of_y, [46, 430, 1817]);
}

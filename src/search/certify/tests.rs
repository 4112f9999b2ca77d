//! Whole runs of the finder. A run succeeds only if the kernel accepts its certificate.

use num_bigint::{BigInt, BigUint};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

use super::field::{Element, Power};
use super::*;
use crate::primes::{is_probable_prime, primes_below, primes_of};
use crate::text::grouped;
use crate::verifier::certificate::{Claim, DEFAULT_MAX_WORK, Row, built_in};
use crate::verifier::continued_fraction::fundamental_unit;

/// The continued fraction is asked for a second opinion up to here.
const COMPARED_BOUND: u128 = 10u128.pow(13);

/// The claim for d, or `None` if it is not squarefree.
fn claim(d: u128) -> Option<Claim> {
    let certified = match certify(&d.into(), None, DEFAULT_MAX_WORK, &|_| ()) {
        Ok(certified) => certified,
        Err(CertifyError::Square { .. } | CertifyError::NotSquarefree { .. }) => {
            assert!(primes_of(d).iter().any(|p| (d / p).is_multiple_of(*p)), "{d}");
            return None;
        }
        Err(error) => panic!("{d}: {error}"),
    };
    if d <= COMPARED_BOUND {
        assert_agrees_with_the_continued_fraction(d, &certified);
    }
    Some(certified.proof.claim)
}

/// Nearly every claim is `does-not-divide`, so this also compares which primes of d divide y.
fn assert_agrees_with_the_continued_fraction(d: u128, certified: &Certified) {
    let expanded = fundamental_unit(&d.into(), &[BuiltIn::NumBigint], Default::default());
    let y = expanded.unwrap().y_mod_d;
    assert_eq!(certified.proof.claim == Claim::Divides, y == 0, "{d}");

    let certificate = Certificate::read(certified.text.as_bytes()).unwrap();
    let number = |decimal: &Decimal| decimal.as_str().parse::<BigInt>().unwrap();
    let power = |Row { a, b, e, .. }: &Row| Power {
        base: Element::new(number(a), number(b)),
        exponent: number(e),
    };
    let unit: Vec<Power> = certificate.unit.iter().map(power).collect();
    for p in certificate.d_factors.iter().map(number) {
        let divides = claim::divides_omega_part(&Field::new(&d.into()), &unit, p.magnitude());
        assert_eq!(divides, y % &p == BigInt::ZERO, "{p} in {d}");
    }
}

fn dividing_below(bound: u128) -> Vec<u128> {
    (2..bound).filter(|&d| claim(d) == Some(Claim::Divides)).collect()
}

/// For each number of digits, a squarefree d of each class mod 8, and a prime of each odd class.
fn assert_no_random_d_divides(sizes: impl IntoIterator<Item = u32>, seed: u64) {
    let mut random = Pcg64::seed_from_u64(seed);
    let squarefree = [1, 2, 3, 5, 6, 7].map(|class| (class, false));
    let primes = [1, 3, 5, 7].map(|class| (class, true));
    for digits in sizes {
        for (class, prime) in squarefree.into_iter().chain(primes) {
            let ds = std::iter::repeat_with(|| {
                random.random_range(10u128.pow(digits - 1)..10u128.pow(digits))
            });
            let mut ds = ds.filter(|&d| d % 8 == class && is_probable_prime(&d.into()) == prime);
            let (d, claim) = ds.find_map(|d| Some((d, claim(d)?))).unwrap();
            assert_eq!(claim, Claim::DoesNotDivide, "{d}");
        }
    }
}

/// Fields with tiny regulators and huge class numbers, or with very many ramified primes.
fn special_forms(digits: u32) -> Vec<u128> {
    let root = 10u128.pow(digits).isqrt() - 10;
    let near_squares = (root..root + 4).flat_map(|n| {
        [n * n - 4, n * n - 2, n * n - 1, n * n + 1, n * n + 2, n * n + 4, n * n + n]
    });
    let smooth = |first: u32| {
        let primes = primes_below(200).filter(|&prime| prime >= first);
        let products = primes.scan(1u128, |product, prime| {
            *product = product.checked_mul(prime.into())?;
            Some(*product)
        });
        products.take_while(|&product| product < 10u128.pow(digits)).last()
    };
    near_squares.chain([2, 3, 5].into_iter().filter_map(smooth)).collect()
}

fn assert_none_divides(values: Vec<u128>) {
    let claims: Vec<Claim> = values.iter().filter_map(|&d| claim(d)).collect();
    assert!(2 * claims.len() >= values.len(), "too few are squarefree: {values:?}");
    assert!(claims.iter().all(|&claim| claim == Claim::DoesNotDivide), "{values:?}");
}

#[test]
fn small_d() {
    assert_eq!(dividing_below(500), [46, 430]);
}

#[test]
#[ignore = "slow without optimisation"]
fn every_d_below_20_000() {
    assert_eq!(dividing_below(20_000), [46, 430, 1817]);
}

#[test]
fn random_d_of_a_few_sizes() {
    assert_no_random_d_divides([6, 9, 18], 1);
}

#[test]
#[ignore = "slow without optimisation"]
fn random_d_of_every_size() {
    assert_no_random_d_divides(3..=31, 2);
}

#[test]
fn special_forms_of_middle_size() {
    assert_none_divides(special_forms(14));
}

#[test]
#[ignore = "slow without optimisation"]
fn special_forms_of_large_size() {
    [22, 30].map(special_forms).into_iter().for_each(assert_none_divides);
}

#[test]
#[ignore = "slow without optimisation"]
fn the_hardest_d_in_range() {
    assert_none_divides(vec![
        // The largest discriminant that the search takes.
        10u128.pow(36) - 2,
        // Two primes of 18 digits.
        316_227_766_016_837_933 * 999_999_999_999_999_989,
    ]);
}

#[test]
fn no_prime_of_d_divides_the_power_of_the_unit() {
    // Giant steps find about hR, and 5 or 7 divides about one class number in fifteen.
    for cofactor in primes_below(100_000).skip(9_400) {
        let primes_of_d = [5, 7, 1009, cofactor].map(BigUint::from);
        let field = Field::new(&primes_of_d.iter().product());
        let unit = search::find_unit(&field, &primes_of_d, &|_| ());
        for p in &primes_of_d[..2] {
            assert!(claim::not_a_power(&field, &unit, p).is_some(), "{p} for {}", field.d);
        }
    }
}

#[test]
fn the_aac_proof_has_fewer_hard_operations_than_the_note_estimates_for_its_own() {
    let [aac, mordell] = ["aac", "mordell"].map(|name| {
        let certificate = Certificate::read(built_in(name).unwrap().as_bytes()).unwrap();
        let verification = cross_check(&certificate, Panel::of(BuiltIn::ALL), Effort::default());
        assert!(matches!(verification.verdict, Verdict::Proved(_)));
        let Effort { hard, easy, .. } = verification.observer.unwrap();
        let [rows, hard_text, easy] =
            [grouped(certificate.unit.len()), grouped(hard), grouped(easy)];
        (hard, format!("| `{name}` | {rows} | {hard_text} | {easy} |"))
    });
    assert!((1..550).contains(&aac.0), "{aac:?}");
    let table = format!("{}\n{}", aac.1, mordell.1);
    let manual = include_str!("../../../docs/certify.md");
    assert!(manual.contains(&table), "the docs should say\n{table}");
}

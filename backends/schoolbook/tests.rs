//! Schoolbook against the machine's own 128-bit arithmetic.

use super::{Backend, Integer, Schoolbook};
use crate::backends::laws::check;

fn int(n: i128) -> Integer {
    Schoolbook.parse(&n.to_string())
}

fn assert_is(actual: &Integer, expected: i128) {
    assert_eq!(Schoolbook.to_decimal(actual), expected.to_string());
    assert_eq!(*actual, int(expected), "equal numbers have equal limbs");
}

fn agrees_with_i128(a: i128, b: i128) {
    let (z, x, y) = (Schoolbook, int(a), int(b));
    for (actual, expected) in [
        (z.add(&x, &y), a.checked_add(b)),
        (z.sub(&x, &y), a.checked_sub(b)),
        (z.mul(&x, &y), a.checked_mul(b)),
    ] {
        expected.inspect(|&expected| assert_is(&actual, expected));
    }
    assert_eq!(z.compare(&x, &y), a.cmp(&b));
    assert_eq!(z.bit_length(&x), u64::from(128 - a.unsigned_abs().leading_zeros()));
    if b > 0 {
        let (q, r) = z.div_mod(&x, &y);
        assert_is(&q, a.div_euclid(b));
        assert_is(&r, a.rem_euclid(b));
    }
}

#[test]
fn random_operands_of_every_length() {
    let property: fn(i128, i128, u8, u8) =
        |a, b, i, j| agrees_with_i128(a >> (i % 128), b >> (j % 128));
    check(property);
}

#[test]
fn operands_at_the_edges_of_limbs() {
    let powers = [0, 9, 18, 27, 36].map(|zeros| 10_i128.pow(zeros));
    let edges = powers.iter().flat_map(|&p| [p - 1, p, p + 1, p / 2, 2 * p - 1, 2 * p]);
    let edges: Vec<_> = edges.flat_map(|n| [n, -n]).collect();
    for &a in &edges {
        edges.iter().for_each(|&b| agrees_with_i128(a, b));
    }
}

#[test]
fn modular_routines_match_a_search() {
    let z = Schoolbook;
    for (a, m) in (-13..14).flat_map(|a| (1..14).map(move |m| (a, m))) {
        let gcd = (1..=m).rfind(|g| a % g == 0 && m % g == 0).unwrap();
        assert_is(&z.gcd(&int(a), &int(-m)), gcd);
        let inverse = (0..m).find(|x| (a * x - 1) % m == 0);
        assert_eq!(z.inv_mod(&int(a), &int(m)), inverse.map(int));
        for e in 0..9 {
            assert_is(&z.pow_mod(&int(a), &int(e.into()), &int(m)), a.pow(e).rem_euclid(m));
        }
    }
}

#[test]
fn it_reports_its_name_and_the_version_of_the_crate() {
    assert_eq!(Schoolbook.name(), "schoolbook");
    assert_eq!(Schoolbook.version(), env!("CARGO_PKG_VERSION"));
}

#[test]
#[should_panic(expected = "division by zero")]
fn dividing_by_zero_panics() {
    Schoolbook.div_mod(&int(1), &int(0));
}

//! The values that the kernel hands out, against those that the note prints.

use super::*;
use crate::verifier::crosscheck::{Effort, Observer, Value};
use crate::verifier::kernel::{Label, Place};

#[derive(Default)]
struct Lines(Vec<String>);

impl Observer for Lines {
    fn labelled(&mut self, place: Place, label: Label, values: &[&Value]) {
        let (label, names) = label.names();
        assert_eq!(names.len(), values.len(), "{label}");
        let pairs: String =
            names.iter().zip(values).map(|(name, value)| format!(" {name}={value}")).collect();
        self.0.push(format!("{place}: {label}{pairs}"));
    }
}

#[track_caller]
fn assert_labels(certificate: &Certificate, expected: &[&str]) -> Vec<String> {
    let Lines(lines) =
        cross_check(certificate, Panel::of(BuiltIn::ALL), Lines::default()).observer.unwrap();
    for line in expected {
        assert!(lines.iter().any(|found| found == line), "no `{line}` in {lines:#?}");
    }
    lines
}

#[test]
fn the_notes_values_are_among_ours() {
    let lines = assert_labels(
        &mordell(),
        &[
            "primes, entry 1: trial-division n=3617 divisor=59 quotient=61 remainder=18",
            "primes, entry 1: factored-part n=39028039587479 part=14543957 cofactor=2683454",
            "primes, entry 1: rung previous=18934861837375 factor=2 quotient=18372892750447 residue=8878320928137",
            "primes, entry 1: coprime q=3617 power=10285064380914 gcd=1",
            "unit, row 1: ideal p=5 r=2 k=2",
            "unit: sides p=5 r=2 sum=146634276 conjugate=3 conjugate-sum=146634276",
            "order: image p=39028039587479 x=34038147456710 y=0",
            "not-a-power, witness 1: multiple modulus=3 x=0 y=1",
        ],
    );
    let count = |part: &str| lines.iter().filter(|line| line.contains(part)).count();
    assert_eq!(
        (count("entry 1: trial-division"), count(": rung"), count(": ideal")),
        (35, 114, 388)
    );
}

#[test]
fn the_size_witness_follows_omega_when_it_is_half_integral() {
    // ω² = ω + 25, and the product is (2 + 3ω) times its conjugate: −215 ≡ 76 mod 97.
    let rows = "{a: 2, b: 3, e: 1, primes: [5, 43]}, {a: 2, b: 3, e: -1, primes: [5, 43]}";
    let size = format!(
        "d: 101, claim: divides, unit: [{rows}], not-a-power: [{{p: 101, by: size, modulus: 97}}]"
    );
    assert_labels(
        &certificate(&size),
        &[
            "field: field d=101 t=1 n=25",
            "unit, row 1: norm a=2 b=3 e=1 norm=-215 g=1",
            "not-a-power, witness 1: size-bound p=101 bound=18",
            "not-a-power, witness 1: multiple modulus=97 x=76 y=0",
        ],
    );
}

#[test]
fn effort_follows_the_notes_definitions() {
    use crate::backend::Backend;
    let effort = |computation: fn(&crate::verifier::crosscheck::Lockstep<'_>)| {
        let Effort { hard, easy, trivial } =
            Panel::of(BuiltIn::ALL).run_here(Effort::default(), computation).observer.unwrap();
        (hard, easy, trivial)
    };
    macro_rules! of {
        ($operation:ident, $a:expr, $b:expr) => {
            effort(|z| drop(z.$operation(&z.parse(&$a.to_string()), &z.parse(&$b.to_string()))))
        };
    }
    assert_eq!(of!(mul, -1_000, 10_000_000), (1, 0, 0));
    assert_eq!(of!(mul, 1_000, 9_999_999), (0, 1, 0));
    assert_eq!(of!(mul, 999, "9".repeat(50)), (0, 1, 0));
    assert_eq!(of!(mul, 1_000, "9".repeat(50)), (1, 0, 0));
    assert_eq!(of!(add, -9, 500), (0, 0, 1));
    assert_eq!(of!(sub, 500, 10), (0, 1, 0));
    assert_eq!(of!(div_mod, 10_000_000_010_u64, 100_000), (1, 1, 0));
    assert_eq!(of!(gcd, 100_000, 100_001), (2, 1, 0));
    assert_eq!(of!(inv_mod, 2, 3), (0, 2, 1));
}

#[test]
fn the_size_bound_adds_the_magnitudes() {
    // |−8| + |−3|·7 = 29 has 5 bits, where 8 − 21 would have 4.
    let keys = "d: 7, claim: divides, unit: [{a: -8, b: -3, e: -7}], not-a-power: [{p: 7, by: size, modulus: 5}]";
    assert_labels(&certificate(keys), &["not-a-power, witness 1: size-bound p=7 bound=35"]);
}

#[test]
fn a_zero_exponent_is_not_negative() {
    let keys = "d: 46, d-factors: [2, 23], claim: divides, unit: [{a: 24335, b: 3588, e: 0}],
                not-a-power: [{p: 2, by: residue, prime: 37, root: 3}]";
    let power = "not-a-power, witness 1: power base=23 exponent=0 modulus=37 residue=1";
    assert_labels(&certificate(keys), &[power]);
}

#[test]
fn the_residue_witness_reduces_its_root_and_inverts() {
    // 24335 + 3588·3 ≡ 23 mod 37, whose inverse 29 is no square.
    let keys = "d: 46, d-factors: [2, 23], claim: divides, unit: [{a: 24335, b: 3588, e: -37}],
                not-a-power: [{p: 2, by: residue, prime: 37, root: -71}]";
    assert_labels(
        &certificate(keys),
        &[
            "not-a-power, witness 1: power base=29 exponent=1 modulus=37 residue=29",
            "not-a-power, witness 1: character p=2 prime=37 root=3 product=29 character=36",
        ],
    );
}

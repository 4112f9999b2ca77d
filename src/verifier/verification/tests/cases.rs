//! The valid and forged certificates under `tests/cases`.

use std::fs;

use super::*;
use crate::verifier::verification::thorough::confirm;

#[test]
fn each_case_ends_at_its_step() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases");
    let table = fs::read_to_string(format!("{folder}/expected.tsv")).unwrap();
    let rows: Vec<Vec<_>> = table.lines().skip(1).map(|row| row.split('\t').collect()).collect();
    assert_eq!(rows.len(), 64);
    for row in rows {
        let certificate =
            Certificate::read(&fs::read(format!("{folder}/{}", row[0])).unwrap()).unwrap();
        let outcome = outcome(&certificate, &BuiltIn::ALL[..1]);
        let step = outcome.trim_start_matches("step ").split([',', ':']).next();
        assert_eq!(step, Some(row[2]), "{}: {outcome}", row[0]);
    }
}

#[test]
fn the_theorem_follows_from_d_and_never_from_the_title() {
    let words = |text: &str| {
        let title = Some("Mordell refuted".into());
        let certificate = Certificate { title, ..Certificate::read(text.as_bytes()).unwrap() };
        crate::verify(certificate.to_string()).unwrap().to_string()
    };
    let mordell = "x + y√d of Q(√d). As d ≡ 3 mod 4, it is a counterexample to Mordell's Pellian equation conjecture.";
    assert!(words(built_in("mordell").unwrap()).ends_with(mordell));
    let aac =
        "(1 + √d)/2. As d ≡ 1 mod 4, it is a counterexample to the Ankeny–Artin–Chowla conjecture.";
    assert!(words(built_in("aac").unwrap()).ends_with(aac));
    // 209991 ≡ 3 mod 4 divides its y, but is composite.
    let composite = words(include_str!("../../../../tests/cases/d209991.yaml"));
    let unit = "y in the fundamental unit x + y√d of Q(√d).";
    assert_eq!(composite, format!("d = 209991 is squarefree and divides {unit}"));
    let three = "{format: pellcheck/1, d: 3, claim: does-not-divide, unit: [{a: 2, b: 1, e: 1}]}";
    assert_eq!(words(three), format!("d = 3 is prime and does not divide {unit}"));
}

#[test]
fn the_second_method_overrules_a_false_proof() {
    let honest = certificate("d: 7, claim: does-not-divide, unit: [{a: 8, b: 3, e: 1}]");
    let mut verdict = cross_check(&honest, Panel::of(BuiltIn::ALL), ()).verdict;

    assert_eq!(confirm(&honest, &mut verdict, BuiltIn::ALL).unwrap().unwrap().y_mod_d, 3);
    // As if a slip in the kernel had let the opposite claim through.
    let forged = Certificate { claim: crate::verifier::certificate::Claim::Divides, ..honest };
    assert!(confirm(&forged, &mut verdict, BuiltIn::ALL).unwrap().is_none());
    let Verdict::Fault(fault) = verdict else { panic!("{verdict:?}") };
    let cause = "accept `divides`, but the continued fraction gives y ≡ 3 mod d";
    assert!(fault.to_string().contains(cause), "{fault}");
}

//! The valid and forged certificates under `tests/cases`.

use std::fs;

use super::*;
use crate::verifier::verification::theorem;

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
    let words =
        |certificate: Certificate| match cross_check(&certificate, Panel::of(BuiltIn::ALL), ())
            .verdict
        {
            Verdict::Proved(proof) => theorem(&certificate.d, proof).join(" "),
            other => panic!("{other:?}"),
        };
    let case = |text: &str| Certificate {
        title: Some("Mordell refuted".into()),
        ..Certificate::read(text.as_bytes()).unwrap()
    };
    assert!(words(mordell()).ends_with("x + y√d of Q(√d). As d ≡ 3 mod 4, it is a counterexample to Mordell's Pellian equation conjecture."));
    assert!(words(case(built_in("aac").unwrap())).ends_with(
        "(1 + √d)/2. As d ≡ 1 mod 4, it is a counterexample to the Ankeny–Artin–Chowla conjecture."
    ));
    // 209991 ≡ 3 mod 4 divides its y, but is composite.
    assert_eq!(
        words(case(include_str!("../../../../tests/cases/d209991.yaml"))),
        "d = 209991 is squarefree and divides y in the fundamental unit x + y√d of Q(√d)."
    );
    assert_eq!(
        words(certificate("d: 3, claim: does-not-divide, unit: [{a: 2, b: 1, e: 1}]")),
        "d = 3 is prime and does not divide y in the fundamental unit x + y√d of Q(√d)."
    );
}

#[test]
fn the_second_method_overrules_a_false_proof() {
    let honest = certificate("d: 7, claim: does-not-divide, unit: [{a: 8, b: 3, e: 1}]");
    let mut verdict = cross_check(&honest, Panel::of(BuiltIn::ALL), ()).verdict;
    let confirm = crate::verifier::verification::thorough::confirm;
    assert_eq!(confirm(&honest, &mut verdict, BuiltIn::ALL).unwrap().unwrap().y_mod_d, 3);
    // As if a slip in the kernel had let the opposite claim through.
    let forged = Certificate { claim: crate::verifier::certificate::Claim::Divides, ..honest };
    assert!(confirm(&forged, &mut verdict, BuiltIn::ALL).unwrap().is_none());
    let Verdict::Fault(fault) = verdict else { panic!("{verdict:?}") };
    assert!(
        fault
            .to_string()
            .contains("accept `divides`, but the continued fraction gives y ≡ 3 mod d")
    );
}

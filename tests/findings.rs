//! One fault is one finding, and does not hide another.

#![cfg(unix)]

mod common;
#[path = "data/stress/scratch.rs"]
mod scratch;

use common::pellcheck;
use scratch::{Scratch, adder, assert_says, findings, flawed};
use serde_json::Value;

const SQUARES: &str = "--ops sqr --cases 3000 --max-limbs 640";

/// The signature that every release has given a wrong square of this program.
const STEM: &str = "cpython-sqr-wrong-07c6efef";

fn run(scratch: &Scratch, modes: &str, options: &str) -> (i32, Value) {
    let outcome = scratch.stress(Some(&flawed(modes)), &format!("{options} --format json"));
    (outcome.code, outcome.json())
}

fn signatures(report: &Value) -> Vec<String> {
    let mut signatures = findings(report, "signature");
    signatures.sort();
    signatures
}

#[test]
#[ignore = "needs python3"]
fn faults_that_begin_at_very_different_lengths_are_two_findings() {
    let (scratch, both, later) =
        (Scratch::new(), "short-square,long-square", format!("{STEM}-from-256"));
    for seed in 1..=3 {
        let options = format!("{SQUARES} --seed {seed}");
        assert_eq!(signatures(&run(&scratch, both, &options).1), [STEM, &later]);
        // Cutting a long case down must not land it among the few lengths of the other fault.
        assert_eq!(
            signatures(&run(&Scratch::new(), "narrow-square,long-square", &options).1),
            [STEM, &later]
        );
        for alone in ["short-square", "long-square"] {
            let (code, report) = run(&Scratch::new(), alone, &format!("{options} --known {STEM}"));
            assert_eq!((code, signatures(&report)), (0, vec![STEM.into()]), "{alone}");
        }
    }
    let with_known =
        |known: &str| run(&Scratch::new(), both, &format!("{SQUARES} --known {known}")).0;
    assert_eq!([STEM, &later, &format!("{STEM},{later}")].map(with_known), [3, 3, 0]);

    let replay = |known: &str| {
        pellcheck(&[
            "replay",
            &scratch.path("findings"),
            "--external",
            &flawed(both),
            "--known",
            known,
        ])
    };
    assert_says(&replay(STEM), 3, &later);
    assert_says(&replay(&format!("{STEM},{later}")), 0, "known");
}

#[test]
#[ignore = "needs python3"]
fn a_fault_that_resists_shrinking_is_still_one_finding() {
    for seed in 1..=3 {
        let options = format!("--ops mul --cases 30000 --max-limbs 640 --seed {seed}");
        let (_, report) = run(&Scratch::new(), "dense-product", &options);
        let [signature] = &signatures(&report)[..] else { panic!("{:?}", signatures(&report)) };
        assert_eq!(
            run(&Scratch::new(), "dense-product", &format!("{options} --known {signature}")).0,
            0
        );
    }
}

#[test]
#[ignore = "needs python3"]
fn a_fault_in_hexadecimal_is_reported_once_and_hides_nothing() {
    let scratch = Scratch::new();
    let (_, report) = run(&scratch, "hexadecimal", "--cases 25000 --max-limbs 12");
    assert_eq!(findings(&report, "symptom"), ["round-trip"], "{report}");
    assert!(report["findings"][0]["count"].as_u64().unwrap() > 10);
    let replay =
        |modes| pellcheck(&["replay", &scratch.path("findings"), "--external", &flawed(modes)]);
    assert_says(&replay("hexadecimal"), 3, &findings(&report, "signature")[0]);
    assert_says(&replay("none"), 0, "passed");

    // It used to be accepted under the signature of each operation that showed it.
    let options = format!("{SQUARES} --known {STEM}");
    assert_eq!(run(&scratch, "hexadecimal", &options).0, 0);
    let (code, report) = run(&scratch, "hexadecimal,long-square", &options);
    assert_eq!((code, &signatures(&report)[1..]), (3, &[format!("{STEM}-from-256")][..]));
}

#[test]
fn a_known_finding_is_not_shrunk_again() {
    let requests = |known: &str| {
        let scratch = Scratch::new();
        let options = format!("--ops add --cases 500 --max-limbs 1 --known {known}");
        scratch.stress(Some(&scratch.logging_adder("wrong")), &options);
        scratch.read("requests").lines().count()
    };
    // Beside `hello`, the first failure costs one look at the round trip of each of its numbers.
    assert_eq!(requests("adder-add-wrong-4b2f3a6e"), 500 + 1 + 3);
    assert!(requests("another") > 500 + 1 + 3);
    assert_says(
        &Scratch::new().stress(Some(&adder("right")), "--ops add --cases 130"),
        0,
        "Too few cases",
    );
}

//! `pellcheck unit`, as a user runs it.

mod common;

use common::pellcheck;
use serde_json::json;
use sha2::{Digest, Sha256};

/// Checks the rows of the table whose y has a number of digits in the range.
fn check_known_units(digits: std::ops::Range<u64>) -> usize {
    let mut checked = 0;
    for line in include_str!("data/known-units.tsv").lines().skip(1) {
        let [d, norm, period, length, y_mod_d, digest] = line.split('\t').collect::<Vec<_>>()[..]
        else {
            panic!("{line}")
        };
        if digits.contains(&length.parse().unwrap()) {
            let report = pellcheck(&["unit", d, "--print", "y", "--format", "json"]).json();
            let found = ["norm", "period", "digits_of_y"].map(|key| report[key].to_string());
            assert_eq!(found, [norm, period, length], "d = {d}");
            assert_eq!(
                (&report["y_mod_d"], &report["claim"]),
                (&json!(y_mod_d), &json!("divides"))
            );
            assert_eq!(
                format!("{:x}", Sha256::digest(report["y"].as_str().unwrap())),
                digest,
                "d = {d}"
            );
            checked += 1;
        }
    }
    checked
}

#[test]
fn the_shorter_known_units_match() {
    assert_eq!(check_known_units(0..30_000), 14);
}

#[test]
#[ignore = "expands units of up to 1.9 million digits on every backend"]
fn the_longer_known_units_match() {
    assert_eq!(check_known_units(30_000..u64::MAX), 8);
}

#[test]
fn print_writes_just_the_number() {
    for (d, x, y) in [("46", "24335", "3588"), ("5", "0", "1"), ("2**6-3", "17", "5")] {
        assert_eq!(pellcheck(&["unit", d, "--print", "x"]).stdout, x);
        assert_eq!(pellcheck(&["unit", d, "--print", "y"]).stdout, y);
    }
}

#[test]
fn the_report_gives_the_unit_and_the_verdict() {
    let outcome = pellcheck(&["unit", "94"]);
    assert_eq!((outcome.code, outcome.stderr.as_str()), (0, ""));
    for part in [
        "d = 94 does not divide y",
        "period 16, N(ε) = 1",
        "y mod d = 70",
        "x = 2143295",
        "y = 221064",
    ] {
        assert!(outcome.stdout.contains(part), "{part}: {outcome:?}");
    }
}

#[test]
fn a_lone_backend_claims_no_comparison() {
    let args = ["unit", "46", "--backends", "schoolbook"];
    assert!(pellcheck(&args).stdout.contains("compared with nothing"));
    assert_eq!(
        pellcheck(&[&args[..], &["--format", "json"]].concat()).json()["values_compared"],
        0
    );
}

#[test]
#[cfg(any(feature = "num-bigint", feature = "ibig", feature = "rug"))]
fn the_report_says_when_schoolbook_only_checks() {
    let checked = pellcheck(&["unit", "117477414815"]).stdout;
    assert!(checked.contains("16,384 bits") && checked.contains("modulo 4 primes"), "{checked}");
    let redone = pellcheck(&["unit", "117477414815", "--redo-all"]).stdout;
    assert!(redone.contains("agreed exactly") && !redone.contains("modulo"), "{redone}");
}

#[test]
fn a_bad_d_is_a_usage_error() {
    for (d, cause) in [
        ("1", "below 2"),
        ("-46", "below 2"),
        ("49", "is a square"),
        ("4*46", "D = 184 is not squarefree: 2² divides it; `unit 46` treats the same field"),
        ("2^3*3^4*5*101^2", "`unit 10` treats the same field"),
        ("4.6", "decimal point"),
        (&"7".repeat(5_000), "pellcheck certify"),
    ] {
        let outcome = pellcheck(&["unit", d]);
        assert_eq!((outcome.code, outcome.stdout.as_str()), (2, ""));
        assert!(outcome.stderr.contains(cause) && outcome.stderr.len() < 400, "{outcome:?}");
    }
}

#[test]
fn a_unit_past_the_limit_is_refused_with_a_pointer_to_certify() {
    let outcome = pellcheck(&["unit", "1000000000000000003", "--redo-all"]);
    assert_eq!((outcome.code, outcome.stdout.as_str()), (2, ""));
    assert!(outcome.stderr.contains("more than 2,000,000 digits"), "{outcome:?}");
    assert!(outcome.stderr.contains("pellcheck certify 1000000000000000003"), "{outcome:?}");
}

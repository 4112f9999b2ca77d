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

#[test]
fn pell_gives_the_least_solution_of_norm_one() {
    // The fundamental units of 61 and 109 are halves of norm −1, and these are their sixth powers.
    for (d, x, y, claim) in [
        ("2", "3", "2", "divides"),
        ("5", "9", "4", "does-not-divide"),
        ("12", "7", "2", "does-not-divide"),
        ("21", "55", "12", "does-not-divide"),
        ("46", "24335", "3588", "divides"),
        ("61", "1766319049", "226153980", "does-not-divide"),
        ("109", "158070671986249", "15140424455100", "does-not-divide"),
        (
            "991",
            "379516400906811930638014896080",
            "12055735790331359447442538767",
            "does-not-divide",
        ),
        (
            "4729494",
            "109931986732829734979866232821433543901088049",
            "50549485234315033074477819735540408986340",
            "does-not-divide",
        ),
    ] {
        let report = pellcheck(&["unit", d, "--pell", "--format", "json"]).json();
        assert_eq!([&report["x"], &report["y"], &report["claim"]], [x, y, claim]);
        assert_eq!((&report["norm"], &report["pell"]), (&json!(1), &json!(true)));
        let text = pellcheck(&["unit", d, "--pell"]).stdout;
        assert!(text.contains(&format!("  x = {x}\n  y = {y}\n")), "{text}");
        assert_eq!(text.contains("d divides this y"), claim == "divides", "{text}");
        assert!(!text.contains("counterexample") && !text.contains("conjecture"), "{text}");
        assert_eq!(pellcheck(&["unit", d, "--pell", "--print", "y"]).stdout, y);
    }
}

/// The SHA-256 of x and of y in the JSON. The tests expect those of PARI/GP's `quadunit(4*d)`.
fn pell_digests(d: &str) -> [String; 2] {
    let report = pellcheck(&["unit", d, "--pell", "--format", "json"]).json();
    ["x", "y"].map(|key| format!("{:x}", Sha256::digest(report[key].as_str().unwrap())))
}

#[test]
fn a_long_solution_is_whole_in_json_and_named_in_text() {
    let x = "2b6461e5b48a5fac5a40d25ffde1836c057009822caa12e0a687302a8e656825";
    let y = "fda99023725b885b148d365c8630f39d5c55d32e952eed74b5ad448afb06a321";
    assert_eq!(pell_digests("1000099"), [x, y]);
    let text = pellcheck(&["unit", "1000099", "--pell"]).stdout;
    assert!(text.contains("too long to show; `--print x`") && text.len() < 1_000, "{text}");
}

#[test]
#[ignore = "slow without optimisation"]
fn pell_solves_the_equation_of_the_cattle_problem() {
    let x = "37d487491762fe38c387745732bfdc0b87c6dfceae2427abe6a626dbc8e56d85";
    let y = "54b4be9e00102ce3092b6d6385756d6b92302984f699fdc2338473935ca12fc1";
    assert_eq!(pell_digests("410286423278424"), [x, y]);
}

#[test]
fn pell_refuses_a_d_without_a_solution_or_past_a_limit() {
    for (d, cause) in [
        ("0", "D = 0 is below 2, but x² − Dy² = 1 needs a positive D that is no square"),
        ("1", "needs a positive D that is no square"),
        ("-61", "needs a positive D that is no square"),
        ("10^36", "is a square, 1000000000000000000², so x² − Dy² = 1 has no solution in positive"),
        ("10^37+1", "the continued fraction takes a D up to 10^37"),
        ("1000000000000000003", "the least solution has more than 2,000,000 digits"),
    ] {
        let outcome = pellcheck(&["unit", d, "--pell", "--redo-all"]);
        assert_eq!((outcome.code, outcome.stdout.as_str()), (2, ""));
        assert!(outcome.stderr.contains(cause), "{outcome:?}");
    }
    assert!(pellcheck(&["unit", "12"]).stderr.contains("`--pell` solves x² − Dy² = 1"));
}

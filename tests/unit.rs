//! `pellcheck unit`, as a user runs it.

mod common;
mod user;

use serde_json::{Value, json};
use sha2::{Digest, Sha256};
use user::tables::table;
use user::{assert_fields, assert_has, assert_lacks, report, rows, run};

fn digest(number: &Value) -> String {
    format!("{:x}", Sha256::digest(number.as_str().unwrap()))
}

/// Checks the rows of the table whose y has a number of digits in the range.
fn check_known_units(digits: std::ops::Range<u64>) -> usize {
    let mut known = rows("tests/data/known-units.tsv");
    known.retain(|[_, _, _, length, _, _]| digits.contains(&length.parse().unwrap()));
    for [d, norm, period, length, y_mod_d, digest_of_y] in &known {
        let report = report(&format!("unit {d} --print y"));
        let found = ["norm", "period", "digits_of_y"].map(|key| report[key].to_string());
        assert_eq!(found.each_ref(), [norm, period, length], "d = {d}");
        assert_fields(&report, json!({"y_mod_d": y_mod_d, "claim": "divides"}));
        assert_eq!(&digest(&report["y"]), digest_of_y, "d = {d}");
    }
    known.len()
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
        assert_eq!(run(&format!("unit {d} --print x")).stdout, x);
        assert_eq!(run(&format!("unit {d} --print y")).stdout, y);
    }
}

#[test]
fn the_report_gives_the_unit_and_the_verdict() {
    let text = run("unit 94").clean_output();
    assert_has(&text, &["d = 94 does not divide y", "period 16, N(ε) = 1", "y mod d = 70"]);
    assert_has(&text, &["x = 2143295", "y = 221064"]);
}

#[test]
fn a_lone_backend_claims_no_comparison() {
    let line = "unit 46 --backends schoolbook";
    assert_has(&run(line).stdout, &["compared with nothing"]);
    assert_eq!(report(line)["values_compared"], 0);
}

#[test]
#[cfg(any(feature = "num-bigint", feature = "ibig", feature = "rug"))]
fn the_report_says_when_schoolbook_only_checks() {
    let checked = run("unit 117477414815").stdout;
    assert!(checked.contains("16,384 bits") && checked.contains("modulo 4 primes"), "{checked}");
    let redone = run("unit 117477414815 --redo-all").stdout;
    assert!(redone.contains("agreed exactly") && !redone.contains("modulo"), "{redone}");
}

#[test]
fn a_bad_d_or_one_past_a_limit_is_refused_in_a_few_words() {
    let long = ("7".repeat(5_000), vec!["pellcheck certify".to_owned()]);
    for (arguments, parts) in table("unit-refusals").into_iter().chain([long]) {
        let outcome = run(&format!("unit {arguments}"));
        parts.iter().for_each(|part| outcome.assert_error(2, part));
        assert!(outcome.stderr.len() < 400, "{outcome:?}");
    }
}

#[test]
fn pell_gives_the_least_solution_of_norm_one() {
    for [d, x, y, claim] in table::<[String; 4]>("pell-solutions") {
        let line = format!("unit {d} --pell");
        let expected = json!({"x": x, "y": y, "claim": claim, "norm": 1, "pell": true});
        assert_fields(&report(&line), expected);
        let text = run(&line).stdout;
        assert_has(&text, &[format!("  x = {x}\n  y = {y}\n")]);
        assert_eq!(text.contains("d divides this y"), claim == "divides", "{text}");
        assert_lacks(&text, &["counterexample", "conjecture"]);
        assert_eq!(run(&format!("{line} --print y")).stdout, y);
    }
}

/// The SHA-256 of x and of y in the JSON. The tests expect those of PARI/GP's `quadunit(4*d)`.
fn pell_digests(d: &str) -> [String; 2] {
    let report = report(&format!("unit {d} --pell"));
    ["x", "y"].map(|key| digest(&report[key]))
}

#[test]
fn a_long_solution_is_whole_in_json_and_named_in_text() {
    let x = "2b6461e5b48a5fac5a40d25ffde1836c057009822caa12e0a687302a8e656825";
    let y = "fda99023725b885b148d365c8630f39d5c55d32e952eed74b5ad448afb06a321";
    assert_eq!(pell_digests("1000099"), [x, y]);
    let text = run("unit 1000099 --pell").stdout;
    assert!(text.contains("too long to show; `--print x`") && text.len() < 1_000, "{text}");
}

#[test]
#[ignore = "slow without optimisation"]
fn pell_solves_the_equation_of_the_cattle_problem() {
    let x = "37d487491762fe38c387745732bfdc0b87c6dfceae2427abe6a626dbc8e56d85";
    let y = "54b4be9e00102ce3092b6d6385756d6b92302984f699fdc2338473935ca12fc1";
    assert_eq!(pell_digests("410286423278424"), [x, y]);
}

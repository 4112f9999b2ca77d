//! Version 3 of the protocol, with an external program: refusals, spellings and sequences.

#![cfg(unix)]

mod common;
#[path = "data/stress/scratch.rs"]
mod scratch;

use std::process::Command;

use common::{pellcheck, pellcheck_with_input};
use scratch::{Scratch, adder, assert_says, findings, row};
use serde_json::{Value, json};

fn program(fault: &str) -> String {
    format!("python3 tests/data/stress/contract.py {fault}")
}

fn run(scratch: &Scratch, fault: &str, options: &str) -> Value {
    let options = format!("--cases 6000 --max-limbs 20 --format json {options}");
    scratch.stress(Some(&program(fault)), &options).json()
}

fn passes(test: &str) -> bool {
    Command::new("python3").args(["-c", test]).output().unwrap().status.success()
}

#[test]
#[ignore = "needs python3"]
fn a_right_program_passes_and_its_saved_cases_replay() {
    let scratch = Scratch::new();
    let report =
        run(&scratch, "none", &format!("--strict --save-cases {}", scratch.path("cases.jsonl")));
    assert_eq!(report["result"], "passed", "{report}");
    for check in ["zero-divisor", "bad-text", "empty-text", "bad-radix", "spelling", "sequence"] {
        assert!(report["backends"][0]["checks"][check]["cases"].as_u64() > Some(0), "{check}");
    }
    let replay =
        |fault| pellcheck(&["replay", &scratch.path("cases.jsonl"), "--external", &program(fault)]);
    assert_says(&replay("none"), 0, "passed");
    assert_says(&replay("stale"), 3, "mylib-div-reused-");
}

#[test]
#[ignore = "needs python3"]
fn each_fault_is_shrunk_saved_replayed_and_printed_as_a_test() {
    for (fault, operations, wanted) in [
        (
            "octal",
            "fromdec",
            json!({"symptom": "wrong", "check": "spelling", "request": "fromdec =011"}),
        ),
        (
            "underscore",
            "fromdec",
            json!({"symptom": "wrong", "check": "spelling", "request": "fromdec =1_1"}),
        ),
        (
            "empty",
            "fromdec",
            json!({"symptom": "accepted", "check": "empty-text", "request": "fromdec ="}),
        ),
        ("nan", "div", json!({"symptom": "accepted", "request": "div 0 0", "expected": "none"})),
        ("throws", "div", json!({"symptom": "error", "request": "div@checked 0 0"})),
        ("crash", "div", json!({"symptom": "crash", "check": "zero-divisor"})),
        (
            "stale",
            "div,add",
            json!({"symptom": "wrong", "check": "sequence", "request": "add $1 0"}),
        ),
        ("constant", "neg,not", json!({"symptom": "wrong", "earlier": ["neg 4"], "repeats": true})),
        ("rounding", "tof64", json!({"symptom": "wrong", "operation": "tof64"})),
    ] {
        let scratch = Scratch::new();
        let report = run(&scratch, fault, &format!("--ops {operations}"));
        let is_it = |finding: &&Value| {
            wanted.as_object().unwrap().iter().all(|(key, value)| finding[key] == *value)
        };
        let finding = report["findings"].as_array().unwrap().iter().find(is_it);
        let finding = finding.unwrap_or_else(|| panic!("{fault}: {}", report["findings"]));
        let (test, file) = (finding["test"].as_str().unwrap(), finding["file"].as_str().unwrap());
        let mended = test.replace(&format!("\"{fault}\"]"), "\"none\"]");
        assert!(!passes(test) && passes(&mended), "{test}");
        let replay = |fault| pellcheck(&["replay", file, "--external", &program(fault)]);
        assert_says(&replay(fault), 3, finding["signature"].as_str().unwrap());
        assert_says(&replay("none"), 0, "passed");
    }
}

#[test]
#[ignore = "needs python3"]
fn an_accepted_request_names_the_kind_to_leave_out() {
    let outcome =
        Scratch::new().stress(Some(&program("empty")), "--ops fromdec --cases 3000 --max-limbs 2");
    assert_says(&outcome, 3, "leave `empty-text` out of `refuses`");
}

#[test]
#[ignore = "needs python3"]
fn a_breakdown_outside_the_domain_costs_the_operation_nothing() {
    let report = run(&Scratch::new(), "hang", "--ops div --timeout 2");
    assert_eq!(findings(&report, "symptom"), ["hang"]);
    assert!(row(&report, "div")["stopped"].is_null() && report["cases"].as_u64() > Some(5000));
    assert_eq!(
        report["backends"][0]["gaps"]["stopped"][0],
        "zero-divisor (dropped after a hang in div)"
    );
}

#[test]
#[ignore = "needs python3"]
fn an_unreadable_answer_that_keeps_coming_hides_no_other_fault() {
    let report = run(&Scratch::new(), "blank", "--ops lowbits");
    let mut symptoms = findings(&report, "symptom");
    symptoms.sort();
    assert_eq!(symptoms, ["garbage", "wrong"]);
    assert!(row(&report, "lowbits")["stopped"].is_null());
}

#[test]
#[ignore = "needs python3"]
fn what_an_adapter_lacks_is_neither_a_finding_nor_a_pass() {
    let stress =
        |fault| Scratch::new().stress(Some(&program(fault)), "--cases 4000 --max-limbs 2 --strict");
    assert_says(&stress("stateless"), 2, "Never ran: the check `sequence`");
    assert_says(&stress("no-dollar"), 2, "it does not take `$1`");
    assert_says(&stress("no-decoding"), 2, "it does not decode a text");
}

#[test]
#[ignore = "needs python3"]
fn a_library_with_one_radix_is_still_tested_on_it() {
    let report = run(&Scratch::new(), "only-hex", "--ops fromradix");
    assert!(row(&report, "fromradix")["cases"].as_u64() > Some(20), "{report}");
}

#[test]
fn a_program_of_version_2_is_sent_nothing_new() {
    let scratch = Scratch::new();
    let script = format!(
        r#"read -r _; echo adder 1.0 pellcheck/2; read -r _; echo '{{"refuses": []}}'; exec {}"#,
        scratch.logging_adder("right")
    );
    let command = format!("sh {}", scratch.write("old.sh", script));
    let outcome = scratch
        .stress(Some(&command), "--ops add,divrem,fromdec,div,sqrt --cases 1500 --max-limbs 1");
    assert_says(&outcome, 0, "the key `refuses` is unknown");
    for request in scratch.read("requests").lines() {
        let is_old = ["add ", "divrem ", "fromdec "].iter().any(|start| request.starts_with(start));
        let divides_by_zero = request.starts_with("divrem") && request.ends_with(" 0");
        assert!(is_old && !divides_by_zero && !request.contains(['$', '=']), "{request}");
    }
}

#[test]
fn a_finding_of_version_3_is_read_strictly() {
    let replay = |keys: &str, library: &[&str]| {
        let finding = format!(r#"{{"format": "pellcheck-finding/1", "protocol": 3, {keys}}}"#);
        pellcheck_with_input(&[&["replay", "-"], library].concat(), finding.as_bytes())
    };
    let sequence = r#""earlier": ["divrem 64 7"], "request": "mul $1 $2""#;
    assert_says(&replay(sequence, &[]), 0, "divrem(100, 7), then mul($1 = 14, $2 = 2)");
    assert_says(&replay(r#""request": "fromdec =%2B12""#, &[]), 0, r#"fromdec("+12")"#);
    assert_says(
        &replay(r#""request": "div 1 0""#, &["--external", &adder("right")]),
        2,
        "unsupported",
    );
    for (keys, cause) in [
        (r#""request": "mul $1 2""#, "must be results of the request before"),
        (
            r#""earlier": ["add 1 2"], "request": "mul $2 2""#,
            "must be results of the request before",
        ),
        (r#""earlier": ["sub 1 1"], "request": "div 2 $1""#, "inside the domain"),
        (r#""earlier": "add 1 2", "request": "neg 1""#, "expected a sequence"),
        (r#""request": "shl 1 $1""#, "`$1` is not lower-case hexadecimal"),
        (r#""request": "fromdec =1%2C000""#, "people might differ"),
        (r#""request": "fromradix =1 25""#, "the radix must be from 2 to 36"),
        (r#""request": "root -8 3""#, "the radicand must not be negative"),
        (r#""request": "bigpow 2 3""#, "the base must be -1, 0 or 1"),
        (r#""request": "format 1 =%3C05d""#, "is not a format"),
    ] {
        assert_says(&replay(keys, &[]), 2, cause);
    }
}

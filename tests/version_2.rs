//! Version 2 of the protocol: declared ranges, call forms and the further operations.

#![cfg(unix)]

mod common;
#[path = "data/stress/scratch.rs"]
mod scratch;

use std::process::Command;

use common::{pellcheck, pellcheck_with_input};
use scratch::{Scratch, adder, assert_says, findings, flawed};
use serde_json::Value;

const PYTHON: &str = "python3 adapters/python_int.py";

/// The adder as a program of version 2 with that description. It logs its requests.
fn described(scratch: &Scratch, description: &str) -> String {
    let script = format!(
        "read -r hello; echo adder 1.0 pellcheck/2; read -r describe; echo '{description}'; exec {}",
        scratch.logging_adder("right")
    );
    format!("sh {}", scratch.write("described.sh", script))
}

fn rows(report: &Value) -> &[Value] {
    report["backends"][0]["operations"].as_array().unwrap()
}

#[test]
fn only_what_is_declared_is_sent() {
    let scratch = Scratch::new();
    let description = r#"{"bits": 20, "signed": false, "operations": ["add"], "forms": {"add": ["assign"]}, "hue": 1}"#;
    let outcome =
        scratch.stress(Some(&described(&scratch, description)), "--cases 400 --format json");
    assert_says(&outcome, 0, "warning: `describe`: the key `hue` is unknown");
    let report = outcome.json();
    assert_eq!((rows(&report).len(), &report["cases"]), (1, &400.into()));
    assert_eq!(report["backends"][0]["version"], "1.0");

    let requests = scratch.read("requests");
    let sum = |line: &str| {
        line.split(' ').skip(1).map(|n| u32::from_str_radix(n, 16).unwrap()).sum::<u32>()
    };
    assert_eq!(requests.lines().map(sum).max(), Some((1 << 20) - 1));
    for call in ["add ", "add@assign "] {
        assert_eq!(requests.lines().filter(|line| line.starts_with(call)).count(), 400);
    }
}

#[test]
fn a_bad_description_or_an_empty_range_is_bad_input() {
    let scratch = Scratch::new();
    let outcome = scratch.stress(Some(&described(&scratch, r#"{"bits": -1}"#)), "");
    assert_says(&outcome, 2, "`describe`: `bits` must be a whole number");
    let outcome = scratch.stress(
        Some(&described(&scratch, r#"{"signed": false}"#)),
        "--ops not --cases 10 --max-limbs 2",
    );
    assert_says(&outcome, 2, "nothing was tested");
}

#[test]
fn replay_needs_the_form_and_the_width_of_a_finding() {
    let replay = |keys: &str| {
        let finding = format!(r#"{{"format": "pellcheck-finding/1", {keys}}}"#);
        pellcheck_with_input(&["replay", "-", "--external", &adder("right")], finding.as_bytes())
    };
    assert_says(&replay(r#""request": "add@assign 1 2""#), 2, "adder 1.0: unsupported");
    for (keys, cause) in [
        (r#""request": "wadd 1 2""#, "wadd needs a width"),
        (r#""request": "wadd 1 2", "bits": 0"#, "`bits` must be from 1"),
        (r#""request": "wshl 1 8", "bits": 8"#, "must be below the width"),
        (r#""request": "add@ 1 2""#, "no name for a call form"),
        (r#""request": "sqrtmod 2 f""#, "must be an odd prime"),
        (r#""request": "divexact 7 2""#, "must divide the dividend"),
        (r#""request": "fromradix 9 8""#, "`9` is not a plain number in that radix"),
        (r#""request": "fromradix 1 25""#, "the radix must be from 2 to 36"),
        (r#""request": "frombytes abc""#, "`abc` is not whole bytes"),
        (r#""request": "fromf64 7ff0000000000000""#, "a finite double"),
        (r#""request": "narrow 1 7 0""#, "the width must be 8, 16"),
    ] {
        assert_says(&replay(keys), 2, cause);
    }
}

#[test]
#[ignore = "needs python3"]
fn the_judge_agrees_with_python_on_every_operation() {
    for (range, count) in
        [("", 60), ("--bits 256 --unsigned", 69), ("--bits 131", 69), ("--bits 7", 69)]
    {
        let options = "--cases 30000 --max-limbs 40 --format json";
        let outcome = Scratch::new().stress(Some(&format!("{PYTHON} {range}")), options);
        let report = outcome.json();
        assert_eq!(
            (outcome.code, rows(&report).len()),
            (0, count),
            "{range}: {}",
            report["findings"]
        );
        for row in rows(&report) {
            // To Python, a radix of 0 means that a prefix gives it.
            let has_own_radix_0 = row["operation"] == "fromradix";
            let has_no_case = range.ends_with("unsigned") && row["operation"] == "not";
            let is_too_narrow =
                range.ends_with('7') && row["operation"] == "narrow" && row["cases"] == 0;
            assert!(
                (row["unsupported"] == 0 || has_own_radix_0)
                    && (row["cases"] != 0 || has_no_case || is_too_narrow),
                "{range}: {row}"
            );
        }
    }
}

fn passes(test: &str) -> bool {
    Command::new("python3").args(["-c", test]).output().unwrap().status.success()
}

#[test]
#[ignore = "needs python3"]
fn a_subtle_fault_in_each_further_operation_is_caught() {
    let scratch = Scratch::new();
    let report =
        scratch.stress(Some(&flawed("subtle --bits 131")), "--cases 200000 --format json").json();
    let mut caught = findings(&report, "operation");
    let mut further =
        Vec::from_iter(rows(&report)[24..].iter().map(|row| row["operation"].as_str().unwrap()));
    caught.sort();
    further.sort();
    assert_eq!(caught, further);
    for test in findings(&report, "test") {
        assert!(!passes(&test) && passes(&test.replace("\"subtle\"", "\"none\"")), "{test}");
    }
    let replay =
        |modes| pellcheck(&["replay", &scratch.path("findings"), "--external", &flawed(modes)]);
    assert_eq!(replay("subtle --bits 131").stdout.matches(": failed").count(), further.len());
    assert_says(&replay("none --bits 131"), 0, "passed");
    assert_says(&replay("none --bits 256"), 2, "unsupported");
}

#[test]
#[ignore = "needs python3"]
fn a_finding_names_its_form() {
    let scratch = Scratch::new();
    let report = scratch
        .stress(Some(&flawed("form")), "--ops divfloor --cases 2000 --max-limbs 160 --format json")
        .json();
    assert_eq!(
        [findings(&report, "request"), findings(&report, "call")],
        [["divfloor@apart -1 1"], ["apart"]]
    );
    let replay =
        |modes| pellcheck(&["replay", &scratch.path("findings"), "--external", &flawed(modes)]);
    assert_says(&replay("form"), 3, "call      apart");
    assert_says(&replay("none"), 0, "passed");
}

#[test]
#[ignore = "needs python3"]
fn the_adapter_in_the_manual_is_short_and_passes() {
    let manual = include_str!("../docs/outside-libraries.md");
    let adapter = manual.split("```python\n").nth(1).unwrap().split("```").next().unwrap();
    assert!(adapter.lines().count() < 40);
    let scratch = Scratch::new();
    let command = format!("python3 {}", scratch.write("mylib.py", adapter));
    let report = scratch.stress(Some(&command), "--cases 5000 --format json").json();
    assert_eq!((&report["result"], rows(&report).len()), (&"passed".into(), 4));
    assert!(report["cases"].as_u64().unwrap() > 5000 * 95 / 100, "too many were declined");
}

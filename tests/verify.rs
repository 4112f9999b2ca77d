//! `pellcheck verify`, as its users run it.

mod common;

use std::fs;

use common::{pellcheck, pellcheck_with_input};
use serde_json::json;
use sha2::{Digest, Sha256};

const SMALL: &str = "tests/cases/d46.yaml";
const FORGED: &str = "tests/cases/forged-norm-prime-left-out.yaml";

#[test]
fn every_case_gives_its_exit_code_and_step() {
    let table = fs::read_to_string("tests/cases/expected.tsv").unwrap();
    for line in table.lines().skip(1) {
        let [file, code, end] = line.split('\t').collect::<Vec<_>>()[..] else { panic!("{line}") };
        let outcome = pellcheck(&["verify", "--format", "json", &format!("tests/cases/{file}")]);
        let report = outcome.json();
        assert_eq!(outcome.code.to_string(), code, "{file}");
        assert_eq!(report[if code == "0" { "result" } else { "step" }], end, "{file}");
    }
}

#[test]
fn with_no_argument_it_proves_both_counterexamples() {
    let outcome = pellcheck(&["verify", "--format", "json"]);
    let [mordell, aac] = &outcome.json_lines()[..] else { panic!("{outcome:?}") };
    let summary = |report: &serde_json::Value| {
        json!([report["result"], report["d"], report["claim"], report["refutes"]])
    };
    assert_eq!(summary(mordell), json!(["proved", "39028039587479", "divides", "mordell"]));
    assert_eq!(summary(aac), json!(["proved", "331914313984493", "divides", "aac"]));
    assert_eq!(
        mordell["sha256"],
        format!("{:x}", Sha256::digest(fs::read("certificates/mordell.yaml").unwrap()))
    );
    assert_eq!((outcome.code, outcome.stderr.as_str()), (0, ""));
}

#[test]
#[cfg(all(feature = "num-bigint", feature = "ibig", feature = "rug"))]
fn the_report_names_the_theorem_the_steps_and_the_true_versions() {
    let text = pellcheck(&["verify", "mordell"]).stdout;
    let compared = pellcheck(&["verify", "mordell", "--format", "json"]).json()["values_compared"]
        .as_u64()
        .unwrap();
    let count = format!(
        "All 4 backends agreed on each of {},{:03} values",
        compared / 1000,
        compared % 1000
    );
    for part in [
        "PROVED",
        "is prime and divides y",
        "Mordell's",
        "5. not-a-power",
        &count,
        "(GMP 6.",
        "SHA-256",
    ] {
        assert!(text.contains(part), "no `{part}` in {text}");
    }
    let (manifest, version) =
        (fs::read_to_string("Cargo.toml").unwrap(), pellcheck(&["--version"]).stdout);
    for library in ["num-bigint", "ibig", "rug"] {
        let pin = manifest.split(&format!("\n{library} = {{ version = \"=")).nth(1).unwrap();
        let identity = format!("{library} {}", pin.split('"').next().unwrap());
        assert!(text.contains(&identity) && version.contains(&identity), "{identity}");
    }
}

#[test]
fn one_backend_is_no_cross_check_even_if_named_twice() {
    let arguments = ["verify", SMALL, "--backends", "schoolbook,Schoolbook"];
    let text = pellcheck(&arguments).stdout;
    assert!(
        text.contains("compared with nothing")
            && !text.contains("agreed")
            && !text.contains("cross"),
        "{text}"
    );
    let report = pellcheck(&[&arguments[..], &["--format", "json"]].concat()).json();
    assert_eq!(report["values_compared"], 0);
    assert_eq!(
        report["backends"],
        json!([{"name": "schoolbook", "version": env!("CARGO_PKG_VERSION")}])
    );
}

#[test]
fn a_rejection_names_the_step_the_row_and_the_values() {
    let forged = "format: pellcheck/1\nd: 2\nclaim: divides\nunit:\n- {a: 1, b: 1, e: 1}\n- {a: 3, b: 1, e: 1}\n";
    let outcome = pellcheck_with_input(&["verify", "-"], forged.as_bytes());
    let expected = "REJECTED  standard input\n  step unit, row 2: the listed primes leave 7 of the norm 7\n  6 | - {a: 3, b: 1, e: 1}\n    |   ^\n";
    assert!(outcome.stdout.starts_with(expected), "{}", outcome.stdout);
    assert!(!outcome.stdout.to_lowercase().contains("proved"));
    let report =
        pellcheck_with_input(&["verify", "-", "--format", "json"], forged.as_bytes()).json();
    assert_eq!(
        json!([outcome.code, report["result"], report["row"], report["line"]]),
        json!([1, "rejected", 2, 6])
    );
}

#[test]
fn malformed_input_names_the_file_the_line_and_the_cause() {
    let outcome = pellcheck_with_input(&["verify", "-"], b"format: pellcheck/1\nd: 3.9e13\n");
    let expected = "error: standard input: line 2, column 4: in `d`: `3.9e13` is in scientific notation and may have lost digits; write every digit\n  2 | d: 3.9e13\n    |    ^\n";
    assert_eq!((outcome.code, outcome.stdout.as_str(), outcome.stderr.as_str()), (2, "", expected));
}

#[test]
fn several_inputs_give_a_line_each_and_the_highest_code() {
    let outcome = pellcheck(&["verify", "--format", "json", FORGED, "mordel", SMALL]);
    let results: Vec<_> =
        outcome.json_lines().iter().map(|report| report["result"].clone()).collect();
    assert_eq!(
        (outcome.code, results),
        (2, vec![json!("rejected"), json!("malformed"), json!("proved")])
    );
    assert!(outcome.stderr.contains("did you mean the built-in `mordell`?"), "{outcome:?}");
    assert_eq!(pellcheck(&["verify", FORGED, SMALL]).code, 1);
}

#[test]
fn the_trace_has_every_operation_and_labelled_value() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("trace.tsv");
    let report =
        pellcheck(&["verify", "mordell", "--format", "json", "--trace", path.to_str().unwrap()])
            .json();
    let trace = fs::read_to_string(&path).unwrap();
    assert!(
        trace.contains(
            "primes, entry 1\top\tmul(34359738368, 34359738368) = 1180591620717411303424\n"
        )
    );
    assert!(trace.contains("order\timage\tp=39028039587479 x=34038147456710 y=0\n"));
    assert!(trace.ends_with("# proved\n"));
    let values = trace.matches("\top\t").count() + trace.matches("\top\tdiv_mod").count();
    assert!(report["values_compared"] == values || report["backends"][1].is_null());
}

#[test]
fn the_bound_on_work_can_be_set() {
    let outcome = pellcheck(&["verify", "mordell", "--max-work", "1"]);
    assert!(outcome.code == 2 && outcome.stderr.contains("past the limit of 1;"), "{outcome:?}");
    let enough = outcome.stderr.split("--max-work ").nth(1).unwrap().split('`').next().unwrap();
    assert_eq!(pellcheck(&["verify", "mordell", "--max-work", enough]).code, 0);
}

#[test]
fn thorough_adds_the_continued_fraction() {
    let report =
        pellcheck(&["verify", "tests/cases/d209991.yaml", "--thorough", "--format", "json"]).json();
    assert_eq!(
        report["thorough"],
        json!({"period": 186, "norm": 1, "digits_of_y": 93, "y_mod_d": "0"})
    );
    assert!(
        pellcheck(&["verify", SMALL, "--thorough"])
            .stdout
            .contains("The continued fraction agrees")
    );
    assert_eq!(pellcheck(&["verify", FORGED, "--thorough"]).code, 1);
}

#[test]
fn thorough_is_never_skipped_in_silence() {
    let outcome = pellcheck(&[
        "verify",
        "tests/cases/d72368308406157965.yaml",
        "--thorough",
        "--backends",
        "schoolbook",
    ]);
    assert!(
        outcome.code == 2 && outcome.stderr.contains("`--thorough` is past its reach"),
        "{outcome:?}"
    );
    assert_eq!(outcome.stdout, "");
}

//! `pellcheck verify`, as its users run it.

mod common;
mod user;

use serde_json::json;
use sha2::{Digest, Sha256};
use user::{Folder, assert_fields, assert_has, assert_lacks, feed, read, report, rows, run};

const SMALL: &str = "tests/cases/d46.yaml";
const FORGED: &str = "tests/cases/forged-norm-prime-left-out.yaml";

#[test]
fn every_case_gives_its_exit_code_and_step() {
    for [file, code, end] in rows("tests/cases/expected.tsv") {
        let outcome = run(&format!("verify --format json tests/cases/{file}"));
        let report = outcome.json();
        assert_eq!(outcome.code.to_string(), code, "{file}");
        assert_eq!(report[if code == "0" { "result" } else { "step" }], end, "{file}");
    }
}

#[test]
fn with_no_argument_it_proves_both_counterexamples() {
    let outcome = run("verify --format json");
    let [mordell, aac] = &outcome.json_lines()[..] else { panic!("{outcome:?}") };
    let summary = |report: &serde_json::Value| {
        json!([report["result"], report["d"], report["claim"], report["refutes"]])
    };
    assert_eq!(summary(mordell), json!(["proved", "39028039587479", "divides", "mordell"]));
    assert_eq!(summary(aac), json!(["proved", "331914313984493", "divides", "aac"]));
    let digest = Sha256::digest(read("certificates/mordell.yaml"));
    assert_eq!(mordell["sha256"], format!("{digest:x}"));
    assert_eq!((outcome.code, outcome.stderr.as_str()), (0, ""));
}

#[test]
#[cfg(all(feature = "num-bigint", feature = "ibig", feature = "rug"))]
fn the_report_names_the_theorem_the_steps_and_the_true_versions() {
    let text = run("verify mordell").stdout;
    let compared = report("verify mordell")["values_compared"].as_u64().unwrap();
    let (thousands, rest) = (compared / 1000, compared % 1000);
    let count = format!("All 4 backends agreed on each of {thousands},{rest:03} values");
    assert_has(&text, &["PROVED", "is prime and divides y", "Mordell's", "5. not-a-power"]);
    assert_has(&text, &[&count, "(GMP 6.", "SHA-256"]);
    let (manifest, version) = (read("Cargo.toml"), run("--version").stdout);
    for library in ["num-bigint", "ibig", "rug"] {
        let pin = manifest.split(&format!("\n{library} = {{ version = \"=")).nth(1).unwrap();
        let identity = format!("{library} {}", pin.split('"').next().unwrap());
        assert!(text.contains(&identity) && version.contains(&identity), "{identity}");
    }
}

#[test]
fn one_backend_is_no_cross_check_even_if_named_twice() {
    let line = format!("verify {SMALL} --backends schoolbook,Schoolbook");
    let text = run(&line).stdout;
    assert_has(&text, &["compared with nothing"]);
    assert_lacks(&text, &["agreed", "cross"]);
    let backend = json!({"name": "schoolbook", "version": env!("CARGO_PKG_VERSION")});
    assert_fields(&report(&line), json!({"values_compared": 0, "backends": [backend]}));
}

#[test]
fn a_rejection_names_the_step_the_row_and_the_values() {
    let forged = "format: pellcheck/1\nd: 2\nclaim: divides\nunit:\n- {a: 1, b: 1, e: 1}\n- {a: 3, b: 1, e: 1}\n";
    let outcome = feed("verify -", forged);
    let expected = "REJECTED  standard input\n  step unit, row 2: the listed primes leave 7 of the norm 7\n  6 | - {a: 3, b: 1, e: 1}\n    |   ^\n";
    assert!(outcome.stdout.starts_with(expected), "{}", outcome.stdout);
    assert!(!outcome.stdout.to_lowercase().contains("proved"));
    let report = feed("verify - --format json", forged).json();
    assert_eq!(outcome.code, 1);
    assert_fields(&report, json!({"result": "rejected", "row": 2, "line": 6}));
}

#[test]
fn malformed_input_names_the_file_the_line_and_the_cause() {
    let outcome = feed("verify -", "format: pellcheck/1\nd: 3.9e13\n");
    let expected = "error: standard input: line 2, column 4: in `d`: `3.9e13` is in scientific notation and may have lost digits; write every digit\n  2 | d: 3.9e13\n    |    ^\n";
    assert_eq!((outcome.code, outcome.stdout.as_str(), outcome.stderr.as_str()), (2, "", expected));
}

#[test]
fn several_inputs_give_a_line_each_and_the_highest_code() {
    let outcome = run(&format!("verify --format json {FORGED} mordel {SMALL}"));
    let results = Vec::from_iter(outcome.json_lines().iter().map(|it| it["result"].clone()));
    assert_eq!(results, ["rejected", "malformed", "proved"]);
    assert_eq!(outcome.code, 2);
    assert!(outcome.stderr.contains("did you mean the built-in `mordell`?"), "{outcome:?}");
    assert_eq!(run(&format!("verify {FORGED} {SMALL}")).code, 1);
}

#[test]
fn the_trace_has_every_operation_and_labelled_value() {
    let folder = Folder::new();
    let report = folder.run("verify mordell --format json --trace trace.tsv").json();
    let trace = folder.read("trace.tsv");
    let product = "primes, entry 1\top\tmul(34359738368, 34359738368) = 1180591620717411303424\n";
    assert_has(&trace, &[product, "order\timage\tp=39028039587479 x=34038147456710 y=0\n"]);
    assert!(trace.ends_with("# proved\n"));
    let values = trace.matches("\top\t").count() + trace.matches("\top\tdiv_mod").count();
    assert!(report["values_compared"] == values || report["backends"][1].is_null());
}

#[test]
fn the_bound_on_work_can_be_set() {
    let outcome = run("verify mordell --max-work 1");
    assert!(outcome.code == 2 && outcome.stderr.contains("past the limit of 1;"), "{outcome:?}");
    let enough = outcome.stderr.split("--max-work ").nth(1).unwrap().split('`').next().unwrap();
    assert_eq!(run(&format!("verify mordell --max-work {enough}")).code, 0);
}

#[test]
fn thorough_adds_the_continued_fraction() {
    let expected = json!({"period": 186, "norm": 1, "digits_of_y": 93, "y_mod_d": "0"});
    assert_eq!(report("verify tests/cases/d209991.yaml --thorough")["thorough"], expected);
    run(&format!("verify {SMALL} --thorough"))
        .assert_printed(0, &["The continued fraction agrees"]);
    assert_eq!(run(&format!("verify {FORGED} --thorough")).code, 1);
}

#[test]
fn thorough_is_never_skipped_in_silence() {
    let line = "verify tests/cases/d72368308406157965.yaml --thorough --backends schoolbook";
    run(line).assert_error(2, "`--thorough` is past its reach");
}

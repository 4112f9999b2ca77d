//! `pellcheck vectors`.

use std::fs;

use crate::assert_says;
use crate::common::{Outcome, pellcheck, pellcheck_with_input};
use serde_json::Value;

const SAMPLE: &str = "tests/data/stress/vectors.txt";

fn run(text: &str, options: &[&str]) -> Outcome {
    pellcheck_with_input(&[&["vectors", "-"], options].concat(), text.as_bytes())
}

#[track_caller]
fn assert_all_pass(report: &Value) -> u64 {
    assert_eq!(report["result"], "passed", "{report}");
    for backend in report["backends"].as_array().unwrap() {
        assert_eq!(backend["passed"], report["stanzas"], "{report}");
    }
    report["stanzas"].as_u64().unwrap()
}

#[test]
fn every_kind_passes_on_every_backend_however_the_file_was_saved() {
    let text = fs::read_to_string(SAMPLE).unwrap();
    let windows = format!("\u{feff}{}", text.trim_end().replace('\n', " \r\n").replace(" = ", "="));
    for text in [text, windows] {
        assert_eq!(assert_all_pass(&run(&text, &["--format", "json"]).json()), 19);
    }
}

#[test]
#[ignore = "needs ../shared/vectors/boringssl"]
fn boringssl_passes_on_every_backend() {
    let paths =
        fs::read_dir("../shared/vectors/boringssl").unwrap().map(|entry| entry.unwrap().path());
    let files = paths
        .map(|path| path.to_str().unwrap().to_owned())
        .filter(|path| path.ends_with("_tests.txt"));
    let outcome = pellcheck(&Vec::from_iter(
        ["vectors".into(), "--format=json".into()].into_iter().chain(files),
    ));
    assert_eq!(outcome.json_lines().iter().map(assert_all_pass).sum::<u64>(), 2827);
    assert_eq!(outcome.code, 0);
}

#[test]
fn a_false_stanza_of_any_kind_is_blamed_on_the_file() {
    let text = fs::read_to_string(SAMPLE).unwrap();
    // Another digit in each A; stanzas that have none are changed in their own way.
    let spoil = |line: &str| match line.split_once(" = ") {
        Some(("A" | "a", value)) => format!("A = {value}1\n"),
        Some(("NotModSquare", _)) => "NotModSquare = 4\n".into(),
        Some(("Result", "Composite")) => "Result = PossiblyPrime\n".into(),
        Some(("Result", _)) => "Result = Composite\n".into(),
        _ => format!("{line}\n"),
    };
    let outcome = run(&text.lines().map(spoil).collect::<String>(), &["--format", "json"]);
    assert_eq!(outcome.code, 1);
    for backend in outcome.json()["backends"].as_array().unwrap() {
        assert_eq!([&backend["contradicted"], &backend["failed"]], [19, 0], "{backend}");
    }
}

#[test]
fn a_bad_file_is_refused_with_its_line_and_cause() {
    let costly = format!("ModExp = 0\nA = 2\nE = {0}\nM = {0}\n\n", "f".repeat(2000)).repeat(12);
    for (text, message) in [
        ("Square = 4\nA = 2\n\nProdcut = 7\nA = 2\nB = 3", "line 4 (unknown kind `Prodcut`)"),
        ("# nothing\n", "the file has no stanza"),
        ("Sum = 3\nA = 1\nB 2", "line 3, column 1: expected `Key = value`, not `B 2`"),
        ("Sum = 3\nA = 1\nB = 2g", "line 3, column 5: B must be a hexadecimal number, not `2g`"),
        ("Sum = 3\nA =\nB = 2", "line 2, column 4: A must be a hexadecimal number"),
        ("\nSum = 3\nA = 1", "line 2, column 1: this Sum stanza has no B"),
        ("A = 1\nB = 2", "the stanza has operands and no result"),
        ("Sum = 3\nA = 1\nB = 2\nsum = 3", "line 4, column 1: sum is already on line 1"),
        ("Sum = 3\nA = 1\nB = 2\nProduct = 2", "has the keys Sum, A, B, and no Product"),
        ("Quotient = 0\nRemainder = 0\nA = 1\nB = 0", "the divisor must not be 0"),
        ("NotModSquare = 1\nP = -7", "the modulus must be positive"),
        ("Result = Prime\nW = 7\nB = 2", "Result must be PossiblyPrime or Composite"),
        ("Result = Composite\nW = 8\nB = 2", "W must be odd"),
        ("LShift = 0\nA = 1\nN = -1", "the shift count must not be negative"),
        ("LShift = 0\nA = 1\nN = ffffffffff", "past the limit of 4,194,304 bits"),
        ("Exp = 0\nA = 3\nE = 10000000000000000000000000000000000", "past the limit"),
        (&costly, "ask for too much work"),
    ] {
        assert_says(&run(text, &[]), 2, message);
    }
}

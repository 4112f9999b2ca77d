//! The loops for JavaScript, Python, Java, Go, C and C++, each under a mock library with planted faults.

use std::fs::{self, File};
use std::process::Command;

use crate::common::finish;
use crate::{Scratch, build, findings};

const OPTIONS: &str = "--cases 3000 --max-limbs 2 --format json";

/// A fault that every mock has, and the symptom of its finding.
const FAULTS: [(&str, &str); 7] = [
    ("changed", "changed"),
    ("unnormalised", "unnormalised"),
    ("blank", "unnormalised"),
    ("hash", "inconsistent"),
    ("order", "inconsistent"),
    ("reused", "wrong"),
    ("accepted", "accepted"),
];

/// Requests to a mock with no fault, and its answers.
const CONVERSATION: [(&str, &str); 9] = [
    ("hello", "mock 1.0 pellcheck/3"),
    ("add $1 1", "unsupported"),
    ("div 64 7", "e"),
    ("add@assign $1 $1", "1c"),
    ("add $2 1", "unsupported"),
    ("add $1 1", "unsupported"),
    ("add 2 3", "5"),
    ("cmp $1 6", "-1"),
    ("add $1 1", "unsupported"),
];

fn answers(mock: &str, fault: &str, requests: &[&str]) -> Vec<String> {
    let scratch = Scratch::new();
    let input = File::open(scratch.write("requests", requests.join("\n") + "\n")).unwrap();
    let script = format!("{mock} {fault}");
    let mut command = Command::new("sh");
    command.current_dir(env!("CARGO_MANIFEST_DIR")).args(["-c", script.as_str()]).stdin(input);
    finish(&mut command).stdout.lines().map(String::from).collect()
}

fn assert_passes(mock: &str, fault: &str) {
    let outcome = Scratch::new().stress(Some(&format!("{mock} {fault}")), OPTIONS);
    assert_eq!(outcome.code, 0, "{fault}: {outcome:#?}");
}

/// Whether a printed test passes on the mock with that fault. No loop is within its reach.
fn passes(mock: &str, test: &str, fault: &str) -> bool {
    let scratch = Scratch::new();
    fs::create_dir_all(scratch.path("a/b/c")).unwrap();
    let (file, script) = match mock.split(' ').next().unwrap() {
        "node" => ("test.mjs", "node test.mjs $0"),
        "python3" => ("test.py", "python3 -I test.py $0"),
        _ if test.contains("std::") => ("test.cpp", "c++ test.cpp && ./a.out"),
        _ => ("test.c", "cc test.c && ./a.out $0"),
    };
    scratch.write(&format!("a/b/c/{file}"), test);
    let outcome =
        finish(Command::new("sh").args(["-c", script, fault]).current_dir(scratch.path("a/b/c")));
    let is_refuted =
        ["it gave", "AssertionError"].iter().any(|it| format!("{outcome:?}").contains(it));
    assert!(outcome.code == 0 || is_refuted, "{test}\n{outcome:#?}");
    outcome.code == 0
}

fn assert_caught(mock: &str, fault: &str, symptom: &str) {
    let report = Scratch::new().stress(Some(&format!("{mock} {fault}")), OPTIONS).json();
    let mut symptoms = findings(&report, "symptom");
    symptoms.dedup();
    assert_eq!(symptoms, [symptom], "{fault}: {}", report["findings"]);
    for test in findings(&report, "test") {
        assert!(test.contains("It gives: ") && test.contains("Right is: "), "{test}");
        if mock.starts_with("java") || mock.ends_with("go-mock") {
            assert!(test.contains("In hexadecimal: "), "{test}");
        } else {
            assert!(!passes(mock, &test, fault) && passes(mock, &test, "none"), "{test}");
        }
    }
}

fn check_contract(mock: &str) {
    assert_eq!(
        answers(mock, "none", &CONVERSATION.map(|(request, _)| request)),
        CONVERSATION.map(|(_, answer)| answer)
    );
    let timed = ["time 12c add 2 3", "time 12c add@assign 2 3", "time 1 div 1 0", "time 1 mul 1 1"];
    let lines = answers(mock, "none", &timed);
    assert!(lines[..2].iter().all(|line| u64::from_str_radix(line, 16).is_ok()), "{lines:?}");
    assert_eq!(lines[2..], ["unsupported"; 2]);
    assert_passes(mock, "none");
    for (fault, symptom) in FAULTS {
        assert_caught(mock, fault, symptom);
    }
}

fn check_opt_out(mock: &str) {
    let lines = answers(mock, "opt-out", &["hello", "add 2 3"]);
    assert_eq!(lines, ["mock 1.0 pellcheck/2", "5"]);
    assert_passes(mock, "opt-out");
}

fn check_field(command: &str) {
    let report = Scratch::new().stress(Some(command), OPTIONS).json();
    assert_eq!(findings(&report, "case"), ["inv(0) modulo 65521"], "{report}");
}

#[test]
#[ignore = "needs node"]
fn the_javascript_loop_catches_each_fault() {
    check_field("node tests/data/loops/field.mjs");
    let mock = "node tests/data/loops/mock.mjs";
    check_contract(mock);
    check_opt_out(mock);
}

#[test]
#[ignore = "needs python3"]
fn the_python_loop_catches_each_fault() {
    let mock = "python3 tests/data/loops/mock.py";
    check_contract(mock);
    assert_caught(mock, "mixed", "wrong");
}

#[test]
#[ignore = "needs javac"]
fn the_java_loop_catches_each_fault() {
    let scratch = Scratch::new();
    let classes = scratch.path("classes");
    let sources = ["tests/data/loops/Mock.java", "tests/data/loops/Field.java"];
    build("javac", &["-d", &classes, "adapters/java/Library.java", sources[0], sources[1]]);
    check_field(&format!("java -XX:TieredStopAtLevel=1 -cp {classes} Field"));
    let mock = format!("java -XX:TieredStopAtLevel=1 -cp {classes} Mock");
    check_contract(&mock);
    check_opt_out(&mock);
}

#[test]
#[ignore = "needs cc"]
fn the_c_loop_catches_each_fault() {
    let scratch = Scratch::new();
    let mock = scratch.path("mock");
    build("cc", &["-Iadapters/c", "-o", &mock, "adapters/c/serve.c", "tests/data/loops/field.c"]);
    check_field(&mock);
    build("cc", &["-Iadapters/c", "-o", &mock, "adapters/c/serve.c", "tests/data/loops/mock.c"]);
    check_contract(&mock);
    check_opt_out(&mock);
    assert_eq!(
        answers(&mock, "own-numbers", &["hello", "add 2 3", "add $1 1"]),
        ["mock 1.0 pellcheck/3", "5", "unsupported"]
    );
    assert_passes(&mock, "own-numbers");
    // Answers that are still in the loop's buffer come out, however it ends.
    assert_eq!(answers(&mock, "killed", &["add 1 1", "add 1 2", "add 2 3", "add 3 3"]), ["2", "3"]);
}

#[test]
#[ignore = "needs c++"]
fn the_c_loop_turns_exceptions_into_errors() {
    let scratch = Scratch::new();
    let (mock, object) = (scratch.path("mock"), scratch.path("serve.o"));
    for language in ["c", "c++"] {
        build("cc", &["-x", language, "-c", "-o", &object, "adapters/c/serve.c"]);
        build("c++", &["-Iadapters/c", "-o", &mock, &object, "tests/data/loops/mock.cpp"]);
        let lines = answers(&mock, "", &["div 7 0", "add fe 1", "add z 1", "add 2 3", "describe"]);
        assert_eq!(lines[..2], ["error no divisor", "error an exception"]);
        assert!(lines[2].starts_with("error stoll") && lines[3] == "5", "{lines:?}");
        let declared = [r#""bits":16"#, r#""signed":false"#, r#""reuses":false"#];
        assert!(declared.iter().all(|key| lines[4].contains(key)), "{}", lines[4]);
    }
    let outcome = scratch.stress(Some(&mock), &format!("{OPTIONS} --ops div,wadd"));
    assert_eq!(outcome.code, 0, "{outcome:#?}");
    let report = scratch.stress(Some(&mock), &format!("{OPTIONS} --ops add")).json();
    let test = &findings(&report, "test")[0];
    assert!(!test.contains("wadd") && !passes(&mock, test, ""), "{test}");
    assert!(passes(&mock, &test.replace("throw 7", "a + b"), ""), "{test}");
}

#[test]
#[ignore = "needs go"]
fn the_go_loop_catches_each_fault() {
    let scratch = Scratch::new();
    let copy =
        |path: &str| scratch.write(path.rsplit('/').next().unwrap(), fs::read(path).unwrap());
    let (mock, sources) =
        (scratch.path("go-mock"), ["adapters/go/serve.go", "tests/data/loops/mock.go"]);
    build("go", &["build", "-o", &mock, &copy(sources[0]), &copy("tests/data/loops/field.go")]);
    check_field(&mock);
    build("go", &["build", "-o", &mock, &copy(sources[0]), &copy(sources[1])]);
    check_contract(&mock);
    check_opt_out(&mock);
}

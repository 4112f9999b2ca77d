//! Outside programs: every way to misbehave, and the adapters that are shipped.

#![cfg(unix)]

mod common;
#[path = "data/stress/scratch.rs"]
mod scratch;

use std::process::{Command, Stdio};
use std::thread::sleep;
use std::time::Duration;

use common::pellcheck;
use nix::sys::signal::{Signal, kill};
use nix::unistd::Pid;
use scratch::{Scratch, adder, assert_says};
use serde_json::{Value, json};

const PYTHON: &str = "python3 adapters/python_int.py";
const NODE: &str = "node adapters/node_bigint.mjs";

fn eventually(condition: impl Fn() -> bool) -> bool {
    (0..1000).any(|_| {
        sleep(Duration::from_millis(10));
        condition()
    })
}

#[track_caller]
fn assert_none_left(scratch: &Scratch) {
    // A process that is dead, and that nobody has waited for, still has an id.
    let is_running = |id: &str| match std::fs::read_to_string(format!("/proc/{id}/stat")) {
        Ok(status) => !status.contains(") Z"),
        Err(_) => kill(Pid::from_raw(id.parse().unwrap()), None).is_ok(),
    };
    let ids = scratch.read("processes");
    assert!(!ids.is_empty() && eventually(|| !ids.split_whitespace().any(is_running)), "{ids}");
}

#[test]
fn each_misbehaviour_is_a_finding_with_its_request() {
    for (mode, symptom, seen) in [
        ("wrong", "wrong", "7"),
        ("error", "error", "cannot add 3 to 3"),
        ("garbage", "garbage", "`Segmentation \\u{1b}[31mfault` is not one number"),
        ("crash", "crash", "the program ended (exit status: 7): out of luck"),
        ("hang", "hang", "no answer within 2.0 s"),
        ("endless", "endless-line", "no line end within 16 MiB"),
    ] {
        let scratch = Scratch::new();
        // The 49th case is 3 + 3, and those after it show that the run goes on.
        let cases = 52;
        let timeout = if mode == "hang" { 2 } else { 20 };
        let options = format!("--ops add --cases {cases} --timeout {timeout} --format json");
        let outcome = scratch.stress(Some(&scratch.logging_adder(mode)), &options);
        let report = outcome.json();
        let finding = &report["findings"][0];
        assert_eq!(outcome.code, 3, "{outcome:?}");
        assert_eq!([&finding["symptom"], &finding["request"]], [symptom, "add 3 3"], "{report}");
        assert!(finding["seen"].as_str().unwrap().contains(seen), "{finding}");
        assert!(finding["confirmed_by"].as_array().unwrap().contains(&json!("schoolbook")));
        assert_eq!((&report["cases"], &finding["count"]), (&json!(cases), &json!(1)), "{report}");
        assert_none_left(&scratch);
    }
}

#[test]
fn a_crash_is_traced_to_its_request_though_earlier_answers_were_lost() {
    let scratch = Scratch::new();
    // The answers pass through a slow relay, which dies with the adder.
    let script = format!(
        "{{ {}; kill -s KILL -- -$$; }} | while read -r line; do sleep 0.02; echo \"$line\"; done",
        adder("crash")
    );
    let command = format!("sh {}", scratch.write("slow.sh", script));
    let report = scratch.stress(Some(&command), "--ops add --cases 49 --format json").json();
    assert_eq!(report["findings"][0]["request"], "add 3 3", "{report}");
}

#[test]
fn an_operation_that_keeps_crashing_is_dropped() {
    let outcome =
        Scratch::new().stress(Some(&adder("crash")), "--ops add --cases 100000 --max-limbs 1");
    assert_says(&outcome, 3, "dropped after 20 restarts");
}

/// Sends the signals to a run whose program hangs, and gives the one that ended it.
fn ending_signal(ignored: &[Signal], sent: &[Signal]) -> Option<i32> {
    // A shell cannot restore a signal that the test runner ignores.
    const START: &str = "import os, signal, sys
for name in 'SIGHUP', 'SIGINT', 'SIGQUIT', 'SIGTERM':
    signal.signal(signal.Signals[name], signal.SIG_IGN if name in sys.argv[1] else signal.SIG_DFL)
os.execv(sys.argv[2], sys.argv[2:])";
    let scratch = Scratch::new();
    let mut run = Command::new("python3")
        .args(["-c", START, &format!("{ignored:?}"), env!("CARGO_BIN_EXE_pellcheck")])
        .args(["stress", "--ops", "add", "--timeout", "60", "--external"])
        .arg(scratch.logging_adder("hang"))
        .stdout(Stdio::null())
        .spawn()
        .unwrap();
    assert!(eventually(|| scratch.read("requests").contains("add 3 3")));
    for &signal in sent {
        kill(Pid::from_raw(run.id().try_into().unwrap()), signal).unwrap();
    }
    let status = run.wait().unwrap();
    assert_none_left(&scratch);
    std::os::unix::process::ExitStatusExt::signal(&status)
}

#[test]
fn a_signal_ends_the_program_and_its_children() {
    for signal in [Signal::SIGHUP, Signal::SIGINT, Signal::SIGTERM] {
        assert_eq!(ending_signal(&[], &[signal]), Some(signal as i32));
    }
}

#[test]
fn an_ignored_signal_stays_ignored() {
    use Signal::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};

    // SIGTERM is sent last and has the highest number, so any other that is heard comes first.
    let ended = ending_signal(&[SIGHUP, SIGINT, SIGQUIT], &[SIGHUP, SIGINT, SIGQUIT, SIGTERM]);
    assert_eq!(ended, Some(SIGTERM as i32));
}

#[test]
fn a_program_that_will_not_start_is_bad_input() {
    for (command, cause) in [
        ("./no-such-program", "No such file"),
        ("", "the command is empty"),
        ("sh -c 'unclosed", "a quote is not closed"),
        ("sh -c 'echo no module named x >&2; exit 1'", "(exit status: 1): no module named x"),
        ("sleep 100", "does it flush its output"),
    ] {
        assert_says(&Scratch::new().stress(Some(command), "--timeout 0.5"), 2, cause);
    }
}

#[test]
fn verify_builds_everything_from_addition() {
    let scratch = Scratch::new();
    let verify = |mode| {
        pellcheck(&[
            "verify",
            "tests/cases/d14.yaml",
            "--format",
            "json",
            "--external",
            &scratch.logging_adder(mode),
        ])
    };
    let report = verify("right").json();
    assert_eq!(report["result"], "proved");
    let composed = &report["backends"].as_array().unwrap().last().unwrap()["composed"];
    assert_eq!(composed.as_array().unwrap().len(), 10, "{composed}");

    assert_says(&verify("wrong"), 3, "disagreement");
    assert_says(&verify("crash"), 3, "the request `add ");
    assert_none_left(&scratch);
}

/// The operations that the adapter offers and that stopped short of 2,560 limbs.
fn check_adapter(command: &str) -> Vec<Value> {
    assert_says(&pellcheck(&["verify", "mordell", "--external", command]), 0, "39028039587479");
    assert_says(
        &pellcheck(&["vectors", "tests/data/stress/vectors.txt", "--external", command]),
        0,
        "No failure",
    );
    let outcome =
        Scratch::new().stress(Some(command), "--cases 40000 --max-limbs 2560 --format json");
    assert_eq!(outcome.code, 0, "{outcome:?}");
    let report = outcome.json();
    let covered = report["backends"][0]["operations"].as_array().unwrap().iter();
    covered
        .filter(|covered| covered["longest_limbs"].as_u64().unwrap() < 2560)
        .map(|covered| covered["operation"].clone())
        .collect()
}

#[test]
#[ignore = "needs python3"]
fn the_python_adapter_conforms() {
    assert_eq!(
        check_adapter(PYTHON),
        ["sqrtmod", "isprime", "narrow", "tof64", "fromf64", "tof32", "bigpow", "format"]
    );
}

#[test]
#[ignore = "needs node"]
fn the_node_adapter_conforms() {
    assert_eq!(check_adapter(NODE), ["fromradix", "narrow", "tof64", "fromf64", "bigpow"]);
}

#[test]
#[ignore = "needs python3"]
fn the_printed_test_fails_until_the_program_is_mended() {
    let scratch = Scratch::new();
    let report = scratch.stress(Some(&adder("wrong")), "--ops add --cases 60 --format json").json();
    let test = report["findings"][0]["test"].as_str().unwrap();
    let run = |test: &str| Command::new("python3").args(["-c", test]).output().unwrap();
    assert!(String::from_utf8_lossy(&run(test).stderr).contains("AssertionError: 7"));
    assert!(run(&test.replace("\"wrong\"", "\"right\"")).status.success());
}

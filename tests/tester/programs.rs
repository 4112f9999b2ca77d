//! Outside programs: every way to misbehave, and the adapters that are shipped.

use std::process::{Command, Stdio};
use std::thread::sleep;
use std::time::Duration;

use crate::common::pellcheck;
use crate::{Scratch, adder, assert_says, findings};
use nix::sys::signal::{Signal, kill};
use nix::unistd::Pid;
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

/// The requests that an adder gets which greets and describes itself so.
fn requests(greeting: &str, description: &str, options: &str) -> String {
    let scratch = Scratch::new();
    let adder = scratch.logging_adder("right");
    let script =
        format!("read -r _; echo {greeting}; read -r _; echo '{description}'; exec {adder}");
    let command = format!("sh {}", scratch.write("described.sh", script));
    assert_says(&scratch.stress(Some(&command), options), 0, "No new finding");
    scratch.read("requests")
}

#[test]
fn only_what_is_declared_is_sent() {
    let keys = r#"{"bits": 20, "signed": false, "operations": ["add"]}"#;
    let sent = requests("adder 1.0", keys, "--cases 400");
    let sum =
        |line: &str| line.split(' ').skip(1).map(|n| u32::from_str_radix(n, 16).unwrap()).sum();
    assert_eq!((sent.lines().count(), sent.lines().map(sum).max()), (400, Some((1u32 << 20) - 1)));

    // It lists nothing, and has not asked for the whole contract.
    let sent = requests("adder 1.0 pellcheck/2", "{}", "--cases 3000 --max-limbs 1");
    let is_beyond =
        |line: &str| line.contains('$') || (line.starts_with("div ") && line.ends_with(" 0"));
    assert!(
        sent.contains("\nsqrt ") && !sent.contains("fromdec =") && !sent.lines().any(is_beyond)
    );
}

#[test]
#[ignore = "needs cc with its sanitizers"]
fn a_sanitizer_is_heard_and_its_report_is_kept_whole() {
    for (sanitizer, function, words) in [
        ("undefined", "twice", "runtime error: signed integer overflow"),
        ("address", "halved", "heap-buffer-overflow"),
    ] {
        let scratch = Scratch::new();
        let (program, flag) = (scratch.path("program"), format!("-fsanitize={sanitizer}"));
        crate::build("cc", &["-g", &flag, "-o", &program, "tests/data/stress/sanitized.c"]);
        let report = scratch.stress(Some(&program), "--cases 1000 --format json").json();
        let [text] = &findings(&report, "report")[..] else { panic!("{report}") };
        assert!(text.contains(words) && text.contains(&format!(" in {function} ")), "{text}");
        let replayed = pellcheck(&["replay", &scratch.path("findings"), "--external", &program]);
        assert_says(&replayed, 3, " in main ");
    }
}

#[test]
#[ignore = "needs python3"]
fn the_adapter_in_the_manual_is_short_and_passes() {
    let manual = include_str!("../../docs/outside-libraries.md");
    let adapter = manual.split("```python\n").nth(1).unwrap().split("```").next().unwrap();
    assert!(adapter.lines().count() < 40);
    let scratch = Scratch::new();
    let command = format!("python3 {}", scratch.write("mylib.py", adapter));
    assert_says(&scratch.stress(Some(&command), "--cases 5000 --strict"), 0, "No new finding");
}

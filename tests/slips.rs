//! An adapter's slip is not its library's fault.

#![cfg(unix)]

mod common;
#[path = "data/stress/scratch.rs"]
mod scratch;

use std::path::Path;

use common::pellcheck;
use scratch::{Scratch, adder, assert_says};

fn slips(mode: &str) -> String {
    format!("python3 tests/data/stress/slips.py {mode}")
}

#[test]
#[ignore = "needs python3"]
fn a_spelling_with_one_plain_meaning_passes() {
    for mode in ["none", "upper", "prefix", "plus", "token-first"] {
        assert_says(
            &Scratch::new().stress(Some(&slips(mode)), "--cases 2000"),
            0,
            "mylib 1.0: 2,000",
        );
    }
}

#[test]
#[ignore = "needs python3"]
fn any_other_slip_stops_the_run_with_its_cause_and_no_finding() {
    const STRAY: &str = "lines that answer no request";
    for (mode, shown, cause) in [
        ("banner", "< Welcome to MyLib", STRAY),
        ("warning", "< Warning: locale not set", STRAY),
        ("late-log", "< [gc] 12 ms", STRAY),
        ("late-number", "> ", STRAY),
        ("blank", "> ", STRAY),
        ("decimal", "> ", "it answers in decimal"),
        ("decimal-count", "> bits ", "it answers in decimal"),
        ("reads-decimal", "> ", "it reads operands as decimal"),
        ("cut-prefix", "< x", "in another way"),
        ("long-suffix", "L\n", "in another way"),
        ("unknown", "< what?", "in another way"),
        ("error", "> gcd ", "the word for that is `unsupported`"),
        ("silent", "> gcd ", "it skips this request"),
        ("unflushed", "> add ", "does not flush"),
    ] {
        let scratch = Scratch::new();
        let outcome = scratch.stress(Some(&slips(mode)), "--cases 2000 --timeout 3");
        assert_says(&outcome, 2, shown);
        assert_says(&outcome, 2, cause);
        assert!(!Path::new(&scratch.path("findings")).exists(), "{mode}: {outcome:?}");
    }
}

#[test]
fn every_command_stops_at_a_stray_line() {
    let banner = format!("sh -c 'echo Welcome; exec {}'", adder("right"));
    for command in [
        ["stress", "--cases=200"],
        ["verify", "tests/cases/d14.yaml"],
        ["vectors", "tests/data/stress/vectors.txt"],
        ["replay", "tests/data/stress/adder-finding.json"],
    ] {
        let outcome = pellcheck(&[&command[..], &["--external", &banner]].concat());
        assert_says(&outcome, 2, "> hello\n  < Welcome\n");
    }
    let outcome = pellcheck(&["verify", "tests/cases/d14.yaml", "--external", &adder("stray")]);
    assert_says(&outcome, 2, "no fault of its library");
}

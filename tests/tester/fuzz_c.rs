//! An adapter in C as a libFuzzer target, and the exchange with its judge.

use std::fs;
use std::process::Command;

use crate::common::{Outcome, finish, pellcheck, pellcheck_with_input};
use crate::{Scratch, adder, assert_says, build, check_all};

/// A fault of the mock, and how the signature of its finding begins.
const FAULTS: [(&str, &str); 6] = [
    ("rare-wrong", "mock-add-wrong-"),
    ("rare-overread", "mock-add-crash-"),
    ("rare-undefined", "mock-add-crash-"),
    ("rare-abort", "mock-add-crash-"),
    ("rare-hang", "mock-add-hang-"),
    ("rare-leak", "mock-end-exit-"),
];

fn fuzz(target: &str, fault: &str, variables: &[(&str, &str)]) -> (Scratch, Outcome) {
    let (scratch, mut command) = (Scratch::new(), Command::new(target));
    let runs = if variables.is_empty() && fault != "none" { "-runs=300000" } else { "-runs=5000" };
    command.args([&format!("--{fault}"), "-seed=1", runs]).current_dir(scratch.path(""));
    command.env("PELLCHECK", env!("CARGO_BIN_EXE_pellcheck")).envs(variables.iter().copied());
    // Naming the frames would take most of the time.
    let outcome =
        finish(command.env("ASAN_OPTIONS", "symbolize=0").env("UBSAN_OPTIONS", "symbolize=0"));
    (scratch, outcome)
}

fn assert_found((target, fault, start): (&str, &str, &str)) {
    let (scratch, outcome) = fuzz(target, fault, &[]);
    let (_, rest) = outcome.stderr.split_once("FINDING ").unwrap_or_else(|| panic!("{outcome:#?}"));
    let signature = rest.lines().next().unwrap();
    assert!(outcome.code != 0 && signature.starts_with(start), "{outcome:#?}");
    // An input of the fuzzer's has found it, and no case of the judge's own.
    let mut files =
        fs::read_dir(scratch.path("")).unwrap().map(|file| file.unwrap().metadata().unwrap());
    assert!(files.any(|file| file.is_file() && file.len() > 0), "{outcome:#?}");
    let replay = |fault: &str| {
        let external = format!("--external={target} {fault}");
        pellcheck(&["replay", &scratch.path("pellcheck-findings"), &external, "--timeout=1"])
    };
    assert_says(&replay(fault), 3, signature);
    assert_says(&replay("none"), 0, "passed");
    if matches!(fault, "rare-wrong" | "rare-abort") {
        let (_, known) = fuzz(target, fault, &[("PELLCHECK_KNOWN", signature)]);
        assert_says(&known, 0, "Done 5000 runs");
    }
}

#[test]
#[ignore = "needs clang and libFuzzer"]
fn a_c_adapter_is_a_fuzz_target() {
    let scratch = Scratch::new();
    let target = &scratch.path("target")[..];
    let sources = ["adapters/c/serve.c", "tests/data/loops/mock.c"];
    let flags = ["-fsanitize=fuzzer,address,undefined", "-Iadapters/c", "-o", target];
    build("clang", &[&flags[..], &sources].concat());
    assert_says(&fuzz(target, "none", &[]).1, 0, "Done 5000 runs");
    for (fault, variable, value, words) in [
        ("none", "PELLCHECK", "./absent", "cannot start `./absent`"),
        ("none", "PELLCHECK_OPS", "mul", "nothing can be tested"),
        ("none", "PELLCHECK_MAX_LIMBS", "0", "PELLCHECK_MAX_LIMBS must be from 1"),
        ("declines", "PELLCHECK_OPS", "add,cmp", "incomplete: no right answer to cmp"),
    ] {
        assert_says(&fuzz(target, fault, &[(variable, value)]).1, 2, words);
    }
    let faults = FAULTS.map(|(fault, start)| (fault.to_owned(), (target, fault, start)));
    check_all(faults.into_iter(), assert_found);
}

#[test]
fn the_judge_asks_for_the_case_in_an_input() {
    let adder = shlex::split(&adder("right")).unwrap();
    let arguments = [vec!["fuzz-judge".into(), "--".into()], adder].concat();
    let judge = |input: &str| pellcheck_with_input(&arguments, input.as_bytes());
    let outcome = judge("00\n000000000000000000000500000000000000\na\n");
    assert_eq!((outcome.code, &outcome.stdout[..]), (0, "\n\nadd 5 5\n\n"), "{outcome:#?}");
    assert_says(&judge("00\n0g\n"), 2, "input 2: `0g` is not bytes in hexadecimal");
    assert_says(&judge(&"\n".repeat(1000)), 2, "no right answer to any input of the fuzzer");
}

//! The `Library` trait: a type of fixed width in `conformance` and in `fuzz`.

#![allow(clippy::bool_assert_comparison, reason = "the printed tests are included as they are")]

#[path = "../../examples/fixed_width.rs"]
mod example;

use std::panic::catch_unwind;
use std::process::Command;

use pellcheck::{Call, Description, Library, Plan, calls, conformance, fuzz};

use crate::failure;

/// A signed type of 16 bits, with a fault for each shape of answer and each kind of operand.
struct Faulty;

fn int(hex: &str) -> i16 {
    i16::from_str_radix(hex, 16).unwrap()
}

impl Library for Faulty {
    type Value = i16;

    fn description(&self) -> Description {
        Description::new("faulty", "1").bits(16).test_prelude("").protocol(2)
    }

    fn read_hex(&self, hex: &str) -> i16 {
        int(hex)
    }

    fn write_hex(&self, a: &i16) -> String {
        format!("{}{:x}", if *a < 0 { "-" } else { "" }, a.unsigned_abs())
    }

    fn equal(&self, a: &i16, b: &i16) -> bool {
        a == b
    }

    fn routines(&self) -> Vec<Call<i16>> {
        calls![i16;
            WNeg(a) => (a.wrapping_neg(), false),
            MulWide(a, b) => (a.wrapping_mul(b), ((i32::from(a) * i32::from(b)) / 65536) as i16),
            Bit(a, n as u32) if n < 16 => a.unsigned_abs() >> n & 1 == 1,
            SetBit(a, n as u32, flag as bool) if n < 15 => a | i16::from(flag) << n,
            Jacobi(a, n) if n == 3 => a % n,
            SqrtMod(a, p) if p < 100 => (1..p).find(|r| r * r % p == a.rem_euclid(p)),
            FromRadix(text as &str, r as u32) => i16::from_str_radix(text, r.max(3)).unwrap_or(0),
            Narrow(a, w as u32, s as bool) if w == 8 && s => i8::try_from(a.saturating_abs()).ok(),
            ToBytes(a) => a.to_le_bytes(),
            FromBytes(bytes as Vec<u8>) if bytes.len() == 1 => i16::from(bytes[0]),
            ToF64(a) => f64::from(a) + 0.5,
            FromF64(x as f64) => x.round() as i16,
        ]
    }
}

#[test]
fn the_example_conforms() {
    example::main();
}

/// The tests that are printed below, without their `#[test]`.
const PRINTED: &str = include_str!("../data/stress/printed_fixed_width.rs");
include!("../data/stress/printed_fixed_width.rs");

#[test]
fn each_shape_of_answer_is_judged_and_printed_as_a_test() {
    let folder = tempfile::tempdir().unwrap();
    let plan = Plan::default().cases(6000).findings(folder.path());
    let report = failure(|| conformance(Faulty, &plan));
    let printed = report.split("#[test]\n").skip(1).filter_map(|rest| rest.split("\n\n").next());
    assert_eq!(
        printed.inspect(|test| assert!(PRINTED.contains(test), "{report}")).count(),
        12,
        "{report}"
    );
    for test in [
        wneg_wrong,
        mulwide_wrong,
        bit_wrong,
        setbit_wrong,
        jacobi_wrong,
        sqrtmod_wrong,
        fromradix_wrong,
        narrow_wrong,
        tobytes_wrong,
        frombytes_wrong,
        tof64_wrong,
        fromf64_wrong,
    ] {
        let payload = catch_unwind(test).unwrap_err();
        let message = payload.downcast_ref::<String>().map(String::as_str);
        assert!(message.or(payload.downcast_ref::<&str>().copied()).unwrap().contains("assertion"));
    }
}

fn inputs(count: u64) -> impl Iterator<Item = Vec<u8>> {
    let word = |n: u64| {
        n.wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29).wrapping_mul(0xbf58_476d_1ce4_e5b9)
    };
    (0..count).map(move |i| (0..i % 12).flat_map(|j| word(16 * i + j).to_be_bytes()).collect())
}

#[test]
fn fuzzing_a_right_library_finds_nothing() {
    assert!(catch_unwind(|| inputs(5000).for_each(|bytes| fuzz(example::U128, &bytes))).is_ok());
}

/// The settings come from the environment, so each run is a process of its own.
#[test]
fn a_fuzzer_saves_what_it_finds_unless_that_is_known() {
    const NAME: &str = "a_fuzzer_saves_what_it_finds_unless_that_is_known";
    if std::env::var_os("PELLCHECK_FINDINGS").is_some() {
        return inputs(500).for_each(|bytes| fuzz(Faulty, &bytes));
    }
    let folder = tempfile::tempdir().unwrap();
    let tally = tempfile::NamedTempFile::new().unwrap().into_temp_path();
    let run = |operations: &str, known: &str| {
        let mut command = Command::new(std::env::current_exe().unwrap());
        command.arg(NAME).env("PELLCHECK_FINDINGS", folder.path()).env("PELLCHECK_TALLY", &tally);
        let output = command
            .envs([("PELLCHECK_OPS", operations), ("PELLCHECK_KNOWN", known)])
            .output()
            .unwrap();
        (output.status.success(), String::from_utf8(output.stdout).unwrap())
    };
    let (passed, said) = run("tobytes", "");
    assert!(!passed && said.contains("case      tobytes(1)"), "{said}");
    let file = folder.path().read_dir().unwrap().next().unwrap().unwrap().path();
    let saved: serde_json::Value = serde_json::from_slice(&std::fs::read(file).unwrap()).unwrap();
    assert_eq!([&saved["format"], &saved["request"]], ["pellcheck-finding/1", "tobytes 1"]);
    let signature = saved["signature"].as_str().unwrap();
    assert!(run("tobytes", &format!("{signature},stale")).0);
    let seen = std::fs::read_to_string(&tally).unwrap();
    let is_done = |item: &str| seen.lines().any(|line| line.strip_prefix('-') == Some(item));
    let items = ["case", &format!("known {signature}"), "known stale"];
    assert_eq!((items.map(is_done), seen.contains("+known stale")), ([true, true, false], true));

    let mut replay = Command::new(std::env::current_exe().unwrap());
    replay.arg(NAME).env("PELLCHECK_FINDINGS", "").env("PELLCHECK_REPLAY", folder.path());
    let said = |replay: &mut Command| String::from_utf8(replay.output().unwrap().stdout).unwrap();
    assert!(said(&mut replay).contains("the replay ended as failed"));
    assert!(said(replay.env("PELLCHECK_KNOWN", signature)).contains("1 passed"));
    for (operations, cause) in [("gcd", "nothing can be tested"), ("frob", "no such operation")] {
        let (passed, said) = run(operations, "");
        assert!(!passed && said.contains(cause), "{said}");
    }
}

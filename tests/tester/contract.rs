//! The whole contract on a linked library: each check catches a subtle fault, and prints a test that fails.

#![allow(clippy::all, reason = "the printed tests are included as they are")]

use std::cell::Cell;
use std::hash::Hash;
use std::panic::catch_unwind;
use std::path::Path;

use pellcheck::Operation::{self, *};
use pellcheck::{Call, Description, Library, Plan, calls, conformance, formatted, replay};
use serde_json::Value;

use crate::failure;

/// An integer with marks that printing and `==` do not show.
#[derive(Clone, Debug, Default)]
struct Int {
    value: Cell<i128>,
    hashed_mark: bool,
    ordered_mark: bool,
    has_sign: bool,
    /// Makes a later `neg` go wrong.
    stale: bool,
}

fn of(value: i128) -> Int {
    Int { value: value.into(), ..Int::default() }
}

fn int(hex: &str) -> Int {
    of(i128::from_str_radix(hex, 16).unwrap())
}

impl Int {
    fn get(&self) -> i128 {
        self.value.get()
    }
}

impl PartialEq for Int {
    fn eq(&self, other: &Int) -> bool {
        self.get() == other.get()
    }
}

impl PartialOrd for Int {
    fn partial_cmp(&self, other: &Int) -> Option<std::cmp::Ordering> {
        (self.get(), self.ordered_mark).partial_cmp(&(other.get(), other.ordered_mark))
    }
}

impl Hash for Int {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        (self.get(), self.hashed_mark).hash(state);
    }
}

thread_local! {
    /// A constant that one call spoils for another.
    static ONE: Cell<i128> = const { Cell::new(1) };
}

/// A type of 40 bits with these calls.
struct Toy(Description, fn() -> Vec<Call<Int>>);

impl Library for Toy {
    type Value = Int;

    fn description(&self) -> Description {
        self.0.clone()
    }

    fn read_hex(&self, hex: &str) -> Int {
        int(hex)
    }

    fn write_hex(&self, a: &Int) -> String {
        // Leading zeros are no fault, even where a fresh copy has none.
        let (sign, width) =
            (if a.get() < 0 || a.has_sign { "-" } else { "" }, 12 * usize::from(a.stale));
        format!("{sign}{:0width$x}", a.get().unsigned_abs())
    }

    fn equal(&self, a: &Int, b: &Int) -> bool {
        a == b
    }

    fn hashed(&self, a: &Int) -> Option<impl Hash> {
        Some(a)
    }

    fn routines(&self) -> Vec<Call<Int>> {
        self.1()
    }
}

fn toy() -> Description {
    Description::new("toy", "1").bits(40).test_prelude("")
}

fn fitting(value: i128) -> Option<Int> {
    (-1 << 39..1 << 39).contains(&value).then(|| of(value))
}

fn right() -> Vec<Call<Int>> {
    calls![Int;
        Cmp(a, b) => a.partial_cmp(&b).unwrap(),
        Mul(a: &Int, b: &Int) => of(a.get() * b.get()),
        Div(a, b) => of(a.get() / b.get()),
        Div(a, b) => a.get().checked_div(b.get()).map(of),
        Rem(a, b) => fitting(a.get() / b.get()).map(|q| of(a.get() - q.get() * b.get())).unwrap(),
        Sqrt(a) => Int { stale: true, ..of(a.get().isqrt()) },
        FromDec(text) => text.parse().ok().and_then(fitting),
        FromRadix(text as &str, r as u32) => i128::from_str_radix(text, r).ok().and_then(fitting).unwrap(),
        FromF64(x as f64) => x.is_finite().then(|| of(x as i128)),
        ToF32(a) => a.get() as f32,
        Format(a, spec as &str) if a.get() >= 0 => formatted(&a.get(), spec),
    ]
}

/// Each arm is right on valid input in the usual spelling, taken alone.
fn faulty() -> Vec<Call<Int>> {
    calls![Int;
        Cmp(a, b) => a.partial_cmp(&b).unwrap(),
        Div(a, b) => Some(of(a.get() / b.get())),
        Rem(a, b) => if a.get() == 0 { a } else { of(a.get() % b.get()) },
        Sqrt(a) => of(a.get().abs().isqrt()),
        FromDec(text) => text.replace("+-", "-").parse().ok().and_then(fitting).filter(|_| !text.starts_with("00")),
        FromRadix(text as &str, r as u32) => i128::from_str_radix(text, r.max(2)).ok().and_then(fitting),
        FromBytes(bytes as Vec<u8>) if bytes.len() < 9 => of(bytes.iter().fold(-i128::from(bytes[0] >> 7), |n, &byte| n << 8 | i128::from(byte))),
        FromF64(x as f64) => (!x.is_infinite()).then(|| of(x as i128)),
        ToF32(a) => { let x = a.get() as f32; if (x as i128).abs() > a.get().abs() { f32::from_bits(x.to_bits() - 1) } else { x } },
        Format(a, spec as &str) if a.get() >= 0 => formatted(&a.get(), spec).replace("+0x", "0x+"),
        Sub(a: &Int, b: &Int) => of(a.get() - b.value.replace(b.get().abs())),
        And(a, b) => Int { hashed_mark: a.get() < 0, ..of(a.get() & b.get()) },
        Or(a, b) => Int { ordered_mark: a.get() < 0, ..of(a.get() | b.get()) },
        Xor(a, b) => Int { stale: a.get() > 100, ..of(a.get() ^ b.get()) },
        Neg(a) => of(i128::from(a.stale) - a.get()),
        Mul(a: &Int, b: &Int) => of(a.get() * if std::ptr::eq(a, b) { b.get().abs() } else { b.get() }),
    ]
}

fn with_a_shared_constant() -> Vec<Call<Int>> {
    calls![Int;
        Abs(a) => { if a.get() == -3 { ONE.set(2) }; of(a.get().abs()) },
        Not(a) => of(-a.get() - ONE.get()),
    ]
}

fn findings(library: Toy, operations: &[Operation], folder: &Path) -> Vec<Value> {
    let plan = Plan::default().cases(12_000).operations(operations).findings(folder);
    failure(|| conformance(library, &plan));
    let read =
        |entry: std::fs::DirEntry| serde_json::from_slice(&std::fs::read(entry.path()).unwrap());
    folder.read_dir().unwrap().map(|entry| read(entry.unwrap()).unwrap()).collect()
}

#[test]
fn a_library_that_keeps_the_contract_passes_every_check() {
    let report =
        conformance(Toy(toy().rounding("nearest"), right), &Plan::default().cases(12_000).strict());
    for check in "zero-divisor no-root bad-text empty-text bad-radix not-finite out-of-range spelling sequence".split(' ') {
        assert!(report.contains(&format!(" {check} ")), "{check}: {report}");
    }
}

#[test]
fn a_library_that_opts_out_meets_none_of_it() {
    let plan = Plan::default().cases(6000).operations(&[Div, Rem, Sqrt, FromDec, Xor, Neg, Mul]);
    let report = conformance(Toy(toy().protocol(2), faulty), &plan);
    assert!(!report.contains("Among those cases"), "{report}");
}

#[test]
fn a_negative_zero_is_a_finding() {
    let negating = || calls![Int; Neg(a) => Int { has_sign: a.get() >= 0, ..of(-a.get()) }];
    let found = findings(Toy(toy(), negating), &[Neg], tempfile::tempdir().unwrap().path());
    assert_eq!([&found[0]["symptom"], &found[0]["request"]], ["unnormalised", "neg 0"]);
}

#[test]
fn a_kind_of_refusal_can_be_left_out() {
    let plan = Plan::default().cases(2000).operations(&[Rem, Sqrt, FromF64]);
    let report = conformance(Toy(toy().refuses(&["bad-text"]), faulty), &plan);
    assert!(!report.contains("zero-divisor"), "{report}");
}

const PRINTED: &str = include_str!("../data/stress/printed_contract.rs");
include!("../data/stress/printed_contract.rs");

#[test]
fn each_check_catches_its_fault_and_prints_a_test_that_fails() {
    let folder = tempfile::tempdir().unwrap();
    let description = || toy().rounding("nearest");
    let all = [
        Cmp, Div, Rem, Sqrt, FromDec, FromRadix, FromBytes, FromF64, ToF32, Format, Sub, And, Or,
        Xor, Neg, Mul,
    ];
    let found = findings(Toy(description(), faulty), &all, folder.path());
    let summary = |finding: &Value| {
        let (stem, _) = finding["signature"].as_str().unwrap().rsplit_once('-').unwrap();
        format!("{stem} {}", finding["check"].as_str().unwrap_or_default())
            .trim()
            .replace("toy-", "")
    };
    let mut summaries = Vec::from_iter(found.iter().map(summary));
    summaries.sort();
    assert_eq!(
        summaries,
        [
            "and-inconsistent",
            "div-panic zero-divisor",
            "format-wrong",
            "frombytes-accepted out-of-range",
            "fromdec-accepted bad-text",
            "fromdec-wrong spelling",
            "fromf64-accepted not-finite",
            "fromradix-accepted bad-radix",
            "mul-wrong sequence",
            "or-inconsistent",
            "rem-accepted zero-divisor",
            "sqrt-accepted no-root",
            "sub-changed",
            "tof32-wrong",
            "xor-reused sequence",
        ]
    );
    for finding in &found {
        let test = finding["test"].as_str().unwrap().replace("#[test]\n", "");
        assert!(PRINTED.contains(&test), "{test}");
    }
    for test in PRINTED_TESTS {
        catch_unwind(test).unwrap_err();
    }
    let report = failure(|| replay(Toy(description(), faulty), folder.path(), &Plan::default()));
    assert_eq!(report.matches("toy 1: failed").count(), found.len(), "{report}");
}

#[test]
fn a_call_that_hands_on_a_spoiled_result_is_not_blamed() {
    fn handing_on() -> Vec<Call<Int>> {
        calls![Int;
            Xor(a, b) => Int { stale: true, ..of(a.get() ^ b.get()) },
            Or(a, b) => Int { stale: a.stale, ..of(a.get() | b.get()) },
            Neg(a) => of(i128::from(a.stale) - a.get()),
        ]
    }
    let folder = tempfile::tempdir().unwrap();
    let found = findings(Toy(toy(), handing_on), &[Xor, Or, Neg], folder.path());
    let names = Vec::from_iter(found.iter().map(|finding| finding["signature"].as_str().unwrap()));
    assert!(matches!(names[..], [name] if name.starts_with("toy-xor-reused-")), "{names:?}");
}

#[test]
fn a_failure_that_needs_an_earlier_request_is_saved_with_it() {
    let folder = tempfile::tempdir().unwrap();
    let library = || Toy(toy(), with_a_shared_constant);
    let found = findings(library(), &[Abs, Not], folder.path());
    let finding = found.iter().find(|finding| finding["check"].is_null()).unwrap();
    assert_eq!((&finding["earlier"], &finding["repeats"]), (&["abs -3"].into(), &true.into()));
    let report = failure(|| replay(library(), folder.path(), &Plan::default()));
    assert!(report.contains("abs(-3), then not("), "{report}");
}

//! The conformance function: on the worked example, and on that library with planted faults.

#[path = "../examples/dashu.rs"]
mod example;

use std::cmp::Ordering;
use std::panic::catch_unwind;
use std::time::Duration;

use dashu_int::IBig;
use dashu_int::ops::{BitTest, UnsignedAbs};
use example::Dashu;
use pellcheck::{Backend, Call, Extended, Operation, Plan, calls, conformance};

const FINDINGS: &str = concat!(env!("CARGO_TARGET_TMPDIR"), "/conformance");

struct Faulty;

macro_rules! as_dashu_does {
    ($($method:ident($($name:ident: $type:ty),*) -> $result:ty;)*) => {
        $(fn $method(&self, $($name: $type),*) -> $result { Dashu.$method($($name),*) })*
    };
}

impl Backend for Faulty {
    type Int = IBig;

    fn name(&self) -> String {
        "faulty".into()
    }

    as_dashu_does! {
        version() -> String;
        parse(text: &str) -> IBig;
        to_decimal(a: &IBig) -> String;
        add(a: &IBig, b: &IBig) -> IBig;
        sub(a: &IBig, b: &IBig) -> IBig;
        mul(a: &IBig, b: &IBig) -> IBig;
        div_mod(a: &IBig, m: &IBig) -> (IBig, IBig);
        compare(a: &IBig, b: &IBig) -> Ordering;
        bit_length(a: &IBig) -> u64;
        gcd(a: &IBig, b: &IBig) -> IBig;
        pow_mod(a: &IBig, e: &IBig, m: &IBig) -> IBig;
        inv_mod(a: &IBig, m: &IBig) -> Option<IBig>;
    }
}

/// Loses a carry that has run through 12 limbs, as no uniformly random factors would show.
fn lossy_product(a: &IBig, b: &IBig) -> IBig {
    let is_long = |n: &IBig| n.unsigned_abs().bit_len() > 64 * 16;
    let product = a * b;
    let lost = is_long(a) && is_long(b) && format!("{product:x}").contains(&"f".repeat(16 * 12));
    product - (IBig::from(lost) << 192)
}

fn fragile_root(a: &IBig, n: usize) -> IBig {
    assert!(*a != (IBig::ONE << 64) - 1 || n != 2, "the estimate {a} overflows");
    a.nth_root(n)
}

impl Extended for Faulty {
    as_dashu_does! {
        parse_hex(hex: &str) -> IBig;
    }

    /// Prints a negative zero in the place of one particular number.
    fn to_hex(&self, a: &IBig) -> String {
        if *a == IBig::from(-5) << 5 { "-0".into() } else { Dashu.to_hex(a) }
    }

    fn calls(&self) -> Vec<Call<IBig>> {
        calls![IBig;
            Add(a, b) => a + b,
            Add(a, b: isize) => { a += b.cast_unsigned(); a },
            Mul(a, b) => lossy_product(&a, &b),
            Root(a, n: usize) => fragile_root(&a, n),
            Shl(a, n: usize) => a << n,
            Xor(a, b) if a == IBig::ONE && b == IBig::ONE => loop { std::thread::park(); if a != b { break a } },
        ]
    }

    fn test_prelude(&self) -> String {
        "let int = |hex: &str| Faulty.parse_hex(hex);".into()
    }
}

fn plan(operation: Operation) -> Plan {
    Plan::default().operations(&[operation]).cases(3000).max_limbs(40).findings(FINDINGS)
}

#[track_caller]
fn failure(plan: Plan, expected: &[&str]) -> String {
    let payload = catch_unwind(|| conformance(Faulty, &plan)).unwrap_err();
    let report = payload.downcast_ref::<String>().unwrap();
    for words in expected {
        assert!(report.contains(words), "no `{words}` in {report}");
    }
    report.clone()
}

/// The tests that are printed below, without their `#[test]`.
const PRINTED: &str = include_str!("data/stress/printed_tests.rs");
include!("data/stress/printed_tests.rs");

#[track_caller]
fn assert_prints_a_failing_test(report: &str, test: fn()) {
    let printed = report.split("#[test]\n").nth(1).and_then(|rest| rest.split("\n\n").next());
    assert!(PRINTED.contains(printed.unwrap()), "{report}");
    assert!(catch_unwind(test).is_err());
}

#[test]
fn a_lost_carry_is_found_and_shrunk() {
    let report =
        failure(plan(Operation::Mul), &["FAILED: 1 finding", "off by    -2^192", "schoolbook"]);
    let case = report.lines().find(|line| line.starts_with("  case ")).unwrap();
    assert!(case.len() < 60, "{case}");
    assert_prints_a_failing_test(&report, mul_wrong);
}

#[test]
fn a_fault_of_one_call_form_names_that_form() {
    let call = "{ a += b.cast_unsigned(); a }, b: isize";
    let report = failure(
        plan(Operation::Add),
        &["FAILED: 1 finding", "add(0, -1)", call, "gave      2^64 - 1"],
    );
    assert_prints_a_failing_test(&report, add_wrong);
}

#[test]
fn a_panic_is_a_finding_unless_it_is_known() {
    let plan = plan(Operation::Root).max_limbs(1);
    let report = failure(
        plan.clone(),
        &["root(2^64 - 1, 2)", "the estimate 18446744073709551615 overflows"],
    );
    let signature = report.split_whitespace().find(|word| word.starts_with("faulty-root-panic-"));
    assert!(conformance(Faulty, &plan.known(signature.unwrap())).contains("; 1 known"));
}

#[test]
fn a_negative_zero_is_a_finding() {
    failure(plan(Operation::Shl).cases(100), &["faulty-shl-unnormalised-", "shl(-5, 5)"]);
}

#[test]
fn a_hang_is_a_finding_and_the_run_goes_on() {
    let plan = plan(Operation::Xor).operations(&[Operation::Xor, Operation::Sub]).cases(242);
    let report =
        failure(plan.timeout(Duration::from_secs(1)), &["xor(1, 1)", "no answer within 1.0 s"]);
    assert!(report.contains("1 finding in 122 cases"), "{report}");
}

#[test]
fn a_run_that_tests_nothing_does_not_pass() {
    failure(plan(Operation::Lcm), &["Nothing was tested"]);
}

#[test]
fn a_timed_run_ends() {
    let summary = conformance(Dashu, &plan(Operation::Gcd).duration(Duration::from_millis(200)));
    assert!(summary.contains("No new finding"), "{summary}");
}

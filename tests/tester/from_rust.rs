//! What a maintainer gets from Rust: a plan's options, saved files, and tests to paste.

use std::fs;
use std::process::Command;
use std::time::Duration;

use dashu_int::IBig;
use dashu_int::ops::{BitTest, DivRem, ExtendedGcd, UnsignedAbs};
use pellcheck::{Call, Description, Library, Operation, Plan, calls, conformance, replay};

use crate::failure;

/// `u128`, with the calls that a test gives it.
struct Table(fn() -> Vec<Call<u128>>);

#[rustfmt::skip]
impl Library for Table {
    type Value = u128;
    fn description(&self) -> Description { Description::new("u128", "1").bits(128).unsigned() }
    fn read_hex(&self, hex: &str) -> u128 { u128::from_str_radix(hex, 16).unwrap() }
    fn write_hex(&self, a: &u128) -> String { format!("{a:x}") }
    fn equal(&self, a: &u128, b: &u128) -> bool { a == b }
    fn routines(&self) -> Vec<Call<u128>> { self.0() }
}

const RIGHT: Table = Table(|| calls![u128; Xor(a, b) => a ^ b]);
const WRONG: Table = Table(|| calls![u128; Xor(a, b) => a | b]);

fn plan(folder: &tempfile::TempDir) -> Plan {
    Plan::default().cases(1000).findings(folder.path())
}

fn signature(report: &str) -> &str {
    report.split("FINDING ").nth(1).unwrap().split(' ').next().unwrap()
}

#[test]
fn a_call_that_never_ran_is_named_and_fails() {
    let idle = Table(
        || calls![u128; Add(a, b) => a + b, Add(a, b) if false => b + a, Mul(a, b) if false => a + b],
    );
    let plan = Plan::default().cases(1000);
    let report = failure(|| conformance(idle, &plan));
    assert!(report.contains("No right answer: add as `b + a if false`, mul."), "{report}");
    let lacking = plan.clone().operations(&[Operation::Lcm]);
    assert!(failure(|| conformance(RIGHT, &lacking)).contains("Nothing was tested"));
    assert!(conformance(RIGHT, &plan.clone().strict()).contains("No new finding"));
    let stale = plan.known("stale").strict();
    assert!(failure(|| conformance(RIGHT, &stale)).contains("not seen: stale"));
}

#[test]
fn a_signature_outlives_the_names_of_variables() {
    let folder = tempfile::tempdir().unwrap();
    let plain = Table(|| calls![u128; Xor(a, b) => { let c = a | b; c & !(a & b & !1) }]);
    let renamed = || Table(|| calls![u128; Xor(x, y) => { let sum = x | y; sum & !(x & y & !1) }]);
    let [one, other] =
        [plain, renamed()].map(|table| failure(|| conformance(table, &plan(&folder))));
    assert_eq!(signature(&one), signature(&other));
    assert!(conformance(renamed(), &plan(&folder).known(signature(&one))).contains("; 1 known"));
}

#[test]
fn findings_and_cases_are_saved_and_replayed() {
    let (folder, other) = (tempfile::tempdir().unwrap(), tempfile::tempdir().unwrap());
    let [cases, junit] = ["cases.jsonl", "report.xml"].map(|name| other.path().join(name));
    let report = failure(|| conformance(WRONG, &plan(&folder).save_cases(&cases).junit(&junit)));
    assert!(fs::read_to_string(junit).unwrap().contains(signature(&report)));
    for path in [folder.path(), &cases] {
        assert!(failure(|| replay(WRONG, path, &Plan::default())).contains(signature(&report)));
        assert!(replay(RIGHT, path, &Plan::default()).contains("passed"));
        let lacking = Table(|| calls![u128; Or(a, b) => a | b]);
        assert!(failure(|| replay(lacking, path, &Plan::default())).contains("unsupported"));
    }
    assert!(
        failure(|| replay(RIGHT, "no-such-folder", &Plan::default())).contains("no-such-folder: ")
    );
}

#[test]
fn a_plan_takes_a_baseline_a_shard_and_a_time_limit() {
    let folder = tempfile::tempdir().unwrap();
    assert!(
        conformance(WRONG, &plan(&folder).baseline(WRONG)).contains("shared    u128-xor-wrong-")
    );
    let report = failure(|| conformance(WRONG, &plan(&folder).baseline(RIGHT).shard(2, 3)));
    assert!(report.contains("new       u128-xor-wrong-") && report.contains("shard 2/3"));
    let endless = Plan::default().cases(u64::MAX).time_limit(Duration::from_secs(1));
    assert!(conformance(RIGHT, &endless).contains("The time ran out after"));
}

#[test]
fn an_old_fault_in_one_call_hides_no_new_fault_in_another() {
    macro_rules! release {
        ($first:expr, $second:expr) => {
            Table(|| {
                const FIRST: fn(u128, u128) -> u128 = $first;
                const SECOND: fn(u128, u128) -> u128 = $second;
                calls![u128; Xor(a, b) => FIRST(a, b), Xor(a, b) => SECOND(a, b)]
            })
        };
    }
    let folder = tempfile::tempdir().unwrap();
    let both_wrong = || release!(|a, b| a | b, |a, b| a | b);
    let earlier = [release!(|a, b| a | b, |a, b| a ^ b), release!(|a, b| a ^ b, |a, b| a | b)];
    for (baseline, broken) in earlier.into_iter().zip(["SECOND", "FIRST"]) {
        let report = failure(|| conformance(both_wrong(), &plan(&folder).baseline(baseline)));
        assert!(
            report.contains("new       u128-xor-wrong-") && report.contains(broken),
            "{report}"
        );
    }
    let report = conformance(both_wrong(), &plan(&folder).baseline(both_wrong()));
    assert!(report.contains("new       none"), "{report}");
}

#[test]
fn a_slower_call_is_found_by_its_own_time() {
    // Sleeping is so much slower that no load on the machine hides it.
    let slower = Table(|| {
        calls![u128;
            Xor(a, b) => a ^ b,
            Xor@"other"(a, b) => { std::thread::sleep(Duration::from_micros(1)); b ^ a },
        ]
    });
    let earlier = Table(|| calls![u128; Xor(a, b) => a ^ b, Xor@"other"(a, b) => b ^ a]);
    let folder = tempfile::tempdir().unwrap();
    let report =
        failure(|| conformance(slower, &plan(&folder).baseline(earlier).max_slowdown(20.0)));
    assert!(report.contains("u128-xor-slow-") && report.contains("sleep"), "{report}");
}

/// dashu, with the calls that a test gives it.
struct Unbounded(fn() -> Vec<Call<IBig>>);

#[rustfmt::skip]
impl Library for Unbounded {
    type Value = IBig;
    fn description(&self) -> Description {
        Description::new("dashu", "1").test_type("dashu_int::IBig", &["dashu_int::ops::*"]).protocol(2)
    }
    fn read_hex(&self, hex: &str) -> IBig { IBig::from_str_radix(hex, 16).unwrap() }
    fn write_hex(&self, a: &IBig) -> String { format!("{a:x}") }
    fn equal(&self, a: &IBig, b: &IBig) -> bool { a == b }
    fn routines(&self) -> Vec<Call<IBig>> { self.0() }
}

/// Loses a carry that has run through 12 limbs, as no uniformly random factors would show.
fn lossy_product(a: &IBig, b: &IBig) -> IBig {
    let is_long = |n: &IBig| n.unsigned_abs().bit_len() > 64 * 16;
    let product = a * b;
    let lost = is_long(a) && is_long(b) && format!("{product:x}").contains(&"f".repeat(16 * 12));
    product - (IBig::from(lost) << 192)
}

#[test]
fn each_kind_of_fault_in_a_linked_library_is_found_and_shrunk() {
    let faulty = || {
        Unbounded(|| {
            calls![IBig;
                Mul(a, b) => lossy_product(&a, &b),
                Add(a, b) => a + b,
                Add(a, b: isize) => { a += b.cast_unsigned(); a },
                Sqr(a) => { assert!(a != IBig::from(u64::MAX), "{a} overflows"); &a * &a },
                Xor(a, b) => { if a.is_one() && b.is_one() { std::thread::sleep(Duration::MAX) } a ^ b },
            ]
        })
    };
    for (operation, expected) in [
        (Operation::Mul, &["FAILED: 1 finding", "off by    -2^192", "schoolbook"][..]),
        (Operation::Add, &["add(0, -1)", "{ a += b.cast_unsigned(); a }, b: isize"]),
        (Operation::Sqr, &["dashu-sqr-panic-", "sqr(2^64 - 1)", "18446744073709551615 overflows"]),
        (Operation::Xor, &["xor(1, 1)", "no answer within 2.0 s"]),
    ] {
        let folder = tempfile::tempdir().unwrap();
        let timeout = Duration::from_secs(if operation == Operation::Xor { 2 } else { 60 });
        let plan = plan(&folder).operations(&[operation]).cases(3000).max_limbs(40);
        let report = failure(|| conformance(faulty(), &plan.timeout(timeout)));
        let is_short = |line: &str| !line.starts_with("  case ") || line.len() < 60;
        assert!(expected.iter().all(|words| report.contains(words)), "{report}");
        assert!(report.lines().all(is_short), "{report}");
    }
}

/// `u128` modulo 65537, with the calls that a test gives it.
struct Residues(fn() -> Vec<Call<u128>>);

#[rustfmt::skip]
impl Library for Residues {
    type Value = u128;
    fn description(&self) -> Description { Description::new("u128", "1").modulus("10001").protocol(2) }
    fn read_hex(&self, hex: &str) -> u128 { u128::from_str_radix(hex, 16).unwrap() }
    fn write_hex(&self, a: &u128) -> String { format!("{a:x}") }
    fn equal(&self, a: &u128, b: &u128) -> bool { a == b }
    fn routines(&self) -> Vec<Call<u128>> { self.0() }
}

#[test]
#[ignore = "builds a crate"]
fn printed_tests_compile_without_pellcheck_and_fail() {
    let folder = tempfile::tempdir().unwrap();
    let fixed_width = Table(|| {
        calls![u128;
            WMul(a, b) => (a.wrapping_mul(b), false),
            Gcd(a, b as u64) => b.min(a.try_into().ok()?),
            ToDec(a) => format!("{a:02}"),
        ]
    });
    // A wrong call for each kind of result that leaves a choice of types.
    let unbounded = Unbounded(|| {
        type Int = IBig;
        calls![Int;
            Add(a, b: i8) => Some(a - b),
            Mul(a, b) => if a.bit_len() > 200 { a * b + Int::ONE } else { a * b },
            DivRem(a, b: u8) => { let (q, r) = (-a).div_rem(Int::from(b)); (q, r.bit_len().into()) },
            Ctz(a) => a.trailing_zeros()? + 1,
            Bits(a) => Int::from(a.bit_len() + 1),
            Xgcd(a, b) if !b.is_zero() => { let (g, x, y) = a.gcd_ext(b); (g.into(), y, x) },
            Cmp(a, b) => b.cmp(&a),
        ]
    });
    let residues = Residues(|| {
        calls![u128;
            Inv(a) => Some(a),
            BigPow(a, e as [u64; 2]) => a.min(e[0].into()),
            Pow(a, n as Vec<u8>) => a.min(n.len() as u128),
            Reduce(bytes as [u8; 4]) => u128::from(bytes[3]),
        ]
    });
    let plan = plan(&folder).cases(3000).max_limbs(8);
    let reports = [
        failure(|| conformance(unbounded, &plan)),
        failure(|| conformance(fixed_width, &plan)),
        failure(|| conformance(residues, &plan)),
    ];
    let printed = reports.iter().flat_map(|report| report.split("bug report:\n\n").skip(1));
    let source =
        String::from_iter(printed.flat_map(|rest| [rest.split("\n\n").next().unwrap(), "\n"]));
    let manifest = "[package]\nname = 'pasted'\nedition = '2021'\n[lib]\npath = 'lib.rs'\n\
                    [dependencies]\ndashu-int = '0.6'\n[workspace]\n";
    for (name, text) in [
        ("Cargo.toml", manifest),
        ("lib.rs", &source),
        ("Cargo.lock", include_str!("../../Cargo.lock")),
    ] {
        fs::write(folder.path().join(name), text).unwrap();
    }
    let mut cargo = Command::new(env!("CARGO"));
    let output = cargo
        .args(["test", "--lib", "--offline", "--target-dir=target"])
        .current_dir(&folder)
        .output()
        .unwrap();
    let [said, errors] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert!(said.contains("0 passed; 14 failed"), "{source}\n{said}\n{errors}");
    assert_eq!(said.matches("assertion `left == right` failed").count(), 14, "{said}");
}

#[test]
fn the_time_to_list_the_calls_is_no_hang() {
    let slow_to_list = Table(|| {
        std::thread::sleep(Duration::from_millis(1500));
        RIGHT.routines()
    });
    let folder = tempfile::tempdir().unwrap();
    let plan = plan(&folder).cases(10).timeout(Duration::from_secs(1));
    assert!(conformance(slow_to_list, &plan).contains("No new finding in 10 cases"));
}

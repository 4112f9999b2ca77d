//! Types of residues, calls that take only some moduli, and promises about primes and cofactors.

use dashu_int::ops::{BitTest, ExtendedGcd, RemEuclid};
use dashu_int::{IBig, UBig, fast_div::ConstDivisor};
use pellcheck::{Call, Description, Library, Operation, Plan, calls, conformance, fuzz, replay};

use crate::failure;

/// BN254's prime. Its limbs are of no special form, so no carry is likely by itself.
const PRIME: &str = "30644e72e131a029b85045b68181585d97816a916871ca8d3c208c16d87cfd47";

fn int(hex: &str) -> IBig {
    IBig::from_str_radix(hex, 16).unwrap()
}

fn reduced(n: IBig) -> IBig {
    n.rem_euclid(int(PRIME)).into()
}

fn power(base: &IBig, exponent: &IBig, m: &IBig) -> IBig {
    let ring = ConstDivisor::new(m.clone().try_into().unwrap());
    ring.reduce(base.clone()).pow(&exponent.clone().try_into().unwrap()).residue().into()
}

/// dashu's integers, with a description, calls, and the normal form of a value.
struct Toy(fn(Description) -> Description, fn() -> Vec<Call<IBig>>, fn(IBig) -> IBig);

#[rustfmt::skip]
impl Library for Toy {
    type Value = IBig;
    fn description(&self) -> Description { self.0(Description::new("toy", "1")) }
    fn read_hex(&self, hex: &str) -> IBig { int(hex) }
    fn write_hex(&self, a: &IBig) -> String { format!("{:x}", self.2(a.clone())) }
    fn equal(&self, a: &IBig, b: &IBig) -> bool { self.2(a - b).is_zero() }
    fn routines(&self) -> Vec<Call<IBig>> { self.1() }
}

fn field(calls: fn() -> Vec<Call<IBig>>) -> Toy {
    Toy(|description| description.modulus(PRIME), calls, reduced)
}

fn integers(calls: fn() -> Vec<Call<IBig>>) -> Toy {
    Toy(|description| description.protocol(2), calls, |n| n)
}

fn plan(folder: &tempfile::TempDir, cases: u64) -> Plan {
    Plan::default().cases(cases).findings(folder.path())
}

fn right() -> Toy {
    field(|| {
        calls![IBig;
            Add(a, b) => a + b,
            Mul(a, b) => reduced(a * b),
            Neg(a) => -a,
            BigPow(a, e as Vec<u8>) => power(&a, &UBig::from_be_bytes(&e).into(), &int(PRIME)),
            Inv(a) => (!reduced(a.clone()).is_zero()).then(|| power(&a, &(int(PRIME) - 2), &int(PRIME))),
            Sqrt(a) => Some(power(&a, &((int(PRIME) + 1) / 4), &int(PRIME))).filter(|r| reduced(r * r - a).is_zero()),
            Reduce(bytes as [u8; 64]) => IBig::from(UBig::from_be_bytes(&bytes)),
            FromUBytes(bytes as Vec<u8>) => Some(IBig::from(UBig::from_be_bytes(&bytes))).filter(|n| *n < int(PRIME)),
        ]
    })
}

/// Loses a carry where the two middle limbs of the product, in Montgomery form, are all ones.
fn lossy() -> Toy {
    field(|| {
        calls![IBig; Mul(a, b) => {
            let stored = reduced((&a * &b) << 256);
            reduced(a * b + IBig::from(format!("{stored:064x}")[16..48] == "f".repeat(32)))
        }]
    })
}

#[test]
fn a_right_field_passes_each_check() {
    let report = conformance(right(), &Plan::default().cases(4000).strict());
    assert!(report.contains("out-of-range") && report.contains("sequence"), "{report}");
}

#[test]
fn a_lost_carry_is_found_saved_and_told_from_an_old_one() {
    let folder = tempfile::tempdir().unwrap();
    let plan = plan(&folder, 4000);
    let report = failure(|| conformance(lossy(), &plan));
    assert!(report.contains("toy-mul-wrong-") && report.contains(") modulo 0x30644e"), "{report}");
    assert!(report.contains("right on  "), "{report}");
    assert!(failure(|| replay(lossy(), folder.path(), &plan)).contains("toy-mul-wrong-"));
    assert!(replay(right(), folder.path(), &plan).contains("passed"));
    // The same numbers are another case in another field, or in none.
    let other = Toy(|description| description.modulus("0xFFFFFFFF00000001"), right().1, reduced);
    for library in [other, integers(|| calls![IBig; Mul(a, b) => a * b])] {
        assert!(failure(|| replay(library, folder.path(), &plan)).contains("unsupported"));
    }
    let mul = plan.operations(&[Operation::Mul]);
    assert!(
        conformance(lossy(), &mul.clone().baseline(lossy())).contains("shared    toy-mul-wrong-")
    );
    assert!(
        failure(|| conformance(lossy(), &mul.baseline(right())))
            .contains("new       toy-mul-wrong-")
    );
}

#[test]
fn a_fuzzer_reaches_each_call_of_a_field() {
    use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
    static SQUARES: AtomicU32 = AtomicU32::new(0);
    let counting = || calls![IBig; Sqr(a) => { SQUARES.fetch_add(u32::from(a.bit_len() > 200), Relaxed); reduced(&a * &a) }];
    for seed in 0..1000_u32 {
        let bytes = Vec::from_iter((1..60).map(|i| (seed.wrapping_mul(2_654_435_761) / i) as u8));
        fuzz(field(counting), &bytes);
    }
    assert!(SQUARES.load(Relaxed) > 300, "{SQUARES:?}");
}

#[test]
fn a_residue_that_grows_over_several_calls_is_found() {
    // Sums are left unreduced, and there is room for eight times the prime.
    let lazy = field(
        || calls![IBig; Add(a, b) => a + b, Neg(a) => if a > int(PRIME) * 8 { a } else { reduced(-a) }],
    );
    let folder = tempfile::tempdir().unwrap();
    let report = failure(|| conformance(lazy, &plan(&folder, 6000)));
    assert!(report.contains("-reused-") && report.matches(", then ").count() >= 3, "{report}");
}

#[test]
fn an_equality_that_ignores_a_limb_is_found() {
    let careless = Toy(|d| d.modulus(PRIME), || calls![IBig; Sub(a, b) => reduced(a - b)], |n| n);
    struct Careless(Toy);
    #[rustfmt::skip]
    impl Library for Careless {
        type Value = IBig;
        fn description(&self) -> Description { self.0.description() }
        fn read_hex(&self, hex: &str) -> IBig { int(hex) }
        fn write_hex(&self, a: &IBig) -> String { self.0.write_hex(a) }
        fn equal(&self, a: &IBig, b: &IBig) -> bool { ((a ^ b) & !(IBig::from(u64::MAX) << 128)).is_zero() }
        fn routines(&self) -> Vec<Call<IBig>> { self.0.routines() }
    }
    let folder = tempfile::tempdir().unwrap();
    let report = failure(|| conformance(Careless(careless), &plan(&folder, 4000)));
    assert!(report.contains("two different numbers are equal"), "{report}");
}

#[test]
fn a_description_that_cannot_be_tested_names_its_cause() {
    let plan = Plan::default().cases(10);
    for (library, cause) in [
        (Toy(|d| d.modulus("1"), Vec::new, reduced), "the modulus must be at least 2, and is 1"),
        (Toy(|d| d.modulus("2^61-1"), Vec::new, reduced), "must be a number in hexadecimal digits"),
        (
            Toy(|d| d.modulus(&"f".repeat(2049)), Vec::new, reduced),
            "8196 bits, past the limit of 8192",
        ),
        (
            Toy(|d| d.modulus("f"), || calls![IBig; Sqrt(a) => a], reduced),
            "sqrt needs a prime modulus",
        ),
        (field(|| calls![IBig; Xor(a, b) => a ^ b]), "xor means nothing for a type of residues"),
        (integers(|| calls![IBig; Inv(a) => a]), "inv needs a `modulus`"),
    ] {
        let report = failure(|| conformance(library, &plan));
        assert!(report.contains(cause), "{report}");
    }
}

#[test]
fn a_call_for_one_modulus_is_kept_to_it() {
    let only_one = integers(|| {
        calls![IBig;
            MulMod(a, b, m) => IBig::from((a * b).rem_euclid(m)),
            MulMod@"special"(a, b, m) if m == int(PRIME) => reduced(a * b),
            AddMod(a, b, m) if m == int(PRIME) => reduced(a + b),
        ]
    });
    let report = conformance(only_one, &Plan::default().cases(12_000).max_limbs(8).strict());
    for row in report.lines().filter(|row| row.contains("addmod") || row.contains("m == int")) {
        let cases = row.split_whitespace().nth(1).unwrap().replace(',', "");
        assert!(cases.parse::<u32>().unwrap() > 1000, "{report}");
    }
}

fn miller_rabin(n: &IBig) -> bool {
    let bases =
        (2..72).filter(|base| (2..*base).all(|divisor| base % divisor != 0)).map(IBig::from);
    let twos = (n - 1_u8).trailing_zeros().unwrap_or(0);
    let passes = |base: IBig| {
        let first = power(&base, &((n - 1) >> twos), n);
        let mut squares =
            std::iter::successors(Some(first.clone()), |x| Some(x * x % n)).take(twos);
        base == *n || first.is_one() || squares.any(|x| x + 1 == *n)
    };
    n.bit_len() > 1 && bases.into_iter().all(passes)
}

#[test]
fn twenty_fixed_bases_are_no_test_of_primality() {
    let folder = tempfile::tempdir().unwrap();
    let library = integers(|| calls![IBig; IsPrime(n) => miller_rabin(&n)]);
    let report = failure(|| conformance(library, &plan(&folder, 400).max_limbs(6)));
    assert!(report.contains("toy-isprime-wrong-"), "{report}");
}

#[test]
fn cofactors_must_be_the_least_only_where_that_is_promised() {
    fn least(a: IBig, b: IBig) -> (IBig, IBig, IBig) {
        let (g, x, y) = (&a).gcd_ext(&b);
        let (g, size) = (IBig::from(g), |x: &IBig| x * x.signum());
        let near = (-2..=2).map(|k| (&x + &b / &g * k, &y - &a / &g * k));
        let (x, y) = near.min_by_key(|(x, y)| size(x) + size(y)).unwrap();
        (g, x, y)
    }
    let shifted = || {
        calls![IBig; Xgcd(a, b) if !b.is_zero() => {
            let (g, x, y) = least(a.clone(), b.clone());
            (g, x + b, y - a)
        }]
    };
    let folder = tempfile::tempdir().unwrap();
    let plan = plan(&folder, 500).max_limbs(4);
    let promise = |description: Description| description.protocol(2).least_bezout();
    assert!(conformance(integers(shifted), &plan).contains("No new finding"));
    assert!(
        failure(|| conformance(Toy(promise, shifted, |n| n), &plan)).contains("toy-xgcd-wrong-")
    );
    let kept = Toy(promise, || calls![IBig; Xgcd(a, b) if !b.is_zero() => least(a, b)], |n| n);
    assert!(conformance(kept, &plan).contains("No new finding"));
}

//! What `tester_cases.py` builds against each tester. It prints how many cases it got through.
//!
//! Usage: tester conformance|fuzz|serve|quickcheck u128|u256|bigint SECONDS

use std::time::{Duration, Instant};

use ethnum::U256;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use pellcheck::{Call, Description, Library, Plan, calls};

macro_rules! fixed_width {
    ($name:ident, $int:ty, $read:expr, $write:expr) => {
        #[derive(Clone)]
        struct $name;

        impl Library for $name {
            type Value = $int;
            fn description(&self) -> Description { Description::new("fixed", "1").bits(<$int>::BITS).unsigned() }
            fn read_hex(&self, hex: &str) -> $int { $read(hex) }
            fn write_hex(&self, a: &$int) -> String { $write(*a) }
            fn equal(&self, a: &$int, b: &$int) -> bool { a == b }
            fn routines(&self) -> Vec<Call<$int>> {
                calls![$int;
                    Add(a, b) => a + b,
                    Mul(a, b) => a * b,
                    DivRem(a, b) => (a / b, a % b),
                    WMul(a, b) => a.overflowing_mul(b),
                ]
            }
        }
    };
}

fn read(hex: &str) -> u128 {
    u128::from_str_radix(hex, 16).unwrap()
}

/// In halves, since ethnum's own hexadecimal would take longer than all the rest.
fn read_wide(hex: &str) -> U256 {
    let (high, low) = hex.split_at(hex.len().saturating_sub(32));
    U256::from_words(if high.is_empty() { 0 } else { read(high) }, read(low))
}

fn write_wide(a: U256) -> String {
    match a.into_words() {
        (0, low) => format!("{low:x}"),
        (high, low) => format!("{high:x}{low:032x}"),
    }
}

fixed_width!(Short, u128, read, |a| format!("{a:x}"));
fixed_width!(Wide, U256, read_wide, write_wide);

#[derive(Clone)]
struct Long;

#[rustfmt::skip]
impl Library for Long {
    type Value = BigInt;
    fn description(&self) -> Description { Description::new("long", "1") }
    fn read_hex(&self, hex: &str) -> BigInt { BigInt::parse_bytes(hex.as_bytes(), 16).unwrap() }
    fn write_hex(&self, a: &BigInt) -> String { format!("{a:x}") }
    fn equal(&self, a: &BigInt, b: &BigInt) -> bool { a == b }
    fn routines(&self) -> Vec<Call<BigInt>> {
        calls![BigInt;
            Add(a, b) => a + b,
            Mul(a, b) => a * b,
            DivRem(a, b) => a.div_rem(&b),
            Gcd(a, b) => a.gcd(&b),
        ]
    }
}

fn repeat(time: Duration, mut hundred: impl FnMut()) {
    let (began, mut count) = (Instant::now(), 0);
    while began.elapsed() < time {
        hundred();
        count += 100;
    }
    println!("{count}");
}

fn property(a: u128, b: u128) -> bool {
    (BigUint::from(a) * b) & BigUint::from(u128::MAX) == a.wrapping_mul(b).into()
}

fn run(library: impl Library + Clone, how: &str, time: Duration) {
    match how {
        "conformance" => {
            let report = pellcheck::conformance(library, &Plan::default().duration(time));
            eprint!("{report}");
            let (before, _) = report.split_once(" cases").unwrap();
            println!("{}", before.rsplit(' ').next().unwrap().replace(',', ""));
        }
        "fuzz" => {
            let mut state = 1_u64;
            let mut word = |_| {
                state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
                (state ^ state >> 32).to_le_bytes()
            };
            let mut once = |_| pellcheck::fuzz(library.clone(), [0; 8].map(&mut word).as_flattened());
            repeat(time, || (0..100).for_each(&mut once));
        }
        "serve" => drop(pellcheck::serve(library)),
        _ => {
            let mut checker = quickcheck::QuickCheck::new().tests(100);
            repeat(time, || checker.quickcheck(property as fn(u128, u128) -> bool));
        }
    }
}

fn main() {
    let arguments = Vec::from_iter(std::env::args());
    let time = Duration::from_secs_f64(arguments[3].parse().unwrap());
    match &*arguments[2] {
        "u128" => run(Short, &arguments[1], time),
        "u256" => run(Wide, &arguments[1], time),
        _ => run(Long, &arguments[1], time),
    }
}

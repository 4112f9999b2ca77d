//! dashu-int, from release 0.4.1 on, as a fuzz target.

#![no_main]

use dashu_int::ops::{DivRem, ExtendedGcd, Gcd, SquareRootRem, UnsignedAbs};
use dashu_int::{IBig as Int, fast_div::ConstDivisor};
use num_integer::Integer;
use pellcheck::{Call, Description, Library, calls};

struct Dashu;

/// dashu documents a panic for the gcd of two zeros.
fn has_gcd(a: &Int, b: &Int) -> bool {
    !(a.is_zero() && b.is_zero())
}

#[rustfmt::skip]
impl Library for Dashu {
    type Value = Int;
    fn description(&self) -> Description { Description::new("dashu-int", env!("RELEASE")) }
    fn read_hex(&self, hex: &str) -> Int { Int::from_str_radix(hex, 16).unwrap() }
    fn write_hex(&self, a: &Int) -> String { format!("{a:x}") }
    fn equal(&self, a: &Int, b: &Int) -> bool { a == b }
    fn routines(&self) -> Vec<Call<Int>> {
        calls![Int;
            Add(a, b) => a + b,  Sub(a, b) => a - b,  Mul(a, b) => a * b,  Sqr(a) => Int::from(a.sqr()),
            DivRem(a, b) => DivRem::div_rem(a, b),  DivFloor(a, b) => (a.div_floor(&b), a.mod_floor(&b)),
            Shl(a, n as usize) => a << n,  Shr(a, n as usize) => a >> n,
            And(a, b) => a & b,  Or(a, b) => a | b,  Xor(a, b) => a ^ b,  Pow(a, n as usize) => a.pow(n),
            PowMod(a, e, m) => Int::from(ConstDivisor::new(m.unsigned_abs()).reduce(a).pow(&e.unsigned_abs()).residue()),
            Gcd(a, b) if has_gcd(&a, &b) => Int::from(Gcd::gcd(a, b)),
            Xgcd(a, b) if has_gcd(&a, &b) => { let (g, x, y) = a.gcd_ext(b); (Int::from(g), x, y) },
            SqrtRem(a) => { let (s, r) = a.unsigned_abs().sqrt_rem(); (Int::from(s), Int::from(r)) },
            Ctz(a) => a.trailing_zeros().unwrap(),  Cto(a) => a.trailing_ones().unwrap(),
            ToDec(a) => a.to_string(),  FromDec(text) => text.parse::<Int>().unwrap(),
        ]
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| pellcheck::fuzz(Dashu, bytes));

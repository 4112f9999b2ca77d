//! num-bigint, from release 0.2.1 on, as a fuzz target.

#![no_main]

use num_bigint::BigInt as Int;
use num_integer::Integer;
use num_traits::{Num, Pow, ToPrimitive};
use pellcheck::{Call, Description, Library, calls};

struct NumBigint;

#[rustfmt::skip]
impl Library for NumBigint {
    type Value = Int;
    fn description(&self) -> Description { Description::new("num-bigint", env!("RELEASE")) }
    fn read_hex(&self, hex: &str) -> Int { Int::from_str_radix(hex, 16).unwrap() }
    fn write_hex(&self, a: &Int) -> String { a.to_str_radix(16) }
    fn equal(&self, a: &Int, b: &Int) -> bool { a == b }
    fn routines(&self) -> Vec<Call<Int>> {
        let calls = calls![Int;
            Add(a, b) => a + b,  Add(a, b as isize) => { a += b; a },  Add(a, b as u64) => a + b,
            Sub(a, b) => a - b,  Sub(a, b as isize) => { a -= b; a },
            Mul(a, b) => a * b,  Mul(a, b as i64) => a * b,  Sqr(a) => &a * &a,
            DivRem(a, b) => a.div_rem(&b),  DivFloor(a, b) => a.div_mod_floor(&b),
            Shl(a, n as usize) => a << n,  Shr(a, n as usize) => a >> n,
            And(a, b) => a & b,  Or(a, b) => a | b,  Xor(a, b) => a ^ b,
            Pow(a, n as u32) => Pow::pow(&a, n),  PowMod(a, e, m) => a.modpow(&e, &m),
            Gcd(a, b) => a.gcd(&b),  Root(a, n as u32) => a.nth_root(n),
            ToDec(a) => a.to_string(),  FromDec(text) => text.parse::<Int>().unwrap(),
            ToBytes(a) => a.to_signed_bytes_be(),  ToF64(a) => a.to_f64()?,
            FromBytes(bytes as Vec<u8>) => Int::from_signed_bytes_be(&bytes),
        ];
        #[cfg(feature = "since-0-5")]
        let calls = Vec::from_iter(calls.into_iter().chain(calls![Int; InvMod(a, m) => a.modinv(&m)]));
        calls
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| pellcheck::fuzz(NumBigint, bytes));

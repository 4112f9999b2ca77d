//! num-bigint's call forms, those of the num-integer and num-traits traits among them.

use num_bigint::{BigInt as Int, BigUint};
use num_integer::Integer;
use num_traits::{Euclid, FromPrimitive, Num, Pow, Signed, ToPrimitive};

use super::{NumBigint, further_calls};
use crate::backends::built_in::{described, kernel_calls};
use crate::backends::operators::{
    common_forms, each_machine_type, machine_dividend_forms, shift_forms,
};
use crate::calls;
use crate::tester::library::{Call, Description, Library};

impl Library for NumBigint {
    type Value = Int;

    fn description(&self) -> Description {
        described(self).rounding("nearest").test_prelude(
            "use num_bigint::{BigInt as Int, BigUint, BigUint as Nat, Sign, ToBigInt, ToBigUint};\n\
         use num_integer::{Integer, Roots};\n\
         use num_traits::*;\n\
         let int = |hex: &str| Int::from_str_radix(hex, 16).unwrap();",
        )
    }

    fn equal(&self, a: &Int, b: &Int) -> bool {
        a == b
    }

    fn read_hex(&self, hex: &str) -> Int {
        Int::from_str_radix(hex, 16).expect("num-bigint reads hexadecimal")
    }

    fn write_hex(&self, a: &Int) -> String {
        a.to_str_radix(16)
    }

    fn routines(&self) -> Vec<Call<Int>> {
        let mut calls = common_forms!();
        calls.extend(each_machine_type!(machine_dividend_forms()));
        calls.extend(each_machine_type!(shift_forms()));
        calls.extend(calls![Int;
            Sub(a: BigUint, b: BigUint) if a >= b => Int::from(&a - b),
            Sub(a: BigUint, b: BigUint) if a >= b => Int::from(a - &b),
            Sqr(a) => Int::pow(&a, 2),
            DivRem(a, b) => a.div_rem(&b),
            DivFloor(a, b) => a.div_mod_floor(&b),
            DivFloor(a, b) => (a.div_floor(&b), a.mod_floor(&b)),
            DivFloor(a, b) if b.is_positive() => a.div_rem_euclid(&b),
            DivFloor(a, b) if b.is_positive() => (a.div_euclid(&b), a.rem_euclid(&b)),
            DivFloor(a, b) if a == b => a.div_mod_floor(&a),
            And(a: BigUint, b: BigUint) => Int::from(a & b),
            Or(a: BigUint, b: BigUint) => Int::from(a | b),
            Xor(a: BigUint, b: BigUint) => Int::from(a ^ b),
            Bits(a) => a.bits(),
            Pow(a, n: u32) => Int::pow(&a, n),
            Pow(a, n: u8) => Pow::pow(a, n),
            Pow(a, n: u64) => Pow::pow(a, n),
            Pow(a, n: u128) => Pow::pow(&a, n),
            Pow(a, n: BigUint) => Pow::pow(&a, &n),
            MulMod(a, b, m) => (&a * &b).mod_floor(&m),
            PowMod(a, e, m) => a.modpow(&e, &m),
            PowMod(a: BigUint, e: BigUint, m: BigUint) => Int::from(a.modpow(&e, &m)),
            PowMod(a, e, m) if a == e => a.modpow(&a, &m),
            InvMod(a, m) => a.modinv(&m),
            InvMod(a: BigUint, m: BigUint) => a.modinv(&m).map(Int::from),
            Gcd(a, b) => a.gcd(&b),
            Gcd(a, b) => a.gcd_lcm(&b).0,
            Gcd(a, b) if a == b => a.gcd(&a),
            Lcm(a, b) => a.lcm(&b),
            Lcm(a, b) => a.gcd_lcm(&b).1,
            Lcm(a, b) => a.extended_gcd_lcm(&b).1,
            Lcm(a, b) if a == b => a.lcm(&a),
            Xgcd(a, b) => { let e = a.extended_gcd(&b); (e.gcd, e.x, e.y) },
            SqrtRem(a) => { let s = a.sqrt(); (s.clone(), a - &s * &s) },
            Root(a, n: u32) => a.nth_root(n),
            Root(a, n: u8) if n == 3 => a.cbrt(),
            ToDec(a) => a.to_str_radix(10),
            FromDec(text) => Int::parse_bytes(text.as_bytes(), 10).unwrap(),
            Abs(a) => a.abs(),
            Abs(a) => Int::from(a.into_parts().1),
            Ctz(a) => a.trailing_zeros().unwrap(),
            Cto(a: BigUint) => a.trailing_ones(),
            PopCount(a: BigUint) => a.count_ones(),
            Bit(a, n as u64) => a.bit(n),
            Bit(a: BigUint, n as u64) => a.bit(n),
            SetBit(a, n as u64, flag as bool) => { a.set_bit(n, flag); a },
            SetBit(a: BigUint, n as u64, flag as bool) => { a.set_bit(n, flag); Int::from(a) },
            DivCeil(a, b) => { let q = Integer::div_ceil(&a, &b); (q.clone(), a - q * b) },
            DivEuclid(a, b) => a.div_rem_euclid(&b),
            DivEuclid(a, b) => (a.div_euclid(&b), a.rem_euclid(&b)),
            OddRoot(a, n as u32) => a.nth_root(n),
            OddRoot(a, n as u32) if n == 3 => a.cbrt(),
            ToRadix(a, r as u32) => a.to_str_radix(r),
            FromRadix(text as &str, r as u32) => Int::from_str_radix(text, r).unwrap(),
            ToBytes(a) => a.to_signed_bytes_be(),
            ToBytes(a) => { let mut bytes = a.to_signed_bytes_le(); bytes.reverse(); bytes },
            FromBytes(bytes as Vec<u8>) => Int::from_signed_bytes_be(&bytes),
            FromBytes(bytes as Vec<u8>) => { bytes.reverse(); Int::from_signed_bytes_le(&bytes) },
            ToUBytes(a: BigUint) => a.to_bytes_be(),
            ToUBytes(a: BigUint) => a.to_radix_be(256),
            FromUBytes(bytes as Vec<u8>) => Int::from(BigUint::from_bytes_be(&bytes)),
            FromUBytes(bytes as Vec<u8>) => Int::from(BigUint::from_radix_be(&bytes, 256).unwrap()),
            ToF64(a) => a.to_f64().unwrap(),
            FromF64(x as f64) => Int::from_f64(x).unwrap(),
        ]);
        calls.extend(further_calls::all());
        calls.extend(kernel_calls(*self));
        calls
    }

    fn hashed(&self, a: &Int) -> Option<impl std::hash::Hash> {
        Some(a)
    }
}

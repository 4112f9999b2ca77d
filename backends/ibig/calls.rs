//! ibig's call forms.
//!
//! ibig has no roots and no lcm, divides downward only by a positive number, and documents a
//! panic for gcd(0, 0). It has no calls for those.

use ibig::modular::ModuloRing;
use ibig::ops::{Abs, DivEuclid, DivRem, DivRemEuclid, RemEuclid, UnsignedAbs};
use ibig::{IBig as Int, UBig};

use super::{Ibig, further_calls};
use crate::backends::built_in::{described, kernel_calls};
use crate::backends::operators::{common_forms, each_machine_type, machine_forms, shift_forms};
use crate::calls;
use crate::tester::library::{Call, Description, Library};

fn is_zero(a: &Int) -> bool {
    *a == Int::from(0)
}

impl Library for Ibig {
    type Value = Int;

    fn description(&self) -> Description {
        described(self).rounding("nearest").test_prelude("use ibig::{IBig as Int, UBig, UBig as Nat, modular::*, ops::*};\n\
         fn widened((q, r): (impl Into<Int>, impl Into<Int>)) -> (Int, Int) { (q.into(), r.into()) }\n\
         let int = |hex: &str| Int::from_str_radix(hex, 16).unwrap();")
    }

    fn equal(&self, a: &Int, b: &Int) -> bool {
        a == b
    }

    fn read_hex(&self, hex: &str) -> Int {
        Int::from_str_radix(hex, 16).expect("ibig reads hexadecimal")
    }

    fn write_hex(&self, a: &Int) -> String {
        format!("{a:x}")
    }

    fn routines(&self) -> Vec<Call<Int>> {
        let mut calls = common_forms!();
        calls.extend(each_machine_type!(machine_forms(And & &=, Or | |=, Xor ^ ^=)));
        calls.extend(shift_forms!(usize()));
        calls.extend(calls![Int;
            Add(a: UBig, b: UBig) => Int::from(a + b),
            Sub(a: UBig, b: UBig) if a >= b => Int::from(&a - b),
            Sub(a: UBig, b: UBig) if a >= b => Int::from(a - &b),
            Sqr(a) => a.pow(2),
            DivRem(a, b) => (&a).div_rem(&b),
            DivRem(a, b) => a.div_rem(b),
            DivFloor(a, b) if b > Int::from(0) => (&a).div_rem_euclid(&b),
            DivFloor(a, b) if b > Int::from(0) => a.div_rem_euclid(b),
            DivFloor(a, b) if b > Int::from(0) => ((&a).div_euclid(&b), a.rem_euclid(b)),
            And(a: UBig, b: UBig) => Int::from(a & b),
            Or(a: UBig, b: UBig) => Int::from(a | b),
            Xor(a: UBig, b: UBig) => Int::from(a ^ b),
            Bits(a) => a.unsigned_abs().bit_len(),
            Pow(a, n: usize) => a.pow(n),
            MulMod(a, b, m: UBig) => {
                let ring = ModuloRing::new(&m);
                Int::from((&ring.from(&a) * &ring.from(&b)).residue())
            },
            MulMod(a, b, m: UBig) => {
                let ring = ModuloRing::new(&m);
                let mut product = ring.from(a);
                product *= ring.from(b);
                Int::from(product.residue())
            },
            PowMod(a, e: UBig, m: UBig) => Int::from(ModuloRing::new(&m).from(a).pow(&e).residue()),
            PowMod(a, e, m: UBig) => Int::from(ModuloRing::new(&m).from(a).pow_signed(&e).residue()),
            InvMod(a, m: UBig) => ModuloRing::new(&m).from(a).inverse().map(|x| Int::from(x.residue())),
            Gcd(a, b) if !(is_zero(&a) && is_zero(&b)) => a.gcd(&b),
            Gcd(a, b) if a == b && !is_zero(&a) => a.gcd(&a),
            Xgcd(a, b) if !(is_zero(&a) && is_zero(&b)) => a.extended_gcd(&b),
            ToDec(a) => a.in_radix(10).to_string(),
            Abs(a) => (&a).abs(),
            Abs(a) => a.abs(),
            Ctz(a) => a.trailing_zeros().unwrap(),
            Bit(a: UBig, n as usize) => a.bit(n),
            SetBit(a: UBig, n as usize, flag as bool) => {
                if flag { a.set_bit(n) } else { a.clear_bit(n) };
                Int::from(a)
            },
            DivEuclid(a, b) => (&a).div_rem_euclid(&b),
            DivEuclid(a, b) => ((&a).div_euclid(&b), a.rem_euclid(b)),
            AddMod(a, b, m: UBig) => {
                let ring = ModuloRing::new(&m);
                Int::from((ring.from(a) + ring.from(b)).residue())
            },
            SubMod(a, b, m: UBig) => {
                let ring = ModuloRing::new(&m);
                Int::from((ring.from(a) - ring.from(b)).residue())
            },
            SubMod(a, b, m: UBig) => {
                let ring = ModuloRing::new(&m);
                Int::from((&ring.from(a) - ring.from(b)).residue())
            },
            ToRadix(a, r as u32) => a.in_radix(r).to_string(),
            FromRadix(text as &str, r as u32) => Int::from_str_radix(text, r).unwrap(),
            ToUBytes(a: UBig) => a.to_be_bytes(),
            ToUBytes(a: UBig) => { let mut bytes = a.to_le_bytes(); bytes.reverse(); bytes },
            FromUBytes(bytes as Vec<u8>) => Int::from(UBig::from_be_bytes(&bytes)),
            FromUBytes(bytes as Vec<u8>) => { bytes.reverse(); Int::from(UBig::from_le_bytes(&bytes)) },
            ToF64(a) => a.to_f64(),
        ]);
        calls.extend(further_calls::all());
        calls.extend(kernel_calls(*self));
        calls
    }

    fn hashed(&self, a: &Int) -> Option<impl std::hash::Hash> {
        Some(a)
    }
}

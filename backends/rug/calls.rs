//! rug's call forms: most routines take `self`, a reference (`_ref`), or work in place (`_mut`).

use rug::integer::{IsPrime, Order};
use rug::ops::{AddFrom, DivRounding, MulFrom, NegAssign, Pow, PowAssign, RemRounding, SubFrom};
use rug::{Assign, Complete, Integer as Int};

use super::Rug;
use crate::backends::built_in::{described, kernel_calls};
use crate::backends::operators::{
    common_forms, each_machine_type, machine_dividend_forms, machine_forms, shift_forms,
};
use crate::calls;
use crate::tester::library::{Call, Description, Library};

macro_rules! other_machine_forms {
    ($type:ident ()) => {
        calls![Int;
            Cmp(a, b: $type) => a.partial_cmp(&b).unwrap(),
            Cmp(a: $type, b) => a.partial_cmp(&b).unwrap(),
            DivFloor(a, b: $type) => (Int::from((&a).div_floor(b)), a.rem_floor(b)),
            DivFloor(a: $type, b) => (Int::from(DivRounding::div_floor(a, &b)), a.rem_floor(b)),
        ]
    };
}

impl Library for Rug {
    type Value = Int;

    fn description(&self) -> Description {
        described(self).rounding("toward-zero").test_prelude(
            "use rug::{Assign, Complete, Integer as Int, integer::*, ops::*};\n\
         let int = |hex: &str| Int::from_str_radix(hex, 16).unwrap();",
        )
    }

    fn equal(&self, a: &Int, b: &Int) -> bool {
        a == b
    }

    fn read_hex(&self, hex: &str) -> Int {
        Int::from_str_radix(hex, 16).expect("rug reads hexadecimal")
    }

    fn write_hex(&self, a: &Int) -> String {
        a.to_string_radix(16)
    }

    fn routines(&self) -> Vec<Call<Int>> {
        let mut calls = common_forms!();
        calls.extend(each_machine_type!(machine_dividend_forms()));
        calls.extend(each_machine_type!(shift_forms() u32 i32 usize isize));
        calls.extend(calls![Int;
            Add(a, b) => { b.add_from(&a); b },
            Sub(a, b) => { b.sub_from(&a); b },
            Mul(a, b) => { b.mul_from(&a); b },
            Mul(a, b) => { let mut used = a.clone(); used.assign(&a * &b); used },
            Sqr(a) => a.square(),
            Sqr(a) => a.square_ref().complete(),
            Sqr(a) => { a.square_mut(); a },
            DivRem(a, b) => a.div_rem(b),
            DivRem(a, b) => a.div_rem_ref(&b).complete(),
            DivRem(a, b) => { a.div_rem_mut(&mut b); (a, b) },
            DivRem(a, b) if a.is_divisible(&b) => (a.div_exact(&b), Int::new()),
            DivFloor(a, b) => a.div_rem_floor(b),
            DivFloor(a, b) => a.div_rem_floor_ref(&b).complete(),
            DivFloor(a, b) => { a.div_rem_floor_mut(&mut b); (a, b) },
            DivFloor(a, b) => (Int::from((&a).div_floor(&b)), a.rem_floor(b)),
            DivFloor(a, b) if b > 0 => a.div_rem_euc(b),
            Bits(a) => a.significant_bits(),
            Pow(a, n: u32) => a.pow(n),
            Pow(a, n: u32) => (&a).pow(n).complete(),
            Pow(a, n: u32) => { a.pow_assign(n); a },
            Pow(a: u32, n: u32) => Int::u_pow_u(a, n).complete(),
            Pow(a: i32, n: u32) => Int::i_pow_u(a, n).complete(),
            MulMod(a, b, m) => (a * b).modulo(&m),
            MulMod(a, b, m: u32) => Int::from((a * b).mod_u(m)),
            PowMod(a, e, m) => a.pow_mod(&e, &m).unwrap(),
            PowMod(a, e, m) => a.pow_mod_ref(&e, &m).unwrap().complete(),
            PowMod(a, e, m) => { a.pow_mod_mut(&e, &m).unwrap(); a },
            PowMod(a, e, m) if e > 0 && m.is_odd() => a.secure_pow_mod(&e, &m),
            InvMod(a, m) => a.invert(&m).ok(),
            InvMod(a, m) => a.invert_ref(&m).map(Int::from),
            InvMod(a, m) => a.invert_mut(&m).ok().map(|()| a),
            Gcd(a, b) => a.gcd(&b),
            Gcd(a, b) => a.gcd_ref(&b).complete(),
            Gcd(a, b) => { a.gcd_mut(&b); a },
            Gcd(a, b: u32) => a.gcd_u(b),
            Gcd(a, b) if a == b => a.gcd_ref(&a).complete(),
            Lcm(a, b) => a.lcm(&b),
            Lcm(a, b) => a.lcm_ref(&b).complete(),
            Lcm(a, b) => { a.lcm_mut(&b); a },
            Lcm(a, b: u32) => a.lcm_u(b),
            Lcm(a, b) if a == b => a.lcm_ref(&a).complete(),
            Xgcd(a, b) => a.extended_gcd(b, Int::new()),
            Xgcd(a, b) => <(Int, Int, Int)>::from(a.extended_gcd_ref(&b)),
            Xgcd(a, b) => { let mut y = Int::new(); a.extended_gcd_mut(&mut b, &mut y); (a, b, y) },
            SqrtRem(a) => a.sqrt_rem(Int::new()),
            SqrtRem(a) => a.sqrt_rem_ref().complete(),
            SqrtRem(a) => { let mut r = Int::new(); a.sqrt_rem_mut(&mut r); (a, r) },
            Root(a, n: u32) => a.root(n),
            Root(a, n: u32) => a.root_ref(n).complete(),
            Root(a, n: u32) => { a.root_mut(n); a },
            Root(a, n: u32) => a.root_rem(Int::new(), n).0,
            Root(a, n: u8) if n == 2 => a.sqrt(),
            ToDec(a) => a.to_string_radix(10),
            FromDec(text) => Int::parse(text).unwrap().complete(),
            Neg(a) => { a.neg_assign(); a },
            Abs(a) => a.abs(),
            Abs(a) => a.abs_ref().complete(),
            ShrX(a, n as u32) => ((&a >> n).complete(), !a.is_divisible_2pow(n)),
            Ctz(a) => a.find_one(0).unwrap(),
            Cto(a) => a.find_zero(0).unwrap(),
            PopCount(a) => a.count_ones().unwrap(),
            PopCount(a) => a.hamming_dist(&Int::ZERO).unwrap(),
            Bit(a, n as u32) => a.get_bit(n),
            SetBit(a, n as u32, flag as bool) => { a.set_bit(n, flag); a },
            SetBit(a, n as u32, flag as bool) if a.get_bit(n) != flag => { a.toggle_bit(n); a },
            LowBits(a, n as u32) => a.keep_bits(n),
            LowBits(a, n as u32) => a.keep_bits_ref(n).complete(),
            DivCeil(a, b) => a.div_rem_ceil(b),
            DivCeil(a, b) => (Int::from((&a).div_ceil(&b)), a.rem_ceil(b)),
            DivEuclid(a, b) => a.div_rem_euc(b),
            DivEuclid(a, b) => (Int::from((&a).div_euc(&b)), a.rem_euc(b)),
            DivExact(a, b) => a.div_exact(&b),
            DivExact(a, b) => a.div_exact_ref(&b).complete(),
            DivExact(a, b as u32) => a.div_exact_u(b),
            OddRoot(a, n as u32) => a.root(n),
            OddRoot(a, n as u32) => a.root_rem(Int::new(), n).0,
            Jacobi(a, n) => a.jacobi(&n),
            Jacobi(a, n) => a.kronecker(&n),
            IsPrime(n) => n.is_probably_prime(25) != IsPrime::No,
            ToRadix(a, r as i32) => a.to_string_radix(r),
            FromRadix(text as &str, r as i32) => Int::from_str_radix(text, r).unwrap(),
            ToUBytes(a) => a.to_digits::<u8>(Order::Msf),
            FromUBytes(bytes as Vec<u8>) => Int::from_digits(&bytes, Order::Msf),
            ToF64(a) => a.to_f64(),
            FromF64(x as f64) => Int::from_f64(x).unwrap(),
            FromF64(x as f64) => Int::from_f64(x),
            FromRadix(text as &str, r as i32) if r >= 2 => Int::parse_radix(text, r).ok().map(Int::from),
            PowMod(a, e, m) => a.pow_mod(&e, &m).ok(),
            Sqrt(a) => a.sqrt(),
            Sqrt(a) => a.sqrt_ref().complete(),
            NegMod(a, m) => (-a).modulo(&m),
            BigPow(a, e as u32) => a.pow(e),
            ToF32(a) => a.to_f32(),
        ]);
        calls.extend(each_machine_type!(machine_forms(And & &=, Or | |=, Xor ^ ^=)));
        calls.extend(
            each_machine_type!(other_machine_forms() u8 u16 u32 u64 u128 i8 i16 i32 i64 i128),
        );
        calls.extend(kernel_calls(*self));
        calls
    }

    fn hashed(&self, a: &Int) -> Option<impl std::hash::Hash> {
        Some(a)
    }
}

//! The rest of num-bigint: its unsigned type, `checked_*`, conversions and small predicates.
//!
//! A routine that is no operation of the protocol stands inside an arm whose result depends on it.

use num_bigint::{BigInt as Int, BigUint as Nat, Sign, ToBigInt, ToBigUint};
use num_integer::{Integer, Roots};
use num_traits::{
    CheckedAdd, CheckedDiv, CheckedEuclid, CheckedMul, CheckedSub, Euclid, FromBytes,
    FromPrimitive, Num, One, Pow, Signed, ToBytes, ToPrimitive, Zero,
};

use crate::backends::operators::each_machine_type;
use crate::backends::unsigned::unsigned_forms;
use crate::calls;
use crate::tester::library::Call;

macro_rules! machine_on_the_left {
    ($type:ident ()) => {
        calls![Int;
            Div(a: $type, b) => a / b,
            Rem(a: $type, b) => a % b,
            Rem(a: $type, b: Nat) => { a %= &b; Int::from(a) },
            Abs(a as $type) => a.to_biguint().map_or_else(|| -a.to_bigint().unwrap(), Int::from),
        ]
    };
}

macro_rules! unsigned_on_the_left {
    ($type:ident ()) => {
        calls![Int;
            Sub(a: $type, b: Nat) if Nat::from(a) >= b => Int::from(a - b),
            Cmp(a: $type, b: Nat) if Nat::from(a) < b => std::panic::catch_unwind(|| a - b).is_ok().cmp(&true),
            Div(a: $type, b: Nat) => Int::from(a / b),
            Rem(a: $type, b: Nat) => Int::from(a % &b),
            Pow(a: Nat, n as $type) => Int::from(Pow::pow(&a, n)),
            BigPow(a, e as $type) => Pow::pow(a, e),
        ]
    };
}

pub(super) fn all() -> Vec<Call<Int>> {
    let mut calls = unsigned_forms!();
    calls.extend(each_machine_type!(machine_on_the_left() u32 u64 u128 i8 i32 i64 i128));
    calls.extend(each_machine_type!(unsigned_on_the_left() u32 u64 u128));
    calls.extend([checked(), arithmetic(), conversions()].into_iter().flatten());
    calls
}

fn checked() -> Vec<Call<Int>> {
    calls![Int;
        Add(a, b) => a.checked_add(&b),
        Add(a, b) => CheckedAdd::checked_add(&a, &b),
        Add(a: Nat, b: Nat) => a.checked_add(&b).map(Int::from),
        Sub(a, b) => a.checked_sub(&b),
        Sub(a, b) => CheckedSub::checked_sub(&a, &b),
        Sub(a: Nat, b: Nat) => a.checked_sub(&b).map_or_else(|| Int::from(-1) - Int::from(b - a - 1u8), Int::from),
        Mul(a, b) => a.checked_mul(&b),
        Mul(a, b) => CheckedMul::checked_mul(&a, &b),
        Mul(a: Nat, b: Nat) => a.checked_mul(&b).map(Int::from),
        Div(a, b) => a.checked_div(&b),
        Div(a, b) => CheckedDiv::checked_div(&a, &b),
        Div(a: Nat, b: Nat) => a.checked_div(&b).map(Int::from),
        Div(a: Nat, b: Nat) => a.checked_div_euclid(&b).map(Int::from),
        Rem(a: Nat, b: Nat) => a.checked_rem_euclid(&b).map(Int::from),
        DivEuclid(a, b) => { let r = a.checked_rem_euclid(&b); a.checked_div_euclid(&b).zip(r) },
        DivEuclid(a, b) => a.checked_div_rem_euclid(&b),
        DivEuclid(a: Nat, b: Nat) => a.checked_div_rem_euclid(&b).map(|(q, r)| (Int::from(q), Int::from(r))),
    ]
}

fn arithmetic() -> Vec<Call<Int>> {
    calls![Int;
        Add(a, b) => [a, b].iter().sum::<Int>(),
        Add(a: Nat, b: Nat) => Int::from([a, b].into_iter().sum::<Nat>()),
        Mul(a, b) => [a, b].iter().product::<Int>(),
        Mul(a: Nat, b: Nat) => Int::from([a, b].into_iter().product::<Nat>()),
        Sub(a, b) => a.abs_sub(&b) - b.abs_sub(&a),
        Abs(a) => a.signum() * a,
        Cmp(a, b as u8) if b == 0 => a.is_positive().cmp(&a.is_negative()),
        Not(a) => { a.inc(); -a },
        Not(a) => { a = -a; a.dec(); a },
        Not(a: Nat) => { a.inc(); a.inc(); a.dec(); -Int::from(a) },
        Cmp(a, b) if b.is_one() => { b.set_zero(); b.set_one(); a.cmp(&b) },
        Cmp(a: Nat, b: Nat) if b.is_one() => { b.set_zero(); b.set_one(); a.cmp(&b) },
        Cmp(a, b) if b.is_zero() => { b.set_one(); b.set_zero(); a.cmp(&b) },
        Cmp(a, b as u8) if b == 1 => (a >= Int::ONE && !a.is_one()).cmp(&(a <= Int::ONE && !a.is_one())),
        Bit(a, n as u8) if n == 0 => a.is_odd(),
        Bit(a, n as u8) if n == 0 => !a.is_even(),
        Div(a: Nat, b: Nat) => Int::from(a.div_floor(&b)),
        Div(a: Nat, b: Nat) => Int::from(a.div_euclid(&b)),
        Rem(a: Nat, b: Nat) => Int::from(a.mod_floor(&b)),
        Rem(a: Nat, b: Nat) => Int::from(a.rem_euclid(&b)),
        Rem(a, b) if !b.is_zero() => if a.is_multiple_of(&b) { Int::ZERO } else { Some(a % b).filter(|r| !r.is_zero()).unwrap() },
        DivExact(a, b) if !b.is_zero() => a.is_multiple_of(&b).then(|| a / b),
        Gcd(a, b) if b.is_zero() => if a.is_multiple_of(&b) { Int::ZERO } else { a.abs().max(Int::ONE) },
        DivRem(a: Nat, b: Nat) => { let (q, r) = a.div_mod_floor(&b); (Int::from(q), Int::from(r)) },
        DivRem(a: Nat, b: Nat) => { let (q, r) = a.div_rem_euclid(&b); (Int::from(q), Int::from(r)) },
        DivFloor(a, b) => { let m = a.prev_multiple_of(&b); (&m / b, a - m) },
        DivFloor(a: Nat, b: Nat) => { let m = a.prev_multiple_of(&b); (Int::from(&m / b), Int::from(a - m)) },
        DivCeil(a, b) => { let m = a.next_multiple_of(&b); (&m / b, a - m) },
        DivCeil(a: Nat, b: Nat) => { let m = a.next_multiple_of(&b); (Int::from(&m / b), -Int::from(m - a)) },
        DivCeil(a: Nat, b: Nat) => { let q = Integer::div_ceil(&a, &b); (Int::from(q.clone()), -Int::from(q * b - a)) },
        NegMod(a, m) => -a.mod_floor(&-m),
        Gcd(a: Nat, b: Nat) => Int::from(a.gcd_lcm(&b).0),
        Lcm(a: Nat, b: Nat) => Int::from(a.lcm(&b)),
        PowMod(a, e, m) => { let r = a.modpow(&e, &-&m); if r.is_zero() { r } else { r + m } },
        InvMod(a, m) if m > Int::ONE => a.modinv(&-&m).map(|inverse| inverse + m),
        Sqrt(a) => a.sqrt(),
        Sqrt(a: Nat) => Int::from(Roots::sqrt(&a)),
        Root(a: Nat, n as u32) => Int::from(a.nth_root(n)),
        Root(a: Nat, n as u8) if n == 3 => Int::from(a.cbrt()),
        Pow(a: Nat, n as u32) => Int::from(Nat::pow(&a, n)),
        Pow(a: Nat, n: Nat) => Int::from(Pow::pow(a, n)),
        BigPow(a, e: Nat) => Pow::pow(&a, &e),
        BigPow(a, e: Nat) => Pow::pow(a, e),
        BigPow(a: Nat, e: Nat) => Int::from(Pow::pow(a, &e)),
        BigPow(a: Nat, e: Nat) => Int::from(Pow::pow(&a, e)),
    ]
}

fn conversions() -> Vec<Call<Int>> {
    calls![Int;
        Abs(a) => a.to_biguint().map_or_else(|| -a, |n| n.to_bigint().unwrap()),
        Abs(a) => ToBigUint::to_biguint(&a).map_or_else(|| -a, Int::from),
        Abs(a as i64) => Nat::from_i64(a).map_or_else(|| -Int::from_i64(a).unwrap(), Int::from),
        Abs(a as i128) => Nat::from_i128(a).map_or_else(|| -Int::from_i128(a).unwrap(), Int::from),
        Neg(a as i32) => -Int::new_const(a),
        Neg(a as u32) => -Int::from(Nat::new_const(a)),
        Neg(a) => { let (sign, digits) = a.to_u32_digits(); Int::new(-sign, [digits, vec![0; 3]].concat()) },
        Neg(a) => { let (sign, digits) = a.to_u32_digits(); Int::from_slice(-sign, &digits) },
        Neg(a) => { let (sign, digits) = a.to_u32_digits(); a += 7; a.assign_from_slice(-sign, &[&digits[..], &[0; 3]].concat()); a },
        Neg(a) => { let (sign, bytes) = a.to_bytes_le(); Int::from_bytes_le(-sign, &bytes) },
        Neg(a) => { let (sign, bytes) = a.to_bytes_be(); Int::from_bytes_be(-sign, &bytes) },
        Abs(a: Nat) => Int::from(Nat::from_slice(&[a.to_u32_digits(), vec![0; 2]].concat())),
        Neg(a) => Int::from_biguint(a.sign() * Sign::Minus, a.magnitude().clone()),
        Mul(a, b) => Int::from_biguint(a.sign() * b.sign(), a.magnitude().max(&Nat::ONE) * b.magnitude().max(&Nat::ONE)),
        Abs(a) => Int::from(Nat::new(a.iter_u32_digits().rev().collect::<Vec<_>>().into_iter().rev().collect())),
        Abs(a) if a.bits() < 10_000 => a.iter_u64_digits().rev().fold(Int::ZERO, |high, digit| (high << 64) + digit),
        Bits(a) if !a.is_zero() => 32 * a.iter_u32_digits().len() - a.iter_u32_digits().last().unwrap().leading_zeros() as usize,
        Bits(a) if !a.is_zero() => 64 * a.iter_u64_digits().count() - a.iter_u64_digits().last().unwrap().leading_zeros() as usize,
        Bits(a) if a.bits() > 32 => { let mut digits = a.iter_u32_digits(); digits.next(); let top = digits.next_back().unwrap(); 32 * (digits.count() + 2) - top.leading_zeros() as usize },
        Bit(a: Nat, n as usize) => a.iter_u32_digits().nth(n / 32).is_some_and(|digit| digit >> (n % 32) & 1 == 1),
        Bit(a: Nat, n as usize) => a.iter_u64_digits().nth(n / 64).is_some_and(|digit| digit >> (n % 64) & 1 == 1),
        ToRadix(a: Nat, r as u32) => a.to_str_radix(r),
        ToRadix(a: Nat, r as u32) if r >= 2 => a.to_radix_le(r).iter().rev().map(|&digit| char::from_digit(digit.into(), r).unwrap()).collect::<String>(),
        FromRadix(text as &str, r as u32) if !text.is_empty() && text.bytes().all(|c| c.is_ascii_alphanumeric()) => {
            Int::from_str_radix(&format!("{}_{}_", &text[..1], &text[1..]), r).unwrap()
        },
        FromRadix(text as &str, r as u32) if r >= 2 => Int::parse_bytes(text.as_bytes(), r),
        FromRadix(text as &str, r as u32) if !text.is_empty() && text.bytes().all(|c| c.is_ascii_alphanumeric()) => {
            let digits = Vec::from_iter(text.chars().rev().map(|c| c.to_digit(36).unwrap() as u8));
            Int::from_radix_le(Sign::Plus, &digits, r).unwrap()
        },
        FromRadix(text as &str, r as u32) if !text.is_empty() && text.bytes().all(|c| c.is_ascii_alphanumeric()) => {
            let digits = Vec::from_iter(text.chars().map(|c| c.to_digit(36).unwrap() as u8));
            Int::from_radix_be(Sign::Plus, &digits, r).unwrap()
        },
        // The protocol allows padding, but these give the fewest bytes.
        ToBytes(a) => { let bytes = a.to_signed_bytes_be(); assert_eq!(bytes.len() as u64, (!&a).max(a).bits() / 8 + 1); bytes },
        ToBytes(a) => { let mut bytes = ToBytes::to_le_bytes(&a); assert_eq!(bytes.len() as u64, (!&a).max(a).bits() / 8 + 1); bytes.reverse(); bytes },
        Bits(a: Nat) if !a.is_zero() => { let bytes = a.to_bytes_be(); 8 * bytes.len() - 7 + bytes[0].ilog2() as usize },
        ToUBytes(a: Nat) => { let mut bytes = a.to_radix_le(256); bytes.reverse(); bytes },
        FromUBytes(bytes as Vec<u8>) => { bytes.reverse(); Nat::from_radix_le(&bytes, 256).map(Int::from) },
        Abs(a: Nat) if a.bits() < 100_000 => { let r = 37 + a.bits() as u32 % 219; Nat::from_radix_be(&a.to_radix_be(r), r).map(Int::from) },
        ToBytes(a) => ToBytes::to_be_bytes(&a),
        ToUBytes(a: Nat) => ToBytes::to_be_bytes(&a),
        FromBytes(bytes as Vec<u8>) => <Int as FromBytes>::from_be_bytes(&bytes),
        FromUBytes(bytes as Vec<u8>) => { bytes.reverse(); Int::from(<Nat as FromBytes>::from_le_bytes(&bytes)) },
        ToDec(a) => format!("{a:?}"),
        ToDec(a: Nat) => format!("{a:?}"),
        ToF64(a: Nat) => a.to_f64().unwrap(),
        ToF32(a) => a.to_f32().unwrap(),
        ToF32(a: Nat) => a.to_f32().unwrap(),
        FromF64(x as f64) => Int::from_f64(x),
        FromF64(x as f64) => Nat::from_f64(x).map(Int::from).or_else(|| Int::from_f64(x).filter(Int::is_negative)),
        FromF64(x as f64) if f64::from(x as f32) == x => Int::from_f32(x as f32),
    ]
}

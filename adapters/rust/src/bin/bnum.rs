//! bnum as an external program. The argument chooses the sign and the width.

use std::hash::Hash;
use std::process::ExitCode;

use bnum::cast::As;
use bnum::{Int, Integer};
use num_integer::{Integer as _, Roots};
use num_traits::{FromPrimitive, ToPrimitive, Zero};
use pellcheck_adapters::{checked, choose, description, narrow};
use pellcheck_tester::{Call, Description, Library, calls, formatted, serve};

/// Signed if S, in N bytes, of which B bits are used, or all if B is 0.
pub struct Bnum<const S: bool, const N: usize, const B: usize>;

#[rustfmt::skip]
impl<const S: bool, const N: usize, const B: usize> Library for Bnum<S, N, B> {
    type Value = Integer<S, N, B>;
    fn description(&self) -> Description {
        let described = description("bnum", "bnum").bits(Integer::<S, N, B>::BITS).rounding("nearest");
        if S { described } else { described.unsigned() }
    }
    fn read_hex(&self, hex: &str) -> Self::Value { Integer::from_str_radix(hex, 16).unwrap() }
    fn write_hex(&self, a: &Self::Value) -> String { a.to_str_radix(16) }
    fn equal(&self, a: &Self::Value, b: &Self::Value) -> bool { a == b }
    fn hashed(&self, a: &Self::Value) -> Option<impl Hash> { Some(a) }
    fn routines(&self) -> Vec<Call<Self::Value>> {
        let mut calls = calls![Integer<S, N, B>;
            Add(a, b) => a + b,
            Add@"saturating"(a, b) => a.saturating_add(b),
            Sub(a, b) => a - b,
            Sub@"saturating"(a, b) if S || a >= b => a.saturating_sub(b),
            Mul(a, b) => a * b,
            Mul@"saturating"(a, b) => a.saturating_mul(b),
            Sqr(a) => a * a,
            WAdd(a, b) => a.overflowing_add(b),
            WAdd@"checked"(a, b) => checked(a.checked_add(b), a.wrapping_add(b)),
            WAdd@"carrying"(a, b) => a.carrying_add(b, false),
            WSub(a, b) => a.overflowing_sub(b),
            WSub@"checked"(a, b) => checked(a.checked_sub(b), a.wrapping_sub(b)),
            WSub@"borrowing"(a, b) => a.borrowing_sub(b, false),
            WMul(a, b) => a.overflowing_mul(b),
            WMul@"checked"(a, b) => checked(a.checked_mul(b), a.wrapping_mul(b)),
            WNeg(a) => a.overflowing_neg(),
            WNeg@"checked"(a) => checked(a.checked_neg(), a.wrapping_neg()),
            MulWide(a, b) => { let (low, high) = a.widening_mul(b); (low.as_::<Integer<S, N, B>>(), high) },
            Cmp(a, b) => a.cmp(&b),
            DivRem(a, b) => (a / b, a % b),
            DivRem@"checked"(a, b) => (a.checked_div(b).unwrap(), a.checked_rem(b).unwrap()),
            DivFloor(a, b) => (a.div_floor(b), a.mod_floor(&b)),
            DivCeil(a, b) => (a.div_ceil(b), a.wrapping_sub(a.div_ceil(b).wrapping_mul(b))),
            DivEuclid(a, b) => (a.div_euclid(b), a.rem_euclid(b)),
            Shl(a, n as u32) => a.unbounded_shl(n),
            Shl@"checked"(a, n as u32) => a.checked_shl(n)?,
            // Its own flag is about the count, as for a machine integer, so this one is built.
            WShl(a, n as u32) => (a << n, (a << n) >> n != a),
            Shr(a, n as u32) => a.unbounded_shr(n),
            Shr@"checked"(a, n as u32) => a.checked_shr(n)?,
            RotL(a, n as u32) => a.rotate_left(n),
            RotR(a, n as u32) => a.rotate_right(n),
            And(a, b) => a & b,
            Or(a, b) => a | b,
            Xor(a, b) => a ^ b,
            Xor@"not"(a, b) if b.count_zeros() == 0 => !a,
            Bits(a) => a.abs_diff(Integer::zero()).bit_width(),
            Ctz(a) => a.trailing_zeros(),
            Ctz@"reverse_bits"(a) => a.reverse_bits().leading_zeros(),
            Cto(a) => a.trailing_ones(),
            Cto@"reverse_bits"(a) => a.reverse_bits().leading_ones(),
            PopCount(a) => a.count_ones(),
            Bit(a, n as u32) if n < Integer::<S, N, B>::BITS => a.bit(n),
            // The top bit of a signed type stands for all the bits from there on.
            SetBit(a, n as u32, flag as bool) if n < Integer::<S, N, B>::BITS - u32::from(S) => {
                a.set_bit(n, flag);
                a
            },
            Pow(a, n as u32) => a.pow(n),
            Pow@"saturating"(a, n as u32) => a.saturating_pow(n),
            WPow(a, n as u32) => a.overflowing_pow(n),
            WPow@"checked"(a, n as u32) => checked(a.checked_pow(n), a.wrapping_pow(n)),
            Gcd(a, b) => a.gcd(&b),
            Lcm(a, b) => a.lcm(&b),
            SqrtRem(a) => { let root = a.isqrt(); (root, a - root * root) },
            Root(a, n as u32) => a.nth_root(n),
            ILog(a, b) => a.ilog(b),
            ILog@"ilog2"(a, b as u8) if b == 2 => a.ilog2(),
            ILog@"ilog10"(a, b as u8) if b == 10 => a.ilog10(),
            Narrow(a, w as u32, s as bool) => narrow!(w, s, M => M::try_from(a).ok()),
            ToDec(a) => a.to_string(),
            FromDec(text) => text.parse::<Integer<S, N, B>>().unwrap(),
            ToRadix(a, radix as u32) => a.to_str_radix(radix),
            FromRadix(text as &str, radix as u32) => {
                Integer::<S, N, B>::from_str_radix(text, radix).unwrap()
            },
            Div(a, b) => a / b,
            Rem(a, b) => a % b,
            // Like a machine integer, it formats a negative number as its two's complement.
            Format(a, spec as &str) if a >= Integer::zero() => formatted(&a, spec),
            Div@"checked"(a, b) => a.checked_div(b),
            Sqrt(a) => a.isqrt(),
            FromDec@"checked"(text) => text.parse::<Integer<S, N, B>>().ok(),
            ToF32(a) => a.as_::<f32>(),
            ToF64(a) => a.as_::<f64>(),
            ToF64@"ToPrimitive"(a) => a.to_f64().unwrap(),
            // It may say that an unsigned type cannot hold a negative fraction.
            FromF64@"FromPrimitive"(x as f64) if S || !x.is_sign_negative() => Integer::<S, N, B>::from_f64(x),
            // A cast saturates, as `as` does.
            FromF64(x as f64) if x.is_finite() => x.as_::<Integer<S, N, B>>(),
        ];
        calls.extend(if S {
            calls![Integer<S, N, B>;
                Neg(a) => a.checked_neg().unwrap(),
                Abs(a) => a.as_::<Int<N, B>>().abs().as_::<Integer<S, N, B>>(),
                Not(a) => !a,
                OddRoot(a, n as u32) => a.nth_root(n),
                ToBytes(a) => a.to_bytes().into_iter().rev().collect::<Vec<_>>(),
                FromBytes(bytes as Vec<u8>) => Integer::<S, N, B>::from_be_slice(&bytes).unwrap(),
            ]
        } else {
            calls![Integer<S, N, B>;
                ToUBytes(a) => a.to_bytes().into_iter().rev().collect::<Vec<_>>(),
                FromUBytes(bytes as Vec<u8>) => Integer::<S, N, B>::from_be_slice(&bytes).unwrap(),
            ]
        });
        calls
    }
}

fn main() -> ExitCode {
    choose(&[
        ("u256", || serve(Bnum::<false, 32, 0>)),
        ("i256", || serve(Bnum::<true, 32, 0>)),
        ("i192", || serve(Bnum::<true, 24, 0>)),
        ("u200", || serve(Bnum::<false, 25, 0>)),
        ("i131", || serve(Bnum::<true, 17, 131>)),
    ])
}

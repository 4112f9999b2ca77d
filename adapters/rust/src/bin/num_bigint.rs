//! num-bigint, from release 0.2.1 on, as an external program.

use std::hash::Hash;
use std::process::ExitCode;

use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::{FromPrimitive, Num, NumCast, Pow, Signed, ToPrimitive};
use pellcheck_adapters::{description, hex, narrow};
use pellcheck_tester::{Call, Description, Library, calls, formatted, serve};

pub struct NumBigint;

#[rustfmt::skip]
impl Library for NumBigint {
    type Value = BigInt;
    fn description(&self) -> Description { description("num-bigint", "num-bigint").rounding("nearest") }
    fn read_hex(&self, hex: &str) -> Self::Value { BigInt::from_str_radix(hex, 16).unwrap() }
    fn write_hex(&self, a: &Self::Value) -> String { hex(a) }
    fn equal(&self, a: &Self::Value, b: &Self::Value) -> bool { a == b }
    fn hashed(&self, a: &Self::Value) -> Option<impl Hash> { Some(a) }
    fn routines(&self) -> Vec<Call<Self::Value>> {
        calls![BigInt;
            Add(a, b) => a + b,
            Add@"borrowed"(a, b) => &a + &b,
            Add@"assign-isize"(a, b as isize) => { a += b; a },
            Add@"u64"(a, b as u64) => a + b,
            Sub(a, b) => a - b,
            Sub@"borrowed"(a, b) => &a - b,
            Sub@"assign-isize"(a, b as isize) => { a -= b; a },
            Sub@"from-i64"(a as i64, b) => a - b,
            Mul(a, b) => a * b,
            Mul@"assign"(a, b) => { a *= &b; a },
            Mul@"i64"(a, b as i64) => a * b,
            Sqr(a) => &a * &a,
            Neg(a) => -a,
            Abs(a) => a.abs(),
            Cmp(a, b) => a.cmp(&b),
            DivRem(a, b) => a.div_rem(&b),
            DivRem@"operators"(a, b) => (&a / &b, a % b),
            DivRem@"i64"(a, b as i64) => (&a / b, a % b),
            DivRem@"from-i64"(a as i64, b) => (a / &b, a % b),
            DivFloor(a, b) => a.div_mod_floor(&b),
            DivFloor@"apart"(a, b) => (a.div_floor(&b), a.mod_floor(&b)),
            DivCeil(a, b) => { let q = a.div_ceil(&b); (q.clone(), a - q * b) },
            #[cfg(num_bigint_0_4_5)]
            DivEuclid(a, b) => num_traits::Euclid::div_rem_euclid(&a, &b),
            Shl(a, n as usize) => a << n,
            Shl@"assign"(a, n as usize) => { a <<= n; a },
            Shr(a, n as usize) => a >> n,
            Shr@"assign"(a, n as usize) => { a >>= n; a },
            And(a, b) => a & b,
            And@"borrowed"(a, b) => &a & &b,
            Or(a, b) => a | b,
            Or@"borrowed"(a, b) => &a | &b,
            Xor(a, b) => a ^ b,
            Xor@"borrowed"(a, b) => &a ^ &b,
            Not(a) => !a,
            Not@"borrowed"(a) => !&a,
            Bits(a) => a.bits(),
            #[cfg(num_bigint_0_4)]
            Ctz(a) => a.trailing_zeros().unwrap(),
            #[cfg(num_bigint_0_4)]
            Cto(a) => a.to_biguint()?.trailing_ones(),
            #[cfg(num_bigint_0_4)]
            PopCount(a) => a.magnitude().count_ones(),
            #[cfg(num_bigint_0_4)]
            Bit(a, n as u64) => a.bit(n),
            #[cfg(num_bigint_0_4)]
            SetBit(a, n as u64, flag as bool) => { a.set_bit(n, flag); a },
            Pow(a, n as u32) => Pow::pow(&a, n),
            MulMod(a, b, m) => (a * b).mod_floor(&m),
            PowMod(a, e, m) => a.modpow(&e, &m),
            #[cfg(num_bigint_0_4_5)]
            InvMod(a, m) => a.modinv(&m),
            Gcd(a, b) => a.gcd(&b),
            Lcm(a, b) => a.lcm(&b),
            Xgcd(a, b) => { let found = a.extended_gcd(&b); (found.gcd, found.x, found.y) },
            SqrtRem(a) => { let root = a.sqrt(); (root.clone(), a - &root * &root) },
            Root(a, n as u32) => a.nth_root(n),
            OddRoot(a, n as u32) => a.nth_root(n),
            Narrow(a, w as u32, s as bool) => narrow!(w, s, N => <N as NumCast>::from(a)),
            ToDec(a) => a.to_string(),
            FromDec(text) => text.parse::<BigInt>().unwrap(),
            ToRadix(a, radix as u32) => a.to_str_radix(radix),
            FromRadix(text as &str, radix as u32) => BigInt::from_str_radix(text, radix).unwrap(),
            ToBytes(a) => a.to_signed_bytes_be(),
            ToBytes@"le"(a) => { let mut bytes = a.to_signed_bytes_le(); bytes.reverse(); bytes },
            FromBytes(bytes as Vec<u8>) => BigInt::from_signed_bytes_be(&bytes),
            FromBytes@"le"(bytes as Vec<u8>) => { bytes.reverse(); BigInt::from_signed_bytes_le(&bytes) },
            ToUBytes(a) => a.to_bytes_be().1,
            FromUBytes(bytes as Vec<u8>) => BigInt::from_bytes_be(Sign::Plus, &bytes),
            Div(a, b) => a / b,
            Rem(a, b) => a % b,
            Format(a, spec as &str) => formatted(&a, spec),
            Div@"checked"(a, b) => a.checked_div(&b),
            Sqrt(a) => a.sqrt(),
            #[cfg(num_bigint_0_4)]
            BigPow(a, e) => Pow::pow(&a, &e.to_biguint()?),
            FromDec@"checked"(text) => text.parse::<BigInt>().ok(),
            ToF32(a) => a.to_f32().unwrap(),
            ToF64(a) => a.to_f64().unwrap(),
            FromF64(x as f64) => BigInt::from_f64(x).unwrap(),
        ]
    }
}

fn main() -> ExitCode {
    serve(NumBigint)
}

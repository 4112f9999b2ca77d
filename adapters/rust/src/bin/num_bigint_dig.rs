//! num-bigint-dig, the fork of num-bigint that the rsa crate has used, as an external program.

use std::hash::Hash;
use std::process::ExitCode;

use num_bigint_dig::algorithms::jacobi;
use num_bigint_dig::{BigInt, ExtendedGcd, ModInverse, prime::probably_prime};
use num_integer::Integer;
use num_traits::{FromPrimitive, Num, Pow, Signed, ToPrimitive};
use pellcheck_adapters::{description, hex};
use pellcheck_tester::{Call, Description, Library, calls, formatted, serve};

struct Dig;

#[rustfmt::skip]
impl Library for Dig {
    type Value = BigInt;
    fn description(&self) -> Description { description("num-bigint-dig", "num-bigint-dig") }
    fn read_hex(&self, hex: &str) -> Self::Value { BigInt::from_str_radix(hex, 16).unwrap() }
    fn write_hex(&self, a: &Self::Value) -> String { hex(a) }
    fn equal(&self, a: &Self::Value, b: &Self::Value) -> bool { a == b }
    fn hashed(&self, a: &Self::Value) -> Option<impl Hash> { Some(a) }
    fn routines(&self) -> Vec<Call<Self::Value>> {
        calls![BigInt;
            Add(a, b) => a + b,
            Add@"assign-isize"(a, b as isize) => { a += b; a },
            Sub(a, b) => a - b,
            Mul(a, b) => a * b,
            Neg(a) => -a,
            Abs(a) => a.abs(),
            Cmp(a, b) => a.cmp(&b),
            Div(a, b) => a / b,
            Div@"checked"(a, b) => a.checked_div(&b),
            Rem(a, b) => a % b,
            DivRem(a, b) => a.div_rem(&b),
            DivFloor(a, b) => a.div_mod_floor(&b),
            Shl(a, n as usize) => a << n,
            Shr(a, n as usize) => a >> n,
            And(a, b) => a & b,
            Or(a, b) => a | b,
            Xor(a, b) => a ^ b,
            Not(a) => !a,
            Bits(a) => a.bits(),
            Pow(a, n as u32) => Pow::pow(&a, n),
            PowMod(a, e, m) => a.modpow(&e, &m),
            InvMod(a, m) => a.mod_inverse(&m),
            Gcd(a, b) => a.gcd(&b),
            Lcm(a, b) => a.lcm(&b),
            Xgcd(a, b) => ExtendedGcd::extended_gcd(a, &b),
            Sqrt(a) => a.sqrt(),
            Root(a, n as u32) => a.nth_root(n),
            Jacobi(a, n) => jacobi(&a, &n) as i64,
            IsPrime(n) => probably_prime(&n.to_biguint()?, 20),
            ToDec(a) => a.to_string(),
            FromDec(text) => text.parse::<BigInt>().ok(),
            ToRadix(a, radix as u32) => a.to_str_radix(radix),
            FromRadix(text as &str, radix as u32) => BigInt::from_str_radix(text, radix).unwrap(),
            Format(a, spec as &str) => formatted(&a, spec),
            ToBytes(a) => a.to_signed_bytes_be(),
            FromBytes(bytes as Vec<u8>) => BigInt::from_signed_bytes_be(&bytes),
            ToF64(a) => a.to_f64().unwrap(),
            FromF64(x as f64) => BigInt::from_f64(x),
        ]
    }
}

fn main() -> ExitCode {
    serve(Dig)
}

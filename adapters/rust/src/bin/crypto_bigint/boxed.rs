//! `BoxedUint`, whose width is set at run time. Here each operand is as wide as it needs to be.

use crypto_bigint::modular::{BoxedMontyForm, BoxedMontyParams};
use crypto_bigint::{BoxedUint, ConcatenatingMul, ConcatenatingSquare, Gcd, NonZero, Resize};
use pellcheck_adapters::{description, hex};
use pellcheck_tester::{Call, Description, Library, calls};

use crate::PACKAGE;

fn parse(text: &str, radix: u32) -> BoxedUint {
    BoxedUint::from_str_radix_vartime(text, radix).unwrap()
}

fn nonzero(m: &BoxedUint) -> NonZero<BoxedUint> {
    m.to_nz().unwrap()
}

/// A remainder has the width of the modulus, as its modular routines require.
fn reduced(a: BoxedUint, m: &BoxedUint) -> BoxedUint {
    a.rem_vartime(&nonzero(m))
}

fn monty(a: BoxedUint, m: &BoxedUint) -> Option<BoxedMontyForm> {
    let parameters = BoxedMontyParams::new(m.to_odd().into_option()?);
    Some(BoxedMontyForm::new(reduced(a, m), &parameters))
}

fn with_remainder(root: BoxedUint, a: BoxedUint) -> (BoxedUint, BoxedUint) {
    let remainder = a.wrapping_sub(root.wrapping_square());
    (root, remainder)
}

pub struct Boxed;

#[rustfmt::skip]
impl Library for Boxed {
    type Value = BoxedUint;
    fn description(&self) -> Description { description(PACKAGE, PACKAGE).unsigned() }
    fn read_hex(&self, hex: &str) -> Self::Value { parse(hex, 16) }
    fn write_hex(&self, a: &Self::Value) -> String { hex(a) }
    fn equal(&self, a: &Self::Value, b: &Self::Value) -> bool { a == b }
    fn routines(&self) -> Vec<Call<Self::Value>> {
        calls![BoxedUint;
            Add(a, b) => a.concatenating_add(&b),
            Sub(a, b) if a >= b => a.wrapping_sub(&b),
            Mul(a, b) => a.concatenating_mul(&b),
            Sqr(a) => a.concatenating_square(),
            Cmp(a, b) => a.cmp(&b),
            Cmp@"vartime"(a, b) => a.cmp_vartime(&b),
            DivRem(a, b) => a.div_rem(&nonzero(&b)),
            DivRem@"vartime"(a, b) => a.div_rem_vartime(&nonzero(&b)),
            DivExact(a, b) => a.div_exact(&nonzero(&b)).unwrap(),
            DivExact@"vartime"(a, b) => a.div_exact_vartime(&nonzero(&b)).unwrap(),
            Shl(a, n as u32) => (&a).resize(a.bits_precision() + n).unbounded_shl(n),
            Shr(a, n as u32) => a.unbounded_shr(n),
            Shr@"vartime"(a, n as u32) => a.unbounded_shr_vartime(n),
            And(a, b) => a & b,
            Or(a, b) => a | b,
            Xor(a, b) => a ^ b,
            Bits(a) => a.bits(),
            Ctz(a) => a.trailing_zeros(),
            Cto(a) => a.trailing_ones(),
            Bit(a, n as u32) => a.bit(n).to_bool(),
            AddMod(a, b, m) => reduced(a, &m).add_mod(&reduced(b, &m), &nonzero(&m)),
            SubMod(a, b, m) => reduced(a, &m).sub_mod(&reduced(b, &m), &nonzero(&m)),
            MulMod(a, b, m) => a.mul_mod(&b, &nonzero(&m)),
            MulMod@"monty"(a, b, m) => (monty(a, &m)? * monty(b, &m)?).retrieve(),
            PowMod(a, e, m) => monty(a, &m)?.pow(&e).retrieve(),
            // Its tests of `Uint` say that 0 has no inverse modulo 1.
            InvMod(a, m) if m.bits() > 1 => reduced(a, &m).invert_mod(&nonzero(&m)).into_option(),
            Gcd(a, b) => a.gcd(&b),
            Gcd@"vartime"(a, b) => a.gcd_vartime(&b),
            SqrtRem(a) => with_remainder(a.floor_sqrt(), a),
            SqrtRem@"vartime"(a) => with_remainder(a.floor_sqrt_vartime(), a),
            ToDec(a) => a.to_string_radix_vartime(10),
            FromDec(text) => parse(text, 10),
            ToRadix(a, radix as u32) => a.to_string_radix_vartime(radix),
            FromRadix(text as &str, radix as u32) => parse(text, radix),
            ToUBytes(a) => a.to_be_bytes().to_vec(),
            FromUBytes(bytes as Vec<u8>) => BoxedUint::from_be_slice_vartime(&bytes),
        ]
    }
}

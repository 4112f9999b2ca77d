//! dashu-int, from release 0.4.1 on, as an external program.

use std::hash::Hash;
use std::process::ExitCode;

use dashu_int::fast_div::ConstDivisor;
use dashu_int::modular::Reduced;
use dashu_int::ops::{
    Abs, BitTest, CubicRoot, DivRem, DivRemAssign, DivRemEuclid, ExtendedGcd, Gcd, SquareRootRem,
    UnsignedAbs,
};
use dashu_int::{IBig, UBig};
use num_integer::Integer;
use pellcheck_adapters::{description, narrow};
use pellcheck_tester::{Call, Description, Library, calls, formatted, serve};

/// Declines a negative operand, for the routines that only `UBig` has.
fn natural(a: IBig) -> Option<UBig> {
    a.try_into().ok()
}

fn ring(m: IBig) -> ConstDivisor {
    ConstDivisor::new(m.unsigned_abs())
}

fn residue(a: Reduced) -> IBig {
    IBig::from(a.residue())
}

pub struct Dashu;

#[rustfmt::skip]
impl Library for Dashu {
    type Value = IBig;
    fn description(&self) -> Description { description("dashu-int", "dashu-int").rounding("nearest") }
    fn read_hex(&self, hex: &str) -> Self::Value { IBig::from_str_radix(hex, 16).unwrap() }
    fn write_hex(&self, a: &Self::Value) -> String { format!("{a:x}") }
    fn equal(&self, a: &Self::Value, b: &Self::Value) -> bool { a == b }
    fn hashed(&self, a: &Self::Value) -> Option<impl Hash> { Some(a) }
    fn routines(&self) -> Vec<Call<Self::Value>> {
        calls![IBig;
            Add(a, b) => a + b,
            Add@"borrowed"(a, b) => &a + &b,
            Add@"assign-i64"(a, b as i64) => { a += b; a },
            Sub(a, b) => a - b,
            Sub@"borrowed"(a, b) => &a - b,
            Sub@"UBig"(a, b) => a - natural(b)?,
            Mul(a, b) => a * b,
            Mul@"assign"(a, b) => { a *= &b; a },
            Mul@"i128"(a, b as i128) => a * b,
            Sqr(a) => IBig::from(a.sqr()),
            Neg(a) => -a,
            Abs(a) => a.abs(),
            Cmp(a, b) => a.cmp(&b),
            DivRem(a, b) => DivRem::div_rem(a, b),
            DivRem@"operators"(a, b) => (&a / &b, a % b),
            DivRem@"assign"(a, b) => { let r = a.div_rem_assign(b); (a, r) },
            DivRem@"i64"(a, b as i64) => { let (q, r) = DivRem::div_rem(a, b); (q, r.into()) },
            DivRem@"ConstDivisor"(a, b) => DivRem::div_rem(a, &ConstDivisor::new(natural(b)?)),
            DivFloor(a, b) => (a.div_floor(&b), a.mod_floor(&b)),
            DivEuclid(a, b) => { let (q, r) = a.div_rem_euclid(b); (q, IBig::from(r)) },
            Shl(a, n as usize) => a << n,
            Shl@"borrowed"(a, n as usize) => &a << n,
            Shr(a, n as usize) => a >> n,
            Shr@"borrowed"(a, n as usize) => &a >> n,
            And(a, b) => a & b,
            And@"borrowed"(a, b) => &a & &b,
            Or(a, b) => a | b,
            Or@"borrowed"(a, b) => &a | &b,
            Xor(a, b) => a ^ b,
            Xor@"borrowed"(a, b) => &a ^ &b,
            Not(a) => !a,
            Bits(a) => a.unsigned_abs().bit_len(),
            Ctz(a) => a.trailing_zeros().unwrap(),
            Cto(a) => a.trailing_ones().unwrap(),
            Cto@"UBig"(a) => natural(a)?.trailing_ones().unwrap(),
            PopCount(a) => natural(a)?.count_ones(),
            Bit(a, n as usize) => a.bit(n),
            SetBit(a, n as usize, flag as bool) => {
                let mut a = natural(a)?;
                if flag { a.set_bit(n) } else { a.clear_bit(n) }
                IBig::from(a)
            },
            LowBits(a, n as usize) => { let mut a = natural(a)?; a.clear_high_bits(n); IBig::from(a) },
            LowBits@"split_bits"(a, n as usize) => IBig::from(natural(a)?.split_bits(n).0),
            Pow(a, n as usize) => a.pow(n),
            AddMod(a, b, m) => { let m = ring(m); residue(m.reduce(a) + m.reduce(b)) },
            SubMod(a, b, m) => { let m = ring(m); residue(m.reduce(a) - m.reduce(b)) },
            MulMod(a, b, m) => { let m = ring(m); residue(m.reduce(a) * m.reduce(b)) },
            PowMod(a, e, m) => residue(ring(m).reduce(a).pow(&natural(e)?)),
            InvMod(a, m) => ring(m).reduce(a).inv().map(residue),
            // It documents a panic for two zeros.
            Gcd(a, b) if !(a.is_zero() && b.is_zero()) => IBig::from(Gcd::gcd(a, b)),
            Xgcd(a, b) if !(a.is_zero() && b.is_zero()) => {
                let (g, x, y) = a.gcd_ext(b);
                (IBig::from(g), x, y)
            },
            Lcm(a, b) => a.lcm(&b),
            SqrtRem(a) => { let (s, r) = natural(a)?.sqrt_rem(); (IBig::from(s), IBig::from(r)) },
            Root(a, n as usize) => IBig::from(natural(a)?.nth_root(n)),
            OddRoot(a, n as usize) => a.nth_root(n),
            OddRoot@"cbrt"(a, n as usize) if n == 3 => a.cbrt(),
            ILog(a, b) => a.ilog(&natural(b)?),
            Narrow(a, w as u32, s as bool) => narrow!(w, s, N => N::try_from(a).ok()),
            ToDec(a) => a.to_string(),
            FromDec(text) => text.parse::<IBig>().unwrap(),
            ToRadix(a, radix as u16) => a.in_radix(radix as _).to_string(),
            FromRadix(text as &str, radix as u32) => IBig::from_str_radix(text, radix).unwrap(),
            #[cfg(dashu_int_0_6)]
            ToBytes(a) => a.to_be_bytes().to_vec(),
            #[cfg(dashu_int_0_6)]
            ToBytes@"le"(a) => a.to_le_bytes().iter().rev().copied().collect::<Vec<_>>(),
            #[cfg(dashu_int_0_6)]
            FromBytes(bytes as Vec<u8>) => IBig::from_be_bytes(&bytes),
            #[cfg(dashu_int_0_6)]
            FromBytes@"le"(bytes as Vec<u8>) => { bytes.reverse(); IBig::from_le_bytes(&bytes) },
            ToUBytes(a) => natural(a)?.to_be_bytes().to_vec(),
            FromUBytes(bytes as Vec<u8>) => IBig::from(UBig::from_be_bytes(&bytes)),
            Div(a, b) => a / b,
            Rem(a, b) => a % b,
            Format(a, spec as &str) => formatted(&a, spec),
            NegMod(a, m) => residue(-ring(m).reduce(a)),
            BigPow(a, e as usize) => a.pow(e),
            FromDec@"checked"(text) => text.parse::<IBig>().ok(),
            ToF32(a) => a.to_f32().value(),
            ToF64(a) => a.to_f64().value(),
            // The conversion is meant to be exact, so it is given no fraction.
            FromF64(x as f64) => IBig::try_from(x.trunc()).unwrap(),
        ]
    }
}

fn main() -> ExitCode {
    serve(Dashu)
}

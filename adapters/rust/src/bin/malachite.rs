//! malachite as an external program.

use std::hash::Hash;
use std::process::ExitCode;

use malachite::base::num::arithmetic::traits::*;
use malachite::base::num::conversion::traits::*;
use malachite::base::num::logic::traits::*;
use malachite::base::rounding_modes::RoundingMode::{Ceiling, Down, Floor, Nearest};
use malachite::{Integer, Natural};
use pellcheck_adapters::{description, narrow};
use pellcheck_tester::{Call, Description, Library, calls, formatted, serve};

/// Declines a negative operand, for the routines of `Natural`.
fn natural(a: Integer) -> Option<Natural> {
    a.try_into().ok()
}

/// Its modular routines take reduced operands only.
fn reduced(a: Integer, m: &Integer) -> Natural {
    a.mod_op(m).unsigned_abs()
}

/// The k for which m is 2^k.
fn exponent(m: &Integer) -> Option<u64> {
    m.unsigned_abs_ref().checked_log_base_2()
}

pub struct Malachite;

#[rustfmt::skip]
impl Library for Malachite {
    type Value = Integer;
    // Users' saved findings and signatures name malachite by its crate of integers.
    fn description(&self) -> Description { description("malachite-nz", "malachite") }
    fn read_hex(&self, hex: &str) -> Self::Value { Integer::from_string_base(16, hex).unwrap() }
    fn write_hex(&self, a: &Self::Value) -> String { format!("{a:x}") }
    fn equal(&self, a: &Self::Value, b: &Self::Value) -> bool { a == b }
    fn hashed(&self, a: &Self::Value) -> Option<impl Hash> { Some(a) }
    fn routines(&self) -> Vec<Call<Self::Value>> {
        calls![Integer;
            Add(a, b) => a + b,
            Add@"borrowed"(a, b) => &a + &b,
            Sub(a, b) => a - b,
            Sub@"borrowed"(a, b) => &a - b,
            Mul(a, b) => a * b,
            Mul@"assign"(a, b) => { a *= &b; a },
            Mul@"add_mul"(a, b) => a.clone().add_mul(&a, b) - a,
            Mul@"sub_mul"(a, b) => &b - b.clone().sub_mul(a, &b),
            Sqr(a) => a.square(),
            Neg(a) => -a,
            Abs(a) => a.abs(),
            Cmp(a, b) => a.cmp(&b),
            Cmp@"i64"(a, b as i64) => a.partial_cmp(&b).unwrap(),
            DivRem(a, b) => a.div_rem(b),
            DivRem@"operators"(a, b) => (&a / &b, a % b),
            DivFloor(a, b) => a.div_mod(b),
            DivFloor@"apart"(a, b) => ((&a).div_round(&b, Floor).0, a.mod_op(b)),
            DivCeil(a, b) => a.ceiling_div_mod(b),
            DivCeil@"apart"(a, b) => ((&a).div_round(&b, Ceiling).0, a.ceiling_mod(b)),
            DivEuclid(a, b) => { let (q, r) = a.div_mod_euclidean(b); (q, Integer::from(r)) },
            DivExact(a, b) => a.div_exact(b),
            DivExact@"borrowed"(a, b) => (&a).div_exact(&b),
            Shl(a, n as u64) => a << n,
            Shl@"negative-count"(a, n as i64) => &a >> -n,
            Shr(a, n as u64) => a >> n,
            Shr@"negative-count"(a, n as i64) => &a << -n,
            ShrX(a, n as u64) => { let (r, order) = a.shr_round(n, Floor); (r, order.is_ne()) },
            And(a, b) => a & b,
            And@"borrowed"(a, b) => &a & &b,
            Or(a, b) => a | b,
            Or@"borrowed"(a, b) => &a | &b,
            Xor(a, b) => a ^ b,
            Xor@"borrowed"(a, b) => &a ^ &b,
            Not(a) => !a,
            Bits(a) => a.significant_bits(),
            Ctz(a) => a.trailing_zeros().unwrap(),
            Ctz@"scan"(a) => a.index_of_next_true_bit(0).unwrap(),
            Cto(a) => a.index_of_next_false_bit(0).unwrap(),
            PopCount(a) => a.checked_count_ones().unwrap(),
            Bit(a, n as u64) => a.get_bit(n),
            SetBit(a, n as u64, flag as bool) => { a.assign_bit(n, flag); a },
            LowBits(a, n as u64) => Integer::from(a.mod_power_of_2(n)),
            LowBits@"get_bits"(a, n as u64) => Integer::from(a.get_bits(0, n)),
            Pow(a, n as u64) => a.pow(n),
            Pow@"borrowed"(a, n as u64) => (&a).pow(n),
            AddMod(a, b, m) => Integer::from(reduced(a, &m).mod_add(reduced(b, &m), natural(m)?)),
            SubMod(a, b, m) => Integer::from(reduced(a, &m).mod_sub(reduced(b, &m), natural(m)?)),
            MulMod(a, b, m) => Integer::from(reduced(a, &m).mod_mul(reduced(b, &m), natural(m)?)),
            MulMod@"power-of-2"(a, b, m) => {
                let k = exponent(&m)?;
                Integer::from(reduced(a, &m).mod_power_of_2_mul(reduced(b, &m), k))
            },
            PowMod(a, e, m) => Integer::from(reduced(a, &m).mod_pow(natural(e)?, natural(m)?)),
            PowMod@"power-of-2"(a, e, m) => {
                Integer::from(reduced(a, &m).mod_power_of_2_pow(natural(e)?, exponent(&m)?))
            },
            // It documents a panic for a residue of zero.
            InvMod(a, m) if !(&a).divisible_by(&m) => {
                reduced(a, &m).mod_inverse(natural(m)?).map(Integer::from)
            },
            InvMod@"power-of-2"(a, m) if !(&a).divisible_by(&m) => {
                reduced(a, &m).mod_power_of_2_inverse(exponent(&m)?).map(Integer::from)
            },
            SqrtMod(a, p) => reduced(a, &p).mod_sqrt(natural(p)?).map(Integer::from),
            Jacobi(a, n) => a.jacobi_symbol(n),
            Jacobi@"kronecker"(a, n) => a.kronecker_symbol(n),
            Gcd(a, b) => Integer::from(a.unsigned_abs().gcd(b.unsigned_abs())),
            Lcm(a, b) => Integer::from(a.unsigned_abs().lcm(b.unsigned_abs())),
            Xgcd(a, b) => { let (g, x, y) = a.extended_gcd(b); (Integer::from(g), x, y) },
            SqrtRem(a) => { let (s, r) = natural(a)?.sqrt_rem(); (Integer::from(s), Integer::from(r)) },
            Root(a, n as u64) => Integer::from(natural(a)?.floor_root(n)),
            Root@"root_rem"(a, n as u64) => Integer::from(natural(a)?.root_rem(n).0),
            OddRoot(a, n as u64) => if a < 0 { a.ceiling_root(n) } else { a.floor_root(n) },
            ILog(a, b) => natural(a)?.floor_log_base(&natural(b)?),
            Narrow(a, w as u32, s as bool) => narrow!(w, s, N => N::try_from(&a).ok()),
            ToDec(a) => a.to_string(),
            FromDec(text) => text.parse::<Integer>().unwrap(),
            ToRadix(a, radix as u8) => a.to_string_base(radix),
            FromRadix(text as &str, radix as u8) => Integer::from_string_base(radix, text).unwrap(),
            ToUBytes(a) => PowerOf2Digits::<u8>::to_power_of_2_digits_desc(&natural(a)?, 8),
            FromUBytes(bytes as Vec<u8>) => {
                Integer::from(Natural::from_power_of_2_digits_desc(8, bytes.into_iter()).unwrap())
            },
            Div(a, b) => a / b,
            Rem(a, b) => a % b,
            Format(a, spec as &str) => formatted(&a, spec),
            Div@"checked"(a, b) => a.checked_div(b),
            Sqrt(a) => a.floor_sqrt(),
            NegMod(a, m) => Integer::from(reduced(a, &m).mod_neg(natural(m)?)),
            BigPow(a, e as u64) => a.pow(e),
            FromDec@"checked"(text) => text.parse::<Integer>().ok(),
            ToF64(a) => f64::rounding_from(&a, Nearest).0,
            ToF64@"down"(a) => f64::rounding_from(&a, Down).0,
            FromF64(x as f64) => Integer::rounding_from(x, Down).0,
        ]
    }
}

fn main() -> ExitCode {
    serve(Malachite)
}

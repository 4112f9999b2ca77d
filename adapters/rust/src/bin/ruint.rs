//! ruint, from release 1.11.1 on, as an external program. The argument chooses the width.

use std::hash::Hash;
use std::process::ExitCode;

use pellcheck_adapters::{checked, choose, description, digits, hex, narrow};
use pellcheck_tester::{Call, Description, Library, calls, formatted, serve};
use ruint::Uint;
use ruint::aliases::U64;

/// a·b mod m by `mul_redc`, which divides by R = 2^(64·L) and wants −1/m mod 2^64.
fn montgomery<const B: usize, const L: usize>([a, b, m]: [Uint<B, L>; 3]) -> Option<Uint<B, L>> {
    let inverse = U64::from(m.as_limbs()[0]).inv_ring()?.wrapping_neg();
    let r = Uint::from(2).pow_mod(Uint::from(64 * L), m);
    Some(a.mul_mod(r, m).mul_redc(b.reduce_mod(m), m, inverse.to()))
}

/// B bits in L limbs; a full product has WB bits in WL limbs.
pub struct Ruint<const B: usize, const L: usize, const WB: usize, const WL: usize>;

#[rustfmt::skip]
impl<const B: usize, const L: usize, const WB: usize, const WL: usize> Library for Ruint<B, L, WB, WL> {
    type Value = Uint<B, L>;
    fn description(&self) -> Description { description("ruint", "ruint").bits(B as u32).unsigned().rounding("nearest") }
    fn read_hex(&self, hex: &str) -> Self::Value { Uint::from_str_radix(hex, 16).unwrap() }
    fn write_hex(&self, a: &Self::Value) -> String { hex(a) }
    fn equal(&self, a: &Self::Value, b: &Self::Value) -> bool { a == b }
    fn hashed(&self, a: &Self::Value) -> Option<impl Hash> { Some(a) }
    fn routines(&self) -> Vec<Call<Self::Value>> {
        calls![Uint<B, L>;
            Add(a, b) => a + b,
            Add@"saturating"(a, b) => a.saturating_add(b),
            // The operator is documented to wrap.
            Sub(a, b) if a >= b => a - b,
            Sub@"checked"(a, b) => a.checked_sub(b),
            Sub@"abs_diff"(a, b) if a >= b => b.abs_diff(a),
            Mul(a, b) => a * b,
            Mul@"saturating"(a, b) => a.saturating_mul(b),
            Sqr(a) => a * a,
            WAdd(a, b) => a.overflowing_add(b),
            WAdd@"checked"(a, b) => checked(a.checked_add(b), a.wrapping_add(b)),
            WSub(a, b) => a.overflowing_sub(b),
            WSub@"checked"(a, b) => checked(a.checked_sub(b), a.wrapping_sub(b)),
            WMul(a, b) => a.overflowing_mul(b),
            WMul@"checked"(a, b) => checked(a.checked_mul(b), a.wrapping_mul(b)),
            WNeg(a) => a.overflowing_neg(),
            WNeg@"checked"(a) => checked(a.checked_neg(), a.wrapping_neg()),
            MulWide(a, b) => {
                let product: Uint<WB, WL> = a.widening_mul(b);
                (product.wrapping_to(), (product >> B).to())
            },
            Cmp(a, b) => a.cmp(&b),
            DivRem(a, b) => a.div_rem(b),
            DivRem@"operators"(a, b) => (a / b, a % b),
            Div(a, b) => a / b,
            Div@"checked"(a, b) => a.checked_div(b),
            Rem(a, b) => a % b,
            Rem@"checked"(a, b) => a.checked_rem(b),
            DivCeil(a, b) => (a.div_ceil(b), a.wrapping_sub(a.div_ceil(b).wrapping_mul(b))),
            Shl(a, n as usize) => a << n,
            Shl@"saturating"(a, n as usize) => a.saturating_shl(n),
            Shl@"by-Uint"(a, n) => a << n,
            WShl(a, n as usize) => a.overflowing_shl(n),
            WShl@"checked"(a, n as usize) => checked(a.checked_shl(n), a.wrapping_shl(n)),
            Shr(a, n as usize) => a >> n,
            Shr@"by-Uint"(a, n) => a >> n,
            Shr@"arithmetic"(a, n as usize) if !a.bit(B - 1) => a.arithmetic_shr(n),
            ShrX(a, n as usize) => a.overflowing_shr(n),
            ShrX@"checked"(a, n as usize) => checked(a.checked_shr(n), a.wrapping_shr(n)),
            RotL(a, n as usize) => a.rotate_left(n),
            RotR(a, n as usize) => a.rotate_right(n),
            And(a, b) => a & b,
            Or(a, b) => a | b,
            Xor(a, b) => a ^ b,
            Xor@"not"(a, b) if b == Uint::MAX => !a,
            Bits(a) => a.bit_len(),
            Bits@"leading_zeros"(a) => B - a.leading_zeros(),
            Ctz(a) => a.trailing_zeros(),
            Ctz@"reverse_bits"(a) => a.reverse_bits().leading_zeros(),
            Cto(a) => a.trailing_ones(),
            Cto@"reverse_bits"(a) => a.reverse_bits().leading_ones(),
            PopCount(a) => a.count_ones(),
            PopCount@"count_zeros"(a) => B - a.count_zeros(),
            Bit(a, n as usize) => a.bit(n),
            SetBit(a, n as usize, flag as bool) => { a.set_bit(n, flag); a },
            Pow(a, n) => a.pow(n),
            Pow@"saturating"(a, n) => a.saturating_pow(n),
            WPow(a, n) => a.overflowing_pow(n),
            WPow@"checked"(a, n) => checked(a.checked_pow(n), a.wrapping_pow(n)),
            BigPow(a, e) => a.pow(e),
            // These are documented to give 0 for a modulus of 0.
            AddMod(a, b, m) if m.bit_len() > 0 => a.add_mod(b, m),
            MulMod(a, b, m) if m.bit_len() > 0 => a.mul_mod(b, m),
            MulMod@"mul_redc"(a, b, m) => montgomery([a, b, m])?,
            PowMod(a, e, m) if m.bit_len() > 0 => a.pow_mod(e, m),
            // To it, a residue of zero has no inverse, even modulo 1.
            InvMod(a, m) if m.bit_len() > 1 => a.inv_mod(m),
            Gcd(a, b) => a.gcd(b),
            // The type cannot hold a negative cofactor, so the identity is checked here.
            Gcd@"xgcd"(a, b) => {
                let (g, x, y, y_is_negative) = a.gcd_extended(b);
                let [ax, by]: [Uint<WB, WL>; 2] = [a.widening_mul(x), b.widening_mul(y)];
                let sum = if y_is_negative { ax - by } else { by - ax };
                assert!(sum == g.to::<Uint<WB, WL>>(), "wrong cofactors");
                g
            },
            Lcm(a, b) => a.lcm(b).unwrap(),
            SqrtRem(a) => { let root = a.root(2); (root, a - root * root) },
            Root(a, n as usize) => a.root(n),
            ILog(a, b) => a.log(b),
            ILog@"checked"(a, b) => a.checked_log(b).map(Uint::<B, L>::from),
            ILog@"log2"(a, b as u8) if b == 2 => a.log2(),
            ILog@"log10"(a, b as u8) if b == 10 => a.log10(),
            Narrow(a, w as u32, s as bool) => narrow!(w, s, N => N::try_from(a).ok()),
            ToDec(a) => a.to_string(),
            FromDec(text) => text.parse::<Uint<B, L>>().unwrap(),
            ToRadix(a, radix as u64) => digits(a.to_base_be(radix)),
            FromRadix(text as &str, radix as u64) => Uint::<B, L>::from_str_radix(text, radix).unwrap(),
            ToUBytes(a) => a.to_be_bytes_vec(),
            ToUBytes@"trimmed"(a) => a.to_be_bytes_trimmed_vec(),
            FromUBytes(bytes as Vec<u8>) => Uint::<B, L>::from_be_slice(&bytes),
            FromUBytes@"le"(bytes as Vec<u8>) => { bytes.reverse(); Uint::<B, L>::from_le_slice(&bytes) },
            FromUBytes@"checked"(bytes as Vec<u8>) => Uint::<B, L>::try_from_be_slice(&bytes),
            Format(a, spec as &str) => formatted(&a, spec),
            ToF64(a) => f64::from(a),
            ToF32(a) => f32::from(a),
            // It rounds to the nearest integer, so it is given no fraction.
            FromF64(x as f64) => Uint::<B, L>::try_from(x.trunc()).unwrap(),
        ]
    }
}

fn main() -> ExitCode {
    choose(&[
        ("u256", || serve(Ruint::<256, 4, 512, 8>)),
        ("u64", || serve(Ruint::<64, 1, 128, 2>)),
        ("u100", || serve(Ruint::<100, 2, 200, 4>)),
        ("u255", || serve(Ruint::<255, 4, 510, 8>)),
        ("u521", || serve(Ruint::<521, 9, 1042, 17>)),
    ])
}

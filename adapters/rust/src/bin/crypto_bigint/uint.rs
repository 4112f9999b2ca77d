//! `Uint`, the unsigned type of fixed width.

use std::num::NonZeroU32;

use crypto_bigint::modular::{FixedMontyForm, FixedMontyParams};
use crypto_bigint::{
    BitOps, CheckedAdd, CheckedSub, Choice, Concat, Limb, NonZero, Odd, U64, Uint,
};
use pellcheck_adapters::{checked, description, hex};
use pellcheck_tester::{Call, Description, Library, calls};

use crate::PACKAGE;

fn nonzero<const L: usize>(m: Uint<L>) -> NonZero<Uint<L>> {
    m.to_nz().unwrap()
}

fn odd<const L: usize>(m: Uint<L>) -> Option<Odd<Uint<L>>> {
    m.to_odd().into_option()
}

fn monty<const L: usize>(a: Uint<L>, m: Uint<L>) -> Option<FixedMontyForm<L>> {
    Some(FixedMontyForm::new(&a, &FixedMontyParams::new(odd(m)?)))
}

/// The c of a modulus 2^W − c, for the `_special` routines.
fn special<const L: usize>(m: Uint<L>) -> Option<Limb> {
    let c = m.wrapping_neg();
    (1..=Limb::BITS).contains(&c.bits()).then(|| c.as_limbs()[0])
}

pub fn read<const L: usize>(text: &str) -> Uint<L> {
    Uint::from_str_radix_vartime(text, 16).unwrap()
}

/// L limbs; a full product has WIDE.
pub struct Unsigned<const L: usize, const WIDE: usize>;

#[rustfmt::skip]
impl<const L: usize, const WIDE: usize> Library for Unsigned<L, WIDE>
where
    Uint<L>: Concat<L, Output = Uint<WIDE>>,
{
    type Value = Uint<L>;
    fn description(&self) -> Description { description(PACKAGE, PACKAGE).bits(Uint::<L>::BITS).unsigned() }
    fn read_hex(&self, hex: &str) -> Self::Value { read(hex) }
    fn write_hex(&self, a: &Self::Value) -> String { hex(a) }
    fn equal(&self, a: &Self::Value, b: &Self::Value) -> bool { a == b }
    fn routines(&self) -> Vec<Call<Self::Value>> {
        calls![Uint<L>;
            Add(a, b) => a + b,
            Add@"saturating"(a, b) => a.saturating_add(&b),
            Sub(a, b) => a - b,
            Sub@"saturating"(a, b) if a >= b => a.saturating_sub(&b),
            Mul(a, b) => a * b,
            Mul@"saturating"(a, b) => a.saturating_mul(&b),
            Sqr(a) => a.checked_square().unwrap(),
            Sqr@"wrapping"(a) => a.wrapping_square(),
            WAdd(a, b) => { let (r, carry) = a.carrying_add(&b, Limb::ZERO); (r, carry.0 != 0) },
            WAdd@"checked"(a, b) => checked(a.checked_add(&b), a.wrapping_add(&b)),
            WSub(a, b) => { let (r, borrow) = a.borrowing_sub(&b, Limb::ZERO); (r, borrow.0 != 0) },
            WSub@"checked"(a, b) => checked(a.checked_sub(&b), a.wrapping_sub(&b)),
            WMul(a, b) => checked(a.checked_mul(&b), a.wrapping_mul(&b)),
            WMul@"square"(a, b) if a == b => checked(a.checked_square(), a.wrapping_square()),
            // The carry is set for zero alone, the one value whose negative fits.
            WNeg(a) => { let (r, carry) = a.carrying_neg(); (r, !carry.to_bool()) },
            MulWide(a, b) => a.widening_mul(&b),
            MulWide@"square"(a, b) if a == b => a.widening_square(),
            Cmp(a, b) => a.cmp(&b),
            Cmp@"vartime"(a, b) => a.cmp_vartime(&b),
            DivRem(a, b) => a.div_rem(&nonzero(b)),
            DivRem@"vartime"(a, b) => a.div_rem_vartime(&nonzero(b)),
            DivRem@"limb"(a, b as u64) => {
                let (q, r) = a.div_rem_limb(Limb::from(b).to_nz().unwrap());
                (q, r.into())
            },
            DivExact(a, b) => a.div_exact(&nonzero(b)).unwrap(),
            DivExact@"vartime"(a, b) => a.div_exact_vartime(&nonzero(b)).unwrap(),
            Shl(a, n as u32) => a.unbounded_shl(n),
            Shl@"vartime"(a, n as u32) => a.unbounded_shl_vartime(n),
            // Its `overflowing_shl` is about the count, so this flag is built.
            WShl(a, n as u32) => (a << n, (a << n) >> n != a),
            Shr(a, n as u32) => a.unbounded_shr(n),
            Shr@"vartime"(a, n as u32) => a.unbounded_shr_vartime(n),
            And(a, b) => a & b,
            Or(a, b) => a | b,
            Xor(a, b) => a ^ b,
            Xor@"not"(a, b) if b == Uint::MAX => !a,
            Bits(a) => a.bits(),
            Bits@"vartime"(a) => a.bits_vartime(),
            Ctz(a) => a.trailing_zeros(),
            Ctz@"vartime"(a) => a.trailing_zeros_vartime(),
            Cto(a) => a.trailing_ones(),
            Cto@"vartime"(a) => a.trailing_ones_vartime(),
            Bit(a, n as u32) => a.bit(n).to_bool(),
            Bit@"vartime"(a, n as u32) => a.bit_vartime(n),
            SetBit(a, n as u32, flag as u8) if n < Uint::<L>::BITS => {
                a.set_bit(n, Choice::from_u8_lsb(flag));
                a
            },
            LowBits(a, n as u16) => a.rem2k_vartime(n.into()),
            Pow(a, n as u64) => a.checked_pow(&U64::from(n)).unwrap(),
            Pow@"saturating"(a, n as u64) => a.saturating_pow_vartime(&U64::from(n)),
            WPow(a, n as u64) => {
                checked(a.checked_pow(&U64::from(n)), a.wrapping_pow(&U64::from(n)))
            },
            WPow@"vartime"(a, n as u64) => {
                checked(a.checked_pow_vartime(&U64::from(n)), a.wrapping_pow_vartime(&U64::from(n)))
            },
            // The sums and differences assume reduced operands.
            AddMod(a, b, m) => (a % nonzero(m)).add_mod(&(b % nonzero(m)), &nonzero(m)),
            AddMod@"special"(a, b, m) => (a % nonzero(m)).add_mod_special(&(b % nonzero(m)), special(m)?),
            AddMod@"monty"(a, b, m) => (monty(a, m)? + monty(b, m)?).retrieve(),
            SubMod(a, b, m) => (a % nonzero(m)).sub_mod(&(b % nonzero(m)), &nonzero(m)),
            SubMod@"special"(a, b, m) => (a % nonzero(m)).sub_mod_special(&(b % nonzero(m)), special(m)?),
            SubMod@"monty"(a, b, m) => (monty(a, m)? - monty(b, m)?).retrieve(),
            MulMod(a, b, m) => a.mul_mod(&b, &nonzero(m)),
            MulMod@"vartime"(a, b, m) => a.mul_mod_vartime(&b, &nonzero(m)),
            MulMod@"special"(a, b, m) => a.mul_mod_special(&b, special(m)?),
            MulMod@"monty"(a, b, m) => (monty(a, m)? * monty(b, m)?).retrieve(),
            PowMod(a, e, m) => monty(a, m)?.pow(&e).retrieve(),
            PowMod@"vartime"(a, e, m) => monty(a, m)?.pow_vartime(&e).retrieve(),
            PowMod@"amm"(a, e, m) => monty(a, m)?.pow_amm(&e).retrieve(),
            // Its own tests say that 0 has no inverse modulo 1.
            InvMod(a, m) if m != Uint::ONE => a.invert_mod(&nonzero(m)).into_option(),
            InvMod@"odd-vartime"(a, m) if m != Uint::ONE => {
                a.invert_odd_mod_vartime(&odd(m)?).into_option()
            },
            InvMod@"monty"(a, m) if m != Uint::ONE => {
                monty(a, m)?.invert().into_option().map(|inverse| inverse.retrieve())
            },
            Jacobi(a, n) => i8::from(a.jacobi_symbol(&odd(n)?)),
            Jacobi@"vartime"(a, n) => i8::from(a.jacobi_symbol_vartime(&odd(n)?)),
            Gcd(a, b) => a.gcd(&b),
            Gcd@"vartime"(a, b) => a.gcd_vartime(&b),
            // The type cannot hold a negative cofactor, so the identity is checked here.
            Gcd@"xgcd"(a, b) => {
                let found = a.xgcd(&b);
                let [ax, by] = [(a, found.x), (b, found.y)].map(|(n, x)| x.concatenating_mul_unsigned(&n));
                assert!(*(ax + by).as_uint() == found.gcd.resize::<WIDE>(), "wrong cofactors");
                found.gcd
            },
            Lcm(a, b) => a.lcm(&b).resize_checked::<L>().unwrap(),
            Lcm@"vartime"(a, b) => a.lcm_vartime(&b).resize_checked::<L>().unwrap(),
            SqrtRem(a) => { let root = a.floor_sqrt(); (root, a - root * root) },
            SqrtRem@"vartime"(a) => { let root = a.floor_sqrt_vartime(); (root, a - root * root) },
            Root(a, n as u32) => a.floor_root_vartime(NonZeroU32::new(n).unwrap()),
            ToDec(a) => a.to_string_radix_vartime(10),
            FromDec(text) => Uint::<L>::from_str_radix_vartime(text, 10).unwrap(),
            ToRadix(a, radix as u32) => a.to_string_radix_vartime(radix),
            FromRadix(text as &str, radix as u32) => {
                Uint::<L>::from_str_radix_vartime(text, radix).unwrap()
            },
            ToUBytes(a) => a.to_be_bytes().to_vec(),
            // It is documented to drop what does not fit.
            FromUBytes(bytes as Vec<u8>) if bytes.len() <= Uint::<L>::BYTES => Uint::<L>::from_be_slice_truncated(&bytes, Uint::<L>::BITS),
        ]
    }
}

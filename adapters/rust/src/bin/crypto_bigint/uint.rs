//! `Uint`, the unsigned type of fixed width.

use std::num::NonZeroU32;
use std::process::ExitCode;

use crypto_bigint::modular::{FixedMontyForm, FixedMontyParams};
use crypto_bigint::{
    BitOps, CheckedAdd, CheckedSub, Choice, Concat, Limb, NonZero, Odd, U64, Uint,
};
use pellcheck_adapters::{Library, Range, calls, checked, hex};

use crate::int;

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
    (c.bit_width() <= Limb::BITS).then(|| c.as_limbs()[0])
}

pub fn read<const L: usize>(text: &str) -> Uint<L> {
    Uint::from_str_radix_vartime(text, 16).unwrap()
}

/// L limbs; a full product has WIDE.
pub fn serve<const L: usize, const WIDE: usize>() -> ExitCode
where
    Uint<L>: Concat<L, Output = Uint<WIDE>>,
{
    let calls = calls![Uint<L>;
        "add"(a, b) => a + b,
        "add@saturating"(a, b) => a.saturating_add(&b),
        "sub"(a, b) => a - b,
        "sub@saturating"(a, b) => a.saturating_sub(&b),
        "mul"(a, b) => a * b,
        "mul@saturating"(a, b) => a.saturating_mul(&b),
        "sqr"(a) => a.checked_square().unwrap(),
        "sqr@wrapping"(a) => a.wrapping_square(),
        "wadd"(a, b) => { let (r, carry) = a.carrying_add(&b, Limb::ZERO); (r, carry.0 != 0) },
        "wadd@checked"(a, b) => checked(a.checked_add(&b), a.wrapping_add(&b)),
        "wsub"(a, b) => { let (r, borrow) = a.borrowing_sub(&b, Limb::ZERO); (r, borrow.0 != 0) },
        "wsub@checked"(a, b) => checked(a.checked_sub(&b), a.wrapping_sub(&b)),
        "wmul"(a, b) => checked(a.checked_mul(&b), a.wrapping_mul(&b)),
        "wmul@square"(a, b) if a == b => checked(a.checked_square(), a.wrapping_square()),
        // The carry is set for zero alone, the one value whose negative fits.
        "wneg"(a) => { let (r, carry) = a.carrying_neg(); (r, !carry.to_bool()) },
        "mulwide"(a, b) => hex(a.concatenating_mul(&b)),
        "mulwide@square"(a, b) if a == b => hex(a.concatenating_square()),
        "cmp"(a, b) => a.cmp(&b),
        "cmp@vartime"(a, b) => a.cmp_vartime(&b),
        "divrem"(a, b) => a.div_rem(&nonzero(b)),
        "divrem@vartime"(a, b) => a.div_rem_vartime(&nonzero(b)),
        "divrem@limb"(a, b: u64) => {
            let (q, r) = a.div_rem_limb(Limb::from(b).to_nz().unwrap());
            (q, r.0)
        },
        "divexact"(a, b) => a.div_exact(&nonzero(b)).unwrap(),
        "divexact@vartime"(a, b) => a.div_exact_vartime(&nonzero(b)).unwrap(),
        "shl"(a, n: u32) => a.unbounded_shl(n),
        "shl@vartime"(a, n: u32) => a.unbounded_shl_vartime(n),
        // Its `overflowing_shl` is about the count, so this flag is built.
        "wshl"(a, n: u32) => (a << n, (a << n) >> n != a),
        "shr"(a, n: u32) => a.unbounded_shr(n),
        "shr@vartime"(a, n: u32) => a.unbounded_shr_vartime(n),
        "and"(a, b) => a & b,
        "or"(a, b) => a | b,
        "xor"(a, b) => a ^ b,
        "xor@not"(a, b) if b == Uint::MAX => !a,
        "bits"(a) => a.bit_width(),
        "bits@vartime"(a) => a.bit_width_vartime(),
        "ctz"(a) => a.trailing_zeros(),
        "ctz@vartime"(a) => a.trailing_zeros_vartime(),
        "cto"(a) => a.trailing_ones(),
        "cto@vartime"(a) => a.trailing_ones_vartime(),
        "bit"(a, n: u32) => a.bit(n).to_bool(),
        "bit@vartime"(a, n: u32) => a.bit_vartime(n),
        "setbit"(a, n: u32, flag: u8) if n < Uint::<L>::BITS => {
            a.set_bit(n, Choice::from_u8_lsb(flag));
            a
        },
        "lowbits"(a, n: u16) => a.rem2k_vartime(n.into()),
        "pow"(a, n: u64) => a.checked_pow(&U64::from(n)).unwrap(),
        "pow@saturating"(a, n: u64) => a.saturating_pow_vartime(&U64::from(n)),
        "wpow"(a, n: u64) => {
            checked(a.checked_pow(&U64::from(n)), a.wrapping_pow(&U64::from(n)))
        },
        "wpow@vartime"(a, n: u64) => {
            checked(a.checked_pow_vartime(&U64::from(n)), a.wrapping_pow_vartime(&U64::from(n)))
        },
        // The sums and differences assume reduced operands.
        "addmod"(a, b, m) => (a % nonzero(m)).add_mod(&(b % nonzero(m)), &nonzero(m)),
        "addmod@special"(a, b, m) => (a % nonzero(m)).add_mod_special(&(b % nonzero(m)), special(m)?),
        "addmod@monty"(a, b, m) => (monty(a, m)? + monty(b, m)?).retrieve(),
        "submod"(a, b, m) => (a % nonzero(m)).sub_mod(&(b % nonzero(m)), &nonzero(m)),
        "submod@special"(a, b, m) => (a % nonzero(m)).sub_mod_special(&(b % nonzero(m)), special(m)?),
        "submod@monty"(a, b, m) => (monty(a, m)? - monty(b, m)?).retrieve(),
        "mulmod"(a, b, m) => a.mul_mod(&b, &nonzero(m)),
        "mulmod@vartime"(a, b, m) => a.mul_mod_vartime(&b, &nonzero(m)),
        "mulmod@special"(a, b, m) => a.mul_mod_special(&b, special(m)?),
        "mulmod@monty"(a, b, m) => (monty(a, m)? * monty(b, m)?).retrieve(),
        "powmod"(a, e, m) => monty(a, m)?.pow(&e).retrieve(),
        "powmod@vartime"(a, e, m) => monty(a, m)?.pow_vartime(&e).retrieve(),
        "powmod@amm"(a, e, m) => monty(a, m)?.pow_amm(&e).retrieve(),
        // Its own tests say that 0 has no inverse modulo 1.
        "invmod"(a, m) if m != Uint::ONE => a.invert_mod(&nonzero(m)).into_option(),
        "invmod@odd-vartime"(a, m) if m != Uint::ONE => {
            a.invert_odd_mod_vartime(&odd(m)?).into_option()
        },
        "invmod@monty"(a, m) if m != Uint::ONE => {
            monty(a, m)?.invert().into_option().map(|inverse| inverse.retrieve())
        },
        "jacobi"(a, n) => i8::from(a.jacobi_symbol(&odd(n)?)),
        "jacobi@vartime"(a, n) => i8::from(a.jacobi_symbol_vartime(&odd(n)?)),
        "gcd"(a, b) => a.gcd(&b),
        "gcd@vartime"(a, b) => a.gcd_vartime(&b),
        "gcd@xgcd"(a, b) => a.xgcd(&b).gcd,
        "lcm"(a, b) => hex(a.lcm(&b)),
        "lcm@vartime"(a, b) => hex(a.lcm_vartime(&b)),
        "xgcd"(a, b) => {
            let found = a.xgcd(&b);
            (found.gcd, int::write(&found.x), int::write(&found.y))
        },
        "sqrtrem"(a) => { let root = a.floor_sqrt(); (root, a - root * root) },
        "sqrtrem@vartime"(a) => { let root = a.floor_sqrt_vartime(); (root, a - root * root) },
        "root"(a, n: u32) => a.floor_root_vartime(NonZeroU32::new(n)?),
        "todec"(a) => a.to_string_radix_vartime(10),
        "fromdec"(text: String) => Uint::<L>::from_str_radix_vartime(&text, 10).unwrap(),
        "toradix"(a, radix: u32) => a.to_string_radix_vartime(radix),
        "fromradix"(text: String, radix: u32) => {
            Uint::<L>::from_str_radix_vartime(&text, radix).unwrap()
        },
        "toubytes"(a) => a.to_be_bytes().to_vec(),
        "fromubytes"(bytes: Vec<u8>) => Uint::<L>::from_be_slice_truncated(&bytes, Uint::<L>::BITS),
    ];
    let range = Range::Fixed { bits: Uint::<L>::BITS, signed: false };
    Library { package: crate::PACKAGE, range, read, write: |a| hex(a), calls }.serve()
}

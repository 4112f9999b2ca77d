//! `Int`, the signed type of fixed width.

use crypto_bigint::{CheckedSub, Choice, Int, NonZero, Uint};
use pellcheck_adapters::{checked, description};
use pellcheck_tester::{Call, Description, Library, calls};

use crate::{PACKAGE, uint};

/// It reads and prints only two's complement, so text goes by way of the sign and magnitude.
fn read<const L: usize>(text: &str) -> Int<L> {
    let negative = Choice::from_u8_lsb(text.starts_with('-').into());
    Int::new_from_abs_sign(uint::read(text.trim_start_matches('-')), negative).unwrap()
}

fn write<const L: usize>(a: &Int<L>) -> String {
    let sign = if a.is_negative().to_bool() { "-" } else { "" };
    format!("{sign}{:x}", a.abs())
}

/// For the routines whose result is unsigned.
fn int<const L: usize>(a: Uint<L>) -> Int<L> {
    a.try_into_int().unwrap()
}

fn nonzero<const L: usize>(b: Int<L>) -> NonZero<Int<L>> {
    b.to_nz().unwrap()
}

fn flagged<const L: usize>((result, overflow): (Int<L>, Choice)) -> (Int<L>, bool) {
    (result, overflow.to_bool())
}

pub struct Signed<const L: usize>;

#[rustfmt::skip]
impl<const L: usize> Library for Signed<L> {
    type Value = Int<L>;
    fn description(&self) -> Description { description(PACKAGE, PACKAGE).bits(Int::<L>::BITS) }
    fn read_hex(&self, hex: &str) -> Self::Value { read(hex) }
    fn write_hex(&self, a: &Self::Value) -> String { write(a) }
    fn equal(&self, a: &Self::Value, b: &Self::Value) -> bool { a == b }
    fn routines(&self) -> Vec<Call<Self::Value>> {
        calls![Int<L>;
            Add(a, b) => a + b,
            Sub(a, b) => a - b,
            Mul(a, b) => a * b,
            Mul@"saturating"(a, b) => a.saturating_mul(&b),
            Sqr(a) => int(a.checked_square().unwrap()),
            Neg(a) => a.checked_neg().unwrap(),
            Abs(a) => int(a.abs()),
            WAdd(a, b) => flagged(a.overflowing_add(&b)),
            WAdd@"checked"(a, b) => checked(a.checked_add(&b), a.wrapping_add(&b)),
            WSub(a, b) => flagged(a.underflowing_sub(&b)),
            WSub@"checked"(a, b) => checked(a.checked_sub(&b), a.wrapping_sub(&b)),
            WMul(a, b) => checked(a.checked_mul(&b), a.wrapping_mul(&b)),
            WNeg(a) => flagged(a.overflowing_neg()),
            MulWide(a, b) => {
                let (low, high, negate) = a.widening_mul(&b);
                // Those are the halves of the magnitude.
                let borrow = Uint::from(u8::from(negate.to_bool() && low != Uint::ZERO));
                (*low.wrapping_neg_if(negate).as_int(), *(high + borrow).wrapping_neg_if(negate).as_int())
            },
            Cmp(a, b) => a.cmp(&b),
            Cmp@"vartime"(a, b) => a.cmp_vartime(&b),
            DivRem(a, b) => { let (q, r) = a.checked_div_rem(&nonzero(b)); (q.unwrap(), r) },
            DivRem@"vartime"(a, b) => {
                let (q, r) = a.checked_div_rem_vartime(&nonzero(b));
                (q.unwrap(), r)
            },
            DivRem@"unsigned"(a, b) if b > Int::ZERO => a.div_rem_unsigned(&b.abs().to_nz().unwrap()),
            // Its examples show the remainder with the other sign when a is negative.
            DivFloor(a, b) => {
                let (q, r) = a.checked_div_rem_floor(&nonzero(b));
                (q.unwrap(), r.wrapping_neg_if(a.is_negative()))
            },
            DivFloor@"unsigned"(a, b) if b > Int::ZERO => {
                let (q, r) = a.div_rem_floor_unsigned(&b.abs().to_nz().unwrap());
                (q, int(r))
            },
            Shl(a, n as u32) => a.unbounded_shl(n),
            Shl@"vartime"(a, n as u32) => a.unbounded_shl_vartime(n),
            Shr(a, n as u32) => a.unbounded_shr(n),
            Shr@"vartime"(a, n as u32) => a.unbounded_shr_vartime(n),
            And(a, b) => a & b,
            Or(a, b) => a | b,
            Xor(a, b) => a ^ b,
            Not(a) => !a,
            // Its tests of `Uint` say that 0 has no inverse modulo 1.
            InvMod(a, m) if m != Int::ONE => a.invert_mod(&m.abs().to_nz().unwrap()).into_option().map(int),
            Jacobi(a, n) => i8::from(a.jacobi_symbol(&n.abs().to_odd().unwrap())),
            Jacobi@"vartime"(a, n) => i8::from(a.jacobi_symbol_vartime(&n.abs().to_odd().unwrap())),
            Gcd(a, b) => int(a.gcd_unsigned(&b.abs())),
            Gcd@"vartime"(a, b) => int(a.gcd_unsigned_vartime(&b.abs())),
            Xgcd(a, b) => {
                let found = a.xgcd(&b);
                (int(found.gcd), found.x, found.y)
            },
        ]
    }
}

//! `Int`, the signed type of fixed width.

use std::process::ExitCode;

use crypto_bigint::{CheckedSub, Choice, Int, NonZero};
use pellcheck_adapters::{Library, Range, calls, checked, hex, signed};

use crate::uint;

/// It reads and prints only two's complement, so text goes by way of the sign and magnitude.
fn read<const L: usize>(text: &str) -> Int<L> {
    let negative = Choice::from_u8_lsb(text.starts_with('-').into());
    Int::new_from_abs_sign(uint::read(text.trim_start_matches('-')), negative).unwrap()
}

pub fn write<const L: usize>(a: &Int<L>) -> String {
    signed(a.is_negative().to_bool(), hex(a.abs()))
}

fn nonzero<const L: usize>(b: Int<L>) -> NonZero<Int<L>> {
    b.to_nz().unwrap()
}

fn flagged<const L: usize>((result, overflow): (Int<L>, Choice)) -> (Int<L>, bool) {
    (result, overflow.to_bool())
}

pub fn serve<const L: usize>() -> ExitCode {
    let calls = calls![Int<L>;
        "add"(a, b) => a + b,
        "sub"(a, b) => a - b,
        "mul"(a, b) => a * b,
        "mul@saturating"(a, b) => a.saturating_mul(&b),
        "sqr"(a) => hex(a.checked_square().unwrap()),
        "neg"(a) => a.checked_neg().unwrap(),
        "abs"(a) => hex(a.abs()),
        "wadd"(a, b) => flagged(a.overflowing_add(&b)),
        "wadd@checked"(a, b) => checked(a.checked_add(&b), a.wrapping_add(&b)),
        "wsub"(a, b) => flagged(a.underflowing_sub(&b)),
        "wsub@checked"(a, b) => checked(a.checked_sub(&b), a.wrapping_sub(&b)),
        "wmul"(a, b) => checked(a.checked_mul(&b), a.wrapping_mul(&b)),
        "wneg"(a) => flagged(a.overflowing_neg()),
        "mulwide"(a, b) => {
            let (low, high, negate) = a.widening_mul(&b);
            // It prints every digit of the width, so the halves can be joined as text.
            signed(negate.to_bool(), hex(high) + &hex(low))
        },
        "cmp"(a, b) => a.cmp(&b),
        "cmp@vartime"(a, b) => a.cmp_vartime(&b),
        "divrem"(a, b) => { let (q, r) = a.checked_div_rem(&nonzero(b)); (q.unwrap(), r) },
        "divrem@vartime"(a, b) => {
            let (q, r) = a.checked_div_rem_vartime(&nonzero(b));
            (q.unwrap(), r)
        },
        "divrem@unsigned"(a, b) if b > Int::ZERO => a.div_rem_unsigned(&b.abs().to_nz().unwrap()),
        // Its examples show the remainder with the other sign when a is negative.
        "divfloor"(a, b) => {
            let (q, r) = a.checked_div_rem_floor(&nonzero(b));
            (q.unwrap(), r.wrapping_neg_if(a.is_negative()))
        },
        "divfloor@unsigned"(a, b) if b > Int::ZERO => {
            let (q, r) = a.div_rem_floor_unsigned(&b.abs().to_nz().unwrap());
            (q, hex(r))
        },
        "shl"(a, n: u32) => a.unbounded_shl(n),
        "shl@vartime"(a, n: u32) => a.unbounded_shl_vartime(n),
        "shr"(a, n: u32) => a.unbounded_shr(n),
        "shr@vartime"(a, n: u32) => a.unbounded_shr_vartime(n),
        "and"(a, b) => a & b,
        "or"(a, b) => a | b,
        "xor"(a, b) => a ^ b,
        "not"(a) => !a,
        // Its tests of `Uint` say that 0 has no inverse modulo 1.
        "invmod"(a, m) if m != Int::ONE => {
            a.invert_mod(&m.abs().to_nz().unwrap()).into_option().map(hex)
        },
        "jacobi"(a, n) => i8::from(a.jacobi_symbol(&n.abs().to_odd().unwrap())),
        "jacobi@vartime"(a, n) => i8::from(a.jacobi_symbol_vartime(&n.abs().to_odd().unwrap())),
        "gcd"(a, b) => hex(a.gcd_unsigned(&b.abs())),
        "gcd@vartime"(a, b) => hex(a.gcd_unsigned_vartime(&b.abs())),
        "xgcd"(a, b) => { let found = a.xgcd(&b); (hex(found.gcd), found.x, found.y) },
    ];
    let range = Range::Fixed { bits: Int::<L>::BITS, signed: true };
    Library { package: crate::PACKAGE, range, read, write, calls }.serve()
}

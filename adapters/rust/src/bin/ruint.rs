//! ruint, from release 1.11.1 on, as an outside program. The argument chooses the width.

use std::process::ExitCode;

use pellcheck_adapters::{Library, Range, calls, checked, choose, digits, hex, narrow, signed};
use ruint::Uint;
use ruint::aliases::U64;

/// a·b mod m by `mul_redc`, which divides by R = 2^(64·L) and wants −1/m mod 2^64.
fn montgomery<const B: usize, const L: usize>([a, b, m]: [Uint<B, L>; 3]) -> Option<Uint<B, L>> {
    let inverse = U64::from(m.as_limbs()[0]).inv_ring()?.wrapping_neg();
    let r = Uint::from(2).pow_mod(Uint::from(64 * L), m);
    Some(a.mul_mod(r, m).mul_redc(b.reduce_mod(m), m, inverse.to()))
}

/// B bits in L limbs; a full product has WB bits in WL limbs.
fn serve<const B: usize, const L: usize, const WB: usize, const WL: usize>() -> ExitCode {
    let calls = calls![Uint<B, L>;
        "add"(a, b) => a + b,
        "add@saturating"(a, b) => a.saturating_add(b),
        "sub"(a, b) => a - b,
        "sub@abs_diff"(a, b) => b.abs_diff(a),
        "mul"(a, b) => a * b,
        "mul@saturating"(a, b) => a.saturating_mul(b),
        "sqr"(a) => a * a,
        "wadd"(a, b) => a.overflowing_add(b),
        "wadd@checked"(a, b) => checked(a.checked_add(b), a.wrapping_add(b)),
        "wsub"(a, b) => a.overflowing_sub(b),
        "wsub@checked"(a, b) => checked(a.checked_sub(b), a.wrapping_sub(b)),
        "wmul"(a, b) => a.overflowing_mul(b),
        "wmul@checked"(a, b) => checked(a.checked_mul(b), a.wrapping_mul(b)),
        "wneg"(a) => a.overflowing_neg(),
        "wneg@checked"(a) => checked(a.checked_neg(), a.wrapping_neg()),
        "mulwide"(a, b) => hex(a.widening_mul::<B, L, WB, WL>(b)),
        "cmp"(a, b) => a.cmp(&b),
        "divrem"(a, b) => a.div_rem(b),
        "divrem@operators"(a, b) => (a / b, a % b),
        "divceil"(a, b) => (a.div_ceil(b), a.wrapping_sub(a.div_ceil(b).wrapping_mul(b))),
        "shl"(a, n: usize) => a << n,
        "shl@saturating"(a, n: usize) => a.saturating_shl(n),
        "shl@by-Uint"(a, n) => a << n,
        "wshl"(a, n: usize) => a.overflowing_shl(n),
        "wshl@checked"(a, n: usize) => checked(a.checked_shl(n), a.wrapping_shl(n)),
        "shr"(a, n: usize) => a >> n,
        "shr@by-Uint"(a, n) => a >> n,
        "shr@arithmetic"(a, n: usize) if !a.bit(B - 1) => a.arithmetic_shr(n),
        "shrx"(a, n: usize) => a.overflowing_shr(n),
        "shrx@checked"(a, n: usize) => checked(a.checked_shr(n), a.wrapping_shr(n)),
        "rotl"(a, n: usize) => a.rotate_left(n),
        "rotr"(a, n: usize) => a.rotate_right(n),
        "and"(a, b) => a & b,
        "or"(a, b) => a | b,
        "xor"(a, b) => a ^ b,
        "xor@not"(a, b) if b == Uint::MAX => !a,
        "bits"(a) => a.bit_len(),
        "bits@leading_zeros"(a) => B - a.leading_zeros(),
        "ctz"(a) => a.trailing_zeros(),
        "ctz@reverse_bits"(a) => a.reverse_bits().leading_zeros(),
        "cto"(a) => a.trailing_ones(),
        "cto@reverse_bits"(a) => a.reverse_bits().leading_ones(),
        "popcount"(a) => a.count_ones(),
        "popcount@count_zeros"(a) => B - a.count_zeros(),
        "bit"(a, n: usize) => a.bit(n),
        "setbit"(a, n: usize, flag: bool) => { a.set_bit(n, flag); a },
        "pow"(a, n) => a.pow(n),
        "pow@saturating"(a, n) => a.saturating_pow(n),
        "wpow"(a, n) => a.overflowing_pow(n),
        "wpow@checked"(a, n) => checked(a.checked_pow(n), a.wrapping_pow(n)),
        "addmod"(a, b, m) => a.add_mod(b, m),
        "mulmod"(a, b, m) => a.mul_mod(b, m),
        "mulmod@mul_redc"(a, b, m) => montgomery([a, b, m])?,
        "powmod"(a, e, m) => a.pow_mod(e, m),
        // To it, a residue of zero has no inverse, even modulo 1.
        "invmod"(a, m) if m.bit_len() > 1 => a.inv_mod(m),
        "gcd"(a, b) => a.gcd(b),
        "lcm"(a, b) => a.lcm(b).unwrap(),
        "xgcd"(a, b) => {
            let (g, x, y, y_is_negative) = a.gcd_extended(b);
            (g, signed(!y_is_negative, hex(x)), signed(y_is_negative, hex(y)))
        },
        "sqrtrem"(a) => { let root = a.root(2); (root, a - root * root) },
        "root"(a, n: usize) => a.root(n),
        "ilog"(a, b) => a.log(b),
        "ilog@log2"(a, b: u8) if b == 2 => a.log2(),
        "ilog@log10"(a, b: u8) if b == 10 => a.log10(),
        "narrow"(a, w: u32, s: bool) => narrow!(w, s, N => N::try_from(a).ok()),
        "todec"(a) => a.to_string(),
        "fromdec"(text: String) => text.parse::<Uint<B, L>>().unwrap(),
        "toradix"(a, radix: u64) => digits(a.to_base_be(radix)),
        "fromradix"(text: String, radix: u64) => Uint::<B, L>::from_str_radix(&text, radix).unwrap(),
        "toubytes"(a) => a.to_be_bytes_vec(),
        "toubytes@trimmed"(a) => a.to_be_bytes_trimmed_vec(),
        "fromubytes"(bytes: Vec<u8>) => Uint::<B, L>::from_be_slice(&bytes),
        "fromubytes@le"(bytes: Vec<u8>) => { bytes.reverse(); Uint::<B, L>::from_le_slice(&bytes) },
        "tof64"(a) => f64::from(a),
        // It rounds to the nearest integer, so it is given no fraction.
        "fromf64"(x: f64) => Uint::<B, L>::try_from(x.trunc()).unwrap(),
    ];
    let read = |text: &str| Uint::from_str_radix(text, 16).unwrap();
    let range = Range::Fixed { bits: B as u32, signed: false };
    Library { package: "ruint", range, read, write: |a| hex(a), calls }.serve()
}

fn main() -> ExitCode {
    choose(&[
        ("u256", serve::<256, 4, 512, 8>),
        ("u64", serve::<64, 1, 128, 2>),
        ("u100", serve::<100, 2, 200, 4>),
        ("u521", serve::<521, 9, 1042, 17>),
    ])
}

//! bnum as an outside program. The argument chooses the sign and the width.

use std::process::ExitCode;

use bnum::cast::As;
use bnum::{Int, Integer};
use num_integer::{Integer as _, Roots};
use num_traits::{ToPrimitive, Zero};
use pellcheck_adapters::{Library, Range, calls, checked, choose, narrow};

/// Holds a full product at each of the widths in `main`.
type Wide = Int<72>;

/// Signed if S, in N bytes, of which B bits are used, or all if B is 0.
fn serve<const S: bool, const N: usize, const B: usize>() -> ExitCode {
    let mut calls = calls![Integer<S, N, B>;
        "add"(a, b) => a + b,
        "add@saturating"(a, b) => a.saturating_add(b),
        "sub"(a, b) => a - b,
        "sub@saturating"(a, b) => a.saturating_sub(b),
        "mul"(a, b) => a * b,
        "mul@saturating"(a, b) => a.saturating_mul(b),
        "sqr"(a) => a * a,
        "wadd"(a, b) => a.overflowing_add(b),
        "wadd@checked"(a, b) => checked(a.checked_add(b), a.wrapping_add(b)),
        "wadd@carrying"(a, b) => a.carrying_add(b, false),
        "wsub"(a, b) => a.overflowing_sub(b),
        "wsub@checked"(a, b) => checked(a.checked_sub(b), a.wrapping_sub(b)),
        "wsub@borrowing"(a, b) => a.borrowing_sub(b, false),
        "wmul"(a, b) => a.overflowing_mul(b),
        "wmul@checked"(a, b) => checked(a.checked_mul(b), a.wrapping_mul(b)),
        "wneg"(a) => a.overflowing_neg(),
        "wneg@checked"(a) => checked(a.checked_neg(), a.wrapping_neg()),
        "mulwide"(a, b) => {
            let (low, high) = a.widening_mul(b);
            ((high.as_::<Wide>() << Integer::<S, N, B>::BITS) + low.as_::<Wide>()).to_str_radix(16)
        },
        "cmp"(a, b) => a.cmp(&b),
        "divrem"(a, b) => (a / b, a % b),
        "divrem@checked"(a, b) => (a.checked_div(b).unwrap(), a.checked_rem(b).unwrap()),
        "divfloor"(a, b) => (a.div_floor(b), a.mod_floor(&b)),
        "divceil"(a, b) => (a.div_ceil(b), a.wrapping_sub(a.div_ceil(b).wrapping_mul(b))),
        "diveuclid"(a, b) => (a.div_euclid(b), a.rem_euclid(b)),
        "shl"(a, n: u32) => a.unbounded_shl(n),
        "shl@checked"(a, n: u32) => a.checked_shl(n)?,
        // Its own flag is about the count, as for a machine integer, so this one is built.
        "wshl"(a, n: u32) => (a << n, (a << n) >> n != a),
        "shr"(a, n: u32) => a.unbounded_shr(n),
        "shr@checked"(a, n: u32) => a.checked_shr(n)?,
        "rotl"(a, n: u32) => a.rotate_left(n),
        "rotr"(a, n: u32) => a.rotate_right(n),
        "and"(a, b) => a & b,
        "or"(a, b) => a | b,
        "xor"(a, b) => a ^ b,
        "xor@not"(a, b) if b.count_zeros() == 0 => !a,
        "bits"(a) => a.abs_diff(Integer::zero()).bit_width(),
        "ctz"(a) => a.trailing_zeros(),
        "ctz@reverse_bits"(a) => a.reverse_bits().leading_zeros(),
        "cto"(a) => a.trailing_ones(),
        "cto@reverse_bits"(a) => a.reverse_bits().leading_ones(),
        "popcount"(a) => a.count_ones(),
        "bit"(a, n: u32) if n < Integer::<S, N, B>::BITS => a.bit(n),
        // The top bit of a signed type stands for all the bits from there on.
        "setbit"(a, n: u32, flag: bool) if n < Integer::<S, N, B>::BITS - u32::from(S) => {
            a.set_bit(n, flag);
            a
        },
        "pow"(a, n: u32) => a.pow(n),
        "pow@saturating"(a, n: u32) => a.saturating_pow(n),
        "wpow"(a, n: u32) => a.overflowing_pow(n),
        "wpow@checked"(a, n: u32) => checked(a.checked_pow(n), a.wrapping_pow(n)),
        "gcd"(a, b) => a.gcd(&b),
        "lcm"(a, b) => a.lcm(&b),
        "sqrtrem"(a) => { let root = a.isqrt(); (root, a - root * root) },
        "root"(a, n: u32) => a.nth_root(n),
        "ilog"(a, b) => a.ilog(b),
        "ilog@ilog2"(a, b: u8) if b == 2 => a.ilog2(),
        "ilog@ilog10"(a, b: u8) if b == 10 => a.ilog10(),
        "narrow"(a, w: u32, s: bool) => narrow!(w, s, M => M::try_from(a).ok()),
        "todec"(a) => a.to_string(),
        "fromdec"(text: String) => text.parse::<Integer<S, N, B>>().unwrap(),
        "toradix"(a, radix: u32) => a.to_str_radix(radix),
        "fromradix"(text: String, radix: u32) => {
            Integer::<S, N, B>::from_str_radix(&text, radix).unwrap()
        },
        "tof64"(a) => a.as_::<f64>(),
        "tof64@ToPrimitive"(a) => a.to_f64().unwrap(),
        "fromf64"(x: f64) => x.as_::<Integer<S, N, B>>(),
    ];
    calls.extend(if S {
        calls![Integer<S, N, B>;
            "neg"(a) => a.checked_neg().unwrap(),
            "abs"(a) => a.as_::<Int<N, B>>().abs().to_str_radix(16),
            "not"(a) => !a,
            "oddroot"(a, n: u32) => a.nth_root(n),
            "tobytes"(a) => a.to_bytes().into_iter().rev().collect::<Vec<_>>(),
            "frombytes"(bytes: Vec<u8>) => Integer::<S, N, B>::from_be_slice(&bytes).unwrap(),
        ]
    } else {
        calls![Integer<S, N, B>;
            "toubytes"(a) => a.to_bytes().into_iter().rev().collect::<Vec<_>>(),
            "fromubytes"(bytes: Vec<u8>) => Integer::<S, N, B>::from_be_slice(&bytes).unwrap(),
        ]
    });
    let read = |text: &str| Integer::from_str_radix(text, 16).unwrap();
    let range = Range::Fixed { bits: Integer::<S, N, B>::BITS, signed: S };
    Library { package: "bnum", range, read, write: |a| a.to_str_radix(16), calls }.serve()
}

fn main() -> ExitCode {
    choose(&[
        ("u256", serve::<false, 32, 0>),
        ("i256", serve::<true, 32, 0>),
        ("i192", serve::<true, 24, 0>),
        ("u200", serve::<false, 25, 0>),
        ("i131", serve::<true, 17, 131>),
    ])
}

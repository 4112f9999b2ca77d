//! malachite as an outside program.

use std::process::ExitCode;

use malachite::base::num::arithmetic::traits::*;
use malachite::base::num::conversion::traits::*;
use malachite::base::num::logic::traits::*;
use malachite::base::rounding_modes::RoundingMode::{Ceiling, Down, Floor, Nearest};
use malachite::{Integer, Natural};
use pellcheck_adapters::{Library, Range, calls, hex, narrow};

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

fn main() -> ExitCode {
    let calls = calls![Integer;
        "add"(a, b) => a + b,
        "add@borrowed"(a, b) => &a + &b,
        "sub"(a, b) => a - b,
        "sub@borrowed"(a, b) => &a - b,
        "mul"(a, b) => a * b,
        "mul@assign"(a, b) => { a *= &b; a },
        "mul@add_mul"(a, b) => a.clone().add_mul(&a, b) - a,
        "mul@sub_mul"(a, b) => &b - b.clone().sub_mul(a, &b),
        "sqr"(a) => a.square(),
        "neg"(a) => -a,
        "abs"(a) => a.abs(),
        "cmp"(a, b) => a.cmp(&b),
        "cmp@i64"(a, b: i64) => a.partial_cmp(&b),
        "divrem"(a, b) => a.div_rem(b),
        "divrem@operators"(a, b) => (&a / &b, a % b),
        "divfloor"(a, b) => a.div_mod(b),
        "divfloor@apart"(a, b) => ((&a).div_round(&b, Floor).0, a.mod_op(b)),
        "divceil"(a, b) => a.ceiling_div_mod(b),
        "divceil@apart"(a, b) => ((&a).div_round(&b, Ceiling).0, a.ceiling_mod(b)),
        "diveuclid"(a, b) => { let (q, r) = a.div_mod_euclidean(b); (q, hex(r)) },
        "divexact"(a, b) => a.div_exact(b),
        "divexact@borrowed"(a, b) => (&a).div_exact(&b),
        "shl"(a, n: u64) => a << n,
        "shl@negative-count"(a, n: i64) => &a >> -n,
        "shr"(a, n: u64) => a >> n,
        "shr@negative-count"(a, n: i64) => &a << -n,
        "shrx"(a, n: u64) => { let (r, order) = a.shr_round(n, Floor); (r, order.is_ne()) },
        "and"(a, b) => a & b,
        "and@borrowed"(a, b) => &a & &b,
        "or"(a, b) => a | b,
        "or@borrowed"(a, b) => &a | &b,
        "xor"(a, b) => a ^ b,
        "xor@borrowed"(a, b) => &a ^ &b,
        "not"(a) => !a,
        "bits"(a) => a.significant_bits(),
        "ctz"(a) => a.trailing_zeros(),
        "ctz@scan"(a) => a.index_of_next_true_bit(0),
        "cto"(a) => a.index_of_next_false_bit(0),
        "popcount"(a) => a.checked_count_ones(),
        "bit"(a, n: u64) => a.get_bit(n),
        "setbit"(a, n: u64, flag: bool) => { a.assign_bit(n, flag); a },
        "lowbits"(a, n: u64) => hex(a.mod_power_of_2(n)),
        "lowbits@get_bits"(a, n: u64) => hex(a.get_bits(0, n)),
        "pow"(a, n: u64) => a.pow(n),
        "pow@borrowed"(a, n: u64) => (&a).pow(n),
        "addmod"(a, b, m) => hex(reduced(a, &m).mod_add(reduced(b, &m), natural(m)?)),
        "submod"(a, b, m) => hex(reduced(a, &m).mod_sub(reduced(b, &m), natural(m)?)),
        "mulmod"(a, b, m) => hex(reduced(a, &m).mod_mul(reduced(b, &m), natural(m)?)),
        "mulmod@power-of-2"(a, b, m) => {
            let k = exponent(&m)?;
            hex(reduced(a, &m).mod_power_of_2_mul(reduced(b, &m), k))
        },
        "powmod"(a, e, m) => hex(reduced(a, &m).mod_pow(natural(e)?, natural(m)?)),
        "powmod@power-of-2"(a, e, m) => {
            hex(reduced(a, &m).mod_power_of_2_pow(natural(e)?, exponent(&m)?))
        },
        // It documents a panic for a residue of zero.
        "invmod"(a, m) if !(&a).divisible_by(&m) => {
            reduced(a, &m).mod_inverse(natural(m)?).map(hex)
        },
        "invmod@power-of-2"(a, m) if !(&a).divisible_by(&m) => {
            reduced(a, &m).mod_power_of_2_inverse(exponent(&m)?).map(hex)
        },
        "sqrtmod"(a, p) => reduced(a, &p).mod_sqrt(natural(p)?).map(hex),
        "jacobi"(a, n) => a.jacobi_symbol(n),
        "jacobi@kronecker"(a, n) => a.kronecker_symbol(n),
        "gcd"(a, b) => hex(a.unsigned_abs().gcd(b.unsigned_abs())),
        "lcm"(a, b) => hex(a.unsigned_abs().lcm(b.unsigned_abs())),
        "xgcd"(a, b) => { let (g, x, y) = a.extended_gcd(b); (hex(g), x, y) },
        "sqrtrem"(a) => { let (s, r) = natural(a)?.sqrt_rem(); (hex(s), hex(r)) },
        "root"(a, n: u64) => hex(natural(a)?.floor_root(n)),
        "root@root_rem"(a, n: u64) => hex(natural(a)?.root_rem(n).0),
        "oddroot"(a, n: u64) => if a < 0 { a.ceiling_root(n) } else { a.floor_root(n) },
        "ilog"(a, b) => natural(a)?.floor_log_base(&natural(b)?),
        "narrow"(a, w: u32, s: bool) => narrow!(w, s, N => N::try_from(&a).ok()),
        "todec"(a) => a.to_string(),
        "fromdec"(text: String) => text.parse::<Integer>().unwrap(),
        "toradix"(a, radix: u8) => a.to_string_base(radix),
        "fromradix"(text: String, radix: u8) => Integer::from_string_base(radix, &text).unwrap(),
        "toubytes"(a) => PowerOf2Digits::<u8>::to_power_of_2_digits_desc(&natural(a)?, 8),
        "fromubytes"(bytes: Vec<u8>) => {
            hex(Natural::from_power_of_2_digits_desc(8, bytes.into_iter()).unwrap())
        },
        "tof64"(a) => f64::rounding_from(&a, Nearest).0,
        "tof64@down"(a) => f64::rounding_from(&a, Down).0,
        "fromf64"(x: f64) => Integer::rounding_from(x, Down).0,
    ];
    let read = |text: &str| Integer::from_string_base(16, text).unwrap();
    // Users' saved findings and signatures name malachite by its crate of integers.
    Library { package: "malachite", range: Range::Unbounded, read, write: |a| hex(a), calls }
        .serve_as("malachite-nz")
}

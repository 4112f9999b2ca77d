//! num-bigint, from release 0.2.1 on, as an outside program.
//!
//! It ignores its arguments. Saved commands may pass `--assign-isize`, which is now a form.

use std::process::ExitCode;

use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::{FromPrimitive, Num, NumCast, Pow, Signed, ToPrimitive};
use pellcheck_adapters::{Library, Range, calls, hex, narrow};

fn main() -> ExitCode {
    let calls = calls![BigInt;
        "add"(a, b) => a + b,
        "add@borrowed"(a, b) => &a + &b,
        "add@assign-isize"(a, b: isize) => { a += b; a },
        "add@u64"(a, b: u64) => a + b,
        "sub"(a, b) => a - b,
        "sub@borrowed"(a, b) => &a - b,
        "sub@assign-isize"(a, b: isize) => { a -= b; a },
        "sub@from-i64"(a: i64, b) => a - b,
        "mul"(a, b) => a * b,
        "mul@assign"(a, b) => { a *= &b; a },
        "mul@i64"(a, b: i64) => a * b,
        "sqr"(a) => &a * &a,
        "neg"(a) => -a,
        "abs"(a) => a.abs(),
        "cmp"(a, b) => a.cmp(&b),
        "divrem"(a, b) => a.div_rem(&b),
        "divrem@operators"(a, b) => (&a / &b, a % b),
        "divrem@i64"(a, b: i64) => (&a / b, a % b),
        "divrem@from-i64"(a: i64, b) => (a / &b, a % b),
        "divfloor"(a, b) => a.div_mod_floor(&b),
        "divfloor@apart"(a, b) => (a.div_floor(&b), a.mod_floor(&b)),
        "divceil"(a, b) => { let q = a.div_ceil(&b); (q.clone(), a - q * b) },
        #[cfg(num_bigint_0_4_5)]
        "diveuclid"(a, b) => num_traits::Euclid::div_rem_euclid(&a, &b),
        "shl"(a, n: usize) => a << n,
        "shl@assign"(a, n: usize) => { a <<= n; a },
        "shr"(a, n: usize) => a >> n,
        "shr@assign"(a, n: usize) => { a >>= n; a },
        "and"(a, b) => a & b,
        "and@borrowed"(a, b) => &a & &b,
        "or"(a, b) => a | b,
        "or@borrowed"(a, b) => &a | &b,
        "xor"(a, b) => a ^ b,
        "xor@borrowed"(a, b) => &a ^ &b,
        "not"(a) => !a,
        "not@borrowed"(a) => !&a,
        "bits"(a) => a.bits(),
        #[cfg(num_bigint_0_4)]
        "ctz"(a) => a.trailing_zeros(),
        #[cfg(num_bigint_0_4)]
        "cto"(a) => a.to_biguint()?.trailing_ones(),
        #[cfg(num_bigint_0_4)]
        "popcount"(a) => a.magnitude().count_ones(),
        #[cfg(num_bigint_0_4)]
        "bit"(a, n: u64) => a.bit(n),
        #[cfg(num_bigint_0_4)]
        "setbit"(a, n: u64, flag: bool) => { a.set_bit(n, flag); a },
        "pow"(a, n: u32) => Pow::pow(&a, n),
        "mulmod"(a, b, m) => (a * b).mod_floor(&m),
        "powmod"(a, e, m) => a.modpow(&e, &m),
        #[cfg(num_bigint_0_4_5)]
        "invmod"(a, m) => a.modinv(&m),
        "gcd"(a, b) => a.gcd(&b),
        "lcm"(a, b) => a.lcm(&b),
        "xgcd"(a, b) => { let found = a.extended_gcd(&b); (found.gcd, found.x, found.y) },
        "sqrtrem"(a) => { let root = a.sqrt(); (root.clone(), a - &root * &root) },
        "root"(a, n: u32) => a.nth_root(n),
        "oddroot"(a, n: u32) => a.nth_root(n),
        "narrow"(a, w: u32, s: bool) => narrow!(w, s, N => <N as NumCast>::from(a)),
        "todec"(a) => a.to_string(),
        "fromdec"(text: String) => text.parse::<BigInt>().unwrap(),
        "toradix"(a, radix: u32) => a.to_str_radix(radix),
        "fromradix"(text: String, radix: u32) => BigInt::from_str_radix(&text, radix).unwrap(),
        "tobytes"(a) => a.to_signed_bytes_be(),
        "tobytes@le"(a) => { let mut bytes = a.to_signed_bytes_le(); bytes.reverse(); bytes },
        "frombytes"(bytes: Vec<u8>) => BigInt::from_signed_bytes_be(&bytes),
        "frombytes@le"(bytes: Vec<u8>) => { bytes.reverse(); BigInt::from_signed_bytes_le(&bytes) },
        "toubytes"(a) => a.to_bytes_be().1,
        "fromubytes"(bytes: Vec<u8>) => BigInt::from_bytes_be(Sign::Plus, &bytes),
        "tof64"(a) => a.to_f64().unwrap(),
        "fromf64"(x: f64) => BigInt::from_f64(x).unwrap(),
    ];
    let read = |text: &str| BigInt::from_str_radix(text, 16).unwrap();
    Library { package: "num-bigint", range: Range::Unbounded, read, write: |a| hex(a), calls }
        .serve()
}

//! dashu-int, from release 0.4.1 on, as an outside program.

use std::process::ExitCode;

use dashu_int::fast_div::ConstDivisor;
use dashu_int::modular::Reduced;
use dashu_int::ops::{
    Abs, BitTest, CubicRoot, DivRem, DivRemAssign, DivRemEuclid, ExtendedGcd, Gcd, SquareRootRem,
    UnsignedAbs,
};
use dashu_int::{IBig, UBig};
use num_integer::Integer;
use pellcheck_adapters::{Library, Range, calls, hex, narrow};

/// Declines a negative operand, for the routines that only `UBig` has.
fn natural(a: IBig) -> Option<UBig> {
    a.try_into().ok()
}

fn ring(m: IBig) -> ConstDivisor {
    ConstDivisor::new(m.unsigned_abs())
}

fn residue(a: Reduced) -> String {
    hex(a.residue())
}

fn main() -> ExitCode {
    let calls = calls![IBig;
        "add"(a, b) => a + b,
        "add@borrowed"(a, b) => &a + &b,
        "add@assign-i64"(a, b: i64) => { a += b; a },
        "sub"(a, b) => a - b,
        "sub@borrowed"(a, b) => &a - b,
        "sub@UBig"(a, b) => a - natural(b)?,
        "mul"(a, b) => a * b,
        "mul@assign"(a, b) => { a *= &b; a },
        "mul@i128"(a, b: i128) => a * b,
        "sqr"(a) => hex(a.sqr()),
        "neg"(a) => -a,
        "abs"(a) => a.abs(),
        "cmp"(a, b) => a.cmp(&b),
        "divrem"(a, b) => DivRem::div_rem(a, b),
        "divrem@operators"(a, b) => (&a / &b, a % b),
        "divrem@assign"(a, b) => { let r = a.div_rem_assign(b); (a, r) },
        "divrem@i64"(a, b: i64) => DivRem::div_rem(a, b),
        "divrem@ConstDivisor"(a, b) => DivRem::div_rem(a, &ConstDivisor::new(natural(b)?)),
        "divfloor"(a, b) => (a.div_floor(&b), a.mod_floor(&b)),
        "diveuclid"(a, b) => { let (q, r) = a.div_rem_euclid(b); (q, hex(r)) },
        "shl"(a, n: usize) => a << n,
        "shl@borrowed"(a, n: usize) => &a << n,
        "shr"(a, n: usize) => a >> n,
        "shr@borrowed"(a, n: usize) => &a >> n,
        "and"(a, b) => a & b,
        "and@borrowed"(a, b) => &a & &b,
        "or"(a, b) => a | b,
        "or@borrowed"(a, b) => &a | &b,
        "xor"(a, b) => a ^ b,
        "xor@borrowed"(a, b) => &a ^ &b,
        "not"(a) => !a,
        "bits"(a) => a.unsigned_abs().bit_len(),
        "ctz"(a) => a.trailing_zeros(),
        "cto"(a) => a.trailing_ones(),
        "cto@UBig"(a) => natural(a)?.trailing_ones(),
        "popcount"(a) => natural(a)?.count_ones(),
        "bit"(a, n: usize) => a.bit(n),
        "setbit"(a, n: usize, flag: bool) => {
            let mut a = natural(a)?;
            if flag { a.set_bit(n) } else { a.clear_bit(n) }
            hex(a)
        },
        "lowbits"(a, n: usize) => { let mut a = natural(a)?; a.clear_high_bits(n); hex(a) },
        "lowbits@split_bits"(a, n: usize) => hex(natural(a)?.split_bits(n).0),
        "pow"(a, n: usize) => a.pow(n),
        "addmod"(a, b, m) => { let m = ring(m); residue(m.reduce(a) + m.reduce(b)) },
        "submod"(a, b, m) => { let m = ring(m); residue(m.reduce(a) - m.reduce(b)) },
        "mulmod"(a, b, m) => { let m = ring(m); residue(m.reduce(a) * m.reduce(b)) },
        "powmod"(a, e, m) => residue(ring(m).reduce(a).pow(&natural(e)?)),
        "invmod"(a, m) => ring(m).reduce(a).inv().map(residue),
        // It documents a panic for two zeros.
        "gcd"(a, b) if !(a.is_zero() && b.is_zero()) => hex(Gcd::gcd(a, b)),
        "xgcd"(a, b) if !(a.is_zero() && b.is_zero()) => {
            let (g, x, y) = a.gcd_ext(b);
            (hex(g), x, y)
        },
        "lcm"(a, b) => a.lcm(&b),
        "sqrtrem"(a) => { let (s, r) = natural(a)?.sqrt_rem(); (hex(s), hex(r)) },
        "root"(a, n: usize) => hex(natural(a)?.nth_root(n)),
        "oddroot"(a, n: usize) => a.nth_root(n),
        "oddroot@cbrt"(a, n: usize) if n == 3 => a.cbrt(),
        "ilog"(a, b) => a.ilog(&natural(b)?),
        "narrow"(a, w: u32, s: bool) => narrow!(w, s, N => N::try_from(a).ok()),
        "todec"(a) => a.to_string(),
        "fromdec"(text: String) => text.parse::<IBig>().unwrap(),
        "toradix"(a, radix: u16) => a.in_radix(radix as _).to_string(),
        "fromradix"(text: String, radix: u32) => IBig::from_str_radix(&text, radix).unwrap(),
        #[cfg(dashu_int_0_6)]
        "tobytes"(a) => a.to_be_bytes().to_vec(),
        #[cfg(dashu_int_0_6)]
        "tobytes@le"(a) => a.to_le_bytes().iter().rev().copied().collect::<Vec<_>>(),
        #[cfg(dashu_int_0_6)]
        "frombytes"(bytes: Vec<u8>) => IBig::from_be_bytes(&bytes),
        #[cfg(dashu_int_0_6)]
        "frombytes@le"(bytes: Vec<u8>) => { bytes.reverse(); IBig::from_le_bytes(&bytes) },
        "toubytes"(a) => natural(a)?.to_be_bytes().to_vec(),
        "fromubytes"(bytes: Vec<u8>) => hex(UBig::from_be_bytes(&bytes)),
        "tof64"(a) => a.to_f64().value(),
        // The conversion is meant to be exact, so it is given no fraction.
        "fromf64"(x: f64) => IBig::try_from(x.trunc()).unwrap(),
    ];
    let read = |text: &str| IBig::from_str_radix(text, 16).unwrap();
    Library { package: "dashu-int", range: Range::Unbounded, read, write: |a| hex(a), calls }
        .serve()
}

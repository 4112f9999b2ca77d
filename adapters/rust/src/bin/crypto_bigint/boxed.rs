//! `BoxedUint`, whose width is set at run time. Here each operand is as wide as it needs to be.

use std::process::ExitCode;

use crypto_bigint::modular::{BoxedMontyForm, BoxedMontyParams};
use crypto_bigint::{BoxedUint, ConcatenatingMul, ConcatenatingSquare, Gcd, NonZero, Resize};
use pellcheck_adapters::{Library, Range, calls, hex};

/// Its constant-time routines on longer operands would pass for a hang.
const MOST_BITS: u32 = 16_384;

fn parse(text: &str, radix: u32) -> BoxedUint {
    BoxedUint::from_str_radix_vartime(text, radix).unwrap()
}

fn nonzero(m: &BoxedUint) -> NonZero<BoxedUint> {
    m.to_nz().unwrap()
}

/// A remainder has the width of the modulus, as its modular routines require.
fn reduced(a: BoxedUint, m: &BoxedUint) -> BoxedUint {
    a.rem_vartime(&nonzero(m))
}

fn monty(a: BoxedUint, m: &BoxedUint) -> Option<BoxedMontyForm> {
    let parameters = BoxedMontyParams::new(m.to_odd().into_option()?);
    Some(BoxedMontyForm::new(reduced(a, m), &parameters))
}

fn with_remainder(root: BoxedUint, a: BoxedUint) -> (BoxedUint, BoxedUint) {
    let remainder = a.wrapping_sub(root.wrapping_square());
    (root, remainder)
}

pub fn serve() -> ExitCode {
    let calls = calls![BoxedUint;
        "add"(a, b) => a.concatenating_add(&b),
        "sub"(a, b) => a.wrapping_sub(&b),
        "mul"(a, b) => a.concatenating_mul(&b),
        "sqr"(a) => a.concatenating_square(),
        "cmp"(a, b) => a.cmp(&b),
        "cmp@vartime"(a, b) => a.cmp_vartime(&b),
        "divrem"(a, b) => a.div_rem(&nonzero(&b)),
        "divrem@vartime"(a, b) => a.div_rem_vartime(&nonzero(&b)),
        "divexact"(a, b) => a.div_exact(&nonzero(&b)).unwrap(),
        "divexact@vartime"(a, b) => a.div_exact_vartime(&nonzero(&b)).unwrap(),
        "shl"(a, n: u32) if n <= MOST_BITS => (&a).resize(a.bits_precision() + n).unbounded_shl(n),
        "shr"(a, n: u32) => a.unbounded_shr(n),
        "shr@vartime"(a, n: u32) => a.unbounded_shr_vartime(n),
        "and"(a, b) => a & b,
        "or"(a, b) => a | b,
        "xor"(a, b) => a ^ b,
        "bits"(a) => a.bit_width(),
        "ctz"(a) => a.trailing_zeros(),
        "cto"(a) => a.trailing_ones(),
        "bit"(a, n: u32) => a.bit(n).to_bool(),
        "addmod"(a, b, m) => reduced(a, &m).add_mod(&reduced(b, &m), &nonzero(&m)),
        "submod"(a, b, m) => reduced(a, &m).sub_mod(&reduced(b, &m), &nonzero(&m)),
        "mulmod"(a, b, m) => a.mul_mod(&b, &nonzero(&m)),
        "mulmod@monty"(a, b, m) => (monty(a, &m)? * monty(b, &m)?).retrieve(),
        "powmod"(a, e, m) => monty(a, &m)?.pow(&e).retrieve(),
        // Its tests of `Uint` say that 0 has no inverse modulo 1.
        "invmod"(a, m) if m.bit_width() > 1 => reduced(a, &m).invert_mod(&nonzero(&m)).into_option(),
        "gcd"(a, b) => a.gcd(&b),
        "gcd@vartime"(a, b) => a.gcd_vartime(&b),
        "sqrtrem"(a) => with_remainder(a.floor_sqrt(), a),
        "sqrtrem@vartime"(a) => with_remainder(a.floor_sqrt_vartime(), a),
        "todec"(a) => a.to_string_radix_vartime(10),
        "fromdec"(text: String) => parse(&text, 10),
        "toradix"(a, radix: u32) => a.to_string_radix_vartime(radix),
        "fromradix"(text: String, radix: u32) => parse(&text, radix),
        "toubytes"(a) => a.to_be_bytes().to_vec(),
        "fromubytes"(bytes: Vec<u8>) => BoxedUint::from_be_slice_vartime(&bytes),
    ];
    let (range, read) = (Range::NaturalsUpTo(MOST_BITS), |text: &str| parse(text, 16));
    Library { package: crate::PACKAGE, range, read, write: |a| hex(a), calls }.serve()
}

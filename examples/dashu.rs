//! pellcheck's stress test on dashu-int. In your own crate this is a file in `tests/`;
//! docs/from-rust.md has the dev-dependency.

use std::cmp::Ordering;

use dashu_int::ops::{BitTest, DivRem, DivRemEuclid, ExtendedGcd, Gcd, SquareRootRem, UnsignedAbs};
use dashu_int::{IBig, fast_div::ConstDivisor};
use pellcheck::{Backend, Call, Extended, Plan, calls, conformance};

pub(crate) struct Dashu;

#[rustfmt::skip]
impl Backend for Dashu {
    type Int = IBig;
    fn name(&self) -> String { "dashu-int".into() }
    fn version(&self) -> String { "0.6".into() }
    fn parse(&self, decimal: &str) -> IBig { decimal.parse().unwrap() }
    fn to_decimal(&self, a: &IBig) -> String { a.to_string() }
    fn add(&self, a: &IBig, b: &IBig) -> IBig { a + b }
    fn sub(&self, a: &IBig, b: &IBig) -> IBig { a - b }
    fn mul(&self, a: &IBig, b: &IBig) -> IBig { a * b }
    fn div_mod(&self, a: &IBig, m: &IBig) -> (IBig, IBig) { let (q, r) = a.div_rem_euclid(m); (q, r.into()) }
    fn compare(&self, a: &IBig, b: &IBig) -> Ordering { a.cmp(b) }
    fn bit_length(&self, a: &IBig) -> u64 { a.unsigned_abs().bit_len() as u64 }
    fn gcd(&self, a: &IBig, b: &IBig) -> IBig { a.gcd(b).into() }
    fn pow_mod(&self, a: &IBig, e: &IBig, m: &IBig) -> IBig {
        ConstDivisor::new(m.unsigned_abs()).reduce(a.clone()).pow(&e.unsigned_abs()).residue().into()
    }
    fn inv_mod(&self, a: &IBig, m: &IBig) -> Option<IBig> {
        Some(ConstDivisor::new(m.unsigned_abs()).reduce(a.clone()).inv()?.residue().into())
    }
}

#[rustfmt::skip]
impl Extended for Dashu {
    fn parse_hex(&self, hex: &str) -> IBig { IBig::from_str_radix(hex, 16).unwrap() }
    fn to_hex(&self, a: &IBig) -> String { format!("{a:x}") }
    fn calls(&self) -> Vec<Call<IBig>> {
        calls![IBig;
            Add(a, b) => a + b,  Add(a, b: i64) => { a += b; a },  Sub(a, b) => &a - b,
            Mul(a, b) => a * b,  Mul(a, b: u64) => a * b,  Sqr(a) => IBig::from(a.sqr()),
            DivRem(a, b) => a.div_rem(b),  Pow(a, n: usize) => a.pow(n),
            Shl(a, n: usize) => a << n,  Shr(a, n: usize) => a >> n,
            And(a, b) => a & b,  Or(a, b) => a | b,  Xor(a, b) => a ^ b,
            // dashu documents a panic for gcd(0, 0).
            Xgcd(a, b) if !(a.is_zero() && b.is_zero()) => { let (g, x, y) = a.gcd_ext(b); (IBig::from(g), x, y) },
            SqrtRem(a) => { let (s, r) = a.unsigned_abs().sqrt_rem(); (IBig::from(s), IBig::from(r)) },
            Root(a, n: usize) => a.nth_root(n),
        ]
    }
}

fn main() {
    // Remove these limits for a thorough run, in an optimised build.
    print!("{}", conformance(Dashu, &Plan::default().cases(5000).max_limbs(40)));
}

#[test]
fn dashu_conforms() {
    main();
}

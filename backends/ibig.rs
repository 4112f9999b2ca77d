//! The adapter for ibig, whose modular routines live on the elements of a `ModuloRing`.

use std::cmp::Ordering;

use ibig::IBig;
use ibig::modular::ModuloRing;
use ibig::ops::{DivRemEuclid, UnsignedAbs};

use super::Backend;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Ibig;

impl Backend for Ibig {
    type Int = IBig;

    fn name(&self) -> String {
        "ibig".into()
    }

    fn version(&self) -> String {
        env!("PELLCHECK_IBIG_VERSION").into()
    }

    fn parse(&self, decimal: &str) -> IBig {
        decimal.parse().expect("ibig reads decimal integers")
    }

    fn to_decimal(&self, a: &IBig) -> String {
        a.to_string()
    }

    fn add(&self, a: &IBig, b: &IBig) -> IBig {
        a + b
    }

    fn sub(&self, a: &IBig, b: &IBig) -> IBig {
        a - b
    }

    fn mul(&self, a: &IBig, b: &IBig) -> IBig {
        a * b
    }

    fn div_mod(&self, a: &IBig, m: &IBig) -> (IBig, IBig) {
        a.div_rem_euclid(m)
    }

    fn compare(&self, a: &IBig, b: &IBig) -> Ordering {
        a.cmp(b)
    }

    fn bit_length(&self, a: &IBig) -> u64 {
        u64::try_from(a.unsigned_abs().bit_len()).expect("a length fits in 64 bits")
    }

    fn gcd(&self, a: &IBig, b: &IBig) -> IBig {
        a.gcd(b)
    }

    fn pow_mod(&self, a: &IBig, e: &IBig, m: &IBig) -> IBig {
        let ring = ModuloRing::new(&m.unsigned_abs());
        ring.from(a).pow(&e.unsigned_abs()).residue().into()
    }

    fn inv_mod(&self, a: &IBig, m: &IBig) -> Option<IBig> {
        let ring = ModuloRing::new(&m.unsigned_abs());
        Some(ring.from(a).inverse()?.residue().into())
    }

    fn to_i128(&self, a: &IBig) -> Option<i128> {
        i128::try_from(a).ok()
    }
}

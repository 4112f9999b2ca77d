//! The adapter for num-bigint.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::Backend;

#[derive(Clone, Copy, Debug)]
pub(crate) struct NumBigint;

impl Backend for NumBigint {
    type Int = BigInt;

    fn name(&self) -> String {
        "num-bigint".into()
    }

    fn version(&self) -> String {
        env!("PELLCHECK_NUM_BIGINT_VERSION").into()
    }

    fn parse(&self, decimal: &str) -> BigInt {
        decimal.parse().expect("num-bigint reads decimal integers")
    }

    fn to_decimal(&self, a: &BigInt) -> String {
        a.to_string()
    }

    fn add(&self, a: &BigInt, b: &BigInt) -> BigInt {
        a + b
    }

    fn sub(&self, a: &BigInt, b: &BigInt) -> BigInt {
        a - b
    }

    fn mul(&self, a: &BigInt, b: &BigInt) -> BigInt {
        a * b
    }

    fn div_mod(&self, a: &BigInt, m: &BigInt) -> (BigInt, BigInt) {
        a.div_mod_floor(m)
    }

    fn compare(&self, a: &BigInt, b: &BigInt) -> Ordering {
        a.cmp(b)
    }

    fn bit_length(&self, a: &BigInt) -> u64 {
        a.bits()
    }

    fn gcd(&self, a: &BigInt, b: &BigInt) -> BigInt {
        a.gcd(b)
    }

    fn pow_mod(&self, a: &BigInt, e: &BigInt, m: &BigInt) -> BigInt {
        a.modpow(e, m)
    }

    fn inv_mod(&self, a: &BigInt, m: &BigInt) -> Option<BigInt> {
        a.modinv(m)
    }

    fn to_i128(&self, a: &BigInt) -> Option<i128> {
        a.to_i128()
    }
}

//! The adapter for num-bigint.

mod calls;
mod further_calls;
mod known_faults;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::built_in::{Binary, Shipped, exported};
use super::standard::standard_methods;
use crate::backend::Backend;
use crate::number::Number;
use crate::tester::targets::Quirks;

#[derive(Clone, Copy, Debug)]
pub(crate) struct NumBigint;

impl Backend for NumBigint {
    type Int = BigInt;

    standard_methods!();

    fn name(&self) -> String {
        "num-bigint".into()
    }

    fn version(&self) -> String {
        env!("PELLCHECK_NUM_BIGINT_VERSION").into()
    }

    fn div_mod(&self, a: &BigInt, m: &BigInt) -> (BigInt, BigInt) {
        a.div_mod_floor(m)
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

impl Binary for NumBigint {
    fn import(&self, n: u128) -> BigInt {
        n.into()
    }

    fn export(&self, a: &BigInt) -> Number {
        let (sign, magnitude) = a.to_u64_digits();
        exported(sign == num_bigint::Sign::Minus, magnitude)
    }
}

impl Shipped for NumBigint {
    const UNIT_DIGITS: u64 = 20_000_000;
    const QUIRKS: Quirks = Quirks { slow_past_limbs: None, known: known_faults::ALL };
}

//! The reference backend: plain quadratic arithmetic, written to be obviously right.
//!
//! It uses no bignum crate, and its decimal base puts its carries in other places than the
//! binary libraries have theirs, so that they are unlikely to fail together.

mod calls;
mod integer;
mod natural;
#[cfg(test)]
mod tests;

use std::cmp::Ordering;

use super::built_in::{Binary, Shipped};
use crate::backend::Backend;
use crate::number::Number;
use crate::tester::targets::Quirks;
pub(crate) use integer::Integer;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Schoolbook;

impl Backend for Schoolbook {
    type Int = Integer;

    fn name(&self) -> String {
        "schoolbook".into()
    }

    fn version(&self) -> String {
        env!("CARGO_PKG_VERSION").into()
    }

    fn parse(&self, decimal: &str) -> Integer {
        Integer::parse(decimal)
    }

    fn to_decimal(&self, a: &Integer) -> String {
        a.to_string()
    }

    fn add(&self, a: &Integer, b: &Integer) -> Integer {
        a.add(b)
    }

    fn sub(&self, a: &Integer, b: &Integer) -> Integer {
        a.sub(b)
    }

    fn mul(&self, a: &Integer, b: &Integer) -> Integer {
        a.mul(b)
    }

    fn div_mod(&self, a: &Integer, m: &Integer) -> (Integer, Integer) {
        a.div_mod(m)
    }

    fn compare(&self, a: &Integer, b: &Integer) -> Ordering {
        a.compare(b)
    }

    fn bit_length(&self, a: &Integer) -> u64 {
        u64::try_from(a.bits().len()).expect("a length fits in 64 bits")
    }

    /// Euclid's algorithm.
    fn gcd(&self, a: &Integer, b: &Integer) -> Integer {
        let (mut a, mut b) = (a.abs(), b.abs());
        while !b.is_zero() {
            let (_, remainder) = a.div_mod(&b);
            (a, b) = (b, remainder);
        }
        a
    }

    /// From the lowest bit up, unlike the kernel's ladder, which this result checks.
    fn pow_mod(&self, a: &Integer, e: &Integer, m: &Integer) -> Integer {
        let reduce = |n: &Integer| n.div_mod(m).1;
        let mut power = reduce(&Integer::one());
        let mut square = reduce(a);
        for bit in e.bits() {
            if bit {
                power = reduce(&power.mul(&square));
            }
            square = reduce(&square.mul(&square));
        }
        power
    }

    /// Euclid's algorithm again, keeping r ≡ x·a mod m for both pairs (r, x).
    fn inv_mod(&self, a: &Integer, m: &Integer) -> Option<Integer> {
        let (mut r, mut x) = (m.clone(), Integer::zero());
        let (mut next_r, mut next_x) = (a.div_mod(m).1, Integer::one());
        while !next_r.is_zero() {
            let (quotient, remainder) = r.div_mod(&next_r);
            let multiplier = x.sub(&quotient.mul(&next_x));
            (r, x, next_r, next_x) = (next_r, next_x, remainder, multiplier);
        }
        (r == Integer::one()).then(|| x.div_mod(m).1)
    }

    fn to_i128(&self, a: &Integer) -> Option<i128> {
        a.to_i128()
    }
}

impl Binary for Schoolbook {
    fn import(&self, n: u128) -> Integer {
        Integer::parse(&n.to_string())
    }

    fn export(&self, a: &Integer) -> Number {
        // Through decimal, which is the reference's own base.
        Number::from_decimal(&a.to_string()).expect("it prints decimal digits")
    }
}

impl Shipped for Schoolbook {
    const UNIT_DIGITS: u64 = 2_000_000;
    const QUIRKS: Quirks = Quirks { slow_past_limbs: Some(160), known: &[] };
}

//! Reads a unit as PARI/GP prints it: a matrix of field elements and their exponents.
//!
//! [`transcript`] finds the value in gp's output and [`parser`] reads it, both without knowing d.
//! Elements must be polynomials. Coordinate vectors are refused, because they refer to an integral
//! basis that PARI chooses and the file does not state.

mod parser;
#[cfg(test)]
mod tests;
mod transcript;

use std::collections::BTreeMap;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::field::{Element, Field, Power};
use crate::kernel::Reason;
use crate::text::{Position, TextError};

pub(crate) const MAX_UNIT_BYTES: usize = 4 << 20;

/// A product of powers, as a file gives it.
#[derive(Debug)]
pub(crate) struct PrintedUnit {
    factors: Vec<Factor>,
}

/// ((u + v·root)/denominator)^exponent, which is not zero.
#[derive(Debug)]
struct Factor {
    position: Option<Position>,
    u: BigInt,
    v: BigInt,
    root: Root,
    denominator: BigInt,
    exponent: BigInt,
}

#[derive(Debug)]
enum Root {
    /// The square root of the discriminant of the modulus in `Mod`.
    Of(BigInt),
    /// A bare variable is √d.
    OfD,
    /// But a bare `w` is ω, as `quadunit` prints it.
    Omega,
}

impl PrintedUnit {
    pub fn read(bytes: &[u8]) -> Result<Self, TextError> {
        if bytes.len() > MAX_UNIT_BYTES {
            let limit = MAX_UNIT_BYTES >> 20;
            return Err(TextError::new(format!("the file passes the limit of {limit} MiB")));
        }
        let printed = transcript::Printed::last_in(bytes)?;
        Ok(Self { factors: parser::Parser::parse(&printed)? })
    }

    /// The unit, or a root of it, as powers of distinct integers of the field, up to sign.
    pub(super) fn powers_in(&self, field: &Field) -> Result<Vec<Power>, TextError> {
        let mut exponents = BTreeMap::<Element, BigInt>::new();
        for factor in &self.factors {
            let (numerator, denominator) = factor.fraction_in(field)?;
            *exponents.entry(numerator).or_default() += &factor.exponent;
            *exponents.entry(Element::new(denominator, 0)).or_default() -= &factor.exponent;
        }
        exponents.retain(|base, exponent| !exponent.is_zero() && !base.is_one());
        // A root of a unit is a unit, and may reveal what the power hides.
        let common = exponents.values().fold(BigInt::zero(), gcd);
        let rooted = |(base, exponent): (_, BigInt)| Power { base, exponent: exponent / &common };
        let powers: Vec<Power> = exponents.into_iter().map(rooted).collect();
        if powers.is_empty() {
            return Err(TextError::new(
                "the product is ±1, which says nothing about the fundamental unit",
            ));
        }
        if !norm_may_be_one(field, &powers) {
            return Err(not_a_unit("its norm is not ±1"));
        }
        Ok(powers)
    }
}

impl Factor {
    /// The base in lowest terms, with the signs of numerator and denominator made positive.
    fn fraction_in(&self, field: &Field) -> Result<(Element, BigInt), TextError> {
        let Self { u, v, .. } = self;
        let with_root_of_d = |v: BigInt| {
            if field.half_integral {
                Element::new(u - &v, v * 2)
            } else {
                Element::new(u.clone(), v)
            }
        };
        let numerator = match &self.root {
            Root::Omega => Element::new(u.clone(), v.clone()),
            Root::OfD => with_root_of_d(v.clone()),
            Root::Of(discriminant) => {
                let multiple = (discriminant.abs() / &field.d).sqrt();
                if multiple.is_zero() || &multiple * &multiple * &field.d != *discriminant {
                    let cause = format!(
                        "this element belongs to another field: its modulus has the discriminant \
                         {discriminant}, which is not D = {} times a square",
                        field.d
                    );
                    return Err(TextError { position: self.position, cause });
                }
                with_root_of_d(v * multiple)
            }
        };
        let common = [&numerator.a, &numerator.b].into_iter().fold(self.denominator.clone(), gcd);
        let leading = if numerator.b.is_zero() { &numerator.a } else { &numerator.b };
        Ok((numerator.divided_by(&(&common * leading.signum())), self.denominator.abs() / common))
    }
}

/// num-bigint's gcd is quadratic in the longer operand, unless a division shortens it first.
fn gcd(short: BigInt, long: &BigInt) -> BigInt {
    if short.is_zero() { long.abs() } else { short.gcd(&(long % &short)) }
}

/// Tests the norm modulo a prime, before any time goes into factoring the norms of a wrong unit.
fn norm_may_be_one(field: &Field, powers: &[Power]) -> bool {
    let prime = BigUint::from((1u64 << 61) - 1);
    let product = |negative: bool| {
        let side = powers.iter().filter(|power| power.exponent.is_negative() == negative);
        side.fold(BigUint::one(), |product, Power { base, exponent }| {
            let exponent = exponent.magnitude() % (&prime - 1u8) + (&prime - 1u8);
            product * field.norm(base).modpow(&exponent, &prime) % &prime
        })
    };
    product(false) == product(true)
}

/// What the kernel's reason for a rejection says about a given unit, if that is to blame.
pub(super) fn flaw(reason: &Reason) -> Option<TextError> {
    match reason {
        Reason::TotalNotZero { p, .. } | Reason::SidesDiffer { p, .. } => {
            Some(not_a_unit(&format!("a prime ideal above {p} does not cancel")))
        }
        Reason::MissingWitness { p } => Some(TextError::new(format!(
            "the unit is ±ε^k with k divisible by the prime {p} of D, or ±1, so it cannot show \
             whether D divides y; give the fundamental unit ε itself"
        ))),
        _ => None,
    }
}

fn not_a_unit(why: &str) -> TextError {
    TextError::new(format!(
        "the product is not a unit of Q(√D), as {why}; was the file made for another D, or cut short?"
    ))
}

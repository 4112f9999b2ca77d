//! An expression as a product of powers, which is never multiplied out.

use std::collections::BTreeMap;

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Signed, Zero};

use super::evaluate::Evaluator;
use super::fraction::{Fraction, gcd};
use crate::expression::{Expression, Flaw, Form, Function};
use crate::search::certify::field::{Element, Field, Power};
use crate::text::grouped;

const MAX_FACTORS: usize = 20_000;
/// As in a certificate.
const MAX_EXPONENT_DIGITS: u64 = 2_000;
/// A product of so few terms and no power, such as `1/2*(5*s + 39)`, is one element.
const SHORT_PRODUCT: usize = 3;

#[derive(Default)]
struct Product {
    exponents: BTreeMap<Element, BigInt>,
    factors: usize,
}

/// The value, or a root of it, as powers of distinct integers of the field, up to sign.
pub(super) fn powers(value: &Expression, evaluator: &mut Evaluator) -> Result<Vec<Power>, Flaw> {
    let mut product = Product::default();
    product.multiply(value, &BigInt::one(), evaluator)?;
    let mut exponents = product.exponents;
    exponents.retain(|base, exponent| !exponent.is_zero() && !base.is_one());
    // A root of a unit is a unit, and may reveal what the power hides.
    let common = exponents.values().fold(BigInt::zero(), gcd);
    let rooted = |(base, exponent): (_, BigInt)| Power { base, exponent: exponent / &common };
    Ok(exponents.into_iter().map(rooted).collect())
}

impl Product {
    fn multiply(
        &mut self,
        value: &Expression,
        exponent: &BigInt,
        evaluator: &mut Evaluator,
    ) -> Result<(), Flaw> {
        match &value.form {
            Form::Sum(terms) if terms.len() == 1 => self.multiply(&terms[0].1, exponent, evaluator),
            Form::Product(factors) if factors.len() > SHORT_PRODUCT || has_power(value) => {
                factors.iter().try_for_each(|(divides, factor)| {
                    let exponent = if *divides { -exponent } else { exponent.clone() };
                    self.multiply(factor, &exponent, evaluator)
                })
            }
            Form::Power(power) => self.raise(power, exponent, evaluator),
            Form::Matrix(rows) => {
                rows.iter().try_for_each(|row| self.raise(row, exponent, evaluator))
            }
            Form::Call(Function::Mod, arguments) => {
                let inside = |bound: &mut Evaluator| self.multiply(&arguments[0], exponent, bound);
                evaluator.modulo(value.at, &arguments[1], inside)
            }
            _ => self.push(value.at, evaluator.in_lowest_terms(value)?, exponent),
        }
    }

    fn raise(
        &mut self,
        [base, inner]: &[Expression; 2],
        outer: &BigInt,
        evaluator: &mut Evaluator,
    ) -> Result<(), Flaw> {
        let exponent = evaluator.exponent(inner)? * outer;
        if exponent.bits() > MAX_EXPONENT_DIGITS * 3322 / 1000 {
            let limit = grouped(MAX_EXPONENT_DIGITS);
            let cause = format!("this exponent passes the limit of {limit} digits");
            return Err(Flaw::too_long(inner.at, cause));
        }
        self.multiply(base, &exponent, evaluator)
    }

    fn push(&mut self, at: usize, base: Fraction, exponent: &BigInt) -> Result<(), Flaw> {
        self.factors += 1;
        if self.factors > MAX_FACTORS {
            let cause = format!("a unit has at most {} factors", grouped(MAX_FACTORS));
            return Err(Flaw::too_long(at, cause));
        } else if base.is_zero() {
            return Err(Flaw::new(at, "0 is no factor of a unit"));
        }
        let leading = if base.is_rational() { &base.above.a } else { &base.above.b };
        let Fraction { above, below } = if leading.is_negative() { base.negated() } else { base };
        *self.exponents.entry(above).or_default() += exponent;
        *self.exponents.entry(Element::new(below, 0)).or_default() -= exponent;
        Ok(())
    }
}

/// Whether a power is among the factors, and not only inside a sum.
fn has_power(value: &Expression) -> bool {
    match &value.form {
        Form::Power(_) | Form::Matrix(_) => true,
        Form::Sum(terms) if terms.len() > 1 => false,
        Form::Sum(parts) | Form::Product(parts) => parts.iter().any(|(_, part)| has_power(part)),
        _ => false,
    }
}

/// Tests the norm modulo a prime, before any time goes into factoring the norms of a wrong unit.
pub(super) fn norm_may_be_one(field: &Field, powers: &[Power]) -> bool {
    let prime = BigUint::from((1u64 << 61) - 1);
    let modulus = BigInt::from(prime.clone());
    let product = |negative: bool| {
        let side = powers.iter().filter(|power| power.exponent.is_negative() == negative);
        side.fold(BigUint::one(), |product, Power { base, exponent }| {
            let exponent = exponent.magnitude() % (&prime - 1u8) + (&prime - 1u8);
            let norm = field.norm(&Element::new(&base.a % &modulus, &base.b % &modulus));
            product * norm.modpow(&(exponent * 2u8), &prime) % &prime
        })
    };
    // The squares are compared, since a residue has no sign.
    product(false) == product(true)
}

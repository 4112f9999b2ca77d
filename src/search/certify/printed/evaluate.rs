//! The value of an expression in the field, within limits on length and work.

use num_bigint::BigInt;
use num_traits::Signed;

use super::candidates::coordinates;
use super::fraction::Fraction;
use super::reading::{Basis, Reading};
use crate::expression::{Expression, Flaw, Form, Function};
use crate::search::certify::field::Field;
use crate::text::grouped;

/// As for a coefficient in a certificate.
const MAX_DIGITS: usize = 100_000;
/// Values on the way have room for denominators that cancel later.
const MAX_BITS: u64 = 1_400_000;
/// The work for all readings of a file, in products of machine words.
pub(super) const WORK_LIMIT: u64 = 1 << 32;
/// For an operation, however short its operands.
const LEAST_WORK: u64 = 1_000;
/// How many products a gcd or a square root is worth.
const SLOW_OPERATION: u64 = 32;

const NOT_QUADRATIC: &str = "the field is not quadratic: a modulus must have degree 2";

type Evaluated<T = Fraction> = Result<T, Flaw>;

pub(super) struct Evaluator<'a> {
    field: &'a Field,
    /// What every name stands for, except `one`.
    generator: Fraction,
    one: Option<&'a str>,
    basis: Basis,
    work_left: &'a mut u64,
}

impl<'a> Evaluator<'a> {
    pub fn new(
        field: &'a Field,
        Reading { generator, basis }: Reading,
        one: Option<&'a str>,
        work_left: &'a mut u64,
    ) -> Self {
        Self { field, generator: generator.value(field), one, basis, work_left }
    }

    pub fn in_lowest_terms(&mut self, expression: &Expression) -> Evaluated {
        let value = self.value(expression)?;
        let short = words(value.below.bits());
        self.pay(expression.at, short * (words(value.bits()) + SLOW_OPERATION * short))?;
        Ok(value.in_lowest_terms())
    }

    pub fn exponent(&mut self, expression: &Expression) -> Evaluated<BigInt> {
        let value = self.value(expression)?;
        self.pay_for_product(expression.at, &value, &Fraction::integer(value.below.clone()))?;
        value.to_integer().ok_or_else(|| Flaw::new(expression.at, "an exponent must be an integer"))
    }

    /// Runs `body` with the variable standing for a root of `modulus`.
    pub fn modulo<T>(
        &mut self,
        at: usize,
        modulus: &Expression,
        body: impl FnOnce(&mut Self) -> Evaluated<T>,
    ) -> Evaluated<T> {
        let root = self.root_of(at, modulus)?;
        self.with_generator(root, body)
    }

    fn value(&mut self, expression: &Expression) -> Evaluated {
        let at = expression.at;
        self.pay(at, LEAST_WORK)?;
        match &expression.form {
            Form::Integer(digits) => self.literal(at, digits),
            Form::Float(_) => {
                Err(Flaw::new(at, "a number is in floating point, but a unit must be exact"))
            }
            Form::Name(name) if self.one == Some(name) => Ok(Fraction::integer(1)),
            Form::Name(_) => Ok(self.generator.clone()),
            Form::Sum(terms) => {
                terms.iter().try_fold(Fraction::integer(0), |sum, (minus, term)| {
                    let term = self.value(term)?;
                    self.sum(at, &sum, &if *minus { term.negated() } else { term })
                })
            }
            Form::Product(factors) => {
                factors.iter().try_fold(Fraction::integer(1), |product, (divides, factor)| {
                    let value = self.value(factor)?;
                    let value = if *divides { self.inverse(factor.at, &value)? } else { value };
                    self.product(at, &product, &value)
                })
            }
            Form::Power(operands) => self.power(at, operands),
            Form::SquareRoot(radicand) => {
                // A name here can only be d itself.
                let d = Fraction::integer(self.field.d.clone());
                let radicand = self.with_generator(d, |this| this.value(radicand))?;
                self.square_root(at, &radicand, "its radicand")
            }
            Form::Call(Function::Mod, arguments) => {
                self.modulo(at, &arguments[1], |this| this.value(&arguments[0]))
            }
            Form::Call(Function::AlgebraicNumber, arguments) => {
                let generator = self.value(&arguments[0])?;
                self.combination(&arguments[1], &generator)
            }
            Form::Chain(_) => Err(Flaw::new(
                at,
                "no two numbers of this equation are a solution of x² − Dy² = ±1 or ±4 with y ≠ 0",
            )),
            Form::List(_) | Form::Matrix(_) => {
                let sum = self.combination(expression, &self.basis.generator.value(self.field))?;
                self.product(at, &sum, &Fraction::rational(1, 1 + u8::from(self.basis.is_halved)))
            }
        }
    }

    fn literal(&mut self, at: usize, digits: &str) -> Evaluated {
        if digits.len() > MAX_DIGITS {
            let cause = format!("this number passes the limit of {} digits", grouped(MAX_DIGITS));
            return Err(Flaw::too_long(at, cause));
        }
        let value: BigInt = digits.parse().expect("the token has only digits");
        self.pay(at, words(value.bits()).pow(2))?;
        Ok(Fraction::integer(value))
    }

    /// x + y·`generator` for the pair (x, y).
    fn combination(&mut self, pair: &Expression, generator: &Fraction) -> Evaluated {
        let [x, y] = coordinates(pair).ok_or_else(|| {
            Flaw::new(pair.at, "a list stands for an element only if it is two rational numbers")
        })?;
        let [x, y] = [self.value(x)?, self.value(y)?];
        let multiple = self.product(pair.at, &y, generator)?;
        self.sum(pair.at, &x, &multiple)
    }

    fn power(&mut self, at: usize, [base, exponent]: &[Expression; 2]) -> Evaluated {
        let (base, exponent) = (self.value(base)?, self.exponent(exponent)?);
        let base = if exponent.is_negative() { self.inverse(at, &base)? } else { base };
        (0..exponent.bits()).rev().try_fold(Fraction::integer(1), |power, bit| {
            let square = self.product(at, &power, &power)?;
            if exponent.magnitude().bit(bit) {
                self.product(at, &square, &base)
            } else {
                Ok(square)
            }
        })
    }

    /// A root of a quadratic polynomial, whose coefficients follow from its values at −1, 0 and 1.
    fn root_of(&mut self, at: usize, polynomial: &Expression) -> Evaluated {
        let mut at_point = |point: i8| {
            self.with_generator(Fraction::integer(point), |this| this.value(polynomial))
        };
        let [before, c, after] = [at_point(-1)?, at_point(0)?, at_point(1)?];
        let (field, minus_two) = (self.field, Fraction::integer(-2));
        let ends = self.sum(at, &after, &before)?;
        let twice_a = self.sum(at, &ends, &c.times(&minus_two, field))?;
        let minus_b = self.sum(at, &before, &after.clone().negated())?;
        let minus_b = minus_b.times(&Fraction::rational(1, 2), field);
        // A quadratic has the same second difference everywhere.
        let next = self.with_generator(Fraction::integer(2), |this| this.value(polynomial))?;
        let ends = self.sum(at, &next, &c)?;
        let difference = self.sum(at, &ends, &after.times(&minus_two, field))?;
        if twice_a.is_zero() || !self.sum(at, &difference.negated(), &twice_a)?.is_zero() {
            return Err(Flaw::new(polynomial.at, NOT_QUADRATIC));
        }
        let square = self.product(at, &minus_b, &minus_b)?;
        let rest = self.product(at, &twice_a, &c.times(&minus_two, field))?;
        let discriminant = self.sum(at, &square, &rest)?;
        let root = self.square_root(at, &discriminant, "the discriminant of its modulus")?;
        if root.is_rational() {
            return Err(self.another_field(at, "the discriminant of its modulus"));
        }
        let (above, below) = (self.sum(at, &minus_b, &root)?, self.inverse(at, &twice_a)?);
        self.product(at, &above, &below)
    }

    fn square_root(&mut self, at: usize, radicand: &Fraction, role: &str) -> Evaluated {
        self.pay(at, SLOW_OPERATION * words(radicand.bits()).pow(2))?;
        let whole = &radicand.above.a * &radicand.below;
        let root_over = |divisor: &BigInt| {
            let root = (whole.abs() / divisor).sqrt();
            (radicand.is_rational() && &root * &root * divisor == whole)
                .then(|| Fraction::rational(root, radicand.below.abs()))
        };
        let surd = |root: Fraction| root.times(&Fraction::surd(self.field, 0, 1, 1), self.field);
        let root = root_over(&self.field.d).map(surd).or_else(|| root_over(&1.into()));
        root.ok_or_else(|| self.another_field(at, role))
    }

    fn another_field(&self, at: usize, role: &str) -> Flaw {
        let cause = format!("{role} is not D = {} times a square", self.field.d);
        Flaw::new(at, format!("this element belongs to another field: {cause}"))
    }

    fn with_generator<T>(&mut self, generator: Fraction, body: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.generator, generator);
        let result = body(self);
        self.generator = outer;
        result
    }

    fn sum(&mut self, at: usize, x: &Fraction, y: &Fraction) -> Evaluated {
        self.pay_for_product(at, x, y).map(|()| x.plus(y))
    }

    fn product(&mut self, at: usize, x: &Fraction, y: &Fraction) -> Evaluated {
        self.pay_for_product(at, x, y).map(|()| x.times(y, self.field))
    }

    fn inverse(&mut self, at: usize, x: &Fraction) -> Evaluated {
        if x.is_zero() {
            return Err(Flaw::new(at, "a denominator is 0"));
        }
        self.pay_for_product(at, x, x).map(|()| x.inverse(self.field))
    }

    fn pay_for_product(&mut self, at: usize, x: &Fraction, y: &Fraction) -> Evaluated<()> {
        if x.bits() + y.bits() > MAX_BITS {
            let cause = format!("this value passes the limit of {} digits", grouped(MAX_DIGITS));
            return Err(Flaw::too_long(at, cause));
        }
        self.pay(at, LEAST_WORK / 4 + words(x.bits()) * words(y.bits()))
    }

    fn pay(&mut self, at: usize, work: u64) -> Evaluated<()> {
        let left = self.work_left.checked_sub(work);
        *self.work_left = left.unwrap_or(0);
        left.map(drop).ok_or_else(|| Flaw::too_long(at, "the value passes the limit on work"))
    }
}

/// With a few to spare, so that a short operand is not free.
fn words(bits: u64) -> u64 {
    bits / 64 + 4
}

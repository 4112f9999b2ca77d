//! The value of an expression that must be an integer, in pellcheck's own numbers.

use super::{Expression, Flaw, Float, Form};
use crate::number::Number;
use crate::text::{excerpt, grouped};

/// No value on the way is longer, which also bounds the work.
const MAX_DIGITS: usize = 1_000;
/// A number with more bits has more digits than that.
const MAX_BITS: usize = MAX_DIGITS * 10 / 3;

const POINT: &str = "a decimal point is ambiguous without a power of ten; write an integer";
const LIST: &str =
    "one integer is needed, and commas or spaces in it must group its digits in threes";

impl Expression {
    pub fn integer(&self) -> Result<Number, Flaw> {
        let flaw = |cause: &str| Err(Flaw::new(self.at, cause));
        match &self.form {
            Form::Integer(digits) => self.literal(digits),
            Form::Float(Float { exponent: None, .. }) => flaw(POINT),
            Form::Float(float) => self.quotient(self.ratio(float)?),
            Form::Sum(terms) => {
                terms.iter().try_fold(Number::ZERO, |sum, (is_subtracted, term)| {
                    let term = term.integer()?;
                    self.bounded(if *is_subtracted { sum - term } else { sum + term })
                })
            }
            Form::Product(factors) => self.product(factors),
            Form::Power(operands) => self.power(&operands[0].integer()?, &operands[1].integer()?),
            Form::Name(name) => flaw(&format!("`{}` is not a decimal integer", excerpt(name))),
            Form::SquareRoot(_) | Form::Call(..) => flaw("an integer is needed, with no function"),
            Form::Chain(_) | Form::List(_) | Form::Matrix(_) => flaw(LIST),
        }
    }

    /// The members of a list and the bases of a product or of gp's `factor`, not multiplied out.
    pub fn factors(&self) -> Result<Vec<Number>, Flaw> {
        let parts = match &self.form {
            Form::Product(factors) if factors.iter().all(|(divides, _)| !divides) => self.parts(),
            Form::List(_) => self.parts(),
            Form::Power(power) => vec![&power[0]],
            Form::Matrix(rows) => rows.iter().map(|[base, _]| base).collect(),
            _ => return Ok(vec![self.integer()?]),
        };
        Ok(parts.into_iter().map(Self::factors).collect::<Result<Vec<_>, _>>()?.concat())
    }

    fn product(&self, factors: &[(bool, Expression)]) -> Result<Number, Flaw> {
        // As in 3.4 × 10^14.
        let is_scientific = factors.iter().any(
            |(_, factor)| matches!(&factor.form, Form::Power(power) if power[0].is_digits("10")),
        );
        let [mut above, mut below] = [Number::one(), Number::one()];
        for (divides, factor) in factors {
            let mut ratio = match &factor.form {
                Form::Float(float) if is_scientific => factor.ratio(float)?,
                _ => [factor.integer()?, Number::one()],
            };
            ratio.rotate_left(usize::from(*divides));
            [above, below] = [self.bounded(above * &ratio[0])?, self.bounded(below * &ratio[1])?];
        }
        self.quotient([above, below])
    }

    /// The numerator and the denominator.
    fn ratio(&self, Float { whole, fraction, exponent }: &Float) -> Result<[Number; 2], Flaw> {
        let digits = self.literal(&format!("{whole}{fraction}"))?;
        let shift = Number::small(exponent.unwrap_or(0).into()) - Number::count(fraction.len());
        let scale = self.power(&Number::small(10), &shift.abs())?;
        Ok(if shift.is_negative() { [digits, scale] } else { [digits * scale, Number::one()] })
    }

    fn quotient(&self, [above, below]: [Number; 2]) -> Result<Number, Flaw> {
        if below.is_zero() {
            return Err(Flaw::new(self.at, "a denominator is 0"));
        }
        let (quotient, remainder) = above.div_rem(&below);
        if !remainder.is_zero() {
            return Err(Flaw::new(self.at, "the value is a fraction, but an integer is needed"));
        }
        self.bounded(quotient)
    }

    fn power(&self, base: &Number, exponent: &Number) -> Result<Number, Flaw> {
        if exponent.is_negative() {
            return Err(Flaw::new(self.at, "an exponent is negative, but an integer is needed"));
        }
        let is_short =
            |count: &usize| base.bits().saturating_sub(1).saturating_mul(*count) <= MAX_BITS;
        let exponent = exponent.to_count().filter(is_short).ok_or_else(|| self.too_large())?;
        self.bounded(base.pow(exponent))
    }

    fn literal(&self, digits: &str) -> Result<Number, Flaw> {
        let value = (digits.len() <= MAX_DIGITS).then(|| Number::from_decimal(digits));
        value.flatten().ok_or_else(|| self.too_large())
    }

    fn bounded(&self, value: Number) -> Result<Number, Flaw> {
        if value.bits() > MAX_BITS { Err(self.too_large()) } else { Ok(value) }
    }

    fn too_large(&self) -> Flaw {
        let limit = grouped(MAX_DIGITS);
        Flaw::too_long(self.at, format!("a value is too large: it has more than {limit} digits"))
    }
}

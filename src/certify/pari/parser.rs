//! The grammar of a printed unit. It has no recursion, so nesting is bounded by construction.
//!
//! ```text
//! unit       = [name "="] (matrix | "Mat(" (matrix | element) ")" | element) [";"]
//! matrix     = "[" element "," integer {";" element "," integer} "]"    as print writes it
//!            | "[" element integer "]" {"[" element integer "]"}        as the prompt shows it
//!            | "[" element "]"                                          as in bnf.fu
//! element    = "Mod(" polynomial "," polynomial ")" | polynomial
//! polynomial = ["-"] term {("+" | "-") term}
//! term       = (number ["/" number] ["*" power] | power) ["/" number]
//! power      = name ["^" number]
//! ```

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::transcript::Printed;
use super::{Factor, Root};
use crate::text::{Position, TextError, excerpt, grouped};

const MAX_FACTORS: usize = 20_000;
const MAX_DIGITS: usize = 100_000;
const MAX_EXPONENT_DIGITS: usize = 2_000;

const VECTOR: &str = "a vector stands where a polynomial should, and PARI's integral basis is not \
    in the file; `pellcheck certify --help` shows the gp line that prints a unit with polynomials";
const NOT_QUADRATIC: &str = "the field is not quadratic: a modulus must have degree 2";

type Parsed<T> = Result<T, TextError>;

/// (c₀ + c₁x + c₂x²)/`denominator`.
struct Polynomial {
    coefficients: [BigInt; 3],
    denominator: BigInt,
}

pub(super) struct Parser<'a> {
    printed: &'a Printed,
    rest: &'a str,
    variable: Option<&'a str>,
}

impl<'a> Parser<'a> {
    pub fn parse(printed: &'a Printed) -> Parsed<Vec<Factor>> {
        let mut parser = Self { printed, rest: &printed.text, variable: None };
        if let Some(offset) = printed.text.find("[+++]") {
            parser.rest = &printed.text[offset..];
            return Err(parser.error("gp cut the value short here; show it with `print`"));
        }
        if printed.text.trim().is_empty() {
            return Err(TextError::new("there is no unit in the file"));
        }
        if parser.name().is_none() || !parser.eat("=") {
            parser.rest = &printed.text;
        }
        let in_mat = parser.eat("Mat(");
        let factors = if parser.eat("[") { parser.matrix()? } else { vec![parser.element()?] };
        if in_mat {
            parser.expect(")")?;
        }
        parser.eat(";");
        if parser.rest.trim().is_empty() {
            Ok(factors)
        } else {
            Err(parser.expected("the end of the unit"))
        }
    }

    /// Reads what follows the opening bracket.
    fn matrix(&mut self) -> Parsed<Vec<Factor>> {
        let mut factors = Vec::new();
        loop {
            if factors.len() == MAX_FACTORS {
                return Err(
                    self.error(format!("a unit has at most {} factors", grouped(MAX_FACTORS)))
                );
            }
            let element = self.element()?;
            if factors.is_empty() && self.eat("]") {
                return if self.eat("~") { Err(self.error(VECTOR)) } else { Ok(vec![element]) };
            }
            let on_one_line = self.eat(",");
            let exponent = self.sign() * self.number("an integer exponent", MAX_EXPONENT_DIGITS)?;
            factors.push(Factor { exponent, ..element });
            if on_one_line && self.eat(";") {
                continue;
            }
            self.expect("]")?;
            if self.eat("~") {
                return Err(self.error(VECTOR));
            }
            if on_one_line || !self.eat("[") {
                return Ok(factors);
            }
        }
    }

    /// Reads an element, as a factor with exponent 1.
    fn element(&mut self) -> Parsed<Factor> {
        let position = self.position();
        if self.rest.trim_start().starts_with('[') {
            return Err(self.error(VECTOR));
        }
        let in_mod = self.eat("Mod(");
        let Polynomial { coefficients: [mut u, v, square], mut denominator } = self.polynomial()?;
        if !square.is_zero() {
            return Err(TextError { position, cause: "an element must have degree 0 or 1".into() });
        }
        let root = if in_mod {
            self.expect(",")?;
            let [c, b, a] = self.polynomial()?.coefficients;
            if a.is_zero() {
                return Err(self.error(NOT_QUADRATIC));
            }
            self.expect(")")?;
            // The variable is (−b + √(b² − 4ac))/2a.
            u = u * &a * 2 - &v * &b;
            denominator *= &a * 2;
            Root::Of(&b * &b - a * c * 4)
        } else if self.variable == Some("w") {
            Root::Omega
        } else {
            Root::OfD
        };
        if u.is_zero() && v.is_zero() {
            return Err(TextError { position, cause: "0 is no factor of a unit".into() });
        }
        Ok(Factor { position, u, v, root, denominator, exponent: BigInt::one() })
    }

    fn polynomial(&mut self) -> Parsed<Polynomial> {
        let mut sum = Polynomial { coefficients: Default::default(), denominator: BigInt::one() };
        // A quadratic has three terms. The bound keeps the common denominator short.
        for _ in 0..3 {
            let sign = self.sign();
            let (numerator, denominator, degree) = self.term()?;
            sum.coefficients.iter_mut().for_each(|coefficient| *coefficient *= &denominator);
            sum.coefficients[degree] += sign * numerator * &sum.denominator;
            sum.denominator *= denominator;
            if !self.rest.trim_start().starts_with(['+', '-']) || self.at_exponent_column() {
                break;
            }
        }
        Ok(sum)
    }

    /// Whether this is the end of a row like `[x - 3 -2]`, where only the spacing tells the
    /// exponent's sign from a subtraction.
    fn at_exponent_column(&self) -> bool {
        let spaced = self.rest.starts_with(char::is_whitespace);
        let digits = self.rest.trim_start().strip_prefix('-').unwrap_or_default();
        let after = digits.trim_start_matches(|c: char| c.is_ascii_digit());
        spaced && after.len() < digits.len() && after.trim_start().starts_with(']')
    }

    /// The numerator, denominator and degree of a term.
    fn term(&mut self) -> Parsed<(BigInt, BigInt, usize)> {
        if let Some(name) = self.name() {
            let degree = self.degree_of(name)?;
            return Ok((BigInt::one(), self.divisor()?, degree));
        }
        let numerator = self.number("a number or a variable", MAX_DIGITS)?;
        let denominator = self.divisor()?;
        if !self.eat("*") {
            return Ok((numerator, denominator, 0));
        }
        let name = self.name().ok_or_else(|| self.expected("a variable"))?;
        let degree = self.degree_of(name)?;
        Ok((numerator, denominator * self.divisor()?, degree))
    }

    /// Reads the power, if any, after the variable `name`.
    fn degree_of(&mut self, name: &'a str) -> Parsed<usize> {
        if self.rest.starts_with('(') || self.rest.trim_start().starts_with(char::is_alphabetic) {
            return Err(self.error(format!("the word `{}` is no part of a unit", excerpt(name))));
        }
        let first = *self.variable.get_or_insert(name);
        if first != name {
            let [first, name] = [first, name].map(excerpt);
            return Err(self.error(format!("there are two variables, `{first}` and `{name}`")));
        }
        if !self.eat("^") {
            return Ok(1);
        }
        let degree = usize::try_from(self.number("a degree", MAX_DIGITS)?)
            .ok()
            .filter(|&degree| degree <= 2);
        degree.ok_or_else(|| self.error(NOT_QUADRATIC))
    }

    fn divisor(&mut self) -> Parsed<BigInt> {
        let divisor =
            if self.eat("/") { self.number("a denominator", MAX_DIGITS)? } else { BigInt::one() };
        if divisor.is_zero() { Err(self.error("a denominator is 0")) } else { Ok(divisor) }
    }

    fn sign(&mut self) -> i8 {
        if self.eat("-") {
            return -1;
        }
        self.eat("+");
        1
    }

    fn number(&mut self, role: &str, limit: usize) -> Parsed<BigInt> {
        let position = self.position();
        let digits = self.take(|c| c.is_ascii_digit()).ok_or_else(|| self.expected(role))?;
        if digits.len() > limit {
            let cause = format!("this number passes the limit of {} digits", grouped(limit));
            return Err(TextError { position, cause });
        }
        if self.rest.starts_with('.') {
            return Err(self.error("a number has a decimal point, but a unit must be exact"));
        }
        digits.parse().map_err(|_| self.expected(role))
    }

    fn name(&mut self) -> Option<&'a str> {
        let starts = self.rest.trim_start().starts_with(|c: char| c.is_ascii_alphabetic());
        starts.then(|| self.take(|c| c.is_ascii_alphanumeric() || c == '_'))?
    }

    /// Skips spaces and takes a nonempty run of `wanted` characters.
    fn take(&mut self, wanted: fn(char) -> bool) -> Option<&'a str> {
        let start = self.rest.trim_start();
        let (run, rest) = start.split_at(start.find(|c| !wanted(c)).unwrap_or(start.len()));
        (!run.is_empty()).then(|| {
            self.rest = rest;
            run
        })
    }

    fn eat(&mut self, token: &str) -> bool {
        self.rest.trim_start().strip_prefix(token).map(|rest| self.rest = rest).is_some()
    }

    fn expect(&mut self, token: &str) -> Parsed<()> {
        if self.eat(token) { Ok(()) } else { Err(self.expected(&format!("`{token}`"))) }
    }

    fn expected(&self, wanted: &str) -> TextError {
        let found = match self.rest.trim() {
            "" => "the end of the file".to_owned(),
            rest => format!("`{}`", excerpt(rest)),
        };
        self.error(format!("expected {wanted}, but found {found}"))
    }

    /// Where the next token starts, or else the last one ends.
    fn position(&self) -> Option<Position> {
        let text = &self.printed.text;
        let offset = match self.rest.trim_start() {
            "" => text.trim_end().len().saturating_sub(1),
            rest => text.len() - rest.len(),
        };
        self.printed.position_of(offset)
    }

    fn error(&self, cause: impl Into<String>) -> TextError {
        TextError { position: self.position(), cause: cause.into() }
    }
}

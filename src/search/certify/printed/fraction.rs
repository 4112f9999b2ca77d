//! Elements of the field with a denominator.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use crate::search::certify::field::{Element, Field};

/// It is not kept in lowest terms, because a gcd costs far more than a product.
#[derive(Clone, Debug)]
pub(super) struct Fraction {
    pub above: Element,
    /// Not zero.
    pub below: BigInt,
}

impl Fraction {
    pub fn rational(above: impl Into<BigInt>, below: impl Into<BigInt>) -> Self {
        Fraction { above: Element::new(above, 0), below: below.into() }
    }

    pub fn integer(value: impl Into<BigInt>) -> Self {
        Self::rational(value, 1)
    }

    /// (u + v√d)/`below`.
    pub fn surd(field: &Field, u: i8, v: i8, below: i8) -> Self {
        let above =
            if field.half_integral { Element::new(u - v, 2 * v) } else { Element::new(u, v) };
        Fraction { above, below: below.into() }.in_lowest_terms()
    }

    pub fn is_zero(&self) -> bool {
        self.is_rational() && self.above.a.is_zero()
    }

    pub fn is_rational(&self) -> bool {
        self.above.b.is_zero()
    }

    pub fn to_integer(&self) -> Option<BigInt> {
        let (quotient, remainder) = self.above.a.div_rem(&self.below);
        (self.is_rational() && remainder.is_zero()).then_some(quotient)
    }

    /// Of the longest of its three numbers.
    pub fn bits(&self) -> u64 {
        self.above.a.bits().max(self.above.b.bits()).max(self.below.bits())
    }

    pub fn negated(self) -> Self {
        Fraction { above: Element::new(-self.above.a, -self.above.b), below: self.below }
    }

    pub fn plus(&self, other: &Self) -> Self {
        let (x, y) = (&self.above, &other.above);
        if self.below == other.below {
            let above = Element::new(&x.a + &y.a, &x.b + &y.b);
            return Fraction { above, below: self.below.clone() };
        }
        let crossed = |x: &BigInt, y: &BigInt| x * &other.below + y * &self.below;
        let above = Element::new(crossed(&x.a, &y.a), crossed(&x.b, &y.b));
        Fraction { above, below: &self.below * &other.below }
    }

    pub fn times(&self, other: &Self, field: &Field) -> Self {
        let above = field.product(&self.above, &other.above);
        Fraction { above, below: &self.below * &other.below }
    }

    /// For an element that is not zero.
    pub fn inverse(&self, field: &Field) -> Self {
        if self.is_rational() {
            return Self::rational(self.below.clone(), self.above.a.clone());
        }
        let conjugate = field.conjugate(&self.above);
        let norm = field.product(&self.above, &conjugate).a;
        Fraction { above: conjugate, below: norm }.times(&Self::integer(self.below.clone()), field)
    }

    /// The denominator is then positive.
    pub fn in_lowest_terms(&self) -> Self {
        let common = [&self.above.a, &self.above.b].into_iter().fold(self.below.abs(), gcd);
        let common = common * self.below.signum();
        Fraction { above: self.above.divided_by(&common), below: &self.below / common }
    }
}

/// num-bigint's gcd is quadratic in the longer operand, unless a division shortens it first.
pub(super) fn gcd(short: BigInt, long: &BigInt) -> BigInt {
    if short.is_zero() { long.abs() } else { short.gcd(&(long % &short)) }
}

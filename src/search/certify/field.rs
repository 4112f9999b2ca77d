//! Exact arithmetic on the integers a + bω of Q(√d), where ω² = tω + n.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

/// The integer a + bω.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Element {
    pub a: BigInt,
    pub b: BigInt,
}

impl Element {
    pub fn new(a: impl Into<BigInt>, b: impl Into<BigInt>) -> Self {
        Self { a: a.into(), b: b.into() }
    }

    pub fn is_one(&self) -> bool {
        self.a.is_one() && self.b.is_zero()
    }

    /// Divides by an integer that divides both coefficients.
    pub fn divided_by(&self, divisor: &BigInt) -> Self {
        Self::new(&self.a / divisor, &self.b / divisor)
    }

    fn reduced(&self, modulus: &BigInt) -> Self {
        Self::new(self.a.mod_floor(modulus), self.b.mod_floor(modulus))
    }
}

/// One factor of a unit: `base` raised to `exponent`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Power {
    pub base: Element,
    pub exponent: BigInt,
}

/// The ring Z\[ω\].
#[derive(Debug)]
pub(super) struct Field {
    pub d: BigInt,
    /// Whether ω = (1 + √d)/2, so that t = 1. Otherwise ω = √d and t = 0.
    pub half_integral: bool,
    n: BigInt,
}

impl Field {
    /// The ring of integers of Q(√d), for a squarefree d.
    pub fn new(d: &BigUint) -> Self {
        let d = BigInt::from(d.clone());
        if (&d % 4u8).is_one() {
            Self { n: &d / 4u8, half_integral: true, d }
        } else {
            Self::adjoining_root_of(d)
        }
    }

    /// The ring Z\[√d\], for any d.
    pub fn adjoining_root_of(d: BigInt) -> Self {
        Self { n: d.clone(), half_integral: false, d }
    }

    pub fn discriminant(&self) -> BigInt {
        if self.half_integral { self.d.clone() } else { &self.d * 4u8 }
    }

    /// The element (p + y√Δ)/2, which must be an integer of the field.
    pub fn element_with_trace(&self, p: BigInt, y: BigInt) -> Element {
        let twice_a = if self.half_integral { p - &y } else { p };
        Element::new(twice_a / 2u8, y)
    }

    pub fn trace(&self, x: &Element) -> BigInt {
        &x.a + self.conjugate(x).a
    }

    pub fn conjugate(&self, x: &Element) -> Element {
        let a = if self.half_integral { &x.a + &x.b } else { x.a.clone() };
        Element::new(a, -&x.b)
    }

    /// The absolute value of the norm.
    pub fn norm(&self, x: &Element) -> BigUint {
        let norm = &x.a * self.conjugate(x).a - &self.n * &x.b * &x.b;
        norm.into_parts().1
    }

    pub fn product(&self, x: &Element, y: &Element) -> Element {
        let top = &x.b * &y.b;
        let a = &x.a * &y.a + &self.n * &top;
        let b = &x.a * &y.b + &x.b * &y.a;
        Element::new(a, if self.half_integral { b + top } else { b })
    }

    /// Multiplies the powers modulo `modulus`. A conjugate stands in for an inverse, which
    /// changes the product by a rational factor only.
    pub fn product_modulo<'a>(
        &self,
        powers: impl IntoIterator<Item = &'a Power>,
        modulus: &BigInt,
    ) -> Element {
        let times = |x: &Element, y: &Element| self.product(x, y).reduced(modulus);
        let mut bases = Vec::new();
        let mut bits = 0;
        for Power { base, exponent } in powers {
            let base = if exponent.is_negative() { self.conjugate(base) } else { base.clone() };
            bases.push((base.reduced(modulus), exponent.magnitude()));
            bits = bits.max(exponent.bits());
        }
        let mut result = Element::new(BigInt::one(), BigInt::zero());
        for bit in (0..bits).rev() {
            result = times(&result, &result);
            for (base, _) in bases.iter().filter(|(_, exponent)| exponent.bit(bit)) {
                result = times(&result, base);
            }
        }
        result
    }
}

//! Operators for a backend's integers, so that the steps read as formulas.
//!
//! Every operator and comparison is one call of the backend.

use std::cell::Cell;
use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Rem, Sub};

use super::{Failure, Item, Label, Observed, Place, Reason, Rejection, Step};
use crate::verifier::certificate::Decimal;

/// The ring Z on one backend, and the place in the proof.
pub(crate) struct Integers<'z, B: Observed> {
    backend: &'z B,
    place: Cell<Place>,
    constants: [B::Int; 3],
}

impl<'z, B: Observed> Integers<'z, B> {
    pub fn new(backend: &'z B) -> Self {
        let (step, item) = (Step::Field, Item::Whole);
        backend.enter(Place { step, item });
        Integers {
            backend,
            place: Cell::new(Place { step, item }),
            constants: ["0", "1", "2"].map(|text| backend.parse(text)),
        }
    }

    fn wrap(&'z self, value: B::Int) -> Num<'z, B> {
        Num { z: self, value }
    }

    pub fn read(&'z self, decimal: &Decimal) -> Num<'z, B> {
        self.wrap(self.backend.parse(decimal.as_str()))
    }

    pub fn int(&'z self, n: u64) -> Num<'z, B> {
        self.read(&n.into())
    }

    pub fn zero(&'z self) -> Num<'z, B> {
        self.wrap(self.constants[0].clone())
    }

    pub fn one(&'z self) -> Num<'z, B> {
        self.wrap(self.constants[1].clone())
    }

    pub fn two(&'z self) -> Num<'z, B> {
        self.wrap(self.constants[2].clone())
    }

    pub fn enter(&self, step: Step, item: Item) {
        self.place.set(Place { step, item });
        self.backend.enter(self.place.get());
    }

    pub fn label<const N: usize>(&self, label: Label, values: [&Num<'z, B>; N]) {
        self.backend.label(label, &values.map(|n| &n.value));
    }

    pub fn reject<T>(&self, reason: Reason) -> Result<T, Failure> {
        let place = self.place.get();
        Err(Failure::Rejected(Box::new(Rejection { place, reason })))
    }

    /// For a result that no certificate can cause, only wrong arithmetic.
    pub fn impossible<T>(&self, what: String) -> Result<T, Failure> {
        let place = self.place.get();
        Err(Failure::Inconsistent { place, what })
    }
}

pub(crate) struct Num<'z, B: Observed> {
    pub z: &'z Integers<'z, B>,
    value: B::Int,
}

impl<B: Observed> Num<'_, B> {
    pub fn decimal(&self) -> Decimal {
        Decimal::from_backend(self.z.backend.to_decimal(&self.value))
    }

    pub fn is_zero(&self) -> bool {
        *self == self.z.zero()
    }

    pub fn is_one(&self) -> bool {
        *self == self.z.one()
    }

    pub fn is_negative(&self) -> bool {
        *self < self.z.zero()
    }

    pub fn abs(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

    pub fn bit_length(&self) -> Self {
        self.z.int(self.z.backend.bit_length(&self.value))
    }

    /// (q, r) with self = q·m + r and 0 ≤ r < m, for m ≥ 1.
    pub fn div_mod(&self, m: &Self) -> (Self, Self) {
        let (q, r) = self.z.backend.div_mod(&self.value, &m.value);
        (self.z.wrap(q), self.z.wrap(r))
    }

    /// self / m, if that is an integer, for m ≥ 1.
    pub fn divided_by(&self, m: &Self) -> Option<Self> {
        let (q, r) = self.div_mod(m);
        r.is_zero().then_some(q)
    }

    pub fn gcd(&self, other: &Self) -> Self {
        self.z.wrap(self.z.backend.gcd(&self.value, &other.value))
    }

    /// The backend's own modular power.
    pub fn pow_mod(&self, e: &Self, m: &Self) -> Self {
        self.z.wrap(self.z.backend.pow_mod(&self.value, &e.value, &m.value))
    }

    /// The inverse modulo a prime that is known not to divide self.
    pub fn inverse(&self, p: &Self) -> Result<Self, Failure> {
        match self.z.backend.inv_mod(&self.value, &p.value) {
            Some(inverse) => Ok(self.z.wrap(inverse)),
            None => self.z.impossible(format!(
                "{} has no inverse modulo the prime {}",
                self.decimal(),
                p.decimal()
            )),
        }
    }
}

impl<B: Observed> Clone for Num<'_, B> {
    fn clone(&self) -> Self {
        self.z.wrap(self.value.clone())
    }
}

impl<B: Observed> PartialEq for Num<'_, B> {
    fn eq(&self, other: &Self) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
    }
}

impl<B: Observed> PartialOrd for Num<'_, B> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.z.backend.compare(&self.value, &other.value))
    }
}

impl<'z, B: Observed> Neg for &Num<'z, B> {
    type Output = Num<'z, B>;
    fn neg(self) -> Num<'z, B> {
        self.z.zero() - self
    }
}

/// Defines an operator for owned and borrowed operands on either side.
macro_rules! operator {
    ($Trait:ident, $method:ident, $call:expr) => {
        operator!($Trait, $method, $call, Num<'z, B>, Num<'z, B>);
        operator!($Trait, $method, $call, Num<'z, B>, &Num<'z, B>);
        operator!($Trait, $method, $call, &Num<'z, B>, Num<'z, B>);
        operator!($Trait, $method, $call, &Num<'z, B>, &Num<'z, B>);
    };
    ($Trait:ident, $method:ident, $call:expr, $Left:ty, $Right:ty) => {
        impl<'z, B: Observed> $Trait<$Right> for $Left {
            type Output = Num<'z, B>;
            fn $method(self, other: $Right) -> Num<'z, B> {
                self.z.wrap($call(self.z.backend, &self.value, &other.value))
            }
        }
    };
}

fn residue<B: Observed>(backend: &B, a: &B::Int, m: &B::Int) -> B::Int {
    backend.div_mod(a, m).1
}

operator!(Add, add, B::add);
operator!(Sub, sub, B::sub);
operator!(Mul, mul, B::mul);
// `a % m` lies in [0, m), also for negative a.
operator!(Rem, rem, residue);

//! Signed integers: a sign in front of a natural number.

use std::cmp::Ordering;
use std::fmt;

use super::natural::Natural;

/// Zero is never negative, so equal numbers have equal fields.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Integer {
    negative: bool,
    magnitude: Natural,
}

impl Integer {
    fn new(negative: bool, magnitude: Natural) -> Integer {
        Integer { negative: negative && !magnitude.is_zero(), magnitude }
    }

    pub fn zero() -> Integer {
        Integer::default()
    }

    pub fn one() -> Integer {
        Integer::new(false, Natural::from_limb(1))
    }

    pub fn parse(decimal: &str) -> Integer {
        match decimal.strip_prefix('-') {
            Some(digits) => Integer::new(true, Natural::parse(digits)),
            None => Integer::new(false, Natural::parse(decimal)),
        }
    }

    pub fn is_zero(&self) -> bool {
        self.magnitude.is_zero()
    }

    pub fn abs(&self) -> Integer {
        Integer::new(false, self.magnitude.clone())
    }

    /// The binary digits of the magnitude, least significant first.
    pub fn bits(&self) -> Vec<bool> {
        self.magnitude.bits()
    }

    pub fn to_i128(&self) -> Option<i128> {
        let magnitude = self.magnitude.to_i128()?;
        Some(if self.negative { -magnitude } else { magnitude })
    }

    pub fn compare(&self, other: &Integer) -> Ordering {
        match (self.negative, other.negative) {
            (false, false) => self.magnitude.compare(&other.magnitude),
            (true, true) => other.magnitude.compare(&self.magnitude),
            (true, false) => Ordering::Less,
            (false, true) => Ordering::Greater,
        }
    }

    pub fn add(&self, other: &Integer) -> Integer {
        self.add_signed(other.negative, &other.magnitude)
    }

    pub fn sub(&self, other: &Integer) -> Integer {
        self.add_signed(!other.negative, &other.magnitude)
    }

    fn add_signed(&self, negative: bool, magnitude: &Natural) -> Integer {
        if self.negative == negative {
            Integer::new(negative, self.magnitude.add(magnitude))
        } else if self.magnitude.compare(magnitude).is_ge() {
            Integer::new(self.negative, self.magnitude.clone().sub(magnitude))
        } else {
            Integer::new(negative, magnitude.clone().sub(&self.magnitude))
        }
    }

    pub fn mul(&self, other: &Integer) -> Integer {
        let negative = self.negative != other.negative;
        Integer::new(negative, self.magnitude.mul(&other.magnitude))
    }

    /// (q, r) with self = q·m + r and 0 ≤ r < m. Panics unless m is positive.
    pub fn div_mod(&self, m: &Integer) -> (Integer, Integer) {
        assert!(!m.negative, "the modulus is negative");
        let (q, r) = self.magnitude.div_rem(&m.magnitude);
        let (q, r) = (Integer::new(self.negative, q), Integer::new(self.negative, r));
        if r.negative { (q.sub(&Integer::one()), r.add(m)) } else { (q, r) }
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.negative { "-" } else { "" };
        write!(f, "{sign}{}", self.magnitude)
    }
}

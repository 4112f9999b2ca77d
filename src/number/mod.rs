//! pellcheck's own integers: the tester makes operands and judges answers in them, and `unit`
//! compares long results in them.
//!
//! They share no code with any backend, so a verdict needs no second library. They are binary,
//! unlike the schoolbook backend, because limb patterns and hexadecimal text must cost linear
//! time at 20,000 limbs.

mod compact;
mod division;
mod hex;
mod limbs;
mod machine;
mod modulus;
mod montgomery;
mod primality;
mod radix;
mod range;
#[cfg(test)]
mod tests;
mod theory;

use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Shl, Shr, Sub};

use limbs::Limbs;
pub(crate) use machine::Float;
pub(crate) use modulus::Modulus;
pub(crate) use primality::is_prime_word;
pub(crate) use radix::is_plain;
pub(crate) use range::Range;

/// Zero has no limbs and is not negative, so equal numbers have equal fields.
#[derive(Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Number {
    negative: bool,
    limbs: Limbs,
}

// The derived one would copy limb by limb.
impl Clone for Number {
    fn clone(&self) -> Number {
        Number { negative: self.negative, limbs: Limbs::from_slice(&self.limbs) }
    }
}

/// A bit position as (limb, bit within it).
fn locate(position: usize) -> (usize, u32) {
    (position / 64, (position % 64) as u32)
}

impl Number {
    pub const ZERO: Number = Number { negative: false, limbs: Limbs::new_const() };

    pub fn new(negative: bool, limbs: Vec<u64>) -> Number {
        Number::of(negative, limbs.into())
    }

    #[inline]
    fn of(negative: bool, mut limbs: Limbs) -> Number {
        limbs.truncate(limbs::trimmed(&limbs).len());
        let negative = negative && !limbs.is_empty();
        Number { negative, limbs }
    }

    pub fn small(value: i128) -> Number {
        let (high, low) = limbs::halves(value.unsigned_abs());
        let length = if high > 0 { 2 } else { usize::from(low > 0) };
        let limbs = Limbs::from_buf_and_len([low, high, 0, 0, 0, 0, 0, 0, 0], length);
        Number { negative: value < 0, limbs }
    }

    pub fn count(value: usize) -> Number {
        Number::small(value as i128)
    }

    pub fn one() -> Number {
        Number::small(1)
    }

    pub fn power_of_two(exponent: usize) -> Number {
        let (whole, rest) = locate(exponent);
        let mut limbs = limbs::zeros(whole + 1);
        limbs[whole] = 1 << rest;
        Number { negative: false, limbs }
    }

    /// 2^bits − 1.
    pub fn ones(bits: usize) -> Number {
        let (whole, rest) = locate(bits);
        let mut limbs = Limbs::from_elem(u64::MAX, whole + 1);
        limbs[whole] = (1 << rest) - 1;
        Number::of(false, limbs)
    }

    /// The limbs of the magnitude, least significant first.
    pub fn limbs(&self) -> &[u64] {
        &self.limbs
    }

    pub fn is_zero(&self) -> bool {
        self.limbs.is_empty()
    }

    pub fn is_one(&self) -> bool {
        !self.negative && self.limbs[..] == [1]
    }

    pub fn is_negative(&self) -> bool {
        self.negative
    }

    pub fn is_positive(&self) -> bool {
        !self.negative && !self.is_zero()
    }

    pub fn with_sign(mut self, negative: bool) -> Number {
        self.negative = negative && !self.is_zero();
        self
    }

    pub fn abs(&self) -> Number {
        self.clone().with_sign(false)
    }

    pub fn to_i128(&self) -> Option<i128> {
        let limb = |i| self.limbs.get(i).copied().unwrap_or(0);
        let magnitude = i128::try_from(limbs::join(limb(1), limb(0))).ok()?;
        (self.limbs.len() <= 2).then_some(if self.negative { -magnitude } else { magnitude })
    }

    pub fn to_word(&self) -> Option<u64> {
        u64::try_from(self.to_i128()?).ok()
    }

    pub fn to_count(&self) -> Option<usize> {
        usize::try_from(self.to_i128()?).ok()
    }

    /// The bit length of the magnitude.
    pub fn bits(&self) -> usize {
        let top = self.limbs.last();
        top.map_or(0, |top| 64 * self.limbs.len() - top.leading_zeros() as usize)
    }

    /// One bit of the magnitude.
    pub fn bit(&self, position: usize) -> bool {
        let (limb, bit) = locate(position);
        self.limbs.get(limb).is_some_and(|limb| (limb >> bit) & 1 == 1)
    }

    pub fn trailing_zeros(&self) -> usize {
        let lowest = self.limbs.iter().position(|&limb| limb != 0);
        lowest.map_or(0, |i| 64 * i + self.limbs[i].trailing_zeros() as usize)
    }

    /// The magnitude modulo 2^bits.
    pub fn low_bits(&self, bits: usize) -> Number {
        let (whole, rest) = locate(bits);
        let mut limbs = Limbs::from_slice(&self.limbs[..self.limbs.len().min(whole + 1)]);
        if let Some(top) = limbs.get_mut(whole) {
            *top &= (1 << rest) - 1;
        }
        Number::of(false, limbs)
    }

    /// The residue modulo 2^bits: the low bits of its two's complement form.
    pub fn modulo_power_of_two(&self, bits: usize) -> Number {
        let low = self.low_bits(bits);
        if self.negative && !low.is_zero() { Number::power_of_two(bits) - low } else { low }
    }

    pub fn compare_magnitude(&self, other: &Number) -> Ordering {
        limbs::compare(&self.limbs, &other.limbs)
    }

    fn add_signed(&self, negative: bool, limbs: &[u64]) -> Number {
        if self.negative == negative {
            Number::of(negative, limbs::add(&self.limbs, limbs))
        } else if limbs::compare(&self.limbs, limbs).is_ge() {
            Number::of(self.negative, limbs::sub(&self.limbs, limbs))
        } else {
            Number::of(negative, limbs::sub(limbs, &self.limbs))
        }
    }

    /// Applies `operation` to the limbs of the two's complement forms.
    pub fn bitwise(&self, other: &Number, operation: fn(u64, u64) -> u64) -> Number {
        // One limb more than either has holds nothing but the sign.
        let length = self.limbs.len().max(other.limbs.len()) + 1;
        let wrap = Number::power_of_two(64 * length);
        let complement = |n: &Number| {
            let mut limbs = if n.negative { n + &wrap } else { n.clone() }.limbs;
            limbs.resize(length, 0);
            limbs
        };
        let mut limbs = complement(self);
        limbs.iter_mut().zip(&complement(other)).for_each(|(a, &b)| *a = operation(*a, b));
        let result = Number::of(false, limbs);
        if result.limbs.len() == length { result - wrap } else { result }
    }
}

impl Ord for Number {
    fn cmp(&self, other: &Number) -> Ordering {
        match (self.negative, other.negative) {
            (false, false) => self.compare_magnitude(other),
            (true, true) => other.compare_magnitude(self),
            _ => other.negative.cmp(&self.negative),
        }
    }
}

impl PartialOrd for Number {
    fn partial_cmp(&self, other: &Number) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Neg for Number {
    type Output = Number;

    fn neg(self) -> Number {
        Number::of(!self.negative, self.limbs)
    }
}

/// Implements an operator for owned and borrowed numbers on the left.
macro_rules! operator {
    ($trait:ident::$method:ident($a:ident, $b:ident: $right:ty) $body:block) => {
        impl $trait<$right> for &Number {
            type Output = Number;

            fn $method(self, $b: $right) -> Number {
                let $a = self;
                $body
            }
        }

        impl $trait<$right> for Number {
            type Output = Number;

            fn $method(self, right: $right) -> Number {
                (&self).$method(right)
            }
        }
    };
}

/// Implements an operator for numbers and machine integers on the right.
macro_rules! arithmetic {
    ($trait:ident::$method:ident($a:ident, $b:ident) $body:block) => {
        operator!($trait::$method($a, $b: &Number) $body);
        operator!($trait::$method(a, b: Number) { a.$method(&b) });
        operator!($trait::$method(a, b: i128) { a.$method(&Number::small(b)) });
    };
}

arithmetic!(Add::add(a, b) { a.add_signed(b.negative, &b.limbs) });
arithmetic!(Sub::sub(a, b) { a.add_signed(!b.negative, &b.limbs) });
arithmetic!(Mul::mul(a, b) { Number::of(a.negative != b.negative, limbs::mul(&a.limbs, &b.limbs)) });

operator!(Shl::shl(a, count: usize) {
    let (whole, rest) = locate(count);
    Number::of(a.negative, limbs::shifted_left(&a.limbs, whole, rest))
});

// Rounds down, as `>>` does on Rust's signed integers.
operator!(Shr::shr(a, count: usize) {
    let (whole, rest) = locate(count);
    let kept = a.limbs.get(whole..).unwrap_or_default();
    let truncated = Number::of(a.negative, limbs::shifted_right(kept, rest));
    if a.negative && a.trailing_zeros() < count { truncated - 1 } else { truncated }
});

//! Positions along the cycle of reduced principal ideals.
//!
//! The *skew* of a field element θ is log₂|θ/θ̄|. It ignores rational factors, adds under
//! multiplication and changes sign under conjugation. The ideal (θ̄) lies at the skew of θ, so the
//! cycle closes after the skew of ε, which is 2R/ln 2 for the regulator R.

use derive_more::{Add, Div, Neg, Shr, Sub};
use num_bigint::BigUint;
use num_traits::{One, Signed, ToPrimitive};

use crate::search::certify::field::{Element, Field};

/// A position in fixed point. Cycles are up to 2⁶⁶ long, which leaves a float no fraction.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Add, Sub, Neg, Div, Shr)]
pub(super) struct Distance(i128);

const FRACTION_BITS: u32 = 48;
const SCALE: f64 = (1u64 << FRACTION_BITS) as f64;

impl Distance {
    pub fn from_f64(value: f64) -> Self {
        Self((value * SCALE) as i128)
    }

    pub fn to_f64(self) -> f64 {
        self.0 as f64 / SCALE
    }

    pub fn abs(self) -> Self {
        Self(self.0.abs())
    }
}

/// Each of up to 60 squarings doubles the relative error; this leaves over 60 good bits.
const MANTISSA_BITS: u64 = 127;

/// The quotient |θ/θ̄| of a product θ that is built by repeated squaring, as mantissa·2^exponent.
///
/// Summing floating-point logarithms instead would put the end of a long cycle hundreds of ideals
/// astray. Here the one logarithm is taken last, so its error is never magnified.
pub(super) struct Skew<'a> {
    field: &'a Field,
    /// √Δ·2^MANTISSA_BITS.
    scaled_root: BigUint,
    mantissa: BigUint,
    exponent: i128,
}

impl<'a> Skew<'a> {
    pub fn of_one(field: &'a Field) -> Self {
        let scaled_root = (field.discriminant().magnitude() << (2 * MANTISSA_BITS)).sqrt();
        let mantissa = BigUint::one() << MANTISSA_BITS;
        Self { field, scaled_root, mantissa, exponent: -i128::from(MANTISSA_BITS) }
    }

    /// Replaces θ by θ²·`factor`.
    pub fn square_and_multiply(&mut self, factor: &Element) {
        // The larger conjugate has no cancellation, and larger/smaller = larger²/norm.
        let trace = self.field.trace(factor);
        let twice_larger =
            (trace.magnitude() << MANTISSA_BITS) + factor.b.magnitude() * &self.scaled_root;
        let mut above = &twice_larger * &twice_larger;
        let mut below = self.field.norm(factor) << (2 * MANTISSA_BITS + 2);
        if trace.is_negative() != factor.b.is_negative() {
            std::mem::swap(&mut above, &mut below);
        }
        let headroom = below.bits().saturating_sub(above.bits());
        let product = ((&self.mantissa * &self.mantissa * above) << headroom) / below;
        let excess = product.bits() - MANTISSA_BITS;
        self.mantissa = product >> excess;
        self.exponent = 2 * self.exponent + i128::from(excess) - i128::from(headroom);
    }

    pub fn distance(&self) -> Distance {
        let mantissa = self.mantissa.to_f64().expect("every BigUint converts to a float");
        Distance(self.exponent << FRACTION_BITS) + Distance::from_f64(mantissa.log2())
    }
}

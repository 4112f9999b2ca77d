//! Quotients and remainders.

use super::{Limbs, Number, limbs};

/// With a divisor or a quotient shorter than this, long division is the faster way.
const RECURSION_THRESHOLD: usize = 48;

/// Divides trimmed magnitudes, turning most of the work into a few long products.
fn divide(a: &[u64], b: &[u64]) -> (Number, Number) {
    let whole = |limbs: &[u64]| Number::of(false, Limbs::from_slice(limbs));
    let excess = a.len().saturating_sub(b.len());
    if excess.min(b.len()) < RECURSION_THRESHOLD {
        let (q, r) = limbs::div_rem(a, b);
        (Number::of(false, q), Number::of(false, r))
    } else if b.len() > excess + 2 {
        // The tops decide a short quotient, but for an estimate that may be one too high.
        let dropped = b.len() - excess - 2;
        let (q, _) = divide(&a[dropped..], &b[dropped..]);
        let r = whole(a) - &q * whole(b);
        if r.negative { (q - 1, r + whole(b)) } else { (q, r) }
    } else {
        let (low, high) = a.split_at(excess / 2);
        let (upper, rest) = divide(high, b);
        let (lower, r) = divide(limbs::trimmed(&[low, &rest.limbs].concat()), b);
        ((upper << (64 * low.len())) + lower, r)
    }
}

impl Number {
    /// The quotient rounded toward zero, and the remainder. The divisor is not zero.
    pub fn div_rem(&self, divisor: &Number) -> (Number, Number) {
        let (q, r) = divide(&self.limbs, &divisor.limbs);
        let opposite = self.negative != divisor.negative;
        (q.with_sign(opposite), r.with_sign(self.negative))
    }

    /// The quotient rounded down, and the remainder. The divisor is not zero.
    pub fn div_floor(&self, divisor: &Number) -> (Number, Number) {
        let (q, r) = self.div_rem(divisor);
        if r.is_zero() || r.negative == divisor.negative { (q, r) } else { (q - 1, r + divisor) }
    }

    pub fn modulo(&self, modulus: &Number) -> Number {
        self.div_floor(modulus).1
    }

    /// The number modulo one limb, in [0, modulus).
    pub fn residue(&self, modulus: u64) -> u64 {
        let step = |high, &limb| limbs::halves(limbs::join(high, limb) % u128::from(modulus)).1;
        let residue = self.limbs.iter().rev().fold(0, step);
        if self.negative && residue != 0 { modulus - residue } else { residue }
    }
}

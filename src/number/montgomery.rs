//! Arithmetic modulo an odd number without division, after Montgomery.

use super::Number;
use super::limbs::{self, Limbs, halves};

/// Powers are taken so many bits of the exponent at a time.
const WINDOW: usize = 4;

/// −1/odd modulo 2⁶⁴. Each of Newton's steps doubles the three bits that are right at first.
fn minus_inverse(odd: u64) -> u64 {
    let step = |x: u64, _| x.wrapping_mul(2_u64.wrapping_sub(odd.wrapping_mul(x)));
    (0..5).fold(odd, step).wrapping_neg()
}

/// a·b + c + d as (high, low), which cannot overflow.
fn multiply_add(a: u64, b: u64, c: u64, d: u64) -> (u64, u64) {
    halves(u128::from(a).wrapping_mul(b.into()).wrapping_add(c.into()).wrapping_add(d.into()))
}

/// a·b/R modulo m, where R is the limb base to the length of m. All three have that length.
fn product(a: &[u64], b: &[u64], m: &[u64], inverse: u64) -> Limbs {
    let (mut result, mut top) = (limbs::zeros(m.len()), 0);
    let (sum, b) = (&mut result[..m.len()], &b[..m.len()]);
    for &factor in a {
        let (mut carry, low) = multiply_add(factor, b[0], sum[0], 0);
        let digit = low.wrapping_mul(inverse);
        let (mut other_carry, _) = multiply_add(digit, m[0], low, 0);
        for i in 1..m.len() {
            let column;
            (carry, column) = multiply_add(factor, b[i], sum[i], carry);
            (other_carry, sum[i - 1]) = multiply_add(digit, m[i], column, other_carry);
        }
        (top, sum[m.len() - 1]) = multiply_add(1, top, carry, other_carry);
    }
    if top > 0 || limbs::compare(sum, m).is_ge() {
        limbs::sub_from(sum, m);
    }
    result
}

impl Number {
    /// self/2^times in [0, m), for an odd m ≥ 1.
    pub fn halved(&self, times: usize, m: &Number) -> Number {
        let inverse = minus_inverse(m.limbs[0]);
        (0..times).step_by(64).fold(self.modulo(m), |n, done| {
            let bits = (times - done).min(64);
            let digit = n.limbs.first().map_or(0, |low| low.wrapping_mul(inverse));
            (n + m * i128::from(digit & (u64::MAX >> (64 - bits)))) >> bits
        })
    }

    /// [`pow_mod`](Self::pow_mod) for an odd m.
    pub(super) fn pow_mod_odd(&self, exponent: &Number, m: &Number) -> Number {
        let (length, inverse) = (m.limbs.len(), minus_inverse(m.limbs[0]));
        let times = |a: &Limbs, b: &Limbs| product(a, b, &m.limbs, inverse);
        let [one, base] = [&Number::one(), self].map(|n| {
            let mut limbs = (n << (64 * length)).modulo(m).limbs;
            limbs.resize(length, 0);
            limbs
        });
        let powers = std::iter::successors(Some(one.clone()), |power| Some(times(power, &base)));
        let powers = Vec::from_iter(powers.take(1 << WINDOW));
        let power = (0..exponent.bits()).step_by(WINDOW).rev().fold(one, |power, position| {
            let digit = (exponent.limbs[position / 64] >> (position % 64)) as usize % (1 << WINDOW);
            times(&(0..WINDOW).fold(power, |power, _| times(&power, &power)), &powers[digit])
        });
        Number::of(false, power).halved(64 * length, m)
    }
}

//! Half a period of the continued fraction of ω, in machine words.
//!
//! The complete quotients are φₖ = (Pₖ + √d)/Qₖ, from φ₀ = ω. Write
//!
//! ```text
//! θ(i, j) = Qⱼ·φᵢ₊₁ ⋯ φⱼ = u + v√d,    so that    θ(i, k) = θ(i, j)·θ(j, k)/Qⱼ.
//! ```
//!
//! Here u and v are integers: v is the denominator of a convergent of φᵢ, and with v′ the one
//! before it, u = vPⱼ + v′Qⱼ. If the period has length ℓ, then ε = θ(0, ℓ)/Q₀. The period is a
//! palindrome, so the walk stops in its middle.
//!
//! From φ₀ = √d the same steps give the least unit of Z[√d], for any d that is no square.

use super::Goal;

/// Keeps every Pₖ + √d and Qₖ, which are below 2√d, in 63 bits.
pub(super) const LARGEST_D: u128 = 10_u128.pow(37);

/// θ(i, j) = u + v√d for a stretch short enough for machine words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Leaf {
    pub u: u128,
    pub v: u128,
    /// Qⱼ.
    pub last_q: u64,
}

/// The steps up to the middle h = ⌊ℓ/2⌋.
#[derive(Debug)]
pub(super) struct HalfPeriod {
    /// ℓ.
    pub length: u64,
    /// Q₀, which is 2 if φ₀ = (1 + √d)/2 and else 1.
    pub first_q: u64,
    /// Consecutive stretches from 0 to h. There is at least one.
    pub leaves: Vec<Leaf>,
    /// θ(h, h + 1) if ℓ is odd: the one step without a mirror image.
    pub middle: Option<Leaf>,
    /// Whether the goal is the square of the period's unit, because that has norm −1.
    pub is_squared: bool,
    /// About how many decimal digits the goal has.
    pub digits: f64,
}

/// Walks to the middle, for a d up to [`LARGEST_D`] that is no square.
///
/// Gives up as soon as the goal is known to have more than `most_digits` decimal digits.
pub(super) fn walk(d: u128, goal: Goal, most_digits: u64) -> Option<HalfPeriod> {
    let word = |n: u128| u64::try_from(n).expect("d is within the limit");
    let root = word(d.isqrt());
    // Below this, neither u nor the next v overflows.
    let largest_v = u128::MAX / (3 * u128::from(root) + 3);
    let (mut p, first_q) =
        if goal == Goal::FundamentalUnit && d % 4 == 1 { (1, 2) } else { (0, 1) };
    let mut q = first_q;
    // Qₖ₊₁ = Qₖ₋₁ + aₖ(Pₖ − Pₖ₊₁) saves a division. It is exact modulo 2⁶⁴, and Qₖ₊₁ fits.
    let mut previous_q = ((d - u128::from(p)) / u128::from(q)) as u64;

    let mut leaves = Vec::new();
    let mut digits = 0.0;
    let (mut v, mut previous_v) = (0_u128, 1_u128);
    let leaf = |v, previous_v, p, q| Leaf {
        u: v * u128::from(p) + previous_v * u128::from(q),
        v,
        last_q: q,
    };
    for h in 0_u64.. {
        let a = (p + root) / q;
        let next_p = a * q - p;
        let next_q = previous_q.wrapping_add(a.wrapping_mul(p.wrapping_sub(next_p)));
        if next_q == q || next_p == p {
            leaves.push(leaf(v, previous_v, p, q));
            let middle = (next_q == q).then(|| leaf(1, 0, next_p, next_q));
            let is_squared = goal == Goal::PellSolution && middle.is_some();
            let digits = if is_squared { 2.0 * digits } else { digits };
            return (digits <= most_digits as f64).then_some(HalfPeriod {
                length: 2 * h + u64::from(middle.is_some()),
                first_q,
                leaves,
                middle,
                is_squared,
                digits,
            });
        }
        let mut next_v = u128::from(a) * v + previous_v;
        if next_v > largest_v {
            let full = leaf(v, previous_v, p, q);
            // The stretch counts twice: its mirror image adds as many digits.
            digits += 2.0 * ((full.u as f64 + v as f64 * root as f64) / q as f64).log10();
            leaves.push(full);
            if digits > most_digits as f64 {
                break;
            }
            (next_v, v) = (1, 0);
        }
        (p, previous_q, q) = (next_p, q, next_q);
        (previous_v, v) = (v, next_v);
    }
    None
}

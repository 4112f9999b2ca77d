//! The two reductions that all products rest on: Euclid's of a pair, and Lagrange's of a lattice.
//!
//! Each step subtracts an integer multiple, so it is exact even if that multiple is only rough.

use fearless_simd::Simd;

use super::field::Field;
use super::lanes::Lanes;

/// Each pair of steps gains at least two bits, so only a broken lane could need more.
const MOST_ROUNDS: usize = 48;
/// A little over ½, so that neither a tie nor a rough reciprocal keeps a loop going.
const REDUCED: f64 = 0.5002;

/// (g, s) with g = ±gcd(a, b) ≡ s·b mod a. Neither exceeds a or b in size.
#[inline(always)]
pub(super) fn gcd<S: Simd>(a: Lanes<S>, b: Lanes<S>) -> (Lanes<S>, Lanes<S>) {
    let zero = a.all(0.0);
    let (mut first, mut second) = ((b, a.all(1.0)), (a, zero));
    for _ in 0..MOST_ROUNDS {
        first = remainder(first, second);
        second = remainder(second, first);
        if !zero.below((first.0 * second.0).abs()).any() {
            break;
        }
    }
    (first.0 + second.0, first.0.is_zero().select(second.1, first.1))
}

#[inline(always)]
fn remainder<S: Simd>(
    (r, s): (Lanes<S>, Lanes<S>),
    (divisor, cofactor): (Lanes<S>, Lanes<S>),
) -> (Lanes<S>, Lanes<S>) {
    let reciprocal = divisor.is_zero().select(r.all(0.0), divisor.rough_reciprocal());
    let quotient = r.rounded_product(reciprocal);
    (r.minus(quotient, divisor), s.minus(quotient, cofactor))
}

/// A residue of x·y that is about half the modulus at most. The product may pass 2⁵³, since its
/// rounding error is itself a float.
#[inline(always)]
pub(super) fn product_modulo<S: Simd>(
    x: Lanes<S>,
    y: Lanes<S>,
    modulus: Lanes<S>,
    reciprocal: Lanes<S>,
) -> Lanes<S> {
    let high = x * y;
    let low = (-high).plus(x, y);
    high.minus(high.rounded_product(reciprocal), modulus) + low
}

/// The element θ = ar + yω, and the point (2θ, 2wθ̄) that stands for it under the weight w.
#[derive(Clone, Copy)]
pub(super) struct Point<S: Simd> {
    pub r: Lanes<S>,
    pub y: Lanes<S>,
    along: Lanes<S>,
    across: Lanes<S>,
}

impl<S: Simd> Point<S> {
    #[inline(always)]
    fn dot(self, other: Self) -> Lanes<S> {
        (self.along * other.along).plus(self.across, other.across)
    }

    #[inline(always)]
    fn minus(self, times: Lanes<S>, other: Self) -> Self {
        Self {
            r: self.r.minus(times, other.r),
            y: self.y.minus(times, other.y),
            along: self.along.minus(times, other.along),
            across: self.across.minus(times, other.across),
        }
    }
}

/// A product of ideals: the elements ar + yω, with ω = (b + √Δ)/2, for the (r, y) that (v, 0) and
/// (k, g) span.
#[derive(Clone, Copy)]
pub(super) struct Lattice<S: Simd> {
    pub a: Lanes<S>,
    pub b: Lanes<S>,
    pub v: Lanes<S>,
    pub k: Lanes<S>,
    pub g: Lanes<S>,
}

impl<S: Simd> Lattice<S> {
    /// A basis of the same orientation, whose first element is the shortest under `weight`. The
    /// second is such that the next ideal has b near ±√Δ, which keeps its c below √Δ too.
    #[inline(always)]
    pub fn shortest(self, field: Field<S>, weight: Lanes<S>) -> [Point<S>; 2] {
        let Self { a, b, v, k, g } = self;
        let (zero, twice_a) = (a.all(0.0), a + a);
        let (av, ak) = (twice_a * v, twice_a * k);
        let mut first = Point { r: v, y: zero, along: av, across: av * weight };
        let mut second = Point {
            r: k,
            y: g,
            along: ak.plus(g, b + field.whole + field.fraction),
            across: ak.plus(g, b - field.whole - field.fraction) * weight,
        };
        for _ in 0..MOST_ROUNDS {
            let reciprocal = second.dot(second).rough_reciprocal();
            first = first.minus(first.dot(second).rounded_product(reciprocal), second);
            let ratio = first.dot(second) * first.dot(first).rough_reciprocal();
            second = second.minus(ratio.rounded(), first);
            if !a.all(REDUCED).below(ratio.abs()).any() {
                break;
            }
        }

        let swap = second.dot(second).below(first.dot(first));
        let short = Point {
            r: swap.select(second.r, first.r),
            y: swap.select(second.y, first.y),
            along: swap.select(second.along, first.along),
            across: swap.select(second.across, first.across),
        };
        let long = Point {
            r: swap.select(-first.r, second.r),
            y: swap.select(-first.y, second.y),
            along: swap.select(-first.along, second.along),
            across: swap.select(-first.across, second.across),
        };
        // Either sign of b would do. This choice keeps r short, beside a rational element too.
        let lean = short.y.is_zero().select(b, short.across.abs() - short.along.abs());
        let leans = zero.below(lean);
        let ratio = leans.select(long.across, long.along) / leans.select(short.across, short.along);
        [short, long.minus(ratio.rounded(), short)]
    }

    /// The weight that is left after moving by θ, whose norm is ±`norm`: it is w·|θ̄/θ|.
    #[inline(always)]
    pub fn weight_after(
        self,
        field: Field<S>,
        weight: Lanes<S>,
        theta: Point<S>,
        norm: Lanes<S>,
    ) -> Lanes<S> {
        // The point's own coordinates have lost digits, and the larger conjugate loses none.
        let p = (self.b * theta.y).plus(self.a + self.a, theta.r);
        let larger = p.abs().plus(theta.y.abs(), field.whole + field.fraction);
        let (square, product) = (larger * larger, norm.abs() * 4.0);
        let backwards = (p * theta.y).below(p.all(0.0));
        weight * backwards.select(square, product) / backwards.select(product, square)
    }
}

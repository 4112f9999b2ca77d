//! Squares and products of places on the cycle.
//!
//! A place is an ideal with a weight w, and lies ½·ln w past that ideal. A product of places lies
//! exactly at the sum of their positions: the shortest element of the weighted product leads to
//! the nearest reduced ideal, and what is left over stays in the weight. So there are no steps to
//! adjust and no logarithms to take, and all lanes do the same work.

use fearless_simd::Simd;

use super::field::{Field, Ideal};
use super::lanes::Lanes;
use super::lattice::{Lattice, gcd, product_modulo};

#[derive(Clone, Copy)]
pub(super) struct Place<S: Simd> {
    pub ideal: Ideal<S>,
    pub weight: Lanes<S>,
}

/// How a square was reduced, in the terms of [`crate::search::scan::exact`].
pub(super) struct Squaring<S: Simd> {
    /// (r, y, m) for each element of the basis.
    pub basis: [[Lanes<S>; 3]; 2],
    /// ±gcd(a, b) of the ideal that was squared.
    pub ramified: Lanes<S>,
}

/// Moves from `ideal`², by ½·ln `weight`.
#[inline(always)]
pub(super) fn square<S: Simd>(
    field: Field<S>,
    Ideal { a, b, c }: Ideal<S>,
    weight: Lanes<S>,
) -> (Place<S>, Squaring<S>) {
    let over_a = a.reciprocal();
    let (g, inverse) = gcd(a, b);
    let v = a / g;
    let lattice = Lattice { a, b, v, k: product_modulo(inverse, c, v, over_a * g), g };
    let [short, long] = lattice.shortest(field, weight);

    // These divisions leave no remainder, so rounding mends what the products lose.
    let short_m = (b * short.r).minus(c, short.y).rounded_product(over_a);
    let long_m = (b * long.r).minus(c, long.y).rounded_product(over_a);
    // Beside an ideal of tiny norm the long square passes 2⁵³, so its rounding error is kept.
    let (cross, high) = (short.r * long.r, long.r * long.r);
    let low = (-high).plus(long.r, long.r);
    let ideal = Ideal {
        a: (short.r * short.r).plus(short.y, short_m),
        b: (cross + cross).plus(short.y, long_m).plus(long.y, short_m),
        c: -(high.plus(long.y, long_m) + low),
    };
    let weight = lattice.weight_after(field, weight, short, a * a * ideal.a);
    let basis = [[short.r, short.y, short_m], [long.r, long.y, long_m]];
    (Place { ideal, weight }, Squaring { basis, ramified: g })
}

/// A place whose c is not kept, as no product needs it.
#[derive(Clone, Copy)]
pub(super) struct Giant<S: Simd> {
    pub a: Lanes<S>,
    pub b: Lanes<S>,
    pub weight: Lanes<S>,
}

/// The lattice is that of Shanks's NUCOMP, as in the plain path.
#[inline(always)]
pub(super) fn multiply<S: Simd>(field: Field<S>, giant: Giant<S>, stride: Place<S>) -> Giant<S> {
    let Ideal { a, b, c } = stride.ideal;
    let half_sum = (giant.b + b) * 0.5;
    let half_difference = giant.b - half_sum;
    let over_giant = giant.a.reciprocal();
    let (common, inverse) = gcd(giant.a, a);
    let (content, x) = gcd(common, half_sum);
    let y = content.minus(x, half_sum) / common;
    let over_content = content.reciprocal();
    let (v, over_v) = (giant.a.rounded_product(over_content), over_giant * content);
    let inner = product_modulo(y, half_difference, v, over_v);
    let k = product_modulo(inverse, inner, v, over_v) + product_modulo(x, c, v, over_v);

    let lattice = Lattice { a, b, v, k, g: content };
    let weight = giant.weight * stride.weight;
    let [short, long] = lattice.shortest(field, weight);

    // N(ar + yω) = a·giant.a·(r·m + y·n), for these m and n, of which n·content is an integer.
    let short_m = (a * short.r).minus(half_difference, short.y).rounded_product(over_giant);
    let long_m = (a * long.r).minus(half_difference, long.y).rounded_product(over_giant);
    let short_n = (half_sum * short.r).minus(c, short.y).rounded_product(over_v);
    let long_n = (half_sum * long.r).minus(c, long.y).rounded_product(over_v);
    let [short_y, long_y] =
        [short.y.rounded_product(over_content), long.y.rounded_product(over_content)];
    let norm = (short.r * short_m).plus(short_y, short_n);
    Giant {
        a: norm,
        b: (short.r * long_m).plus(short_y, long_n).plus(long.r, short_m).plus(long_y, short_n),
        weight: lattice.weight_after(field, weight, short, a * giant.a * norm),
    }
}

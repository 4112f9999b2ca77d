//! Reduced ideals in machine words: steps along their cycle, and multiplication. For `certify`,
//! and for the plain path of `scan`. Neither trusts it.
//!
//! With Δ ≤ 4·10³⁶ the coefficients of a reduced ideal fit 61 bits, and no intermediate value
//! exceeds a small multiple of Δ.

use num_integer::{ExtendedGcd, Integer};

/// The reduced ideal \[a, (b + √Δ)/2\] of norm a, with Δ = b² + 4ac and a, b, c > 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Ideal {
    pub a: i64,
    pub b: i64,
    pub c: i64,
}

impl Ideal {
    pub fn is_whole_ring(self) -> bool {
        self.a == 1
    }

    /// The conjugate of the next ideal. Mirroring reverses the direction of the cycle.
    pub fn mirrored(self) -> Self {
        Self { a: self.c, b: self.b, c: self.a }
    }

    /// The move that leads to the next ideal.
    pub fn exit(self) -> Move {
        Move { p: self.b.into(), y: 1, from: self.a.into(), to: self.c.into() }
    }
}

/// An element θ = (p + y√Δ)/2 of an ideal I of norm `from`, with |N(θ)| = `from`·`to`. It leads
/// to the ideal θ̄·I/`from` of norm `to`, which lies further on by the skew of θ.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Move {
    pub p: i128,
    pub y: i128,
    pub from: i128,
    pub to: i128,
}

impl Move {
    /// The move back again.
    pub fn reversed(self) -> Self {
        Self { p: -self.p, y: self.y, from: self.to, to: self.from }
    }
}

/// The reduced ideals of discriminant Δ.
pub(crate) struct Cycle {
    pub discriminant: i128,
    pub root: f64,
    floor_root: i64,
}

impl Cycle {
    pub fn new(discriminant: i128) -> Self {
        Self {
            discriminant,
            root: (discriminant as f64).sqrt(),
            floor_root: narrow(discriminant.isqrt()),
        }
    }

    pub fn whole_ring(&self) -> Ideal {
        self.reduce(1, self.discriminant % 2, |_| ())
    }

    pub fn next(&self, Ideal { a, b, c }: Ideal) -> Ideal {
        let quotient = (self.floor_root + b) / (2 * c);
        let half_change = quotient * c - b;
        Ideal { a: c, b: b + 2 * half_change, c: a - quotient * half_change }
    }

    pub fn previous(&self, ideal: Ideal) -> Ideal {
        self.next(ideal.mirrored()).mirrored()
    }

    /// How far a move goes.
    pub fn skew(&self, step: Move) -> f64 {
        let larger = (step.p.abs() as f64 + step.y.abs() as f64 * self.root) / 2.0;
        let size = (larger * larger / (step.from as f64 * step.to as f64)).log2();
        if (step.p < 0) == (step.y < 0) { size } else { -size }
    }

    /// Multiplies two ideals and reduces the product, reporting each move on the way.
    ///
    /// This is Shanks's NUCOMP. Up to a rational factor the product is the lattice of all
    /// v₂r + y(b₂ + √Δ)/2 with r ≡ ky mod v₁, so half a Euclidean algorithm on (v₁, k) finds an
    /// element of small norm in it, and the long numbers of the product never arise.
    pub fn multiply(&self, first: Ideal, second: Ideal, mut record: impl FnMut(Move)) -> Ideal {
        let (first, second) = if first.a < second.a { (second, first) } else { (first, second) };
        let half_sum = (first.b + second.b) / 2;
        let ExtendedGcd { gcd: common, x: inverse, .. } = second.a.extended_gcd(&first.a);
        let ExtendedGcd { gcd: content, x, y } = half_sum.extended_gcd(&common);
        let (v1, v2) = (first.a / content, second.a / content);
        let half_difference = first.b - half_sum;
        let k = wide(inverse, remainder(wide(y, half_difference), v1)) + wide(x, second.c);

        let bound = (self.root * v1 as f64 / (2.0 * v2 as f64)).sqrt() as i64;
        let (mut short, mut other, mut orientation) = ((v1, 0), (remainder(k, v1), 1), 1);
        while short.0 > bound {
            let quotient = other.0 / short.0;
            (short, other) = ((other.0 % short.0, other.1 - quotient * short.1), short);
            orientation = -orientation;
        }

        // The norm of (r, y), over that of the lattice, is r·m₁ + y·m₂ with m linear in (r, y).
        let linear_forms = |(r, y): (i64, i64)| {
            let m1 = wide(v2, r) - wide(half_difference, y);
            let m2 = wide(half_sum, r) - wide(second.c, content * y);
            (m1 / i128::from(v1), m2 / i128::from(v1))
        };
        let pair = |(r, y): (i64, i64), (m1, m2)| i128::from(r) * m1 + i128::from(y) * m2;
        let (of_short, of_other) = (linear_forms(short), linear_forms(other));
        let norm = pair(short, of_short).abs();
        let middle = pair(short, of_other) + pair(other, of_short);
        record(Move {
            p: 2 * wide(second.a, short.0) + wide(second.b, content * short.1),
            y: wide(content, short.1),
            from: wide(first.a, second.a),
            to: norm,
        });
        self.reduce(norm, orientation * middle, record)
    }

    /// Reduces \[a, (b + √Δ)/2\], where a is at most about 2√Δ.
    fn reduce(&self, mut a: i128, mut b: i128, mut record: impl FnMut(Move)) -> Ideal {
        let floor_root = i128::from(self.floor_root);
        loop {
            let top = floor_root.max(a);
            b = top - (top - b).rem_euclid(2 * a);
            let c = (self.discriminant - b * b).abs() / (4 * a);
            if b + floor_root >= 2 * a {
                return Ideal { a: narrow(a), b: narrow(b), c: narrow(c) };
            }
            record(Move { p: b, y: 1, from: a, to: c });
            (a, b) = (c, -b);
        }
    }
}

fn wide(x: i64, y: i64) -> i128 {
    i128::from(x) * i128::from(y)
}

fn remainder(x: i128, modulus: i64) -> i64 {
    narrow(x.rem_euclid(modulus.into()))
}

fn narrow(value: i128) -> i64 {
    i64::try_from(value).expect("a value below √Δ fits a word")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn all_ideals(cycle: &Cycle) -> Vec<Ideal> {
        let mut ideals = vec![cycle.whole_ring()];
        loop {
            let next = cycle.next(ideals[ideals.len() - 1]);
            if next.is_whole_ring() {
                return ideals;
            }
            ideals.push(next);
        }
    }

    #[test]
    fn the_cycle_of_46_has_the_period_and_the_length_of_its_unit() {
        let cycle = Cycle::new(4 * 46);
        let ideals = all_ideals(&cycle);
        let norms: Vec<i64> = ideals.iter().map(|ideal| ideal.a).collect();
        assert_eq!(norms, [1, 10, 3, 7, 6, 5, 2, 5, 6, 7, 3, 10]);
        let length: f64 = ideals.iter().map(|ideal| cycle.skew(ideal.exit())).sum();
        assert!((length - 2.0 * (24335.0 + 3588.0 * 46f64.sqrt()).log2()).abs() < 1e-9);
        assert!(ideals.iter().all(|&ideal| cycle.previous(cycle.next(ideal)) == ideal));
    }

    #[test]
    fn every_product_lands_where_its_moves_say() {
        for discriminant in
            [5, 8, 12, 13, 184, 1817, 4 * 430, 4 * 2310, 4 * 58254, 30_029, 43_435 * 4]
        {
            let cycle = Cycle::new(discriminant);
            let mut length = 0.0;
            let mut places = Vec::new();
            for ideal in all_ideals(&cycle) {
                places.push((ideal, length));
                length += cycle.skew(ideal.exit());
            }
            for &(first, here) in &places {
                for &(second, there) in &places {
                    let mut position = here + there;
                    let product =
                        cycle.multiply(first, second, |step| position += cycle.skew(step));
                    let (_, expected) = places.iter().find(|place| place.0 == product).unwrap();
                    let laps = (position - expected) / length;
                    assert!((laps - laps.round()).abs() < 1e-9, "{first:?} × {second:?}");
                }
            }
        }
    }
}

//! The rungs that lead to a position, in the terms of [`crate::search::scan::exact`].
//!
//! Each is the basis of I² whose first element θ is the shortest under the length √(θ² + w²θ̄²),
//! where ½·ln w is how far the rung should move. That keeps every coordinate within a word.

use num_integer::{ExtendedGcd, Integer};

use crate::search::cycle::Cycle;
use crate::search::scan::exact::{Rung, Vector};
use crate::search::scan::value::rungs_to;

/// Each step of the reduction gains a bit at least.
const MOST_STEPS: usize = 200;

/// (r, y, m).
type Element = [i128; 3];

/// `None` if a coordinate is too long, or the last ideal is not where it should be.
pub(super) fn to(cycle: &Cycle, position: f64) -> Option<Vec<Rung>> {
    let (ring, count) = (cycle.whole_ring(), rungs_to(position));
    let mut form = [ring.a, ring.b, ring.c].map(i128::from);
    let mut weight = (2.0 * position / f64::from(count).exp2()).exp();
    let mut rungs = Vec::new();
    for _ in 0..count {
        let square = Square { cycle, form, weight: weight * weight };
        let [short, long] = square.basis();
        let before = form[0].gcd(&form[1]);
        form = [pair(short, short) / 2, pair(short, long), -pair(long, long) / 2];
        let [along, across] = square.point(short);
        weight = (across / along).abs();
        let ramified = [before.try_into().ok()?, form[0].gcd(&form[1]).try_into().ok()?];
        rungs.push(Rung { basis: [narrow(short)?, narrow(long)?], ramified });
    }
    (weight.ln().abs() < 1e-3).then_some(rungs)
}

/// The square of the ideal with this form.
struct Square<'a> {
    cycle: &'a Cycle,
    form: [i128; 3],
    weight: f64,
}

impl Square<'_> {
    fn basis(&self) -> [Element; 2] {
        let [a, b, c] = self.form;
        let ExtendedGcd { gcd, x: inverse, .. } = b.extended_gcd(&a);
        let element = |r, y| [r, y, (b * r - c * y) / a];
        let (mut short, mut long) = (element(a / gcd, 0), element(inverse * c % (a / gcd), gcd));
        let dot = |u, v| {
            let (u, v) = (self.point(u), self.point(v));
            u[0] * v[0] + u[1] * v[1]
        };
        for _ in 0..MOST_STEPS {
            long = subtract(long, dot(long, short) / dot(short, short), short);
            // A rounded multiple may be off, so go on until the angle is 60° or more.
            let [of_short, mixed, of_long] = [dot(short, short), dot(short, long), dot(long, long)];
            if of_long < of_short {
                (short, long) = (long, short.map(|n| -n));
            } else if mixed * mixed <= 0.26 * of_short * of_long {
                break;
            }
        }
        // The next b is then near ±√Δ, with the sign that keeps the next basis short.
        let (of_short, of_long) = (self.point(short), self.point(long));
        let leans = if short[1] == 0 { b > 0 } else { of_short[1].abs() > of_short[0].abs() };
        let side = usize::from(leans);
        [short, subtract(long, of_long[side] / of_short[side], short)]
    }

    /// (2θ, 2wθ̄). The smaller conjugate comes from the norm, so that nothing cancels.
    fn point(&self, element @ [r, y, _]: Element) -> [f64; 2] {
        let [a, b, _] = self.form;
        let (p, root) = ((2 * a * r + b * y) as f64, y as f64 * self.cycle.root);
        let norm = 2.0 * (a * a) as f64 * pair(element, element) as f64;
        match p * root < 0.0 {
            true => [norm / (p - root), (p - root) * self.weight],
            false => [p + root, norm / (p + root) * self.weight],
        }
    }
}

/// The bilinear form whose value on (θ, θ) is 2·N(θ)/a².
fn pair([r, y, m]: Element, [other_r, other_y, other_m]: Element) -> i128 {
    2 * r * other_r + y * other_m + other_y * m
}

fn subtract(from: Element, about: f64, step: Element) -> Element {
    [0, 1, 2].map(|i| from[i] - about.round() as i128 * step[i])
}

fn narrow([r, y, m]: Element) -> Option<Vector> {
    Some(Vector { r: r.try_into().ok()?, y: y.try_into().ok()?, m: m.try_into().ok()? })
}

//! The constants of each lane's field, and its ideals.

use fearless_simd::Simd;

use super::lanes::{Lanes, MOST_LANES, Stored};
use crate::search::scan::value::discriminant;

/// One d, and where its unit is expected.
#[derive(Clone, Copy, Debug)]
pub(super) struct Task {
    pub d: u64,
    pub estimate: f64,
    /// √Δ = whole + fraction. Kept apart, they give b − √Δ without cancellation.
    pub whole: f64,
    pub fraction: f64,
    /// The reduced form (1, b, c) of the whole ring.
    pub b: f64,
    pub c: f64,
}

impl Task {
    #[inline]
    pub fn new(d: u64, estimate: f64) -> Self {
        let discriminant = discriminant(d) as i64;
        let root = (discriminant as f64).sqrt();
        // The float may round up to an integer, but never down past one.
        let whole = root as i64 - i64::from((root as i64).pow(2) > discriminant);
        let b = whole - ((whole ^ discriminant) & 1);
        Self {
            d,
            estimate,
            whole: whole as f64,
            fraction: (discriminant - whole * whole) as f64 / (root + whole as f64),
            b: b as f64,
            c: ((discriminant - b * b) / 4) as f64,
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Field<S: Simd> {
    pub whole: Lanes<S>,
    pub fraction: Lanes<S>,
}

/// The ideal [a, (b + √Δ)/2], where Δ = b² + 4ac.
#[derive(Clone, Copy)]
pub(super) struct Ideal<S: Simd> {
    pub a: Lanes<S>,
    pub b: Lanes<S>,
    pub c: Lanes<S>,
}

/// The fields of a group of tasks, and their whole rings.
#[inline(always)]
pub(super) fn load<S: Simd>(simd: S, group: &[Task]) -> (Field<S>, Ideal<S>) {
    let whole = Lanes::load(simd, &column(group, |task| task.whole));
    let fraction = Lanes::load(simd, &column(group, |task| task.fraction));
    let b = Lanes::load(simd, &column(group, |task| task.b));
    let c = Lanes::load(simd, &column(group, |task| task.c));
    (Field { whole, fraction }, Ideal { a: b.all(1.0), b, c })
}

/// One number from each member of a group. Spare lanes repeat the first.
#[inline]
pub(super) fn column<T>(group: &[T], of: impl Fn(&T) -> f64) -> Stored {
    let mut column = [of(&group[0]); MOST_LANES];
    column.iter_mut().zip(group).skip(1).for_each(|(entry, member)| *entry = of(member));
    column
}

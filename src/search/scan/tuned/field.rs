//! The constants of each lane's field, and places on its cycle.

use super::lanes::{Column, LANES, rounded_product};
use crate::search::scan::exact::discriminant;

/// One d, and where its unit is expected.
#[derive(Clone, Copy, Debug)]
pub(super) struct Task {
    /// Its place in the batch.
    pub index: usize,
    pub d: u64,
    pub estimate: f64,
    /// The reduced form (1, b, c) of the whole ring.
    pub b: f64,
    pub c: f64,
    /// √Δ − b. Kept apart, it gives any b′ − √Δ without cancellation.
    pub excess: f64,
}

impl Task {
    #[inline]
    pub fn new(index: usize, d: u64, estimate: f64) -> Self {
        let discriminant = discriminant(d) as i64;
        let root = (discriminant as f64).sqrt();
        // The float may round up to an integer, but never down past one.
        let whole = root as i64 - i64::from((root as i64).pow(2) > discriminant);
        let b = whole - ((whole ^ discriminant) & 1);
        let (b, c) = (b as f64, ((discriminant - b * b) / 4) as f64);
        Self { index, d, estimate, b, c, excess: 4.0 * c / (root + b) }
    }
}

/// √Δ = whole + excess, where `whole` is the b of the whole ring.
#[derive(Clone, Copy, Default)]
pub(super) struct Fields {
    pub whole: Column,
    pub excess: Column,
}

/// The place that lies ½·ln `weight` past the ideal [a, (b + √Δ)/2], where Δ = b² + 4ac.
#[derive(Clone, Copy, Default)]
pub(super) struct Places {
    pub a: Column,
    pub b: Column,
    pub c: Column,
    pub weight: Column,
}

impl Places {
    #[inline(always)]
    pub fn get(&self, lane: usize) -> [f64; 4] {
        [self.a[lane], self.b[lane], self.c[lane], self.weight[lane]]
    }

    #[inline(always)]
    pub fn set(&mut self, lane: usize, place: [f64; 4]) {
        [self.a[lane], self.b[lane], self.c[lane], self.weight[lane]] = place;
    }

    /// Writes each reduced ideal as the baby steps do, so that c is the norm of the next. Any c
    /// that it had is ignored, and a keeps its sign.
    #[inline(always)]
    pub fn reduce(&mut self, fields: &Fields) {
        for lane in 0..LANES {
            let (a, whole, excess) = (self.a[lane].abs(), fields.whole[lane], fields.excess[lane]);
            let reciprocal = 0.5 / a;
            // With this ½, no rounding can move the floor.
            let steps = ((whole - self.b[lane] + 0.5) * reciprocal).floor();
            let b = steps.mul_add(a + a, self.b[lane]);
            let c = rounded_product((whole - b + excess) * (whole + b + excess), 0.5 * reciprocal);
            (self.b[lane], self.c[lane]) = (b, c);
        }
    }
}

/// The fields of a group of tasks, and their whole rings. Spare lanes repeat the last task.
pub(super) fn load(group: &[Task]) -> (Fields, Places) {
    let (mut fields, mut rings) = (Fields::default(), Places::default());
    for lane in 0..LANES {
        let task = &group[lane.min(group.len() - 1)];
        (fields.whole[lane], fields.excess[lane]) = (task.b, task.excess);
        rings.set(lane, [1.0, task.b, task.c, 1.0]);
    }
    (fields, rings)
}

//! Finds a period of the cycle, by baby steps from its start and giant steps around the estimate.
//!
//! Only *landmarks*, about one ideal in 32, are stored, and each giant step walks on to the next
//! one. That keeps the table small and its cache misses rare. An ideal and its mirror image share
//! an entry, so baby steps up to L cover −L..L, and giant steps may be nearly 2L long.

use rustc_hash::FxHashMap;

use super::distance::Distance;
use super::estimate::Estimate;
use super::ladder::{Ladder, Place};
use crate::search::certify::Stage;
use crate::search::cycle::{Cycle, Ideal};

const LANDMARK_BITS: u32 = 5;
/// 2⁶⁴ over the golden ratio, which spreads any pattern of inputs over the top bits.
const SCRAMBLE: u64 = 0x9e37_79b9_7f4a_7c15;
/// The mean skew of a baby step, π²/(6 ln²2) by Lévy's theorem.
const MEAN_STEP: f64 = 3.42;
/// The time of a giant step over that of a baby step.
const GIANT_COST: f64 = 70.0;
const STEPS_PER_REPORT: u64 = 1 << 12;

/// Returns a positive multiple of the length of the cycle.
pub(super) fn find_period(ladder: &Ladder, progress: &dyn Fn(Stage)) -> Distance {
    let cycle = ladder.cycle;
    progress(Stage::Estimating);
    let estimate = Estimate::by_euler_product(cycle);
    // Reduction moves a product by less than this, and so does the search for a nearest ideal.
    let margin = 16.0 * cycle.root.log2();
    let reach = (0.8 * estimate.spread * MEAN_STEP * GIANT_COST).sqrt().max(4.0 * margin);
    let table = match Table::by_baby_steps(cycle, reach, progress) {
        Ok(table) => table,
        Err(length) => return Distance::from_f64(length),
    };

    let up = ladder.place_near(Distance::from_f64(2.0 * (reach - margin)));
    let down = mirrored(cycle, up);
    let start = ladder.place_near(Distance::from_f64(estimate.centre));
    let mut giants = [(start, up), (start, down)];
    // The upward giant cannot stride over a period, so this ends even if the estimate is wrong.
    // By Hua's bound R < √Δ·(ln √Δ + 1), it could go further only if the arithmetic were broken.
    let most_steps = 4.0 * cycle.root * (cycle.root.ln() + 1.0) / reach + 2.0;
    let mut steps = 0;
    loop {
        assert!((steps as f64) < most_steps, "the giant steps have passed a whole cycle");
        if steps % STEPS_PER_REPORT == 0 {
            progress(Stage::GiantSteps { taken: 2 * steps });
        }
        for (giant, stride) in &mut giants {
            if let Some(period) = table.period_near(*giant).and_then(|at| ladder.period_near(at)) {
                return period;
            }
            let mut drift = 0.0;
            giant.ideal =
                cycle.multiply(giant.ideal, stride.ideal, |step| drift += cycle.skew(step));
            giant.position = giant.position + stride.position + Distance::from_f64(drift);
        }
        steps += 1;
    }
}

fn mirrored(cycle: &Cycle, Place { ideal, position }: Place) -> Place {
    let next = position + Distance::from_f64(cycle.skew(ideal.exit()));
    Place { ideal: ideal.mirrored(), position: -next }
}

/// The positions of the landmarks near the start of the cycle.
struct Table<'a> {
    cycle: &'a Cycle,
    start: Ideal,
    /// Keyed by a hash alone: the ladder confirms every match.
    positions: FxHashMap<u64, f64>,
}

impl<'a> Table<'a> {
    /// Walks at least as far as `reach`. The error is the length of a cycle that closes first.
    fn by_baby_steps(cycle: &'a Cycle, reach: f64, progress: &dyn Fn(Stage)) -> Result<Self, f64> {
        let start = cycle.whole_ring();
        let mut table = Self { cycle, start, positions: FxHashMap::default() };
        table.positions.reserve((reach / MEAN_STEP) as usize >> LANDMARK_BITS);
        let (mut ideal, mut position, mut landmarks) = (start, 0.0, 0);
        loop {
            if landmarks % STEPS_PER_REPORT == 0 {
                progress(Stage::BabySteps { percent: (100.0 * position / reach) as u8 });
            }
            let (key, entry) = table.entry(Place { ideal, position: Distance::from_f64(position) });
            table.positions.insert(key, entry.to_f64());
            if position >= reach {
                return Ok(table);
            }
            let (landmark, skew) = table.next_landmark(ideal);
            (ideal, position, landmarks) = (landmark, position + skew, landmarks + 1);
            if ideal.is_whole_ring() {
                return Err(position);
            }
        }
    }

    /// The first landmark after `ideal`, and the way to it. Being a landmark depends on b alone,
    /// which mirroring keeps, and the start is one, so that every walk ends.
    fn next_landmark(&self, mut ideal: Ideal) -> (Ideal, f64) {
        let (mut skew, mut quotient) = (0.0, 1.0);
        loop {
            let larger = (ideal.b as f64 + self.cycle.root) / 2.0;
            quotient *= larger * larger / (ideal.a as f64 * ideal.c as f64);
            ideal = self.cycle.next(ideal);
            if ideal.b.abs_diff(self.start.b).wrapping_mul(SCRAMBLE).leading_zeros()
                >= LANDMARK_BITS
            {
                return (ideal, skew + quotient.log2());
            }
            if quotient > 1e250 {
                (skew, quotient) = (skew + quotient.log2(), 1.0);
            }
        }
    }

    /// The key and position of whichever of an ideal and its mirror image has the smaller norm.
    fn entry(&self, place: Place) -> (u64, Distance) {
        let Place { ideal, position } =
            if place.ideal.a <= place.ideal.c { place } else { mirrored(self.cycle, place) };
        (ideal.a.unsigned_abs().wrapping_mul(SCRAMBLE) ^ ideal.b.unsigned_abs(), position)
    }

    /// The period that the table shows to lie within reach of `place`, if any.
    fn period_near(&self, place: Place) -> Option<Distance> {
        let (ideal, skew) = self.next_landmark(place.ideal);
        let (key, position) =
            self.entry(Place { ideal, position: place.position + Distance::from_f64(skew) });
        self.positions.get(&key).map(|&known| (position - Distance::from_f64(known)).abs())
    }
}

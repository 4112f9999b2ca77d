//! Reaches a position on the cycle by squaring, from the whole ring.
//!
//! Each group of tasks climbs twice: to the estimates, and then to the periods that were found near
//! them. The second ladder branches off the first, whose early rungs are as good for it.

use fearless_simd::Simd;

use super::euclid::{Pairs, SURE_ROUNDS};
use super::field::{Fields, Places, Task};
use super::lanes::{Column, LANES, exp};
use super::product::{Multiplier, Squaring};
use crate::search::scan::exact::{self, Rung, Vector, odd_part};
use crate::search::scan::value::{Value, invert, rungs_to};

/// Up to here the two ladders are about a step apart, which one rung can make up.
const SHARED_RUNGS: usize = 5;
/// How far the last rung may land from the period that the giant steps found.
const LANDING: f64 = 0.02;

/// Where the second ladder branches off.
#[derive(Default)]
pub(super) struct Fork {
    squarings: Vec<Squaring>,
    places: Places,
    rungs_left: usize,
}

#[derive(Default)]
pub(in crate::search::scan) struct Climber {
    pub(super) multiplier: Multiplier,
    squarings: Vec<Squaring>,
}

impl Climber {
    /// Takes `places` from the whole rings to the estimates.
    pub(super) fn climb<S: Simd>(
        &mut self,
        simd: S,
        fields: &Fields,
        places: &mut Places,
        group: &[Task],
        fork: &mut Fork,
    ) {
        let rungs = rungs_to(group.iter().fold(0.0, |most, task| task.estimate.max(most))) as usize;
        // With few rungs, an estimate may be far off for its size.
        let shared = SHARED_RUNGS.min(rungs.saturating_sub(4));
        shift(simd, places, group.iter().map(|task| task.estimate), rungs);
        fork.squarings.resize_with(shared, Squaring::default);
        for record in &mut fork.squarings {
            self.multiplier.square(simd, fields, places, Some(record));
        }
        (fork.places, fork.rungs_left) = (*places, rungs - shared);
        for _ in shared..rungs {
            self.multiplier.square(simd, fields, places, None);
        }
    }

    /// Climbs on to each period, and has the ladder checked. A period of 0 was not found.
    pub(super) fn values<S: Simd>(
        &mut self,
        simd: S,
        fields: &Fields,
        fork: &mut Fork,
        (group, periods): (&[Task], &Column),
        values: &mut [Option<Value>],
    ) {
        let Fork { squarings: shared, places, rungs_left } = fork;
        let error = |(task, &period): (&Task, &f64)| {
            if period > 0.0 { period - task.estimate } else { 0.0 }
        };
        shift(simd, places, group.iter().zip(&periods.0).map(error), *rungs_left);
        // One more holds only what follows the last rung: the whole ring, with no ramified prime.
        let rungs = shared.len() + *rungs_left;
        self.squarings.resize_with(rungs + 1, Squaring::default);
        self.squarings[..shared.len()].copy_from_slice(shared);
        for record in &mut self.squarings[shared.len()..rungs] {
            self.multiplier.square(simd, fields, places, Some(record));
        }
        self.squarings[rungs].ramified.fill(1);

        let (mut ladders, mut pairs) = ([const { None }; LANES], Pairs::default());
        // That is ½·ln w, to 10⁻⁵.
        let overshoot = |lane: usize| (places.weight[lane] - 1.0) / (places.weight[lane] + 1.0);
        for (lane, task) in (0..LANES).zip(group) {
            if periods[lane] > 0.0 && overshoot(lane).abs() < LANDING {
                ladders[lane] = exact::climb(task.d, task.b as i64, self.rungs(lane));
            }
            if let Some(ladder) = ladders[lane].as_ref().filter(|_| fits_floats(task)) {
                pairs.first[lane] = odd_part(task.d).cast_signed() as f64;
                pairs.second[lane] = ladder.denominator() as f64;
            }
        }
        simd.vectorize(
            #[inline(always)]
            || pairs.reduce(simd, SURE_ROUNDS),
        );
        for (lane, task) in (0..LANES).zip(group) {
            values[task.index] = ladders[lane].take().and_then(|ladder| {
                let inverse = match fits_floats(task) {
                    true => (pairs.first[lane] * pairs.second[lane]) as i64,
                    false => invert(ladder.denominator(), task.d)?,
                };
                Some(Value { slope: ladder.slope(inverse)?, log: periods[lane] - overshoot(lane) })
            });
        }
    }

    /// Those of the last group that reached its periods.
    pub fn rungs(&self, lane: usize) -> impl Iterator<Item = Rung> {
        let lane = lane % LANES;
        self.squarings.iter().zip(&self.squarings[1..]).map(move |(squaring, next)| {
            let vector = |i: usize| {
                let [r, y, m] = &squaring.basis[i];
                Vector { r: r[lane], y: y[lane], m: m[lane] }
            };
            let ramified = [squaring.ramified[lane], next.ramified[lane]];
            Rung { basis: [vector(0), vector(1)], ramified }
        })
    }
}

/// Moves each place, so that it will be this much further on after so many rungs.
fn shift<S: Simd>(
    simd: S,
    places: &mut Places,
    distances: impl Iterator<Item = f64>,
    rungs: usize,
) {
    let (scale, mut exponents) = (2.0 / (rungs as f64).exp2(), Column::<f64>::default());
    exponents
        .iter_mut()
        .zip(distances)
        .for_each(|(exponent, distance)| *exponent = distance * scale);
    simd.vectorize(
        #[inline(always)]
        || {
            for lane in 0..LANES {
                places.weight[lane] *= exp(exponents[lane]);
            }
        },
    );
}

/// Whether residues modulo d are exact in floats.
fn fits_floats(task: &Task) -> bool {
    task.d < 1 << 52
}

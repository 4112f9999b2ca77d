//! Reaches a position on the cycle by squaring, from the whole ring.

use fearless_simd::Simd;

use super::euclid::Pairs;
use super::field::{Fields, Places, Task, load};
use super::lanes::LANES;
use super::product::{Multiplier, Squaring};
use crate::search::scan::exact::{self, Climbed, Rung, Vector, odd_part};
use crate::search::scan::value::{Value, invert, rungs_to};

/// How far the last rung may land from the period that the giant steps found.
const LANDING: f64 = 0.02;

#[derive(Default)]
pub(super) struct Climber {
    pub multiplier: Multiplier,
    squarings: Vec<Squaring>,
}

impl Climber {
    /// Takes `places` from the whole ring to `targets`. The rungs stay if they are to be `kept`.
    pub fn climb<S: Simd>(
        &mut self,
        simd: S,
        fields: &Fields,
        places: &mut Places,
        targets: &[f64],
        kept: bool,
    ) {
        let rungs = rungs_to(targets.iter().fold(0.0, |most, target| target.max(most)));
        let scale = 2.0 / f64::from(rungs).exp2();
        for (weight, target) in places.weight.iter_mut().zip(targets) {
            *weight = (target * scale).exp();
        }
        if self.squarings.len() < rungs as usize || kept {
            self.squarings.resize(rungs as usize, Squaring::default());
        }
        for rung in 0..rungs as usize {
            let record = &mut self.squarings[if kept { rung } else { 0 }];
            self.multiplier.square(simd, fields, places, record);
        }
    }

    /// Climbs to each period, and has the ladder checked. A period of 0 is one that was not found.
    pub fn values<S: Simd>(
        &mut self,
        simd: S,
        group: &[Task],
        periods: &[f64],
        values: &mut Vec<Option<Value>>,
    ) {
        let (fields, mut places) = load(group);
        self.climb(simd, &fields, &mut places, periods, true);

        let (mut ladders, mut pairs) = ([const { None }; LANES], Pairs::default());
        for (lane, (task, period)) in group.iter().zip(periods).enumerate() {
            // That is ½·ln w, to 10⁻⁵.
            let overshoot = (places.weight[lane] - 1.0) / (places.weight[lane] + 1.0);
            if *period > 0.0 && overshoot.abs() < LANDING {
                ladders[lane] = self.check(task, lane).map(|ladder| (ladder, period - overshoot));
            }
            if let Some((ladder, _)) = ladders[lane].as_ref().filter(|_| fits_floats(task)) {
                pairs.first[lane] = odd_part(task.d) as f64;
                pairs.second[lane] = ladder.denominator() as f64;
            }
        }
        simd.vectorize(
            #[inline(always)]
            || pairs.reduce(simd),
        );
        values.extend(ladders.into_iter().zip(group).enumerate().map(|(lane, (ladder, task))| {
            let (ladder, log) = ladder?;
            let inverse = match fits_floats(task) {
                true => (pairs.first[lane] * pairs.second[lane]) as i64,
                false => invert(ladder.denominator(), task.d)?,
            };
            Some(Value { slope: ladder.slope(inverse)?, log })
        }));
    }

    fn check(&self, task: &Task, lane: usize) -> Option<Climbed> {
        let rungs = self.squarings.iter().enumerate().map(|(index, squaring)| {
            let after = self.squarings.get(index + 1).map_or(1, |next| next.ramified[lane]);
            let vector = |i: usize| {
                let [r, y, m] = &squaring.basis[i];
                Vector { r: r[lane], y: y[lane], m: m[lane] }
            };
            Rung { basis: [vector(0), vector(1)], ramified: [squaring.ramified[lane], after] }
        });
        exact::climb(task.d, task.b as i64, rungs)
    }
}

/// Whether residues modulo d are exact in floats.
fn fits_floats(task: &Task) -> bool {
    task.d < 1 << 52
}

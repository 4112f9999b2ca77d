//! Baby and giant steps on the cycle of reduced principal ideals, which closes at each unit.

use std::f64::consts::LN_2;

use rustc_hash::FxHashMap;

use crate::search::cycle::{Cycle, Ideal, Move};
use crate::search::scan::value::spread;

/// The search gives up this many standard deviations from the estimate.
const MOST_SPREADS: f64 = 64.0;
/// More than the way between two neighbouring ideals, which is below ln √Δ.
const GAP: f64 = 21.0;
/// The square of the baby steps' reach, over the spread of the estimate.
const BALANCE: f64 = 8.0;
/// Less than any regulator.
const TRIVIAL: f64 = 0.1;

/// An ideal, and ½·ln|θ/θ̄| for the θ that leads to it from the whole ring.
#[derive(Clone, Copy)]
struct Place {
    ideal: Ideal,
    position: f64,
}

/// The positive multiple of the regulator that is nearest to `estimate`.
pub(super) fn nearest(cycle: &Cycle, estimate: f64) -> Option<f64> {
    let walker = Walker(cycle);
    let reach = (BALANCE * spread(estimate)).sqrt().max(GAP);
    let (mut babies, mut baby) = (FxHashMap::default(), walker.start());
    while baby.position <= reach + 2.0 * GAP {
        babies.insert(baby.ideal, baby.position);
        baby = walker.next(baby);
        if baby.ideal.is_whole_ring() {
            return Some(baby.position * (estimate / baby.position).round().max(1.0));
        }
    }

    let up = walker.place_at(2.0 * reach);
    let down = walker.mirrored(up);
    let (mut giants, mut offset) = ([walker.place_at(estimate); 2], 0.0);
    let distance = |period: &f64| (period - estimate).abs();
    let period_before = |giant: Place| babies.get(&giant.ideal).map(|baby| giant.position - baby);
    while offset < MOST_SPREADS * spread(estimate) + 2.0 * reach {
        // A giant is a baby past a unit, or the mirror image of one before a unit.
        let periods = giants.iter().flat_map(|&giant| {
            let after = period_before(walker.mirrored(giant)).map(|period| -period);
            period_before(giant).into_iter().chain(after)
        });
        // Only so far out has every unit been seen.
        let seen = |period: &f64| *period > TRIVIAL && distance(period) <= offset + reach;
        let nearest = periods.filter(seen).min_by(|x, y| distance(x).total_cmp(&distance(y)));
        if nearest.is_some() {
            return nearest;
        }
        offset += 2.0 * reach;
        giants = [
            walker.walk_to(walker.multiply(giants[0], up), estimate + offset),
            walker.walk_to(walker.multiply(giants[1], down), estimate - offset),
        ];
    }
    None
}

struct Walker<'a>(&'a Cycle);

impl Walker<'_> {
    fn start(&self) -> Place {
        Place { ideal: self.0.whole_ring(), position: 0.0 }
    }

    /// The last place at or before `position`, by repeated squaring.
    fn place_at(&self, position: f64) -> Place {
        if position <= GAP {
            return self.walk_to(self.start(), position);
        }
        let half = self.place_at(position / 2.0);
        self.walk_to(self.multiply(half, half), position)
    }

    /// The last place at or before `position`, step by step.
    fn walk_to(&self, mut place: Place, position: f64) -> Place {
        while place.position <= position {
            place = self.next(place);
        }
        while place.position > position {
            let ideal = self.0.previous(place.ideal);
            place =
                Place { ideal, position: place.position + self.length(ideal.exit().reversed()) };
        }
        place
    }

    fn next(&self, Place { ideal, position }: Place) -> Place {
        Place { ideal: self.0.next(ideal), position: position + self.length(ideal.exit()) }
    }

    fn mirrored(&self, place: Place) -> Place {
        Place { ideal: place.ideal.mirrored(), position: -self.next(place).position }
    }

    fn multiply(&self, first: Place, second: Place) -> Place {
        let mut position = first.position + second.position;
        let ideal =
            self.0.multiply(first.ideal, second.ideal, |step| position += self.length(step));
        Place { ideal, position }
    }

    fn length(&self, step: Move) -> f64 {
        self.0.skew(step) * LN_2 / 2.0
    }
}

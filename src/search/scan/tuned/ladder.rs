//! Reaches a position on the cycle by squaring, from the whole ring.

use fearless_simd::Simd;

use super::field::{Field, Ideal, Task, column, load};
use super::lanes::{Lanes, MOST_LANES, Stored};
use super::product::{Place, square};
use crate::search::scan::exact::{Ladder, Rung, Vector};
use crate::search::scan::value::Slope;

/// The longest move of a first rung. It keeps that rung's basis below 2⁴⁰.
const FIRST_MOVE: f64 = 16.0;
/// How far the last rung may land from the period that the giant steps found, in ln w.
const LANDING: f64 = 1e-4;

/// A rung in each lane: its basis, and then gcd(a, b) before it.
pub(super) type Hints = [Stored<i64>; 7];

/// Climbs to `targets`, and records the rungs if asked to.
#[inline(always)]
pub(super) fn climb<S: Simd>(
    simd: S,
    field: Field<S>,
    ring: Ideal<S>,
    targets: &[f64],
    mut hints: Option<&mut Vec<Hints>>,
) -> Place<S> {
    let furthest = targets.iter().fold(FIRST_MOVE, |most, target| most.max(*target));
    let doublings = (furthest / FIRST_MOVE).log2().ceil();
    let scale = (1.0 - doublings).exp2();
    let mut weight = Lanes::load(simd, &column(targets, |target| (target * scale).exp()));
    let mut place = Place { ideal: ring, weight };
    if let Some(hints) = &mut hints {
        hints.resize(doublings as usize + 1, [[0; MOST_LANES]; 7]);
    }
    for rung in 0..=doublings as usize {
        let squaring;
        (place, squaring) = square(field, place.ideal, weight);
        weight = place.weight * place.weight;
        if let Some(hints) = &mut hints {
            let ([[r, y, m], [long_r, long_y, long_m]], stored) =
                (squaring.basis, &mut hints[rung]);
            r.store_integers(&mut stored[0]);
            y.store_integers(&mut stored[1]);
            m.store_integers(&mut stored[2]);
            long_r.store_integers(&mut stored[3]);
            long_y.store_integers(&mut stored[4]);
            long_m.store_integers(&mut stored[5]);
            squaring.ramified.store_integers(&mut stored[6]);
        }
    }
    place
}

/// Climbs to each period, and has the ladder checked. A period of 0 is one that was not found.
#[inline(always)]
pub(super) fn slopes<S: Simd>(
    simd: S,
    group: &[Task],
    periods: &[f64],
    hints: &mut Vec<Hints>,
    results: &mut Vec<Option<Slope>>,
) {
    let (field, ring) = load(simd, group);
    let mut weights = [0.0; MOST_LANES];
    climb(simd, field, ring, periods, Some(hints)).weight.store(&mut weights);

    let mut ladders = [None; MOST_LANES];
    for (lane, ladder) in ladders.iter_mut().enumerate().take(group.len()) {
        if periods[lane] > 0.0 && (weights[lane] - 1.0).abs() < LANDING {
            *ladder = Ladder::new(group[lane].d, group[lane].b as i64);
        }
    }
    check(&mut ladders[..group.len()], hints);
    let slope = |(ladder, &log): (&Option<Ladder>, &f64)| {
        Some(Slope { residue: ladder.as_ref()?.slope()?, log })
    };
    results.extend(ladders.iter().zip(periods).map(slope));
}

/// Takes one rung of every ladder at a time, so that their products overlap.
fn check(ladders: &mut [Option<Ladder>], hints: &[Hints]) {
    let unramified = [1; MOST_LANES];
    for (index, rung) in hints.iter().enumerate() {
        let after = hints.get(index + 1).map_or(&unramified, |next| &next[6]);
        for (lane, ladder) in (0..MOST_LANES).zip(ladders.iter_mut()) {
            let vector =
                |i: usize| Vector { r: rung[i][lane], y: rung[i + 1][lane], m: rung[i + 2][lane] };
            let rung =
                Rung { basis: [vector(0), vector(3)], ramified: [rung[6][lane], after[lane]] };
            if ladder.as_mut().is_some_and(|ladder| ladder.climb(rung).is_none()) {
                *ladder = None;
            }
        }
    }
}

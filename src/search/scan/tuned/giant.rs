//! Giant steps: from the estimate, up and down at once, until a unit lies within a table's reach.
//!
//! Some d need ten times the steps of others, so a lane takes the next d as soon as it is free.

use fearless_simd::Simd;

use super::baby::{Baby, ROW_UNIT, Table};
use super::field::{Fields, Places, Task, load};
use super::ladder::{Climber, Fork};
use super::lanes::{Column, LANES, to_integer};
use crate::search::scan::exact::discriminant;
use crate::search::scan::value::{Value, spread};

/// The square of the best number of baby steps, over the spread of the estimate. Found by timing.
const BALANCE: f64 = 15.0;
/// A search gives up this many standard deviations from the estimate.
const MOST_SPREADS: f64 = 16.0;
/// Neighbouring steps overlap by this much, so that rounding leaves no gap between them.
const OVERLAP: f64 = 0.01;
/// Of two units whose distances differ by less, the plain path chooses, so both paths agree.
const TIE: f64 = 1e-3;
/// Less than any regulator.
const TRIVIAL: f64 = 0.1;

/// What a group of tasks keeps while it takes its giant steps.
#[derive(Default)]
pub(super) struct Group {
    fields: Fields,
    fork: Fork,
    table: Table,
    /// At the estimate.
    centre: Places,
    /// At twice the table's reach.
    stride: Places,
    /// For each task, the positive multiple of R that is nearest to its estimate, or else 0.
    periods: Column,
    /// How many of the tasks still need it. Using it again soon keeps the tables in the cache.
    users: usize,
}

impl Group {
    fn prepare<S: Simd>(&mut self, simd: S, tasks: &[Task], climber: &mut Climber) {
        (self.fields, self.centre) = load(tasks);
        (self.stride, self.users) = (self.centre, tasks.len());
        climber.climb(simd, &self.fields, &mut self.centre, tasks, &mut self.fork);
        let steps =
            ROW_UNIT * ((BALANCE * spread(tasks[0].estimate)).sqrt() as usize / ROW_UNIT + 1);
        simd.vectorize(
            #[inline(always)]
            || {
                self.centre.reduce(&self.fields);
                self.table.fill(simd, &self.fields, &mut self.stride, steps);
            },
        );
        climber.multiplier.square(simd, &self.fields, &mut self.stride, None);
    }
}

/// One task's search.
#[derive(Clone, Copy, Default)]
struct Search {
    index: usize,
    group: usize,
    reach: f64,
    /// How far the giants are from the estimate.
    offset: f64,
    limit: f64,
}

/// The searches in progress. Of each pair, the first goes up and the second down.
#[derive(Default)]
struct Pool {
    fields: Fields,
    giants: [Places; 2],
    strides: [Places; 2],
}

/// The tasks of a group should have estimates of one size.
#[inline(always)]
pub(super) fn values<S: Simd>(
    simd: S,
    tasks: &[Task],
    groups: &mut Vec<Group>,
    climber: &mut Climber,
) -> Vec<Option<Value>> {
    let tasks_beside = |index: usize| tasks.chunks(LANES).nth(index / LANES).unwrap_or_default();
    let are_norms_positive = tasks.iter().all(|task| task.d % 4 == 3);
    let mut values = vec![None; tasks.len()];
    let (mut pool, mut waiting) = (Pool::default(), 0..tasks.len());
    let (mut matches, mut babies) = (Vec::new(), Vec::new());
    let (mut searches, mut newest) = ([Search::default(); LANES], 0);
    // Sets of slots: those with a search, and those where the giants have yet to be looked up.
    let (mut busy, mut moved) = (0u64, 0u64);
    loop {
        for (slot, index) in members(!busy).zip(&mut waiting) {
            if index % LANES == 0 {
                newest = groups.iter().take_while(|group| group.users > 0).count();
                groups.resize_with(groups.len().max(newest + 1), Group::default);
                groups[newest].prepare(simd, tasks_beside(index), climber);
            }
            let reach = pool.admit(slot, &tasks[index], &groups[newest], index % LANES);
            let limit = MOST_SPREADS * spread(tasks[index].estimate) + reach;
            searches[slot] = Search { index, group: newest, reach, offset: 0.0, limit };
            (busy, moved) = (busy | 1 << slot, moved | 1 << slot);
        }
        let (mut noteworthy, keys) = (0, pool.keys(are_norms_positive));
        for slot in members(std::mem::take(&mut moved)) {
            let Search { index, group, offset, limit, .. } = searches[slot];
            let (table, lane) = (&groups[group].table, index % LANES);
            let may_match = match are_norms_positive {
                true => table.holds(simd, lane, [keys[0][slot], keys[1][slot]]),
                false => table.holds(simd, lane, keys.each_ref().map(|keys| keys[slot])),
            };
            noteworthy |= u64::from(may_match | (offset >= limit)) << slot;
        }
        // Each stage is taken for all slots before the next, so that their waits overlap.
        for slot in members(noteworthy) {
            let Search { index, group, .. } = searches[slot];
            let keys = keys.each_ref().map(|keys| keys[slot]);
            groups[group].table.search(simd, index % LANES, keys, slot, &mut matches);
        }
        babies.clear();
        for (slot, step) in matches.drain(..) {
            let Search { index, group, .. } = searches[slot];
            babies.push((slot, groups[group].table.recall(index % LANES, &tasks[index], step)));
        }
        let mut rest = &babies[..];
        for slot in members(noteworthy) {
            let own;
            (own, rest) =
                rest.split_at(rest.iter().take_while(|(owner, _)| *owner == slot).count());
            let search = &searches[slot];
            let Group { fields, fork, periods, users, .. } = &mut groups[search.group];
            let outcome = pool.nearest(slot, search, &tasks[search.index], own);
            if outcome.is_some() || search.offset >= search.limit {
                periods[search.index % LANES] = outcome.unwrap_or(0.0);
                *users -= 1;
                busy ^= 1 << slot;
                if *users == 0 {
                    climber.values(
                        simd,
                        fields,
                        fork,
                        (tasks_beside(search.index), periods),
                        &mut values,
                    );
                }
            }
        }
        if busy != u64::MAX && !waiting.is_empty() {
            continue;
        } else if busy == 0 {
            return values;
        }
        moved = busy;
        searches.iter_mut().for_each(|search| search.offset += 2.0 * search.reach);
        for (giants, strides) in pool.giants.iter_mut().zip(&pool.strides) {
            climber.multiplier.multiply(simd, &pool.fields, giants, strides);
        }
    }
}

#[inline(always)]
fn key(norm: f64) -> u16 {
    to_integer(norm.abs()) as u16
}

fn members(mut set: u64) -> impl Iterator<Item = usize> {
    const { assert!(LANES == u64::BITS as usize) };
    std::iter::from_fn(move || {
        let slot = (set != 0).then(|| set.trailing_zeros())?;
        set &= set - 1;
        Some(slot as usize)
    })
}

impl Pool {
    /// Those of both giants and of their neighbours. Where no unit has the norm −1, the sign of a
    /// tells which of the two is an even number of steps from a unit, and that one comes first.
    #[inline(always)]
    fn keys(&self, are_norms_positive: bool) -> [Column<u16>; 4] {
        let mut keys = [Column::default(); 4];
        for (side, Places { a, c, .. }) in self.giants.iter().enumerate() {
            for slot in 0..LANES {
                let is_swapped = are_norms_positive & (a[slot] <= 0.0);
                let (even, odd) = if is_swapped { (c[slot], a[slot]) } else { (a[slot], c[slot]) };
                (keys[side][slot], keys[side + 2][slot]) = (key(even), key(odd));
            }
        }
        keys
    }

    /// Returns the reach of the task's table.
    #[inline]
    fn admit(&mut self, slot: usize, task: &Task, group: &Group, lane: usize) -> f64 {
        (self.fields.whole[slot], self.fields.excess[slot]) = (task.b, task.excess);
        self.giants.iter_mut().for_each(|giants| giants.set(slot, group.centre.get(lane)));
        let [a, b, c, weight] = group.stride.get(lane);
        self.strides[0].set(slot, [a, b, c, weight]);
        self.strides[1].set(slot, [a, -b, c, 1.0 / weight]);
        group.table.reach[lane]
    }

    /// The nearest period that these babies show: `None` if they show none, and 0 if in doubt.
    #[inline(always)]
    fn nearest(
        &self,
        slot: usize,
        search: &Search,
        task: &Task,
        babies: &[(usize, Baby)],
    ) -> Option<f64> {
        let giants = [self.giants[0].get(slot), self.giants[1].get(slot)];
        let (mut best, mut is_tied) = (f64::INFINITY, false);
        let root = task.b + task.excess;
        for (_, baby) in babies {
            for (giant, is_neighbour) in [(0, false), (0, true), (1, false), (1, true)] {
                let [a, b, c, weight] = giants[giant];
                let a = a.abs();
                if baby.a != if is_neighbour { c } else { a } {
                    continue;
                }
                let (a, b, weight) = match is_neighbour {
                    true => (c, -b, weight * 4.0 * a * c / ((root + b) * (root + b))),
                    false => (a, b, weight),
                };
                let offset = [search.offset, -search.offset][giant];
                // The giant's ideal is the baby's, past a unit, or its conjugate, before one.
                for (sign, square) in [(1.0, baby.square), (-1.0, 1.0 / baby.square)] {
                    if ((b - sign * baby.b) / (2.0 * a)).fract() != 0.0 {
                        continue;
                    }
                    let past_unit = (weight * square).ln() / 2.0 + sign * baby.rest;
                    let period = task.estimate + offset - past_unit;
                    if past_unit.abs() <= search.reach + OVERLAP
                        && period > TRIVIAL
                        && (period - best).abs() > TRIVIAL
                    {
                        let gain = (best - task.estimate).abs() - (period - task.estimate).abs();
                        is_tied = gain.abs() < TIE || is_tied && gain < 0.0;
                        best = if gain > 0.0 { period } else { best };
                    }
                }
            }
        }
        // A giant that is no ideal any more may have passed a nearer unit.
        let is_ideal = |&[a, b, c, _]: &[f64; 4]| {
            let [four_a, b, c] = [4.0 * a.abs(), b, c].map(|x| x as i64);
            b.wrapping_mul(b).wrapping_add(four_a.wrapping_mul(c)) == discriminant(task.d) as i64
        };
        best.is_finite().then(|| if !is_tied && giants.iter().all(is_ideal) { best } else { 0.0 })
    }
}

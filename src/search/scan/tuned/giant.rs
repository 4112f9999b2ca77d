//! Giant steps: from the estimate, up and down at once, until a unit lies within a table's reach.
//!
//! Some d need ten times the steps of others, so a lane takes the next d as soon as it is free.

use fearless_simd::Simd;

use super::baby::{ROW_UNIT, Table};
use super::field::{Fields, Places, Task, load};
use super::ladder::Climber;
use super::lanes::{LANES, to_integer};
use super::product::Squaring;
use crate::search::scan::exact::discriminant;
use crate::search::scan::value::spread;

/// The square of the best number of baby steps, over the spread of the estimate. Found by timing.
const BALANCE: f64 = 12.0;
/// A search gives up this many standard deviations from the estimate.
const MOST_SPREADS: f64 = 16.0;
/// Neighbouring steps overlap by this much, so that rounding leaves no gap between them.
const OVERLAP: f64 = 0.01;
/// Of two units whose distances differ by less, the plain path chooses, so both paths agree.
const TIE: f64 = 1e-3;
/// Less than any regulator.
const TRIVIAL: f64 = 0.1;

/// What a group of tasks starts its giant steps with.
#[derive(Default)]
pub(super) struct Start {
    table: Table,
    /// At the estimate.
    centre: Places,
    /// At twice the table's reach.
    stride: Places,
    /// How many of the tasks still need it. Using it again soon keeps the tables in the cache.
    users: usize,
}

impl Start {
    fn prepare<S: Simd>(&mut self, simd: S, group: &[Task], steps: usize, climber: &mut Climber) {
        let (fields, rings) = load(group);
        let estimates: Vec<f64> = group.iter().map(|task| task.estimate).collect();
        (self.centre, self.stride, self.users) = (rings, rings, group.len());
        climber.climb(simd, &fields, &mut self.centre, &estimates, false);
        simd.vectorize(
            #[inline(always)]
            || self.table.fill(simd, &fields, &mut self.stride, steps),
        );
        climber.multiplier.square(simd, &fields, &mut self.stride, &mut Squaring::default());
    }
}

/// One task's search.
#[derive(Clone, Copy, Default)]
struct Search {
    index: usize,
    start: usize,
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

/// For each task, the positive multiple of R that is nearest to its estimate, or else 0.
#[inline(always)]
pub(super) fn periods<S: Simd>(
    simd: S,
    tasks: &[Task],
    starts: &mut Vec<Start>,
    climber: &mut Climber,
) -> Vec<f64> {
    let mean = tasks.iter().map(|task| task.estimate).sum::<f64>() / tasks.len() as f64;
    let steps = ((BALANCE * spread(mean)).sqrt() as usize + 1).next_multiple_of(ROW_UNIT);
    let mut periods = vec![0.0; tasks.len()];
    let (mut pool, mut waiting, mut matches) = (Pool::default(), 0..tasks.len(), Vec::new());
    let (mut searches, mut newest) = ([Search::default(); LANES], 0);
    // Sets of slots: those with a search, and those where the giants have yet to be looked up.
    let (mut busy, mut moved) = (0u64, 0u64);
    loop {
        for (slot, index) in members(!busy).zip(&mut waiting) {
            if index % LANES == 0 {
                newest = starts.iter().take_while(|start| start.users > 0).count();
                starts.resize_with(starts.len().max(newest + 1), Start::default);
                let group = &tasks[index..tasks.len().min(index + LANES)];
                starts[newest].prepare(simd, group, steps, climber);
            }
            let reach = pool.admit(slot, &tasks[index], &starts[newest], index % LANES);
            let limit = MOST_SPREADS * spread(tasks[index].estimate) + reach;
            searches[slot] = Search { index, start: newest, reach, offset: 0.0, limit };
            (busy, moved) = (busy | 1 << slot, moved | 1 << slot);
        }
        let mut noteworthy = 0;
        for slot in members(std::mem::take(&mut moved)) {
            let Search { index, start, offset, limit, .. } = searches[slot];
            let may_match = starts[start].table.may_hold(simd, index % LANES, pool.keys(slot));
            noteworthy |= u64::from(may_match | (offset >= limit)) << slot;
        }
        for slot in members(noteworthy) {
            let search = &searches[slot];
            let Start { table, users, .. } = &mut starts[search.start];
            table.search(simd, search.index % LANES, pool.keys(slot), &mut matches);
            let outcome = pool.nearest(slot, search, &tasks[search.index], table, &mut matches);
            if outcome.is_some() || search.offset >= search.limit {
                periods[search.index] = outcome.unwrap_or(0.0);
                *users -= 1;
                busy ^= 1 << slot;
            }
        }
        if busy != u64::MAX && !waiting.is_empty() {
            continue;
        } else if busy == 0 {
            return periods;
        }
        moved = busy;
        searches.iter_mut().for_each(|search| search.offset += 2.0 * search.reach);
        for (giants, strides) in pool.giants.iter_mut().zip(&pool.strides) {
            climber.multiplier.multiply(simd, &pool.fields, giants, strides);
        }
    }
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
    #[inline(always)]
    fn keys(&self, slot: usize) -> [u16; 2] {
        let [up, down] = &self.giants;
        [to_integer(up.a[slot].abs()) as u16, to_integer(down.a[slot].abs()) as u16]
    }

    /// Returns the reach of the task's table.
    #[inline]
    fn admit(&mut self, slot: usize, task: &Task, start: &Start, lane: usize) -> f64 {
        (self.fields.whole[slot], self.fields.excess[slot]) = (task.b, task.excess);
        self.giants.iter_mut().for_each(|giants| giants.set(slot, start.centre.get(lane)));
        let [a, b, c, weight] = start.stride.get(lane);
        self.strides[0].set(slot, [a, b, c, weight]);
        self.strides[1].set(slot, [a, -b, c, 1.0 / weight]);
        start.table.reach(lane)
    }

    /// The nearest period that the matches show: `None` if they show none, and 0 if in doubt.
    #[inline(always)]
    fn nearest(
        &self,
        slot: usize,
        search: &Search,
        task: &Task,
        table: &Table,
        matches: &mut Vec<usize>,
    ) -> Option<f64> {
        let giants = [self.giants[0].get(slot), self.giants[1].get(slot)];
        let (mut best, mut is_tied) = (f64::INFINITY, false);
        for step in matches.drain(..) {
            let baby = table.recall(search.index % LANES, task, step);
            for ([a, b, _, weight], offset) in
                giants.into_iter().zip([search.offset, -search.offset])
            {
                // The giant's ideal is the baby's, past a unit, or its conjugate, before one.
                for (sign, square) in [(1.0, baby.square), (-1.0, 1.0 / baby.square)] {
                    if a.abs() != baby.a || ((b - sign * baby.b) / (2.0 * a)).fract() != 0.0 {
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
        let is_ideal = |[a, b, ..]: &[f64; 4]| {
            let four_ac =
                (discriminant(task.d) as i64).wrapping_sub((*b as i64).wrapping_mul(*b as i64));
            four_ac.checked_rem((4.0 * a) as i64) == Some(0)
        };
        best.is_finite().then(|| if !is_tied && giants.iter().all(is_ideal) { best } else { 0.0 })
    }
}

//! Giant steps: from the estimate, up and down at once, until a unit lies within a table's reach.
//!
//! Some d need ten times the steps of others, so a lane takes the next d as soon as it is free.

use fearless_simd::Simd;

use super::baby::{ROW_UNIT, Table};
use super::field::{Field, Ideal, Task, column, load};
use super::ladder::climb;
use super::lanes::{Lanes, MOST_LANES, Stored};
use super::product::{Giant, Place, multiply, square};
use crate::search::scan::value::{discriminant, spread};

/// The square of the best number of baby steps, over the spread of the estimate. Found by timing.
const BALANCE: f64 = 16.0;
/// A search gives up this many standard deviations from the estimate.
const MOST_SPREADS: f64 = 16.0;
/// Neighbouring steps overlap by this much, so that rounding leaves no gap between them.
const OVERLAP: f64 = 0.01;
/// Of two units whose distances differ by less, the plain path chooses, so both paths agree.
const TIE: f64 = 1e-3;
/// Less than any regulator.
const TRIVIAL: f64 = 0.1;

/// Places in memory, as a, b, c and the weight.
#[derive(Clone, Copy, Default)]
struct Places([Stored; 4]);

impl Places {
    #[inline(always)]
    pub fn store<S: Simd>(&mut self, Place { ideal, weight }: Place<S>) {
        ideal.a.store(&mut self.0[0]);
        ideal.b.store(&mut self.0[1]);
        ideal.c.store(&mut self.0[2]);
        weight.store(&mut self.0[3]);
    }

    #[inline(always)]
    fn load<S: Simd>(&self, simd: S) -> Place<S> {
        let [a, b, c, weight] = &self.0;
        let ideal =
            Ideal { a: Lanes::load(simd, a), b: Lanes::load(simd, b), c: Lanes::load(simd, c) };
        Place { ideal, weight: Lanes::load(simd, weight) }
    }

    #[inline]
    fn get(&self, lane: usize) -> [f64; 4] {
        self.0.each_ref().map(|column| column[lane])
    }

    #[inline]
    fn set(&mut self, lane: usize, place: [f64; 4]) {
        self.0.iter_mut().zip(place).for_each(|(column, value)| column[lane] = value);
    }
}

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
    #[inline(always)]
    fn prepare<S: Simd>(&mut self, simd: S, group: &[Task]) {
        let (field, ring) = load(simd, group);
        let estimates = &column(group, |task| task.estimate)[..group.len()];
        let mean = estimates.iter().sum::<f64>() / group.len() as f64;
        let steps = ((BALANCE * spread(mean)).sqrt() as usize + 1).next_multiple_of(ROW_UNIT);
        let end = self.table.fill(field, ring, steps);
        self.stride.store(square(field, end, ring.a).0);
        self.centre.store(climb(simd, field, ring, estimates, None));
        self.users = group.len();
    }
}

/// Prepares a start for the group, and says which it is.
fn start_for<S: Simd>(simd: S, group: &[Task], starts: &mut Vec<Start>) -> usize {
    let free = starts.iter().position(|start| start.users == 0).unwrap_or(starts.len());
    starts.resize_with(starts.len().max(free + 1), Start::default);
    simd.vectorize(
        #[inline(always)]
        || starts[free].prepare(simd, group),
    );
    free
}

/// One task's search.
#[derive(Clone, Copy)]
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
    searches: Stored<Option<Search>>,
    whole: Stored,
    fraction: Stored,
    giants: [Places; 2],
    strides: [Places; 2],
}

/// For each task, the positive multiple of R that is nearest to its estimate, or else 0.
#[inline(always)]
pub(super) fn periods<S: Simd>(simd: S, tasks: &[Task], starts: &mut Vec<Start>) -> Vec<f64> {
    let lanes = Lanes::<S>::COUNT;
    let mut periods = vec![0.0; tasks.len()];
    let (mut pool, mut waiting, mut matches) = (Pool::default(), 0..tasks.len(), Vec::new());
    let mut newest = 0;
    loop {
        let mut is_busy = false;
        for slot in 0..lanes.min(MOST_LANES) {
            while let Some(search) = pool.searches[slot].or_else(|| {
                let index = waiting.next()?;
                if index % lanes == 0 {
                    newest = start_for(simd, &tasks[index..tasks.len().min(index + lanes)], starts);
                }
                let (task, start) = (&tasks[index], &starts[newest]);
                let reach = pool.admit(slot, task, start, index % lanes);
                let limit = MOST_SPREADS * spread(task.estimate) + reach;
                Some(Search { index, start: newest, reach, offset: 0.0, limit })
            }) {
                let Search { index, start, reach, offset, limit } = search;
                let (table, lane) = (&starts[start].table, index % lanes);
                let norms = [pool.giants[0].0[0][slot], pool.giants[1].0[0][slot]];
                table.search(simd, lane, norms, &mut matches);
                let outcome = match matches.is_empty() {
                    true => None,
                    false => pool.nearest(slot, search, &tasks[index], table, lane, &mut matches),
                };
                if outcome.is_none() && offset < limit {
                    pool.searches[slot] = Some(Search { offset: offset + 2.0 * reach, ..search });
                    is_busy = true;
                    break;
                }
                periods[index] = outcome.unwrap_or(0.0);
                pool.searches[slot] = None;
                starts[start].users -= 1;
            }
        }
        if !is_busy {
            return periods;
        }
        let (whole, fraction) = (Lanes::load(simd, &pool.whole), Lanes::load(simd, &pool.fraction));
        for (giants, strides) in pool.giants.iter_mut().zip(&pool.strides) {
            let Place { ideal, weight } = giants.load(simd);
            let giant = Giant { a: ideal.a, b: ideal.b, weight };
            let giant = multiply(Field { whole, fraction }, giant, strides.load(simd));
            giant.a.store(&mut giants.0[0]);
            giant.b.store(&mut giants.0[1]);
            giant.weight.store(&mut giants.0[3]);
        }
    }
}

impl Pool {
    /// Returns the reach of the task's table.
    #[inline]
    fn admit(&mut self, slot: usize, task: &Task, start: &Start, lane: usize) -> f64 {
        (self.whole[slot], self.fraction[slot]) = (task.whole, task.fraction);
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
        search: Search,
        task: &Task,
        table: &Table,
        lane: usize,
        matches: &mut Vec<usize>,
    ) -> Option<f64> {
        let giants = [self.giants[0].get(slot), self.giants[1].get(slot)];
        let (mut best, mut is_tied) = (f64::INFINITY, false);
        for step in matches.drain(..) {
            let baby = table.recall(lane, task, step);
            for ([a, b, _, weight], offset) in
                giants.into_iter().zip([search.offset, -search.offset])
            {
                // The giant's ideal is the baby's, past a unit, or its conjugate, before one.
                for sign in [1.0, -1.0] {
                    if a.abs() != baby.a || ((b - sign * baby.b) / (2.0 * a)).fract() != 0.0 {
                        continue;
                    }
                    let past_unit = weight.ln() / 2.0 + sign * baby.position;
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

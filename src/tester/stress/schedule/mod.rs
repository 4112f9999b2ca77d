//! Shares out a run's time.
//!
//! The opening comes first: tiny operands, and numbers sent there and back. Then [`tracks`] of
//! generated cases take turns, while a [`sweep`] takes each operation through every size with a
//! few chosen cases. Three rules keep a slow library from wasting a run:
//!
//! - Until the short tracks have had plenty of cases, they get at least half of the time.
//! - A case is forecast from the library's own [`Pace`], and waits until its track has earned it.
//! - Nothing is started that might outlast the run.
//!
//! By the clock, the shares fit the library's real speed; by estimates, the run is the same every
//! time.

mod sweep;
mod tracks;

use std::collections::{BTreeMap, VecDeque};
use std::time::Duration;

use super::plan::Plan;
use crate::shard::Shard;
use crate::tester::clock::Clock;
use crate::tester::operations::{Case, Operation, echo_cases, tiny_cases};
use crate::tester::patterns::Results;
use crate::tester::runner::{Abilities, Examiner, Judged, Judgement, Pace};
use sweep::Sweep;
use tracks::Tracks;

/// A batch is meant to take this long, in seconds: enough to hide a round trip to a program.
const BATCH_TIME: f64 = 0.01;
const LARGEST_BATCH: usize = 512;

/// The opening has this share of a timed run to itself, and then takes turns with the rest.
const OPENING_SHARE: f64 = 0.1;

/// A forecast rests on at least the first number of cases, and looks no further than the second.
const FORECAST_CASES: (u64, u64) = (3, 12);

#[derive(Clone, Copy)]
enum Source {
    Opening,
    Sweep(usize),
    Track(usize),
}

/// Where a batch came from, to be handed back with what it took.
pub(super) struct Turn {
    source: Source,
    estimate: Duration,
}

/// Which cases may be sent at all.
struct Gate {
    /// A case belongs to a shard by its value, so no two run the same one, whatever their seeds.
    shard: Shard,
    abilities: Abilities,
    /// The most limbs for each operation that is still tested.
    ceilings: BTreeMap<Operation, u64>,
}

impl Gate {
    fn allows(&self, case: &Case) -> bool {
        self.ceilings.get(&case.operation).is_some_and(|&most| case.limbs() <= most)
    }

    fn admits(&self, case: &Case) -> bool {
        self.allows(case)
            && self.shard.owns(|| case.fingerprint())
            && case.refusal().is_none()
            && self.abilities.accepts(case)
    }
}

pub(super) struct Schedule {
    clock: Clock,
    most_cases: Option<u64>,
    gate: Gate,
    opening: VecDeque<Case>,
    /// The cases and the seconds that the opening has had.
    opened: (usize, f64),
    sweep: Sweep,
    tracks: Tracks,
    /// Of library and judge together.
    pace: Pace,
    estimate: fn(&Case) -> Duration,
    results: Results,
}

impl Schedule {
    pub fn new(plan: &Plan, clock: Clock, examiner: &Examiner) -> Schedule {
        let (max_limbs, estimate): (_, fn(&Case) -> Duration) =
            match examiner.origin().quirks().slow_past_limbs {
                Some(most) => (plan.max_limbs.min(most), Case::schoolbook_time),
                None => (plan.max_limbs, Case::typical_time),
            };
        let (abilities, aim) = (examiner.abilities().clone(), examiner.abilities().aim);
        let operations =
            &Vec::from_iter(plan.operations.iter().copied().filter(|&o| abilities.offers(o)));
        let longest =
            aim.range.most_bits().map_or(max_limbs, |bits| max_limbs.min(bits.div_ceil(64)));
        let lengths =
            Vec::from_iter(operations.iter().map(|&o| (o, longest.min(o.definition().longest))));
        let ceilings = operations.iter().map(|&operation| (operation, max_limbs as u64)).collect();
        let gate = Gate { shard: plan.shard, abilities, ceilings };
        let opening = tiny_cases(operations, aim.range).into_iter().chain(echo_cases(operations));
        Schedule {
            clock,
            most_cases: plan.cases,
            opening: opening.filter(|case| gate.admits(case)).collect(),
            opened: (0, 0.0),
            gate,
            sweep: Sweep::new(plan.seed, aim, &lengths),
            tracks: Tracks::new(plan.seed, aim, &lengths),
            pace: Pace::default(),
            estimate,
            results: Results::default(),
        }
    }

    /// Makes no more cases of this operation.
    pub fn retire(&mut self, operation: Operation) {
        self.gate.ceilings.remove(&operation);
        self.opening.retain(|case| case.operation != operation);
    }

    /// Makes no more cases of this operation that are longer.
    pub fn keep_within(&mut self, operation: Operation, limbs: u64) {
        self.gate.ceilings.entry(operation).and_modify(|most| *most = limbs.min(*most));
    }

    /// Whether a case that has been handed out is still wanted.
    pub fn allows(&self, case: &Case) -> bool {
        self.gate.allows(case)
    }

    /// What all the cases so far were charged.
    pub fn spent(&self) -> Duration {
        Duration::from_secs_f64(self.opened.1 + self.sweep.seconds + self.tracks.seconds())
    }

    /// The next batch, which may be empty. `None` once every operation is retired.
    pub fn next(&mut self, sent: u64) -> Option<(Turn, Vec<Case>)> {
        if self.gate.ceilings.is_empty() {
            return None;
        }
        let whole =
            self.clock.duration.filter(|_| !self.clock.is_estimated).map(|d| d.as_secs_f64());
        let free = |source| Turn { source, estimate: Duration::ZERO };

        let (cases, seconds) = self.opened;
        let is_due = |whole| seconds <= OPENING_SHARE * whole + self.tracks.seconds() / 2.0;
        if !self.opening.is_empty() && whole.is_none_or(is_due) {
            let count = batch_size(seconds / cases.max(1) as f64, cases).min(self.opening.len());
            self.opened.0 += count;
            return Some((free(Source::Opening), self.opening.drain(..count).collect()));
        }

        let only_short =
            whole.is_some() && self.tracks.short_ones_are_owed(self.sweep.seconds, &self.gate);
        let left = self.clock.left().as_secs_f64();
        let credit = self.tracks.seconds() / 2.0 - self.sweep.seconds;
        if !only_short && let Some((i, case)) = self.sweep.next(&self.gate, credit, whole, left) {
            return Some((free(Source::Sweep(i)), vec![case]));
        }

        let progress = match (self.most_cases, whole) {
            (Some(most), _) => sent as f64 / most as f64,
            (_, whole) => self.clock.elapsed().as_secs_f64() / whole.unwrap_or(f64::MAX),
        };
        let (pace, estimate, is_estimated) = (&self.pace, self.estimate, self.clock.is_estimated);
        let forecast = |case: &Case| {
            let forecast = pace.forecast(case, FORECAST_CASES.1);
            if forecast.is_some_and(|forecast| 2.0 * forecast.worst > left) {
                None
            } else if is_estimated {
                Some(estimate(case).as_secs_f64())
            } else {
                let forecast = forecast.filter(|forecast| forecast.cases >= FORECAST_CASES.0);
                // Someone has to go first.
                forecast.map(|forecast| forecast.likely).or((case.limbs() <= 8).then_some(0.0))
            }
        };
        let (i, cases, dropped) =
            self.tracks.next(&self.gate, &self.results, only_short, progress, forecast)?;
        // No case of an operation may suit the range, as with `not` on an unsigned type.
        if let Some(operation) = self.tracks.barren(i, &self.gate) {
            self.retire(operation);
        }
        // Making a case takes time too, though far less than running it.
        let estimate = cases.iter().map(estimate).sum::<Duration>()
            + dropped.iter().map(estimate).sum::<Duration>() / 4;
        Some((Turn { source: Source::Track(i), estimate }, cases))
    }

    /// Takes note of what became of one case of a batch.
    pub fn learn(&mut self, turn: &Turn, case: &Case, judged: &Judged) {
        match (&judged.judgement, turn.source) {
            (Judgement::Declined, _) => return,
            (Judgement::Flawed(flaw), _) if flaw.symptom().is_breakdown() => return,
            // Its cases are quicker than others of their size.
            (_, Source::Sweep(_)) => {}
            (_, source) => {
                self.pace.record(case, judged.time);
                if let Source::Track(i) = source {
                    self.tracks.mark_supported(i);
                }
            }
        }
        // Only the first number, since libraries may differ on the cofactors of `xgcd`.
        if let Judgement::Right(answer) = &judged.judgement {
            answer.numbers().first().into_iter().for_each(|number| self.results.remember(number));
        }
    }

    /// Books what a batch took.
    pub fn settle(&mut self, turn: Turn, measured: Duration) {
        let seconds = self.clock.charge(measured, turn.estimate).as_secs_f64();
        match turn.source {
            Source::Opening => self.opened.1 += seconds,
            Source::Sweep(i) => self.sweep.settle(i, seconds),
            Source::Track(i) => self.tracks.settle(i, seconds),
        }
    }
}

/// For cases of `each` seconds. It at most doubles those `made` so far, on which `each` rests.
fn batch_size(each: f64, made: usize) -> usize {
    ((BATCH_TIME / each) as usize).clamp(1, LARGEST_BATCH.min(made + 1))
}

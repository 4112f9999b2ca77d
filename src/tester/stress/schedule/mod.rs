//! Shares out a run's time.
//!
//! The opening comes first: tiny operands, and numbers sent there and back. Then [`tracks`] of
//! generated cases take turns, while a [`sweep`] takes each operation through every size with a
//! few chosen cases. These rules keep a slow library from wasting a run:
//!
//! - Until the short tracks have had plenty of cases, they get at least half of the time.
//! - A case is forecast from the library's own [`Pace`], and waits until its track has earned it.
//! - Nothing is started that might outlast the run.
//! - A pause is not held against the cases that met it: see [`account`].
//! - Toward the end, an operation with too few cases is [made up for](make_up).
//!
//! By the clock, the shares fit the library's real speed; by estimates, the run is the same every
//! time.

mod account;
mod gate;
mod make_up;
mod sweep;
mod tracks;

use std::collections::VecDeque;
use std::time::Duration;

use super::breakdowns::Avoided;
use super::plan::Plan;
use crate::tester::clock::Clock;
use crate::tester::operations::{Case, Check, Operation};
use crate::tester::patterns::Results;
use crate::tester::runner::{Examiner, Judged, Judgement, Pace};
use account::Account;
use gate::Gate;
use make_up::MakeUp;
use sweep::Sweep;
use tracks::Tracks;

/// A batch is meant to take this long, in seconds: enough to hide a round trip to a program.
const BATCH_TIME: f64 = 0.01;
const LARGEST_BATCH: usize = 512;

/// The opening has this share of a timed run to itself, and then takes turns with the rest.
const OPENING_SHARE: f64 = 0.1;

/// A forecast rests on at least the first number of cases, and looks no further than the second.
const FORECAST_CASES: (u64, u64) = (3, 12);

/// Cases of up to so many limbs never wait for their forecast, so that it can always be corrected.
const PROMPT_LIMBS: u64 = 8;

/// Making up begins after the first share of the time, has half of it until the second, and then all.
const MAKE_UP_SHARES: (f64, f64) = (0.5, 0.9);

#[derive(Clone, Copy)]
enum Source {
    Opening,
    MakeUp,
    Sweep(usize),
    Track(usize),
}

/// Where a batch came from, to be handed back with what it took.
pub(super) struct Turn {
    source: Source,
    estimate: Duration,
    /// In seconds, from the library's own pace.
    forecast: f64,
}

pub(super) struct Schedule {
    clock: Clock,
    most_cases: Option<u64>,
    gate: Gate,
    opening: VecDeque<Case>,
    /// The cases and the seconds that the opening has had.
    opened: (usize, Account),
    make_up: MakeUp,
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
        let mut gate = Gate::new(plan, !clock.is_estimated, abilities, ceilings);
        Schedule {
            clock,
            most_cases: plan.cases,
            opening: gate.opening(plan.cases).into(),
            opened: (0, Account::default()),
            make_up: MakeUp::new(plan.seed, aim, &lengths),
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

    /// Makes that check no more, on one operation or on any. False if that was so already.
    pub fn retire_check(&mut self, check: Check, scope: Option<Operation>) -> bool {
        self.gate.retired.insert((check, scope))
    }

    /// Makes no more cases of this operation that are longer.
    pub fn keep_within(&mut self, operation: Operation, limbs: u64) {
        self.gate.ceilings.entry(operation).and_modify(|most| *most = limbs.min(*most));
    }

    pub fn avoid(&mut self, operation: Operation, avoided: Avoided) {
        self.gate.avoided.insert(operation, avoided);
    }

    /// Whether a case that has been handed out is still wanted.
    pub fn allows(&self, case: &Case) -> bool {
        self.gate.allows(case)
    }

    /// What all the cases so far were charged.
    pub fn spent(&self) -> Duration {
        Duration::from_secs_f64(self.opened.1.seconds + self.sweep.seconds + self.tracks.seconds())
    }

    /// The length of a timed run, in seconds.
    fn whole(&self) -> Option<f64> {
        self.clock.duration.filter(|_| !self.clock.is_estimated).map(|d| d.as_secs_f64())
    }

    /// Whether there are cases to make up. That may go on for a tenth of the run's time beyond it.
    pub fn is_make_up_due(&mut self, sent: u64) -> bool {
        let owed = self.make_up.owed(&self.gate);
        // In a run that is too short for all, there is no one to take the cases from.
        let by_count = |most: u64| most - sent <= 2 * owed && 8 * owed <= most;
        let by_time = |whole: Duration| {
            let (whole, elapsed) = (whole.as_secs_f64(), self.clock.elapsed().as_secs_f64());
            let has_credit = 2.0 * self.make_up.seconds < elapsed - MAKE_UP_SHARES.0 * whole;
            (has_credit || elapsed >= MAKE_UP_SHARES.1 * whole)
                && self.make_up.overtime < whole / 10.0
        };
        owed > 0
            && (self.most_cases.is_some_and(by_count) || self.clock.duration.is_some_and(by_time))
    }

    /// The next batch, which may be empty. `None` once every operation is retired.
    pub fn next(&mut self, sent: u64) -> Option<(Turn, Vec<Case>)> {
        let (turn, mut cases) = self.choose(sent)?;
        if let Some(most) = self.most_cases {
            // One long batch must not use up the cases that are kept for making up.
            let owed = self.make_up.owed(&self.gate);
            let is_exempt = matches!(turn.source, Source::MakeUp) || 8 * owed > most;
            let allowed = (most - sent).saturating_sub(if is_exempt { 0 } else { owed + owed / 2 });
            cases.truncate(allowed.try_into().unwrap_or(usize::MAX));
        }
        Some((turn, cases))
    }

    fn choose(&mut self, sent: u64) -> Option<(Turn, Vec<Case>)> {
        if self.gate.ceilings.is_empty() {
            return None;
        }
        let whole = self.whole();
        let free = |source| Turn { source, estimate: Duration::ZERO, forecast: 0.0 };
        if self.is_make_up_due(sent) {
            return Some((free(Source::MakeUp), self.make_up.next(&self.gate, &self.results)));
        }

        let (cases, Account { seconds, .. }) = self.opened;
        let is_due = |whole| seconds <= OPENING_SHARE * whole + self.tracks.seconds() / 2.0;
        if !self.opening.is_empty() && whole.is_none_or(is_due) {
            let each = seconds / cases.max(1) as f64;
            let count = batch_size(each, cases).min(self.opening.len());
            self.opened.0 += count;
            let turn = Turn { forecast: each * count as f64, ..free(Source::Opening) };
            let cases = self.opening.drain(..count).filter(|case| self.gate.allows(case));
            return Some((turn, cases.collect()));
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
            let (forecast, is_prompt) =
                (pace.forecast(case, FORECAST_CASES.1), case.limbs() <= PROMPT_LIMBS);
            let worst = forecast.map(|forecast| match case.limbs() {
                ..=160 => forecast.worst,
                _ => forecast.worst.max(forecast.peaks[1]),
            });
            if worst.is_some_and(|worst| 2.0 * worst > left) {
                None
            } else if is_estimated {
                let estimate = estimate(case).as_secs_f64();
                // With a time limit too, a library may be a hundred times slower than estimated.
                let likely = forecast.map_or(100.0 * estimate, |forecast| forecast.likely);
                (is_prompt || 20.0 * likely <= left).then_some(estimate)
            } else if is_prompt {
                Some(0.0)
            } else {
                Some(forecast.filter(|forecast| forecast.cases >= FORECAST_CASES.0)?.likely)
            }
        };
        let (i, cases, dropped) =
            self.tracks.next(&mut self.gate, &self.results, only_short, progress, forecast)?;
        // No case of an operation may suit the range, as with `not` on an unsigned type.
        if let Some(operation) = self.tracks.barren(i, &self.gate) {
            self.retire(operation);
        }
        // Making a case takes time too, though far less than running it.
        let estimate = cases.iter().map(estimate).sum::<Duration>()
            + dropped.iter().map(estimate).sum::<Duration>() / 4;
        let forecasts = cases.iter().filter_map(|case| self.pace.forecast(case, FORECAST_CASES.1));
        let forecast = forecasts.map(|forecast| forecast.likely).sum();
        Some((Turn { source: Source::Track(i), estimate, forecast }, cases))
    }

    /// Takes note of what became of one case of a batch.
    pub fn learn(&mut self, turn: &Turn, case: &Case, judged: &Judged) {
        if !matches!(judged.judgement, Judgement::Declined) {
            self.make_up.count(case);
        }
        match (&judged.judgement, turn.source) {
            (Judgement::Declined, _) => return,
            (Judgement::Flawed(flaw), _) if flaw.trouble.is_breakdown => return,
            // Its cases are quicker than others of their size.
            (_, Source::Sweep(_)) => {}
            _ if !case.is_ordinary() => {}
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
        let (measured, whole) = (measured.as_secs_f64(), self.whole());
        match turn.source {
            Source::Opening => self.opened.1.charge(seconds, turn.forecast, whole),
            Source::MakeUp => {
                self.make_up.seconds += measured;
                self.make_up.overtime += if self.clock.is_over() { measured } else { 0.0 };
            }
            Source::Sweep(i) => self.sweep.settle(i, seconds, measured, whole),
            Source::Track(i) => self.tracks.settle(i, seconds, turn.forecast, whole),
        }
    }
}

/// For cases of `each` seconds. It at most doubles those `made` so far, on which `each` rests.
fn batch_size(each: f64, made: usize) -> usize {
    ((BATCH_TIME / each) as usize).clamp(1, LARGEST_BATCH.min(made + 1))
}

//! Shares out the time of a stress run.
//!
//! The [`opening`] comes first. Then [`tracks`] of generated cases take turns, while a [`sweep`]
//! takes each operation through every size. From halfway on, whatever has had too few cases is
//! [made up for](make_up). Nothing is started that might outlast the run.
//!
//! By the clock, the shares fit the library's real speed; by estimates, the run is the same every
//! time.

mod gate;
mod make_up;
mod opening;
mod sweep;
mod tracks;

use std::collections::VecDeque;
use std::sync::Arc;
use std::time::{Duration, Instant};

use crate::tester::operations::{Case, Series};
use crate::tester::patterns::Results;
use crate::tester::run::{Fate, Forms, Run, Tally};
use crate::tester::targets::Pace;
use crate::text::grouped;
use gate::Gate;
use make_up::MakeUp;
use sweep::Sweep;
use tracks::Tracks;

/// A batch is meant to take this long, in seconds: enough to hide a round trip to a program.
const BATCH_TIME: f64 = 0.01;
const LARGEST_BATCH: usize = 384;

/// The opening has this share of a timed run to itself, and then takes turns with the rest.
const OPENING_SHARE: f64 = 0.1;

/// Making up begins after the first share of a run, and may take the second.
const MAKE_UP_SHARES: (f64, f64) = (0.5, 0.4);

/// Cases of up to so many limbs never wait for their forecast, so that it can always be corrected.
/// That takes in the longest standard modulus of a curve. Residues, which have no shorter ones, never wait.
const PROMPT_LIMBS: u64 = 9;

/// A run ends after so many batches in a row that had no case to send.
const MOST_EMPTY_BATCHES: u32 = 20_000;

/// How much of a run is left.
struct Budget {
    /// The length of a run by the clock. Any other goes by estimates.
    seconds: Option<f64>,
    left: f64,
    /// From 0 to 1.
    progress: f64,
}

enum Turn {
    Opening,
    MakeUp,
    Sweep(usize),
    /// With the cases that it made in vain.
    Track(usize, Vec<Arc<Case>>),
}

struct Schedule {
    gate: Gate,
    opening: VecDeque<Case>,
    /// The cases and the seconds that the opening has had.
    opened: (usize, f64),
    make_up: MakeUp,
    /// The share of the run that making up has had.
    made_up: f64,
    sweep: Sweep,
    tracks: Tracks,
    /// Of library and judge together.
    pace: Pace,
    estimate: fn(&Case) -> Duration,
    results: Results,
}

fn shared(cases: Vec<Case>) -> Vec<Arc<Case>> {
    cases.into_iter().map(Arc::new).collect()
}

/// Feeds a run until its cases or its time are used up.
pub(crate) fn stress(run: &mut Run) {
    let mut schedule = Schedule::new(run);
    if let Some(baseline) = &run.runner.baseline {
        let given_up =
            opening::given_up(&mut Gate::new(&run.plan, &baseline.profile), &run.runner.profile);
        run.ask(&shared(given_up), Forms::Sampled);
        run.sent = 0;
    }
    let mut empty_batches = 0;
    while !run.is_stopped() && empty_batches < MOST_EMPTY_BATCHES {
        let (began, overhead, budget) = (Instant::now(), run.overhead, schedule.budget(run));
        let Some((turn, mut cases)) = schedule.next(run, &budget) else { break };
        cases.truncate(run.plan.cases.map_or(usize::MAX, |most| (most - run.sent) as usize));
        empty_batches = if cases.is_empty() { empty_batches + 1 } else { 0 };
        let is_make_up = matches!(turn, Turn::MakeUp);
        let fates = run.ask(&cases, if is_make_up { Forms::Lacking } else { Forms::Sampled });
        if is_make_up {
            schedule.made_up += schedule.budget(run).progress - budget.progress;
        }
        let time = began.elapsed().saturating_sub(run.overhead - overhead);
        schedule.learn(turn, &cases, &fates, time, &budget);
    }
    if run.plan.cases > Some(run.sent) && run.runner.clock.is_over() {
        let [sent, most] = [run.sent, run.plan.cases.unwrap_or(0)].map(grouped);
        run.notes.push(format!("The time ran out after {sent} of {most} cases."));
    }
    let is_listed = |o| run.tally.listed().any(|row| row.0 == o);
    let is_lacking = |&o: &_| run.runner.profile.has_meaning(o) && !is_listed(o);
    let lacking =
        Vec::from_iter(run.plan.operations.iter().copied().filter(is_lacking).map(|o| o.name()));
    if !lacking.is_empty() && !run.plan.names_operations() {
        run.notes.push(format!("Not offered, and so not tested: {}.", lacking.join(", ")));
    }
}

/// Sends only what it takes for each call and check to give one right answer.
pub(crate) fn roll_call(run: &mut Run) {
    let Schedule { gate, mut make_up, .. } = Schedule::new(run);
    while let Some(cases) = make_up.next(&gate, &run.tally, |_, _| false)
        && run.ledger.findings().all(|finding| finding.known.is_some())
    {
        run.ask(&shared(cases), Forms::Lacking);
    }
}

impl Schedule {
    fn new(run: &mut Run) -> Schedule {
        let mut gate = Gate::new(&run.plan, &run.runner.profile);
        let stock = opening::stock(&mut gate);
        opening::declare(&gate, &run.plan, &stock[1], &mut run.tally);
        let is_slow = gate.profile.quirks.slow_past_limbs.is_some();
        Schedule {
            opening: opening::opening(&gate, &stock, run.plan.cases).into(),
            opened: (0, 0.0),
            make_up: MakeUp::new(&gate, stock),
            made_up: 0.0,
            sweep: Sweep::new(&gate),
            tracks: Tracks::new(&gate),
            pace: Pace::default(),
            estimate: if is_slow { Case::schoolbook_time } else { Case::typical_time },
            results: Results::default(),
            gate,
        }
    }

    fn budget(&self, run: &Run) -> Budget {
        let (clock, cases) = (run.runner.clock, run.plan.cases);
        let by_time = clock.duration.map_or(0.0, |whole| clock.elapsed().div_duration_f64(whole));
        let by_cases =
            cases.map_or(0.0, |most| if most == 0 { 1.0 } else { run.sent as f64 / most as f64 });
        Budget {
            seconds: clock.duration.filter(|_| cases.is_none()).map(|whole| whole.as_secs_f64()),
            left: clock.left().as_secs_f64(),
            // The clock steers a run of so many cases only if that would not be done in time.
            progress: if cases.is_some() && by_time < MAKE_UP_SHARES.0 {
                by_cases
            } else {
                by_time.max(by_cases)
            },
        }
    }

    /// The next batch, which may be empty. `None` at the end of the run.
    fn next(&mut self, run: &Run, budget: &Budget) -> Option<(Turn, Vec<Arc<Case>>)> {
        let tally = &run.tally;
        self.gate.operations.retain(|&o| tally.of(o).enough.is_some() && !tally.is_unsupported(o));
        if run.plan.cases.is_some_and(|most| run.sent >= most) || self.gate.operations.is_empty() {
            return None;
        }
        if budget.progress >= MAKE_UP_SHARES.0 && self.made_up < MAKE_UP_SHARES.1 {
            // A run that is too short for its opening and its sweep has no cases to spare.
            let can_spare =
                budget.progress < 1.1 && (budget.seconds.is_some() || self.sweep.is_idle);
            let is_thin = |tally: &Tally, series: &Series| {
                let tally = tally.of(series.operation);
                can_spare
                    && (tally.is_thin(&tally.cases)
                        || tally.lacking(run.plan.is_strict).next().is_some())
            };
            if let Some(cases) = self.make_up.next(&self.gate, tally, is_thin) {
                return Some((Turn::MakeUp, shared(cases)));
            }
        }
        if budget.progress >= 1.0 {
            return None;
        }

        let (cases, seconds) = self.opened;
        let is_due = |whole| seconds <= OPENING_SHARE * whole + self.tracks.seconds() / 2.0;
        if !self.opening.is_empty() && budget.seconds.is_none_or(is_due) {
            let each = budget.seconds.map_or(BATCH_TIME / 32.0, |_| seconds / cases.max(1) as f64);
            let count = batch_size(each, cases).min(self.opening.len());
            self.opened.0 += count;
            let cases = self.opening.drain(..count).filter(|case| self.gate.is_wanted(case));
            return Some((Turn::Opening, cases.map(Arc::new).collect()));
        }

        let only_short = self.tracks.short_ones_are_owed(self.sweep.seconds, &self.gate, budget);
        let credit = self.tracks.seconds() / 2.0 - self.sweep.seconds;
        if !only_short && let Some((i, cases)) = self.sweep.next(&self.gate, budget, credit) {
            return Some((Turn::Sweep(i), shared(cases)));
        }

        let forecast = |case: &Case| {
            let is_prompt = case.limbs() <= PROMPT_LIMBS || case.range.modulus.is_some();
            let estimate = (self.estimate)(case).as_secs_f64();
            if is_prompt && estimate < BATCH_TIME / 100.0 {
                return Some(0.0);
            }
            let forecast = self.pace.forecast(case);
            if forecast.is_some_and(|forecast| 2.0 * forecast.worst > budget.left) {
                None
            } else if budget.seconds.is_none() {
                // With a time limit too, a library may be a hundred times slower than estimated.
                let likely = forecast.map_or(100.0 * estimate, |forecast| forecast.likely);
                (is_prompt || 20.0 * likely <= budget.left).then_some(estimate)
            } else {
                let reliable = forecast.filter(|forecast| forecast.is_reliable && !is_prompt);
                reliable.map(|forecast| forecast.likely).or(is_prompt.then_some(0.0))
            }
        };
        let (i, [cases, dropped]) = self.tracks.next(
            &mut self.gate,
            budget,
            (&self.results, tally),
            only_short,
            forecast,
        )?;
        Some((Turn::Track(i, dropped), cases))
    }

    /// Takes note of what became of a batch, and of what it took.
    fn learn(
        &mut self,
        turn: Turn,
        cases: &[Arc<Case>],
        fates: &[Fate],
        time: Duration,
        budget: &Budget,
    ) {
        // Only the first number, since libraries may differ on the cofactors of `xgcd`.
        for fate in fates.iter().step_by(fates.len() / 16 + 1) {
            if let Fate::Right(answer) = fate {
                answer.numbers().iter().take(1).for_each(|number| self.results.remember(number));
            }
        }
        let is_answered =
            |(_, fate): &(_, &Fate)| matches!(fate, Fate::Right(_) | Fate::Failed { .. });
        let answered =
            cases.iter().map(Arc::as_ref).zip(fates).filter(is_answered).map(|(case, _)| case);
        match turn {
            Turn::MakeUp => {}
            Turn::Opening => self.opened.1 += time.as_secs_f64(),
            // Its cases are quicker than others of their size, and so say nothing of the pace.
            Turn::Sweep(i) if matches!(fates, [Fate::Open]) => self.sweep.settle(i, None),
            Turn::Sweep(i) => self.sweep.settle(i, Some(time.as_secs_f64())),
            Turn::Track(i, dropped) => {
                // Making a case takes time too, though far less than running it.
                let estimate = || {
                    cases.iter().map(|case| (self.estimate)(case)).sum::<Duration>()
                        + dropped.iter().map(|case| (self.estimate)(case)).sum::<Duration>() / 4
                };
                let charged = budget.seconds.map_or_else(estimate, |_| time);
                let is_useful = answered.clone().any(Case::is_ordinary);
                self.tracks.settle(i, charged.as_secs_f64(), is_useful, budget);
                self.pace.record(answered, time);
            }
        }
    }
}

/// For cases of `each` seconds. There are few more than `trusted`, since `each` may rest on few.
fn batch_size(each: f64, trusted: usize) -> usize {
    ((BATCH_TIME / each) as usize).clamp(1, LARGEST_BATCH.min(trusted + 1))
}

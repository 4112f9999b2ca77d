//! The few chosen cases that take each operation through every size: a quick one at the top of
//! each band, and the operation's landmarks. Each is forecast from the one before it.

use std::collections::VecDeque;
use std::time::Duration;

use super::{Budget, Gate};
use crate::tester::operations::{Case, Milestone, Series};
use crate::tester::patterns::Band;

/// One case may take this share of a run.
const LARGEST_SHARE: f64 = 0.2;

/// A shard makes a milestone again until the case is its own. Among 256 shards, this is nearly sure.
const MOST_TRIES: usize = 4000;

/// A pause must not end a pass, so a rate is believed up to this multiple of the last one, and a
/// case that should take next to no time is always sent.
const SURPRISE: f64 = 8.0;
const NO_TIME: Duration = Duration::from_micros(100);

struct Pass {
    series: Series,
    milestones: VecDeque<Milestone>,
    /// The case of the next milestone, once it is made.
    next: Option<Case>,
    /// The work of the last case, and its seconds for a unit of work.
    work: f64,
    rate: Option<f64>,
}

impl Pass {
    /// The predicted seconds of the next case, if there is one.
    fn prepare(&mut self, gate: &Gate) -> Option<f64> {
        gate.operations.binary_search(&self.series.operation).ok()?;
        while self.next.is_none() {
            let milestone = self.milestones.pop_front()?;
            let mut cases = std::iter::repeat_with(|| self.series.at(milestone)).take(MOST_TRIES);
            self.next = cases.find(|case| gate.shard.owns(|| case.fingerprint()));
        }
        let next = self.next.as_ref().filter(|case| case.typical_time() > NO_TIME);
        Some(next.zip(self.rate).map_or(0.0, |(case, rate)| rate * case.worst_steps() as f64))
    }
}

pub(super) struct Sweep {
    passes: Vec<Pass>,
    pub seconds: f64,
    /// Whether no pass was due at the last look.
    pub is_idle: bool,
}

impl Sweep {
    pub fn new(gate: &Gate) -> Sweep {
        let mut passes = Vec::new();
        // Residues have only one size.
        for &operation in
            gate.operations.iter().filter(|_| gate.profile.aim.range.modulus.is_none())
        {
            let longest = gate.longest(operation);
            let tops =
                Band::up_to(longest).into_iter().map(|band| Milestone::Quick(64 * band.longest));
            let landmarks = operation.definition().landmarks.iter().copied();
            let landmarks = landmarks.filter(|milestone| milestone.bits() <= 64 * longest);
            for (is_landmarks, milestones) in [(true, landmarks.collect()), (false, tops.collect())]
            {
                // No track has this band, so the series is one of its own.
                let (seed, band) =
                    (gate.seed ^ u64::from(is_landmarks), Band { shortest: 0, longest: 0 });
                let series = Series::new(seed, operation, band, gate.profile.aim);
                let (next, work, rate) = Default::default();
                passes.push(Pass { series, milestones, next, work, rate });
            }
        }
        Sweep { passes, seconds: 0.0, is_idle: false }
    }

    /// The next pass that is due, with its case if that may be sent. In a timed run, none is while
    /// the sweep has no `credit` left, in seconds.
    pub fn next(
        &mut self,
        gate: &Gate,
        budget: &Budget,
        credit: f64,
    ) -> Option<(usize, Vec<Case>)> {
        let due = self.passes.iter_mut().enumerate().filter_map(|(i, pass)| {
            let seconds = pass.prepare(gate)?;
            let (is_due, order) = match budget.seconds {
                // A run of so many cases may have a time limit too, and most of that is for the tracks.
                None => (4.0 * seconds <= budget.left - 2.0 * self.seconds, pass.work),
                // A slow operation gets to middling lengths before a quicker one gets to the greatest.
                // Some time is kept back, since a library may be far worse than quadratic.
                Some(whole) => (
                    credit >= 0.0 && seconds <= (LARGEST_SHARE * whole).min(budget.left / 4.0),
                    seconds * pass.next.as_ref()?.limbs() as f64,
                ),
            };
            is_due.then_some((i, order))
        });
        let due = due.min_by(|a, b| a.1.total_cmp(&b.1));
        self.is_idle = due.is_none();
        let (i, _) = due?;
        let case = self.passes[i].next.take()?;
        self.passes[i].work = case.worst_steps().max(1) as f64;
        Some((i, Vec::from_iter(Some(case).filter(|case| gate.allows(case)))))
    }

    /// `seconds` is `None` for a case that was not answered within its first wait.
    pub fn settle(&mut self, i: usize, seconds: Option<f64>) {
        let pass = &mut self.passes[i];
        let most = pass.rate.map(|rate| SURPRISE * rate);
        let measured = seconds.map(|seconds| seconds / pass.work);
        pass.rate = measured.into_iter().chain(most).reduce(f64::min);
        self.seconds += pass.rate.unwrap_or_default() * pass.work;
    }
}

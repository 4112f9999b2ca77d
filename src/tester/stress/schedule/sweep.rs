//! The few chosen cases that take each operation through every size: a quick one at the top of
//! each band, and the operation's landmarks. Each is forecast from the one before it.

use std::collections::VecDeque;

use super::Gate;
use crate::tester::operations::{Case, Milestone, Operation, Series};
use crate::tester::patterns::{Aim, Band};

/// A landmark may take this share of a run.
const LANDMARK_SHARE: f64 = 0.2;

/// A shard makes a milestone again until the case is its own. Among 256 shards, this is nearly sure.
const MOST_TRIES: usize = 4000;

struct Pass {
    series: Series,
    milestones: VecDeque<Milestone>,
    /// The case of the next milestone, once it is made.
    next: Option<Case>,
    /// The work of the last case, and its seconds for a unit of work.
    last_work: f64,
    rate: f64,
    is_landmarks: bool,
}

pub(super) struct Sweep {
    passes: Vec<Pass>,
    pub seconds: f64,
}

impl Pass {
    /// The predicted seconds of the next case, if there is one.
    fn prepare(&mut self, gate: &Gate) -> Option<f64> {
        while self.next.as_ref().is_none_or(|case| !gate.allows(case)) {
            let milestone = self.milestones.pop_front()?;
            let mut cases = std::iter::repeat_with(|| self.series.at(milestone)).take(MOST_TRIES);
            self.next = cases
                .find(|case| gate.shard.owns(|| case.fingerprint()))
                .filter(|case| gate.allows(case));
        }
        Some(self.rate * self.next.as_ref()?.worst_steps() as f64)
    }
}

impl Sweep {
    /// For each operation, up to its length in limbs.
    pub fn new(seed: u64, aim: Aim, lengths: &[(Operation, usize)]) -> Sweep {
        let mut passes = Vec::new();
        for &(operation, max_limbs) in lengths {
            let tops =
                Band::up_to(max_limbs).into_iter().map(|band| Milestone::Quick(64 * band.longest));
            let landmarks = operation.definition().landmarks.iter().copied();
            let landmarks = landmarks.filter(|milestone| milestone.bits() <= 64 * max_limbs);
            for (is_landmarks, milestones) in [(true, landmarks.collect()), (false, tops.collect())]
            {
                // No track has this band, so the series is one of its own.
                let band = Band { shortest: 0, longest: 0 };
                let series = Series::new(seed ^ u64::from(is_landmarks), operation, band, aim);
                passes.push(Pass {
                    series,
                    milestones,
                    next: None,
                    last_work: 0.0,
                    rate: 0.0,
                    is_landmarks,
                });
            }
        }
        Sweep { passes, seconds: 0.0 }
    }

    /// The next case that is due, with its pass. `credit` is what the sweep may spend, `whole`
    /// the length of a timed run and `left` what remains of it, all in seconds.
    pub fn next(
        &mut self,
        gate: &Gate,
        credit: f64,
        whole: Option<f64>,
        left: f64,
    ) -> Option<(usize, Case)> {
        let due = self.passes.iter_mut().enumerate().filter_map(|(i, pass)| {
            let seconds = pass.prepare(gate)?;
            // A library may be far worse than quadratic.
            let is_due = whole.is_none_or(|whole| match pass.is_landmarks {
                true => credit >= 0.0 && seconds <= LANDMARK_SHARE * whole && 2.0 * seconds <= left,
                false => seconds <= credit && 4.0 * seconds <= left,
            });
            let order = if whole.is_some() { seconds } else { pass.last_work };
            is_due.then_some((i, (whole.is_some() && !pass.is_landmarks, order)))
        });
        let (i, _) = due.min_by(|(_, a), (_, b)| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)))?;
        let case = self.passes[i].next.take()?;
        if !gate.admits(&case) {
            return self.next(gate, credit, whole, left);
        }
        self.passes[i].last_work = case.worst_steps().max(1) as f64;
        Some((i, case))
    }

    pub fn settle(&mut self, i: usize, seconds: f64) {
        self.seconds += seconds;
        self.passes[i].rate = seconds / self.passes[i].last_work;
    }
}

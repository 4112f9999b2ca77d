//! The few chosen cases that take each operation through every size: a quick one at the top of
//! each band, and the operation's landmarks. Each is forecast from the one before it.

use std::collections::VecDeque;

use super::Gate;
use super::account::unsurprising;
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
    /// The last case, which is sent once more if it may have met a pause.
    last: Option<Case>,
    is_second_go: bool,
}

pub(super) struct Sweep {
    passes: Vec<Pass>,
    /// What it has been charged, and what it has really taken.
    pub seconds: f64,
    measured: f64,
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
                    last: None,
                    is_second_go: false,
                });
            }
        }
        Sweep { passes, seconds: 0.0, measured: 0.0 }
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
        // A run of so many cases may have a time limit too, and most of that is for the tracks.
        let spare = (left - 2.0 * self.measured) / 4.0;
        let due = self.passes.iter_mut().enumerate().filter_map(|(i, pass)| {
            let seconds = pass.prepare(gate)?;
            // A library may be far worse than quadratic.
            let is_due = whole.map_or(seconds <= spare, |whole| match pass.is_landmarks {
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
        self.passes[i].last = Some(case.clone());
        Some((i, case))
    }

    /// `charged` differs from `measured` in a run that goes by estimates, which has no `whole`.
    pub fn settle(&mut self, i: usize, charged: f64, measured: f64, whole: Option<f64>) {
        let pass = &mut self.passes[i];
        let most = unsurprising(pass.rate * pass.last_work);
        // One time decides whether the pass goes on, so a surprising one is taken again.
        let is_doubted = whole.is_some() && measured > most && !pass.is_second_go;
        // A long case that was expected to be long is not worth its time twice.
        let is_costly =
            whole.is_some_and(|whole| measured > whole / 20.0 && most > measured / 50.0);
        pass.is_second_go = is_doubted && !is_costly;
        self.measured += measured;
        if pass.is_second_go {
            pass.next = pass.last.take();
            self.seconds += most;
        } else {
            pass.rate = measured / pass.last_work;
            self.seconds += charged;
        }
    }
}

//! Times calls on both builds all through a run, and looks into each one that seems slower.

use std::collections::{BTreeMap, BTreeSet};
use std::time::{Duration, Instant};

use crate::tester::operations::Operation;
use crate::tester::patterns::Band;
use crate::tester::targets::{FailedCase, Request, Runner};
use crate::tester::triage::slowdown::{self, Unconfirmed};

/// The share of a run that timing may take, with a limit on slowdowns and without one.
const SHARES: (f64, f64) = (0.5, 0.1);

/// About so many requests of a batch are timed.
const SAMPLE: usize = 16;

#[derive(Default)]
pub(crate) struct Stopwatch {
    /// Requests that both builds have just answered rightly.
    pub(super) waiting: Vec<Request>,
    /// By operation and index of band: the library's time over the baseline's, for each request.
    ratios: BTreeMap<(Operation, usize), Vec<f32>>,
    /// By operation, form and band: whether that has been timed, with no doubt left.
    calls: BTreeMap<(Operation, usize, usize), bool>,
    /// One finding is enough for an operation. A doubt about one stays for good.
    slow: BTreeSet<Operation>,
    doubtful: BTreeSet<Operation>,
    spent: Duration,
}

fn call(Request { case, form, .. }: &Request) -> (Operation, usize, usize) {
    (case.operation, *form, Band::index_of(case.size() as usize))
}

impl Stopwatch {
    /// For each operation and index of band: how many requests were timed, and their median ratio.
    pub fn medians(&self) -> BTreeMap<(Operation, usize), (usize, f64)> {
        let median = |mut ratios: Vec<f32>| {
            ratios.sort_by(f32::total_cmp);
            (ratios.len(), ratios[ratios.len() / 2].into())
        };
        self.ratios.iter().map(|(&cell, ratios)| (cell, median(ratios.clone()))).collect()
    }

    /// Times some of the waiting requests, and gives those that take over `most` times as long.
    pub(super) fn time(&mut self, runner: &mut Runner, most: Option<f64>) -> Vec<FailedCase> {
        let (began, mut requests) = (Instant::now(), std::mem::take(&mut self.waiting));
        let share = if most.is_some() { SHARES.0 } else { SHARES.1 };
        let has_time = self.spent <= runner.clock.elapsed().mul_f64(share);
        // An odd step meets every form in time.
        let (step, mut place) = ((requests.len() / SAMPLE) | 1, 0);
        requests.retain(|request| {
            let is_owed = most.is_some() && !self.calls.contains_key(&call(request));
            self.calls.entry(call(request)).or_default();
            place += 1;
            (is_owed || (has_time && place % step == 0)) && !self.slow.contains(&call(request).0)
        });
        let mut found = Vec::new();
        for (request, times) in requests.iter().zip(slowdown::times(runner, &requests)) {
            let (Some([new, old]), (operation, _, band)) = (times, call(request)) else { continue };
            self.calls.insert(call(request), true);
            self.ratios.entry((operation, band)).or_default().push((new / old) as f32);
            let most = most.filter(|most| new > most * old && !self.slow.contains(&operation));
            match most.map(|most| slowdown::confirm(runner, request, most)) {
                Some(Ok(failed)) => {
                    self.slow.insert(operation);
                    found.push(failed);
                }
                Some(Err(Unconfirmed::Untimed)) => _ = self.doubtful.insert(operation),
                _ => {}
            }
        }
        self.spent += began.elapsed();
        found
    }

    /// What has not been shown to be fast enough, nor to be too slow.
    pub(super) fn untimed(&self, runner: &Runner) -> Vec<String> {
        if !runner.profile.times || runner.baseline.as_ref().is_some_and(|old| !old.profile.times) {
            return vec![
                "any call, since both adapters must have `times` in their description".into(),
            ];
        } else if self.ratios.is_empty() {
            return vec!["any call".into()];
        }
        let mut is_timed = BTreeMap::<_, bool>::new();
        for (&(operation, form, _), timed) in
            self.calls.iter().filter(|(call, _)| !self.slow.contains(&call.0))
        {
            *is_timed.entry((operation, form)).or_default() |=
                timed & !self.doubtful.contains(&operation);
        }
        let untimed = is_timed.into_iter().filter(|(_, is_timed)| !is_timed);
        untimed
            .map(|((operation, form), _)| runner.profile.forms(operation)[form].of(operation))
            .collect()
    }
}

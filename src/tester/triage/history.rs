//! Finds the earlier requests that a failure needs, as when one of them changed a shared constant.

use std::collections::VecDeque;
use std::sync::Arc;

use super::probe;
use crate::tester::operations::{Case, Step};
use crate::tester::targets::{FailedCase, Runner, Symptom};

/// So many cases are remembered, of up to so many limbs. A linked library gets the second number:
/// a restart renews only its thread's state, and so many more would fall out of the cache.
const MOST_CASES: (usize, usize) = (50_000, 500);
const MOST_LIMBS: u64 = 40;

#[derive(Default)]
pub(crate) struct History {
    cases: VecDeque<Arc<Case>>,
    /// What brought the last such failure back. One changed constant spoils many operations.
    culprits: Vec<Step>,
}

impl History {
    /// The library has been started again, so nothing earlier can matter.
    pub fn forget(&mut self) {
        self.cases.clear();
    }

    pub fn remember(&mut self, case: &Arc<Case>, is_program: bool) {
        if case.limbs() <= MOST_LIMBS {
            if self.cases.len() == if is_program { MOST_CASES.0 } else { MOST_CASES.1 } {
                self.cases.pop_front();
            }
            self.cases.push_back(case.clone());
        }
    }

    pub(super) fn cases(&self) -> Vec<Arc<Case>> {
        self.cases.iter().cloned().collect()
    }

    /// A failure that does not repeat alone, with the fewest earlier requests that bring it back.
    /// `may_go_on` is asked before each restart.
    pub(super) fn recall(
        &mut self,
        runner: &mut Runner,
        failed: &FailedCase,
        mut may_go_on: impl FnMut() -> bool,
    ) -> Option<FailedCase> {
        let mut past = self.cases();
        let own = past.iter().rposition(|case| case.fingerprint() == failed.case.fingerprint());
        // One form of the failing case itself may have spoiled another.
        past.truncate(own.map_or(past.len(), |own| own + 1));
        let (profile, culprits) = (runner.profile.clone(), self.culprits.clone());
        let in_every_form = |case: &Arc<Case>| {
            let named = profile.form_names(case.operation).into_iter().map(Some);
            Vec::from_iter([None].into_iter().chain(named).map(|form| case.steps_in(form)))
        };
        let mut best = None;
        let mut fails = |steps: Vec<Step>| {
            let again = may_go_on().then(|| on_fresh_start(runner, &steps, failed))?;
            Some(again.map(|again| best = Some((steps, again))).is_some())
        };
        if culprits.is_empty() || fails(culprits) != Some(true) {
            let needed = fewest(&past, |cases| {
                fails(cases.iter().flat_map(in_every_form).flatten().collect())
            });
            let calls = Vec::from_iter(needed.iter().flatten().flat_map(in_every_form));
            // Of a sequence, one request may be enough, with numbers in place of its links.
            let mut steps =
                fewest(&calls, |calls| fails(calls.concat())).unwrap_or_default().concat();
            if steps.iter().any(|step| !step.case.links.is_empty()) {
                steps.iter_mut().for_each(|step| step.case.links.clear());
                fewest(&steps, |steps| fails(steps.into()));
            }
        }
        runner.restart();
        // A search that ran out of time leaves too many to be of use.
        let (steps, failed) = best.filter(|(steps, _)| steps.len() <= 100)?;
        self.culprits = steps;
        Some(failed)
    }
}

/// The failure as a fresh start of the library shows it after those requests, if it does.
pub(super) fn on_fresh_start(
    runner: &mut Runner,
    earlier: &[Step],
    failed: &FailedCase,
) -> Option<FailedCase> {
    let mut case = failed.case.clone();
    case.earlier = [earlier, &failed.case.earlier].concat();
    runner.restart();
    let again = probe::failure_in(runner, &case, [failed.place], failed.symptom())?;
    // A round trip is a finding's name for what is seen as another symptom.
    let is_same = again.symptom() == failed.symptom() || failed.symptom() == Symptom::RoundTrip;
    is_same.then(|| FailedCase { case, earlier_calls: again.earlier_calls, ..failed.clone() })
}

/// Few of the items, in their order, on which `fails` holds. It must not hold on none. The last
/// call that gives `true` is on these. `None` if there are none such, or once `fails` gives up.
pub(super) fn fewest<T: Clone>(
    mut rest: &[T],
    mut fails: impl FnMut(&[T]) -> Option<bool>,
) -> Option<Vec<T>> {
    let mut needed = Vec::new();
    loop {
        // The shortest end of the rest that is enough begins with an item that is needed.
        let mut is_enough =
            |length: usize| fails(&[&needed, &rest[rest.len() - length..]].concat());
        let (mut too_few, mut enough) = (0, 1.min(rest.len()));
        while !is_enough(enough)? {
            (enough < rest.len()).then_some(())?;
            (too_few, enough) = (enough, rest.len().min(8 * enough));
        }
        while too_few + 1 < enough {
            let middle = too_few.midpoint(enough);
            if is_enough(middle)? { enough = middle } else { too_few = middle }
        }
        let (first, later) = rest[rest.len() - enough..].split_first()?;
        needed.push(first.clone());
        rest = later;
        if rest.is_empty() || fails(&needed)? {
            return Some(needed);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_the_needed_items_in_few_trials() {
        let items = Vec::from_iter(0..5000);
        for wanted in [&[4999][..], &[0], &[17, 4000], &[4997, 4998, 4999]] {
            let mut trials = 0;
            let found = fewest(&items, |some| {
                trials += 1;
                Some(wanted.iter().all(|item| some.contains(item)))
            });
            assert_eq!(found.as_deref(), Some(wanted));
            assert!(trials <= 20 * wanted.len(), "{trials}");
        }
        assert_eq!(fewest(&items, |_| Some(false)), None);
    }
}

//! Finds the earlier requests that a failure needs, as when one of them changed a shared constant.

use std::collections::VecDeque;
use std::sync::Arc;

use super::{Examiner, Flaw, Symptom};
use crate::tester::operations::{Case, Step};

/// So many cases are remembered, of up to so many limbs.
const MOST_CASES: usize = 50_000;
const MOST_LIMBS: u64 = 40;

#[derive(Default)]
pub(super) struct History {
    cases: VecDeque<Case>,
    /// What brought the last such failure back. One changed constant spoils many operations.
    culprits: Vec<Step>,
}

impl History {
    /// The library has been started again, so nothing earlier can matter.
    pub fn forget(&mut self) {
        self.cases.clear();
    }

    pub fn remember(&mut self, cases: &[Case]) {
        self.cases.extend(cases.iter().filter(|case| case.limbs() <= MOST_LIMBS).cloned());
        self.cases.drain(..self.cases.len().saturating_sub(MOST_CASES));
    }
}

impl Examiner {
    /// The flaw as a fresh start of the library shows it after those requests, if it does.
    pub fn on_fresh_start(&mut self, earlier: &[Step], flaw: &Flaw) -> Option<Flaw> {
        let mut case = flaw.case.clone();
        case.earlier = [earlier, &flaw.case.earlier].concat();
        self.restart();
        let again = self.ask_unvetted(&case, self.forms_like(flaw)?).flaw()?;
        // A round trip is a finding's name for what is seen as another symptom.
        let is_same = again.symptom() == flaw.symptom() || flaw.symptom() == Symptom::RoundTrip;
        is_same.then(|| Flaw { case, earlier_calls: again.earlier_calls, ..flaw.clone() })
    }

    /// A flaw that does not repeat alone, with the fewest earlier requests that bring it back.
    /// `may_go_on` is asked before each restart.
    pub fn recall(&mut self, flaw: &Flaw, mut may_go_on: impl FnMut() -> bool) -> Option<Flaw> {
        let cases = &self.history.cases;
        let own = cases.iter().rposition(|case| case.fingerprint() == flaw.case.fingerprint());
        // One form of the failing case itself may have spoiled another.
        let past =
            Vec::from_iter(cases.iter().take(own.map_or(cases.len(), |own| own + 1)).cloned());
        let (abilities, culprits) = (self.abilities().clone(), self.history.culprits.clone());
        let in_every_form = |case: &Case| {
            let named = abilities.step_forms(case.operation).iter().cloned().map(Some);
            let forms = Vec::<Option<Arc<str>>>::from_iter([None].into_iter().chain(named));
            Vec::from_iter(forms.into_iter().map(|form| case.steps_in(form)))
        };
        let mut best = None;
        let mut fails = |steps: Vec<Step>| {
            let again = may_go_on().then(|| self.on_fresh_start(&steps, flaw))?;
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
        self.restart();
        // A search that ran out of time leaves too many to be of use.
        let (steps, flaw) = best.filter(|(steps, _)| steps.len() <= 100)?;
        self.history.culprits = steps;
        Some(flaw)
    }
}

/// Few of the items, in their order, on which `fails` holds. It must not hold on none. The last
/// call that gives `true` is on these. `None` if there are none such, or once `fails` gives up.
fn fewest<T: Clone>(mut rest: &[T], mut fails: impl FnMut(&[T]) -> Option<bool>) -> Option<Vec<T>> {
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
            *(if is_enough(middle)? { &mut enough } else { &mut too_few }) = middle;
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

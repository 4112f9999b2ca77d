//! Bounds what hangs and restarts may cost a run, without ending the testing of any call.
//!
//! The time that they take is charged to the *kind* of case that caused them. A kind that has had
//! more than its share waits, while cases with other signs or lengths go on at full speed.

use std::collections::BTreeMap;
use std::time::Duration;

use super::{Clock, Request};
use crate::number::Number;
use crate::tester::operations::{Case, Check, Operation};
use crate::tester::patterns::Band;

/// All breakdowns together get this share of a run.
const SHARE: f64 = 0.2;

/// When so many forms have broken down on a case, the others most likely share their code.
pub(crate) const MOST_BROKEN_FORMS: usize = 3;

/// What a breakdown is taken to cost, in a run that goes by estimates.
const BREAKDOWN_TIME: Duration = Duration::from_millis(50);

/// The operation, the check, the band of lengths and the signs of the operands.
type Kind = (Operation, Option<Check>, usize, u8);

fn kind(case: &Case) -> Kind {
    let sign = |n: &Number| u8::from(n.is_positive()) + u8::from(!n.is_negative());
    let signs = case.operands.iter().fold(0, |signs, n| 3 * signs + sign(n));
    (case.operation, case.check(), Band::index_of(case.limbs() as usize), signs)
}

#[derive(Default)]
pub(crate) struct Backoff {
    /// What each kind has cost, and in which forms.
    debts: BTreeMap<Kind, (Duration, Vec<usize>)>,
    /// What each may have cost by now.
    allowance: Duration,
    /// The longest that the library has taken to start.
    pub(super) start_up: Duration,
}

impl Backoff {
    pub(super) fn advance(&mut self, run_time: Duration) {
        self.allowance = run_time.mul_f64(SHARE / self.debts.len().max(1) as f64);
    }

    fn add(&mut self, request: &Request, cost: Duration) {
        let (time, forms) = self.debts.entry(kind(&request.case)).or_default();
        // More than the allowance, so that the rest of the batch is held back.
        *time = self.allowance.max(*time).saturating_add(cost);
        forms.extend(Some(request.form).filter(|form| !forms.contains(form)));
    }

    pub(super) fn charge(&mut self, request: &Request, clock: Clock, waited: Duration) {
        self.add(request, clock.charge(waited + self.start_up, BREAKDOWN_TIME));
    }

    /// For a hang that may take a processor for the rest of the run.
    pub(super) fn bar(&mut self, request: &Request) {
        self.add(request, Duration::MAX);
    }

    pub fn holds_back(&self, Request { case, form, .. }: &Request) -> bool {
        let debt = |case| self.debts.get(&kind(case)).filter(|(time, _)| *time > self.allowance);
        let has_form = |forms: &[usize]| forms.len() >= MOST_BROKEN_FORMS || forms.contains(form);
        !self.debts.is_empty()
            && (debt(case).is_some_and(|(_, forms)| has_form(forms))
                || case.earlier.iter().any(|step| debt(&step.case).is_some()))
    }
}

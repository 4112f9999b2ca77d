//! Bounds what hangs and restarts may cost a run, without ending the testing of any call.
//!
//! The time that they take is charged to the *kind* of case that caused them. A kind that has had
//! more than its share waits, while cases with other signs or lengths go on at full speed.

use std::collections::BTreeMap;
use std::time::Duration;

use super::{Clock, Request};
use crate::tester::operations::{Case, Check, Operation};
use crate::tester::patterns::Band;

/// All breakdowns together get this share of a run.
const SHARE: f64 = 0.25;

/// When so many forms have broken down on a kind, the others most likely share their code.
const MOST_FORMS: usize = 3;

/// What a case is taken to cost, in a run that goes by estimates.
const CASE_TIME: Duration = Duration::from_micros(100);

/// The operation, the check, the band of lengths and the signs of the operands.
type Kind = (Operation, Option<Check>, usize, u8);

fn kind(case: &Case) -> Kind {
    let sign = |n: &crate::number::Number| u8::from(n.is_positive()) + u8::from(!n.is_negative());
    let signs = case.operands.iter().fold(0, |signs, n| 3 * signs + sign(n));
    (case.operation, case.check(), Band::index_of(case.limbs() as usize), signs)
}

#[derive(Default)]
struct Debt {
    time: Duration,
    forms: Vec<usize>,
}

#[derive(Default)]
pub(super) struct Backoff {
    debts: BTreeMap<Kind, Debt>,
    /// What each kind may have cost by now.
    allowance: Duration,
    cases: u32,
}

impl Backoff {
    /// Before each batch, of so many cases.
    pub fn advance(&mut self, clock: Clock, cases: usize) {
        self.cases = self.cases.saturating_add(cases as u32);
        let passed = clock.charge(clock.elapsed(), CASE_TIME * self.cases);
        self.allowance = passed.mul_f64(SHARE / self.debts.len().max(1) as f64);
    }

    pub fn charge(&mut self, request: &Request, cost: Duration) {
        let debt = self.debts.entry(kind(&request.case)).or_default();
        // More than the allowance, so that the rest of the batch is held back.
        debt.time = debt.time.max(self.allowance) + cost;
        if !debt.forms.contains(&request.form) {
            debt.forms.push(request.form);
        }
    }

    pub fn holds_back(&self, Request { case, form }: &Request) -> bool {
        let debt = |case| self.debts.get(&kind(case)).filter(|debt| debt.time > self.allowance);
        let has_form = |debt: &Debt| debt.forms.len() >= MOST_FORMS || debt.forms.contains(form);
        !self.debts.is_empty()
            && (debt(case).is_some_and(has_form)
                || case.earlier.iter().any(|step| debt(&step.case).is_some()))
    }
}

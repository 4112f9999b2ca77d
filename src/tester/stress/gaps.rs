//! What a run should have tested and did not. It is always said, and fails a strict run.

use std::collections::BTreeMap;

use super::coverage::{Coverage, FEW_CASES, Tried};
use super::plan::Plan;
use crate::tester::operations::{Check, Operation};
use crate::tester::runner::Abilities;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Gap {
    NeverRan,
    TooFew,
    Stopped,
    Untimed,
}

/// For each kind, the operations or calls. Safe for a terminal.
pub(crate) type Gaps = BTreeMap<Gap, Vec<String>>;

impl Gap {
    pub fn name(self) -> &'static str {
        match self {
            Gap::NeverRan => "never_ran",
            Gap::TooFew => "too_few",
            Gap::Stopped => "stopped",
            Gap::Untimed => "untimed",
        }
    }

    pub fn heading(self) -> String {
        match self {
            Gap::NeverRan => "Never ran".into(),
            Gap::TooFew => {
                format!("Too few cases to mean anything (under {FEW_CASES} beyond the tiny ones)")
            }
            Gap::Stopped => "Stopped early".into(),
            Gap::Untimed => "Not checked for a slowdown".into(),
        }
    }
}

pub(super) fn find(
    plan: &Plan,
    abilities: &Abilities,
    coverage: &BTreeMap<Operation, Coverage>,
    checks: &BTreeMap<Check, Tried>,
) -> Gaps {
    let (mut gaps, unseen) = (Gaps::new(), Coverage::default());
    let mut add = |gap, item: String| gaps.entry(gap).or_default().push(item);
    for &operation in &plan.operations {
        let covered = coverage.get(&operation).unwrap_or(&unseen);
        if covered.with_result == 0 {
            // Without a list of operations, declining is how a library says that it lacks one.
            let is_lacking = covered.unsupported > 0 || !abilities.offers(operation);
            if abilities.roll.lists(operation) || plan.names_operations() || !is_lacking {
                add(Gap::NeverRan, operation.to_string());
            }
            continue;
        }
        for form in abilities.roll.idle(operation) {
            add(Gap::NeverRan, format!("{operation} as `{}`", crate::text::printable(form)));
        }
        match &covered.stopped {
            Some(reason) => add(Gap::Stopped, format!("{operation} ({reason})")),
            None if covered.is_thin() => add(Gap::TooFew, operation.to_string()),
            None => {}
        }
    }
    for (check, tried) in checks {
        tried.stopped.iter().for_each(|reason| add(Gap::Stopped, format!("{check} ({reason})")));
        if tried.cases == 0 {
            add(Gap::NeverRan, format!("the check `{check}`"));
        }
    }
    gaps
}

//! What may be sent to a library.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::Roll;
use crate::tester::operations::{Audience, Case, Contract, Operation, Step};
use crate::tester::patterns::Aim;

#[derive(Clone, Debug)]
pub(crate) struct Abilities {
    pub aim: Aim,
    operations: BTreeSet<Operation>,
    /// The further ways in which a program can be asked for an operation.
    pub forms: BTreeMap<Operation, Vec<Arc<str>>>,
    /// The names of a linked library's further arms. Only the steps of a sequence go by them.
    pub arms: BTreeMap<Operation, Vec<Arc<str>>>,
    pub roll: Roll,
    /// `None` before version 3.
    pub contract: Option<Contract>,
}

impl Abilities {
    pub fn new(
        aim: Aim,
        contract: Option<Contract>,
        operations: impl IntoIterator<Item = Operation>,
    ) -> Abilities {
        let (forms, arms, roll) = Default::default();
        let mut abilities =
            Abilities { aim, operations: BTreeSet::new(), forms, arms, roll, contract };
        abilities.operations =
            operations.into_iter().filter(|&o| abilities.has_meaning(o)).collect();
        abilities
    }

    /// A program of version 1 may exit on a request that it has never heard of.
    pub fn of_version_1() -> Abilities {
        let all = Operation::ALL.iter().copied();
        Abilities::new(
            Aim::ANY,
            None,
            all.filter(|o| o.definition().audience == Audience::Everyone),
        )
    }

    /// Whether the operation means anything for such a type, in its version of the protocol.
    pub fn has_meaning(&self, operation: Operation) -> bool {
        match operation.definition().audience {
            Audience::FixedWidth => self.aim.range.bits.is_some(),
            Audience::Version3 => self.contract.is_some(),
            Audience::Everyone | Audience::Version2 => true,
        }
    }

    pub fn offers(&self, operation: Operation) -> bool {
        self.operations.contains(&operation)
    }

    /// For a case that has no objection.
    pub fn accepts(&self, case: &Case) -> bool {
        // A linked library takes any arm in place of one that it lacks.
        let has_form = |step: &Step| {
            let declared = self.forms_of(step.case.operation);
            !self.arms.is_empty() || step.form.as_ref().is_none_or(|form| declared.contains(form))
        };
        self.offers(case.operation)
            && self.contract.as_ref().map_or(case.is_ordinary(), |contract| contract.covers(case))
            && case.fits(self.aim.range)
            && case.earlier.iter().all(|step| self.accepts(&step.case) && has_form(step))
    }

    /// The forms that a step of a sequence may name.
    pub fn step_forms(&self, operation: Operation) -> &[Arc<str>] {
        self.arms.get(&operation).map_or(self.forms_of(operation), Vec::as_slice)
    }

    pub fn forms_of(&self, operation: Operation) -> &[Arc<str>] {
        self.forms.get(&operation).map_or(&[], Vec::as_slice)
    }
}

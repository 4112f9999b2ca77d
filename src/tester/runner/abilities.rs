//! What may be sent to a library.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::Roll;
use crate::tester::operations::{Audience, Case, Operation};
use crate::tester::patterns::Aim;

#[derive(Clone, Debug)]
pub(crate) struct Abilities {
    pub aim: Aim,
    operations: BTreeSet<Operation>,
    /// The further ways in which a program can be asked for an operation.
    pub forms: BTreeMap<Operation, Vec<Arc<str>>>,
    pub roll: Roll,
}

impl Abilities {
    pub fn new(aim: Aim, operations: impl IntoIterator<Item = Operation>) -> Abilities {
        let (forms, roll) = Default::default();
        let mut abilities = Abilities { aim, operations: BTreeSet::new(), forms, roll };
        abilities.operations =
            operations.into_iter().filter(|&o| abilities.has_meaning(o)).collect();
        abilities
    }

    /// A program of version 1 may exit on a request that it has never heard of.
    pub fn of_version_1() -> Abilities {
        let all = Operation::ALL.iter().copied();
        Abilities::new(Aim::ANY, all.filter(|o| o.definition().audience == Audience::Everyone))
    }

    /// Whether the operation means anything for such a type.
    pub fn has_meaning(&self, operation: Operation) -> bool {
        self.aim.range.bits.is_some() || operation.definition().audience != Audience::FixedWidth
    }

    pub fn offers(&self, operation: Operation) -> bool {
        self.operations.contains(&operation)
    }

    /// For a case that is in its domain.
    pub fn accepts(&self, case: &Case) -> bool {
        self.offers(case.operation) && case.fits(self.aim.range)
    }

    pub fn forms_of(&self, operation: Operation) -> &[Arc<str>] {
        self.forms.get(&operation).map_or(&[], Vec::as_slice)
    }
}

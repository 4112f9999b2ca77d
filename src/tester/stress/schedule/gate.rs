//! Which cases may be sent at all, and which are varied first.

use std::collections::{BTreeMap, BTreeSet};

use crate::shard::Shard;
use crate::tester::operations::{Case, Check, Demand, Kind, Operation, echo_cases, tiny_cases};
use crate::tester::patterns::Dice;
use crate::tester::runner::Abilities;
use crate::tester::stress::Plan;
use crate::tester::stress::breakdowns::Avoided;
use crate::tester::variation::{first_uses, vary};

/// One in so many cases is varied: of those of up to `SHORT_LIMBS`, and of the others.
const VARIED_ONE_IN: (usize, usize) = (3, 8);
const SHORT_LIMBS: u64 = 8;

/// The opening varies so many tiny cases of an operation, and of one that reads digits.
const OPENING_VARIATIONS: (usize, usize) = (15, 400);

pub(super) struct Gate {
    /// A case belongs to a shard by its value, so no two run the same one, whatever their seeds.
    pub shard: Shard,
    pub is_timed: bool,
    abilities: Abilities,
    /// The most limbs for each operation that is still tested.
    pub ceilings: BTreeMap<Operation, u64>,
    pub avoided: BTreeMap<Operation, Avoided>,
    /// The checks that are no longer made, on one operation or on any.
    pub retired: BTreeSet<(Check, Option<Operation>)>,
    /// For the variations alone, so that a library of an earlier version keeps its cases.
    dice: Dice,
}

impl Gate {
    pub fn new(
        plan: &Plan,
        is_timed: bool,
        abilities: Abilities,
        ceilings: BTreeMap<Operation, u64>,
    ) -> Gate {
        let (avoided, retired) = Default::default();
        Gate {
            shard: plan.shard,
            is_timed,
            abilities,
            ceilings,
            avoided,
            retired,
            dice: Dice::new(plan.seed),
        }
    }

    pub fn allows(&self, case: &Case) -> bool {
        let is_retired = |check| {
            [None, Some(case.operation)].iter().any(|&scope| self.retired.contains(&(check, scope)))
        };
        self.ceilings.get(&case.operation).is_some_and(|&most| case.limbs() <= most)
            && !self.avoided.get(&case.operation).is_some_and(|avoided| avoided.covers(case))
            && !case.check().is_some_and(is_retired)
            && case.earlier.iter().all(|step| self.allows(&step.case))
    }

    pub fn admits(&self, case: &Case) -> bool {
        self.allows(case)
            && self.shard.owns(|| case.fingerprint())
            && case.objection().is_none()
            && self.abilities.accepts(case)
    }

    fn variation(&mut self, case: &Case) -> Option<Case> {
        let operations = Vec::from_iter(self.ceilings.keys().copied());
        vary(case, &mut self.dice, &self.abilities, &operations)
            .filter(|varied| self.allows(varied))
    }

    /// Now and then, a variation in place of the case.
    pub fn vary(&mut self, case: Case) -> Case {
        let one_in = if case.limbs() <= SHORT_LIMBS { VARIED_ONE_IN.0 } else { VARIED_ONE_IN.1 };
        let is_due = self.abilities.contract.is_some() && self.dice.one_in(one_in);
        is_due.then(|| self.variation(&case)).flatten().unwrap_or(case)
    }

    /// The cases that a run begins with. A few hangs can use up a short run, so each kind of
    /// variation is here too, and those that are likeliest to hang come last. In a run of
    /// so many cases they are at most a tenth.
    pub fn opening(&mut self, most_cases: Option<u64>) -> Vec<Case> {
        let operations = Vec::from_iter(self.ceilings.keys().copied());
        let tiny = tiny_cases(&operations, self.abilities.aim.range);
        let mut varied = Vec::new();
        for &operation in if self.abilities.contract.is_some() { &operations[..] } else { &[] } {
            let is_own = |case: &&Case| case.operation == operation && self.abilities.accepts(case);
            let own = Vec::from_iter(tiny.iter().filter(is_own));
            // A result of 0 and the greatest one, since libraries have shortcuts for the first.
            let result = |case: &&&Case| case.reusable().first().cloned();
            let ends = [
                own.iter().find(|case| result(case).is_some_and(|n| n.is_zero())),
                own.iter().max_by_key(result),
            ];
            let uses = ends
                .into_iter()
                .flatten()
                .flat_map(|case| first_uses(case, self.abilities.aim.range));
            varied.extend(uses.enumerate().map(|(i, case)| (20 * i, case)));
            let reads_digits = operation.kinds().any(Kind::is_digits);
            let count = if reads_digits { OPENING_VARIATIONS.1 } else { OPENING_VARIATIONS.0 };
            for i in 0..count {
                let case = own.get(self.dice.below(own.len()));
                varied.extend(
                    case.and_then(|case| self.variation(case)).map(|case| (1000 * i / count, case)),
                );
            }
        }
        varied.sort_by_key(|(rank, _)| *rank);
        varied.truncate(most_cases.map_or(usize::MAX, |most| most as usize / 10));
        let (early, late): (Vec<_>, Vec<_>) = varied
            .into_iter()
            .map(|(_, case)| case)
            .partition(|case| case.is_spelled || case.demand == Demand::Result);
        let mut early = early.into_iter();
        let mut cases =
            Vec::from_iter(tiny.into_iter().flat_map(|case| [Some(case), early.next()]).flatten());
        cases.extend(early.chain(echo_cases(&operations)).chain(late));
        cases.retain(|case| self.admits(case));
        cases
    }
}

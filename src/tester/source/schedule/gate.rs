//! Which cases may be sent at all, and which are varied first.

use crate::shard::Shard;
use crate::tester::operations::{Case, Operation};
use crate::tester::patterns::Rng;
use crate::tester::run::Plan;
use crate::tester::source::variation::vary;
use crate::tester::targets::Profile;

/// One in so many cases is varied: of those of up to `SHORT_LIMBS`, and of the others.
const VARIED_ONE_IN: (usize, usize) = (3, 8);
const SHORT_LIMBS: u64 = 8;

pub(super) struct Gate {
    pub profile: Profile,
    /// Those that are still tested.
    pub operations: Vec<Operation>,
    pub seed: u64,
    /// A case belongs to a shard by its value, so no two run the same one, whatever their seeds.
    pub shard: Shard,
    max_limbs: usize,
    pub rng: Rng,
}

impl Gate {
    pub fn new(plan: &Plan, profile: &Profile) -> Gate {
        Gate {
            profile: profile.clone(),
            operations: plan.operations.iter().copied().filter(|&o| profile.offers(o)).collect(),
            seed: plan.seed,
            shard: plan.shard,
            max_limbs: plan.max_limbs.min(profile.quirks.slow_past_limbs.unwrap_or(usize::MAX)),
            rng: Rng::new(plan.seed),
        }
    }

    /// The most limbs that the operation is generated with.
    pub fn longest(&self, operation: Operation) -> usize {
        let in_range =
            self.profile.aim.range.most_bits().map_or(usize::MAX, |bits| bits.div_ceil(64));
        self.max_limbs.min(in_range).min(operation.definition().longest)
    }

    /// The part of [`allows`](Self::allows) that needs no answer worked out.
    pub fn is_wanted(&self, case: &Case) -> bool {
        case.limbs() <= self.max_limbs as u64
            && self.operations.binary_search(&case.operation).is_ok()
            && case.earlier.iter().all(|step| self.is_wanted(&step.case))
    }

    pub fn allows(&self, case: &Case) -> bool {
        self.is_wanted(case) && case.objection().is_none() && self.profile.accepts(case)
    }

    /// The same, for this shard.
    pub fn admits(&self, case: &Case) -> bool {
        self.shard.owns(|| case.fingerprint()) && self.allows(case)
    }

    pub fn variation(&mut self, case: &Case) -> Option<Case> {
        vary(case, &mut self.rng, &self.profile, &self.operations)
            .filter(|varied| self.is_wanted(varied))
    }

    /// Now and then, a variation in place of the case.
    pub fn vary(&mut self, case: Case) -> Case {
        let one_in = if case.limbs() <= SHORT_LIMBS { VARIED_ONE_IN.0 } else { VARIED_ONE_IN.1 };
        let is_due = self.profile.contract.is_some() && self.rng.one_in(one_in);
        is_due.then(|| self.variation(&case)).flatten().unwrap_or(case)
    }
}

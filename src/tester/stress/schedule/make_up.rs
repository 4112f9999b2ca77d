//! Short cases for the operations that would otherwise end the run with too few.

use std::collections::BTreeMap;

use super::Gate;
use crate::tester::operations::{Case, Operation, Series};
use crate::tester::patterns::{Aim, Band, Results};
use crate::tester::stress::coverage::FEW_CASES;

/// An operation is given up after so many tries, since it may have no more cases to give.
const MOST_TRIES: u64 = 3000;
const BATCH: u64 = 10;

struct Debt {
    series: Series,
    cases: u64,
    tries: u64,
}

pub(super) struct MakeUp {
    debts: BTreeMap<Operation, Debt>,
    /// What it has taken, and how much of that after the end of the run's time.
    pub seconds: f64,
    pub overtime: f64,
}

impl MakeUp {
    /// For each operation, up to its length in limbs.
    pub fn new(seed: u64, aim: Aim, lengths: &[(Operation, usize)]) -> MakeUp {
        let debt = |&(operation, max_limbs): &(Operation, usize)| {
            let band = Band { shortest: 1, longest: max_limbs.min(3) };
            let series = Series::new(!seed, operation, band, aim);
            (operation, Debt { series, cases: FEW_CASES, tries: 0 })
        };
        MakeUp { debts: lengths.iter().map(debt).collect(), seconds: 0.0, overtime: 0.0 }
    }

    /// Takes note of a case that was judged, whatever its source.
    pub fn count(&mut self, case: &Case) {
        if let Some(debt) = self.debts.get_mut(&case.operation).filter(|_| case.is_telling()) {
            debt.cases -= 1;
            if debt.cases == 0 {
                self.debts.remove(&case.operation);
            }
        }
    }

    /// How many cases are still owed.
    pub fn owed(&mut self, gate: &Gate) -> u64 {
        self.debts.retain(|operation, debt| {
            gate.ceilings.contains_key(operation) && debt.tries < MOST_TRIES * gate.shard.count
        });
        self.debts.values().map(|debt| debt.cases).sum()
    }

    /// The operations take turns.
    pub fn next(&mut self, gate: &Gate, results: &Results) -> Vec<Case> {
        let Some(debt) = self.debts.values_mut().min_by_key(|debt| debt.tries) else {
            return Vec::new();
        };
        let count = BATCH.min(debt.cases) * gate.shard.count;
        debt.tries += count;
        (0..count).map(|_| debt.series.next(results)).filter(|case| gate.admits(case)).collect()
    }
}

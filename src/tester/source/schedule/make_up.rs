//! Short cases for the calls and checks that would otherwise end the run with too few.

use std::collections::VecDeque;

use super::Gate;
use crate::number::Number;
use crate::tester::operations::{Case, Kind, Series};
use crate::tester::patterns::{Band, Results, Rng};
use crate::tester::run::Tally;

/// An operation is given up after so many tries, since it may have no more cases to give.
const MOST_TRIES: u64 = 6000;
const BATCH: usize = 16;

/// After so many tries, it is a form for special operands that is still owed cases.
const PLAIN_TRIES: u64 = 200;

struct Debt {
    tiny: VecDeque<Case>,
    series: Series,
    tries: u64,
}

pub(super) struct MakeUp {
    debts: Vec<Debt>,
    varied: Vec<Case>,
}

/// The case as such a form may want it: with a machine integer, a constant, one operand twice, or
/// a common radix.
fn narrowed(case: &Case) -> Case {
    let mut rng = Rng::new(case.fingerprint());
    let narrow = |(n, kind): (&Number, Kind)| match rng.below(6) {
        _ if kind == Kind::Radix => Number::small(rng.pick(&[2, 8, 10, 16])),
        _ if !kind.is_value() => n.clone(),
        0 | 1 => (n.abs() + Number::count(rng.below(128))).low_bits(rng.pick(&[7, 7, 15, 31])),
        2 => Number::count(rng.below(2)),
        3 => case.a().clone(),
        _ => n.clone(),
    };
    case.with_operands(case.typed().map(narrow))
}

impl MakeUp {
    pub fn new(gate: &Gate, [tiny, varied]: [Vec<Case>; 2]) -> MakeUp {
        let debt = |&operation: &_| {
            let band = Band { shortest: 1, longest: gate.longest(operation).min(3) };
            let tiny = tiny.iter().filter(|case| case.operation == operation).cloned().collect();
            let series = Series::new(!gate.seed, operation, band, gate.profile.aim);
            Debt { tiny, series, tries: 0 }
        };
        MakeUp { debts: gate.operations.iter().map(debt).collect(), varied }
    }

    /// The operations take turns. What has had no right answer gets cases of any shard, and
    /// `is_thin` says which others get more of their own.
    pub fn next(
        &mut self,
        gate: &Gate,
        tally: &Tally,
        is_thin: impl Fn(&Tally, &Series) -> bool,
    ) -> Option<Vec<Case>> {
        let is_unanswered =
            |debt: &Debt| tally.of(debt.series.operation).lacking(false).next().is_some();
        let debts = self.debts.iter_mut().filter(|debt| match is_unanswered(debt) {
            true => debt.tries < MOST_TRIES,
            false => debt.tries < MOST_TRIES * gate.shard.count && is_thin(tally, &debt.series),
        });
        let debt = debts.min_by_key(|debt| (debt.tries, !is_unanswered(debt)));
        if debt.as_ref().is_none_or(|debt| debt.tries > 0) {
            let lacking = tally.lacking_checks();
            let is_lacking =
                |case: &mut Case| case.check().is_some_and(|check| lacking.contains(&check));
            let cases = Vec::from_iter(self.varied.extract_if(.., is_lacking).take(BATCH));
            if !cases.is_empty() {
                return Some(cases);
            }
        }
        let (debt, results) = (debt?, Results::default());
        let is_unanswered = is_unanswered(debt);
        debt.series.moduli = tally.of(debt.series.operation).accepted_moduli();
        // Most calls answer their first case, so the batches start small.
        let count = (debt.tries as usize + 1).min(BATCH);
        debt.tries += count as u64;
        let cases = (0..count).map(|i| {
            let tiny = (is_unanswered && i % 2 == 0).then(|| debt.tiny.pop_front()).flatten();
            let case = tiny.unwrap_or_else(|| debt.series.next(&results));
            if debt.tries > PLAIN_TRIES && i % 4 > 0 { narrowed(&case) } else { case }
        });
        let passes = if is_unanswered { Gate::allows } else { Gate::admits };
        Some(cases.filter(|case| passes(gate, case)).collect())
    }
}

//! The cases that a run begins with, and what they show that the library owes.

use std::collections::BTreeMap;

use super::Gate;
use crate::tester::operations::{Case, Growth, Kind, Operation, Series, echo_cases, tiny_cases};
use crate::tester::patterns::{Band, Results};
use crate::tester::run::{FEW_CASES, Plan, Tally};
use crate::tester::source::variation::first_uses;
use crate::tester::targets::Profile;

/// So many tiny cases of an operation are varied, and so many of one that reads digits.
const VARIATIONS: (usize, usize) = (40, 400);

/// So many cases are generated to see whether an operation has any in a range.
const PROBES: usize = 60;

/// So many cases of an operation and check show that a build has lost what its baseline had.
const WITNESSES: usize = 20;

fn generated(gate: &Gate, operation: Operation, band: Band) -> impl Iterator<Item = Case> {
    let (mut series, results) =
        (Series::new(gate.seed, operation, band, gate.profile.aim), Results::default());
    let cases = std::iter::repeat_with(move || series.next(&results)).take(PROBES);
    cases.filter(|case| case.objection().is_none() && case.fits(gate.profile.aim.range))
}

/// Refusals, spellings and sequences, with each kind on each operation as early as can be.
fn variations(gate: &mut Gate, tiny: &[Case]) -> Vec<Case> {
    let mut varied = Vec::new();
    for operation in gate.operations.clone() {
        let own = Vec::from_iter(tiny.iter().filter(|case| case.operation == operation));
        // A result of 0 and the greatest one, since libraries have shortcuts for the first.
        let result = |case: &&&Case| case.reusable().first().cloned();
        let zero = own.iter().find(|case| result(case).is_some_and(|n| n.is_zero()));
        let ends = zero.into_iter().chain(own.iter().max_by_key(result));
        let mut cases =
            Vec::from_iter(ends.flat_map(|case| first_uses(case, gate.profile.aim.range)));
        let count =
            if operation.kinds().any(Kind::is_digits) { VARIATIONS.1 } else { VARIATIONS.0 };
        for _ in 0..count {
            let case = own.get(gate.rng.below(own.len()));
            cases.extend(case.and_then(|case| gate.variation(case)));
        }
        let mut seen = BTreeMap::<_, usize>::new();
        for case in cases.into_iter().filter(|case| gate.allows(case)) {
            let rank = seen.entry(case.check()).or_default();
            varied.push((*rank * VARIATIONS.1 / count, case));
            *rank += 1;
        }
    }
    varied.sort_by_key(|(rank, _)| *rank);
    varied.into_iter().map(|(_, case)| case).collect()
}

/// The tiny cases and their variations, whichever shard they belong to.
pub(super) fn stock(gate: &mut Gate) -> [Vec<Case>; 2] {
    let mut tiny = tiny_cases(&gate.operations, gate.profile.aim.range);
    tiny.retain(|case| gate.allows(case));
    let varied = if gate.profile.contract.is_some() { variations(gate, &tiny) } else { Vec::new() };
    [tiny, varied]
}

/// The two kinds of case take turns. In a run of so many cases, variations are at most a tenth.
pub(super) fn opening(
    gate: &Gate,
    [tiny, varied]: &[Vec<Case>; 2],
    most_cases: Option<u64>,
) -> Vec<Case> {
    let mut varied = varied.iter().take(most_cases.map_or(usize::MAX, |most| most as usize / 10));
    let mut cases =
        Vec::from_iter(tiny.iter().flat_map(|case| [Some(case), varied.next()]).flatten().cloned());
    cases.extend(varied.cloned().chain(echo_cases(&gate.operations, gate.profile.aim.range)));
    cases.retain(|case| gate.admits(case));
    cases
}

/// Tells the tally what is owed. What no case in the library's range can show is not.
pub(super) fn declare(gate: &Gate, plan: &Plan, varied: &[Case], tally: &mut Tally) {
    let range = gate.profile.aim.range;
    for &operation in &plan.operations {
        let owed = tally.of_mut(operation);
        owed.is_named = plan.names_operations();
        if !gate.profile.has_meaning(operation) {
            continue;
        } else if generated(gate, operation, Band { shortest: 1, longest: 1 })
            .any(|case| case.is_telling())
        {
            owed.enough = Some(FEW_CASES);
        } else if tiny_cases(&[operation], range).iter().any(|case| case.fits(range)) {
            owed.enough = Some(0);
        }
    }
    // A library may make a check only on the operations that were left out.
    for case in varied.iter().filter(|_| !plan.names_operations()) {
        let first = case.earlier.first().map_or(case.operation, |step| step.case.operation);
        tally.possible_checks.extend(case.check().map(|check| (check, [first, case.operation])));
    }
}

/// Cases that the baseline's description takes in, and that of the new build does not.
pub(super) fn given_up(baseline: &mut Gate, new: &Profile) -> Vec<Case> {
    let mut cases = stock(baseline).concat();
    // Just past the end of the new range, and at the end of the old one.
    let (range, old_range) = (new.aim.range, baseline.profile.aim.range);
    let ends = [range.most_bits().map(|bits| bits + 64), old_range.most_bits()];
    for limbs in ends.iter().flatten().filter(|_| range != old_range).map(|n| n.div_ceil(64)) {
        // Simple operations are enough, and are quick at any length.
        let is_simple = |o: &&Operation| limbs <= 8 || o.definition().growth == Growth::Linear;
        let operations = baseline.operations.iter().filter(is_simple);
        for &operation in operations.filter(|&&operation| limbs <= baseline.longest(operation)) {
            cases.extend(generated(baseline, operation, Band { shortest: limbs, longest: limbs }));
        }
    }
    let mut seen = BTreeMap::<_, usize>::new();
    cases.retain(|case| {
        let count = seen.entry((case.operation, case.check())).or_default();
        let is_lost = *count < WITNESSES && baseline.allows(case) && !new.accepts(case);
        *count += usize::from(is_lost);
        is_lost
    });
    cases
}

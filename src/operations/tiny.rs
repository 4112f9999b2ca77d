//! Every combination of tiny operands, in every sign.

use super::{Case, Operation};
use crate::number::Number;

const LARGEST: i128 = 5;

/// Smallest first and taking the operations in turn, so that a short run still touches them all.
pub(crate) fn tiny_cases(operations: &[Operation]) -> Vec<Case> {
    let mut ranked = Vec::new();
    for &operation in operations {
        let mut tuples: Vec<Vec<i128>> = vec![Vec::new()];
        for _ in operation.kinds() {
            let extend = |tuple: &Vec<i128>| {
                Vec::from_iter((-LARGEST..=LARGEST).map(|n| [&tuple[..], &[n]].concat()))
            };
            tuples = tuples.iter().flat_map(extend).collect();
        }
        tuples.sort_by_key(|tuple| tuple.iter().map(|n| n.abs()).max());
        let cases = tuples.into_iter().map(|tuple| {
            Case::new(operation, Vec::from_iter(tuple.into_iter().map(Number::small)))
        });
        ranked.extend(cases.filter(|case| case.outside_domain().is_none()).enumerate());
    }
    ranked.sort_by_key(|(rank, _)| *rank);
    ranked.into_iter().map(|(_, case)| case).collect()
}

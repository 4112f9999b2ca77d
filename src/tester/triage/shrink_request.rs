//! Makes any failing case plainer: by its text, request by request, or by its operands.

use super::shrink::{Test, shrink_operands};
use crate::tester::operations::Case;

pub(super) fn shrink(case: Case, test: &mut Test<'_>) -> Case {
    if case.is_spelled {
        shrink_text(case, test)
    } else if case.earlier.is_empty() {
        shrink_operands(case, test)
    } else {
        shrink_sequence(case, test)
    }
}

/// Removes ever shorter stretches of characters, and then tries 1 for each that is left.
fn shrink_text(mut best: Case, test: &mut Test<'_>) -> Case {
    let lengths = (0..=best.text().len().max(1).ilog2()).rev().map(|order| (1 << order, ""));
    for (length, filling) in lengths.chain([(1, ""), (1, "1")]) {
        let mut start = 0;
        while start < best.text().chars().count() {
            let characters = || best.text().chars();
            let text = String::from_iter(
                characters()
                    .take(start)
                    .chain(filling.chars())
                    .chain(characters().skip(start + length)),
            );
            let candidate =
                (text != best.text()).then(|| Case::spelled(best.operation, text, best.radix()));
            match candidate.flatten().map(|candidate| (test(&candidate), candidate)) {
                Some((None, _)) => return best,
                Some((Some(true), candidate)) => best = candidate,
                _ => start += length,
            }
        }
    }
    best
}

/// Shrinks each request in turn. An operand that is an earlier result follows that result.
fn shrink_sequence(mut best: Case, test: &mut Test<'_>) -> Case {
    let places = 0..=best.earlier.len();
    for place in places.clone().chain(places) {
        let steps = best.steps_in(None);
        let own = &steps[place].case;
        shrink(own.clone(), &mut |candidate| {
            let mut steps = steps.clone();
            steps[place].case = candidate.clone();
            steps[place].case.links = own.links.clone();
            let keeps_links = own
                .links
                .iter()
                .all(|link| candidate.operands[link.operand] == own.operands[link.operand]);
            let Some(whole) = Case::of_steps(steps).filter(|_| keeps_links) else {
                return Some(false);
            };
            let fails = test(&whole)?;
            if fails {
                best = whole;
            }
            Some(fails)
        });
    }
    best
}

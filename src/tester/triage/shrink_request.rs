//! Makes any failing case plainer: by its text, request by request, or by its operands.

use super::shrink::{Test, shrink_operands};
use crate::tester::operations::{Case, Link};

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
            let (head, tail) =
                (best.text().chars().take(start), best.text().chars().skip(start + length));
            let text = String::from_iter(head.chain(filling.chars()).chain(tail));
            let candidate = (text != best.text()).then(|| best.respelled(text));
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
            let is_kept =
                |link: &Link| candidate.operands[link.operand] == own.operands[link.operand];
            let whole = Case::of_steps(steps).filter(|_| own.links.iter().all(is_kept));
            let Some(whole) = whole else { return Some(false) };
            let fails = test(&whole)?;
            if fails {
                best = whole;
            }
            Some(fails)
        });
    }
    best
}

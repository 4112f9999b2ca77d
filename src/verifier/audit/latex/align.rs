//! Pairs the formulas with the steps of the proof, as `diff` pairs lines, so that one damaged,
//! missing or added formula does not put the others out of step.

use super::formula::Formula;
use super::layout::{STEPS, Step};
use super::shape::Filled;

/// The price of an equation or a step without its partner. A misprint costs 1.
const UNPAIRED: usize = 4;

pub(super) enum Pairing<'f> {
    Both(&'f Formula, &'static Step, Filled),
    FormulaAlone(&'f Formula),
    StepAlone(&'static Step),
}

#[derive(Clone, Copy)]
enum Move {
    Pair,
    PassFormula,
    PassStep,
}

/// The cheapest pairing. How long a list must be is for the audit, so a list may be empty here.
pub(super) fn align(formulas: &[Formula]) -> Vec<Pairing<'_>> {
    let steps = &STEPS[..];
    let passing = |step: &Step| if step.is_list { 0 } else { UNPAIRED };
    // By step: the price of all that is left, from the formula in hand on.
    let mut prices = vec![0; steps.len() + 1];
    for (index, step) in steps.iter().enumerate().rev() {
        prices[index] = prices[index + 1] + passing(step);
    }
    let mut moves = vec![vec![Move::PassFormula; steps.len()]; formulas.len()];
    for (formula, moves) in formulas.iter().zip(&mut moves).rev() {
        let alone = if formula.is_equation() { UNPAIRED } else { 1 };
        let later = prices.clone();
        prices[steps.len()] += alone;
        for (index, step) in steps.iter().enumerate().rev() {
            let paired = step.shape.fill(&formula.tokens).map_or(usize::MAX, |filled| {
                filled.misprints.len().min(UNPAIRED - 1) + later[index + usize::from(!step.is_list)]
            });
            let (without_formula, without_step) =
                (alone + later[index], passing(step) + prices[index + 1]);
            prices[index] = paired.min(without_formula).min(without_step);
            if prices[index] == paired {
                moves[index] = Move::Pair;
            } else if prices[index] < without_formula {
                moves[index] = Move::PassStep;
            }
        }
    }

    let (mut pairings, mut next_formula, mut next_step) = (Vec::new(), 0, 0);
    while let Some(step) = steps.get(next_step) {
        match moves.get(next_formula).map_or(Move::PassStep, |moves| moves[next_step]) {
            Move::Pair => {
                let formula = &formulas[next_formula];
                let filled = step.shape.fill(&formula.tokens).expect("it fitted before");
                pairings.push(Pairing::Both(formula, step, filled));
                next_formula += 1;
                next_step += usize::from(!step.is_list);
            }
            Move::PassFormula => {
                pairings.push(Pairing::FormulaAlone(&formulas[next_formula]));
                next_formula += 1;
            }
            Move::PassStep => {
                pairings.extend((!step.is_list).then_some(Pairing::StepAlone(step)));
                next_step += 1;
            }
        }
    }
    pairings.extend(formulas[next_formula..].iter().map(Pairing::FormulaAlone));
    pairings
}

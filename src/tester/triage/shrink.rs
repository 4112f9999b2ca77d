//! Makes a failing case shorter and plainer, by delta debugging on its limbs in each [`View`].

use std::iter::successors;

use crate::number::Number;
use crate::tester::operations::{Case, Kind, View};

/// A stretch of limbs is removed at no more than so many places.
const PLACES_TO_CUT: usize = 8;

/// So many limbs of an operand, at most, are edited bit by bit.
const LIMBS_TO_POLISH: usize = 16;

/// Says whether a case fails in the same way. `None` ends the search.
pub(super) type Test<'a> = dyn FnMut(&Case) -> Option<bool> + 'a;

/// Fewer limbs first, then fewer terms to print, then fewer signs, then smaller numbers.
type Measure = (usize, usize, usize, Vec<Number>);

fn views(case: &Case) -> Vec<View> {
    // The other coordinates may have no meaning outside the domain.
    if case.must_be_refused() { vec![View::Operands] } else { (case.definition().views)(case) }
}

fn measure(case: &Case) -> Measure {
    let sum = |of: fn(&Number) -> usize| case.operands.iter().map(of).sum::<usize>();
    let numbers = case.typed().filter(|(_, kind)| *kind != Kind::Style);
    let mut terms =
        numbers.map(|(n, _)| if n.bits() <= 8 { 1 } else { n.signed_weight() + 1 }).sum::<usize>();
    if views(case).contains(&View::DecimalChunks) {
        terms = terms.min(case.a().to_decimal().as_bytes().chunk_by(u8::eq).count());
    }
    let magnitudes = case.operands.iter().map(Number::abs).collect();
    (sum(|n| n.limbs().len()), terms, sum(|n| n.is_negative().into()), magnitudes)
}

struct Search<'a, 'b> {
    best: Case,
    measure: Measure,
    view: View,
    /// The best case in the coordinates of the view.
    parts: Vec<Number>,
    test: &'a mut Test<'b>,
}

pub(super) fn shrink_operands(case: Case, test: &mut Test<'_>) -> Case {
    let (measure, view) = (measure(&case), View::Operands);
    let mut search = Search { best: case, measure, view, parts: Vec::new(), test };
    search.until_stuck();
    search.best
}

/// Cuts the operands down to their ends, by at most `factor` at a step, for as long as that fails
/// too. A greater leap could land on another fault, which has nothing to do with this one.
pub(super) fn shorten(mut case: Case, factor: u64, test: &mut Test<'_>) -> Option<Case> {
    while let Some(shorter) = step_down(&case, factor, test)? {
        case = shorter;
    }
    Some(case)
}

fn step_down(case: &Case, factor: u64, test: &mut Test<'_>) -> Option<Option<Case>> {
    let (limbs, split) = (case.limbs(), |view: View| Some((view, view.split(case)?)));
    let splits = Vec::from_iter(views(case).into_iter().filter_map(split));
    let lengths = successors(Some(limbs.div_ceil(factor)), |n| Some(n + n.div_ceil(3)));
    let cut = lengths.take_while(|length| (1..=limbs / 2).contains(length)).flat_map(|length| {
        splits.iter().flat_map(move |(view, parts)| {
            cuts(parts, length as usize).filter_map(|parts| view.join(&parts, case))
        })
    });
    for shorter in cut.chain(case.parts()) {
        let is_step = (limbs / factor..=limbs / 2).contains(&shorter.limbs());
        if is_step && shorter.objection().is_none() && test(&shorter)? {
            return Some(Some(shorter));
        }
    }
    Some(None)
}

/// The parts cut to so many limbs, at each end and in the middle.
fn cuts(parts: &[Number], limbs: usize) -> impl Iterator<Item = Vec<Number>> {
    let excess = move |n: &Number| n.limbs().len().saturating_sub(limbs);
    let most = parts.iter().map(excess).max().unwrap_or(0);
    [0, PLACES_TO_CUT, PLACES_TO_CUT / 2].into_iter().flat_map(move |place| {
        let to_one_length = Vec::from_iter(parts.iter().map(|n| without(n, excess(n), place)));
        // A fault may need one operand to stay the longer.
        let by_one_length = Vec::from_iter(parts.iter().map(|n| without(n, most, place)));
        let other = (by_one_length != to_one_length).then_some(by_one_length);
        [to_one_length].into_iter().chain(other)
    })
}

impl Search<'_, '_> {
    /// This and the other passes return `None` as soon as the test does.
    fn until_stuck(&mut self) -> Option<()> {
        loop {
            let before = self.measure.clone();
            for pass in [Self::replace_whole, Self::edit_stretches, Self::polish] {
                for view in views(&self.best) {
                    if let Some(parts) = view.split(&self.best) {
                        (self.view, self.parts) = (view, parts);
                        pass(self)?;
                    }
                }
            }
            if self.measure == before {
                return Some(());
            }
        }
    }

    /// Tries an edit of one part, or of all, and says whether it gave a new best case.
    fn attempt(&mut self, part: Option<usize>, edit: impl Fn(&Number) -> Number) -> Option<bool> {
        let is_edited = |i| part.is_none_or(|part| part == i);
        let edited = |(i, n): (_, &Number)| if is_edited(i) { edit(n) } else { n.clone() };
        let parts = Vec::from_iter(self.parts.iter().enumerate().map(edited));
        let candidate = (parts != self.parts).then(|| self.view.join(&parts, &self.best)).flatten();
        let Some(candidate) = candidate.filter(|candidate| candidate.objection().is_none()) else {
            return Some(false);
        };
        let measure = measure(&candidate);
        let better = measure < self.measure && (self.test)(&candidate)?;
        if better {
            (self.best, self.measure, self.parts) = (candidate, measure, parts);
        }
        Some(better)
    }

    fn all_then_each(&self) -> impl Iterator<Item = Option<usize>> + use<> {
        [None].into_iter().chain((0..self.parts.len()).map(Some))
    }

    fn replace_whole(&mut self) -> Option<()> {
        for part in self.all_then_each() {
            self.attempt(part, Number::abs)?;
            for small in 0..4 {
                self.attempt(part, |n| Number::small(small).with_sign(n.is_negative()))?;
            }
            for (offset, shorter) in [0, -1, 1].into_iter().flat_map(|n| [(n, 1), (n, 0)]) {
                let power = |n: &Number| Number::power_of_two(n.bits().saturating_sub(shorter));
                self.attempt(part, |n| (power(n) + offset).with_sign(n.is_negative()))?;
            }
        }
        Some(())
    }

    fn longest(&self, part: Option<usize>) -> usize {
        let parts = part.map_or(&self.parts[..], |part| &self.parts[part..=part]);
        parts.iter().map(|n| n.limbs().len()).max().unwrap_or(0)
    }

    /// Removes stretches of limbs, or fills them with zeros or ones, from long stretches to short.
    fn edit_stretches(&mut self) -> Option<()> {
        let mut length = self.longest(None).next_power_of_two();
        while length > 1 {
            length /= 2;
            for part in self.all_then_each() {
                // The middle comes first: the ends are where special limbs stand.
                for place in (PLACES_TO_CUT / 2..=PLACES_TO_CUT).chain(0..PLACES_TO_CUT / 2) {
                    let worthwhile =
                        place % (PLACES_TO_CUT / 2) == 0 || self.longest(part) > 2 * length;
                    while worthwhile && self.attempt(part, |n| without(n, length, place))? {}
                }
            }
            for part in 0..self.parts.len() {
                let mut start = 0;
                while start < self.parts[part].limbs().len() {
                    let mut stretch = self.parts[part].limbs()[start..].iter().take(length);
                    let first = self.parts[part].limbs()[start];
                    let fill = |limb| move |n: &Number| with_limbs(n, start, length, |_| limb);
                    let is_filled = is_plain(first) && stretch.all(|&limb| limb == first);
                    if !is_filled && !self.attempt(Some(part), fill(0))? {
                        self.attempt(Some(part), fill(u64::MAX))?;
                    }
                    start += length;
                }
            }
        }
        Some(())
    }

    fn polish(&mut self) -> Option<()> {
        for part in self.all_then_each() {
            for shift in [32, 8, 1] {
                while self.attempt(part, |n| (n.abs() >> shift).with_sign(n.is_negative()))? {}
            }
            for step in [1 << 12, 1 << 8, 1 << 4, 1] {
                self.attempt(part, |n| (n.abs() - step).abs().with_sign(n.is_negative()))?;
            }
        }
        let edits: [fn(u64) -> u64; 8] = [
            |_| 1,
            |_| 1 << 63,
            |limb| 1 << (limb | 1).ilog2(),
            |limb| limb >> 32 << 32,
            |limb| limb << 32 >> 32,
            |limb| limb | (u64::MAX >> 32),
            |limb| limb & limb.wrapping_sub(1),
            |limb| limb | limb.wrapping_add(1),
        ];
        for part in 0..self.parts.len() {
            let limbs =
                self.parts[part].limbs().iter().enumerate().filter(|(_, limb)| !is_plain(**limb));
            for i in Vec::from_iter(limbs.map(|(i, _)| i).take(LIMBS_TO_POLISH)) {
                for edit in edits {
                    while self.attempt(Some(part), |n| with_limbs(n, i, 1, edit))? {}
                }
            }
        }
        Some(())
    }
}

fn is_plain(limb: u64) -> bool {
    limb == 0 || limb == u64::MAX
}

/// Removes `length` limbs at a place from 0 (the lowest) to `PLACES_TO_CUT` (the highest).
fn without(number: &Number, length: usize, place: usize) -> Number {
    let mut limbs = number.limbs().to_vec();
    if limbs.len() > length {
        let start = (limbs.len() - length) * place / PLACES_TO_CUT;
        limbs.drain(start..start + length);
    }
    Number::new(number.is_negative(), limbs)
}

fn with_limbs(number: &Number, start: usize, length: usize, edit: impl Fn(u64) -> u64) -> Number {
    let mut limbs = number.limbs().to_vec();
    limbs.iter_mut().skip(start).take(length).for_each(|limb| *limb = edit(*limb));
    Number::new(number.is_negative(), limbs)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tester::operations::Operation::*;

    fn shrunk(case: Case, fails: fn(&[Number]) -> bool) -> String {
        assert!(fails(&case.operands));
        shrink_operands(case, &mut |case| Some(fails(&case.operands))).to_string()
    }

    fn dense(exponent: usize) -> Number {
        Number::small(7).pow(exponent)
    }

    #[test]
    fn finds_a_threshold() {
        let case = Case::new(Mul, [-dense(3000), dense(2000)]);
        let fails = |x: &[Number]| x.iter().all(|n| n.limbs().len() > 32);
        assert_eq!(shrunk(case, fails), "mul(2^2048, 2^2048)");
    }

    #[test]
    fn shortening_can_keep_one_operand_the_longer() {
        let case = Case::new(DivFloor, [dense(2000), -dense(2030)]);
        let mut test = |case: &Case| {
            let lengths = Vec::from_iter(case.operands.iter().map(|n| n.limbs().len()));
            Some(lengths[0] > 0 && lengths[0] < lengths[1] && lengths[1] < lengths[0] + 4)
        };
        assert_eq!((test(&case), case.limbs()), (Some(true), 90));
        assert!(shorten(case, 8, &mut test).unwrap().limbs() <= 4);
    }

    #[test]
    fn keeps_a_relation_between_the_operands() {
        let case = Case::new(DivRem, [dense(900) * dense(500) - 1, dense(500)]);
        let fails =
            |x: &[Number]| x[1].bits() > 128 && x[0] > x[1] && (&x[0] + 1).modulo(&x[1]).is_zero();
        assert_eq!(shrunk(case, fails), "divrem(2^129 - 1, 2^128)");

        let case = Case::new(SqrtRem, [dense(800) - 1]);
        let fails = |x: &[Number]| x[0].bits() > 128 && (&x[0] + 1).root(2) != x[0].root(2);
        assert_eq!(shrunk(case, fails), "sqrtrem(2^128 + 2^65)");
    }
}

//! Sums, differences, signs and order.

use super::*;

pub(super) const ADD: Definition = USUAL
    .operands(TWO_INTEGERS)
    .generate(sum)
    .quick(|maker, bits| vec![maker.full(bits), maker.full(bits)])
    .expected(|case| Answer::of([case.a() + case.b()]))
    .views(|_| vec![View::Operands, View::Difference]);

pub(super) const SUB: Definition = ADD
    .refused(|case, range| (!range.signed && case.a() < case.b()).then_some(Refusal::OutOfRange))
    .generate(difference)
    .expected(|case| Answer::of([case.a() - case.b()]));

pub(super) const CMP: Definition = ADD
    .generate(related_pair)
    .gives(Shape::Order, |case| Answer::of([Number::small(case.a().cmp(case.b()) as i128)]));

pub(super) const NEG: Definition = USUAL.expected(|case| Answer::of([-case.a().clone()]));

pub(super) const ABS: Definition = USUAL.expected(|case| Answer::of([case.a().abs()]));

pub(super) fn related_pair(maker: &mut Maker<'_>, bits: usize) -> Draft {
    Draft::often_negative(maker.in_either_order(|maker| maker.pair(bits)))
}

pub(super) fn sum(maker: &mut Maker<'_>, bits: usize) -> Draft {
    maker.summands_at_edge(bits, false).map_or_else(|| related_pair(maker, bits), Draft::exact)
}

pub(super) fn difference(maker: &mut Maker<'_>, bits: usize) -> Draft {
    maker.summands_at_edge(bits, true).map_or_else(|| related_pair(maker, bits), Draft::exact)
}

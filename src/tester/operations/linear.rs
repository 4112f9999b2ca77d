//! Sums, differences, signs and order.

use super::definition::*;
use super::draft::Draft;
use super::refusal::*;
use super::{Answer, Shape};
use crate::number::Number;
use crate::tester::patterns::Maker;

pub(super) const ADD: Definition = Definition {
    name: "add",
    operands: TWO_INTEGERS,
    generate: sum,
    quick: two_full,
    expected: |case| Answer::of([case.a() + case.b()]),
    views: with_difference,
    ..USUAL
};

pub(super) const SUB: Definition = Definition {
    name: "sub",
    refused: below_zero,
    generate: difference,
    expected: |case| Answer::of([case.a() - case.b()]),
    ..ADD
};

pub(super) const CMP: Definition = Definition {
    name: "cmp",
    answer: Shape::Order,
    generate: related_pair,
    expected: |case| Answer::of([Number::small(case.a().cmp(case.b()) as i128)]),
    ..ADD
};

pub(super) const NEG: Definition =
    Definition { name: "neg", expected: |case| Answer::of([-case.a().clone()]), ..USUAL };

pub(super) const ABS: Definition =
    Definition { name: "abs", expected: |case| Answer::of([case.a().abs()]), ..USUAL };

pub(super) fn related_pair(maker: &mut Maker<'_>, bits: usize) -> Draft {
    Draft::often_negative(maker.in_either_order(|maker| maker.pair(bits)))
}

pub(super) fn sum(maker: &mut Maker<'_>, bits: usize) -> Draft {
    maker.summands_at_edge(bits, false).map_or_else(|| related_pair(maker, bits), Draft::exact)
}

pub(super) fn difference(maker: &mut Maker<'_>, bits: usize) -> Draft {
    maker.summands_at_edge(bits, true).map_or_else(|| related_pair(maker, bits), Draft::exact)
}

//! Sums, differences and order.

use super::cost::*;
use super::definition::*;
use super::draft::Draft;
use super::{Answer, Case, Shape};
use crate::number::Number;
use crate::operands::Maker;

pub(super) const ADD: Definition = Definition {
    name: "add",
    operands: TWO_INTEGERS,
    answer: Shape::Value,
    built_bits: None,
    size: Case::limbs,
    steps: linear,
    growth: Growth::Linear,
    generate: related_pair,
    quick: two_full,
    landmarks: &[],
    expected: |case| Answer::of([case.a() + case.b()]),
    judge: recompute,
    views: with_difference,
};

pub(super) const SUB: Definition = Definition {
    name: "sub",
    operands: TWO_INTEGERS,
    answer: Shape::Value,
    built_bits: None,
    size: Case::limbs,
    steps: linear,
    growth: Growth::Linear,
    generate: related_pair,
    quick: two_full,
    landmarks: &[],
    expected: |case| Answer::of([case.a() - case.b()]),
    judge: recompute,
    views: with_difference,
};

pub(super) const CMP: Definition = Definition {
    name: "cmp",
    operands: TWO_INTEGERS,
    answer: Shape::Order,
    built_bits: None,
    size: Case::limbs,
    steps: linear,
    growth: Growth::Linear,
    generate: related_pair,
    quick: two_full,
    landmarks: &[],
    expected: |case| Answer::of([Number::small(case.a().cmp(case.b()) as i128)]),
    judge: recompute,
    views: with_difference,
};

pub(super) fn related_pair(maker: &mut Maker<'_>, bits: usize) -> Draft {
    Draft::often_negative(maker.in_either_order(|maker| maker.pair(bits)))
}

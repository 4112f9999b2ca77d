//! Sums, differences, signs and order.

use super::cost::*;
use super::definition::*;
use super::draft::Draft;
use super::refusal::*;
use super::{Answer, Case, Shape};
use crate::number::Number;
use crate::tester::patterns::Maker;

pub(super) const ADD: Definition = Definition {
    name: "add",
    audience: Audience::Everyone,
    operands: TWO_INTEGERS,
    condition: None,
    refused: never,
    answer: Shape::Value,
    longest: ANY_LENGTH,
    built_bits: None,
    size: Case::limbs,
    steps: linear,
    growth: Growth::Linear,
    generate: sum,
    quick: two_full,
    landmarks: &[],
    expected: |case| Answer::of([case.a() + case.b()]),
    judge: recompute,
    views: with_difference,
};

pub(super) const SUB: Definition = Definition {
    name: "sub",
    audience: Audience::Everyone,
    operands: TWO_INTEGERS,
    condition: None,
    refused: below_zero,
    answer: Shape::Value,
    longest: ANY_LENGTH,
    built_bits: None,
    size: Case::limbs,
    steps: linear,
    growth: Growth::Linear,
    generate: difference,
    quick: two_full,
    landmarks: &[],
    expected: |case| Answer::of([case.a() - case.b()]),
    judge: recompute,
    views: with_difference,
};

pub(super) const CMP: Definition = Definition {
    name: "cmp",
    audience: Audience::Everyone,
    operands: TWO_INTEGERS,
    condition: None,
    refused: never,
    answer: Shape::Order,
    longest: ANY_LENGTH,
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

pub(super) const NEG: Definition = Definition {
    name: "neg",
    audience: Audience::Version2,
    operands: ONE_INTEGER,
    condition: None,
    refused: never,
    answer: Shape::Value,
    longest: ANY_LENGTH,
    built_bits: None,
    size: Case::limbs,
    steps: linear,
    growth: Growth::Linear,
    generate: one_of_either_sign,
    quick: one_full,
    landmarks: &[],
    expected: |case| Answer::of([-case.a().clone()]),
    judge: recompute,
    views: operands_only,
};

pub(super) const ABS: Definition = Definition {
    name: "abs",
    audience: Audience::Version2,
    operands: ONE_INTEGER,
    condition: None,
    refused: never,
    answer: Shape::Value,
    longest: ANY_LENGTH,
    built_bits: None,
    size: Case::limbs,
    steps: linear,
    growth: Growth::Linear,
    generate: one_of_either_sign,
    quick: one_full,
    landmarks: &[],
    expected: |case| Answer::of([case.a().abs()]),
    judge: recompute,
    views: operands_only,
};

pub(super) fn related_pair(maker: &mut Maker<'_>, bits: usize) -> Draft {
    Draft::often_negative(maker.in_either_order(|maker| maker.pair(bits)))
}

pub(super) fn sum(maker: &mut Maker<'_>, bits: usize) -> Draft {
    maker.summands_at_edge(bits, false).map_or_else(|| related_pair(maker, bits), Draft::exact)
}

pub(super) fn difference(maker: &mut Maker<'_>, bits: usize) -> Draft {
    maker.summands_at_edge(bits, true).map_or_else(|| related_pair(maker, bits), Draft::exact)
}

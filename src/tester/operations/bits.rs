//! Shifts and bitwise operations, in two's complement.

use super::cost::*;
use super::definition::*;
use super::draft::Draft;
use super::linear::related_pair;
use super::refusal::*;
use super::{Answer, Case, Shape};
use crate::number::Number;
use crate::tester::patterns::Maker;

pub(super) const SHIFT: &[(&str, Kind)] =
    &[("a", Kind::Integer), ("n", Kind::Count("shift count"))];

pub(super) const SHL: Definition = Definition {
    name: "shl",
    audience: Audience::Everyone,
    operands: SHIFT,
    condition: None,
    refused: never,
    answer: Shape::Value,
    longest: ANY_LENGTH,
    built_bits: Some(|case| wide(case.a().bits()) + wide(case.count())),
    size: |case| if case.a().is_zero() { 0 } else { case.limbs() },
    steps: linear,
    growth: Growth::Linear,
    generate: |maker, bits| {
        let length = maker.factor_bits(bits);
        maker.shift_to_edge().map_or_else(|| Draft::of(shift(maker, length, bits)), Draft::exact)
    },
    quick: |maker, bits| vec![maker.full(bits / 2), Number::count(bits / 2)],
    landmarks: &[],
    expected: |case| Answer::of([case.a() << case.count()]),
    judge: recompute,
    views: operands_only,
};

pub(super) const SHR: Definition = Definition {
    name: "shr",
    audience: Audience::Everyone,
    operands: SHIFT,
    condition: None,
    refused: never,
    answer: Shape::Value,
    longest: ANY_LENGTH,
    built_bits: Some(by_count),
    size: first_operand,
    steps: linear,
    growth: Growth::Linear,
    generate: |maker, bits| Draft::often_negative(shift(maker, bits, bits)),
    quick: |maker, bits| vec![maker.full(bits), Number::count(bits / 3)],
    landmarks: &[],
    expected: |case| Answer::of([case.a() >> case.count()]),
    judge: recompute,
    views: operands_only,
};

pub(super) const AND: Definition = Definition {
    name: "and",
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
    generate: related_pair,
    quick: two_full,
    landmarks: &[],
    expected: |case| Answer::of([case.a().bitwise(case.b(), |a, b| a & b)]),
    judge: recompute,
    views: with_difference,
};

pub(super) const OR: Definition = Definition {
    name: "or",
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
    generate: related_pair,
    quick: two_full,
    landmarks: &[],
    expected: |case| Answer::of([case.a().bitwise(case.b(), |a, b| a | b)]),
    judge: recompute,
    views: with_difference,
};

pub(super) const XOR: Definition = Definition {
    name: "xor",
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
    generate: related_pair,
    quick: two_full,
    landmarks: &[],
    expected: |case| Answer::of([case.a().bitwise(case.b(), |a, b| a ^ b)]),
    judge: recompute,
    views: with_difference,
};

pub(super) const BITS: Definition = Definition {
    name: "bits",
    audience: Audience::Everyone,
    operands: ONE_INTEGER,
    condition: None,
    refused: never,
    answer: Shape::Count,
    longest: ANY_LENGTH,
    built_bits: None,
    size: Case::limbs,
    steps: linear,
    growth: Growth::Linear,
    generate: |maker, bits| Draft::of([maker.number(bits)]),
    quick: one_full,
    landmarks: &[],
    expected: |case| Answer::of([Number::count(case.a().bits())]),
    judge: recompute,
    views: operands_only,
};

pub(super) const SHR_X: Definition = Definition {
    name: "shrx",
    audience: Audience::Version2,
    operands: SHIFT,
    condition: None,
    refused: never,
    answer: Shape::Flagged,
    longest: ANY_LENGTH,
    built_bits: Some(by_count),
    size: first_operand,
    steps: linear,
    growth: Growth::Linear,
    generate: |maker, bits| Draft::often_negative(shift(maker, bits, bits)),
    quick: |maker, bits| vec![maker.full(bits), Number::count(bits / 3)],
    landmarks: &[],
    expected: |case| {
        Answer::flagged(case.a() >> case.count(), !case.a().low_bits(case.count()).is_zero())
    },
    judge: recompute,
    views: operands_only,
};

pub(super) const NOT: Definition = Definition {
    name: "not",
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
    expected: |case| Answer::of([-case.a().clone() - 1]),
    judge: recompute,
    views: operands_only,
};

/// A number of `length` bits, and a count that suits a result of `bits` bits.
pub(super) fn shift(maker: &mut Maker<'_>, length: usize, bits: usize) -> [Number; 2] {
    let a = maker.number(length);
    let count = match maker.dice.below(8) {
        0 => maker.dice.below(2 * maker.width + 2),
        1 => maker.dice.near(a.bits()),
        2 => maker.dice.near(a.trailing_zeros()),
        // The top bit lands at the edge of a limb.
        3 => maker.dice.near(bits.next_multiple_of(maker.width).saturating_sub(a.bits())),
        4 => a.bits().next_multiple_of(maker.width) + maker.position(bits),
        _ => maker.position(bits),
    };
    // Past a declared width, many libraries have nothing to say.
    let most = maker.range.bits.filter(|_| !maker.dice.one_in(8));
    [a, Number::count(most.map_or(count, |width| count % width))]
}

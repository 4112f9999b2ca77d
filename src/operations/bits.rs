//! Shifts and bitwise operations, in two's complement.

use super::cost::*;
use super::definition::*;
use super::draft::Draft;
use super::linear::related_pair;
use super::{Answer, Case, Shape};
use crate::number::Number;
use crate::operands::Maker;

const SHIFT: &[(&str, Kind)] = &[("a", Kind::Integer), ("n", Kind::Count("shift count"))];

pub(super) const SHL: Definition = Definition {
    name: "shl",
    operands: SHIFT,
    answer: Shape::Value,
    built_bits: Some(|case| wide(case.a().bits()) + wide(case.count())),
    size: |case| if case.a().is_zero() { 0 } else { case.limbs() },
    steps: linear,
    growth: Growth::Linear,
    generate: |maker, bits| {
        let length = maker.factor_bits(bits);
        Draft::of(shift(maker, length, bits))
    },
    quick: |maker, bits| vec![maker.full(bits / 2), Number::count(bits / 2)],
    landmarks: &[],
    expected: |case| Answer::of([case.a() << case.count()]),
    judge: recompute,
    views: operands_only,
};

pub(super) const SHR: Definition = Definition {
    name: "shr",
    operands: SHIFT,
    answer: Shape::Value,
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
    operands: TWO_INTEGERS,
    answer: Shape::Value,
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
    operands: TWO_INTEGERS,
    answer: Shape::Value,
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
    operands: TWO_INTEGERS,
    answer: Shape::Value,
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
    operands: ONE_INTEGER,
    answer: Shape::Count,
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

/// A number of `length` bits, and a count that suits a result of `bits` bits.
fn shift(maker: &mut Maker<'_>, length: usize, bits: usize) -> [Number; 2] {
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
    [a, Number::count(count)]
}

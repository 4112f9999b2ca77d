//! Scans, counts and single bits, in two's complement.

use super::bits::shift;
use super::cost::*;
use super::definition::*;
use super::draft::Draft;
use super::refusal::*;
use super::{Answer, Case, Shape};
use crate::number::Number;
use crate::tester::patterns::Maker;

const POSITION: (&str, Kind) = ("n", Kind::Count("bit position"));

pub(super) const CTZ: Definition = Definition {
    name: "ctz",
    audience: Audience::Version2,
    operands: &[("a", Kind::NonZero("operand"))],
    condition: None,
    refused: never,
    answer: Shape::Count,
    longest: ANY_LENGTH,
    built_bits: None,
    size: Case::limbs,
    steps: linear,
    growth: Growth::Linear,
    generate: |maker, bits| Draft::often_negative([ending_in_zeros(maker, bits)]),
    quick: one_full,
    landmarks: &[],
    expected: |case| Answer::of([Number::count(case.a().trailing_zeros())]),
    judge: recompute,
    views: operands_only,
};

pub(super) const CTO: Definition = Definition {
    name: "cto",
    audience: Audience::Version2,
    operands: ONE_INTEGER,
    condition: Some(|case| unless(!(case.a() + 1).is_zero(), "the operand must not be -1")),
    refused: never,
    answer: Shape::Count,
    longest: ANY_LENGTH,
    built_bits: None,
    size: Case::limbs,
    steps: linear,
    growth: Growth::Linear,
    generate: ending_in_ones,
    quick: one_full,
    landmarks: &[],
    expected: |case| Answer::of([Number::count((case.a() + 1).trailing_zeros())]),
    judge: recompute,
    views: operands_only,
};

pub(super) const POP_COUNT: Definition = Definition {
    name: "popcount",
    audience: Audience::Version2,
    operands: &[("a", Kind::Natural("operand"))],
    condition: None,
    refused: never,
    answer: Shape::Count,
    longest: ANY_LENGTH,
    built_bits: None,
    size: Case::limbs,
    steps: linear,
    growth: Growth::Linear,
    generate: one_of_either_sign,
    quick: one_full,
    landmarks: &[],
    expected: |case| {
        Answer::of([Number::count(
            case.a().limbs().iter().map(|limb| limb.count_ones() as usize).sum(),
        )])
    },
    judge: recompute,
    views: operands_only,
};

pub(super) const BIT: Definition = Definition {
    name: "bit",
    audience: Audience::Version2,
    operands: &[("a", Kind::Integer), POSITION],
    condition: None,
    refused: never,
    answer: Shape::Flag,
    longest: ANY_LENGTH,
    built_bits: Some(by_count),
    size: first_operand,
    steps: linear,
    growth: Growth::Linear,
    generate: |maker, bits| Draft::often_negative(at_a_bit(maker, bits)),
    quick: |maker, bits| vec![maker.full(bits), Number::count(bits / 3)],
    landmarks: &[],
    expected: |case| Answer::flag(is_set(case)),
    judge: recompute,
    views: operands_only,
};

pub(super) const SET_BIT: Definition = Definition {
    name: "setbit",
    audience: Audience::Version2,
    operands: &[("a", Kind::Integer), POSITION, ("flag", Kind::Flag)],
    condition: None,
    refused: never,
    answer: Shape::Value,
    longest: ANY_LENGTH,
    built_bits: Some(by_count),
    size: |case| {
        if is_set(case) == case.last().is_one() { first_operand(case) } else { case.limbs() }
    },
    steps: linear,
    growth: Growth::Linear,
    generate: |maker, bits| {
        let [a, n] = at_a_bit(maker, bits);
        Draft::often_negative([a, n, Number::count(maker.dice.below(2))])
    },
    quick: |maker, bits| vec![maker.full(bits), Number::count(bits / 3), Number::one()],
    landmarks: &[],
    expected: |case| {
        let change = case.last() - i128::from(is_set(case));
        Answer::of([case.a() + (change << case.count())])
    },
    judge: recompute,
    views: operands_only,
};

pub(super) const LOW_BITS: Definition = Definition {
    name: "lowbits",
    audience: Audience::Version2,
    operands: &[("a", Kind::Natural("operand")), POSITION],
    condition: None,
    refused: never,
    answer: Shape::Value,
    longest: ANY_LENGTH,
    built_bits: Some(by_count),
    size: first_operand,
    steps: linear,
    growth: Growth::Linear,
    generate: |maker, bits| Draft::of(at_a_bit(maker, bits)),
    quick: |maker, bits| vec![maker.full(bits), Number::count(bits / 3)],
    landmarks: &[],
    expected: |case| Answer::of([case.a().low_bits(case.count())]),
    judge: recompute,
    views: operands_only,
};

fn is_set(case: &Case) -> bool {
    (case.a() >> case.count()).bit(0)
}

/// A scan goes limb by limb, so the run ends at the edge of one, or takes the whole number.
fn ending_in_zeros(maker: &mut Maker<'_>, bits: usize) -> Number {
    match maker.dice.below(4) {
        0 => maker.positive(bits),
        1 => Number::power_of_two(bits),
        _ => {
            let zeros = maker.position(bits - 1);
            maker.positive(bits - zeros) << zeros
        }
    }
}

fn ending_in_ones(maker: &mut Maker<'_>, bits: usize) -> Draft {
    let magnitude = ending_in_zeros(maker, bits);
    Draft::exact([maker.range.wrap(&(maker.signed(magnitude) - 1))])
}

/// In a sign and a magnitude, what a bit of a negative number is depends on the lowest one.
fn at_a_bit(maker: &mut Maker<'_>, bits: usize) -> [Number; 2] {
    if maker.dice.one_in(2) {
        return shift(maker, bits, bits);
    }
    let a = ending_in_zeros(maker, bits).low_bits(bits);
    let (lowest, any) = (maker.dice.near(a.trailing_zeros()), maker.position(bits - 1));
    [a, Number::count(maker.dice.pick(&[lowest, any]))]
}

//! What only a type of fixed width has: arithmetic that wraps, the wide product and rotations.

use super::bits::SHIFT;
use super::cost::*;
use super::definition::*;
use super::draft::Draft;
use super::linear::{difference, sum};
use super::product::{POWER, factors, power};
use super::{Answer, Case, Shape};
use crate::number::Number;
use crate::tester::patterns::Maker;

pub(super) const W_ADD: Definition = Definition {
    name: "wadd",
    needs_width: true,
    operands: TWO_INTEGERS,
    answer: Shape::Flagged,
    generate: sum,
    quick: two_full,
    expected: |case| wrapped(case, case.a() + case.b()),
    views: with_difference,
    ..USUAL
};

pub(super) const W_SUB: Definition = Definition {
    name: "wsub",
    generate: difference,
    expected: |case| wrapped(case, case.a() - case.b()),
    ..W_ADD
};

pub(super) const W_MUL: Definition = Definition {
    name: "wmul",
    needs_width: true,
    operands: TWO_INTEGERS,
    answer: Shape::Flagged,
    size: shortest_operand,
    steps: quadratic,
    growth: Growth::Product,
    generate: factors,
    quick: two_full,
    expected: |case| wrapped(case, case.a() * case.b()),
    ..USUAL
};

pub(super) const W_NEG: Definition = Definition {
    name: "wneg",
    needs_width: true,
    answer: Shape::Flagged,
    expected: |case| wrapped(case, -case.a().clone()),
    ..USUAL
};

pub(super) const W_POW: Definition = Definition {
    name: "wpow",
    operands: POWER,
    built_bits: Some(power_bits),
    size: first_operand,
    generate: overflowing_power,
    quick: |maker, bits| vec![maker.full(bits), Number::small(2)],
    expected: |case| wrapped(case, case.a().pow(case.count())),
    ..W_MUL
};

pub(super) const W_SHL: Definition = Definition {
    name: "wshl",
    operands: SHIFT,
    condition: Some(|case| {
        unless(Some(case.count()) < case.range.bits, "the shift count must be below the width")
    }),
    generate: |maker, bits| match maker.shift_to_edge() {
        Some(operands) => Draft::exact(operands),
        None => with_count(maker, bits, width(maker) - 1),
    },
    quick: |maker, bits| vec![maker.full(bits), Number::count(bits / 3)],
    expected: |case| wrapped(case, case.a() << case.count()),
    ..W_NEG
};

pub(super) const MUL_WIDE: Definition = Definition {
    name: "mulwide",
    answer: Shape::Wide,
    generate: |maker, bits| {
        Draft::often_negative(maker.in_either_order(|maker| maker.factors(bits)))
    },
    expected: |case| Answer::of([case.a() * case.b()]),
    ..W_MUL
};

pub(super) const ROT_L: Definition = Definition {
    name: "rotl",
    needs_width: true,
    operands: SHIFT,
    built_bits: Some(by_count),
    size: first_operand,
    generate: rotation,
    quick: |maker, bits| vec![maker.full(bits), Number::count(bits / 3)],
    expected: |case| rotated(case, true),
    ..USUAL
};

pub(super) const ROT_R: Definition =
    Definition { name: "rotr", expected: |case| rotated(case, false), ..ROT_L };

fn wrapped(case: &Case, exact: Number) -> Answer {
    let result = case.range.wrap(&exact);
    let lay_outside = result != exact;
    Answer::flagged(result, lay_outside)
}

fn rotated(case: &Case, leftward: bool) -> Answer {
    let width = case.range.bits.expect("the domain has been checked");
    let (bits, count) = (case.a().modulo_power_of_two(width), case.count() % width);
    let left = if leftward { count } else { width - count };
    Answer::of([case.range.wrap(&((&bits << left) + (bits >> (width - left))))])
}

fn width(maker: &Maker<'_>) -> usize {
    maker.range.bits.expect("these operations are made for a declared width only")
}

fn with_count(maker: &mut Maker<'_>, bits: usize, most: usize) -> Draft {
    Draft::often_negative([maker.number(bits), Number::count(maker.position(most))])
}

fn rotation(maker: &mut Maker<'_>, bits: usize) -> Draft {
    let most = width(maker) * maker.rng.pick(&[1, 1, 1, 1, 1, 3]);
    with_count(maker, bits, most)
}

/// The exact power stays within reach, for adapters that compute it to find the flag.
fn overflowing_power(maker: &mut Maker<'_>, bits: usize) -> Draft {
    if maker.rng.one_in(2) {
        return power(maker, bits);
    }
    let length = maker.rng.scaled(1, bits);
    let base = maker.number(length);
    let exponent = maker.rng.scaled(1, 16 * width(maker) / base.bits().max(1) + 2);
    Draft::exact([maker.range.wrap(&maker.signed(base)), Number::count(exponent)])
}

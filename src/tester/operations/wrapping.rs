//! What only a type of fixed width has: arithmetic that wraps, the wide product and rotations.

use super::*;

pub(super) const W_ADD: Definition =
    linear::ADD.needs_width(true).gives(Shape::Flagged, |case| wrapped(case, case.a() + case.b()));

pub(super) const W_SUB: Definition =
    W_ADD.generate(linear::difference).expected(|case| wrapped(case, case.a() - case.b()));

pub(super) const W_MUL: Definition = W_ADD
    .size(shortest_operand)
    .cost(Growth::Product, quadratic)
    .generate(product::factors)
    .views(USUAL.views)
    .expected(|case| wrapped(case, case.a() * case.b()));

pub(super) const W_NEG: Definition =
    USUAL.needs_width(true).gives(Shape::Flagged, |case| wrapped(case, -case.a().clone()));

pub(super) const W_POW: Definition = W_MUL
    .operands(product::POWER)
    .built_bits(power_bits)
    .size(first_operand)
    .generate(overflowing_power)
    .quick(|maker, bits| vec![maker.full(bits), Number::small(2)])
    .expected(|case| wrapped(case, case.a().pow(case.count())));

pub(super) const W_SHL: Definition = W_NEG
    .operands(bits::SHIFT)
    .requires("the shift count must be below the width", |case| {
        Some(case.count()) < case.range.bits
    })
    .generate(|maker, bits| match maker.shift_to_edge() {
        Some(operands) => Draft::exact(operands),
        None => with_count(maker, bits, width(maker) - 1),
    })
    .quick(|maker, bits| vec![maker.full(bits), Number::count(bits / 3)])
    .expected(|case| wrapped(case, case.a() << case.count()));

pub(super) const MUL_WIDE: Definition = W_MUL
    .generate(|maker, bits| {
        Draft::often_negative(maker.in_either_order(|maker| maker.factors(bits)))
    })
    .gives(Shape::Wide, |case| Answer::of([case.a() * case.b()]));

pub(super) const ROT_L: Definition = bits::SHR
    .needs_width(true)
    .generate(|maker, bits| {
        let most = width(maker) * maker.rng.pick(&[1, 1, 1, 1, 1, 3]);
        with_count(maker, bits, most)
    })
    .expected(|case| rotated(case, true));

pub(super) const ROT_R: Definition = ROT_L.expected(|case| rotated(case, false));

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

/// The exact power stays within reach, for adapters that compute it to find the flag.
fn overflowing_power(maker: &mut Maker<'_>, bits: usize) -> Draft {
    if maker.rng.one_in(2) {
        return product::power(maker, bits);
    }
    let length = maker.rng.scaled(1, bits);
    let base = maker.number(length);
    let exponent = maker.rng.scaled(1, 16 * width(maker) / base.bits().max(1) + 2);
    Draft::exact([maker.range.wrap(&maker.signed(base)), Number::count(exponent)])
}

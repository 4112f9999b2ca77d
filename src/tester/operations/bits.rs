//! Shifts and bitwise operations, in two's complement.

use super::*;

pub(super) const SHIFT: &[(&str, Kind)] =
    &[("a", Kind::Integer), ("n", Kind::Count("shift count"))];

pub(super) const SHL: Definition = USUAL
    .operands(SHIFT)
    .built_bits(|case| wide(case.a().bits()) + wide(case.count()))
    .size(|case| if case.a().is_zero() { 0 } else { case.limbs() })
    .generate(|maker, bits| {
        let length = maker.factor_bits(bits);
        maker.shift_to_edge().map_or_else(|| Draft::of(shift(maker, length, bits)), Draft::exact)
    })
    .quick(|maker, bits| vec![maker.full(bits / 2), Number::count(bits / 2)])
    .expected(|case| Answer::of([case.a() << case.count()]));

pub(super) const SHR: Definition = USUAL
    .operands(SHIFT)
    .built_bits(by_count)
    .size(first_operand)
    .generate(|maker, bits| Draft::often_negative(shift(maker, bits, bits)))
    .quick(|maker, bits| vec![maker.full(bits), Number::count(bits / 3)])
    .expected(|case| Answer::of([case.a() >> case.count()]));

pub(super) const AND: Definition = linear::ADD
    .generate(linear::related_pair)
    .expected(|case| Answer::of([case.a().bitwise(case.b(), |a, b| a & b)]));

pub(super) const OR: Definition =
    AND.expected(|case| Answer::of([case.a().bitwise(case.b(), |a, b| a | b)]));

pub(super) const XOR: Definition =
    AND.expected(|case| Answer::of([case.a().bitwise(case.b(), |a, b| a ^ b)]));

pub(super) const BITS: Definition = USUAL
    .generate(|maker, bits| Draft::of([maker.number(bits)]))
    .gives(Shape::Count, |case| Answer::count(case.a().bits()));

pub(super) const SHR_X: Definition = SHR.answer(Shape::Flagged).expected(|case| {
    Answer::flagged(case.a() >> case.count(), !case.a().low_bits(case.count()).is_zero())
});

pub(super) const NOT: Definition = USUAL.expected(|case| Answer::of([-case.a().clone() - 1]));

/// A number of `length` bits, and a count that suits a result of `bits` bits.
pub(super) fn shift(maker: &mut Maker<'_>, length: usize, bits: usize) -> [Number; 2] {
    let a = maker.number(length);
    let count = match maker.rng.below(8) {
        0 => maker.rng.below(2 * maker.width + 2),
        1 => maker.rng.near(a.bits()),
        2 => maker.rng.near(a.trailing_zeros()),
        // The top bit lands at the edge of a limb.
        3 => maker.rng.near(bits.next_multiple_of(maker.width).saturating_sub(a.bits())),
        4 => a.bits().next_multiple_of(maker.width) + maker.position(bits),
        _ => maker.position(bits),
    };
    // Past a declared width, many libraries have nothing to say.
    let most = maker.range.bits.filter(|_| !maker.rng.one_in(8));
    [a, Number::count(most.map_or(count, |width| count % width))]
}

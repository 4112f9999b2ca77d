//! Scans, counts and single bits, in two's complement.

use super::*;

const POSITION: (&str, Kind) = ("n", Kind::Count("bit position"));

pub(super) const CTZ: Definition = USUAL
    .operands(&[("a", Kind::NonZero("operand"))])
    .generate(|maker, bits| Draft::often_negative([ending_in_zeros(maker, bits)]))
    .gives(Shape::Count, |case| Answer::count(case.a().trailing_zeros()));

pub(super) const CTO: Definition = USUAL
    .requires("the operand must not be -1", |case| !(case.a() + 1).is_zero())
    .generate(ending_in_ones)
    .gives(Shape::Count, |case| Answer::count((case.a() + 1).trailing_zeros()));

pub(super) const POP_COUNT: Definition = USUAL
    .operands(&[("a", Kind::Natural("operand"))])
    .answer(Shape::Count)
    .expected(|case| Answer::count(case.a().limbs().iter().map(|n| n.count_ones() as usize).sum()));

pub(super) const BIT: Definition = bits::SHR
    .operands(&[("a", Kind::Integer), POSITION])
    .generate(|maker, bits| Draft::often_negative(at_a_bit(maker, bits)))
    .gives(Shape::Flag, |case| Answer::flag(is_set(case)));

pub(super) const SET_BIT: Definition = BIT
    .operands(&[("a", Kind::Integer), POSITION, ("flag", Kind::Flag)])
    .answer(Shape::Value)
    .size(|case| match is_set(case) == case.last().is_one() {
        true => first_operand(case),
        false => case.limbs(),
    })
    .generate(|maker, bits| {
        let [a, n] = at_a_bit(maker, bits);
        Draft::often_negative([a, n, Number::count(maker.rng.below(2))])
    })
    .quick(|maker, bits| vec![maker.full(bits), Number::count(bits / 3), Number::one()])
    .expected(|case| {
        let change = case.last() - i128::from(is_set(case));
        Answer::of([case.a() + (change << case.count())])
    });

pub(super) const LOW_BITS: Definition = bits::SHR
    .operands(&[("a", Kind::Natural("operand")), POSITION])
    .generate(|maker, bits| Draft::of(at_a_bit(maker, bits)))
    .expected(|case| Answer::of([case.a().low_bits(case.count())]));

fn is_set(case: &Case) -> bool {
    (case.a() >> case.count()).bit(0)
}

/// A scan goes limb by limb, so the run ends at the edge of one, or takes the whole number.
fn ending_in_zeros(maker: &mut Maker<'_>, bits: usize) -> Number {
    match maker.rng.below(4) {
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
    if maker.rng.one_in(2) {
        return bits::shift(maker, bits, bits);
    }
    let a = ending_in_zeros(maker, bits).low_bits(bits);
    let (lowest, any) = (maker.rng.near(a.trailing_zeros()), maker.position(bits - 1));
    [a, Number::count(maker.rng.pick(&[lowest, any]))]
}

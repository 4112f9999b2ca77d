//! Products and powers.

use super::*;

pub(super) const POWER: &[(&str, Kind)] = &[("a", Kind::Integer), ("n", Kind::Count("exponent"))];

pub(super) const MUL: Definition = linear::ADD
    .size(shortest_operand)
    .cost(Growth::Product, |case| case.length(0) * case.length(1))
    .generate(factors)
    .expected(|case| Answer::of([case.a() * case.b()]))
    .judge(|case, answer| answer.holds(|[product]| is_sum(product, &[(case.a(), case.b())])));

pub(super) const SQR: Definition = USUAL
    .cost(Growth::Product, quadratic)
    .generate(|maker, bits| match maker.base_at_edge(2) {
        Some(base) => Draft::exact([base]),
        None => Draft::of([to_square(maker, bits)]),
    })
    .expected(|case| Answer::of([case.a() * case.a()]))
    .judge(|case, answer| answer.holds(|[square]| is_sum(square, &[(case.a(), case.a())])));

pub(super) const POW: Definition = SQR
    .operands(POWER)
    .built_bits(power_bits)
    .size(|case| (wide(case.a().bits().saturating_sub(1)) * wide(case.count())).0 / 64 + 1)
    .generate(power)
    .quick(|maker, bits| vec![maker.full(bits / 2), Number::small(2)])
    .expected(|case| Answer::of([case.a().pow(case.count())]))
    .judge(|case, answer| match case.limbs() {
        ..=64 => recompute(case, answer),
        _ => answer.holds(|[power]| is_power(case.a(), case.b(), power)),
    });

pub(super) const BIG_POW: Definition = USUAL
    .operands(&[("a", Kind::Integer), ("e", Kind::Natural("exponent"))])
    .requires("the base must be -1, 0 or 1", |case| case.a().bits() <= 1)
    .longest(40)
    .steps(|case| wide(64) * (quadratic(case) + wide(20) * linear(case)))
    .generate(|maker, bits| {
        let base = Number::small(maker.rng.pick(&[-1, -1, 0, 1]));
        // Many libraries take the exponent as a machine integer.
        let bits = maker.rng.pick(&[bits, bits, bits.min(64), 32, 31, 24]);
        Draft::exact([base, maker.number(bits)])
    })
    .quick(|maker, bits| vec![Number::one(), maker.full(bits)])
    .expected(|case| {
        let stand_in = if case.b().is_zero() { 0 } else { 2 - usize::from(case.b().bit(0)) };
        Answer::of([case.a().pow(stand_in)])
    });

pub(super) fn factors(maker: &mut Maker<'_>, bits: usize) -> Draft {
    match maker.factors_at_edge() {
        Some(factors) => Draft::exact(factors),
        None => Draft::of(maker.in_either_order(|maker| maker.factors(bits))),
    }
}

pub(super) fn power(maker: &mut Maker<'_>, bits: usize) -> Draft {
    let [base, exponent] = base_and_exponent(maker, bits);
    match exponent.to_count().and_then(|exponent| maker.base_at_edge(exponent)) {
        Some(base) => Draft::exact([base, exponent]),
        None => Draft::of([base, exponent]),
    }
}

fn to_square(maker: &mut Maker<'_>, bits: usize) -> Number {
    // The square is chosen first.
    if bits <= 64 * 200 && maker.rng.one_in(8) {
        maker.number(2 * bits).root(2) + maker.rng.pick(&[0, 1])
    } else {
        maker.number(bits)
    }
}

fn base_and_exponent(maker: &mut Maker<'_>, bits: usize) -> [Number; 2] {
    let exponent = match maker.rng.below(8) {
        0..=2 => maker.rng.between(0, 5),
        3 => {
            let power_of_two = 1 << maker.rng.scaled(1, bits).ilog2();
            maker.rng.near(power_of_two)
        }
        4 => {
            let base = Number::count(maker.rng.between(0, 17));
            let exponent = maker.rng.near(bits / base.bits().max(1));
            return [base, Number::count(exponent)];
        }
        _ => maker.rng.scaled(2, bits),
    };
    let length = (bits / exponent.max(1)).max(1);
    let length =
        maker.rng.pick(&[length, (length / maker.width * maker.width).max(length % maker.width)]);
    let base = maker.number(length);
    // A machine edge may be far longer than was asked for.
    let base = if base.bits() * exponent > 2 * bits + 640 { base.low_bits(length) } else { base };
    [base, Number::count(exponent)]
}

//! Integer roots and logarithms.

use super::*;

const RADICAND: (&str, Kind) = ("a", Kind::Natural("radicand"));

pub(super) const SQRT_REM: Definition = USUAL
    .operands(&[RADICAND])
    .refused(no_root)
    .answer(Shape::Pair)
    .cost(Growth::Product, quadratic)
    .generate(|maker, bits| Draft::of([radicand(maker, bits, 2)]))
    .expected(|case| {
        let s = case.a().root(2);
        Answer::of([s.clone(), case.a() - &s * &s])
    })
    .judge(|case, answer| {
        answer.holds(|[s, r]| !r.is_negative() && *r <= s * 2 && is_sum(&(case.a() - r), &[(s, s)]))
    })
    .views(|_| vec![View::Operands, View::Power(2)]);

pub(super) const ROOT: Definition = USUAL
    .operands(&[RADICAND, ("n", Kind::Degree)])
    .refused(no_root)
    .built_bits(by_count)
    .size(first_operand)
    .cost(Growth::Quadratic, newton)
    .generate(|maker, bits| {
        let degree = degree(maker, bits);
        Draft::of([radicand(maker, bits, degree), Number::count(degree)])
    })
    .quick(|maker, bits| vec![maker.full(bits), Number::small(2)])
    .expected(|case| Answer::of([case.a().root(case.count())]))
    .judge(|case, answer| answer.holds(|[root]| is_root(case.a(), case.count(), root)))
    .views(|case| vec![View::Operands, View::Power(case.count())]);

pub(super) const ODD_ROOT: Definition = ROOT
    .operands(&[("a", Kind::Integer), ("n", Kind::Degree)])
    .requires("the degree must be odd", |case| case.b().bit(0))
    .generate(|maker, bits| {
        let degree = degree(maker, bits) | 1;
        Draft::often_negative([radicand(maker, bits, degree), Number::count(degree)])
    })
    .quick(|maker, bits| vec![maker.full(bits), Number::small(3)])
    .expected(|case| {
        Answer::of([case.a().abs().root(case.count()).with_sign(case.a().is_negative())])
    })
    .judge(|case, answer| {
        answer.holds(|[root]| {
            root.is_negative() == case.a().is_negative()
                && is_root(&case.a().abs(), case.count(), &root.abs())
        })
    });

pub(super) const I_LOG: Definition = USUAL
    .operands(&[("a", Kind::Positive("operand")), ("b", Kind::Positive("base"))])
    .requires("the base must be at least 2", |case| !case.b().is_one())
    .refused(|case, _| {
        (case.a().is_zero() || *case.b() < Number::small(2)).then_some(Refusal::NoRoot)
    })
    .size(first_operand)
    .cost(Growth::Product, |case| wide(32) * quadratic(case))
    .generate(|maker, bits| Draft::of(near_a_power(maker, bits)))
    .quick(|maker, bits| vec![maker.full(bits), maker.full(bits / 3)])
    .gives(Shape::Count, |case| Answer::count(case.a().ilog(case.b())));

pub(super) const SQRT: Definition = SQRT_REM
    .gives(Shape::Value, |case| Answer::of([case.a().root(2)]))
    .judge(|case, answer| answer.holds(|[root]| is_root(case.a(), 2, root)));

/// From a poor start, Newton's method takes about n² rounds for the n-th root.
fn newton(case: &Case) -> Steps {
    if case.count() >= case.a().bits() {
        return quadratic(case);
    }
    (quadratic(case) + wide(50)) * (wide(4) + wide(case.count()) * wide(case.count()))
}

fn is_root(a: &Number, degree: usize, root: &Number) -> bool {
    if a.bits() <= degree {
        return *root == a.root(degree);
    }
    // The length is checked first, since the power of a wild answer would never finish.
    let plausible = root.is_positive() && root.bits() == a.bits().div_ceil(degree);
    plausible && root.pow(degree) <= *a && *a < (root + 1).pow(degree)
}

fn degree(maker: &mut Maker<'_>, bits: usize) -> usize {
    // Newton's method may take n² rounds, which long radicands cannot afford.
    let highest = (64 * 20_000 / bits).clamp(5, 200);
    match maker.rng.below(10) {
        0..=4 => maker.rng.pick(&[1, 2, 2, 3, 3, 3, 4, 5]),
        5 if bits <= highest => maker.rng.near(bits).max(1),
        5 => bits + maker.rng.between(2, 2 * maker.width),
        6 => maker.rng.scaled(2, highest),
        _ => maker.rng.between(2, highest.min(12)),
    }
}

/// The root is chosen first, with a remainder at either end of its range.
fn radicand(maker: &mut Maker<'_>, bits: usize, degree: usize) -> Number {
    if maker.rng.one_in(3) || degree > bits {
        return maker.number(bits);
    }
    let length = bits.div_ceil(degree);
    let cut = if maker.rng.one_in(2) { maker.rng.near(length / 2) } else { maker.position(length) };
    // The least top half and a great low half, for which a root from the top alone is furthest off.
    let least = Number::power_of_two(length - 1)
        + Number::power_of_two(cut)
        + maker.rng.scaled(0, 1 << 20) as i128;
    let root = if maker.rng.one_in(3) { least } else { maker.number(length) }.low_bits(length + 1);
    let power = root.pow(degree);
    match maker.rng.below(6) {
        // Methods that drop low limbs cannot tell on which side of the power this lies.
        4..=5 => {
            let cut = cut + maker.rng.below(4);
            ((power >> cut) + maker.rng.pick(&[-1, 0, 1])).abs() << cut
        }
        0 => &power + maker.below(&((root + 1).pow(degree) - &power)),
        // The top half, which recursive methods take first, is a perfect power or just short.
        1 => {
            let top = ((root >> cut).pow(degree) - maker.rng.pick(&[0, 1])).abs();
            maker.above(top, cut * degree)
        }
        _ => (power + maker.rng.nudge()).abs(),
    }
}

/// Libraries estimate a logarithm in floating point, which cannot tell a power from its neighbours.
fn near_a_power(maker: &mut Maker<'_>, bits: usize) -> [Number; 2] {
    let length = maker.rng.scaled(2, bits.max(2));
    let base = match maker.rng.below(4) {
        0 => Number::small(maker.rng.pick(&[2, 3, 10, 10, 16, 256])),
        _ => maker.number(length).max(Number::small(2)),
    };
    let a = maker.positive(bits);
    let a = if maker.rng.one_in(4) { a } else { base.pow(a.ilog(&base)) + maker.rng.nudge() };
    [a.max(Number::one()), base]
}

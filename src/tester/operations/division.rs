//! Quotients and remainders, in each way of rounding.

use super::*;

pub(super) const DIV_REM: Definition = USUAL
    .operands(&[("a", Kind::Integer), ("b", Kind::NonZero("divisor"))])
    .refused(by_zero)
    .size(balanced_length)
    .cost(Growth::Product, |case| (case.length(0) - case.length(1) + wide(1)) * case.length(1))
    .generate(|maker, bits| Draft::of(operands(maker, bits)))
    .quick(|maker, bits| vec![maker.full(bits), maker.full(bits.div_ceil(128) * 64)])
    .gives(Shape::Pair, |case| Answer::pair(case.a().div_rem(case.b())))
    .judge(|case, answer| is_division(case, answer, case.a().is_negative()))
    .views(|_| vec![View::Division, View::Operands]);

pub(super) const DIV_FLOOR: Definition = DIV_REM
    .generate(|maker, bits| Draft::often_negative(operands(maker, bits)))
    .expected(|case| Answer::pair(case.a().div_floor(case.b())))
    .judge(|case, answer| is_division(case, answer, case.b().is_negative()));

pub(super) const DIV_CEIL: Definition = DIV_FLOOR
    .expected(|case| rounded(case, false))
    .judge(|case, answer| is_division(case, answer, !case.b().is_negative()));

pub(super) const DIV_EUCLID: Definition = DIV_FLOOR
    .expected(|case| rounded(case, case.b().is_positive()))
    .judge(|case, answer| is_division(case, answer, false));

pub(super) const DIV_EXACT: Definition = DIV_REM
    .requires("the divisor must divide the dividend", |case| case.a().modulo(case.b()).is_zero())
    .generate(multiple)
    .quick(|maker, bits| {
        let b = Number::ones(bits / 2) - maker.full(bits / 4);
        vec![maker.full(bits / 2) * &b, b]
    })
    .gives(Shape::Value, |case| Answer::of([case.a().div_rem(case.b()).0]))
    .judge(|case, answer| answer.holds(|[q]| is_sum(case.a(), &[(q, case.b())])));

pub(super) const DIV: Definition =
    DIV_REM.gives(Shape::Value, |case| Answer::of([case.a().div_rem(case.b()).0])).judge(recompute);

pub(super) const REM: Definition = DIV.expected(|case| Answer::of([case.a().div_rem(case.b()).1]));

/// A long dividend is little work unless both the divisor and the quotient are long too.
fn balanced_length(case: &Case) -> u64 {
    let quotient = case.length(0) + wide(1) - case.length(1);
    case.length(0).min(wide(2) * quotient.min(case.length(1))).0
}

fn operands(maker: &mut Maker<'_>, bits: usize) -> [Number; 2] {
    let is_swapped = maker.rng.one_in(24);
    let [a, b] = maker.division(bits);
    if is_swapped { [b, a.max(Number::one())] } else { [a, b] }
}

/// The sign of the remainder is what tells the ways of rounding apart.
fn is_division(case: &Case, answer: &Answer, remainder_is_negative: bool) -> bool {
    answer.holds(|[q, r]| {
        (r.is_zero() || r.is_negative() == remainder_is_negative)
            && r.compare_magnitude(case.b()).is_lt()
            && is_sum(&(case.a() - r), &[(q, case.b())])
    })
}

fn rounded(case: &Case, down: bool) -> Answer {
    let (q, r) = case.a().div_floor(case.b());
    Answer::pair(if down || r.is_zero() { (q, r) } else { (q + 1, r - case.b()) })
}

/// Exact division works up from the low end, after taking out the divisor's zeros.
fn multiple(maker: &mut Maker<'_>, bits: usize) -> Draft {
    let length = maker.factor_bits(bits);
    let zeros = if maker.rng.one_in(3) { maker.position(length - 1) } else { 0 };
    let b = maker.positive(length - zeros) << zeros;
    let a = match maker.rng.below(3) {
        0 => maker.number(bits).div_rem(&b).0 * &b,
        _ => maker.number(bits - length) * &b,
    };
    Draft::exact([a, b].map(|n| maker.signed(n)))
}

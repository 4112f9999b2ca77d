//! Quotients and remainders, in each way of rounding.

use super::cost::*;
use super::definition::*;
use super::draft::Draft;
use super::refusal::*;
use super::residues::is_sum;
use super::{Answer, Case, Shape, View};
use crate::number::Number;
use crate::tester::patterns::Maker;

const DIVISION: &[(&str, Kind)] = &[("a", Kind::Integer), ("b", Kind::NonZero("divisor"))];

pub(super) const DIV_REM: Definition = Definition {
    name: "divrem",
    operands: DIVISION,
    refused: by_zero,
    answer: Shape::Pair,
    size: balanced_length,
    steps: long_division,
    growth: Growth::Product,
    generate: |maker, bits| Draft::of(operands(maker, bits)),
    quick: full_length,
    expected: |case| Answer::pair(case.a().div_rem(case.b())),
    judge: |case, answer| is_division(case, answer, case.a().is_negative()),
    views: as_division,
    ..USUAL
};

pub(super) const DIV_FLOOR: Definition = Definition {
    name: "divfloor",
    generate: |maker, bits| Draft::often_negative(operands(maker, bits)),
    expected: |case| Answer::pair(case.a().div_floor(case.b())),
    judge: |case, answer| is_division(case, answer, case.b().is_negative()),
    ..DIV_REM
};

pub(super) const DIV_CEIL: Definition = Definition {
    name: "divceil",
    expected: |case| rounded(case, false),
    judge: |case, answer| is_division(case, answer, !case.b().is_negative()),
    ..DIV_FLOOR
};

pub(super) const DIV_EUCLID: Definition = Definition {
    name: "diveuclid",
    expected: |case| rounded(case, case.b().is_positive()),
    judge: |case, answer| is_division(case, answer, false),
    ..DIV_FLOOR
};

pub(super) const DIV_EXACT: Definition = Definition {
    name: "divexact",
    condition: Some(|case| {
        unless(case.a().modulo(case.b()).is_zero(), "the divisor must divide the dividend")
    }),
    answer: Shape::Value,
    generate: multiple,
    quick: |maker, bits| {
        let b = Number::ones(bits / 2) - maker.full(bits / 4);
        vec![maker.full(bits / 2) * &b, b]
    },
    expected: |case| Answer::of([case.a().div_rem(case.b()).0]),
    judge: |case, answer| answer.holds(|[q]| is_sum(case.a(), &[(q, case.b())])),
    ..DIV_REM
};

pub(super) const DIV: Definition = Definition {
    name: "div",
    answer: Shape::Value,
    expected: |case| Answer::of([case.a().div_rem(case.b()).0]),
    judge: recompute,
    ..DIV_REM
};

pub(super) const REM: Definition =
    Definition { name: "rem", expected: |case| Answer::of([case.a().div_rem(case.b()).1]), ..DIV };

fn long_division(case: &Case) -> Steps {
    (case.length(0) - case.length(1) + wide(1)) * case.length(1)
}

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

fn full_length(maker: &mut Maker<'_>, bits: usize) -> Vec<Number> {
    vec![maker.full(bits), maker.full(bits.div_ceil(128) * 64)]
}

/// The sign of the remainder is what tells the ways of rounding apart.
fn is_division(case: &Case, answer: &Answer, remainder_is_negative: bool) -> bool {
    answer.holds(|[q, r]| {
        (r.is_zero() || r.is_negative() == remainder_is_negative)
            && r.compare_magnitude(case.b()).is_lt()
            && is_sum(&(case.a() - r), &[(q, case.b())])
    })
}

fn as_division(_: &Case) -> Vec<View> {
    vec![View::Division, View::Operands]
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

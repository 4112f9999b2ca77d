//! What Euclid's algorithm and its faster relatives compute.

use super::cost::*;
use super::definition::*;
use super::draft::Draft;
use super::modular::MODULUS;
use super::refusal::*;
use super::residues::is_sum;
use super::{Answer, Case, Shape, View};
use crate::number::Number;
use crate::tester::patterns::Maker;

/// Two even numbers would be answered at once, which says nothing about the time of the next size.
pub(super) fn just_below_an_odd_modulus(maker: &mut Maker<'_>, bits: usize) -> Vec<Number> {
    let modulus = (maker.full(bits - 1) << 1) + 1;
    vec![&modulus - maker.full(16), modulus]
}

pub(super) const INV_MOD: Definition = Definition {
    name: "invmod",
    operands: &[("a", Kind::Integer), MODULUS],
    refused: by_zero,
    answer: Shape::ValueOrNone,
    size: shortest_operand,
    steps: euclidean,
    growth: Growth::Euclid,
    generate: |maker, bits| Draft::of(maker.modular_inverse(bits)),
    quick: just_below_an_odd_modulus,
    expected: |case| Answer::if_any(case.a().inverse(case.b())),
    judge: is_inverse,
    views: every_relation,
    ..USUAL
};

pub(super) const GCD: Definition = Definition {
    name: "gcd",
    operands: TWO_INTEGERS,
    size: shortest_operand,
    steps: euclidean,
    growth: Growth::Euclid,
    generate: operands,
    quick: with_common_factor,
    expected: |case| Answer::of([case.a().gcd(case.b())]),
    views: every_relation,
    ..USUAL
};

pub(super) const LCM: Definition =
    Definition { name: "lcm", expected: |case| Answer::of([lcm(case.a(), case.b())]), ..GCD };

pub(super) const XGCD: Definition = Definition {
    name: "xgcd",
    answer: Shape::Bezout,
    expected: |case| Answer::of(bezout(case.a(), case.b())),
    judge: is_bezout,
    ..GCD
};

pub(super) fn euclidean(case: &Case) -> Steps {
    wide(16) * quadratic(case) + wide(1000) * linear(case)
}

fn operands(maker: &mut Maker<'_>, bits: usize) -> Draft {
    Draft::of(maker.in_either_order(|maker| maker.euclidean(bits)))
}

fn with_common_factor(maker: &mut Maker<'_>, bits: usize) -> Vec<Number> {
    let common = maker.full(bits - 32);
    vec![maker.full(32) * &common, maker.full(32) * common]
}

fn lcm(a: &Number, b: &Number) -> Number {
    if a.is_zero() { Number::ZERO } else { (a.div_rem(&a.gcd(b)).0 * b).abs() }
}

fn bezout(a: &Number, b: &Number) -> [Number; 3] {
    let (g, x) = a.gcd_and_cofactor(b);
    let y = if b.is_zero() { Number::ZERO } else { (&g - a * &x).div_rem(b).0 };
    [g, x, y]
}

fn is_inverse(case: &Case, answer: &Answer) -> bool {
    let (a, m) = (case.a(), case.b());
    match answer {
        Answer::None => !a.gcd(m).is_one(),
        _ => answer.holds(|[x]| !x.is_negative() && x < m && (a * x - 1).modulo(m).is_zero()),
    }
}

/// A positive combination of a and b that divides both is their greatest common divisor.
fn is_bezout(case: &Case, answer: &Answer) -> bool {
    answer.holds(|[g, x, y]| {
        let divides = |n: &Number| n.is_zero() || (g.is_positive() && n.div_rem(g).1.is_zero());
        divides(case.a()) && divides(case.b()) && is_sum(g, &[(case.a(), x), (case.b(), y)])
    })
}

fn every_relation(_: &Case) -> Vec<View> {
    vec![View::Operands, View::CommonFactor, View::Difference, View::Division]
}

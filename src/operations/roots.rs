//! Integer roots.

use super::cost::*;
use super::definition::*;
use super::draft::Draft;
use super::residues::is_sum;
use super::{Answer, Case, Shape, View};
use crate::number::Number;
use crate::operands::Maker;

const RADICAND: (&str, Kind) = ("a", Kind::Natural("radicand"));

pub(super) const SQRT_REM: Definition = Definition {
    name: "sqrtrem",
    operands: &[RADICAND],
    answer: Shape::Pair,
    built_bits: None,
    size: Case::limbs,
    steps: quadratic,
    growth: Growth::Product,
    generate: |maker, bits| Draft::of([radicand(maker, bits, 2)]),
    quick: one_full,
    landmarks: &[],
    expected: |case| {
        let s = case.a().root(2);
        Answer::of([s.clone(), case.a() - &s * &s])
    },
    judge: |case, answer| {
        answer.holds(|[s, r]| !r.is_negative() && *r <= s * 2 && is_sum(&(case.a() - r), &[(s, s)]))
    },
    views: |_| vec![View::Operands, View::Power(2)],
};

pub(super) const ROOT: Definition = Definition {
    name: "root",
    operands: &[RADICAND, ("n", Kind::Degree)],
    answer: Shape::Value,
    built_bits: Some(by_count),
    size: first_operand,
    steps: newton,
    growth: Growth::Quadratic,
    generate: |maker, bits| {
        let degree = degree(maker, bits);
        Draft::of([radicand(maker, bits, degree), Number::count(degree)])
    },
    quick: |maker, bits| vec![maker.full(bits), Number::small(2)],
    landmarks: &[],
    expected: |case| Answer::of([case.a().root(case.count())]),
    judge: |case, answer| answer.holds(|[root]| is_root(case.a(), case.count(), root)),
    views: |case| vec![View::Operands, View::Power(case.count())],
};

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
    match maker.dice.below(10) {
        0..=4 => maker.dice.pick(&[1, 2, 2, 3, 3, 3, 4, 5]),
        5 if bits <= highest => maker.dice.near(bits).max(1),
        5 => bits + maker.dice.between(2, 2 * maker.width),
        6 => maker.dice.scaled(2, highest),
        _ => maker.dice.between(2, highest.min(12)),
    }
}

/// The root is chosen first, with a remainder at either end of its range.
fn radicand(maker: &mut Maker<'_>, bits: usize, degree: usize) -> Number {
    if maker.dice.one_in(3) || degree > bits {
        return maker.number(bits);
    }
    let length = bits.div_ceil(degree);
    let root = maker.number(length).low_bits(length + 1);
    let power = root.pow(degree);
    match maker.dice.below(4) {
        0 => &power + maker.below(&((root + 1).pow(degree) - &power)),
        // The top half, which recursive methods take first, is a perfect power or just short.
        1 => {
            let cut = maker.position(length);
            let top = ((root >> cut).pow(degree) - maker.dice.pick(&[0, 1])).abs();
            (top << (cut * degree)) + maker.number(cut * degree).low_bits(cut * degree)
        }
        _ => (power + maker.dice.nudge()).abs(),
    }
}

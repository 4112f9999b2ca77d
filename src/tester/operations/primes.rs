//! Quadratic residues and primality.

use super::cost::*;
use super::definition::*;
use super::draft::Draft;
use super::euclid::{euclidean, just_below_an_odd_modulus};
use super::{Answer, Case, Shape, View};
use crate::number::Number;
use crate::tester::patterns::Maker;

/// Past this length, one test of primality costs the judge a good part of a second.
const LONGEST_PRIME: usize = 40;

pub(super) const JACOBI: Definition = Definition {
    name: "jacobi",
    operands: &[("a", Kind::Integer), ("n", Kind::Positive("modulus"))],
    condition: Some(|case| unless(case.b().bit(0), "the modulus must be odd")),
    answer: Shape::Symbol,
    longest: 2560,
    size: shortest_operand,
    steps: euclidean,
    growth: Growth::Euclid,
    generate: |maker, bits| {
        let [a, n] = maker.modular_inverse(bits);
        let odd = &n >> n.trailing_zeros();
        Draft::exact([maker.signed(a), odd])
    },
    quick: just_below_an_odd_modulus,
    expected: |case| Answer::of([Number::small(case.a().jacobi(case.b()).into())]),
    views: |_| vec![View::Operands, View::Division],
    ..USUAL
};

pub(super) const SQRT_MOD: Definition = Definition {
    name: "sqrtmod",
    operands: &[("a", Kind::Integer), ("p", Kind::Positive("modulus"))],
    condition: Some(|case| {
        unless(case.b().bit(0) && case.b().is_prime(), "the modulus must be an odd prime")
    }),
    answer: Shape::EitherRoot,
    longest: LONGEST_PRIME,
    size: |case| case.length(1).0,
    steps: many_powers,
    growth: Growth::Quadratic,
    generate: modulo_a_prime,
    quick: |maker, bits| vec![Number::small(4), maker.prime_within(bits)],
    expected: |case| Answer::if_any(case.a().sqrt_mod(case.b())),
    judge: is_square_root,
    ..USUAL
};

pub(super) const IS_PRIME: Definition = Definition {
    name: "isprime",
    operands: &[("n", Kind::Natural("operand"))],
    answer: Shape::Flag,
    longest: LONGEST_PRIME,
    steps: many_powers,
    growth: Growth::Quadratic,
    generate: |maker, bits| {
        Draft::exact([match maker.rng.below(8) {
            0 => maker.number(bits),
            1..=3 => maker.odd_prime(bits),
            _ => maker.false_prime(bits),
        }])
    },
    expected: |case| Answer::flag(case.a().is_prime()),
    ..USUAL
};

/// Some dozens of modular powers at full length.
fn many_powers(case: &Case) -> Steps {
    wide(32 * 64) * linear(case) * (wide(3) * quadratic(case) + wide(20))
}

fn modulo_a_prime(maker: &mut Maker<'_>, bits: usize) -> Draft {
    let p = maker.odd_prime(bits);
    let a = match maker.rng.below(4) {
        0 => {
            let a = maker.residue(&p);
            maker.signed(a)
        }
        1 => maker.below(&p),
        // The root is chosen first.
        _ => maker.below(&p).pow(2).modulo(&p),
    };
    Draft::exact([a, p])
}

fn is_square_root(case: &Case, answer: &Answer) -> bool {
    let (a, p) = (case.a(), case.b());
    match answer {
        Answer::None => a.jacobi(p) == -1,
        _ => answer.holds(|[r]| !r.is_negative() && r < p && (r * r - a).modulo(p).is_zero()),
    }
}

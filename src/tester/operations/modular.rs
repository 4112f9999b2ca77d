//! Arithmetic modulo m.

use super::cost::*;
use super::definition::*;
use super::draft::Draft;
use super::refusal::*;
use super::{Answer, Milestone};
use crate::number::Number;
use crate::tester::patterns::Maker;

pub(super) const MODULUS: (&str, Kind) = ("m", Kind::Positive("modulus"));

const TWO_RESIDUES: &[(&str, Kind)] = &[("a", Kind::Integer), ("b", Kind::Integer), MODULUS];

pub(super) const MUL_MOD: Definition = Definition {
    name: "mulmod",
    operands: TWO_RESIDUES,
    refused: by_zero,
    size: |case| case.length(2).min(case.length(0) + case.length(1)).0,
    steps: |case| wide(3) * quadratic(case),
    growth: Growth::Quadratic,
    generate: |maker, bits| Draft::of(maker.modular_product(bits)),
    quick: |maker, bits| vec![maker.full(bits), maker.full(64), maker.full(bits)],
    expected: |case| Answer::of([(case.a() * case.b()).modulo(case.last())]),
    ..USUAL
};

pub(super) const POW_MOD: Definition = Definition {
    name: "powmod",
    operands: &[("a", Kind::Integer), ("e", Kind::Exponent), MODULUS],
    size: |case| case.length(2).0,
    steps: |case| {
        let product = wide(3) * case.length(2) * case.length(2) + wide(100);
        case.length(0) * case.length(2) + wide(case.b().bits()) * product
    },
    generate: |maker, bits| Draft::of(maker.modular_power(bits)),
    quick: with_short_exponent,
    landmarks: &[
        Milestone::Made(with_full_exponent::<1>, 512),
        Milestone::Made(with_full_exponent::<1>, 1024),
        Milestone::Made(with_full_exponent::<1>, 2048),
        Milestone::Made(with_full_exponent::<1>, 3072),
        Milestone::Made(with_full_exponent::<1>, 4096),
        Milestone::Quick(64 * 512),
        Milestone::Quick(64 * 2048),
        Milestone::Made(with_full_exponent::<0>, 2048),
        Milestone::Made(with_full_exponent::<0>, 3072),
        Milestone::Made(with_full_exponent::<0>, 4096),
    ],
    expected: |case| Answer::of([case.a().pow_mod(case.b(), case.last())]),
    ..MUL_MOD
};

pub(super) const ADD_MOD: Definition = Definition {
    name: "addmod",
    operands: TWO_RESIDUES,
    refused: by_zero,
    size: |case| case.length(2).0,
    steps: |case| (linear(case) - case.length(2) + wide(2)) * case.length(2),
    generate: |maker, bits| Draft::of(maker.modular_sum(bits)),
    quick: |maker, bits| [0; 3].map(|_| maker.full(bits)).into(),
    expected: |case| Answer::of([(case.a() + case.b()).modulo(case.last())]),
    ..USUAL
};

pub(super) const SUB_MOD: Definition = Definition {
    name: "submod",
    expected: |case| Answer::of([(case.a() - case.b()).modulo(case.last())]),
    ..ADD_MOD
};

pub(super) const NEG_MOD: Definition = Definition {
    name: "negmod",
    operands: &[("a", Kind::Integer), MODULUS],
    refused: by_zero,
    size: |case| case.length(1).0,
    steps: |case| (linear(case) - case.length(1) + wide(2)) * case.length(1),
    generate: |maker, bits| {
        let [a, _, m] = maker.modular_sum(bits);
        Draft::of([a, m])
    },
    quick: two_full,
    expected: |case| Answer::of([(-case.a().clone()).modulo(case.last())]),
    ..USUAL
};

/// A base just below a modulus of that length and parity, and an exponent.
fn power(maker: &mut Maker<'_>, bits: usize, parity: i128, exponent: Number) -> Vec<Number> {
    let m = (maker.full(bits - 1) << 1) + parity;
    vec![maker.full(bits - 1), exponent, m]
}

/// As in RSA and Diffie–Hellman, where libraries have special code for the usual lengths.
fn with_full_exponent<const PARITY: i128>(maker: &mut Maker<'_>, bits: usize) -> Vec<Number> {
    let exponent = maker.full(bits);
    power(maker, bits, PARITY, exponent)
}

fn with_short_exponent(maker: &mut Maker<'_>, bits: usize) -> Vec<Number> {
    let (parity, exponent) = match bits.div_ceil(64) {
        ..=160 => (1, maker.full(17)),
        161..=2560 => (1, maker.full(3)),
        // For an odd modulus a library may first fill a table with quadratic products.
        _ => (0, Number::small(2)),
    };
    power(maker, bits, parity, exponent)
}

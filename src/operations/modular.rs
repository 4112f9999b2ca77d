//! Arithmetic modulo m.

use super::cost::*;
use super::definition::*;
use super::draft::Draft;
use super::{Answer, Case, Shape};

pub(super) const MODULUS: (&str, Kind) = ("m", Kind::Positive("modulus"));

pub(super) const MUL_MOD: Definition = Definition {
    name: "mulmod",
    operands: &[("a", Kind::Integer), ("b", Kind::Integer), MODULUS],
    answer: Shape::Value,
    built_bits: None,
    size: Case::limbs,
    steps: |case| wide(3) * quadratic(case),
    growth: Growth::Quadratic,
    generate: |maker, bits| Draft::of(maker.modular_product(bits)),
    quick: |maker, bits| vec![maker.full(bits), maker.full(64), maker.full(bits.min(256))],
    expected: |case| Answer::of([(case.a() * case.b()).modulo(case.last())]),
    judge: recompute,
    views: operands_only,
};

pub(super) const POW_MOD: Definition = Definition {
    name: "powmod",
    operands: &[("a", Kind::Integer), ("e", Kind::Natural("exponent")), MODULUS],
    answer: Shape::Value,
    built_bits: None,
    size: Case::limbs,
    steps: |case| {
        let product = wide(3) * case.length(2) * case.length(2) + wide(100);
        case.length(0) * case.length(2) + wide(case.b().bits()) * product
    },
    growth: Growth::Quadratic,
    generate: |maker, bits| Draft::of(maker.modular_power(bits)),
    quick: |maker, bits| vec![maker.full(bits), maker.full(16), maker.full(bits.min(256))],
    expected: |case| Answer::of([case.a().pow_mod(case.b(), case.last())]),
    judge: recompute,
    views: operands_only,
};

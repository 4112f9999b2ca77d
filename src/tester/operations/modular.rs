//! Arithmetic modulo m.

use super::*;

pub(super) const MODULUS: (&str, Kind) = ("m", Kind::Positive("modulus"));

pub(super) const MUL_MOD: Definition = USUAL
    .operands(&[("a", Kind::Integer), ("b", Kind::Integer), MODULUS])
    .refused(by_zero)
    .size(|case| case.length(2).min(case.length(0) + case.length(1)).0)
    .cost(Growth::Quadratic, |case| wide(3) * quadratic(case))
    .generate(|maker, bits| Draft::of(maker.modular_product(bits)))
    .quick(|maker, bits| vec![maker.full(bits), maker.full(64), maker.full(bits)])
    .expected(|case| Answer::of([(case.a() * case.b()).modulo(case.last())]));

pub(super) const POW_MOD: Definition = MUL_MOD
    .operands(&[("a", Kind::Integer), ("e", Kind::Exponent), MODULUS])
    .size(|case| last_length(case).0)
    .steps(|case| {
        let product = wide(3) * case.length(2) * case.length(2) + wide(100);
        case.length(0) * case.length(2) + wide(case.b().bits()) * product
    })
    .generate(|maker, bits| Draft::of(maker.modular_power(bits)))
    .quick(with_short_exponent)
    .landmarks(&[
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
    ])
    .expected(|case| Answer::of([case.a().pow_mod(case.b(), case.last())]));

pub(super) const ADD_MOD: Definition = MUL_MOD
    .size(|case| last_length(case).0)
    .cost(Growth::Linear, |case| (linear(case) - last_length(case) + wide(2)) * last_length(case))
    .generate(|maker, bits| Draft::of(maker.modular_sum(bits)))
    .quick(|maker, bits| [0; 3].map(|_| maker.full(bits)).into())
    .expected(|case| Answer::of([(case.a() + case.b()).modulo(case.last())]));

pub(super) const SUB_MOD: Definition =
    ADD_MOD.expected(|case| Answer::of([(case.a() - case.b()).modulo(case.last())]));

pub(super) const NEG_MOD: Definition = ADD_MOD
    .operands(&[("a", Kind::Integer), MODULUS])
    .generate(|maker, bits| {
        let [a, _, m] = maker.modular_sum(bits);
        Draft::of([a, m])
    })
    .quick(|maker, bits| vec![maker.full(bits), maker.full(bits)])
    .expected(|case| Answer::of([(-case.a().clone()).modulo(case.last())]));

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

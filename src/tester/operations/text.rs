//! Numbers to and from digits.

use super::cost::*;
use super::definition::*;
use super::draft::Draft;
use super::refusal::*;
use super::residues::PRIMES;
use super::{Answer, Case, Shape, View};
use crate::number::{Number, is_plain};
use crate::tester::patterns::Maker;

pub(super) const TO_DEC: Definition = Definition {
    name: "todec",
    answer: Shape::Decimal,
    steps: quadratic,
    growth: Growth::Quadratic,
    generate: |maker, bits| {
        Draft::of([if maker.rng.one_in(2) {
            maker.decimal_number(bits)
        } else {
            maker.number(bits)
        }])
    },
    expected: |case| Answer::Text(case.a().to_decimal()),
    judge: |case, answer| are_its_digits(case, answer, 10),
    views: in_decimal,
    ..USUAL
};

pub(super) const FROM_DEC: Definition = Definition {
    name: "fromdec",
    operands: &[("text", Kind::Decimal)],
    refused: too_large,
    steps: quadratic,
    growth: Growth::Quadratic,
    generate: decimal_text,
    expected: |case| Answer::of([case.a().clone()]),
    views: in_decimal,
    ..USUAL
};

pub(super) const TO_RADIX: Definition = Definition {
    name: "toradix",
    operands: &[("a", Kind::Integer), ("r", Kind::Radix)],
    condition: Some(|case| {
        let digits = (case.limbs() == 1).then(|| case.a().to_radix(case.radix()));
        unless(
            !matches!(digits.as_deref(), Some("error" | "unsupported")),
            "the digits must not spell a word of the protocol",
        )
    }),
    refused: bad_radix,
    answer: Shape::Digits,
    steps: quadratic,
    growth: Growth::Quadratic,
    generate: in_any_radix,
    quick: |maker, bits| vec![maker.full(bits), Number::small(7)],
    expected: |case| Answer::Text(case.a().to_radix(case.radix())),
    judge: |case, answer| are_its_digits(case, answer, case.radix()),
    ..USUAL
};

pub(super) const FROM_RADIX: Definition = Definition {
    name: "fromradix",
    operands: &[("text", Kind::Digits), ("r", Kind::Radix)],
    refused: |case, range| bad_radix(case, range).or_else(|| too_large(case, range)),
    steps: quadratic,
    growth: Growth::Quadratic,
    generate: in_any_radix,
    quick: |maker, bits| vec![maker.full(bits), Number::small(7)],
    expected: |case| Answer::of([case.a().clone()]),
    ..USUAL
};

fn decimal_text(maker: &mut Maker<'_>, bits: usize) -> Draft {
    if !maker.rng.one_in(2) {
        return Draft::of([maker.number(bits)]);
    }
    let text = maker.rng.pick(&["", "", "-"]).to_owned() + &maker.decimal_runs(bits);
    Draft::written([Number::from_decimal(&text).expect("these are digits")], text)
}

fn are_its_digits(case: &Case, answer: &Answer, radix: u32) -> bool {
    let agrees =
        |text, prime| Number::residue_of_text(text, radix, prime) == case.a().residue(prime);
    match answer {
        Answer::Text(text) if case.limbs() > 64 => {
            is_plain(text, radix) && PRIMES.iter().all(|&prime| agrees(text, prime))
        }
        _ => recompute(case, answer),
    }
}

fn in_decimal(_: &Case) -> Vec<View> {
    vec![View::DecimalChunks, View::Operands]
}

/// Powers of two have code of their own, in which 8 and 32 straddle the limbs.
fn in_any_radix(maker: &mut Maker<'_>, bits: usize) -> Draft {
    let any = maker.rng.between(2, 36) as u32;
    let radix = maker.rng.pick(&[any, any, any, any, 2, 8, 32, 36]);
    let a = if maker.rng.one_in(2) { maker.radix_runs(radix, bits) } else { maker.number(bits) };
    Draft::of([a, Number::small(radix.into())])
}

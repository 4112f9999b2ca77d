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
    audience: Audience::Everyone,
    operands: ONE_INTEGER,
    condition: None,
    refused: never,
    answer: Shape::Decimal,
    longest: ANY_LENGTH,
    built_bits: None,
    size: Case::limbs,
    steps: quadratic,
    growth: Growth::Quadratic,
    generate: |maker, bits| {
        Draft::of([if maker.dice.one_in(2) {
            maker.decimal_number(bits)
        } else {
            maker.number(bits)
        }])
    },
    quick: one_full,
    landmarks: &[],
    expected: |case| Answer::Text(case.a().to_decimal()),
    judge: |case, answer| are_its_digits(case, answer, 10),
    views: in_decimal,
};

pub(super) const FROM_DEC: Definition = Definition {
    name: "fromdec",
    audience: Audience::Everyone,
    operands: &[("text", Kind::Decimal)],
    condition: None,
    refused: too_large,
    answer: Shape::Value,
    longest: ANY_LENGTH,
    built_bits: None,
    size: Case::limbs,
    steps: quadratic,
    growth: Growth::Quadratic,
    generate: decimal_text,
    quick: one_full,
    landmarks: &[],
    expected: |case| Answer::of([case.a().clone()]),
    judge: recompute,
    views: in_decimal,
};

pub(super) const TO_RADIX: Definition = Definition {
    name: "toradix",
    audience: Audience::Version2,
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
    longest: ANY_LENGTH,
    built_bits: None,
    size: Case::limbs,
    steps: quadratic,
    growth: Growth::Quadratic,
    generate: in_any_radix,
    quick: |maker, bits| vec![maker.full(bits), Number::small(7)],
    landmarks: &[],
    expected: |case| Answer::Text(case.a().to_radix(case.radix())),
    judge: |case, answer| are_its_digits(case, answer, case.radix()),
    views: operands_only,
};

pub(super) const FROM_RADIX: Definition = Definition {
    name: "fromradix",
    audience: Audience::Version2,
    operands: &[("text", Kind::Digits), ("r", Kind::Radix)],
    condition: None,
    refused: |case, range| bad_radix(case, range).or_else(|| too_large(case, range)),
    answer: Shape::Value,
    longest: ANY_LENGTH,
    built_bits: None,
    size: Case::limbs,
    steps: quadratic,
    growth: Growth::Quadratic,
    generate: in_any_radix,
    quick: |maker, bits| vec![maker.full(bits), Number::small(7)],
    landmarks: &[],
    expected: |case| Answer::of([case.a().clone()]),
    judge: recompute,
    views: operands_only,
};

fn decimal_text(maker: &mut Maker<'_>, bits: usize) -> Draft {
    if !maker.dice.one_in(2) {
        return Draft::of([maker.number(bits)]);
    }
    let text = maker.dice.pick(&["", "", "-"]).to_owned() + &maker.decimal_runs(bits);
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
    let any = maker.dice.between(2, 36) as u32;
    let radix = maker.dice.pick(&[any, any, any, any, 2, 8, 32, 36]);
    let a = if maker.dice.one_in(2) { maker.radix_runs(radix, bits) } else { maker.number(bits) };
    Draft::of([a, Number::small(radix.into())])
}

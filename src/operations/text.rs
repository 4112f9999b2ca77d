//! Numbers to and from digits.

use super::cost::*;
use super::definition::*;
use super::draft::Draft;
use super::residues::PRIMES;
use super::{Answer, Case, Shape, View};
use crate::number::{Number, is_plain_decimal};
use crate::operands::Maker;

pub(super) const TO_DEC: Definition = Definition {
    name: "todec",
    operands: ONE_INTEGER,
    answer: Shape::Decimal,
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
    expected: |case| Answer::Text(case.text().into()),
    judge: is_decimal,
    views: in_decimal,
};

pub(super) const FROM_DEC: Definition = Definition {
    name: "fromdec",
    operands: &[("text", Kind::Decimal)],
    answer: Shape::Value,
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

fn decimal_text(maker: &mut Maker<'_>, bits: usize) -> Draft {
    if !maker.dice.one_in(2) {
        return Draft::of([maker.number(bits)]);
    }
    let text = maker.dice.pick(&["", "", "-"]).to_owned() + &maker.decimal_runs(bits);
    Draft::written([Number::from_decimal(&text).expect("these are digits")], text)
}

fn is_decimal(case: &Case, answer: &Answer) -> bool {
    let agrees = |text, prime| Number::decimal_residue(text, prime) == case.a().residue(prime);
    match answer {
        Answer::Text(text) if case.limbs() > 64 => {
            is_plain_decimal(text) && PRIMES.iter().all(|&prime| agrees(text, prime))
        }
        _ => recompute(case, answer),
    }
}

fn in_decimal(_: &Case) -> Vec<View> {
    vec![View::DecimalChunks, View::Operands]
}

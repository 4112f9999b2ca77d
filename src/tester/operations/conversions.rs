//! Numbers to and from machine integers and bytes.

use super::cost::*;
use super::definition::*;
use super::draft::Draft;
use super::refusal::*;
use super::{Answer, Case, Shape};
use crate::number::{Number, Range};
use crate::tester::patterns::Maker;

const WIDTHS: [usize; 5] = [8, 16, 32, 64, 128];

pub(super) const NARROW: Definition = Definition {
    name: "narrow",
    audience: Audience::Version2,
    operands: &[("a", Kind::Integer), ("w", Kind::Count("width")), ("s", Kind::Flag)],
    condition: Some(|case| {
        unless(WIDTHS.contains(&case.count()), "the width must be 8, 16, 32, 64 or 128")
    }),
    refused: never,
    answer: Shape::Machine,
    longest: 8,
    built_bits: None,
    size: Case::limbs,
    steps: linear,
    growth: Growth::Linear,
    generate: near_a_machine_edge,
    quick: |maker, bits| vec![maker.full(bits), Number::small(64), Number::one()],
    landmarks: &[],
    expected: |case| {
        let range =
            Range { bits: Some(case.count()), signed: case.last().is_one(), max_bits: None };
        Answer::if_any(range.contains(case.a()).then(|| case.a().clone()))
    },
    judge: recompute,
    views: operands_only,
};

pub(super) const TO_BYTES: Definition = Definition {
    name: "tobytes",
    audience: Audience::Version2,
    operands: ONE_INTEGER,
    condition: None,
    refused: never,
    answer: Shape::Bytes { signed: true },
    longest: ANY_LENGTH,
    built_bits: None,
    size: Case::limbs,
    steps: linear,
    growth: Growth::Linear,
    generate: |maker, bits| Draft::often_negative([whole_bytes(maker, bits)]),
    quick: one_full,
    landmarks: &[],
    expected: |case| Answer::Text(case.a().to_bytes(true)),
    judge: |case, answer| denotes(case, answer, true),
    views: operands_only,
};

pub(super) const FROM_BYTES: Definition = Definition {
    name: "frombytes",
    audience: Audience::Version2,
    operands: &[("bytes", Kind::Bytes { signed: true })],
    condition: None,
    refused: too_large,
    answer: Shape::Value,
    longest: ANY_LENGTH,
    built_bits: None,
    size: Case::limbs,
    steps: linear,
    growth: Growth::Linear,
    generate: |maker, bits| padded(maker, bits, true),
    quick: one_full,
    landmarks: &[],
    expected: |case| Answer::of([case.a().clone()]),
    judge: recompute,
    views: operands_only,
};

pub(super) const TO_U_BYTES: Definition = Definition {
    name: "toubytes",
    audience: Audience::Version2,
    operands: &[("a", Kind::Natural("operand"))],
    condition: None,
    refused: never,
    answer: Shape::Bytes { signed: false },
    longest: ANY_LENGTH,
    built_bits: None,
    size: Case::limbs,
    steps: linear,
    growth: Growth::Linear,
    generate: |maker, bits| Draft::often_negative([whole_bytes(maker, bits)]),
    quick: one_full,
    landmarks: &[],
    expected: |case| Answer::Text(case.a().to_bytes(false)),
    judge: |case, answer| denotes(case, answer, false),
    views: operands_only,
};

pub(super) const FROM_U_BYTES: Definition = Definition {
    name: "fromubytes",
    audience: Audience::Version2,
    operands: &[("bytes", Kind::Bytes { signed: false })],
    condition: None,
    refused: too_large,
    answer: Shape::Value,
    longest: ANY_LENGTH,
    built_bits: None,
    size: Case::limbs,
    steps: linear,
    growth: Growth::Linear,
    generate: |maker, bits| padded(maker, bits, false),
    quick: one_full,
    landmarks: &[],
    expected: |case| Answer::of([case.a().clone()]),
    judge: recompute,
    views: operands_only,
};

fn near_a_machine_edge(maker: &mut Maker<'_>, bits: usize) -> Draft {
    let (width, signed) = (maker.dice.pick(&WIDTHS), maker.dice.below(2));
    let edge = Number::power_of_two(width - maker.dice.below(2)) + maker.dice.nudge();
    let a = match maker.dice.below(6) {
        0 => maker.number(bits),
        1 => maker.number(width),
        // The low part fits, and only a look at the high limbs tells.
        2 => (maker.positive(bits.saturating_sub(width)) << width) + maker.dice.nudge(),
        _ => edge,
    };
    Draft::often_negative([a, Number::count(width), Number::count(signed)])
}

/// Whether there is room for the sign is decided where the top byte is just full.
fn whole_bytes(maker: &mut Maker<'_>, bits: usize) -> Number {
    let bits =
        if maker.dice.one_in(4) { bits } else { (bits / 8).max(1) * 8 - maker.dice.below(2) };
    match maker.dice.below(4) {
        0 => (Number::power_of_two(bits.max(2) - 1) + maker.dice.nudge()).abs(),
        _ => maker.number(bits),
    }
}

fn padded(maker: &mut Maker<'_>, bits: usize, signed: bool) -> Draft {
    let magnitude = whole_bytes(maker, bits);
    let a = if signed { maker.signed(magnitude) } else { magnitude };
    let fewest = a.to_bytes(signed);
    let room = maker
        .range
        .most_bits()
        .map_or(usize::MAX, |most| most.div_ceil(8).saturating_sub(fewest.len() / 2));
    let extra = maker.dice.pick(&[0, 0, 0, 1, 2, 7, 8, 9, 32]).min(room);
    let text = if a.is_negative() { "ff" } else { "00" }.repeat(extra) + &fewest;
    Draft::written([a], text)
}

fn denotes(case: &Case, answer: &Answer, signed: bool) -> bool {
    matches!(answer, Answer::Text(text) if Number::from_bytes(text, signed).as_ref() == Some(case.a()))
}

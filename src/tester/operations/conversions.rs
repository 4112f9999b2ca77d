//! Numbers to and from machine integers, bytes and doubles.

use super::cost::*;
use super::definition::*;
use super::draft::Draft;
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

pub(super) const TO_F64: Definition = Definition {
    name: "tof64",
    audience: Audience::Version2,
    operands: ONE_INTEGER,
    condition: Some(|case| {
        unless(case.a().is_within_doubles(), "the operand must not pass the greatest double")
    }),
    answer: Shape::Double,
    longest: 16,
    built_bits: None,
    size: Case::limbs,
    steps: linear,
    growth: Growth::Linear,
    generate: |maker, bits| Draft::of([hard_to_round(maker, bits.min(1024))]),
    quick: |maker, bits| vec![maker.full(bits - 1)],
    landmarks: &[],
    expected: |case| Answer::of([Number::small(case.a().nearest_doubles()[0].into())]),
    judge: |case, answer| {
        answer.holds(|[bits]| {
            bits.to_word().is_some_and(|bits| case.a().nearest_doubles().contains(&bits))
        })
    },
    views: operands_only,
};

pub(super) const FROM_F64: Definition = Definition {
    name: "fromf64",
    audience: Audience::Version2,
    operands: &[("bits", Kind::Double)],
    condition: None,
    answer: Shape::Value,
    longest: 16,
    built_bits: Some(|case| wide(truncated(case).bits())),
    size: Case::limbs,
    steps: linear,
    growth: Growth::Linear,
    generate: |maker, bits| Draft::exact([double(maker, bits.min(1024))]),
    quick: |maker, bits| vec![Number::small(maker.full(bits - 1).nearest_doubles()[0].into())],
    landmarks: &[],
    expected: |case| Answer::of([truncated(case)]),
    judge: recompute,
    views: operands_only,
};

fn truncated(case: &Case) -> Number {
    case.a().to_word().and_then(Number::from_double).unwrap_or_default()
}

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

/// 53 bits, and below them nothing, a half, or a hair to either side of those.
fn hard_to_round(maker: &mut Maker<'_>, bits: usize) -> Number {
    let Some(dropped) = bits.checked_sub(54).filter(|_| !maker.dice.one_in(3)) else {
        return maker.number(bits);
    };
    let any = maker.full(54);
    let top = maker.dice.pick(&[
        any.clone(),
        any,
        Number::ones(54),
        Number::ones(53) << 1,
        Number::power_of_two(53),
    ]);
    (top << dropped) + maker.dice.nudge()
}

/// The bits of a double of about that length, or of one with a fraction.
fn double(maker: &mut Maker<'_>, bits: usize) -> Number {
    let fractional = 1021 + maker.dice.below(56);
    let exponent = maker.dice.weighted(&[(1022 + bits, 10), (fractional, 4), (1022, 1), (0, 1)]);
    let mantissa = if maker.dice.one_in(4) { Number::ZERO } else { maker.number(52).low_bits(52) };
    // An unsigned type gets the negative fractions that round to 0.
    let is_negative = (maker.range.signed || exponent < 1023) && maker.dice.one_in(2);
    (Number::count(usize::from(is_negative) << 11 | exponent) << 52) + mantissa
}

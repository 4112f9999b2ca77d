//! Numbers to and from machine integers and bytes.

use super::*;

const WIDTHS: [usize; 5] = [8, 16, 32, 64, 128];

pub(super) const NARROW: Definition = USUAL
    .operands(&[("a", Kind::Integer), ("w", Kind::Count("width")), ("s", Kind::Flag)])
    .requires("the width must be 8, 16, 32, 64 or 128", |case| WIDTHS.contains(&case.count()))
    .answer(Shape::Machine)
    .longest(8)
    .generate(near_a_machine_edge)
    .quick(|maker, bits| vec![maker.full(bits), Number::small(64), Number::one()])
    .expected(|case| {
        let range = Range { bits: Some(case.count()), signed: case.last().is_one(), ..Range::ALL };
        Answer::if_any(range.contains(case.a()).then(|| case.a().clone()))
    });

pub(super) const TO_BYTES: Definition = USUAL
    .generate(|maker, bits| Draft::often_negative([whole_bytes(maker, bits)]))
    .gives(Shape::Bytes { signed: true }, |case| Answer::Text(case.a().to_bytes(true)))
    .judge(denotes);

pub(super) const FROM_BYTES: Definition = USUAL
    .operands(&[("bytes", Kind::Bytes { signed: true })])
    .refused(too_large)
    .generate(|maker, bits| padded(maker, bits, true));

pub(super) const TO_U_BYTES: Definition = TO_BYTES
    .operands(&[("a", Kind::Natural("operand"))])
    .gives(Shape::Bytes { signed: false }, |case| Answer::Text(case.a().to_bytes(false)));

pub(super) const FROM_U_BYTES: Definition = FROM_BYTES
    .operands(&[("bytes", Kind::Bytes { signed: false })])
    .generate(|maker, bits| padded(maker, bits, false));

fn near_a_machine_edge(maker: &mut Maker<'_>, bits: usize) -> Draft {
    let (width, signed) = (maker.rng.pick(&WIDTHS), maker.rng.below(2));
    let edge = Number::power_of_two(width - maker.rng.below(2)) + maker.rng.nudge();
    let a = match maker.rng.below(6) {
        0 => maker.number(bits),
        1 => maker.number(width),
        // The low part fits, and only a look at the high limbs tells.
        2 => (maker.positive(bits.saturating_sub(width)) << width) + maker.rng.nudge(),
        _ => edge,
    };
    Draft::often_negative([a, Number::count(width), Number::count(signed)])
}

/// Whether there is room for the sign is decided where the top byte is just full.
fn whole_bytes(maker: &mut Maker<'_>, bits: usize) -> Number {
    let bits = if maker.rng.one_in(4) { bits } else { (bits / 8).max(1) * 8 - maker.rng.below(2) };
    match maker.rng.below(4) {
        0 => (Number::power_of_two(bits.max(2) - 1) + maker.rng.nudge()).abs(),
        _ => maker.number(bits),
    }
}

fn padded(maker: &mut Maker<'_>, bits: usize, signed: bool) -> Draft {
    let magnitude = whole_bytes(maker, bits);
    let a = if signed { maker.signed(magnitude) } else { magnitude };
    let fewest = a.to_bytes(signed);
    let most = maker.range.most_bits();
    let room = most.map_or(usize::MAX, |most| most.div_ceil(8).saturating_sub(fewest.len() / 2));
    let extra = maker.rng.pick(&[0, 0, 0, 1, 2, 7, 8, 9, 32]).min(room);
    let text = if a.is_negative() { "ff" } else { "00" }.repeat(extra) + &fewest;
    Draft::written([a], text)
}

fn denotes(case: &Case, answer: &Answer) -> bool {
    let signed = case.definition().answer == Shape::Bytes { signed: true };
    matches!(answer, Answer::Text(text) if Number::from_bytes(text, signed).as_ref() == Some(case.a()))
}

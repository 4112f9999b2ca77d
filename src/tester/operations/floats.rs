//! Numbers to and from floating point.

use super::*;

pub(super) const TO_F64: Definition = USUAL
    .requires("the operand must not pass the greatest double", |case| {
        case.a().is_within(Float::Double)
    })
    .answer(Shape::Float(Float::Double))
    .longest(16)
    .generate(|maker, bits| Draft::of([hard_to_round(maker, bits, Float::Double)]))
    .quick(|maker, bits| vec![maker.full(bits - 1)])
    .expected(|case| {
        Answer::if_any(case.right_floats().map(|[bits, _]| Number::small(bits.into())))
    })
    .judge(is_right);

pub(super) const TO_F32: Definition = TO_F64
    .requires("the operand must not pass the greatest single", |case| {
        case.a().is_within(Float::Single)
    })
    .answer(Shape::Float(Float::Single))
    .longest(2)
    .generate(|maker, bits| Draft::of([hard_to_round(maker, bits, Float::Single)]));

pub(super) const FROM_F64: Definition = USUAL
    .operands(&[("bits", Kind::Double)])
    .refused(not_finite)
    .longest(16)
    .built_bits(|case| wide(truncated(case).bits()))
    .generate(|maker, bits| Draft::exact([double(maker, bits.min(1024))]))
    .quick(|maker, bits| {
        vec![Number::small(maker.full(bits - 1).nearest_floats(Float::Double)[0].into())]
    })
    .expected(|case| Answer::of([truncated(case)]));

impl Case {
    /// The format that it converts to, if it does.
    pub fn float(&self) -> Option<Float> {
        match self.definition().answer {
            Shape::Float(float) => Some(float),
            _ => None,
        }
    }

    /// An answer for people, to whom the bits of a float say little.
    pub fn shown(&self, answer: &Answer) -> String {
        let bits = answer.numbers().first().and_then(Number::to_word);
        match (self.float(), bits, bits.map(u32::try_from)) {
            (Some(Float::Double), Some(bits), _) => format!("{:e}", f64::from_bits(bits)),
            (Some(Float::Single), _, Some(Ok(bits))) => format!("{:e}", f32::from_bits(bits)),
            _ => answer.to_string(),
        }
    }

    /// The bits of the two floats that are right, which may be one and the same.
    pub fn right_floats(&self) -> Option<[u64; 2]> {
        let float = self.float()?;
        let [nearest, other] = self.a().nearest_floats(float);
        Some(match self.rounding {
            Some(Rounding::Nearest) => [nearest; 2],
            // Libraries that truncate give infinity on overflow all the same.
            Some(Rounding::TowardZero) if self.a().is_within(float) => [nearest.min(other); 2],
            _ => [nearest, other],
        })
    }
}

fn is_right(case: &Case, answer: &Answer) -> bool {
    let right = case.right_floats().unwrap_or_default();
    answer.holds(|[bits]| bits.to_word().is_some_and(|bits| right.contains(&bits)))
}

fn truncated(case: &Case) -> Number {
    case.a().to_word().and_then(Number::from_double).unwrap_or_default()
}

/// A full mantissa, and below it nothing, a half, or a hair to either side of those.
fn hard_to_round(maker: &mut Maker<'_>, bits: usize, float: Float) -> Number {
    let (bits, kept) = (bits.min(float.greatest_exponent() + 1), float.mantissa_bits() + 2);
    let Some(dropped) = bits.checked_sub(kept).filter(|_| !maker.rng.one_in(3)) else {
        return maker.number(bits);
    };
    let (any, least) = (maker.full(kept), Number::power_of_two(kept - 1));
    let top =
        maker.rng.pick(&[any.clone(), any, Number::ones(kept), Number::ones(kept) - 1, least]);
    // Any one bit far below decides a tie.
    let lone_bit = Number::power_of_two(maker.position(dropped.saturating_sub(1)));
    (top << dropped) + if maker.rng.one_in(3) { lone_bit } else { Number::small(maker.rng.nudge()) }
}

/// The bits of a double of about that length, or of one with a fraction.
fn double(maker: &mut Maker<'_>, bits: usize) -> Number {
    let fractional = 1021 + maker.rng.below(56);
    let exponent = maker.rng.weighted(&[(1022 + bits, 10), (fractional, 4), (1022, 1), (0, 1)]);
    let mantissa = if maker.rng.one_in(4) { Number::ZERO } else { maker.number(52).low_bits(52) };
    // An unsigned type gets the negative fractions that round to 0.
    let is_negative = (maker.range.signed || exponent < 1023) && maker.rng.one_in(2);
    (Number::count(usize::from(is_negative) << 11 | exponent) << 52) + mantissa
}

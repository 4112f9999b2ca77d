//! Numbers to and from digits.

use super::*;

pub(super) const TO_DEC: Definition = USUAL
    .cost(Growth::Quadratic, quadratic)
    .generate(|maker, bits| match maker.rng.one_in(2) {
        true => Draft::of([maker.decimal_number(bits)]),
        false => Draft::of([maker.number(bits)]),
    })
    .gives(Shape::Decimal, |case| Answer::Text(case.a().to_decimal()))
    .judge(|case, answer| are_its_digits(case, answer, 10))
    .views(in_decimal);

pub(super) const FROM_DEC: Definition = USUAL
    .operands(&[("text", Kind::Decimal)])
    .refused(too_large)
    .cost(Growth::Quadratic, quadratic)
    .generate(decimal_text)
    .views(in_decimal);

pub(super) const TO_RADIX: Definition = USUAL
    .operands(&[("a", Kind::Integer), ("r", Kind::Radix)])
    .requires("the digits must not spell a word of the protocol", |case| !spells_a_word(case))
    .refused(bad_radix)
    .cost(Growth::Quadratic, quadratic)
    .generate(in_any_radix)
    .quick(|maker, bits| vec![maker.full(bits), Number::small(7)])
    .gives(Shape::Digits, |case| Answer::Text(case.a().to_radix(case.radix())))
    .judge(|case, answer| are_its_digits(case, answer, case.radix()));

pub(super) const FROM_RADIX: Definition = USUAL
    .operands(&[("text", Kind::Digits), ("r", Kind::Radix)])
    .refused(|case, range| bad_radix(case, range).or_else(|| too_large(case, range)))
    .cost(Growth::Quadratic, quadratic)
    .generate(in_any_radix)
    .quick(|maker, bits| vec![maker.full(bits), Number::small(7)]);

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

fn spells_a_word(case: &Case) -> bool {
    case.limbs() == 1 && matches!(&*case.a().to_radix(case.radix()), "error" | "unsupported")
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

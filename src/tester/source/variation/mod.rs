//! Turns some ordinary cases into the requests that only the whole contract has: one outside the domain,
//! a number in another spelling, or a sequence that uses a result again.
//!
//! Edits are made blindly, and the operation's own record then says what is right for the outcome.

mod sequence;
mod text;

use std::time::Duration;

use crate::number::Number;
use crate::tester::operations::{Case, Demand, Kind, Operation};
use crate::tester::patterns::{Maker, Results, Rng};
use crate::tester::targets::Profile;
pub(crate) use sequence::first_uses;
use sequence::followed;

/// A costlier case is left as it is, and is never part of a sequence.
const MOST_TIME: Duration = Duration::from_millis(1);

/// No request of a sequence takes longer, even at the width of the earlier ones.
const MOST_PADDED_TIME: Duration = Duration::from_millis(100);

/// A result is used again up to so many times in a row.
const LONGEST_CHAIN: usize = 12;

/// How many edits are tried for one that the library can be sent.
const TRIES: usize = 8;

/// A variation of the case that the library can take, if one turns up. A sequence goes on
/// with one of the `operations`.
pub(crate) fn vary(
    case: &Case,
    rng: &mut Rng,
    profile: &Profile,
    operations: &[Operation],
) -> Option<Case> {
    profile.contract.as_ref()?;
    let can_send = |case: &Case| {
        case.typical_time() < MOST_TIME && case.objection().is_none() && profile.accepts(case)
    };
    let results = Results::default();
    let maker = &mut Maker::new(rng, &results, profile.aim);
    if case.typical_time() >= MOST_TIME {
        return None;
    } else if case.operation.kinds().any(Kind::is_digits) && !maker.rng.one_in(3) {
        let text = text::respelled(case, maker.rng);
        return case.respelled(text).filter(can_send);
    } else if case.limbs() <= 2 && maker.rng.one_in(4) {
        return Some(at_one_edge(case, maker)).filter(can_send);
    } else if maker.rng.one_in(2)
        && let Some(outside) = (0..TRIES)
            .map(|_| spoiled(case, maker))
            .find(|case| case.demand != Demand::Result && can_send(case))
    {
        return Some(outside);
    }
    let mut sequence =
        Some(case.clone()).filter(|case| can_send(case) && !case.reusable().is_empty())?;
    // A residue may be left unreduced, and grow with each call until one fails.
    let most = if maker.range.modulus.is_some() {
        LONGEST_CHAIN
    } else {
        1 + usize::from(maker.rng.one_in(3))
    };
    for _ in 0..maker.rng.scaled(1, most) {
        let mut longer =
            (0..TRIES / 2).filter_map(|_| followed(&sequence, maker, profile, operations));
        match longer.find(|case| can_send(case) && case.padded_time() < MOST_PADDED_TIME) {
            Some(longer) => sequence = longer,
            None => break,
        }
    }
    Some(sequence).filter(|case| !case.earlier.is_empty())
}

/// The case with its objects at the same edge of a machine integer, or at ±1. Code for machine
/// operands overflows there, as in `i64::MIN % 2^63`, and edges drawn one by one seldom meet.
fn at_one_edge(case: &Case, maker: &mut Maker<'_>) -> Case {
    let edge = Number::power_of_two(maker.rng.pick(&[8, 16, 32, 64, 128]) - maker.rng.below(2));
    let edit = |(n, kind): (&Number, Kind)| {
        let magnitude =
            maker.rng.pick(&[&edge, &edge, &edge, &(&edge - 1), &Number::one()]).clone();
        if kind.is_object() { maker.signed(magnitude) } else { n.clone() }
    };
    case.with_operands(case.typed().map(edit))
}

/// The case with some operands moved to where domains end.
fn spoiled(case: &Case, maker: &mut Maker<'_>) -> Case {
    let edit = |(n, kind): (&Number, Kind)| match (kind, maker.rng.below(6)) {
        (_, 0 | 1) => n.clone(),
        (Kind::Double, _) => {
            let payload = maker.rng.word() >> 12;
            let payload = maker.rng.pick(&[0, 0, 1 << 51, 1, payload]);
            Number::small((maker.rng.pick(&[0x7ff, 0xfff]) << 52 | payload).into())
        }
        _ if case.float().is_some() || (kind.is_text() && kind.is_value()) => {
            just_too_large(case, maker)
        }
        (_, 2 | 3) => Number::ZERO,
        (Kind::Degree, _) => n + i128::from(n.bit(0)),
        (_, 4) if kind.is_value() && kind != Kind::Exponent => -n.clone(),
        _ => Number::one(),
    };
    let operands = Vec::from_iter(case.typed().map(edit));
    Case::new(case.operation, operands).on(maker.range).under_contract(maker.range)
}

/// A number at or past the end of the range or of the floats. A careless check of the range looks
/// only at whole bytes or limbs, or only at the low ones.
fn just_too_large(case: &Case, maker: &mut Maker<'_>) -> Number {
    let m = maker.range.modulus.map(|m| &m.value);
    let float = case.float().map(|float| (float.greatest_exponent() + 1, float.mantissa_bits()));
    let (width, mantissa) =
        float.unwrap_or((maker.range.bits.or(m.map(Number::bits)).unwrap_or(64), 0));
    let further = width + maker.rng.scaled(1, width + 64);
    let whole = [8, 32, 64].map(|unit| width.next_multiple_of(unit));
    let bits = maker.rng.pick(&[width - 1, width, width, whole[0], whole[1], whole[2], further]);
    let top = m.filter(|_| maker.rng.one_in(2)).cloned().unwrap_or(Number::power_of_two(bits));
    let magnitude = match maker.rng.below(4) {
        0 => maker.number(bits + 1),
        1 => top + case.a().abs(),
        // Halfway between the greatest float and the next power of two.
        2 if float.is_some() => top - Number::power_of_two(bits - mantissa - 2) + maker.rng.nudge(),
        _ => top + maker.rng.nudge(),
    };
    let magnitude = if maker.rng.one_in(8) { Number::one() } else { magnitude };
    magnitude.with_sign(maker.rng.one_in(3))
}

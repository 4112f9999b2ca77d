//! Uses the result of a case again.

use crate::number::{Number, Range};
use crate::tester::operations::{Case, Growth, Link, Operation, Step};
use crate::tester::patterns::Maker;
use crate::tester::targets::Profile;

/// A case that takes a result of this one as some of its operands.
pub(super) fn followed(
    case: &Case,
    maker: &mut Maker<'_>,
    profile: &Profile,
    operations: &[Operation],
) -> Option<Case> {
    // Errors add up where one call follows itself.
    let is_repeated = !case.links.is_empty() && maker.rng.one_in(3);
    let mut operation = if is_repeated { case.operation } else { maker.rng.pick(operations) };
    // One power of a residue takes as long as hundreds of products.
    for _ in 0..2 {
        if maker.range.modulus.is_some()
            && operation.definition_in(maker.range).growth == Growth::Quadratic
        {
            operation = maker.rng.pick(operations);
        }
    }
    let results = case.reusable();
    let result = maker.rng.below(results.len());
    let value = results.get(result)?;
    let bits = match operation.definition().growth {
        Growth::Linear | Growth::Product => value.bits().max(maker.rng.scaled(1, 128)),
        _ => maker.rng.scaled(1, 128),
    };
    let most = maker.range.most_bits().unwrap_or(bits).min(64 * operation.definition().longest);
    let bits = if maker.range.bits.is_some() && maker.rng.one_in(2) {
        most.min(1024)
    } else {
        bits.min(most)
    };
    maker.previous = maker.range.modulus.map(|_| value.clone());
    let mut next = operation.generate(maker, bits, &[]);
    let places = next.typed().enumerate().filter(|(_, (_, kind))| kind.is_object());
    let places = Vec::from_iter(places.map(|(operand, _)| Link { operand, result }));
    // The first operand is the one whose method is called.
    let any = places.get(maker.rng.below(2 * places.len())).or(places.first());
    // The other operand may have been made to suit the result.
    let one = *places.iter().find(|link| next.operands[link.operand] == *value).or(any)?;
    next.links = if maker.rng.one_in(4) { places } else { vec![one] };

    let forms = profile.form_names(case.operation);
    let form = forms.get(maker.rng.below(2 * forms.len())).cloned();
    Case::of_steps(case.steps_in(form).into_iter().chain([Step { case: next, form: None }]))
}

/// The plainest uses of a case's first result: those that look at its sign and length, and those
/// that take it to either end of the range.
pub(crate) fn first_uses(case: &Case, range: Range) -> Vec<Case> {
    use Operation::*;
    let Some(result) = case.reusable().first() else { return Vec::new() };
    let far = Number::power_of_two(128);
    let [least, greatest] = range
        .ends()
        .filter(|[_, greatest]| range.bits.is_some() || greatest.bits() <= 640)
        .unwrap_or([far.clone().with_sign(true), far]);
    let to_the_top = Number::count(greatest.bits().saturating_sub(result.bits()));
    let unary = [Neg, Not, Bits, ToDec].map(|operation| (operation, None));
    let binary = [
        (Add, &greatest - result),
        (Sub, result - &least),
        (Xor, greatest.clone()),
        (Shl, to_the_top),
        (Cmp, Number::ZERO),
        (Mul, Number::small(-1)),
    ];
    let uses = unary.into_iter().chain(binary.map(|(operation, other)| (operation, Some(other))));
    let after = |(operation, other): (Operation, Option<Number>)| {
        let mut next =
            Case::new(operation, Vec::from_iter([result.clone()].into_iter().chain(other)))
                .on(range);
        next.links = vec![Link { operand: 0, result: 0 }];
        Case::of_steps(case.steps_in(None).into_iter().chain([Step { case: next, form: None }]))
    };
    uses.filter_map(after).collect()
}

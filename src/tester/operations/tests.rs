//! The generators keep to the domains, and reach the kinds of operand that they are meant to.

use super::Operation::*;
use super::*;
use crate::tester::patterns::Limb;

fn sample(operation: Operation, band: Band, count: usize) -> Vec<Case> {
    let bits = operation.definition().needs_width.then_some(64 * band.longest - 3);
    sample_in(Range { bits, ..Range::ALL }, operation, band, count)
}

fn sample_in(range: Range, operation: Operation, band: Band, count: usize) -> Vec<Case> {
    let mut series = Series::new(7, operation, band, Aim { range, limb: None });
    (0..count).map(|_| series.next(&Results::default())).collect()
}

fn band(index: usize) -> Band {
    Band::up_to(LARGEST)[index]
}

#[test]
fn most_cases_are_in_their_domain_and_only_right_answers_pass() {
    for &operation in Operation::ALL.iter().filter(|o| !matches!(o, Inv | Reduce)) {
        for (index, count) in [(0, 150), (1, 40), (2, 10), (3, 3)] {
            // The operations on primes are slow, and stop short.
            if band(index).longest * 4 > operation.definition().longest && index > 0 {
                continue;
            }
            let mut cases = sample(operation, band(index), count);
            cases.retain(|case| case.objection().is_none());
            assert!(cases.len() >= count * 3 / 4, "{operation}: {} of {count}", cases.len());
            cases.iter().for_each(check);
        }
    }
}

fn check(case: &Case) {
    let request = case.request(Some("form"));
    let (again, form) = Case::from_requests(&[], &request, case.range).unwrap();
    assert_eq!(again.operands, case.operands);
    assert_eq!(again.request(form), request);
    assert!((case.definition().judge)(case, case.expected()), "{case}");
    for wrong in spoiled(case, case.expected()) {
        assert!(!case.is_answered_by(&wrong), "{case} is not {wrong}");
    }
}

#[test]
fn every_case_of_a_field_is_in_it_and_agrees_with_the_integers() {
    let long =
        ["1000000000000000000000000000000014def9dea2f79cd65812631a5cf5d3ed", &"f".repeat(33)];
    for hex in
        ["2", "3", "4", "f", "d01", "10000000000000000", "ffffffff00000001", long[0], long[1]]
    {
        let range = Range::modulo(hex).unwrap();
        for &operation in Operation::ALL.iter().filter(|o| o.unsuited(range).is_none()) {
            for case in sample_in(range, operation, band(0), 100) {
                assert!(
                    case.objection().is_none() && case.fits(range) && !case.fits(Range::ALL),
                    "{case}"
                );
                check(&case);
                let twin = case.with_modulus_as_operand();
                assert!(twin.is_none_or(|twin| twin.is_answered_by(case.expected())), "{case}");
            }
        }
    }
}

#[test]
fn generators_cope_with_any_range_and_any_tape() {
    let ranges = [1, 2, 8, 63, 65, 131].into_iter().flat_map(|bits| {
        [(Some(bits), true, None), (Some(bits), false, None), (None, true, Some(bits))]
    });
    for (bits, signed, max_bits) in ranges.chain([(None, false, None)]) {
        let range = Range { bits, signed, max_bits, modulus: None };
        let suits = |operation: &&Operation| operation.unsuited(range).is_none();
        for (&operation, round) in
            Operation::ALL.iter().filter(suits).flat_map(|o| (0..24).map(move |round| (o, round)))
        {
            let limb = [None, Some(Limb::Bits(2)), Some(Limb::Digits(19))][round % 3];
            let tape =
                Vec::from_iter((0..12 * round).map(|i| [0, 255, (37 * i) as u8][round / 3 % 3]));
            let (mut rng, results) = (Rng::reading(&tape), Results::default());
            let mut maker = Maker::new(&mut rng, &results, Aim { range, limb });
            let length = maker.bits_in(band(0));
            let case = operation.generate(&mut maker, length, &[]);
            if case.objection().is_none() && case.fits(range) {
                assert!(case.values().all(|n| range.contains(n)), "{case}");
                assert!(case.is_answered_by(case.expected()), "{case}");
            }
        }
    }
}

#[test]
fn results_crowd_both_sides_of_a_width() {
    let range = Range { bits: Some(200), ..Range::ALL };
    let [least, greatest] = range.ends().unwrap();
    type Exact = fn(&Case) -> Number;
    let exact: [(Operation, Exact); 3] =
        [(WAdd, |c| c.a() + c.b()), (WSub, |c| c.a() - c.b()), (WMul, |c| c.a() * c.b())];
    for (operation, exact) in exact {
        let cases = sample_in(range, operation, Band { shortest: 3, longest: 4 }, 3000);
        let results = Vec::from_iter(cases.iter().filter(|case| case.fits(range)).map(exact));
        for edge in [&least - 1, least.clone(), greatest.clone(), &greatest + 1] {
            assert!(results.contains(&edge), "{operation} never gives {edge}");
        }
    }
}

#[test]
fn a_case_is_banded_by_what_drives_its_cost() {
    let n = |limbs: usize| Number::ones(64 * limbs);
    for (operation, operands, size) in [
        (PowMod, vec![n(900), n(1), n(4)], 4),
        (MulMod, vec![n(900), n(1), n(4)], 4),
        (Mul, vec![n(900), n(2)], 2),
        (DivRem, vec![n(900), n(899)], 4),
        (Gcd, vec![n(3), n(900)], 3),
        (Shr, vec![n(1), Number::count(1 << 20)], 1),
    ] {
        assert_eq!(Case::new(operation, operands).size(), size, "{operation}");
    }
}

fn spoiled(case: &Case, right: &Answer) -> Vec<Answer> {
    let numbers = match right {
        Answer::Numbers(numbers) => numbers,
        Answer::None => return vec![Answer::of([Number::ZERO]), Answer::of([Number::one()])],
        Answer::Formatted(text) => {
            let wrong = [format!(" {text}"), format!("{text}0"), text[1..].into()];
            return wrong.map(Answer::Formatted).into();
        }
        Answer::Text(text) => {
            let next = case.with_operands([&[case.a() + 1], &case.operands[1..]].concat());
            // Bytes may be padded, and digits may not.
            let [before, after] = [format!("0{text}"), format!("{text}0")].map(Answer::Text);
            return vec![before, after, next.expected().clone()];
        }
    };
    let mut wrong = vec![Answer::None];
    // A cofactor of zero is free.
    let is_free = case.operation == Xgcd && case.operands.iter().any(Number::is_zero);
    let (last, far) = (case.modulus(), Number::power_of_two(192));
    for (i, number) in numbers.iter().enumerate().take(if is_free { 1 } else { numbers.len() }) {
        for other in [number + 1, number - 1, -number.clone(), number + last, number + &far] {
            let is_right_too = match case.operation {
                ToF64 | ToF32 => other.to_word() == case.right_floats().map(|right| right[1]),
                _ if case.definition().answer == Shape::EitherRoot => {
                    &other + number == *last && other < *last
                }
                _ => false,
            };
            if other != *number && !is_right_too {
                wrong.push(Answer::of([&numbers[..i], &[other], &numbers[i + 1..]].concat()));
            }
        }
    }
    // These keep the identity, and break only the bound on the remainder.
    match (case.operation, &numbers[..]) {
        (DivRem | DivFloor, [q, r]) => wrong.push(Answer::of([q - 1, r + &case.operands[1]])),
        (SqrtRem, [s, r]) => wrong.push(Answer::of([s - 1, r + s * 2 - 1])),
        (Xgcd, [g, x, y]) if !g.is_zero() => wrong.push(Answer::of([g * 2, x * 2, y * 2])),
        _ => {}
    }
    wrong
}

#[test]
fn the_tiny_cases_are_complete() {
    let standard = STANDARD_PRIMES.iter().filter(|prime| prime.bits() <= 521).count();
    let cases = tiny_cases(&[Add, InvMod], Range::ALL);
    assert_eq!(cases.iter().filter(|case| case.operation == Add).count(), 11 * 11);
    assert_eq!(cases.iter().filter(|case| case.operation == InvMod).count(), 11 * 5 + standard);
    assert_eq!(cases[0].to_string(), "add(0, 0)");
}

#[test]
fn the_parts_of_a_case_keep_both_ends_of_each_operand() {
    let modulus = Number::ones(2000) - (Number::ones(700) << 600) - 3;
    let case = Case::new(InvMod, [&modulus - 50_001, modulus]);
    let parts = Vec::from_iter(case.parts());
    assert_eq!(Vec::from_iter(parts.iter().map(|part| part.b().bits())), [64, 125, 250, 500, 1000]);
    for part in parts {
        assert_eq!((part.b() - part.a(), part.b().trailing_zeros()), (Number::small(50_001), 2));
    }
}

#[test]
fn a_short_result_may_be_as_costly_as_the_operands_that_it_came_from() {
    let power_after_a_mask = |bits| {
        let mask = Case::new(And, [Number::ones(bits), Number::one()]);
        let mut power = Case::new(PowMod, [5, 5, 1].map(Number::small));
        power.links = vec![Link { operand: 2, result: 0 }];
        let steps = [mask, power].map(|case| Step { case, form: None });
        Case::of_steps(steps).unwrap()
    };
    let (narrow, wide) = (power_after_a_mask(64), power_after_a_mask(16_384));
    assert_eq!([narrow.padded_time(), wide.typical_time()], [narrow.typical_time(); 2]);
    assert!(wide.padded_time().as_secs() >= 1);
}

#[test]
fn rare_kinds_of_operand_are_common() {
    type Test = fn(&[Number]) -> bool;
    let kinds: [(&str, Operation, Test); 8] = [
        ("both all ones", Mul, |x| x.iter().all(|n| (n.abs() + 1).signed_weight() == 1)),
        ("lopsided", Mul, |x| x[0].bits() > 8 * x[1].bits()),
        ("nearly equal", Cmp, |x| x[0] != x[1] && (&x[0] - &x[1]).bits() < 8),
        ("a quotient of ones", DivRem, |x| {
            x[0].div_rem(&x[1]).0.limbs().starts_with(&[u64::MAX; 2])
        }),
        ("the largest remainder", DivRem, |x| {
            x[1].bits() > 64 && (x[0].abs() + 1).modulo(&x[1]).is_zero()
        }),
        ("a huge common factor", Gcd, |x| {
            2 * x[0].gcd(&x[1]).bits() > x[0].bits().max(x[1].bits())
        }),
        ("just below a square", SqrtRem, |x| (&x[0] + 1).root(2) != x[0].root(2)),
        ("a power-of-two modulus", PowMod, |x| x[2].signed_weight() == 1),
    ];
    for (name, operation, is_of_kind) in kinds {
        let cases = sample(operation, band(2), 500);
        let hits = cases.iter().filter(|case| is_of_kind(&case.operands)).count();
        assert!(hits >= 3, "{name}: {hits} in 500");
    }
}

#[test]
fn the_manual_lists_every_operation_with_its_operands() {
    let manual = include_str!("../../../docs/outside-libraries.md").to_lowercase();
    for operation in Operation::ALL {
        let operands =
            Vec::from_iter(operation.definition().operands.iter().map(|operand| operand.0));
        let request = format!("`{operation} {}`", operands.join(" "));
        assert!(manual.contains(&request), "{request}");
    }
}

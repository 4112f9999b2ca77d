//! The generators keep to the domains, and reach the kinds of operand that they are meant to.

use super::Operation::*;
use super::*;
use crate::number::Number;
use crate::operands::{Band, LARGEST, Results};

fn sample(operation: Operation, band: Band, count: usize) -> Vec<Case> {
    let mut series = Series::new(7, operation, band);
    (0..count).map(|_| series.next(&Results::default())).collect()
}

fn band(index: usize) -> Band {
    Band::up_to(LARGEST)[index]
}

#[test]
fn every_case_is_in_its_domain_and_only_the_right_answer_passes() {
    for &operation in Operation::ALL {
        for (index, count) in [(0, 150), (1, 60), (2, 10), (3, 3)] {
            for case in sample(operation, band(index), count) {
                assert_eq!(case.refusal(), None, "{case}");
                let right = case.expected();
                assert!(case.is_answered_by(&right), "{case}");
                for wrong in spoiled(&case, &right) {
                    assert!(!case.is_answered_by(&wrong), "{case} is not {wrong}");
                }
            }
        }
    }
}

fn spoiled(case: &Case, right: &Answer) -> Vec<Answer> {
    let numbers = match right {
        Answer::Numbers(numbers) => numbers,
        Answer::None => return vec![Answer::of([Number::ZERO]), Answer::of([Number::one()])],
        Answer::Text(text) => {
            return [format!("0{text}"), format!("{text}0"), (&case.operands[0] + 1).to_decimal()]
                .map(Answer::Text)
                .into();
        }
    };
    let mut wrong = vec![Answer::None];
    // A cofactor of zero is free.
    let fixed = if case.operation == Xgcd && case.operands.iter().any(Number::is_zero) {
        1
    } else {
        numbers.len()
    };
    for (i, number) in numbers.iter().enumerate().take(fixed) {
        let last = &case.operands[case.operands.len() - 1];
        for other in [
            number + 1,
            number - 1,
            -number.clone(),
            number + last,
            number + Number::power_of_two(192),
        ] {
            if other != *number {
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
    let cases = tiny_cases(&[Add, InvMod]);
    assert_eq!(cases.iter().filter(|case| case.operation == Add).count(), 11 * 11);
    assert_eq!(cases.iter().filter(|case| case.operation == InvMod).count(), 11 * 5);
    assert_eq!(cases[0].to_string(), "add(0, 0)");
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
        let hits = sample(operation, band(2), 500)
            .iter()
            .filter(|case| is_of_kind(&case.operands))
            .count();
        assert!(hits >= 3, "{name}: {hits} in 500");
    }
}

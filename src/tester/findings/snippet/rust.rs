//! The test of a linked library: the very call that failed.

use super::{either, literals};
use crate::number::Number;
use crate::tester::library::Source;
use crate::tester::operations::{Answer, Case, Kind, Shape};
use crate::tester::runner::{Flaw, Form};

/// An expression of type `&str`. Operands are given as text, since arithmetic is in doubt.
fn text(digits: &str) -> String {
    match &literals(digits, |digit, count| format!("&\"{digit}\".repeat({count})"))[..] {
        [one] => one.clone(),
        several => format!("&[{}].concat()", several.join(", ")).replacen("[&", "[&*", 1),
    }
}

fn number(number: &Number) -> String {
    format!("int({})", text(&number.to_hex()))
}

pub(super) fn test(flaw: &Flaw, prelude: &str) -> Vec<String> {
    let (case, mut body) = (&flaw.case, Vec::from_iter(prelude.lines().map(String::from)));
    let operands = case.operands.iter().zip(case.operation.kinds());
    if let Some(Form::Rust(source)) = flaw.form {
        body.extend(
            source
                .parameters
                .iter()
                .zip(operands)
                .flat_map(|(&parameter, operand)| binding(case, parameter, operand)),
        );
        body.push(format!("let result = {};", Source { parameters: &[], ..source }));
        body.extend(assertion(case));
    } else {
        body.extend(operands.map(|(operand, _)| format!("let _ = {};", number(operand))));
    }
    let name = format!("{}_{}", case.operation, flaw.symptom().name().replace('-', "_"));
    let head = ["#[test]".into(), "#[allow(unused)]".into(), format!("fn {name}() {{")];
    head.into_iter()
        .chain(body.iter().map(|line| format!("    {line}")))
        .chain(["}".into()])
        .collect()
}

fn binding(
    case: &Case,
    (name, written): (&str, &str),
    (operand, kind): (&Number, Kind),
) -> Vec<String> {
    vec![match (written.strip_prefix("as ").map(|plain| plain.replace(' ', "")).as_deref(), kind) {
        (_, Kind::Decimal) | (Some("&str"), _) => {
            format!("let {name}: &str = {};", text(case.text()))
        }
        (_, Kind::Double) => format!("let {name} = f64::from_bits(0x{});", case.text()),
        (_, Kind::Bytes { .. }) => {
            return vec![
                format!("let hex: &str = {};", text(case.text())),
                "let byte = |i: usize| u8::from_str_radix(&hex[2 * i..][..2], 16).unwrap();".into(),
                format!("let mut {name}: Vec<u8> = (0..hex.len() / 2).map(byte).collect();"),
            ];
        }
        (Some("bool"), _) => format!("let {name} = {};", operand.is_one()),
        (Some(machine), _) => format!("let mut {name}: {machine} = {};", operand.to_decimal()),
        (None, _) if written.is_empty() => format!("let mut {name} = {};", number(operand)),
        (None, _) => {
            format!("let mut {name} = {written}::try_from(&{}).unwrap();", number(operand))
        }
    }]
}

fn assertion(case: &Case) -> Vec<String> {
    let (answer, mut lines) = (case.expected(), Vec::new());
    let mut restate = |result: &str| lines.push(format!("let result = {result};"));
    let (shape, right) = (case.operation.definition().answer, answer.numbers());
    let expected = match (shape, answer, either(case)) {
        (Shape::Double, _, Some([one, other])) => {
            let [one, other] = [one, other].map(|bits| bits.to_hex());
            return vec![format!("assert!([0x{one}, 0x{other}].contains(&result.to_bits()));")];
        }
        (_, _, Some([one, other])) => {
            return vec![format!(
                "assert!([Some({}), Some({})].contains(&result));",
                number(&one),
                number(&other)
            )];
        }
        (_, Answer::None, _) => "None".into(),
        (Shape::Bytes { .. }, Answer::Text(fewest), _) => {
            restate("String::from_iter(result.iter().map(|byte| format!(\"{byte:02x}\")))");
            let filling = if case.a().is_negative() { "f" } else { "0" };
            format!(
                "\"{filling}\".repeat(result.len().saturating_sub({})) + {}",
                fewest.len(),
                text(fewest)
            )
        }
        (_, Answer::Text(digits), _) => format!("String::from({})", text(digits)),
        (Shape::Machine, ..) => format!("Some({})", right[0].to_decimal()),
        (Shape::ValueOrNone | Shape::EitherRoot, ..) => format!("Some({})", number(&right[0])),
        (Shape::Count | Shape::Symbol, ..) => right[0].to_decimal(),
        (Shape::Flag, ..) => right[0].is_one().to_string(),
        (Shape::Flagged, ..) => format!("({}, {})", number(&right[0]), right[1].is_one()),
        (Shape::Order, ..) => format!("std::cmp::Ordering::{:?}", right[0].cmp(&Number::ZERO)),
        (Shape::Bezout, ..) => {
            restate(&format!(
                "(result.0, {} * result.1 + {} * result.2)",
                number(case.a()),
                number(case.b())
            ));
            format!("({0}, {0})", number(&right[0]))
        }
        (Shape::Wide, ..) => {
            let high = &right[0] >> case.range.bits.unwrap_or_default();
            format!("({}, {})", number(&case.range.wrap(&right[0])), number(&high))
        }
        (Shape::Pair, ..) => format!("({}, {})", number(&right[0]), number(&right[1])),
        (
            Shape::Value | Shape::Decimal | Shape::Digits | Shape::Bytes { .. } | Shape::Double,
            ..,
        ) => number(&right[0]),
    };
    lines.push(format!("assert_eq!(result, {expected});"));
    lines
}

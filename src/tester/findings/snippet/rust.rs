//! The test of a linked library: the very call that failed.

use super::{either, literals};
use crate::number::Number;
use crate::tester::library::{Prelude, Returned, Source};
use crate::tester::operations::{Answer, Case, Kind, Shape};
use crate::tester::runner::{Flaw, Form, Symptom};

/// An expression of type `&str`. Operands are given as text, since arithmetic is in doubt.
fn text(digits: &str) -> String {
    match &literals(digits, |digit, count| format!("&\"{digit}\".repeat({count})"))[..] {
        [one] => one.clone(),
        several => format!("&[{}].concat()", several.join(", ")).replacen("[&", "[&*", 1),
    }
}

/// The public path that a type most likely has: each name directly in its crate.
fn guess_path(type_name: &str) -> String {
    let pieces = type_name.split_inclusive(['<', '>', ',', ' ', '(', ')', '[', ';']);
    let shorten = |piece: &str| match (piece.split_once("::"), piece.rsplit_once("::")) {
        (Some((root, _)), Some((_, last))) => format!("{root}::{last}"),
        _ => piece.into(),
    };
    pieces.map(shorten).collect()
}

/// The statements that define `int`, and how a number is written for it.
fn opening(prelude: &Prelude, alias: &str) -> (Vec<String>, fn(&Number) -> String) {
    let (path, mut lines) = match prelude {
        Prelude::Statements(statements) => {
            let in_hex = |n: &Number| format!("int({})", text(&n.to_hex()));
            return (statements.lines().map(String::from).collect(), in_hex);
        }
        Prelude::Type { path, imports } => {
            (path.clone(), Vec::from_iter(imports.iter().map(|import| format!("use {import};"))))
        }
        Prelude::Guessed(type_name) => {
            let path = guess_path(type_name);
            let hint = "// If a path or an import is wrong, set `Description::test_type`.";
            let glob = path.split_once("::").map(|(root, _)| format!("use {root}::*;"));
            (path, glob.into_iter().flat_map(|glob| [hint.into(), glob]).collect())
        }
    };
    let is_alias =
        alias.starts_with(char::is_uppercase) && alias.chars().all(char::is_alphanumeric);
    let is_imported = lines.iter().any(|line| {
        line.split(|c: char| !c.is_alphanumeric()).any(|word| word == alias)
            && line.starts_with("use ")
    });
    if is_alias && alias != path && !is_imported {
        lines.push(format!("type {alias} = {path};"));
    }
    lines.push(format!("let int = |digits: &str| digits.parse::<{path}>().ok().unwrap();"));
    (lines, |n| format!("int({})", text(&n.to_decimal())))
}

pub(super) fn test(flaw: &Flaw, prelude: &Prelude) -> Vec<String> {
    let source = match &flaw.form {
        Some(Form::Rust(source)) => Some(**source),
        _ => None,
    };
    let (mut body, number) = opening(prelude, source.unwrap_or_default().integer);
    let case = &flaw.case;
    let operands = case.operands.iter().zip(case.operation.kinds());
    if let Some(source) = source {
        let pairs = source.parameters.iter().zip(operands);
        body.extend(
            pairs.flat_map(|(&parameter, operand)| binding(case, parameter, operand, number)),
        );
        let call = Source { parameters: &[], ..source }.to_string();
        body.push(match call.contains('?') || call.contains("return None") {
            true => format!("let result = (|| Some({call}))().unwrap();"),
            false => format!("let result = {call};"),
        });
        body.extend(assertion(flaw, source.returned, number));
    } else {
        body.extend(operands.map(|(operand, _)| format!("let _ = {};", number(operand))));
    }
    if source.is_none() || flaw.symptom() == Symptom::RoundTrip {
        body.push(
            "// The fault is in hexadecimal: read and print these as your `Library` does.".into(),
        );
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
    number: fn(&Number) -> String,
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
            let written =
                if written.contains('<') { format!("<{written}>") } else { written.into() };
            format!("let mut {name} = {written}::try_from(&{}).unwrap();", number(operand))
        }
    }]
}

fn assertion(flaw: &Flaw, returned: Returned, number: fn(&Number) -> String) -> Vec<String> {
    let case = &flaw.case;
    // One number, in the type that the call returns.
    let one_of = |n: &Number| match returned {
        Returned::Optional => format!("Some({})", number(n)),
        Returned::U32 | Returned::U64 | Returned::Usize => n.to_decimal(),
        _ => number(n),
    };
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
                "assert!([{}, {}].contains(&result));",
                one_of(&one),
                one_of(&other)
            )];
        }
        (_, Answer::None, _) if !matches!(returned, Returned::Optional | Returned::Usual) => {
            return vec!["panic!(\"there is no such number\");".into()];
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
        (Shape::Symbol, ..) => right[0].to_decimal(),
        (Shape::Flag, ..) => right[0].is_one().to_string(),
        (Shape::Flagged, ..) => format!("({}, {})", number(&right[0]), right[1].is_one()),
        (Shape::Order, ..) if returned == Returned::Usual => {
            format!("std::cmp::Ordering::{:?}", right[0].cmp(&Number::ZERO))
        }
        (Shape::Bezout, ..) => {
            // This gives an `into()` in the call its type.
            restate(&format!("[result, ({0}, {0}, {0})][0].clone()", number(&Number::ZERO)));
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
        _ => one_of(&right[0]),
    };
    lines.push(format!("assert_eq!(result, {expected});"));
    lines
}

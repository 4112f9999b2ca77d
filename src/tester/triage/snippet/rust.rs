//! The test of a linked library: the very call that failed.

use super::{either, literals};
use crate::number::Number;
use crate::tester::library::{Prelude, Returned, Source};
use crate::tester::operations::{Answer, Case, Demand, Kind, Shape};
use crate::tester::targets::{FailedCase, Symptom};

/// Writes the expression for one of the library's integers.
type Writer = fn(&Number) -> String;

const HASHER: &str = "use std::hash::BuildHasher; let hasher = std::hash::RandomState::new();";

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
fn opening(prelude: &Prelude, alias: &str) -> (Vec<String>, Writer) {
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

pub(super) fn test(failed: &FailedCase, prelude: &Prelude) -> Vec<String> {
    let source = failed.form.source.as_deref().copied();
    let (mut body, number) = opening(prelude, source.unwrap_or_default().integer);
    let case = &failed.case;
    for (step, source) in case.earlier.iter().zip(&failed.earlier_calls) {
        let (lines, call) = (bindings(&step.case, source, number), call(source));
        let is_optional = source.returned == Returned::Optional;
        let results = match (step.case.reusable().len(), step.case.operation.definition().answer) {
            (0, _) => {
                format!("std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| {call})).is_ok()")
            }
            (_, Shape::Value | Shape::ValueOrNone) if is_optional => {
                format!("(({call}).unwrap(),)")
            }
            (_, Shape::Value | Shape::ValueOrNone) => format!("({call},)"),
            _ if is_optional => format!("({call}).unwrap()"),
            _ => call,
        };
        body.push("let earlier = {".into());
        body.extend(lines.into_iter().chain([results]).map(|line| format!("    {line}")));
        body.push("};".into());
    }
    if let Some(source) = &source {
        body.extend(bindings(case, source, number));
        body.extend(examination(failed, source, number));
    } else if failed.symptom() == Symptom::Inconsistent {
        body.push(format!("let (a, b) = ({}, {});", number(case.a()), number(case.b())));
        body.push("assert!(a != b);".into());
        if failed.failure.detail.contains("hash") {
            body.extend(
                [HASHER, "assert_ne!(hasher.hash_one(&a), hasher.hash_one(&b));"].map(String::from),
            );
        }
    } else {
        body.extend(case.operands.iter().map(|operand| format!("let _ = {};", number(operand))));
    }
    if (source.is_none() && failed.symptom() != Symptom::Inconsistent)
        || failed.symptom() == Symptom::RoundTrip
    {
        body.push(
            "// The fault is in hexadecimal: read and print these as your `Library` does.".into(),
        );
    }
    let name = format!("{}_{}", case.operation, failed.symptom().name().replace('-', "_"));
    let head = ["#[test]".into(), "#[allow(unused)]".into(), format!("fn {name}() {{")];
    head.into_iter()
        .chain(body.iter().map(|line| format!("    {line}")))
        .chain(["}".into()])
        .collect()
}

fn call(source: &Source) -> String {
    let call = Source { parameters: &[], ..*source }.to_string();
    let call = call
        .replace("pellcheck::formatted", "formatted")
        .replace("pellcheck_tester::formatted", "formatted");
    match call.contains('?') || call.contains("return None") {
        true => format!("(|| Some({call}))().unwrap()"),
        false => call,
    }
}

/// The statements that make the call and judge it.
fn examination(failed: &FailedCase, source: &Source, number: Writer) -> Vec<String> {
    let (case, call) = (&failed.case, call(source));
    let caught = format!("std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| {call}))");
    if failed.symptom() == Symptom::Changed {
        let operands = source.parameters.iter().zip(case.operation.kinds()).zip(&case.operands);
        let objects = operands.filter(|(((_, written), kind), _)| {
            kind.is_object() && (written.is_empty() || written.starts_with('&'))
        });
        let (before, after): (Vec<_>, Vec<_>) = objects
            .map(|(((name, written), _), operand)| {
                let borrow = if written.is_empty() { "" } else { "&" };
                (
                    format!("let kept_{name} = Clone::clone(&{name});"),
                    format!("assert_eq!(kept_{name}, {borrow}{});", number(operand)),
                )
            })
            .unzip();
        return [before, vec![format!("let _ = {caught};")], after].concat();
    }
    let mut lines =
        vec![match case.demand != Demand::Result && !source.is_checked(case.operation) {
            true => format!("let Ok(result) = {caught} else {{ return }};"),
            false => format!("let result = {call};"),
        }];
    if case.demand != Demand::Result && source.returned == Returned::Optional {
        lines.push("if result.is_none() { return }".into());
    }
    match case.must_be_refused() {
        true => lines.push("panic!(\"this should have been refused\");".into()),
        false => lines.extend(assertion(failed, source.returned, number)),
    }
    lines
}

fn bindings(case: &Case, source: &Source, number: Writer) -> Vec<String> {
    let each = source.parameters.iter().zip(case.operation.kinds()).enumerate();
    each.flat_map(|(place, (&parameter, kind))| binding(case, place, parameter, kind, number))
        .collect()
}

fn binding(
    case: &Case,
    place: usize,
    (name, written): (&str, &str),
    kind: Kind,
    number: Writer,
) -> Vec<String> {
    let operand = &case.operands[place];
    let object = case.link_at(place).map(|result| format!("earlier.{result}"));
    let borrowed = format!("&{}", object.clone().unwrap_or_else(|| number(operand)));
    vec![match (written.strip_prefix("as ").map(|plain| plain.replace(' ', "")).as_deref(), kind) {
        (_, Kind::Style) => {
            let traits = [('x', "LowerHex"), ('X', "UpperHex"), ('o', "Octal"), ('b', "Binary")];
            let of_letter = traits.iter().find(|(letter, _)| *letter == case.style().letter());
            let (spec, by) =
                (case.text().trim_end_matches('d'), of_letter.map_or("Display", |found| found.1));
            return vec![
                format!("let {name} = \"{}\";", case.text()),
                format!(
                    "let formatted = |a: &dyn std::fmt::{by}, _: &str| format!(\"{{:{spec}}}\", a);"
                ),
            ];
        }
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
        (None, _) if written.is_empty() => {
            format!(
                "let mut {name} = {};",
                object.map_or_else(|| number(operand), |object| object + ".clone()")
            )
        }
        (None, _) if written.starts_with('&') => format!("let {name} = {borrowed};"),
        (None, _) => {
            let written =
                if written.contains('<') { format!("<{written}>") } else { written.into() };
            format!("let mut {name} = {written}::try_from({borrowed}).unwrap();")
        }
    }]
}

fn assertion(failed: &FailedCase, returned: Returned, number: Writer) -> Vec<String> {
    let case = &failed.case;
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
        (Shape::Float(_), _, Some([one, other])) => {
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
        (_, Answer::Text(digits) | Answer::Formatted(digits), _) => {
            format!("String::from({})", text(digits))
        }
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
        (Shape::Pair, ..) if returned == Returned::Optional => {
            format!("Some(({}, {}))", number(&right[0]), number(&right[1]))
        }
        (Shape::Pair, ..) => format!("({}, {})", number(&right[0]), number(&right[1])),
        _ => one_of(&right[0]),
    };
    lines.push(format!("assert_eq!(result, {expected});"));
    match (failed.symptom(), failed.failure.detail.contains("hash")) {
        (Symptom::Inconsistent, true) => lines.extend([
            HASHER.into(),
            format!("assert_eq!(hasher.hash_one(&result), hasher.hash_one({expected}));"),
        ]),
        (Symptom::Inconsistent, false) => {
            lines.push(format!("assert!(result <= {expected} && result >= {expected});"))
        }
        _ => {}
    }
    lines
}

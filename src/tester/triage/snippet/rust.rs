//! The test of a linked library: the very call that failed.

use super::{either, literals};
use crate::number::Number;
use crate::tester::library::{Prelude, Returned, Source};
use crate::tester::operations::{Answer, Case, Demand, Kind, Shape};
use crate::tester::targets::{FailedCase, Symptom};

/// Writes the expression for one of the library's integers.
type Writer = fn(&Number) -> String;

const HASHER: &str = "use std::hash::BuildHasher; let hasher = std::hash::RandomState::new();";
const IN_HEXADECIMAL: &str =
    "// The fault is in hexadecimal: read and print these as your `Library` does.";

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
    let names_it = |line: &String| line.split(|c: char| !c.is_alphanumeric()).any(|w| w == alias);
    let is_imported = lines.iter().any(|line| line.starts_with("use ") && names_it(line));
    if is_alias && alias != path && !is_imported {
        lines.push(format!("type {alias} = {path};"));
    }
    lines.push(format!("let int = |digits: &str| digits.parse::<{path}>().ok().unwrap();"));
    (lines, |n| format!("int({})", text(&n.to_decimal())))
}

pub(super) fn test(failed: &FailedCase, prelude: &Prelude) -> String {
    let (case, symptom, source) = (&failed.case, failed.symptom(), failed.form.source.as_deref());
    let (mut body, number) = opening(prelude, source.map_or("", |source| source.integer));
    for (step, source) in case.earlier.iter().zip(&failed.earlier_calls) {
        let (mut lines, call) = (bindings(&step.case, source, number), call(source));
        let is_optional = source.returned == Returned::Optional;
        let value = if is_optional { format!("({call}).unwrap()") } else { call.clone() };
        lines.push(match step.case.definition().answer {
            _ if step.case.reusable().is_empty() => caught(&call) + ".is_ok()",
            Shape::Value | Shape::ValueOrNone => format!("({value},)"),
            _ => value,
        });
        body.push(format!("let earlier = {};", block(&lines)));
    }
    if let Some(source) = source {
        body.extend(bindings(case, source, number));
        body.extend(examination(failed, source, number));
    } else if symptom == Symptom::Inconsistent {
        body.push(format!("let (a, b) = ({}, {});", number(case.a()), number(case.b())));
        body.push("assert!(a != b);".into());
        if failed.failure.detail.contains("hash") {
            body.push(format!("{HASHER}\nassert_ne!(hasher.hash_one(&a), hasher.hash_one(&b));"));
        }
    } else {
        body.extend(case.operands.iter().map(|operand| format!("let _ = {};", number(operand))));
    }
    if (source.is_none() && symptom != Symptom::Inconsistent) || symptom == Symptom::RoundTrip {
        body.push(IN_HEXADECIMAL.into());
    }
    let name = format!("{}_{}", case.operation, symptom.name().replace('-', "_"));
    format!("#[test]\n#[allow(unused)]\nfn {name}() {}", block(&body))
}

fn block(statements: &[String]) -> String {
    format!("{{\n    {}\n}}", statements.join("\n").replace('\n', "\n    "))
}

fn caught(call: &str) -> String {
    format!("std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| {call}))")
}

fn call(source: &Source) -> String {
    let mut call = Source { parameters: &[], ..*source }.to_string();
    for path in ["pellcheck::formatted", "pellcheck_tester::formatted"] {
        call = call.replace(path, "formatted");
    }
    match call.contains('?') || call.contains("return None") {
        true => format!("(|| Some({call}))().unwrap()"),
        false => call,
    }
}

/// The statements that make the call and judge it.
fn examination(failed: &FailedCase, source: &Source, number: Writer) -> Vec<String> {
    let (case, call) = (&failed.case, call(source));
    if failed.symptom() == Symptom::Changed {
        let (mut before, mut after) = (Vec::new(), vec![format!("let _ = {};", caught(&call))]);
        for ((name, written), (operand, kind)) in source.parameters.iter().zip(case.typed()) {
            if kind.is_object() && (written.is_empty() || written.starts_with('&')) {
                let borrow = if written.is_empty() { "" } else { "&" };
                before.push(format!("let kept_{name} = Clone::clone(&{name});"));
                after.push(format!("assert_eq!(kept_{name}, {borrow}{});", number(operand)));
            }
        }
        return [before, after].concat();
    }
    let may_refuse = case.demand != Demand::Result;
    let mut lines = vec![match may_refuse && !source.is_checked(case.definition()) {
        true => format!("let Ok(result) = {} else {{ return }};", caught(&call)),
        false => format!("let result = {call};"),
    }];
    if may_refuse && source.returned == Returned::Optional {
        lines.push("if result.is_none() { return }".into());
    }
    lines.push(assertion(failed, source.returned, number));
    lines
}

fn bindings(case: &Case, source: &Source, number: Writer) -> Vec<String> {
    (0..source.parameters.len()).map(|place| binding(case, source, place, number)).collect()
}

fn binding(case: &Case, source: &Source, place: usize, number: Writer) -> String {
    let ((name, written), operand) = (source.parameters[place], &case.operands[place]);
    let link = case.link_at(place).map(|result| format!("earlier.{result}"));
    let object = link.clone().unwrap_or_else(|| number(operand));
    let plain = written.strip_prefix("as ").map(|plain| plain.replace(' ', ""));
    match (plain.as_deref(), case.definition().operands[place].1) {
        (_, Kind::Style) => {
            let traits = [('x', "LowerHex"), ('X', "UpperHex"), ('o', "Octal"), ('b', "Binary")];
            let of_letter = traits.iter().find(|(letter, _)| *letter == case.style().letter());
            let (spec, by) = (case.text(), of_letter.map_or("Display", |found| found.1));
            let format = format!("format!(\"{{:{}}}\", a)", spec.trim_end_matches('d'));
            format!(
                "let {name} = \"{spec}\";\nlet formatted = |a: &dyn std::fmt::{by}, _: &str| {format};"
            )
        }
        (_, Kind::Decimal) | (Some("&str"), _) => {
            format!("let {name}: &str = {};", text(case.text()))
        }
        (_, Kind::Double) => format!("let {name} = f64::from_bits(0x{});", case.text()),
        (Some(array), _) if array.starts_with("[u64") => {
            let limbs = operand.limbs();
            format!(
                "let mut {name}: {array} = std::array::from_fn(|i| *{limbs:#x?}.get(i).unwrap_or(&0));"
            )
        }
        (Some(array), _) if array.starts_with("[u8") => format!(
            "let mut {name}: {array} = std::array::from_fn(|_| 0);\n{}\n\
            {name}.iter_mut().rev().zip(given_bytes.iter().rev()).for_each(|(to, from)| *to = *from);",
            bytes("given_bytes", &operand.to_bytes(false))
        ),
        (_, Kind::Bytes { .. }) => bytes(name, case.text()),
        (Some("Vec<u8>"), _) => bytes(name, &operand.to_bytes(false)),
        (Some("bool"), _) => format!("let {name} = {};", operand.is_one()),
        (Some(machine), _) => format!("let mut {name}: {machine} = {};", operand.to_decimal()),
        _ if written.is_empty() && link.is_some() => format!("let mut {name} = {object}.clone();"),
        _ if written.is_empty() => format!("let mut {name} = {object};"),
        _ if written.starts_with('&') => format!("let {name} = &{object};"),
        _ if written.contains('<') => {
            format!("let mut {name} = <{written}>::try_from(&{object}).unwrap();")
        }
        _ => format!("let mut {name} = {written}::try_from(&{object}).unwrap();"),
    }
}

fn bytes(name: &str, hex: &str) -> String {
    format!(
        "let hex: &str = {};\n\
        let byte = |i: usize| u8::from_str_radix(&hex[2 * i..][..2], 16).unwrap();\n\
        let mut {name}: Vec<u8> = (0..hex.len() / 2).map(byte).collect();",
        text(hex)
    )
}

fn assertion(failed: &FailedCase, returned: Returned, number: Writer) -> String {
    let case = &failed.case;
    if case.must_be_refused() {
        return "panic!(\"this should have been refused\");".into();
    }
    // As the call returns it.
    let optional =
        |value| if returned == Returned::Optional { format!("Some({value})") } else { value };
    let one_of = |n: &Number| match returned {
        Returned::U32 | Returned::U64 | Returned::Usize => n.to_decimal(),
        _ => optional(number(n)),
    };
    let pair = |first: &Number, second: &Number| format!("({}, {})", number(first), number(second));
    let (shape, answer, mut lines) = (case.definition().answer, case.expected(), String::new());
    let mut restate = |result: &str| lines += &format!("let result = {result};\n");
    let right = answer.numbers();
    let expected = match (shape, answer, either(case)) {
        (Shape::Float(_), _, Some(both)) => {
            let [one, other] = both.map(|bits| bits.to_hex());
            return format!("assert!([0x{one}, 0x{other}].contains(&result.to_bits()));");
        }
        (_, _, Some([one, other])) => {
            return format!("assert!([{}, {}].contains(&result));", one_of(&one), one_of(&other));
        }
        (_, Answer::None, _) if !matches!(returned, Returned::Optional | Returned::Usual) => {
            return "panic!(\"there is no such number\");".into();
        }
        (_, Answer::None, _) => "None".into(),
        (Shape::Bytes { .. }, Answer::Text(fewest), _) => {
            restate("String::from_iter(result.iter().map(|byte| format!(\"{byte:02x}\")))");
            let (fill, length) = (if case.a().is_negative() { "f" } else { "0" }, fewest.len());
            format!("\"{fill}\".repeat(result.len().saturating_sub({length})) + {}", text(fewest))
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
        (Shape::Bezout, ..) if case.is_least => {
            format!("({})", Vec::from_iter(right.iter().map(number)).join(", "))
        }
        (Shape::Bezout, ..) => {
            let [zero, a, b] = [&Number::ZERO, case.a(), case.b()].map(number);
            // This gives an `into()` in the call its type.
            restate(&format!("[result, ({zero}, {zero}, {zero})][0].clone()"));
            restate(&format!("(result.0, {a} * result.1 + {b} * result.2)"));
            pair(&right[0], &right[0])
        }
        (Shape::Wide, ..) => {
            pair(&case.range.wrap(&right[0]), &(&right[0] >> case.range.bits.unwrap_or(0)))
        }
        (Shape::Pair, ..) => optional(pair(&right[0], &right[1])),
        _ => one_of(&right[0]),
    };
    let consistency = match failed.symptom() {
        Symptom::Inconsistent if failed.failure.detail.contains("hash") => format!(
            "\n{HASHER}\nassert_eq!(hasher.hash_one(&result), hasher.hash_one({expected}));"
        ),
        Symptom::Inconsistent => {
            format!("\nassert!(result <= {expected} && result >= {expected});")
        }
        _ => String::new(),
    };
    format!("{lines}assert_eq!(result, {expected});{consistency}")
}

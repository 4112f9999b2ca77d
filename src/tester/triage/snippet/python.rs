//! The test of an outside program: a Python script that sends it the request.

use super::{PYTHON_OPENING, either, literals};
use crate::tester::operations::{Demand, Shape};
use crate::tester::targets::{FailedCase, Symptom};

fn text(digits: &str) -> String {
    literals(digits, |digit, count| format!("\"{digit}\" * {count}")).join(" + ")
}

pub(super) fn test(failed: &FailedCase, words: &[String]) -> String {
    let escape = |c: char| match c {
        ' '..='~' if !matches!(c, '"' | '\\') => c.to_string(),
        _ => format!("\\U{:08x}", u32::from(c)),
    };
    let quote = |word: &String| format!("\"{}\"", word.chars().map(escape).collect::<String>());
    let (case, request) = (&failed.case, failed.request());
    // A form's name may be anything, so only the operands are searched for runs.
    let request = match request.split_once(' ').filter(|(call, _)| call.contains('@')) {
        Some((call, operands)) => format!("{} + {}", quote(&format!("{call} ")), text(operands)),
        None => text(&request),
    };
    let line = |request: &String| format!("{} \"\\n\" + ", quote(request));
    let earlier = String::from_iter(case.earlier_requests().iter().map(line));
    let mut lines = vec![
        PYTHON_OPENING.into(),
        format!("request = {earlier}{request}"),
        format!("command = [{}]", Vec::from_iter(words.iter().map(quote)).join(", ")),
        r#"output = subprocess.check_output(command, input=f"hello\n{request}\n", text=True, timeout=60)"#.into(),
        format!("answer = output.splitlines()[{}]", 1 + case.earlier.len()),
    ];
    let number = |n: &crate::number::Number| format!("int({}, 16)", text(&n.to_hex()));
    let claim = match (case.operation.definition().answer, either(case)) {
        (_, Some([a, b])) => format!("int(answer, 16) in ({}, {})", number(&a), number(&b)),
        (Shape::Bezout, _) => {
            lines.push("g, x, y = (int(n, 16) for n in answer.split())".into());
            let [a, b, g] = [case.a(), case.b(), &case.expected().numbers()[0]].map(number);
            format!("{a} * x + {b} * y == g == {g}")
        }
        (Shape::Formatted, _) => {
            lines.insert(1, "from urllib.parse import unquote".into());
            let right = text(&case.expected().line());
            format!("unquote(answer).replace(\"0X\", \"0x\") == unquote({right})")
        }
        (Shape::Bytes { signed }, _) => {
            let (signed, a) = (if signed { "True" } else { "False" }, number(case.a()));
            format!(
                r#"answer and int.from_bytes(bytes.fromhex(answer), "big", signed={signed}) == {a}"#
            )
        }
        _ => format!("answer == {}", text(&case.expected().line())),
    };
    let refusal = match failed.symptom() {
        Symptom::Error => "answer == \"none\"",
        _ => "answer == \"none\" or answer.startswith(\"error\")",
    };
    let claim = match case.demand {
        Demand::Result => claim,
        Demand::ResultOrRefusal => format!("{refusal} or {claim}"),
        Demand::Refusal(_) => refusal.into(),
    };
    lines.push(format!("assert {claim}, answer"));
    lines.join("\n")
}

//! The test of an outside program: a Python script that sends it the request.

use super::{PYTHON_OPENING, either, literals};
use crate::tester::operations::Shape;
use crate::tester::runner::Flaw;

fn text(digits: &str) -> String {
    literals(digits, |digit, count| format!("\"{digit}\" * {count}")).join(" + ")
}

pub(super) fn test(flaw: &Flaw, words: &[String]) -> Vec<String> {
    let escape = |c: char| match c {
        ' '..='~' if !matches!(c, '"' | '\\') => c.to_string(),
        _ => format!("\\U{:08x}", u32::from(c)),
    };
    let quote = |word: &String| format!("\"{}\"", word.chars().map(escape).collect::<String>());
    let (case, request) = (&flaw.case, flaw.request());
    // A form's name may be anything, so only the operands are searched for runs.
    let request = match request.split_once(' ').filter(|(call, _)| call.contains('@')) {
        Some((call, operands)) => format!("{} + {}", quote(&format!("{call} ")), text(operands)),
        None => text(&request),
    };
    let mut lines = vec![
        PYTHON_OPENING.into(),
        format!("request = {request}"),
        format!("command = [{}]", Vec::from_iter(words.iter().map(quote)).join(", ")),
        r#"output = subprocess.check_output(command, input=f"hello\n{request}\n", text=True, timeout=60)"#.into(),
        "answer = output.splitlines()[1]".into(),
    ];
    let number = |n: &crate::number::Number| format!("int({}, 16)", text(&n.to_hex()));
    let claim = match (case.operation.definition().answer, either(case)) {
        (_, Some([one, other])) => {
            format!("int(answer, 16) in ({}, {})", number(&one), number(&other))
        }
        (Shape::Bezout, _) => {
            lines.push(
                "a, b, g, x, y = (int(n, 16) for n in request.split()[1:] + answer.split())".into(),
            );
            format!("a * x + b * y == g == {}", number(&case.expected().numbers()[0]))
        }
        (Shape::Bytes { signed }, _) => {
            let signed = if signed { "True" } else { "False" };
            format!(
                "answer and int.from_bytes(bytes.fromhex(answer), \"big\", signed={signed}) == {}",
                number(case.a())
            )
        }
        _ => format!("answer == {}", text(&case.expected().line())),
    };
    lines.push(format!("assert {claim}, answer"));
    lines
}

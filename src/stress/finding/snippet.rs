//! A finding as a test that needs nothing but the library, to paste into a bug report.

use super::Finding;
use crate::backends::Source;
use crate::number::Number;
use crate::operations::{Answer, Kind, Shape};
use crate::subject::Origin;

/// How the test of an outside program begins. `replay` knows such a finding by this.
pub(super) const PYTHON_OPENING: &str = "import subprocess";

/// A run of one digit is spelled out up to this length.
const LONGEST_SPELLED_RUN: usize = 24;

/// The digits as string literals, with `repeat` making the expression for a long run.
fn literals(digits: &str, repeat: fn(char, usize) -> String) -> Vec<String> {
    let (mut pieces, mut spelled) = (Vec::new(), String::new());
    for run in digits.as_bytes().chunk_by(u8::eq) {
        if run.len() <= LONGEST_SPELLED_RUN {
            spelled.extend(run.iter().copied().map(char::from));
        } else {
            pieces.extend(
                (!spelled.is_empty()).then(|| format!("{:?}", std::mem::take(&mut spelled))),
            );
            pieces.push(repeat(run[0].into(), run.len()));
        }
    }
    pieces.extend((!spelled.is_empty()).then(|| format!("{spelled:?}")));
    pieces
}

/// An expression of type `&str`. Operands are given as text, since arithmetic is in doubt.
fn rust_text(digits: &str) -> String {
    match &literals(digits, |digit, count| format!("&\"{digit}\".repeat({count})"))[..] {
        [one] => one.clone(),
        several => format!("&[{}].concat()", several.join(", ")).replacen("[&", "[&*", 1),
    }
}

fn python_text(digits: &str) -> String {
    literals(digits, |digit, count| format!("\"{digit}\" * {count}")).join(" + ")
}

fn rust_number(number: &Number) -> String {
    format!("int({})", rust_text(&number.to_hex()))
}

impl Finding {
    /// A Rust test for a linked library; for a program, a Python script that sends the request.
    pub fn test(&self) -> String {
        let lines = match (&self.origin, self.flaw.form) {
            (Origin::Program(words), _) => self.python_test(words),
            (Origin::Linked { prelude, .. }, form) => self.rust_test(prelude, form),
        };
        lines.join("\n") + "\n"
    }

    fn rust_test(&self, prelude: &str, form: Option<Source>) -> Vec<String> {
        let mut body: Vec<String> = prelude.lines().map(Into::into).collect();
        let Some(form) = form else {
            body.extend(
                self.flaw
                    .case
                    .operands
                    .iter()
                    .map(|operand| format!("let _ = {};", rust_number(operand))),
            );
            return self.rust_function(body);
        };
        for (&(name, kind), operand) in form.parameters.iter().zip(&self.flaw.case.operands) {
            body.push(match kind {
                _ if self.flaw.case.operation.kinds().eq([Kind::Decimal]) => {
                    format!("let {name}: &str = {};", rust_text(self.flaw.case.text()))
                }
                "" => format!("let mut {name} = {};", rust_number(operand)),
                _ => format!(
                    "let mut {name} = {kind}::try_from(&{}).unwrap();",
                    rust_number(operand)
                ),
            });
        }
        body.push(format!("let result = {};", Source { parameters: &[], ..form }));
        let numbers: Vec<String> = self.expected.numbers().iter().map(rust_number).collect();
        let expected = match (self.flaw.case.operation.definition().answer, &self.expected) {
            (_, Answer::None) => "None".into(),
            (_, Answer::Text(text)) => format!("String::from({})", rust_text(text)),
            (Shape::ValueOrNone, _) => format!("Some({})", numbers[0]),
            (Shape::Count, bits) => bits.numbers()[0].to_decimal(),
            (Shape::Order, sign) => {
                format!("std::cmp::Ordering::{:?}", sign.numbers()[0].cmp(&Number::ZERO))
            }
            (Shape::Bezout, _) => {
                let [a, b] = [0, 1].map(|i| rust_number(&self.flaw.case.operands[i]));
                body.push(format!("let result = (result.0, {a} * result.1 + {b} * result.2);"));
                format!("({0}, {0})", numbers[0])
            }
            _ if numbers.len() == 1 => numbers[0].clone(),
            _ => format!("({})", numbers.join(", ")),
        };
        body.push(format!("assert_eq!(result, {expected});"));
        self.rust_function(body)
    }

    fn rust_function(&self, body: Vec<String>) -> Vec<String> {
        let name = format!(
            "{}_{}",
            self.flaw.case.operation,
            self.flaw.symptom().name().replace('-', "_")
        );
        let head = ["#[test]".into(), "#[allow(unused)]".into(), format!("fn {name}() {{")];
        head.into_iter()
            .chain(body.iter().map(|line| format!("    {line}")))
            .chain(["}".into()])
            .collect()
    }

    fn python_test(&self, words: &[String]) -> Vec<String> {
        let escape = |c: char| match c {
            ' '..='~' if !matches!(c, '"' | '\\') => c.to_string(),
            _ => format!("\\U{:08x}", u32::from(c)),
        };
        let quoted: Vec<String> = words
            .iter()
            .map(|word| format!("\"{}\"", word.chars().map(escape).collect::<String>()))
            .collect();
        let expected = python_text(&self.expected.line());
        let mut lines = vec![
            PYTHON_OPENING.into(),
            format!("request = {}", python_text(&self.flaw.case.request())),
            format!("command = [{}]", quoted.join(", ")),
            r#"output = subprocess.check_output(command, input=f"hello\n{request}\n", text=True, timeout=60)"#.into(),
            "answer = output.splitlines()[1]".into(),
        ];
        if self.flaw.case.operation.definition().answer == Shape::Bezout {
            let gcd = python_text(&self.expected.numbers()[0].to_hex());
            lines.push(
                "a, b, g, x, y = (int(n, 16) for n in request.split()[1:] + answer.split())".into(),
            );
            lines.push(format!("assert a * x + b * y == g == int({gcd}, 16), answer"));
        } else {
            lines.push(format!("assert answer == {expected}, answer"));
        }
        lines
    }
}

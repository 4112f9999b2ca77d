//! The test of an outside program: its own adapter, cut down to the calls that matter, with a small
//! harness in place of the loop. The statements of the test read the same in every language.

use std::collections::BTreeSet;
use std::fs::File;
use std::path::Path;

use super::either;
use super::prune::{end_of, function, mentions, prune};
use crate::files::read_limited;
use crate::number::Number;
use crate::tester::operations::{Answer, Demand, Kind, Operation, Shape, Step};
use crate::tester::targets::program::Adapter;
use crate::tester::targets::{FailedCase, Symptom};
use crate::tester::triage::Finding;
use crate::tester::triage::text::expected;
use crate::text::printable;

struct Language {
    extensions: &'static [&'static str],
    comment: &'static str,
    /// `STATEMENTS` marks the place of the test. A line with `FILL IN` may stand for the adapter.
    harness: &'static str,
    /// What the statement that brings in the loop has in it.
    import: &'static str,
}

const PYTHON: Language = Language {
    extensions: &["py"],
    comment: "#",
    harness: include_str!("harness/python.in"),
    import: " pellcheck",
};
const JAVASCRIPT: Language = Language {
    extensions: &["mjs", "js"],
    comment: "//",
    harness: include_str!("harness/javascript.in"),
    import: "serve.mjs",
};
const C: Language = Language {
    extensions: &["c", "cc", "cpp", "cxx"],
    comment: "//",
    harness: include_str!("harness/c.in"),
    import: "serve.h",
};

/// How the names begin that an adapter may take from its loop without a word.
const OF_THE_LOOPS: [&str; 6] = ["serve", "only", "operators", "scratch", "put_", "pellcheck_"];

impl Language {
    fn of(file: &str) -> Option<Language> {
        let extension = Path::new(file).extension()?.to_str()?;
        [PYTHON, JAVASCRIPT, C].into_iter().find(|it| it.extensions.contains(&extension))
    }

    fn quote(&self, text: &str) -> String {
        let escape = |c: char| match c {
            ' '..='~' if !matches!(c, '"' | '\\') => c.to_string(),
            _ if self.import == C.import => {
                c.to_string().bytes().map(|byte| format!("\\{byte:03o}")).collect()
            }
            '\0'..='\u{ffff}' => format!("\\u{:04x}", u32::from(c)),
            _ => c.to_string(),
        };
        format!("\"{}\"", String::from_iter(text.chars().map(escape)))
    }

    fn call(&self, step: &Step) -> String {
        let (case, (name, plain)) = (&step.case, call_of(step));
        let operand = |(place, (n, kind)): (usize, (&Number, Kind))| match kind {
            _ if plain.contains(&place) => format!("of_int(\"{}\")", n.to_hex()),
            Kind::Bytes { .. } => format!("of_bytes(\"{}\")", case.text()),
            Kind::Double => format!("of_float_bits(\"{}\")", case.text()),
            Kind::Flag => format!("of_flag({})", n.to_decimal()),
            _ if kind.is_text() => format!("of_text({})", self.quote(case.text())),
            _ if !kind.is_value() => format!("of_count({})", n.to_decimal()),
            _ => case.link_at(place).map_or(format!("of_hex(\"{}\")", n.to_hex()), |result| {
                format!("of_result({result})")
            }),
        };
        let operands = Vec::from_iter(case.typed().enumerate().map(operand));
        format!("make_call({}, {})", self.quote(&name), operands.join(", "))
    }

    fn claim(&self, failed: &FailedCase) -> String {
        let (case, expected) = (&failed.case, failed.case.expected());
        let word = |answer: &Answer| match answer {
            Answer::Formatted(text) => text.clone(),
            _ => answer.line(),
        };
        let (reading, mut right) = match (case.definition().answer, either(case)) {
            (_, Some(both)) => ("numbers", both.map(|n| n.to_hex()).into()),
            _ if case.must_be_refused() => ("numbers", vec![]),
            (Shape::Bytes { signed: false }, _) => ("numbers", vec![case.a().to_hex()]),
            // Many answers are right, so the test is for the one that was not.
            (shape @ (Shape::Bytes { .. } | Shape::Bezout), _) if !case.is_least => {
                let reading = if shape == Shape::Bezout { "numbers" } else { "text" };
                let wrong = failed.answer.as_ref().map_or("error".into(), word);
                return format!("expect_other(answer_as_{reading}(), \"{wrong}\")");
            }
            _ if expected.numbers().is_empty() => {
                ("text", vec![word(expected), word(expected).replace("0x", "0X")])
            }
            _ => ("numbers", vec![word(expected)]),
        };
        right.extend((case.demand != Demand::Result).then(|| "none".into()));
        right.extend(
            (case.demand != Demand::Result && !failed.form.is_checked).then(|| "error".into()),
        );
        right.dedup();
        let right = Vec::from_iter(right.iter().map(|line| self.quote(line)));
        format!("expect(answer_as_{reading}(), {})", right.join(", "))
    }

    /// The text before the statement that brings in the loop, that statement, and the text after.
    fn split(&self, adapter: &str) -> Option<[String; 3]> {
        let lines = Vec::from_iter(adapter.lines());
        let import = |start: usize| {
            let is_import =
                ["import", "from", "#include"].contains(&lines[start].split(' ').next()?);
            let block = start..is_import.then(|| end_of(&lines, start))??;
            lines[block.clone()].concat().contains(self.import).then_some(block)
        };
        let [block] = &Vec::from_iter((0..lines.len()).filter_map(import))[..] else { return None };
        let [before, import, after] = [0..block.start, block.clone(), block.end..lines.len()]
            .map(|part| lines[part].join("\n"));
        let is_plain = !import.contains(" as ") && !import.contains("from pellcheck.");
        is_plain.then(|| [before, import, after.replace("pellcheck.", "")])
    }

    fn program(
        &self,
        failed: &FailedCase,
        source: Option<&str>,
        calls: &[String],
    ) -> Option<String> {
        let steps = failed.case.steps_in(failed.form.name.clone());
        let mut statements = Vec::from_iter(steps.iter().map(|step| self.call(step)));
        statements.push(self.claim(failed));
        statements.extend(checks(failed, &call_of(steps.last()?).1));
        let last = self.harness.trim_end().rsplit_once('\n');
        let (harness, blank) = last.filter(|(_, last)| last.contains("FILL IN")).unzip();
        let [before, import, after] =
            source.and_then(|source| self.split(source)).or_else(|| {
                let entries = BTreeSet::from_iter(
                    steps.iter().map(|step| self.quote(&call_of(step).0) + ": ..."),
                );
                Some([
                    String::new(),
                    String::new(),
                    blank?.replace("CALLS", &Vec::from_iter(entries).join(", ")),
                ])
            })?;
        let marked = self.harness.lines().find(|line| line.contains("STATEMENTS"))?;
        let body = Vec::from_iter(statements.iter().map(|it| marked.replace("STATEMENTS", it)));
        let mut harness = harness.unwrap_or(self.harness).replace(marked, &body.join("\n"));
        // The adapter may have a name of the harness for something of its own.
        for name in self.harness.lines().filter_map(function) {
            let is_loops =
                import.contains(name) || OF_THE_LOOPS.iter().any(|it| name.starts_with(it));
            if !is_loops && [&before, &after].iter().any(|text| mentions(text, name, false)) {
                harness = harness
                    .replace(&format!("{name}("), &format!("{name}_("))
                    .replace(&format!(" {name} = "), &format!(" {name}_ = "));
            }
        }
        Some(prune(&[before, harness, after].join("\n\n"), calls))
    }
}

/// The adapter's name for the call, and the places of the values that are plain integers in it.
fn call_of(Step { case, form }: &Step) -> (String, Vec<usize>) {
    let name = form
        .as_ref()
        .map_or(case.operation.to_string(), |form| format!("{}@{form}", case.operation));
    let is_mix =
        |mix: &str| mix.contains('-') && mix.split('-').all(|it| matches!(it, "int" | "own"));
    match name.rsplit_once(['@', '.']) {
        // Python's loop adds such forms.
        Some((own, mix)) if is_mix(mix) => {
            let plain = mix.split('-').enumerate().filter(|(_, it)| *it == "int");
            (own.into(), plain.map(|(place, _)| place).collect())
        }
        _ if case.operation == Operation::BigPow && case.range.modulus.is_some() => (name, vec![1]),
        _ => (name, vec![]),
    }
}

/// The loop's check that has failed.
fn checks(FailedCase { case, failure, .. }: &FailedCase, plain: &[usize]) -> Vec<String> {
    let results = 0..if case.expected().numbers().is_empty() {
        0
    } else {
        case.definition().answer.numbers_and_values().1
    };
    let relation = if failure.detail.contains("compare") { "level_with" } else { "like" };
    let objects = case
        .typed()
        .enumerate()
        .filter(|(place, (_, kind))| kind.is_object() && !plain.contains(place));
    match failure.symptom {
        Symptom::Changed => objects
            .map(|(place, (n, _))| format!("expect_operand({place}, \"{}\")", n.to_hex()))
            .collect(),
        Symptom::Unnormalised | Symptom::Inconsistent if failure.detail.contains("copy") => {
            results.map(|place| format!("expect_{relation}_a_copy({place})")).collect()
        }
        _ => Vec::new(),
    }
}

/// A compiler may have given a path from the folder in which it left the program.
fn read_source(Adapter { command, source, .. }: &Adapter) -> Option<String> {
    let path = Path::new(source.as_ref()?);
    let beside = Path::new(&command[0]).with_file_name(path);
    let file = File::open([path, &beside].into_iter().find(|path| path.is_file())?).ok()?;
    let text = String::from_utf8(read_limited(file, 1 << 18).ok()?).ok()?;
    Some(text.replace(|c: char| c.is_control() && !matches!(c, '\n' | '\t'), ""))
}

pub(super) fn test(finding: &Finding, adapter: &Adapter) -> String {
    let (failed, Adapter { command, calls, .. }) = (&finding.failed, adapter);
    let (case, source) = (&failed.case, read_source(adapter));
    let script = command.iter().position(|word| Language::of(word).is_some());
    let language = adapter
        .source
        .as_ref()
        .or(script.map(|at| &command[at]))
        .and_then(|file| Language::of(file));
    let program = language.as_ref().and_then(|it| it.program(failed, source.as_deref(), calls));
    let gave =
        failed.answer.as_ref().map_or(failed.failure.to_string(), |answer| case.shown(answer));
    let mut notes = vec![
        format!("{}: {case}", finding.backend),
        format!("It gives: {gave}"),
        format!("Right is: {}", expected(failed)),
    ];
    let arguments = &command[script.unwrap_or(0) + 1..];
    if program.is_none() {
        let requests = case.earlier_requests().into_iter().chain([failed.request()]);
        notes.extend(requests.map(|request| format!("In hexadecimal: {request}")));
        notes.push(format!("The right answer in hexadecimal: {}", case.expected().line()));
    } else if source.is_some() && !arguments.is_empty() {
        notes.push(format!("Run this with the arguments: {}", printable(&arguments.join(" "))));
    }
    let lines = Vec::from_iter(source.iter().flat_map(|source| source.lines()));
    let name = format!("\"{}\"", failed.request().split(' ').next().unwrap_or_default());
    if let Some(start) = lines.iter().position(|line| line.contains(&name)) {
        let call = &lines[start..end_of(&lines, start).unwrap_or(start + 1)];
        notes.extend(call.iter().map(|line| format!("    {}", line.trim().trim_end_matches('\\'))));
    }
    let comment = language.as_ref().map_or("//", |language| language.comment);
    let notes = String::from_iter(notes.iter().map(|note| format!("{comment} {note}\n")));
    format!("{notes}\n{}", program.unwrap_or_default().trim_matches('\n')).trim_end().into()
}

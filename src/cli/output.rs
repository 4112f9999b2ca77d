//! Standard output, standard error and output files. A failed write is an error, never a panic.

use std::io::{self, Write};
use std::path::Path;

use anstyle::{AnsiColor, Style};
use serde_json::{Value, json};

use super::CliError;
use crate::backend::Identity;
use crate::files::write_atomically;
use crate::text::{grouped, printable};
use crate::verifier::crosscheck::{Fault, Location};

pub(super) const GOOD: Style = AnsiColor::Green.on_default().bold();
pub(super) const BAD: Style = AnsiColor::Red.on_default().bold();
pub(super) const STRONG: Style = Style::new().bold();

/// Prints a report. Its styles are dropped for a pipe or under `NO_COLOR`.
pub(super) fn print(text: &str) -> Result<(), CliError> {
    to_standard_output(anstream::stdout().lock(), text.as_bytes())
}

/// Prints one JSON object on a line.
pub(super) fn print_json(object: &impl serde::Serialize) -> Result<(), CliError> {
    let json = serde_json::to_string(object)
        .map_err(|error| CliError::bad_input(format!("cannot write JSON: {error}")))?;
    // JSON allows these controls as they are, but a terminal would obey them.
    let escape = |c: char| {
        if c.is_control() { format!("\\u{:04x}", u32::from(c)) } else { c.into() }
    };
    let line: String = json.chars().map(escape).chain(["\n".into()]).collect();
    write(None, line.as_bytes())
}

/// The closing lines of a report on a file: who computed, how much was compared, and on what.
pub(super) fn provenance(
    backends: &[Identity],
    values: u64,
    is_fault: bool,
    sha256: &str,
) -> Vec<String> {
    let values = grouped(values);
    let mut lines = vec![match backends.len() {
        _ if is_fault => "  Backends:".into(),
        1 => format!("  One backend computed {values} values, which were compared with nothing:"),
        count => format!("  All {count} backends agreed on each of {values} values:"),
    }];
    lines.extend(backends.iter().map(|backend| format!("    {}", printable(&backend.to_string()))));
    lines.push(format!("  SHA-256 {sha256}\n"));
    lines
}

/// The `fault` object of every JSON report.
pub(super) fn describe_fault(fault: &Fault) -> Value {
    let mut object = json!({ "odd_ones_out": fault.odd_ones_out() });
    if let Location::Kernel(place) = fault.location() {
        object["step"] = json!(place.step.name());
    }
    if let Fault::Disagreement { call, .. } | Fault::Hang { call, .. } = fault {
        object["operation"] = json!(call.operation.to_string());
        object["operands"] = call.operands.iter().map(ToString::to_string).collect();
    }
    if let Fault::Disagreement { responses, .. } = fault {
        let answers = responses
            .iter()
            .map(|(name, response)| json!({ "backend": name, "answer": response.to_string() }));
        object["answers"] = answers.collect();
    }
    object
}

/// Writes exactly these bytes to a file, atomically, or to standard output for `None` or `-`.
pub(super) fn write(path: Option<&Path>, contents: &[u8]) -> Result<(), CliError> {
    match path.filter(|&path| path != Path::new("-")) {
        Some(path) => write_atomically(path, contents).map_err(|error| cannot_write(path, &error)),
        None => to_standard_output(io::stdout().lock(), contents),
    }
}

pub(super) fn cannot_write(path: &Path, error: &io::Error) -> CliError {
    if error.kind() == io::ErrorKind::BrokenPipe {
        // The reader has left, as `head` does. That needs no words, but is no success either.
        return CliError::bad_input("");
    }
    CliError::bad_input(crate::files::cannot_write(path, error))
}

fn to_standard_output(mut stream: impl Write, bytes: &[u8]) -> Result<(), CliError> {
    let written = stream.write_all(bytes).and_then(|()| stream.flush());
    written.map_err(|error| cannot_write(Path::new("to standard output"), &error))
}

/// Prints a line on standard error. If that fails there is nowhere left to say so.
pub(super) fn diagnostic(line: &str) {
    writeln!(anstream::stderr().lock(), "{line}").ok();
}

pub(super) fn error(message: &str) {
    diagnostic(&format!("{BAD}error:{BAD:#} {message}"));
}

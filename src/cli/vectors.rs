//! `pellcheck vectors`.

use std::collections::BTreeMap;
use std::path::PathBuf;

use serde::Serialize;

use super::choice::Format;
use super::input::Input;
use super::stress::{Libraries, nothing_tested, on_each};
use super::{CliError, Exit, output};
use crate::stress::{Blame, MAX_VECTOR_BYTES, Tally, VectorFile, read_vectors, run_vectors};
use crate::subject::Terms;
use crate::text::grouped;

/// The text report describes so many failures of one library in one file.
const SHOWN_FAILURES: usize = 5;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  pellcheck vectors boringssl/crypto/fipsmodule/bn/test/*_tests.txt
  pellcheck vectors bnmod.txt --backends rug --format json
  pellcheck vectors bnmul.txt --external 'node adapters/node_bigint.mjs'")]
pub(super) struct Args {
    /// A file of `Key = hex` stanzas, or `-` for standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    #[command(flatten)]
    libraries: Libraries,
    /// The form of the report
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    format: Format,
}

#[derive(Serialize)]
struct FileReport<'a> {
    file: &'a str,
    result: &'static str,
    stanzas: usize,
    unknown: &'a BTreeMap<String, usize>,
    backends: &'a [Tally],
}

/// The JSON line for a file that was not run, here and in `replay`.
pub(super) fn refuse(
    path: &std::path::Path,
    error: &CliError,
    format: Format,
) -> Result<Exit, CliError> {
    output::error(&error.message);
    if format == Format::Json {
        let file = path.to_string_lossy();
        output::print_json(
            &serde_json::json!({"file": file, "result": "malformed", "error": error.message}),
        )?;
    }
    Ok(error.exit)
}

pub(super) fn run(args: Args) -> Result<Exit, CliError> {
    let mut subjects = args.libraries.start_with(true)?;
    let terms = Terms::new(args.libraries.timeout());
    let (mut exit, mut tested, mut stanzas, mut unknown) = (Exit::Success, false, 0, 0);
    for path in &args.files {
        let read = Input::read(path, MAX_VECTOR_BYTES).and_then(|input| {
            Ok((read_vectors(&input.bytes).map_err(|error| input.malformed(&error))?, input.name))
        });
        let (file, name) = match read {
            Ok(read) => read,
            Err(error) => {
                exit = exit.max(refuse(path, &error, args.format)?);
                continue;
            }
        };
        let tallies = on_each(&mut subjects, |subject| run_vectors(subject, &file, terms));
        let any = |count: fn(&Tally) -> usize| tallies.iter().any(|tally| count(tally) > 0);
        let (result, code) = match (any(|t| t.failed), any(|t| t.contradicted), any(|t| t.passed)) {
            (true, ..) => ("failed", Exit::Fault),
            (_, true, _) => ("contradicted", Exit::Rejected),
            (.., true) => ("passed", Exit::Success),
            _ => ("nothing-tested", Exit::Success),
        };
        (exit, tested) = (exit.max(code), tested || result != "nothing-tested");
        let skipped: usize = file.unknown.values().sum();
        let count = file.stanzas.len() + skipped;
        (stanzas, unknown) = (stanzas + count, unknown + skipped);
        match args.format {
            Format::Text => output::print(&text(&name, count, &file, &tallies))?,
            Format::Json => {
                let name = path.to_string_lossy();
                output::print_json(&FileReport {
                    file: &name,
                    result,
                    stanzas: count,
                    unknown: &file.unknown,
                    backends: &tallies,
                })?;
            }
        }
    }
    if !tested && exit == Exit::Success {
        return Err(nothing_tested());
    }
    if args.format == Format::Text && tested {
        let verdict = match exit {
            Exit::Success => "No failure",
            Exit::Rejected => "FAILED: a file is wrong",
            Exit::BadInput => "FAILED: a file was not read",
            Exit::Fault => "FAILED: a library is wrong",
        };
        output::print(&format!(
            "{verdict}. Stanzas: {}; of an unknown kind: {}.\n",
            grouped(stanzas),
            grouped(unknown)
        ))?;
    }
    Ok(exit)
}

fn text(name: &str, count: usize, file: &VectorFile, tallies: &[Tally]) -> String {
    let mut text =
        format!("{name}: {} stanza{}\n", grouped(count), if count == 1 { "" } else { "s" });
    for (kind, &count) in &file.unknown {
        text += &format!("  unknown kind `{kind}`: {} not checked\n", grouped(count));
    }
    let mut false_stanzas = BTreeMap::new();
    for tally in tallies {
        text += &format!("  {}: {} passed", tally.identity, grouped(tally.passed));
        let counts = [tally.failed, tally.contradicted, tally.unsupported, tally.not_run];
        let labels = ["failed", "contradicted", "unsupported", "not run after hangs or crashes"];
        for (count, label) in counts.into_iter().zip(labels).filter(|(count, _)| *count > 0) {
            text += &format!(", {} {label}", grouped(count));
        }
        if !tally.lacking.is_empty() {
            let lacking = Vec::from_iter(
                tally.lacking.iter().map(|(name, count)| format!("{name} in {count}")),
            );
            text += &format!(
                " (unsupported, and built from other operations where possible: {})",
                lacking.join(", ")
            );
        }
        text += "\n";
        let (own, others): (Vec<_>, Vec<_>) =
            tally.problems.iter().partition(|problem| problem.blame == Blame::Library);
        for problem in own.iter().take(SHOWN_FAILURES) {
            text += &format!("    line {}: {} fails\n", problem.line, problem.kind);
            text.extend(problem.message.lines().map(|line| format!("    {line}\n")));
        }
        if let Some(rest) = own.get(SHOWN_FAILURES) {
            text += &format!(
                "    and {} more, from line {} on\n",
                own.len() - SHOWN_FAILURES,
                rest.line
            );
        }
        false_stanzas.extend(others.into_iter().map(|problem| (problem.line, problem)));
    }
    for (line, problem) in false_stanzas {
        text +=
            &format!("  line {line}: the {} stanza is false: {}\n", problem.kind, problem.message);
    }
    text
}

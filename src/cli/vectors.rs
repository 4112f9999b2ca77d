//! `pellcheck vectors`.

use std::collections::BTreeSet;
use std::path::PathBuf;

use serde_json::json;

use super::choice::Format;
use super::input::for_each_file;
use super::libraries::{BaselineChoice, LibraryChoice, exit_of};
use super::{CliError, Exit, output};
use crate::tester::source::files::Replayed;
use crate::tester::source::vectors::{
    Details, MAX_VECTOR_BYTES, VectorFile, read_vectors, run_vectors,
};
use crate::text::{grouped, quantity};

/// The text report names so many failing stanzas of one library in one file.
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
    libraries: LibraryChoice,
    /// The form of the report
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    format: Format,
}

pub(super) fn run(args: Args) -> Result<Exit, CliError> {
    let (mut runs, named) = args.libraries.runs(&BaselineChoice::default(), true)?;
    let (mut stanzas, mut unknown) = (0, 0);
    let exit = for_each_file(
        args.files,
        MAX_VECTOR_BYTES,
        read_vectors,
        args.format,
        |path, name, file| {
            let (replayed, details) = run_vectors(&mut runs, &named, &file);
            let (exit, skipped) = (exit_of(&replayed, name)?, file.unknown.values().sum::<usize>());
            let count = file.stanzas.len() + skipped;
            (stanzas, unknown) = (stanzas + count, unknown + skipped);
            if args.format == Format::Text {
                let lines = text(&file, &replayed, &details);
                return output::print(&format!("{name}: {}\n{lines}", quantity(count, "stanza")))
                    .map(|()| exit);
            }
            let mut report = replayed.json(&path.to_string_lossy(), None);
            (report["stanzas"], report["unknown"]) = (json!(count), json!(file.unknown));
            for (i, Details { lacking, problems }) in details.iter().enumerate() {
                let backend = &mut report["backends"][i];
                (backend["lacking"], backend["problems"]) = (json!(lacking), json!(problems));
            }
            output::print_json(&report).map(|()| exit)
        },
    )?;
    if args.format == Format::Text && stanzas > 0 {
        let verdict = match exit {
            Exit::Fault => "FAILED: a library is wrong",
            Exit::BadInput => "FAILED: not every file and stanza was run",
            Exit::Rejected => "FAILED: a file is wrong",
            Exit::Success => "No failure",
        };
        let (stanzas, unknown) = (grouped(stanzas), grouped(unknown));
        output::print(&format!("{verdict}. Stanzas: {stanzas}; of an unknown kind: {unknown}.\n"))?;
    }
    Ok(exit)
}

fn text(file: &VectorFile, replayed: &Replayed, details: &[Details]) -> String {
    let (mut text, mut false_stanzas) = (replayed.text(None), BTreeSet::new());
    for (kind, &count) in &file.unknown {
        text += &format!("  unknown kind `{kind}`: {} not checked\n", grouped(count));
    }
    for (Details { lacking, problems }, (summary, _)) in details.iter().zip(&replayed.libraries) {
        let name = &summary.identity.name;
        if !lacking.is_empty() {
            let lacking =
                Vec::from_iter(lacking.iter().map(|(name, count)| format!("{name} in {count}")));
            text += &format!(
                "  {name}: unsupported, and built from other operations where possible: {}\n",
                lacking.join(", ")
            );
        }
        let own =
            problems.iter().filter_map(|problem| Some((problem, problem.signature.as_ref()?)));
        for (problem, signature) in own.take(SHOWN_FAILURES) {
            text += &format!("  line {}: {} fails ({signature})\n", problem.line, problem.kind);
        }
        let others = problems.iter().filter(|problem| problem.signature.is_none());
        false_stanzas.extend(others.map(|problem| (problem.line, problem.kind, &problem.message)));
    }
    for (line, kind, message) in false_stanzas {
        text += &format!("  line {line}: the {kind} stanza is false: {message}\n");
    }
    text
}

//! `pellcheck replay`.

use std::fs;
use std::path::{Path, PathBuf};

use serde::Serialize;

use super::choice::Format;
use super::input::Input;
use super::stress::{Known, Libraries, nothing_tested, on_each};
use super::vectors::refuse;
use super::{CliError, Exit, output};
use crate::backends::Identity;
use crate::stress::{Finding, MAX_FINDING_BYTES, Record, Saved, describe, read_finding};
use crate::subject::{Subject, Terms};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  pellcheck replay pellcheck-findings                  Every finding in the folder
  pellcheck replay finding.json --backends num-bigint
  pellcheck replay finding.json --external ./fixed-adapter")]
pub(super) struct Args {
    /// A finding that `stress` saved, a folder of them, or `-` for standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    #[command(flatten)]
    libraries: Libraries,
    #[command(flatten)]
    known: Known,
    /// The form of the report
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    format: Format,
}

/// In rising order of gravity.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    TooLong,
    Unsupported,
    Passed,
    Known,
    Failed,
}

impl Status {
    fn name(self) -> &'static str {
        match self {
            Status::TooLong => "too-long",
            Status::Unsupported => "unsupported",
            Status::Passed => "passed",
            Status::Known => "known",
            Status::Failed => "failed",
        }
    }
}

struct Replayed {
    backend: Identity,
    status: Status,
    finding: Option<Finding>,
}

#[derive(Serialize)]
struct BackendReport<'a> {
    #[serde(flatten)]
    backend: &'a Identity,
    result: &'static str,
    finding: Option<Record<'a>>,
}

#[derive(Serialize)]
struct FileReport<'a> {
    file: &'a str,
    result: &'static str,
    case: String,
    backends: Vec<BackendReport<'a>>,
}

pub(super) fn run(args: Args) -> Result<Exit, CliError> {
    let mut subjects = args.libraries.start()?;
    let (mut exit, mut gravest) = (Exit::Success, Status::TooLong);
    for path in args.files.iter().flat_map(|path| findings_in(path)) {
        let read = Input::read(&path, MAX_FINDING_BYTES).and_then(|input| {
            Ok((read_finding(&input.bytes).map_err(|error| input.malformed(&error))?, input.name))
        });
        let (saved, name) = match read {
            Ok(read) => read,
            Err(error) => {
                exit = exit.max(refuse(&path, &error, args.format)?);
                continue;
            }
        };
        let results = on_each(&mut subjects, |subject| replay(subject, &saved, &args));
        let status = results.iter().map(|result| result.status).max().unwrap_or(Status::TooLong);
        gravest = gravest.max(status);
        if let Some(library) =
            saved.library.as_ref().filter(|&name| results.iter().all(|r| r.backend.name != *name))
        {
            output::diagnostic(&format!(
                "note: {name} was found on {library}, which is not being run; see --external and --backends"
            ));
        }
        match args.format {
            Format::Text => output::print(&text(&name, &saved, &results))?,
            Format::Json => {
                output::print_json(&json(&path.to_string_lossy(), status, &saved, &results))?
            }
        }
    }
    match gravest {
        Status::Failed => Ok(Exit::Fault),
        Status::TooLong | Status::Unsupported if exit == Exit::Success => Err(nothing_tested()),
        _ => Ok(exit),
    }
}

/// The `.json` files of a folder. Anything else stands for itself, and reading it says what is wrong.
fn findings_in(path: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(path).into_iter().flatten().flatten().map(|entry| entry.path());
    let mut files =
        Vec::from_iter(entries.filter(|file| file.extension() == Some("json".as_ref())));
    files.sort();
    if files.is_empty() { vec![path.into()] } else { files }
}

fn replay(subject: &mut dyn Subject, saved: &Saved, args: &Args) -> Replayed {
    let (case, terms) = (&saved.case, Terms::new(args.libraries.timeout()));
    let reply = subject.can_afford(case).then(|| subject.ask_one(case, terms)).flatten();
    let fault = reply.as_ref().and_then(|reply| reply.flaw(case));
    let finding =
        fault.map(|fault| Finding::new(subject, &args.known.signatures, case.clone(), fault));
    let status = match (&reply, &finding) {
        (None, _) => Status::TooLong,
        (Some(reply), _) if reply.is_unsupported() => Status::Unsupported,
        (_, None) => Status::Passed,
        (_, Some(finding)) if finding.known.is_some() => Status::Known,
        _ => Status::Failed,
    };
    Replayed { backend: subject.identity().clone(), status, finding }
}

fn text(name: &str, saved: &Saved, results: &[Replayed]) -> String {
    let mut text = format!("{name}: {}\n", saved.case);
    text.extend(
        results.iter().map(|result| format!("  {}: {}\n", result.backend, result.status.name())),
    );
    for finding in results.iter().filter_map(|result| result.finding.as_ref()) {
        text += &format!("{}\n{}", finding.signature, describe(finding));
    }
    text
}

fn json<'a>(
    file: &'a str,
    status: Status,
    saved: &Saved,
    results: &'a [Replayed],
) -> FileReport<'a> {
    let backends = results.iter().map(|result| BackendReport {
        backend: &result.backend,
        result: result.status.name(),
        finding: result.finding.as_ref().map(Finding::record),
    });
    FileReport {
        file,
        result: status.name(),
        case: saved.case.to_string(),
        backends: backends.collect(),
    }
}

//! `pellcheck replay`.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use serde::Serialize;

use super::choice::Format;
use super::input::for_each_file;
use super::libraries::{Libraries, LibraryChoice};
use super::{CliError, Exit, output};
use crate::backend::Identity;
use crate::backends::BuiltIn;
use crate::tester::findings::{Finding, MAX_FINDING_BYTES, Record, Saved, describe, read_finding};
use crate::tester::runner::{Examiner, Judgement};
use crate::tester::verdict::Evidence;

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
    libraries: LibraryChoice,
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
    /// For a whole file: the library that it was found on was not judged.
    Incomplete,
    Failed,
}

impl Status {
    fn name(self) -> &'static str {
        match self {
            Status::TooLong => "too-long",
            Status::Unsupported => "unsupported",
            Status::Passed => "passed",
            Status::Known => "known",
            Status::Incomplete => "incomplete",
            Status::Failed => "failed",
        }
    }

    fn evidence(self) -> Evidence {
        let (judged, failed) = (self >= Status::Passed, self == Status::Failed);
        Evidence { judged: judged.into(), failed: failed.into(), ..Evidence::default() }
    }
}

struct Replayed {
    backend: Identity,
    is_own: bool,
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
    let mut libraries = Libraries::start(&args.libraries, false)?;
    let mut evidence = vec![Evidence::default(); libraries.named.len()];
    let paths = args.files.iter().flat_map(|path| findings_in(path));
    let read = |bytes: &[u8]| read_finding(&crate::encoding::decode(bytes)?);
    let exit = for_each_file(paths, MAX_FINDING_BYTES, read, args.format, |path, name, saved| {
        let results = libraries.on_each(|examiner| replay(examiner, &saved, &args.libraries.known));
        evidence
            .iter_mut()
            .zip(&results)
            .for_each(|(all, result)| *all += result.status.evidence());
        let gravest = results.iter().map(|result| result.status).max().unwrap_or(Status::TooLong);
        let missing = missing(&saved, &results);
        let is_judged = gravest >= Status::Passed;
        let status =
            if missing.is_some() && is_judged { gravest.max(Status::Incomplete) } else { gravest };
        match args.format {
            Format::Text => output::print(&text(name, &saved, &results))?,
            Format::Json => {
                output::print_json(&json(&path.to_string_lossy(), status, &saved, &results))?
            }
        }
        let Some(cause) = missing else { return Ok(Exit::Success) };
        output::error(&format!("{name}: {cause}"));
        Ok(Exit::BadInput)
    })?;
    libraries.conclude(&evidence, exit)
}

/// Why the results say nothing about the finding, if they do not.
fn missing(saved: &Saved, results: &[Replayed]) -> Option<String> {
    let mut own = results.iter().filter(|result| result.is_own).peekable();
    let first = own.peek().map(|result| (&result.backend.name, result.status.name()));
    if own.any(|result| result.status >= Status::Passed) {
        return None;
    }
    Some(match (&saved.library, first) {
        (Some(_), Some((library, status))) => {
            format!("nothing was tested on {library}, where it is {status}")
        }
        (None, _) => "nothing was tested: no library that was chosen supports the case".into(),
        (Some(library), None) => {
            let is_built_in =
                BuiltIn::EVERY_NAME.contains(&&library[..]) && saved.is_program != Some(true);
            let remedy = if is_built_in {
                format!("add `--backends {library}`")
            } else {
                format!(
                    "add `--external CMD`, with a command whose answer to `hello` names {library}"
                )
            };
            format!("it was found on {library}, which is not being run; {remedy}")
        }
    })
}

/// The `.json` files of a folder. Anything else stands for itself, and reading it says what is wrong.
fn findings_in(path: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(path).into_iter().flatten().flatten().map(|entry| entry.path());
    let mut files =
        Vec::from_iter(entries.filter(|file| file.extension() == Some("json".as_ref())));
    files.sort();
    if files.is_empty() { vec![path.into()] } else { files }
}

fn replay(examiner: &mut Examiner, saved: &Saved, known: &[String]) -> Replayed {
    let backend = examiner.identity().clone();
    // A program may bear the name of a built-in library, and be another release of it.
    let is_own = saved.library.as_ref().is_none_or(|name| {
        name.eq_ignore_ascii_case(&backend.name)
            && (examiner.origin().is_program() || saved.is_program != Some(true))
    });
    let mut findings = Vec::new();
    let mut examine = |examiner: &mut Examiner, flaw| {
        findings.push(Finding::alone(examiner, flaw, known, saved.signature.as_deref()));
    };
    let mut status = Status::TooLong;
    if examiner.can_afford(&saved.case) {
        status = Status::Passed;
        // Other forms that pass say nothing about the one that failed.
        let own_form = (is_own && examiner.origin().is_program())
            .then(|| examiner.ask_in(&saved.case, saved.form.as_deref()));
        let own_form = own_form.filter(|judged| {
            !matches!(judged.judgement, Judgement::Right(_))
                || examiner.abilities().forms_of(saved.case.operation).is_empty()
        });
        match own_form.unwrap_or_else(|| examiner.ask_one(&saved.case)).judgement {
            Judgement::Declined => status = Status::Unsupported,
            Judgement::Right(_) => {}
            Judgement::Flawed(flaw) => examine(examiner, *flaw),
        }
    }
    if let Some((flaw, _)) = examiner.finish(Duration::ZERO) {
        examine(examiner, flaw);
    }
    let finding = findings.into_iter().min_by_key(|finding| finding.known.is_some());
    if let Some(finding) = &finding {
        status = match finding.known {
            None => Status::Failed,
            Some(_) if status == Status::Passed => Status::Known,
            Some(_) => status,
        };
    }
    Replayed { backend, is_own, status, finding }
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

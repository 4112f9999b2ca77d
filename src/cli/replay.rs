//! `pellcheck replay`.

use std::fs::File;
use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};

use serde::Serialize;
use serde_json::{Value, json};

use super::choice::Format;
use super::input::{for_each_file, refuse};
use super::libraries::{BaselineChoice, Libraries, LibraryChoice};
use super::{CliError, Exit, output};
use crate::backend::Identity;
use crate::backends::BuiltIn;
use crate::encoding::decode;
use crate::tester::findings::{Finding, MAX_FINDING_BYTES, Record, Saved, read_finding};
use crate::tester::replay::{
    CaseTally, Replayed, Status, cases_text, files_in, finding_text, holds_cases, origin_note,
    read_cases, replay_finding,
};
use crate::tester::saved_cases;
use crate::tester::stress::Plan;
use crate::tester::verdict::Evidence;
use crate::text::{TextError, printable};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  pellcheck replay pellcheck-findings                  Every finding in the folder
  pellcheck replay finding.json --backends num-bigint
  pellcheck replay finding.json --external ./fixed-adapter")]
pub(super) struct Args {
    /// A finding or a file of cases that `stress` saved, a folder of them, or `-` for standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    #[command(flatten)]
    libraries: LibraryChoice,
    #[command(flatten)]
    baseline: BaselineChoice,
    /// The form of the report
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    format: Format,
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
    #[serde(skip_serializing_if = "Option::is_none")]
    note: Option<String>,
}

enum Contents {
    Finding(Box<Saved>),
    Cases(String),
}

fn read(bytes: &[u8]) -> Result<Contents, TextError> {
    let text = decode(bytes)?;
    if saved_cases::are_in(&text) {
        return Ok(Contents::Cases(text));
    }
    Ok(Contents::Finding(read_finding(&text)?.into()))
}

struct Replay {
    libraries: Libraries,
    plan: Plan,
    format: Format,
    /// For each library, over all the files.
    evidence: Vec<Evidence>,
}

pub(super) fn run(args: Args) -> Result<Exit, CliError> {
    let libraries = Libraries::start(&args.libraries, false)?.with_baseline(&args.baseline)?;
    let (known, max_slowdown) = (args.libraries.known, args.baseline.max_slowdown);
    let (plan, format) = (Plan { known, max_slowdown, ..Plan::default() }, args.format);
    let evidence = vec![Evidence::default(); libraries.named.len()];
    let (mut replay, mut exit) = (Replay { libraries, plan, format, evidence }, Exit::Success);
    for path in args.files.iter().flat_map(|path| files_in(path)) {
        exit = exit.max(match holds_cases(&path).then(|| File::open(&path).ok()).flatten() {
            Some(file) => {
                replay.cases(&path, &printable(&path.to_string_lossy()), BufReader::new(file))?
            }
            None => {
                for_each_file([path], MAX_FINDING_BYTES, read, format, |path, name, contents| {
                    match contents {
                        Contents::Finding(saved) => replay.finding(path, name, &saved),
                        Contents::Cases(text) => replay.cases(path, name, text.as_bytes()),
                    }
                })?
            }
        });
    }
    replay.libraries.conclude(&replay.evidence, exit)
}

impl Replay {
    fn finding(&mut self, path: &Path, name: &str, saved: &Saved) -> Result<Exit, CliError> {
        let results =
            self.libraries.on_each(|examiner| replay_finding(examiner, saved, &self.plan))?;
        self.evidence.iter_mut().zip(&results).for_each(|(all, one)| *all += one.status.evidence());
        let gravest = results.iter().map(|result| result.status).max().unwrap_or(Status::TooLong);
        let missing = missing(saved, &results, &self.libraries.named);
        let is_partial = missing.is_some() && gravest >= Status::Passed;
        let status = if is_partial { gravest.max(Status::Incomplete) } else { gravest };
        match self.format {
            Format::Text => output::print(&finding_text(name, saved, &results))?,
            Format::Json => {
                output::print_json(&json(&path.to_string_lossy(), status, saved, &results))?
            }
        }
        let Some(cause) = missing else { return Ok(Exit::Success) };
        output::error(&format!("{name}: {cause}"));
        Ok(Exit::BadInput)
    }

    fn cases(&mut self, path: &Path, name: &str, source: impl BufRead) -> Result<Exit, CliError> {
        let (examiners, known) = (&mut self.libraries.examiners, &self.plan.known);
        let mut tallies = Vec::from_iter(examiners.iter().map(CaseTally::new));
        let read = read_cases(source, |cases| {
            let pairs = tallies.iter_mut().zip(examiners.iter_mut());
            pairs.for_each(|(tally, examiner)| tally.run(examiner, cases, known));
        });
        tallies
            .iter_mut()
            .zip(examiners)
            .for_each(|(tally, examiner)| tally.finish(examiner, known));
        self.libraries.refuse_slip()?;
        if let Err(error) = read {
            return refuse(path, &CliError::bad_input(format!("{name}: {error}")), self.format);
        }
        let seen = Vec::from_iter(tallies.iter().map(CaseTally::evidence));
        self.evidence.iter_mut().zip(&seen).for_each(|(all, more)| *all += *more);
        let verdict = self.libraries.verdict(&seen);
        let described = |tally: &CaseTally| {
            let mut object = json!(tally);
            object["result"] = json!(tally.evidence().verdict());
            object["findings"] =
                json!(Vec::from_iter(tally.findings.values().map(Finding::record)));
            object
        };
        match self.format {
            Format::Text => output::print(&cases_text(name, &tallies))?,
            Format::Json => output::print_json(&json!({
                "file": path.to_string_lossy(),
                "result": verdict,
                "backends": Value::from_iter(tallies.iter().map(described)),
            }))?,
        }
        self.libraries.conclude(&seen, Exit::Success)
    }
}

/// Why the results say too little about the finding, if they do.
fn missing(saved: &Saved, results: &[Replayed], named: &[bool]) -> Option<String> {
    if results.iter().any(|result| result.status == Status::Incomplete) {
        return Some("a slowdown needs `--external NEW --baseline OLD --max-slowdown X`, and both must answer".into());
    }
    // Its own library has to be judged; failing that, each one that the user named.
    let has_own = results.iter().any(|result| result.is_own);
    let due = results
        .iter()
        .zip(named)
        .filter(|(result, named)| if has_own { result.is_own } else { **named });
    let due = Vec::from_iter(due.map(|(result, _)| result));
    let is_judged = |result: &&Replayed| result.status >= Status::Passed;
    let first = due.iter().find(|result| !is_judged(result));
    if due.iter().any(is_judged) && (has_own || first.is_none()) {
        return None;
    }
    Some(match (&saved.library, first) {
        (Some(_), Some(Replayed { backend, status, .. })) => {
            format!("nothing was tested on {}, where it is {}", backend.name, status.name())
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
        note: origin_note(saved, results),
    }
}

//! `pellcheck replay`.

use std::fs::File;
use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};

use super::choice::Format;
use super::input::{for_each_file, refuse};
use super::libraries::{BaselineChoice, LibraryChoice, exit_of};
use super::{CliError, Exit, output};
use crate::encoding::decode;
use crate::tester::run::Run;
use crate::tester::source::files::Replayed;
use crate::tester::source::saved::{files_in, holds_cases, replay_cases, replay_finding};
use crate::tester::triage::{MAX_FINDING_BYTES, Saved, read_finding, saved_cases};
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
    runs: Vec<Run>,
    named: Vec<bool>,
    format: Format,
}

pub(super) fn run(args: Args) -> Result<Exit, CliError> {
    let ((runs, named), format) = (args.libraries.runs(&args.baseline, false)?, args.format);
    let (mut replay, mut exit) = (Replay { runs, named, format }, Exit::Success);
    for path in args.files.iter().flat_map(|path| files_in(path)) {
        let result = match holds_cases(&path).then(|| File::open(&path).ok()).flatten() {
            Some(file) => {
                replay.cases(&path, &printable(&path.to_string_lossy()), BufReader::new(file))
            }
            None => {
                for_each_file([path], MAX_FINDING_BYTES, read, format, |path, name, contents| {
                    match contents {
                        Contents::Cases(text) => replay.cases(path, name, text.as_bytes()),
                        Contents::Finding(saved) => {
                            let replayed = replay_finding(&mut replay.runs, &replay.named, &saved);
                            replay.report(path, name, &replayed, Some(&saved))
                        }
                    }
                })
            }
        };
        exit = exit.max(result.map_err(|error| CliError { exit: exit.max(error.exit), ..error })?);
    }
    Ok(exit)
}

impl Replay {
    fn cases(&mut self, path: &Path, name: &str, source: impl BufRead) -> Result<Exit, CliError> {
        let (replayed, error) = replay_cases(&mut self.runs, &self.named, source);
        let Some(error) = error else { return self.report(path, name, &replayed, None) };
        let has_failed = Exit::from(replayed.verdict) == Exit::Fault;
        let exit =
            if has_failed { self.report(path, name, &replayed, None)? } else { Exit::Success };
        Ok(exit.max(refuse(path, &CliError::bad_input(format!("{name}: {error}")), self.format)?))
    }

    fn report(
        &self,
        path: &Path,
        name: &str,
        replayed: &Replayed,
        finding: Option<&Saved>,
    ) -> Result<Exit, CliError> {
        let exit = exit_of(replayed, name)?;
        let what = finding.map_or("saved cases".into(), |saved| saved.case.to_string());
        match self.format {
            Format::Text => output::print(&format!("{name}: {what}\n{}", replayed.text(finding)))?,
            Format::Json => output::print_json(&replayed.json(&path.to_string_lossy(), finding))?,
        }
        Ok(exit)
    }
}

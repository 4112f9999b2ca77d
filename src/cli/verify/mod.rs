//! `pellcheck verify`: checks each certificate and reports on it.

mod json;
mod text;
mod trace;

use std::path::{Path, PathBuf};
use std::time::Duration;

use super::choice::{BackendChoice, Format, seconds};
use super::input::{Input, WorkLimit};
use super::libraries::start_program;
use super::reserve::{Kind, reserve};
use super::{CliError, Exit, output};
use crate::backend::Identity;
use crate::tester::compose::{External, Objection};
use crate::tester::targets::DEFAULT_TIMEOUT;
use crate::text::TextError;
use crate::verifier::certificate::{BUILT_IN, Certificate};
use crate::verifier::continued_fraction::Unit;
use crate::verifier::crosscheck::{Fault, Location, PATIENCE, Panel};
use crate::verifier::verification::{Verdict, Verification, cross_check, thorough};
use trace::Trace;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  pellcheck verify                          Both built-in counterexamples
  pellcheck verify mordell --thorough       Also by continued fraction
  pellcheck verify *.yaml --format json     One JSON object for each file
  pellcheck verify aac --trace aac.tsv      Keep every value
  pellcheck verify --external 'python3 adapters/python_int.py'")]
pub(super) struct Args {
    /// A file, `-` for standard input, or a built-in: mordell, aac [default: all built-ins]
    #[arg(value_name = "CERT")]
    certificates: Vec<PathBuf>,
    #[command(flatten)]
    backends: BackendChoice,
    /// Add a program that speaks the line protocol as one more backend
    #[arg(long, value_name = "CMD")]
    external: Option<String>,
    /// Call it a hang when short operands take this long [default: 20, and 5 for --external]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
    /// Also expand the unit by continued fraction, and require that both methods agree
    #[arg(long)]
    thorough: bool,
    /// Write every operation and labelled value to this file
    #[arg(long, value_name = "FILE")]
    trace: Option<PathBuf>,
    #[command(flatten)]
    limit: WorkLimit,
    /// The form of the report
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    format: Format,
}

enum Report {
    Unreadable(CliError),
    Malformed(Input, TextError),
    /// The outside program cannot take part, for this reason.
    Unsupported(Input, String),
    Checked(Box<Checked>),
}

struct Checked {
    input: Input,
    certificate: Certificate,
    verification: Verification<Trace>,
    /// From `--thorough`, if it confirmed the proof.
    expansion: Option<Unit>,
}

impl Report {
    fn exit(&self) -> Exit {
        match self {
            Report::Unreadable(_) | Report::Malformed(..) | Report::Unsupported(..) => {
                Exit::BadInput
            }
            Report::Checked(checked) => match checked.verification.verdict {
                Verdict::Proved(_) => Exit::Success,
                Verdict::Rejected(_) => Exit::Rejected,
                Verdict::Fault(_) => Exit::Fault,
            },
        }
    }
}

pub(super) fn run(mut args: Args) -> Result<Exit, CliError> {
    if args.certificates.is_empty() {
        args.certificates = BUILT_IN.map(|(name, _)| name.into()).into();
    }
    reserve(&[(&args.trace, Kind::Trace)], &args.certificates)?;
    let trace = Trace::create(args.trace.as_deref())?;
    let start = |command| {
        let timeout = args.timeout.unwrap_or(DEFAULT_TIMEOUT);
        External::new(start_program(command, timeout)?, timeout).map_err(CliError::bad_input)
    };
    let external = args.external.as_deref().map(start).transpose()?;
    let mut exit = Exit::Success;
    for (i, path) in args.certificates.iter().enumerate() {
        let report = check(path, &args, external.as_ref(), &trace)?;
        exit = exit.max(report.exit());
        match &report {
            Report::Unreadable(error) => output::error(&error.message),
            Report::Malformed(input, error) => output::error(&input.malformed(error).message),
            Report::Unsupported(input, cause) => output::error(&format!("{}: {cause}", input.name)),
            Report::Checked(_) => {}
        }
        match (args.format, &report) {
            (Format::Json, _) => output::print_json(&json::object(path, &report))?,
            (Format::Text, Report::Checked(checked)) => {
                let gap = if i == 0 { "" } else { "\n" };
                output::print(&format!("{gap}{}", text::report(checked)))?;
            }
            (Format::Text, _) => {}
        }
    }
    trace.finish().map_err(|error| CliError { exit: exit.max(error.exit), ..error })?;
    Ok(exit)
}

fn check(
    path: &Path,
    args: &Args,
    external: Option<&External>,
    trace: &Trace,
) -> Result<Report, CliError> {
    let input = match Input::certificate(path) {
        Ok(input) => input,
        Err(error) => return Ok(Report::Unreadable(error)),
    };
    let certificate = match Certificate::read_within(&input.bytes, args.limit.max_work) {
        Ok(certificate) => certificate,
        Err(error) => return Ok(Report::Malformed(input, error)),
    };
    let built_ins = args.backends.chosen();
    let panel = Panel::of(&built_ins).with_patience(args.timeout.unwrap_or(PATIENCE));
    let panel = external.cloned().into_iter().fold(panel, Panel::with_unwatched);
    trace.begin(&input);
    let mut verification = cross_check(&certificate, panel, trace.clone());
    if let Some(Err(cause)) = external.map(|external| hear_out(external, &mut verification)) {
        trace.break_off(&cause);
        return Ok(Report::Unsupported(input, cause));
    }
    let expansion = args
        .thorough
        .then(|| thorough::confirm(&certificate, &mut verification.verdict, &built_ins));
    trace.end(&verification.verdict);
    let expansion = match expansion.transpose() {
        Ok(expansion) => expansion.flatten(),
        Err(limit) => {
            let cause =
                format!("`--thorough` is past its reach: {limit}; verify without that flag");
            return Ok(Report::Malformed(input, TextError::new(cause)));
        }
    };
    Ok(Report::Checked(Box::new(Checked { input, certificate, verification, expansion })))
}

/// Adds what shows about an outside program only after a run. The error says why it could not
/// take part.
fn hear_out(external: &External, verification: &mut Verification<Trace>) -> Result<(), String> {
    let identity = Identity::of(external);
    let name = identity.name.clone();
    verification.backends.pop();
    verification.backends.push(identity);
    match (external.finish(), &verification.verdict) {
        (Some(Objection::ProtocolError(message)), _) => return Err(message),
        (Some(Objection::Declined(case)), Verdict::Fault(fault))
            if fault.odd_ones_out() == [&name] =>
        {
            return Err(format!(
                "{name} declines {case}, which this certificate needs, so it was not verified; \
                 leave out `--external`, or test the library with `stress`"
            ));
        }
        (Some(Objection::Failed(failed)), Verdict::Proved(_) | Verdict::Rejected(_)) => {
            let location = Location::Named("the check of the outside program".into());
            let fault = Fault::Misconduct { location, backend: name, what: failed.to_string() };
            verification.verdict = Verdict::Fault(fault);
        }
        _ => {}
    }
    Ok(())
}

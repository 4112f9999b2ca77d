//! `pellcheck verify`: checks each certificate and reports on it.

mod json;
mod text;
mod trace;

use std::path::{Path, PathBuf};

use super::choice::{BackendChoice, Format};
use super::input::{Input, WorkLimit};
use super::{CliError, Exit, output};
use crate::backends::Identity;
use crate::certificate::{BUILT_IN, Certificate};
use crate::crosscheck::Panel;
use crate::outside::External;
use crate::text::TextError;
use crate::unit::Unit;
use crate::verification::{Verdict, Verification, cross_check, thorough};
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
            Report::Unreadable(_) | Report::Malformed(..) => Exit::BadInput,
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
    let trace = Trace::create(args.trace.as_deref(), &args.certificates)?;
    let external =
        args.external.as_deref().map(External::start).transpose().map_err(CliError::bad_input)?;
    let mut exit = Exit::Success;
    for (i, path) in args.certificates.iter().enumerate() {
        let report = check(path, &args, external.as_ref(), &trace)?;
        exit = exit.max(report.exit());
        match &report {
            Report::Unreadable(error) => output::error(&error.message),
            Report::Malformed(input, error) => output::error(&input.malformed(error).message),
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
    let panel = external.cloned().into_iter().fold(Panel::of(&built_ins), Panel::with);
    trace.begin(&input);
    let mut verification = cross_check(&certificate, panel, trace.clone());
    // A program may decline an operation for some operands only, which shows only now.
    if let (Some(external), Some(identity), Some(_)) =
        (external, verification.backends.last_mut(), &verification.observer)
    {
        *identity = Identity::of(external);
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

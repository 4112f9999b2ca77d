//! `pellcheck stress`.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use super::choice::{Format, seconds};
use super::libraries::{Libraries, LibraryChoice, nothing_tested};
use super::{CliError, Exit, output};
use crate::files::check_folder_writable;
use crate::shard::Shard;
use crate::tester::findings::Finding;
use crate::tester::operations::Operation;
use crate::tester::patterns::LARGEST;
use crate::tester::stress::{self, Event, Plan, Report};
use crate::tester::verdict::Verdict;
use crate::text::printable;

const DEFAULT_DURATION: Duration = Duration::from_secs(30);
const DEFAULT_FOLDER: &str = "pellcheck-findings";

const EXAMPLES: &str = "\
Examples:
  pellcheck stress                                      Every backend for 30 seconds
  pellcheck stress --backends ibig --ops mul,divrem     Spend the time on two operations
  pellcheck stress --seed 7 --cases 500000              A run that repeats exactly
  pellcheck stress --shard 2/4 --junit stress.xml       One of four CI jobs
  pellcheck stress --external 'python3 adapters/python_int.py'";

fn operation_names() -> String {
    let names = Vec::from_iter(Operation::ALL.iter().map(|operation| operation.name()));
    Vec::from_iter(names.chunks(12).map(|line| format!("  {}", line.join(" ")))).join("\n")
}

#[derive(clap::Args)]
#[command(after_help = format!("Operations:\n{}\n\n{EXAMPLES}", operation_names()))]
pub(super) struct Args {
    /// Chooses the cases
    #[arg(long, value_name = "N", default_value_t = Plan::default().seed)]
    seed: u64,
    /// Stop after this time [default: 30, unless --cases is given]
    #[arg(long, value_name = "N", value_parser = seconds)]
    seconds: Option<Duration>,
    /// Stop after so many cases on each backend; the seed then fixes the whole run
    #[arg(long, value_name = "N")]
    cases: Option<u64>,
    /// The operations to test [default: all]
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = operation)]
    ops: Vec<Operation>,
    /// Keep operands to so many 64-bit limbs
    #[arg(long, value_name = "N", default_value_t = LARGEST,
        value_parser = clap::builder::RangedU64ValueParser::<usize>::new().range(1..=LARGEST as u64))]
    max_limbs: usize,
    /// Run only this part of the cases; count I from 1 to N, or from 0 to N-1
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    #[command(flatten)]
    libraries: LibraryChoice,
    /// Save the findings here, known ones too [default: new ones, in ./pellcheck-findings]
    #[arg(long, value_name = "FOLDER")]
    findings: Option<PathBuf>,
    /// Also write the report to this file as JUnit XML
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    /// The form of the report
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    format: Format,
}

fn operation(text: &str) -> Result<Operation, String> {
    text.trim().to_lowercase().parse()
}

impl Args {
    fn plan(&self) -> Plan {
        let plan = Plan {
            seed: self.seed,
            cases: self.cases,
            duration: self.seconds.or(self.cases.is_none().then_some(DEFAULT_DURATION)),
            max_limbs: self.max_limbs,
            timeout: self.libraries.timeout(),
            known: self.libraries.known.clone(),
            shard: self.shard.unwrap_or_default(),
            ..Plan::default()
        };
        if self.ops.is_empty() { plan } else { plan.operations(&self.ops) }
    }

    /// Saves a finding at once, so that an interrupted run loses nothing.
    fn save(&self, finding: &Finding) -> Result<Option<PathBuf>, CliError> {
        let default = finding.known.is_none().then_some(Path::new(DEFAULT_FOLDER));
        let Some(folder) = self.findings.as_deref().or(default) else { return Ok(None) };
        fs::create_dir_all(folder).map_err(|error| output::cannot_write(folder, &error))?;
        let path = folder.join(format!("{}.json", finding.signature));
        output::write(Some(&path), finding.file_contents().as_bytes())?;
        Ok(Some(path))
    }
}

fn progress_line() -> ProgressBar {
    let style = ProgressStyle::with_template("{elapsed_precise}  {human_pos} cases  {wide_msg}");
    let line = ProgressBar::no_length().with_style(style.expect("the template is valid"));
    line.enable_steady_tick(Duration::from_millis(200));
    line
}

pub(super) fn run(args: Args) -> Result<Exit, CliError> {
    // A path that cannot be written should show now, not after an hour's run.
    if let Some(path) = &args.junit {
        output::refuse_overwrite(path, &[])?;
    }
    if let Some(folder) = &args.findings {
        check_folder_writable(folder).map_err(|error| output::cannot_write(folder, &error))?;
    }
    let (plan, mut libraries) = (args.plan(), Libraries::start(&args.libraries, false)?);
    let (progress, files) = (progress_line(), Mutex::new(Vec::new()));
    let notify = |event: Event<'_>| match event {
        Event::Progress(cases) => progress.inc(cases),
        Event::Found(finding) => match args.save(finding) {
            Ok(None) => {}
            Ok(Some(path)) => {
                progress.suspend(|| {
                    output::diagnostic(&format!("saved {}", printable(&path.to_string_lossy())))
                });
                files
                    .lock()
                    .unwrap_or_else(PoisonError::into_inner)
                    .push((finding.signature.clone(), path));
            }
            // The report still has the finding.
            Err(error) => progress.suspend(|| output::error(&error.message)),
        },
    };
    let outcomes = libraries.on_each(|examiner| stress::run(examiner, &plan, &notify));
    progress.finish_and_clear();

    let files = files.into_inner().unwrap_or_else(PoisonError::into_inner);
    // A finding may since have joined another or been renamed, and is then in that one's file.
    let is_current = |signature: &String| {
        outcomes
            .iter()
            .flat_map(|outcome| &outcome.findings)
            .any(|finding| finding.signature == *signature)
    };
    for (_, path) in files.iter().filter(|(signature, _)| !is_current(signature)) {
        fs::remove_file(path).ok();
    }
    let report =
        Report { plan: &plan, outcomes: &outcomes, named: &libraries.named, files: &files };
    let exit = Exit::from(report.verdict());
    let printed = match args.format {
        Format::Text => output::print(&report.to_string()),
        Format::Json => output::print_json(&report.json()),
    };
    let written =
        args.junit.as_deref().map_or(Ok(()), |path| output::write(Some(path), &report.junit()));
    printed.and(written).map_err(|error| CliError { exit: exit.max(error.exit), ..error })?;
    match report.verdict() {
        Verdict::NothingTested => {
            Err(nothing_tested(report.untested().map(|outcome| &outcome.identity)))
        }
        _ => Ok(exit),
    }
}

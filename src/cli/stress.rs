//! `pellcheck stress`, and the choice of libraries that it shares with `vectors` and `replay`.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;
use std::{fs, panic, thread};

use indicatif::{ProgressBar, ProgressStyle};

use super::choice::{BackendChoice, Format};
use super::{CliError, Exit, output};
use crate::files::NewFile;
use crate::operands::LARGEST;
use crate::operations::Operation;
use crate::outside::Program;
use crate::stress::{self, Event, Finding, Plan, Report, Shard, Verdict};
use crate::subject::{DEFAULT_TIMEOUT, Linked, Subject};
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
    libraries: Libraries,
    #[command(flatten)]
    known: Known,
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

#[derive(clap::Args)]
pub(super) struct Libraries {
    #[command(flatten)]
    backends: BackendChoice,
    /// Test the outside program that this command starts
    #[arg(long, value_name = "CMD")]
    external: Option<String>,
    /// Call it a hang when short operands take this long; long ones get more [default: 5]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
}

#[derive(clap::Args)]
pub(super) struct Known {
    /// Signatures of findings that are reported as known and do not fail the run
    #[arg(long = "known", value_name = "LIST", value_delimiter = ',')]
    pub signatures: Vec<String>,
}

fn seconds(text: &str) -> Result<Duration, String> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration
        .filter(|duration| !duration.is_zero())
        .ok_or("write a positive number of seconds".into())
}

fn operation(text: &str) -> Result<Operation, String> {
    text.trim().to_lowercase().parse()
}

impl Libraries {
    pub fn timeout(&self) -> Duration {
        self.timeout.unwrap_or(DEFAULT_TIMEOUT)
    }

    /// An outside program takes the place of the built-in backends, unless they are named.
    pub fn start(&self) -> Result<Vec<Box<dyn Subject>>, CliError> {
        self.start_with(self.external.is_none() || self.backends.is_explicit())
    }

    pub fn start_with(&self, built_ins: bool) -> Result<Vec<Box<dyn Subject>>, CliError> {
        let mut subjects: Vec<Box<dyn Subject>> = Vec::new();
        for backend in self.backends.chosen().into_iter().filter(|_| built_ins) {
            subjects.push(Box::new(Linked::built_in(backend)));
        }
        if let Some(command) = &self.external {
            subjects.push(Box::new(
                Program::start(command, self.timeout()).map_err(CliError::bad_input)?,
            ));
        }
        Ok(subjects)
    }
}

/// Does the job for all the libraries at once, and gives the results in their order.
pub(super) fn on_each<T: Send>(
    subjects: &mut [Box<dyn Subject>],
    job: impl Fn(&mut dyn Subject) -> T + Sync,
) -> Vec<T> {
    thread::scope(|scope| {
        let threads: Vec<_> =
            subjects.iter_mut().map(|subject| scope.spawn(|| job(subject.as_mut()))).collect();
        let results = threads.into_iter().map(|thread| thread.join());
        results
            .map(|result| result.unwrap_or_else(|payload| panic::resume_unwind(payload)))
            .collect()
    })
}

impl Args {
    fn plan(&self) -> Plan {
        let plan = Plan {
            seed: self.seed,
            cases: self.cases,
            duration: self.seconds.or(self.cases.is_none().then_some(DEFAULT_DURATION)),
            max_limbs: self.max_limbs,
            timeout: self.libraries.timeout(),
            known: self.known.signatures.clone(),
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
    if let Some(path) = args
        .junit
        .as_deref()
        .filter(|path| *path != Path::new("-") && (path.is_dir() || !path.exists()))
    {
        NewFile::create(path).map_err(|error| output::cannot_write(path, &error))?;
    }
    let (plan, mut subjects) = (args.plan(), args.libraries.start()?);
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
    let outcomes = on_each(&mut subjects, |subject| stress::run(subject, &plan, &notify));
    progress.finish_and_clear();

    let files = files.into_inner().unwrap_or_else(PoisonError::into_inner);
    let report = Report { plan: &plan, outcomes: &outcomes, files: &files };
    let exit = match report.verdict() {
        Verdict::Passed => Exit::Success,
        Verdict::NothingTested => Exit::BadInput,
        Verdict::Failed => Exit::Fault,
    };
    let printed = match args.format {
        Format::Text => output::print(&report.to_string()),
        Format::Json => output::print_json(&report.json()),
    };
    let written =
        args.junit.as_deref().map_or(Ok(()), |path| output::write(Some(path), &report.junit()));
    printed.and(written).map_err(|error| CliError { exit: exit.max(error.exit), ..error })?;
    if exit == Exit::BadInput { Err(nothing_tested()) } else { Ok(exit) }
}

pub(super) fn nothing_tested() -> CliError {
    CliError::bad_input("nothing was tested: no library that was chosen supports any of the cases")
}

//! `pellcheck stress`.

use std::path::PathBuf;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use super::choice::{Format, seconds};
use super::libraries::{BaselineChoice, Libraries, LibraryChoice, nothing_tested};
use super::reserve::{Kind, reserve};
use super::{CliError, Exit, output};
use crate::shard::Shard;
use crate::tester::operations::Operation;
use crate::tester::patterns::LARGEST;
use crate::tester::stress::{self, Event, Keeper, Plan, Report};
use crate::tester::verdict::Verdict;
use crate::text::printable;

const DEFAULT_DURATION: Duration = Duration::from_secs(30);

const EXAMPLES: &str = "\
Examples:
  pellcheck stress                                      Every backend for 30 seconds
  pellcheck stress --backends ibig --ops mul,divrem     Spend the time on two operations
  pellcheck stress --seed 7 --cases 500000              A run that repeats exactly
  pellcheck stress --shard 2/4 --junit stress.xml       One of four CI jobs
  pellcheck stress --external 'python3 adapters/python_int.py'
  pellcheck stress --external ./new --baseline ./main --strict    Gate a pull request";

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
    #[command(flatten)]
    baseline: BaselineChoice,
    /// Fail if a call never ran, an operation got too few cases, or a known signature matched nothing
    #[arg(long)]
    strict: bool,
    /// Write the judged cases with their answers to this file, as JSON lines
    #[arg(long, value_name = "FILE")]
    save_cases: Option<PathBuf>,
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
            is_strict: self.strict,
            max_slowdown: self.baseline.max_slowdown,
            findings: self.findings.clone(),
            saved_cases: self
                .save_cases
                .clone()
                .map(|path| if path.as_os_str() == "-" { "/dev/stdout".into() } else { path }),
            ..Plan::default()
        };
        if self.ops.is_empty() { plan } else { plan.operations(&self.ops) }
    }
}

fn progress_line() -> ProgressBar {
    let style = ProgressStyle::with_template("{elapsed_precise}  {human_pos} cases  {wide_msg}");
    ProgressBar::no_length().with_style(style.expect("the template is valid"))
}

pub(super) fn run(args: Args) -> Result<Exit, CliError> {
    // A path that cannot be written should show now, not after an hour's run.
    let (junit, cases) = ((&args.junit, Kind::Junit), (&args.save_cases, Kind::Cases));
    reserve(&[junit, cases, (&args.findings, Kind::Findings)], &[])?;
    let (plan, progress) = (args.plan(), progress_line());
    let notify = |event: Event<'_>| match event {
        Event::Progress(cases) => progress.inc(cases),
        Event::Saved(path) => progress.suspend(|| {
            output::diagnostic(&format!("saved {}", printable(&path.to_string_lossy())))
        }),
        Event::NotSaved(message) => progress.suspend(|| output::error(&message)),
    };
    let keeper = Keeper::open(&plan, &notify).map_err(CliError::bad_input)?;
    let mut libraries = Libraries::start(&args.libraries, false)?.with_baseline(&args.baseline)?;
    progress.enable_steady_tick(Duration::from_millis(200));
    let outcomes =
        libraries.on_each_despite_slips(|examiner| stress::run(examiner, &plan, &keeper));
    progress.finish_and_clear();

    let (files, saved) = keeper.close(&outcomes);
    let report =
        Report { plan: &plan, outcomes: &outcomes, named: &libraries.named, files: &files };
    let exit = Exit::from(report.verdict());
    let printed = match args.format {
        Format::Text if report.slip().is_some() && exit != Exit::Fault => Ok(()),
        Format::Text => output::print(&report.to_string()),
        Format::Json => output::print_json(&report.json()),
    };
    let written =
        args.junit.as_deref().map_or(Ok(()), |path| output::write(Some(path), &report.junit()));
    let saved = saved.map_err(CliError::bad_input);
    printed
        .and(written)
        .and(saved)
        .map_err(|error| CliError { exit: exit.max(error.exit), ..error })?;
    if let Some(slip) = report.slip() {
        return Err(CliError::new(exit, slip));
    }
    match report.verdict() {
        Verdict::NothingTested => {
            Err(nothing_tested(report.untested().map(|outcome| &outcome.identity)))
        }
        _ => Ok(exit),
    }
}

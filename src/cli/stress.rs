//! `pellcheck stress`.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use super::choice::{Format, seconds};
use super::libraries::{BaselineChoice, LibraryChoice, nothing_tested};
use super::reserve::{Kind, reserve};
use super::{CliError, Exit, output};
use crate::shard::Shard;
use crate::tester::operations::Operation;
use crate::tester::patterns::LARGEST;
use crate::tester::report::Report;
use crate::tester::run::{Event, Outputs, Plan, Run, Verdict, on_each};
use crate::tester::source::schedule::stress;
use crate::tester::targets::Runner;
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
    /// Also fail if a call got too few cases, or a known signature matched nothing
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
            shard: self.shard.unwrap_or_default(),
            is_strict: self.strict,
            saved_cases: self
                .save_cases
                .clone()
                .map(|path| if path.as_os_str() == "-" { "/dev/stdout".into() } else { path }),
            ..self.libraries.plan(&self.baseline)
        };
        let plan = self.findings.iter().fold(plan, Plan::findings);
        if self.ops.is_empty() { plan } else { plan.operations(&self.ops) }
    }
}

fn progress_line() -> ProgressBar {
    let style = ProgressStyle::with_template("{elapsed_precise}  {human_pos} cases  {wide_msg}");
    ProgressBar::no_length().with_style(style.expect("the template is valid"))
}

/// For a run that did not start. A CI service would otherwise show no test, or an earlier run's.
fn junit_of(error: &CliError) -> String {
    let cause = quick_xml::escape::escape(error.message.replace(['\u{fffe}', '\u{ffff}'], ""));
    format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="pellcheck stress">
  <testsuite name="pellcheck" tests="1" failures="0" errors="1" skipped="0">
    <testcase classname="pellcheck" name="start"><error message="{cause}"/></testcase>
  </testsuite>
</testsuites>
"#
    )
}

pub(super) fn run(args: Args) -> Result<Exit, CliError> {
    // A path that cannot be written should show now, not after an hour's run.
    let (junit, cases) = ((&args.junit, Kind::Junit), (&args.save_cases, Kind::Cases));
    reserve(&[junit, cases, (&args.findings, Kind::Findings)], &[])?;
    let (plan, progress) = (args.plan(), progress_line());
    let line = progress.clone();
    let notify = move |event| match event {
        Event::Progress(cases) => line.inc(cases),
        Event::Saved(Ok(path)) => line.suspend(|| {
            output::diagnostic(&format!("saved {}", printable(&path.to_string_lossy())))
        }),
        Event::Saved(Err(message)) => line.suspend(|| output::error(&message)),
    };
    let outputs = Arc::new(Outputs::open(&plan, Box::new(notify)).map_err(CliError::bad_input)?);
    let write_junit = |xml: String| {
        args.junit.as_deref().map_or(Ok(()), |path| output::write(Some(path), xml.as_bytes()))
    };
    let (runners, named) = args.libraries.start(&args.baseline, false).inspect_err(|error| {
        write_junit(junit_of(error)).unwrap_or_else(|unwritten| output::error(&unwritten.message));
    })?;
    let plans = Vec::from_iter(runners.iter().zip(&named).map(|(runner, &is_named)| {
        // What the user asked for is owed by the libraries that they named, or else by some library.
        let is_owed = |&operation: &Operation| {
            let offers = |runner: &Runner| runner.profile.offers(operation);
            is_named || !plan.names_operations() || offers(runner) || !runners.iter().any(offers)
        };
        Plan {
            operations: plan.operations.iter().copied().filter(is_owed).collect(),
            ..plan.clone()
        }
    }));
    let start = |(runner, plan)| Run::new(runner, plan, Some(outputs.clone()));
    let mut runs = Vec::from_iter(runners.into_iter().zip(&plans).map(start));
    progress.enable_steady_tick(Duration::from_millis(200));
    let summaries = on_each(&mut runs, |run| {
        stress(run);
        run.conclude()
    });
    progress.finish_and_clear();

    let report = Report { plan: &plan, summaries: &summaries, named: &named };
    let exit = Exit::from(report.verdict());
    let printed = match args.format {
        Format::Text if report.error().is_some() && exit != Exit::Fault => Ok(()),
        Format::Text => output::print(&report.to_string()),
        Format::Json => output::print_json(&report.json()),
    };
    let written = write_junit(report.junit());
    let saved = outputs.close().map_err(CliError::bad_input);
    printed
        .and(written)
        .and(saved)
        .map_err(|error| CliError { exit: exit.max(error.exit), ..error })?;
    if let Some(error) = report.error() {
        return Err(CliError::new(exit, error));
    }
    match report.verdict() {
        Verdict::NothingTested => Err(nothing_tested(&report.untested())),
        _ => Ok(exit),
    }
}

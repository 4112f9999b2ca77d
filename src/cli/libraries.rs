//! The libraries that `stress`, `vectors` and `replay` test, and the exit code of their verdicts.

use std::time::Duration;

use super::choice::{BackendChoice, seconds};
use super::{CliError, Exit, output};
use crate::tester::run::{Plan, Run, Verdict};
use crate::tester::source::files::Replayed;
use crate::tester::targets::program::Program;
use crate::tester::targets::{DEFAULT_TIMEOUT, Runner};

#[derive(clap::Args)]
pub(super) struct LibraryChoice {
    #[command(flatten)]
    backends: BackendChoice,
    /// Test the outside program that this command starts
    #[arg(long, value_name = "CMD")]
    external: Option<String>,
    /// Call it a hang when short operands take this long; long ones get more [default: 5]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
    /// Signatures of findings that are reported as known and do not fail the run
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    known: Vec<String>,
}

#[derive(clap::Args, Default)]
pub(super) struct BaselineChoice {
    /// An earlier build of the --external program: only what is new since then fails the run
    #[arg(long, value_name = "CMD", requires = "external")]
    baseline: Option<String>,
    /// Make it a finding when a case keeps taking X times as long as on the baseline
    #[arg(long, value_name = "X", requires = "baseline", value_parser = factor)]
    max_slowdown: Option<f64>,
}

fn factor(text: &str) -> Result<f64, &'static str> {
    let factor = text.parse().ok().filter(|x: &f64| x.is_finite() && *x > 1.0);
    factor.ok_or("write a number above 1, such as 1.5")
}

impl LibraryChoice {
    pub fn plan(&self, baseline: &BaselineChoice) -> Plan {
        let (timeout, known) = (self.timeout.unwrap_or(DEFAULT_TIMEOUT), self.known.clone());
        Plan { timeout, known, max_slowdown: baseline.max_slowdown, ..Plan::default() }
    }

    /// The libraries, and for each whether the user named it. An outside program takes the place
    /// of the built-in backends, unless they are named or it is to run `beside` them.
    pub fn start(
        &self,
        baseline: &BaselineChoice,
        beside: bool,
    ) -> Result<(Vec<Runner>, Vec<bool>), CliError> {
        let (timeout, are_named) = (self.plan(baseline).timeout, self.backends.is_explicit());
        let mut libraries = Vec::new();
        if beside || are_named || self.external.is_none() {
            let chosen = self.backends.chosen().into_iter();
            libraries
                .extend(chosen.map(|backend| (Runner::new(backend.linked(), timeout), are_named)));
        }
        let start = |command: &String| {
            Ok::<_, CliError>(Runner::new(start_program(command, timeout)?, timeout))
        };
        if let Some(runner) = self.external.as_ref().map(start).transpose()? {
            libraries.push(match &baseline.baseline {
                Some(command) => (runner.with_baseline(start(command)?), true),
                None => (runner, true),
            });
        }
        Ok(libraries.into_iter().unzip())
    }

    /// The same, ready for files.
    pub fn runs(
        &self,
        baseline: &BaselineChoice,
        beside: bool,
    ) -> Result<(Vec<Run>, Vec<bool>), CliError> {
        let ((runners, named), plan) = (self.start(baseline, beside)?, self.plan(baseline));
        Ok((runners.into_iter().map(|runner| Run::new(runner, &plan, None)).collect(), named))
    }
}

/// The exit code of one file. After a mistake of an adapter, no result about its library means anything.
pub(super) fn exit_of(replayed: &Replayed, name: &str) -> Result<Exit, CliError> {
    if let Some(error) = replayed.error() {
        return Err(CliError::new(replayed.verdict.into(), error));
    } else if replayed.verdict == Verdict::NothingTested {
        let untested = replayed.libraries.iter().filter(|(summary, _)| summary.tally.cases() == 0);
        let names = Vec::from_iter(untested.map(|(summary, _)| &summary.identity.name[..]));
        output::error(&format!("{name}: {}", nothing_tested(&names.join(", ")).message));
    }
    Ok(replayed.verdict.into())
}

pub(super) fn start_program(command: &str, timeout: Duration) -> Result<Program, CliError> {
    let (program, warnings) = Program::open(command, timeout).map_err(CliError::bad_input)?;
    warnings
        .iter()
        .for_each(|warning| output::diagnostic(&format!("warning: `describe`: {warning}")));
    Ok(program)
}

impl From<Verdict> for Exit {
    fn from(verdict: Verdict) -> Exit {
        match verdict {
            Verdict::Passed => Exit::Success,
            Verdict::Contradicted => Exit::Rejected,
            Verdict::Incomplete | Verdict::NothingTested => Exit::BadInput,
            Verdict::Failed => Exit::Fault,
        }
    }
}

pub(super) fn nothing_tested(names: &str) -> CliError {
    CliError::bad_input(format!(
        "nothing was tested on {names}: no case was both sent and supported"
    ))
}

//! The libraries that `stress`, `vectors` and `replay` test, and the exit code of their verdicts.

use std::time::Duration;
use std::{panic, thread};

use super::choice::{BackendChoice, seconds};
use super::{CliError, Exit, output};
use crate::backend::Identity;
use crate::tester::protocol::Program;
use crate::tester::runner::{DEFAULT_TIMEOUT, Examiner};
use crate::tester::verdict::{Evidence, Verdict};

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
    pub known: Vec<String>,
}

impl LibraryChoice {
    pub fn timeout(&self) -> Duration {
        self.timeout.unwrap_or(DEFAULT_TIMEOUT)
    }
}

#[derive(clap::Args)]
pub(super) struct BaselineChoice {
    /// An earlier build of the --external program: a failing case counts only if this does not fail it too
    #[arg(long, value_name = "CMD", requires = "external")]
    baseline: Option<String>,
    /// Make it a finding when a case keeps taking X times as long as on the baseline
    #[arg(long, value_name = "X", requires = "baseline", value_parser = factor)]
    pub max_slowdown: Option<f64>,
}

fn factor(text: &str) -> Result<f64, &'static str> {
    let factor = text.parse().ok().filter(|x: &f64| x.is_finite() && *x > 1.0);
    factor.ok_or("write a number above 1, such as 1.5")
}

pub(super) struct Libraries {
    pub examiners: Vec<Examiner>,
    /// For each, whether the user named it.
    pub named: Vec<bool>,
}

impl Libraries {
    /// An outside program takes the place of the built-in backends, unless they are named or it is
    /// to run `beside` them.
    pub fn start(choice: &LibraryChoice, beside: bool) -> Result<Libraries, CliError> {
        let (timeout, are_named) = (choice.timeout(), choice.backends.is_explicit());
        let (mut examiners, mut named) = (Vec::new(), Vec::new());
        if beside || are_named || choice.external.is_none() {
            for backend in choice.backends.chosen() {
                examiners.push(Examiner::new(backend.linked(), timeout));
                named.push(are_named);
            }
        }
        if let Some(command) = &choice.external {
            let program = start_program(command, timeout)?;
            examiners.push(Examiner::new(program, timeout));
            named.push(true);
        }
        Ok(Libraries { examiners, named })
    }

    /// Gives the outside program, which comes last, its baseline.
    pub fn with_baseline(mut self, choice: &BaselineChoice) -> Result<Libraries, CliError> {
        if let Some((command, examiner)) = choice.baseline.as_ref().zip(self.examiners.last_mut()) {
            let timeout = examiner.timeout();
            examiner.baseline =
                Some(Examiner::new(start_program(command, timeout)?, timeout).into());
        }
        Ok(self)
    }

    /// After a slip of an adapter, no result about its library means anything.
    pub fn refuse_slip(&self) -> Result<(), CliError> {
        self.examiners
            .iter()
            .find_map(Examiner::slip)
            .map_or(Ok(()), |slip| Err(CliError::bad_input(slip)))
    }

    /// Does the job for all the libraries at once, and gives the results in their order.
    pub fn on_each<T: Send>(
        &mut self,
        job: impl Fn(&mut Examiner) -> T + Sync,
    ) -> Result<Vec<T>, CliError> {
        let results = self.on_each_despite_slips(job);
        self.refuse_slip().map(|()| results)
    }

    pub fn on_each_despite_slips<T: Send>(
        &mut self,
        job: impl Fn(&mut Examiner) -> T + Sync,
    ) -> Vec<T> {
        thread::scope(|scope| {
            let threads: Vec<_> =
                self.examiners.iter_mut().map(|examiner| scope.spawn(|| job(examiner))).collect();
            let results = threads.into_iter().map(|thread| thread.join());
            results
                .map(|result| result.unwrap_or_else(|payload| panic::resume_unwind(payload)))
                .collect()
        })
    }

    /// From the evidence on each library, in their order.
    pub fn verdict(&self, evidence: &[Evidence]) -> Verdict {
        Verdict::of_all(evidence.iter().map(|seen| seen.verdict()).zip(self.named.iter().copied()))
    }

    /// The exit code for the evidence from all the files, or `exit` if that is graver.
    pub fn conclude(&self, evidence: &[Evidence], exit: Exit) -> Result<Exit, CliError> {
        match self.verdict(evidence) {
            // Files that were refused have been reported, and explain it.
            Verdict::NothingTested if exit == Exit::Success => {
                let untested =
                    self.examiners.iter().zip(evidence).filter(|(_, seen)| seen.judged == 0);
                Err(nothing_tested(untested.map(|(examiner, _)| examiner.identity())))
            }
            verdict => Ok(exit.max(verdict.into())),
        }
    }
}

pub(super) fn start_program(command: &str, timeout: Duration) -> Result<Program, CliError> {
    let (program, warnings) = Program::start(command, timeout).map_err(CliError::bad_input)?;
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

pub(super) fn nothing_tested<'a>(libraries: impl Iterator<Item = &'a Identity>) -> CliError {
    let names = Vec::from_iter(libraries.map(|library| &library.name[..])).join(", ");
    CliError::bad_input(format!(
        "nothing was tested on {names}: no case was both sent and supported"
    ))
}

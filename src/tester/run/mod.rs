//! The one loop: ask, count, and hand each failure to triage. A source feeds it cases.

mod comparison;
mod forms;
mod outputs;
mod plan;
mod stopwatch;
mod tally;
mod verdict;

use std::collections::{BTreeSet, VecDeque};
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::time::{Duration, Instant};

use super::operations::{Answer, Case};
use super::targets::{
    Clock, Ending, FailedCase, MOST_BROKEN_FORMS, OnBaseline, Outcome, Purpose, Request, Runner,
    Symptom, Trial,
};
use super::triage::{self, Finding, Ledger};
use crate::backend::Identity;
use crate::watch::TICK;
pub(crate) use comparison::{Comparison, Failures};
pub(crate) use forms::Forms;
pub(crate) use outputs::{Event, Outputs};
pub use plan::Plan;
use tally::End;
pub(crate) use tally::{FEW_CASES, Gap, OperationTally, Row, Sizes, Tally};
pub(crate) use verdict::Verdict;

/// Each overdue case may keep a processor busy, so the run waits once there are so many.
const MOST_PARKED: usize = 3;

/// What a case is taken to cost, in a run that goes by estimates.
const CASE_TIME: Duration = Duration::from_micros(50);

/// What became of a case, over all its forms.
pub(crate) enum Fate {
    /// It was held back, or is still overdue.
    Open,
    Declined,
    Right(Answer),
    #[cfg_attr(not(programs), expect(dead_code))]
    Failed {
        signature: String,
        is_known: bool,
        failed: Box<FailedCase>,
    },
}

pub(crate) struct Run {
    pub runner: Runner,
    pub plan: Plan,
    pub tally: Tally,
    pub ledger: Ledger,
    pub notes: Vec<String>,
    /// How many cases it has been given.
    pub sent: u64,
    /// The time that went to failures and to waiting, and so is no case's own.
    pub overhead: Duration,
    /// `None` where the cases come from a file. Every one is then owed, and nothing is saved.
    outputs: Option<Arc<Outputs>>,
    comparison: Option<Comparison>,
    /// The trials of each case that is overdue on either build.
    parked: Vec<Vec<Trial>>,
}

/// All that is kept of a run on one library.
pub(crate) struct Summary {
    pub identity: Identity,
    pub verdict: Verdict,
    pub tally: Tally,
    /// In the order in which they were first seen.
    pub findings: Vec<Finding>,
    pub comparison: Option<Comparison>,
    pub elapsed: Duration,
    /// What a reader should know, though it fails no run.
    pub notes: Vec<String>,
    /// Why the run could not go on. This is the whole message.
    pub error: Option<String>,
}

impl Run {
    pub fn new(mut runner: Runner, plan: &Plan, outputs: Option<Arc<Outputs>>) -> Run {
        let duration = plan.duration.filter(|_| outputs.is_some());
        runner.set_clock(Clock::start(duration, plan.cases.is_some() || duration.is_none()));
        Run {
            tally: Tally::new(&runner.profile),
            ledger: Ledger::new(&plan.known, outputs.is_some()),
            comparison: runner.baseline.as_deref().map(Comparison::new),
            notes: Vec::new(),
            sent: 0,
            overhead: Duration::ZERO,
            parked: Vec::new(),
            plan: plan.clone(),
            outputs,
            runner,
        }
    }

    /// How long it has run, or is taken to have.
    fn time(&self) -> Duration {
        self.runner.clock.charge(self.runner.clock.elapsed(), CASE_TIME.mul_f64(self.sent as f64))
    }

    /// A run may go past its time to finish what it owes, but not by more than this allows.
    fn is_late(&self) -> bool {
        let Clock { duration, .. } = self.runner.clock;
        let grace = |whole: Duration| (whole / 2).max(self.plan.timeout.saturating_mul(3));
        duration
            .is_some_and(|whole| self.runner.clock.elapsed() > whole.saturating_add(grace(whole)))
    }

    pub fn is_stopped(&self) -> bool {
        let has_error = self.runner.error().is_some();
        let is_called_off =
            |outputs: &Arc<Outputs>| outputs.is_called_off.fetch_or(has_error, Relaxed);
        self.outputs.as_ref().is_some_and(is_called_off) || has_error || self.is_late()
    }

    /// Puts the cases to the library and to its baseline, and books what comes of them.
    pub fn ask(&mut self, cases: &[Arc<Case>], forms: Forms) -> Vec<Fate> {
        // Once a run has failed, no verdict depends on the cases that it owes.
        let is_owed =
            self.outputs.is_none() && self.ledger.findings().all(|found| found.known.is_some());
        let purpose = if is_owed { Purpose::Owed } else { Purpose::Sample };
        let (mut waiting, mut trials) = (Vec::with_capacity(cases.len()), VecDeque::new());
        cases.iter().for_each(|case| forms.choose(self, case, &mut waiting));
        self.sent += cases.len() as u64;
        self.runner.advance(self.time());
        let mut fates = Vec::with_capacity(cases.len());
        let mut own = Vec::new();
        for case in cases {
            let is_own = |request: &Request| Arc::ptr_eq(&request.case, case);
            let mut breakdowns = 0;
            // A burst of requests may end before a case does, or take in many later ones.
            loop {
                while trials.front().is_some_and(|trial: &Trial| is_own(&trial.request)) {
                    own.extend(trials.pop_front());
                }
                if !trials.is_empty() {
                    break;
                }
                breakdowns +=
                    usize::from(own.last().is_some_and(|last: &Trial| last.outcome.is_breakdown()));
                waiting.retain(|request| {
                    (is_owed || !self.runner.backoff.holds_back(request))
                        && (breakdowns < MOST_BROKEN_FORMS || !is_own(request))
                });
                if !waiting.first().is_some_and(is_own) || self.is_stopped() {
                    break;
                }
                trials = self.burst(&waiting, purpose).into();
                waiting.drain(..trials.len());
            }
            // The forms that were drawn may all be for special operands.
            let is_declined = |trial: &Trial| matches!(trial.outcome, Outcome::Declined);
            while forms == Forms::Sampled
                && !own.is_empty()
                && own.iter().all(is_declined)
                && let Some(request) = self.untried(case, &own)
            {
                own.extend(self.burst(&[request], purpose));
            }
            if breakdowns > 0 {
                self.ledger.history.forget();
            } else if !own.is_empty() {
                self.ledger.history.remember(case, self.runner.profile.is_program());
            }
            fates.push(self.settle(case, &mut own));
        }
        self.wait_for_parked(MOST_PARKED);
        self.time_calls();
        self.notify(Event::Progress(cases.len() as u64));
        fates
    }

    fn untried(&self, case: &Arc<Case>, trials: &[Trial]) -> Option<Request> {
        let forms = 0..self.runner.profile.forms(case.operation).len();
        let untried = forms.filter(|&form| trials.iter().all(|trial| trial.request.form != form));
        let mut requests = untried.map(|form| Request::new(case.clone(), form));
        requests.find(|request| !self.runner.backoff.holds_back(request))
    }

    fn burst(&mut self, requests: &[Request], purpose: Purpose) -> Vec<Trial> {
        let lost =
            |new: &Runner| new.lost + new.baseline.as_ref().map_or(Duration::ZERO, |old| old.lost);
        let (before, trials) = (lost(&self.runner), self.runner.trials(requests, purpose));
        self.overhead += lost(&self.runner) - before;
        trials
    }

    /// Times some of the last requests on both builds.
    fn time_calls(&mut self) {
        let Some(Comparison { stopwatch, .. }) = &mut self.comparison else { return };
        let (began, most) = (Instant::now(), self.plan.max_slowdown);
        if self.outputs.is_none() {
            return stopwatch.waiting.clear();
        }
        for failed in stopwatch.time(&mut self.runner, most) {
            self.ledger.add_settled(&mut self.runner, failed);
            self.save_findings();
        }
        self.overhead += began.elapsed();
    }

    /// Books a case, or parks it while it is overdue. Only a run by the clock can go on meanwhile.
    fn settle(&mut self, case: &Case, trials: &mut Vec<Trial>) -> Fate {
        if trials.is_empty() {
            let is_offered = !self.runner.profile.forms(case.operation).is_empty();
            self.tally.of_mut(case.operation).held_back +=
                u64::from(is_offered && !self.is_stopped());
            if is_offered { Fate::Open } else { Fate::Declined }
        } else if trials.iter().any(Trial::is_overdue) {
            self.parked.push(std::mem::take(trials));
            let most = if self.runner.clock.is_estimated { 0 } else { MOST_PARKED };
            let last = self.wait_for_parked(most);
            last.filter(|_| most == 0).unwrap_or(Fate::Open)
        } else {
            self.book(trials)
        }
    }

    /// Books the parked cases that can be settled, until at most so many are left.
    fn wait_for_parked(&mut self, most: usize) -> Option<Fate> {
        let (began, before, mut last) = (Instant::now(), self.overhead, None);
        let mut wait = Duration::ZERO;
        while !self.parked.is_empty() {
            for mut trials in std::mem::take(&mut self.parked) {
                for trial in trials.iter_mut().filter(|trial| trial.is_overdue()) {
                    self.runner.poll_trial(trial, std::mem::take(&mut wait));
                }
                let is_open = |trial: &Trial| {
                    trial.is_overdue() && !matches!(trial.outcome, Outcome::Right(_))
                };
                if trials.iter().any(Trial::is_overdue) && !self.is_stopped() {
                    self.parked.push(trials);
                    continue;
                }
                // A wait that is cut short shows nothing either way.
                if trials.iter().any(is_open) {
                    self.tally.miss(Gap::Unanswered, trials[0].request.case.to_string());
                }
                trials.retain(|trial| !is_open(trial));
                last = (!trials.is_empty()).then(|| self.book(&mut trials));
            }
            if self.parked.len() <= most {
                break;
            }
            wait = TICK;
        }
        self.overhead = before + began.elapsed();
        last
    }

    /// Takes and counts the trials of one case, none of which is overdue.
    pub fn book(&mut self, trials: &mut Vec<Trial>) -> Fate {
        let (case, mut failures) = (trials[0].request.case.clone(), Vec::new());
        let ends = trials.iter().enumerate().map(|(place, trial)| {
            let failed = trial.failure(&self.runner.profile);
            let end = match (&failed, &trial.outcome) {
                (Some(_), _) => End::Failed,
                (_, Outcome::Right(_)) => End::Right,
                _ => End::Declined,
            };
            let is_first_form = trial.request.form == place && case.earlier.is_empty();
            failures.extend(failed.map(|failed| (failed, is_first_form)));
            (trial.request.form, end)
        });
        self.tally.add(&case, ends);
        if let (Some(comparison), Some(baseline)) =
            (&mut self.comparison, &mut self.runner.baseline)
        {
            comparison.add(baseline, trials);
        }
        let answer = trials.drain(..).find_map(|trial| match trial.outcome {
            Outcome::Right(answer) => Some(answer),
            _ => None,
        });
        if let Some(outputs) = self.outputs.as_ref().filter(|_| self.plan.saved_cases.is_some())
            && (answer.is_some()
                || failures.iter().any(|(failed, _)| failed.symptom() != Symptom::Lost))
        {
            outputs.save_case(&case, answer.as_ref());
        }
        self.triage(failures).or(answer.map(Fate::Right)).unwrap_or(Fate::Declined)
    }

    /// Takes the failures of one case, each with whether all the forms before its own were asked.
    fn triage(&mut self, mut failures: Vec<(FailedCase, bool)>) -> Option<Fate> {
        let began = (!failures.is_empty()).then(Instant::now)?;
        // A changed operand spoils the forms that follow, and may be noticed only after the last.
        let changed = failures.iter().find(|(failed, _)| failed.symptom() == Symptom::Changed);
        failures = changed.map(|(failed, _)| vec![(failed.clone(), false)]).unwrap_or(failures);
        // One fault shows in many forms, so only the first with each symptom is looked into.
        let mut seen = BTreeSet::new();
        failures.retain(|(failed, _)| {
            seen.insert((failed.symptom(), failed.on_baseline == OnBaseline::Same))
        });
        let mut gravest = None;
        for (failed, is_first_form) in failures {
            let fate = self.add_failure(failed, is_first_form);
            if !matches!(gravest, Some(Fate::Failed { is_known: false, .. })) {
                gravest = Some(fate);
            }
        }
        self.overhead += began.elapsed();
        gravest
    }

    fn add_failure(&mut self, failed: FailedCase, is_first_form: bool) -> Fate {
        if let (Some(comparison), OnBaseline::Same) = (&mut self.comparison, failed.on_baseline) {
            let signature = comparison.add_shared(&mut self.runner, failed.clone());
            return Fate::Failed { signature, is_known: true, failed: failed.into() };
        }
        let failed = triage::plainest(&mut self.runner, failed, is_first_form);
        let run_time = self.time();
        let finding = self.ledger.add(&mut self.runner, failed.clone(), run_time);
        let fate = finding.map_or(Fate::Open, |finding| Fate::Failed {
            signature: finding.signature.clone(),
            is_known: finding.known.is_some(),
            failed: failed.into(),
        });
        self.save_findings();
        fate
    }

    fn notify(&self, event: Event) {
        self.outputs.as_ref().inspect(|outputs| (outputs.notify)(event));
    }

    fn save_findings(&mut self) {
        if self.outputs.is_some() {
            let saved = self.ledger.save(&self.plan.findings, self.plan.saves_known);
            saved.into_iter().for_each(|file| self.notify(Event::Saved(file)));
        }
    }

    /// Lets the library end, and gives the verdict. The run may then be used for another file.
    pub fn conclude(&mut self) -> Summary {
        self.wait_for_parked(0);
        match (triage::finish(&mut self.runner), &mut self.comparison) {
            (Ok(Ending::Lingering), _) => self.notes.push(
                "The program did not end with its input, so no exit status was judged.".into(),
            ),
            (Ok(_), _) => {}
            (Err(failed), Some(comparison)) if failed.on_baseline == OnBaseline::Same => {
                comparison.add_shared(&mut self.runner, *failed);
            }
            (Err(failed), _) => self.ledger.add_settled(&mut self.runner, *failed),
        }
        if let Some(comparison) = &self.comparison
            && self.outputs.is_some()
            && self.plan.max_slowdown.is_some()
        {
            let untimed = comparison.stopwatch.untimed(&self.runner);
            untimed.into_iter().for_each(|what| self.tally.miss(Gap::Untimed, what));
        }
        let error = self.runner.error().map(String::from);
        if error.is_some() && self.runner.profile.is_program() {
            self.ledger.withdraw_doubtful();
        }
        self.save_findings();
        if error.is_some() || (self.is_stopped() && !self.is_late()) {
            self.tally.miss(Gap::NotRun, "the rest of the run, after an error".into());
        }
        let mut findings = Vec::from_iter(self.ledger.findings().cloned());
        findings.sort_by_key(|finding| finding.seen_at);
        self.ledger = Ledger::new(&self.plan.known, self.outputs.is_some());
        let tally = std::mem::replace(&mut self.tally, Tally::new(&self.runner.profile));
        let fresh = self.runner.baseline.as_deref().map(Comparison::new);
        Summary {
            identity: self.runner.profile.identity.clone(),
            verdict: Verdict::of(&tally, &findings, self.plan.is_strict),
            comparison: std::mem::replace(&mut self.comparison, fresh),
            elapsed: self.runner.clock.elapsed(),
            notes: std::mem::take(&mut self.notes),
            tally,
            findings,
            error,
        }
    }
}

/// Does the job for all the runs at once, and gives the results in their order.
pub(crate) fn on_each<T: Send>(runs: &mut [Run], job: impl Fn(&mut Run) -> T + Sync) -> Vec<T> {
    std::thread::scope(|scope| {
        let threads = Vec::from_iter(runs.iter_mut().map(|run| scope.spawn(|| job(run))));
        let results = threads.into_iter().map(|thread| thread.join());
        results
            .map(|result| result.unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
            .collect()
    })
}

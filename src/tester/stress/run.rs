//! A stress run on one library: ask, judge, count, and go on after a finding.

use std::collections::BTreeMap;
use std::time::{Duration, Instant};

use super::coverage::Coverage;
use super::plan::Plan;
use super::schedule::Schedule;
use crate::backend::Identity;
use crate::tester::clock::Clock;
use crate::tester::findings::{Finding, Ledger};
use crate::tester::operations::{Case, Operation};
use crate::tester::runner::{Examiner, Flaw, Forms, Judged, Judgement, Symptom};
use crate::tester::verdict::{Evidence, Verdict};
use crate::text::grouped;

/// An operation is dropped after so many cases, if it supported none.
const TRIES_OF_UNSUPPORTED: u64 = 200;

/// Each hang costs a whole time limit, and in a linked library a processor too.
const MOST_HANGS_OF_OPERATION: u32 = 2;
const MOST_HANGS: u32 = 6;
const MOST_RESTARTS_OF_OPERATION: u32 = 20;

/// After a hang on more limbs than this, longer cases would most likely hang too.
const LONG_HANG_LIMBS: u64 = 16;

/// The most time spent on finding the request behind a bad exit status.
const EXIT_SEARCH_TIME: Duration = Duration::from_secs(20);

#[derive(Debug)]
pub(crate) struct Outcome {
    pub identity: Identity,
    pub coverage: BTreeMap<Operation, Coverage>,
    pub findings: Vec<Finding>,
    pub elapsed: Duration,
    /// What a reader should know, though it fails no run.
    pub notes: Vec<String>,
}

impl Outcome {
    pub fn cases(&self) -> u64 {
        self.coverage.values().map(Coverage::cases).sum()
    }

    pub fn verdict(&self) -> Verdict {
        let failed = self.findings.iter().filter(|finding| finding.known.is_none()).count() as u64;
        Evidence { judged: self.cases(), failed, ..Evidence::default() }.verdict()
    }
}

/// News from a run in progress.
pub(crate) enum Event<'a> {
    /// So many more cases have been sent.
    Progress(u64),
    /// A finding is new, or has a new signature or a shorter case.
    Found(&'a Finding),
}

#[derive(Default)]
struct Breakdowns {
    hangs: u32,
    restarts: u32,
}

struct Run<'a> {
    examiner: &'a mut Examiner,
    plan: &'a Plan,
    notify: &'a dyn Fn(Event<'_>),
    clock: Clock,
    schedule: Schedule,
    ledger: Ledger<'a>,
    coverage: BTreeMap<Operation, Coverage>,
    breakdowns: BTreeMap<Operation, Breakdowns>,
    sent: u64,
}

pub(crate) fn run(examiner: &mut Examiner, plan: &Plan, notify: &dyn Fn(Event<'_>)) -> Outcome {
    let (clock, announce) =
        (Clock::start(plan.duration, plan.cases.is_some()), |finding: &Finding| {
            notify(Event::Found(finding))
        });
    // An operation that the user named has its row even if it cannot be sent.
    let (abilities, are_named) =
        (examiner.abilities(), plan.operations.len() < Operation::ALL.len());
    let (listed, lacking): (Vec<Operation>, Vec<Operation>) =
        plan.operations.iter().partition(|&&operation| are_named || abilities.offers(operation));
    let lacking = Vec::from_iter(
        lacking.into_iter().filter(|&o| abilities.has_meaning(o)).map(Operation::name),
    );
    let mut run = Run {
        schedule: Schedule::new(plan, clock, examiner),
        ledger: Ledger::new(&plan.known, clock, &announce),
        coverage: listed.iter().map(|&operation| (operation, Coverage::default())).collect(),
        breakdowns: BTreeMap::new(),
        sent: 0,
        examiner,
        plan,
        notify,
        clock,
    };
    while !run.is_over() && run.next_batch() {}
    if let Some((flaw, repeats)) = run.examiner.finish(EXIT_SEARCH_TIME.min(clock.left())) {
        run.ledger.add_ending(run.examiner, flaw, repeats);
    }

    let (findings, mut coverage) = (run.ledger.into_findings(), run.coverage);
    // Looking into one operation may turn up a finding in another.
    findings
        .iter()
        .for_each(|finding| _ = coverage.entry(finding.flaw.case.operation).or_default());
    let mut notes = Vec::new();
    if !lacking.is_empty() {
        notes.push(format!("Not offered, and so not tested: {}.", lacking.join(", ")));
    }
    if examiner.stalls > 0 && !clock.is_estimated {
        let stalls = grouped(examiner.stalls);
        notes.push(format!("Overdue requests that were answered after a restart: {stalls}."));
    }
    if examiner.lingered {
        notes.push("The program did not end with its input, so no exit status was judged.".into());
    }
    Outcome {
        identity: examiner.identity().clone(),
        coverage,
        findings,
        elapsed: clock.elapsed(),
        notes,
    }
}

impl Run<'_> {
    fn is_over(&self) -> bool {
        self.plan.cases.is_some_and(|cases| self.sent >= cases) || self.clock.is_over()
    }

    fn coverage(&mut self, operation: Operation) -> &mut Coverage {
        self.coverage.entry(operation).or_default()
    }

    /// False when nothing is left to test.
    fn next_batch(&mut self) -> bool {
        let (began, mut on_findings) = (Instant::now(), Duration::ZERO);
        let Some((turn, mut waiting)) = self.schedule.next(self.sent) else { return false };
        let allowed = self.plan.cases.and_then(|cases| usize::try_from(cases - self.sent).ok());
        waiting.truncate(allowed.unwrap_or(usize::MAX));
        while !waiting.is_empty() && !self.is_over() {
            let judged = self.examiner.ask(&waiting);
            let answered = Vec::from_iter(waiting.drain(..judged.len()));
            self.sent += judged.len() as u64;
            (self.notify)(Event::Progress(judged.len() as u64));
            for (case, judged) in answered.iter().zip(judged) {
                self.schedule.learn(&turn, case, &judged);
                let began = Instant::now();
                self.record(case, judged);
                on_findings += began.elapsed();
            }
            waiting.retain(|case| self.schedule.allows(case));
        }
        self.schedule.settle(turn, began.elapsed().saturating_sub(on_findings));
        true
    }

    fn record(&mut self, case: &Case, Judged { judgement, calls, .. }: Judged) {
        let coverage = self.coverage(case.operation);
        match judgement {
            Judgement::Declined => {
                coverage.unsupported += 1;
                if coverage.cases() == 0 && coverage.unsupported >= TRIES_OF_UNSUPPORTED {
                    self.schedule.retire(case.operation);
                }
            }
            Judgement::Right(_) => coverage.add(case, calls),
            Judgement::Flawed(flaw) => {
                coverage.add(&flaw.case, calls);
                coverage.failed += 1;
                self.count_breakdown(&flaw);
                let flaw = self.in_first_form(*flaw);
                self.ledger.add(self.examiner, flaw, self.schedule.spent());
            }
        }
    }

    /// The signature names the first form that fails, whichever one happened to be tried.
    fn in_first_form(&mut self, flaw: Flaw) -> Flaw {
        let is_sampled = !Forms::Sampled.are_all_for(&flaw.case)
            && flaw.form.is_some()
            && flaw.symptom() != Symptom::Hang;
        is_sampled.then(|| self.examiner.ask_one(&flaw.case).flaw()).flatten().unwrap_or(flaw)
    }

    fn count_breakdown(&mut self, flaw: &Flaw) {
        let (operation, limbs) = (flaw.case.operation, flaw.case.limbs());
        let counts = self.breakdowns.entry(operation).or_default();
        counts.hangs += u32::from(flaw.symptom() == Symptom::Hang);
        counts.restarts += u32::from(flaw.symptom().is_breakdown());
        let Breakdowns { hangs, restarts } = *counts;
        if restarts >= MOST_RESTARTS_OF_OPERATION {
            self.drop_operation(operation, format!("dropped after {restarts} restarts"));
        } else if flaw.symptom() != Symptom::Hang {
            return;
        } else if limbs > LONG_HANG_LIMBS {
            self.schedule.keep_within(operation, limbs / 2);
            let note = format!("kept to {} limbs after a hang", grouped(limbs / 2));
            self.coverage(operation).stopped = Some(note);
        } else if hangs >= MOST_HANGS_OF_OPERATION {
            self.drop_operation(operation, format!("dropped after {hangs} hangs"));
        }
        if self.breakdowns.values().map(|counts| counts.hangs).sum::<u32>() >= MOST_HANGS {
            for operation in Vec::from_iter(self.coverage.keys().copied()) {
                self.drop_operation(operation, format!("dropped after {MOST_HANGS} hangs in all"));
            }
        }
    }

    fn drop_operation(&mut self, operation: Operation, reason: String) {
        self.schedule.retire(operation);
        self.coverage(operation).stopped = Some(reason);
    }
}

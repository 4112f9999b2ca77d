//! A stress run on one library: ask, judge, count, and go on after a finding.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::finding::{Finding, investigate, signature};
use super::plan::Plan;
use super::schedule::Schedule;
use crate::backends::Identity;
use crate::operands::{BAND_TOPS, Band};
use crate::operations::{Case, Operation};
use crate::subject::{Flaw, Reply, Subject, Symptom, Terms};

/// An operation is dropped after so many cases, if it supported none.
const TRIES_OF_UNSUPPORTED: u64 = 200;

/// Each hang costs a whole time limit, and in a linked library a processor too.
const MOST_HANGS_OF_OPERATION: u32 = 2;
const MOST_HANGS: u32 = 6;
const MOST_RESTARTS_OF_OPERATION: u32 = 20;

/// Messages that differ every time must not make a finding each.
const MOST_FINDINGS_OF_OPERATION: usize = 8;

/// What was done with one operation.
#[derive(Clone, Debug, Default)]
pub(crate) struct Coverage {
    /// Judged cases in each band of sizes.
    pub by_size: [u64; BAND_TOPS.len()],
    pub calls: u64,
    pub unsupported: u64,
    /// Cases that failed, known findings included.
    pub failed: u64,
    pub longest: u64,
    /// Why it was not tested to the end.
    pub stopped: Option<String>,
    hangs: u32,
    restarts: u32,
}

impl Coverage {
    pub fn cases(&self) -> u64 {
        self.by_size.iter().sum()
    }
}

#[derive(Debug)]
pub(crate) struct Outcome {
    pub identity: Identity,
    pub coverage: BTreeMap<Operation, Coverage>,
    pub findings: Vec<Finding>,
    pub elapsed: Duration,
}

impl Outcome {
    pub fn cases(&self) -> u64 {
        self.coverage.values().map(Coverage::cases).sum()
    }

    pub fn has_new_findings(&self) -> bool {
        self.findings.iter().any(|finding| finding.known.is_none())
    }
}

/// News from a run in progress.
pub(crate) enum Event<'a> {
    /// So many more cases have been sent.
    Progress(u64),
    Found(&'a Finding),
}

struct Run<'a> {
    subject: &'a mut dyn Subject,
    plan: &'a Plan,
    notify: &'a dyn Fn(Event<'_>),
    schedule: Schedule,
    outcome: Outcome,
    start: Instant,
    terms: Terms,
    sent: u64,
    /// Time spent on findings, which no lane is charged for.
    investigating: Duration,
}

pub(crate) fn run(subject: &mut dyn Subject, plan: &Plan, notify: &dyn Fn(Event<'_>)) -> Outcome {
    let schedule = match subject.origin().slow_past_limbs() {
        Some(most) => Schedule::new(plan, plan.max_limbs.min(most), Case::schoolbook_time),
        _ => Schedule::new(plan, plan.max_limbs, Case::typical_time),
    };
    let outcome = Outcome {
        identity: subject.identity().clone(),
        coverage: plan
            .operations
            .iter()
            .map(|&operation| (operation, Coverage::default()))
            .collect(),
        findings: Vec::new(),
        elapsed: Duration::ZERO,
    };
    let start = Instant::now();
    // A short request that hangs just before the end still gets its whole limit.
    let overtime = plan.timeout.saturating_mul(3) / 2;
    let cutoff =
        plan.duration.and_then(|duration| start.checked_add(duration.saturating_add(overtime)));
    let terms = Terms { cutoff, ..Terms::new(plan.timeout) };
    let mut run = Run {
        subject,
        plan,
        notify,
        schedule,
        outcome,
        start,
        terms,
        sent: 0,
        investigating: Duration::ZERO,
    };
    while !run.is_over() && run.next_batch() {}
    Outcome { elapsed: start.elapsed(), ..run.outcome }
}

impl Run<'_> {
    fn is_over(&self) -> bool {
        self.plan.cases.is_some_and(|cases| self.sent >= cases)
            || self.plan.duration.is_some_and(|duration| self.start.elapsed() >= duration)
    }

    fn coverage(&mut self, operation: Operation) -> &mut Coverage {
        self.outcome.coverage.entry(operation).or_default()
    }

    /// False when nothing is left to test.
    fn next_batch(&mut self) -> bool {
        let (began, investigated) = (Instant::now(), self.investigating);
        let Some(mut batch) = self.schedule.next() else { return false };
        let allowed = self.plan.cases.and_then(|cases| usize::try_from(cases - self.sent).ok());
        batch.cases.truncate(allowed.unwrap_or(usize::MAX));
        let mut waiting: Arc<[Case]> = std::mem::take(&mut batch.cases).into();
        let mut supported = false;
        while !waiting.is_empty() && !self.is_over() {
            let replies = self.subject.ask(&waiting, self.terms);
            supported |= replies.iter().any(|reply| !reply.is_unsupported());
            waiting.iter().zip(&replies).for_each(|(case, reply)| self.record(case, reply));
            self.sent += replies.len() as u64;
            (self.notify)(Event::Progress(replies.len() as u64));

            let unanswered = &waiting[replies.len()..];
            if let Some(slow) = unanswered
                .first()
                .filter(|_| self.terms.cutoff.is_some_and(|end| Instant::now() >= end))
            {
                let note = format!(
                    "a case of {} limbs had no answer yet when the time was up",
                    slow.limbs()
                );
                self.coverage(slow.operation).stopped.get_or_insert(note);
            }
            let goes_on = |case: &&Case| self.outcome.coverage[&case.operation].stopped.is_none();
            waiting = unanswered.iter().filter(goes_on).cloned().collect();
        }
        let measured = began.elapsed().saturating_sub(self.investigating - investigated);
        let time = if self.plan.cases.is_some() { batch.estimate } else { measured };
        self.schedule.settle(&batch, time, supported);
        for (&operation, coverage) in &self.outcome.coverage {
            if coverage.stopped.is_some()
                || (coverage.cases() == 0 && coverage.unsupported >= TRIES_OF_UNSUPPORTED)
            {
                self.schedule.retire(operation);
            }
        }
        true
    }

    fn record(&mut self, case: &Case, reply: &Reply) {
        let coverage = self.coverage(case.operation);
        if reply.is_unsupported() {
            coverage.unsupported += 1;
            return;
        }
        let limbs = case.size();
        coverage.by_size[Band::index_of(limbs as usize)] += 1;
        coverage.calls += reply.calls;
        coverage.longest = coverage.longest.max(limbs);
        match reply.flaw(case) {
            Some(fault) => {
                coverage.failed += 1;
                self.count_breakdown(case.operation, fault.trouble.symptom);
                self.report(case, fault, reply.calls == 1);
            }
            // Only the first number, since libraries may differ on the cofactors of `xgcd`.
            None => {
                let result = reply.first_answer().and_then(|answer| answer.numbers().first());
                result.into_iter().for_each(|number| self.schedule.results.remember(number));
            }
        }
    }

    fn count_breakdown(&mut self, operation: Operation, symptom: Symptom) {
        let coverage = self.coverage(operation);
        coverage.hangs += u32::from(symptom == Symptom::Hang);
        coverage.restarts += u32::from(symptom.is_breakdown());
        if coverage.hangs >= MOST_HANGS_OF_OPERATION {
            coverage.stopped = Some(format!("dropped after {} hangs", coverage.hangs));
        } else if coverage.restarts >= MOST_RESTARTS_OF_OPERATION {
            coverage.stopped = Some(format!("dropped after {} restarts", coverage.restarts));
        }
        if self.outcome.coverage.values().map(|coverage| coverage.hangs).sum::<u32>() >= MOST_HANGS
        {
            for coverage in self.outcome.coverage.values_mut() {
                coverage
                    .stopped
                    .get_or_insert_with(|| format!("dropped after {MOST_HANGS} hangs in all"));
            }
        }
    }

    fn report(&mut self, case: &Case, mut fault: Flaw, in_one_form: bool) {
        let seen_at = self.start.elapsed();
        // The signature names the first form that fails, whichever one happened to be tried.
        if in_one_form && fault.form.is_some() && fault.trouble.symptom != Symptom::Hang {
            let again = self.subject.ask_one(case, self.terms);
            fault = again.and_then(|reply| reply.flaw(case)).unwrap_or(fault);
        }
        let signature = signature(self.subject, case, &fault);
        let findings = &mut self.outcome.findings;
        let alike = |finding: &&mut Finding| {
            finding.case.operation == case.operation && finding.known.is_none()
        };
        if let Some(repeated) = findings.iter_mut().find(|finding| finding.signature == signature) {
            repeated.count += 1;
        } else if let Some(last) =
            findings.iter_mut().filter(alike).nth(MOST_FINDINGS_OF_OPERATION - 1)
        {
            last.count += 1;
        } else {
            let began = Instant::now();
            let finding = Finding { seen_at, ..investigate(self.subject, self.plan, case, fault) };
            (self.notify)(Event::Found(&finding));
            findings.push(finding);
            self.investigating += began.elapsed();
        }
    }
}

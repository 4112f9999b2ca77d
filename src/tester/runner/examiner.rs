//! Puts cases to a library, and sees to it that each is either answered or blamed.
//!
//! A case first gets a short wait, from the library's own [`Pace`]. One that outlasts it is only a
//! suspect: the library may be slow, the machine busy, or earlier answers held back. The library is
//! started again, and timed on ever longer parts of the suspect. That gives the full limit, under
//! which the suspect is sent alone. Only silence then is a hang. A wait that the deadline cuts short
//! shows nothing either way.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::history::History;
use super::{
    Abilities, Ending, Flaw, Form, Forms, Judged, Judgement, OnBaseline, Origin, Pace, Reply,
    Subject, Symptom,
};
use crate::backend::Identity;
use crate::tester::operations::{Case, Operation};

/// The first wait and the full limit, as multiples of the worst pace on shorter cases.
const FIRST_MARGIN: f64 = 4.0;
const FULL_MARGIN: f64 = 30.0;

/// The full limit is also at least this multiple of a time that may have been a mere pause.
const PEAK_MARGIN: f64 = 8.0;

/// Operands of up to so many limbs get the user's time-out and no more.
const SHORT_LIMBS: u64 = 2;

/// Longer cases would make the search for the cause of a bad exit status slow.
const RECENT_LIMBS: u64 = 640;

/// Requests are sent ahead for about this long, since a program may hold back all their answers.
const BURST_TIME: Duration = Duration::from_millis(100);

/// Why nothing more is put to a library. From then on every case counts as declined.
#[derive(Clone, Debug)]
pub(crate) enum Halt {
    /// Its adapter breaks the protocol. This is the whole message.
    Slip(String),
    /// The deadline came while this case was unanswered.
    OutOfTime(Box<Case>),
}

pub(crate) struct Examiner {
    subject: Box<dyn Subject>,
    timeout: Duration,
    pace: Pace,
    /// How many cases to send at once.
    burst: usize,
    /// A recent case of each operation, in which to look for the cause of a bad exit status.
    recent: BTreeMap<Operation, Case>,
    pub(super) history: History,
    /// Cases that were answered only after a restart.
    pub stalls: u64,
    /// Whether the program had to be killed at the end, so that it had no exit status.
    pub lingered: bool,
    /// An earlier build, which is asked about each case that fails.
    pub baseline: Option<Box<Examiner>>,
    deadline: Option<Instant>,
    halt: Option<Halt>,
}

fn seconds(seconds: f64) -> Duration {
    Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX)
}

impl Examiner {
    pub fn new(subject: impl Subject + 'static, timeout: Duration) -> Examiner {
        let (pace, recent, history) = Default::default();
        Examiner {
            subject: Box::new(subject),
            timeout,
            pace,
            burst: 1,
            recent,
            history,
            stalls: 0,
            lingered: false,
            baseline: None,
            deadline: None,
            halt: None,
        }
    }

    pub fn identity(&self) -> &Identity {
        self.subject.identity()
    }

    pub fn origin(&self) -> &Origin {
        self.subject.origin()
    }

    /// No wait goes on for longer than this from now, on the baseline either.
    pub fn end_within(&mut self, time: Duration) {
        self.deadline = Instant::now().checked_add(time);
        self.baseline.iter_mut().for_each(|baseline| baseline.end_within(time));
    }

    pub fn time_left(&self) -> Duration {
        self.deadline.map_or(Duration::MAX, |end| end.saturating_duration_since(Instant::now()))
    }

    pub fn halt(&self) -> Option<&Halt> {
        let of_baseline = self.baseline.as_ref().and_then(|baseline| baseline.halt.as_ref());
        self.halt.as_ref().or(of_baseline.filter(|halt| matches!(halt, Halt::Slip(_))))
    }

    pub fn slip(&self) -> Option<&str> {
        match self.halt()? {
            Halt::Slip(message) => Some(message),
            Halt::OutOfTime(_) => None,
        }
    }

    pub fn timeout(&self) -> Duration {
        self.timeout
    }

    pub fn abilities(&self) -> &Abilities {
        self.subject.abilities()
    }

    /// Whether the case is short enough for this library to be asked about it.
    pub fn can_afford(&self, case: &Case) -> bool {
        self.origin().quirks().slow_past_limbs.is_none_or(|most| case.limbs() <= most as u64)
    }

    /// The longest that a call should take, if shorter cases tell.
    pub fn worst_time(&self, case: &Case) -> Option<Duration> {
        Some(seconds(self.pace.forecast(case, u64::MAX)?.worst))
    }

    fn margin(&self, case: &Case, margin: f64, least: Duration) -> Duration {
        let worst = (case.limbs() > SHORT_LIMBS).then(|| self.worst_time(case)).flatten();
        least.max(seconds(margin * worst.unwrap_or_default().as_secs_f64()))
    }

    fn full_limit(&self, case: &Case) -> Duration {
        if case.limbs() > SHORT_LIMBS && self.worst_time(case).is_none() {
            return self.timeout.saturating_add(case.slowest_time());
        }
        let forecast = self.pace.forecast(case, u64::MAX).filter(|_| case.limbs() > SHORT_LIMBS);
        let peak = seconds(PEAK_MARGIN * forecast.map_or(0.0, |forecast| forecast.peaks[0]));
        self.margin(case, FULL_MARGIN, self.timeout.max(peak))
    }

    fn send(&mut self, cases: &[Case], limits: &[Duration], forms: Forms) -> Vec<Reply> {
        if self.halt().is_some() {
            return vec![Reply::default(); cases.len()];
        }
        // Even after the deadline, an ordinary answer gets the time to arrive.
        let left = self.time_left().max(self.timeout / 5);
        let cut_limits = Vec::from_iter(limits.iter().map(|&limit| limit.min(left)));
        let mut replies = self.subject.ask(&Arc::from(cases), &cut_limits, forms);
        let last = replies.len() - 1;
        if replies[last].breakdown() == Some(Symptom::Hang) && left < limits[last] {
            self.halt = Some(Halt::OutOfTime(cases[last].clone().into()));
            replies[last] = Reply::default();
        }
        for (case, reply) in cases.iter().zip(&replies) {
            if reply.calls > 0 && reply.breakdown().is_none() && case.is_ordinary() {
                self.pace.record(case, reply.time.div_f64(reply.calls as f64));
            }
        }
        if self.origin().is_program() {
            let runs = cases[..replies.len()].chunk_by(|a, b| a.operation == b.operation);
            let lasts = runs.filter_map(<[Case]>::last).filter(|case| case.limbs() <= RECENT_LIMBS);
            self.recent.extend(lasts.map(|case| (case.operation, case.clone())));
        }
        replies
    }

    fn send_one(&mut self, case: &Case, limit: Duration, forms: Forms) -> Reply {
        if !self.abilities().accepts(case) {
            return Reply::default();
        }
        self.send(std::slice::from_ref(case), &[limit], forms).remove(0)
    }

    fn first_wait(&self, case: &Case) -> Duration {
        self.margin(case, FIRST_MARGIN, self.timeout / 5)
    }

    /// Judges the first of the cases, and as many more as suits the library's speed; after a slip,
    /// perhaps none. The library must [accept](Abilities::accepts) them all.
    pub fn ask(&mut self, cases: &[Case]) -> Vec<Judged> {
        let cases = &cases[..cases.len().min(self.burst)];
        let limits = Vec::from_iter(cases.iter().map(|case| self.first_wait(case)));
        let began = Instant::now();
        let mut replies = self.send(cases, &limits, Forms::Sampled);
        if replies.last().is_some_and(|reply| reply.breakdown().is_some()) {
            self.history.forget();
        } else if self.abilities().contract.is_some() {
            self.history.remember(&cases[..replies.len()]);
        }
        let affordable = BURST_TIME.div_duration_f64(began.elapsed()) * cases.len() as f64;
        self.burst = (affordable as usize).clamp(1, self.burst.saturating_mul(2));

        let broken = replies.pop_if(|reply| reply.breakdown().is_some());
        let place = replies.len();
        let is_traced = cases.len() == 1 || !self.origin().is_program();
        let mut judged =
            Vec::from_iter(replies.into_iter().zip(cases).map(|(r, case)| r.judge(case)));
        if !is_traced && broken.as_ref().is_some_and(|r| r.breakdown() != Some(Symptom::Crash)) {
            // After a line too many or too few, answers belong to other requests.
            let is_flawed = |judged: &Judged| matches!(judged.judgement, Judgement::Flawed(_));
            judged.truncate(judged.iter().position(is_flawed).unwrap_or(place));
        }
        match broken {
            None => {}
            Some(reply) if is_traced => {
                judged.push(self.settle(&cases[place], reply, Forms::Sampled))
            }
            Some(reply) if reply.breakdown() == Some(Symptom::Garbage) => {
                // The line is looked into first, since a stray one may never come again.
                let garbage = self.excuse(reply.clone().judge(&cases[place]));
                if matches!(garbage.judgement, Judgement::Flawed(_)) {
                    self.isolate(cases, place, reply, &mut judged);
                }
            }
            Some(reply) => self.isolate(cases, place, reply, &mut judged),
        }
        judged.into_iter().map(|judged| self.vet(judged)).collect()
    }

    /// Takes the blame for a slip of the adapter off the library.
    fn excuse(&mut self, judged: Judged) -> Judged {
        let Judgement::Flawed(flaw) = &judged.judgement else { return judged };
        if self.slip().is_none() {
            let slip = self.subject.slip_behind(flaw).map(Halt::Slip);
            self.halt = slip.or(self.halt.take());
        }
        if self.slip().is_some() { Reply::default().judge(&flaw.case) } else { judged }
    }

    /// Puts a part of a case in its place, if that fails too.
    fn simplify(&mut self, mut judged: Judged) -> Judged {
        while let Judgement::Flawed(flaw) = &mut judged.judgement {
            let mut parts = flaw.case.plainer().into_iter();
            let Some(simpler) =
                parts.find_map(|part| self.ask_unvetted(&part, Forms::Every).flaw())
            else {
                break;
            };
            **flaw = simpler;
        }
        judged
    }

    /// Every flaw passes through here on its way out.
    fn vet(&mut self, judged: Judged) -> Judged {
        let judged = self.simplify(judged);
        let judged = self.excuse(judged);
        let judged = self.compare_with_baseline(judged);
        // That may have put another form's flaw in its place, or met a slip of the baseline.
        self.excuse(judged)
    }

    /// What a call takes, from so many in a row. `None` unless all are answered.
    pub fn time(&mut self, case: &Case, repeats: usize) -> Option<Duration> {
        let (cases, limits) = (vec![case.clone(); repeats], vec![self.full_limit(case); repeats]);
        let replies = self.send(&cases, &limits, Forms::Sampled);
        let is_answered =
            replies.iter().all(|reply| reply.calls > 0 && reply.breakdown().is_none());
        let calls = replies.iter().map(|reply| reply.calls).sum::<u64>() as f64;
        is_answered.then(|| replies.iter().map(|reply| reply.time).sum::<Duration>().div_f64(calls))
    }

    /// Finds the request that broke a program down, by sending one at a time. The first
    /// unanswered one, at `place`, need not be it: answers may have been lost in a buffer.
    fn isolate(&mut self, cases: &[Case], place: usize, broken: Reply, judged: &mut Vec<Judged>) {
        let is_overdue = broken.breakdown() == Some(Symptom::Hang);
        for (i, case) in cases.iter().enumerate().skip(judged.len()) {
            // The overdue one has had its first wait.
            let alone = match is_overdue && i == place {
                true => self.settle(case, broken.clone(), Forms::Sampled),
                false => self.ask_unvetted(case, Forms::Sampled),
            };
            let is_culprit = alone.is_breakdown();
            judged.push(alone);
            if is_culprit {
                return;
            }
        }
        if !is_overdue {
            // It needs earlier requests, or chance, but it did happen.
            judged[place] = broken.judge(&cases[place]);
        }
    }

    /// Judges one case in every call form.
    pub fn ask_one(&mut self, case: &Case) -> Judged {
        self.ask_alone(case, Forms::Every)
    }

    /// Judges one case in one form of a program, or in its plain one.
    pub fn ask_in(&mut self, case: &Case, form: Option<&str>) -> Judged {
        match self.form_named(case.operation, form) {
            Some(forms) => self.ask_alone(case, forms),
            None => Reply::default().judge(case),
        }
    }

    fn form_named(&self, operation: Operation, form: Option<&str>) -> Option<Forms> {
        let declared = self.abilities().forms_of(operation);
        let place = |form: &str| declared.iter().position(|name| **name == *form).map(|i| i + 1);
        form.map_or(Some(0), place).map(Forms::One)
    }

    /// The call form that a flaw names, as nearly as this library can be asked in it.
    pub(super) fn forms_like(&self, flaw: &Flaw) -> Option<Forms> {
        match (&flaw.form, self.origin().is_program()) {
            (Some(Form::Rust(_)), _) | (_, false) => Some(Forms::Every),
            _ => self.form_named(flaw.case.operation, flaw.named_form()),
        }
    }

    pub fn ask_alone(&mut self, case: &Case, forms: Forms) -> Judged {
        let judged = self.ask_unvetted(case, forms);
        self.vet(judged)
    }

    pub(super) fn ask_unvetted(&mut self, case: &Case, forms: Forms) -> Judged {
        let reply = self.send_one(case, self.first_wait(case), forms);
        self.settle(case, reply, forms)
    }

    /// With a very short wait and no second try, so that a hang is only a hint.
    pub fn glance(&mut self, case: &Case) -> Judged {
        let limit = self.margin(case, FIRST_MARGIN, self.timeout / 25);
        self.send_one(case, limit, Forms::Every).judge(case)
    }

    /// Judges a first reply, and gives an overdue case its full limit.
    fn settle(&mut self, case: &Case, first: Reply, forms: Forms) -> Judged {
        if first.breakdown() != Some(Symptom::Hang) {
            return first.judge(case);
        }
        let mut side_flaw = None;
        for part in case.parts() {
            let reply = self.send_one(&part, self.full_limit(&part), forms);
            let (hangs, judged) = (reply.breakdown() == Some(Symptom::Hang), reply.judge(&part));
            if hangs {
                return judged;
            } else if matches!(judged.judgement, Judgement::Flawed(_)) {
                side_flaw.get_or_insert(judged);
            }
        }
        let second = self.send_one(case, self.full_limit(case), forms).judge(case);
        if matches!(second.judgement, Judgement::Flawed(_)) {
            return second;
        }
        self.stalls += 1;
        side_flaw.unwrap_or(second)
    }

    /// Lets a program end, and judges its exit status. For up to `search_time`, it is then started
    /// again and again to find one case that is enough to cause a bad one.
    pub fn finish(&mut self, search_time: Duration) -> Option<(Flaw, bool)> {
        let baseline_ends_badly =
            self.baseline.as_mut().and_then(|baseline| baseline.finish(Duration::ZERO)).is_some();
        let mut suspects = Vec::from_iter(std::mem::take(&mut self.recent).into_values());
        let trouble = match self.subject.finish(self.timeout) {
            Ending::Bad(trouble) if self.slip().is_none() => trouble,
            ending => {
                self.lingered |= matches!(ending, Ending::Lingering);
                return None;
            }
        };
        let search_time = if baseline_ends_badly { Duration::ZERO } else { search_time };
        let (began, mut repeats) = (Instant::now(), search_time.is_zero());
        while began.elapsed() < search_time && !(repeats && suspects.len() == 1) {
            let half = suspects.len().div_ceil(2);
            let found = suspects.chunks(half.max(1)).find(|some| self.ends_badly_after(some));
            let Some(found) = found else { break };
            (suspects, repeats) = (found.to_vec(), found.len() == 1);
        }
        self.recent.clear();
        let case = suspects.into_iter().next().unwrap_or_else(Case::plainest);
        let on_baseline = match self.baseline {
            Some(_) if baseline_ends_badly => OnBaseline::Fails,
            Some(_) => OnBaseline::Right,
            None => OnBaseline::Unknown,
        };
        Some((Flaw { on_baseline, ..Flaw::new(case, trouble) }, repeats))
    }

    /// The next request meets a fresh start of the library, as far as it has one.
    pub(super) fn restart(&mut self) {
        self.subject.finish(Duration::ZERO);
    }

    fn ends_badly_after(&mut self, cases: &[Case]) -> bool {
        cases.iter().for_each(|case| drop(self.ask_one(case)));
        matches!(self.subject.finish(self.timeout), Ending::Bad(_))
    }
}

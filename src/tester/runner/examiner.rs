//! Puts cases to a library, and sees to it that each is either answered or blamed.
//!
//! A case first gets a short wait, from the library's own [`Pace`]. One that outlasts it is only a
//! suspect: the library may be slow, the machine busy, or earlier answers held back. The library is
//! started again, and timed on ever longer parts of the suspect. That gives the full limit, under
//! which the suspect is sent alone. Only silence then is a hang.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::{
    Abilities, Ending, Flaw, Forms, Judged, Judgement, Origin, Pace, Reply, Subject, Symptom,
};
use crate::backend::Identity;
use crate::tester::operations::{Case, Operation};

/// The first wait and the full limit, as multiples of the worst pace on shorter cases.
const FIRST_MARGIN: f64 = 4.0;
const FULL_MARGIN: f64 = 30.0;

/// Operands of up to so many limbs get the user's time-out and no more.
const SHORT_LIMBS: u64 = 2;

/// Longer cases would make the search for the cause of a bad exit status slow.
const RECENT_LIMBS: u64 = 640;

/// Requests are sent ahead for about this long, since a program may hold back all their answers.
const BURST_TIME: Duration = Duration::from_millis(100);

pub(crate) struct Examiner {
    subject: Box<dyn Subject>,
    timeout: Duration,
    pace: Pace,
    /// How many cases to send at once.
    burst: usize,
    /// A recent case of each operation, in which to look for the cause of a bad exit status.
    recent: BTreeMap<Operation, Case>,
    /// Cases that were answered only after a restart.
    pub stalls: u64,
    /// Whether the program had to be killed at the end, so that it had no exit status.
    pub lingered: bool,
}

fn seconds(seconds: f64) -> Duration {
    Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX)
}

impl Examiner {
    pub fn new(subject: impl Subject + 'static, timeout: Duration) -> Examiner {
        let (pace, recent) = Default::default();
        Examiner {
            subject: Box::new(subject),
            timeout,
            pace,
            burst: 1,
            recent,
            stalls: 0,
            lingered: false,
        }
    }

    pub fn identity(&self) -> &Identity {
        self.subject.identity()
    }

    pub fn origin(&self) -> &Origin {
        self.subject.origin()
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
        self.margin(case, FULL_MARGIN, self.timeout)
    }

    fn send(&mut self, cases: &[Case], limits: &[Duration], forms: Forms) -> Vec<Reply> {
        let replies = self.subject.ask(&Arc::from(cases), limits, forms);
        for (case, reply) in cases.iter().zip(&replies) {
            if reply.calls > 0 && reply.breakdown().is_none() {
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

    /// Judges the first of the cases, and as many more as suits the library's speed. The library
    /// must [accept](Abilities::accepts) them all.
    pub fn ask(&mut self, cases: &[Case]) -> Vec<Judged> {
        let cases = &cases[..cases.len().min(self.burst)];
        let limits = Vec::from_iter(cases.iter().map(|case| self.first_wait(case)));
        let began = Instant::now();
        let mut replies = self.send(cases, &limits, Forms::Sampled);
        let affordable = BURST_TIME.div_duration_f64(began.elapsed()) * cases.len() as f64;
        self.burst = (affordable as usize).clamp(1, self.burst.saturating_mul(2));

        let broken = replies.pop_if(|reply| reply.breakdown().is_some());
        let place = replies.len();
        let is_traced = cases.len() == 1 || !self.origin().is_program();
        if !is_traced && broken.as_ref().and_then(Reply::breakdown) == Some(Symptom::Garbage) {
            // After a stray line, answers belong to other requests.
            replies.clear();
        }
        let mut judged =
            Vec::from_iter(replies.into_iter().zip(cases).map(|(r, case)| r.judge(case)));
        match broken {
            None => {}
            Some(reply) if is_traced => {
                judged.push(self.settle(&cases[place], reply, Forms::Sampled))
            }
            Some(reply) => self.isolate(cases, place, reply, &mut judged),
        }
        judged
    }

    /// Finds the request that broke a program down, by sending one at a time. The first
    /// unanswered one, at `place`, need not be it: answers may have been lost in a buffer.
    fn isolate(&mut self, cases: &[Case], place: usize, broken: Reply, judged: &mut Vec<Judged>) {
        for case in &cases[judged.len()..] {
            let alone = self.ask_alone(case, Forms::Sampled);
            let is_culprit = matches!(&alone.judgement, Judgement::Flawed(flaw) if flaw.symptom().is_breakdown());
            judged.push(alone);
            if is_culprit {
                return;
            }
        }
        if broken.breakdown() == Some(Symptom::Hang) {
            self.stalls += 1;
        } else {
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
        let declared = self.abilities().forms_of(case.operation);
        match form
            .map_or(Some(0), |form| declared.iter().position(|name| **name == *form).map(|i| i + 1))
        {
            Some(index) => self.ask_alone(case, Forms::One(index)),
            None => Reply::default().judge(case),
        }
    }

    pub fn ask_alone(&mut self, case: &Case, forms: Forms) -> Judged {
        let reply = self.send_one(case, self.first_wait(case), forms);
        self.settle(case, reply, forms)
    }

    /// With a very short wait and no second try, so that a hang is only a hint.
    pub fn glance(&mut self, case: &Case) -> Judged {
        let limit = self.margin(case, FIRST_MARGIN, self.timeout / 25);
        self.send_one(case, limit, Forms::Every).judge(case)
    }

    /// Judges a first reply that is known to be this case's own.
    fn settle(&mut self, case: &Case, first: Reply, forms: Forms) -> Judged {
        if first.breakdown() != Some(Symptom::Hang) {
            return first.judge(case);
        }
        let mut side_flaw = None;
        for part in case.parts() {
            let mut reply = self.send_one(&part, self.first_wait(&part), forms);
            if reply.breakdown() == Some(Symptom::Hang) {
                reply = self.send_one(&part, self.full_limit(&part), forms);
            }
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
        let mut suspects = Vec::from_iter(std::mem::take(&mut self.recent).into_values());
        let trouble = match self.subject.finish(self.timeout) {
            Ending::Bad(trouble) => trouble,
            ending => {
                self.lingered |= matches!(ending, Ending::Lingering);
                return None;
            }
        };
        let (began, mut repeats) = (Instant::now(), search_time.is_zero());
        while began.elapsed() < search_time && !(repeats && suspects.len() == 1) {
            let half = suspects.len().div_ceil(2);
            let found = suspects.chunks(half.max(1)).find(|some| self.ends_badly_after(some));
            let Some(found) = found else { break };
            (suspects, repeats) = (found.to_vec(), found.len() == 1);
        }
        self.recent.clear();
        let case = suspects.into_iter().next().unwrap_or_else(Case::plainest);
        Some((Flaw { case, form: None, trouble, answer: None }, repeats))
    }

    fn ends_badly_after(&mut self, cases: &[Case]) -> bool {
        cases.iter().for_each(|case| drop(self.ask_one(case)));
        matches!(self.subject.finish(self.timeout), Ending::Bad(_))
    }
}

//! Sends requests to one build of a library, and sees to it that each ends right, declined or failed.
//!
//! No request is sent again in the hope of a better outcome. A session that falls silent is left to
//! its full limit, as an [`Overdue`] request, and later requests go to a fresh one.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::backoff::Backoff;
use super::{
    Clock, Ending, FailedCase, Failure, OnBaseline, Pace, Profile, Reply, Request, Session,
    Standing, Symptom, Target,
};
use crate::tester::operations::{Answer, Case, Check, Operation};
use crate::watch::{Silence, TICK};

/// The first wait and the full limit, as multiples of the worst pace on shorter cases.
const FIRST_MARGIN: f64 = 4.0;
const FULL_MARGIN: f64 = 30.0;

/// The full limit is also at least this multiple of a time that may have been a mere pause.
const PEAK_MARGIN: f64 = 8.0;

/// Operands of up to so many limbs get the user's time-out and no more.
const SHORT_LIMBS: u64 = 2;

const BRIEF_WAIT: Duration = Duration::from_millis(200);

/// A wait on up to so many limbs is put down to a pause, and not to the length of the operands.
const PAUSE_LIMBS: u64 = 40;

/// Requests are sent ahead for about this long, since a program may hold back all their answers.
const BURST_TIME: Duration = Duration::from_millis(100);

/// What a restart is taken to cost, in a run that goes by estimates.
const RESTART_TIME: Duration = Duration::from_millis(100);

/// A linked library's call cannot be stopped, so a run ends once so many have been abandoned.
const MOST_ABANDONED: usize = 32;

pub(crate) enum Outcome {
    Declined,
    Right(Answer),
    Failed(Box<FailedCase>),
    Overdue(Box<Overdue>),
}

impl Outcome {
    pub fn is_overdue(&self) -> bool {
        matches!(self, Outcome::Overdue(_))
    }

    /// Whether its session is gone.
    pub fn is_breakdown(&self) -> bool {
        self.is_overdue() || matches!(self, Outcome::Failed(failed) if failed.failure.is_breakdown)
    }
}

/// A request whose session has been silent for its first wait, and is still running.
pub(crate) struct Overdue {
    request: Request,
    purpose: Purpose,
    session: Box<dyn Session>,
    silence: Silence,
    /// Set once the library has been timed on parts of the case.
    limit: Option<Duration>,
}

/// What requests are sent for, which decides how much time they are worth.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// They are a few of endlessly many, so those that cost restarts may be held back.
    Sample,
    /// Each must be judged.
    Owed,
    /// To look into a failure.
    Triage,
    /// The same for a hang, so silence is expected.
    Hang,
}

impl Purpose {
    /// Triage has its own allowance of time.
    fn is_charged(self) -> bool {
        matches!(self, Purpose::Sample | Purpose::Owed)
    }
}

pub(crate) struct Runner {
    target: Box<dyn Target>,
    pub profile: Profile,
    pub timeout: Duration,
    pub clock: Clock,
    session: Option<Box<dyn Session>>,
    pub(super) backoff: Backoff,
    pace: Pace,
    /// How many requests to send at once.
    burst: usize,
    /// The calls that have been silent for a full limit, and what the baseline made of such cases.
    pub(super) hanging: BTreeMap<Call, Vec<OnBaseline>>,
    /// Twice the longest silence that ended in an answer.
    pause: Duration,
    /// Whether a program writes each answer before it starts on the next, once that is known.
    is_prompt: Option<bool>,
    start_up: Duration,
    abandoned: usize,
    /// What the library has taken over bursts that it answered, and over those that it did not.
    pub busy: Duration,
    pub lost: Duration,
    /// Why nothing more is sent. This is the whole message.
    pub(super) error: Option<String>,
    /// An earlier build.
    pub baseline: Option<Box<Runner>>,
}

/// An operation, its form and the check that it is put to.
type Call = (Operation, usize, Option<Check>);

/// `None` for a sequence, in which any request may be the silent one.
pub(super) fn call_of(Request { case, form }: &Request) -> Option<Call> {
    case.earlier.is_empty().then(|| (case.operation, *form, case.check()))
}

fn seconds(seconds: f64) -> Duration {
    Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX)
}

impl Runner {
    pub fn new(target: impl Target + 'static, timeout: Duration) -> Runner {
        Runner {
            profile: target.profile().clone(),
            target: Box::new(target),
            timeout,
            clock: Clock::start(None, true),
            session: None,
            backoff: Backoff::default(),
            pace: Pace::default(),
            burst: 1,
            hanging: BTreeMap::new(),
            pause: Duration::ZERO,
            is_prompt: None,
            start_up: Duration::ZERO,
            abandoned: 0,
            busy: Duration::ZERO,
            lost: Duration::ZERO,
            error: None,
            baseline: None,
        }
    }

    /// The longest that a call should take, if shorter cases tell.
    pub fn worst_time(&self, case: &Case) -> Option<Duration> {
        Some(seconds(self.pace.forecast(case)?.worst))
    }

    pub(super) fn is_known_to_hang(&self, request: &Request) -> bool {
        call_of(request).is_some_and(|call| self.hanging.contains_key(&call))
    }

    fn first_wait(&self, request: &Request, purpose: Purpose) -> Duration {
        // Leaving a session to its limit costs only a restart, which a run by the clock can afford.
        let is_brief = purpose == Purpose::Hang
            || (purpose == Purpose::Sample && !self.clock.is_estimated)
            || self.is_known_to_hang(request);
        let least = if is_brief { BRIEF_WAIT.min(self.timeout / 10) } else { self.timeout / 5 };
        let least = self.pause.clamp(least, self.timeout);
        let forecast = self.pace.forecast(&request.case);
        let forecast = forecast.filter(|_| request.case.limbs() > SHORT_LIMBS);
        least.max(seconds(FIRST_MARGIN * forecast.map_or(0.0, |forecast| forecast.worst)))
    }

    /// The library is first timed on ever longer parts of the case, since their shape may matter.
    fn full_limit(&mut self, Request { case, form }: &Request) -> Duration {
        if case.limbs() <= SHORT_LIMBS {
            return self.timeout;
        }
        for part in case.parts() {
            if self.send(&[Request { case: part.into(), form: *form }], Purpose::Owed)[0]
                .is_overdue()
            {
                break;
            }
        }
        self.pace.forecast(case).map_or(self.timeout.saturating_add(case.slowest_time()), |time| {
            self.timeout.max(seconds((FULL_MARGIN * time.worst).max(PEAK_MARGIN * time.peak)))
        })
    }

    /// The outcomes of the first of the requests, and of as many more as suits the library's speed.
    /// Only the last may be a breakdown.
    pub fn ask(&mut self, requests: &[Request], purpose: Purpose) -> Vec<Outcome> {
        let (mut count, began) = (requests.len().min(self.burst), Instant::now());
        while requests.get(count).is_some_and(|next| next.has_case_of(&requests[count - 1])) {
            count += 1;
        }
        let mut outcomes = self.send(&requests[..count], purpose);
        if outcomes.last().is_some_and(Outcome::is_breakdown) {
            if self.profile.is_program() && count > 1 {
                self.isolate(&requests[..count], &mut outcomes, purpose);
            }
            let (cost, last) = (began.elapsed() + self.start_up, outcomes.len() - 1);
            self.lost += cost;
            // A mere delay must not change a run that is to repeat exactly.
            if purpose.is_charged() && !(self.clock.is_estimated && outcomes[last].is_overdue()) {
                self.backoff.charge(&requests[last], self.clock.charge(cost, RESTART_TIME));
            }
        } else {
            let affordable = BURST_TIME.div_duration_f64(began.elapsed()) * count as f64;
            self.burst = (affordable as usize).clamp(1, 2 * self.burst.max(count)).min(1 << 16);
        }
        outcomes.iter_mut().for_each(|outcome| self.excuse(outcome));
        outcomes
    }

    /// Asks, and waits for as long as the limit allows.
    pub fn ask_and_wait(&mut self, request: Request) -> Outcome {
        let mut outcome = self.ask(&[request], Purpose::Owed).remove(0);
        while outcome.is_overdue() {
            self.poll(&mut outcome, TICK);
        }
        outcome
    }

    /// Settles an overdue request, if its answer comes within `wait` or its limit has passed.
    pub fn poll(&mut self, outcome: &mut Outcome, wait: Duration) {
        let Outcome::Overdue(overdue) = outcome else { return };
        let mut replies = Vec::new();
        overdue.session.receive(&mut replies, wait);
        let (request, waited) = (overdue.request.clone(), overdue.silence.length());
        if let Some(reply) = replies.into_iter().next() {
            self.pace.record([&*request.case].into_iter(), waited);
            if request.case.limbs() <= PAUSE_LIMBS {
                self.pause = self.pause.max(2 * waited);
            }
            *outcome = self.profile.judge(&request, reply, None);
            return self.excuse(outcome);
        }
        let limit = *overdue.limit.get_or_insert_with(|| self.full_limit(&request));
        if waited >= limit {
            if let Some(call) = call_of(&request) {
                self.hanging.entry(call).or_default();
            }
            self.give_up(outcome);
            self.excuse(outcome);
        }
    }

    /// Makes a hang of an overdue request.
    pub fn give_up(&mut self, outcome: &mut Outcome) {
        let Outcome::Overdue(overdue) = outcome else { return };
        let (request, is_linked) = (overdue.request.clone(), !self.profile.is_program());
        let is_charged = self.clock.is_estimated && overdue.purpose.is_charged();
        let hang =
            Failure::hang(overdue.limit.unwrap_or(self.timeout).min(overdue.silence.length()));
        *outcome = self.profile.judge(&request, Reply::failed(hang), None);
        if is_linked {
            // The thread may take a processor for the rest of the run.
            self.backoff.charge(&request, Duration::from_secs(3600));
        } else if is_charged {
            self.backoff.charge(&request, RESTART_TIME);
        }
        self.abandoned += usize::from(is_linked);
        if self.abandoned == MOST_ABANDONED {
            self.error = Some(format!(
                "{MOST_ABANDONED} calls of {} hang and cannot be stopped; test it through `serve`",
                self.profile.identity.name
            ));
        }
    }

    /// Takes the blame for a mistake of the adapter off the library.
    fn excuse(&mut self, outcome: &mut Outcome) {
        let Outcome::Failed(failed) = outcome else { return };
        let session = self.session.as_deref_mut().map(|session| session as &mut dyn Session);
        if self.error.is_none() {
            self.error = self.target.protocol_error(failed, session);
        }
        if self.error.is_some() && self.profile.is_program() {
            *outcome = Outcome::Declined;
        }
    }

    /// One burst, up to its first breakdown.
    fn send(&mut self, requests: &[Request], purpose: Purpose) -> Vec<Outcome> {
        let mut is_accepted = false;
        let is_sent = Vec::from_iter(requests.iter().enumerate().map(|(i, request)| {
            if i == 0 || !request.has_case_of(&requests[i - 1]) {
                is_accepted = self.error.is_none() && self.profile.accepts(&request.case);
            }
            let forms = self.profile.forms(request.case.operation);
            is_accepted && forms[request.form].standing != Standing::Absent
        }));
        let sent = requests.iter().zip(&is_sent).filter(|(_, is_sent)| **is_sent);
        let sent: Arc<[Request]> = sent.map(|(request, _)| request.clone()).collect();
        let (replies, mut overdue) = self.exchange(&sent, purpose);

        let (mut replies, mut outcomes) = (replies.into_iter(), Vec::with_capacity(requests.len()));
        let mut last_right = None::<usize>;
        for (request, is_sent) in requests.iter().zip(is_sent) {
            // Most forms of a case give the same answer, which is judged once.
            let right = last_right.filter(|&i| requests[i].has_case_of(request));
            let outcome = match is_sent.then(|| replies.next()) {
                None => Outcome::Declined,
                Some(Some(reply)) => {
                    self.profile.judge(request, reply, right.map(|i| &outcomes[i]))
                }
                Some(None) => Outcome::Overdue(overdue.take().expect("a reply is missing").into()),
            };
            if matches!(outcome, Outcome::Right(_)) {
                last_right = Some(outcomes.len());
            }
            let is_last = outcome.is_breakdown();
            outcomes.push(outcome);
            if is_last {
                break;
            }
        }
        outcomes
    }

    fn exchange(
        &mut self,
        requests: &Arc<[Request]>,
        purpose: Purpose,
    ) -> (Vec<Reply>, Option<Overdue>) {
        let mut replies = Vec::with_capacity(requests.len());
        if requests.is_empty() {
            return (replies, None);
        }
        let (starting, is_new) = (Instant::now(), self.session.is_none());
        let mut session = match self.session.take().map_or_else(|| self.target.start(), Ok) {
            Ok(session) => session,
            Err(failure) => return (vec![Reply::failed(failure)], None),
        };
        let (began, mut silence) = (Instant::now(), Silence::new());
        if is_new {
            self.start_up = began - starting;
        }
        session.send(requests.clone());
        loop {
            let is_alive = session.receive(&mut replies, TICK);
            if replies.last().is_some_and(Reply::is_breakdown) {
                return (replies, None);
            }
            let Some(request) = requests.get(replies.len()) else { break };
            if is_alive {
                silence = Silence::new();
            } else if silence.length() >= self.first_wait(request, purpose) {
                let request = request.clone();
                return (
                    replies,
                    Some(Overdue { request, purpose, session, silence, limit: None }),
                );
            }
        }
        let time = began.elapsed();
        let answered = requests.iter().zip(&replies).filter(|(_, reply)| reply.result.is_some());
        self.pace.record(answered.map(|(request, _)| &*request.case), time);
        (self.session, self.busy) = (Some(session), self.busy + time);
        (replies, None)
    }

    /// Finds the request that broke a program down, by sending one at a time. It need not be the
    /// first unanswered one: answers may have been lost in a buffer, and after a line too many or
    /// too few they belong to other requests. If none does it again, the breakdown still happened.
    fn isolate(&mut self, requests: &[Request], outcomes: &mut Vec<Outcome>, purpose: Purpose) {
        let place = outcomes.len() - 1;
        let is_failed = |outcome: &Outcome| matches!(outcome, Outcome::Failed(_));
        let start = match &outcomes[place] {
            Outcome::Failed(failed) if failed.symptom() == Symptom::Crash => place,
            _ => outcomes.iter().position(is_failed).unwrap_or(place),
        };
        // The line is looked into first, since a stray one may never come again.
        self.excuse(&mut outcomes[place]);
        if start == place && self.is_prompt == Some(true) {
            return;
        }
        let mut alone = Vec::new();
        for request in requests[start..].chunks(1) {
            alone.append(&mut self.send(request, purpose));
            if alone.last().is_some_and(Outcome::is_breakdown) {
                let culprit = start + alone.len() - 1;
                if culprit > 0 && self.is_prompt.is_none() {
                    let pair = self.send(&requests[culprit - 1..=culprit], purpose);
                    self.is_prompt = Some(pair.len() == 2 && pair[1].is_breakdown());
                }
                if culprit < place || (culprit > place && self.is_prompt != Some(true)) {
                    outcomes.splice(start.., alone);
                }
                return;
            }
        }
    }

    /// Lets the library end. The next request meets a fresh start, as far as it has one.
    pub fn finish(&mut self) -> Ending {
        let session = self.session.take().filter(|_| self.error.is_none());
        session.map_or(Ending::Clean, |session| session.finish(self.timeout))
    }

    pub fn restart(&mut self) {
        self.session = None;
    }
}

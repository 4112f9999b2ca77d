//! Sends requests to one build of a library, and sees to it that each ends right, declined or failed.
//!
//! No request is sent again in the hope of a better outcome. A session that falls silent is left to
//! its full [limit](super::limits), and later requests go to a fresh one.

use std::sync::Arc;
use std::time::{Duration, Instant};

use super::backoff::Backoff;
use super::limits::Limits;
use super::outcome::Overdue;
use super::{Clock, Ending, Outcome, Profile, Reply, Request, Session, Symptom, Target};
use crate::watch::{Silence, TICK};

/// Requests are sent ahead for about this long, since a program may hold back all their answers.
const BURST_TIME: Duration = Duration::from_millis(100);

/// What requests are sent for, which decides how much time they are worth.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// They are a few of endlessly many, so those that cost restarts may be held back.
    Sample,
    /// Each must be judged.
    Owed,
    /// To look into a failure with this symptom.
    Triage(Symptom),
}

pub(crate) struct Runner {
    target: Box<dyn Target>,
    session: Option<Box<dyn Session>>,
    pub profile: Profile,
    pub clock: Clock,
    pub limits: Limits,
    pub backoff: Backoff,
    /// How many requests to send at once.
    burst: usize,
    /// Whether a program writes each answer before it starts on the next, once that is known.
    is_prompt: Option<bool>,
    /// What the library has taken over the bursts that it answered, and what the others have cost.
    busy: Duration,
    pub lost: Duration,
    /// Why nothing more is sent. This is the whole message.
    pub(super) error: Option<String>,
    /// An earlier build.
    pub baseline: Option<Box<Runner>>,
}

impl Runner {
    pub fn new(target: impl Target + 'static, timeout: Duration) -> Runner {
        Runner {
            profile: target.profile().clone(),
            target: Box::new(target),
            session: None,
            clock: Clock::start(None, true),
            limits: Limits::new(timeout),
            backoff: Backoff::default(),
            burst: 1,
            is_prompt: None,
            busy: Duration::ZERO,
            lost: Duration::ZERO,
            error: None,
            baseline: None,
        }
    }

    /// The outcomes of the first of the requests, and of as many more as suits the library's speed.
    /// Only the last may be a breakdown.
    pub fn ask(&mut self, requests: &[Request], purpose: Purpose) -> Vec<Outcome> {
        let (mut count, busy) = (requests.len().min(self.burst), self.busy);
        while requests.get(count).is_some_and(|next| next.has_case_of(&requests[count - 1])) {
            count += 1;
        }
        let mut outcomes = self.send(&requests[..count], purpose);
        if !outcomes.last().is_some_and(Outcome::is_breakdown) {
            let affordable = BURST_TIME.div_duration_f64(self.busy - busy) * count as f64;
            self.burst = (affordable as usize).clamp(1, 2 * self.burst.max(count)).min(1 << 16);
        } else if self.profile.is_program() && count > 1 {
            self.isolate(&requests[..count], &mut outcomes, purpose);
        }
        outcomes.iter_mut().for_each(|outcome| self.excuse(outcome));
        outcomes
    }

    /// Takes the blame for a mistake of the adapter off the library.
    pub(super) fn excuse(&mut self, outcome: &mut Outcome) {
        let Some(failed) = outcome.failed().filter(|_| self.profile.is_program()) else { return };
        let session = self.session.as_deref_mut().map(|session| session as &mut dyn Session);
        self.error = self.error.take().or_else(|| self.target.protocol_error(failed, session));
        if self.error.is_some() {
            *outcome = Outcome::Declined;
        }
    }

    /// One burst, up to its first breakdown.
    pub(super) fn send(&mut self, requests: &[Request], purpose: Purpose) -> Vec<Outcome> {
        let (mut lines, mut ends) =
            (Vec::with_capacity(requests.len()), Vec::with_capacity(requests.len()));
        for forms in requests.chunk_by(Request::has_case_of) {
            let is_accepted = self.error.is_none() && self.profile.accepts(&forms[0].case);
            for request in forms {
                if is_accepted {
                    self.profile.lines(request).for_each(|line| lines.push(line));
                }
                ends.push(lines.len());
            }
        }
        let lines = Arc::<[Request]>::from(lines);
        let (mut replies, mut silent) = self.exchange(&lines, purpose);
        let (mut outcomes, mut start, mut last_right) =
            (Vec::with_capacity(requests.len()), 0, None);
        for (i, (request, end)) in requests.iter().zip(ends).enumerate() {
            // Most forms of a case give the same answer, which is judged once.
            let earlier = last_right.filter(|&right: &usize| requests[right].has_case_of(request));
            let (earlier, count) = (earlier.map(|right| &outcomes[right]), replies.len());
            if let Some((session, silence)) = silent.take_if(|_| end > count) {
                let (request, silent) = (request.clone(), lines[count].clone());
                let (replies, limit) = (replies.split_off(start), None);
                let overdue = Overdue { request, silent, replies, session, silence, limit };
                outcomes.push(Outcome::Overdue(overdue.into()));
                break;
            }
            let outcome = match (&mut replies[start..end.min(count)], earlier) {
                ([], _) => Outcome::Declined,
                ([reply], Some(Outcome::Right(right))) if reply.is(right) => {
                    Outcome::Right(right.clone())
                }
                (replies, _) => self.profile.judge(request, replies),
            };
            (start, last_right) =
                (end, matches!(outcome, Outcome::Right(_)).then_some(i).or(last_right));
            outcomes.push(outcome);
            if outcomes[i].is_breakdown() {
                break;
            }
        }
        outcomes
    }

    fn exchange(&mut self, lines: &Arc<[Request]>, purpose: Purpose) -> Exchange {
        let (mut replies, starting) = (Vec::with_capacity(lines.len()), Instant::now());
        let Some(first) = lines.first() else { return (replies, None) };
        let mut session = match self.session.take().map_or_else(|| self.target.start(), Ok) {
            Ok(session) => session,
            Err(failure) => return (vec![Reply::failed(first, failure)], None),
        };
        let (began, mut silence) = (Instant::now(), Silence::new());
        self.backoff.start_up = self.backoff.start_up.max(began - starting);
        session.send(lines.clone());
        let (culprit, is_silent) = loop {
            let count = replies.len();
            session.receive(&mut replies, TICK);
            if replies.last().is_some_and(Reply::is_breakdown) {
                break (&lines[replies.len() - 1], false);
            } else if replies.len() == lines.len() {
                let answered =
                    lines.iter().zip(&replies).filter(|(_, reply)| reply.result.is_some());
                self.limits.pace.record(answered.map(|(line, _)| &*line.case), began.elapsed());
                (self.session, self.busy) = (Some(session), self.busy + began.elapsed());
                return (replies, None);
            } else if replies.len() > count {
                silence = Silence::new();
            } else if silence.length() >= self.first_wait(&lines[count], purpose) {
                break (&lines[count], true);
            }
        };
        self.lost += starting.elapsed();
        // Triage has its own allowance of time.
        if !matches!(purpose, Purpose::Triage(_)) {
            self.backoff.charge(culprit, self.clock, silence.length());
        }
        (replies, is_silent.then_some((session, silence)))
    }

    /// Finds the request that broke a program down, by sending one at a time. It need not be the
    /// first unanswered one: answers may have been lost in a buffer, and after a line too many or
    /// too few they belong to other requests. If none does it again, the breakdown still happened.
    fn isolate(&mut self, requests: &[Request], outcomes: &mut Vec<Outcome>, purpose: Purpose) {
        let place = outcomes.len() - 1;
        let start = match outcomes[place].symptom() {
            Some(Symptom::Crash) => place,
            _ => outcomes.iter().position(|outcome| outcome.failed().is_some()).unwrap_or(place),
        };
        // The line is looked into first, since a stray one may never come again.
        self.excuse(&mut outcomes[place]);
        if start == place && self.is_prompt == Some(true) {
            return;
        }
        let mut alone = Vec::new();
        for culprit in start..requests.len() {
            alone.append(&mut self.send(&requests[culprit..=culprit], purpose));
            if alone[culprit - start].is_breakdown() {
                if culprit > 0 && self.is_prompt.is_none() {
                    let pair = self.send(&requests[culprit - 1..=culprit], purpose);
                    self.is_prompt = Some(pair.get(1).is_some_and(Outcome::is_breakdown));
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
        session.map_or(Ending::Clean, |session| session.finish(self.limits.timeout))
    }

    pub fn restart(&mut self) {
        self.session = None;
    }
}

/// The replies that have come in time, and the session if it has fallen silent.
type Exchange = (Vec<Reply>, Option<(Box<dyn Session>, Silence)>);

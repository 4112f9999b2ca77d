//! A library under test, in this process or in another, behind one interface.

mod linked;

use std::sync::Arc;
use std::time::{Duration, Instant};

use super::case::{Answer, Case, Failure, Symptom};
use super::oracle;
use crate::backends::Identity;
use crate::backends::extended::Source;
pub(crate) use linked::Linked;

/// How long a library may stay silent on short operands, unless the user says otherwise.
pub(crate) const DEFAULT_TIMEOUT: Duration = Duration::from_secs(5);

/// The longest operands, in 64-bit limbs, that are generated for the schoolbook backend.
pub(crate) const REFERENCE_LIMBS: usize = 160;

/// How often a waiting thread looks at the clock.
pub(super) const TICK: Duration = Duration::from_millis(20);

pub(crate) trait Subject: Send {
    fn identity(&self) -> &Identity;

    fn origin(&self) -> &Origin;

    /// Replies to the cases in order. It stops early after a breakdown and at the cut-off.
    fn ask(&mut self, cases: &Arc<[Case]>, terms: Terms) -> Vec<Reply>;

    /// Whether the case is short enough for this library to be asked about it.
    fn can_afford(&self, case: &Case) -> bool {
        *self.origin() != Origin::Reference || case.limbs() <= REFERENCE_LIMBS as u64
    }

    /// The reply to one case in every call form, unless the cut-off comes first.
    fn ask_one(&mut self, case: &Case, terms: Terms) -> Option<Reply> {
        self.ask(&Arc::from([case.clone()]), Terms { every_form: true, ..terms }).pop()
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    /// Linked into this program, with the statements that open a test of it.
    Library(String),
    /// The schoolbook backend, which is too slow for long operands.
    Reference,
    /// An outside program, with the words of its command.
    Program(Vec<String>),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Terms {
    /// The time limit for short operands.
    pub timeout: Duration,
    /// Otherwise a costly case is run in one call form only.
    pub every_form: bool,
    /// When to give up on a request that is slow but within its limit.
    pub cutoff: Option<Instant>,
}

impl Terms {
    pub fn new(timeout: Duration) -> Terms {
        Terms { timeout, every_form: false, cutoff: None }
    }
}

/// What came of one case.
#[derive(Clone, Debug, Default)]
pub(crate) struct Reply {
    /// Each distinct result, with the first call form that gave it. None at all: unsupported.
    pub results: Vec<(Option<Source>, Result<Answer, Failure>)>,
    pub calls: u64,
}

/// A result that is not right.
#[derive(Clone, Debug)]
pub(crate) struct Fault {
    pub form: Option<Source>,
    pub failure: Failure,
    pub answer: Option<Answer>,
}

impl Reply {
    pub fn of(form: Option<Source>, result: Result<Answer, Failure>) -> Reply {
        Reply { results: vec![(form, result)], calls: 1 }
    }

    pub fn is_unsupported(&self) -> bool {
        self.results.is_empty()
    }

    pub fn first_answer(&self) -> Option<&Answer> {
        self.results.first()?.1.as_ref().ok()
    }

    /// Judges the results.
    pub fn fault(&self, case: &Case) -> Option<Fault> {
        // A hang or a crash ends the reply, and must not hide behind an earlier fault.
        let last = self.results.last().filter(|(_, result)| {
            result.as_ref().is_err_and(|failure| failure.symptom.is_breakdown())
        });
        last.into_iter().chain(&self.results).find_map(|(form, result)| {
            let failure = match result {
                Ok(answer) if oracle::is_right(case, answer) => return None,
                Ok(answer) => Failure::new(Symptom::Wrong, &answer.to_string()),
                Err(failure) => failure.clone(),
            };
            Some(Fault { form: *form, failure, answer: result.clone().ok() })
        })
    }
}

/// Measures how long a library has been silent on one request.
pub(super) struct Silence {
    limit: Duration,
    cutoff: Option<Instant>,
    waited: Duration,
    last_look: Instant,
}

/// Why no answer came.
pub(super) enum NoAnswer {
    Failed(Failure),
    CutOff,
}

impl Silence {
    pub fn new(limit: Duration, cutoff: Option<Instant>) -> Silence {
        Silence { limit, cutoff, waited: Duration::ZERO, last_look: Instant::now() }
    }

    /// Call this at least once a tick. A much longer gap means that this process was suspended,
    /// which is not the library's fault.
    pub fn check(&mut self) -> Result<(), NoAnswer> {
        let now = Instant::now();
        self.waited += (now - self.last_look).min(5 * TICK);
        self.last_look = now;
        if self.waited >= self.limit {
            let detail = format!("no answer within {:.1} s", self.limit.as_secs_f64());
            Err(NoAnswer::Failed(Failure::new(Symptom::Hang, &detail)))
        } else if self.cutoff.is_some_and(|cutoff| now >= cutoff) {
            Err(NoAnswer::CutOff)
        } else {
            Ok(())
        }
    }
}

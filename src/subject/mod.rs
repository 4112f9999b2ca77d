//! A library under test, in this process or in another, behind one interface.

mod compose;
mod linked;
mod symptom;

use std::sync::Arc;
use std::time::{Duration, Instant};

use crate::backends::{BuiltIn, Identity, Source};
use crate::operations::{Answer, Case};
use crate::watch::Silence;
pub(crate) use compose::{Compose, Stop};
pub(crate) use linked::Linked;
pub(crate) use symptom::{Symptom, Trouble};

/// How long a library may stay silent on short operands, unless the user says otherwise.
pub(crate) const DEFAULT_TIMEOUT: Duration = Duration::from_secs(5);

pub(crate) trait Subject: Send {
    fn identity(&self) -> &Identity;

    fn origin(&self) -> &Origin;

    /// Replies to the cases in order. It stops early after a breakdown and at the cut-off.
    fn ask(&mut self, cases: &Arc<[Case]>, terms: Terms) -> Vec<Reply>;

    /// Whether the case is short enough for this library to be asked about it.
    fn can_afford(&self, case: &Case) -> bool {
        self.origin().slow_past_limbs().is_none_or(|most| case.limbs() <= most as u64)
    }

    /// The reply to one case in every call form, unless the cut-off comes first.
    fn ask_one(&mut self, case: &Case, terms: Terms) -> Option<Reply> {
        self.ask(&Arc::from([case.clone()]), Terms { every_form: true, ..terms }).pop()
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    /// Linked into this program, with the statements that open a test of it.
    Linked { prelude: String, built_in: Option<BuiltIn> },
    /// An outside program, with the words of its command.
    Program(Vec<String>),
}

impl Origin {
    pub fn built_in(&self) -> Option<BuiltIn> {
        match self {
            Origin::Linked { built_in, .. } => *built_in,
            Origin::Program(_) => None,
        }
    }

    pub fn slow_past_limbs(&self) -> Option<usize> {
        self.built_in()?.limits().slow_past_limbs
    }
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
    pub results: Vec<(Option<Source>, Result<Answer, Trouble>)>,
    pub calls: u64,
}

/// A result that is not right.
#[derive(Clone, Debug)]
pub(crate) struct Flaw {
    pub form: Option<Source>,
    pub trouble: Trouble,
    pub answer: Option<Answer>,
}

impl Reply {
    pub fn of(form: Option<Source>, result: Result<Answer, Trouble>) -> Reply {
        Reply { results: vec![(form, result)], calls: 1 }
    }

    pub fn is_unsupported(&self) -> bool {
        self.results.is_empty()
    }

    pub fn first_answer(&self) -> Option<&Answer> {
        self.results.first()?.1.as_ref().ok()
    }

    /// Judges the results.
    pub fn flaw(&self, case: &Case) -> Option<Flaw> {
        // A hang or a crash ends the reply, and must not hide behind an earlier fault.
        let last = self.results.last().filter(|(_, result)| {
            result.as_ref().is_err_and(|failure| failure.symptom.is_breakdown())
        });
        last.into_iter().chain(&self.results).find_map(|(form, result)| {
            let failure = match result {
                Ok(answer) if case.is_answered_by(answer) => return None,
                Ok(answer) => Trouble::new(Symptom::Wrong, &answer.to_string()),
                Err(failure) => failure.clone(),
            };
            Some(Flaw { form: *form, trouble: failure, answer: result.clone().ok() })
        })
    }
}

/// The wait for one answer.
pub(crate) struct Wait {
    limit: Duration,
    cutoff: Option<Instant>,
    silence: Silence,
}

/// Why no answer came.
pub(crate) enum NoAnswer {
    Failed(Trouble),
    CutOff,
}

impl Wait {
    pub fn new(limit: Duration, cutoff: Option<Instant>) -> Wait {
        Wait { limit, cutoff, silence: Silence::new() }
    }

    /// Call this at least once a tick.
    pub fn check(&mut self) -> Result<(), NoAnswer> {
        if self.silence.length() >= self.limit {
            Err(NoAnswer::Failed(Trouble::hang(self.limit)))
        } else if self.cutoff.is_some_and(|cutoff| Instant::now() >= cutoff) {
            Err(NoAnswer::CutOff)
        } else {
            Ok(())
        }
    }
}

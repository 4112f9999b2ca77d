//! A library under test, in this process or in another, behind one interface.
//!
//! A [`Subject`] only carries requests and replies. The [`Examiner`] in front of it sets the time
//! limits, finds the request that broke a library down, and judges every reply.

mod abilities;
mod baseline;
mod examiner;
mod history;
mod linked;
mod objects;
mod pace;
mod quirks;
mod reply;
mod roll;
mod routines;
mod symptom;

use std::sync::Arc;
use std::time::Duration;

use crate::backend::Identity;
use crate::tester::library::Prelude;
use crate::tester::operations::Case;
pub(crate) use abilities::Abilities;
pub(crate) use examiner::{Examiner, Halt};
pub(crate) use linked::Linked;
pub(crate) use pace::Pace;
#[allow(unused_imports, reason = "only some builds have a library with known faults")]
pub(crate) use quirks::{KnownFault, Quirks};
pub(crate) use reply::{Flaw, Form, Judged, Judgement, OnBaseline, Reply, allowing_refusal};
pub(crate) use roll::Roll;
pub(crate) use routines::Routines;
pub(crate) use symptom::{Symptom, Trouble};

/// How long a library may stay silent on short operands, unless the user says otherwise.
pub(crate) const DEFAULT_TIMEOUT: Duration = Duration::from_secs(5);

pub(crate) trait Subject: Send {
    fn identity(&self) -> &Identity;

    fn origin(&self) -> &Origin;

    fn abilities(&self) -> &Abilities;

    /// Replies to the cases in order, waiting for each up to its limit. A breakdown is the last
    /// reply, and the library is started again for the next request.
    fn ask(&mut self, cases: &Arc<[Case]>, limits: &[Duration], forms: Forms) -> Vec<Reply>;

    /// Lets the library end as it would for a user. A later request starts it again.
    fn finish(&mut self, limit: Duration) -> Ending;

    /// The message, if this flaw is a slip of the adapter and no fault of the library.
    fn slip_behind(&mut self, _flaw: &Flaw) -> Option<String> {
        None
    }
}

/// The call forms in which a case is run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Forms {
    Every,
    /// Every form for a cheap case, and few for a costly case.
    Sampled,
    /// The form with this index, where a program's plain one is 0. A Rust library goes on from
    /// there to the first that applies.
    One(usize),
}

impl Forms {
    pub fn are_all_for(self, case: &Case) -> bool {
        self == Forms::Every
            || (self == Forms::Sampled
                && case.earlier.is_empty()
                && case.typical_time() < Duration::from_micros(12))
    }
}

#[derive(Debug)]
pub(crate) enum Ending {
    Clean,
    /// It was still running at the limit, which the protocol does not forbid.
    Lingering,
    Bad(Trouble),
}

#[derive(Clone, Debug)]
pub(crate) enum Origin {
    /// Linked into this program, with what opens a test of it.
    Linked { prelude: Prelude, quirks: Quirks },
    /// An outside program, with the words of its command and its answer to `hello`.
    Program { words: Vec<String>, greeting: String },
}

impl Origin {
    pub fn is_program(&self) -> bool {
        matches!(self, Origin::Program { .. })
    }

    pub fn quirks(&self) -> Quirks {
        match self {
            Origin::Linked { quirks, .. } => *quirks,
            Origin::Program { .. } => Quirks::NONE,
        }
    }
}

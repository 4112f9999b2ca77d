//! A library under test, in this process or in another, behind one interface.
//!
//! A [`Target`] only carries requests and replies. The [`Runner`] in front of it sets the time
//! limits and judges each reply, and a [`Trial`] puts the baseline's outcome beside it.

mod backoff;
mod clock;
mod failure;
mod limits;
mod linked;
mod outcome;
mod pace;
mod profile;
#[cfg(programs)]
pub(crate) mod program;
mod runner;
mod trial;

use std::sync::Arc;
use std::time::Duration;

use crate::tester::operations::{Answer, Case};
pub(crate) use backoff::MOST_BROKEN_FORMS;
pub(crate) use clock::Clock;
pub(crate) use failure::{FailedCase, Failure, OnBaseline, Symptom};
pub(crate) use linked::{Linked, Routines};
pub(crate) use outcome::Outcome;
pub(crate) use pace::Pace;
#[cfg(programs)]
#[allow(unused_imports, reason = "only some builds have a library with known faults")]
pub(crate) use profile::KnownFault;
pub(crate) use profile::{Form, Origin, Profile, Quirks, Standing};
pub(crate) use runner::{Purpose, Runner};
pub(crate) use trial::Trial;

/// How long a library may stay silent on short operands, unless the user says otherwise.
pub(crate) const DEFAULT_TIMEOUT: Duration = Duration::from_secs(5);

/// One case in one call.
#[derive(Clone, Debug)]
pub(crate) struct Request {
    pub case: Arc<Case>,
    /// An index into the [forms](Profile::forms) of the case's operation.
    pub form: usize,
    /// Whether a linked library takes the next arm that applies, if that one does not.
    pub or_next: bool,
    /// Unless this is 0, the answer is the nanoseconds that so many such calls take.
    pub times: u32,
}

impl Request {
    pub fn new(case: impl Into<Arc<Case>>, form: usize) -> Request {
        Request { case: case.into(), form, or_next: false, times: 0 }
    }

    pub fn has_case_of(&self, other: &Request) -> bool {
        Arc::ptr_eq(&self.case, &other.case)
    }
}

/// What came back for one line, before it is judged.
#[derive(Debug)]
pub(crate) struct Reply {
    /// The form that answered.
    pub form: usize,
    /// `None` if it was declined.
    pub result: Option<Result<Answer, Failure>>,
}

impl Reply {
    pub fn failed(request: &Request, failure: Failure) -> Reply {
        Reply { form: request.form, result: Some(Err(failure)) }
    }

    fn is(&self, answer: &Answer) -> bool {
        matches!(&self.result, Some(Ok(own)) if own == answer)
    }

    pub fn is_breakdown(&self) -> bool {
        matches!(&self.result, Some(Err(failure)) if failure.is_breakdown)
    }
}

pub(crate) trait Target: Send {
    fn profile(&self) -> &Profile;

    fn start(&mut self) -> Result<Box<dyn Session>, Failure>;

    /// The message, if the failure is a mistake of the adapter and no fault of the library.
    fn protocol_error(&mut self, _: &FailedCase, _: Option<&mut dyn Session>) -> Option<String> {
        None
    }
}

/// One start of a library. Dropping it ends it, as far as it can be ended.
pub(crate) trait Session: Send {
    /// Each is one line, so the earlier requests of a sequence are among them.
    fn send(&mut self, requests: Arc<[Request]>);

    /// Adds the replies that arrive within `wait`. None follows a breakdown.
    fn receive(&mut self, replies: &mut Vec<Reply>, wait: Duration);

    /// Lets it end as it would for a user.
    fn finish(self: Box<Self>, _limit: Duration) -> Ending {
        Ending::Clean
    }

    /// A line that nothing has asked for, if one comes within `wait`.
    #[cfg(programs)]
    fn stray_line(&mut self, _wait: Duration) -> Option<String> {
        None
    }
}

#[derive(Debug)]
#[cfg_attr(not(programs), expect(dead_code))]
pub(crate) enum Ending {
    Clean,
    /// It was still running at the limit, which the protocol does not forbid.
    Lingering,
    Bad(Failure),
}

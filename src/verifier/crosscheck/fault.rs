//! What went wrong in the arithmetic, and which backend is to blame.

use std::fmt;
use std::time::Duration;

use derive_more::Display;
use itertools::Itertools;

use super::{Answer, Call, Location};
use crate::text::printable;

/// Never a verdict on a certificate.
#[derive(Clone, Debug)]
pub(crate) enum Fault {
    /// The backends gave different answers, or one of them panicked.
    Disagreement {
        location: Location,
        call: Call,
        responses: Vec<(String, Response)>,
    },
    Hang {
        location: Location,
        call: Call,
        backend: String,
        waited: Duration,
    },
    /// A backend did wrong outside the compared values.
    Misconduct {
        location: Location,
        backend: String,
        what: String,
    },
    /// The backends agreed on values that contradict each other.
    Inconsistent {
        location: Location,
        what: String,
    },
}

#[derive(Clone, Debug, PartialEq, Eq, Display)]
pub(crate) enum Response {
    Answered(Answer),
    #[display("panicked: {_0}")]
    Panicked(String),
}

/// The positions of the answers that are missing or differ from the commonest one. If no answer
/// is commoner than every other, only the missing ones can be blamed.
pub(super) fn odd_ones_out<T: PartialEq>(answers: &[Option<T>]) -> Vec<usize> {
    let given = || answers.iter().flatten();
    let support = |answer: &T| given().filter(|&other| other == answer).count();
    let commonest = given()
        .find(|&answer| given().all(|other| other == answer || support(other) < support(answer)));
    let is_odd = |answer: &Option<T>| match answer {
        Some(answer) => commonest.is_some_and(|commonest| answer != commonest),
        None => true,
    };
    (0..answers.len()).filter(|&i| is_odd(&answers[i])).collect()
}

impl Fault {
    pub fn location(&self) -> &Location {
        match self {
            Fault::Disagreement { location, .. }
            | Fault::Hang { location, .. }
            | Fault::Misconduct { location, .. }
            | Fault::Inconsistent { location, .. } => location,
        }
    }

    /// The names of the backends to blame, as far as that can be told.
    pub fn odd_ones_out(&self) -> Vec<&str> {
        match self {
            Fault::Disagreement { responses, .. } => {
                let answers = responses.iter().map(|(_, response)| match response {
                    Response::Answered(answer) => Some(answer),
                    Response::Panicked(_) => None,
                });
                let odd = odd_ones_out(&answers.collect::<Vec<_>>());
                odd.into_iter().map(|i| responses[i].0.as_str()).collect()
            }
            Fault::Hang { backend, .. } | Fault::Misconduct { backend, .. } => vec![backend],
            Fault::Inconsistent { .. } => Vec::new(),
        }
    }
}

/// Several lines, safe for a terminal, with every number in full.
impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut lines = vec![format!("at {}", self.location())];
        match self {
            Fault::Disagreement { call, responses, .. } => {
                lines.push(format!("operation: {call}"));
                lines.extend(responses.iter().map(|(name, said)| format!("  {name}: {said}")));
            }
            Fault::Hang { call, backend, waited, .. } => {
                lines.push(format!("operation: {call}"));
                lines.push(format!("  {backend}: no answer after {} s", waited.as_secs()));
            }
            Fault::Misconduct { backend, what, .. } => lines.push(format!("  {backend}: {what}")),
            Fault::Inconsistent { what, .. } => {
                lines.push(format!("the arithmetic contradicts itself: {what}"))
            }
        }
        lines.push(match self.odd_ones_out()[..] {
            [] => "odd one out: cannot be told, since no backend is outvoted".into(),
            ref names => format!("odd one out: {}", names.join(", ")),
        });
        f.write_str(&lines.iter().map(|line| printable(line)).join("\n"))
    }
}

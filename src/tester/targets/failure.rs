//! How a request went wrong.

use std::fmt;
use std::sync::Arc;
use std::time::Duration;

use super::{Form, Profile};
use crate::number::Number;
use crate::tester::library::Source;
use crate::tester::operations::{Answer, Case, Operation};
use crate::text::{excerpt, printable};

const NEGATIVE_ZERO: &str = "a negative zero";

/// The ways to fail a request.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
#[cfg_attr(not(programs), expect(dead_code))]
pub(crate) enum Symptom {
    Wrong,
    /// The right digits in a form that the library itself does not take for that number.
    Unnormalised,
    /// A result does not compare or hash as its value should.
    Inconsistent,
    /// An operand is not what it was before the call.
    Changed,
    /// A value for a request that should have been refused.
    Accepted,
    Panic,
    /// An outside program answered `error`.
    Error,
    Crash,
    Hang,
    Garbage,
    EndlessLine,
    /// A number is changed by reading it and printing it, with no arithmetic between.
    RoundTrip,
    /// An outside program ended with a status other than 0, after its last answer.
    Exit,
    /// A right answer took far longer than on the baseline.
    Slow,
    /// The baseline answered a request that this build declines.
    Lost,
}

impl Symptom {
    pub fn name(self) -> &'static str {
        serde_variant::to_variant_name(&self).unwrap_or_default()
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Failure {
    pub symptom: Symptom,
    /// What was seen. Safe for a terminal.
    pub detail: String,
    /// Whether the library has to be started again after it.
    pub is_breakdown: bool,
    /// Whether it came from reading or comparing the operands, and so from no one call.
    pub is_outside_call: bool,
    pub last_words: Option<Box<LastWords>>,
}

/// What a program said as it ended, if that names a sanitizer's check or an assertion.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct LastWords {
    /// The check or the assertion, without addresses, paths or line numbers.
    pub cause: String,
    /// A sanitizer's whole report. Each line is safe for a terminal.
    pub report: Option<String>,
}

impl Failure {
    pub fn hang(limit: Duration) -> Failure {
        Failure::new(Symptom::Hang, &format!("no answer within {:.1} s", limit.as_secs_f64()))
    }

    /// Such a result comes from the arithmetic, though it shows in the printing.
    pub fn negative_zero(text: &str) -> Failure {
        Failure::new(Symptom::Unnormalised, &format!("{NEGATIVE_ZERO}: {text}"))
    }

    pub fn is_negative_zero(&self) -> bool {
        self.symptom == Symptom::Unnormalised && self.detail.starts_with(NEGATIVE_ZERO)
    }

    /// Keeps the start of a long message, and its end, where a panic names its place.
    pub fn new(symptom: Symptom, detail: &str) -> Failure {
        let characters: Vec<char> = detail.trim().chars().collect();
        let kept: String = match characters.len() {
            ..=400 => characters.iter().collect(),
            length => {
                characters[..300].iter().chain(&['…']).chain(&characters[length - 80..]).collect()
            }
        };
        let is_breakdown = matches!(
            symptom,
            Symptom::Crash | Symptom::Hang | Symptom::Garbage | Symptom::EndlessLine
        );
        let detail = printable(&kept);
        Failure { symptom, detail, is_breakdown, is_outside_call: false, last_words: None }
    }

    pub fn outside_call(self) -> Failure {
        Failure { is_outside_call: true, ..self }
    }

    pub fn cause(&self) -> &str {
        self.last_words.as_ref().map_or("", |words| &words.cause)
    }

    pub fn report(&self) -> Option<&str> {
        self.last_words.as_ref()?.report.as_deref()
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.symptom.name(), self.detail)
    }
}

/// A request that has been judged, and is not right.
#[derive(Clone, Debug)]
pub(crate) struct FailedCase {
    /// The case that was asked, or the start of a sequence if that failed already.
    pub case: Case,
    pub form: Form,
    /// The index of that form.
    pub place: usize,
    pub earlier_calls: Vec<Arc<Source>>,
    pub failure: Failure,
    pub answer: Option<Answer>,
    pub on_baseline: OnBaseline,
}

/// What the baseline makes of a request that has failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum OnBaseline {
    /// There is no baseline, or it declined, or it failed in another way.
    Other,
    Right,
    /// It fails the same case in the same call, with the same symptom.
    Same,
}

impl FailedCase {
    pub fn new(profile: &Profile, case: Case, place: usize, failure: Failure) -> FailedCase {
        let form = profile.forms(case.operation).get(place).filter(|_| !failure.is_outside_call);
        let (form, on_baseline) = (form.cloned().unwrap_or_default(), OnBaseline::Other);
        FailedCase { case, form, place, earlier_calls: vec![], failure, answer: None, on_baseline }
    }

    pub fn symptom(&self) -> Symptom {
        self.failure.symptom
    }

    /// The line of the protocol that shows it. An arm of a linked library has no place in that.
    pub fn request(&self) -> String {
        self.case.request(self.form.name.as_deref().filter(|_| self.form.source.is_none()))
    }

    /// The operation, its operands and the numbers that came back.
    #[allow(dead_code, reason = "only some builds have a library with known faults")]
    pub fn in_numbers(&self) -> (Operation, &[Number], &[Number]) {
        let numbers = self.answer.as_ref().map_or(&[][..], Answer::numbers);
        (self.case.operation, &self.case.operands, numbers)
    }
}

impl fmt::Display for FailedCase {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.symptom() == Symptom::Exit {
            return f.write_str(&self.failure.detail);
        }
        write!(f, "the request `{}` failed: {}", excerpt(&self.request()), self.failure)
    }
}

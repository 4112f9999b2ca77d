//! What came of one case, before and after it is judged.

use std::fmt;
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::{Symptom, Trouble};
use crate::number::Number;
use crate::tester::library::Source;
use crate::tester::operations::{Answer, Case, Demand, Operation, Rounding};
use crate::text::excerpt;

/// A way to call a library.
#[derive(Clone, Debug)]
pub(crate) enum Form {
    Rust(Arc<Source>),
    /// One that a program has declared.
    Named(Arc<str>),
}

impl fmt::Display for Form {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Form::Rust(source) => source.fmt(f),
            Form::Named(name) => f.write_str(name),
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Reply {
    /// Each distinct result, with the first call form that gave it. None at all: unsupported.
    results: Vec<(Option<Form>, Result<Answer, Trouble>)>,
    pub calls: u64,
    /// What all its calls took.
    pub time: Duration,
    /// What the library has stated, if the case converts to a float.
    pub rounding: Option<Rounding>,
    /// The arms of a linked library that ran the case's earlier requests.
    pub earlier_calls: Vec<Arc<Source>>,
}

pub(crate) struct Judged {
    pub judgement: Judgement,
    pub calls: u64,
    /// What the library and the judge took.
    pub time: Duration,
    /// What the library took, for each call.
    pub call_time: Duration,
}

pub(crate) enum Judgement {
    Declined,
    Right(Answer),
    Flawed(Box<Flaw>),
}

/// A result that is not right.
#[derive(Clone, Debug)]
pub(crate) struct Flaw {
    /// The case that was asked, or a shorter one that failed while that was looked into.
    pub case: Case,
    pub form: Option<Form>,
    pub earlier_calls: Vec<Arc<Source>>,
    pub trouble: Trouble,
    pub answer: Option<Answer>,
    pub on_baseline: OnBaseline,
}

/// What the baseline makes of a case that has failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum OnBaseline {
    /// There is no baseline, or it declined.
    Unknown,
    Right,
    Fails,
}

impl Reply {
    pub fn of(form: Option<Form>, trouble: Trouble) -> Reply {
        Reply { results: vec![(form, Err(trouble))], calls: 1, ..Reply::default() }
    }

    /// Adds the result of one more call.
    pub fn add(&mut self, form: Option<Form>, result: Result<Answer, Trouble>) {
        self.calls += 1;
        if !self.results.iter().any(|(_, earlier)| *earlier == result) {
            self.results.push((form, result));
        }
    }

    pub fn has(&self, symptom: Symptom) -> bool {
        self.results.iter().any(|(_, result)| result.as_ref().is_err_and(|t| t.symptom == symptom))
    }

    /// How it broke the library down, if it did.
    pub fn breakdown(&self) -> Option<Symptom> {
        let trouble = self.results.last()?.1.as_ref().err()?;
        trouble.is_breakdown.then_some(trouble.symptom)
    }

    pub fn judge(self, case: &Case) -> Judged {
        let began = Instant::now();
        let mut judgement = Judgement::Declined;
        let rounded = self.rounding.map(|rounding| case.rounded(rounding));
        let case = rounded.as_ref().unwrap_or(case);
        for (form, result) in self.results {
            let (trouble, answer) = match result {
                Ok(answer) if case.is_answered_by(&answer) => {
                    if matches!(judgement, Judgement::Declined) {
                        judgement = Judgement::Right(answer);
                    }
                    continue;
                }
                Ok(answer) => (wrong(case, &case.shown(&answer)), Some(answer)),
                Err(trouble) => (trouble, None),
            };
            judgement = Judgement::Flawed(Box::new(Flaw {
                form,
                answer,
                earlier_calls: self.earlier_calls,
                ..Flaw::new(case.clone(), trouble)
            }));
            break;
        }
        let call_time = self.time.div_f64(self.calls.max(1) as f64);
        Judged { judgement, calls: self.calls, time: self.time + began.elapsed(), call_time }
    }
}

fn wrong(case: &Case, seen: &str) -> Trouble {
    let Demand::Refusal(kind) = case.demand else { return Trouble::new(Symptom::Wrong, seen) };
    let advice = format!("if the library documents that, leave `{}` out of `refuses`", kind.name());
    Trouble::new(Symptom::Accepted, &format!("{seen}; {advice}"))
}

/// What a call's outcome amounts to, for a case that the library may refuse.
pub(crate) fn allowing_refusal(
    case: &Case,
    is_checked: bool,
    outcome: Result<Answer, Trouble>,
) -> Result<Answer, Trouble> {
    let Err(trouble) = &outcome else { return outcome };
    match trouble.symptom {
        _ if case.demand == Demand::Result => outcome,
        Symptom::Error | Symptom::Panic if !is_checked => Ok(Answer::None),
        // However odd the value is, the fault is that there is one.
        Symptom::Unnormalised | Symptom::Inconsistent if case.must_be_refused() => {
            Err(wrong(case, &trouble.detail))
        }
        _ => outcome,
    }
}

impl Judged {
    pub fn is_breakdown(&self) -> bool {
        matches!(&self.judgement, Judgement::Flawed(flaw) if flaw.trouble.is_breakdown)
    }

    /// Unless the baseline shares it.
    pub fn flaw(self) -> Option<Flaw> {
        match self.judgement {
            Judgement::Flawed(flaw) if flaw.on_baseline != OnBaseline::Fails => Some(*flaw),
            _ => None,
        }
    }
}

impl Flaw {
    pub fn new(case: Case, trouble: Trouble) -> Flaw {
        let (form, earlier_calls, answer) = Default::default();
        Flaw { case, form, earlier_calls, trouble, answer, on_baseline: OnBaseline::Unknown }
    }

    /// The form of a program, unless it is the plain one.
    pub fn named_form(&self) -> Option<&str> {
        match &self.form {
            Some(Form::Named(name)) => Some(name),
            _ => None,
        }
    }

    /// The line of the protocol that shows it.
    pub fn request(&self) -> String {
        self.case.request(self.named_form())
    }

    /// The operation, its operands and the numbers that came back.
    #[allow(dead_code, reason = "only some builds have a library with known faults")]
    pub fn in_numbers(&self) -> (Operation, &[Number], &[Number]) {
        (
            self.case.operation,
            &self.case.operands,
            self.answer.as_ref().map_or(&[], Answer::numbers),
        )
    }

    pub fn symptom(&self) -> Symptom {
        self.trouble.symptom
    }
}

impl fmt::Display for Flaw {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.symptom() == Symptom::Exit {
            return f.write_str(&self.trouble.detail);
        }
        write!(f, "the request `{}` failed: {}", excerpt(&self.request()), self.trouble)
    }
}

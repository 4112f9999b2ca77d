//! What came of one case, before and after it is judged.

use std::fmt;
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::{Symptom, Trouble};
use crate::tester::library::Source;
use crate::tester::operations::{Answer, Case};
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
        Reply { results: vec![(form, Err(trouble))], calls: 1, time: Duration::ZERO }
    }

    /// Adds the result of one more call.
    pub fn add(&mut self, form: Option<Form>, result: Result<Answer, Trouble>) {
        self.calls += 1;
        if !self.results.iter().any(|(_, earlier)| *earlier == result) {
            self.results.push((form, result));
        }
    }

    /// How it broke the library down, if it did.
    pub fn breakdown(&self) -> Option<Symptom> {
        let symptom = self.results.last()?.1.as_ref().err()?.symptom;
        symptom.is_breakdown().then_some(symptom)
    }

    pub fn judge(self, case: &Case) -> Judged {
        let began = Instant::now();
        let mut judgement = Judgement::Declined;
        for (form, result) in self.results {
            let (trouble, answer) = match result {
                Ok(answer) if case.is_answered_by(&answer) => {
                    if matches!(judgement, Judgement::Declined) {
                        judgement = Judgement::Right(answer);
                    }
                    continue;
                }
                Ok(answer) => (Trouble::new(Symptom::Wrong, &answer.to_string()), Some(answer)),
                Err(trouble) => (trouble, None),
            };
            judgement = Judgement::Flawed(Box::new(Flaw {
                form,
                answer,
                ..Flaw::new(case.clone(), trouble)
            }));
            break;
        }
        let call_time = self.time.div_f64(self.calls.max(1) as f64);
        Judged { judgement, calls: self.calls, time: self.time + began.elapsed(), call_time }
    }
}

impl Judged {
    pub fn is_breakdown(&self) -> bool {
        matches!(&self.judgement, Judgement::Flawed(flaw) if flaw.symptom().is_breakdown())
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
        Flaw { case, form: None, trouble, answer: None, on_baseline: OnBaseline::Unknown }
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

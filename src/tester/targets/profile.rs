//! What a library says about itself, and so what may be sent to it.

use std::sync::Arc;

use super::{FailedCase, Request};
use crate::backend::Identity;
use crate::tester::library::{Prelude, Source};
use crate::tester::operations::{Case, Contract, Operation, Step};
use crate::tester::patterns::Aim;

#[derive(Clone, Debug)]
pub(crate) struct Profile {
    pub identity: Identity,
    pub origin: Origin,
    pub aim: Aim,
    /// `None` if it is sent only valid requests, in the usual spelling and one at a time.
    pub contract: Option<Contract>,
    /// Whether `xgcd` promises the coefficients with the least |x| + |y|.
    pub least_bezout: bool,
    /// Whether it can time its calls.
    pub times: bool,
    /// For each of [`Operation::ALL`], the ways to call it.
    pub calls: Vec<Vec<Form>>,
    pub quirks: Quirks,
}

#[derive(Clone, Debug)]
pub(crate) enum Origin {
    /// Linked into this program, with what opens a test of it.
    Linked(Prelude),
    #[cfg(programs)]
    Program(Arc<super::program::Adapter>),
}

/// One way to call an operation. The two together are a *call*.
#[derive(Clone, Debug, Default)]
pub(crate) struct Form {
    /// What follows the `@` of a request. `None` for the plain form.
    pub name: Option<Arc<str>>,
    /// The arm of a linked library.
    pub source: Option<Arc<Source>>,
    /// Whether it promises to refuse with `none`, and never to throw.
    pub is_checked: bool,
    pub standing: Standing,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Standing {
    /// The library lists it, and so owes right answers.
    Declared,
    /// The library lists no operations, and declines what it lacks.
    #[default]
    Assumed,
    /// Only the baseline has it.
    Absent,
}

impl Form {
    /// What a finding says about it. The plain form of a program needs no words.
    pub fn label(&self) -> Option<String> {
        let source = self.source.as_ref().map(ToString::to_string);
        source.or_else(|| self.name.as_deref().map(String::from))
    }

    /// The call, as told apart from the operation's others.
    pub fn of(&self, operation: Operation) -> String {
        match (&self.source, &self.name) {
            (Some(source), _) => format!("{operation} as `{}`", source.in_full()),
            (_, Some(name)) => format!("{operation} as `{operation}@{name}`"),
            _ => operation.to_string(),
        }
    }
}

impl Profile {
    pub fn is_program(&self) -> bool {
        !matches!(self.origin, Origin::Linked(_))
    }

    pub fn forms(&self, operation: Operation) -> &[Form] {
        &self.calls[operation as usize]
    }

    pub fn form_named(&self, operation: Operation, name: Option<&str>) -> Option<usize> {
        let is_it = |form: &Form| form.name.as_deref() == name && form.standing != Standing::Absent;
        self.forms(operation).iter().position(is_it)
    }

    /// Its own form that is the same call as another build's: by its text, or else by its name.
    pub fn counterpart(&self, operation: Operation, other: &Form) -> Option<usize> {
        let same_text = |form: &Form| {
            form.source.as_ref().zip(other.source.as_ref()).is_some_and(|(one, other)| {
                (one.parameters, one.expression, one.guard)
                    == (other.parameters, other.expression, other.guard)
            })
        };
        let by_text = self.forms(operation).iter().position(same_text);
        by_text.or_else(|| self.form_named(operation, other.name.as_deref()))
    }

    /// The names that a step of a sequence may give for its form.
    pub fn form_names(&self, operation: Operation) -> Vec<Arc<str>> {
        let own = self.forms(operation).iter().filter(|form| form.standing != Standing::Absent);
        own.filter_map(|form| form.name.clone()).collect()
    }

    /// Whether the operation means anything for such a type.
    pub fn has_meaning(&self, operation: Operation) -> bool {
        operation.unsuited(self.aim.range).is_none()
    }

    pub fn offers(&self, operation: Operation) -> bool {
        self.forms(operation).first().is_some_and(|form| form.standing != Standing::Absent)
    }

    /// Whether the case is of a kind that it has agreed to be sent, whatever the numbers.
    pub fn covers(&self, case: &Case) -> bool {
        self.contract.as_ref().map_or(case.is_ordinary(), |contract| contract.covers(case))
    }

    /// For a case that has no objection.
    pub fn accepts(&self, case: &Case) -> bool {
        // A linked library takes any arm in place of one that it lacks.
        let has_form = |Step { case, form }: &Step| {
            !self.is_program()
                || form.as_ref().is_none_or(|form| self.form_names(case.operation).contains(form))
        };
        self.offers(case.operation)
            && self.covers(case)
            && case.fits(self.aim.range)
            && case.earlier.iter().all(|step| self.accepts(&step.case) && has_form(step))
    }

    /// What is sent for a request that it accepts: the earlier ones of a sequence, and then itself.
    #[inline]
    pub fn lines(&self, request: &Request) -> impl Iterator<Item = Request> {
        let step = |Step { case, form }: &Step| {
            let form = self.form_named(case.operation, form.as_deref()).unwrap_or(0);
            Request { or_next: true, ..Request::new(case.clone(), form) }
        };
        let is_there =
            self.forms(request.case.operation)[request.form].standing != Standing::Absent;
        request.case.earlier.iter().map(step).chain([request.clone()]).filter(move |_| is_there)
    }

    /// Whether the case is short enough for this library to be asked about it.
    pub fn can_afford(&self, case: &Case) -> bool {
        self.quirks.slow_past_limbs.is_none_or(|most| case.limbs() <= most as u64)
    }
}

/// What is known beforehand about a built-in library.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Quirks {
    /// Set for a library that is slow by design: the most 64-bit limbs that it is given.
    pub slow_past_limbs: Option<usize>,
    /// Faults of the pinned release. They are reported, and fail no run.
    pub known: &'static [KnownFault],
}

impl Quirks {
    pub const NONE: Quirks = Quirks { slow_past_limbs: None, known: &[] };
}

/// An entry describes its fault exactly, so that it cannot hide another one, and names one
/// release, so that an upgrade or a patched checkout has to face it again.
#[derive(Debug)]
pub(crate) struct KnownFault {
    pub version: &'static str,
    pub is_this: fn(&FailedCase) -> bool,
    pub description: &'static str,
}

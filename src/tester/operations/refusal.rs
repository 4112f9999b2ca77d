//! Requests outside a domain, to which a library must give no value.

use super::{Case, Demand, Kind};
use crate::number::{Number, Range};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Refusal {
    ZeroDivisor,
    NoRoot,
    BadText,
    EmptyText,
    BadRadix,
    NotFinite,
    OutOfRange,
}

use Refusal::*;

impl Refusal {
    pub const ALL: [Refusal; 7] =
        [ZeroDivisor, NoRoot, BadText, EmptyText, BadRadix, NotFinite, OutOfRange];

    pub fn name(self) -> &'static str {
        serde_variant::to_variant_name(&self).unwrap_or_default()
    }

    pub fn named(name: &str) -> Option<Refusal> {
        Refusal::ALL.into_iter().find(|kind| kind.name() == name)
    }
}

impl Case {
    /// Makes it a request to refuse, if it is one for a library of that range. Any other case
    /// outside its domain keeps its [objection](Self::objection).
    pub fn under_contract(self, range: Range) -> Case {
        // A cap is no promise: it may only keep a slow library's cases short.
        let range = Range { max_bits: None, ..range };
        match (self.operation.definition().refused)(&self, range) {
            Some(OutOfRange) => self.demanding(Demand::Refusal(OutOfRange), range),
            Some(kind) => self.demanding(Demand::Refusal(kind), Range::ALL),
            None if self.float().is_some_and(|float| !self.a().is_within(float)) => {
                self.demanding(Demand::ResultOrRefusal, Range::ALL)
            }
            None => self,
        }
    }

    pub fn must_be_refused(&self) -> bool {
        matches!(self.demand, Demand::Refusal(_))
    }
}

// What follows is for the field `refused` of a definition.

pub(super) fn by_zero(case: &Case, _: Range) -> Option<Refusal> {
    case.last().is_zero().then_some(ZeroDivisor)
}

pub(super) fn no_root(case: &Case, _: Range) -> Option<Refusal> {
    let degree = case.operands.get(1);
    let is_radicand = case.operation.kinds().next() != Some(Kind::Integer);
    let is_imaginary = is_radicand && case.a().is_negative() && degree.is_none_or(|n| !n.bit(0));
    (is_imaginary || degree.is_some_and(Number::is_zero)).then_some(NoRoot)
}

pub(super) fn no_logarithm(case: &Case, _: Range) -> Option<Refusal> {
    (case.a().is_zero() || *case.b() < Number::small(2)).then_some(NoRoot)
}

pub(super) fn bad_radix(case: &Case, _: Range) -> Option<Refusal> {
    (case.count() < 2).then_some(BadRadix)
}

pub(super) fn not_finite(case: &Case, _: Range) -> Option<Refusal> {
    case.a().to_word().filter(|&bits| !f64::from_bits(bits).is_finite()).map(|_| NotFinite)
}

pub(super) fn too_large(case: &Case, range: Range) -> Option<Refusal> {
    (!range.contains(case.a()) && case.ill_formed().is_none()).then_some(OutOfRange)
}

pub(super) fn below_zero(case: &Case, range: Range) -> Option<Refusal> {
    (!range.signed && case.a() < case.b()).then_some(OutOfRange)
}

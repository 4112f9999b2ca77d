//! The record that defines an operation. No field has a default, so none can be forgotten.

use super::cost::Steps;
use super::draft::Draft;
use super::{Answer, Case, Rung, Shape, View};
use crate::number::Number;
use crate::operands::Maker;

pub(crate) struct Definition {
    /// Its name in the protocol and in `--ops`.
    pub name: &'static str,
    /// The name and the domain of each.
    pub operands: &'static [(&'static str, Kind)],
    pub answer: Shape,
    /// The bits of the longest number that a library may build, where the operands do not bound it.
    pub built_bits: Option<fn(&Case) -> Steps>,
    /// The length in limbs that drives its cost, by which the coverage table bands it.
    pub size: fn(&Case) -> u64,
    /// Limb operations of the slowest algorithms in common use.
    pub steps: fn(&Case) -> Steps,
    pub growth: Growth,
    /// Hard operands, the longest of about so many bits.
    pub generate: fn(&mut Maker<'_>, usize) -> Draft,
    /// Operands of exactly that size that even a slow library is soon done with.
    pub quick: fn(&mut Maker<'_>, usize) -> Vec<Number>,
    /// Further cases that a run should not end without, the cheapest first.
    pub landmarks: &'static [Rung],
    /// A right answer.
    pub expected: fn(&Case) -> Answer,
    /// Whether an answer is right. It never rejects a right one.
    pub judge: fn(&Case, &Answer) -> bool,
    /// The coordinates in which a failing case is shrunk.
    pub views: fn(&Case) -> Vec<View>,
}

/// What an operand may be. A text names the operand in the message for one that is not.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Integer,
    NonZero(&'static str),
    Natural(&'static str),
    Positive(&'static str),
    /// Not negative, and as long as any other operand.
    Exponent,
    /// A machine integer, from 0 up.
    Count(&'static str),
    /// A machine integer, from 1 up.
    Degree,
    /// Any integer, sent as decimal text.
    Decimal,
}

impl Kind {
    /// The condition that the number breaks, if any.
    pub fn objection(self, n: &Number) -> Option<String> {
        match self {
            Kind::Integer | Kind::Decimal => None,
            Kind::NonZero(what) => n.is_zero().then(|| format!("the {what} must not be 0")),
            Kind::Natural(what) | Kind::Count(what) => {
                n.is_negative().then(|| format!("the {what} must not be negative"))
            }
            Kind::Positive(what) => {
                (!n.is_positive()).then(|| format!("the {what} must be positive"))
            }
            Kind::Exponent => Kind::Natural("exponent").objection(n),
            Kind::Degree => Kind::Positive("degree").objection(n),
        }
    }

    /// Whether it is a number of the library's own type.
    pub fn is_value(self) -> bool {
        !matches!(self, Kind::Count(_) | Kind::Degree)
    }

    pub fn is_signed(self) -> bool {
        matches!(self, Kind::Integer | Kind::NonZero(_) | Kind::Decimal)
    }
}

/// How the time of an operation grows with its operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Growth {
    /// One simple algorithm serves all sizes.
    Linear,
    /// Good libraries turn it into a few long products.
    Product,
    Quadratic,
    /// Worse than quadratic where every step is a recursive division.
    Euclid,
}

pub(super) const ONE_INTEGER: &[(&str, Kind)] = &[("a", Kind::Integer)];
pub(super) const TWO_INTEGERS: &[(&str, Kind)] = &[("a", Kind::Integer), ("b", Kind::Integer)];

/// The judge of an operation with one right answer that is cheap to work out.
pub(super) fn recompute(case: &Case, answer: &Answer) -> bool {
    *answer == case.expected()
}

pub(super) fn operands_only(_: &Case) -> Vec<View> {
    vec![View::Operands]
}

pub(super) fn with_difference(_: &Case) -> Vec<View> {
    vec![View::Operands, View::Difference]
}

pub(super) fn one_full(maker: &mut Maker<'_>, bits: usize) -> Vec<Number> {
    vec![maker.full(bits)]
}

pub(super) fn two_full(maker: &mut Maker<'_>, bits: usize) -> Vec<Number> {
    vec![maker.full(bits), maker.full(bits)]
}

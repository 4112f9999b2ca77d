//! The record that defines an operation.

use super::cost::{Steps, linear};
use super::draft::Draft;
use super::{Answer, Case, Milestone, Refusal, Shape, Style, View};
use crate::number::{Number, Range};
use crate::tester::patterns::{LARGEST, Maker};

pub(crate) struct Definition {
    /// Its name in the protocol and in `--ops`.
    pub name: &'static str,
    /// Whether its answer depends on a declared width.
    pub needs_width: bool,
    /// The name and the domain of each.
    pub operands: &'static [(&'static str, Kind)],
    /// The further condition of its domain that a case breaks, where its operands' kinds do not say all.
    pub condition: Option<fn(&Case) -> Option<&'static str>>,
    /// Why a library of that range should refuse a case, if it should.
    pub refused: fn(&Case, Range) -> Option<Refusal>,
    pub answer: Shape,
    /// No longer operands are generated, in limbs.
    pub longest: usize,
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
    pub landmarks: &'static [Milestone],
    /// A right answer.
    pub expected: fn(&Case) -> Answer,
    /// Whether an answer is right. It never rejects a right one.
    pub judge: fn(&Case, &Answer) -> bool,
    /// The coordinates in which a failing case is shrunk.
    pub views: fn(&Case) -> Vec<View>,
}

/// The identity on one integer. Each record states how it differs from this, or from a sibling.
pub(super) const USUAL: Definition = Definition {
    name: "",
    needs_width: false,
    operands: &[("a", Kind::Integer)],
    condition: None,
    refused: |_, _| None,
    answer: Shape::Value,
    longest: LARGEST,
    built_bits: None,
    size: Case::limbs,
    steps: linear,
    growth: Growth::Linear,
    generate: |maker, bits| Draft::often_negative([maker.number(bits)]),
    quick: |maker, bits| vec![maker.full(bits)],
    landmarks: &[],
    expected: |case| Answer::of([case.a().clone()]),
    judge: recompute,
    views: operands_only,
};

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
    /// Any integer, sent as digits in the base that the next operand gives.
    Digits,
    /// From 2 to 36.
    Radix,
    /// An integer, sent as bytes.
    Bytes {
        signed: bool,
    },
    /// The 64 bits of a finite double.
    Double,
    Flag,
    /// The number of a [`Style`], sent as its text.
    Style,
}

impl Kind {
    /// The condition that the number breaks, if any.
    pub fn objection(self, n: &Number) -> Option<String> {
        match self {
            Kind::Integer | Kind::Decimal | Kind::Digits | Kind::Bytes { signed: true } => None,
            Kind::Bytes { signed: false } => Kind::Natural("number").objection(n),
            Kind::Radix => {
                unless(matches!(n.to_count(), Some(2..=36)), "the radix must be from 2 to 36")
                    .map(Into::into)
            }
            Kind::Flag => {
                unless(matches!(n.to_count(), Some(0 | 1)), "a flag must be 0 or 1").map(Into::into)
            }
            Kind::Style => Style::of(n).is_none().then(|| "there is no such format".into()),
            Kind::Double => {
                let is_finite = n.to_word().is_some_and(|bits| f64::from_bits(bits).is_finite());
                unless(is_finite, "the 64 bits must be those of a finite double").map(Into::into)
            }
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
        use Kind::*;
        !matches!(self, Count(_) | Degree | Radix | Double | Flag | Style)
    }

    /// Whether it is sent in another form than a hexadecimal number.
    pub fn is_text(self) -> bool {
        self.is_digits() || matches!(self, Kind::Bytes { .. } | Kind::Double | Kind::Style)
    }

    pub fn is_digits(self) -> bool {
        matches!(self, Kind::Decimal | Kind::Digits)
    }

    /// Whether the library gets it as one of its own objects.
    pub fn is_object(self) -> bool {
        self.is_value() && !self.is_text()
    }

    pub fn is_signed(self) -> bool {
        matches!(
            self,
            Kind::Integer
                | Kind::NonZero(_)
                | Kind::Decimal
                | Kind::Digits
                | Kind::Bytes { signed: true }
        )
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

/// The condition, unless it holds.
pub(super) fn unless(holds: bool, condition: &'static str) -> Option<&'static str> {
    (!holds).then_some(condition)
}

pub(super) const TWO_INTEGERS: &[(&str, Kind)] = &[("a", Kind::Integer), ("b", Kind::Integer)];

/// The judge of an operation with one right answer that is cheap to work out.
pub(super) fn recompute(case: &Case, answer: &Answer) -> bool {
    answer == case.expected()
}

pub(super) fn operands_only(_: &Case) -> Vec<View> {
    vec![View::Operands]
}

pub(super) fn with_difference(_: &Case) -> Vec<View> {
    vec![View::Operands, View::Difference]
}

pub(super) fn two_full(maker: &mut Maker<'_>, bits: usize) -> Vec<Number> {
    vec![maker.full(bits), maker.full(bits)]
}

//! The record that defines an operation.

use super::{Style, *};
use Kind::*;

/// Declares the fields of a record, each with its usual value and a method that sets it.
macro_rules! fields {
    ($($(#[$doc:meta])* $field:ident: $type:ty = $usual:expr;)*) => {
        pub(crate) struct Definition {
            $($(#[$doc])* pub $field: $type,)*
        }

        /// The identity on one integer. Each record states how it differs from this, or from a sibling.
        pub(super) const USUAL: Definition = Definition { $($field: $usual,)* };

        impl Definition {
            $(pub(super) const fn $field(self, $field: $type) -> Definition {
                Definition { $field, ..self }
            })*
        }
    };
}

type Test = fn(&Case) -> bool;

fields! {
    /// Whether its answer depends on a declared width.
    needs_width: bool = false;
    /// The name and the domain of each.
    operands: &'static [(&'static str, Kind)] = &[("a", Kind::Integer)];
    /// A further condition of its domain, where its operands' kinds do not say all.
    condition: Option<(&'static str, Test)> = None;
    /// Why a library of that range should refuse a case, if it should.
    refused: fn(&Case, Range) -> Option<Refusal> = |_, _| None;
    answer: Shape = Shape::Value;
    /// No longer operands are generated, in limbs.
    longest: usize = LARGEST;
    /// The bits of the longest number that a library may build, where the operands do not bound it.
    built_bits: fn(&Case) -> Steps = |_| wide(0);
    /// The length in limbs that drives its cost, by which the coverage table bands it.
    size: fn(&Case) -> u64 = Case::limbs;
    /// Limb operations of the slowest algorithms in common use.
    steps: fn(&Case) -> Steps = linear;
    growth: Growth = Growth::Linear;
    /// Hard operands, the longest of about so many bits.
    generate: fn(&mut Maker<'_>, usize) -> Draft = |maker, bits| Draft::often_negative([maker.number(bits)]);
    /// Operands of exactly that size that even a slow library is soon done with.
    quick: fn(&mut Maker<'_>, usize) -> Vec<Number> = |maker, bits| vec![maker.full(bits)];
    /// Further cases that a run should not end without, the cheapest first.
    landmarks: &'static [Milestone] = &[];
    /// A right answer.
    expected: fn(&Case) -> Answer = |case| Answer::of([case.a().clone()]);
    /// Whether an answer is right. It never rejects a right one.
    judge: fn(&Case, &Answer) -> bool = recompute;
    /// The coordinates in which a failing case is shrunk.
    views: fn(&Case) -> Vec<View> = |_| vec![View::Operands];
}

impl Definition {
    pub(super) const fn requires(self, condition: &'static str, holds: Test) -> Definition {
        self.condition(Some((condition, holds)))
    }

    pub(super) const fn cost(self, growth: Growth, steps: fn(&Case) -> Steps) -> Definition {
        self.growth(growth).steps(steps)
    }

    pub(super) const fn gives(self, shape: Shape, expected: fn(&Case) -> Answer) -> Definition {
        self.answer(shape).expected(expected)
    }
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
        let must = |what, rule, holds: bool| (!holds).then(|| format!("the {what} must {rule}"));
        let is_finite = |bits| f64::from_bits(bits).is_finite();
        match self {
            Integer | Decimal | Digits | Bytes { signed: true } => None,
            Bytes { signed: false } => Natural("number").objection(n),
            Radix => must("radix", "be from 2 to 36", matches!(n.to_count(), Some(2..=36))),
            Flag => (!n.is_zero() && !n.is_one()).then(|| "a flag must be 0 or 1".into()),
            Kind::Style => Style::of(n).is_none().then(|| "there is no such format".into()),
            Double => {
                must("64 bits", "be those of a finite double", n.to_word().is_some_and(is_finite))
            }
            NonZero(what) => must(what, "not be 0", !n.is_zero()),
            Natural(what) | Count(what) => must(what, "not be negative", !n.is_negative()),
            Positive(what) => must(what, "be positive", n.is_positive()),
            Exponent => Natural("exponent").objection(n),
            Degree => Positive("degree").objection(n),
        }
    }

    /// Whether it is a number of the library's own type.
    pub fn is_value(self) -> bool {
        !matches!(self, Count(_) | Degree | Radix | Double | Flag | Kind::Style)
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
        matches!(self, Integer | NonZero(_) | Decimal | Digits | Bytes { signed: true })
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

pub(super) const TWO_INTEGERS: &[(&str, Kind)] = &[("a", Kind::Integer), ("b", Kind::Integer)];

/// The judge of an operation with one right answer that is cheap to work out.
pub(super) fn recompute(case: &Case, answer: &Answer) -> bool {
    answer == case.expected()
}

//! How the kernel says where it is and what a value means. Nothing here affects a verdict.

use std::fmt;

use crate::backend::Backend;

/// A backend that is told the place in the proof and the names of the main values.
pub(crate) trait Observed: Backend {
    fn enter(&self, place: Place);
    fn label(&self, label: Label, values: &[&Self::Int]);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Step {
    Field,
    Primes,
    Unit,
    Order,
    NotAPower,
}

impl Step {
    pub const ALL: [Step; 5] =
        [Step::Field, Step::Primes, Step::Unit, Step::Order, Step::NotAPower];

    pub fn name(self) -> &'static str {
        match self {
            Step::Field => "field",
            Step::Primes => "primes",
            Step::Unit => "unit",
            Step::Order => "order",
            Step::NotAPower => "not-a-power",
        }
    }
}

/// The part of the certificate that is being checked. Indices count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Item {
    Whole,
    Factor(usize),
    Entry(usize),
    Row(usize),
    Witness(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Place {
    pub step: Step,
    pub item: Item,
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.step.name())?;
        match self.item {
            Item::Whole => Ok(()),
            Item::Factor(i) => write!(f, ", d-factor {}", i + 1),
            Item::Entry(i) => write!(f, ", entry {}", i + 1),
            Item::Row(i) => write!(f, ", row {}", i + 1),
            Item::Witness(i) => write!(f, ", witness {}", i + 1),
        }
    }
}

/// The meaning of a group of values. [`Label::names`] lists them in order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Label {
    /// ω² = tω + n.
    Field,
    /// n = quotient·divisor + remainder.
    TrialDivision,
    /// n has no prime factor up to its square root.
    SmallPrime,
    /// n − 1 = part·cofactor.
    FactoredPart,
    /// factor·previous² = quotient·modulus + residue, where factor is the base or 1.
    Rung,
    /// The end of a ladder: base^exponent ≡ residue.
    Power,
    /// gcd(power − 1, n), where power ≡ base^((n−1)/q).
    Coprime,
    /// A row, its norm and g = gcd(a, b).
    Norm,
    /// p^k exactly divides the norm.
    Valuation,
    /// The row divided by g lies in the k-th power of (p, ω − r).
    Ideal,
    /// The valuation of N(η) at p.
    Total,
    /// The sums for the ideal (p, ω − r) and for its conjugate.
    Sides,
    /// After multiplying by u + ev√d, the product is x + y√d mod p.
    RunningProduct,
    /// The whole product is x + y√d mod p.
    Image,
    /// A row adds |e|·bits to the size bound.
    SizeTerm,
    /// |log₂|η|| ≤ bound.
    SizeBound,
    /// A rational multiple of η is x + yω modulo the modulus.
    Multiple,
    /// a + br ≡ value, and the product of the powers so far.
    RowResidue,
    /// character ≡ product^((prime−1)/p).
    Character,
}

impl Label {
    /// The label's own name and the names of its values.
    pub fn names(self) -> (&'static str, &'static [&'static str]) {
        match self {
            Label::Field => ("field", &["d", "t", "n"]),
            Label::TrialDivision => ("trial-division", &["n", "divisor", "quotient", "remainder"]),
            Label::SmallPrime => ("small-prime", &["n"]),
            Label::FactoredPart => ("factored-part", &["n", "part", "cofactor"]),
            Label::Rung => ("rung", &["previous", "factor", "quotient", "residue"]),
            Label::Power => ("power", &["base", "exponent", "modulus", "residue"]),
            Label::Coprime => ("coprime", &["q", "power", "gcd"]),
            Label::Norm => ("norm", &["a", "b", "e", "norm", "g"]),
            Label::Valuation => ("valuation", &["p", "k"]),
            Label::Ideal => ("ideal", &["p", "r", "k"]),
            Label::Total => ("total", &["p", "sum"]),
            Label::Sides => ("sides", &["p", "r", "sum", "conjugate", "conjugate-sum"]),
            Label::RunningProduct => ("running-product", &["p", "u", "ev", "x", "y"]),
            Label::Image => ("image", &["p", "x", "y"]),
            Label::SizeTerm => ("size-term", &["e", "bits"]),
            Label::SizeBound => ("size-bound", &["p", "bound"]),
            Label::Multiple => ("multiple", &["modulus", "x", "y"]),
            Label::RowResidue => ("row-residue", &["value", "product"]),
            Label::Character => ("character", &["p", "prime", "root", "product", "character"]),
        }
    }
}

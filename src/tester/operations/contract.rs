//! What a library is held to, beyond right results on valid input.

use std::collections::BTreeSet;

use super::*;
use Refusal::*;

/// What a library has promised.
#[derive(Clone, Debug)]
pub(crate) struct Contract {
    pub refuses: BTreeSet<Refusal>,
    /// Whether a request may use the results of the one before.
    pub reuses: bool,
    /// For a double and for a single.
    pub rounding: [Option<Rounding>; 2],
    /// Whether it may be asked for the float of a number past the greatest one.
    pub float_overflow: bool,
}

impl Default for Contract {
    fn default() -> Contract {
        Contract {
            refuses: Refusal::ALL.into(),
            reuses: true,
            rounding: [None; 2],
            float_overflow: false,
        }
    }
}

impl Contract {
    pub fn rounding_of(&self, case: &Case) -> Option<Rounding> {
        self.rounding[case.float()? as usize]
    }

    pub fn covers(&self, case: &Case) -> bool {
        match case.demand {
            _ if !case.links.is_empty() => self.reuses,
            Demand::Refusal(kind) => self.refuses.contains(&kind),
            Demand::ResultOrRefusal if case.float().is_some() => self.float_overflow,
            _ => true,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Rounding {
    /// Ties go to even.
    Nearest,
    TowardZero,
}

/// What is right for a case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Demand {
    Result,
    ResultOrRefusal,
    Refusal(Refusal),
}

/// A kind of request that only the whole contract has. Each is counted and signed apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Check {
    Refusal(Refusal),
    /// A number in another spelling.
    Spelling,
    /// A result that is used again.
    Sequence,
}

impl Check {
    pub fn name(self) -> &'static str {
        match self {
            Check::Refusal(kind) => kind.name(),
            Check::Spelling => "spelling",
            Check::Sequence => "sequence",
        }
    }
}

impl fmt::Display for Check {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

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
        match (self.definition().refused)(&self, range) {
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

    pub fn check(&self) -> Option<Check> {
        match self.demand {
            Demand::Refusal(kind) => Some(Check::Refusal(kind)),
            _ if self.is_spelled => Some(Check::Spelling),
            _ => (!self.links.is_empty()).then_some(Check::Sequence),
        }
    }

    /// Whether it is one request, inside its domain and in the usual spelling.
    pub fn is_ordinary(&self) -> bool {
        self.demand == Demand::Result && !self.is_spelled && self.earlier.is_empty()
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

pub(super) fn bad_radix(case: &Case, _: Range) -> Option<Refusal> {
    (case.count() < 2).then_some(BadRadix)
}

pub(super) fn not_finite(case: &Case, _: Range) -> Option<Refusal> {
    case.a().to_word().filter(|&bits| !f64::from_bits(bits).is_finite()).map(|_| NotFinite)
}

pub(super) fn too_large(case: &Case, range: Range) -> Option<Refusal> {
    // People differ on whether −1 is a way to write m − 1.
    let is_unclear = range.modulus.is_some() && case.a().is_negative();
    (!range.contains(case.a()) && !is_unclear && case.ill_formed().is_none()).then_some(OutOfRange)
}

//! What a library is held to, beyond right results on valid input.

use std::collections::BTreeSet;
use std::fmt;

use super::{Case, Refusal};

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

impl Case {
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

//! Why there is no certificate.

use crate::primes::Unfactored;
use crate::text::TextError;
use crate::verifier::certificate::Decimal;
use crate::verifier::crosscheck::Fault;
use crate::verifier::kernel::Rejection;

#[derive(Debug, thiserror::Error)]
pub(crate) enum CertifyError {
    #[error("D = {d} is below 2, but it must be a squarefree integer of at least 2")]
    BelowTwo { d: Decimal },
    #[error("D = {d} is the square of {root}, so Q(√D) is no quadratic field")]
    Square { d: Decimal, root: Decimal },
    #[error(
        "D = {d} is not squarefree, as {prime}² divides it; `certify {core}` treats the same field"
    )]
    NotSquarefree { d: Decimal, prime: Decimal, core: Decimal },
    #[error(
        "D is too large: it has {digits} digits, and the search for a unit takes at most {limit}; \
         compute the unit with PARI/GP and give it with `--unit FILE`"
    )]
    TooLargeToSearch { digits: usize, limit: usize },
    #[error("D is too large: it has {digits} digits, and the limit with `--unit` is {limit}")]
    TooLarge { digits: usize, limit: usize },
    #[error(
        "the proof needs a factor of {number}, which resisted a search that finds most factors of \
         up to 20 digits; factor it elsewhere, as with gp's `factor`, and add its primes with \
         `--factors P,Q,…`"
    )]
    CannotFactor { number: Decimal },
    /// What the user gave cannot be read, or is no unit of the field.
    #[error(transparent)]
    Unit(#[from] TextError),
    /// It may well be a unit, but is too long or hides the answer.
    #[error(transparent)]
    UselessUnit(TextError),
    #[error("the certificate would pass a limit: {}", .0.cause)]
    PastLimit(TextError),
    #[error("a bug in `certify`: its certificate was rejected at {0}")]
    Rejected(Box<Rejection>),
    #[error("disagreement {0}")]
    Fault(Box<Fault>),
}

impl CertifyError {
    /// Whether a run from a given unit that ends so could succeed with another unit.
    pub fn leaves_the_search(&self) -> bool {
        matches!(self, Self::UselessUnit(_) | Self::CannotFactor { .. } | Self::PastLimit(_))
    }
}

impl From<Unfactored> for CertifyError {
    fn from(Unfactored(number): Unfactored) -> Self {
        CertifyError::CannotFactor { number: super::decimal(&number) }
    }
}

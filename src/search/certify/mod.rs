//! Finds certificates. UNTRUSTED: it uses floats, heuristics and probable primes, because nothing
//! leaves it that the kernel has not accepted on every backend.
//!
//! It factors d ([`crate::primes`]), finds a unit ([`search`]) or reads one ([`printed`]),
//! decides the claim ([`claim`]) and adds the hints ([`assemble`]). It uses one thread, no clock
//! and no random numbers, so the same input always gives the same bytes.

mod assemble;
mod by_log;
mod claim;
mod cost;
mod error;
mod field;
mod pocklington;
mod printed;
mod search;
#[cfg(test)]
mod tests;

use num_bigint::BigUint;

pub(crate) use by_log::certificate_by_log;
pub(crate) use error::CertifyError;
use field::{Field, Power};
pub(crate) use printed::{MAX_UNIT_BYTES, PrintedUnit};

use crate::backends::BuiltIn;
use crate::primes::Factorizer;
use crate::verifier::certificate::{Certificate, Decimal};
use crate::verifier::crosscheck::{Effort, Panel};
use crate::verifier::kernel::Proof;
use crate::verifier::verification::{Verdict, Verification, cross_check};

/// The most digits of d when its unit is given. It leaves room for a witness's prime, which is
/// longer than d, within the format's limit on primes.
const MAX_DIGITS: usize = 300;

/// What a run is busy with.
#[derive(Clone, Copy, Debug, derive_more::Display)]
pub(crate) enum Stage {
    #[display("factoring a number of {bits} bits: curve {curves}")]
    Factoring { bits: u64, curves: u32 },
    #[display("estimating the regulator")]
    Estimating,
    #[display("baby steps: {percent}%")]
    BabySteps { percent: u8 },
    #[display("giant steps: {taken}")]
    GiantSteps { taken: u64 },
    #[display("factoring norms: {done} of {rows}")]
    Norms { done: usize, rows: usize },
    #[display("verifying")]
    Verifying,
}

/// A certificate that every built-in backend has accepted.
pub(crate) struct Certified {
    /// The very text that was verified.
    pub text: String,
    pub proof: Proof,
    pub verification: Verification<Effort>,
    /// How the generator of a given unit was read, as in "`a` as √D".
    pub reading: Option<String>,
}

/// What the user already knows.
#[derive(Debug)]
pub(crate) struct Given {
    pub unit: PrintedUnit,
    /// Positive numbers that may share factors with those that must be split.
    pub factors: Vec<Decimal>,
}

pub(crate) fn is_within_search(d: &Decimal) -> bool {
    d.digits() <= search::MAX_DIGITS
}

/// Finds and verifies a certificate for d, from the `given` unit if there is one.
pub(crate) fn certify(
    d: &Decimal,
    given: Option<&Given>,
    max_work: u64,
    progress: &dyn Fn(Stage),
) -> Result<Certified, CertifyError> {
    let value = admissible(d, given.is_some())?;
    let factoring = |bits, curves| progress(Stage::Factoring { bits, curves });
    let mut factorizer = Factorizer::new(&factoring);
    if let Some(Given { factors, .. }) = given {
        let hints = factors.iter().filter_map(|factor| factor.as_str().parse().ok());
        factorizer = factorizer.with_hints(hints.collect());
        if is_within_search(d) {
            factorizer = factorizer.impatient();
        }
    }
    let primes_of_d = squarefree_factors(&value, &mut factorizer)?;
    let field = Field::new(&value);
    let mut prove = |unit: &[Power], option: &str| {
        let mut found = assemble::assemble(&field, &primes_of_d, unit, &mut factorizer, progress)?;
        found.source = Some(format!("pellcheck certify {d}{option}"));
        progress(Stage::Verifying);
        verified(&found, max_work)
    };
    let Some(Given { unit, .. }) = given else {
        return prove(&search::find_unit(&field, &primes_of_d, progress), "");
    };
    let (certified, reading) = unit.first_proved(&field, |unit| {
        prove(unit, " --unit FILE").map_err(|error| match &error {
            CertifyError::Rejected(rejection) => printed::flaw(&rejection.reason).unwrap_or(error),
            _ => error,
        })
    })?;
    Ok(Certified { reading, ..certified })
}

fn verified(found: &Certificate, max_work: u64) -> Result<Certified, CertifyError> {
    let text = found.to_string();
    let written =
        Certificate::read_within(text.as_bytes(), max_work).map_err(CertifyError::PastLimit)?;
    let verification = cross_check(&written, Panel::of(BuiltIn::ALL), Effort::default());
    match verification.verdict {
        Verdict::Proved(proof) => Ok(Certified { text, proof, verification, reading: None }),
        Verdict::Rejected(rejection) => Err(CertifyError::Rejected(Box::new(rejection))),
        Verdict::Fault(fault) => Err(CertifyError::Fault(Box::new(fault))),
    }
}

/// The checks on d that need no factoring.
fn admissible(d: &Decimal, unit_is_given: bool) -> Result<BigUint, CertifyError> {
    let digits = d.digits();
    if *d < Decimal::from(2) {
        return Err(CertifyError::BelowTwo { d: d.clone() });
    }
    if digits > MAX_DIGITS {
        return Err(CertifyError::TooLarge { digits, limit: MAX_DIGITS });
    }
    let value: BigUint = d.as_str().parse().expect("a positive decimal has only digits");
    let root = value.sqrt();
    if &root * &root == value {
        return Err(CertifyError::Square { d: d.clone(), root: decimal(&root) });
    }
    if !is_within_search(d) && !unit_is_given {
        return Err(CertifyError::TooLargeToSearch { digits, limit: search::MAX_DIGITS });
    }
    Ok(value)
}

fn squarefree_factors(
    d: &BigUint,
    factorizer: &mut Factorizer,
) -> Result<Vec<BigUint>, CertifyError> {
    let primes = factorizer.factor(d)?;
    let powers = || primes.chunk_by(PartialEq::eq);
    let Some(repeated) = powers().find(|power| power.len() > 1) else {
        return Ok(primes);
    };
    let core: BigUint =
        powers().filter(|power| power.len() % 2 == 1).map(|power| &power[0]).product();
    Err(CertifyError::NotSquarefree {
        d: decimal(d),
        prime: decimal(&repeated[0]),
        core: decimal(&core),
    })
}

fn decimal(integer: &(impl num_integer::Integer + ToString)) -> Decimal {
    Decimal::from_backend(integer.to_string())
}

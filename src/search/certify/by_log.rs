//! A certificate for the one unit that has a given logarithm, with which `scan` is checked.

use super::field::Field;
use super::{CertifyError, assemble, search, squarefree_factors};
use crate::primes::Factorizer;
use crate::verifier::certificate::Certificate;

/// Not yet verified. `None` if no unit η > 1 has ln η within `tolerance` of `log`.
pub(crate) fn certificate_by_log(
    d: u64,
    log: f64,
    tolerance: f64,
) -> Result<Option<Certificate>, CertifyError> {
    let mut factorizer = Factorizer::new(&|_, _| ());
    let primes_of_d = squarefree_factors(&d.into(), &mut factorizer)?;
    let field = Field::new(&d.into());
    search::unit_with_log(&field, log, tolerance)
        .map(|unit| assemble::assemble(&field, &primes_of_d, &unit, &mut factorizer, &|_| ()))
        .transpose()
}

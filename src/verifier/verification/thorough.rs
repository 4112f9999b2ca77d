//! Holds a proof against the second method, which shares no logic with the kernel.

use super::Verdict;
use crate::backends::BuiltIn;
use crate::verifier::certificate::Certificate;
use crate::verifier::continued_fraction::{self, NoUnit, Options, Unit};
use crate::verifier::crosscheck::{Fault, Location};

/// If the verdict is "proved", expands ε and turns the verdict into a fault unless that agrees.
/// The error says why ε is too large to expand.
pub(crate) fn confirm(
    certificate: &Certificate,
    verdict: &mut Verdict,
    backends: &[BuiltIn],
) -> Result<Option<Unit>, String> {
    if !matches!(verdict, Verdict::Proved(_)) {
        return Ok(None);
    }
    *verdict = Verdict::Fault(
        match continued_fraction::fundamental_unit(&certificate.d, backends, Options::default()) {
            Ok(unit) if unit.claim() == certificate.claim => return Ok(Some(unit)),
            Ok(unit) => Fault::Inconsistent {
                location: Location::Named("the comparison of the two methods".into()),
                what: format!(
                    "the five steps accept `{}`, but the continued fraction gives y ≡ {} mod d",
                    certificate.claim.keyword(),
                    unit.y_mod_d
                ),
            },
            Err(NoUnit::Fault(fault)) => *fault,
            Err(NoUnit::TooLarge(limit)) => return Err(limit),
        },
    );
    Ok(None)
}

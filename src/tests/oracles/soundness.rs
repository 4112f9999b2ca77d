//! Whatever the kernel proves must be true.

use arbitrary::Unstructured;

use super::forger::Forger;
use crate::backends::BuiltIn;
use crate::tests::small_field::{SmallField, prime_factors};
use crate::verifier::certificate::{Certificate, Decimal};
use crate::verifier::crosscheck::Panel;
use crate::verifier::kernel::Step;
use crate::verifier::verification::{Verdict, verdict_here};

/// Forges a certificate from the bytes and judges the verdict on it. Returns the step that
/// rejected it, or "proved".
pub fn soundness(bytes: &[u8]) -> &'static str {
    let Forger { certificate, is_unit, .. } = Forger::run(&mut Unstructured::new(bytes));
    let rejected_at = judge(&certificate);
    let passed_as_unit = rejected_at.is_none_or(|step| step > Step::Unit);
    assert!(passed_as_unit || !is_unit, "a true unit was rejected:\n{certificate}");
    rejected_at.map_or("proved", Step::name)
}

/// Verifies a certificate and holds the verdict against trial division and the continued
/// fraction, as far as its numbers are small enough for those.
pub(super) fn judge(certificate: &Certificate) -> Option<Step> {
    let rejected_at = match verdict_here(certificate, Panel::of(BuiltIn::ALL)) {
        Verdict::Proved(_) => None,
        Verdict::Rejected(rejection) => Some(rejection.place.step),
        Verdict::Fault(fault) => panic!("{fault}\n{certificate}"),
    };
    if rejected_at.is_none_or(|step| step > Step::Primes) {
        let entries = certificate.primes.iter().map(|entry| &entry.n);
        let listed = certificate.unit.iter().flat_map(|row| &row.primes);
        for p in entries.chain(listed).chain(&certificate.d_factors).filter_map(small) {
            assert_eq!(prime_factors(p), [p], "passed for a prime:\n{certificate}");
        }
    }
    if let (None, Some(d)) = (rejected_at, small(&certificate.d)) {
        let truth = SmallField::new(d).map(|field| field.true_claim);
        assert_eq!(truth, Some(certificate.claim), "a false claim was proved:\n{certificate}");
    }
    rejected_at
}

fn small(number: &Decimal) -> Option<i128> {
    number.as_str().parse::<i32>().ok().map(i128::from)
}

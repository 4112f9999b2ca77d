//! The kernel against the checker that is proved in Coq, extracted to OCaml: both must give the
//! same verdict, and name the same failing step. See `docs/coq.md`.

mod checker;
mod edits;
mod inputs;
mod integers;
mod large_fields;
mod spread;
mod tests;

use crate::backends::BuiltIn;
use crate::verifier::certificate::Certificate;
use crate::verifier::crosscheck::Panel;
use crate::verifier::verification::{Verdict, verdict_here};
pub(crate) use checker::Checker;
use inputs::Input;
pub(super) use inputs::forgeries;
use spread::Spread;
pub(crate) use tests::{setting, settings};

/// So many certificates share one run of the checker.
const BATCH: usize = 500;

const PROVED: &str = "proved";

/// Fails at the first difference, and also if the inputs were too alike to show much.
fn compare(checker: &Checker, mut inputs: impl Iterator<Item = Input>) -> Result<Spread, String> {
    let mut spread = Spread::default();
    loop {
        let batch: Vec<_> = inputs.by_ref().take(BATCH).collect();
        if batch.is_empty() {
            return spread.complete();
        }
        let verdicts = checker.verdicts(batch.iter().map(|input| &input.certificate))?;
        for (input, coq) in batch.iter().zip(verdicts) {
            let rust = kernel_verdict(&input.certificate);
            if rust != coq {
                return Err(format!(
                    "Rust and Coq differ on certificate {} ({}): Rust says {rust}, Coq says {coq}\n{}",
                    spread.total() + 1,
                    input.source,
                    input.certificate
                ));
            }
            spread.count(input, rust);
        }
    }
}

/// On the schoolbook backend alone, so that only Coq can notice a fault.
fn kernel_verdict(certificate: &Certificate) -> String {
    match verdict_here(certificate, Panel::of(&[BuiltIn::Schoolbook])) {
        Verdict::Proved(_) => PROVED.into(),
        Verdict::Rejected(rejection) => rejection.place.step.name().into(),
        Verdict::Fault(fault) => format!("there is a fault {fault}"),
    }
}

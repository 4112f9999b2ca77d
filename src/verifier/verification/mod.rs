//! Joins the kernel to the cross-check: a certificate and backends in, a verdict out.

#[cfg(test)]
pub(crate) mod tests;
pub(crate) mod thorough;

use crate::backend::Identity;
use crate::verifier::certificate::{Certificate, Decimal};
use crate::verifier::crosscheck::{Fault, Location, Observer, Panel, Run};
use crate::verifier::kernel::{self, Conjecture, Failure, Proof, Rejection};

#[derive(Clone, Debug)]
pub(crate) enum Verdict {
    Proved(Proof),
    Rejected(Rejection),
    Fault(Fault),
}

pub(crate) struct Verification<O> {
    pub verdict: Verdict,
    pub backends: Vec<Identity>,
    /// How many values each backend computed. With two or more, each was compared.
    pub values: u64,
    /// `None` only after a hang.
    pub observer: Option<O>,
}

/// Runs the kernel on every backend of the panel. The caller has bounded the work.
pub(crate) fn cross_check<O: Observer>(
    certificate: &Certificate,
    panel: Panel,
    observer: O,
) -> Verification<O> {
    let certificate = certificate.clone();
    panel.run(observer, move |backends| kernel::verify(backends, &certificate)).into()
}

/// On this thread, for callers that have their own guard against hangs.
#[cfg(any(test, fuzzing))]
pub(crate) fn verdict_here(certificate: &Certificate, panel: Panel) -> Verdict {
    Verification::from(panel.run_here((), |backends| kernel::verify(backends, certificate))).verdict
}

impl<O> From<Run<Result<Proof, Failure>, O>> for Verification<O> {
    fn from(run: Run<Result<Proof, Failure>, O>) -> Self {
        let verdict = match run.result {
            Ok(Ok(proof)) => Verdict::Proved(proof),
            Ok(Err(Failure::Rejected(rejection))) => Verdict::Rejected(*rejection),
            Ok(Err(Failure::Inconsistent { place, what })) => {
                Verdict::Fault(Fault::Inconsistent { location: Location::Kernel(place), what })
            }
            Err(fault) => Verdict::Fault(fault),
        };
        Verification {
            verdict,
            backends: run.backends,
            values: run.values_compared,
            observer: run.observer,
        }
    }
}

impl<O> Verification<O> {
    /// A lone backend is compared with nothing.
    pub fn values_compared(&self) -> u64 {
        if self.backends.len() > 1 { self.values } else { 0 }
    }
}

/// The theorem in plain words, one sentence to an item.
pub(crate) fn theorem(d: &Decimal, proof: Proof) -> Vec<String> {
    let kind = if proof.d_is_prime { "prime" } else { "squarefree" };
    let verb = proof.claim.verb();
    let (unit, omega) = if proof.d_is_one_mod_four {
        ("x + yω", ", where ω = (1 + √d)/2")
    } else {
        ("x + y√d", "")
    };
    let mut sentences = vec![format!(
        "d = {d} is {kind} and {verb} y in the fundamental unit {unit} of Q(√d){omega}."
    )];
    sentences.extend(proof.refutes.map(|conjecture| {
        let (class, name) = match conjecture {
            Conjecture::Mordell => (3, "Mordell's Pellian equation conjecture"),
            Conjecture::AnkenyArtinChowla => (1, "the Ankeny–Artin–Chowla conjecture"),
        };
        format!("As d ≡ {class} mod 4, it is a counterexample to {name}.")
    }));
    sentences
}

//! The report of `verify` for people. Only a success has the word "proved" in it.

use super::Checked;
use crate::cli::output::{BAD, GOOD, STRONG, provenance};
use crate::text::{grouped, shorten_numbers};
use crate::verifier::certificate::{Certificate, Claim, Method};
use crate::verifier::kernel::Step;
use crate::verifier::verification::{Verdict, Verification, theorem};

pub(super) fn report(checked: &Checked) -> String {
    let Checked { input, certificate, verification, expansion } = checked;
    let name = &input.name;
    let mut lines = Vec::new();
    match &verification.verdict {
        Verdict::Proved(proof) => {
            lines.push(format!("{GOOD}PROVED{GOOD:#}  {name}"));
            let sentences = theorem(&certificate.d, *proof);
            lines
                .extend(sentences.iter().map(|sentence| format!("  {STRONG}{sentence}{STRONG:#}")));
            lines.push(String::new());
            for (number, step) in (1..).zip(Step::ALL) {
                let (name, summary) = (step.name(), summary(step, certificate));
                lines.push(format!("  {number}. {name:<12} {summary}"));
            }
        }
        Verdict::Rejected(rejection) => {
            lines.push(format!("{BAD}REJECTED{BAD:#}  {name}"));
            let shown = input.position_of(rejection).and_then(|position| input.show(position));
            let cause = shorten_numbers(&rejection.to_string());
            lines.push(format!("  {cause}{}", shown.unwrap_or_default()));
        }
        Verdict::Fault(fault) => {
            lines.push(format!("{BAD}DISAGREEMENT{BAD:#}  {name}"));
            lines.extend(fault.to_string().lines().map(|line| format!("  {line}")));
            lines.push(
                "  The arithmetic is at fault, so there is no verdict on the certificate.".into(),
            );
        }
    }

    if let Some(unit) = expansion {
        lines.push(format!("\n  The continued fraction agrees: {}", unit.summary()));
        lines.extend(unit.assurance().iter().map(|sentence| format!("    {sentence}")));
        lines.push("\n  For the five steps:".into());
    } else {
        lines.push(String::new());
    }
    let is_fault = matches!(verification.verdict, Verdict::Fault(_));
    let Verification { backends, values, .. } = verification;
    lines.extend(provenance(backends, *values, is_fault, &input.sha256()));
    lines.join("\n")
}

/// What a step showed, given that it held.
fn summary(step: Step, certificate: &Certificate) -> String {
    match (step, certificate.claim) {
        (Step::Field, _) => match certificate.d_factors.len() {
            1 => "d ≥ 2 is its own only listed factor".into(),
            n => format!("d is the product of {n} distinct listed factors"),
        },
        (Step::Primes, _) => match certificate.primes.len() {
            0 => "every listed prime passes trial division".into(),
            n => format!(
                "every listed prime is confirmed: {n} by Pocklington, the rest by trial division"
            ),
        },
        (Step::Unit, _) => {
            let rows = grouped(certificate.unit.len());
            format!("the {rows}-row product η is a unit, so η = ±ε^k for the fundamental unit ε")
        }
        (Step::Order, Claim::Divides) => "η lies in Z + d·O_K".into(),
        (Step::Order, Claim::DoesNotDivide) => "η lies outside Z + d·O_K, and so does ε".into(),
        (Step::NotAPower, Claim::DoesNotDivide) => "not needed for this claim".into(),
        (Step::NotAPower, Claim::Divides) => {
            let witnesses = &certificate.not_a_power;
            let by_size = witnesses.iter().filter(|it| matches!(it.by, Method::Size { .. }));
            let means = match by_size.count() {
                0 => "residues",
                count if count == witnesses.len() => "size",
                _ => "size and residues",
            };
            format!("k is coprime to d, by {means}, so ε lies there too")
        }
    }
}

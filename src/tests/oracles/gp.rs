//! The kernel against the script that `export` writes for gp, on forged certificates.

use std::collections::BTreeSet;
use std::io::{Seek, Write};
use std::process::Command;

use super::coq::{forgeries, setting};
use crate::backends::BuiltIn;
use crate::verifier::certificate::{Certificate, Claim};
use crate::verifier::crosscheck::Panel;
use crate::verifier::export::to_gp;
use crate::verifier::kernel::{Item, Reason, Rejection, Step};
use crate::verifier::verification::{Verdict, verdict_here};

const DEFAULT_COUNT: usize = 400;

fn gp(script: &str) -> String {
    let mut file = tempfile::tempfile().unwrap();
    file.write_all(script.as_bytes()).unwrap();
    file.rewind().unwrap();
    let output = Command::new("gp").arg("-qf").stdin(file).output().expect("gp is installed");
    String::from_utf8(output.stdout).unwrap()
}

/// `proved`, or the step that failed.
fn gp_verdict(certificate: &Certificate) -> String {
    let printed = gp(&to_gp(certificate));
    assert!(!printed.contains("gave up"), "{printed}\n{certificate}");
    match printed.split_once(':') {
        Some(("PROVED", _)) => "proved".into(),
        Some((failure, _)) => failure.trim_start_matches("FAILED at step ").into(),
        None => panic!("gp gave no verdict on\n{certificate}"),
    }
}

/// By expanding the fundamental unit, which the script never does.
fn is_true(Certificate { d, claim, .. }: &Certificate) -> bool {
    let divides = u8::from(*claim == Claim::Divides);
    gp(&format!(
        "default(parisizemax, 2^30)
        d = {d}; y = imag(quadunit(quaddisc(d))); issquarefree(d) && (y % d == 0) == {divides}"
    )) == "1\n"
}

/// Whether the kernel objects to something that the script does without.
fn is_about_a_hint(Rejection { place, reason, .. }: &Rejection) -> bool {
    place.step == Step::NotAPower
        || matches!(place.item, Item::Entry(_))
        || matches!(reason, Reason::NoEntry { .. } | Reason::PrimeDoesNotDivide { .. })
}

#[test]
#[ignore = "needs gp"]
fn gp_differs_from_the_kernel_only_over_hints_and_proves_only_the_truth() {
    let (mut agreed, mut confirmed) = (BTreeSet::new(), BTreeSet::new());
    let count = setting("PELLCHECK_GP_COUNT", DEFAULT_COUNT);
    for certificate in forgeries(1).take(count).map(|input| input.certificate) {
        let (ours, may_differ) = match verdict_here(&certificate, Panel::of(&BuiltIn::ALL[..1])) {
            Verdict::Proved(_) => ("proved", false),
            Verdict::Rejected(cause) => (cause.place.step.name(), is_about_a_hint(&cause)),
            Verdict::Fault(fault) => panic!("{fault}"),
        };
        let theirs = gp_verdict(&certificate);
        if theirs == ours {
            agreed.insert(ours);
            continue;
        }
        assert!(may_differ, "the kernel says {ours}, gp says {theirs}\n{certificate}");
        let claim = (certificate.d.clone(), certificate.claim.keyword());
        if theirs == "proved" && confirmed.insert(claim) {
            assert!(is_true(&certificate), "gp proved a false claim:\n{certificate}");
        }
    }
    assert!(agreed.into_iter().eq(["field", "not-a-power", "order", "primes", "proved", "unit"]));
    assert!(!confirmed.is_empty());
}

//! Tests of the kernel and the cross-check together. They stand here so that the kernel's own
//! folder holds only what must be trusted.

mod cases;
mod faults;
pub(crate) mod faulty;
mod labels;
mod plus_one;
mod rules;
mod small_fields;

use super::{Verdict, cross_check};
use crate::backends::BuiltIn;
use crate::verifier::certificate::{Certificate, built_in};
use crate::verifier::crosscheck::Panel;

pub(crate) fn mordell() -> Certificate {
    Certificate::read(built_in("mordell").unwrap().as_bytes()).unwrap()
}

/// Reads the keys that follow `format`, in flow style.
pub(crate) fn certificate(keys: &str) -> Certificate {
    Certificate::read(format!("{{format: pellcheck/1, {keys}}}").as_bytes()).unwrap()
}

/// "proved", or the rejection.
fn outcome(certificate: &Certificate, backends: &[BuiltIn]) -> String {
    match cross_check(certificate, Panel::of(backends), ()).verdict {
        Verdict::Proved(_) => "proved".into(),
        Verdict::Rejected(rejection) => rejection.to_string(),
        Verdict::Fault(fault) => panic!("{fault}"),
    }
}

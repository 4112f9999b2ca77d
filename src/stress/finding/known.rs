//! Faults in the pinned releases of the built-in libraries. They are reported, and fail no run.
//!
//! An entry describes its fault exactly, so that it cannot hide another one, and names one
//! release, so that an upgrade or a patched checkout has to face it again.

use crate::backends::extended::Operation;
use crate::stress::case::Case;
use crate::stress::subject::{Fault, Origin, Subject};

struct Known {
    library: &'static str,
    version: &'static str,
    operation: Operation,
    is_this: fn(&Case, &Fault) -> bool,
    description: &'static str,
}

const KNOWN: &[Known] = &[Known {
    library: "num-bigint",
    version: "0.5.1",
    operation: Operation::InvMod,
    is_this: |case, fault| {
        let gave_one = fault.answer.as_ref().is_some_and(|answer| answer.line() == "1");
        case.operands[0].is_negative() && case.operands[1].is_one() && gave_one
    },
    description: "modinv of a negative number modulo 1 gives 1, outside the documented range",
}];

/// An outside program's name is only its own word, so the list does not apply to it.
pub(super) fn upstream(subject: &dyn Subject, case: &Case, fault: &Fault) -> Option<&'static str> {
    let (identity, linked) = (subject.identity(), matches!(subject.origin(), Origin::Library(_)));
    let entry = KNOWN.iter().find(|known| {
        (known.library, known.version, known.operation)
            == (&identity.name, &identity.version, case.operation)
            && (known.is_this)(case, fault)
    });
    entry.filter(|_| linked).map(|known| known.description)
}

//! The report of `verify` for programs.

use std::path::Path;

use serde_json::{Value, json};

use super::{Checked, Report};
use crate::cli::output::describe_fault;
use crate::verifier::kernel::{Conjecture, Item};
use crate::verifier::verification::{Verdict, theorem};

/// The common keys are always there, with `null` for what is not known.
pub(super) fn object(path: &Path, report: &Report) -> Value {
    let mut object = json!({
        "file": path.to_string_lossy(),
        "result": "malformed",
        "d": null,
        "claim": null,
        "sha256": null,
        "values_compared": 0,
        "backends": [],
    });
    match report {
        Report::Unreadable(error) => object["message"] = json!(error.message),
        Report::Malformed(input, error) => {
            object["sha256"] = json!(input.sha256());
            object["message"] = json!(error.to_string());
            object["line"] = json!(error.position.map(|position| position.line));
        }
        Report::Unsupported(input, cause) => {
            object["result"] = json!("unsupported");
            object["sha256"] = json!(input.sha256());
            object["message"] = json!(cause);
        }
        Report::Checked(checked) => describe(checked, &mut object),
    }
    object
}

fn describe(checked: &Checked, object: &mut Value) {
    let Checked { input, certificate, verification, expansion } = checked;
    object["d"] = json!(certificate.d.as_str());
    object["claim"] = json!(certificate.claim.keyword());
    object["sha256"] = json!(input.sha256());
    object["values_compared"] = json!(verification.values_compared());
    object["backends"] = json!(verification.backends);
    if let Some(unit) = expansion {
        object["thorough"] = json!({
            "period": unit.period,
            "norm": unit.norm,
            "digits_of_y": unit.digits_of_y,
            "y_mod_d": unit.y_mod_d.to_string(),
        });
    }
    match &verification.verdict {
        Verdict::Proved(proof) => {
            object["result"] = json!("proved");
            object["message"] = json!(theorem(&certificate.d, *proof).join(" "));
            object["refutes"] = json!(proof.refutes.map(|conjecture| match conjecture {
                Conjecture::Mordell => "mordell",
                Conjecture::AnkenyArtinChowla => "aac",
            }));
        }
        Verdict::Rejected(rejection) => {
            object["result"] = json!("rejected");
            object["step"] = json!(rejection.place.step.name());
            object["message"] = json!(rejection.to_string());
            object["line"] = json!(input.position_of(rejection).map(|position| position.line));
            if let Item::Row(i) = rejection.place.item {
                object["row"] = json!(i + 1);
            }
        }
        Verdict::Fault(fault) => {
            object["result"] = json!("disagreement");
            object["message"] = json!(fault.to_string());
            object["fault"] = describe_fault(fault);
        }
    }
}

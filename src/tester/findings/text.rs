//! A finding for a person.

use super::Finding;
use crate::tester::operations::{Answer, Demand};
use crate::tester::runner::Symptom;

/// Lines that say what failed and how, each with a line end.
pub(crate) fn describe(finding: &Finding) -> String {
    let mut rows =
        vec![("library", finding.backend.to_string()), ("case", finding.flaw.case.to_string())];
    rows.extend(finding.flaw.form.as_ref().map(|form| ("call", form.to_string())));
    let failure = &finding.flaw.trouble;
    rows.push((
        if failure.symptom == Symptom::Wrong { "gave" } else { failure.symptom.name() },
        failure.detail.clone(),
    ));
    let case = &finding.flaw.case;
    // An error is a finding on such a case only from a checked call.
    let is_checked = matches!(failure.symptom, Symptom::Error | Symptom::Panic);
    let refusal = if is_checked { "none, since the call is checked" } else { "a refusal" };
    rows.push((
        "expected",
        match case.demand {
            Demand::Result => case.shown(case.expected()),
            Demand::ResultOrRefusal => format!("{}, or {refusal}", case.shown(case.expected())),
            Demand::Refusal(_) => refusal.into(),
        },
    ));
    if let (Some([got]), [wanted]) =
        (finding.flaw.answer.as_ref().map(Answer::numbers), case.expected().numbers())
        && wanted.bits() > 64
    {
        rows.push(("off by", (got - wanted).to_string()));
    }
    if !finding.confirmed_by.is_empty() {
        rows.push(("right on", finding.confirmed_by.join(", ")));
    }
    if !finding.repeats {
        rows.push((
            "note",
            "it passed when sent again, so earlier requests or chance play a part".into(),
        ));
    }
    rows.extend(finding.known.map(|reason| ("known", reason.into())));
    rows.iter().map(|(label, text)| format!("  {label:<9} {text}\n")).collect()
}

//! A finding for a person.

use super::Finding;
use crate::tester::operations::{Answer, Demand};
use crate::tester::targets::Symptom;

/// Lines that say what failed and how, each with a line end.
pub(crate) fn describe(finding: &Finding) -> String {
    let mut rows =
        vec![("library", finding.backend.to_string()), ("case", finding.failed.case.to_string())];
    rows.extend(finding.failed.form.label().map(|form| ("call", form)));
    let failure = &finding.failed.failure;
    rows.push((
        if failure.symptom == Symptom::Wrong { "gave" } else { failure.symptom.name() },
        failure.detail.clone(),
    ));
    let case = &finding.failed.case;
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
        (finding.failed.answer.as_ref().map(Answer::numbers), case.expected().numbers())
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
    let report = failure.report().unwrap_or_default().lines().map(|line| format!("    {line}\n"));
    rows.iter().map(|(label, text)| format!("  {label:<9} {text}\n")).chain(report).collect()
}

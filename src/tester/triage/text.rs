//! A finding for a person.

use super::Finding;
use crate::tester::operations::{Answer, Demand};
use crate::tester::targets::{FailedCase, Symptom};
use crate::text::printable;

const CAME_ONCE: &str = "it passed when sent again, so earlier requests or chance play a part";

pub(super) fn expected(FailedCase { case, failure, .. }: &FailedCase) -> String {
    // An error is a finding on such a case only from a checked call.
    let is_checked = matches!(failure.symptom, Symptom::Error | Symptom::Panic);
    let refusal = if is_checked { "none, since the call is checked" } else { "a refusal" };
    match case.demand {
        Demand::Result => case.shown(case.expected()),
        Demand::ResultOrRefusal => format!("{}, or {refusal}", case.shown(case.expected())),
        Demand::Refusal(_) => refusal.into(),
    }
}

/// Lines that say what failed and how, each with a line end.
pub(crate) fn describe(finding: &Finding) -> String {
    let FailedCase { case, form, failure, answer, .. } = &finding.failed;
    let off_by = match (answer.as_ref().map(Answer::numbers), case.expected().numbers()) {
        (Some([got]), [wanted]) if wanted.bits() > 64 => Some((got - wanted).to_string()),
        _ => None,
    };
    let symptom = if failure.symptom == Symptom::Wrong { "gave" } else { failure.symptom.name() };
    let rows = [
        ("library", Some(finding.backend.to_string())),
        ("case", Some(case.to_string())),
        ("call", form.label()),
        (symptom, Some(failure.detail.clone())),
        ("expected", Some(expected(&finding.failed))),
        ("off by", off_by),
        ("right on", Some(finding.confirmed_by.join(", ")).filter(|names| !names.is_empty())),
        ("note", (!finding.repeats).then(|| CAME_ONCE.into())),
        ("known", finding.known.map(Into::into)),
        ("saved as", finding.file.as_ref().map(|path| printable(&path.to_string_lossy()))),
    ];
    let report = failure.report().unwrap_or_default().lines().map(|line| format!("    {line}\n"));
    let row = |(label, text): (_, Option<String>)| Some(format!("  {label:<9} {}\n", text?));
    rows.into_iter().filter_map(row).chain(report).collect()
}

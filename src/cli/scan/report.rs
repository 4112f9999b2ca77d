//! The report of `scan`, and the parts that `merge` shares.

use serde_json::{Value, json};

use crate::cli::output::GOOD;
use crate::search::record::{Job, Kind, Span};
use crate::search::scan::{Settings, Summary, is_known, shown};
use crate::text::grouped;

pub(super) fn scan_as_text(job: &Job, summary: &Summary, settings: &Settings) -> String {
    let (Summary { ways, resumed, .. }, shard) = (summary, job.shard);
    let (part, place) = match job.is_whole() {
        true => (String::new(), "this range"),
        false => (format!("shard {}/{} of ", shard.index, shard.count), "this shard's blocks"),
    };
    let mut lines = vec![
        format!("{GOOD}COMPLETE{GOOD:#}  {part}{}", heading(job.kind, job.span)),
        format!("  {}\n", statement(job.kind, &summary.found, place)),
        format!("  {} tested, with the digest {:016x}:", grouped(summary.tested), summary.digest),
    ];
    let counts = [
        (*resumed, "in earlier runs, by the log".into()),
        (ways.tuned, format!("on the tuned path ({})", settings.path())),
        (ways.plain, "on the plain path".into()),
        (ways.certified, "by `certify`".into()),
    ];
    let counts = counts.iter().filter(|(count, _)| *count > 0);
    lines.extend(counts.map(|(count, how)| format!("    {} {how}", grouped(count))));
    if ways.checked > 0 {
        lines.push(format!("  Slopes confirmed on all backends: {}", grouped(ways.checked)));
    }
    lines.extend(saved(summary, settings));
    lines.join("\n") + "\n"
}

pub(super) fn scan_as_json(job: &Job, summary: &Summary, settings: &Settings) -> Value {
    let mut object = as_json(job.kind, job.span, summary, settings);
    object["result"] = json!("complete");
    if !job.is_whole() {
        object["shard"] = json!(format!("{}/{}", job.shard.index, job.shard.count));
    }
    object
}

pub(super) fn as_json(kind: Kind, span: Span, summary: &Summary, settings: &Settings) -> Value {
    let mut object = span_as_json(span);
    object["kind"] = json!(kind);
    object["tested"] = json!(summary.tested);
    object["found"] = summary.found.iter().map(u64::to_string).collect();
    object["new"] = summary.found.iter().filter(|&&d| !is_known(d)).map(u64::to_string).collect();
    object["digest"] = json!(format!("{:016x}", summary.digest));
    let path = |&d| settings.certificate_of(d).to_string_lossy().into_owned();
    object["certificates"] = summary.found.iter().map(path).collect();
    object
}

pub(super) fn span_as_json(span: Span) -> Value {
    json!({ "from": span.from.to_string(), "to": span.to.to_string() })
}

pub(super) fn heading(kind: Kind, span: Span) -> String {
    format!("{} from {} to {}", kind.nouns().1, grouped(span.from), grouped(span.to))
}

pub(super) fn statement(kind: Kind, found: &[u64], place: &str) -> String {
    let (one, several) = kind.nouns();
    match found {
        [] => format!("No {one} in {place} divides its y."),
        [d] => format!("{d} is the only {one} in {place} that divides its y."),
        [others @ .., last] => {
            let others = others.iter().map(u64::to_string).collect::<Vec<_>>().join(", ");
            format!("{others} and {last} are the only {several} in {place} that divide their y.")
        }
    }
}

pub(super) fn saved(summary: &Summary, settings: &Settings) -> impl Iterator<Item = String> {
    summary.found.iter().map(|&d| {
        let path = shown(&settings.certificate_of(d));
        let news = if is_known(d) { "" } else { " (NEW: not among the known d)" };
        format!("  Proved on all backends: {path}{news}")
    })
}

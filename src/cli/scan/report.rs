//! The report of `scan`, and the parts that `merge` shares.

use serde_json::{Value, json};

use super::progress::roughly;
use crate::cli::output::GOOD;
use crate::search::record::{Job, Span};
use crate::search::scan::{Settings, Summary, is_known, shown};
use crate::text::grouped;

pub(super) struct Report {
    pub lines: Vec<String>,
    pub json: Value,
}

pub(super) fn of_estimate(job: &Job, seconds: f64, settings: &Settings) -> Report {
    let (heading, mut json) = of_job(job, "estimate");
    json["seconds"] = json!(seconds);
    let (time, path) = (roughly(seconds.max(1.0)), settings.path());
    let cost = format!("  About {time} of processor time here, on the {path} path.");
    Report { lines: vec![format!("ESTIMATE  {heading}"), cost], json }
}

pub(super) fn of_scan(job: &Job, summary: &Summary, settings: &Settings) -> Report {
    let (Summary { ways, resumed, .. }, (heading, mut json)) = (summary, of_job(job, "complete"));
    let place = if job.is_whole() { "this range" } else { "this shard's blocks" };
    let mut lines = vec![
        format!("{GOOD}COMPLETE{GOOD:#}  {heading}"),
        format!("  {}\n", statement(job.kind.nouns(), summary, place)),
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
    lines.extend(saved(summary));
    add_summary(&mut json, summary);
    Report { lines, json }
}

/// The heading, and the start of the JSON.
fn of_job(job: &Job, result: &str) -> (String, Value) {
    let (heading, mut json) =
        (heading(job.kind.nouns(), job.span), as_json(job.kind, job.span, result));
    if job.is_whole() {
        return (heading, json);
    }
    let shard = format!("{}/{}", job.shard.index, job.shard.count);
    json["shard"] = json!(shard);
    (format!("shard {shard} of {heading}"), json)
}

pub(super) fn as_json(kind: impl ToString, span: Span, result: &str) -> Value {
    let mut object = span_as_json(span);
    object["kind"] = json!(kind.to_string());
    object["result"] = json!(result);
    object
}

pub(super) fn add_summary(object: &mut Value, Summary { tested, found, digest, .. }: &Summary) {
    object["tested"] = json!(tested);
    object["found"] = found.keys().map(u64::to_string).collect();
    object["new"] = found.keys().filter(|&&d| !is_known(d)).map(u64::to_string).collect();
    object["digest"] = json!(format!("{digest:016x}"));
    object["certificates"] = found.values().map(|path| path.to_string_lossy()).collect();
}

pub(super) fn span_as_json(span: Span) -> Value {
    json!({ "from": span.from.to_string(), "to": span.to.to_string() })
}

pub(super) fn heading((_, several): (&str, &str), span: Span) -> String {
    format!("{several} from {} to {}", grouped(span.from), grouped(span.to))
}

pub(super) fn statement((one, several): (&str, &str), summary: &Summary, place: &str) -> String {
    match &Vec::from_iter(summary.found.keys().map(u64::to_string))[..] {
        [] => format!("No {one} in {place} divides its y."),
        [d] => format!("{d} is the only {one} in {place} that divides its y."),
        [others @ .., last] => {
            let others = others.join(", ");
            format!("{others} and {last} are the only {several} in {place} that divide their y.")
        }
    }
}

pub(super) fn saved(summary: &Summary) -> impl Iterator<Item = String> {
    summary.found.iter().map(|(&d, path)| {
        let news = if is_known(d) { "" } else { " (NEW: not among the known d)" };
        format!("  Proved on all backends: {}{news}", shown(path))
    })
}

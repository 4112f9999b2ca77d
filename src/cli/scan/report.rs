//! The reports of `scan` and `merge`. Only a range with no gap gets a statement about all its d.

use serde_json::{Value, json};

use crate::cli::output::{BAD, GOOD};
use crate::search::scan::{Job, Kind, Merged, Settings, Span, Summary};
use crate::text::{grouped, printable};

/// A report for people names so many gaps or overlaps; the JSON has them all.
const MOST_LISTED: usize = 20;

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
        (ways.tuned, format!("on the tuned path ({})", summary.vectors.unwrap_or_default())),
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

pub(super) fn merge_as_text(merged: &Merged, seed: u64, settings: &Settings) -> String {
    let Merged { kind, summary, gaps, .. } = merged;
    let (result, place) = match gaps.is_empty() {
        true => (format!("{GOOD}COMPLETE{GOOD:#}"), "this range"),
        false => (format!("{BAD}INCOMPLETE{BAD:#}"), "the logged blocks"),
    };
    let mut lines = vec![
        format!("{result}  {}", heading(*kind, merged.span)),
        format!("  {}\n", statement(*kind, &summary.found, place)),
        format!("  {} tested, with the digest {:016x}", grouped(summary.tested), summary.digest),
        format!(
            "  Blocks scanned again, with the same result: {} of {} (seed {seed})",
            grouped(merged.redone.len()),
            grouped(merged.blocks),
        ),
    ];
    for (name, spans) in [("Gap", gaps), ("Overlap, counted once", &merged.overlaps)] {
        lines.extend(spans.iter().take(MOST_LISTED).map(|span| format!("  {name}: {span}")));
        if spans.len() > MOST_LISTED {
            lines.push(format!("    and {} more", grouped(spans.len() - MOST_LISTED)));
        }
    }
    lines.extend(merged.unfinished.iter().map(|(path, job)| {
        format!("  Unfinished: pellcheck {job} --log {}", printable(&path.to_string_lossy()))
    }));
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

pub(super) fn merge_as_json(merged: &Merged, seed: u64, settings: &Settings) -> Value {
    let mut object = as_json(merged.kind, merged.span, &merged.summary, settings);
    object["result"] = json!(if merged.gaps.is_empty() { "complete" } else { "incomplete" });
    object["seed"] = json!(seed);
    for (key, spans) in
        [("gaps", &merged.gaps), ("overlaps", &merged.overlaps), ("redone", &merged.redone)]
    {
        object[key] = spans.iter().copied().map(span_as_json).collect();
    }
    object
}

fn as_json(kind: Kind, span: Span, summary: &Summary, settings: &Settings) -> Value {
    let mut object = span_as_json(span);
    object["kind"] = json!(kind);
    object["tested"] = json!(summary.tested);
    object["found"] = summary.found.iter().map(u64::to_string).collect();
    object["digest"] = json!(format!("{:016x}", summary.digest));
    let path = |&d| settings.certificate_of(d).to_string_lossy().into_owned();
    object["certificates"] = summary.found.iter().map(path).collect();
    object
}

fn span_as_json(span: Span) -> Value {
    json!({ "from": span.from.to_string(), "to": span.to.to_string() })
}

fn heading(kind: Kind, span: Span) -> String {
    format!("{} from {} to {}", kind.nouns().1, grouped(span.from), grouped(span.to))
}

fn statement(kind: Kind, found: &[u64], place: &str) -> String {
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

fn saved(summary: &Summary, settings: &Settings) -> impl Iterator<Item = String> {
    summary.found.iter().map(|&d| {
        let path = printable(&settings.certificate_of(d).to_string_lossy());
        format!("  Proved on all backends: {path}")
    })
}

//! The report of `merge`. Only a counted range with no gap gets a statement about all its d.

use std::collections::BTreeMap;
use std::time::Duration;

use serde_json::{Value, json};

use super::progress::roughly;
use super::report::{Report, add_summary, as_json, heading, saved, span_as_json, statement};
use crate::cli::output::{BAD, GOOD};
use crate::search::record::{About, Span};
use crate::search::scan::{Counted, Merged, Missing, Run, Skipped, Summary, is_known, shown};
use crate::text::{grouped, printable};

/// A report for people has so many lines of one sort; the JSON has them all.
const MOST_LISTED: usize = 20;

const PRIMES: (&str, &str) = ("prime", "primes");

pub(super) fn of_merge(kinds: &[Merged], skipped: &[Skipped], seed: u64) -> Report {
    let of_kind =
        |merged| Report { lines: kind_as_text(merged, seed), json: kind_as_json(merged, seed) };
    let mut report = match kinds {
        [merged] => of_kind(merged),
        both => of_all_primes(both, both.iter().map(of_kind)),
    };
    for (is_empty, name) in [(true, "Empty"), (false, "No log")] {
        let files = skipped.iter().filter(|file| file.is_empty == is_empty);
        let lines = files.map(|file| format!("{name}, so left out: {}", shown(&file.path)));
        report.lines.extend(listed(lines.collect()));
    }
    report.json["skipped"] = skipped.iter().map(|file| file.path.to_string_lossy()).collect();
    report
}

/// 2 is of neither kind, but its unit is 1 + √2.
fn of_all_primes(kinds: &[Merged], parts: impl Iterator<Item = Report>) -> Report {
    let (span, is_complete) = (kinds[0].span, kinds.iter().all(Merged::is_complete));
    let mut total = Summary::default();
    for Merged { summary, .. } in kinds {
        total.tested += summary.tested;
        total.digest = total.digest.wrapping_add(summary.digest);
        total.found.extend(summary.found.clone());
    }
    let (word, result) = verdict(is_complete);
    let mut lines = vec![format!("{word}  all {}", heading(PRIMES, span))];
    if is_complete {
        lines.push(format!("  {}", statement(PRIMES, &total, "this range")));
        lines.push(match total.found.is_empty() {
            true => "  So it holds no counterexample to either conjecture.".into(),
            false => "  So it holds no other counterexample to either conjecture.".into(),
        });
    }
    let (mut json, mut objects) = (as_json("primes", span, result), Vec::new());
    for part in parts {
        lines.push(format!("\n{}", part.lines.join("\n")));
        objects.push(part.json);
    }
    add_summary(&mut json, &total);
    json["parts"] = objects.into();
    Report { lines, json }
}

/// For people, and for JSON.
fn verdict(is_complete: bool) -> (String, &'static str) {
    match is_complete {
        true => (format!("{GOOD}COMPLETE{GOOD:#}"), "complete"),
        false => (format!("{BAD}INCOMPLETE{BAD:#}"), "incomplete"),
    }
}

fn kind_as_text(merged: &Merged, seed: u64) -> Vec<String> {
    let Merged { kind, span, summary, gaps, redone, twice, .. } = merged;
    let place = if gaps.is_empty() { "this range" } else { "the logged blocks" };
    let known = summary.found.keys().filter(|&&d| is_known(d)).count();
    let confirmed: u64 = merged.runs.iter().map(|run| run.confirmed).sum();
    let mut lines = vec![
        format!("{}  {}", verdict(merged.is_complete()).0, heading(kind.nouns(), *span)),
        match merged.counted.is_confirmed() {
            true => format!("  {}\n", statement(kind.nouns(), summary, place)),
            false => "  Without a confirmed count, the logs rule out no d.\n".into(),
        },
        format!("  {} tested, with the digest {:016x}", grouped(summary.tested), summary.digest),
        format!("  Count: {}", counted(merged.counted).0),
        match known {
            0 => "  Known d in these blocks: none".into(),
            known => format!("  Known d in these blocks: {known}, all found"),
        },
        match redone.len() {
            0 => "  None of the range was scanned again for comparison.".into(),
            count => format!(
                "  {} of the range was scanned again, with the same result: {} of {} blocks, seed {seed}.",
                percent(redone, *span),
                grouped(count),
                grouped(merged.blocks),
            ),
        },
    ];
    if !span.without(redone.iter().copied()).is_empty() {
        lines.push("    Slopes that were not scanned again are taken on the logs' word.".into());
    }
    lines.push(format!("  Slopes confirmed on all backends, by the logs: {}", grouped(confirmed)));
    lines.push(format!("  Covered by two runs that agree: {}", percent(twice, *span)));
    let named = |name, spans: &[Span]| spans.iter().map(|span| format!("{name}{span}")).collect();
    let lists = [
        named("  ", twice),
        named("Overlap, counted once: ", &merged.overlaps),
        named("Overlap, not compared, as its blocks end too differently: ", &merged.uncompared),
        runs(&merged.runs),
        named("Gap: ", gaps),
    ];
    lines.extend(lists.into_iter().flat_map(listed));
    lines.extend(merged.missing.iter().map(|missing| {
        let Missing { job, is_begun, .. } = missing;
        let name = match (is_begun, job.is_whole()) {
            (true, _) => "Unfinished".into(),
            (false, true) => "Missing".into(),
            (false, false) => format!("Missing shard {}/{}", job.shard.index, job.shard.count),
        };
        format!("  {name}: {}", command(missing))
    }));
    lines.extend(saved(summary));
    lines
}

fn listed(items: Vec<String>) -> impl Iterator<Item = String> {
    let more = items.len().saturating_sub(MOST_LISTED);
    let end = (more > 0).then(|| format!("    and {} more", grouped(more)));
    items.into_iter().take(MOST_LISTED).map(|item| format!("  {item}")).chain(end)
}

fn kind_as_json(merged: &Merged, seed: u64) -> Value {
    let mut object = as_json(merged.kind, merged.span, verdict(merged.is_complete()).1);
    add_summary(&mut object, &merged.summary);
    object["seed"] = json!(seed);
    object["blocks"] = json!(merged.blocks);
    object["bad_blocks_shown"] = json!(merged.bad_blocks_shown);
    object["count"] = json!(counted(merged.counted).1);
    for (key, spans) in [
        ("gaps", &merged.gaps),
        ("overlaps", &merged.overlaps),
        ("twice", &merged.twice),
        ("uncompared", &merged.uncompared),
        ("redone", &merged.redone),
    ] {
        object[key] = spans.iter().copied().map(span_as_json).collect();
    }
    object["missing"] = merged.missing.iter().map(command).collect();
    object["runs"] = merged.runs.iter().map(run_as_json).collect();
    object
}

fn run_as_json(run: &Run) -> Value {
    let mut object = run.about.as_ref().map_or(json!({}), |about| json!(about));
    object["log"] = json!(run.log.to_string_lossy());
    object["blocks"] = json!(run.blocks);
    if let Some(id) = run.id {
        object["run"] = json!(format!("{id:016x}"));
        object["seconds"] = json!(run.milliseconds as f64 / 1000.0);
        object["confirmed"] = json!(run.confirmed);
    }
    object
}

/// For people, and for JSON.
fn counted(counted: Counted) -> (String, &'static str) {
    let not = |cause: &str| format!("{BAD}NOT CONFIRMED{BAD:#}, as {cause}");
    match counted {
        Counted::Moebius => ("confirmed for each block, by a Möbius sum".into(), "moebius"),
        Counted::Sieve => ("confirmed for each block, by a second sieve".into(), "sieve"),
        Counted::Combinatorial => {
            ("confirmed in total, by a combinatorial count of primes".into(), "combinatorial")
        }
        Counted::Skipped => (not("`--count none` asked"), "skipped"),
        Counted::TooSlow(time) => {
            let time = roughly(time.as_secs_f64());
            (not(&format!("that would take {time} or more; `--count each` insists")), "too-slow")
        }
    }
}

/// A line for each program and processor, since a cluster makes hundreds of runs.
fn runs(runs: &[Run]) -> Vec<String> {
    let mut alike = BTreeMap::<String, Vec<&Run>>::new();
    for run in runs {
        let what = run.about.as_ref().map_or("no record of what ran".into(), |about| {
            let About { version, commit, processor, path, .. } = about;
            printable(&format!("pellcheck {version}, commit {commit}, on {processor}, {path} path"))
        });
        alike.entry(what).or_default().push(run);
    }
    let line = |(what, runs): (String, Vec<&Run>)| {
        let blocks = grouped(runs.iter().map(|run| run.blocks).sum::<u64>());
        let cost = match runs.iter().all(|run| run.id.is_some()) {
            true => {
                let time = Duration::from_millis(runs.iter().map(|run| run.milliseconds).sum());
                let (count, seconds) = (grouped(runs.len()), time.as_secs_f64());
                format!(", runs: {count}, processor time: {} s", grouped(seconds.ceil()))
            }
            false => String::new(),
        };
        format!("Ran: {what}\n    Blocks: {blocks}{cost}")
    };
    alike.into_iter().map(line).collect()
}

/// Never rounded to all or to nothing.
fn percent(parts: &[Span], whole: Span) -> String {
    let (part, whole) = (parts.iter().map(|part| part.width()).sum::<u64>(), whole.width());
    match 100.0 * part as f64 / whole as f64 {
        _ if part == 0 => "none".into(),
        _ if part == whole => "100%".into(),
        share => format!("{:.*}%", (-share.log10()).ceil().max(1.0) as usize, share.min(99.9)),
    }
}

fn command(Missing { job, log, .. }: &Missing) -> String {
    let name = log.to_string_lossy();
    let start = if name.starts_with('-') { "./" } else { "" };
    let quoted = match shlex::try_quote(&name) {
        Ok(quoted) if log.to_str() == Some(&printable(&name)) => quoted.into_owned(),
        // What a terminal must not be sent is written in the shell's own escapes.
        _ => format!("$'{}'", log.as_os_str().as_encoded_bytes().escape_ascii()),
    };
    format!("pellcheck {job} --log {start}{quoted}")
}

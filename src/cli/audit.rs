//! `pellcheck audit`: recomputes the equations printed in Reinhart's note.

use std::path::PathBuf;

use serde_json::{Value, json};

use super::choice::{BackendChoice, Format};
use super::input::Input;
use super::output::{self, BAD, GOOD};
use super::{CliError, Exit};
use crate::text::{grouped, shorten_numbers};
use crate::verifier::audit::{
    Audit, BUILT_IN, Coverage, Finding, Ledger, MAX_BYTES, Reading, Tally, audit,
};
use crate::verifier::crosscheck::Panel;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  pellcheck audit                     Our transcription of the note
  pellcheck audit note.tex            The paper's own LaTeX source
  pellcheck audit my-copy.yaml        An edited copy of certificates/note-equations.yaml
  pellcheck audit --format json       One JSON object, with every finding")]
pub(super) struct Args {
    /// The note's LaTeX source, a copy of its numbers, or `-` for standard input [default: the built-in copy]
    file: Option<PathBuf>,
    #[command(flatten)]
    backends: BackendChoice,
    /// The form of the report
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    format: Format,
}

pub(super) fn run(args: Args) -> Result<Exit, CliError> {
    let refuse = |error: CliError, line: Option<usize>| {
        if args.format == Format::Json {
            let message = error.message.lines().next();
            output::print_json(
                &json!({ "result": "malformed", "message": message, "line": line }),
            )?;
        }
        Err(error)
    };
    let input = match &args.file {
        None => Input { name: "Reinhart's note (built in)".into(), bytes: BUILT_IN.into() },
        Some(path) => match Input::read(path, MAX_BYTES) {
            Ok(input) => input,
            Err(error) => return refuse(error, None),
        },
    };
    let mut copy = match Reading::of(&input.bytes) {
        Ok(copy) => copy,
        Err(error) => return refuse(input.malformed(&error), error.position.map(|at| at.line)),
    };
    let coverage = copy.coverage.take();
    let audit = audit(copy, || Panel::of(&args.backends.chosen()));
    match args.format {
        Format::Text => output::print(&report(&input, &audit, coverage))?,
        Format::Json => output::print_json(&object(&input, &audit, coverage))?,
    }
    Ok(match audit.result {
        Ok(ledger) if ledger.findings.is_empty() => Exit::Success,
        Ok(_) => Exit::Rejected,
        Err(_) => Exit::Fault,
    })
}

fn report(input: &Input, audit: &Audit, coverage: Option<Coverage>) -> String {
    let name = &input.name;
    let mut lines = Vec::new();
    match &audit.result {
        Ok(ledger) => {
            if ledger.findings.is_empty() {
                let equations = grouped(ledger.total().equations);
                lines.push(format!("{GOOD}CONFIRMED{GOOD:#}  {name}"));
                lines.push(format!("  All {equations} printed equations hold, and so do Claim 4's result and the closing bounds."));
            } else {
                lines.push(format!("{BAD}MISMATCH{BAD:#}  {name}"));
            }
            for Finding { place, message, line, .. } in &ledger.findings {
                let line = line.map(|line| format!("line {line}: ")).unwrap_or_default();
                lines.push(format!("  {line}{place}\n    {}", shorten_numbers(message)));
            }
            lines.push(String::new());
            lines.extend(table(ledger));
            lines.extend(coverage.iter().flat_map(formulas));
        }
        Err(fault) => {
            lines.push(format!("{BAD}DISAGREEMENT{BAD:#}  {name}"));
            lines.extend(fault.to_string().lines().map(|line| format!("  {line}")));
        }
    }
    lines.push(String::new());
    let is_fault = audit.result.is_err();
    lines.extend(output::provenance(&audit.backends, audit.values, is_fault, &input.sha256()));
    lines.join("\n")
}

fn table(ledger: &Ledger) -> Vec<String> {
    let line = |title: &str, [a, b, c, d]: [String; 4]| {
        format!("  {title:<32}{a:>10}{b:>14}{c:>13}{d:>10}")
    };
    let row = |title, tally: &Tally| {
        let counts =
            [tally.equations, tally.further_checks, tally.kernel_comparisons, tally.findings];
        line(title, counts.map(|count| if count == 0 { "-".into() } else { grouped(count) }))
    };
    let mut lines =
        vec![line("", ["equations", "other checks", "with kernel", "findings"].map(String::from))];
    lines.extend(ledger.tallies.iter().map(|(section, tally)| row(section.title, tally)));
    lines.push(row("In all", &ledger.total()));
    lines
}

fn formulas(Coverage { recomputed, compared, unchecked }: &Coverage) -> Vec<String> {
    let mut lines = vec![
        String::new(),
        "  Every value was read from this file. Its prose is not checked. Of its formulas:".into(),
        format!("  {:>7} were recomputed", grouped(recomputed)),
        format!(
            "  {:>7} of the argument were only compared with the form that it needs",
            grouped(compared)
        ),
    ];
    for (has_number, kind) in [(true, "with"), (false, "without")] {
        let of_kind = unchecked.iter().filter(|formula| formula.has_number == has_number);
        let mut places: Vec<_> = of_kind.map(|formula| formula.line.to_string()).collect();
        if !places.is_empty() {
            let count = grouped(places.len());
            lines.push(format!("  {count:>7} {kind} a number were not checked, on lines"));
            places.dedup();
            lines.extend(places.chunks(16).map(|some| format!("{:12}{}", "", some.join(" "))));
        }
    }
    lines
}

fn object(input: &Input, audit: &Audit, coverage: Option<Coverage>) -> Value {
    let mut object = match &audit.result {
        Ok(ledger) => {
            let sections = ledger.tallies.iter().map(|(section, tally)| {
                let mut object = json!(tally);
                object["section"] = json!(section.key);
                object
            });

            let mut object = json!(ledger.total());
            object["result"] =
                json!(if ledger.findings.is_empty() { "confirmed" } else { "mismatch" });
            object["sections"] = sections.collect();
            object["findings"] = json!(ledger.findings);
            if let Some(Coverage { recomputed, compared, unchecked }) = coverage {
                object["formulas"] = json!({
                    "recomputed": recomputed, "compared": compared, "unchecked": unchecked.len(),
                });
                object["unchecked"] = json!(unchecked);
            }
            object
        }
        Err(fault) => json!({
            "result": "disagreement",
            "message": fault.to_string(),
            "fault": output::describe_fault(fault),
        }),
    };
    object["sha256"] = json!(input.sha256());
    object["values_compared"] = json!(if audit.backends.len() > 1 { audit.values } else { 0 });
    object["backends"] = json!(audit.backends);
    object
}

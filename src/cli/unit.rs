//! `pellcheck unit`: the fundamental unit by continued fraction.

use std::io::{self, IsTerminal};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};
use serde_json::json;

use super::choice::{BackendChoice, Format};
use super::output::{self, STRONG};
use super::{CliError, Exit};
use crate::text::shorten_numbers;
use crate::verifier::certificate::{Claim, Decimal};
use crate::verifier::continued_fraction::{
    NoUnit, Options, Unit, check_squarefree, fundamental_unit,
};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  pellcheck unit 46                               ε = 24335 + 3588√46
  pellcheck unit 39028039587479 --backends rug    The Mordell prime, on one library
  pellcheck unit 331914313984493 --print y        All 764,596 digits of y")]
pub(super) struct Args {
    /// A squarefree integer, at least 2, such as 1817, 10^9+7 or 2*3*7*29*353
    #[arg(value_name = "D", allow_negative_numbers = true, value_parser = super::typed::integer)]
    d: Decimal,
    /// Write just this coefficient of ε = x + yω, in decimal
    #[arg(long, value_name = "COEFFICIENT", value_enum, ignore_case = true)]
    print: Option<Coefficient>,
    #[command(flatten)]
    backends: BackendChoice,
    /// Make schoolbook redo long operations too, instead of checking them modulo primes (slow)
    #[arg(long)]
    redo_all: bool,
    /// The form of the report
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    format: Format,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Coefficient {
    X,
    Y,
}

pub(super) fn run(args: Args) -> Result<Exit, CliError> {
    let d = &args.d;
    check_squarefree(d)
        .map_err(|cause| CliError::bad_input(shorten_numbers(&format!("D = {d} {cause}"))))?;
    let options = Options {
        redo_all: args.redo_all,
        write_x: args.print == Some(Coefficient::X),
        write_y: args.print == Some(Coefficient::Y),
    };
    let spinner = spinner();
    let result = fundamental_unit(d, &args.backends.chosen(), options);
    spinner.finish_and_clear();
    let unit = match result {
        Ok(unit) => unit,
        Err(NoUnit::TooLarge(cause)) => {
            let advice =
                format!("`pellcheck certify {d}` decides whether D divides y without expanding it");
            return Err(CliError::bad_input(format!("D = {d} is too large: {cause}; {advice}")));
        }
        Err(NoUnit::Fault(fault)) => {
            if args.format == Format::Json {
                let object = json!({
                    "result": "disagreement",
                    "d": d.as_str(),
                    "message": fault.to_string(),
                    "fault": output::describe_fault(&fault),
                });
                output::print_json(&object)?;
            }
            return Err(CliError::new(Exit::Fault, format!("disagreement {fault}")));
        }
    };
    match (args.format, args.print) {
        (Format::Json, _) => output::print_json(&object(d, &unit))?,
        (Format::Text, None) => output::print(&report(d, &unit))?,
        (Format::Text, Some(coefficient)) => {
            let number = if coefficient == Coefficient::X { unit.x } else { unit.y };
            // With no line end in a pipe, the output hashes as the number does.
            let end = if io::stdout().is_terminal() { "\n" } else { "" };
            output::write(None, (number.expect("it was asked for") + end).as_bytes())?;
        }
    }
    Ok(Exit::Success)
}

/// Drawn on a terminal only.
fn spinner() -> ProgressBar {
    let style = ProgressStyle::with_template("{spinner} expanding ε ({elapsed})");
    let spinner =
        ProgressBar::new_spinner().with_style(style.expect("the template is well formed"));
    if !spinner.is_hidden() {
        spinner.enable_steady_tick(Duration::from_millis(200));
    }
    spinner
}

fn report(d: &Decimal, unit: &Unit) -> String {
    let is_half_integral = d.as_str().parse().is_ok_and(|d: u128| d % 4 == 1);
    let omega = if is_half_integral { "(1 + √d)/2" } else { "√d" };
    let verb = match unit.claim() {
        Claim::Divides => "divides",
        Claim::DoesNotDivide => "does not divide",
    };
    let mut lines = vec![
        format!(
            "{STRONG}d = {d} {verb} y in the fundamental unit ε = x + yω of Q(√d), where ω = {omega}.{STRONG:#}"
        ),
        format!("  {}", unit.summary()),
    ];
    for (name, number) in [("x", &unit.x), ("y", &unit.y)] {
        lines.extend(
            number.as_ref().map(|number| format!("  {name} = {}", shorten_numbers(number))),
        );
    }
    lines.push(String::new());
    lines.extend(unit.assurance().iter().map(|sentence| format!("  {sentence}")));
    lines.extend(unit.backends.iter().map(|backend| format!("    {backend}")));
    lines.join("\n") + "\n"
}

fn object(d: &Decimal, unit: &Unit) -> serde_json::Value {
    json!({
        "result": "computed",
        "d": d.as_str(),
        "claim": unit.claim().keyword(),
        "period": unit.period,
        "norm": unit.norm,
        "digits_of_y": unit.digits_of_y,
        "y_mod_d": unit.y_mod_d.to_string(),
        "x": unit.x,
        "y": unit.y,
        "values_compared": unit.values_compared,
        "values_checked_by_residues": unit.values_checked_by_residues,
        "backends": unit.backends,
    })
}

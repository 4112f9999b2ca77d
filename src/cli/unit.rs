//! `pellcheck unit`: the fundamental unit, or the least solution of Pell's equation, by continued
//! fraction.

use std::io::{self, IsTerminal};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};
use serde_json::json;

use super::choice::{BackendChoice, Format};
use super::output::{self, STRONG};
use super::{CliError, Exit};
use crate::text::{grouped, shorten_numbers};
use crate::verifier::certificate::Decimal;
use crate::verifier::continued_fraction::{
    BadD, Goal, NoUnit, Options, Unit, check_no_square, check_squarefree, fundamental_unit,
};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  pellcheck unit 46                               ε = 24335 + 3588√46
  pellcheck unit 61 --pell                        The least solution of x² − 61y² = 1
  pellcheck unit 39028039587479 --backends rug    The Mordell prime, on one library
  pellcheck unit 331914313984493 --print y        All 764,596 digits of y")]
pub(super) struct Args {
    /// A squarefree integer, at least 2, such as 1817, 10^9+7 or 2*3*7*29*353; with --pell, any non-square
    #[arg(value_name = "D", allow_negative_numbers = true, value_parser = super::typed::integer)]
    d: Decimal,
    /// Find the least positive solution of x² − Dy² = 1 instead, for any D that is not a square
    #[arg(long)]
    pell: bool,
    /// Write just x or y, in decimal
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
    let checked =
        if args.pell { check_pell(d) } else { check_squarefree(d).map_err(|bad| bad.to_string()) };
    checked.map_err(|cause| CliError::bad_input(shorten_numbers(&format!("D = {d} {cause}"))))?;
    // Whoever solves the equation in a script wants the solution, however long.
    let write_both = args.pell && args.format == Format::Json;
    let options = Options {
        goal: if args.pell { Goal::PellSolution } else { Goal::FundamentalUnit },
        redo_all: args.redo_all,
        write_x: write_both || args.print == Some(Coefficient::X),
        write_y: write_both || args.print == Some(Coefficient::Y),
    };
    let spinner = spinner();
    let result = fundamental_unit(d, &args.backends.chosen(), options);
    spinner.finish_and_clear();
    let unit = match result {
        Ok(unit) => unit,
        Err(NoUnit::TooLarge(cause)) if args.pell => {
            return Err(CliError::bad_input(format!("D = {d} is too large: {cause}")));
        }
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
        (Format::Json, _) => output::print_json(&object(d, &unit, options.goal))?,
        (Format::Text, None) => output::print(&report(d, &unit, options.goal))?,
        (Format::Text, Some(coefficient)) => {
            let number = if coefficient == Coefficient::X { unit.x } else { unit.y };
            // With no line end in a pipe, the output hashes as the number does.
            let end = if io::stdout().is_terminal() { "\n" } else { "" };
            output::write(None, (number.expect("it was asked for") + end).as_bytes())?;
        }
    }
    Ok(Exit::Success)
}

/// Why `--pell` cannot take d, in terms of the equation and not of a field.
fn check_pell(d: &Decimal) -> Result<(), String> {
    check_no_square(d).map(drop).map_err(|bad| match bad {
        BadD::BelowTwo => {
            "is below 2, but x² − Dy² = 1 needs a positive D that is no square".into()
        }
        BadD::Square(root) => {
            format!("is a square, {root}², so x² − Dy² = 1 has no solution in positive integers")
        }
        _ => "is too large: the continued fraction takes a D up to 10^37".into(),
    })
}

/// Drawn on a terminal only.
fn spinner() -> ProgressBar {
    let style = ProgressStyle::with_template("{spinner} expanding the unit ({elapsed})");
    let spinner =
        ProgressBar::new_spinner().with_style(style.expect("the template is well formed"));
    if !spinner.is_hidden() {
        spinner.enable_steady_tick(Duration::from_millis(200));
    }
    spinner
}

fn report(d: &Decimal, unit: &Unit, goal: Goal) -> String {
    let verb = unit.claim().verb();
    let mut lines = match goal {
        Goal::FundamentalUnit => about_unit(d, unit, verb),
        Goal::PellSolution => about_solution(d, unit, verb),
    };
    lines.push(String::new());
    lines.extend(unit.assurance().iter().map(|sentence| format!("  {sentence}")));
    lines.extend(unit.backends.iter().map(|backend| format!("    {backend}")));
    lines.join("\n") + "\n"
}

fn about_unit(d: &Decimal, unit: &Unit, verb: &str) -> Vec<String> {
    let is_half_integral = d.as_str().parse().is_ok_and(|d: u128| d % 4 == 1);
    let omega = if is_half_integral { "(1 + √d)/2" } else { "√d" };
    let mut lines = vec![
        format!(
            "{STRONG}d = {d} {verb} y in the fundamental unit ε = x + yω of Q(√d), where ω = {omega}.{STRONG:#}"
        ),
        format!("  {}", unit.summary()),
    ];
    for (name, number) in [("x", &unit.x), ("y", &unit.y)] {
        lines.extend(number.iter().map(|number| format!("  {name} = {}", shorten_numbers(number))));
    }
    lines
}

fn about_solution(d: &Decimal, unit: &Unit, verb: &str) -> Vec<String> {
    let mut lines =
        vec![format!("{STRONG}The least positive solution of x² − dy² = 1 for d = {d}:{STRONG:#}")];
    lines.push(match (&unit.x, &unit.y) {
        (Some(x), Some(y)) => format!("  x = {x}\n  y = {y}"),
        _ => "  x and y are too long to show; `--print x` and `--print y` write them.".into(),
    });
    lines.push(format!("  √d has period {}, {}", grouped(unit.period), unit.about_y()));
    lines.push(format!("  d {verb} this y."));
    lines
}

fn object(d: &Decimal, unit: &Unit, goal: Goal) -> serde_json::Value {
    let mut object = json!({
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
    });
    if goal == Goal::PellSolution {
        object["pell"] = json!(true);
    }
    object
}

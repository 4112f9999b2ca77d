//! `pellcheck certify`: finds a certificate and writes it, once every backend has accepted it.

use std::path::PathBuf;

use super::input::WorkLimit;
use super::typed::{self, Factors};
use crate::verifier::certificate::Decimal;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  pellcheck certify 1817                          Write the certificate to standard output
  pellcheck certify 331914313984493 -o aac.yaml   The Ankeny–Artin–Chowla counterexample
  pellcheck certify 1817 --unit unit.txt          Start from a unit that another system found

This gp line writes such a unit to unit.txt:
  K = bnfinit(x^2 - 1817, 1); u = bnfunits(K)[1][1]; write(\"unit.txt\", u)")]
pub(super) struct Args {
    /// A squarefree integer such as 1817 or 10^30+57: up to 36 digits, or more with --unit
    #[arg(value_name = "D", allow_negative_numbers = true, value_parser = typed::integer_with_factors)]
    d: (Decimal, Factors),
    /// Take the unit from this output of PARI/GP, Sage, Magma or the like; `-` is standard input
    #[arg(long, value_name = "FILE")]
    unit: Option<PathBuf>,
    /// Known factors of D, of p − 1 for a prime p in the proof, or of any number that resists
    #[arg(long, value_name = "LIST", value_parser = typed::factors)]
    factors: Vec<Factors>,
    /// Write the certificate to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    limit: WorkLimit,
}

#[cfg(feature = "num-bigint")]
pub(super) use finder::run;

#[cfg(not(feature = "num-bigint"))]
pub(super) fn run(_: Args) -> Result<super::Exit, super::CliError> {
    Err(super::CliError::bad_input("`certify` needs a build with the feature `num-bigint`"))
}

#[cfg(feature = "num-bigint")]
mod finder {
    use super::Args;
    use crate::cli::input::Input;
    use crate::cli::output::{self, GOOD};
    use crate::cli::reserve::{Kind, reserve};
    use crate::cli::{CliError, Exit, spinner};
    use crate::files::read_past;
    use crate::search::certify::{
        Certified, CertifyError, Given, MAX_UNIT_BYTES, PrintedUnit, Stage, certify,
        is_within_search,
    };
    use crate::text::{grouped, shorten_numbers};
    use crate::verifier::certificate::Decimal;
    use crate::verifier::verification::theorem;

    /// In digits. Nobody will factor a longer number.
    const LONGEST_TO_FACTOR: usize = 1_000;

    pub(in crate::cli) fn run(args: Args) -> Result<Exit, CliError> {
        reserve(&[(&args.output, Kind::Certificate)], args.unit.as_slice())?;
        // A file that is too long need not end the run.
        let read = |path| Input::read_by(path, |source| read_past(source, MAX_UNIT_BYTES));
        let input = args.unit.as_deref().map(read).transpose()?;
        let (d, _) = &args.d;
        let certified = match find(&args, input.as_ref()) {
            Err(error) if input.is_some() && error.leaves_the_search() && is_within_search(d) => {
                let name = input.as_ref().map_or("", |input| &input.name);
                let why = match error {
                    CertifyError::CannotFactor { .. } => "a norm is hard to factor".into(),
                    _ => shorten_numbers(&error.to_string()),
                };
                output::diagnostic(&format!(
                    "note: searching for a unit instead of using {name}: {why}"
                ));
                find(&args, None)
            }
            result => result,
        };
        let certified = certified.map_err(|error| {
            let mut explained = explained(&error, input.as_ref());
            if matches!(error, CertifyError::Unit(_)) && is_within_search(d) {
                explained.message += &format!(
                    "\n`pellcheck certify {d}` alone will do: it finds the unit by itself"
                );
            }
            explained
        })?;
        output::write(args.output.as_deref(), certified.text.as_bytes())?;
        output::diagnostic(&summary(d, &certified));
        Ok(Exit::Success)
    }

    fn find(args: &Args, input: Option<&Input>) -> Result<Certified, CertifyError> {
        let (d, factors_of_d) = &args.d;
        let factors = args.factors.iter().chain([factors_of_d]).flat_map(|list| list.0.clone());
        let unit = input.map(|input| PrintedUnit::read(&input.bytes)).transpose()?;
        let given = unit.map(|unit| Given { unit, factors: factors.collect() });
        let spinner = spinner::new();
        let progress = |stage: Stage| spinner::show(&spinner, || stage.to_string());
        certify(d, given.as_ref(), args.limit.max_work, &progress)
    }

    fn explained(error: &CertifyError, input: Option<&Input>) -> CliError {
        let CliError { exit, message } = match (error, input) {
            (CertifyError::Unit(flaw) | CertifyError::UselessUnit(flaw), Some(input)) => {
                input.malformed(flaw)
            }
            // The user needs every digit of the number to factor it.
            (CertifyError::CannotFactor { number }, _) if number.digits() <= LONGEST_TO_FACTOR => {
                return CliError::bad_input(error.to_string());
            }
            (CertifyError::Rejected(_), _) => CliError::new(Exit::Rejected, error.to_string()),
            (CertifyError::Fault(_), _) => CliError::new(Exit::Fault, error.to_string()),
            _ => CliError::bad_input(error.to_string()),
        };
        CliError::new(exit, shorten_numbers(&message))
    }

    fn summary(d: &Decimal, Certified { proof, verification, reading, .. }: &Certified) -> String {
        let reading = reading.as_ref().map(|meant| format!("\nThe unit holds with {meant}."));
        let names: Vec<_> = verification.backends.iter().map(|backend| &backend.name[..]).collect();
        let effort = verification.observer.unwrap_or_default();
        format!(
            "{GOOD}proved:{GOOD:#} {}\n{} values agreed on {}. On paper, the proof takes {} hard and {} easy operations.{}",
            theorem(d, *proof).join(" "),
            grouped(verification.values_compared()),
            names.join(", "),
            grouped(effort.hard),
            grouped(effort.easy),
            reading.unwrap_or_default(),
        )
    }
}

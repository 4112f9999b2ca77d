//! `pellcheck certify`: finds a certificate and writes it, once every backend has accepted it.

use std::path::PathBuf;

use super::input::WorkLimit;
use crate::certificate::Decimal;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  pellcheck certify 1817                          Write the certificate to standard output
  pellcheck certify 331914313984493 -o aac.yaml   The Ankeny–Artin–Chowla counterexample
  pellcheck certify 1817 --unit unit.txt          Start from a unit that PARI/GP found

This gp line writes such a unit to unit.txt:
  K = bnfinit(x^2 - 1817, 1); u = bnfunits(K)[1][1]; u[,1] = [nfbasistoalg(K, g) | g <- u[,1]]~; write(\"unit.txt\", u)")]
pub(super) struct Args {
    /// A squarefree integer from 2 up to 36 digits, or up to 300 digits with --unit
    #[arg(value_name = "D", allow_negative_numbers = true, value_parser = super::typed::integer)]
    d: Decimal,
    /// Take the unit from this output of PARI/GP, or from standard input for `-`
    #[arg(long, value_name = "FILE")]
    unit: Option<PathBuf>,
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
    use std::time::Duration;

    use indicatif::{ProgressBar, ProgressFinish};

    use super::Args;
    use crate::certify::{Certified, CertifyError, MAX_UNIT_BYTES, PrintedUnit, Stage, certify};
    use crate::cli::input::Input;
    use crate::cli::output::{self, GOOD};
    use crate::cli::{CliError, Exit};
    use crate::text::{grouped, shorten_numbers};
    use crate::verification::theorem;

    /// A quicker run shows no progress.
    const QUIET_TIME: Duration = Duration::from_millis(200);

    pub(in crate::cli) fn run(args: Args) -> Result<Exit, CliError> {
        if let Some(path) = &args.output {
            output::refuse_overwrite(path, args.unit.as_slice())?;
        }
        let input = args.unit.as_ref().map(|path| Input::read(path, MAX_UNIT_BYTES)).transpose()?;
        let certified = find(&args, input.as_ref()).map_err(|error| {
            let CliError { exit, message } = match (&error, &input) {
                (CertifyError::Unit(flaw), Some(input)) => input.malformed(flaw),
                (CertifyError::Rejected(_), _) => CliError::new(Exit::Rejected, error.to_string()),
                (CertifyError::Fault(_), _) => CliError::new(Exit::Fault, error.to_string()),
                _ => CliError::bad_input(error.to_string()),
            };
            CliError::new(exit, shorten_numbers(&message))
        })?;
        output::write(args.output.as_deref(), certified.text.as_bytes())?;
        output::diagnostic(&summary(&args, &certified));
        Ok(Exit::Success)
    }

    fn find(args: &Args, input: Option<&Input>) -> Result<Certified, CertifyError> {
        let given = input.map(|input| PrintedUnit::read(&input.bytes)).transpose()?;
        // It draws nothing unless standard error is a terminal.
        let spinner = ProgressBar::new_spinner().with_finish(ProgressFinish::AndClear);
        let progress = |stage: Stage| {
            if spinner.elapsed() > QUIET_TIME {
                spinner.set_message(stage.to_string());
                spinner.tick();
            }
        };
        certify(&args.d, given.as_ref(), args.limit.max_work, &progress)
    }

    fn summary(args: &Args, Certified { proof, verification, .. }: &Certified) -> String {
        let names: Vec<_> = verification.backends.iter().map(|backend| &backend.name[..]).collect();
        let effort = verification.observer.unwrap_or_default();
        format!(
            "{GOOD}proved:{GOOD:#} {}\n{} values agreed on {}. On paper, the proof takes {} hard and {} easy operations.",
            theorem(&args.d, *proof).join(" "),
            grouped(verification.values_compared()),
            names.join(", "),
            grouped(effort.hard),
            grouped(effort.easy),
        )
    }
}

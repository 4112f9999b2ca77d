//! `pellcheck certify`: finds certificates and writes each, once every backend has accepted it.

use std::path::PathBuf;

use super::choice::Format;
use super::input::WorkLimit;
use super::typed::{self, Factors};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  pellcheck certify 1817                          Write the certificate to standard output
  pellcheck certify 331914313984493 -o aac.yaml   The Ankeny–Artin–Chowla counterexample
  pellcheck certify --format json < primes.txt    One JSON object for each line
  pellcheck certify 1817 --unit unit.txt          Start from a unit that another system found

This gp line writes such a unit to unit.txt:
  K = bnfinit(x^2 - 1817, 1); u = bnfunits(K)[1][1]; write(\"unit.txt\", u)")]
pub(super) struct Args {
    /// Squarefree integers such as 1817 or 10^30+57: up to 36 digits, or more with --unit
    /// [default: `-`, one to a line on standard input]
    #[arg(value_name = "D", allow_negative_numbers = true)]
    d: Vec<String>,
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
    /// The form of the report
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    format: Format,
}

#[cfg(feature = "num-bigint")]
pub(super) use finder::run;

#[cfg(not(feature = "num-bigint"))]
pub(super) fn run(_: Args) -> Result<super::Exit, super::CliError> {
    Err(super::CliError::bad_input("`certify` needs a build with the feature `num-bigint`"))
}

#[cfg(feature = "num-bigint")]
mod finder {
    use std::io::{self, IsTerminal};
    use std::path::Path;

    use serde_json::{Value, json};

    use super::{Args, Format, typed};
    use crate::cli::input::Input;
    use crate::cli::output::{self, GOOD};
    use crate::cli::reserve::{Kind, reserve};
    use crate::cli::{CliError, Exit, spinner};
    use crate::encoding::decode;
    use crate::files::read_past;
    use crate::search::certify::{
        Certified, CertifyError, Given, MAX_UNIT_BYTES, PrintedUnit, Stage, certify,
        is_within_search,
    };
    use crate::text::{excerpt, grouped, shorten_numbers};
    use crate::verifier::certificate::Decimal;
    use crate::verifier::verification::theorem;

    /// In digits. Nobody will factor a longer number.
    const LONGEST_TO_FACTOR: usize = 1_000;

    /// About a million d, which take hours.
    const MAX_LIST_BYTES: usize = 16 << 20;

    /// A D as it was typed, with its line if it came on standard input.
    type Entry = (String, Option<usize>);

    pub(in crate::cli) fn run(args: Args) -> Result<Exit, CliError> {
        let is_single = matches!(&args.d[..], [only] if only != "-");
        if !is_single && (args.unit.is_some() || args.output.is_some()) {
            return Err(CliError::bad_input(
                "`--unit` and `-o` need exactly one D, as an argument",
            ));
        }
        reserve(&[(&args.output, Kind::Certificate)], args.unit.as_slice())?;
        // A file that is too long need not end the run.
        let read = |path| Input::read_by(path, |source| read_past(source, MAX_UNIT_BYTES));
        let unit = args.unit.as_deref().map(read).transpose()?;
        let mut exit = Exit::Success;
        for (text, line) in entries(&args.d)? {
            let d = typed::integer(&text)
                .map_err(|cause| CliError::bad_input(format!("`{}`: {cause}", excerpt(&text))));
            let result = match &d {
                Ok(d) => find(&args, d, &text, unit.as_ref()).map(|certified| (d, certified)),
                Err(error) => Err(CliError::bad_input(&error.message)),
            };
            match &result {
                Ok(_) if args.format == Format::Json && args.output.is_none() => {}
                Ok((d, certified)) => {
                    let start = if is_single { "" } else { "---\n" };
                    let document = format!("{start}{}", certified.text);
                    output::write(args.output.as_deref(), document.as_bytes())?;
                    output::diagnostic(&summary(d, certified));
                }
                Err(error) => {
                    let place = line.map(|line| format!("standard input: line {line}: "));
                    output::error(&(place.unwrap_or_default() + &error.message));
                    exit = exit.max(error.exit);
                }
            }
            if args.format == Format::Json {
                let mut object = object(&result);
                object["input"] = json!(text);
                object["d"] = json!(d.as_ref().ok().map(Decimal::as_str));
                output::print_json(&object)
                    .map_err(|e| CliError { exit: exit.max(e.exit), ..e })?;
            }
        }
        Ok(exit)
    }

    fn entries(arguments: &[String]) -> Result<Vec<Entry>, CliError> {
        let mut entries = Vec::new();
        let default = (arguments.is_empty() && !io::stdin().is_terminal()).then_some("-");
        for argument in arguments.iter().map(String::as_str).chain(default) {
            if argument != "-" {
                entries.push((argument.into(), None));
                continue;
            }
            let input = Input::read(Path::new("-"), MAX_LIST_BYTES)?;
            let text = decode(&input.bytes).map_err(|error| input.malformed(&error))?;
            for (line, number) in text.lines().zip(1..) {
                let d = line.split('#').next().unwrap_or_default().trim();
                entries.extend((!d.is_empty()).then(|| (d.into(), Some(number))));
            }
        }
        if entries.is_empty() {
            let cause = "there is no D; give it as an argument, or on a line of standard input";
            return Err(CliError::bad_input(cause));
        }
        Ok(entries)
    }

    /// From the unit if it is of any use, and else by the search.
    fn find(
        args: &Args,
        d: &Decimal,
        text: &str,
        unit: Option<&Input>,
    ) -> Result<Certified, CliError> {
        let spinner = spinner::new();
        let progress = |stage: Stage| spinner::show(&spinner, || stage.to_string());
        let search = || certify(d, None, args.limit.max_work, &progress);
        let Some(input) = unit else { return search().map_err(|error| explained(&error, None)) };

        // A D that is typed as a product gives its own factors.
        let own = typed::factors(text).unwrap_or_default();
        let factors = args.factors.iter().chain([&own]).flat_map(|list| list.0.clone()).collect();
        let from_unit =
            PrintedUnit::read(&input.bytes).map_err(CertifyError::from).and_then(|unit| {
                certify(d, Some(&Given { unit, factors }), args.limit.max_work, &progress)
            });
        let result = match from_unit {
            Err(error) if error.leaves_the_search() && is_within_search(d) => {
                let why = match error {
                    CertifyError::CannotFactor { .. } => "a norm is hard to factor".into(),
                    _ => shorten_numbers(&error.to_string()),
                };
                let name = &input.name;
                let note = format!("note: searching for a unit instead of using {name}: {why}");
                spinner.suspend(|| output::diagnostic(&note));
                search()
            }
            result => result,
        };
        result.map_err(|error| {
            let mut explained = explained(&error, unit);
            if matches!(error, CertifyError::Unit(_)) && is_within_search(d) {
                explained.message += &format!(
                    "\n`pellcheck certify {d}` alone will do: it finds the unit by itself"
                );
            }
            explained
        })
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

    fn object(result: &Result<(&Decimal, Certified), CliError>) -> Value {
        match result {
            Ok((d, Certified { text, proof, .. })) => json!({
                "result": "proved",
                "message": theorem(d, *proof).join(" "),
                "claim": proof.claim.keyword(),
                "certificate": text,
            }),
            Err(CliError { exit, message }) => json!({
                "result": match exit {
                    Exit::Rejected => "rejected",
                    Exit::Fault => "disagreement",
                    _ => "malformed",
                },
                "message": message,
                "claim": null,
                "certificate": null,
            }),
        }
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

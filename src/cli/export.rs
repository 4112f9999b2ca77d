//! `pellcheck export`.

use std::path::PathBuf;

use super::input::Input;
use super::reserve::{Kind, reserve};
use super::{CliError, Exit, output};
use crate::verifier::certificate::Certificate;
use crate::verifier::export::{to_coq, to_gp};

const EXAMPLES: &str = "\
The certificate need only be well formed: judging it is left to gp or Coq.

Examples:
  pellcheck export mordell --format gp | gp -q         Prove its claim with PARI/GP alone
  pellcheck export cert.yaml --format gp -o cert.gp    Write a script for `gp -q < cert.gp`
  pellcheck export mordell -o Mordell.v                Write a built-in certificate as Coq data
  pellcheck export cert.yaml | backends/coq/prove.sh   Prove its claim in Coq, from a checkout";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// A file, `-` for standard input, or a built-in name: mordell, aac
    #[arg(value_name = "CERT")]
    certificate: PathBuf,

    /// The checker to write for
    #[arg(long, value_enum, ignore_case = true, default_value_t = Format::Coq)]
    format: Format,

    /// Write to FILE instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// Data for the checker that is proved in Coq
    Coq,
    /// A script for PARI/GP that needs nothing else
    Gp,
}

pub(super) fn run(args: Args) -> Result<Exit, CliError> {
    reserve(&[(&args.output, Kind::Export)], std::slice::from_ref(&args.certificate))?;
    let input = Input::certificate(&args.certificate)?;
    // Exporting does no arithmetic, so there is no work to limit.
    let certificate = Certificate::read(&input.bytes).map_err(|error| input.malformed(&error))?;
    let text = match args.format {
        Format::Coq => to_coq(&certificate),
        Format::Gp => to_gp(&certificate),
    };
    output::write(args.output.as_deref(), text.as_bytes())?;
    Ok(Exit::Success)
}

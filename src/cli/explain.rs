//! `pellcheck explain`: writes a proved certificate as a document.

use std::path::PathBuf;

use super::input::{Input, WorkLimit};
use super::reserve::{Kind, reserve};
use super::{CliError, Exit, output};
use crate::backends::BuiltIn;
use crate::text::shorten_numbers;
use crate::verifier::certificate::Certificate;
use crate::verifier::crosscheck::Panel;
use crate::verifier::explain::{Recording, Subject, compose, html, latex};
use crate::verifier::verification::{Verdict, cross_check};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  pellcheck explain mordell -o mordell.html               One page that works offline
  pellcheck explain aac --format latex -o aac.tex         For pdflatex
  pellcheck certify 1817 | pellcheck explain - > 1817.html")]
pub(super) struct Args {
    /// A file, `-` for standard input, or a built-in: mordell, aac
    #[arg(value_name = "CERT")]
    certificate: PathBuf,
    /// The kind of document [default: latex for a FILE that ends in .tex, else html]
    #[arg(long, value_enum, ignore_case = true)]
    format: Option<Format>,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    limit: WorkLimit,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Html,
    Latex,
}

pub(super) fn run(args: Args) -> Result<Exit, CliError> {
    let path = args.output.as_deref();
    reserve(&[(&args.output, Kind::Document)], std::slice::from_ref(&args.certificate))?;
    let input = Input::certificate(&args.certificate)?;
    let certificate = Certificate::read_within(&input.bytes, args.limit.max_work)
        .map_err(|error| input.malformed(&error))?;
    let verification = cross_check(&certificate, Panel::of(BuiltIn::ALL), Recording::default());
    let refuse = |exit, cause| Err(CliError::new(exit, format!("{}: {cause}", input.name)));
    let proof = match &verification.verdict {
        Verdict::Proved(proof) => *proof,
        Verdict::Rejected(rejection) => {
            return refuse(Exit::Rejected, shorten_numbers(&format!("rejected at {rejection}")));
        }
        Verdict::Fault(fault) => return refuse(Exit::Fault, format!("disagreement {fault}")),
    };
    let document = compose(&Subject {
        certificate: &certificate,
        proof,
        recording: verification.observer.as_ref().expect("nothing hung"),
        backends: &verification.backends,
        values: verification.values,
        sha256: input.sha256(),
    });

    let is_tex =
        path.and_then(|path| path.extension()).is_some_and(|end| end.eq_ignore_ascii_case("tex"));
    let text = match args.format.unwrap_or(if is_tex { Format::Latex } else { Format::Html }) {
        Format::Html => html(&document),
        Format::Latex => latex(&document),
    };
    output::write(path, text.as_bytes())?;
    Ok(Exit::Success)
}

//! `pellcheck explain`: writes a proved certificate as a document.

use std::path::PathBuf;

use super::input::{Verified, WorkLimit};
use super::reserve::{Kind, reserve};
use super::{CliError, Exit, output};
use crate::verifier::explain::{Recording, Subject, compose, html, latex};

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
    let Verified { input, certificate, proof, verification } =
        Verified::load(&args.certificate, &args.limit, Recording::default())?;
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

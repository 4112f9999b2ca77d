//! What a command checks before its work, so that no output destroys a file or another output.

use std::io;
use std::path::{Path, PathBuf};

use super::CliError;
use super::output::cannot_write;
use crate::files::{check_writable, is_same_file, share_a_place, start_of_replaced};

/// What an option writes. It replaces only an empty file or one of the same kind.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Trace,
    Junit,
    Cases,
    #[cfg(feature = "num-bigint")]
    Certificate,
    Document,
    Export,
    /// A folder, which is made only when needed and whose files have rules of their own.
    Findings,
}

impl Kind {
    /// Whether pellcheck wrote a file that starts like this, and what to call such a file.
    fn recognise(self, start: &str) -> (bool, &'static str) {
        let first = start.lines().next().unwrap_or_default();
        let has_line = |prefix| start.lines().any(|line| line.starts_with(prefix));
        match self {
            Kind::Trace => {
                // A certificate may start with such a comment too. The last line may be cut short.
                let mut lines = start.split_inclusive('\n').filter(|line| line.ends_with('\n'));
                let fits = |line: &str| line.starts_with("# ") || line.split('\t').count() == 3;
                let is_header = first.starts_with("# ") && first.contains(", SHA-256 ");
                (is_header && lines.all(fits), "a trace")
            }
            Kind::Junit => (
                first.starts_with("<?xml") && has_line("<testsuites name=\"pellcheck stress\""),
                "a JUnit report of `stress`",
            ),
            Kind::Cases => (first.starts_with("{\"format\":\"pellcheck-case/"), "a file of cases"),
            #[cfg(feature = "num-bigint")]
            Kind::Certificate => (
                first.starts_with("format: pellcheck/") && has_line("source: \"pellcheck certify "),
                "a certificate that `certify` wrote",
            ),
            Kind::Document => (
                first.starts_with("% Written by pellcheck ")
                    || has_line("<meta name=\"generator\" content=\"pellcheck "),
                "a document that `explain` wrote",
            ),
            Kind::Export => (
                (first.starts_with("(* ") || first.starts_with("\\\\ "))
                    && first.contains(", written by `pellcheck export`."),
                "a file that `export` wrote",
            ),
            Kind::Findings => (false, "a folder"),
        }
    }
}

/// Takes all the outputs of a command, and the files that it reads. It changes nothing.
pub(super) fn reserve(
    outputs: &[(&Option<PathBuf>, Kind)],
    inputs: &[PathBuf],
) -> Result<(), CliError> {
    let named = outputs.iter().filter_map(|(path, kind)| Some((path.as_deref()?, *kind)));
    let named = Vec::from_iter(named);
    for (i, &(path, kind)) in named.iter().enumerate().filter(|(_, it)| it.1 != Kind::Findings) {
        // Making a folder makes those above it too.
        let others = named.iter().enumerate().filter(|&(j, _)| j != i);
        let others = others.flat_map(|(_, (other, _))| other.ancestors());
        check(path, kind, others, inputs).map_err(|error| cannot_write(path, &error))?;
    }
    Ok(())
}

fn check<'a>(
    path: &Path,
    kind: Kind,
    mut others: impl Iterator<Item = &'a Path>,
    inputs: &[PathBuf],
) -> io::Result<()> {
    let is_dash = |path: &Path| path == Path::new("-");
    let is_this = |input: &PathBuf| {
        is_same_file(path, if is_dash(input) { Path::new("/dev/stdin") } else { input })
    };
    if !is_dash(path) && path.is_file() && inputs.iter().any(is_this) {
        return Err(io::Error::other("it is one of the inputs"));
    }
    check_writable(path)?;
    if others.any(|other| share_a_place(path, other.components().as_path())) {
        return Err(io::Error::other("another output of this command goes there too"));
    }
    let Some(start) = start_of_replaced(path)? else { return Ok(()) };
    if ["/dev/stdout", "/dev/stderr"].iter().any(|stream| is_same_file(path, Path::new(stream))) {
        return Err(io::Error::other("standard output or standard error goes there too"));
    }
    match kind.recognise(&String::from_utf8_lossy(&start)) {
        (false, name) if !start.is_empty() => Err(io::Error::other(format!(
            "it exists and is not {name}; choose another name, or remove it first"
        ))),
        _ => Ok(()),
    }
}

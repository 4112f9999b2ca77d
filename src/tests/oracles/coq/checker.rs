//! Runs the extracted checker. `backends/coq/ocaml/verdicts.mli` describes its input.

use std::fs;
use std::process::{Command, Output};
use std::sync::Once;

use crate::verifier::certificate::{Certificate, Decimal, Method, Pocklington, Row, Witness};

const COQ: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/backends/coq");

pub(crate) struct Checker {
    pub program: String,
    pub arguments: Vec<String>,
}

impl Checker {
    /// Brings the build up to date first, so that no stale checker is compared.
    pub fn extracted() -> Checker {
        static BUILT: Once = Once::new();
        BUILT.call_once(|| {
            output_of(Command::new("make").args(["-C", COQ, "extracted"])).unwrap();
        });
        Checker { program: format!("{COQ}/build/verdicts"), arguments: Vec::new() }
    }

    /// Exactly one for each certificate.
    pub fn verdicts<'a>(
        &self,
        certificates: impl Iterator<Item = &'a Certificate>,
    ) -> Result<Vec<String>, String> {
        let lines: Vec<_> = certificates.map(line).collect();
        let verdicts: Vec<_> = self.answer(&lines.concat())?.lines().map(String::from).collect();
        if verdicts.len() != lines.len() {
            return Err(format!("{} verdicts for {} certificates", verdicts.len(), lines.len()));
        }
        Ok(verdicts)
    }

    pub fn answer(&self, input: &str) -> Result<String, String> {
        // With a pipe, each side could wait for the other to read.
        let file = tempfile::NamedTempFile::new().unwrap();
        fs::write(&file, input).unwrap();
        output_of(Command::new(&self.program).args(&self.arguments).stdin(file.reopen().unwrap()))
    }
}

fn output_of(command: &mut Command) -> Result<String, String> {
    let Output { status, stdout, stderr } =
        command.output().map_err(|error| format!("{command:?}: {error}"))?;
    if !status.success() {
        return Err(format!("{command:?}: {status}\n{}", String::from_utf8_lossy(&stderr)));
    }
    Ok(String::from_utf8_lossy(&stdout).into())
}

pub(super) fn line(certificate: &Certificate) -> String {
    let Certificate { d, claim, d_factors, primes, unit, not_a_power, .. } = certificate;
    let integers = |numbers: &[Decimal]| list(numbers, Decimal::to_string);
    let entries = list(primes, |Pocklington { n, base, factors }| {
        format!("{n} {base} {}", integers(factors))
    });
    let rows = list(unit, |Row { a, b, e, primes }| format!("{a} {b} {e} {}", integers(primes)));
    let witnesses = list(not_a_power, |Witness { p, by }| match by {
        Method::Size { modulus } => format!("size {p} {modulus}"),
        Method::Residue { prime, root } => format!("residue {p} {prime} {root}"),
    });
    format!("{d} {} {} {entries} {rows} {witnesses}\n", claim.keyword(), integers(d_factors))
}

fn list<T>(items: &[T], words: impl Fn(&T) -> String) -> String {
    items.iter().fold("[ ".to_owned(), |text, item| text + &words(item) + " ") + "]"
}

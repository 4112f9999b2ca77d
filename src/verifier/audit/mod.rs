//! The printed note as a further witness: every equation in it, recomputed.
//!
//! [`note`] reads the numbers from a data file, and [`latex`] from the paper's own source. One file
//! for each claim then states its equations as formulas on the cross-check's backend, so that each
//! is computed by every library. The [`auditor`] counts them and keeps a finding, with its place in
//! the note, for each that fails.
//!
//! An equation that is true could still be the wrong one, or be missing. So the audit also checks
//! what joins the equations into a proof, and compares their values with those that the kernel
//! computes from the built-in certificate.

mod auditor;
mod bounds;
mod kernel_values;
mod latex;
mod modulo_three;
mod note;
mod order;
mod primality;
mod section;
mod table;
mod term;
#[cfg(test)]
mod tests;
mod unit;

use crate::backend::Identity;
use crate::encoding::decode;
use crate::text::TextError;
use crate::verifier::certificate::{Certificate, built_in};
use crate::verifier::crosscheck::{Fault, Location, Lockstep, Panel};
use crate::verifier::kernel::Integers;
use crate::verifier::verification::{Verdict, Verification, cross_check};
use auditor::Auditor;
pub(crate) use auditor::{Finding, Ledger, Tally};
use kernel_values::KernelValues;
pub(crate) use latex::Coverage;
pub(crate) use note::MAX_BYTES;
use note::Note;
pub(crate) use section::Section;

/// The numbers of the note as it is printed.
pub(crate) const BUILT_IN: &str = include_str!("../../../certificates/note-equations.yaml");

/// A copy of the note, and what its reader has to say.
pub(crate) struct Reading {
    note: Note,
    /// Findings that name the line at fault. They come before those of the arithmetic.
    flaws: Vec<Finding>,
    /// Findings that two lines disagree. The arithmetic may tell which is wrong, so they come last.
    conflicts: Vec<Finding>,
    /// `None` for a data file, in which nothing is passed over.
    pub coverage: Option<Coverage>,
}

impl Reading {
    /// Tells LaTeX from a data file by the contents.
    pub fn of(bytes: &[u8]) -> Result<Reading, TextError> {
        let text = decode(bytes)?;
        if latex::is_latex(&text) {
            return latex::read(&text);
        }
        let note = Note::read(bytes)?;
        Ok(Reading { note, flaws: Vec::new(), conflicts: Vec::new(), coverage: None })
    }
}

pub(crate) struct Audit {
    pub result: Result<Ledger, Fault>,
    pub backends: Vec<Identity>,
    /// How many values each backend computed, for the audit and for the kernel.
    pub values: u64,
}

/// `panel` is asked twice: for the kernel's run and for the audit's.
pub(crate) fn audit(copy: Reading, panel: impl Fn() -> Panel) -> Audit {
    let kernel = run_kernel(panel());
    let fault = match kernel.verdict {
        Verdict::Proved(_) => {
            let values = kernel.observer.expect("nothing hung");
            let run = panel().run((), move |backends| recompute(backends, copy, &values));
            let values = kernel.values + run.values_compared;
            return Audit { result: run.result, backends: run.backends, values };
        }
        Verdict::Fault(fault) => fault,
        Verdict::Rejected(rejection) => Fault::Inconsistent {
            location: Location::Kernel(rejection.place),
            what: format!("the built-in certificate is rejected at {rejection}"),
        },
    };
    Audit { result: Err(fault), backends: kernel.backends, values: kernel.values }
}

fn run_kernel(panel: Panel) -> Verification<KernelValues> {
    let text = built_in("mordell").expect("it is built in");
    let certificate = Certificate::read(text.as_bytes()).expect("a built-in is well formed");
    cross_check(&certificate, panel, KernelValues::default())
}

fn recompute(backends: &Lockstep, copy: Reading, kernel: &KernelValues) -> Ledger {
    let note = &copy.note;
    let z = Integers::new(backends);
    let auditor = Auditor::new(backends, &z, kernel, &note.d);
    primality::check(&auditor, note);
    let table = table::check(&auditor, note);
    unit::check(&auditor, &table, note);
    order::check(&auditor, &table, &note.running_product.0);
    modulo_three::check(&auditor, &table, &note.mod_3.0);
    bounds::check(&auditor, &table, &note.bounds.0);
    let mut ledger = auditor.finish();
    let (arithmetic, flaws) = (ledger.findings.len(), copy.flaws.len());
    copy.flaws.into_iter().chain(copy.conflicts).for_each(|finding| ledger.record(finding));
    ledger.findings[..arithmetic + flaws].rotate_left(arithmetic);
    ledger
}

//! Keeps the place in the note, counts what is checked there, and records what fails.
//!
//! A failure never stops the audit. Arithmetic that a wrong number could take outside its domain,
//! such as a division by 0, is a finding too, and the check that needed it is left out.
//!
//! The line of a finding is that of the number or symbol that was read last.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::fmt::Display;

use super::Section;
use super::kernel_values::KernelValues;
use super::note::{Number, Origin, Printed, Rows};
use crate::verifier::crosscheck::Lockstep;
use crate::verifier::kernel::{self, Integers, Label};

pub(super) type Num<'z> = kernel::Num<'z, Lockstep>;

#[derive(Debug, Default)]
pub(crate) struct Ledger {
    pub tallies: BTreeMap<Section, Tally>,
    /// In the order of the note's sections.
    pub findings: Vec<Finding>,
}

#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, derive_more::Add, derive_more::Sum,
)]
pub(crate) struct Tally {
    /// Printed equations that were recomputed.
    pub equations: usize,
    /// Claims made in prose, and what joins one equation to the next.
    pub further_checks: usize,
    pub kernel_comparisons: usize,
    pub findings: usize,
}

#[derive(Debug, serde::Serialize)]
pub(crate) struct Finding {
    pub section: Section,
    /// The section's title and the item in it.
    pub place: String,
    pub message: String,
    /// In the LaTeX source, if that is what was read.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub line: Option<usize>,
}

impl Ledger {
    pub(super) fn record(&mut self, finding: Finding) {
        self.tallies.entry(finding.section).or_default().findings += 1;
        self.findings.push(finding);
    }

    pub fn total(&self) -> Tally {
        self.tallies.values().copied().sum()
    }
}

pub(super) struct Auditor<'z> {
    pub z: &'z Integers<'z, Lockstep>,
    pub d: Num<'z>,
    /// They are told the place, for their own reports.
    backends: &'z Lockstep,
    kernel: &'z KernelValues,
    section: Cell<Section>,
    place: RefCell<String>,
    line: Cell<Option<usize>>,
    /// Where each section starts.
    first_lines: RefCell<BTreeMap<Section, usize>>,
    /// A number of this item is missing, so nothing more can be said of the item.
    has_gap: Cell<bool>,
    ledger: RefCell<Ledger>,
}

impl<'z> Auditor<'z> {
    pub fn new(
        backends: &'z Lockstep,
        z: &'z Integers<'z, Lockstep>,
        kernel: &'z KernelValues,
        d: &Number,
    ) -> Self {
        backends.enter_named(Section::SETTING.title);
        let (section, line) = (Cell::new(Section::SETTING), Cell::new(d.line()));
        let (d, (place, first_lines, has_gap, ledger)) = (z.read(&d.0), Default::default());
        Auditor { z, d, backends, kernel, section, place, line, first_lines, has_gap, ledger }
    }

    /// Moves to an item of a section.
    pub fn at(&self, section: Section, item: impl Display) {
        let place = format!("{}: {item}", section.title);
        self.backends.enter_named(&place);
        self.section.set(section);
        self.place.replace(place);
        self.has_gap.set(false);
        self.count(|_| ());
    }

    pub fn on_line(&self, line: Option<usize>) {
        if let Some(line) = line {
            self.line.set(Some(line));
            self.first_lines.borrow_mut().entry(self.section.get()).or_insert(line);
        }
    }

    /// Makes `number` the subject of what follows.
    pub fn turn_to(&self, number: &Number) {
        self.on_line(number.line());
        self.has_gap.set(self.has_gap.get() || number.1 == Origin::Missing);
    }

    pub fn read(&self, number: &Number) -> Num<'z> {
        self.turn_to(number);
        self.z.read(&number.0)
    }

    fn count(&self, change: impl FnOnce(&mut Tally)) {
        if !self.has_gap.get() {
            change(self.ledger.borrow_mut().tallies.entry(self.section.get()).or_default());
        }
    }

    pub fn report(&self, message: String) {
        if self.has_gap.get() {
            return;
        }
        // An equation reads as the note prints it when its last term is negative.
        let message = message.replace("+ -", "- ");
        let (section, place) = (self.section.get(), self.place.borrow().clone());
        let finding = Finding { section, place, message, line: self.line.get() };
        self.ledger.borrow_mut().record(finding);
    }

    /// One of the note's counted equations.
    pub fn equation(&self, printed: impl Display, left: &Num<'z>, right: &Num<'z>) {
        let sides = || {
            format!("the left side is {} and the right side {}", left.decimal(), right.decimal())
        };
        self.statement(printed, (left != right).then(sides));
    }

    /// A counted equation between things other than integers, with why it fails if it does.
    pub fn statement(&self, printed: impl Display, failure: Option<String>) {
        self.count(|tally| tally.equations += 1);
        if let Some(failure) = failure {
            self.report(format!("{printed} is false: {failure}"));
        }
    }

    pub fn require(&self, claim: impl Display, holds: bool) {
        self.count(|tally| tally.further_checks += 1);
        if !holds {
            self.report(format!("it is false that {claim}"));
        }
    }

    /// For a claim about numbers on several lines, each of which may hold the misprint.
    pub fn require_of(&self, numbers: &[&Number], claim: impl Display, holds: bool) {
        let mut lines: Vec<_> = numbers.iter().map(|number| number.line()).collect();
        lines.dedup();
        self.on_line(lines[0]);
        self.require(&claim, holds);
        for line in lines.into_iter().skip(1).filter(|_| !holds) {
            self.on_line(line);
            self.report(format!("it is false that {claim}"));
        }
    }

    /// A printed number that must be what `meaning` says.
    pub fn same(&self, printed: &Number, meaning: impl Display, value: &Num<'z>) {
        self.count(|tally| tally.further_checks += 1);
        if self.read(printed) != *value {
            self.report(format!("{printed} stands for {meaning}, which is {}", value.decimal()));
        }
    }

    /// See [`KernelValues::get`].
    pub fn as_kernel(
        &self,
        what: impl Display,
        value: &Num<'z>,
        (label, which, name): (Label, &[&dyn Display], &str),
    ) {
        self.count(|tally| tally.kernel_comparisons += 1);
        let value = value.decimal();
        match self.kernel.get(label, which, name).map(ToString::to_string) {
            Some(own) if own == value.as_str() => {}
            Some(own) => self.report(format!("{what} is {value}, but the kernel has {own}")),
            None => self.report(format!("{what} is {value}, but the kernel has no such value")),
        }
    }

    /// Visits the one row that must be there for each of `keys`, at the item that `name` gives.
    pub fn each<'r, K: Display + Copy, T>(
        &self,
        (section, name): (Section, impl Fn(&dyn Display) -> String),
        rows: &'r Rows<T>,
        (keys, key_of): (impl IntoIterator<Item = K>, impl Fn(&T) -> &dyn Printed),
        mut visit: impl FnMut(K, &'r T) -> Option<()>,
    ) {
        let line = |row: usize| rows.0.get(row).and_then(|row| key_of(&row.0).line());
        let mut left: Vec<_> =
            rows.0.iter().map(|row| key_of(&row.0).to_string()).enumerate().collect();
        let mut next_row = 0;
        for key in keys {
            self.at(section, name(&key));
            let wanted = key.to_string();
            let found = left.iter().position(|(_, key)| *key == wanted).map(|i| left.remove(i).0);
            self.on_line(line(found.unwrap_or(next_row)));
            match found {
                Some(row) => {
                    next_row = row + 1;
                    visit(key, &rows.0[row].0);
                }
                None => self.report("it is missing".into()),
            }
        }
        for (row, key) in left {
            self.at(section, name(&key));
            self.on_line(line(row));
            self.report("it is repeated, or does not belong here".into());
        }
    }

    /// n mod m, in [0, m).
    pub fn residue(&self, n: &Num<'z>, m: &Num<'z>) -> Option<Num<'z>> {
        if *m < self.z.one() {
            self.report(format!("{} cannot be a modulus", m.decimal()));
            return None;
        }
        Some(n % m)
    }

    pub fn power(&self, base: &Num<'z>, exponent: u32) -> Num<'z> {
        let factors = (0..exponent).map(|_| base.clone());
        factors.reduce(|power, factor| power * factor).unwrap_or_else(|| self.z.one())
    }

    /// A power of 2 or 10 in one of the note's estimates.
    pub fn round_number(&self, base: u64, exponent: &Number) -> Option<Num<'z>> {
        self.turn_to(exponent);
        let Ok(exponent) = exponent.0.as_str().parse::<u8>() else {
            self.report(format!("{base}^{exponent} is far from any size in this proof"));
            return None;
        };
        Some(self.power(&self.z.int(base), exponent.into()))
    }

    pub fn finish(self) -> Ledger {
        let tallies = self.ledger.borrow().tallies.clone();
        for (section, Tally { equations, .. }) in tallies {
            let printed = section.printed;
            if equations != printed {
                self.at(section, "the count");
                let start = self.first_lines.borrow().get(&section).copied();
                self.on_line(start);
                self.report(format!(
                    "the note prints {printed} equations, but {equations} were recomputed"
                ));
            }
        }
        let mut ledger = self.ledger.into_inner();
        ledger.findings.sort_by_key(|finding| finding.section);
        ledger
    }
}

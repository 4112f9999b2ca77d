//! Keeps the place in the note, counts what is checked there, and records what fails.
//!
//! A failure never stops the audit. Arithmetic that a wrong number could take outside its domain,
//! such as a division by 0, is a finding too, and the check that needed it is left out.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::fmt::Display;

use super::Section;
use super::kernel_values::KernelValues;
use super::note::{Number, Rows};
use crate::verifier::kernel::{Integers, Label, Num, Observed};

#[derive(Debug, Default)]
pub(crate) struct Ledger {
    pub tallies: BTreeMap<Section, Tally>,
    /// In the order of the note's sections.
    pub findings: Vec<Finding>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize)]
pub(crate) struct Tally {
    /// Printed equations that were recomputed.
    pub equations: usize,
    /// Claims made in prose, and what joins one equation to the next.
    pub further_checks: usize,
    pub kernel_comparisons: usize,
    pub findings: usize,
}

#[derive(Debug)]
pub(crate) struct Finding {
    pub section: Section,
    /// The section's title and the item in it.
    pub place: String,
    pub message: String,
}

impl Ledger {
    pub fn total(&self) -> Tally {
        self.tallies.values().fold(Tally::default(), |sum, tally| Tally {
            equations: sum.equations + tally.equations,
            further_checks: sum.further_checks + tally.further_checks,
            kernel_comparisons: sum.kernel_comparisons + tally.kernel_comparisons,
            findings: sum.findings + tally.findings,
        })
    }
}

pub(super) struct Auditor<'z, B: Observed> {
    pub z: &'z Integers<'z, B>,
    pub d: Num<'z, B>,
    /// Tells the cross-check, for its own reports.
    name_place: &'z dyn Fn(&str),
    kernel: &'z KernelValues,
    section: Cell<Section>,
    place: RefCell<String>,
    ledger: RefCell<Ledger>,
}

impl<'z, B: Observed> Auditor<'z, B> {
    pub fn new(
        name_place: &'z dyn Fn(&str),
        z: &'z Integers<'z, B>,
        kernel: &'z KernelValues,
        d: &Number,
    ) -> Self {
        name_place(Section::SETTING.title);
        let (section, (place, ledger)) = (Cell::new(Section::SETTING), Default::default());
        Auditor { z, d: z.read(&d.0), name_place, kernel, section, place, ledger }
    }

    /// Moves to an item of a section.
    pub fn at(&self, section: Section, item: impl Display) {
        let place = format!("{}: {item}", section.title);
        (self.name_place)(&place);
        self.section.set(section);
        self.place.replace(place);
        self.count(|_| ());
    }

    pub fn read(&self, number: &Number) -> Num<'z, B> {
        self.z.read(&number.0)
    }

    fn count(&self, change: impl FnOnce(&mut Tally)) {
        change(self.ledger.borrow_mut().tallies.entry(self.section.get()).or_default());
    }

    pub fn report(&self, message: String) {
        self.count(|tally| tally.findings += 1);
        // An equation reads as the note prints it when its last term is negative.
        let message = message.replace("+ -", "- ");
        let finding =
            Finding { section: self.section.get(), place: self.place.borrow().clone(), message };
        self.ledger.borrow_mut().findings.push(finding);
    }

    /// One of the note's counted equations.
    pub fn equation(&self, printed: impl Display, left: &Num<'z, B>, right: &Num<'z, B>) {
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

    /// A printed number that must be what `meaning` says.
    pub fn same(&self, printed: &Number, meaning: impl Display, value: &Num<'z, B>) {
        self.count(|tally| tally.further_checks += 1);
        if self.read(printed) != *value {
            self.report(format!("{printed} stands for {meaning}, which is {}", value.decimal()));
        }
    }

    /// See [`KernelValues::get`].
    pub fn as_kernel(
        &self,
        what: impl Display,
        value: &Num<'z, B>,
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
        (keys, key_of): (impl IntoIterator<Item = K>, impl Fn(&T) -> &dyn Display),
        mut visit: impl FnMut(K, &'r T) -> Option<()>,
    ) {
        let mut left: Vec<_> =
            rows.0.iter().map(|row| (key_of(&row.0).to_string(), &row.0)).collect();
        for key in keys {
            self.at(section, name(&key));
            let wanted = key.to_string();
            match left.iter().position(|(key, _)| *key == wanted) {
                Some(found) => _ = visit(key, left.remove(found).1),
                None => self.report("it is missing".into()),
            }
        }
        for (key, _) in left {
            self.at(section, name(&key));
            self.report("it is repeated, or does not belong here".into());
        }
    }

    /// n mod m, in [0, m).
    pub fn residue(&self, n: &Num<'z, B>, m: &Num<'z, B>) -> Option<Num<'z, B>> {
        if *m < self.z.one() {
            self.report(format!("{} cannot be a modulus", m.decimal()));
            return None;
        }
        Some(n % m)
    }

    pub fn power(&self, base: &Num<'z, B>, exponent: u32) -> Num<'z, B> {
        let factors = (0..exponent).map(|_| base.clone());
        factors.reduce(|power, factor| power * factor).unwrap_or_else(|| self.z.one())
    }

    /// A power of 2 or 10 in one of the note's estimates.
    pub fn round_number(&self, base: u64, exponent: &Number) -> Option<Num<'z, B>> {
        let Ok(exponent) = exponent.0.as_str().parse::<u8>() else {
            self.report(format!("{base}^{exponent} is far from any size in this proof"));
            return None;
        };
        Some(self.power(&self.z.int(base), exponent.into()))
    }

    pub fn finish(self) -> Ledger {
        let tallies = self.ledger.borrow().tallies.clone();
        for (section, Tally { equations, .. }) in tallies {
            if equations != section.printed {
                self.at(section, "the count");
                self.report(format!(
                    "the note prints {} equations, but {equations} were recomputed",
                    section.printed
                ));
            }
        }
        let mut ledger = self.ledger.into_inner();
        ledger.findings.sort_by_key(|finding| finding.section);
        ledger
    }
}

//! The values in the holes of the formulas, and what is wrong with them before any arithmetic.

use std::cell::RefCell;
use std::collections::BTreeMap;

use super::super::note::{Number, Origin, Printed};
use super::super::{Finding, Section};
use super::formula::Formula;
use super::layout::Step;
use super::shape::{Filled, Hole};
use super::token::shown;

/// As for a list in the data file, which bounds the work of the audit.
const MAX_MEMBERS: usize = 200;
/// Part B has 388.
const MAX_ROWS: usize = 1_000;

/// The values of one formula, of a member of its list, or of formulas that belong together.
#[derive(Clone)]
pub(super) struct Row {
    pub section: Section,
    pub line: usize,
    pub holes: Vec<Hole>,
    pub members: Vec<Row>,
}

impl Row {
    pub fn find(&self, name: &str) -> Option<&Number> {
        self.holes.iter().find(|(own, _)| *own == name).map(|(_, number)| number)
    }
}

#[derive(Default)]
pub(super) struct Values {
    /// By the name of the hole.
    shared: BTreeMap<&'static str, Number>,
    /// By the name of the step.
    rows: BTreeMap<&'static str, Vec<Row>>,
    flaws: RefCell<Vec<Finding>>,
    conflicts: RefCell<Vec<Finding>>,
}

impl Values {
    pub fn add(&mut self, formula: &Formula, step: &Step, filled: Filled) {
        let (section, line) = (step.section, formula.line);
        for (printed, wanted) in &filled.misprints {
            let text = shown(&formula.tokens);
            let message = format!("`{text}` has {printed} where the proof needs {wanted}");
            self.flaw(section, printed.line().unwrap_or(line), message);
        }
        let empty = Row { section, line, holes: Vec::new(), members: Vec::new() };
        let members = filled.members.into_iter().map(|holes| Row { holes, ..empty.clone() });
        let mut row = Row { members: members.collect(), ..empty.clone() };
        if step.is_list {
            self.absorb(&mut row, &filled.holes);
        } else {
            for (name, number) in filled.holes {
                let first = self.shared.entry(name).or_insert_with(|| number.clone()).clone();
                self.agree(section, &first, &number);
            }
        }
        if row.members.len() > MAX_MEMBERS || self.rows(step.name).len() == MAX_ROWS {
            self.flaw(section, line, "this list is far longer than the proof's".into());
        } else {
            self.rows.entry(step.name).or_default().push(row);
        }
    }

    pub fn rows(&self, step: &str) -> &[Row] {
        self.rows.get(step).map_or(&[], Vec::as_slice)
    }

    /// If it is missing, so is its step, which is a finding.
    pub fn shared(&self, name: &str) -> Number {
        self.shared.get(name).cloned().unwrap_or_else(missing)
    }

    pub fn of(&self, row: &Row, name: &str) -> Number {
        row.find(name).cloned().unwrap_or_else(|| {
            let message = "an equation that goes with this one is missing";
            self.flaw(row.section, row.line, message.into());
            missing()
        })
    }

    /// A value that the row has already must be the same.
    pub fn absorb(&self, row: &mut Row, holes: &[Hole]) {
        for (name, number) in holes {
            match row.find(name) {
                Some(first) => self.agree(row.section, first, number),
                None => row.holes.push((name, number.clone())),
            }
        }
    }

    /// Either may be the misprint, so each of the two lines gets a finding.
    pub fn agree(&self, section: Section, first: &Number, second: &Number) {
        if let Some((early, late)) = first.line().zip(second.line())
            && first.0 != second.0
        {
            let message = format!("{second} on line {late} must repeat {first} on line {early}");
            self.conflict(section, late, message.clone());
            self.conflict(section, early, message);
        }
    }

    pub fn flaw(&self, section: Section, line: usize, message: String) {
        record(&self.flaws, section, line, message);
    }

    pub fn conflict(&self, section: Section, line: usize, message: String) {
        record(&self.conflicts, section, line, message);
    }

    /// The flaws and the conflicts.
    pub fn into_findings(self) -> (Vec<Finding>, Vec<Finding>) {
        (self.flaws.into_inner(), self.conflicts.into_inner())
    }
}

fn record(findings: &RefCell<Vec<Finding>>, section: Section, line: usize, message: String) {
    let (mut findings, line) = (findings.borrow_mut(), Some(line));
    if findings.last().is_none_or(|last| (last.line, &last.message) != (line, &message)) {
        findings.push(Finding { section, place: section.title.into(), message, line });
    }
}

fn missing() -> Number {
    Number(0.into(), Origin::Missing)
}

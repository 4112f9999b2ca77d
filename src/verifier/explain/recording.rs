//! Keeps the kernel's labelled values, and the count of operations, for the document.
//!
//! A certificate within the limits can make millions of routine equations. Each kind of them has
//! an allowance; a group that does not fit is left out whole, and the document says so.

use std::collections::BTreeMap;

use crate::verifier::crosscheck::{Answer, Call, Effort, Location, Observer, Value};
use crate::verifier::kernel::{Item, Label, Place, Step};

/// In characters, about. The appendices then stay near 50 printed pages each.
const APPENDIX_ALLOWANCE: usize = 250_000;
/// For the tables with a line for every row, of which there is one for each prime of d.
const TABLE_ALLOWANCE: usize = 3_000_000;
/// What a line counts for beyond its digits.
const LINE_COST: usize = 25;

/// The values of one label, in decimal and in the order of [`Label::names`].
pub(super) type Values = Vec<String>;

pub(super) struct Fact {
    pub place: Place,
    pub label: Label,
    values: Values,
    /// The routine lines that led to it, or `None` if they did not fit.
    pub working: Option<Vec<Values>>,
}

impl Fact {
    pub fn values<const N: usize>(&self) -> [&str; N] {
        unpack(&self.values)
    }

    /// The index in the certificate of the entry, row or witness that it belongs to.
    pub fn index(&self) -> Option<usize> {
        match self.place.item {
            Item::Whole => None,
            Item::Factor(i) | Item::Entry(i) | Item::Row(i) | Item::Witness(i) => Some(i),
        }
    }
}

pub(super) fn unpack<const N: usize>(values: &Values) -> [&str; N] {
    let values: &[String; N] = values[..].try_into().expect("a label has the values that it names");
    values.each_ref().map(String::as_str)
}

/// Lines of one label, which wait for the label that sums them up.
struct Routine {
    line: Label,
    end: Label,
    allowance: usize,
    cost: usize,
    lines: Vec<Values>,
}

impl Routine {
    fn push(&mut self, values: Values) {
        self.cost += LINE_COST + values.iter().map(String::len).sum::<usize>();
        if self.cost <= self.allowance {
            self.lines.push(values);
        }
    }

    fn take(&mut self) -> Option<Vec<Values>> {
        let (cost, lines) = (std::mem::take(&mut self.cost), std::mem::take(&mut self.lines));
        self.allowance = self.allowance.checked_sub(cost)?;
        Some(lines)
    }
}

pub(crate) struct Recording {
    facts: Vec<Fact>,
    routines: [Routine; 5],
    pub(super) effort: BTreeMap<Step, Effort>,
}

impl Default for Recording {
    fn default() -> Self {
        let routines = [
            (Label::TrialDivision, Label::SmallPrime, APPENDIX_ALLOWANCE),
            (Label::Rung, Label::Power, APPENDIX_ALLOWANCE),
            (Label::RunningProduct, Label::Image, TABLE_ALLOWANCE),
            (Label::SizeTerm, Label::SizeBound, TABLE_ALLOWANCE),
            (Label::RowResidue, Label::Character, TABLE_ALLOWANCE),
        ];
        let routine =
            |(line, end, allowance)| Routine { line, end, allowance, cost: 0, lines: Vec::new() };
        Recording { facts: Vec::new(), routines: routines.map(routine), effort: BTreeMap::new() }
    }
}

impl Recording {
    /// In the order in which the kernel found them.
    pub(super) fn of_step(&self, step: Step) -> impl Iterator<Item = &Fact> {
        self.facts.iter().filter(move |fact| fact.place.step == step)
    }

    pub(super) fn with_label(&self, label: Label) -> impl Iterator<Item = &Fact> {
        self.facts.iter().filter(move |fact| fact.label == label)
    }
}

impl Observer for Recording {
    fn operation(&mut self, location: &Location, call: &Call, answer: &Answer) {
        if let Location::Kernel(place) = location {
            self.effort.entry(place.step).or_default().operation(location, call, answer);
        }
    }

    fn labelled(&mut self, place: Place, label: Label, values: &[&Value]) {
        let values = values.iter().map(ToString::to_string).collect();
        if let Some(routine) = self.routines.iter_mut().find(|routine| routine.line == label) {
            return routine.push(values);
        }
        let ended = self.routines.iter_mut().find(|routine| routine.end == label);
        self.facts.push(Fact { place, label, values, working: ended.and_then(Routine::take) });
    }
}

//! The kernel's labelled values, filed so that the audit can look each one up.

use std::collections::HashMap;
use std::fmt::Display;

use itertools::Itertools;

use crate::verifier::crosscheck::{Observer, Value};
use crate::verifier::kernel::{Item, Label, Place};

#[derive(Default)]
pub(super) struct KernelValues {
    groups: HashMap<String, Vec<Value>>,
    /// The rungs of a ladder whose exponent is not known yet.
    rungs: Vec<Vec<Value>>,
}

impl KernelValues {
    /// The value that [`Label::names`] calls `name`, in the group that `which` picks out.
    pub fn get(&self, label: Label, which: &[&dyn Display], name: &str) -> Option<&Value> {
        let position = label.names().1.iter().position(|&known| known == name)?;
        self.groups.get(&key(label, which))?.get(position)
    }
}

fn key(label: Label, which: &[&dyn Display]) -> String {
    format!("{} {}", label.names().0, which.iter().format(" "))
}

impl Observer for KernelValues {
    fn labelled(&mut self, place: Place, label: Label, values: &[&Value]) {
        let group = values.iter().copied().cloned().collect();
        let row = if let Item::Row(index) = place.item { index + 1 } else { 0 };
        let which: &[&dyn Display] = match label {
            Label::Rung => return self.rungs.push(group),
            Label::Power => {
                for (step, rung) in (1..).zip(self.rungs.drain(..)) {
                    self.groups.insert(key(Label::Rung, &[values[1], &step]), rung);
                }
                &[values[1]]
            }
            Label::Field | Label::FactoredPart | Label::Multiple => &[],
            Label::TrialDivision | Label::Sides => &[values[0], values[1]],
            Label::Norm | Label::RunningProduct => &[&row],
            Label::Valuation | Label::Ideal => &[&row, values[0]],
            _ => return,
        };
        self.groups.insert(key(label, which), group);
    }
}

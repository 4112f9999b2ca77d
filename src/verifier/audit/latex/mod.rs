//! The note's numbers, read from the paper's own LaTeX source.
//!
//! [`source`] keeps what TeX would print, [`token`] brings its mathematics into one spelling, and
//! [`formula`] cuts that into formulas. The [`layout`] gives the [`shape`] of each step of the proof,
//! with a hole for each value. [`align`] pairs the formulas with the steps, [`values`] collects what
//! is in the holes, and [`transcribe`] makes a `Note` of it.
//!
//! So no number is passed over in silence. It fills a hole and is audited, or it is a constant of
//! the argument and is compared with the shape's, or its formula is a finding or is [`Unchecked`].
//! Whatever stands beside a step and was not read, be it a formula or [`prose`], is a finding.

mod align;
mod formula;
mod layout;
mod prose;
mod shape;
mod source;
#[cfg(test)]
mod tests;
mod token;
mod transcribe;
mod values;

use align::Pairing;
use layout::STEPS;
use values::Values;

use super::{Reading, Section};
use crate::text::{TextError, excerpt, grouped};

/// What became of the formulas of a file.
#[derive(Debug, Default)]
pub(crate) struct Coverage {
    /// Those whose values went to the audit.
    pub recomputed: usize,
    /// Those of the argument, such as `j ∈ [2, s]`, which were only compared with their shapes.
    pub compared: usize,
    pub unchecked: Vec<Unchecked>,
}

/// A formula that is no step of the proof. Beside a step, or as an equation within the proof, it is
/// a finding too.
#[derive(Debug, serde::Serialize)]
pub(crate) struct Unchecked {
    pub line: usize,
    /// Its start.
    pub formula: String,
    pub has_number: bool,
}

/// Outside its comments, a data file has no command and no formula.
pub(super) fn is_latex(text: &str) -> bool {
    let marks = ["$", "\\[", "\\(", "\\begin", "\\documentclass", "\\section"];
    let has_mark = |line: &str| marks.iter().any(|mark| line.contains(mark));
    let mut lines = text.lines().filter_map(|line| line.split('#').next());
    !lines.clone().any(|line| line.contains("pellcheck-note/") && !line.contains('%'))
        && lines.any(has_mark)
}

pub(super) fn read(text: &str) -> Result<Reading, TextError> {
    let (formulas, end) = formula::all(&source::printed(text)?)?;
    let pairings = align::align(&formulas);
    // The `\section`s that the proof takes up.
    let mut sections = pairings.iter().filter_map(|pairing| match pairing {
        Pairing::Both(formula, step, _) if !std::ptr::eq(*step, &STEPS[0]) => Some(formula.section),
        _ => None,
    });
    let first = sections.next().unwrap_or_default();
    let proof = first..=sections.next_back().unwrap_or(first);

    // For each formula, its step.
    let steps = Vec::from_iter(pairings.iter().filter_map(|pairing| match pairing {
        Pairing::Both(_, step, _) => Some(Some(*step)),
        Pairing::FormulaAlone(_) => Some(None),
        Pairing::StepAlone(_) => None,
    }));
    let gaps = Vec::from_iter(formulas.iter().map(|formula| &formula.before).chain([&end]));
    let sides = |gap: usize| [gap.checked_sub(1), Some(gap)].map(|i| *steps.get(i?)?);
    let joins_a_step = |gap: usize| gaps[gap].is_blank() && sides(gap).iter().any(Option::is_some);
    let report_unread = |gap: usize, section, values: &Values| {
        let [left, right] = sides(gap);
        let unread = [
            left.and_then(|step| gaps[gap].beside(true, step.stands_apart())),
            gaps[gap].unknown().find(|item| proof.contains(&item.section)),
            right.and_then(|step| gaps[gap].beside(false, step.stands_apart())),
        ];
        for item in unread.into_iter().flatten() {
            let message = format!("{item} is printed among the steps, but was not read");
            values.flaw(section, item.line, message);
        }
    };

    let (mut values, mut coverage) = (Values::default(), Coverage::default());
    let (mut section, mut line, mut after_missing) = (Section::SETTING, 1, false);
    let mut passed = 0;
    for pairing in pairings {
        let is_missing = matches!(pairing, Pairing::StepAlone(_));
        if !is_missing {
            report_unread(passed, steps[passed].map_or(section, |step| step.section), &values);
            passed += 1;
        }
        match pairing {
            Pairing::Both(formula, step, filled) => {
                (section, line) = (step.section, formula.line);
                let has_values = !filled.holes.is_empty() || !filled.members.is_empty();
                *if has_values { &mut coverage.recomputed } else { &mut coverage.compared } += 1;
                values.add(formula, step, filled);
            }
            Pairing::FormulaAlone(formula) => {
                line = formula.line;
                let (has_number, shown) = (formula.has_number(), token::shown(&formula.tokens));
                let is_beside = joins_a_step(passed - 1) || joins_a_step(passed);
                if is_beside || formula.is_equation() && proof.contains(&formula.section) {
                    let message = format!("`{shown}` is not understood as a step of the proof");
                    values.flaw(section, line, message);
                }
                coverage.unchecked.push(Unchecked { line, formula: shown, has_number });
            }
            // One finding for a run of them.
            Pairing::StepAlone(step) if after_missing && step.section == section => {}
            Pairing::StepAlone(step) => {
                section = step.section;
                let message = format!("the step `{}` is missing here", excerpt(step.text));
                values.flaw(section, line, message);
            }
        }
        after_missing = is_missing;
    }
    report_unread(passed, section, &values);
    if coverage.recomputed == 0 {
        let mut error = TextError::new("there is no formula in the file, so nothing was checked");
        if let Some(first) = formulas.first() {
            let cause = format!(
                "nothing was checked: no formula from here on ({} in all) is an equation of \
                 Reinhart's note",
                grouped(formulas.len())
            );
            error = TextError::at(first.line, 1, cause);
        }
        return Err(error);
    }
    let note = transcribe::note(&values);
    let (flaws, conflicts) = values.into_findings();
    Ok(Reading { note, flaws, conflicts, coverage: Some(coverage) })
}

//! Reads a unit as a person wrote it or another system printed it.
//!
//! Without knowing d, [`transcript`] finds the values in the file and [`candidates`] the parts of
//! them that may be a unit. Each part then gets every [`reading`] of its generator, and becomes a
//! [`product`] of powers, until one is proved. If none is, [`pairs`] looks for x and y in the rest
//! of the text. All this is guesswork, which the kernel checks.

mod candidates;
mod evaluate;
mod fraction;
mod pairs;
mod product;
mod reading;
#[cfg(test)]
mod tests;
mod transcript;

use std::ops::RangeInclusive;

use evaluate::{Evaluator, WORK_LIMIT};
use reading::{Reading, Unknowns};
use transcript::Printed;

use super::CertifyError;
use super::field::{Field, Power};
use crate::expression::{Expression, Flaw};
use crate::text::TextError;
use crate::verifier::kernel::Reason;

pub(crate) const MAX_UNIT_BYTES: usize = 4 << 20;

/// What a file offers as a unit.
#[derive(Debug)]
pub(crate) struct PrintedUnit {
    /// The likeliest first.
    values: Vec<Result<Value, Complaint>>,
    text: String,
}

#[derive(Debug)]
struct Value {
    printed: Printed,
    candidates: Vec<Expression>,
}

#[derive(Clone, Debug)]
struct Complaint {
    error: TextError,
    is_too_long: bool,
}

impl PrintedUnit {
    pub fn read(bytes: &[u8]) -> Result<Self, TextError> {
        if bytes.len() > MAX_UNIT_BYTES {
            let limit = MAX_UNIT_BYTES >> 20;
            let error = TextError::new(format!("the file passes the limit of {limit} MiB"));
            return Ok(Self {
                values: vec![Err(Complaint { error, is_too_long: true })],
                text: String::new(),
            });
        }
        let (text, mut values) = (transcript::plain_text(bytes)?, Vec::new());
        for printed in transcript::values_in(&text) {
            let last_line = printed.as_ref().ok().and_then(Printed::last_line);
            let printed = printed.map_err(|error| Complaint { error, is_too_long: false });
            let value = printed.and_then(Value::new);
            // It may follow a title or other output, but the last row of a matrix is no value.
            let may_be_apart =
                !value.as_ref().is_ok_and(|value| value.printed.text.starts_with('['));
            values.push(value);
            values.extend(last_line.filter(|_| may_be_apart).map(Value::new).filter(Result::is_ok));
        }
        // Norms and class numbers in a session are beside the point, unless there is nothing else.
        let is_aside = |value: &Result<Value, _>| {
            value.as_ref().is_ok_and(|value| value.candidates.iter().all(candidates::is_rational))
        };
        if values.iter().all(is_aside) {
            values.truncate(1);
        } else {
            values.retain(|value| !is_aside(value));
        }
        if values.is_empty() {
            let error = TextError::new("there is no unit in the file");
            values.push(Err(Complaint { error, is_too_long: false }));
        }
        Ok(Self { values, text })
    }

    /// Gives `prove` each product that may be a unit, until it succeeds. With its result comes
    /// the meaning that held, if there was a choice.
    pub(super) fn first_proved<T>(
        &self,
        field: &Field,
        prove: impl FnMut(&[Power]) -> Result<T, CertifyError>,
    ) -> Result<(T, Option<String>), CertifyError> {
        let mut trial = Trial { field, prove, work_left: WORK_LIMIT };
        let error = match first_success(&self.values, |value| trial.value(value)) {
            Err(error) if is_about_the_file(&error) => error,
            result => return result,
        };
        let pair = pairs::solution(&self.text, &self.lines_of_elements(), field).ok_or(error)?;
        trial.work_left = WORK_LIMIT;
        let (proved, meant) = trial.value(&Value::new(Printed::at(pair.text, pair.at)))?;
        Ok((proved, meant.map(|meant| format!("{meant}, for {}", pair.source))))
    }

    /// An element that was understood and is no unit has a typo, whatever its numbers may solve.
    fn lines_of_elements(&self) -> Vec<RangeInclusive<usize>> {
        // Of a fraction that is drawn over several lines, only a part was understood.
        if ["---", "───"].iter().any(|bar| self.text.contains(bar)) {
            return Vec::new();
        }
        let is_element = |candidate: &Expression| {
            candidates::has_sum(candidate)
                && !candidates::is_rational(candidate)
                && Unknowns::of(candidate).is_ok()
        };
        let elements = self.values.iter().flatten().filter(|v| v.candidates.iter().any(is_element));
        elements.filter_map(|value| value.printed.lines()).collect()
    }
}

impl Value {
    fn new(printed: Printed) -> Result<Self, Complaint> {
        let candidates = candidates::candidates(&printed.text);
        Ok(Value { candidates: candidates.map_err(|flaw| Complaint::at(&printed, flaw))?, printed })
    }
}

impl Complaint {
    fn at(printed: &Printed, Flaw { at, cause, is_too_long }: Flaw) -> Self {
        Complaint { error: TextError { position: printed.position_of(at), cause }, is_too_long }
    }
}

impl From<Complaint> for CertifyError {
    fn from(Complaint { error, is_too_long }: Complaint) -> Self {
        if is_too_long { CertifyError::UselessUnit(error) } else { CertifyError::Unit(error) }
    }
}

struct Trial<'a, F> {
    field: &'a Field,
    prove: F,
    work_left: u64,
}

impl<T, F: FnMut(&[Power]) -> Result<T, CertifyError>> Trial<'_, F> {
    fn value(
        &mut self,
        value: &Result<Value, Complaint>,
    ) -> Result<(T, Option<String>), CertifyError> {
        let value = value.as_ref().map_err(Complaint::clone)?;
        first_success(&value.candidates, |candidate| self.candidate(&value.printed, candidate))
    }

    fn candidate(
        &mut self,
        printed: &Printed,
        candidate: &Expression,
    ) -> Result<(T, Option<String>), CertifyError> {
        let placed = |flaw| Complaint::at(printed, flaw);
        let unknowns = Unknowns::of(candidate).map_err(placed)?;
        let readings = unknowns.readings(self.field);
        let has_norm_one = |&reading: &Reading| {
            let mut evaluator =
                Evaluator::new(self.field, reading, unknowns.one, &mut self.work_left);
            match product::powers(candidate, &mut evaluator) {
                Ok(powers) if !product::norm_may_be_one(self.field, &powers) => None,
                powers => Some((reading, powers)),
            }
        };
        let mut likely = readings.iter().filter_map(has_norm_one).peekable();
        if likely.peek().is_none() {
            let tried = unknowns.meant_by(&readings).map(|meant| format!(" with {meant}"));
            let cause = not_a_unit(&format!("its norm is not ±1{}", tried.unwrap_or_default()));
            return Err(placed(Flaw::new(candidate.at, cause)).into());
        }
        first_success(likely, |(reading, powers)| {
            let powers = powers.map_err(placed)?;
            if powers.is_empty() {
                let cause = "the product is ±1, which says nothing about the fundamental unit";
                return Err(CertifyError::UselessUnit(TextError::new(cause)));
            }
            Ok(((self.prove)(&powers)?, unknowns.meant_by(&[reading])))
        })
    }
}

/// If all attempts fail, the error is the first about what may be a true unit, or else the first.
/// A failure for which the file is not to blame ends them.
fn first_success<A, T>(
    attempts: impl IntoIterator<Item = A>,
    mut attempt: impl FnMut(A) -> Result<T, CertifyError>,
) -> Result<T, CertifyError> {
    let mut errors = Vec::new();
    for item in attempts {
        match attempt(item) {
            Err(error) if is_about_the_file(&error) => errors.push(error),
            result => return result,
        }
    }
    let telling = errors.into_iter().min_by_key(|error| !error.leaves_the_search());
    Err(telling.expect("every list of attempts has a member"))
}

fn is_about_the_file(error: &CertifyError) -> bool {
    matches!(error, CertifyError::Unit(_)) || error.leaves_the_search()
}

/// What the kernel's reason for a rejection says about a given unit, if that is to blame.
pub(super) fn flaw(reason: &Reason) -> Option<CertifyError> {
    match reason {
        Reason::TotalNotZero { p, .. } | Reason::SidesDiffer { p, .. } => Some(
            TextError::new(not_a_unit(&format!("a prime ideal above {p} does not cancel"))).into(),
        ),
        Reason::MissingWitness { p } => Some(CertifyError::UselessUnit(TextError::new(format!(
            "the unit is ±ε^k with k divisible by the prime {p} of D, or ±1, so it cannot show \
             whether D divides y, as the fundamental unit ε itself would"
        )))),
        _ => None,
    }
}

fn not_a_unit(why: &str) -> String {
    format!(
        "the product is not a unit of Q(√D), as {why}; was the file made for another D, or cut short?"
    )
}

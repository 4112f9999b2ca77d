//! The second method: ε itself, from the continued fraction of ω.
//!
//! It shares no mathematics with the kernel and needs no certificate, so a slip in the kernel's
//! logic, which all backends would follow, shows as a difference between the two methods.
//!
//! [`period`] walks half the period in machine words. [`tree`] multiplies it out and checks the
//! norm, through a [`Worker`] that does each operation on every backend and compares the results.

mod period;
mod squarefree;
mod team;
#[cfg(test)]
mod tests;
mod tree;

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Duration;

use crate::backend::Identity;
use crate::backends::BuiltIn;
use crate::number::Number;
use crate::text::{grouped, quantity};
use crate::verifier::certificate::{Claim, Decimal};
use crate::verifier::crosscheck::Fault;
pub(crate) use squarefree::{BadD, check_no_square, check_squarefree};
use team::{Shared, Team, Worker, member, residues};
use tree::Expansion;

/// The reference redoes an operation if no operand has more bits than this.
const REDO_BITS: usize = 16_384;

/// An x and y of up to this many digits are written out without being asked for.
const SHORT_DIGITS: u64 = 1_000;

/// Which unit to expand.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Goal {
    /// ε = x + yω, for a squarefree d.
    #[default]
    FundamentalUnit,
    /// x + y√d for the least positive solution of x² − dy² = 1, for any d that is no square.
    PellSolution,
}

/// What to do beyond finding y mod d.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Options {
    pub goal: Goal,
    /// Schoolbook redoes every operation, however long.
    pub redo_all: bool,
    pub write_x: bool,
    pub write_y: bool,
}

/// ε = x + yω, or another [`Goal`].
#[derive(Clone, Debug)]
pub(crate) struct Unit {
    pub period: u64,
    pub norm: i8,
    pub y_mod_d: u128,
    pub digits_of_y: u64,
    /// In decimal, if it is short or was asked for.
    pub x: Option<String>,
    pub y: Option<String>,
    pub backends: Vec<Identity>,
    /// Results that two or more backends computed and that were compared exactly.
    pub values_compared: u64,
    /// Results that schoolbook checked modulo primes instead of redoing them.
    pub values_checked_by_residues: u64,
}

#[derive(Clone, Debug, thiserror::Error)]
pub(crate) enum NoUnit {
    /// Refused before any long arithmetic. The text gives the limit.
    #[error("{0}")]
    TooLarge(String),
    #[error("{0}")]
    Fault(Box<Fault>),
}

/// Expands ε, or the goal in `options`, on each of one or more backends.
pub(crate) fn fundamental_unit(
    d: &Decimal,
    backends: &[BuiltIn],
    options: Options,
) -> Result<Unit, NoUnit> {
    let Some(d) = d.as_str().parse().ok().filter(|&d| d <= period::LARGEST_D) else {
        return Err(NoUnit::TooLarge("the continued fraction takes a d up to 10^37".into()));
    };
    let (mut computing, mut redo_limit) = (backends, None);
    if let ([libraries @ .., BuiltIn::Schoolbook], false) = (backends, options.redo_all)
        && !libraries.is_empty()
    {
        (computing, redo_limit) = (libraries, Some(REDO_BITS / 64));
    }
    let slowest =
        *computing.iter().min_by_key(|backend| backend.unit_digits()).expect("there is a backend");
    let most_digits = slowest.unit_digits();
    let Some(period) = period::walk(d, options.goal, most_digits) else {
        let (digits, name) = (grouped(most_digits), slowest.name());
        let goal = match options.goal {
            Goal::FundamentalUnit => "the fundamental unit",
            Goal::PellSolution => "the least solution",
        };
        return Err(NoUnit::TooLarge(format!(
            "{goal} has more than {digits} digits, the limit for expanding it on {name}"
        )));
    };
    // The longest call takes minutes at a backend's limit, and its time shrinks with the size.
    let share = period.digits / most_digits as f64;
    let patience = Duration::from_secs(30) + Duration::from_secs(3_600).mul_f64(share);
    let members = backends.iter().copied().map(member::of);
    expand(&Team::new(members.collect(), redo_limit), patience, d, period, options)
        .map_err(|fault| NoUnit::Fault(fault.into()))
}

fn expand(
    team: &Arc<Team>,
    patience: Duration,
    d: u128,
    period: period::HalfPeriod,
    options: Options,
) -> Result<Unit, Fault> {
    let counts = Arc::clone(team);
    team.run(patience, move |z| {
        let Expansion { x, y, norm, y_mod_d } = tree::expand(z, d, &period)?;
        let known_digits = decimal_digits(&z.words(&y)?).filter(|&digits| digits > SHORT_DIGITS);
        let write = |z: &Worker, n: &Shared, is_wanted: bool| {
            (is_wanted || known_digits.is_none()).then(|| z.decimal(n)).transpose()
        };
        let (x, y) = (write(z, &x, options.write_x)?, write(z, &y, options.write_y)?);
        let digits_of_y =
            known_digits.or_else(|| u64::try_from(y.as_ref()?.len()).ok()).unwrap_or_default();
        let keep = |text: Option<String>, is_wanted| {
            text.filter(|_| is_wanted || digits_of_y <= SHORT_DIGITS)
        };
        let (redone, checked) = (counts.redone.load(Relaxed), counts.checked.load(Relaxed));
        Ok(Unit {
            period: period.length,
            norm,
            y_mod_d,
            digits_of_y,
            x: keep(x, options.write_x),
            y: keep(y, options.write_y),
            backends: counts.members.iter().map(|member| member.identity()).collect(),
            values_compared: redone + if counts.members.len() > 2 { checked } else { 0 },
            values_checked_by_residues: checked,
        })
    })
}

/// From the leading words alone, unless `n` is short or too near a power of ten to tell.
fn decimal_digits(n: &Number) -> Option<u64> {
    let [lower @ .., second, first] = n.limbs() else { return None };
    let leading = u128::from(*first) << 64 | u128::from(*second);
    let logarithm =
        (leading as f64).log10() + (64 * lower.len()) as f64 * std::f64::consts::LOG10_2;
    (1e-5..1.0 - 1e-5).contains(&logarithm.fract()).then_some(logarithm as u64 + 1)
}

impl Unit {
    /// What a certificate for this d must claim.
    pub fn claim(&self) -> Claim {
        if self.y_mod_d == 0 { Claim::Divides } else { Claim::DoesNotDivide }
    }

    /// The findings in one line.
    pub fn summary(&self) -> String {
        format!("period {}, N(ε) = {}, {}", grouped(self.period), self.norm, self.about_y())
    }

    pub fn about_y(&self) -> String {
        format!("y has {}, y mod d = {}", quantity(self.digits_of_y, "digit"), self.y_mod_d)
    }

    /// What was compared with what, one sentence to an item.
    pub fn assurance(&self) -> Vec<String> {
        let (count, checked) = (self.backends.len(), self.values_checked_by_residues);
        if count == 1 {
            return vec![
                "One backend computed the values, which were compared with nothing.".into(),
            ];
        }
        let all = grouped(self.values_compared - if count > 2 { checked } else { 0 });
        let mut sentences =
            vec![format!("All {count} backends agreed exactly on each of {all} values.")];
        if checked > 0 {
            let (checked, primes) = (grouped(checked), residues::PRIMES.len());
            let others = match count - 1 {
                1 => format!("{} alone computed", self.backends[0].name),
                libraries => format!("the {libraries} libraries agreed exactly on"),
            };
            let bits = grouped(REDO_BITS);
            sentences
                .push(format!("Past operands of {bits} bits, {others} {checked} more values."));
            sentences.push(format!(
                "Schoolbook checked those modulo {primes} primes instead of redoing them."
            ));
        }
        sentences
    }
}

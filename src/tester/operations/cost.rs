//! How large and how costly a case is, from its operands alone.
//!
//! The estimates scale measured times, refuse files that ask for too much, and stand in for the clock
//! in runs that must repeat exactly. All sums saturate, since a file may ask for anything.

use std::num::Saturating;
use std::time::Duration;

use super::*;

/// No operand or result is longer than this, in a file or elsewhere.
pub(crate) const MOST_LIMBS: u64 = 1 << 16;

/// No case takes more [`steps`](Case::steps) than this.
const MOST_STEPS: u64 = 30_000_000_000;

/// A time limit allows this long for each step, about a hundred times what one takes.
const SLOWEST_STEP_NANOS: u64 = 100;

pub(crate) type Steps = Saturating<u64>;

pub(super) fn wide(count: usize) -> Steps {
    Saturating(u64::try_from(count).unwrap_or(u64::MAX))
}

pub(super) fn linear(case: &Case) -> Steps {
    Saturating(case.limbs())
}

pub(super) fn quadratic(case: &Case) -> Steps {
    linear(case) * linear(case)
}

pub(super) fn first_operand(case: &Case) -> u64 {
    case.length(0).0
}

pub(super) fn last_length(case: &Case) -> Steps {
    wide(case.last().limbs().len())
}

pub(super) fn shortest_operand(case: &Case) -> u64 {
    case.length(0).min(case.length(1)).0
}

pub(super) fn power_bits(case: &Case) -> Steps {
    wide(case.a().bits().max(1)) * wide(case.count())
}

/// A count must be bounded like a length: a library may build 2ⁿ, or loop n times.
pub(super) fn by_count(case: &Case) -> Steps {
    wide(case.count())
}

pub(crate) fn too_long(what: impl std::fmt::Display) -> String {
    let bits = grouped(64 * MOST_LIMBS);
    format!("this {what} needs a number past the limit of {bits} bits")
}

impl Case {
    pub(super) fn length(&self, operand: usize) -> Steps {
        wide(self.operands[operand].limbs().len())
    }

    /// The length in 64-bit limbs of the longest operand, or of a power or a shifted number.
    pub fn limbs(&self) -> u64 {
        self.limbs
    }

    pub(super) fn longest(&self) -> u64 {
        let built = (self.definition().built_bits)(self).0.div_ceil(64);
        self.operands.iter().map(|n| n.limbs().len() as u64).fold(built, u64::max)
    }

    /// Limb operations of the slowest algorithms in common use.
    pub fn steps(&self) -> u64 {
        (self.definition().steps)(self).0
    }

    /// The length in limbs that it is banded by.
    pub fn size(&self) -> u64 {
        (self.definition().size)(self)
    }

    /// [`steps`](Self::steps), with a change of base for a library that is not binary.
    pub fn worst_steps(&self) -> u64 {
        let size = Saturating(self.limbs());
        (Saturating(self.steps()) + wide(2) * size * size).0
    }

    /// About how long it takes to make, run and judge the case with a good library.
    pub fn typical_time(&self) -> Duration {
        let size = self.limbs();
        let work = match self.definition().growth {
            Growth::Product if size > 64 => {
                self.steps().min(size.saturating_mul(64 + 12 * size.isqrt()))
            }
            _ => self.steps(),
        };
        Duration::from_nanos(work.saturating_add(size.saturating_mul(150)).saturating_add(5000))
    }

    /// The same for a library whose results stay as wide as their operands, as in constant time.
    pub fn padded_time(&self) -> Duration {
        let width = self.earlier.iter().map(|step| step.case.limbs() as usize).max().unwrap_or(0);
        let padded = self.typed().map(|(n, kind)| match n.limbs().len() {
            length if kind.is_object() && length < width => Number::ones(64 * width),
            _ => n.clone(),
        });
        Case::new(self.operation, Vec::from_iter(padded)).on(self.range).typical_time()
    }

    /// The same for a schoolbook library, to which even hexadecimal text is quadratic work.
    pub fn schoolbook_time(&self) -> Duration {
        let conversion = self.limbs().saturating_pow(2).saturating_mul(200);
        self.typical_time().saturating_mul(10).saturating_add(Duration::from_nanos(conversion))
    }

    /// More than the slowest libraries take, for when nothing is known of a library's speed.
    pub fn slowest_time(&self) -> Duration {
        let is_euclidean = self.definition().growth == Growth::Euclid;
        let divisions = if is_euclidean { self.limbs().saturating_pow(3) / 4 } else { 0 };
        let extra = self.worst_steps().saturating_add(divisions).saturating_mul(SLOWEST_STEP_NANOS);
        Duration::from_nanos(extra)
    }

    /// Why the case must not be sent to a library, if it must not.
    pub fn objection(&self) -> Option<String> {
        let has_domain = self.demand == Demand::Result;
        if let Some(cause) = self.ill_formed().filter(|_| has_domain) {
            Some(cause)
        } else if self.limbs() > MOST_LIMBS {
            Some(too_long(self.operation))
        } else if self.steps() > MOST_STEPS {
            Some(format!("this {} asks for too much work", self.operation))
        } else {
            // Last, since a condition may be as much work as the case.
            has_domain.then(|| self.broken_condition()).flatten()
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tester::operations::Operation::Xgcd;

    #[test]
    fn a_slow_gcd_is_not_taken_for_a_hang() {
        let limit = |limbs: usize| {
            let case = Case::new(Xgcd, [Number::ones(64 * limbs), Number::ones(64 * limbs - 1)]);
            case.slowest_time().as_secs()
        };
        // num-bigint 0.5.1 can take 4 s at this length, on an idle processor.
        assert!(limit(1845) > 30 * 4);
        assert_eq!(limit(100), 0);
    }
}

//! How large and how costly a case is, from its operands alone.
//!
//! The estimates set time limits, refuse files that ask for too much, and stand in for the clock
//! in runs that must repeat exactly. All sums saturate, since a file may ask for anything.

use std::num::Saturating;
use std::time::Duration;

use super::case::Case;
use crate::backends::extended::Operation::*;
use crate::text::grouped;

/// No operand or result is longer than this, in a file or elsewhere.
pub(crate) const MOST_LIMBS: u64 = 1 << 16;

/// No case takes more [`steps`](Case::steps) than this.
const MOST_STEPS: u64 = 30_000_000_000;

/// A time limit allows this long for each step, about a hundred times what one takes.
const SLOWEST_STEP_NANOS: u64 = 100;

fn wide(count: usize) -> Saturating<u64> {
    Saturating(u64::try_from(count).unwrap_or(u64::MAX))
}

pub(crate) fn too_long(what: impl std::fmt::Display) -> String {
    let bits = grouped(64 * MOST_LIMBS);
    format!("this {what} needs a number past the limit of {bits} bits")
}

impl Case {
    fn length(&self, operand: usize) -> Saturating<u64> {
        wide(self.operands[operand].limbs().len())
    }

    /// The length in 64-bit limbs of the longest operand, or of a power or a shifted number.
    pub fn limbs(&self) -> u64 {
        let longest = (0..self.operands.len()).map(|i| self.length(i)).max();
        let bits = wide(self.operands[0].bits());
        let built_bits = match self.operation {
            Shl => bits + wide(self.count()),
            // The count must be bounded too: a library may build 2ⁿ, or loop n times.
            Shr | Root => wide(self.count()),
            Pow => bits.max(wide(1)) * wide(self.count()),
            _ => wide(0),
        };
        longest.map_or(0, |longest| longest.0).max(built_bits.0.div_ceil(64))
    }

    /// Limb operations of the slowest algorithms in common use.
    pub fn steps(&self) -> u64 {
        let size = Saturating(self.limbs());
        let square = size * size;
        let steps = match self.operation {
            Add | Sub | Cmp | Shl | Shr | And | Or | Xor | Bits => size,
            Mul => self.length(0) * self.length(1),
            DivRem | DivFloor => (self.length(0) - self.length(1) + wide(1)) * self.length(1),
            Sqr | Pow | SqrtRem | ToDec | FromDec => square,
            MulMod => wide(3) * square,
            PowMod => {
                let product = wide(3) * self.length(2) * self.length(2) + wide(100);
                self.length(0) * self.length(2) + wide(self.operands[1].bits()) * product
            }
            InvMod | Gcd | Lcm | Xgcd => wide(16) * square + wide(1000) * size,
            // From a poor start, Newton's method takes about n² rounds for the n-th root.
            Root if self.count() < self.operands[0].bits() => {
                (square + wide(50)) * (wide(4) + wide(self.count()) * wide(self.count()))
            }
            Root => square,
        };
        steps.0
    }

    /// [`steps`](Self::steps), with a change of base for a library that is not binary.
    pub fn worst_steps(&self) -> u64 {
        let size = Saturating(self.limbs());
        (Saturating(self.steps()) + wide(2) * size * size).0
    }

    /// About how long it takes to make, run and judge the case with a good library.
    pub fn typical_time(&self) -> Duration {
        let size = self.limbs();
        let subquadratic = size.saturating_mul(32 + 6 * size.isqrt());
        let work = match self.operation {
            Mul | Sqr | Pow | DivRem | DivFloor | SqrtRem => self.steps().min(2 * subquadratic),
            _ => self.steps(),
        };
        Duration::from_nanos(work.saturating_add(size.saturating_mul(150)).saturating_add(5000))
    }

    /// The same for the schoolbook backend, to which even hexadecimal text is quadratic work.
    pub fn schoolbook_time(&self) -> Duration {
        let conversion = self.limbs().saturating_pow(2).saturating_mul(200);
        self.typical_time().saturating_mul(10).saturating_add(Duration::from_nanos(conversion))
    }

    /// How long a library may stay silent, given the limit for short operands.
    pub fn time_limit(&self, timeout: Duration) -> Duration {
        // Euclid's algorithm is worse than quadratic where every step is a recursive division.
        let is_euclidean = matches!(self.operation, InvMod | Gcd | Lcm | Xgcd);
        let divisions = if is_euclidean { self.limbs().saturating_pow(3) / 4 } else { 0 };
        let extra = self.worst_steps().saturating_add(divisions).saturating_mul(SLOWEST_STEP_NANOS);
        timeout.saturating_add(Duration::from_nanos(extra))
    }

    /// Why the case must not be sent to a library, if it must not.
    pub fn refusal(&self) -> Option<String> {
        if let Some(condition) = self.outside_domain() {
            Some(condition.into())
        } else if self.limbs() > MOST_LIMBS {
            Some(too_long(self.operation))
        } else {
            (self.steps() > MOST_STEPS)
                .then(|| format!("this {} asks for too much work", self.operation))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::stress::number::Number;

    #[test]
    fn a_slow_gcd_is_not_taken_for_a_hang() {
        let limit = |limbs: usize| {
            let case = Case::new(Xgcd, [Number::ones(64 * limbs), Number::ones(64 * limbs - 1)]);
            case.time_limit(Duration::from_secs(5)).as_secs()
        };
        // num-bigint 0.5.1 can take 4 s at this length, on an idle processor.
        assert!(limit(1845) > 30 * 4);
        assert_eq!(limit(100), 5);
    }
}

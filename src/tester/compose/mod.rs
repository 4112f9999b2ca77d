//! Builds the operations that a library lacks from those that it has.
//!
//! Only signs and binary digits are read off here; all arithmetic is asked of the library.

mod backend;

pub(crate) use backend::{External, Objection};

use crate::number::Number;
use crate::tester::operations::Operation::{self, *};
use crate::tester::operations::{Answer, Case};

/// Why a computation could not go on.
#[derive(Debug)]
pub(crate) enum Stop {
    /// The library lacks this, and has nothing to build it from.
    Lacking(Operation),
    /// What the library did wrong, as a message.
    Broken(String),
}

/// Anything that answers requests has all these operations. Domains are as in [`Operation`].
pub(crate) trait Compose {
    /// Whether products and quotients may be built from additions, which is slow.
    const FROM_ADDITIONS: bool;

    /// `None` if the case is unsupported.
    fn ask(&self, case: Case) -> Result<Option<Answer>, Stop>;

    fn numbers<const N: usize>(
        &self,
        operation: Operation,
        operands: &[&Number],
    ) -> Result<Option<[Number; N]>, Stop> {
        let answer =
            self.ask(Case::new(operation, Vec::from_iter(operands.iter().copied().cloned())))?;
        Ok(answer.and_then(|answer| answer.numbers().to_vec().try_into().ok()))
    }

    /// The library's own result, or else the one that `build` makes.
    fn own_or(
        &self,
        operation: Operation,
        operands: &[&Number],
        build: impl FnOnce() -> Result<Number, Stop>,
    ) -> Result<Number, Stop> {
        self.numbers(operation, operands)?.map_or_else(build, |[number]| Ok(number))
    }

    fn sum(&self, a: &Number, b: &Number) -> Result<Number, Stop> {
        self.own_or(Add, &[a, b], || {
            self.own_or(Sub, &[a, &-b.clone()], || Err(Stop::Lacking(Add)))
        })
    }

    fn difference(&self, a: &Number, b: &Number) -> Result<Number, Stop> {
        self.own_or(Sub, &[a, b], || self.sum(a, &-b.clone()))
    }

    fn product(&self, a: &Number, b: &Number) -> Result<Number, Stop> {
        self.own_or(Mul, &[a, b], || {
            if !Self::FROM_ADDITIONS {
                return Err(Stop::Lacking(Mul));
            }
            let product = by_doubling(a, b, Number::ZERO, |x, y| self.sum(x, y))?;
            Ok(if b.is_negative() { -product } else { product })
        })
    }

    /// Rounds toward zero.
    fn quotient(&self, a: &Number, b: &Number) -> Result<[Number; 2], Stop> {
        if let Some(own) = self.numbers(DivRem, &[a, b])? {
            return Ok(own);
        }
        let [q, r] = match self.numbers(DivFloor, &[&a.abs(), &b.abs()])? {
            Some(own) => own,
            None if Self::FROM_ADDITIONS => self.long_division(a, &b.abs())?,
            None => return Err(Stop::Lacking(DivRem)),
        };
        let negate_if = |negate, n: Number| if negate { -n } else { n };
        Ok([negate_if(a.is_negative() != b.is_negative(), q), negate_if(a.is_negative(), r)])
    }

    /// Divides |a| by a positive b, a binary digit at a time.
    fn long_division(&self, a: &Number, b: &Number) -> Result<[Number; 2], Stop> {
        let append = |n: &Number, bit: bool| {
            let twice = self.sum(n, n)?;
            if bit { self.sum(&twice, &Number::one()) } else { Ok(twice) }
        };
        (0..a.bits()).rev().try_fold([Number::ZERO; 2], |[q, r], position| {
            let r = append(&r, a.bit(position))?;
            let less = self.difference(&r, b)?;
            Ok([append(&q, !less.is_negative())?, if less.is_negative() { r } else { less }])
        })
    }

    /// Rounds down; m is positive.
    fn floor_quotient(&self, a: &Number, m: &Number) -> Result<[Number; 2], Stop> {
        if let Some(own) = self.numbers(DivFloor, &[a, m])? {
            return Ok(own);
        }
        let [q, r] = self.quotient(a, m)?;
        if a.is_negative() && !r.is_zero() {
            Ok([self.difference(&q, &Number::one())?, self.sum(&r, m)?])
        } else {
            Ok([q, r])
        }
    }

    fn residue(&self, a: &Number, m: &Number) -> Result<Number, Stop> {
        self.floor_quotient(a, m).map(|[_, residue]| residue)
    }

    fn power(&self, a: &Number, n: &Number) -> Result<Number, Stop> {
        self.own_or(Pow, &[a, n], || by_doubling(a, n, Number::one(), |x, y| self.product(x, y)))
    }

    fn product_mod(&self, a: &Number, b: &Number, m: &Number) -> Result<Number, Stop> {
        self.own_or(MulMod, &[a, b, m], || self.residue(&self.product(a, b)?, m))
    }

    fn power_mod(&self, a: &Number, e: &Number, m: &Number) -> Result<Number, Stop> {
        self.own_or(PowMod, &[a, e, m], || {
            let (base, one) = (self.residue(a, m)?, self.residue(&Number::one(), m)?);
            by_doubling(&base, e, one, |x, y| self.product_mod(x, y, m))
        })
    }

    /// Euclid's algorithm on a ≥ 0 and b ≥ 0, which tells `step` each quotient.
    fn euclid(
        &self,
        mut a: Number,
        mut b: Number,
        mut step: impl FnMut(&Number) -> Result<(), Stop>,
    ) -> Result<Number, Stop> {
        // Right remainders halve in two steps; wrong ones might go on for ever.
        for _ in 0..2 * b.bits() + 2 {
            if !b.is_positive() {
                return Ok(a);
            }
            let [quotient, remainder] = self.floor_quotient(&a, &b)?;
            step(&quotient)?;
            (a, b) = (b, remainder);
        }
        Err(Stop::Broken("Euclid's algorithm does not end on its remainders".into()))
    }

    fn common_divisor(&self, a: &Number, b: &Number) -> Result<Number, Stop> {
        self.own_or(Gcd, &[a, b], || self.euclid(a.abs(), b.abs(), |_| Ok(())))
    }

    fn inverse(&self, a: &Number, m: &Number) -> Result<Option<Number>, Stop> {
        if let Some(answer) = self.ask(Case::new(InvMod, [a.clone(), m.clone()]))? {
            return Ok(answer.numbers().first().cloned());
        }
        let mut x = [Number::ZERO, Number::one()];
        let gcd = self.euclid(m.clone(), self.residue(a, m)?, |quotient| {
            x = [x[1].clone(), self.difference(&x[0], &self.product(quotient, &x[1])?)?];
            Ok(())
        })?;
        gcd.is_one().then(|| self.residue(&x[0], m)).transpose()
    }
}

/// Combines |n| copies of `a`: a multiple under addition, a power under multiplication.
fn by_doubling(
    a: &Number,
    n: &Number,
    neutral: Number,
    combine: impl Fn(&Number, &Number) -> Result<Number, Stop>,
) -> Result<Number, Stop> {
    (0..n.bits()).rev().try_fold(neutral, |high, position| {
        let doubled = combine(&high, &high)?;
        if n.bit(position) { combine(&doubled, a) } else { Ok(doubled) }
    })
}

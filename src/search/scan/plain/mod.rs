//! UNTRUSTED. The plain path: one d at a time, in integers, with floats only to steer. Like the
//! tuned path it finds where the unit lies, and hands a ladder to [`super::exact`].

mod ladder;
mod period;

use std::sync::LazyLock;

use num_modular::ModularSymbols;

use super::exact::{self, Rung, discriminant};
use super::value::{EULER_BOUND, Value, estimate, euler_term, invert};
use crate::primes::primes_below;
use crate::search::cycle::Cycle;

/// The value of a squarefree d within the limit, unless its unit is not found.
pub(super) fn value(d: u64) -> Option<Value> {
    let (b, rungs, log) = ladder(d)?;
    let climbed = exact::climb(d, b, rungs)?;
    let inverse = invert(climbed.denominator(), d)?;
    Some(Value { slope: climbed.slope(inverse)?, log })
}

/// The b of the whole ring, the rungs from there to the unit, and the unit's logarithm.
pub(super) fn ladder(d: u64) -> Option<(i64, Vec<Rung>, f64)> {
    let cycle = Cycle::new(discriminant(d).into());
    let log = period::nearest(&cycle, estimate(d, euler_sum(d)))?;
    Some((cycle.whole_ring().b, ladder::to(&cycle, log)?, log))
}

fn euler_sum(d: u64) -> i16 {
    /// Each prime, with its terms for the symbols −1, 0 and 1.
    static TERMS: LazyLock<Vec<(u32, [i16; 3])>> = LazyLock::new(|| {
        let terms = |prime| (prime, [-1, 0, 1].map(|symbol| euler_term(prime, symbol)));
        primes_below(EULER_BOUND).skip(1).map(terms).collect()
    });
    TERMS.iter().fold(0, |sum, (prime, terms)| {
        let symbol = ((d % u64::from(*prime)) as u32).jacobi(prime);
        sum.wrapping_add(terms[(symbol + 1) as usize])
    })
}

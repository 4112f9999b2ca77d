//! The reference's check of results too long for it to redo: casting out four primes.
//!
//! The operands and the result are reduced word by word, outside every backend. The reference
//! then does the operation on the residues, with its own arithmetic.

use super::member::{Arithmetic, Int, Member, Remainder};
use crate::number::Number;

/// The four largest primes that fit in a word. A wrong result passes only if its error is a
/// multiple of their product, a number of 256 bits.
pub(crate) const PRIMES: [u64; 4] = [u64::MAX - 58, u64::MAX - 82, u64::MAX - 94, u64::MAX - 178];

/// Whether `result` and `remainder` can be the outcome of the operation on `a` and `b`.
pub(crate) fn confirm_operation(
    reference: &dyn Member,
    (operation, a, b): (Arithmetic, &Number, &Number),
    result: &Number,
    remainder: Remainder,
) -> bool {
    let Some(remainder) = remainder.and_then(|r| u128::try_from(r).ok()) else {
        return false;
    };
    let holds_modulo = |p: u64| {
        let lift = |n: &Number| reference.word(n.residue(p).into());
        if operation == Arithmetic::Div {
            let (product, _) = reference.apply(Arithmetic::Mul, &lift(result), &lift(b));
            let (sum, _) = reference.apply(Arithmetic::Add, &product, &reference.word(remainder));
            congruent(reference, &sum, a, p)
        } else {
            let (expected, _) = reference.apply(operation, &lift(a), &lift(b));
            congruent(reference, &expected, result, p)
        }
    };
    // Congruences alone would let a quotient pass that is one too small.
    let high_word_first = |high, &word| high << 64 | u128::from(word);
    let in_range = || remainder < b.limbs().iter().rev().fold(0, high_word_first);
    (operation != Arithmetic::Div || in_range()) && PRIMES.into_iter().all(holds_modulo)
}

/// Whether `decimal` can be how `n` is written.
pub(crate) fn confirm_decimal(reference: &dyn Member, n: &Number, decimal: &str) -> bool {
    let digits = decimal.strip_prefix('-').unwrap_or(decimal);
    let well_formed = digits.bytes().all(|c| c.is_ascii_digit())
        && (decimal == "0" || digits.starts_with(|c| c != '0'));
    well_formed && {
        let read = reference.read(decimal);
        PRIMES.into_iter().all(|p| congruent(reference, &read, n, p))
    }
}

fn congruent(reference: &dyn Member, own: &Int, other: &Number, p: u64) -> bool {
    let (_, residue) = reference.apply(Arithmetic::Div, own, &reference.word(p.into()));
    residue == Some(other.residue(p).into())
}

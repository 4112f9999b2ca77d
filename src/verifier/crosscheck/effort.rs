//! Counts the operations of a proof as Reinhart's note does, for someone checking it on paper.
//!
//! A multiplication is hard if both factors reach 10³ and the product reaches 10¹⁰. A sum or
//! difference with a one-digit term is trivial. The rest are easy. The note has no other
//! operations, so each of ours counts as the equation that would confirm its result.

use super::{Answer, Call, Location, Observer, Operation, Value};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, derive_more::AddAssign)]
pub(crate) struct Effort {
    pub hard: u64,
    pub easy: u64,
    pub trivial: u64,
}

impl Effort {
    fn multiplication(&mut self, a: u128, b: u128) {
        let hard = a.min(b) >= 1_000 && a.saturating_mul(b) >= 10_000_000_000;
        *(if hard { &mut self.hard } else { &mut self.easy }) += 1;
    }

    fn addition(&mut self, a: u128, b: u128) {
        *(if a.min(b) < 10 { &mut self.trivial } else { &mut self.easy }) += 1;
    }
}

impl Observer for Effort {
    fn operation(&mut self, _: &Location, call: &Call, answer: &Answer) {
        let [a, b] = &call.operands[..] else { return };
        let (a, b) = (magnitude(a), magnitude(b));
        match (call.operation, answer) {
            (Operation::Add | Operation::Sub, _) => self.addition(a, b),
            (Operation::Mul, _) => self.multiplication(a, b),
            // a = q·b + r
            (Operation::DivMod, Answer::QuotientAndRemainder(q, r)) => {
                self.multiplication(magnitude(q), b);
                self.addition(magnitude(q).saturating_mul(b), magnitude(r));
            }
            // x·a + y·b = g, where x is at most b in size and y at most a.
            (Operation::Gcd | Operation::InvMod, _) => {
                self.multiplication(a, b);
                self.multiplication(a, b);
                self.addition(a.saturating_mul(b), a.saturating_mul(b));
            }
            // Comparisons cost nothing, and pow_mod only repeats a ladder.
            _ => {}
        }
    }
}

fn magnitude(value: &Value) -> u128 {
    match value {
        Value::Small(small) => small.unsigned_abs(),
        Value::Text(_) => u128::MAX,
    }
}

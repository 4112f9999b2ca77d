//! One backend with its own numbers, behind an interface that hides their type.

use super::{Answer, Operation, Value};
use crate::backend::Backend;

/// An operation on numbered slots. Every lane keeps its own number in each slot.
pub(super) struct Request<'a> {
    pub operation: Operation,
    /// The operand of `parse`.
    pub text: &'a str,
    pub operands: [usize; 3],
    pub results: [usize; 2],
}

pub(super) trait Lane {
    fn perform(&mut self, request: &Request<'_>) -> Answer;
}

pub(super) struct BackendLane<B: Backend> {
    backend: B,
    slots: Vec<Option<B::Int>>,
}

impl<B: Backend> BackendLane<B> {
    pub fn new(backend: B) -> Self {
        BackendLane { backend, slots: Vec::new() }
    }

    fn store(&mut self, slot: usize, number: B::Int) -> Value {
        let value = Value::of(&self.backend, &number);
        if self.slots.len() <= slot {
            self.slots.resize_with(slot + 1, || None);
        }
        self.slots[slot] = Some(number);
        value
    }
}

impl<B: Backend> Lane for BackendLane<B> {
    fn perform(&mut self, request: &Request<'_>) -> Answer {
        let z = &self.backend;
        let operand = |i: usize| {
            let slot = self.slots[request.operands[i]].as_ref();
            slot.expect("a live number has its slot filled")
        };
        let [first, second] = request.results;
        let number = match request.operation {
            Operation::Parse => z.parse(request.text),
            Operation::Add => z.add(operand(0), operand(1)),
            Operation::Sub => z.sub(operand(0), operand(1)),
            Operation::Mul => z.mul(operand(0), operand(1)),
            Operation::Gcd => z.gcd(operand(0), operand(1)),
            Operation::PowMod => z.pow_mod(operand(0), operand(1), operand(2)),
            Operation::InvMod => match z.inv_mod(operand(0), operand(1)) {
                Some(inverse) => inverse,
                None => return Answer::NoInverse,
            },
            Operation::DivMod => {
                let (q, r) = z.div_mod(operand(0), operand(1));
                return Answer::QuotientAndRemainder(self.store(first, q), self.store(second, r));
            }
            Operation::Compare => return Answer::Order(z.compare(operand(0), operand(1))),
            Operation::BitLength => return Answer::Length(z.bit_length(operand(0))),
            Operation::ToDecimal => {
                return Answer::Number(Value::from_text(&z.to_decimal(operand(0))));
            }
        };
        Answer::Number(self.store(first, number))
    }
}

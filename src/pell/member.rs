//! One backend behind a common type, so that a list can hold several.

use std::any::Any;

use crate::backends::binary::{Binary, Words};
use crate::backends::{BuiltIn, Identity, with_backend};
use crate::crosscheck;

/// An integer of some backend. Only the member that made it can read it.
pub(super) type Int = Box<dyn Any + Send + Sync>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Operation {
    Add,
    Sub,
    Mul,
    /// Floor division by a positive machine integer.
    Div,
}

impl From<Operation> for crosscheck::Operation {
    fn from(operation: Operation) -> Self {
        match operation {
            Operation::Add => Self::Add,
            Operation::Sub => Self::Sub,
            Operation::Mul => Self::Mul,
            Operation::Div => Self::DivMod,
        }
    }
}

/// A result and the remainder that goes with it, which is 0 except after a division.
pub(super) type Outcome = (Int, Remainder);

/// `None` is a remainder too long for a machine integer, and so a wrong one.
pub(super) type Remainder = Option<i128>;

pub(super) trait Member: Send + Sync {
    fn identity(&self) -> Identity;
    fn word(&self, n: u128) -> Int;
    fn read(&self, decimal: &str) -> Int;
    fn apply(&self, operation: Operation, a: &Int, b: &Int) -> Outcome;
    fn words(&self, a: &Int) -> Words;
    fn decimal(&self, a: &Int) -> String;
}

pub(super) fn of(built_in: BuiltIn) -> Box<dyn Member> {
    with_backend!(built_in, |backend| Box::new(backend))
}

fn own<T: 'static>(int: &Int) -> &T {
    int.downcast_ref().expect("a member gets its own integers")
}

impl<B> Member for B
where
    B: Binary<Int: Send + Sync + 'static> + Send + Sync,
{
    fn identity(&self) -> Identity {
        Identity::of(self)
    }

    fn word(&self, n: u128) -> Int {
        Box::new(self.import(n))
    }

    fn read(&self, decimal: &str) -> Int {
        Box::new(self.parse(decimal))
    }

    fn apply(&self, operation: Operation, a: &Int, b: &Int) -> Outcome {
        let (a, b) = (own(a), own(b));
        let (result, remainder) = match operation {
            Operation::Add => (self.add(a, b), Some(0)),
            Operation::Sub => (self.sub(a, b), Some(0)),
            Operation::Mul => (self.mul(a, b), Some(0)),
            Operation::Div => {
                let (quotient, remainder) = self.div_mod(a, b);
                (quotient, self.to_i128(&remainder))
            }
        };
        (Box::new(result), remainder)
    }

    fn words(&self, a: &Int) -> Words {
        self.export(own(a))
    }

    fn decimal(&self, a: &Int) -> String {
        self.to_decimal(own(a))
    }
}

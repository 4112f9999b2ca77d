//! One backend behind a common type, so that a list can hold several.

use std::any::Any;

use crate::backend::Identity;
use crate::backends::{Binary, BuiltIn, with_backend};
use crate::number::Number;
use crate::verifier::crosscheck;

/// An integer of some backend. Only the member that made it can read it.
pub(crate) type Int = Box<dyn Any + Send + Sync>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Arithmetic {
    Add,
    Sub,
    Mul,
    /// Floor division by a positive machine integer.
    Div,
}

impl From<Arithmetic> for crosscheck::Operation {
    fn from(operation: Arithmetic) -> Self {
        match operation {
            Arithmetic::Add => Self::Add,
            Arithmetic::Sub => Self::Sub,
            Arithmetic::Mul => Self::Mul,
            Arithmetic::Div => Self::DivMod,
        }
    }
}

/// A result and the remainder that goes with it, which is 0 except after a division.
pub(crate) type Outcome = (Int, Remainder);

/// `None` is a remainder too long for a machine integer, and so a wrong one.
pub(crate) type Remainder = Option<i128>;

pub(crate) trait Member: Send + Sync {
    fn identity(&self) -> Identity;
    fn word(&self, n: u128) -> Int;
    fn read(&self, decimal: &str) -> Int;
    fn apply(&self, operation: Arithmetic, a: &Int, b: &Int) -> Outcome;
    fn words(&self, a: &Int) -> Number;
    fn decimal(&self, a: &Int) -> String;
}

pub(crate) fn of(built_in: BuiltIn) -> Box<dyn Member> {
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

    fn apply(&self, operation: Arithmetic, a: &Int, b: &Int) -> Outcome {
        let (a, b) = (own(a), own(b));
        let (result, remainder) = match operation {
            Arithmetic::Add => (self.add(a, b), Some(0)),
            Arithmetic::Sub => (self.sub(a, b), Some(0)),
            Arithmetic::Mul => (self.mul(a, b), Some(0)),
            Arithmetic::Div => {
                let (quotient, remainder) = self.div_mod(a, b);
                (quotient, self.to_i128(&remainder))
            }
        };
        (Box::new(result), remainder)
    }

    fn words(&self, a: &Int) -> Number {
        self.export(own(a))
    }

    fn decimal(&self, a: &Int) -> String {
        self.to_decimal(own(a))
    }
}

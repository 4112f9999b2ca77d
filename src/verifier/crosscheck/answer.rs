//! Operations and their answers, in a form that belongs to no backend.

use std::cmp::Ordering;
use std::sync::Arc;

use derive_more::Display;
use itertools::Itertools;

use crate::backend::Backend;

/// The methods of [`Backend`] that compute something.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Display)]
#[display(rename_all = "snake_case")]
pub(crate) enum Operation {
    Parse,
    ToDecimal,
    Add,
    Sub,
    Mul,
    DivMod,
    Compare,
    BitLength,
    Gcd,
    PowMod,
    InvMod,
}

/// An integer exactly as a backend reported it. Two are equal only if their decimal texts are.
#[derive(Clone, Debug, PartialEq, Eq, Display)]
pub(crate) enum Value {
    Small(i128),
    /// A number past 128 bits, or a text that is no canonical number, such as `-0`.
    Text(Arc<str>),
}

impl Value {
    pub fn of<B: Backend>(backend: &B, number: &B::Int) -> Value {
        match backend.to_i128(number) {
            Some(small) => Value::Small(small),
            None => Value::from_text(&backend.to_decimal(number)),
        }
    }

    pub fn from_text(text: &str) -> Value {
        let canonical = text == "0" || !(text.starts_with(['0', '+']) || text.starts_with("-0"));
        match text.parse() {
            Ok(small) if canonical => Value::Small(small),
            _ => Value::Text(text.into()),
        }
    }
}

/// An operation with its operands.
#[derive(Clone, Debug, Display)]
#[display("{operation}({})", operands.iter().format(", "))]
pub(crate) struct Call {
    pub operation: Operation,
    pub operands: Vec<Value>,
}

#[derive(Clone, Debug, PartialEq, Eq, Display)]
pub(crate) enum Answer {
    Number(Value),
    #[display("({_0}, {_1})")]
    QuotientAndRemainder(Value, Value),
    #[display("{}", format!("{_0:?}").to_lowercase())]
    Order(Ordering),
    Length(u64),
    #[display("none")]
    NoInverse,
}

impl Answer {
    /// How many values it holds.
    pub fn count(&self) -> u64 {
        match self {
            Answer::QuotientAndRemainder(..) => 2,
            _ => 1,
        }
    }
}

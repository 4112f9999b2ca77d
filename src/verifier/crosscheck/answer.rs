//! Operations and their answers, in a form that belongs to no backend.

use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

use crate::backend::Backend;

/// The methods of [`Backend`] that compute something.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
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

impl Operation {
    pub fn name(self) -> &'static str {
        match self {
            Operation::Parse => "parse",
            Operation::ToDecimal => "to_decimal",
            Operation::Add => "add",
            Operation::Sub => "sub",
            Operation::Mul => "mul",
            Operation::DivMod => "div_mod",
            Operation::Compare => "compare",
            Operation::BitLength => "bit_length",
            Operation::Gcd => "gcd",
            Operation::PowMod => "pow_mod",
            Operation::InvMod => "inv_mod",
        }
    }
}

/// An integer exactly as a backend reported it. Two are equal only if their decimal texts are.
#[derive(Clone, Debug, PartialEq, Eq)]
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

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Value::Small(small) => small.fmt(f),
            Value::Text(text) => text.fmt(f),
        }
    }
}

/// An operation with its operands.
#[derive(Clone, Debug)]
pub(crate) struct Call {
    pub operation: Operation,
    pub operands: Vec<Value>,
}

impl fmt::Display for Call {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let operands: Vec<_> = self.operands.iter().map(Value::to_string).collect();
        write!(f, "{}({})", self.operation.name(), operands.join(", "))
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Answer {
    Number(Value),
    QuotientAndRemainder(Value, Value),
    Order(Ordering),
    Length(u64),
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

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Answer::Number(value) => value.fmt(f),
            Answer::QuotientAndRemainder(q, r) => write!(f, "({q}, {r})"),
            Answer::Order(Ordering::Less) => f.write_str("less"),
            Answer::Order(Ordering::Equal) => f.write_str("equal"),
            Answer::Order(Ordering::Greater) => f.write_str("greater"),
            Answer::Length(bits) => bits.fmt(f),
            Answer::NoInverse => f.write_str("none"),
        }
    }
}

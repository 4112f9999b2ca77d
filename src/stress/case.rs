//! A request to a library, and what may come back.

use std::fmt;
use std::sync::OnceLock;

use super::number::Number;
use crate::backends::extended::Operation;
use crate::text::{excerpt, grouped};

/// An operation with its operands.
#[derive(Clone, Debug)]
pub(crate) struct Case {
    pub operation: Operation,
    /// For `fromdec`, the number that the text denotes.
    pub operands: Vec<Number>,
    /// Kept because it takes quadratic time to make.
    decimal: OnceLock<String>,
}

impl Case {
    pub fn new(operation: Operation, operands: impl Into<Vec<Number>>) -> Case {
        Case { operation, operands: operands.into(), decimal: OnceLock::new() }
    }

    /// `fromdec` of a plain decimal text, or `None` if it is not one.
    pub fn of_decimal(text: String) -> Option<Case> {
        let value =
            Number::from_decimal(&text).filter(|_| super::number::is_plain_decimal(&text))?;
        Some(Case { operation: Operation::FromDec, operands: vec![value], decimal: text.into() })
    }

    /// The first operand in decimal.
    pub fn decimal(&self) -> &str {
        self.decimal.get_or_init(|| self.operands[0].to_decimal())
    }

    /// The second operand as a shift count, exponent or degree. It saturates.
    pub fn count(&self) -> usize {
        self.operands[1].to_count().unwrap_or(usize::MAX)
    }

    /// The condition of the operation's domain that the operands break, if any.
    pub fn outside_domain(&self) -> Option<&'static str> {
        use Operation::*;
        match (self.operation, &self.operands[..]) {
            (DivRem | DivFloor, [_, b]) if b.is_zero() => Some("the divisor must not be 0"),
            (Shl | Shr, [_, n]) if n.is_negative() => Some("the shift count must not be negative"),
            (Pow | PowMod, [_, e, ..]) if e.is_negative() => {
                Some("the exponent must not be negative")
            }
            (MulMod | PowMod | InvMod, [.., m]) if !m.is_positive() => {
                Some("the modulus must be positive")
            }
            (SqrtRem | Root, [a, ..]) if a.is_negative() => {
                Some("the radicand must not be negative")
            }
            (Root, [_, n]) if !n.is_positive() => Some("the degree must be positive"),
            _ => None,
        }
    }

    /// The line that asks for it in the protocol, without the line end.
    pub fn request(&self) -> String {
        let mut line = self.operation.name().to_owned();
        for operand in &self.operands {
            line.push(' ');
            match self.operation {
                Operation::FromDec => line += self.decimal(),
                _ => line += &operand.to_hex(),
            }
        }
        line
    }

    /// Reads what [`request`](Self::request) writes, and refuses what must not be sent.
    pub fn from_request(line: &str) -> Result<Case, String> {
        let mut words = line.split_whitespace();
        let name = words.next().unwrap_or_default();
        let operation: Operation =
            name.parse().map_err(|cause| format!("`{}`: {cause}", excerpt(name)))?;
        let (words, wanted) = (Vec::from_iter(words.take(9)), operation.operand_names().count());
        if words.len() != wanted {
            return Err(format!("{operation} takes {wanted} operands, not {}", words.len()));
        }
        // No base has more than 20 digits to a limb, and reading decimal is not linear.
        if words.iter().any(|word| word.len() as u64 > 20 * super::cost::MOST_LIMBS) {
            return Err(super::cost::too_long(operation));
        }
        let bad = |word: &str, form: &str| format!("`{}` is not {form}", excerpt(word));
        let case = if operation == Operation::FromDec {
            Case::of_decimal(words[0].into())
                .ok_or_else(|| bad(words[0], "a plain decimal number"))?
        } else {
            let read = |word: &&str| {
                Number::from_hex(word).ok_or_else(|| bad(word, "lower-case hexadecimal"))
            };
            Case::new(operation, words.iter().map(read).collect::<Result<Vec<_>, _>>()?)
        };
        case.refusal().map_or(Ok(case), Err)
    }

    /// A hash that is the same on every machine and in every run.
    pub fn fingerprint(&self) -> u64 {
        let name = self.operation.name().bytes().map(u64::from);
        let operands = self.operands.iter().flat_map(|operand| {
            let sign = u64::from(operand.is_negative());
            operand.limbs().iter().copied().chain([sign])
        });
        name.chain(operands).fold(0, mix)
    }
}

/// One step of a hash, after SplitMix64.
pub(crate) fn mix(state: u64, word: u64) -> u64 {
    let z = (state ^ word).wrapping_add(0x9e37_79b9_7f4a_7c15);
    let z = (z ^ (z >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    z ^ (z >> 31)
}

fn listed(numbers: &[Number]) -> String {
    numbers.iter().map(Number::to_string).collect::<Vec<_>>().join(", ")
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}({})", self.operation, listed(&self.operands))
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Answer {
    Numbers(Vec<Number>),
    /// The answer to `todec`, exactly as it was given.
    Text(String),
    NoInverse,
}

impl Answer {
    pub fn of(numbers: impl Into<Vec<Number>>) -> Answer {
        Answer::Numbers(numbers.into())
    }

    pub fn numbers(&self) -> &[Number] {
        match self {
            Answer::Numbers(numbers) => numbers,
            _ => &[],
        }
    }

    /// The line that gives it in the protocol.
    pub fn line(&self) -> String {
        match self {
            Answer::Numbers(numbers) => {
                numbers.iter().map(Number::to_hex).collect::<Vec<_>>().join(" ")
            }
            Answer::Text(text) => text.clone(),
            Answer::NoInverse => "none".into(),
        }
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Answer::Numbers(numbers) if numbers.len() == 1 => numbers[0].fmt(f),
            Answer::Numbers(numbers) => write!(f, "({})", listed(numbers)),
            Answer::Text(text) if text.len() <= 60 => write!(f, "\"{}\"", excerpt(text)),
            Answer::Text(text) => {
                write!(f, "\"{}\" ({} characters)", excerpt(text), grouped(text.len()))
            }
            Answer::NoInverse => f.write_str("none"),
        }
    }
}

/// The ways to fail a request.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Symptom {
    Wrong,
    /// The right digits in a form that the library itself does not take for that number.
    Unnormalised,
    Panic,
    /// An outside program answered `error`.
    Error,
    Crash,
    Hang,
    Garbage,
    EndlessLine,
}

impl Symptom {
    pub fn name(self) -> &'static str {
        match self {
            Symptom::Wrong => "wrong",
            Symptom::Unnormalised => "unnormalised",
            Symptom::Panic => "panic",
            Symptom::Error => "error",
            Symptom::Crash => "crash",
            Symptom::Hang => "hang",
            Symptom::Garbage => "garbage",
            Symptom::EndlessLine => "endless-line",
        }
    }

    /// Whether the library has to be started again after it.
    pub fn is_breakdown(self) -> bool {
        matches!(self, Symptom::Crash | Symptom::Hang | Symptom::Garbage | Symptom::EndlessLine)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Failure {
    pub symptom: Symptom,
    /// What was seen. Safe for a terminal.
    pub detail: String,
}

impl Failure {
    /// Keeps the start of a long message, and its end, where a panic names its place.
    pub fn new(symptom: Symptom, detail: &str) -> Failure {
        let characters: Vec<char> = detail.trim().chars().collect();
        let kept: String = match characters.len() {
            ..=400 => characters.iter().collect(),
            length => {
                characters[..300].iter().chain(&['…']).chain(&characters[length - 80..]).collect()
            }
        };
        Failure { symptom, detail: crate::text::printable(&kept) }
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.symptom.name(), self.detail)
    }
}

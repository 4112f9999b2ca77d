//! A request to a library.

use std::fmt;
use std::sync::OnceLock;

use super::answer::listed;
use super::{Answer, Kind, MOST_LIMBS, Operation, too_long};
use crate::number::{Number, is_plain_decimal};
use crate::operands::mix;
use crate::text::excerpt;

/// An operation with its operands.
#[derive(Clone, Debug)]
pub(crate) struct Case {
    pub operation: Operation,
    /// For `fromdec`, the number that the text denotes.
    pub operands: Vec<Number>,
    /// Kept because it takes quadratic time to make.
    text: OnceLock<String>,
}

impl Case {
    pub fn new(operation: Operation, operands: impl Into<Vec<Number>>) -> Case {
        Case { operation, operands: operands.into(), text: OnceLock::new() }
    }

    /// For where any case will do.
    pub fn plainest() -> Case {
        Case::new(Operation::Add, [Number::ZERO; 2])
    }

    /// The same case at a half, a quarter and so on of its length, the shortest first. Each operand
    /// keeps its leading bits, its parity and its sign.
    pub fn parts(&self) -> impl Iterator<Item = Case> {
        let parts = (1..=self.limbs().max(1).ilog2()).rev().map(|halvings| {
            let shorten = |(n, kind): (&Number, Kind)| match n.bits() {
                bits @ 65.. if kind.is_value() => {
                    let top = n.abs() >> (bits - (bits >> halvings).max(64) + 1);
                    ((top << 1) + i128::from(n.bit(0))).with_sign(n.is_negative())
                }
                8.. if !kind.is_value() => (n >> halvings as usize).max(Number::small(64)),
                _ => n.clone(),
            };
            let operands = self.operands.iter().zip(self.operation.kinds()).map(shorten);
            Case::new(self.operation, Vec::from_iter(operands))
        });
        parts.filter(|part| part.limbs() < self.limbs() && part.refusal().is_none())
    }

    /// Gives the text of the first operand, where that is at hand.
    pub(super) fn written_as(self, text: Option<String>) -> Case {
        Case { text: text.map(OnceLock::from).unwrap_or_default(), ..self }
    }

    /// `fromdec` of a plain decimal text, or `None` if it is not one.
    pub fn of_decimal(text: String) -> Option<Case> {
        let value = Number::from_decimal(&text).filter(|_| is_plain_decimal(&text))?;
        Some(Case::new(Operation::FromDec, [value]).written_as(Some(text)))
    }

    /// The first operand in decimal.
    pub fn text(&self) -> &str {
        self.text.get_or_init(|| self.a().to_decimal())
    }

    pub fn a(&self) -> &Number {
        &self.operands[0]
    }

    pub fn b(&self) -> &Number {
        &self.operands[1]
    }

    pub fn last(&self) -> &Number {
        &self.operands[self.operands.len() - 1]
    }

    /// The exponent, where that is a number like any other and no count.
    pub fn long_exponent(&self) -> Option<&Number> {
        self.operation.kinds().position(|kind| kind == Kind::Exponent).map(|i| &self.operands[i])
    }

    /// A right answer, from the judge's own integers.
    pub fn expected(&self) -> Answer {
        (self.operation.definition().expected)(self)
    }

    pub fn is_answered_by(&self, answer: &Answer) -> bool {
        (self.operation.definition().judge)(self, answer)
    }

    /// The second operand as a shift count, exponent or degree. It saturates.
    pub fn count(&self) -> usize {
        self.operands[1].to_count().unwrap_or(usize::MAX)
    }

    /// The condition of the operation's domain that the operands break, if any.
    pub fn outside_domain(&self) -> Option<String> {
        self.operands.iter().zip(self.operation.kinds()).find_map(|(n, kind)| kind.objection(n))
    }

    /// The line that asks for it in the protocol, without the line end.
    pub fn request(&self) -> String {
        let mut line = self.operation.name().to_owned();
        for (operand, kind) in self.operands.iter().zip(self.operation.kinds()) {
            line.push(' ');
            match kind {
                Kind::Decimal => line += self.text(),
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
        let (words, wanted) = (Vec::from_iter(words.take(9)), operation.kinds().len());
        if words.len() != wanted {
            return Err(format!("{operation} takes {wanted} operands, not {}", words.len()));
        }
        // No base has more than 20 digits to a limb, and reading decimal is not linear.
        if words.iter().any(|word| word.len() as u64 > 20 * MOST_LIMBS) {
            return Err(too_long(operation));
        }
        let bad = |word: &str, form: &str| format!("`{}` is not {form}", excerpt(word));
        let case = if operation.kinds().eq([Kind::Decimal]) {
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

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}({})", self.operation, listed(&self.operands))
    }
}

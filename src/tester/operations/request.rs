//! A case as a line of the protocol.

use super::{Case, Kind, MOST_LIMBS, Operation, too_long};
use crate::number::{Number, Range, is_plain};
use crate::text::excerpt;

/// Whether the name can follow the `@` of a request, and be shown.
pub(crate) fn is_form_name(name: &str) -> bool {
    (1..=64).contains(&name.len()) && name.bytes().all(|c| c.is_ascii_graphic())
}

impl Case {
    /// The line that asks for it in that call form, without the line end.
    pub fn request(&self, form: Option<&str>) -> String {
        let mut line = self.operation.name().to_owned();
        line.extend(form.into_iter().flat_map(|form| ["@", form]));
        for (operand, kind) in self.operands.iter().zip(self.operation.kinds()) {
            line.push(' ');
            if kind.is_text() { line += self.text() } else { line += &operand.to_hex() }
        }
        line
    }

    /// Reads what [`request`](Self::request) writes, and refuses what must not be sent.
    pub fn from_request(line: &str, range: Range) -> Result<(Case, Option<&str>), String> {
        let (case, form) = Case::parse(line, range)?;
        case.refusal().map_or(Ok((case, form)), Err)
    }

    /// The same, for a request that is trusted to be in its domain.
    pub fn parse(line: &str, range: Range) -> Result<(Case, Option<&str>), String> {
        let mut words = line.split_whitespace();
        let call = words.next().unwrap_or_default();
        let (name, form) =
            call.split_once('@').map_or((call, None), |(name, form)| (name, Some(form)));
        let operation: Operation =
            name.parse().map_err(|cause| format!("`{}`: {cause}", excerpt(name)))?;
        if let Some(form) = form.filter(|form| !is_form_name(form)) {
            return Err(format!("`{}` is no name for a call form", excerpt(form)));
        }
        let (words, wanted) = (Vec::from_iter(words.take(9)), operation.kinds().len());
        if words.len() != wanted {
            return Err(format!("{operation} takes {wanted} operands, not {}", words.len()));
        }
        let kinds = Vec::from_iter(operation.kinds());
        let radix = match (kinds[0], &words[..]) {
            (Kind::Digits, [_, radix]) => {
                read(radix, Kind::Radix, 16)?.to_count().unwrap_or(16) as u32
            }
            _ => 10,
        };
        // Reading digits is not linear, so their number is bounded first.
        let most_digits = (u64::from(u64::MAX.ilog(radix.into())) + 1).max(20) * MOST_LIMBS;
        if words.iter().any(|word| word.len() as u64 > most_digits) {
            return Err(too_long(operation));
        }
        let operands = words.iter().zip(&kinds).map(|(word, &kind)| read(word, kind, radix));
        let text = (kinds[0].is_text() && kinds[0] != Kind::Double).then(|| words[0].into());
        let case = Case::new(operation, operands.collect::<Result<Vec<_>, _>>()?)
            .written_as(text)
            .on(range);
        Ok((case, form))
    }
}

fn read(word: &str, kind: Kind, radix: u32) -> Result<Number, String> {
    let digits = || is_plain(word, radix).then(|| Number::from_radix(word, radix)).flatten();
    let (number, form) = match kind {
        Kind::Decimal => (digits(), "a plain decimal number"),
        Kind::Digits => (digits(), "a plain number in that radix"),
        Kind::Bytes { signed } => {
            (Number::from_bytes(word, signed), "whole bytes in lower-case hexadecimal")
        }
        _ => (Number::from_hex(word), "lower-case hexadecimal"),
    };
    let number = number.ok_or_else(|| format!("`{}` is not {form}", excerpt(word)))?;
    kind.objection(&number).map_or(Ok(number), Err)
}

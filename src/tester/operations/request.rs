//! A case as a line of the protocol.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use super::*;

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_');

/// Any text as one word.
pub(super) fn encode_text(text: &str) -> String {
    format!("={}", utf8_percent_encode(text, ESCAPED))
}

/// The text in a word that begins with `=`.
pub(crate) fn decode_text(word: &str) -> Option<String> {
    Some(percent_decode_str(word.strip_prefix('=')?).decode_utf8().ok()?.into())
}

/// Whether the name can follow the `@` of a request, and be shown.
pub(crate) fn is_form_name(name: &str) -> bool {
    (1..=64).contains(&name.len()) && name.bytes().all(|c| c.is_ascii_graphic())
}

impl Case {
    /// The line that asks for it in that call form, without the line end and its earlier requests.
    pub fn request(&self, form: Option<&str>) -> String {
        let mut line = String::new();
        self.write_request(form, &mut line);
        line
    }

    pub fn write_request(&self, form: Option<&str>, line: &mut String) {
        *line += self.operation.name();
        line.extend(form.into_iter().flat_map(|form| ["@", form]));
        for (place, kind) in self.operation.kinds().enumerate() {
            line.push(' ');
            match self.link_at(place) {
                Some(result) => *line += ["$1", "$2"][result],
                None if !kind.is_text() => *line += &self.operands[place].to_hex(),
                None if self.is_spelled || kind == Kind::Style => {
                    *line += &encode_text(self.text())
                }
                None => *line += self.text(),
            }
        }
    }

    /// Reads what [`request`](Self::request) writes for an ordinary case, and refuses what must not be sent.
    pub fn from_request(line: &str, range: Range) -> Result<(Case, Option<&str>), String> {
        let (case, form) = Case::parse(line, range, false)?;
        case.objection().map_or(Ok((case, form)), Err)
    }

    /// The same for any case, after the requests that come before it.
    pub fn from_requests<'a>(
        earlier: &[String],
        line: &'a str,
        range: Range,
    ) -> Result<(Case, Option<&'a str>), String> {
        let step = |line| {
            let (case, form) = Case::parse(line, range, true)?;
            match case.objection().filter(|_| case.links.is_empty()) {
                Some(cause) => Err(cause),
                None => Ok(Step { case, form: form.map(Into::into) }),
            }
        };
        let lines = earlier.iter().map(String::as_str).chain([line]);
        let case = Case::of_steps(lines.map(step).collect::<Result<Vec<_>, _>>()?)
            .ok_or("`$1` and `$2` must be results of the request before, and inside the domain")?;
        Ok((case, split_call(line).1))
    }

    /// Reads a request that is trusted. An operand that is a link is left as 1.
    pub fn parse(
        line: &str,
        range: Range,
        may_be_varied: bool,
    ) -> Result<(Case, Option<&str>), String> {
        let (name, form) = split_call(line);
        let operation: Operation =
            name.parse().map_err(|cause| format!("`{}`: {cause}", excerpt(name)))?;
        if let Some(form) = form.filter(|form| !is_form_name(form)) {
            return Err(format!("`{}` is no name for a call form", excerpt(form)));
        }
        let words = Vec::from_iter(line.split_whitespace().skip(1).take(9));
        let kinds = Vec::from_iter(operation.kinds());
        if words.len() != kinds.len() {
            return Err(format!("{operation} takes {} operands, not {}", kinds.len(), words.len()));
        }
        let operand = |word, kind: Kind, radix| {
            let number = read(word, kind, radix)?;
            let is_left_to_refuse = may_be_varied && (kind != Kind::Radix || number.bits() <= 1);
            kind.objection(&number).filter(|_| !is_left_to_refuse).map_or(Ok(number), Err)
        };
        let radix = match (kinds[0], &words[..]) {
            (Kind::Digits, [_, radix]) => operand(radix, Kind::Radix, 16)?.to_count().unwrap_or(0),
            _ => 10,
        } as u32;
        // Reading digits is not linear, so their number is bounded first.
        let most_digits = (u64::from(u64::MAX.ilog(radix.max(2).into())) + 1).max(20) * MOST_LIMBS;
        if words.iter().any(|word| word.len() as u64 > most_digits) {
            return Err(too_long(operation));
        }
        let may_be_spelled = may_be_varied && kinds[0].is_digits() && radix > 1;
        if let Some(text) = decode_text(words[0]).filter(|_| may_be_spelled) {
            let unclear = || format!("people might differ on what `{}` means", excerpt(words[0]));
            return Ok((
                Case::spelled(operation, text, radix).ok_or_else(unclear)?.on(range),
                form,
            ));
        }
        let (mut operands, mut links) = (Vec::new(), Vec::new());
        for (&word, &kind) in words.iter().zip(&kinds) {
            let result = ["$1", "$2"].iter().position(|mark| *mark == word);
            let result = result.filter(|_| may_be_varied && kind.is_object());
            links.extend(result.map(|result| Link { operand: operands.len(), result }));
            let value =
                if result.is_some() { Number::one() } else { operand(word, kind, radix.max(2))? };
            operands.push(value);
        }
        let text = (kinds[0].is_text() && kinds[0] != Kind::Double).then(|| words[0].into());
        let mut case = Case::new(operation, operands).written_as(text).on(range);
        if may_be_varied && links.is_empty() {
            case = case.under_contract(range);
        }
        case.links = links;
        Ok((case, form))
    }
}

/// The operation and the form that a request begins with.
fn split_call(line: &str) -> (&str, Option<&str>) {
    let call = line.split_whitespace().next().unwrap_or_default();
    call.split_once('@').map_or((call, None), |(name, form)| (name, Some(form)))
}

fn read(word: &str, kind: Kind, radix: u32) -> Result<Number, String> {
    let digits = || is_plain(word, radix).then(|| Number::from_radix(word, radix)).flatten();
    let bytes = |signed| Number::from_bytes(word, signed);
    let (number, form) = match kind {
        Kind::Decimal => (digits(), "a plain decimal number"),
        Kind::Digits => (digits(), "a plain number in that radix"),
        Kind::Bytes { signed } => (bytes(signed), "whole bytes in lower-case hexadecimal"),
        Kind::Style => (Style::read(&decode_text(word).unwrap_or(word.into())), "a format"),
        _ => (Number::from_hex(word), "lower-case hexadecimal"),
    };
    number.ok_or_else(|| format!("`{}` is not {form}", excerpt(word)))
}

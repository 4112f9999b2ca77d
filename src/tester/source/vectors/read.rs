//! Reads a vector file: `Key = value` lines, in stanzas that blank lines separate.

use std::collections::BTreeMap;

use super::stanza::{KINDS, Kind, Stanza};
use crate::encoding::decode;
use crate::number::Number;
use crate::tester::operations::{MOST_LIMBS, too_long};
use crate::text::{TextError, excerpt};

pub(crate) const MAX_VECTOR_BYTES: usize = 32 << 20;

/// The most steps in one file. The schoolbook backend may take minutes over so many.
const MOST_STEPS: u64 = 4_000_000_000;

/// No known kind has more than four.
const MOST_KEYS: usize = 64;

#[derive(Debug, Default)]
pub(crate) struct VectorFile {
    pub stanzas: Vec<Stanza>,
    /// How many stanzas of each kind are not checked. Safe for a terminal.
    pub unknown: BTreeMap<String, usize>,
    /// The line and the kind of those among them that may claim something.
    pub not_understood: Vec<(usize, String)>,
    steps: u64,
}

struct Entry<'a> {
    line: usize,
    key: &'a str,
    value: &'a str,
    value_column: usize,
}

impl Entry<'_> {
    fn is(&self, key: &str) -> bool {
        self.key.eq_ignore_ascii_case(key)
    }

    fn error(&self, cause: impl Into<String>) -> TextError {
        TextError::at(self.line, 1, cause)
    }

    fn bad_value(&self, cause: String) -> TextError {
        TextError::at(self.line, self.value_column, cause)
    }

    fn number(&self) -> Result<Number, TextError> {
        let value = self.value.to_ascii_lowercase();
        let (number, wanted) = if self.is("Result") {
            let index = ["possiblyprime", "composite"].iter().position(|word| *word == value);
            (index.map(Number::count), "PossiblyPrime or Composite")
        } else {
            let (sign, digits) = value.split_at(usize::from(value.starts_with('-')));
            let digits =
                digits.strip_prefix("0x").filter(|rest| !rest.starts_with('-')).unwrap_or(digits);
            (Number::from_hex(&format!("{sign}{digits}")), "a hexadecimal number")
        };
        number.ok_or_else(|| {
            self.bad_value(format!("{} must be {wanted}, not `{}`", self.key, excerpt(self.value)))
        })
    }
}

pub(crate) fn read_vectors(bytes: &[u8]) -> Result<VectorFile, TextError> {
    let text = decode(bytes)?;
    let (mut file, mut entries) = (VectorFile::default(), Vec::<Entry<'_>>::new());
    for (line, whole) in (1..).zip(text.lines().chain([""])) {
        let content = whole.split('#').next().unwrap_or_default().trim();
        if whole.trim().is_empty() {
            file.add(&std::mem::take(&mut entries))?;
        }
        if content.is_empty() || (content.starts_with('[') && content.ends_with(']')) {
            continue;
        }
        let Some((key, value)) = content.split_once('=').filter(|(key, _)| !key.is_empty()) else {
            let cause = format!("expected `Key = value`, not `{}`", excerpt(content));
            return Err(TextError::at(line, 1, cause));
        };
        let before_value = whole.chars().take_while(|&c| c != '=').count() + 1 + value.len()
            - value.trim_start().len();
        let entry =
            Entry { line, key: key.trim(), value: value.trim(), value_column: before_value + 1 };
        if let Some(first) = entries.iter().find(|other| other.is(entry.key)) {
            let cause = format!("{} is already on line {}", excerpt(entry.key), first.line);
            return Err(entry.error(cause + "; a blank line must separate stanzas"));
        } else if entries.len() == MOST_KEYS {
            return Err(entry.error(format!("the stanza has more than {MOST_KEYS} keys")));
        } else if !entry.is("Title") {
            entries.push(entry);
        }
    }
    if file.stanzas.is_empty() && file.unknown.is_empty() {
        return Err(TextError::new("the file has no stanza of `Key = value` lines"));
    }
    Ok(file)
}

impl VectorFile {
    fn add(&mut self, entries: &[Entry<'_>]) -> Result<(), TextError> {
        let Some(first) = entries.first() else { return Ok(()) };
        let find = |key: &str| entries.iter().find(|entry| entry.is(key));
        let is = |key, test: fn(&Number) -> bool| {
            find(key).is_some_and(|entry| entry.number().is_ok_and(|n| test(&n)))
        };
        // Other kinds may have a W too.
        let is_present = |kind: &&Kind| {
            find(kind.keys[0]).is_some() && (kind.keys[0] != "W" || find("Result").is_some())
        };
        let name = match KINDS.iter().find(is_present) {
            Some(kind) => match kind.name {
                // OpenSSL's way to say that its own routine must give up, which no operation can check.
                "ModSqrt" if find("ModSqrt").is_some_and(|root| root.value == "-1") => {
                    "ModSqrt = -1"
                }
                // The same for an inverse modulo a number that is no modulus.
                "ModInv" if is("ModInv", Number::is_zero) && is("M", |m| !m.is_positive()) => {
                    "ModInv = 0 with M below 1"
                }
                _ => return self.add_known(kind, entries),
            },
            None => {
                let no_result =
                    || first.error("the stanza has operands and no result, such as Sum");
                let result =
                    entries.iter().find(|entry| entry.key.len() != 1).ok_or_else(no_result)?;
                self.not_understood.push((result.line, excerpt(result.key)));
                result.key
            }
        };
        *self.unknown.entry(excerpt(name)).or_default() += 1;
        Ok(())
    }

    fn add_known(&mut self, kind: &'static Kind, entries: &[Entry<'_>]) -> Result<(), TextError> {
        let refuse = |cause: String| Err(entries[0].error(cause));
        if let Some(extra) = entries.iter().find(|entry| !kind.keys.iter().any(|k| entry.is(k))) {
            let (name, keys, key) = (kind.name, kind.keys.join(", "), excerpt(extra.key));
            return Err(extra.error(format!("a {name} stanza has the keys {keys}, and no {key}")));
        }
        let mut values = Vec::new();
        for &key in kind.keys {
            match entries.iter().find(|entry| entry.is(key)) {
                Some(entry) if entry.value.len() as u64 > 16 * MOST_LIMBS => {
                    return Err(entry.bad_value(too_long(key)));
                }
                Some(entry) => values.push(entry.number()?),
                None if key == "LCM" => {}
                None => return refuse(format!("this {} stanza has no {key}", kind.name)),
            }
        }
        if kind.name == "MillerRabin" && !(values[0].bit(0) && values[0] > Number::one()) {
            return refuse("W must be odd and at least 3".into());
        }
        let stanza = Stanza { line: entries[0].line, kind, values };
        let case = stanza.heaviest_case();
        // A modulus that is also the exponent is to be named as the modulus.
        if kind.name == "NotModSquare" && !stanza.values[1].is_positive() {
            return refuse("the modulus must be positive".into());
        } else if let Some(cause) = case.objection() {
            return refuse(cause);
        }
        self.steps = self.steps.saturating_add(case.worst_steps());
        if self.steps > MOST_STEPS {
            return refuse("the stanzas up to here ask for too much work; use shorter numbers or several files".into());
        }
        self.stanzas.push(stanza);
        Ok(())
    }
}

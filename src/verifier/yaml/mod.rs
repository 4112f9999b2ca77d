//! Reading YAML. This is the only module that names serde_yaml, which is no longer maintained.
//!
//! Values go straight from their source text into their types. Anything that buffers them, such
//! as `serde_yaml::Value` or an untagged enum, would turn a long integer into a float.

mod guard;
mod record;

use std::fmt;
use std::marker::PhantomData;

use libyaml_safer::EventData;
use serde::de::{self, Deserialize, DeserializeOwned, Deserializer, SeqAccess, Visitor};

use crate::encoding::decode;
use crate::text::{Position, TextError, grouped, printable};
pub(crate) use record::Record;

/// Reads the map that a file holds into the struct `T`.
pub(crate) fn read<T: DeserializeOwned>(bytes: &[u8]) -> Result<T, TextError> {
    let text = join_surrogates(decode(bytes)?);
    guard::check(&text)?;
    let Record(value) = serde_yaml::from_str(&text).map_err(|error| located(&error))?;
    Ok(value)
}

/// JSON escapes a character past U+FFFF as a pair, `\ud83d\ude00`, which YAML does not know.
fn join_surrogates(text: String) -> String {
    if !text.trim_start().starts_with('{') {
        return text;
    }
    let unit = |escape: &str| u16::from_str_radix(escape.strip_prefix("\\u")?, 16).ok();
    let pair = |rest: &str| {
        let units = [unit(rest.get(..6)?)?, unit(rest.get(6..12)?)?];
        char::decode_utf16(units).next()?.ok().filter(|c| c.len_utf16() == 2)
    };
    let (mut joined, mut rest) = (String::new(), text.as_str());
    while let Some(start) = rest.find("\\u") {
        joined += &rest[..start];
        let (escape, length) = match pair(&rest[start..]) {
            Some(c) => (format!("\\U{:08x}", u32::from(c)), 12),
            None => ("\\u".into(), 2),
        };
        joined += &escape;
        rest = &rest[start + length..];
    }
    joined + rest
}

fn located(error: &serde_yaml::Error) -> TextError {
    let message = error.to_string();
    let position = error.location().map(|at| Position { line: at.line(), column: at.column() });
    let suffix = position.map(|at| format!(" at line {} column {}", at.line, at.column));
    let message = suffix.and_then(|suffix| message.strip_suffix(&suffix)).unwrap_or(&message);
    // The path in front, such as `unit[0].a`, counts from 0 and the rest of a report from 1.
    // The position says the same, so only its last key is kept.
    let cause = match message.split_once(": ") {
        Some((path, cause)) if !path.contains(' ') => {
            let key = path.rsplit('.').next().and_then(|last| last.split('[').next());
            format!("in `{}`: {cause}", key.unwrap_or(path))
        }
        _ => message.to_owned(),
    };
    TextError { position, cause: printable(&cause.chars().take(400).collect::<String>()) }
}

/// Where the top-level `key`, or the item of its list at `index`, stands in a file that [`read`]
/// accepted.
pub(crate) fn locate(bytes: &[u8], key: &str, index: Option<usize>) -> Option<Position> {
    let text = join_surrogates(decode(bytes).ok()?);
    let (mut depth, mut top_level_nodes, mut items, mut inside) = (0, 0, 0, false);
    for event in guard::events(&text).map_while(Result::ok) {
        let (name, opens) = match &event.data {
            EventData::Scalar { value, .. } => (Some(value), false),
            EventData::Alias { .. } => (None, false),
            EventData::SequenceStart { .. } | EventData::MappingStart { .. } => (None, true),
            EventData::SequenceEnd | EventData::MappingEnd => {
                depth -= 1;
                continue;
            }
            _ => continue,
        };
        if depth == 1 {
            if top_level_nodes % 2 == 0 {
                inside = name.is_some_and(|name| name.trim().eq_ignore_ascii_case(key));
            }
            top_level_nodes += 1;
        }
        if inside && (index.is_none() || depth == 2 && index == Some(items)) {
            return Some(guard::position(event.start_mark));
        }
        items += usize::from(inside && depth == 2);
        depth += usize::from(opens);
    }
    None
}

/// Hands a scalar's exact text to `parse`, whose error then points at that scalar.
pub(crate) fn scalar<'de, D: Deserializer<'de>, T>(
    deserializer: D,
    expected: &'static str,
    parse: impl FnOnce(&str) -> Result<T, String>,
) -> Result<T, D::Error> {
    struct Scalar<F>(&'static str, F);
    impl<T, F: FnOnce(&str) -> Result<T, String>> Visitor<'_> for Scalar<F> {
        type Value = T;
        fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str(self.0)
        }
        fn visit_str<E: de::Error>(self, text: &str) -> Result<T, E> {
            self.1(text).map_err(E::custom)
        }
    }
    deserializer.deserialize_str(Scalar(expected, parse))
}

/// A list of at most `MAX` items. Unlike a `Vec`, it does not take a missing value for `[]`.
pub(crate) struct List<T, const MAX: usize = { usize::MAX }>(pub Vec<T>);

impl<T, const MAX: usize> Default for List<T, MAX> {
    fn default() -> Self {
        List(Vec::new())
    }
}

impl<'de, T: Deserialize<'de>, const MAX: usize> Deserialize<'de> for List<T, MAX> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(ListVisitor(PhantomData))
    }
}

struct ListVisitor<T, const MAX: usize>(PhantomData<T>);

impl<'de, T: Deserialize<'de>, const MAX: usize> Visitor<'de> for ListVisitor<T, MAX> {
    type Value = List<T, MAX>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list")
    }

    fn visit_unit<E: de::Error>(self) -> Result<Self::Value, E> {
        Err(E::custom("the value is empty; a list of nothing is written []"))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Self::Value, A::Error> {
        let mut list = Vec::new();
        while let Some(item) = items.next_element()? {
            if list.len() == MAX {
                let cause = format!("the list passes the limit of {} items", grouped(MAX));
                return Err(de::Error::custom(cause));
            }
            list.push(item);
        }
        Ok(List(list))
    }
}

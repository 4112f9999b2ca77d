//! Reads the answer to `describe`, in which a program of version 2 says what to send it.

use serde_json::{Map, Value};

use crate::number::Range;
use crate::tester::operations::{Operation, is_form_name};
use crate::tester::patterns::{Aim, Limb};
use crate::tester::runner::{Abilities, Roll};
use crate::text::excerpt;

/// Every form is a request for each short case.
const MOST_FORMS: usize = 256;

/// The abilities, and warnings about what was ignored. All the text is safe for a terminal.
pub(crate) fn read_description(line: &[u8]) -> Result<(Abilities, Vec<String>), String> {
    let line = String::from_utf8_lossy(line);
    let mut keys: Map<String, Value> = match line.trim() {
        "unsupported" => Map::new(),
        line => serde_json::from_str(line).map_err(|error| {
            format!(
                "`{}` is not one JSON object, at column {}",
                excerpt(line),
                error.column().max(1)
            )
        })?,
    };
    let mut take = |key: &str| keys.remove(key).filter(|value| !value.is_null());
    let [bits, signed, max_bits, operations, forms, limb] =
        ["bits", "signed", "max_bits", "operations", "forms", "limb"].map(&mut take);
    let mut warnings = Vec::from_iter(
        keys.keys().map(|key| format!("the key `{}` is unknown, and ignored", excerpt(key))),
    );

    let signed = match signed {
        Some(value) => value.as_bool().ok_or_else(|| must_be("signed", "true or false", &value))?,
        None => true,
    };
    let (bits, max_bits) = (length("bits", bits, false)?, length("max_bits", max_bits, true)?);
    let limb = limb.and_then(|value| {
        let hint = value.as_str().and_then(read_limb);
        warnings.extend(hint.is_none().then(|| {
            must_be("limb", "from 2^2 to 2^64, or 10^1 to 10^19", &value) + ", and is ignored"
        }));
        hint
    });
    let mut operation = |name: &str| {
        let known = name.parse::<Operation>().ok();
        warnings.extend(
            known
                .is_none()
                .then(|| format!("the operation `{}` is unknown, and ignored", excerpt(name))),
        );
        known
    };
    let are_listed = operations.is_some();
    let operations: Vec<_> = match &operations {
        Some(list) => names("operations", list)?.into_iter().filter_map(&mut operation).collect(),
        None => Operation::ALL.to_vec(),
    };
    let mut abilities =
        Abilities::new(Aim { range: Range { bits, signed, max_bits }, limb }, operations.clone());
    if let Some(forms) = &forms {
        for (name, list) in forms.as_object().ok_or_else(|| must_be("forms", "an object", forms))? {
            let key = format!("forms.{}", excerpt(name));
            let names = names(&key, list)?;
            if names.len() > MOST_FORMS || !names.iter().all(|name| is_form_name(name)) {
                let rule = format!(
                    "up to {MOST_FORMS} names, each of 1 to 64 ASCII characters and no space"
                );
                return Err(must_be(&key, &rule, list));
            }
            let names = names.into_iter().map(Into::into).collect();
            abilities.forms.extend(operation(name).map(|operation| (operation, names)));
        }
    }
    let promised = operations.into_iter().filter(|o| are_listed || abilities.forms.contains_key(o));
    abilities.roll = Roll::new(promised.map(|operation| {
        let named = abilities.forms_of(operation).iter().map(|form| format!("{operation}@{form}"));
        (operation, [operation.to_string()].into_iter().chain(named).collect())
    }));
    Ok((abilities, warnings))
}

fn must_be(key: &str, rule: &str, value: &Value) -> String {
    format!("`{key}` must be {rule}, not `{}`", excerpt(&value.to_string()))
}

/// A cap beyond the longest number that is ever sent is as good as none.
fn length(key: &str, value: Option<Value>, is_cap: bool) -> Result<Option<usize>, String> {
    let Some(value) = value else { return Ok(None) };
    match value.as_u64().map(|bits| usize::try_from(bits).unwrap_or(usize::MAX)) {
        Some(bits) if Range::LENGTHS.contains(&bits) => Ok(Some(bits)),
        Some(1..) if is_cap => Ok(None),
        _ => {
            Err(must_be(key, &format!("a whole number from 1 to {}", Range::LENGTHS.end()), &value))
        }
    }
}

fn names<'a>(key: &str, list: &'a Value) -> Result<Vec<&'a str>, String> {
    let names = list.as_array().and_then(|list| list.iter().map(Value::as_str).collect());
    names.ok_or_else(|| must_be(key, "a list of names", list))
}

fn read_limb(text: &str) -> Option<Limb> {
    let (base, exponent) = text.split_once('^')?;
    match (base.trim(), exponent.trim().parse().ok()?) {
        ("2", bits @ 2..=64) => Some(Limb::Bits(bits as usize)),
        ("10", digits @ 1..=19) => Some(Limb::Digits(digits)),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_every_key_and_warns_of_the_rest() {
        let line =
            br#"{"bits": 100, "signed": false, "max_bits": null, "limb": "10^14", "colour": 1,
            "operations": ["add", "wadd", "frob"], "forms": {"add": ["assign"]}}"#;
        let (abilities, warnings) = read_description(line).unwrap();
        assert_eq!(abilities.aim.range, Range { bits: Some(100), signed: false, max_bits: None });
        assert_eq!(abilities.aim.limb, Some(Limb::Digits(14)));
        let offered = Operation::ALL.iter().filter(|&&operation| abilities.offers(operation));
        assert_eq!(Vec::from_iter(offered), [&Operation::Add, &Operation::WAdd]);
        assert_eq!(abilities.forms_of(Operation::Add), ["assign".into()]);
        assert_eq!(
            warnings,
            [
                "the key `colour` is unknown, and ignored",
                "the operation `frob` is unknown, and ignored"
            ]
        );
        for line in ["{}", "unsupported\r\n"] {
            let (abilities, _) = read_description(line.as_bytes()).unwrap();
            assert!(abilities.offers(Operation::Jacobi) && !abilities.offers(Operation::WAdd));
        }
    }

    #[test]
    fn names_what_is_wrong() {
        for (line, cause) in [
            ("[]", "`[]` is not one JSON object"),
            (r#"{"bits": 256"#, "is not one JSON object, at column 12"),
            (r#"{"bits": 0}"#, "`bits` must be a whole number from 1 to 4194304, not `0`"),
            (r#"{"max_bits": "64"}"#, "`max_bits` must be a whole number"),
            (r#"{"signed": 1}"#, "`signed` must be true or false"),
            (r#"{"operations": "add"}"#, "`operations` must be a list of names"),
            (r#"{"forms": ["assign"]}"#, "`forms` must be an object"),
            (r#"{"forms": {"add": ["in place"]}}"#, "`forms.add` must be up to 256 names"),
        ] {
            let error = read_description(line.as_bytes()).unwrap_err();
            assert!(error.contains(cause), "{error}");
        }
    }
}

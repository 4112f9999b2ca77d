//! Reads the answer to `describe`, in which a program says what to send it.

use std::collections::{BTreeMap, BTreeSet};

use serde::Deserialize;
use serde_json::Value;

use crate::number::Range;
use crate::tester::operations::Operation::{Inv, Reduce, Sqrt};
use crate::tester::operations::{Contract, Operation, Refusal, Rounding, is_form_name};
use crate::tester::patterns::{Aim, Limb};
use crate::tester::targets::{Form, Standing};
use crate::text::{excerpt, printable};

/// Every form is a request for each short case.
const MOST_FORMS: usize = 256;

#[derive(Default, Deserialize)]
#[serde(expecting = "one JSON object")]
struct Keys {
    bits: Option<usize>,
    signed: Option<bool>,
    max_bits: Option<u64>,
    modulus: Option<String>,
    least_bezout: Option<bool>,
    times: Option<bool>,
    source: Option<String>,
    operations: Option<Vec<String>>,
    forms: Option<BTreeMap<String, Vec<String>>>,
    limb: Option<Value>,
    refuses: Option<Vec<String>>,
    checked: Option<Vec<String>>,
    reuses: Option<bool>,
    rounding: Option<Rounding>,
    rounding_f32: Option<Rounding>,
    float_overflow: Option<bool>,
    #[serde(flatten)]
    unknown: BTreeMap<String, Value>,
}

#[derive(Debug)]
pub(crate) struct Described {
    pub aim: Aim,
    pub calls: Vec<Vec<Form>>,
    pub contract: Contract,
    pub least_bezout: bool,
    pub times: bool,
    pub source: Option<String>,
    /// What was ignored. Like the errors, these are safe for a terminal.
    pub warnings: Vec<String>,
}

pub(crate) fn read_description(line: &str) -> Result<Described, String> {
    let keys: Keys = match line.trim() {
        "unsupported" => Keys::default(),
        line => {
            let json: Value = serde_json::from_str(line).map_err(|error| {
                format!("`{}` is not JSON, at column {}", excerpt(line), error.column().max(1))
            })?;
            serde_path_to_error::deserialize(json).map_err(|error| printable(&error.to_string()))?
        }
    };
    let mut warnings = Vec::new();
    let mut ignore = |what: &str, name: &str| {
        warnings.push(format!("the {what} `{}` is unknown, and ignored", excerpt(name)));
    };
    keys.unknown.keys().for_each(|key| ignore("key", key));
    let mut known = |what, names: &[String], is_known: fn(&str) -> bool| {
        names.iter().filter(|name| !is_known(name)).for_each(|name| ignore(what, name));
    };
    let (forms, checked) = (keys.forms.unwrap_or_default(), keys.checked.unwrap_or_default());
    let named = Vec::from_iter(keys.operations.iter().flatten().chain(forms.keys()).cloned());
    known("operation", &named, |name| name.parse::<Operation>().is_ok());
    known("refusal", keys.refuses.as_deref().unwrap_or_default(), |name| {
        Refusal::named(name).is_some()
    });
    let limb = keys.limb.and_then(|value| {
        value.as_str().and_then(read_limb).or_else(|| {
            ignore("limb", &value.to_string());
            None
        })
    });

    if keys.bits.is_some_and(|bits| !Range::LENGTHS.contains(&bits)) || keys.max_bits == Some(0) {
        return Err(format!("`bits` and `max_bits` must be from 1 to {}", Range::LENGTHS.end()));
    }
    // A cap beyond the longest number that is ever sent is as good as none.
    let max_bits = keys.max_bits.and_then(|bits| bits.try_into().ok());
    let max_bits = max_bits.filter(|bits| Range::LENGTHS.contains(bits));
    let range = match keys.modulus {
        Some(hex) => Range::modulo(&hex)?,
        None => {
            Range { bits: keys.bits, signed: keys.signed.unwrap_or(true), max_bits, modulus: None }
        }
    };
    let declared = named.iter().filter_map(|name| name.parse::<Operation>().ok());
    let mut unsuited = Vec::new();
    for operation in BTreeSet::from_iter(declared) {
        match operation.unsuited(range) {
            // The type is not the field that its author takes it for.
            Some(cause) if matches!(operation, Sqrt | Inv | Reduce) => return Err(cause),
            Some(cause) if range.modulus.is_some() => {
                unsuited.push(format!("{cause}, and is ignored"))
            }
            _ => {}
        }
    }

    let is_bad =
        |names: &[String]| names.len() > MOST_FORMS || !names.iter().all(|name| is_form_name(name));
    if let Some((operation, _)) = forms.iter().find(|(_, names)| is_bad(names)) {
        let rule = "names, each of 1 to 64 ASCII characters and no space";
        return Err(format!("`forms.{}` must be up to {MOST_FORMS} {rule}", excerpt(operation)));
    }
    let mut unmatched = Vec::from_iter(&checked);
    let calls = Vec::from_iter(Operation::ALL.iter().map(|operation| {
        let is_named = |names: &[String]| names.iter().any(|name| name == operation.name());
        if keys.operations.as_deref().is_some_and(|listed| !is_named(listed))
            || operation.unsuited(range).is_some()
        {
            return Vec::new();
        }
        let standing = if is_named(&named) { Standing::Declared } else { Standing::Assumed };
        let names = forms.get(operation.name()).into_iter().flatten().map(|name| Some(&name[..]));
        Vec::from_iter([None].into_iter().chain(names).map(|name| {
            let call = name.map_or(operation.to_string(), |name| format!("{operation}@{name}"));
            unmatched.retain(|checked| **checked != call);
            Form {
                name: name.map(Into::into),
                source: None,
                is_checked: checked.contains(&call),
                standing,
            }
        }))
    }));
    // A misspelt name would leave a promise untested.
    unmatched.into_iter().for_each(|call| ignore("checked call", call));

    let refuses =
        keys.refuses.map(|names| names.iter().filter_map(|name| Refusal::named(name)).collect());
    let contract = Contract {
        refuses: refuses.unwrap_or(Refusal::ALL.into()),
        reuses: keys.reuses.unwrap_or(true),
        rounding: [keys.rounding, keys.rounding_f32],
        float_overflow: keys.float_overflow.unwrap_or(false),
    };
    let (aim, least_bezout) = (Aim { range, limb }, keys.least_bezout.unwrap_or(false));
    let (times, warnings) = (keys.times.unwrap_or(false), [warnings, unsuited].concat());
    Ok(Described { aim, calls, contract, least_bezout, times, source: keys.source, warnings })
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
        let line = r#"{"bits": 100, "signed": false, "max_bits": null, "limb": "10^14", "colour": 1,
            "operations": ["add", "wadd", "frob"], "forms": {"add": ["assign"]}, "checked": ["div"]}"#;
        let Described { aim, calls, warnings, .. } = read_description(line).unwrap();
        assert_eq!(aim.range, Range { bits: Some(100), signed: false, ..Range::ALL });
        assert_eq!(aim.limb, Some(Limb::Digits(14)));
        let each = calls.iter().zip(Operation::ALL);
        let offered =
            each.flat_map(|(forms, &operation)| forms.iter().map(move |form| form.of(operation)));
        assert_eq!(Vec::from_iter(offered), ["add", "add as `add@assign`", "wadd"]);
        let ignored = ["key `colour`", "operation `frob`", "checked call `div`"];
        assert_eq!(warnings, ignored.map(|what| format!("the {what} is unknown, and ignored")));
        for line in ["{}", "unsupported\r\n"] {
            let calls = read_description(line).unwrap().calls;
            assert_eq!(calls[Operation::Format as usize][0].standing, Standing::Assumed);
            assert!(calls[Operation::WAdd as usize].is_empty());
        }
    }

    #[test]
    fn names_what_is_wrong() {
        for (line, cause) in [
            ("[]", "expected one JSON object"),
            (r#"{"bits": 256"#, "is not JSON, at column 12"),
            (r#"{"bits": 0}"#, "`bits` and `max_bits` must be from 1 to 4194304"),
            (r#"{"max_bits": "64"}"#, "max_bits: invalid type: string"),
            (r#"{"refuses": "all"}"#, "refuses: invalid type: string"),
            (r#"{"rounding": "up"}"#, "rounding: unknown variant `up`, expected `nearest` or"),
            (r#"{"signed": 1}"#, "signed: invalid type: integer `1`, expected a boolean"),
            (r#"{"modulus": 97}"#, "modulus: invalid type: integer `97`, expected a string"),
            (r#"{"modulus": "2^61 - 1"}"#, "the modulus must be a number in hexadecimal digits"),
            (r#"{"modulus": "0x1"}"#, "the modulus must be at least 2, and is 1"),
            (r#"{"modulus": "-7"}"#, "the modulus must be at least 2, and is -7"),
            (r#"{"modulus": "F", "operations": ["sqrt"]}"#, "sqrt needs a prime modulus, and this"),
            (r#"{"operations": ["inv"]}"#, "inv needs a `modulus`"),
            (r#"{"forms": ["assign"]}"#, "forms: invalid type: sequence"),
            (r#"{"forms": {"add": ["in place"]}}"#, "`forms.add` must be up to 256 names"),
        ] {
            let error = read_description(line).unwrap_err();
            assert!(error.contains(cause), "{error}");
        }
    }
}

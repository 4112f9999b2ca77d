//! Reads the answer to `describe`, in which a program of version 2 or 3 says what to send it.

use serde_json::{Map, Value};

use crate::number::Range;
use crate::tester::operations::{Audience, Contract, Operation, Refusal, Rounding, is_form_name};
use crate::tester::patterns::{Aim, Limb};
use crate::tester::runner::{Abilities, Roll};
use crate::text::excerpt;

/// Every form is a request for each short case.
const MOST_FORMS: usize = 256;

/// The abilities, and warnings about what was ignored. All the text is safe for a terminal.
pub(crate) fn read_description(
    line: &[u8],
    is_version_3: bool,
) -> Result<(Abilities, Vec<String>), String> {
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
    let mut warnings = Vec::new();
    let contract = is_version_3.then(|| read_contract(take, &mut warnings)).transpose()?;
    warnings.extend(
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
        let cause = match name.parse::<Operation>() {
            Ok(known) if is_version_3 || known.definition().audience != Audience::Version3 => {
                return Some(known);
            }
            Ok(_) => "needs `pellcheck/3`, and is",
            Err(_) => "is unknown, and",
        };
        warnings.push(format!("the operation `{}` {cause} ignored", excerpt(name)));
        None
    };
    let are_listed = operations.is_some();
    let operations: Vec<_> = match &operations {
        Some(list) => names("operations", list)?.into_iter().filter_map(&mut operation).collect(),
        None => Operation::ALL.to_vec(),
    };
    let mut abilities = Abilities::new(
        Aim { range: Range { bits, signed, max_bits }, limb },
        contract,
        operations.clone(),
    );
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
    // A misspelt name would leave a promise untested.
    for call in abilities.contract.iter().flat_map(|contract| &contract.checked) {
        let (name, form) =
            call.split_once('@').map_or((&call[..], None), |(name, form)| (name, Some(form)));
        let is_offered = |o| {
            abilities.offers(o)
                && form.is_none_or(|form| abilities.forms_of(o).contains(&form.into()))
        };
        if !name.parse().is_ok_and(is_offered) {
            warnings.push(format!("the checked call `{}` is not offered", excerpt(call)));
        }
    }
    Ok((abilities, warnings))
}

fn read_contract(
    mut take: impl FnMut(&str) -> Option<Value>,
    warnings: &mut Vec<String>,
) -> Result<Contract, String> {
    let mut contract = Contract::default();
    if let Some(list) = take("refuses") {
        contract.refuses.clear();
        for name in names("refuses", &list)? {
            match Refusal::named(name) {
                Some(kind) => _ = contract.refuses.insert(kind),
                None => warnings
                    .push(format!("the refusal `{}` is unknown, and ignored", excerpt(name))),
            }
        }
    }
    if let Some(list) = take("checked") {
        contract.checked = names("checked", &list)?.into_iter().map(Into::into).collect();
    }
    if let Some(value) = take("float_overflow") {
        contract.float_overflow =
            value.as_bool().ok_or_else(|| must_be("float_overflow", "true or false", &value))?;
    }
    for (key, float) in Contract::ROUNDING_KEYS {
        let read = |value: Value| {
            value
                .as_str()
                .and_then(Rounding::named)
                .ok_or_else(|| must_be(key, Rounding::CHOICES, &value))
        };
        contract.rounding[float as usize] = take(key).map(read).transpose()?;
    }
    Ok(contract)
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
        let (abilities, warnings) = read_description(line, false).unwrap();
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
            let (abilities, _) = read_description(line.as_bytes(), false).unwrap();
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
            (r#"{"refuses": "all"}"#, "`refuses` must be a list of names"),
            (r#"{"rounding": "up"}"#, "`rounding` must be `nearest` or `toward-zero`"),
            (r#"{"signed": 1}"#, "`signed` must be true or false"),
            (r#"{"operations": "add"}"#, "`operations` must be a list of names"),
            (r#"{"forms": ["assign"]}"#, "`forms` must be an object"),
            (r#"{"forms": {"add": ["in place"]}}"#, "`forms.add` must be up to 256 names"),
        ] {
            let error = read_description(line.as_bytes(), true).unwrap_err();
            assert!(error.contains(cause), "{error}");
        }
    }
}

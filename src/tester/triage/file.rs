//! Findings as JSON, both in reports and in the files that `replay` reads.
//!
//! The `request` decides what is replayed. The right answer is worked out again, and no
//! command is ever taken from a file.

use std::fs;
use std::path::Path;

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::Finding;
use crate::backend::Identity;
use crate::files::{cannot_write, write_atomically};
use crate::number::Range;
use crate::tester::operations::{Case, Check};
use crate::tester::targets::{Origin, Symptom};
use crate::text::{TextError, excerpt, printable};

const FORMAT: &str = "pellcheck-finding/1";

/// Room for the longest request, with its answers and its test.
pub(crate) const MAX_FINDING_BYTES: usize = 32 << 20;

#[derive(Serialize)]
struct Record<'a> {
    format: &'static str,
    signature: &'a str,
    backend: &'a Identity,
    external: bool,
    operation: &'static str,
    symptom: &'static str,
    known: Option<&'static str>,
    case: String,
    call: Option<String>,
    seen: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    report: Option<&'a str>,
    confirmed_by: &'a [String],
    repeats: bool,
    #[serde(flatten)]
    setting: Setting,
    request: String,
    answer: Option<String>,
    expected: String,
    test: String,
}

/// The keys that a request may need beside it.
#[derive(Serialize)]
pub(super) struct Setting {
    #[serde(skip_serializing_if = "Option::is_none")]
    bits: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    signed: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    modulus: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    protocol: Option<u8>,
    #[serde(skip_serializing_if = "Option::is_none")]
    check: Option<&'static str>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    earlier: Vec<String>,
}

impl Setting {
    pub fn of(case: &Case) -> Setting {
        Setting {
            bits: case.range.bits,
            signed: (case.range != Range::ALL).then_some(case.range.signed),
            modulus: case.range.modulus.map(|m| m.value.to_hex()),
            protocol: (!case.is_ordinary()).then_some(3),
            check: case.check().map(Check::name),
            earlier: case.earlier_requests(),
        }
    }
}

impl Finding {
    pub fn record(&self) -> impl Serialize {
        Record {
            format: FORMAT,
            signature: &self.signature,
            backend: &self.backend,
            external: !matches!(self.origin, Origin::Linked(_)),
            operation: self.failed.case.operation.name(),
            symptom: self.failed.failure.symptom.name(),
            known: self.known,
            case: self.failed.case.to_string(),
            call: self.failed.form.label(),
            seen: &self.failed.failure.detail,
            report: self.failed.failure.report(),
            confirmed_by: &self.confirmed_by,
            repeats: self.repeats,
            setting: Setting::of(&self.failed.case),
            request: self.failed.request(),
            answer: self.failed.answer.as_ref().map(|answer| answer.line()),
            expected: self.failed.case.expected().line(),
            test: self.test(),
        }
    }

    /// Writes it into the folder under its signature, and says whether the file is a new one. A
    /// file with another case is kept. The error is a whole message.
    pub fn save(&mut self, folder: &Path) -> Result<bool, String> {
        let text =
            serde_json::to_string_pretty(&self.record()).expect("the keys are strings") + "\n";
        fs::create_dir_all(folder).map_err(|error| cannot_write(folder, &error))?;
        let case_in = |text: &str| {
            let record: Value = serde_json::from_str(text).ok()?;
            Some(
                ["request", "earlier", "bits", "signed", "modulus", "call"]
                    .map(|key| record[key].clone()),
            )
        };
        for number in 1.. {
            let suffix = if number == 1 { String::new() } else { format!(".{number}") };
            let path = folder.join(format!("{}{suffix}.json", self.signature));
            // Claiming the name first keeps runs that share the folder apart.
            let is_new = match fs::File::create_new(&path) {
                Ok(_) => true,
                Err(error) if error.kind() == std::io::ErrorKind::AlreadyExists => false,
                Err(error) => return Err(cannot_write(&path, &error)),
            };
            if is_new && let Err(error) = write_atomically(&path, text.as_bytes()) {
                fs::remove_file(&path).ok();
                return Err(cannot_write(&path, &error));
            }
            if is_new || fs::read_to_string(&path).is_ok_and(|old| case_in(&old) == case_in(&text))
            {
                self.file = Some(path);
                return Ok(is_new);
            }
        }
        unreachable!("a folder cannot hold every name")
    }
}

/// What `replay` needs from a file.
#[derive(Debug)]
pub(crate) struct Saved {
    pub case: Case,
    /// The call form of a program that the request names.
    pub form: Option<String>,
    /// The name of the library that failed. Safe for a terminal.
    pub library: Option<String>,
    /// Whether that library was an outside program, where the file tells.
    pub is_program: Option<bool>,
    pub signature: Option<String>,
    /// Whether the answer was right, and only slow.
    pub is_slowdown: bool,
}

#[derive(Deserialize)]
struct Version {
    format: String,
}

#[derive(Deserialize)]
struct Contents {
    request: String,
    backend: Option<Library>,
    bits: Option<usize>,
    signed: Option<bool>,
    modulus: Option<String>,
    // Files written by hand may have anything in these.
    #[serde(default)]
    signature: Value,
    #[serde(default)]
    external: Value,
    #[serde(default)]
    test: Value,
    #[serde(default)]
    symptom: Value,
    #[serde(default)]
    protocol: Value,
}

#[derive(Deserialize)]
struct Sequence {
    earlier: Option<Vec<String>>,
}

#[derive(Deserialize)]
struct Library {
    name: String,
}

pub(crate) fn read_finding(text: &str) -> Result<Saved, TextError> {
    read_saved(text, FORMAT)
}

/// A finding, or an object of another format with the same keys.
pub(super) fn read_saved(text: &str, wanted: &str) -> Result<Saved, TextError> {
    let at =
        |mark: &str, cause: String| TextError::after(&text[..text.find(mark).unwrap_or(0)], cause);
    if !text.trim_start().starts_with('{') {
        let what = if wanted == FORMAT { "finding" } else { "case" };
        return Err(at("", format!("a saved {what} is a JSON object, which begins with `{{`")));
    }
    // The version comes first: a later format may have other keys.
    let Version { format } = serde_json::from_str(text).map_err(located)?;
    if format != wanted {
        let cause =
            format!("the format is `{}`, and this program reads `{wanted}`", excerpt(&format));
        return Err(at("\"format\"", cause));
    }
    let Contents {
        request,
        backend,
        bits,
        signed,
        modulus,
        signature,
        external,
        test,
        symptom,
        protocol,
    } = serde_json::from_str(text).map_err(located)?;
    if bits.is_some_and(|bits| !Range::LENGTHS.contains(&bits)) {
        return Err(at("\"bits\"", format!("`bits` must be from 1 to {}", Range::LENGTHS.end())));
    }
    let range = match modulus {
        Some(hex) => Range::modulo(&hex).map_err(|cause| at("\"modulus\"", cause))?,
        None => Range { bits, signed: signed.unwrap_or(true), ..Range::ALL },
    };
    let read = if protocol == 3 {
        let Sequence { earlier } = serde_json::from_str(text).map_err(located)?;
        Case::from_requests(&earlier.unwrap_or_default(), &request, range)
    } else {
        Case::from_request(&request, range)
    };
    let (case, form) = read.map_err(|cause| at("\"request\"", cause))?;
    Ok(Saved {
        form: form.map(Into::into),
        case,
        library: backend.map(|library| excerpt(&library.name)),
        // Files without the key tell it by their test.
        is_program: external
            .as_bool()
            .or(test.as_str().map(|test| test.starts_with("import subprocess"))),
        is_slowdown: symptom == Symptom::Slow.name(),
        signature: signature.as_str().map(Into::into),
    })
}

fn located(error: serde_json::Error) -> TextError {
    let message = error.to_string();
    let cause = message.rsplit_once(" at line ").map_or(&message[..], |(cause, _)| cause);
    let cause = printable(&String::from_iter(cause.chars().take(200)));
    TextError::at(error.line().max(1), error.column().max(1), cause)
}

//! What earlier releases wrote still opens, and what they were asked gets the same answer.
//! `tests/data/compatibility/record.py` made the fixtures with those releases' own programs.

use std::collections::BTreeSet;
use std::fs;
use std::mem::discriminant;

use serde_json::{Value, json};

use crate::common::pellcheck;

const RELEASES: [&str; 3] = ["a83434d", "e8ffce3", "5009029"];

/// Words for people, and what follows a version, the method or the clock, keep only their types.
fn may_change(key: &str) -> bool {
    matches!(key, "message" | "seen" | "test" | "notes" | "version")
        || matches!(key, "values_compared" | "composed" | "operations" | "cases" | "count")
        || matches!(key, "seconds" | "confirmed_by")
}

fn recorded(release: &str, name: &str) -> String {
    let text = fs::read_to_string(format!("tests/data/compatibility/{release}/{name}")).unwrap();
    assert!(!text.is_empty(), "{release}/{name}");
    text
}

/// Lists where `new` has lost a key of `old`, or has another value or type there.
fn differences(old: &Value, new: &Value, path: &str, is_free: bool) -> Vec<String> {
    match (old, new) {
        (Value::Object(old), Value::Object(new)) => {
            Vec::from_iter(old.iter().flat_map(|(key, old)| {
                let (path, is_free) = (format!("{path}.{key}"), is_free || may_change(key));
                let lost = || vec![format!("{path} is gone")];
                new.get(key).map_or_else(lost, |new| differences(old, new, &path, is_free))
            }))
        }
        (Value::Array(old), Value::Array(new)) if is_free || old.len() == new.len() => {
            let pairs = old.iter().zip(new).enumerate();
            let each = |(i, (old, new))| differences(old, new, &format!("{path}[{i}]"), is_free);
            pairs.flat_map(each).collect()
        }
        _ if old == new || is_free && discriminant(old) == discriminant(new) => Vec::new(),
        _ => vec![format!("{path} was {old} and is {new}")],
    }
}

fn assert_answers_as(release: &str) {
    let scratch = tempfile::tempdir().unwrap();
    let folder = scratch.path().to_str().unwrap();
    let mut broken = Vec::new();
    for line in recorded(release, "runs.jsonl").lines() {
        let old: Value = serde_json::from_str(line).unwrap();
        let command = old["command"].as_str().unwrap();
        let words = shlex::split(command).unwrap().into_iter();
        let mut outcome = pellcheck(&Vec::from_iter(words.map(|w| w.replace("$SCRATCH", folder))));
        outcome.stdout = outcome.stdout.replace(folder, "$SCRATCH");
        let objects = old.get("json").map(|_| outcome.json_lines());
        let new = json!({ "command": command, "code": outcome.code, "json": objects });
        broken.extend(differences(&old, &new, &format!("`{command}`: "), false));
    }
    assert!(broken.is_empty(), "{}", broken.join("\n"));
}

#[test]
fn the_files_codes_and_keys_of_a83434d_still_work() {
    assert_answers_as(RELEASES[0]);
}

#[test]
fn the_files_codes_and_keys_of_e8ffce3_still_work() {
    assert_answers_as(RELEASES[1]);
}

#[test]
fn the_files_codes_and_keys_of_5009029_still_work() {
    assert_answers_as(RELEASES[2]);
}

#[test]
fn every_earlier_flag_is_still_known() {
    let lists = RELEASES.map(|release| recorded(release, "flags.txt")).concat();
    for line in BTreeSet::from_iter(lists.lines()) {
        let (command, flags) = line.split_once(' ').unwrap();
        let help = pellcheck(&[command, "--help"]).stdout;
        let options = help.lines().map(str::trim_start).filter(|line| line.starts_with('-'));
        let offered = Vec::from_iter(options.flat_map(|line| line.split([' ', ',']).take(3)));
        for flag in flags.split(' ') {
            assert!(offered.contains(&flag), "`{command}` has lost {flag}:\n{help}");
        }
    }
}

//! Tables of faults, commands and verdicts.
//!
//! Each file maps the name of a scenario to its steps, which share the folder `$DIR`. In what is
//! expected, `*` stands for any text.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde_json::Value;

use crate::common::{pellcheck, pellcheck_with_input};
use crate::{Scratch, adder, assert_says, check_all, findings, mock, passes};

#[derive(Deserialize)]
#[serde(untagged)]
enum Program {
    Command(String),
    Mock(Vec<String>),
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Step {
    /// A shell command to run first.
    before: Option<String>,
    new: Option<Program>,
    old: Option<Program>,
    run: String,
    input: String,
    exit: i32,
    says: Option<String>,
    /// A part of the JSON report. Each item of a list must match some item of the report's.
    report: Option<Value>,
    /// The same for the report's findings, each of which must also match one of these.
    findings: Option<Vec<Value>>,
    /// Whether each finding's file and printed test must fail until the mock is mended.
    retest: bool,
}

fn matches(pattern: &Value, value: &Value) -> bool {
    match (pattern, value) {
        (Value::Object(keys), _) => keys.iter().all(|(key, part)| matches(part, &value[key])),
        (Value::Array(parts), Value::Array(items)) if !parts.is_empty() => {
            parts.iter().all(|part| items.iter().any(|item| matches(part, item)))
        }
        (Value::String(pattern), Value::String(text)) => match pattern.split_once('*') {
            Some((start, rest)) => text.strip_prefix(start).is_some_and(|end| {
                (0..=end.len())
                    .filter_map(|i| end.get(i..))
                    .any(|end| matches(&rest.into(), &end.into()))
            }),
            None => pattern == text,
        },
        _ => pattern == value,
    }
}

impl Step {
    fn check(&self, scratch: &Scratch) {
        let fill =
            |text: &str| text.replace("$DIR/", &scratch.path("")).replace("$ADDER", &adder(""));
        if let Some(script) = &self.before {
            let status = std::process::Command::new("sh").args(["-ec", &fill(script)]).status();
            assert!(status.unwrap().success(), "{script}");
        }
        let [new, old] = [&self.new, &self.old].map(|program| match program.as_ref()? {
            Program::Command(command) => Some(fill(command)),
            Program::Mock(changes) => Some(mock(changes)),
        });
        let mut args = shlex::split(&fill(&self.run)).unwrap();
        args.extend(new.iter().map(|command| format!("--external={command}")));
        args.extend(old.iter().map(|command| format!("--baseline={command}")));
        args.extend((args[0] == "stress").then(|| fill("--findings=$DIR/findings")));
        let is_json = self.report.is_some() || self.findings.is_some();
        args.extend(is_json.then(|| "--format=json".into()));
        let outcome = pellcheck_with_input(&args, self.input.as_bytes());

        assert!(is_json || self.says.is_some(), "a step must give the reason for its exit code");
        for words in self.says.as_deref().unwrap_or_default().split('*') {
            assert_says(&outcome, self.exit, &fill(words));
        }
        let Some(report) = is_json.then(|| outcome.json()) else { return };
        assert!(self.report.iter().all(|part| matches(part, &report)), "{report}");
        if let Some(patterns) = &self.findings {
            let found = report["findings"].as_array().unwrap();
            let is_expected = |finding| patterns.iter().any(|part| matches(part, finding));
            let is_there = |part| found.iter().any(|finding| matches(part, finding));
            assert!(found.iter().all(is_expected) && patterns.iter().all(is_there), "{found:#?}");
        }
        for new in new.iter().filter(|_| self.retest) {
            let [tests, files, signatures] =
                ["test", "file", "signature"].map(|key| findings(&report, key));
            for ((test, file), signature) in tests.iter().zip(files).zip(signatures) {
                assert!(!passes(test, new, &[]) && passes(test, new, &[("MENDED", "")]), "{test}");
                let replay = |program: &str| pellcheck(&["replay", &file, "--external", program]);
                assert_says(&replay(new), 3, &signature);
                assert_says(&replay(&format!("env MENDED= {new}")), 0, "passed");
            }
        }
    }
}

/// Those that need the mock, or those that do not. SCENARIO in the environment picks by name.
fn run(with_mock: bool) {
    let files = ["adapters", "baseline", "files", "findings", "verdicts"];
    let read = |name| {
        let text = std::fs::read(format!("tests/tester/scenarios/{name}.yaml")).unwrap();
        let mut file: serde_yaml::Value = serde_yaml::from_slice(&text).unwrap();
        file.apply_merge().unwrap();
        serde_yaml::from_value::<BTreeMap<String, Vec<Step>>>(file).unwrap()
    };
    let picked = std::env::var("SCENARIO").unwrap_or_default();
    let scenarios = files.into_iter().flat_map(read).filter(|(name, steps)| {
        let has_mock = steps.iter().any(|step| matches!(step.new, Some(Program::Mock(_))));
        has_mock == with_mock && name.contains(&picked)
    });
    check_all(scenarios, |steps| {
        let scratch = Scratch::new();
        steps.iter().for_each(|step| step.check(&scratch));
    });
}

#[test]
fn on_shell_scripts_and_built_in_libraries() {
    run(false);
}

#[test]
#[ignore = "needs python3 and many seconds"]
fn on_the_mock() {
    run(true);
}

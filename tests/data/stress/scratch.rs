//! What the tests of `stress`, `replay` and `vectors` share: a folder to write in, and `adder.sh`.

#![allow(dead_code, reason = "each test file uses its own part of this")]

use std::fs;

use crate::common::{Outcome, pellcheck};

pub struct Scratch(tempfile::TempDir);

impl Scratch {
    pub fn new() -> Scratch {
        Scratch(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> String {
        self.0.path().join(name).to_str().unwrap().into()
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> String {
        fs::write(self.path(name), contents).unwrap();
        self.path(name)
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap_or_default()
    }

    /// The command of an adder that logs its requests and its processes here.
    pub fn logging_adder(&self, mode: &str) -> String {
        format!("{} '{}'", adder(mode), self.path(""))
    }

    /// Runs `stress` with the words of `options`, saving findings here.
    pub fn stress(&self, external: Option<&str>, options: &str) -> Outcome {
        let findings = self.path("findings");
        let mut args = vec!["stress", "--findings", &findings];
        args.extend(external.into_iter().flat_map(|command| ["--external", command]));
        args.extend(options.split_whitespace());
        pellcheck(&args)
    }
}

pub fn adder(mode: &str) -> String {
    format!("sh tests/data/stress/adder.sh {mode}")
}

#[track_caller]
pub fn assert_says(outcome: &Outcome, code: i32, words: &str) {
    let said = outcome.stdout.contains(words) || outcome.stderr.contains(words);
    assert!(outcome.code == code && said, "wanted exit {code} and `{words}`: {outcome:#?}");
}

/// Python's adapter with flaws. The words after the first are the adapter's own.
pub fn flawed(words: &str) -> String {
    format!("python3 tests/data/stress/flawed.py {words}")
}

/// One key of each finding in a JSON report.
pub fn findings(report: &serde_json::Value, key: &str) -> Vec<String> {
    let text = |finding: &serde_json::Value| finding[key].as_str().unwrap_or_default().to_owned();
    report["findings"].as_array().unwrap().iter().map(text).collect()
}

/// The row of an operation for the last library in a JSON report.
pub fn row<'a>(report: &'a serde_json::Value, operation: &str) -> &'a serde_json::Value {
    let rows = report["backends"].as_array().unwrap().last().unwrap()["operations"].as_array();
    rows.unwrap().iter().find(|row| row["operation"] == operation).unwrap()
}

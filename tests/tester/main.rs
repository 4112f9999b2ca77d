//! The library tester, through the program and through the Rust interface.

#![cfg(unix)]

#[path = "../common/mod.rs"]
mod common;
mod contract;
mod fields;
mod fixed_width;
mod from_rust;
mod fuzz_c;
mod loops;
mod model;
mod programs;
mod replay;
mod scenarios;
mod stress;
mod vectors;

use std::fs;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::process::Command;
use std::sync::Mutex;

use common::{Outcome, finish, pellcheck};
use serde_json::Value;

/// A folder for a test to write in.
struct Scratch(tempfile::TempDir);

impl Scratch {
    fn new() -> Scratch {
        Scratch(tempfile::tempdir().unwrap())
    }

    fn path(&self, name: &str) -> String {
        self.0.path().join(name).to_str().unwrap().into()
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> String {
        fs::write(self.path(name), contents).unwrap();
        self.path(name)
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap_or_default()
    }

    /// The command of an adder that logs its requests and its processes here.
    fn logging_adder(&self, mode: &str) -> String {
        format!("{} '{}'", adder(mode), self.path(""))
    }

    /// Runs `stress` with the shell words of `options`, saving findings here.
    fn stress(&self, external: Option<&str>, options: &str) -> Outcome {
        let mut args = vec!["stress".into(), "--findings".into(), self.path("findings")];
        args.extend(external.map(|command| format!("--external={command}")));
        pellcheck(&[args, shlex::split(options).unwrap()].concat())
    }
}

/// A program that starts far sooner than the mock does, and only adds.
fn adder(mode: &str) -> String {
    format!("sh tests/data/stress/adder.sh {mode}")
}

fn mock(changes: &[String]) -> String {
    let changes = shlex::try_join(changes.iter().map(String::as_str)).unwrap();
    format!("python3 tests/data/stress/mock.py {changes}")
}

fn build(compiler: &str, args: &[&str]) {
    let outcome = finish(Command::new(compiler).args(args));
    assert_eq!(outcome.code, 0, "{outcome:#?}");
}

#[track_caller]
fn assert_says(outcome: &Outcome, code: i32, words: &str) {
    let said = outcome.stdout.contains(words) || outcome.stderr.contains(words);
    assert!(outcome.code == code && said, "wanted exit {code} and `{words}`: {outcome:#?}");
}

/// One key of each finding in a JSON report.
fn findings(report: &Value, key: &str) -> Vec<String> {
    let text = |finding: &Value| finding[key].as_str().unwrap_or_default().to_owned();
    report["findings"].as_array().unwrap().iter().map(text).collect()
}

/// Whether a test that was printed for this command of the mock passes, with its one line filled in.
fn passes(test: &str, command: &str, environment: &[(&str, &str)]) -> bool {
    let (test, marked) = test.trim_end().rsplit_once('\n').unwrap();
    assert!(marked.contains("FILL IN"), "{marked}");
    let line = "del sys.argv[:2]; __file__ = sys.argv[0]; \
        exec(open(__file__).read().split('adapter, output')[0]); serve(**library)";
    let mut python = Command::new("python3");
    python.args(["-c", &format!("{test}\n{line}")]).args(shlex::split(command).unwrap());
    finish(python.envs(environment.iter().copied())).code == 0
}

/// The report of a run that must fail.
#[track_caller]
fn failure(run: impl FnOnce() -> String) -> String {
    *catch_unwind(AssertUnwindSafe(run)).unwrap_err().downcast().unwrap()
}

/// Checks a few at a time, since most of them wait on a program, and names all that fail.
fn check_all<T: Send>(named: impl Iterator<Item = (String, T)> + Send, check: fn(T)) {
    let (waiting, failed) = (Mutex::new(named), Mutex::new(Vec::new()));
    let next = || waiting.lock().unwrap().next();
    std::thread::scope(|scope| {
        for _ in 0..3 {
            scope.spawn(|| {
                while let Some((name, item)) = next() {
                    let result = catch_unwind(AssertUnwindSafe(|| check(item)));
                    failed.lock().unwrap().extend(result.err().map(|_| name));
                }
            });
        }
    });
    assert_eq!(failed.into_inner().unwrap(), [""; 0]);
}

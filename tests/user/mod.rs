//! Runs the program from a line as a user types it, and checks what it says.

#![allow(dead_code, reason = "each test file uses its own part of this")]

#[path = "../../src/tests/table.rs"]
pub mod tables;

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use serde_json::Value;

use crate::common::{Outcome, command, finish, pellcheck_with_input};

/// The arguments are split and quoted as in a shell.
pub fn run(line: &str) -> Outcome {
    feed(line, "")
}

pub fn feed(line: &str, input: &str) -> Outcome {
    pellcheck_with_input(&shlex::split(line).unwrap(), input.as_bytes())
}

pub fn report(line: &str) -> Value {
    run(&format!("{line} --format json")).json()
}

/// Runs `gp OPTIONS < SCRIPT` in the folder.
pub fn gp(folder: &Folder, options: &[&str], script: &str) -> Outcome {
    let input = fs::File::open(folder.write("script.gp", script)).unwrap();
    finish(Command::new("gp").args(options).current_dir(&folder.0).stdin(input))
}

pub fn read(path: &str) -> String {
    fs::read_to_string(path).expect(path)
}

pub fn case(name: &str) -> String {
    read(&format!("tests/cases/{name}"))
}

/// The rows of a file of tab-separated values, without its heading.
pub fn rows<const N: usize>(path: &str) -> Vec<[String; N]> {
    let row = |line: &str| Vec::from_iter(line.split('\t').map(String::from)).try_into().unwrap();
    read(path).lines().skip(1).map(row).collect()
}

#[track_caller]
pub fn assert_has(text: &str, parts: &[impl AsRef<str>]) {
    for part in parts.iter().map(AsRef::as_ref) {
        assert!(text.contains(part), "`{part}` is not in:\n{text}");
    }
}

#[track_caller]
pub fn assert_lacks(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(!text.contains(part), "`{part}` is in:\n{text}");
    }
}

/// The report may have further keys.
#[track_caller]
pub fn assert_fields(report: &Value, expected: Value) {
    for (key, value) in expected.as_object().unwrap() {
        assert_eq!(&report[key], value, "`{key}` in {report}");
    }
}

impl Outcome {
    /// The output of a run that succeeded with nothing on standard error.
    #[track_caller]
    pub fn clean_output(self) -> String {
        assert!(self.code == 0 && self.stderr.is_empty(), "{self:?}");
        self.stdout
    }

    #[track_caller]
    pub fn assert_printed(&self, code: i32, parts: &[&str]) {
        assert_eq!(self.code, code, "{self:?}");
        assert_has(&self.stdout, parts);
    }

    /// It ended with this code and cause, and no output.
    #[track_caller]
    pub fn assert_error(&self, code: i32, cause: &str) {
        assert!(self.code == code && self.stdout.is_empty(), "{cause}: {self:?}");
        assert_has(&self.stderr, &[cause]);
    }
}

/// A temporary folder to run in.
pub struct Folder(pub tempfile::TempDir);

impl Folder {
    pub fn new() -> Folder {
        Folder(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).expect(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> PathBuf {
        fs::write(self.path(name), contents).unwrap();
        self.path(name)
    }

    pub fn names(&self) -> Vec<String> {
        let entries = self.0.path().read_dir().unwrap().map(Result::unwrap);
        let mut names = Vec::from_iter(entries.map(|it| it.file_name().into_string().unwrap()));
        names.sort();
        names
    }

    pub fn command(&self, line: &str) -> Command {
        let mut command = command();
        command.args(shlex::split(line).unwrap()).current_dir(&self.0);
        command
    }

    pub fn run(&self, line: &str) -> Outcome {
        finish(&mut self.command(line))
    }

    /// The script may call `pellcheck`, whose path is `$PROGRAM`.
    pub fn script(&self, shell: &str, script: &str) -> Command {
        let mut shell = Command::new(shell);
        shell.arg("-c").arg(format!("pellcheck() {{ \"$PROGRAM\" \"$@\"; }}; {script}"));
        shell.env("PROGRAM", env!("CARGO_BIN_EXE_pellcheck")).current_dir(&self.0);
        shell
    }
}

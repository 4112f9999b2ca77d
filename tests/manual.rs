//! Runs the examples of the manual, as a reader would: page by page, in an empty folder.
//!
//! A block of code is saved under the file name in its first line. A command must exit with 0, or
//! with the "exit code N" in its comment, and must print the verdicts that are shown below it.

#![cfg(unix)]

mod common;

use std::os::unix::fs::symlink;
use std::path::Path;
use std::process::Command;
use std::{env, fs};

use common::finish;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// Commands that need a long build, the wheel, or a file that is not in the repository.
/// `fuzz/tests/test_examples.py` runs those that fuzz.
const SKIPPED: [&str; 8] = [
    "make proof",
    "pellcheck loops",
    "fuzz/build.sh",
    "pellcheck campaign",
    "scripts/old_releases.sh",
    "cargo run --release",
    "note.tex",
    "stress-findings",
];

/// The wheel's files are there already, and a number of cases does not depend on the machine.
const LEFT_OUT: [&str; 2] = [" pellcheck-*.whl", " --seconds 60"];
const BUDGET: &str = "stress --cases 4000 --max-limbs 8";

const VERDICTS: [&str; 6] = ["PROVED", "proved", "COMPLETE", "FINDING", "FAILED", "No new finding"];

/// The profile is that of `scripts/check-install.sh`, so the two build the tester only once.
const MANIFEST: &str = r#"
[package]
name = "mylib"
edition = "2024"

[dependencies]
dashu-int = "0.6"
pellcheck = { package = "pellcheck-tester", path = "ROOT/tester" }
released = { path = "released" }

[profile.dev]
debug = "line-tables-only"
package."*".debug = false
"#;

fn write(folder: &Path, name: &str, text: &str) {
    let path = folder.join(name);
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(path, text).unwrap();
}

/// A folder with what the pages take for granted: the program, the loops and the certificates.
fn installation() -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (original, name) in [
        (env!("CARGO_BIN_EXE_pellcheck"), "bin/pellcheck"),
        ("adapters", "adapters"),
        ("certificates", "certificates"),
        ("adapters/pellcheck.py", "python/pellcheck/__init__.py"),
        ("adapters/python_int.py", "python/pellcheck/python_int.py"),
    ] {
        let link = folder.path().join(name);
        fs::create_dir_all(link.parent().unwrap()).unwrap();
        symlink(Path::new(ROOT).join(original), link).unwrap();
    }
    folder
}

/// Returns what the command printed.
fn run(folder: &Path, command: &str, shown: &str) -> String {
    let mut script = LEFT_OUT.iter().fold(command.to_owned(), |text, cut| text.replace(cut, ""));
    if !script.contains("--cases") {
        script = script.replace("pellcheck stress", &format!("pellcheck {BUDGET}"));
    }
    let path = format!("{0}/bin:{0}/venv/bin:{1}", folder.display(), env::var("PATH").unwrap());
    let mut shell = Command::new("sh");
    shell.args(["-c", &script]).current_dir(folder).env_remove("CLICOLOR_FORCE");
    let outcome = finish(shell.env("PATH", path).env("PYTHONPATH", folder.join("python")));
    let code = command.split_once("# exit code ").map_or(0, |(_, rest)| rest[..1].parse().unwrap());
    let printed = outcome.stdout + &outcome.stderr;
    assert_eq!(outcome.code, code, "{script}\n{printed}");
    for line in shown.lines().filter(|line| VERDICTS.iter().any(|word| line.starts_with(word))) {
        let start = line.split('…').next().unwrap();
        assert!(printed.lines().any(|line| line.starts_with(start)), "{start}\n{printed}");
    }
    printed
}

/// Saves the page's files and runs its commands. Returns the folder, and how many commands ran.
fn follow(page: &str) -> (tempfile::TempDir, usize) {
    let (folder, mut count) = (installation(), 0);
    let text = fs::read_to_string(format!("{ROOT}/docs/{page}")).unwrap();
    for block in text.split("\n```").skip(1).step_by(2) {
        let (language, body) = block.split_once('\n').unwrap();
        let commands: Vec<&str> = match language {
            "sh" => body.lines().collect(),
            "console" => body.strip_prefix("$ ").unwrap().split("\n$ ").collect(),
            "text" | "toml" | "yaml" => continue,
            _ => {
                let first = body.lines().next().unwrap();
                let name = first.strip_prefix("// ").or(first.strip_prefix("# "));
                write(folder.path(), name.expect("an example begins with its file's name"), body);
                continue;
            }
        };
        for entry in commands {
            let (command, shown) = entry.split_once('\n').unwrap_or((entry, ""));
            if !SKIPPED.iter().any(|skipped| command.contains(skipped)) {
                run(folder.path(), command, shown);
                count += 1;
            }
        }
    }
    (folder, count)
}

#[test]
#[ignore = "slow, and needs gp, python3 and gmpy2 from PyPI"]
fn the_guides_work() {
    for page in ["guide-mathematicians.md", "guide-maintainers.md", "guide-ci.md"] {
        assert!(follow(page).1 > 0, "{page} has no commands");
    }
}

#[test]
#[ignore = "needs node, javac, go, clang and OpenSSL"]
fn the_adapters_pass() {
    assert!(follow("adapters.md").1 > 0 && follow("fuzzing-c.md").1 > 0);
}

#[test]
#[ignore = "builds a crate"]
fn the_rust_examples_pass() {
    let (installed, _) = follow("from-rust.md");
    let folder = installed.path();
    write(folder, "Cargo.toml", &MANIFEST.replace("ROOT", ROOT));
    // One real library stands in for both releases of the reader's.
    write(folder, "src/lib.rs", "pub use dashu_int::IBig as Int;");
    write(folder, "released/src/lib.rs", "pub use dashu_int::IBig as Int;");
    let released =
        "package = { name = 'released', edition = '2024' }\ndependencies.dashu-int = '0.6'";
    write(folder, "released/Cargo.toml", released);
    fs::copy(format!("{ROOT}/Cargo.lock"), folder.join("Cargo.lock")).unwrap();
    let target = concat!(env!("CARGO_TARGET_TMPDIR"), "/..");
    let printed = run(folder, &format!("cargo test --offline --tests --target-dir '{target}'"), "");
    let examples = fs::read_dir(folder.join("tests")).unwrap().count();
    assert_eq!(printed.matches("test result: ok. 1 passed").count(), examples, "{printed}");
}

//! The habits that every command shares: help, colour, and surviving its surroundings.

mod common;

use common::{command, pellcheck, pellcheck_with_input};

#[test]
fn every_command_has_help_with_examples_and_completions() {
    let completions = pellcheck(&["completions", "bash"]).stdout;
    for name in [
        "verify",
        "audit",
        "certify",
        "unit",
        "explain",
        "export",
        "stress",
        "vectors",
        "replay",
        "completions",
    ] {
        let help = pellcheck(&[name, "--help"]);
        let examples = help.stdout.split("Examples:").nth(1).unwrap_or_default();
        assert!(help.code == 0 && examples.contains(&format!("pellcheck {name}")), "{help:?}");
        assert!(completions.contains(name));
    }
}

#[test]
fn a_usage_error_exits_2_with_a_hint() {
    for (arguments, hint) in [
        (&["verfy"][..], "'verify'"),
        (&["verify", "--backends", "schoolbok"], "did you mean `schoolbook`?"),
        (&[], "Usage:"),
    ] {
        let outcome = pellcheck(arguments);
        assert!(outcome.code == 2 && outcome.stderr.contains(hint), "{outcome:?}");
    }
}

#[test]
fn colour_is_off_in_a_pipe_and_under_no_color() {
    let is_coloured = |variables: &[&str]| {
        let mut command = command();
        command
            .args(["verify", "tests/cases/d14.yaml"])
            .env_remove("NO_COLOR")
            .envs(variables.iter().map(|name| (name, "1")));
        command.output().unwrap().stdout.contains(&0x1b)
    };
    assert_eq!(
        [&[][..], &["CLICOLOR_FORCE"], &["CLICOLOR_FORCE", "NO_COLOR"]].map(is_coloured),
        [false, true, false]
    );
}

#[test]
fn text_from_a_file_cannot_steer_the_terminal() {
    let outcome =
        pellcheck_with_input(&["verify", "-"], "\"\\e[2J\\nPROVED\u{202e}\": 1".as_bytes());
    assert!(outcome.stderr.contains(r"unknown key `\u{1b}[2J\nPROVED\u{202e}`"), "{outcome:?}");
    assert!(!outcome.stderr.contains(['\u{1b}', '\u{202e}']));
}

#[cfg(target_os = "linux")]
mod surroundings {
    use std::fs::{self, File};
    use std::io::{BufRead, BufReader};
    use std::os::unix::process::ExitStatusExt;
    use std::process::Stdio;

    use nix::sys::signal::{Signal, kill};
    use nix::unistd::Pid;

    use super::*;

    fn code_and_stderr(command: &mut std::process::Command) -> (Option<i32>, String) {
        let output = command.output().unwrap();
        (output.status.code(), String::from_utf8(output.stderr).unwrap())
    }

    #[test]
    fn an_endless_input_is_refused() {
        let (code, stderr) = code_and_stderr(
            command().args(["verify", "-"]).stdin(File::open("/dev/zero").unwrap()),
        );
        assert_eq!(
            (code, stderr.as_str()),
            (Some(2), "error: cannot read standard input: the input passes the limit of 20 MiB\n")
        );
    }

    #[test]
    fn a_closed_pipe_is_quiet_and_no_success() {
        for arguments in [
            &["verify", "aac"][..],
            &["--help"],
            &["completions", "zsh"],
            &["unit", "46"],
            &["explain", "aac"],
        ] {
            let (reader, writer) = std::io::pipe().unwrap();
            drop(reader);
            assert_eq!(
                code_and_stderr(command().args(arguments).stdout(writer)),
                (Some(2), String::new())
            );
        }
    }

    #[test]
    fn a_full_disk_is_named() {
        let full = || File::options().write(true).open("/dev/full").unwrap();
        let (code, stderr) = code_and_stderr(command().args(["verify", "aac"]).stdout(full()));
        assert!(
            code == Some(2)
                && stderr.starts_with("error: cannot write to standard output: No space"),
            "{stderr}"
        );
        assert_eq!(
            command().args(["verify", "missing"]).stderr(full()).status().unwrap().code(),
            Some(2)
        );
    }

    #[test]
    fn an_interrupt_leaves_the_old_file_and_nothing_else() {
        let folder = tempfile::tempdir().unwrap();
        let trace = folder.path().join("trace.tsv");
        let old = "# old.yaml, SHA-256 0\n# proved\n";
        fs::write(&trace, old).unwrap();
        // After the first certificate it waits for the second, with the trace half written.
        let mut child = command()
            .args(["verify", "aac", "-", "--trace"])
            .arg(&trace)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let (_stdin, mut stdout) =
            (child.stdin.take(), BufReader::new(child.stdout.take().unwrap()));
        stdout.read_line(&mut String::new()).unwrap();
        // A test runner in the background ignores SIGINT, and its children with it.
        for signal in [Signal::SIGINT, Signal::SIGTERM] {
            kill(Pid::from_raw(child.id().try_into().unwrap()), signal).unwrap();
        }
        assert!(child.wait().unwrap().signal().is_some());
        assert_eq!(fs::read_to_string(&trace).unwrap(), old);
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }
}

//! The habits that every command shares: help, colour, and surviving its surroundings.

mod common;
mod user;

use common::{command, finish};
use user::{assert_has, assert_lacks, feed, run};

#[test]
fn every_command_has_help_with_examples_and_completions() {
    let completions = run("completions bash").stdout;
    let names = "verify audit certify unit explain export stress vectors replay completions";
    for name in names.split(' ') {
        let help = run(&format!("{name} --help"));
        let examples = help.stdout.split("Examples:").nth(1).unwrap_or_default();
        assert!(help.code == 0 && examples.contains(&format!("pellcheck {name}")), "{help:?}");
        assert!(completions.contains(name));
    }
}

#[test]
fn a_usage_error_exits_2_with_a_hint() {
    run("verfy").assert_error(2, "'verify'");
    run("verify --backends schoolbok").assert_error(2, "did you mean `schoolbook`?");
    run("").assert_error(2, "Usage:");
}

#[test]
fn colour_is_off_in_a_pipe_and_under_no_color() {
    let is_coloured = |variables: &[&str]| {
        let mut verify = command();
        verify.args(["verify", "tests/cases/d14.yaml"]).env_remove("NO_COLOR");
        finish(verify.envs(variables.iter().map(|name| (name, "1")))).stdout.contains('\x1b')
    };
    assert!(is_coloured(&["CLICOLOR_FORCE"]));
    assert!(!is_coloured(&[]) && !is_coloured(&["CLICOLOR_FORCE", "NO_COLOR"]));
}

#[test]
fn text_from_a_file_cannot_steer_the_terminal() {
    let stderr = feed("verify -", "\"\\e[2J\\nPROVED\u{202e}\": 1").stderr;
    assert_has(&stderr, &[r"unknown key `\u{1b}[2J\nPROVED\u{202e}`"]);
    assert_lacks(&stderr, &["\u{1b}", "\u{202e}"]);
}

#[cfg(target_os = "linux")]
mod surroundings {
    use std::fs::File;
    use std::io::{BufRead, BufReader};
    use std::os::unix::process::ExitStatusExt;
    use std::process::Stdio;

    use nix::sys::signal::{Signal, kill};
    use nix::unistd::Pid;

    use super::*;

    fn pellcheck(line: &str) -> std::process::Command {
        let mut command = command();
        command.args(line.split(' '));
        command
    }

    #[test]
    fn an_endless_input_is_refused() {
        let outcome = finish(pellcheck("verify -").stdin(File::open("/dev/zero").unwrap()));
        let cause = "error: cannot read standard input: the input passes the limit of 20 MiB\n";
        assert_eq!((outcome.code, outcome.stderr.as_str()), (2, cause));
    }

    #[test]
    fn a_closed_pipe_is_quiet_and_no_success() {
        for line in ["verify aac", "--help", "completions zsh", "unit 46", "explain aac"] {
            let (reader, writer) = std::io::pipe().unwrap();
            drop(reader);
            let outcome = finish(pellcheck(line).stdout(writer));
            assert_eq!((outcome.code, outcome.stderr.as_str()), (2, ""));
        }
    }

    #[test]
    fn a_full_disk_is_named() {
        let full = || File::options().write(true).open("/dev/full").unwrap();
        let outcome = finish(pellcheck("verify aac").stdout(full()));
        let cause = "error: cannot write to standard output: No space";
        assert!(outcome.code == 2 && outcome.stderr.starts_with(cause), "{outcome:?}");
        assert_eq!(finish(pellcheck("verify missing").stderr(full())).code, 2);
    }

    #[test]
    fn an_interrupt_leaves_the_old_file_and_nothing_else() {
        let folder = user::Folder::new();
        let old = "# old.yaml, SHA-256 0\n# proved\n";
        folder.write("trace.tsv", old);
        // After the first certificate it waits for the second, with the trace half written.
        let mut verify = folder.command("verify aac - --trace trace.tsv");
        let mut child = verify.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let (_stdin, mut stdout) =
            (child.stdin.take(), BufReader::new(child.stdout.take().unwrap()));
        stdout.read_line(&mut String::new()).unwrap();
        // A test runner in the background ignores SIGINT, and its children with it.
        for signal in [Signal::SIGINT, Signal::SIGTERM] {
            kill(Pid::from_raw(child.id().try_into().unwrap()), signal).unwrap();
        }
        assert!(child.wait().unwrap().signal().is_some());
        assert_eq!(folder.read("trace.tsv"), old);
        assert_eq!(folder.names(), ["trace.tsv"]);
    }
}

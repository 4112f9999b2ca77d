//! The command line: one file for each command, and the one exit point.

mod audit;
mod certify;
mod choice;
mod explain;
mod export;
mod fuzz_judge;
mod input;
mod libraries;
mod output;
mod replay;
mod reserve;
#[cfg_attr(not(feature = "num-bigint"), path = "scan/absent.rs")]
mod scan;
#[cfg(feature = "num-bigint")]
mod spinner;
mod stress;
mod typed;
mod unit;
mod vectors;
mod verify;

use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

use crate::backends::BuiltIn;

/// In rising order of gravity, so that several inputs give their `max`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Exit {
    /// Proved, or nothing found.
    Success = 0,
    /// A step fails, on all backends alike.
    Rejected = 1,
    /// A usage error, or input or output that cannot be handled.
    BadInput = 2,
    /// A backend disagreed, panicked or hung.
    Fault = 3,
}

/// What ends a command early.
#[derive(Debug)]
struct CliError {
    exit: Exit,
    /// Safe for a terminal. Empty if there is nothing worth saying.
    message: String,
}

impl CliError {
    fn new(exit: Exit, message: impl Into<String>) -> Self {
        CliError { exit, message: message.into() }
    }

    fn bad_input(message: impl Into<String>) -> Self {
        CliError::new(Exit::BadInput, message)
    }
}

const OVERVIEW: &str = "\
Examples:
  pellcheck verify                 Prove both counterexamples on every backend
  pellcheck certify 1817           Find and check a certificate for another d
  pellcheck scan 2 1e7             Find every d in a range that divides its y
  pellcheck stress --seconds 60    Test each bignum library on hard operands

Exit codes:
  0  proved, or nothing found
  1  a step of the proof fails, on all backends alike
  2  usage error, or input that is unreadable, malformed or past a limit
  3  a backend disagreed, panicked or hung, or a scan failed its own check";

/// Checks the counterexamples to the Mordell and Ankeny–Artin–Chowla conjectures on several
/// bignum libraries, and tests those libraries
#[derive(Parser)]
#[command(name = "pellcheck", after_help = OVERVIEW)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Check certificates on every backend, comparing every value
    Verify(verify::Args),
    /// Recompute every equation printed in Reinhart's note
    Audit(audit::Args),
    /// Find a certificate for a squarefree D, verify it and write it
    Certify(certify::Args),
    /// Compute the fundamental unit, or solve Pell's equation, by continued fraction
    Unit(unit::Args),
    /// Test every d in a range, and prove each that divides its y
    Scan(scan::Args),
    /// Join the logs of scans, check them and state the result
    Merge(scan::MergeArgs),
    /// Write a certificate's proof as a document for a person
    Explain(explain::Args),
    /// Write a certificate as a PARI/GP script, or as data for the checker in Coq
    Export(export::Args),
    /// Test bignum libraries on generated operands
    Stress(stress::Args),
    /// Run OpenSSL or BoringSSL test vector files
    Vectors(vectors::Args),
    /// Run saved findings again
    Replay(replay::Args),
    /// Judge a fuzzer's inputs; a fuzz target starts this itself
    FuzzJudge(fuzz_judge::Args),
    /// Print a completion script for a shell
    #[command(
        after_help = "Examples:\n  source <(pellcheck completions bash)\n  pellcheck completions fish > ~/.config/fish/completions/pellcheck.fish"
    )]
    Completions {
        /// The shell to write for
        shell: clap_complete::Shell,
    },
}

/// Runs the program on its arguments.
pub fn main() -> ExitCode {
    let exit = run().unwrap_or_else(|error| {
        if !error.message.is_empty() {
            output::error(&error.message);
        }
        error.exit
    });
    crate::tester::targets::program::end_outside_programs();
    ExitCode::from(exit as u8)
}

fn run() -> Result<Exit, CliError> {
    let parsed = definition().try_get_matches().and_then(|matches| Cli::from_arg_matches(&matches));
    let command = match parsed {
        Ok(cli) => cli.command,
        Err(usage) if usage.use_stderr() => {
            output::diagnostic(usage.render().ansi().to_string().trim_end());
            return Ok(Exit::BadInput);
        }
        Err(help) => {
            return output::print(&help.render().ansi().to_string()).map(|()| Exit::Success);
        }
    };
    match command {
        Command::Verify(args) => verify::run(args),
        Command::Audit(args) => audit::run(args),
        Command::Certify(args) => certify::run(args),
        Command::Unit(args) => unit::run(args),
        Command::Scan(args) => scan::run(args),
        Command::Merge(args) => scan::merge(args),
        Command::Explain(args) => explain::run(args),
        Command::Export(args) => export::run(args),
        Command::Stress(args) => stress::run(args),
        Command::Vectors(args) => vectors::run(args),
        Command::Replay(args) => replay::run(args),
        Command::FuzzJudge(args) => fuzz_judge::run(args),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut definition(), "pellcheck", &mut script);
            output::write(None, &script).map(|()| Exit::Success)
        }
    }
}

fn definition() -> clap::Command {
    let backends = BuiltIn::ALL.iter().map(|backend| format!("\n{}", backend.identity()));
    Cli::command().version(env!("CARGO_PKG_VERSION").to_owned() + &backends.collect::<String>())
}

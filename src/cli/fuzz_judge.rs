//! `pellcheck fuzz-judge`: our side of the exchange with a fuzz target in another language.

use std::io::{self, BufRead, Write};

use super::libraries::start_program;
use super::{CliError, Exit};
use crate::tester::entry::fuzz::{Judge, Stop};
use crate::tester::targets::program::read_reply;
use crate::tester::targets::{Profile, Reply, Request, Runner};
use crate::text::excerpt;

/// A few inputs may all be no case, as when one is run again. So many must include one.
const MANY_INPUTS: u64 = 1000;

#[derive(clap::Args)]
#[command(after_help = "\
It writes an empty line to ask for an input, which is one line of hexadecimal bytes. It then
writes requests of the line protocol, and reads the answer to each. It ends on a finding.

Examples:
  pellcheck fuzz-judge -- ./adapter")]
pub(super) struct Args {
    /// The same library as an adapter, on which findings are shrunk and confirmed
    #[arg(value_name = "COMMAND", required = true, last = true)]
    command: Vec<String>,
}

impl From<Stop> for CliError {
    fn from(Stop(verdict, message): Stop) -> CliError {
        CliError::new(verdict.into(), message)
    }
}

/// Writes a line, and reads one. `None` if the target has gone.
fn exchange(mut line: String) -> Option<Vec<u8>> {
    line.push('\n');
    io::stdout().write_all(line.as_bytes()).ok()?;
    let mut answer = Vec::new();
    io::stdin().lock().read_until(b'\n', &mut answer).ok()?;
    answer.pop_if(|last| *last == b'\n').map(|_| answer)
}

fn decode(hex: &[u8]) -> Option<Vec<u8>> {
    let (pairs, []) = hex.trim_ascii().as_chunks::<2>() else { return None };
    let byte = |pair: &[u8; 2]| {
        let [high, low] = pair.map(|digit| char::from(digit).to_digit(16));
        Some((16 * high? + low?) as u8)
    };
    pairs.iter().map(byte).collect()
}

fn ask(profile: &Profile, Request { case, form, .. }: &Request) -> Option<Reply> {
    let line = exchange(case.request(profile.forms(case.operation)[*form].name.as_deref()))?;
    Some(Reply { form: *form, result: read_reply(case, &line).transpose() })
}

pub(super) fn run(args: Args) -> Result<Exit, CliError> {
    let command = shlex::try_join(args.command.iter().map(String::as_str)).unwrap_or_default();
    let mut judge = Judge::new(|timeout| {
        let program = start_program(&command, timeout).map_err(|error| error.message)?;
        Ok(Runner::new(program, timeout))
    })?;
    let mut inputs = 0;
    while let Some(line) = exchange(String::new()) {
        inputs += 1;
        let bytes = decode(&line).ok_or_else(|| {
            let line = excerpt(&String::from_utf8_lossy(&line));
            CliError::bad_input(format!("input {inputs}: `{line}` is not bytes in hexadecimal"))
        })?;
        judge.run(&bytes, ask)?;
    }
    judge.conclude(inputs >= MANY_INPUTS)?;
    Ok(Exit::Success)
}

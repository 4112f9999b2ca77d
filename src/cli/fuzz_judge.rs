//! `pellcheck fuzz-judge`: our side of the exchange with a fuzz target in another language.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::io::{self, BufRead, Write};
use std::time::{Duration, Instant};

use super::libraries::start_program;
use super::{CliError, Exit};
use crate::tester::entry::fuzz::{Judge, Stop};
use crate::tester::operations::{Case, Operation};
use crate::tester::patterns::Rng;
use crate::tester::targets::program::read_reply;
use crate::tester::targets::{Profile, Reply, Request, Runner};
use crate::text::excerpt;

/// A few inputs may all be no case, as when one is run again. So many must include one.
const MANY_INPUTS: u64 = 1000;

const USUAL_SECONDS: f64 = 200e-6;
const LONGEST_GUESS: f64 = 0.05;

#[derive(clap::Args)]
#[command(after_help = "\
It writes an empty line to ask for an input, which is one line of hexadecimal bytes. It then
writes requests of the line protocol, and reads the answer to each. It ends on a finding.
An input with `?` before it may be skipped if it would be slow.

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

/// The seconds that a request has lately taken, by operation and order of length. They are
/// measured, since a library may be slow in any way, as in reading its operands.
#[derive(Default)]
struct Costs(BTreeMap<(Operation, u32), f64>);

fn class(case: &Case) -> (Operation, u32) {
    (case.operation, case.limbs().max(2).ilog2())
}

impl Costs {
    fn record(&mut self, case: &Case, time: Duration) {
        let cost = self.0.entry(class(case)).or_insert(time.as_secs_f64());
        // A pause of the machine is believed only in part.
        *cost += (time.as_secs_f64().min(8.0 * *cost) - *cost) / 4.0;
    }

    /// `None` if it is too far beyond what has been measured.
    fn forecast(&self, case: &Case) -> Option<f64> {
        let (operation, order) = class(case);
        let nearest = self.0.range((operation, 0)..=(operation, order)).next_back();
        let (known, cost) =
            nearest.map_or((1, USUAL_SECONDS / 4.0), |(class, cost)| (class.1, *cost));
        let scaled = cost * 4_f64.powi((order - known) as i32);
        (known == order || scaled < LONGEST_GUESS).then_some(scaled)
    }

    /// A case that is likely to take ten times the usual runs one time in ten.
    fn allow(&self, case: &Case, lot: u64) -> bool {
        let steps = case.earlier.iter().map(|step| &step.case).chain([case]);
        let cost: Option<f64> = steps.map(|step| self.forecast(step)).sum();
        cost.is_some_and(|cost| lot.is_multiple_of((cost / USUAL_SECONDS) as u64 + 1))
    }
}

pub(super) fn run(args: Args) -> Result<Exit, CliError> {
    let command = shlex::try_join(args.command.iter().map(String::as_str)).unwrap_or_default();
    let mut judge = Judge::new(|timeout| {
        let program = start_program(&command, timeout).map_err(|error| error.message)?;
        Ok(Runner::new(program, timeout))
    })?;
    let (mut inputs, costs, mut rng) = (0, RefCell::new(Costs::default()), Rng::new(0));
    while let Some(line) = exchange(String::new()) {
        inputs += 1;
        let made_up = line.strip_prefix(b"?");
        let bytes = decode(made_up.unwrap_or(&line)).ok_or_else(|| {
            let line = excerpt(&String::from_utf8_lossy(&line));
            CliError::bad_input(format!("input {inputs}: `{line}` is not bytes in hexadecimal"))
        })?;
        let lot = rng.word();
        let is_wanted = |case: &Case| made_up.is_none() || costs.borrow().allow(case, lot);
        judge.run(&bytes, is_wanted, |profile, request| {
            let began = Instant::now();
            let reply = ask(profile, request)?;
            // A refusal may be quick where a result is not.
            if matches!(reply.result, Some(Ok(_))) {
                costs.borrow_mut().record(&request.case, began.elapsed());
            }
            Some(reply)
        })?;
    }
    judge.conclude(inputs >= MANY_INPUTS)?;
    Ok(Exit::Success)
}

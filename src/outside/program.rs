//! An outside program as a library under test: greeting, requests in batches, and restarts.

use std::sync::Arc;
use std::time::{Duration, Instant};

use super::process::Process;
use super::read_answer;
use crate::backends::Identity;
use crate::operations::Case;
use crate::subject::{Ending, Forms, Origin, Reply, Subject, Symptom, Trouble};
use crate::text::{excerpt, printable};

/// A program has this many time limits to start in.
const START_UP_LIMITS: u32 = 3;

pub(crate) struct Program {
    words: Vec<String>,
    timeout: Duration,
    identity: Identity,
    origin: Origin,
    /// `None` after a breakdown or its end, until the next request.
    process: Option<Process>,
}

/// Starts the program and returns its answer to `hello`.
fn greet(words: &[String], timeout: Duration) -> Result<(Process, String), String> {
    let (program, arguments) = words.split_first().ok_or("the command is empty")?;
    let mut process = Process::start(program, arguments).map_err(|error| error.to_string())?;
    process.send("hello\n".into());
    let greeting = match process.read_line(timeout.saturating_mul(START_UP_LIMITS)) {
        Ok(line) => excerpt(String::from_utf8_lossy(line).trim()),
        Err(Trouble { symptom: Symptom::Hang, detail }) => {
            return Err(format!("`hello` got {detail}; does it flush its output after each line?"));
        }
        Err(trouble) => return Err(format!("`hello` got no answer: {}", trouble.detail)),
    };
    Ok((process, greeting))
}

/// The version begins at the first later word that starts like one.
fn identify(greeting: &str, program: &str) -> Identity {
    let words: Vec<&str> = greeting.split_whitespace().collect();
    let is_version =
        |word: &&str| word.trim_start_matches('v').starts_with(|c: char| c.is_ascii_digit());
    let name_words = words.iter().skip(1).position(is_version).map_or(words.len(), |i| i + 1);
    let (name, version) = match words[..] {
        [] | ["unsupported"] | ["error", ..] => (excerpt(program), String::new()),
        _ => (words[..name_words].join(" "), words[name_words..].join(" ")),
    };
    let version = if version.is_empty() { "(version unknown)".into() } else { version };
    Identity { name, version, composed: Vec::new() }
}

impl Program {
    /// The error is a whole message, safe for a terminal.
    pub fn start(command: &str, timeout: Duration) -> Result<Program, String> {
        let failed = |cause: &str| {
            format!("cannot start the outside program `{}`: {cause}", printable(command))
        };
        let words = shlex::split(command)
            .ok_or_else(|| failed("a quote is not closed, or a backslash ends it"))?;
        let (process, greeting) = greet(&words, timeout).map_err(|cause| failed(&cause))?;
        let (identity, origin) = (identify(&greeting, &words[0]), Origin::Program(words.clone()));
        Ok(Program { words, timeout, identity, origin, process: Some(process) })
    }

    /// Sends all the requests at once, and adds replies up to the first breakdown.
    fn exchange(
        &mut self,
        cases: &[Case],
        limits: &[Duration],
        replies: &mut Vec<Reply>,
    ) -> Result<(), Trouble> {
        let restart = || {
            let failed =
                |cause| Trouble::new(Symptom::Crash, &format!("it did not start again: {cause}"));
            greet(&self.words, self.timeout).map(|(process, _)| process).map_err(failed)
        };
        let mut process = self.process.take().map_or_else(restart, Ok)?;
        process.send(cases.iter().map(|case| case.request() + "\n").collect());
        for (case, &limit) in cases.iter().zip(limits) {
            let (began, mut reply) = (Instant::now(), Reply::default());
            match read_answer(case.operation, process.read_line(limit)?).transpose() {
                Some(Err(trouble)) if trouble.symptom.is_breakdown() => return Err(trouble),
                Some(result) => reply.add(None, result),
                None => {}
            }
            if replies.len() + 1 == cases.len() && process.has_unread_output() {
                return Err(Trouble::new(
                    Symptom::Garbage,
                    "it wrote more lines than it was asked for",
                ));
            }
            reply.time = began.elapsed();
            replies.push(reply);
        }
        self.process = Some(process);
        Ok(())
    }
}

impl Subject for Program {
    fn identity(&self) -> &Identity {
        &self.identity
    }

    fn origin(&self) -> &Origin {
        &self.origin
    }

    fn ask(&mut self, cases: &Arc<[Case]>, limits: &[Duration], _: Forms) -> Vec<Reply> {
        let mut replies = Vec::with_capacity(cases.len());
        if let Err(trouble) = self.exchange(cases, limits, &mut replies) {
            replies.push(Reply::of(None, trouble));
        }
        replies
    }

    fn finish(&mut self, limit: Duration) -> Ending {
        self.process.take().map_or(Ending::Clean, |process| process.finish(limit))
    }
}

#[cfg(test)]
mod tests {
    use super::identify;

    #[test]
    fn splits_a_greeting_into_name_and_version() {
        for (greeting, name, version) in [
            ("CPython 3.11.7", "CPython", "3.11.7"),
            ("GNU MP v6.3 (fat)", "GNU MP", "v6.3 (fat)"),
            ("7zint", "7zint", "(version unknown)"),
            ("unsupported", "./run", "(version unknown)"),
        ] {
            let identity = identify(greeting, "./run");
            assert_eq!((identity.name.as_str(), identity.version.as_str()), (name, version));
        }
    }
}

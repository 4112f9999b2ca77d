//! An outside program as a library under test: greeting, requests in batches, and restarts.

use std::sync::Arc;
use std::time::Duration;

use super::process::Process;
use super::read_answer;
use crate::backends::Identity;
use crate::operations::Case;
use crate::subject::{NoAnswer, Origin, Reply, Subject, Symptom, Terms, Trouble, Wait};
use crate::text::{excerpt, printable};

/// A program has this many time limits to start in.
const START_UP_LIMITS: u32 = 3;

pub(crate) struct Program {
    words: Vec<String>,
    timeout: Duration,
    identity: Identity,
    origin: Origin,
    /// `None` after a breakdown, until the next request.
    process: Option<Process>,
}

/// Starts the program and returns its answer to `hello`.
fn greet(words: &[String], timeout: Duration) -> Result<(Process, String), String> {
    let (program, arguments) = words.split_first().ok_or("the command is empty")?;
    let mut process = Process::start(program, arguments).map_err(|error| error.to_string())?;
    process.send("hello\n".into());
    let greeting = match process.read_line(Wait::new(timeout.saturating_mul(START_UP_LIMITS), None))
    {
        Ok(line) => excerpt(String::from_utf8_lossy(line).trim()),
        Err(NoAnswer::Failed(Trouble { symptom: Symptom::Hang, detail })) => {
            return Err(format!("`hello` got {detail}; does it flush its output after each line?"));
        }
        Err(NoAnswer::Failed(failure)) => {
            return Err(format!("`hello` got no answer: {}", failure.detail));
        }
        Err(NoAnswer::CutOff) => unreachable!("no cut-off was set"),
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
        terms: Terms,
        replies: &mut Vec<Reply>,
    ) -> Result<(), NoAnswer> {
        let restart = || {
            let failed =
                |cause| Trouble::new(Symptom::Crash, &format!("it did not start again: {cause}"));
            greet(&self.words, self.timeout).map(|(process, _)| process).map_err(failed)
        };
        let mut process = self.process.take().map_or_else(restart, Ok).map_err(NoAnswer::Failed)?;
        process.send(cases.iter().map(|case| case.request() + "\n").collect());
        for (i, case) in cases.iter().enumerate() {
            let line =
                process.read_line(Wait::new(case.time_limit(terms.timeout), terms.cutoff))?;
            let result = read_answer(case.operation, line).transpose();
            match result {
                Some(Err(failure)) if failure.symptom.is_breakdown() => {
                    return Err(NoAnswer::Failed(failure));
                }
                _ if i + 1 == cases.len() && process.has_unread_output() => {
                    let detail = "it wrote more lines than it was asked for";
                    return Err(NoAnswer::Failed(Trouble::new(Symptom::Garbage, detail)));
                }
                _ => replies.push(result.map(|result| Reply::of(None, result)).unwrap_or_default()),
            }
        }
        self.process = Some(process);
        Ok(())
    }

    /// After a breakdown, finds the request that caused it by sending one at a time. The first
    /// unanswered one need not be it: answers may have been lost in the program's buffer, and
    /// after a stray line they belong to other requests.
    fn isolate(&mut self, cases: &[Case], terms: Terms, symptom: Symptom) -> Option<Vec<Reply>> {
        // The culprit has already had the whole limit once.
        let timeout = if symptom == Symptom::Hang { terms.timeout / 5 } else { terms.timeout };
        let mut replies = Vec::new();
        for case in cases.chunks(1) {
            match self.exchange(case, Terms { timeout, ..terms }, &mut replies) {
                Ok(()) => {}
                Err(NoAnswer::CutOff) => return None,
                Err(NoAnswer::Failed(failure)) => {
                    replies.push(Reply::of(None, Err(failure)));
                    return Some(replies);
                }
            }
        }
        None
    }
}

impl Subject for Program {
    fn identity(&self) -> &Identity {
        &self.identity
    }

    fn origin(&self) -> &Origin {
        &self.origin
    }

    fn ask(&mut self, cases: &Arc<[Case]>, terms: Terms) -> Vec<Reply> {
        let mut replies = Vec::with_capacity(cases.len());
        let Err(NoAnswer::Failed(failure)) = self.exchange(cases, terms, &mut replies) else {
            return replies;
        };
        let trusted = if failure.symptom == Symptom::Garbage { 0 } else { replies.len() };
        let suspects = &cases[trusted..];
        match (suspects.len() > 1).then(|| self.isolate(suspects, terms, failure.symptom)).flatten()
        {
            Some(mut isolated) => {
                // The second wait was shorter, and the first is the one to report.
                if let Some((_, Err(again))) =
                    isolated.last_mut().and_then(|reply| reply.results.last_mut())
                    && (again.symptom, failure.symptom) == (Symptom::Hang, Symptom::Hang)
                {
                    *again = failure;
                }
                replies.truncate(trusted);
                replies.append(&mut isolated);
            }
            None => replies.push(Reply::of(None, Err(failure))),
        }
        replies
    }
}

impl Drop for Program {
    fn drop(&mut self) {
        if let Some(process) = self.process.take() {
            process.finish();
        }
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

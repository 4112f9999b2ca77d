//! Libraries in other programs, reached by lines of text over standard input and output.
//!
//! Nothing that the program does can block this one, exhaust its memory or outlive it.

mod answer;
mod cleanup;
mod describe;
mod diagnosis;
mod greeting;
mod last_words;
mod process;
mod session;

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use super::{FailedCase, Failure, Origin, Profile, Quirks, Session, Symptom, Target};
use crate::tester::operations::Operation;
use crate::text::printable;
pub(crate) use answer::{read_answer, read_reply};
pub(crate) use cleanup::end_outside_programs;
pub(crate) use describe::read_description;
use diagnosis::Clues;
use greeting::{Greeted, greet, identify};
use process::Process;
use session::Running;

pub(crate) struct Program {
    words: Vec<String>,
    timeout: Duration,
    shared: Arc<Shared>,
    /// The start that described the program, until the first request.
    first: Option<Process>,
}

/// What a test for a bug report is made from.
#[derive(Debug)]
pub(crate) struct Adapter {
    pub command: Vec<String>,
    /// The path of the file that lists its calls.
    pub source: Option<String>,
    pub calls: Vec<String>,
}

/// What all the starts of a program have in common.
struct Shared {
    profile: Profile,
    clues: Mutex<Clues>,
}

impl Shared {
    fn clues(&self) -> MutexGuard<'_, Clues> {
        self.clues.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Splits a command as a POSIX shell does, except that on Windows a backslash is part of a path.
fn split(command: &str, keeps_backslashes: bool) -> Option<Vec<String>> {
    if !keeps_backslashes {
        return shlex::split(command);
    }
    // No argument can hold a NUL, so that is free to stand in.
    let words = shlex::split(&command.replace('\\', "\0"))?;
    Some(words.iter().map(|word| word.replace('\0', "\\")).collect())
}

impl Program {
    /// The program, and warnings about its description. The error is a whole message. All are safe
    /// for a terminal.
    pub fn open(command: &str, timeout: Duration) -> Result<(Program, Vec<String>), String> {
        let failed = |cause: &str| {
            format!("cannot start the outside program `{}`: {cause}", printable(command))
        };
        let words = split(command, cfg!(windows))
            .ok_or_else(|| failed("a quote is not closed, or a backslash ends it"))?;
        let Greeted { process, greeting, wants_contract, description, .. } =
            greet(&words, timeout).map_err(|cause| failed(&cause))?;
        let described = read_description(&description)
            .map_err(|cause| failed(&format!("`describe`: {cause}")))?;
        let calls = Operation::ALL.iter().flat_map(|operation| {
            let forms =
                described.calls[*operation as usize].iter().filter_map(|form| form.name.as_ref());
            forms.map(move |form| format!("{operation}@{form}")).chain([operation.to_string()])
        });
        let adapter =
            Adapter { command: words.clone(), source: described.source, calls: calls.collect() };
        let profile = Profile {
            identity: identify(&greeting, &words[0]),
            origin: Origin::Program(adapter.into()),
            aim: described.aim,
            contract: wants_contract.then_some(described.contract),
            times: described.times,
            least_bezout: described.least_bezout,
            calls: described.calls,
            quirks: Quirks::NONE,
        };
        let shared = Arc::new(Shared { profile, clues: Mutex::default() });
        Ok((Program { words, timeout, shared, first: Some(process) }, described.warnings))
    }
}

impl Target for Program {
    fn profile(&self) -> &Profile {
        &self.shared.profile
    }

    fn start(&mut self) -> Result<Box<dyn Session>, Failure> {
        let failed =
            |cause| Failure::new(Symptom::Crash, &format!("it did not start again: {cause}"));
        let again =
            || greet(&self.words, self.timeout).map(|greeted| greeted.process).map_err(failed);
        let process = self.first.take().map_or_else(again, Ok)?;
        let shared = self.shared.clone();
        Ok(Box::new(Running { process, shared, requests: [].into(), answered: 0 }))
    }

    fn protocol_error(
        &mut self,
        failed: &FailedCase,
        session: Option<&mut dyn Session>,
    ) -> Option<String> {
        let (cause, exchange) = self.diagnose(failed, session, &mut self.shared.clues())?;
        let command = shlex::try_join(self.words.iter().map(String::as_str)).unwrap_or_default();
        Some(format!(
            "the adapter `{}` breaks the protocol, which is no fault of its library:\n  {}\n\
             Likely cause: {cause}.",
            printable(&command),
            exchange.join("\n  ")
        ))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_windows_path_keeps_its_backslashes() {
        let command = r#".\py.exe "C:\O'Brien's files\" '\\host\a b\n.py' --in=C:\ D:/x"#;
        let words = [r".\py.exe", r"C:\O'Brien's files\", r"\\host\a b\n.py", r"--in=C:\", "D:/x"];
        assert_eq!(split(command, true).unwrap(), words);
        assert_eq!(split(r#"py "C:\a"#, true), None);
        assert_eq!(split(r"py a\ b", false).unwrap(), ["py", "a b"]);
    }
}

//! An outside program as a library under test: greeting, requests in batches, and restarts.

use std::sync::Arc;
use std::time::{Duration, Instant};

use super::process::Process;
use super::{read_answer, read_description};
use crate::backend::Identity;
use crate::tester::operations::Case;
use crate::tester::patterns::mix;
use crate::tester::runner::{
    Abilities, Ending, Form, Forms, Origin, Reply, Subject, Symptom, Trouble,
};
use crate::text::{excerpt, printable};

/// A program has this many time limits to start in.
const START_UP_LIMITS: u32 = 3;

pub(crate) struct Program {
    words: Vec<String>,
    timeout: Duration,
    identity: Identity,
    origin: Origin,
    abilities: Abilities,
    /// `None` after a breakdown or its end, until the next request.
    process: Option<Process>,
}

/// A running program, with what it has said about itself.
struct Greeted {
    process: Process,
    greeting: String,
    abilities: Abilities,
    warnings: Vec<String>,
}

fn greet(words: &[String], timeout: Duration) -> Result<Greeted, String> {
    let (program, arguments) = words.split_first().ok_or("the command is empty")?;
    let mut process = Process::start(program, arguments).map_err(|error| error.to_string())?;
    let mut ask = |request: &str| {
        process.send(format!("{request}\n"));
        match process.read_line(timeout.saturating_mul(START_UP_LIMITS)) {
            Ok(line) => Ok(String::from_utf8_lossy(line).trim().to_owned()),
            Err(Trouble { symptom: Symptom::Hang, detail }) => {
                Err(format!("`{request}` got {detail}; does it flush its output after each line?"))
            }
            Err(trouble) => Err(format!("`{request}` got no answer: {}", trouble.detail)),
        }
    };
    let hello = ask("hello")?;
    let opted_in = hello
        .strip_suffix("pellcheck/2")
        .filter(|rest| !rest.ends_with(|c: char| !c.is_whitespace()));
    let (abilities, warnings) = match opted_in {
        Some(_) => read_description(ask("describe")?.as_bytes())
            .map_err(|cause| format!("`describe`: {cause}"))?,
        None => (Abilities::of_version_1(), Vec::new()),
    };
    Ok(Greeted {
        process,
        greeting: excerpt(opted_in.unwrap_or(&hello).trim()),
        abilities,
        warnings,
    })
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
    /// The program, and warnings about its description. The error is a whole message. All are safe
    /// for a terminal.
    pub fn start(command: &str, timeout: Duration) -> Result<(Program, Vec<String>), String> {
        let failed = |cause: &str| {
            format!("cannot start the outside program `{}`: {cause}", printable(command))
        };
        let words = shlex::split(command)
            .ok_or_else(|| failed("a quote is not closed, or a backslash ends it"))?;
        let Greeted { process, greeting, abilities, warnings } =
            greet(&words, timeout).map_err(|cause| failed(&cause))?;
        let (identity, origin) = (identify(&greeting, &words[0]), Origin::Program(words.clone()));
        Ok((
            Program { words, timeout, identity, origin, abilities, process: Some(process) },
            warnings,
        ))
    }

    /// The forms to send a case in. `None` is the plain one.
    fn forms_for(&self, case: &Case, forms: Forms) -> Vec<Option<Arc<str>>> {
        let named = self.abilities.forms_of(case.operation);
        let every = [None].into_iter().chain(named.iter().cloned().map(Some));
        match forms {
            Forms::One(index) => every.skip(index).take(1).collect(),
            _ if named.is_empty() || forms.are_all_for(case) => every.collect(),
            // The plain one too, since the other may take small operands only.
            _ => vec![
                None,
                Some(named[(mix(case.fingerprint(), 0) % named.len() as u64) as usize].clone()),
            ],
        }
    }

    /// Sends all the requests at once, and adds replies up to the first breakdown.
    fn exchange(
        &mut self,
        cases: &[Case],
        limits: &[Duration],
        forms: Forms,
        replies: &mut Vec<Reply>,
    ) -> Result<(), (Option<Form>, Trouble)> {
        let restart = || {
            let failed = |cause| {
                (None, Trouble::new(Symptom::Crash, &format!("it did not start again: {cause}")))
            };
            greet(&self.words, self.timeout).map(|greeted| greeted.process).map_err(failed)
        };
        let mut process = self.process.take().map_or_else(restart, Ok)?;
        let forms = Vec::from_iter(cases.iter().map(|case| self.forms_for(case, forms)));
        let mut lines = String::new();
        for (case, forms) in cases.iter().zip(&forms) {
            lines.extend(forms.iter().map(|form| case.request(form.as_deref()) + "\n"));
        }
        process.send(lines);
        for ((case, &limit), forms) in cases.iter().zip(limits).zip(forms) {
            let (began, mut reply) = (Instant::now(), Reply::default());
            for form in forms.into_iter().map(|name| name.map(Form::Named)) {
                match process
                    .read_line(limit)
                    .and_then(|line| read_answer(case.operation, line))
                    .transpose()
                {
                    Some(Err(trouble)) if trouble.symptom.is_breakdown() => {
                        return Err((form, trouble));
                    }
                    Some(result) => reply.add(form, result),
                    None => {}
                }
            }
            if replies.len() + 1 == cases.len() && process.has_unread_output() {
                return Err((
                    None,
                    Trouble::new(Symptom::Garbage, "it wrote more lines than it was asked for"),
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

    fn abilities(&self) -> &Abilities {
        &self.abilities
    }

    fn ask(&mut self, cases: &Arc<[Case]>, limits: &[Duration], forms: Forms) -> Vec<Reply> {
        let mut replies = Vec::with_capacity(cases.len());
        if let Err((form, trouble)) = self.exchange(cases, limits, forms, &mut replies) {
            replies.push(Reply::of(form, trouble));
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

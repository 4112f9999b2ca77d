//! An outside program as a library under test: greeting, requests in batches, and restarts.

use std::sync::Arc;
use std::time::{Duration, Instant};

use super::answer::read_answer_under;
use super::greeting::{Greeted, greet, identify};
use super::process::Process;
use super::read_answer;
use super::slip::Clues;
use crate::backend::Identity;
use crate::tester::operations::{Answer, Case};
use crate::tester::patterns::mix;
use crate::tester::runner::{
    Abilities, Ending, Flaw, Form, Forms, Origin, Reply, Subject, Symptom, Trouble,
};
use crate::text::printable;

pub(crate) struct Program {
    pub(super) words: Vec<String>,
    pub(super) timeout: Duration,
    identity: Identity,
    origin: Origin,
    abilities: Abilities,
    /// `None` after a breakdown or its end, until the next request.
    pub(super) process: Option<Process>,
    pub(super) clues: Clues,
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
    pub fn start(command: &str, timeout: Duration) -> Result<(Program, Vec<String>), String> {
        let failed = |cause: &str| {
            format!("cannot start the outside program `{}`: {cause}", printable(command))
        };
        let words = split(command, cfg!(windows))
            .ok_or_else(|| failed("a quote is not closed, or a backslash ends it"))?;
        let Greeted { process, greeting, abilities, warnings, .. } =
            greet(&words, timeout).map_err(|cause| failed(&cause))?;
        let identity = identify(&greeting, &words[0]);
        let origin = Origin::Program { words: words.clone(), greeting };
        let (process, clues) = (Some(process), Clues::default());
        Ok((Program { words, timeout, identity, origin, abilities, process, clues }, warnings))
    }

    /// The forms to send a case in, with their indices. `None` is the plain one.
    fn forms_for(&self, case: &Case, forms: Forms) -> Vec<(usize, Option<Arc<str>>)> {
        let named = self.abilities.forms_of(case.operation);
        let every = [None].into_iter().chain(named.iter().cloned().map(Some)).enumerate();
        match forms {
            Forms::One(index) => every.skip(index).take(1).collect(),
            _ if named.is_empty() || forms.are_all_for(case) => every.collect(),
            // The plain one too, since the other may take small operands only.
            _ => {
                let other = (mix(case.fingerprint(), 0) % named.len() as u64) as usize;
                vec![(0, None), (other + 1, Some(named[other].clone()))]
            }
        }
    }

    /// Reads the answers to a case's earlier requests, and gives its own. That counts as declined
    /// if a result that it needs was missing or wrong.
    fn read_sequence(
        &mut self,
        process: &mut Process,
        case: &Case,
        form: Option<&str>,
        limit: Duration,
    ) -> Result<Option<Answer>, Trouble> {
        let steps = case.earlier.iter().map(|step| (&step.case, step.form.as_deref()));
        let (mut last, mut is_sound) = (Ok(None), true);
        for (case, form) in steps.chain([(case, form)]) {
            is_sound &= case.can_follow(last.as_ref().ok().and_then(Option::as_ref));
            let line = process.read_line(limit)?;
            last = match &self.abilities.contract {
                Some(contract) => read_answer_under(contract, case, form, line),
                None => read_answer(case.operation, line),
            };
            self.clues.note(case, line, &mut last);
            if last.as_ref().is_err_and(|trouble| trouble.is_breakdown) {
                return last;
            }
        }
        if is_sound { last } else { Ok(None) }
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
            for (_, form) in forms {
                let requests =
                    case.earlier_requests().into_iter().chain([case.request(form.as_deref())]);
                lines.extend(requests.map(|request| request + "\n"));
            }
        }
        self.clues
            .check_in_step(&mut process, Duration::ZERO)
            .map_err(|trouble| (None, trouble))?;
        // The program may have answered before this thread runs again, so the clock starts first.
        let mut began = Instant::now();
        process.send(lines);
        for ((case, &limit), forms) in cases.iter().zip(limits).zip(forms) {
            let mut reply = Reply::default();
            for (index, name) in forms {
                let result = self.read_sequence(&mut process, case, name.as_deref(), limit);
                let (Some(result), form) = (result.transpose(), name.map(Form::Named)) else {
                    continue;
                };
                self.abilities.roll.mark(case.operation, index);
                match result {
                    Err(trouble) if trouble.is_breakdown => return Err((form, trouble)),
                    result => reply.add(form, result),
                }
            }
            if replies.len() + 1 == cases.len() {
                let in_step = self.clues.check_in_step(&mut process, Duration::ZERO);
                in_step.map_err(|trouble| (None, trouble))?;
            }
            reply.rounding =
                self.abilities.contract.as_ref().and_then(|contract| contract.rounding_of(case));
            reply.time = std::mem::replace(&mut began, Instant::now()).elapsed();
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

    fn slip_behind(&mut self, flaw: &Flaw) -> Option<String> {
        let (cause, exchange) = self.diagnose(flaw)?;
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

    #[cfg(unix)]
    #[test]
    fn a_wait_that_the_deadline_cuts_short_is_no_hang_and_no_answer() {
        use crate::number::Number;
        use crate::tester::operations::Operation;
        use crate::tester::runner::{Examiner, Halt};

        let timeout = Duration::from_secs(2);
        let (program, _) = Program::start("sh tests/data/stress/adder.sh hang", timeout).unwrap();
        let mut examiner = Examiner::new(program, timeout);
        examiner.end_within(Duration::ZERO);
        let case = Case::new(Operation::Add, [3, 3].map(Number::small));
        assert!(examiner.ask_one(&case).flaw().is_none());
        assert!(
            matches!(examiner.halt(), Some(Halt::OutOfTime(late)) if late.operands == case.operands)
        );
    }
}

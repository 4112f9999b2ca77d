//! Arithmetic on the whole team at once, for one thread.
//!
//! Like the kernel's cross-check, it has each backend compute on its own earlier results and
//! compares them before it goes on. It differs in what millions of digits call for: it compares
//! in binary, it can share numbers between threads, and the reference may check by residues.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::{panic, thread};

use super::member::{Arithmetic, Int, Member, Outcome, Remainder};
use super::show::{contradiction, location, show_decimal, show_words};
use super::{Status, Team, residues};
use crate::number::Number;
use crate::panics::catch_panic;
use crate::verifier::crosscheck::{self, Answer, Call, Fault, Response, Value};

/// A number on which the team has agreed.
pub(crate) struct Shared {
    /// Each member's own copy. The reference has none of a result that it only checked.
    ints: Vec<Int>,
    /// What was compared, so `None` for a lone backend.
    words: Option<Number>,
}

pub(crate) struct Worker {
    team: Arc<Team>,
    status: Arc<Status>,
}

/// One operation, as far as comparing its answers of type `T` needs to know it.
struct Question<'a, T> {
    operation: crosscheck::Operation,
    operands: &'a dyn Fn() -> Vec<Value>,
    /// How the reference checks an answer that it has not computed.
    confirm: &'a dyn Fn(&dyn Member, &T) -> bool,
    show: &'a dyn Fn(&T) -> Answer,
}

impl Worker {
    pub fn new(team: &Arc<Team>) -> Worker {
        Worker { team: Arc::clone(team), status: team.new_status() }
    }

    pub fn word(&self, n: u128) -> Result<Shared, Fault> {
        let question = Question {
            operation: crosscheck::Operation::Parse,
            operands: &|| vec![Value::from_text(&n.to_string())],
            confirm: &|_, _| unreachable!("the reference builds every word itself"),
            show: &|answer| show_outcome(answer, false),
        };
        let (number, _) = self
            .compute(&question, self.team.members.len(), |_, member| (member.word(n), Some(0)))?;
        Ok(number)
    }

    pub fn add(&self, a: &Shared, b: &Shared) -> Result<Shared, Fault> {
        Ok(self.apply(Arithmetic::Add, a, b)?.0)
    }

    pub fn sub(&self, a: &Shared, b: &Shared) -> Result<Shared, Fault> {
        Ok(self.apply(Arithmetic::Sub, a, b)?.0)
    }

    pub fn mul(&self, a: &Shared, b: &Shared) -> Result<Shared, Fault> {
        Ok(self.apply(Arithmetic::Mul, a, b)?.0)
    }

    /// For a positive `m` that [`word`](Self::word) made.
    pub fn div_mod(&self, a: &Shared, m: &Shared) -> Result<(Shared, u128), Fault> {
        let (quotient, remainder) = self.apply(Arithmetic::Div, a, m)?;
        let remainder = remainder.and_then(|r| u128::try_from(r).ok());
        let out_of_range = || contradiction("a remainder is out of range".into());
        Ok((quotient, remainder.ok_or_else(out_of_range)?))
    }

    pub fn div_exact(&self, a: &Shared, m: &Shared) -> Result<Shared, Fault> {
        match self.div_mod(a, m)? {
            (quotient, 0) => Ok(quotient),
            (_, r) => Err(contradiction(format!("a division that must be exact leaves {r}"))),
        }
    }

    pub fn decimal(&self, a: &Shared) -> Result<String, Fault> {
        let question = Question {
            operation: crosscheck::Operation::ToDecimal,
            operands: &|| vec![self.show(a)],
            confirm: &|reference, text: &String| {
                residues::confirm_decimal(reference, a.compared(), text)
            },
            show: &|text| Answer::Number(show_decimal(text)),
        };
        let print = |i, member: &dyn Member| member.decimal(&a.ints[i]);
        let answers = (0..a.ints.len()).map(|i| self.ask(i, question.operation, print));
        self.agree(&question, answers.collect())
    }

    /// In binary, as the team agreed on it or as a lone backend has it.
    pub fn words(&self, a: &Shared) -> Result<Number, Fault> {
        let export = |_, member: &dyn Member| member.words(&a.ints[0]);
        let exported = || self.ask(0, crosscheck::Operation::ToDecimal, export);
        let words = a.words.clone().map_or_else(exported, Ok);
        words.map_err(|panic| contradiction(format!("reading a number's words panicked: {panic}")))
    }

    /// Both results, side by side if there are threads to spare, or else the first fault.
    pub fn both<A: Send, B>(
        &self,
        threads: usize,
        first: impl Fn(&Worker) -> Result<A, Fault> + Sync,
        second: impl FnOnce(&Worker) -> Result<B, Fault>,
    ) -> Result<(A, B), Fault> {
        if threads < 2 {
            return Ok((first(self)?, second(self)?));
        }
        thread::scope(|scope| {
            let spawned =
                thread::Builder::new().spawn_scoped(scope, || first(&Worker::new(&self.team)));
            let second = second(self);
            let first = match spawned {
                Ok(thread) => thread.join().unwrap_or_else(|own_bug| panic::resume_unwind(own_bug)),
                Err(_) => first(self),
            };
            Ok((first?, second?))
        })
    }

    fn apply(
        &self,
        operation: Arithmetic,
        a: &Shared,
        b: &Shared,
    ) -> Result<(Shared, Remainder), Fault> {
        let question = Question {
            operation: operation.into(),
            operands: &|| vec![self.show(a), self.show(b)],
            confirm: &|reference, (result, remainder): &(Option<Number>, Remainder)| {
                let call = (operation, a.compared(), b.compared());
                result.as_ref().is_some_and(|result| {
                    residues::confirm_operation(reference, call, result, *remainder)
                })
            },
            show: &|answer| show_outcome(answer, operation == Arithmetic::Div),
        };
        let is_long = |n: &Shared| {
            self.team.redo_limit.is_some_and(|limit| n.compared().limbs().len() > limit)
        };
        let able = self.team.members.len() - usize::from(is_long(a) || is_long(b));
        let computing = able.min(a.ints.len()).min(b.ints.len());
        self.compute(&question, computing, |i, member| {
            member.apply(operation, &a.ints[i], &b.ints[i])
        })
    }

    /// Has the first `computing` members make a number.
    fn compute(
        &self,
        question: &Question<'_, (Option<Number>, Remainder)>,
        computing: usize,
        make: impl Fn(usize, &dyn Member) -> Outcome,
    ) -> Result<(Shared, Remainder), Fault> {
        let is_compared = self.team.members.len() > 1;
        let mut ints = Vec::with_capacity(computing);
        let mut answer_of = |i| {
            self.ask(i, question.operation, |i, member| {
                let (int, remainder) = make(i, member);
                let words = is_compared.then(|| member.words(&int));
                ints.push(int);
                (words, remainder)
            })
        };
        let (words, remainder) =
            self.agree(question, (0..computing).map(&mut answer_of).collect())?;
        Ok((Shared { ints, words }, remainder))
    }

    /// A member's answer, or the message of its panic.
    fn ask<T>(
        &self,
        i: usize,
        operation: crosscheck::Operation,
        call: impl FnOnce(usize, &dyn Member) -> T,
    ) -> Result<T, String> {
        self.status.during(i, operation, || catch_panic(|| call(i, &*self.team.members[i])))
    }

    /// The answer that all gave. If the reference gave none, it must confirm that of the others.
    fn agree<T: PartialEq>(
        &self,
        question: &Question<'_, T>,
        mut answers: Vec<Result<T, String>>,
    ) -> Result<T, Fault> {
        let Team { members, redone, checked, .. } = &*self.team;
        let vote = (answers.len() < members.len()).then(|| self.vote(question, &answers));
        let alike = answers.iter().skip(1).all(|answer| *answer == answers[0]);
        if alike && answers[0].is_ok() && matches!(vote, None | Some(Ok(Some(_)))) {
            if members.len() > 1 {
                vote.map_or(redone, |_| checked).fetch_add(1, Relaxed);
            }
            return Ok(answers.swap_remove(0).expect("it was just seen to be an answer"));
        }

        let none =
            || Answer::Number(Value::from_text("no answer above is right modulo its primes"));
        let shown =
            answers.iter().map(|answer| answer.as_ref().map(question.show).map_err(String::clone));
        let shown = shown.chain(vote.map(|vote| Ok(vote?.map_or_else(none, question.show))));
        let responses =
            shown.map(|answer| answer.map_or_else(Response::Panicked, Response::Answered));
        Err(Fault::Disagreement {
            location: location(),
            call: Call { operation: question.operation, operands: (question.operands)() },
            responses: members.iter().map(|member| member.identity().name).zip(responses).collect(),
        })
    }

    /// The first of the libraries' answers that passes the reference's check. Each is tried once.
    fn vote<'a, T: PartialEq>(
        &self,
        question: &Question<'_, T>,
        answers: &'a [Result<T, String>],
    ) -> Result<Option<&'a T>, String> {
        let fresh =
            answers.iter().enumerate().filter(|&(i, answer)| !answers[..i].contains(answer));
        self.ask(answers.len(), question.operation, |_, reference| {
            fresh
                .flat_map(|(_, answer)| answer)
                .find(|answer| (question.confirm)(reference, answer))
        })
    }

    fn show(&self, a: &Shared) -> Value {
        self.words(a).map_or_else(|_| Value::from_text("?"), |words| show_words(&words))
    }
}

impl Shared {
    fn compared(&self) -> &Number {
        self.words.as_ref().expect("the reference checks only where there is something to compare")
    }
}

fn show_outcome((words, remainder): &(Option<Number>, Remainder), is_division: bool) -> Answer {
    let unknown = || Value::from_text("?");
    let result = words.as_ref().map_or_else(unknown, show_words);
    if is_division {
        Answer::QuotientAndRemainder(result, remainder.map_or_else(unknown, Value::Small))
    } else {
        Answer::Number(result)
    }
}

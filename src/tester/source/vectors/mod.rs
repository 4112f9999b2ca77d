//! OpenSSL's and BoringSSL's bignum test vectors, run on any library.
//!
//! A stanza is computed with the library's operations, and each answer is judged on the way. So
//! when the result is not the file's, it is known whether the library or the file is at fault.

mod read;
mod stanza;

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::sync::Arc;

use serde::Serialize;

use super::files::{Replayed, Sitting, Status};
use crate::tester::compose::{Compose, Stop};
use crate::tester::operations::{Answer, Case, Operation};
use crate::tester::run::{Fate, Forms, Gap, Run, on_each};
use crate::tester::targets::Profile;
pub(crate) use read::{MAX_VECTOR_BYTES, VectorFile, read_vectors};
use stanza::Stanza;

/// What a report adds to the counts of one library.
#[derive(Default, Serialize)]
pub(crate) struct Details {
    /// The operations that it declined, with the number of stanzas that asked for each.
    pub lacking: BTreeMap<&'static str, usize>,
    pub problems: Vec<Problem>,
}

#[derive(Serialize)]
pub(crate) struct Problem {
    pub line: usize,
    pub kind: &'static str,
    /// `library` or `file`.
    blame: &'static str,
    pub message: String,
    /// For a library's problem: its name in `--known`, and whether it is known.
    pub signature: Option<String>,
    known: bool,
}

/// The short requests of so many stanzas are sent together.
const PORTION: usize = 256;

/// Answers in a library's place, to learn the short requests that it will get if it is right.
struct Rehearsal<'a>(&'a Profile, RefCell<Vec<Arc<Case>>>);

impl Compose for Rehearsal<'_> {
    const FROM_ADDITIONS: bool = false;

    fn ask(&self, case: Case) -> Result<Option<Answer>, Stop> {
        if case.steps() > 10_000 || case.objection().is_some() || !self.0.accepts(&case) {
            return Err(Stop::Lacking(case.operation));
        }
        let answer = case.expected().clone();
        self.1.borrow_mut().push(case.into());
        Ok(Some(answer))
    }
}

/// A library at work on one stanza.
struct Work<'a> {
    run: &'a mut Run,
    /// Its first requests, which have been sent already.
    ahead: VecDeque<(Arc<Case>, Fate)>,
    declined: BTreeSet<Operation>,
    /// The gravest fate of its requests.
    fate: Fate,
}

impl Compose for RefCell<Work<'_>> {
    const FROM_ADDITIONS: bool = false;

    fn ask(&self, case: Case) -> Result<Option<Answer>, Stop> {
        let (mut work, cases) = (self.borrow_mut(), [Arc::new(case)]);
        let is_it = |(sent, _): &(Arc<Case>, _)| {
            (sent.operation, &sent.operands) == (cases[0].operation, &cases[0].operands)
        };
        let fate = match work.ahead.pop_front().filter(is_it) {
            Some((_, fate)) => fate,
            None => work.run.ask(&cases, Forms::Every).remove(0),
        };
        let result = match &fate {
            Fate::Declined => {
                work.declined.insert(cases[0].operation);
                Ok(None)
            }
            Fate::Right(answer) => Ok(Some(answer.clone())),
            // A known fault must not hide what is wrong with the rest of the stanza.
            Fate::Failed { is_known: true, .. } => Ok(Some(cases[0].expected().clone())),
            Fate::Open | Fate::Failed { .. } => Err(Stop::Broken("a request failed".into())),
        };
        if result.is_err() || Status::of(&fate) > Status::of(&work.fate) {
            work.fate = fate;
        }
        result
    }
}

fn run_on(run: &mut Run, file: &VectorFile) -> (Vec<Status>, Details) {
    let (mut statuses, mut details) = (Vec::new(), Details::default());
    let mut rehearsed = VecDeque::new();
    for (i, stanza) in file.stanzas.iter().enumerate() {
        if rehearsed.is_empty() {
            let rehearse = |stanza: &Stanza| {
                let rehearsal = Rehearsal(&run.runner.profile, RefCell::default());
                stanza.check(&rehearsal).ok();
                rehearsal.1.into_inner()
            };
            let cases = Vec::from_iter(file.stanzas[i..].iter().take(PORTION).map(rehearse));
            let mut fates = run.ask(&cases.concat(), Forms::Every).into_iter();
            rehearsed
                .extend(cases.into_iter().map(|own| own.into_iter().zip(&mut fates).collect()));
        }
        let (ahead, declined) = (rehearsed.pop_front().unwrap_or_default(), BTreeSet::new());
        let work = RefCell::new(Work { run: &mut *run, ahead, declined, fate: Fate::Declined });
        let (result, Work { declined, fate, .. }) = (stanza.check(&work), work.into_inner());
        for operation in declined {
            *details.lacking.entry(operation.name()).or_default() += 1;
        }
        let (line, kind, status) = (stanza.line, stanza.kind.name, Status::of(&fate));
        let mut report = |blame, message, signature, known| {
            details.problems.push(Problem { line, kind, blame, message, signature, known });
        };
        if let Fate::Failed { signature, is_known, failed } = fate {
            let message = format!("{}: {}", failed.case, failed.failure);
            report("library", message, Some(signature), is_known);
        }
        statuses.push(match result {
            Ok(Some(message)) if status >= Status::Passed => {
                report("file", message, None, false);
                Status::Contradicted
            }
            Err(Stop::Lacking(_)) => Status::Unsupported,
            _ => status,
        });
    }
    (statuses, details)
}

/// `named` says which libraries the user asked for.
pub(crate) fn run_vectors(
    runs: &mut [Run],
    named: &[bool],
    file: &VectorFile,
) -> (Replayed, Vec<Details>) {
    let mut sitting = Sitting::new(runs, named.into());
    let (statuses, details): (Vec<_>, _) =
        on_each(sitting.runs, |run| run_on(run, file)).into_iter().unzip();
    for (i, stanza) in file.stanzas.iter().enumerate() {
        sitting
            .add(|| format!("line {}", stanza.line), statuses.iter().map(|statuses| statuses[i]));
    }
    for (line, kind) in &file.not_understood {
        sitting.miss(Gap::NotRun, &format!("line {line} (unknown kind `{kind}`)"));
    }
    (sitting.conclude(), details)
}

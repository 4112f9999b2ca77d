//! OpenSSL's and BoringSSL's bignum test vectors, run on any library.
//!
//! A stanza is computed with the library's operations, and each answer is judged on the way. So
//! when the result is not the file's, it is known whether the library or the file is at fault.

mod read;
mod stanza;

use std::cell::{Cell, RefCell};
use std::collections::{BTreeMap, BTreeSet};

use serde::Serialize;

use super::finding::Finding;
use super::report::describe;
use crate::backends::Identity;
use crate::operations::{Answer, Case, Operation};
use crate::subject::{Compose, Stop, Subject, Symptom, Terms};
pub(crate) use read::{MAX_VECTOR_BYTES, VectorFile, read_vectors};

/// After so many hangs or restarts, the rest of a file is left alone.
const MOST_HANGS: u32 = 2;
const MOST_RESTARTS: u32 = 20;

/// How one library did on one file. The five counts add up to its stanzas of known kinds.
#[derive(Debug, Serialize)]
pub(crate) struct Tally {
    #[serde(flatten)]
    pub identity: Identity,
    pub passed: usize,
    pub failed: usize,
    /// The library computed rightly, and the file says otherwise.
    pub contradicted: usize,
    pub unsupported: usize,
    pub not_run: usize,
    /// The operations that it declined, with the number of stanzas that asked for each.
    pub lacking: BTreeMap<&'static str, usize>,
    pub problems: Vec<Problem>,
}

#[derive(Debug, Serialize)]
pub(crate) struct Problem {
    pub line: usize,
    pub kind: &'static str,
    pub blame: Blame,
    pub message: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Blame {
    Library,
    File,
}

/// A library whose every answer is judged.
struct Examiner<'a> {
    subject: RefCell<&'a mut dyn Subject>,
    terms: Terms,
    /// What the current stanza found lacking, and whether it got any answer.
    declined: RefCell<BTreeSet<Operation>>,
    answered: Cell<bool>,
    hangs: Cell<u32>,
    restarts: Cell<u32>,
}

impl Compose for Examiner<'_> {
    const FROM_ADDITIONS: bool = false;

    fn ask(&self, case: Case) -> Result<Option<Answer>, Stop> {
        let mut subject = self.subject.borrow_mut();
        let reply = subject.ask_one(&case, self.terms).unwrap_or_default();
        if reply.is_unsupported() {
            self.declined.borrow_mut().insert(case.operation);
            return Ok(None);
        }
        self.answered.set(true);
        let Some(fault) = reply.flaw(&case) else { return Ok(reply.first_answer().cloned()) };
        let symptom = fault.trouble.symptom;
        self.hangs.update(|hangs| hangs + u32::from(symptom == Symptom::Hang));
        self.restarts.update(|restarts| restarts + u32::from(symptom.is_breakdown()));
        Err(Stop::Fault(describe(&Finding::new(*subject, &[], case, fault))))
    }
}

pub(crate) fn run_vectors(subject: &mut dyn Subject, file: &VectorFile, terms: Terms) -> Tally {
    let mut tally = Tally {
        identity: subject.identity().clone(),
        passed: 0,
        failed: 0,
        contradicted: 0,
        unsupported: 0,
        not_run: 0,
        lacking: BTreeMap::new(),
        problems: Vec::new(),
    };
    let (declined, answered, hangs, restarts) = Default::default();
    let examiner =
        Examiner { subject: RefCell::new(subject), terms, declined, answered, hangs, restarts };
    for stanza in &file.stanzas {
        if examiner.hangs.get() >= MOST_HANGS || examiner.restarts.get() >= MOST_RESTARTS {
            tally.not_run += 1;
            continue;
        }
        let result = stanza.check(&examiner);
        for operation in examiner.declined.take() {
            *tally.lacking.entry(operation.name()).or_default() += 1;
        }
        let problem =
            |blame, message| Problem { line: stanza.line, kind: stanza.kind.name, blame, message };
        match (result, examiner.answered.take()) {
            (Err(Stop::Fault(message)), _) => {
                tally.failed += 1;
                tally.problems.push(problem(Blame::Library, message));
            }
            (Err(Stop::Lacking(_)), _) | (_, false) => tally.unsupported += 1,
            (Ok(None), true) => tally.passed += 1,
            (Ok(Some(contradiction)), true) => {
                tally.contradicted += 1;
                tally.problems.push(problem(Blame::File, contradiction));
            }
        }
    }
    tally
}

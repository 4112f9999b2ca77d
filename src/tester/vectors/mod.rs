//! OpenSSL's and BoringSSL's bignum test vectors, run on any library.
//!
//! A stanza is computed with the library's operations, and each answer is judged on the way. So
//! when the result is not the file's, it is known whether the library or the file is at fault.

mod read;
mod stanza;

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::time::Duration;

use serde::Serialize;

use crate::backend::Identity;
use crate::tester::compose::{Compose, Stop};
use crate::tester::findings::Finding;
use crate::tester::findings::describe;
use crate::tester::operations::{Answer, Case, Operation};
use crate::tester::runner::{Examiner, Flaw, Judgement, Symptom};
use crate::tester::verdict::{Evidence, Verdict};
pub(crate) use read::{MAX_VECTOR_BYTES, VectorFile, read_vectors};

/// After so many hangs or restarts, the rest of a file is left alone.
const MOST_HANGS: u32 = 2;
const MOST_RESTARTS: u32 = 20;

/// How one library did on one file. The six counts add up to its stanzas of known kinds.
#[derive(Debug, Serialize)]
pub(crate) struct Tally {
    #[serde(flatten)]
    pub identity: Identity,
    pub result: Verdict,
    pub passed: usize,
    pub failed: usize,
    /// The library failed in a known way.
    pub known: usize,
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
    /// For a library's problem: its name in `--known`, and whether it is known.
    pub signature: Option<String>,
    pub known: bool,
}

impl Tally {
    pub fn evidence(&self) -> Evidence {
        let is_new = |problem: &&Problem| problem.blame == Blame::Library && !problem.known;
        Evidence {
            judged: (self.passed + self.failed + self.known + self.contradicted) as u64,
            failed: self.problems.iter().filter(is_new).count() as u64,
            contradicted: self.contradicted as u64,
            not_run: self.not_run as u64,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Blame {
    Library,
    File,
}

/// A library at work on one file.
struct Sitting<'a> {
    examiner: &'a mut Examiner,
    known: &'a [String],
    hangs: u32,
    restarts: u32,
    /// What the current stanza found lacking, whether it got any answer, and its last failure.
    declined: BTreeSet<Operation>,
    answered: bool,
    finding: Option<Finding>,
}

impl Sitting<'_> {
    fn finding(&mut self, flaw: Flaw) -> Finding {
        self.hangs += u32::from(flaw.symptom() == Symptom::Hang);
        self.restarts += u32::from(flaw.trouble.is_breakdown);
        Finding::alone(self.examiner, flaw, self.known, None)
    }
}

impl Compose for RefCell<Sitting<'_>> {
    const FROM_ADDITIONS: bool = false;

    fn ask(&self, case: Case) -> Result<Option<Answer>, Stop> {
        let mut sitting = self.borrow_mut();
        let answer = match sitting.examiner.ask_one(&case).judgement {
            Judgement::Declined => {
                sitting.declined.insert(case.operation);
                return Ok(None);
            }
            Judgement::Right(answer) => answer,
            Judgement::Flawed(flaw) => {
                let finding = sitting.finding(*flaw);
                let goes_on = finding.known.is_some() && !finding.flaw.trouble.is_breakdown;
                sitting.finding = Some(finding);
                if !goes_on {
                    return Err(Stop::Broken("a request failed".into()));
                }
                // A known fault must not hide what is wrong with the rest of the stanza.
                case.expected().clone()
            }
        };
        sitting.answered = true;
        Ok(Some(answer))
    }
}

fn library_problem(line: usize, kind: &'static str, finding: &Finding) -> Problem {
    let (signature, known) = (Some(finding.signature.clone()), finding.known.is_some());
    Problem { line, kind, blame: Blame::Library, message: describe(finding), signature, known }
}

/// `known` holds signatures that the user accepts.
pub(crate) fn run_vectors(examiner: &mut Examiner, file: &VectorFile, known: &[String]) -> Tally {
    let mut tally = Tally {
        identity: examiner.identity().clone(),
        result: Verdict::NothingTested,
        passed: 0,
        failed: 0,
        known: 0,
        contradicted: 0,
        unsupported: 0,
        not_run: 0,
        lacking: BTreeMap::new(),
        problems: Vec::new(),
    };
    let (hangs, restarts, declined, answered, finding) = Default::default();
    let mut library =
        RefCell::new(Sitting { examiner, known, hangs, restarts, declined, answered, finding });
    for stanza in &file.stanzas {
        if library.get_mut().hangs >= MOST_HANGS || library.get_mut().restarts >= MOST_RESTARTS {
            tally.not_run += 1;
            continue;
        }
        let (result, line, kind) = (stanza.check(&library), stanza.line, stanza.kind.name);
        let sitting = library.get_mut();
        for operation in std::mem::take(&mut sitting.declined) {
            *tally.lacking.entry(operation.name()).or_default() += 1;
        }
        let problem = sitting.finding.take().map(|finding| library_problem(line, kind, &finding));
        let is_known = problem.as_ref().map(|problem| problem.known);
        tally.problems.extend(problem);
        match (is_known, result, std::mem::take(&mut sitting.answered)) {
            (Some(false), ..) => tally.failed += 1,
            (_, Ok(Some(message)), true) => {
                tally.contradicted += 1;
                let (blame, signature) = (Blame::File, None);
                tally.problems.push(Problem {
                    line,
                    kind,
                    blame,
                    message,
                    signature,
                    known: false,
                });
            }
            (Some(true), ..) => tally.known += 1,
            (None, Ok(None), true) => tally.passed += 1,
            (None, ..) => tally.unsupported += 1,
        }
    }
    let sitting = library.get_mut();
    if let Some((flaw, _)) = sitting.examiner.finish(Duration::ZERO) {
        let line = file.stanzas.last().map_or(1, |stanza| stanza.line);
        tally.problems.push(library_problem(line, "exit", &sitting.finding(flaw)));
    }
    Tally { result: tally.evidence().verdict(), ..tally }
}

//! What became of every request, and what the library still owes.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use serde::Serialize;

use crate::number::Number;
use crate::tester::operations::{Case, Check, Kind, Operation};
use crate::tester::patterns::{BAND_TOPS, Band};
use crate::tester::targets::{Form, Profile, Standing};
use crate::text::printable;

/// With fewer right answers than this, beyond the tiny cases, a pass says next to nothing.
pub(crate) const FEW_CASES: u64 = 100;

/// A library that lists no operations lacks one when it has declined so many cases and answered none.
const TRIES_OF_UNSUPPORTED: u64 = 400;

const KEPT_MODULI: usize = 24;

/// A file may have millions of cases that a library lacks.
const MOST_MISSED: usize = 1000;

/// The three ways in which a request ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum End {
    Declined,
    Right,
    Failed,
}

#[derive(Clone, Copy, Debug, Default, Serialize)]
pub(crate) struct Counts {
    pub right: u64,
    #[serde(rename = "unsupported")]
    pub declined: u64,
    pub failed: u64,
}

impl Counts {
    fn add(&mut self, end: End) {
        match end {
            End::Right => self.right += 1,
            End::Declined => self.declined += 1,
            End::Failed => self.failed += 1,
        }
    }

    pub fn judged(self) -> u64 {
        self.right + self.failed
    }
}

/// Judged requests or cases in each band of sizes.
#[derive(Clone, Debug, Default)]
pub(crate) struct Sizes {
    pub by_band: [u64; BAND_TOPS.len()],
    pub longest: u64,
}

impl Sizes {
    fn add(&mut self, limbs: u64) {
        self.by_band[Band::index_of(limbs as usize)] += 1;
        self.longest = self.longest.max(limbs);
    }
}

/// The requests of one call, or the cases of one operation.
#[derive(Clone, Debug, Default)]
pub(crate) struct Row {
    pub counts: Counts,
    pub sizes: Sizes,
    /// The right answers that were no refusal, and those of them that were not to a tiny case.
    pub results: u64,
    telling: u64,
    /// The latest moduli that a call has accepted, while it declined many requests.
    pub moduli: VecDeque<Number>,
}

impl Row {
    fn learn(&mut self, modulus: &Number) {
        if self.counts.declined >= self.counts.right / 2 && !self.moduli.contains(modulus) {
            self.moduli.truncate(KEPT_MODULI - 1);
            self.moduli.push_front(modulus.clone());
        }
    }

    pub fn declines_many(&self) -> bool {
        2 * self.counts.declined > self.counts.right
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct OperationTally {
    /// A case is failed if any of its requests is, and else right if any is.
    pub cases: Row,
    pub calls: Vec<(Form, Row)>,
    /// For an exponent that may be as long as its modulus: its sizes, and the most bits that both had.
    pub exponents: Option<(Sizes, usize)>,
    /// Cases that were not sent, since others like them had cost too many restarts.
    pub held_back: u64,
    /// `None` if no case lies in the library's range, or the cases come from a file. Else the
    /// number that is not too few.
    pub enough: Option<u64>,
    /// Whether the user asked for it by name.
    pub is_named: bool,
}

impl OperationTally {
    fn owed_calls(&self) -> impl Iterator<Item = (usize, &Row)> {
        let is_owed = |form: &Form| match form.standing {
            Standing::Declared => true,
            Standing::Assumed => self.is_named || self.cases.counts.judged() > 0,
            Standing::Absent => false,
        };
        let calls = self.calls.iter().enumerate();
        calls
            .filter(move |(_, (form, _))| self.enough.is_some() && is_owed(form))
            .map(|(i, (_, row))| (i, row))
    }

    pub fn accepted_moduli(&self) -> Vec<Number> {
        let rows = self.calls.iter().map(|(_, row)| row).filter(|row| row.declines_many());
        rows.flat_map(|row| row.moduli.iter().cloned()).collect()
    }

    pub fn is_thin(&self, row: &Row) -> bool {
        row.results > 0 && Some(row.telling) < self.enough
    }

    /// The forms that owe a right answer, and with `or_thin` those that have given too few.
    pub fn lacking(&self, or_thin: bool) -> impl Iterator<Item = usize> {
        let lacks =
            move |(_, row): &(usize, &Row)| row.results == 0 || (or_thin && self.is_thin(row));
        self.owed_calls().filter(lacks).map(|(form, _)| form)
    }
}

/// Something that should have been tested and was not.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Gap {
    NeverRan,
    NotRun,
    Unanswered,
    Untimed,
    /// The only one that a run may pass with.
    TooFew,
}

/// For each kind, the calls or cases. Safe for a terminal.
pub(crate) type Gaps = BTreeMap<Gap, Vec<String>>;

#[derive(Clone, Debug, Default)]
pub(crate) struct Tally {
    /// For each of [`Operation::ALL`].
    operations: Vec<OperationTally>,
    pub checks: BTreeMap<Check, Counts>,
    /// Each check that can be made, with the first and the last operation of a case that makes it.
    pub possible_checks: BTreeSet<(Check, [Operation; 2])>,
    /// What the counts do not show.
    missed: Gaps,
    /// Stanzas of a vector file that right answers have shown to be false.
    pub contradicted: u64,
}

impl Tally {
    pub fn new(profile: &Profile) -> Tally {
        let of = |forms: &Vec<Form>| OperationTally {
            calls: forms.iter().map(|form| (form.clone(), Row::default())).collect(),
            ..OperationTally::default()
        };
        Tally { operations: profile.calls.iter().map(of).collect(), ..Tally::default() }
    }

    pub fn of(&self, operation: Operation) -> &OperationTally {
        &self.operations[operation as usize]
    }

    pub fn of_mut(&mut self, operation: Operation) -> &mut OperationTally {
        &mut self.operations[operation as usize]
    }

    /// The operations that belong in a report.
    pub fn listed(&self) -> impl Iterator<Item = (Operation, &OperationTally)> {
        let is_listed = |tally: &OperationTally| {
            tally.is_named || tally.cases.counts.judged() > 0 || tally.owed_calls().next().is_some()
        };
        Operation::ALL
            .iter()
            .copied()
            .zip(&self.operations)
            .filter(move |(_, tally)| is_listed(tally))
    }

    pub fn cases(&self) -> u64 {
        self.operations.iter().map(|tally| tally.cases.counts.judged()).sum()
    }

    /// Counts each request of one case, and then the case.
    pub fn add(&mut self, case: &Case, requests: impl Iterator<Item = (usize, End)>) {
        let (is_refusal, is_telling) = (case.must_be_refused(), case.is_telling());
        // A refusal says nothing about the arithmetic at its length.
        let size = if is_refusal { 0 } else { case.size() };
        let count = |row: &mut Row, end: End| {
            row.counts.add(end);
            row.results += u64::from(end == End::Right && !is_refusal);
            row.telling += u64::from(end == End::Right && is_telling);
            if end != End::Declined {
                row.sizes.add(size);
            }
        };
        let (tally, mut gravest, mut has_right) =
            (&mut self.operations[case.operation as usize], End::Declined, false);
        for (form, end) in requests {
            let row = &mut tally.calls[form].1;
            count(row, end);
            if end != End::Declined
                && is_telling
                && case.operation.takes_modulus()
                && case.limbs() <= 64
            {
                row.learn(case.last());
            }
            (gravest, has_right) = (gravest.max(end), has_right || end == End::Right);
        }
        count(&mut tally.cases, gravest);
        if let Some(check) = case.check() {
            self.checks.entry(check).or_default().add(if has_right { End::Right } else { gravest });
        }
        if let Some(exponent) =
            case.long_exponent().filter(|_| gravest != End::Declined && !is_refusal)
        {
            let (sizes, full_length) = tally.exponents.get_or_insert_default();
            sizes.add(exponent.limbs().len() as u64);
            *full_length = exponent.bits().min(case.last().bits()).max(*full_length);
        }
    }

    pub fn miss(&mut self, gap: Gap, what: String) {
        let items = self.missed.entry(gap).or_default();
        items.extend((items.len() < MOST_MISSED).then_some(what));
    }

    /// Whether declining has shown that the library lacks an operation which it never promised.
    pub fn is_unsupported(&self, operation: Operation) -> bool {
        let tally = self.of(operation);
        // A library may have only one radix of the 35.
        let has_radix = operation.kinds().any(|kind| kind == Kind::Radix);
        tally.cases.counts.judged() == 0
            && tally.cases.counts.declined >= TRIES_OF_UNSUPPORTED * if has_radix { 4 } else { 1 }
            && tally.calls.iter().all(|(form, _)| form.standing != Standing::Declared)
    }

    /// The checks that are owed, and have had no right answer.
    pub fn lacking_checks(&self) -> BTreeSet<Check> {
        let is_there = |operation: &Operation| self.of(*operation).cases.results > 0;
        let possible =
            self.possible_checks.iter().filter(|(_, operations)| operations.iter().all(is_there));
        let lacks = |check: &Check| self.checks.get(check).is_none_or(|counts| counts.right == 0);
        possible.map(|(check, _)| *check).filter(lacks).collect()
    }

    pub fn gaps(&self) -> Gaps {
        let mut gaps = self.missed.clone();
        let mut add = |gap, what: String| gaps.entry(gap).or_default().push(printable(&what));
        for (operation, tally) in self.listed().filter(|(_, tally)| tally.enough.is_some()) {
            if tally.calls.iter().all(|(_, row)| row.results == 0) {
                if tally.is_named || tally.owed_calls().next().is_some() {
                    add(Gap::NeverRan, operation.to_string());
                }
            } else {
                for (form, row) in tally.lacking(true).map(|form| &tally.calls[form]) {
                    let call = if tally.calls.len() == 1 {
                        operation.to_string()
                    } else {
                        form.of(operation)
                    };
                    add(if row.results == 0 { Gap::NeverRan } else { Gap::TooFew }, call);
                }
            }
        }
        for check in self.lacking_checks() {
            let remedy = match check {
                Check::Refusal(_) => "leave it out of `refuses`",
                Check::Spelling => "choose protocol 2",
                Check::Sequence => "choose protocol 2, or set `reuses` to false",
            };
            add(Gap::NeverRan, format!("the check `{check}` (if that is by design, {remedy})"));
        }
        gaps
    }
}

//! The findings of one run, kept so that one fault does not hide another.
//!
//! Flaws with one [stem](signature::stem) form a family. A flaw that is far longer than its
//! family's findings is cut down, which is quick if it is the same fault. One that stays far
//! longer is a finding of its own, until flaws that stay at the lengths between join the two.

use std::collections::{BTreeMap, BTreeSet};
use std::time::Duration;

use super::inquiry::Inquiry;
use super::signature::{self, is_far};
use super::{Finding, GIVEN_AS_KNOWN, names, round_trip, stems};
use crate::tester::clock::Clock;
use crate::tester::runner::{Examiner, Flaw, OnBaseline, Symptom};

/// Messages that differ every time must not make a finding each.
const MOST_FAMILIES_OF_OPERATION: usize = 8;

/// So many flaws of each power of two of length are always cut down, and at most so many.
const SAMPLES: (u32, u32) = (2, 64);

/// Beyond the first samples, cutting down may take one part in so many of a run.
const SAMPLING_SHARE: u32 = 10;

/// After so much shrinking, or a quarter of a timed run, further findings get only a quick look.
const MOST_SHRINKING: Duration = Duration::from_secs(30);

struct Entry {
    finding: Finding,
    /// The longest of its flaws that could not be cut down.
    reach: u64,
    is_shrunk: bool,
    /// As it was last announced.
    announced: Option<(String, u64)>,
}

impl Entry {
    fn onset(&self) -> u64 {
        self.finding.flaw.case.limbs()
    }
}

#[derive(Default)]
struct Family {
    /// By onset.
    entries: Vec<Entry>,
    /// The shortest flaw with this stem that a fault in hexadecimal explained.
    shadow: Option<u64>,
    /// By power of two of length: how many flaws were cut down, and one that was not.
    sampled: BTreeMap<u32, u32>,
    spare: BTreeMap<u32, Flaw>,
    /// For a fault in hexadecimal, the stems of the operations that have shown it.
    shown_as: BTreeSet<String>,
    /// Whether the baseline is right on any of its cases. No signature excuses that.
    is_regression: bool,
}

impl Family {
    /// The entry that a flaw of this length most likely belongs to.
    fn home(&mut self, limbs: u64) -> (usize, &mut Entry) {
        let i = self.entries.iter().rposition(|entry| entry.onset() <= 2 * limbs).unwrap_or(0);
        (i, &mut self.entries[i])
    }

    fn join_neighbours(&mut self) {
        self.entries.sort_by_key(Entry::onset);
        self.entries.dedup_by(|longer, shorter| {
            let is_same = !is_far(shorter.reach, longer.onset());
            if is_same {
                shorter.reach = shorter.reach.max(longer.reach);
                shorter.finding.count += longer.finding.count;
                shorter.finding.seen_at = shorter.finding.seen_at.min(longer.finding.seen_at);
            }
            is_same
        });
    }

    /// Gives each entry its signature, and decides whether it is known.
    fn label(&mut self, stem: &str, known: &[String]) {
        for (i, entry) in self.entries.iter_mut().enumerate() {
            let onset = entry.onset();
            let is_first = i == 0 && self.shadow.is_none_or(|shadow| !is_far(shadow, onset));
            let finding = &mut entry.finding;
            finding.signature =
                if is_first { stem.into() } else { signature::with_onset(stem, onset) };
            // Whoever accepted a fault in hexadecimal under an operation's name has accepted it.
            let names_it = |given: &&String| {
                names(given, &finding.stems, onset, is_first)
                    || (is_first && self.shown_as.contains(*given))
            };
            finding.named_by = known.iter().filter(names_it).cloned().collect();
            self.is_regression |= finding.flaw.on_baseline == OnBaseline::Right;
            let is_given = !finding.named_by.is_empty() && !self.is_regression;
            let upstream = finding.known.filter(|&reason| reason != GIVEN_AS_KNOWN);
            finding.known = upstream.or(is_given.then_some(GIVEN_AS_KNOWN));
        }
    }
}

pub(crate) struct Ledger<'a> {
    known: Vec<String>,
    clock: Clock,
    announce: &'a dyn Fn(&Finding),
    families: BTreeMap<String, Family>,
    /// The shortest case of the library's fault in hexadecimal.
    round_trip: Option<Flaw>,
    sampling: Duration,
    /// What shrinking has been charged.
    shrinking: Duration,
    /// Flaws that turned up while others were looked into.
    waiting: Vec<(String, Flaw)>,
}

impl<'a> Ledger<'a> {
    pub fn new(known: &[String], clock: Clock, announce: &'a dyn Fn(&Finding)) -> Self {
        let (families, round_trip, sampling, shrinking, waiting) = Default::default();
        let known = known.into();
        Ledger { known, clock, announce, families, round_trip, sampling, shrinking, waiting }
    }

    /// In the order in which they were first seen.
    pub fn into_findings(self) -> Vec<Finding> {
        let entries = self.families.into_values().flat_map(|family| family.entries);
        // One that was never announced was overtaken by a slip of the adapter.
        let entries = entries.filter(|entry| entry.announced.is_some());
        let mut findings = Vec::from_iter(entries.map(|entry| entry.finding));
        findings.sort_by_key(|finding| finding.seen_at);
        findings
    }

    fn family(&mut self, stem: &str) -> &mut Family {
        self.families.entry(stem.into()).or_default()
    }

    /// A bad exit status or a slowdown, whose case has been looked into already.
    pub fn add_settled(&mut self, examiner: &mut Examiner, flaw: Flaw, repeats: bool) {
        let stem = signature::stem(examiner, &flaw);
        let entry = self.open(examiner, &stem, flaw);
        (entry.is_shrunk, entry.finding.repeats) = (true, repeats);
        self.settle(examiner, &stem);
    }

    /// Books a failed case. `run_time` is what the run's cases have been charged so far.
    pub fn add(&mut self, examiner: &mut Examiner, flaw: Flaw, run_time: Duration) {
        let (stem, limbs) = (signature::stem(examiner, &flaw), flaw.case.limbs());
        self.family(&stem).is_regression |= flaw.on_baseline == OnBaseline::Right;
        let is_near = |entry: &Entry| !is_far(entry.reach, limbs) && !is_far(limbs, entry.onset());
        let is_familiar =
            self.family(&stem).entries.iter().any(is_near) && self.round_trip.is_none();
        let explained =
            (!is_familiar).then(|| round_trip::behind(examiner, &flaw, self.round_trip.as_ref()));
        match explained.flatten() {
            Some(echo) => self.add_explained(examiner, &flaw, echo),
            None => self.add_own(examiner, &stem, flaw, run_time),
        }
        while let Some((stem, flaw)) = self.waiting.pop() {
            if self.family(&stem).entries.is_empty() && self.crowded_out(&flaw).is_none() {
                self.open(examiner, &stem, flaw);
                self.settle(examiner, &stem);
            }
        }
    }

    fn add_explained(&mut self, examiner: &mut Examiner, flaw: &Flaw, echo: Flaw) {
        let (stem, limbs) = (signature::stem(examiner, &echo), flaw.case.limbs());
        let own_stem = &signature::stem(examiner, flaw);
        let family = self.family(&stem);
        family.shown_as.extend(stems(examiner, flaw));
        family.is_regression |= flaw.on_baseline == OnBaseline::Right;
        match self.family(&stem).entries.first_mut() {
            Some(entry) => entry.finding.count += 1,
            None => _ = self.open(examiner, &stem, echo),
        }
        self.settle(examiner, &stem);
        let shadow = &mut self.family(own_stem).shadow;
        *shadow = Some(shadow.unwrap_or(limbs).min(limbs));
        self.settle(examiner, own_stem);
    }

    /// The finding to count a flaw under, if its operation has too many families of new ones.
    fn crowded_out(&mut self, flaw: &Flaw) -> Option<&mut Finding> {
        let firsts = self.families.values_mut().filter_map(|family| family.entries.first_mut());
        let alike = |finding: &&mut Finding| {
            finding.flaw.case.operation == flaw.case.operation && finding.known.is_none()
        };
        firsts.map(|entry| &mut entry.finding).filter(alike).nth(MOST_FAMILIES_OF_OPERATION - 1)
    }

    fn add_own(&mut self, examiner: &mut Examiner, stem: &str, flaw: Flaw, run_time: Duration) {
        let limbs = flaw.case.limbs();
        let may_sample = self.sampling <= run_time / SAMPLING_SHARE;
        let family = self.family(stem);
        let (count, class) = (family.entries.len(), limbs.max(1).ilog2());
        if count == 0 {
            match self.crowded_out(&flaw) {
                Some(finding) => finding.count += 1,
                None => _ = self.open(examiner, stem, flaw),
            }
            return self.settle(examiner, stem);
        }
        let sampled = family.sampled.get(&class).copied().unwrap_or(0);
        let (place, home) = family.home(limbs);
        // Neither can be cut down quickly.
        if flaw.symptom() == Symptom::Hang || !flaw.case.is_ordinary() {
            home.finding.count += 1;
        } else if !home.is_shrunk && place == 0 && 2 * limbs < home.onset() {
            // A known finding is not shrunk, so its onset is only the shortest flaw so far.
            let Entry { finding, .. } = family.entries.remove(0);
            let entry = self.open(examiner, stem, flaw);
            (entry.finding.count, entry.finding.seen_at) = (finding.count, finding.seen_at);
            self.add_own(examiner, stem, finding.flaw, run_time);
        } else if is_far(limbs, home.onset()) {
            self.open(examiner, stem, flaw);
        } else if place + 1 == count && !is_far(home.reach, limbs) {
            home.finding.count += 1;
            family.spare.entry(class).or_insert(flaw);
        } else if sampled < SAMPLES.0 || (may_sample && (sampled < SAMPLES.1 || limbs > 160)) {
            family.sampled.insert(class, sampled + 1);
            self.sample(examiner, stem, flaw, 1);
        } else {
            home.finding.count += 1;
        }
        self.settle(examiner, stem);
    }

    /// Cuts a flaw down, and books it `count` times where it ends up.
    fn sample(&mut self, examiner: &mut Examiner, stem: &str, flaw: Flaw, count: u64) {
        let limbs = flaw.case.limbs();
        let mut inquiry = Inquiry::new(examiner, self.clock, self.round_trip.as_ref(), flaw);
        let shortened = inquiry.shorten();
        self.sampling += inquiry.spent();
        self.waiting.append(&mut inquiry.others);
        let Some(flaw) = shortened else {
            self.family(stem).home(limbs).1.finding.count += count;
            return;
        };
        let (floor, is_stuck) = (flaw.case.limbs(), flaw.case.limbs() == limbs);
        if is_far(self.family(stem).home(floor).1.reach, floor) {
            for spare in std::mem::take(&mut self.family(stem).spare).into_values() {
                self.sample(examiner, stem, spare, 0);
            }
        }
        let (_, home) = self.family(stem).home(floor);
        if is_far(home.reach, floor) {
            self.open(examiner, stem, flaw).finding.count = count.max(1);
        } else {
            home.finding.count += count;
            // Only a case that resists shows that its fault can tie a case to its length.
            if is_stuck && floor >= 2 * home.onset().max(1) {
                home.reach = home.reach.max(floor);
            }
        }
    }

    fn open(&mut self, examiner: &Examiner, stem: &str, flaw: Flaw) -> &mut Entry {
        let (reach, seen_at) = (flaw.case.limbs(), self.clock.elapsed());
        let finding = Finding { seen_at, ..Finding::new(examiner, flaw, self.clock.left()) };
        let entries = &mut self.family(stem).entries;
        let place = entries.partition_point(|entry| entry.onset() < reach);
        entries.insert(place, Entry { finding, reach, is_shrunk: false, announced: None });
        &mut entries[place]
    }

    /// Brings a family up to date: shrinks what is new, and announces what has changed.
    fn settle(&mut self, examiner: &mut Examiner, stem: &str) {
        let Some(family) = self.families.get_mut(stem) else { return };
        loop {
            family.join_neighbours();
            family.label(stem, &self.known);
            if let Some(first) = family
                .entries
                .first()
                .filter(|first| first.finding.flaw.symptom() == Symptom::RoundTrip)
            {
                self.round_trip = Some(first.finding.flaw.clone());
            }
            let is_due = |entry: &Entry| !entry.is_shrunk && entry.finding.known.is_none();
            let Some(place) = family.entries.iter().position(is_due) else { break };
            let shorter_fault = place.checked_sub(1).map(|i| family.entries[i].reach);
            let entry = &mut family.entries[place];
            let Finding { flaw, count, seen_at, .. } = entry.finding.clone();
            let mut inquiry = Inquiry::new(examiner, self.clock, self.round_trip.as_ref(), flaw);
            let most = self.clock.duration.filter(|_| !self.clock.is_estimated);
            if self.shrinking > most.map_or(MOST_SHRINKING, |whole| whole / 4) {
                inquiry.hurry();
            }
            let (flaw, repeats) = inquiry.shrink(shorter_fault);
            self.shrinking += inquiry.spent();
            self.waiting.append(&mut inquiry.others);
            (entry.reach, entry.is_shrunk) = (flaw.case.limbs(), true);
            entry.finding = Finding {
                repeats,
                count,
                seen_at,
                ..Finding::new(examiner, flaw, self.clock.left())
            };
        }
        // The longest first: it may be giving up its signature, and so its file, to a shorter one.
        for entry in family.entries.iter_mut().rev() {
            let state =
                Some((entry.finding.signature.clone(), entry.finding.flaw.case.fingerprint()));
            if entry.announced != state && examiner.slip().is_none() {
                entry.announced = state;
                (self.announce)(&entry.finding);
            }
        }
    }
}

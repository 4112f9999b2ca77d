//! The findings of one run, kept so that one fault does not hide another.
//!
//! Failures with one [stem](signature::stem) form a family. A failure that is far longer than its
//! family's findings is cut down, which is quick if it is the same fault. One that stays far
//! longer is a finding of its own, until failures that stay at the lengths between join the two.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::history::History;
use super::inquiry::Inquiry;
use super::signature::{self, is_far};
use super::{Finding, ending, round_trip};
use crate::tester::targets::{FailedCase, OnBaseline, Runner, Symptom};

const GIVEN_AS_KNOWN: &str = "its signature was given as known";

/// The most time spent on finding the request behind a bad exit status.
const EXIT_SEARCH_TIME: Duration = Duration::from_secs(20);

/// Messages that differ every time must not make a finding each.
const MOST_FAMILIES_OF_OPERATION: usize = 8;

/// So many failures of each power of two of length are always cut down, and at most so many.
const SAMPLES: (u32, u32) = (2, 64);

/// Beyond the first samples, cutting down may take one part in so many of a run.
const SAMPLING_SHARE: u32 = 10;

/// After so much shrinking, or a quarter of a timed run, further findings get only a quick look.
const MOST_SHRINKING: Duration = Duration::from_secs(30);

struct Entry {
    finding: Finding,
    /// The longest of its failures that could not be cut down.
    reach: u64,
    is_shrunk: bool,
    /// False while it may yet prove to be a mistake of the adapter.
    is_settled: bool,
}

impl Entry {
    fn onset(&self) -> u64 {
        self.finding.failed.case.limbs()
    }
}

#[derive(Default)]
struct Family {
    /// By onset.
    entries: Vec<Entry>,
    /// By power of two of length: how many failures were cut down, and one that was not.
    sampled: BTreeMap<u32, u32>,
    spare: BTreeMap<u32, FailedCase>,
    /// Whether the baseline is right on any of its cases. No signature excuses that.
    is_regression: bool,
}

impl Family {
    /// The entry that a failure of this length most likely belongs to.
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
    fn label(&mut self, stem: &str, known: &[String], saved_as: Option<&str>) {
        for (i, entry) in self.entries.iter_mut().enumerate() {
            let onset = entry.onset();
            let was_later =
                saved_as.is_some_and(|saved| signature::matches(saved, stem, onset, false));
            let (is_first, finding) = (i == 0 && !was_later, &mut entry.finding);
            finding.signature =
                if is_first { stem.into() } else { signature::with_onset(stem, onset) };
            let names_it = |given: &&String| signature::matches(given, stem, onset, is_first);
            finding.named_by = known.iter().filter(names_it).cloned().collect();
            self.is_regression |= finding.failed.on_baseline == OnBaseline::Right;
            let is_given = !finding.named_by.is_empty() && !self.is_regression;
            let upstream = finding.known.filter(|&reason| reason != GIVEN_AS_KNOWN);
            finding.known = upstream.or(is_given.then_some(GIVEN_AS_KNOWN));
        }
    }
}

#[derive(Default)]
pub(crate) struct Ledger {
    known: Vec<String>,
    /// False where the cases come from a file, and are to be shown as they are.
    shrinks: bool,
    /// The signature that a finding had in the run that saved it.
    pub saved_as: Option<String>,
    pub history: History,
    families: BTreeMap<String, Family>,
    /// The shortest case of the library's fault in hexadecimal.
    round_trip: Option<FailedCase>,
    sampling: Duration,
    /// What shrinking has been charged.
    shrinking: Duration,
    /// Failures that turned up while others were looked into.
    waiting: Vec<(String, FailedCase)>,
    /// The signature and the case of each finding that was saved, and its file if this run made it.
    saved: Vec<(String, u64, Option<PathBuf>)>,
}

impl Ledger {
    pub fn new(known: &[String], shrinks: bool) -> Ledger {
        Ledger { known: known.into(), shrinks, ..Ledger::default() }
    }

    pub fn findings(&self) -> impl Iterator<Item = &Finding> {
        let entries = self.families.values().flat_map(|family| &family.entries);
        entries.filter(|entry| entry.is_settled).map(|entry| &entry.finding)
    }

    /// Saves what has changed, so that an interrupted run loses nothing. Gives each file, or
    /// why it could not be written.
    pub fn save(&mut self, folder: &Path, with_known: bool) -> Vec<Result<PathBuf, String>> {
        let entries = self.families.values_mut().flat_map(|family| &mut family.entries);
        let wanted = entries.filter(|entry| entry.is_settled).map(|entry| &mut entry.finding);
        let mut wanted =
            Vec::from_iter(wanted.filter(|finding| with_known || finding.known.is_none()));
        self.saved.retain(|(signature, fingerprint, own_file)| {
            let count = wanted.len();
            wanted.retain(|finding| {
                (&finding.signature, finding.fingerprint) != (signature, *fingerprint)
            });
            // It has joined another finding or been renamed, and is in that one's file.
            if let Some(path) = own_file.as_ref().filter(|_| wanted.len() == count) {
                std::fs::remove_file(path).ok();
            }
            wanted.len() < count
        });
        let save = |finding: &mut Finding| {
            let saved = finding.save(folder);
            let own_file = finding.file.clone().filter(|_| saved == Ok(true));
            self.saved.push((finding.signature.clone(), finding.fingerprint, own_file));
            saved.map(|_| finding.file.clone().unwrap_or_default())
        };
        wanted.into_iter().map(save).collect()
    }

    /// After a mistake of the adapter, which also explains a silence or a failure that came once.
    pub fn withdraw_doubtful(&mut self) {
        for entry in self.families.values_mut().flat_map(|family| &mut family.entries) {
            let Finding { repeats, failed, .. } = &entry.finding;
            entry.is_settled &= *repeats && failed.symptom() != Symptom::Hang;
        }
    }

    fn family(&mut self, stem: &str) -> &mut Family {
        self.families.entry(stem.into()).or_default()
    }

    /// Books a bad exit status or a slowdown, which no shrinking can show again.
    pub fn add_settled(&mut self, runner: &mut Runner, mut failed: FailedCase) {
        let (stem, mut repeats) = (signature::stem(&runner.profile, &failed), true);
        if failed.symptom() == Symptom::Exit && self.shrinks {
            let time = EXIT_SEARCH_TIME
                .min(runner.clock.duration.map_or(Duration::MAX, |whole| whole / 4));
            let culprit = ending::culprit(runner, &self.history, time);
            repeats = culprit.is_some();
            failed.case = culprit.unwrap_or(failed.case);
        }
        let entry = self.open(runner, &stem, failed);
        (entry.is_shrunk, entry.finding.repeats) = (true, repeats);
        self.settle(runner, &stem);
    }

    /// Books a failed case, and gives the finding that it counts under. `run_time` is what the
    /// run's cases have been charged so far.
    pub fn add(
        &mut self,
        runner: &mut Runner,
        failed: FailedCase,
        run_time: Duration,
    ) -> Option<&Finding> {
        let (mut stem, limbs) = (signature::stem(&runner.profile, &failed), failed.case.limbs());
        let is_near = |entry: &Entry| !is_far(entry.reach, limbs) && !is_far(limbs, entry.onset());
        let is_familiar =
            self.family(&stem).entries.iter().any(is_near) && self.round_trip.is_none();
        let explained =
            (!is_familiar).then(|| round_trip::behind(runner, &failed, self.round_trip.as_ref()));
        let is_regression = failed.on_baseline == OnBaseline::Right;
        if let Some(echo) = explained.flatten() {
            stem = signature::stem(&runner.profile, &echo);
            match self.family(&stem).entries.first_mut() {
                Some(entry) => entry.finding.count += 1,
                None => _ = self.open(runner, &stem, echo),
            }
        } else if let Some(crowded) = self.crowded_out(&stem, &failed) {
            stem = crowded;
            self.family(&stem).entries[0].finding.count += 1;
        } else {
            self.add_own(runner, &stem, failed, run_time);
        }
        self.family(&stem).is_regression |= is_regression;
        self.settle(runner, &stem);
        while let Some((stem, failed)) = self.waiting.pop() {
            if self.family(&stem).entries.is_empty() && self.crowded_out(&stem, &failed).is_none() {
                self.open(runner, &stem, failed);
                self.settle(runner, &stem);
            }
        }
        let (_, entry) = self.family(&stem).home(limbs);
        entry.is_settled.then_some(&entry.finding)
    }

    /// The family to count a new stem under, if its operation has too many new findings.
    fn crowded_out(&self, stem: &str, failed: &FailedCase) -> Option<String> {
        let is_alike = |Entry { finding, .. }: &Entry| {
            finding.failed.case.operation == failed.case.operation && finding.known.is_none()
        };
        let alike =
            self.families.iter().filter(|(_, family)| family.entries.first().is_some_and(is_alike));
        let is_new = self.families.get(stem).is_none_or(|family| family.entries.is_empty());
        alike.map(|(stem, _)| stem).nth(MOST_FAMILIES_OF_OPERATION - 1).filter(|_| is_new).cloned()
    }

    fn add_own(&mut self, runner: &mut Runner, stem: &str, failed: FailedCase, run_time: Duration) {
        let limbs = failed.case.limbs();
        let may_sample = self.sampling <= run_time / SAMPLING_SHARE;
        let family = self.family(stem);
        let (count, class) = (family.entries.len(), limbs.max(1).ilog2());
        if count == 0 {
            self.open(runner, stem, failed);
            return;
        }
        let sampled = family.sampled.get(&class).copied().unwrap_or(0);
        // Each step of cutting down a crash is a restart.
        let always = if failed.failure.is_breakdown { 0 } else { SAMPLES.0 };
        let (place, home) = family.home(limbs);
        // Neither can be cut down quickly.
        if failed.symptom() == Symptom::Hang || !failed.case.is_ordinary() {
            home.finding.count += 1;
        } else if !home.is_shrunk && place == 0 && 2 * limbs < home.onset() {
            // A known finding is not shrunk, so its onset is only the shortest failure so far.
            let Entry { finding, .. } = family.entries.remove(0);
            let entry = self.open(runner, stem, failed);
            (entry.finding.count, entry.finding.seen_at) = (finding.count, finding.seen_at);
            self.add_own(runner, stem, finding.failed, run_time);
        } else if is_far(limbs, home.onset()) {
            self.open(runner, stem, failed);
        } else if place + 1 == count && !is_far(home.reach, limbs) {
            home.finding.count += 1;
            family.spare.entry(class).or_insert(failed);
        } else if sampled < always || (may_sample && (sampled < SAMPLES.1 || limbs > 160)) {
            family.sampled.insert(class, sampled + 1);
            self.sample(runner, stem, failed, 1);
        } else {
            home.finding.count += 1;
        }
    }

    /// Cuts a failure down, and books it `count` times where it ends up.
    fn sample(&mut self, runner: &mut Runner, stem: &str, failed: FailedCase, count: u64) {
        let limbs = failed.case.limbs();
        let mut inquiry = Inquiry::new(runner, self.round_trip.as_ref(), failed);
        let shortened = inquiry.shorten();
        self.sampling += inquiry.spent();
        self.waiting.append(&mut inquiry.others);
        let Some(failed) = shortened else {
            self.family(stem).home(limbs).1.finding.count += count;
            return;
        };
        let (floor, is_stuck) = (failed.case.limbs(), failed.case.limbs() == limbs);
        if is_far(self.family(stem).home(floor).1.reach, floor) {
            for spare in std::mem::take(&mut self.family(stem).spare).into_values() {
                self.sample(runner, stem, spare, 0);
            }
        }
        let (_, home) = self.family(stem).home(floor);
        if is_far(home.reach, floor) {
            self.open(runner, stem, failed).finding.count = count.max(1);
        } else {
            home.finding.count += count;
            // Shrinking failed, so the fault may need operands this long.
            if is_stuck && floor >= 2 * home.onset().max(1) {
                home.reach = home.reach.max(floor);
            }
        }
    }

    fn open(&mut self, runner: &Runner, stem: &str, failed: FailedCase) -> &mut Entry {
        let (reach, seen_at) = (failed.case.limbs(), runner.clock.elapsed());
        let finding =
            Finding { seen_at, ..Finding::new(&runner.profile, failed, runner.clock.left()) };
        let entries = &mut self.family(stem).entries;
        let place = entries.partition_point(|entry| entry.onset() < reach);
        entries.insert(place, Entry { finding, reach, is_shrunk: false, is_settled: false });
        &mut entries[place]
    }

    /// Brings a family up to date: joins, labels and shrinks.
    fn settle(&mut self, runner: &mut Runner, stem: &str) {
        let Some(family) = self.families.get_mut(stem) else { return };
        loop {
            family.join_neighbours();
            family.label(stem, &self.known, self.saved_as.as_deref());
            let first = family.entries.first().map(|first| &first.finding.failed);
            if let Some(first) = first.filter(|first| first.symptom() == Symptom::RoundTrip) {
                self.round_trip = Some(first.clone());
            }
            let is_due =
                |entry: &Entry| self.shrinks && !entry.is_shrunk && entry.finding.known.is_none();
            let Some(place) = family.entries.iter().position(is_due) else { break };
            let shorter_fault = place.checked_sub(1).map(|i| family.entries[i].reach);
            let entry = &mut family.entries[place];
            let Finding { failed, count, seen_at, file, .. } = entry.finding.clone();
            let most = runner.clock.duration.filter(|_| !runner.clock.is_estimated);
            let mut inquiry = Inquiry::new(runner, self.round_trip.as_ref(), failed);
            if self.shrinking > most.map_or(MOST_SHRINKING, |whole| whole / 4) {
                inquiry.hurry();
            }
            let (failed, repeats) = inquiry.shrink(&mut self.history, shorter_fault);
            self.shrinking += inquiry.spent();
            self.waiting.append(&mut inquiry.others);
            (entry.reach, entry.is_shrunk) = (failed.case.limbs(), true);
            let shrunk = Finding::new(&runner.profile, failed, runner.clock.left());
            entry.finding = Finding { repeats, count, seen_at, file, ..shrunk };
        }
        family.entries.iter_mut().for_each(|entry| entry.is_settled |= runner.error().is_none());
    }
}

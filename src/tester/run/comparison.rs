//! A run beside a baseline: the faults that both builds have, those that are gone, and their times.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::time::{Duration, Instant};

use super::{Gap, Plan, Tally};
use crate::backend::Identity;
use crate::tester::operations::{Case, Operation};
use crate::tester::patterns::Band;
use crate::tester::targets::{FailedCase, Outcome, Request, Runner, Trial};
use crate::tester::triage::slowdown::{self, Unconfirmed};
use crate::tester::triage::{plainest, stem};

/// So many bursts of an operation and size are kept to be timed again, and so many requests of each.
const SUSPECTS: usize = 3;
const REQUESTS_OF_SUSPECT: usize = 16;

/// The most time spent on confirming slowdowns.
const SLOWDOWN_TIME: Duration = Duration::from_secs(60);

/// The failures that have one signature.
pub(crate) struct Failures {
    pub count: u64,
    pub shortest: Case,
}

/// The bursts of one operation and band of sizes that both builds answered alike.
#[derive(Default)]
pub(crate) struct Times {
    pub cases: u64,
    /// The library's time over the baseline's, for each burst.
    ratios: Vec<f64>,
    /// Those with the highest ratios: what both builds took, and the heaviest requests.
    suspects: Vec<(f64, Duration, Vec<Request>)>,
}

impl Times {
    /// The median, which no pause can move far, is at 0.5.
    pub fn quantile(&self, share: f64) -> f64 {
        let mut ratios = self.ratios.clone();
        ratios.sort_by(f64::total_cmp);
        ratios[((ratios.len() - 1) as f64 * share).round() as usize]
    }
}

pub(crate) struct Comparison {
    pub baseline: Identity,
    pub shared: BTreeMap<String, Failures>,
    pub fixed: BTreeMap<String, Failures>,
    /// By operation and index of band.
    pub times: BTreeMap<(Operation, usize), Times>,
}

/// Books a failure of one build, and gives its signature.
fn book(list: &mut BTreeMap<String, Failures>, runner: &mut Runner, failed: FailedCase) -> String {
    let baseline = runner.baseline.take();
    let failed = plainest(runner, failed, true);
    runner.baseline = baseline;
    let (signature, case) = (stem(&runner.profile, &failed), failed.case);
    let first = || Failures { count: 0, shortest: case.clone() };
    let failures = list.entry(signature.clone()).or_insert_with(first);
    if case.limbs() < failures.shortest.limbs() {
        failures.shortest = case;
    }
    failures.count += 1;
    signature
}

fn ratio([new, old]: [Duration; 2]) -> f64 {
    new.div_duration_f64(old.max(Duration::from_nanos(1)))
}

impl Comparison {
    pub(super) fn new(baseline: &Runner) -> Comparison {
        let (shared, fixed, times) = Default::default();
        Comparison { baseline: baseline.profile.identity.clone(), shared, fixed, times }
    }

    pub(super) fn add_shared(&mut self, runner: &mut Runner, failed: FailedCase) -> String {
        book(&mut self.shared, runner, failed)
    }

    /// Takes the trials of one case.
    pub(super) fn add_fixed(&mut self, baseline: &mut Runner, trials: &[Trial]) {
        let fixed = trials.iter().find_map(|trial| match (&trial.outcome, &trial.baseline) {
            (Outcome::Right(_), Outcome::Failed(failed)) => Some(FailedCase::clone(failed)),
            _ => None,
        });
        fixed.into_iter().for_each(|failed| _ = book(&mut self.fixed, baseline, failed));
    }

    /// Takes a burst, and what it took on each build.
    pub(super) fn add_times(&mut self, trials: &[Trial], times: [Duration; 2]) {
        let is_declined = |outcome: &Outcome| matches!(outcome, Outcome::Declined);
        let is_alike =
            |Trial { outcome, baseline, .. }: &Trial| is_declined(outcome) == is_declined(baseline);
        // A form that only this build has is not sent to the baseline.
        let scale =
            trials.iter().filter(|trial| is_alike(trial)).count() as f64 / trials.len() as f64;
        let timed = |trial: &Trial| match (&trial.outcome, &trial.baseline) {
            (Outcome::Right(_), Outcome::Right(_)) => Some(trial.request.clone()),
            _ => None,
        };
        let mut requests = Vec::from_iter(trials.iter().filter_map(timed));
        requests.retain(|request| request.case.is_ordinary());
        let cases = requests.chunk_by(Request::has_case_of).count() as u64;
        requests.sort_by_key(|request| Reverse(request.case.steps()));
        let Some(case) = requests.first().map(|heaviest| heaviest.case.clone()) else { return };
        if requests.iter().any(|request| request.case.operation != case.operation) {
            return;
        }
        let cell =
            self.times.entry((case.operation, Band::index_of(case.size() as usize))).or_default();
        let (ratio, each) =
            (scale * ratio(times), (times[0] + times[1]) / requests.len().min(4) as u32);
        cell.cases += cases;
        cell.ratios.push(ratio);
        requests.truncate(REQUESTS_OF_SUSPECT);
        let place = cell.suspects.partition_point(|suspect| suspect.0 > ratio);
        cell.suspects.insert(place, (ratio, each, requests));
        cell.suspects.truncate(SUSPECTS);
    }

    /// At most one for each operation. Those whose slowness could not be checked go into the tally.
    pub fn slowdowns(
        &self,
        runner: &mut Runner,
        plan: &Plan,
        tally: &mut Tally,
    ) -> Vec<FailedCase> {
        let Some(most) = plan.max_slowdown else { return Vec::new() };
        let share = plan.duration.map_or(Duration::MAX, |whole| whole / 5 + plan.timeout);
        let allowed = share.min(SLOWDOWN_TIME);
        // A slowdown may touch only some of the cases of a size.
        let cells = self.times.iter().filter(|(_, times)| times.quantile(0.9) > most);
        let mut cells =
            Vec::from_iter(cells.map(|(cell, times)| (cell.0, times.quantile(0.5), times)));
        cells.sort_by(|a, b| b.1.total_cmp(&a.1));
        let (began, mut results) = (Instant::now(), BTreeMap::new());
        for (operation, median, times) in cells {
            for (_, time, requests) in &times.suspects {
                if matches!(results.get(&operation), Some(Ok(_))) {
                    break;
                }
                let has_time = began.elapsed() + time.saturating_mul(slowdown::TIMINGS) < allowed;
                let timed = requests.iter().filter(|_| has_time).filter_map(|request| {
                    let [new, old] = slowdown::times(runner, request, 1, false)?;
                    Some((new.as_secs_f64() - most * old.as_secs_f64(), request))
                });
                let slowest = timed.max_by(|a, b| a.0.total_cmp(&b.0)).ok_or(Unconfirmed::Untimed);
                match slowest.and_then(|(_, request)| slowdown::confirm(runner, request, most)) {
                    Err(Unconfirmed::FastEnough) => {}
                    Err(_) if median <= most || times.ratios.len() < SUSPECTS => {}
                    result => _ = results.insert(operation, result),
                }
            }
        }
        if self.times.is_empty() {
            tally.miss(Gap::Untimed, "any operation".into());
        }
        let found = |(operation, result): (Operation, Result<_, _>)| {
            result.inspect_err(|_| tally.miss(Gap::Untimed, operation.to_string())).ok()
        };
        results.into_iter().filter_map(found).collect()
    }
}

//! One series of cases for each operation and band of sizes, taking turns by weighted fair
//! queueing: next is the track that would have had the least time after one more case. So short
//! cases run by the hundred thousand, and one that would eat the whole run never starts.

use super::account::Account;
use super::{BATCH_TIME, Gate, batch_size};
use crate::tester::operations::{Case, Growth, Operation, Series};
use crate::tester::patterns::{Aim, Band, Results};

/// Tracks of up to so many limbs are the short ones.
const SHORT_LIMBS: usize = 40;

/// With fewer cases than this, a track's own mean says too little.
const RELIABLE_SAMPLE: usize = 4;

/// A track that has had many cases gives way to those that have had few, where one more case is
/// worth more. Its weight falls by up to the second factor.
const PLENTY_OF_CASES: f64 = 4000.0;
const MOST_SATIETY: f64 = 4.0;

/// In a timed run on one operation it falls further, in proportion to its cases beyond so many,
/// which hands the time to the longest operands. With more operations the number grows fast.
const SURFEIT_OF_CASES: f64 = 250.0;

struct Track {
    series: Series,
    weight: f64,
    account: Account,
    /// The seconds that its last batch should take, going by the earlier ones.
    expected: f64,
    made: usize,
    kept: usize,
    supported: bool,
    /// A costly case that the track has yet to earn, with its forecast.
    held: Option<(Case, f64)>,
}

/// By operation, then by band.
pub(super) struct Tracks(Vec<Track>);

/// Operations with one algorithm for all sizes have less to find, above all in long operands.
fn weight(operation: Operation, band: Band) -> f64 {
    let linear = operation.definition().growth == Growth::Linear;
    match band.shortest {
        ..=8 if linear => 2.0,
        ..=160 if linear => 1.0,
        _ if linear => 0.25,
        // The transform-based algorithms start here, and a run affords few cases of them.
        2561.. => 5.0,
        _ => 3.0,
    }
}

impl Track {
    fn is_short(&self) -> bool {
        self.series.band.longest <= SHORT_LIMBS
    }

    fn is_open(&self, gate: &Gate) -> bool {
        let most = gate.ceilings.get(&self.series.operation);
        most.is_some_and(|&most| self.series.band.shortest as u64 <= most)
    }

    /// A library may decline whole bands.
    fn is_useless(&self, gate: &Gate) -> bool {
        !self.supported && self.made as u64 >= 32 * gate.shard.count
    }

    fn share(&self, gate: &Gate) -> f64 {
        let satiety = (1.0 + self.made as f64 / PLENTY_OF_CASES).sqrt().min(MOST_SATIETY);
        let enough = SURFEIT_OF_CASES * (gate.ceilings.len() as f64).powi(2);
        let surfeit = if gate.is_timed { self.made as f64 / enough } else { 1.0 };
        self.weight / if self.is_useless(gate) { 100.0 } else { satiety * surfeit.max(1.0) }
    }
}

impl Tracks {
    /// For each operation, up to its length in limbs.
    pub fn new(seed: u64, aim: Aim, lengths: &[(Operation, usize)]) -> Tracks {
        let track = |operation, band| Track {
            series: Series::new(seed, operation, band, aim),
            weight: weight(operation, band),
            account: Account::default(),
            expected: 0.0,
            made: 0,
            kept: 0,
            supported: false,
            held: None,
        };
        let of = |&(operation, max_limbs): &(Operation, usize)| {
            Band::up_to(max_limbs).into_iter().map(move |band| track(operation, band))
        };
        Tracks(lengths.iter().flat_map(of).collect())
    }

    pub fn seconds(&self) -> f64 {
        self.0.iter().map(|track| track.account.seconds).sum()
    }

    /// Whether the short tracks have had neither plenty of cases nor half of the time.
    pub fn short_ones_are_owed(&self, elsewhere: f64, gate: &Gate) -> bool {
        let short = || self.0.iter().filter(|track| track.is_short());
        let live = || short().filter(|track| track.is_open(gate) && !track.is_useless(gate));
        let wanted = live().map(|track| PLENTY_OF_CASES / 2.0 - track.made as f64).sum::<f64>();
        let own = short().map(|track| track.account.seconds).sum::<f64>();
        wanted > 0.0 && 2.0 * own <= self.seconds() + elsewhere
    }

    /// The track whose turn it is, and the predicted seconds for one of its cases.
    fn neediest(&self, gate: &Gate, only_short: bool) -> Option<(usize, f64)> {
        let mut each = 0.0;
        let finishing_times = self.0.iter().enumerate().filter_map(|(i, track)| {
            let (mean, band) =
                (track.account.seconds / track.made.max(1) as f64, track.series.band);
            each = if band.shortest == 1 || track.made >= RELIABLE_SAMPLE {
                mean.max(1e-6)
            } else {
                mean.max(each * (band.longest as f64 / (band.shortest - 1) as f64).powi(2))
            };
            let next = track.held.as_ref().map_or(each, |held| held.1);
            let competes = track.is_open(gate) && (track.is_short() || !only_short);
            competes.then(|| (i, each, (track.account.seconds + next) / track.share(gate)))
        });
        finishing_times.min_by(|a, b| a.2.total_cmp(&b.2)).map(|(i, each, _)| (i, each))
    }

    /// A track, its cases to send, and those that it made in vain. `progress` is the part of the
    /// run that is over, and `forecast` is `None` for a case that must not start now.
    pub fn next(
        &mut self,
        gate: &mut Gate,
        results: &Results,
        only_short: bool,
        progress: f64,
        forecast: impl Fn(&Case) -> Option<f64>,
    ) -> Option<(usize, Vec<Case>, Vec<Case>)> {
        let (i, each) = self.neediest(gate, only_short)?;
        let track = &mut self.0[i];
        if let Some((case, _)) = track.held.take() {
            let may_start = |case: &Case| forecast(case).is_some() && gate.admits(case);
            let (cases, dropped) = [case].into_iter().partition(may_start);
            return Some((i, cases, dropped));
        }
        let count = batch_size(each, track.made);
        (track.made, track.expected) = (track.made + count, each * count as f64);
        // What the track may expect from the rest of the run, at its rate so far.
        let outlook = (track.account.seconds + each) * (1.0 / progress.max(0.01) - 1.0);
        let (mut cases, mut dropped) = (Vec::new(), Vec::new());
        for case in (0..count).map(|_| track.series.next(results)) {
            let case = gate.vary(case);
            // The gate comes after the forecast, since it may have to work out the answer.
            match gate.allows(&case).then(|| forecast(&case)).flatten() {
                Some(seconds) if seconds <= BATCH_TIME.max(each) => {
                    if gate.admits(&case) { &mut cases } else { &mut dropped }.push(case)
                }
                Some(seconds) if seconds <= outlook / 2.0 && track.held.is_none() => {
                    track.held = Some((case, seconds));
                }
                _ => dropped.push(case),
            }
        }
        track.kept += cases.len();
        Some((i, cases, dropped))
    }

    /// The operation of a track, if that has made many cases and none of the operation could be sent.
    pub fn barren(&self, i: usize, gate: &Gate) -> Option<Operation> {
        let operation = self.0[i].series.operation;
        let mut own = self.0.iter().filter(|track| track.series.operation == operation);
        let is_tried = self.0[i].made as u64 >= 2000 * gate.shard.count;
        (is_tried && own.all(|track| track.kept == 0)).then_some(operation)
    }

    pub fn mark_supported(&mut self, i: usize) {
        self.0[i].supported = true;
    }

    /// `forecast` is for the cases that were sent, and leaves out the time to make them.
    pub fn settle(&mut self, i: usize, seconds: f64, forecast: f64, whole: Option<f64>) {
        let track = &mut self.0[i];
        track.account.charge(seconds, forecast.max(track.expected), whole);
    }
}

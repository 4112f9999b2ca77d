//! Shares out a run's time.
//!
//! The tiny cases come first. Then a ladder takes each operation through every band of sizes with
//! one quick case, while tracks, one for each operation and band, take turns by weighted fair
//! queueing: next is the track that would have had the least time after one more case. So short
//! cases run by the hundred thousand, and one that would eat the whole run never starts.
//!
//! The caller says what each batch cost. With the clock, the shares fit the library's real speed;
//! with estimates, the run is the same every time.

use std::collections::VecDeque;
use std::time::Duration;

use super::plan::{Plan, Shard};
use crate::operands::{Band, Results};
use crate::operations::{Case, Growth, Operation, Series, tiny_cases};

/// A batch is meant to take this long, in seconds: enough to hide a round trip to a program.
const BATCH_TIME: f64 = 0.01;
const LARGEST_BATCH: usize = 512;

/// The ladder may be this many seconds ahead of all the tracks together.
const LADDER_HEAD_START: f64 = 1.0;

/// With fewer cases than this, a track's own mean says too little.
const RELIABLE_SAMPLE: usize = 4;

/// A track that has had many cases gives way to those that have had few, where one more case is
/// worth more. Its weight falls by up to the second factor.
const PLENTY_OF_CASES: f64 = 4000.0;
const MOST_SATIETY: f64 = 4.0;

struct Track {
    series: Series,
    weight: f64,
    seconds: f64,
    made: usize,
    supported: bool,
    /// The predicted time of its quick case, until that has run.
    rung: Option<f64>,
}

#[derive(Clone, Copy)]
enum Turn {
    Tiny,
    Rung(usize),
    Track(usize),
}

pub(super) struct Batch {
    pub cases: Vec<Case>,
    turn: Turn,
    /// The estimated time of its cases, with those that were made and not kept.
    pub estimate: Duration,
}

pub(super) struct Schedule {
    tiny: VecDeque<Case>,
    /// By operation, then by band.
    tracks: Vec<Track>,
    /// Seconds spent in tracks, less those spent on the ladder.
    ladder_credit: f64,
    shard: Shard,
    max_limbs: u64,
    estimate: fn(&Case) -> Duration,
    pub results: Results,
}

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

/// How many times slower quadratic work is in the second track than in the first.
fn growth(from: &Track, to: &Track) -> f64 {
    (to.series.band.longest as f64 / from.series.band.longest as f64).powi(2)
}

impl Schedule {
    pub fn new(plan: &Plan, max_limbs: usize, estimate: fn(&Case) -> Duration) -> Schedule {
        let track = |operation, band: Band| Track {
            series: Series::new(plan.seed, operation, band),
            weight: weight(operation, band),
            seconds: 0.0,
            made: 0,
            supported: false,
            rung: (band.shortest == 1).then_some(0.0),
        };
        let bands = Band::up_to(max_limbs);
        let tracks = plan
            .operations
            .iter()
            .flat_map(|&operation| bands.iter().map(move |&band| track(operation, band)));
        Schedule {
            tiny: tiny_cases(&plan.operations)
                .into_iter()
                .filter(|case| plan.shard.owns(case))
                .collect(),
            tracks: tracks.collect(),
            ladder_credit: LADDER_HEAD_START,
            shard: plan.shard,
            max_limbs: max_limbs as u64,
            estimate,
            results: Results::default(),
        }
    }

    /// Makes no more cases of this operation. No batch may be outstanding.
    pub fn retire(&mut self, operation: Operation) {
        self.tiny.retain(|case| case.operation != operation);
        self.tracks.retain(|track| track.series.operation != operation);
    }

    /// The next batch, which may be empty. `None` once every operation is retired.
    pub fn next(&mut self) -> Option<Batch> {
        if !self.tiny.is_empty() {
            let cases = self.tiny.drain(..self.tiny.len().min(LARGEST_BATCH)).collect();
            return Some(Batch { cases, turn: Turn::Tiny, estimate: Duration::ZERO });
        }
        let rungs = self.tracks.iter().enumerate().filter_map(|(i, track)| Some((i, track.rung?)));
        let quickest = rungs.min_by(|a, b| a.1.total_cmp(&b.1));
        if let Some((i, _)) = quickest.filter(|&(_, seconds)| seconds <= self.ladder_credit) {
            let mut candidates =
                std::iter::repeat_with(|| self.tracks[i].series.quick_at_full_length());
            let cases = Vec::from_iter(candidates.find(|case| self.shard.owns(case)));
            return Some(Batch { cases, turn: Turn::Rung(i), estimate: Duration::ZERO });
        }
        let (i, each) = self.neediest()?;
        let track = &mut self.tracks[i];
        let count = ((BATCH_TIME / each) as usize).clamp(1, LARGEST_BATCH.min(track.made + 1));
        track.made += count;
        let mut cases: Vec<Case> = (0..count).map(|_| track.series.next(&self.results)).collect();
        let estimate = cases.iter().map(self.estimate).sum();
        cases.retain(|case| {
            case.limbs() <= self.max_limbs && case.refusal().is_none() && self.shard.owns(case)
        });
        Some(Batch { cases, turn: Turn::Track(i), estimate })
    }

    /// The track whose turn it is, and the predicted seconds for one of its cases.
    fn neediest(&self) -> Option<(usize, f64)> {
        let mut each = 0.0;
        let finishing_times = self.tracks.iter().enumerate().map(|(i, track)| {
            let mean = track.seconds / track.made.max(1) as f64;
            each = if track.series.band.shortest == 1 || track.made >= RELIABLE_SAMPLE {
                mean.max(1e-6)
            } else {
                mean.max(each * growth(&self.tracks[i - 1], track))
            };
            // A library of fixed width declines whole bands.
            let useless = !track.supported && track.made as u64 >= 32 * self.shard.count;
            let satiety = (1.0 + track.made as f64 / PLENTY_OF_CASES).sqrt().min(MOST_SATIETY);
            let weight = track.weight / if useless { 100.0 } else { satiety };
            (i, each, (track.seconds + each) / weight)
        });
        finishing_times.min_by(|a, b| a.2.total_cmp(&b.2)).map(|(i, each, _)| (i, each))
    }

    /// Books what a batch took, and whether the library supported any of it.
    pub fn settle(&mut self, batch: &Batch, time: Duration, supported: bool) {
        let seconds = time.as_secs_f64();
        match batch.turn {
            Turn::Tiny => {}
            Turn::Rung(i) => {
                self.ladder_credit -= seconds;
                if let [track, above @ ..] = &mut self.tracks[i..] {
                    track.rung = None;
                    if let Some(next) = above
                        .first_mut()
                        .filter(|next| next.series.operation == track.series.operation)
                    {
                        next.rung = Some(seconds * growth(track, next));
                    }
                }
            }
            Turn::Track(i) => {
                self.ladder_credit += seconds;
                self.tracks[i].seconds += seconds;
                self.tracks[i].supported |= supported;
            }
        }
    }
}

//! One series of cases for each operation and band of sizes, taking turns by weighted fair
//! queueing: next is the track that would have had the least time after one more case. So short
//! cases run by the hundred thousand, and one that would eat the whole run never starts.

use std::sync::Arc;

use super::{BATCH_TIME, Budget, Gate, batch_size};
use crate::number::Range;
use crate::tester::operations::{Case, Growth, Operation, Series};
use crate::tester::patterns::{Band, Results};
use crate::tester::run::Tally;

/// Tracks of up to so many limbs are the short ones. Each is owed so many cases early in a run.
const SHORT_LIMBS: usize = 8;
const OWED_CASES: usize = 2000;

/// At most so many neighbours follow each fresh case of a short track.
const MOST_NEIGHBOURS: usize = 7;

/// With fewer cases than this, a track's own mean says too little.
const RELIABLE_SAMPLE: usize = 4;

/// Sizes that have had many cases get less time, by up to the second factor.
const PLENTY_OF_CASES: f64 = 4000.0;
const MOST_SATURATION: f64 = 4.0;

/// In a timed run on one operation they get less still beyond so many, which hands the time to the
/// longest operands. With more operations the number grows fast.
const SURFEIT_OF_CASES: f64 = 250.0;

struct Track {
    series: Series,
    weight: f64,
    seconds: f64,
    /// What its last batch should take, going by the earlier ones.
    expected: f64,
    /// The longest delays beyond that. They may be pauses, and so are not charged.
    pardoned: [f64; 2],
    made: usize,
    is_answered: bool,
    /// A costly case that the track has yet to earn, with its forecast.
    held: Option<(Arc<Case>, f64)>,
}

/// By operation, then by band.
pub(super) struct Tracks(Vec<Track>);

/// Operations with one algorithm for all sizes have less to find, above all in long operands.
fn weight(operation: Operation, band: Band, range: Range) -> f64 {
    let growth = operation.definition_in(range).growth;
    let linear = growth == Growth::Linear;
    match band.shortest {
        // Nearly all the carries of a field are in its products.
        _ if range.modulus.is_some() => {
            if growth == Growth::Product {
                4.0
            } else {
                1.0
            }
        }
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
        gate.operations.binary_search(&self.series.operation).is_ok()
    }

    /// A library may decline whole bands.
    fn is_useless(&self, gate: &Gate) -> bool {
        !self.is_answered && self.made as u64 >= 32 * gate.shard.count
    }

    /// Until it has had its cases, or as much time as the run has for each operation.
    fn is_owed(&self, gate: &Gate, budget: &Budget) -> bool {
        let fair = budget.seconds.unwrap_or(0.0) / gate.operations.len() as f64;
        self.is_short()
            && self.made < OWED_CASES
            && self.seconds < fair
            && self.is_open(gate)
            && !self.is_useless(gate)
    }

    /// Fresh cases, some of them varied. Making those can take longer than running them, so a track
    /// that has had many goes on with more and more of their neighbours.
    fn make(&mut self, count: usize, gate: &mut Gate, results: &Results) -> Vec<Arc<Case>> {
        let forms = gate.profile.forms(self.series.operation).len();
        let most =
            ((1 + self.made / OWED_CASES).pow(2).ilog2() as usize).min(MOST_NEIGHBOURS) / forms;
        let (mut cases, mut other) = (Vec::with_capacity(count + most), None);
        while cases.len() < count {
            let case = self.series.next(results);
            if most > 0 && self.is_short() && case.steps() < 1000 && case.range.modulus.is_none() {
                let other = other.replace(case.operands.clone());
                let other = other.as_deref().unwrap_or(&case.operands);
                cases.extend((0..most).map(|_| self.series.near(&case, other).into()));
            }
            cases.push(gate.vary(case).into());
        }
        self.made += cases.len();
        cases
    }

    fn share(&self, gate: &Gate, budget: &Budget) -> f64 {
        if self.is_useless(gate) {
            return self.weight / 100.0;
        } else if gate
            .profile
            .aim
            .range
            .most_bits()
            .is_some_and(|most| most <= 64 * self.series.band.longest)
        {
            // There are no longer operands to hand the time to.
            return self.weight;
        }
        let saturation = (1.0 + self.made as f64 / PLENTY_OF_CASES).sqrt().min(MOST_SATURATION);
        let enough = SURFEIT_OF_CASES * (gate.operations.len() as f64).powi(2);
        let surfeit = budget.seconds.map_or(1.0, |_| (self.made as f64 / enough).max(1.0));
        self.weight / (saturation * surfeit)
    }
}

impl Tracks {
    pub fn new(gate: &Gate) -> Tracks {
        let range = gate.profile.aim.range;
        let track = |operation, band| Track {
            series: Series::new(gate.seed, operation, band, gate.profile.aim),
            weight: weight(operation, band, range),
            seconds: 0.0,
            expected: 0.0,
            pardoned: [0.0; 2],
            made: 0,
            is_answered: false,
            held: None,
        };
        let of = |&operation: &_| {
            let bands = match range.most_bits().filter(|_| range.modulus.is_some()) {
                Some(bits) => vec![Band { shortest: 1, longest: bits.div_ceil(64) }],
                None => Band::up_to(gate.longest(operation)),
            };
            bands.into_iter().map(move |band| track(operation, band))
        };
        Tracks(gate.operations.iter().flat_map(of).collect())
    }

    pub fn seconds(&self) -> f64 {
        self.0.iter().map(|track| track.seconds).sum()
    }

    /// Whether short tracks are owed cases, and have had less than two thirds of the time.
    pub fn short_ones_are_owed(&self, elsewhere: f64, gate: &Gate, budget: &Budget) -> bool {
        let short = self.0.iter().filter(|track| track.is_short()).map(|track| track.seconds);
        self.0.iter().any(|track| track.is_owed(gate, budget))
            && 1.5 * short.sum::<f64>() <= self.seconds() + elsewhere
    }

    /// The track whose turn it is, and the predicted seconds for one of its cases.
    fn neediest(&self, gate: &Gate, budget: &Budget, only_short: bool) -> Option<(usize, f64)> {
        let mut each = 0.0;
        let finishing_times = self.0.iter().enumerate().filter_map(|(i, track)| {
            let (mean, band) = (track.seconds / track.made.max(1) as f64, track.series.band);
            each = if band.shortest == 1 || track.made >= RELIABLE_SAMPLE {
                mean.max(1e-6)
            } else {
                mean.max(each * (band.longest as f64 / (band.shortest - 1) as f64).powi(2))
            };
            let next = track.held.as_ref().map_or(each, |held| held.1);
            let competes =
                if only_short { track.is_owed(gate, budget) } else { track.is_open(gate) };
            competes.then(|| (i, each, (track.seconds + next) / track.share(gate, budget)))
        });
        finishing_times.min_by(|a, b| a.2.total_cmp(&b.2)).map(|(i, each, _)| (i, each))
    }

    /// A track, its cases to send, and those that it made in vain. `forecast` is `None` for a case
    /// that must not start now.
    pub fn next(
        &mut self,
        gate: &mut Gate,
        budget: &Budget,
        (results, tally): (&Results, &Tally),
        only_short: bool,
        forecast: impl Fn(&Case) -> Option<f64>,
    ) -> Option<(usize, [Vec<Arc<Case>>; 2])> {
        let (i, each) = self.neediest(gate, budget, only_short)?;
        let (track, mut cases, mut dropped) = (&mut self.0[i], Vec::new(), Vec::new());
        // On a busy machine a round trip takes longer than dozens of short cases.
        let least = if track.is_short() && track.made == 0 { 16 } else { 1 };
        let (count, held) = (batch_size(each, 3 * track.made).max(least), track.held.take());
        // What the track may expect from the rest of the run, at its rate so far.
        let outlook = (track.seconds + each) * (1.0 / budget.progress.max(0.01) - 1.0);
        let (made, most) = match held {
            Some((case, _)) => (vec![case], f64::MAX),
            None => {
                if track.is_short() {
                    track.series.moduli = tally.of(track.series.operation).accepted_moduli();
                }
                (track.make(count, gate, results), BATCH_TIME.max(each))
            }
        };
        track.expected = each * made.len() as f64;
        cases.reserve(made.len());
        for case in made {
            // The gate comes after the forecast, since it may have to work out the answer.
            match gate.is_wanted(&case).then(|| forecast(&case)).flatten() {
                Some(seconds) if seconds <= most && gate.admits(&case) => {
                    track.expected += seconds;
                    cases.push(case);
                }
                Some(seconds)
                    if seconds > most && seconds <= outlook / 2.0 && track.held.is_none() =>
                {
                    track.held = Some((case, seconds));
                }
                _ if budget.seconds.is_none() => dropped.push(case),
                _ => {}
            }
        }
        Some((i, [cases, dropped]))
    }

    pub fn settle(&mut self, i: usize, seconds: f64, is_answered: bool, budget: &Budget) {
        let track = &mut self.0[i];
        let delay =
            budget.seconds.map_or(0.0, |_| (seconds - 2.0 * track.expected - 0.001).max(0.0));
        let [longest, second] = track.pardoned;
        track.pardoned = [longest.max(delay), second.max(delay.min(longest))];
        track.seconds += seconds - delay + delay.min(second);
        track.is_answered |= is_answered;
    }
}

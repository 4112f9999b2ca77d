//! What a library has really taken, and so what it may take on a case that it has not seen.
//!
//! Times are kept for each operation and each power of two of estimated work. A forecast scales
//! the nearest lighter cases by that estimate, so only ratios of the estimate matter, and only
//! over a short distance.
//!
//! A pause looks like a slow case, and scaled up it would rule out all longer ones. So a time far
//! beyond its forecast is believed only in part, and old times fade.

use std::time::Duration;

use crate::tester::operations::{Case, Operation};

/// Lighter cases than 2 to the minus this of a case's work say nothing about it. For quadratic
/// work that is an eighth of the length.
const REACH: usize = 6;

/// A time is believed up to this multiple of the worst that was forecast.
const SURPRISE: f64 = 4.0;

/// What is left of earlier times after each new one.
const FADING: f64 = 0.9;

/// A forecast looks no further than so many batches.
const ENOUGH_BATCHES: f64 = 8.0;

/// So many seconds of any time may be the machine's doing.
const JITTER: f64 = 0.05;

/// Rates are in seconds for a unit of work.
#[derive(Clone, Copy, Default)]
struct Sample {
    /// The number of batches and the sum of their rates, both faded.
    weight: f64,
    rates: f64,
    worst_rate: f64,
    /// The highest rate ever, believed in full but for the jitter.
    peak_rate: f64,
}

/// In seconds.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Forecast {
    pub likely: f64,
    /// If it goes as badly as the worst of those that it rests on.
    pub worst: f64,
    /// If what looked like a pause was none.
    pub peak: f64,
    /// Whether it rests on several batches.
    pub is_reliable: bool,
}

/// For each operation, by power of two of work.
pub(crate) struct Pace(Vec<[Sample; 64]>);

impl Default for Pace {
    fn default() -> Pace {
        Pace(vec![[Sample::default(); 64]; Operation::ALL.len()])
    }
}

/// Even a trivial case takes a call.
fn work(case: &Case) -> u64 {
    case.worst_steps().saturating_add(64)
}

impl Pace {
    /// The cases took this time together, so each is taken to have had its share by work.
    pub fn record<'a>(&mut self, cases: impl Iterator<Item = &'a Case>, time: Duration) {
        let (mut total, mut kinds) = (0.0, Vec::new());
        for case in cases {
            total += work(case) as f64;
            let kind = (case.operation, work(case).ilog2() as usize);
            if case.is_ordinary() && !kinds.contains(&kind) {
                kinds.push(kind);
            }
        }
        let seconds = time.as_secs_f64();
        for (operation, order) in kinds {
            let most = self.rates(operation, order).map_or(f64::MAX, |rates| rates.worst);
            let rate = (seconds / total).min(SURPRISE * most);
            let sample = &mut self.0[operation as usize][order];
            sample.weight = FADING * sample.weight + 1.0;
            sample.rates = FADING * sample.rates + rate;
            sample.worst_rate = (FADING * sample.worst_rate).max(rate);
            sample.peak_rate = sample.peak_rate.max((seconds - JITTER) / total);
        }
    }

    /// `None` if no lighter case is within reach.
    pub fn forecast(&self, case: &Case) -> Option<Forecast> {
        let rates = self.rates(case.operation, work(case).ilog2() as usize)?;
        let [likely, worst, peak] =
            [rates.likely, rates.worst, rates.peak].map(|rate| rate * work(case) as f64);
        Some(Forecast { likely, worst, peak, ..rates })
    }

    /// The forecast for a unit of work, from the nearest samples that are enough.
    fn rates(&self, operation: Operation, order: usize) -> Option<Forecast> {
        let nearest = self.0[operation as usize][order.saturating_sub(REACH)..=order].iter().rev();
        let mut sum = Sample::default();
        for sample in nearest {
            if sum.weight < ENOUGH_BATCHES {
                sum.weight += sample.weight;
                sum.rates += sample.rates;
                sum.worst_rate = sum.worst_rate.max(sample.worst_rate);
            }
            sum.peak_rate = sum.peak_rate.max(sample.peak_rate);
        }
        (sum.weight > 0.0).then(|| Forecast {
            likely: sum.rates / sum.weight,
            worst: sum.worst_rate,
            peak: sum.peak_rate,
            is_reliable: sum.weight > 2.0,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::Number;

    fn square(limbs: usize) -> Case {
        Case::new(Operation::Sqr, [Number::ones(64 * limbs)])
    }

    #[test]
    fn a_forecast_scales_lighter_cases_and_a_pause_counts_little() {
        let mut pace = Pace::default();
        let mut worst_after = |times: usize, milliseconds| {
            for _ in 0..times {
                pace.record([&square(1000)].into_iter(), Duration::from_millis(milliseconds));
            }
            assert!([100, 12_000].iter().all(|&limbs| pace.forecast(&square(limbs)).is_none()));
            (pace.forecast(&square(2000)).unwrap().worst * 1e3).round()
        };
        assert_eq!([worst_after(1, 1), worst_after(1, 1000), worst_after(20, 1)], [4.0, 16.0, 4.0]);
        // A library that really has become slower is soon believed.
        assert_eq!(worst_after(5, 1000), 4000.0);
    }
}

//! What a library has really taken, and so what it may take on a case that it has not seen.
//!
//! Times are kept for each operation and each power of two of estimated work. A forecast scales
//! the nearest lighter cases by that estimate, so only ratios of the estimate matter, and only
//! over a short distance.
//!
//! A pause looks like a slow case, and scaled up it would rule out all longer ones. So a time far
//! beyond its forecast is believed only in part, and old times fade.

use std::collections::BTreeMap;
use std::time::Duration;

use crate::tester::operations::{Case, Operation};

/// Lighter cases than 2 to the minus this of a case's work say nothing about it. For quadratic
/// work that is an eighth of the length.
const REACH: usize = 6;

/// A time is believed up to this multiple of the worst that was forecast.
const SURPRISE: f64 = 4.0;

/// What is left of earlier times after each new one.
const FADING: f64 = 0.97;

/// So many seconds of any time may be the machine's doing.
const JITTER: f64 = 0.05;

#[derive(Clone, Copy, Default)]
struct Sample {
    cases: u64,
    seconds: f64,
    work: f64,
    /// The most seconds for a unit of work.
    worst_rate: f64,
    /// The two highest rates ever, believed in full but for the jitter.
    peak_rates: [f64; 2],
}

/// In seconds.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Forecast {
    pub likely: f64,
    /// If it goes as badly as the worst of those that it rests on.
    pub worst: f64,
    /// If what looked like a pause was none: going by the longest, and by one that has repeated.
    pub peaks: [f64; 2],
    /// How many cases it rests on.
    pub cases: u64,
}

#[derive(Default)]
pub(crate) struct Pace(BTreeMap<Operation, Vec<Sample>>);

/// The work of a case, and its power of two. Even a trivial case takes a call.
fn weigh(case: &Case) -> (f64, usize) {
    let work = case.worst_steps().saturating_add(64);
    (work as f64, work.ilog2() as usize)
}

impl Pace {
    pub fn record(&mut self, case: &Case, time: Duration) {
        let ((work, class), seconds) = (weigh(case), time.as_secs_f64());
        let believable = self.forecast(case, u64::MAX).map(|forecast| SURPRISE * forecast.worst);
        let believed = believable.map_or(seconds, |most| seconds.min(most.max(1e-5)));
        let samples = self.0.entry(case.operation).or_insert_with(|| vec![Sample::default(); 64]);
        let sample = &mut samples[class];
        sample.cases += 1;
        sample.seconds = FADING * sample.seconds + believed;
        sample.work = FADING * sample.work + work;
        sample.worst_rate = (FADING * sample.worst_rate).max(believed / work);
        let (rate, [highest, second]) = ((seconds - JITTER) / work, sample.peak_rates);
        sample.peak_rates = [highest.max(rate), second.max(rate.min(highest))];
    }

    /// From the nearest cases, until there are `enough`. `None` if none is within reach.
    pub fn forecast(&self, case: &Case, enough: u64) -> Option<Forecast> {
        let (work, class) = weigh(case);
        let nearest =
            self.0.get(&case.operation)?[class.saturating_sub(REACH)..=class].iter().rev();
        let mut sum = Sample::default();
        for sample in nearest {
            if sum.cases < enough {
                sum.cases += sample.cases;
                sum.seconds += sample.seconds;
                sum.work += sample.work;
                sum.worst_rate = sum.worst_rate.max(sample.worst_rate);
                sum.peak_rates = [0, 1].map(|i| sum.peak_rates[i].max(sample.peak_rates[i]));
            }
        }
        (sum.cases > 0).then(|| Forecast {
            likely: work * sum.seconds / sum.work,
            worst: work * sum.worst_rate,
            peaks: sum.peak_rates.map(|rate| work * rate),
            cases: sum.cases,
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
    fn a_forecast_scales_the_nearest_shorter_cases() {
        let mut pace = Pace::default();
        for (limbs, milliseconds) in [(250, 100), (1000, 10), (1000, 30), (9000, 9000)] {
            pace.record(&square(limbs), Duration::from_millis(milliseconds));
        }
        let milliseconds = |limbs, enough| {
            let forecast = pace.forecast(&square(limbs), enough)?;
            Some([forecast.likely, forecast.worst].map(|seconds| (seconds * 1e3).round()))
        };
        // The earlier of the two times has faded a little, so the mean is above 80.
        assert_eq!(milliseconds(2000, 2), Some([81.0, 120.0]));
        assert_eq!(milliseconds(2000, 3).unwrap()[1], 6398.0);
        assert_eq!(milliseconds(100, 1), None);
        assert!(pace.forecast(&Case::new(Operation::Bits, [Number::one()]), 1).is_none());
    }

    #[test]
    fn a_pause_counts_little_and_is_forgotten() {
        let (mut pace, usual) = (Pace::default(), Duration::from_millis(1));
        let worst = |pace: &Pace| pace.forecast(&square(100), 1).unwrap().worst;
        pace.record(&square(100), usual);
        pace.record(&square(100), Duration::from_secs(1));
        assert!(worst(&pace) < 0.0041);
        (0..60).for_each(|_| pace.record(&square(100), usual));
        assert!(worst(&pace) < 0.0011);
        // A library that really has become slower is soon believed.
        (0..5).for_each(|_| pace.record(&square(100), Duration::from_secs(1)));
        assert!(worst(&pace) > 0.99);
    }
}

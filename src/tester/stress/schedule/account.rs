//! What one source of cases is charged for its time.
//!
//! A pause of the library or the machine would otherwise use up the source's whole share. So what
//! a batch takes far beyond expectation is pardoned, until it happens so often that it is no pause.

/// A batch is charged in full up to this multiple of what was expected, and so many seconds more.
const SURPRISE: f64 = 4.0;
const SLACK: f64 = 0.001;

/// So many long delays are pardoned, and short ones up to this share of the run.
const PARDONS: u32 = 3;
const PARDONED_SHARE: f64 = 0.01;

#[derive(Clone, Copy, Default)]
pub(super) struct Account {
    pub seconds: f64,
    small_change: f64,
    pardons: u32,
}

/// The seconds beyond which a batch is a surprise.
pub(super) fn unsurprising(expected: f64) -> f64 {
    SURPRISE * expected + SLACK
}

impl Account {
    /// `whole` is the length of a timed run. Any other goes by estimates, which have no pauses.
    pub fn charge(&mut self, seconds: f64, expected: f64, whole: Option<f64>) {
        let excess = (seconds - unsurprising(expected)).max(0.0);
        match whole {
            Some(whole) if self.small_change + excess <= PARDONED_SHARE * whole => {
                self.small_change += excess
            }
            Some(_) if self.pardons < PARDONS => self.pardons += 1,
            _ => return self.seconds += seconds,
        }
        self.seconds += seconds - excess;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pauses_are_pardoned_and_slowness_is_not() {
        let mut account = Account::default();
        for seconds in [0.02, 2.0, 0.02, 0.6, 0.02, 5.0] {
            account.charge(seconds, 0.001, Some(10.0));
        }
        assert!(account.seconds < 0.031);
        account.charge(2.0, 0.001, Some(10.0));
        assert!(account.seconds > 2.0);
    }
}

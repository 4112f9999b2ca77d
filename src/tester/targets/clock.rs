//! Time in a run: by the clock, or by estimates where a run must repeat exactly.

use std::time::{Duration, Instant};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Clock {
    start: Instant,
    pub duration: Option<Duration>,
    /// Whether choices go by estimates. They do whenever a number of cases is given.
    pub is_estimated: bool,
}

impl Clock {
    pub fn start(duration: Option<Duration>, is_estimated: bool) -> Clock {
        Clock { start: Instant::now(), duration, is_estimated }
    }

    pub fn elapsed(&self) -> Duration {
        self.start.elapsed()
    }

    pub fn is_over(&self) -> bool {
        self.duration.is_some_and(|duration| self.elapsed() >= duration)
    }

    /// The longest that anything started now may take. A run may end a twentieth late.
    pub fn left(&self) -> Duration {
        let end = |duration: Duration| duration.saturating_add(duration / 20);
        self.duration.map_or(Duration::MAX, |duration| end(duration).saturating_sub(self.elapsed()))
    }

    /// What to charge for a piece of work.
    pub fn charge(&self, measured: Duration, estimated: Duration) -> Duration {
        if self.is_estimated { estimated } else { measured }
    }
}

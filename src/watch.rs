//! The one watchdog: it waits for work on another thread, and notices a call that never returns.
//!
//! A thread cannot be stopped from outside, so one that is stuck is abandoned.

use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};
use std::{panic, thread};

/// How often a waiting thread looks at the clock.
pub(crate) const TICK: Duration = Duration::from_millis(20);

/// Measures a wait, leaving out any time for which this process was suspended.
pub(crate) struct Silence {
    waited: Duration,
    last_look: Instant,
}

impl Silence {
    pub fn new() -> Silence {
        Silence { waited: Duration::ZERO, last_look: Instant::now() }
    }

    /// The wait so far. Call this at least once a tick: a much longer gap counts as a suspension.
    pub fn length(&mut self) -> Duration {
        self.length_after_a_gap(5 * TICK)
    }

    /// The same for one who looks less often, but at least once in `most`.
    pub fn length_after_a_gap(&mut self, most: Duration) -> Duration {
        let now = Instant::now();
        self.waited += (now - self.last_look).min(most);
        self.last_look = now;
        self.waited
    }
}

/// A call that has outlasted its limit.
pub(crate) struct Stuck<C> {
    pub on: C,
    pub waited: Duration,
}

/// The next result, or `None` if its sender has gone. `calls` lists the calls in progress, each
/// with its limit; two that are equal are the same call.
pub(crate) fn wait<T, C: PartialEq>(
    results: &Receiver<T>,
    mut calls: impl FnMut() -> Vec<(C, Duration)>,
) -> Result<Option<T>, Stuck<C>> {
    let mut watched: Vec<(C, Silence)> = Vec::new();
    loop {
        match results.recv_timeout(TICK) {
            Ok(result) => return Ok(Some(result)),
            Err(RecvTimeoutError::Disconnected) => return Ok(None),
            Err(RecvTimeoutError::Timeout) => {}
        }
        let mut earlier = std::mem::take(&mut watched);
        for (call, limit) in calls() {
            let seen = earlier.iter().position(|(same, _)| *same == call);
            let mut silence = seen.map_or_else(Silence::new, |i| earlier.swap_remove(i).1);
            let waited = silence.length();
            if waited >= limit {
                return Err(Stuck { on: call, waited });
            }
            watched.push((call, silence));
        }
    }
}

/// Runs `job` on a thread of its own and [waits](wait) for it. Its panic is passed on.
pub(crate) fn run<T: Send + 'static, C: PartialEq>(
    job: impl FnOnce() -> T + Send + 'static,
    calls: impl FnMut() -> Vec<(C, Duration)>,
) -> Result<T, Stuck<C>> {
    let (sender, results) = mpsc::channel();
    let thread = thread::spawn(move || sender.send(job()).ok());
    let died = || panic::resume_unwind(thread.join().expect_err("it sent nothing, so it panicked"));
    Ok(wait(&results, calls)?.unwrap_or_else(died))
}

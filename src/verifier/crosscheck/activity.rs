//! What the lockstep's thread is waiting for, so that the watchdog can name a backend that hangs.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use super::{Call, Fault, Location, Operation, Value};
use crate::watch::{self, Stuck};

const NO_LANE: usize = usize::MAX;

pub(super) struct Activity {
    current: Mutex<Current>,
    lane: AtomicUsize,
}

#[derive(Clone)]
struct Current {
    serial: u64,
    location: Location,
    call: Call,
}

impl Activity {
    pub fn new() -> Self {
        let call = Call { operation: Operation::Parse, operands: Vec::new() };
        let current = Current { serial: 0, location: Location::Named("".into()), call };
        Activity { current: Mutex::new(current), lane: AtomicUsize::new(NO_LANE) }
    }

    fn current(&self) -> MutexGuard<'_, Current> {
        self.current.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn begin(&self, location: &Location, call: &Call) {
        let mut current = self.current();
        current.serial += 1;
        current.location.clone_from(location);
        current.call.operation = call.operation;
        current.call.operands.clone_from(&call.operands);
    }

    pub fn waiting_for(&self, lane: Option<usize>) {
        self.lane.store(lane.unwrap_or(NO_LANE), Relaxed);
    }

    /// Runs the job that reports here, unless a backend hangs.
    pub fn watch<T: Send + 'static>(
        &self,
        job: impl FnOnce() -> T + Send + 'static,
        names: &[String],
        patience: &[Duration],
    ) -> Result<T, Fault> {
        let calls = || {
            let (current, lane) = (self.current().clone(), self.lane.load(Relaxed));
            let limit = patience.get(lane).map(|own| own.saturating_add(allowance(&current.call)));
            Vec::from_iter(limit.map(|limit| ((current, lane), limit)))
        };
        watch::run(job, calls).map_err(|Stuck { on: (current, lane), waited }| {
            let Current { location, call, .. } = current;
            Fault::Hang { location, call, backend: names[lane].clone(), waited }
        })
    }
}

impl PartialEq for Current {
    fn eq(&self, other: &Current) -> bool {
        self.serial == other.serial
    }
}

/// Extra time for long operands: far more than quadratic arithmetic takes.
fn allowance(call: &Call) -> Duration {
    let length = |operand: &Value| match operand {
        Value::Small(_) => 0,
        Value::Text(text) => u64::try_from(text.len()).unwrap_or(u64::MAX),
    };
    let digits = call.operands.iter().map(length).max().unwrap_or(0);
    Duration::from_nanos(digits.saturating_mul(digits).saturating_mul(20))
}

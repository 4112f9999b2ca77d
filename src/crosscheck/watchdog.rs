//! Notices a backend that never returns. The computation runs on another thread, which says here
//! what it is waiting for.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use super::{Call, Fault, Location, Operation, Value};

/// Time is counted in ticks of this thread, so a suspended process is not taken for a hung one.
const TICK: Duration = Duration::from_millis(100);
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

    /// The computation's result, `None` if its thread died, or the fault if a backend hangs.
    pub fn wait<T>(
        &self,
        result: &Receiver<T>,
        names: &[String],
        patience: Duration,
    ) -> Result<Option<T>, Fault> {
        let (mut last, mut waited) = (None, Duration::ZERO);
        loop {
            match result.recv_timeout(TICK) {
                Ok(result) => return Ok(Some(result)),
                Err(RecvTimeoutError::Disconnected) => return Ok(None),
                Err(RecvTimeoutError::Timeout) => {}
            }
            let Current { serial, location, call } = self.current().clone();
            let lane = self.lane.load(Relaxed);
            let stuck = last.replace((serial, lane)) == Some((serial, lane));
            waited = if stuck { waited + TICK } else { Duration::ZERO };
            if let Some(backend) = names.get(lane).filter(|_| waited >= patience + allowance(&call))
            {
                return Err(Fault::Hang { location, call, backend: backend.clone(), waited });
            }
        }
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

//! The backends of one expansion, and the watch over them.
//!
//! The expansion runs on threads of its own, which are abandoned if a backend hangs. Each says
//! in a [`Status`] whom it is waiting for.

use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;
use std::{panic, thread};

use super::fault::location;
use super::member::Member;
use super::worker::Worker;
use crate::crosscheck::{Call, Fault, Operation};

/// Time is counted in ticks, so a suspended process is not taken for a hung one.
const TICK: Duration = Duration::from_millis(100);

/// The operations that a [`Status`] can name.
const OPERATIONS: [Operation; 6] = [
    Operation::Parse,
    Operation::ToDecimal,
    Operation::Add,
    Operation::Sub,
    Operation::Mul,
    Operation::DivMod,
];

pub(super) struct Team {
    /// At least one.
    pub members: Vec<Box<dyn Member>>,
    /// If set, the last member is the reference and not alone. It redoes an operation only if no
    /// operand has more words than this, and otherwise checks the others' result.
    pub redo_limit: Option<usize>,
    /// Results that every member computed.
    pub redone: AtomicU64,
    /// Results that the reference only checked.
    pub checked: AtomicU64,
    statuses: Mutex<Vec<Arc<Status>>>,
}

/// Only its own thread writes it. It has a cache line to itself, since that happens at every call.
#[derive(Default)]
#[repr(align(128))]
pub(super) struct Status {
    calls: AtomicUsize,
    /// 0 between calls.
    waiting_for: AtomicUsize,
}

impl Status {
    pub fn during<T>(&self, member: usize, operation: Operation, call: impl FnOnce() -> T) -> T {
        let index = OPERATIONS.iter().position(|&known| known == operation).unwrap_or_default();
        self.calls.store(self.calls.load(Relaxed).wrapping_add(1), Relaxed);
        self.waiting_for.store(1 + member * OPERATIONS.len() + index, Relaxed);
        let result = call();
        self.waiting_for.store(0, Relaxed);
        result
    }

    /// The serial number of the call in progress, the member that has it, and the operation.
    fn call(&self) -> Option<(usize, usize, Operation)> {
        let code = self.waiting_for.load(Relaxed).checked_sub(1)?;
        Some((
            self.calls.load(Relaxed),
            code / OPERATIONS.len(),
            OPERATIONS[code % OPERATIONS.len()],
        ))
    }
}

impl Team {
    pub fn new(members: Vec<Box<dyn Member>>, redo_limit: Option<usize>) -> Arc<Team> {
        let (redone, checked, statuses) = Default::default();
        Arc::new(Team { members, redo_limit, redone, checked, statuses })
    }

    fn statuses(&self) -> MutexGuard<'_, Vec<Arc<Status>>> {
        self.statuses.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn new_status(&self) -> Arc<Status> {
        let status = Arc::new(Status::default());
        self.statuses().push(Arc::clone(&status));
        status
    }

    /// Runs `job`, unless one call of a backend outlasts `patience`.
    pub fn run<T: Send + 'static>(
        self: &Arc<Self>,
        patience: Duration,
        job: impl FnOnce(&Worker) -> Result<T, Fault> + Send + 'static,
    ) -> Result<T, Fault> {
        let (sender, receiver) = mpsc::channel();
        let worker = Worker::new(self);
        let thread = thread::spawn(move || sender.send(job(&worker)).ok());
        let mut seen = Vec::new();
        loop {
            match receiver.recv_timeout(TICK) {
                Ok(result) => return result,
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => panic::resume_unwind(
                    thread.join().expect_err("it sent nothing, so it panicked"),
                ),
            }
            let statuses = self.statuses();
            seen.resize(statuses.len(), (None, Duration::ZERO));
            for (status, (call, waited)) in statuses.iter().zip(&mut seen) {
                let earlier = std::mem::replace(call, status.call());
                *waited = if earlier == *call { *waited + TICK } else { Duration::ZERO };
                if let Some((_, member, operation)) = call.filter(|_| *waited >= patience) {
                    return Err(Fault::Hang {
                        location: location(),
                        call: Call { operation, operands: Vec::new() },
                        backend: self.members[member].identity().name,
                        waited: *waited,
                    });
                }
            }
        }
    }
}

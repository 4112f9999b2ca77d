//! The backends of one expansion of a unit, whose numbers are too long for the lockstep.
//!
//! The expansion runs on threads of its own, which are abandoned if a backend hangs. Each says
//! in a [`Status`] whom it is waiting for.

pub(crate) mod member;
pub(crate) mod residues;
pub(crate) mod show;
mod worker;

use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use crate::verifier::crosscheck::{Call, Fault, Operation};
use crate::watch;
use member::Member;
pub(crate) use show::contradiction;
pub(crate) use worker::{Shared, Worker};

/// The operations that a [`Status`] can name.
const OPERATIONS: [Operation; 6] = [
    Operation::Parse,
    Operation::ToDecimal,
    Operation::Add,
    Operation::Sub,
    Operation::Mul,
    Operation::DivMod,
];

pub(crate) struct Team {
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
pub(crate) struct Status {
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
        let (member, index) = (code / OPERATIONS.len(), code % OPERATIONS.len());
        Some((self.calls.load(Relaxed), member, OPERATIONS[index]))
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
        let worker = Worker::new(self);
        let calls = || {
            let statuses = self.statuses();
            let calls = statuses.iter().enumerate().filter_map(|(i, s)| Some((i, s.call()?)));
            calls.map(|call| (call, patience)).collect()
        };
        watch::run(move || job(&worker), calls).unwrap_or_else(|stuck| {
            let (_, (_, member, operation)) = stuck.on;
            Err(Fault::Hang {
                location: show::location(),
                call: Call { operation, operands: Vec::new() },
                backend: self.members[member].identity().name,
                waited: stuck.waited,
            })
        })
    }
}

//! Works on tasks in several threads, and hands over what they say in the order of the tasks.

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, RecvTimeoutError, SyncSender, sync_channel};
use std::thread;
use std::time::Duration;

use super::error::ScanError;
use crate::panics::catch_panic;

const TICK: Duration = Duration::from_millis(200);
/// How many messages may wait, over all tasks. A batch of `--values` is 1.2 MB at most.
const MOST_WAITING: usize = 16;
/// An unoptimised build of the tuned path has large frames.
const STACK_BYTES: usize = 8 << 20;

/// A task's way to its listener.
pub(super) struct Outbox<'a, M> {
    sender: SyncSender<Result<M, ScanError>>,
    stopped: &'a AtomicBool,
}

impl<M> Outbox<'_, M> {
    pub fn send(&self, message: M) {
        // It fails only after a stop.
        self.sender.send(Ok(message)).ok();
    }

    pub fn is_wanted(&self) -> bool {
        !self.stopped.load(Ordering::Relaxed)
    }
}

/// `hear` gets each message, and `None` now and then while there is none. The first error ends all
/// work. About two tasks for each thread are begun and not yet heard out.
pub(super) fn in_order<T, M: Send, E: From<ScanError>>(
    tasks: impl Iterator<Item = T> + Send,
    threads: usize,
    work: impl Fn(T, &Outbox<M>) -> Result<(), ScanError> + Sync,
    hear: impl FnMut(Option<M>) -> Result<(), E>,
) -> Result<(), E> {
    let (tasks, stopped) = (&Mutex::new(tasks), &AtomicBool::new(false));
    let (queue, inboxes) = sync_channel(2 * threads - 1);
    let worker = |queue: SyncSender<_>| {
        while !stopped.load(Ordering::Relaxed) {
            let (sender, inbox) = sync_channel(1 + MOST_WAITING / (2 * threads));
            // The lock is held until the inbox is queued, which keeps the order.
            let mut tasks = tasks.lock().expect("listing tasks does not panic");
            let Some(task) = tasks.next().filter(|_| queue.send(inbox).is_ok()) else { break };
            drop(tasks);
            let outbox = Outbox { sender, stopped };
            let outcome = catch_panic(|| work(task, &outbox));
            if let Err(error) = outcome.unwrap_or_else(|message| Err(ScanError::Panic(message))) {
                outbox.sender.send(Err(error)).ok();
            }
        }
    };
    thread::scope(|scope| {
        let started = vec![queue; threads].into_iter().try_for_each(|queue| {
            let builder = thread::Builder::new().stack_size(STACK_BYTES);
            builder.spawn_scoped(scope, || worker(queue)).map(drop).map_err(ScanError::Thread)
        });
        let outcome = started.map_err(E::from).and_then(move |()| listen(inboxes, hear));
        stopped.store(true, Ordering::Relaxed);
        outcome
    })
}

fn listen<M, E: From<ScanError>>(
    inboxes: Receiver<Receiver<Result<M, ScanError>>>,
    mut hear: impl FnMut(Option<M>) -> Result<(), E>,
) -> Result<(), E> {
    for inbox in inboxes {
        loop {
            match inbox.recv_timeout(TICK) {
                Ok(message) => hear(Some(message?))?,
                Err(RecvTimeoutError::Timeout) => hear(None)?,
                Err(RecvTimeoutError::Disconnected) => break,
            }
        }
    }
    Ok(())
}

//! Works on tasks in several threads, and hands over their results in the order of the tasks.

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, RecvTimeoutError, SyncSender, sync_channel};
use std::thread;
use std::time::Duration;

use super::error::ScanError;
use crate::panics::catch_panic;

const TICK: Duration = Duration::from_millis(200);
/// An unoptimised build of the tuned path has large frames.
const STACK_BYTES: usize = 8 << 20;

/// `hear` gets each result, and `None` now and then while there is none. The first error raises the
/// flag that `work` is given. About two tasks for each thread are begun and not yet heard.
pub(super) fn in_order<T, R: Send, E: From<ScanError>>(
    tasks: impl Iterator<Item = T> + Send,
    threads: usize,
    work: impl Fn(T, &AtomicBool) -> Result<R, ScanError> + Sync,
    hear: impl FnMut(Option<R>) -> Result<(), E>,
) -> Result<(), E> {
    let (tasks, stopped) = (&Mutex::new(tasks), &AtomicBool::new(false));
    let (queue, inboxes) = sync_channel(2 * threads - 1);
    let worker = |queue: SyncSender<_>| {
        while !stopped.load(Ordering::Relaxed) {
            let (sender, inbox) = sync_channel(1);
            // The lock is held until the inbox is queued, which keeps the order.
            let mut tasks = tasks.lock().expect("listing tasks does not panic");
            let Some(task) = tasks.next().filter(|_| queue.send(inbox).is_ok()) else { break };
            drop(tasks);
            let outcome = catch_panic(|| work(task, stopped));
            // It fails only after a stop.
            sender.send(outcome.unwrap_or_else(|message| Err(ScanError::Panic(message)))).ok();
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

fn listen<R, E: From<ScanError>>(
    inboxes: Receiver<Receiver<Result<R, ScanError>>>,
    mut hear: impl FnMut(Option<R>) -> Result<(), E>,
) -> Result<(), E> {
    for inbox in inboxes {
        loop {
            match inbox.recv_timeout(TICK) {
                Ok(result) => hear(Some(result?))?,
                Err(RecvTimeoutError::Timeout) => hear(None)?,
                Err(RecvTimeoutError::Disconnected) => break,
            }
        }
    }
    Ok(())
}

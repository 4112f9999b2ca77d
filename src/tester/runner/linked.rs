//! A library that is linked into this program. It runs on a thread of its own, so that a call
//! that never returns can be reported; that thread is then abandoned and another started.

use std::sync::mpsc::{self, Receiver, Sender};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use super::{
    Abilities, Ending, Form, Forms, Origin, Quirks, Reply, Roll, Routines, Subject, Trouble,
};
use crate::backend::Identity;
use crate::tester::library::{Description, Library, Prelude, Source};
use crate::tester::operations::{Audience, Case, Operation};
use crate::tester::patterns::Aim;
use crate::watch;

/// Recursive algorithms get what they would have on the main thread.
const STACK_BYTES: usize = 16 << 20;

type Batch = (Arc<[Case]>, Forms);

#[derive(Default)]
struct Progress {
    replies: Vec<Reply>,
    /// How many calls have begun, and the form of the last.
    calls: u64,
    form: Option<Arc<Source>>,
}

#[derive(Clone, Default)]
struct SharedProgress(Arc<Mutex<Progress>>);

impl SharedProgress {
    fn lock(&self) -> MutexGuard<'_, Progress> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

struct Worker {
    batches: Sender<Batch>,
    finished: Receiver<()>,
    progress: SharedProgress,
}

pub(crate) struct Linked {
    identity: Identity,
    origin: Origin,
    abilities: Abilities,
    start: Box<dyn Fn() -> Worker + Send>,
    worker: Option<Worker>,
}

impl Linked {
    pub fn new<L: Library>(library: Arc<L>, quirks: Quirks) -> Linked {
        let Description { identity, range, prelude, contract, is_backend } = library.description();
        let prelude = match prelude {
            Prelude::Guessed(_) => Prelude::Guessed(std::any::type_name::<L::Value>()),
            given => given,
        };
        // A malformed table of calls panics here, where its author sees the message.
        let routines = Routines::of(library.clone(), Roll::default());
        let in_full = |sources: Vec<Source>| sources.iter().map(Source::in_full).collect();
        let roll = Roll::new(routines.sources().map(|(o, sources)| (o, in_full(sources))));
        let is_sent = |operation: &Operation| {
            roll.lists(*operation)
                || (is_backend && operation.definition().audience == Audience::Everyone)
        };
        let sent = Operation::ALL.iter().copied().filter(is_sent);
        let mut abilities = Abilities::new(Aim { range, limb: None }, contract, sent);
        for (operation, _) in routines.sources() {
            assert!(
                abilities.contract.is_some()
                    || operation.definition().audience != Audience::Version3,
                "a call of {operation} needs `.protocol(3)` in the library's description"
            );
            abilities
                .arms
                .insert(operation, routines.arms(operation).map(|arm| arm.0.clone()).collect());
        }
        abilities.roll = roll.clone();
        let origin = Origin::Linked { prelude, quirks };
        let start = Box::new(move || start(library.clone(), roll.clone()));
        Linked { identity, origin, abilities, start, worker: None }
    }
}

impl Subject for Linked {
    fn identity(&self) -> &Identity {
        &self.identity
    }

    fn origin(&self) -> &Origin {
        &self.origin
    }

    fn abilities(&self) -> &Abilities {
        &self.abilities
    }

    fn ask(&mut self, cases: &Arc<[Case]>, limits: &[Duration], forms: Forms) -> Vec<Reply> {
        let worker = self.worker.take().unwrap_or_else(&self.start);
        worker.batches.send((cases.clone(), forms)).ok();
        let calls = || {
            let progress = worker.progress.lock();
            let (answered, calls, form) =
                (progress.replies.len(), progress.calls, progress.form.clone());
            Vec::from_iter(limits.get(answered).map(|&limit| ((calls, answered, form), limit)))
        };
        let finished = watch::wait(&worker.finished, calls);
        let mut replies = std::mem::take(&mut worker.progress.lock().replies);
        match finished {
            Ok(Some(())) => self.worker = Some(worker),
            Ok(None) => panic!("the library's thread died"),
            Err(watch::Stuck { on: (_, answered, form), .. }) => {
                replies.truncate(answered);
                replies.push(Reply::of(form.map(Form::Rust), Trouble::hang(limits[answered])));
            }
        }
        replies
    }

    fn finish(&mut self, _: Duration) -> Ending {
        self.worker = None;
        Ending::Clean
    }
}

fn start<L: Library>(library: Arc<L>, roll: Roll) -> Worker {
    let (batches, inbox) = mpsc::channel::<Batch>();
    let (finish, finished) = mpsc::channel();
    let progress = SharedProgress::default();
    let shared = progress.clone();
    let work = move || {
        let routines = Routines::of(library, roll);
        finish.send(()).ok();
        let begin = |form: Option<&Arc<Source>>| {
            let mut progress = shared.lock();
            (progress.calls, progress.form) = (progress.calls + 1, form.cloned());
        };
        for (cases, forms) in inbox {
            // The loop also ends if this thread has been abandoned.
            for case in cases.iter().take_while(|_| Arc::strong_count(&shared.0) > 1) {
                let reply = routines.perform(case, forms, begin);
                shared.lock().replies.push(reply);
            }
            finish.send(()).ok();
        }
    };
    thread::Builder::new().stack_size(STACK_BYTES).spawn(work).expect("a thread can be started");
    // Listing the calls must not count as the first case's time, or it could pass for a hang.
    finished.recv().ok();
    Worker { batches, finished, progress }
}

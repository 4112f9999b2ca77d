//! A library that is linked into this program. It runs on a thread of its own, so that a call
//! that never returns can be reported; that thread is then abandoned.

mod objects;
mod routines;

use std::sync::mpsc::{self, Receiver, Sender};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::Duration;

use super::{Failure, Origin, Profile, Quirks, Reply, Request, Session, Target};
use crate::panics::lock;
use crate::tester::library::{Description, Library, Prelude};
pub(crate) use routines::Routines;

/// Recursive algorithms get what they would have on the main thread.
const STACK_BYTES: usize = 16 << 20;

pub(crate) struct Linked {
    profile: Profile,
    start: Box<dyn Fn() -> Worker + Send>,
}

impl Linked {
    pub fn new<L: Library>(library: Arc<L>, quirks: Quirks) -> Linked {
        let Description { identity, aim, prelude, contract, least_bezout } = library.description();
        let origin = Origin::Linked(match prelude {
            Prelude::Guessed(_) => Prelude::Guessed(std::any::type_name::<L::Value>()),
            given => given,
        });
        // A malformed table of calls panics here, where its author sees the message.
        let calls = Routines::of(library.clone()).forms;
        let profile =
            Profile { identity, origin, aim, contract, least_bezout, times: true, calls, quirks };
        Linked { profile, start: Box::new(move || Worker::start(library.clone())) }
    }
}

impl Target for Linked {
    fn profile(&self) -> &Profile {
        &self.profile
    }

    fn start(&mut self) -> Result<Box<dyn Session>, Failure> {
        Ok(Box::new((self.start)()))
    }
}

struct Worker {
    batches: Sender<Arc<[Request]>>,
    finished: Receiver<()>,
    replies: Arc<Mutex<Vec<Reply>>>,
}

impl Worker {
    fn start<L: Library>(library: Arc<L>) -> Worker {
        let (batches, inbox) = mpsc::channel::<Arc<[Request]>>();
        let (finish, finished) = mpsc::channel();
        let replies = Arc::<Mutex<Vec<Reply>>>::default();
        let shared = replies.clone();
        let work = move || {
            let mut routines = Routines::of(library);
            finish.send(()).ok();
            for requests in inbox {
                let is_one_case = requests.iter().all(|request| request.has_case_of(&requests[0]));
                // The loop also ends if this thread has been abandoned.
                for (i, request) in
                    requests.iter().enumerate().take_while(|_| Arc::strong_count(&shared) > 1)
                {
                    let is_last_form =
                        requests.get(i + 1).is_none_or(|next| !next.has_case_of(request));
                    let reply = routines.answer(request, is_one_case || is_last_form);
                    lock(&shared).push(reply);
                }
                finish.send(()).ok();
            }
        };
        thread::Builder::new()
            .stack_size(STACK_BYTES)
            .spawn(work)
            .expect("a thread can be started");
        // Listing the calls must not count as the first case's time, or it could pass for a hang.
        finished.recv().ok();
        Worker { batches, finished, replies }
    }
}

impl Session for Worker {
    fn send(&mut self, requests: Arc<[Request]>) {
        self.batches.send(requests).expect("the library's thread died");
    }

    fn receive(&mut self, replies: &mut Vec<Reply>, wait: Duration) {
        self.finished.recv_timeout(wait).ok();
        replies.append(&mut lock(&self.replies));
    }
}

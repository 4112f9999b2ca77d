//! One start of an outside program: requests go out in a burst, and lines come back one by one.

use std::sync::Arc;
use std::time::Duration;

use super::Shared;
use super::answer::read_reply;
use super::process::Process;
use crate::tester::target::{Ending, Failure, Reply, Request, Session, Symptom};

pub(super) struct Running {
    process: Process,
    shared: Arc<Shared>,
    requests: Arc<[Request]>,
    /// The request whose line is due, and how many of its earlier requests have had theirs.
    next: usize,
    step: usize,
    /// The reply to a sequence that cannot go on. Its later lines are still to be read.
    cut_short: Option<Reply>,
}

impl Running {
    pub fn new(process: Process, shared: Arc<Shared>) -> Running {
        Running { process, shared, requests: [].into(), next: 0, step: 0, cut_short: None }
    }
}

impl Session for Running {
    fn send(&mut self, requests: Arc<[Request]>) {
        let mut lines = String::new();
        for Request { case, form } in requests.iter() {
            let form = self.shared.profile.forms(case.operation)[*form].name.as_deref();
            for line in case.earlier_requests().into_iter().chain([case.request(form)]) {
                lines.extend([&line, "\n"]);
            }
        }
        // A line that is there already would be taken for the first answer.
        if let Some(line) = self.process.unread_output(Duration::ZERO) {
            self.shared.clues().stray = Some(line);
        }
        self.process.send(lines);
        (self.requests, self.next) = (requests, 0);
    }

    fn receive(&mut self, replies: &mut Vec<Reply>, mut wait: Duration) -> bool {
        let (mut clues, mut is_alive) = (self.shared.clues(), false);
        while let Some(Request { case, .. }) = self.requests.get(self.next) {
            let step_case = |step: usize| case.earlier.get(step).map_or(&**case, |step| &step.case);
            let line = match self.process.next_line(std::mem::take(&mut wait)) {
                Ok(Some(line)) => line,
                Ok(None) => break,
                Err(failure) => {
                    replies.push(Reply::failed(failure));
                    return true;
                }
            };
            let (mut read, step) = (read_reply(step_case(self.step), line), self.step);
            clues.note(step_case(step), line, &mut read);
            let is_last = step == case.earlier.len();
            if is_last && self.next + 1 == self.requests.len() && clues.stray.is_none() {
                clues.stray = self.process.unread_output(Duration::ZERO);
            }
            if clues.stray.is_some() {
                read = Err(Failure::new(
                    Symptom::Garbage,
                    "it wrote more lines than it was asked for",
                ));
            }
            let can_go_on =
                || step_case(step + 1).can_follow(read.as_ref().ok().and_then(Option::as_ref));
            let is_over = is_last || !can_go_on();
            let reply = Reply {
                result: read.transpose(),
                step: (!is_last).then_some(step),
                ..Reply::default()
            };
            (is_alive, self.step) = (true, if is_last { 0 } else { step + 1 });
            if reply.is_breakdown() {
                replies.push(reply);
                break;
            } else if is_over {
                self.cut_short.get_or_insert(reply);
            }
            if is_last {
                replies.extend(self.cut_short.take());
                self.next += 1;
            }
        }
        is_alive
    }

    fn finish(self: Box<Self>, limit: Duration) -> Ending {
        self.process.finish(limit)
    }

    fn stray_line(&mut self, wait: Duration) -> Option<String> {
        self.process.unread_output(wait)
    }
}

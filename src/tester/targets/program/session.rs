//! One start of an outside program: requests go out in a burst, and lines come back one by one.

use std::sync::Arc;
use std::time::Duration;

use super::Shared;
use super::answer::{read_answer, read_reply};
use super::process::Process;
use crate::tester::operations::Operation;
use crate::tester::targets::{Ending, Failure, Reply, Request, Session, Symptom};

pub(super) struct Running {
    pub process: Process,
    pub shared: Arc<Shared>,
    pub requests: Arc<[Request]>,
    pub answered: usize,
}

impl Session for Running {
    fn send(&mut self, requests: Arc<[Request]>) {
        let mut lines = String::new();
        for Request { case, form, times, .. } in requests.iter() {
            lines.extend((*times > 0).then(|| format!("time {times:x} ")));
            case.write_request(
                self.shared.profile.forms(case.operation)[*form].name.as_deref(),
                &mut lines,
            );
            lines.push('\n');
        }
        // A line that is there already would be taken for the first answer.
        self.shared.clues().listen(|| self.process.unread_output(Duration::ZERO));
        self.process.send(lines);
        (self.requests, self.answered) = (requests, 0);
    }

    fn receive(&mut self, replies: &mut Vec<Reply>, mut wait: Duration) {
        let mut clues = self.shared.clues();
        while let Some(request) = self.requests.get(self.answered)
            && !replies.last().is_some_and(Reply::is_breakdown)
            && let Some(line) = self.process.next_line(std::mem::take(&mut wait)).transpose()
        {
            let mut read = line.and_then(|line| {
                if request.times > 0 {
                    return read_answer(Operation::Bits, line);
                }
                let mut read = read_reply(&request.case, line);
                clues.note(&request.case, line, &mut read);
                read
            });
            self.answered += 1;
            let is_endless = matches!(&read, Err(cut) if cut.symptom == Symptom::EndlessLine);
            let is_done = self.answered == self.requests.len() && !is_endless;
            if clues.listen(|| is_done.then(|| self.process.unread_output(Duration::ZERO))?) {
                read = Err(Failure::new(Symptom::Garbage, "it wrote a line too many"));
            }
            replies.push(Reply { form: request.form, result: read.transpose() });
        }
    }

    fn finish(self: Box<Self>, limit: Duration) -> Ending {
        self.process.finish(limit)
    }

    fn stray_line(&mut self, wait: Duration) -> Option<String> {
        self.process.unread_output(wait)
    }
}

//! One running outside program. A thread serves each of its pipes, so every wait has a limit.

use std::io::{self, Read, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use super::cleanup;
use crate::tester::runner::{Ending, Symptom, Trouble};
use crate::watch::{Silence, TICK};

/// Several times the longest answer to a request within the limits.
const LONGEST_LINE: usize = 16 << 20;

/// How much of the end of standard error is kept, to explain a crash.
const DIAGNOSTIC_BYTES: usize = 1 << 10;

/// How long a program has to finish once one of its pipes is closed.
const GRACE: Duration = Duration::from_millis(300);

pub(super) struct Process {
    child: Child,
    /// Dropping it closes the program's standard input.
    requests: Option<Sender<String>>,
    chunks: Receiver<Vec<u8>>,
    received: Vec<u8>,
    /// Where the next line begins in `received`.
    line_start: usize,
    diagnostics: Arc<Mutex<Vec<u8>>>,
    diagnostics_reader: JoinHandle<()>,
}

/// Hands on what the pipe gives, until it ends or `take` declines.
fn drain(mut pipe: impl Read, mut take: impl FnMut(&[u8]) -> bool) {
    let mut buffer = vec![0; 1 << 16];
    loop {
        match pipe.read(&mut buffer) {
            Ok(length @ 1..) if take(&buffer[..length]) => {}
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            _ => return,
        }
    }
}

fn wait_up_to(limit: Duration, mut done: impl FnMut() -> bool) {
    let mut silence = Silence::new();
    while !done() && silence.length() < limit {
        thread::sleep(Duration::from_millis(1));
    }
}

impl Process {
    pub fn start(program: &str, arguments: &[String]) -> io::Result<Process> {
        let mut command = Command::new(program);
        command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = cleanup::spawn(&mut command)?;
        let pipes = (child.stdin.take(), child.stdout.take(), child.stderr.take());
        let (Some(mut input), Some(output), Some(errors)) = pipes else {
            unreachable!("all three pipes were asked for");
        };

        let (requests, unsent) = mpsc::channel::<String>();
        thread::spawn(move || {
            unsent.iter().try_for_each(|lines| input.write_all(lines.as_bytes()))
        });

        let (forward, chunks) = mpsc::sync_channel(256);
        thread::spawn(move || drain(output, |chunk| forward.send(chunk.to_vec()).is_ok()));

        let diagnostics = Arc::new(Mutex::new(Vec::new()));
        let tail = Arc::clone(&diagnostics);
        let diagnostics_reader = thread::spawn(move || {
            drain(errors, |chunk| {
                let mut tail = tail.lock().unwrap_or_else(PoisonError::into_inner);
                tail.extend_from_slice(chunk);
                let excess = tail.len().saturating_sub(DIAGNOSTIC_BYTES);
                tail.drain(..excess);
                true
            });
        });
        let (requests, received) = (Some(requests), Vec::new());
        Ok(Process {
            child,
            requests,
            chunks,
            received,
            line_start: 0,
            diagnostics,
            diagnostics_reader,
        })
    }

    /// A program that does not take the lines shows that by not answering them.
    pub fn send(&self, lines: String) {
        self.requests.as_ref().map(|requests| requests.send(lines));
    }

    pub fn end_input(&mut self) {
        self.requests = None;
    }

    /// What it has written beyond the lines read so far, if it does so within `wait`.
    pub fn unread_output(&mut self, wait: Duration) -> Option<String> {
        if self.line_start == self.received.len() {
            self.received.extend(self.chunks.recv_timeout(wait).ok()?);
        }
        let line = self.received[self.line_start..].split(|&byte| byte == b'\n').next()?;
        Some(String::from_utf8_lossy(line).into())
    }

    pub fn read_line(&mut self, limit: Duration) -> Result<&[u8], Trouble> {
        let (mut searched, mut silence) = (self.line_start, Silence::new());
        loop {
            let length =
                io::BufRead::skip_until(&mut &self.received[searched..], b'\n').unwrap_or(0);
            searched += length;
            if length > 0 && self.received[searched - 1] == b'\n' {
                let start = std::mem::replace(&mut self.line_start, searched);
                return Ok(&self.received[start..searched]);
            }
            self.received.drain(..self.line_start);
            (searched, self.line_start) = (self.received.len(), 0);
            if searched > LONGEST_LINE {
                let detail = format!("no line end within {} MiB", LONGEST_LINE >> 20);
                return Err(Trouble::new(Symptom::EndlessLine, &detail));
            }
            if silence.length() >= limit {
                return Err(Trouble::hang(limit));
            }
            match self.chunks.recv_timeout(TICK) {
                Ok(chunk) => self.received.extend_from_slice(&chunk),
                Err(RecvTimeoutError::Disconnected) => return Err(self.crash()),
                // A descendant may keep the pipe open after the program has gone.
                Err(RecvTimeoutError::Timeout) if self.has_exited() => {
                    cleanup::end(&mut self.child)
                }
                Err(RecvTimeoutError::Timeout) => {}
            }
        }
    }

    pub fn has_ended_well(&mut self) -> bool {
        matches!(self.child.try_wait(), Ok(Some(status)) if status.success())
    }

    fn has_exited(&mut self) -> bool {
        matches!(self.child.try_wait(), Ok(Some(_)))
    }

    fn crash(&mut self) -> Trouble {
        wait_up_to(GRACE, || self.has_exited());
        let detail = match self.child.try_wait() {
            Ok(Some(status)) => format!("the program ended ({status})"),
            _ => "the program closed its standard output".into(),
        };
        self.with_last_words(Symptom::Crash, detail)
    }

    fn with_last_words(&mut self, symptom: Symptom, mut detail: String) -> Trouble {
        cleanup::end(&mut self.child);
        wait_up_to(GRACE, || self.diagnostics_reader.is_finished());
        let tail = self.diagnostics.lock().unwrap_or_else(PoisonError::into_inner);
        let tail = String::from_utf8_lossy(&tail);
        let last_lines: Vec<&str> =
            tail.lines().map(str::trim).filter(|line| !line.is_empty()).collect();
        if !last_lines.is_empty() {
            let shown = &last_lines[last_lines.len().saturating_sub(3)..];
            detail += &format!(": {}", shown.join(" / "));
        }
        Trouble::new(symptom, &detail)
    }

    /// Ends its input and waits for its exit status, where sanitizers and leak checkers report.
    pub fn finish(mut self, limit: Duration) -> Ending {
        self.end_input();
        wait_up_to(limit, || {
            // It must not block on a report that it writes to standard output.
            self.chunks.try_iter().take(256).for_each(drop);
            self.has_exited()
        });
        match self.child.try_wait() {
            Ok(Some(status)) if status.success() => Ending::Clean,
            Ok(Some(status)) => {
                let detail = format!("after its last answer the program ended badly ({status})");
                Ending::Bad(self.with_last_words(Symptom::Exit, detail))
            }
            _ => Ending::Lingering,
        }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        cleanup::end(&mut self.child);
    }
}

//! One running outside program. A thread serves each of its pipes, so every wait has a limit.

use std::env;
use std::ffi::OsStr;
use std::io::{self, Read, Write};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use super::{cleanup, last_words};
use crate::tester::targets::{Ending, Failure, Symptom};
use crate::watch::{Silence, TICK};

/// Several times the longest answer to a request within the limits.
const LONGEST_LINE: usize = 16 << 20;

/// How much of standard error is kept: its end, or else the start of a sanitizer's report.
const DIAGNOSTIC_BYTES: usize = 1 << 16;

/// How long a program has to finish once one of its pipes is closed.
const GRACE: Duration = Duration::from_millis(300);

pub(super) struct Process {
    child: Child,
    /// Dropping it closes the program's standard input.
    requests: Option<Sender<String>>,
    chunks: Receiver<Vec<u8>>,
    received: Vec<u8>,
    /// Where the next line begins in `received`, and how far it is known to have no end.
    line_start: usize,
    searched: usize,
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

/// Finds a program as a shell of Windows does. Rust would look beside this one first, and would
/// not find a script such as `npx.cmd`.
fn locate(program: &str, path: &OsStr, extensions: &str) -> Option<PathBuf> {
    let folders = env::split_paths(path).filter(|_| !program.contains(['/', '\\']));
    let own = program.contains('.').then_some("").filter(|_| !extensions.is_empty());
    let names = || own.into_iter().chain(extensions.split_terminator(';'));
    let files = |folder: PathBuf| names().map(move |end| folder.join(format!("{program}{end}")));
    [".".into()].into_iter().chain(folders).flat_map(files).find(|file| file.is_file())
}

impl Process {
    pub fn start(program: &str, arguments: &[String]) -> io::Result<Process> {
        let variable = |name| env::var_os(name).filter(|_| cfg!(windows)).unwrap_or_default();
        let found = locate(program, &variable("PATH"), &variable("PATHEXT").to_string_lossy());
        let mut command = Command::new(found.unwrap_or(program.into()));
        command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        // UBSan goes on after an error unless it is told to halt. Later options override these.
        let own = env::var("UBSAN_OPTIONS").unwrap_or_default();
        command.env("UBSAN_OPTIONS", format!("halt_on_error=1:print_stacktrace=1:{own}"));
        // A fuzz target speaks the protocol only if it is told to.
        command.env("PELLCHECK_SERVE", "1");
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
                if tail.len() > 2 * DIAGNOSTIC_BYTES {
                    let start = last_words::start_of_report(&tail);
                    let excess = start.unwrap_or(tail.len() - DIAGNOSTIC_BYTES);
                    tail.drain(..excess);
                }
                if tail.len() <= 2 * DIAGNOSTIC_BYTES {
                    tail.extend_from_slice(chunk);
                }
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
            searched: 0,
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

    /// `None` if no whole line has come within `wait`.
    pub fn next_line(&mut self, mut wait: Duration) -> Result<Option<&[u8]>, Failure> {
        loop {
            let mut rest = &self.received[self.searched..];
            let length = io::BufRead::skip_until(&mut rest, b'\n').unwrap_or(0);
            self.searched += length;
            if length > 0 && self.received[self.searched - 1] == b'\n' {
                let start = std::mem::replace(&mut self.line_start, self.searched);
                return Ok(Some(&self.received[start..self.searched]));
            }
            self.received.drain(..self.line_start);
            (self.searched, self.line_start) = (self.received.len(), 0);
            if self.searched > LONGEST_LINE {
                let detail = format!("no line end within {} MiB", LONGEST_LINE >> 20);
                return Err(Failure::new(Symptom::EndlessLine, &detail));
            }
            match self.chunks.recv_timeout(wait) {
                Ok(chunk) => self.received.extend_from_slice(&chunk),
                Err(RecvTimeoutError::Disconnected) => return Err(self.crash()),
                Err(RecvTimeoutError::Timeout) => {
                    // A descendant may keep the pipe open after the program has gone.
                    if !wait.is_zero() && self.has_exited() {
                        cleanup::end(&mut self.child);
                    }
                    return Ok(None);
                }
            }
            wait = Duration::ZERO;
        }
    }

    /// The next line as text, without the blanks around it.
    pub fn read_line(&mut self, limit: Duration) -> Result<String, Failure> {
        let mut silence = Silence::new();
        while silence.length() < limit {
            if let Some(line) = self.next_line(TICK)? {
                return Ok(String::from_utf8_lossy(line).trim().into());
            }
        }
        Err(Failure::hang(limit))
    }

    pub fn has_ended_well(&mut self) -> bool {
        matches!(self.child.try_wait(), Ok(Some(status)) if status.success())
    }

    fn has_exited(&mut self) -> bool {
        matches!(self.child.try_wait(), Ok(Some(_)))
    }

    fn crash(&mut self) -> Failure {
        wait_up_to(GRACE, || self.has_exited());
        let detail = match self.child.try_wait() {
            Ok(Some(status)) => format!("the program ended ({status})"),
            _ => "the program closed its standard output".into(),
        };
        self.with_last_words(Symptom::Crash, &detail)
    }

    fn with_last_words(&mut self, symptom: Symptom, detail: &str) -> Failure {
        cleanup::end(&mut self.child);
        wait_up_to(GRACE, || self.diagnostics_reader.is_finished());
        let tail = self.diagnostics.lock().unwrap_or_else(PoisonError::into_inner);
        last_words::explain(symptom, detail, &tail)
    }

    /// Ends its input and waits for its exit status, where sanitizers and leak checkers report.
    pub fn finish(mut self, limit: Duration) -> Ending {
        self.end_input();
        wait_up_to(limit, || {
            // It must not block on a report that it writes to standard output.
            self.chunks.try_iter().take(256).for_each(drop);
            self.has_exited()
        });
        let status = self.child.try_wait().ok().flatten();
        let bad = status.filter(|status| !status.success());
        let detail = bad.map_or("a sanitizer reported an error".into(), |status| {
            format!("after its last answer the program ended badly ({status})")
        });
        // A sanitizer that has been told to go on, or to exit with 0, has still objected.
        match self.with_last_words(Symptom::Exit, &detail) {
            failure if bad.is_some() || failure.report().is_some() => Ending::Bad(failure),
            _ if status.is_some() => Ending::Clean,
            _ => Ending::Lingering,
        }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        cleanup::end(&mut self.child);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_script_is_found_by_its_extension() {
        let folder = tempfile::tempdir().unwrap();
        let [bare, script] = ["npx", "npx.cmd"].map(|name| folder.path().join(name));
        [&bare, &script].iter().for_each(|file| std::fs::write(file, "").unwrap());
        let find = |program, extensions| locate(program, folder.path().as_os_str(), extensions);
        assert_eq!(find("npx", ".exe;.cmd").as_ref(), Some(&script));
        assert_eq!(find("npx.cmd", ".exe"), Some(script));
        assert_eq!([find("./npx", ".cmd"), find("npx.cmd", "")], [None, None]);
    }
}

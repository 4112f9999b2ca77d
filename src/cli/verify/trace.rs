//! The file that `--trace` writes: a line for each operation and for each labelled group of values.

use std::fmt;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use itertools::Itertools;

use crate::cli::input::Input;
use crate::cli::{CliError, output};
use crate::files::NewFile;
use crate::verifier::crosscheck::{Answer, Call, Location, Observer, Value};
use crate::verifier::kernel::{Label, Place};
use crate::verifier::verification::Verdict;

/// Does nothing without a file. Clones share the file, which so outlives a hung backend.
#[derive(Clone)]
pub(super) struct Trace(Option<Arc<Sink>>);

struct Sink {
    path: PathBuf,
    /// The first failure replaces the file, and is reported at the end.
    file: Mutex<io::Result<NewFile>>,
}

impl Trace {
    pub fn create(path: Option<&Path>) -> Result<Trace, CliError> {
        let Some(path) = path else {
            return Ok(Trace(None));
        };
        let file = NewFile::create(path).map_err(|error| output::cannot_write(path, &error))?;
        Ok(Trace(Some(Arc::new(Sink { path: path.into(), file: Mutex::new(Ok(file)) }))))
    }

    pub fn begin(&self, input: &Input) {
        if self.0.is_some() {
            self.line(format_args!("# {}, SHA-256 {}", input.name, input.sha256()));
        }
    }

    /// Flushes too, so that a report on the same stream cannot land inside a line.
    pub fn end(&self, verdict: &Verdict) {
        match verdict {
            Verdict::Proved(_) => self.line(format_args!("# proved")),
            Verdict::Rejected(rejection) => self.line(format_args!("# rejected at {rejection}")),
            Verdict::Fault(fault) => self
                .line(format_args!("# disagreement {}", fault.to_string().replace('\n', "\n# "))),
        }
        self.attempt(NewFile::flush);
    }

    pub fn break_off(&self, cause: &str) {
        self.line(format_args!("# no verdict: {cause}"));
        self.attempt(NewFile::flush);
    }

    pub fn finish(self) -> Result<(), CliError> {
        let Some(sink) = self.0 else { return Ok(()) };
        let mut file = sink.file.lock().unwrap_or_else(PoisonError::into_inner);
        let file = std::mem::replace(&mut *file, Err(io::ErrorKind::Other.into()));
        file.and_then(NewFile::commit).map_err(|error| output::cannot_write(&sink.path, &error))
    }

    fn line(&self, line: fmt::Arguments<'_>) {
        self.attempt(|file| writeln!(file, "{line}"));
    }

    fn attempt(&self, write: impl FnOnce(&mut NewFile) -> io::Result<()>) {
        let Some(sink) = &self.0 else { return };
        let mut file = sink.file.lock().unwrap_or_else(PoisonError::into_inner);
        if let Ok(Err(error)) = file.as_mut().map(write) {
            *file = Err(error);
        }
    }
}

impl Observer for Trace {
    fn operation(&mut self, location: &Location, call: &Call, answer: &Answer) {
        if let (Some(_), Location::Kernel(place)) = (&self.0, location) {
            self.line(format_args!("{place}\top\t{call} = {answer}"));
        }
    }

    fn labelled(&mut self, place: Place, label: Label, values: &[&Value]) {
        if self.0.is_some() {
            let (label, names) = label.names();
            let pairs = names.iter().zip(values).map(|(name, value)| format!("{name}={value}"));
            self.line(format_args!("{place}\t{label}\t{}", pairs.format(" ")));
        }
    }
}

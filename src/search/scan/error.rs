//! Why a scan or a merge has no result.

use std::io;
use std::path::{Path, PathBuf};

use crate::search::record::{Flaw, Span};
use crate::text::printable;

#[derive(Debug, thiserror::Error)]
pub(crate) enum ScanError {
    #[error("cannot {verb} {}: {error}", shown(.path))]
    File { verb: &'static str, path: PathBuf, error: io::Error },
    #[error("{}:{line}: {cause}", shown(.path))]
    Log { path: PathBuf, line: u64, cause: String },
    #[error("there is no log with a header in {0}")]
    NoLog(String),
    #[error("cannot start a thread: {0}")]
    Thread(io::Error),
    #[error("the scan failed its own check at d = {d}: {cause}")]
    Check { d: u64, cause: String },
    #[error("the range {span} has two results: {first}, but {second}")]
    Conflict { span: Span, first: String, second: String },
    #[error("the block {span} holds {count} d of this kind, but {log} has {tested} tested")]
    Count { span: Span, log: String, tested: u64, count: u64 },
    #[error("the scanner panicked: {0}")]
    Panic(String),
}

impl ScanError {
    /// Whether arithmetic went wrong, and not input or output.
    pub fn is_fault(&self) -> bool {
        use ScanError::{Check, Conflict, Count, Panic};
        matches!(self, Check { .. } | Conflict { .. } | Count { .. } | Panic(_))
    }

    pub(super) fn check(d: u64, cause: impl ToString) -> Self {
        ScanError::Check { d, cause: cause.to_string() }
    }

    pub(super) fn log(path: &Path) -> impl Fn(Flaw) -> Self {
        move |Flaw { line, cause, .. }| ScanError::Log { path: path.to_owned(), line, cause }
    }

    pub(super) fn file(verb: &'static str, path: &Path) -> impl Fn(io::Error) -> Self {
        move |error| ScanError::File { verb, path: path.to_owned(), error }
    }
}

pub(crate) fn shown(path: &Path) -> String {
    printable(&path.to_string_lossy())
}

//! Scans and merges in a temporary folder.

use std::fmt::Debug;
use std::fs;
use std::path::{Path, PathBuf};

use super::span;
use crate::search::record::{Block, Job, Kind, MOST_BYTES, line};
use crate::search::scan::log::Log;
use crate::search::scan::{
    Counting, Listener, Merged, Progress, Request, ScanError, Settings, Summary, Vectors, merge,
    run,
};
use crate::shard::Shard;

#[derive(Default)]
pub(super) struct Values(pub String);

impl Listener for Values {
    type Error = ScanError;

    fn wants_values(&self) -> bool {
        true
    }

    fn values(&mut self, lines: &str) -> Result<(), ScanError> {
        self.0 += lines;
        Ok(())
    }

    fn progress(&mut self, _: Progress) {}

    fn note(&mut self, _: &str) {}
}

pub(super) struct Folder(tempfile::TempDir);

impl Folder {
    pub fn new() -> Folder {
        Folder(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn settings(&self) -> Settings {
        let vectors = Vectors::available().pop();
        Settings { threads: 2, vectors, certificates: self.path("found") }
    }

    pub fn run(&self, job: Job, log: Option<&Path>) -> Result<Summary, ScanError> {
        run(job, log, &self.settings(), &mut Values::default())
    }

    pub fn scanned(&self, name: &str, job: Job) -> PathBuf {
        self.run(job, Some(&self.path(name))).unwrap();
        self.path(name)
    }

    /// A log with sound checksums and no stamps, whose blocks are those of `source` after `change`.
    pub fn forged(&self, source: &Path, job: Job, mut change: impl FnMut(&mut Block)) -> PathBuf {
        let mut text = line::of_job(&job);
        for mut block in blocks_of(source, job).unwrap() {
            change(&mut block);
            text += &line::of_block(job.kind, &block, None);
        }
        fs::write(self.path("forged"), text).unwrap();
        self.path("forged")
    }

    pub fn merge(&self, request: &Request) -> Result<Merged, ScanError> {
        Ok(merge(request, &self.settings(), &mut Values::default())?.0.remove(0))
    }
}

#[track_caller]
pub(super) fn assert_fault<T: Debug>(outcome: Result<T, ScanError>, cause: &str) {
    let error = outcome.unwrap_err();
    assert!(error.is_fault() && error.to_string().contains(cause), "{error}");
}

#[track_caller]
pub(super) fn assert_refused<T: Debug>(outcome: Result<T, ScanError>, cause: &str) {
    let error = outcome.unwrap_err();
    assert!(!error.is_fault() && error.to_string().contains(cause), "{error}");
}

/// With no sample.
pub(super) fn request(paths: &[&PathBuf]) -> Request {
    let paths = paths.iter().copied().cloned().collect();
    Request { paths, range: None, sample: 0, seed: 1, counting: Counting::Auto, room: MOST_BYTES }
}

/// In two blocks, which is quicker than the usual eight.
pub(super) fn job(from: u64, to: u64) -> Job {
    let whole = Job::new(Kind::All, span(from, to), Shard::default());
    Job { width: whole.span.width().div_ceil(2), ..whole }
}

pub(super) fn blocks_of(path: &Path, mut job: Job) -> Result<Vec<Block>, ScanError> {
    Ok(Log::resume(path, &mut job)?.1.into_values().collect())
}

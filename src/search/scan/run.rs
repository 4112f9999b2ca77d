//! Runs a job: resumes its log, scans the blocks that are left, and saves what it finds.

use std::path::Path;

use super::block::{Block, Ways};
use super::job::Job;
use super::log::Log;
use super::settings::Settings;
use super::tuned::Vectors;
use super::work::{Listener, Work};

#[derive(Debug, Default)]
pub(crate) struct Summary {
    pub tested: u64,
    /// In order. Each has been proved in this run, and its certificate saved.
    pub found: Vec<u64>,
    pub digest: u64,
    /// How many of the d tested were in the log already.
    pub resumed: u64,
    /// How the others were decided.
    pub ways: Ways,
    /// The vector instructions of the tuned path, if that was taken.
    pub vectors: Option<&'static str>,
}

impl Summary {
    pub(super) fn add(&mut self, block: &Block) {
        self.tested += block.tested;
        self.found.extend(&block.found);
        self.digest = self.digest.wrapping_add(block.digest);
    }
}

pub(crate) fn run<L: Listener>(
    job: Job,
    log: Option<&Path>,
    settings: &Settings,
    listener: &mut L,
) -> Result<Summary, L::Error> {
    let mut summary =
        Summary { vectors: settings.vectors().map(Vectors::name), ..Summary::default() };
    let (mut job, mut done, mut size_done) = (job, Vec::new(), 0);
    let mut resume = |block: Block| {
        summary.add(&block);
        done.push(block.span.from);
        size_done += block.span.width();
    };
    let mut log = log.map(|path| Log::resume(path, &mut job, &mut resume)).transpose()?;
    summary.resumed = summary.tested;
    settings.save(job.kind, &summary.found)?;

    done.sort_unstable();
    let spans = job.blocks().filter(|span| done.binary_search(&span.from).is_err());
    let mut size_left = job.size() - size_done;
    let work = Work { kind: job.kind, last: job.span.to, size: size_left };
    work.scan(spans, settings, listener, |block, ways| {
        // The certificate goes first, so that a logged find always has one.
        settings.save(job.kind, &block.found)?;
        log.as_mut().map(|log| log.append(&block)).transpose()?;
        summary.add(&block);
        summary.ways += ways;
        size_left -= block.span.width();
        Ok(())
    })?;
    assert_eq!(size_left, 0, "the blocks cover the job");
    summary.found.sort_unstable();
    Ok(summary)
}

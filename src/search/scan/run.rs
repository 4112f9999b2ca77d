//! Runs a job: resumes its log, scans the blocks that are left, and saves what it finds.

use std::hash::{BuildHasher, RandomState};
use std::path::Path;
use std::time::SystemTime;

use sysinfo::{CpuRefreshKind, RefreshKind, System};

use super::block::Ways;
use super::count::{Claim, Counter, Counting};
use super::error::ScanError;
use super::known::check_finds;
use super::log::Log;
use super::settings::{Saved, Settings};
use super::work::{Listener, Work};
use crate::search::record::{About, Block, Job, Kind, Stamp};

#[derive(Debug, Default)]
pub(crate) struct Summary {
    pub tested: u64,
    pub found: Saved,
    pub digest: u64,
    /// How many of the d tested were in the log already.
    pub resumed: u64,
    /// How the others were decided.
    pub ways: Ways,
}

impl Summary {
    fn add(&mut self, kind: Kind, block: &Block, settings: &Settings) -> Result<(), ScanError> {
        self.tested += block.tested;
        self.digest = self.digest.wrapping_add(block.digest);
        settings.save(kind, &block.found, &mut self.found)
    }
}

pub(crate) fn run<L: Listener>(
    mut job: Job,
    path: Option<&Path>,
    settings: &Settings,
    listener: &mut L,
) -> Result<Summary, L::Error> {
    let (mut log, done) = path.map(|path| Log::resume(path, &mut job)).transpose()?.unzip();
    if let Some(warning) = log.as_ref().and_then(|log| log.warning.as_ref()) {
        listener.note(warning);
    }
    let (done, mut summary, mut size_left) =
        (done.unwrap_or_default(), Summary::default(), job.size());
    for block in done.values() {
        check_finds(job.kind, block, &[], path)?;
        summary.add(job.kind, block, settings)?;
        size_left -= block.span.width();
    }
    summary.resumed = summary.tested;
    let run = RandomState::new().hash_one((SystemTime::now(), std::process::id()));
    let claims = Vec::from_iter(done.values().map(|block| Claim { block, log: path }));
    Counter { kind: job.kind, counting: Counting::Auto, is_complete: false, seed: run }
        .confirm(&claims, settings, listener)?;

    let mut about = log.is_some().then(|| Box::new(about(settings)));
    let spans = job.blocks().filter(|span| !done.contains_key(span));
    let work = Work { kind: job.kind, last: job.span.to, size: size_left };
    work.scan(spans, settings, listener, |block, ways| {
        // The certificate goes first, so that a logged find always has one.
        summary.add(job.kind, &block, settings)?;
        if let Some(log) = &mut log {
            let milliseconds = u32::try_from(ways.time.as_millis()).unwrap_or(u32::MAX);
            let confirmed = u32::try_from(ways.checked).expect("a few for each part");
            log.append(&block, &Stamp { run, milliseconds, confirmed, about: about.take() })?;
        }
        summary.ways += ways;
        size_left -= block.span.width();
        Ok(())
    })?;
    assert_eq!(size_left, 0, "the blocks cover the job");
    Ok(summary)
}

fn about(settings: &Settings) -> About {
    let system =
        System::new_with_specifics(RefreshKind::nothing().with_cpu(CpuRefreshKind::nothing()));
    let brand = system.cpus().first().map_or("", |cpu| cpu.brand().trim());
    About {
        started: humantime::format_rfc3339_seconds(SystemTime::now()).to_string(),
        version: env!("CARGO_PKG_VERSION").into(),
        // Installing from git into an old target folder may reuse an earlier build script.
        commit: option_env!("PELLCHECK_COMMIT").unwrap_or("unknown").into(),
        processor: format!("{brand} ({})", std::env::consts::ARCH).trim().into(),
        path: settings.path().into(),
    }
}

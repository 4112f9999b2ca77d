//! Runs a job: resumes its log, scans the blocks that are left, and saves what it finds.

use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering};

use super::block::{Block, Scanner, Ways, certificate_if_found};
use super::check::is_of_kind;
use super::error::ScanError;
use super::job::Job;
use super::kind::{Kind, Span};
use super::log::Log;
use super::pool::{Outbox, in_order};
use super::tuned::Vectors;
use super::value::{Slope, odd_part};
use crate::files::write_atomically;

/// How to scan. None of it changes a result.
pub(crate) struct Settings {
    pub threads: usize,
    pub is_plain: bool,
    /// The folder for the certificates of finds.
    pub certificates: PathBuf,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Progress {
    /// How many d this run has tested.
    pub tested: u64,
    /// How many integers this run has passed, and has to pass in all.
    pub passed: u64,
    pub size: u64,
}

pub(crate) trait Listener {
    type Error: From<ScanError>;

    fn wants_values(&self) -> bool;
    /// Whole lines, in the order of d.
    fn values(&mut self, lines: &str) -> Result<(), Self::Error>;
    fn progress(&mut self, progress: Progress);
}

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

impl Settings {
    fn vectors(&self) -> Option<Vectors> {
        Vectors::available().into_iter().next().filter(|_| !self.is_plain)
    }

    pub fn certificate_of(&self, d: u64) -> PathBuf {
        self.certificates.join(format!("d{d}.yaml"))
    }

    /// Proves each find anew, as it may come from a log.
    pub(super) fn save(&self, kind: Kind, found: &[u64]) -> Result<(), ScanError> {
        for &d in found {
            let certificate = if is_of_kind(kind, d) { certificate_if_found(d)? } else { None };
            let text =
                certificate.ok_or_else(|| ScanError::check(d, "it is listed as found, wrongly"))?;
            let path = self.certificate_of(d);
            fs::create_dir_all(&self.certificates)
                .and_then(|()| write_atomically(&path, text.as_bytes()))
                .map_err(ScanError::file("write", &path))?;
        }
        Ok(())
    }
}

/// Blocks of one kind that end at or before `last`, and hold `size` integers.
pub(super) struct Work {
    pub kind: Kind,
    pub last: u64,
    pub size: u64,
}

enum Message {
    Values(String),
    Done(Block, Ways),
}

impl Work {
    /// Hands over the blocks in order.
    pub fn scan<L: Listener>(
        &self,
        spans: impl Iterator<Item = Span> + Send,
        settings: &Settings,
        listener: &mut L,
        mut on_block: impl FnMut(Block, Ways) -> Result<(), ScanError>,
    ) -> Result<(), L::Error> {
        if self.size == 0 {
            return Ok(());
        }
        let scanner = Scanner::new(self.kind, self.last, settings.vectors());
        let (tested, passed) = (AtomicU64::new(0), AtomicU64::new(0));
        let wants_values = listener.wants_values();
        let scan = |span: Span, outbox: &Outbox<Message>| {
            let mut reached = span.from;
            let mut reach =
                |d| passed.fetch_add(d - std::mem::replace(&mut reached, d), Ordering::Relaxed);
            let scanned = scanner.scan(span, &mut |ds, slopes| {
                tested.fetch_add(ds.len() as u64, Ordering::Relaxed);
                reach(ds[ds.len() - 1]);
                if wants_values {
                    outbox.send(Message::Values(value_lines(ds, slopes)));
                }
                outbox.is_wanted()
            })?;
            reach(span.to + 1);
            scanned.into_iter().for_each(|(block, ways)| outbox.send(Message::Done(block, ways)));
            Ok(())
        };
        in_order(spans, settings.threads, scan, |message| {
            match message {
                Some(Message::Values(lines)) => listener.values(&lines)?,
                Some(Message::Done(block, ways)) => on_block(block, ways)?,
                None => {}
            }
            let [tested, passed] = [&tested, &passed].map(|count| count.load(Ordering::Relaxed));
            listener.progress(Progress { tested, passed, size: self.size });
            Ok(())
        })
    }
}

fn value_lines(ds: &[u64], slopes: &[Option<Slope>]) -> String {
    let mut lines = String::new();
    for (&d, slope) in ds.iter().zip(slopes) {
        let written = match slope {
            Some(Slope { residue, log }) => {
                writeln!(lines, "{d} {} {residue} {log:.4}", odd_part(d))
            }
            None => writeln!(lines, "{d} certified"),
        };
        written.expect("a string takes any text");
    }
    lines
}

//! Scans blocks on all cores, and tells a listener of the values and the progress.

use std::fmt::Write;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::time::{Duration, Instant};

use super::block::{Scanner, Ways};
use super::error::ScanError;
use super::exact::odd_part;
use super::pool::in_order;
use super::settings::Settings;
use super::value::Value;
use crate::search::record::{Block, Job, Kind, Span};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Progress {
    /// How many d this run has tested.
    pub tested: u64,
    /// How many integers this run has passed, and has to pass in all.
    pub passed: u64,
    pub size: u64,
    pub elapsed: Duration,
}

pub(crate) trait Listener {
    type Error: From<ScanError>;

    fn wants_values(&self) -> bool;
    /// Whole lines, in the order of d, once their block has passed its checks.
    fn values(&mut self, lines: &str) -> Result<(), Self::Error>;
    fn progress(&mut self, progress: Progress);
    /// A warning, or why there will be a wait.
    fn note(&mut self, line: &str);
}

/// Blocks of one kind that end at or before `last`, and hold `size` integers.
pub(super) struct Work {
    pub kind: Kind,
    pub last: u64,
    pub size: u64,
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
        let scanner = Scanner::new(self.kind, self.last, settings.vectors);
        let (tested, passed) = (AtomicU64::new(0), AtomicU64::new(0));
        let (wants_values, started) = (listener.wants_values(), Instant::now());
        // Values wait in memory for the checks, so a wide block is scanned and checked in parts.
        let width = Job::longest_block(self.kind) >> if wants_values { 8 } else { 0 };
        let parts = spans.flat_map(|span| span.pieces(width).map(move |part| (span, part)));
        let scan = |(span, part): (Span, Span), stopped: &AtomicBool| {
            let (mut reached, mut lines) = (part.from, String::new());
            let mut reach =
                |d| passed.fetch_add(d - std::mem::replace(&mut reached, d), Ordering::Relaxed);
            let scanned = scanner.scan(part, &mut |ds, values| {
                tested.fetch_add(ds.len() as u64, Ordering::Relaxed);
                reach(ds[ds.len() - 1]);
                if wants_values {
                    write_values(&mut lines, ds, values);
                }
                !stopped.load(Ordering::Relaxed)
            })?;
            reach(part.to + 1);
            Ok(scanned.map(|(part, ways)| (span, part, ways, lines)))
        };
        let mut unfinished = None;
        in_order(parts, settings.threads, scan, |result| {
            if let Some((span, part, part_ways, lines)) = result.flatten() {
                listener.values(&lines)?;
                let (mut block, mut ways) =
                    unfinished.take().unwrap_or((Block::empty(span), Ways::default()));
                block.add(&part);
                ways += part_ways;
                if part.span.to == span.to {
                    on_block(block, ways)?;
                } else {
                    unfinished = Some((block, ways));
                }
            }
            let [tested, passed] = [&tested, &passed].map(|count| count.load(Ordering::Relaxed));
            let elapsed = started.elapsed();
            listener.progress(Progress { tested, passed, size: self.size, elapsed });
            Ok(())
        })
    }
}

fn write_values(lines: &mut String, ds: &[u64], values: &[Option<Value>]) {
    for (&d, value) in ds.iter().zip(values) {
        let written = match value {
            Some(Value { slope, log }) => {
                writeln!(lines, "{d} {} {} {log:.4}", odd_part(d), slope.residue())
            }
            None => writeln!(lines, "{d} certified"),
        };
        written.expect("a string takes any text");
    }
}

//! Scans blocks on all cores, and tells a listener of the values and the progress.

use std::fmt::Write;
use std::sync::atomic::{AtomicU64, Ordering};

use super::block::{Scanner, Ways};
use super::error::ScanError;
use super::exact::odd_part;
use super::pool::{Outbox, in_order};
use super::settings::Settings;
use super::value::Value;
use crate::search::record::{Block, Kind, Span};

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
    /// A warning, or why there will be a wait.
    fn note(&mut self, line: &str);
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
        let scanner = Scanner::new(self.kind, self.last, settings.vectors);
        let (tested, passed) = (AtomicU64::new(0), AtomicU64::new(0));
        let wants_values = listener.wants_values();
        let scan = |span: Span, outbox: &Outbox<Message>| {
            let mut reached = span.from;
            let mut reach =
                |d| passed.fetch_add(d - std::mem::replace(&mut reached, d), Ordering::Relaxed);
            let scanned = scanner.scan(span, &mut |ds, values| {
                tested.fetch_add(ds.len() as u64, Ordering::Relaxed);
                reach(ds[ds.len() - 1]);
                if wants_values {
                    outbox.send(Message::Values(value_lines(ds, values)));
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

fn value_lines(ds: &[u64], values: &[Option<Value>]) -> String {
    let mut lines = String::new();
    for (&d, value) in ds.iter().zip(values) {
        let written = match value {
            Some(Value { slope, log }) => {
                writeln!(lines, "{d} {} {} {log:.4}", odd_part(d), slope.residue())
            }
            None => writeln!(lines, "{d} certified"),
        };
        written.expect("a string takes any text");
    }
    lines
}

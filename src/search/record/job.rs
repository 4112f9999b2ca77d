//! What one run has to scan, and how that is cut into blocks.

use std::fmt;

use super::kind::{Kind, Span};
use crate::shard::Shard;

/// Even a short range is cut up this far, so that cores and shards can share it.
const FEWEST_BLOCKS: u64 = 8;
/// A range is cut further only when its blocks would take over a minute or so.
const ENOUGH_BLOCKS: u64 = 1024;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Job {
    pub kind: Kind,
    pub span: Span,
    /// Its index is from 1 to its count.
    pub shard: Shard,
    /// Of every block but the last, and at most [`Job::longest_block`].
    pub width: u64,
}

impl Job {
    pub fn new(kind: Kind, span: Span, shard: Shard) -> Job {
        // In a block of the short width, the check takes a few hundredths of the time.
        let short = Job::longest_block(kind) >> 6;
        let blocks = (span.width() / short).clamp(FEWEST_BLOCKS, ENOUGH_BLOCKS);
        let width = span.width().div_ceil(blocks).min(Job::longest_block(kind));
        let index = if shard.index == 0 { shard.count } else { shard.index };
        Job { kind, span, shard: Shard { index, ..shard }, width }
    }

    pub fn longest_block(kind: Kind) -> u64 {
        if kind == Kind::All { 1 << 25 } else { 1 << 30 }
    }

    pub fn is_whole(&self) -> bool {
        self.shard.count == 1
    }

    /// The shards take the blocks in turn, so each gets its part of the costly end.
    pub fn blocks(self) -> impl Iterator<Item = Span> {
        let indices = self.shard.index - 1..self.span.width().div_ceil(self.width);
        indices.step_by(self.shard.count as usize).map(move |i| self.span.piece(self.width, i))
    }

    pub fn has_block(&self, span: Span) -> bool {
        self.span.contains(span.from) && {
            let index = (span.from - self.span.from) / self.width;
            index % self.shard.count == self.shard.index - 1
                && self.span.piece(self.width, index) == span
        }
    }

    /// The shards of this job's range whose blocks have a part in `span`.
    pub fn shards_in(self, span: Span) -> impl Iterator<Item = Shard> {
        let (index_of, count) = (move |d| (d - self.span.from) / self.width, self.shard.count);
        let blocks = span.within(self.span).map(|part| index_of(part.from)..=index_of(part.to));
        let blocks = blocks.into_iter().flatten().take(count as usize);
        blocks.map(move |block| Shard { index: block % count + 1, count })
    }

    /// How many integers the blocks hold.
    pub fn size(&self) -> u64 {
        let (round, before) = (self.width * self.shard.count, self.width * (self.shard.index - 1));
        let (rounds, rest) = (self.span.width() / round, self.span.width() % round);
        rounds * self.width + rest.saturating_sub(before).min(self.width)
    }
}

impl fmt::Display for Job {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "scan {} {} --kind {}", self.span.from, self.span.to, self.kind)?;
        if !self.is_whole() {
            write!(f, " --shard {}/{}", self.shard.index, self.shard.count)?;
        }
        Ok(())
    }
}

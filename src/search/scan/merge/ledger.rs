//! The totals of any covered span, against which other runs are held.

use std::collections::{BTreeMap, BTreeSet};

use super::count::Claim;
use super::cover::{Cover, Piece, Stretch};
use super::sources::{Entry, Logs};
use crate::search::record::{Block, Span};
use crate::search::scan::error::{ScanError, shown};

/// The results of the cover's pieces, and of all that was scanned again.
pub(super) struct Ledger<'a> {
    pub logs: &'a Logs,
    pub cover: &'a Cover<'a>,
    pub anew: BTreeMap<Span, Block>,
}

impl Ledger<'_> {
    pub fn claim<'a>(&'a self, piece: &'a Piece) -> Claim<'a> {
        let block = piece.entry.map_or_else(|| &self.anew[&piece.span], |entry| &entry.block);
        Claim { block, log: piece.entry.map(|entry| self.logs.path_of(entry)) }
    }

    /// The count and the digest of what the cover has of `span`.
    pub fn totals(&self, span: Span) -> (u64, u64) {
        let (tested, digest) =
            sum(self.cover.touching(span).iter().map(|piece| self.claim(piece).block));
        let outside = sum(self.cover.overhangs(span).map(|part| &self.anew[&part]));
        (tested.saturating_sub(outside.0), digest.wrapping_sub(outside.1))
    }

    pub fn compare(&self, Stretch { span, entries }: &Stretch) -> Result<(), ScanError> {
        let (ours, theirs) = (self.totals(*span), sum(entries.iter().map(|entry| &entry.block)));
        if ours == theirs {
            return Ok(());
        }
        let describe = |entries: Vec<&Entry>, (tested, digest): (u64, u64)| {
            let paths = entries.iter().map(|entry| shown(self.logs.path_of(entry)));
            let mut names = Vec::from_iter(BTreeSet::from_iter(paths));
            if names.len() > 4 {
                names.splice(3.., ["others".into()]);
            }
            let name = if names.is_empty() { "a new scan".into() } else { names.join(" with ") };
            format!("{name} has {tested} tested, digest {digest:016x}")
        };
        let logged = self.cover.touching(*span).iter().filter_map(|piece| piece.entry).collect();
        let (first, second) = (describe(logged, ours), describe(entries.clone(), theirs));
        Err(ScanError::Conflict { span: *span, first, second })
    }
}

fn sum<'a>(blocks: impl Iterator<Item = &'a Block>) -> (u64, u64) {
    blocks.fold((0, 0), |(tested, digest), block| {
        (tested + block.tested, digest.wrapping_add(block.digest))
    })
}

//! Covers what the logs hold with pieces that do not overlap, so that each d counts once.
//!
//! Counts and digests add up. So the totals of any covered span are those of the pieces that it
//! touches, less those of what overhangs at its ends, and any other block can be held against them.

use std::collections::BTreeMap;
use std::ops::Range;

use super::sources::Entry;
use crate::search::record::Span;

pub(super) struct Piece<'a> {
    pub span: Span,
    /// `None` for a seam: the rest of a block that was needed only in part. It is scanned again.
    pub entry: Option<&'a Entry>,
}

/// Blocks outside the cover that follow one another.
pub(super) struct Stretch<'a> {
    pub span: Span,
    pub entries: Vec<&'a Entry>,
}

pub(super) struct Cover<'a> {
    pub pieces: Vec<Piece<'a>>,
    /// Each ends where a piece does, or else where no block goes on.
    pub others: Vec<Stretch<'a>>,
}

impl<'a> Cover<'a> {
    /// The entries are in order, and their spans differ.
    pub fn new(entries: &[&'a Entry]) -> Self {
        let (mut pieces, mut unused, mut rest) = (Vec::new(), Vec::new(), entries);
        let (mut next, mut furthest) = (0, 0);
        loop {
            let mut begun;
            (begun, rest) =
                rest.split_at(rest.partition_point(|entry| entry.block.span.from <= next));
            furthest = begun.iter().fold(furthest, |most, entry| most.max(entry.block.span.to));
            let next_block = rest.first().map(|entry| entry.block.span.from);
            let piece = match begun.split_last() {
                Some((&entry, others)) if entry.block.span.from == next => {
                    begun = others;
                    Some(Piece { span: entry.block.span, entry: Some(entry) })
                }
                _ => (next > 0 && furthest >= next).then(|| {
                    let to = next_block.map_or(furthest, |from| furthest.min(from - 1));
                    Piece { span: Span { from: next, to }, entry: None }
                }),
            };
            unused.extend(begun);
            let Some(after) = piece.as_ref().map(|piece| piece.span.to + 1).or(next_block) else {
                break;
            };
            next = after;
            pieces.extend(piece);
        }
        let others = stretches(unused, &pieces);
        Cover { pieces, others }
    }

    /// The indices of the pieces that have a part in `span`.
    pub fn touching(&self, span: Span) -> Range<usize> {
        let start = self.pieces.partition_point(|piece| piece.span.to < span.from);
        start..self.pieces.partition_point(|piece| piece.span.from <= span.to)
    }

    /// What those pieces have outside it.
    pub fn overhangs(&self, span: Span) -> impl Iterator<Item = Span> + use<> {
        let pieces = &self.pieces[self.touching(span)];
        let before = pieces.first().map(|piece| Span { from: piece.span.from, to: span.from - 1 });
        let after = pieces.last().map(|piece| Span { from: span.to + 1, to: piece.span.to });
        before.into_iter().chain(after).filter(|part| part.from <= part.to)
    }
}

fn stretches<'a>(unused: Vec<&'a Entry>, pieces: &[Piece]) -> Vec<Stretch<'a>> {
    // Those that may go on, by their last integer.
    let (mut open, mut closed) = (BTreeMap::<u64, Stretch>::new(), Vec::new());
    for entry in unused {
        let span = entry.block.span;
        let mut stretch =
            open.remove(&(span.from - 1)).unwrap_or(Stretch { span, entries: Vec::new() });
        stretch.span.to = span.to;
        stretch.entries.push(entry);
        closed.extend(match pieces.binary_search_by_key(&span.to, |piece| piece.span.to) {
            Ok(_) => Some(stretch),
            Err(_) => open.insert(span.to, stretch),
        });
    }
    closed.extend(open.into_values());
    closed.sort_by_key(|stretch| stretch.span);
    closed
}

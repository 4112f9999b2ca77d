//! No d is skipped: blocks cover their job, and the sieve lists all of a block.

use super::{KINDS, span};
use crate::search::record::Job;
use crate::search::record::{Kind, LIMIT, Span};
use crate::search::scan::check::is_of_kind;
use crate::search::scan::sieve::Sieve;
use crate::shard::Shard;

#[test]
fn the_shards_blocks_cover_the_range_once() {
    let ranges = [(2, 2), (2, 12), (46, 1817), (7, 1 << 33), (LIMIT - (1 << 37), LIMIT)];
    for (kind, (from, to)) in KINDS.into_iter().flat_map(|kind| ranges.map(|range| (kind, range))) {
        for (count, first) in [(1, 1), (3, 0), (3, 1), (256, 1)] {
            let mut blocks = Vec::new();
            for index in first..first + count {
                let job = Job::new(kind, span(from, to), Shard { index, count });
                assert_eq!(job.blocks().map(Span::width).sum::<u64>(), job.size());
                assert!(job.blocks().all(|block| job.has_block(block)));
                assert!(!blocks.last().is_some_and(|&block| job.has_block(block)));
                blocks.extend(job.blocks());
            }
            blocks.sort_unstable();
            assert_eq!((blocks[0].from, blocks[blocks.len() - 1].to), (from, to));
            assert!(blocks.is_sorted_by(|block, next| block.to + 1 == next.from));
        }
    }
}

fn assert_sieved(kind: Kind, sieve: &Sieve, span: Span) {
    let expected: Vec<u64> = (span.from..=span.to).filter(|&d| is_of_kind(kind, d)).collect();
    assert_eq!(sieve.members(span).collect::<Vec<_>>(), expected, "{kind} {span}");
}

#[test]
fn the_sieve_is_right_at_every_start_and_end() {
    for kind in KINDS {
        for (from, to) in (2..30).flat_map(|from| (from..60).map(move |to| (from, to))) {
            assert_sieved(kind, &Sieve::new(kind, to), span(from, to));
        }
        // The largest prime that a range needs, squared, at its very end.
        let square = 99_991 * 99_991;
        assert_sieved(kind, &Sieve::new(kind, square), span(square - 300, square));
    }
}

#[test]
#[ignore = "takes some seconds"]
fn the_sieve_is_right_over_many_segments_and_at_the_limit() {
    // OEIS A071172, A091099 and A091098. The first of them counts 1 too.
    for (kind, count) in KINDS.into_iter().zip([60_792_694 - 1, 2_880_950, 2_880_504]) {
        let sieve = Sieve::new(kind, LIMIT);
        assert_eq!(sieve.members(span(2, 100_000_000)).count(), count, "{kind}");
        assert_sieved(kind, &sieve, span(LIMIT - 2000, LIMIT));
        let square = 141_421_333 * 141_421_333;
        assert!(is_of_kind(Kind::Aac, 141_421_333));
        assert_sieved(kind, &sieve, span(square - 100, square + 100));
    }
}

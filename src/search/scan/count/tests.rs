//! Each method against trial division and published counts.

use super::*;
use crate::search::scan::check::is_of_kind;

fn by_trial(kind: Kind, span: Span) -> u64 {
    (span.from..=span.to).filter(|&d| is_of_kind(kind, d)).count() as u64
}

#[test]
fn every_method_is_right_at_every_end() {
    let primes = odd_primes_up_to(100);
    let mut counts = [0; 3];
    for to in 2..2600 {
        let kinds = [Kind::All, Kind::Aac, Kind::Mordell];
        counts = [0, 1, 2].map(|i| counts[i] + u64::from(is_of_kind(kinds[i], to)));
        for (residue, count) in [(1, counts[1]), (3, counts[2])] {
            assert_eq!(combinatorial::primes_up_to(to, residue), count, "{to}");
            let (low, high) = (Span { from: 2, to: to / 3 + 1 }, Span { from: to / 3 + 2, to });
            let halves = [low, high].map(|span| plain_sieve::primes_in(span, residue, &primes));
            assert_eq!(halves[0] + halves[1], count, "{to}");
        }
        if to < 60 {
            assert_eq!(moebius::squarefree(&[Span { from: 2, to }]), [counts[0]], "{to}");
        }
    }
}

#[test]
fn spans_with_gaps_between_them_are_counted_apart() {
    // The third holds the square of a prime from the second segment of μ.
    let square = 40_009 * 40_009;
    let ends = [(2, 2), (48, 50), (square - 60, square), (square + 1, square + 70)];
    let spans = ends.map(|(from, to)| Span { from, to });
    assert_eq!(moebius::squarefree(&spans), spans.map(|span| by_trial(Kind::All, span)));
    let primes = odd_primes_up_to(40_009);
    for span in spans {
        assert_eq!(plain_sieve::primes_in(span, 1, &primes), by_trial(Kind::Aac, span));
    }
}

#[test]
fn long_counts_are_the_published_ones() {
    // OEIS A091098, A091099 and A071172, which counts 1 too.
    let span = Span { from: 2, to: 10_000_000 };
    assert_eq!(plain_sieve::primes_in(span, 1, &odd_primes_up_to(4000)), 332_180);
    assert_eq!(combinatorial::primes_up_to(100_000_000, 1), 2_880_504);
    assert_eq!(combinatorial::primes_up_to(100_000_000, 3), 2_880_950);
    let span = Span { from: 2, to: 1_000_000_000_000 };
    assert_eq!(moebius::squarefree(&[span]), [607_927_102_274 - 1]);
}

#[test]
fn every_method_names_the_block_that_is_one_short() {
    let methods = [
        (Counted::Moebius, Kind::All),
        (Counted::Sieve, Kind::Aac),
        (Counted::Combinatorial, Kind::Mordell),
    ];
    for (method, kind) in methods {
        let spans = Span { from: 90, to: 789 }.pieces(100).filter(|span| span.from != 290);
        let right: Vec<_> = spans
            .map(|span| Block { tested: by_trial(kind, span), ..Block::empty(span) })
            .collect();
        let check = |blocks: &[Block]| {
            let claims: Vec<_> = blocks.iter().map(|block| Claim { block, log: None }).collect();
            count_by(method, kind, &claims, 2)
        };
        check(&right).unwrap();
        for (index, block) in right.iter().enumerate() {
            let mut blocks = right.clone();
            blocks[index].tested -= 1;
            let error = check(&blocks).unwrap_err();
            let ScanError::Count { span, count, .. } = error else { panic!("{error}") };
            assert_eq!((span, count), (block.span, block.tested));
        }
    }
}

#[test]
fn the_method_fits_the_range() {
    let method = |kind, from, to, counting, is_complete| {
        Counter { kind, counting, is_complete, seed: 1 }.choose(&[Span { from, to }]).0
    };
    let (far, top) = (340_000_000_000_000, crate::search::record::LIMIT);
    assert_eq!(method(Kind::All, 2, top, Counting::Auto, true), Counted::Moebius);
    assert_eq!(method(Kind::Aac, top - 1_000_000, top, Counting::Auto, true), Counted::Sieve);
    assert_eq!(method(Kind::Aac, 2, far, Counting::Auto, true), Counted::Combinatorial);
    assert_eq!(method(Kind::Aac, 2, far, Counting::Each, true), Counted::Sieve);
    assert_eq!(method(Kind::Aac, 2, 100, Counting::None, true), Counted::Skipped);
    assert!(matches!(method(Kind::Aac, 2, far, Counting::Auto, false), Counted::TooSlow(_)));
}

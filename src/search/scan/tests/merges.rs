//! Logs that overlap, fall short or contradict one another.

use std::fs;
use std::io::Write;
use std::path::PathBuf;

use flate2::write::GzEncoder;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

use super::folder::{Folder, assert_fault, assert_refused, blocks_of, job, request};
use super::span;
use crate::search::record::{Block, Job, Kind, Span, line};
use crate::search::scan::known::KNOWN;
use crate::search::scan::{Counting, Merged, Request};
use crate::shard::Shard;

#[test]
fn overlapping_logs_count_each_d_once() {
    let folder = Folder::new();
    let logs = [(2, 60), (41, 100), (45, 47), (102, 110)];
    let [a, b, c, d] = logs.map(|(from, to)| folder.scanned(&format!("{from}"), job(from, to)));
    let whole = folder.run(job(2, 100), None).unwrap();
    assert_eq!((whole.tested, Vec::from_iter(whole.found.keys())), (60, vec![&46]));

    let Merged { summary, gaps, overlaps, twice, .. } =
        folder.merge(&request(&[&b, &c, &a])).unwrap();
    assert_eq!((summary.tested, summary.digest, &summary.found), (60, whole.digest, &whole.found));
    assert_eq!((gaps, overlaps, twice), (vec![], vec![span(41, 60)], vec![span(41, 60)]));

    let Merged { summary, gaps, overlaps, twice, .. } =
        folder.merge(&request(&[&a, &d, &a])).unwrap();
    assert_eq!((summary.tested, summary.found), (36 + 7, whole.found));
    assert_eq!((gaps, overlaps, twice), (vec![span(61, 101)], vec![span(2, 60)], vec![]));
}

#[test]
fn only_a_second_run_counts_as_one() {
    let (folder, job) = (Folder::new(), job(50, 60));
    let [first, second] = ["first", "second"].map(|name| folder.scanned(name, job));
    let (unstamped, copy) = (folder.forged(&first, job, |_| ()), folder.path("copy"));
    let twice =
        |logs: &[&PathBuf]| folder.merge(&request(logs)).map(|m| (m.twice, m.runs.len())).unwrap();
    assert_eq!(twice(&[&first, &second]), (vec![job.span], 2));
    for original in [&first, &unstamped] {
        fs::copy(original, &copy).unwrap();
        assert_eq!(twice(&[original, &copy]), (vec![], 1));
    }
    // The copy is resumed by another run, which is then a second one for the last block alone.
    let start: String = fs::read_to_string(&first).unwrap().split_inclusive('\n').take(2).collect();
    fs::write(&copy, start).unwrap();
    folder.scanned("copy", job);
    assert_eq!(twice(&[&first, &copy]), (vec![span(56, 60)], 2));
}

/// Against a model that knows for each integer how many runs hold it.
#[test]
fn runs_are_compared_however_their_blocks_were_cut() {
    let (folder, mut random) = (Folder::new(), Pcg64::seed_from_u64(7));
    let (mut compared, mut alone) = (0, 0);
    for round in 0..12 {
        let jobs = [0, 1, 2].map(|_| {
            let (from, count) = (random.random_range(47..70), random.random_range(1..3));
            let shard = Shard { index: random.random_range(1..=count), count };
            Job {
                width: random.random_range(5..12),
                shard,
                ..job(from, from + random.random_range(12..24))
            }
        });
        let logs = [0, 1, 2].map(|i| folder.scanned(&format!("{round}-{i}"), jobs[i]));
        let runs_at =
            |d| jobs.iter().filter(|job| job.blocks().any(|block| block.contains(d))).count();
        let merged = folder.merge(&request(&[&logs[0], &logs[1], &logs[2]])).unwrap();
        let those = |wanted: fn(usize) -> bool| {
            let ds = (merged.span.from..=merged.span.to).filter(|&d| wanted(runs_at(d)));
            Span::joined(ds.map(|d| span(d, d)))
        };
        assert_eq!(merged.gaps, those(|runs| runs == 0), "{jobs:?}");
        assert_eq!(merged.twice, those(|runs| runs > 1), "{jobs:?}");
        let parts = those(|runs| runs > 0).into_iter().map(|part| job(part.from, part.to));
        let digest =
            parts.fold(0u64, |sum, job| sum.wrapping_add(folder.run(job, None).unwrap().digest));
        assert_eq!(merged.summary.digest, digest, "{jobs:?}");

        // A wrong digest shows exactly if another run has a part of its block.
        let blocks = blocks_of(&logs[0], jobs[0]).unwrap();
        let spoilt = blocks[random.random_range(0..blocks.len())].span;
        let forged = folder
            .forged(&logs[0], jobs[0], |block| block.digest ^= u64::from(block.span == spoilt));
        let is_shared = (spoilt.from..=spoilt.to).any(|d| runs_at(d) > 1);
        match folder.merge(&request(&[&forged, &logs[1], &logs[2]])) {
            outcome if is_shared => assert_fault(outcome, "two results"),
            outcome => assert!(outcome.is_ok(), "{outcome:?}: {spoilt} in {jobs:?}"),
        }
        *if is_shared { &mut compared } else { &mut alone } += 1;
    }
    assert!(compared > 3 && alone > 0, "{compared} and {alone}");
}

#[test]
fn a_stated_range_is_the_one_reported() {
    let folder = Folder::new();
    let log = folder.scanned("log", job(30, 60));
    let within = |from, to| {
        folder.merge(&Request { range: Some(span(from, to)), ..request(&[&log]) }).unwrap()
    };
    let (Merged { summary, gaps, .. }, part) =
        (within(47, 58), folder.run(job(47, 58), None).unwrap());
    assert_eq!((summary.tested, summary.digest), (6, part.digest));
    assert!(summary.found.is_empty() && gaps.is_empty());

    let Merged { gaps, missing, .. } = within(2, 70);
    assert_eq!(gaps, [span(2, 29), span(61, 70)]);
    assert_eq!(Vec::from_iter(missing.iter().map(|missing| missing.job.span)), gaps);
    assert_eq!(within(100, 200).gaps, [span(100, 200)]);
}

#[test]
fn a_folder_may_hold_other_files_but_no_log_with_a_damaged_start() {
    let folder = Folder::new();
    let text = fs::read_to_string(folder.scanned("log", job(50, 60))).unwrap();
    let (logs, other) = (folder.path(""), folder.path("other"));
    fs::write(&other, "slurmstepd: the job has ended\n").unwrap();
    assert_eq!(folder.merge(&request(&[&logs])).unwrap().summary.tested, 6);

    let (header, blocks) = text.split_once('\n').unwrap();
    let garbled = header.replace("sum", "s?m");
    for (damaged, cause) in
        [(blocks, "this is not the header"), (&garbled, "the header is damaged")]
    {
        fs::write(&other, damaged).unwrap();
        assert_refused(folder.merge(&request(&[&logs])), &format!("other:1: {cause}"));
    }
}

#[test]
fn a_wrong_block_is_a_fault() {
    let (folder, whole) = (Folder::new(), job(30, 60));
    let right = folder.scanned("right", whole);
    let changes: [(fn(&mut Block), _); 4] = [
        (|b| b.tested -= 1, "the block 30 to 45 holds 11 d of this kind, but"),
        // The total is right.
        (|b| b.tested = if b.span.from > 30 { 9 } else { 10 }, "30 to 45 holds 11 d"),
        (|b| b.found.clear(), "d = 46: it divides its y, which"),
        (
            |b| b.found.extend((b.span.from == 30).then_some(30)),
            "30: it is listed as found, wrongly",
        ),
    ];
    for (change, cause) in changes {
        let wrong = folder.forged(&right, whole, change);
        assert_fault(folder.merge(&request(&[&wrong])), cause);
        assert_fault(folder.run(whole, Some(&wrong)), cause);
    }
    let changes: [fn(&mut Block); 2] = [|b| b.digest ^= 1, |b| b.tested -= 1];
    for change in changes {
        let wrong = folder.forged(&right, whole, change);
        let sampled = Request { sample: 2, counting: Counting::None, ..request(&[&wrong]) };
        assert_fault(folder.merge(&sampled), "but a new scan has");
        assert_fault(folder.merge(&request(&[&wrong, &right])), "has two results");
    }
}

#[test]
fn narrow_blocks_do_not_hide_a_wide_forged_one_from_the_sample() {
    let (folder, wide) = (Folder::new(), Job { width: 2000, ..job(2001, 4000) });
    let narrow = folder.scanned("narrow", Job { width: 1, ..job(1981, 2000) });
    let forged = folder.forged(&folder.scanned("wide", wide), wide, |block| block.digest ^= 1);
    for seed in 0..5 {
        let request = Request { sample: 1, seed, ..request(&[&narrow, &forged]) };
        assert_fault(folder.merge(&request), "2001 to 4000 has two results");
    }
}

#[test]
#[ignore = "takes some seconds"]
fn a_right_total_does_not_pass_if_it_is_shared_out_among_invented_blocks() {
    let (folder, job) =
        (Folder::new(), Job::new(Kind::Aac, span(2, 200_000_000_000), Shard::default()));
    let invented = |(span, index): (Span, u64)| {
        let block = Block { tested: (4_003_548_492 + index) / 1024, ..Block::empty(span) };
        line::of_block(job.kind, &block, None)
    };
    let (log, blocks) =
        (folder.path("log"), String::from_iter(job.blocks().zip(0..).map(invented)));
    fs::write(&log, line::of_job(&job) + &blocks).unwrap();
    assert_fault(folder.merge(&request(&[&log])), "d of this kind, but");
}

#[test]
fn all_logs_share_one_limit_on_their_size_when_unpacked() {
    let folder = Folder::new();
    let (log, packed) = (folder.scanned("log", job(50, 60)), folder.path("packed"));
    let text = fs::read_to_string(&log).unwrap();
    let within = |logs: &[&PathBuf]| folder.merge(&Request { room: 20_000, ..request(logs) });
    assert!(within(&[&log; 10]).unwrap().is_complete());
    assert_refused(within(&[&log; 100]), "pass the limit");
    for filler in [text.split_inclusive('\n').next_back().unwrap(), "\n"] {
        let mut gzip = GzEncoder::new(fs::File::create(&packed).unwrap(), Default::default());
        write!(gzip, "{text}{}", filler.repeat(200)).unwrap();
        gzip.finish().unwrap();
        assert_refused(within(&[&packed]), "pass the limit");
    }
}

#[test]
fn the_known_d_are_those_whose_units_pari_computed() {
    let table = include_str!("../../../../tests/data/known-units.tsv");
    let ds = table.lines().filter_map(|row| row.split('\t').next()?.parse().ok());
    assert_eq!(ds.collect::<Vec<u64>>(), KNOWN);
}

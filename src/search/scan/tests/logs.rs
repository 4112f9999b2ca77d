//! Logs that were cut short or damaged, and logs that do not fit together.

use std::fs;
use std::path::{Path, PathBuf};

use super::span;
use crate::search::scan::block::Block;
use crate::search::scan::log::Log;
use crate::search::scan::{Job, Kind, Listener, Merged, Progress, ScanError, Settings, merge, run};
use crate::shard::Shard;

struct Quiet;

impl Listener for Quiet {
    type Error = ScanError;

    fn wants_values(&self) -> bool {
        false
    }

    fn values(&mut self, _: &str) -> Result<(), ScanError> {
        unreachable!("no values are wanted")
    }

    fn progress(&mut self, _: Progress) {}
}

struct Folder(tempfile::TempDir);

impl Folder {
    fn new() -> Folder {
        Folder(tempfile::tempdir().unwrap())
    }

    fn settings(&self) -> Settings {
        Settings { threads: 2, is_plain: false, certificates: self.0.path().join("found") }
    }

    fn scanned(&self, name: &str, job: Job) -> PathBuf {
        let path = self.0.path().join(name);
        run(job, Some(&path), &self.settings(), &mut Quiet).unwrap();
        path
    }

    /// A log with sound checksums, whose blocks are those of `source` after `change`.
    fn forged(&self, source: &Path, mut job: Job, change: impl Fn(&mut Block)) -> PathBuf {
        let path = self.0.path().join("forged");
        fs::remove_file(&path).ok();
        let mut log = Log::resume(&path, &mut job, drop).unwrap();
        for mut block in blocks_of(source, job).unwrap() {
            change(&mut block);
            log.append(&block).unwrap();
        }
        path
    }

    fn merged(&self, paths: &[&PathBuf], sample: usize) -> Result<Merged, ScanError> {
        let paths: Vec<PathBuf> = paths.iter().copied().cloned().collect();
        merge(&paths, (sample, 1), &self.settings(), &mut Quiet)
    }
}

/// In two blocks, which is quicker than the usual eight.
fn job(from: u64, to: u64) -> Job {
    let whole = Job::new(Kind::All, span(from, to), Shard::default());
    Job { width: whole.span.width().div_ceil(2), ..whole }
}

fn blocks_of(path: &Path, mut job: Job) -> Result<Vec<Block>, ScanError> {
    let mut blocks = Vec::new();
    Log::resume(path, &mut job, |block| blocks.push(block))?;
    Ok(blocks)
}

#[test]
fn a_log_that_is_cut_at_any_byte_keeps_its_whole_lines() {
    let (folder, job) = (Folder::new(), job(30, 60));
    let path = folder.scanned("log", job);
    let (text, blocks) = (fs::read_to_string(&path).unwrap(), blocks_of(&path, job).unwrap());
    for (length, zeros) in (0..=text.len()).map(|length| (length, length % 2 * 9)) {
        let kept = text[..length].matches('}').count();
        let zeros = if text[..length].ends_with('}') { 0 } else { zeros };
        fs::write(&path, text[..length].to_owned() + &"\0".repeat(zeros)).unwrap();
        assert_eq!(blocks_of(&path, job).unwrap(), blocks[..kept.saturating_sub(1)], "{length}");
        let expected: String = text.split_inclusive('\n').take(kept.max(1)).collect();
        assert_eq!(fs::read_to_string(&path).unwrap(), expected, "{length}");
    }
}

#[test]
fn no_changed_byte_passes_for_a_result() {
    let (folder, job) = (Folder::new(), job(30, 60));
    let path = folder.scanned("log", job);
    let text = fs::read(&path).unwrap();
    // A change in the last two bytes makes a torn line.
    for index in 0..text.len() - 2 {
        let mut damaged = text.clone();
        damaged[index] ^= 1;
        fs::write(&path, &damaged).unwrap();
        let line = 1 + text[..index].iter().filter(|&&byte| byte == b'\n').count() as u64;
        let error = blocks_of(&path, job).unwrap_err();
        assert!(matches!(error, ScanError::Log { line: at, .. } if at == line), "{index}: {error}");
        assert_eq!(fs::read(&path).unwrap(), damaged);
    }
}

#[test]
fn overlapping_logs_count_each_d_once() {
    let folder = Folder::new();
    let logs = [(2, 60), (41, 100), (45, 47), (102, 110)];
    let [a, b, c, d] = logs.map(|(from, to)| folder.scanned(&format!("{from}"), job(from, to)));
    let whole = run(job(2, 100), None, &folder.settings(), &mut Quiet).unwrap();
    assert_eq!((whole.tested, &whole.found[..]), (60, &[46][..]));

    let Merged { summary, gaps, overlaps, .. } = folder.merged(&[&b, &c, &a], 0).unwrap();
    assert_eq!((summary.tested, summary.digest, summary.found), (60, whole.digest, whole.found));
    assert_eq!((gaps, overlaps), (vec![], vec![span(41, 60)]));

    let Merged { summary, gaps, overlaps, .. } = folder.merged(&[&a, &d, &a], 0).unwrap();
    assert_eq!((summary.tested, summary.found), (36 + 7, vec![46]));
    assert_eq!((gaps, overlaps), (vec![span(61, 101)], vec![span(2, 60)]));
}

#[test]
fn a_wrong_block_is_a_fault() {
    let (folder, whole) = (Folder::new(), job(30, 60));
    let (right, part) = (folder.scanned("right", whole), folder.scanned("part", job(45, 47)));
    let assert_fault = |logs: &[&PathBuf], sample, cause: &str| {
        let error = folder.merged(logs, sample).unwrap_err();
        assert!(error.is_fault() && error.to_string().contains(cause), "{error}");
    };
    let changes: [fn(&mut Block); 3] = [|b| b.digest ^= 1, |b| b.tested -= 1, |b| b.found.clear()];
    for change in changes {
        let wrong = folder.forged(&right, whole, change);
        assert_fault(&[&wrong], 2, "but a new scan has");
        assert_fault(&[&wrong, &right], 0, "has two results");
    }
    let blind = folder.forged(&right, whole, |block| block.found.clear());
    assert_fault(&[&blind, &part], 0, "d = 46: it divides its y, which");

    let boastful = folder.forged(&right, whole, |block| block.found = vec![block.span.from]);
    assert_fault(&[&boastful], 0, "d = 30: it is listed as found, wrongly");
    let error = run(whole, Some(&boastful), &folder.settings(), &mut Quiet).unwrap_err();
    assert!(error.to_string().contains("d = 30: it is listed as found, wrongly"), "{error}");
}

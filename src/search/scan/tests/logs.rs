//! Logs that were cut short, damaged, joined or written twice.

use std::fs::{self, TryLockError};
use std::io::ErrorKind;

use super::folder::{Folder, assert_fault, assert_refused, blocks_of, job, request};
use crate::search::scan::ScanError;
use crate::search::scan::log::lock;

#[test]
fn a_log_that_is_cut_at_any_byte_keeps_its_whole_lines() {
    let (folder, job) = (Folder::new(), job(30, 60));
    let path = folder.scanned("log", job);
    let (text, blocks) = (fs::read_to_string(&path).unwrap(), blocks_of(&path, job).unwrap());
    for (length, zeros) in (0..=text.len()).map(|length| (length, length % 2 * 9)) {
        let kept = text[..length].matches('}').count();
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
fn a_log_that_is_cut_at_any_byte_may_be_followed_by_another() {
    let (folder, job) = (Folder::new(), job(50, 60));
    let path = folder.scanned("log", job);
    let (text, blocks) = (fs::read_to_string(&path).unwrap(), blocks_of(&path, job).unwrap());
    for (length, between) in
        (0..=text.len()).zip(["", "\n", "\0\0\0", "\u{feff}", "\r\n\n"].iter().cycle())
    {
        let joined = format!("{}{between}{text}", &text[..length]);
        fs::write(&path, &joined).unwrap();
        assert_eq!(blocks_of(&path, job).unwrap(), blocks, "{length}");
        assert_eq!(fs::read_to_string(&path).unwrap(), joined);
    }
    // Within one log, only the last line may be torn.
    let lines: Vec<_> = text.lines().collect();
    fs::write(&path, format!("{}\n{}\n{}\n", lines[0], &lines[1][..30], lines[2])).unwrap();
    assert_refused(blocks_of(&path, job), ":2: the line is damaged");
}

#[test]
fn a_block_that_is_written_twice_must_be_the_same() {
    let (folder, job) = (Folder::new(), job(50, 60));
    let path = folder.scanned("log", job);
    let (text, blocks) = (fs::read_to_string(&path).unwrap(), blocks_of(&path, job).unwrap());
    let other = fs::read_to_string(folder.forged(&path, job, |block| block.digest ^= 1)).unwrap();

    fs::write(&path, format!("{text}{}\n", text.lines().last().unwrap())).unwrap();
    assert_eq!(blocks_of(&path, job).unwrap(), blocks);
    assert_eq!(folder.run(job, Some(&path)).unwrap().tested, 6);
    let merged = folder.merge(&request(&[&path])).unwrap();
    assert_eq!((merged.summary.tested, merged.twice, merged.runs[0].blocks), (6, vec![], 2));

    fs::write(&path, format!("{text}{}\n", other.lines().last().unwrap())).unwrap();
    assert_fault(blocks_of(&path, job), "56 to 60 has two results");
    assert_fault(folder.merge(&request(&[&path])), "56 to 60 has two results");
}

#[test]
fn two_scans_that_no_lock_kept_apart_leave_a_log_that_resumes_and_merges() {
    let (folder, job) = (Folder::new(), job(30, 60));
    let [path, other] = ["log", "other"].map(|name| folder.scanned(name, job));
    let blocks = blocks_of(&path, job).unwrap();
    let [ours, theirs] = [&path, &other].map(|log| fs::read_to_string(log).unwrap());
    let in_turns = ours.lines().zip(theirs.lines()).flat_map(|(one, other)| [one, other]);
    let lines = Vec::from_iter(in_turns);
    fs::write(&path, lines.join("\n")).unwrap();
    assert_eq!(blocks_of(&path, job).unwrap(), blocks);
    assert_eq!(folder.merge(&request(&[&path])).unwrap().summary.tested, 19);

    // Over a network, one writer's line may land within the other's.
    let mixed = format!("{}{}", &lines[2][..30], lines[3]);
    fs::write(&path, [lines[0], lines[1], &mixed, lines[4], lines[5]].join("\n")).unwrap();
    assert_refused(blocks_of(&path, job), ":3: the line is damaged; delete it");
    fs::write(&path, [lines[0], lines[1], lines[4], lines[5]].join("\n")).unwrap();
    assert_eq!(folder.run(job, Some(&path)).unwrap().tested, 19);
    assert_eq!(blocks_of(&path, job).unwrap(), blocks);
}

#[test]
fn a_file_system_without_locks_gets_a_warning() {
    let path = "logs/1.log".as_ref();
    assert_eq!(lock(path, || Ok(())).unwrap(), None);
    let warning = lock(path, || Err(TryLockError::Error(ErrorKind::Unsupported.into()))).unwrap();
    assert!(warning.unwrap().starts_with("warning: cannot lock logs/1.log (unsupported)"));
}

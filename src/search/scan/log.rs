//! The record of finished blocks. It only grows, by one whole line at a time.

use std::collections::BTreeMap;
use std::fs::{File, TryLockError};
use std::io::{self, BufReader, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use itertools::Itertools;

use super::error::{ScanError, shown};
use crate::files::open_to_append;
use crate::search::record::{Block, Job, Kind, Line, Reader, Span, Stamp, line};

/// A scan that was killed just now may hold its lock a little longer.
const LOCK_PATIENCE: Duration = Duration::from_secs(2);
const TAKEN: &str = "another scan is writing to it";

pub(super) struct Log {
    path: PathBuf,
    file: File,
    kind: Kind,
    /// Some clusters' file systems have no locks, which is no reason to refuse them.
    pub warning: Option<String>,
}

impl Log {
    /// Starts a log, or gives the blocks of one of the same job, whose width it then takes. A file
    /// that is refused is left as it was.
    pub fn resume(path: &Path, job: &mut Job) -> Result<(Log, BTreeMap<Span, Block>), ScanError> {
        let cannot_keep = ScanError::file("keep a log in", path);
        let (file, warning) = open_alone(path).map_err(&cannot_keep)?;

        // A scan must be able to resume whatever it has written.
        let mut reader = Reader::new(BufReader::new(&file), u64::MAX);
        let flawed = ScanError::log(path);
        let (mut blocks, mut has_header) = (BTreeMap::<Span, Block>::new(), false);
        while let Some(line) = reader.next_line().map_err(&flawed)? {
            match line {
                Line::Header(logged) => {
                    job.width = if has_header { job.width } else { logged.width };
                    if logged != *job {
                        return Err(flawed(reader.flaw(other_job(logged, *job))));
                    }
                    has_header = true;
                }
                Line::Block(block, _) => {
                    let first = blocks.entry(block.span).or_insert_with(|| block.clone());
                    if *first != block {
                        let first = format!("{} has {first}", shown(path));
                        let second = format!("further on it has {block}");
                        return Err(ScanError::Conflict { span: block.span, first, second });
                    }
                }
            }
        }
        let start = match (has_header, reader.is_at_line_start) {
            (false, _) => line::of_job(job),
            (true, true) => String::new(),
            (true, false) => "\n".into(),
        };
        // Where locks do not hold, a needless cut would drop what another scan has added since.
        if (&file).stream_position().map_err(&cannot_keep)? > reader.sound_bytes {
            file.set_len(reader.sound_bytes).map_err(ScanError::file("write", path))?;
        }
        let mut log = Log { path: path.to_owned(), file, kind: job.kind, warning };
        log.write(&start)?;
        Ok((log, blocks))
    }

    pub fn append(&mut self, block: &Block, stamp: &Stamp) -> Result<(), ScanError> {
        self.write(&line::of_block(self.kind, block, Some(stamp)))
    }

    /// A full disk may leave half a line, which the next run drops.
    fn write(&mut self, text: &str) -> Result<(), ScanError> {
        let file = &mut self.file;
        let written = file.seek(SeekFrom::End(0)).and_then(|_| file.write_all(text.as_bytes()));
        written.and_then(|()| file.sync_data()).map_err(ScanError::file("write", &self.path))
    }
}

fn other_job(logged: Job, job: Job) -> String {
    let cause = format!("this is the log of `{logged}`, not of `{job}`");
    let rest = job.span.without([logged.span]);
    if logged.kind != job.kind || rest.is_empty() {
        return cause;
    }
    let scans = rest.into_iter().map(|span| format!("`{}`", Job { span, ..job })).join(" and ");
    format!("{cause}; to extend it, run {scans} with a second log, and give all logs to `merge`")
}

/// Also gives a warning if a second writer cannot be kept out.
fn open_alone(path: &Path) -> io::Result<(File, Option<String>)> {
    const SHARING_VIOLATION: i32 = 32;
    let file = open_to_append(path).map_err(|error| match error.raw_os_error() {
        Some(SHARING_VIOLATION) if cfg!(windows) => io::Error::other(TAKEN),
        _ => error,
    })?;
    // On Windows the opening has done it, and a lock would keep out readers too.
    let warning = if cfg!(windows) { None } else { lock(path, || file.try_lock())? };
    Ok((file, warning))
}

/// Gives a warning if there can be no lock.
pub(super) fn lock(
    path: &Path,
    try_lock: impl Fn() -> Result<(), TryLockError>,
) -> io::Result<Option<String>> {
    let started = Instant::now();
    loop {
        match try_lock() {
            Ok(()) => return Ok(None),
            Err(TryLockError::Error(error)) => {
                let risk = "make sure that no other scan writes to it";
                return Ok(Some(format!("warning: cannot lock {} ({error}); {risk}", shown(path))));
            }
            Err(TryLockError::WouldBlock) if started.elapsed() > LOCK_PATIENCE => {
                return Err(io::Error::other(TAKEN));
            }
            Err(TryLockError::WouldBlock) => std::thread::sleep(LOCK_PATIENCE / 100),
        }
    }
}

//! The record of finished blocks. It only grows, by one whole line at a time.

mod line;
mod read;

use std::fs::{File, TryLockError};
use std::io::{self, BufReader, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

pub(super) use read::Reader;

use super::block::Block;
use super::error::ScanError;
use super::job::Job;
use super::kind::Kind;
use crate::files::open_to_append;

/// A scan that was killed just now may hold its lock a little longer.
const LOCK_PATIENCE: Duration = Duration::from_secs(2);

pub(super) struct Log {
    path: PathBuf,
    file: File,
    kind: Kind,
}

impl Log {
    /// Starts a log, or hands over the blocks of one of the same job, whose width it then takes.
    /// A file that is refused is left as it was.
    pub fn resume(path: &Path, job: &mut Job, each: impl FnMut(Block)) -> Result<Log, ScanError> {
        let file = open(path).map_err(ScanError::file("keep a log in", path))?;
        let mut reader = Reader::new(path, BufReader::new(&file));
        let logged = reader.header()?;
        if let Some(logged) = logged {
            if logged != (Job { width: logged.width, ..*job }) {
                return Err(reader.flaw(format!("this is the log of `{logged}`, not of `{job}`")));
            }
            *job = logged;
            reader.blocks(job, each)?;
        }
        let start = match logged {
            None => line::of_job(job),
            Some(_) if reader.is_at_line_start => String::new(),
            Some(_) => "\n".into(),
        };
        file.set_len(reader.sound_bytes).map_err(ScanError::file("write", path))?;
        let mut log = Log { path: path.to_owned(), file, kind: job.kind };
        log.write(&start)?;
        Ok(log)
    }

    pub fn append(&mut self, block: &Block) -> Result<(), ScanError> {
        self.write(&line::of_block(self.kind, block))
    }

    /// A full disk may leave half a line, which the next run drops.
    fn write(&mut self, text: &str) -> Result<(), ScanError> {
        let written = self.file.write_all(text.as_bytes()).and_then(|()| self.file.sync_data());
        written.map_err(ScanError::file("write", &self.path))
    }
}

fn open(path: &Path) -> io::Result<File> {
    let file = open_to_append(path)?;
    let started = Instant::now();
    // Some clusters' file systems have no locks, which is no reason to refuse them.
    while let Err(TryLockError::WouldBlock) = file.try_lock() {
        if started.elapsed() > LOCK_PATIENCE {
            return Err(io::Error::other("another scan is writing to it"));
        }
        std::thread::sleep(LOCK_PATIENCE / 100);
    }
    Ok(file)
}

//! Finds and reads the logs, as a cluster leaves them: in folders, joined by `cat`, or compressed.

use std::fs::{self, File};
use std::io::{self, BufRead, BufReader};
use std::path::{Path, PathBuf};

use flate2::bufread::MultiGzDecoder;

use crate::search::record::{Block, Job, Line, Reader, Stamp};
use crate::search::scan::error::{ScanError, shown};

const GZIP_START: &[u8] = &[0x1f, 0x8b];

/// One log, of which a file may hold several.
pub(super) struct Source {
    pub path: PathBuf,
    pub job: Job,
    /// Whether `scan` can add to the file.
    pub can_resume: bool,
}

pub(super) struct Entry {
    pub block: Block,
    pub stamp: Option<Stamp>,
    /// An index into the sources.
    pub source: usize,
}

/// A file that adds nothing.
#[derive(Debug, PartialEq)]
pub(crate) struct Skipped {
    pub path: PathBuf,
    /// It is empty, or ends within its header. If not, it is some other file in a folder.
    pub is_empty: bool,
}

/// At least one log, and all of one kind.
#[derive(Default)]
pub(super) struct Logs {
    pub sources: Vec<Source>,
    pub entries: Vec<Entry>,
    pub skipped: Vec<Skipped>,
}

impl Logs {
    pub fn read(paths: &[PathBuf]) -> Result<Logs, ScanError> {
        let mut logs = Logs::default();
        for path in paths {
            if path.as_os_str() == "-" {
                logs.read_stream(path, io::stdin().lock(), true)?;
            } else if path.is_dir() {
                logs.read_folder(path)?;
            } else {
                logs.read_file(path, true)?;
            }
        }
        if logs.sources.is_empty() {
            let others = if paths.len() > 1 { ", or in the other files" } else { "" };
            return Err(ScanError::NoLog(format!("{}{others}", shown(&paths[0]))));
        }
        Ok(logs)
    }

    pub fn path_of(&self, entry: &Entry) -> &Path {
        &self.sources[entry.source].path
    }

    /// `other` is for the same span, and comes from `source`.
    pub fn compare(&self, entry: &Entry, other: &Block, source: &str) -> Result<(), ScanError> {
        if entry.block == *other {
            return Ok(());
        }
        let first = format!("{} has {}", shown(self.path_of(entry)), entry.block);
        Err(ScanError::Conflict {
            span: other.span,
            first,
            second: format!("{source} has {other}"),
        })
    }

    fn read_folder(&mut self, folder: &Path) -> Result<(), ScanError> {
        let listing = fs::read_dir(folder)
            .and_then(|listing| listing.map(|entry| Ok(entry?.path())).collect());
        let mut paths: Vec<PathBuf> = listing.map_err(ScanError::file("read", folder))?;
        paths.sort();
        for path in paths {
            // A link to a folder could lead in a circle, and a pipe could wait for ever.
            if path.is_dir() && !path.is_symlink() {
                self.read_folder(&path)?;
            } else if path.is_file() {
                self.read_file(&path, false)?;
            } else {
                self.skipped.push(Skipped { path, is_empty: false });
            }
        }
        Ok(())
    }

    fn read_file(&mut self, path: &Path, is_named: bool) -> Result<(), ScanError> {
        let file = File::open(path).map_err(ScanError::file("read", path))?;
        self.read_stream(path, BufReader::new(file), is_named)
    }

    /// A file that the user has named must be a log, or empty.
    fn read_stream(
        &mut self,
        path: &Path,
        mut stream: impl BufRead,
        is_named: bool,
    ) -> Result<(), ScanError> {
        let is_packed =
            stream.fill_buf().map_err(ScanError::file("read", path))?.starts_with(GZIP_START);
        let mut reader = Reader::<Box<dyn BufRead>>::new(match is_packed {
            true => Box::new(BufReader::new(MultiGzDecoder::new(stream))),
            false => Box::new(stream),
        });
        let first = self.sources.len();
        loop {
            match reader.next_line() {
                Ok(Some(Line::Header(job))) => {
                    if let Some(other) =
                        self.sources.first().filter(|other| other.job.kind != job.kind)
                    {
                        let (other, kind) = (shown(&other.path), other.job.kind);
                        let cause =
                            format!("its kind is {}, but that of {other} is {kind}", job.kind);
                        return Err(ScanError::log(path)(reader.flaw(cause)));
                    }
                    self.sources.push(Source { path: path.to_owned(), job, can_resume: false });
                }
                Ok(Some(Line::Block(block, stamp))) => {
                    self.entries.push(Entry { block, stamp, source: self.sources.len() - 1 });
                }
                Ok(None) => break,
                Err(flaw) if flaw.is_foreign && !is_named => {
                    self.skipped.push(Skipped { path: path.to_owned(), is_empty: false });
                    return Ok(());
                }
                Err(flaw) => return Err(ScanError::log(path)(flaw)),
            }
        }
        let sources = &mut self.sources[first..];
        let is_one_job = sources.iter().all(|source| source.job == sources[0].job);
        match sources.first_mut() {
            Some(source) => source.can_resume = is_one_job && !is_packed && path.is_file(),
            None => self.skipped.push(Skipped { path: path.to_owned(), is_empty: true }),
        }
        Ok(())
    }
}

//! Finds and reads the logs, as a cluster leaves them: in folders, joined by `cat`, or compressed.

use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, Seek};
use std::path::{Path, PathBuf};

use flate2::bufread::MultiGzDecoder;

use crate::search::record::{Block, Job, Kind, Line, Reader, Stamp};
use crate::search::scan::error::{ScanError, shown};
use crate::text::grouped;

const GZIP_START: &[u8] = &[0x1f, 0x8b];
/// Of one kind. Each costs more memory and time than a block does.
const MOST_LOGS: usize = 50_000;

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

/// At least one log, and all of this kind.
pub(super) struct Logs {
    pub kind: Kind,
    pub sources: Vec<Source>,
    pub entries: Vec<Entry>,
}

impl Logs {
    pub fn path_of(&self, entry: &Entry) -> &Path {
        &self.sources[entry.source].path
    }

    /// `other` is for the same span, and comes from `source`.
    pub fn compare(&self, entry: &Entry, other: &Block, source: &str) -> Result<(), ScanError> {
        if entry.block == *other {
            return Ok(());
        }
        let first = format!("{} has {}", shown(self.path_of(entry)), entry.block);
        let second = format!("{source} has {other}");
        Err(ScanError::Conflict { span: other.span, first, second })
    }
}

/// All that a merge reads.
pub(super) struct Input {
    /// Of one kind, or of both kinds of prime.
    pub kinds: Vec<Logs>,
    pub skipped: Vec<Skipped>,
    room: u64,
}

impl Input {
    /// Reads at most `room` bytes.
    pub fn read(paths: &[PathBuf], room: u64) -> Result<Input, ScanError> {
        let mut input = Input { kinds: Vec::new(), skipped: Vec::new(), room };
        for path in paths {
            if path.as_os_str() == "-" {
                input.read_stream(path, io::stdin().lock(), true)?;
            } else if path.is_dir() {
                input.read_folder(path)?;
            } else {
                input.read_file(path, true)?;
            }
        }
        if input.kinds.is_empty() {
            let others = if paths.len() > 1 { ", or in the other files" } else { "" };
            return Err(ScanError::NoLog(format!("{}{others}", shown(&paths[0]))));
        }
        Ok(input)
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
        let mut file = BufReader::new(File::open(path).map_err(ScanError::file("read", path))?);
        // Unlike a pipe, a file that is too large can be refused before any of it is kept.
        if path.is_file() {
            let (mut reader, _) = self.reader(path, &mut file)?;
            if reader.next_line().is_ok() {
                reader.skim().map_err(ScanError::log(path))?;
            }
            drop(reader);
            file.rewind().map_err(ScanError::file("read", path))?;
        }
        self.read_stream(path, file, is_named)
    }

    /// Also tells whether the stream is compressed.
    fn reader<'a>(
        &self,
        path: &Path,
        mut stream: impl BufRead + 'a,
    ) -> Result<(Reader<Box<dyn BufRead + 'a>>, bool), ScanError> {
        let start = stream.fill_buf().map_err(ScanError::file("read", path))?;
        let is_packed = start.starts_with(GZIP_START);
        let text: Box<dyn BufRead> = match is_packed {
            true => Box::new(BufReader::new(MultiGzDecoder::new(stream))),
            false => Box::new(stream),
        };
        Ok((Reader::new(text, self.room), is_packed))
    }

    /// A file that the user has named must be a log, or empty.
    fn read_stream(
        &mut self,
        path: &Path,
        stream: impl BufRead,
        is_named: bool,
    ) -> Result<(), ScanError> {
        let ((mut reader, is_packed), flawed) = (self.reader(path, stream)?, ScanError::log(path));
        // Each log in the file: its job, and its indices into the kinds and their sources.
        let (mut begun, mut is_empty) = (Vec::<(Job, usize, usize)>::new(), true);
        loop {
            match reader.next_line() {
                Ok(Some(Line::Header(job))) => {
                    let index =
                        self.begin(path, job).map_err(|cause| flawed(reader.flaw(cause)))?;
                    begun.push((job, index, self.kinds[index].sources.len() - 1));
                }
                Ok(Some(Line::Block(block, stamp))) => {
                    let &(_, index, source) = begun.last().expect("a header comes first");
                    self.kinds[index].entries.push(Entry { block, stamp, source });
                }
                Ok(None) => break,
                Err(flaw) if flaw.is_foreign && !is_named => {
                    is_empty = false;
                    break;
                }
                Err(flaw) => return Err(flawed(flaw)),
            }
        }
        self.room = reader.room;
        match begun.first() {
            Some(&(job, index, source)) => {
                let is_one_job = begun.iter().all(|&(other, ..)| other == job);
                self.kinds[index].sources[source].can_resume =
                    is_one_job && !is_packed && path.is_file();
            }
            None => self.skipped.push(Skipped { path: path.to_owned(), is_empty }),
        }
        Ok(())
    }

    /// Adds a log to those of its kind, and gives their index.
    fn begin(&mut self, path: &Path, job: Job) -> Result<usize, String> {
        let kind = job.kind;
        let clashes = |logs: &&Logs| (logs.kind == Kind::All) != (kind == Kind::All);
        if let Some(logs) = self.kinds.first().filter(clashes) {
            let other = shown(&logs.sources[0].path);
            return Err(format!("its kind is {kind}, but that of {other} is {}", logs.kind));
        }
        let index = self.kinds.iter().position(|logs| logs.kind == kind).unwrap_or_else(|| {
            self.kinds.push(Logs { kind, sources: Vec::new(), entries: Vec::new() });
            self.kinds.len() - 1
        });
        let sources = &mut self.kinds[index].sources;
        if sources.len() == MOST_LOGS {
            return Err(format!("there are more than {} logs of one kind", grouped(MOST_LOGS)));
        }
        sources.push(Source { path: path.to_owned(), job, can_resume: false });
        Ok(index)
    }
}

//! Reads a log line by line. A last line that was cut short is no error; any other damage is.

use std::io::{BufRead, Read};
use std::path::Path;

use rustc_hash::FxHashSet;

use super::line;
use crate::search::scan::block::Block;
use crate::search::scan::error::ScanError;
use crate::search::scan::job::Job;

/// Far more than a line needs. It bounds what an endless file can cost.
const LONGEST_LINE: u64 = 1 << 16;
const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

pub(in crate::search::scan) struct Reader<'a, R> {
    path: &'a Path,
    source: R,
    line: Vec<u8>,
    line_number: u64,
    /// The length of the part that has been read and is sound.
    pub(super) sound_bytes: u64,
    /// Whether that part ends in a line break.
    pub(super) is_at_line_start: bool,
}

impl<'a, R: BufRead> Reader<'a, R> {
    pub fn new(path: &'a Path, source: R) -> Self {
        let line = Vec::new();
        Self { path, source, line, line_number: 0, sound_bytes: 0, is_at_line_start: true }
    }

    /// `None` if the writer ended before the header was whole.
    pub fn header(&mut self) -> Result<Option<Job>, ScanError> {
        self.next_line()?;
        match line::to_job(self.line.strip_prefix(BYTE_ORDER_MARK).unwrap_or(&self.line)) {
            Ok(job) => {
                self.accept_line();
                Ok(Some(job))
            }
            Err(_) if self.is_torn(br#"{"format":"pellcheck-scan/1","#)? => Ok(None),
            Err(_) if matches!(self.line[..], [0xff, 0xfe, ..] | [0xfe, 0xff, ..]) => {
                Err(self.flaw("the file is in UTF-16, but a log is in UTF-8"))
            }
            Err(cause) => Err(self.flaw(cause)),
        }
    }

    /// Each block once, in the order of the file.
    pub fn blocks(&mut self, job: &Job, mut each: impl FnMut(Block)) -> Result<(), ScanError> {
        let mut seen = FxHashSet::default();
        while self.next_line()? {
            match line::to_block(job.kind, &self.line) {
                Some(block) if !job.has_block(block.span) => {
                    return Err(self.flaw(format!("{} is no block of `{job}`", block.span)));
                }
                Some(block) if !seen.insert(block.span.from) => {
                    return Err(self.flaw(format!("the block {} is here twice", block.span)));
                }
                Some(block) => each(block),
                None if self.line.trim_ascii().is_empty() => {}
                None if self.is_torn(b"{")? => break,
                None if line::to_job(&self.line).is_ok() => {
                    return Err(self.flaw("a second log starts here; keep each in its own file"));
                }
                None => {
                    return Err(self.flaw(
                        "the line is damaged; delete it, and a rerun scans its block again",
                    ));
                }
            }
            self.accept_line();
        }
        Ok(())
    }

    pub fn flaw(&self, cause: impl Into<String>) -> ScanError {
        ScanError::Log { path: self.path.to_owned(), line: self.line_number, cause: cause.into() }
    }

    fn next_line(&mut self) -> Result<bool, ScanError> {
        self.line.clear();
        self.line_number += 1;
        let read = self.source.by_ref().take(LONGEST_LINE).read_until(b'\n', &mut self.line);
        match read.map_err(ScanError::file("read", self.path))? as u64 {
            LONGEST_LINE => Err(self.flaw("the line is too long for a scan's log")),
            length => Ok(length > 0),
        }
    }

    fn accept_line(&mut self) {
        self.sound_bytes += self.line.len() as u64;
        self.is_at_line_start = self.line.ends_with(b"\n");
    }

    /// Whether this is the last line, and an unfinished one that begins with `start`. After a loss
    /// of power, what was not written reads as zeros.
    fn is_torn(&mut self, start: &[u8]) -> Result<bool, ScanError> {
        let is_last =
            self.source.fill_buf().map_err(ScanError::file("read", self.path))?.is_empty();
        let text = self.line.trim_ascii_end();
        let text = &text[..text.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1)];
        let begins_well = text.starts_with(start) || start.starts_with(text);
        // Past the header the file is known to be a log, so any unended line is a torn one.
        let is_unended = self.line_number > 1 && !self.line.ends_with(b"\n");
        Ok(is_last && !text.ends_with(b"}") && (begins_well || is_unended))
    }
}

//! Reads a log, or several that were joined by `cat`. A log's last line may be cut short; any other
//! damage is an error.

use std::io::{BufRead, Read};

use super::block::{Block, Stamp};
use super::job::Job;
use super::line;

/// Of all the logs of one `merge`, once unpacked.
pub(crate) const MOST_BYTES: u64 = 256 << 20;
/// Far more than a line needs. It bounds what an endless file can cost.
const LONGEST_LINE: u64 = 1 << 16;
/// A shorter line takes up this much room all the same, which bounds the number of lines too.
const LEAST_ROOM: u64 = 128;
const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();
/// After a log that lacks its last line break, the next starts within a line.
const HEADER_START: &[u8] = br#"{"format":"pellcheck-scan/"#;

#[derive(Debug, PartialEq)]
pub(crate) enum Line {
    Header(Job),
    /// One of the blocks of the last header's job.
    Block(Block, Option<Stamp>),
}

#[derive(Debug)]
pub(crate) struct Flaw {
    pub line: u64,
    pub cause: String,
    /// Nothing up to here looks like part of a log.
    pub is_foreign: bool,
}

pub(crate) struct Reader<R> {
    source: R,
    /// What is left of the current line.
    rest: Vec<u8>,
    line_number: u64,
    bytes_read: u64,
    job: Option<Job>,
    /// How many more bytes may be read.
    pub room: u64,
    /// The length of the part that has been read and is sound.
    pub sound_bytes: u64,
    /// Whether that part ends in a line break.
    pub is_at_line_start: bool,
}

impl<R: BufRead> Reader<R> {
    pub fn new(source: R, room: u64) -> Self {
        Self {
            source,
            rest: Vec::new(),
            line_number: 0,
            bytes_read: 0,
            job: None,
            room,
            sound_bytes: 0,
            is_at_line_start: true,
        }
    }

    pub fn next_line(&mut self) -> Result<Option<Line>, Flaw> {
        // It is an error only if its log goes on.
        let mut torn = None;
        while let Some(piece) = self.next_piece()? {
            let text = trimmed(&piece);
            let line = match self.parse(text) {
                _ if text.is_empty() && (torn.is_some() || piece.contains(&0)) => continue,
                _ if text.is_empty() => None,
                Ok(line @ Line::Header(_)) => Some(line),
                Err(flaw) if self.is_torn(text, &piece) && (torn.is_none() || is_header(text)) => {
                    torn = Some(flaw);
                    continue;
                }
                outcome => Some(torn.take().map_or(outcome, Err)?),
            };
            // Zeros after a whole line are left out, like those in place of one.
            let sound = piece.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1);
            self.sound_bytes = self.bytes_read - (piece.len() - sound) as u64;
            self.is_at_line_start = piece[..sound].ends_with(b"\n");
            if let Some(Line::Header(job)) = line {
                self.job = Some(job);
            }
            if line.is_some() {
                return Ok(line);
            }
        }
        Ok(None)
    }

    /// Runs through the rest without parsing it, which soon shows whether it fits.
    pub fn skim(&mut self) -> Result<(), Flaw> {
        while self.next_piece()?.is_some() {}
        Ok(())
    }

    pub fn flaw(&self, cause: impl Into<String>) -> Flaw {
        Flaw { line: self.line_number, cause: cause.into(), is_foreign: false }
    }

    fn parse(&self, text: &[u8]) -> Result<Line, Flaw> {
        let Some(job) = self.job else {
            return line::to_job(text)
                .map(Line::Header)
                .map_err(|cause| self.bad_start(text, cause));
        };
        match line::to_block(job.kind, text) {
            Some((block, stamp)) if job.has_block(block.span) => Ok(Line::Block(block, stamp)),
            Some((block, _)) => Err(self.flaw(format!("{} is no block of `{job}`", block.span))),
            None => line::to_job(text).map(Line::Header).map_err(|cause| match is_header(text) {
                true => self.flaw(cause),
                false => {
                    self.flaw("the line is damaged; delete it, and a rerun scans its block again")
                }
            }),
        }
    }

    fn bad_start(&self, text: &[u8], cause: String) -> Flaw {
        let has = |part: &[u8]| text.windows(part.len()).any(|window| window == part);
        match text {
            [0xff, 0xfe, ..] | [0xfe, 0xff, ..] => {
                self.flaw("the file is in UTF-16, but a log is in UTF-8")
            }
            [0x1f, 0x8b, ..] => self.flaw("the file is compressed; unpack it with gunzip first"),
            _ => Flaw {
                is_foreign: !has(b"\"pellcheck-scan/") && !has(b"\"sum\":"),
                ..self.flaw(cause)
            },
        }
    }

    /// Whether the writer may have ended within this piece.
    fn is_torn(&self, text: &[u8], piece: &[u8]) -> bool {
        // Past a header the file is known to be a log, so any unended line is a torn one.
        let is_in_log = self.job.is_some() && (text.starts_with(b"{") || !piece.ends_with(b"\n"));
        !text.ends_with(b"}") && (is_in_log || is_header(text))
    }

    /// Up to the end of the line, or to the start of another log.
    fn next_piece(&mut self) -> Result<Option<Vec<u8>>, Flaw> {
        if self.rest.is_empty() {
            self.line_number += 1;
            let read = self.source.by_ref().take(LONGEST_LINE).read_until(b'\n', &mut self.rest);
            match read.map_err(|error| self.flaw(format!("cannot read on: {error}")))? as u64 {
                0 => return Ok(None),
                LONGEST_LINE => {
                    let cause = "the line is too long for a scan's log".into();
                    return Err(match self.job {
                        None => self.bad_start(&self.rest, cause),
                        Some(_) => self.flaw(cause),
                    });
                }
                _ => {}
            }
        }
        let header =
            self.rest[1..].windows(HEADER_START.len()).position(|start| start == HEADER_START);
        let later = self.rest.split_off(header.map_or(self.rest.len(), |before| before + 1));
        let length = self.rest.len() as u64;
        self.bytes_read += length;
        self.room = self.room.checked_sub(length.max(LEAST_ROOM)).ok_or_else(|| {
            self.flaw(format!("the logs pass the limit of {} MiB in all", MOST_BYTES >> 20))
        })?;
        Ok(Some(std::mem::replace(&mut self.rest, later)))
    }
}

fn is_header(text: &[u8]) -> bool {
    text.starts_with(HEADER_START) || HEADER_START.starts_with(text)
}

/// After a loss of power, what was not written reads as zeros.
fn trimmed(piece: &[u8]) -> &[u8] {
    let text = piece.strip_prefix(BYTE_ORDER_MARK).unwrap_or(piece);
    let text = text.strip_suffix(BYTE_ORDER_MARK).unwrap_or(text);
    let is_text = |byte: &u8| *byte != 0 && !byte.is_ascii_whitespace();
    text[..text.iter().rposition(is_text).map_or(0, |last| last + 1)].trim_ascii_start()
}

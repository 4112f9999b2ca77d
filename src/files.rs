//! Reading files within a limit, and writing them whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Read, Write};
use std::path::Path;

use atomic_write_file::AtomicWriteFile;

/// Reads to the end, unless that takes more than `limit` bytes: the source may be endless.
pub(crate) fn read_limited(source: impl Read, limit: usize) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    source
        .take(u64::try_from(limit).unwrap_or(u64::MAX).saturating_add(1))
        .read_to_end(&mut bytes)?;
    if bytes.len() > limit {
        let cause = format!("the input passes the limit of {} MiB", limit >> 20);
        return Err(io::Error::new(io::ErrorKind::FileTooLarge, cause));
    }
    Ok(bytes)
}

pub(crate) fn write_atomically(path: &Path, contents: &[u8]) -> io::Result<()> {
    let mut file = NewFile::create(path)?;
    file.write_all(contents)?;
    file.commit()
}

/// A file that takes its name only on [`commit`](Self::commit). On Linux it has no name at all
/// until then, so even a killed process leaves nothing behind.
pub(crate) enum NewFile {
    Regular(BufWriter<AtomicWriteFile>),
    /// A pipe, terminal or device, which must be written to and not replaced.
    Stream(BufWriter<Box<dyn Write + Send>>),
}

impl NewFile {
    pub fn create(path: &Path) -> io::Result<NewFile> {
        let stream = |stream: Box<dyn Write + Send>| Ok(NewFile::Stream(BufWriter::new(stream)));
        // These may lead to a regular file, which the shell has opened and still writes to.
        match path.to_str() {
            Some("-" | "/dev/stdout") => return stream(Box::new(io::stdout())),
            Some("/dev/stderr") => return stream(Box::new(io::stderr())),
            _ => {}
        }
        if fs::metadata(path).is_ok_and(|existing| !existing.is_file()) {
            return stream(Box::new(File::options().write(true).open(path)?));
        }
        // Replace what a symbolic link points to, not the link.
        let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        Ok(NewFile::Regular(BufWriter::new(AtomicWriteFile::open(target)?)))
    }

    pub fn commit(self) -> io::Result<()> {
        match self {
            NewFile::Regular(file) => file.into_inner()?.commit(),
            NewFile::Stream(mut stream) => stream.flush(),
        }
    }

    fn writer(&mut self) -> &mut dyn Write {
        match self {
            NewFile::Regular(file) => file,
            NewFile::Stream(stream) => stream,
        }
    }
}

impl Write for NewFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer().flush()
    }
}

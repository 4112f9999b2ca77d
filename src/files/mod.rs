//! Reading files within a limit, and writing them whole or not at all.

mod destination;
mod replacing;

use std::fs::{self, File};
use std::io::{self, BufWriter, Read, Write};
#[cfg(unix)]
use std::os::unix::fs::FileTypeExt;
use std::path::Path;

use atomic_write_file::AtomicWriteFile;

use crate::text::printable;
use destination::Destination;
pub(crate) use destination::{is_same_file, share_a_place};

/// Reads at most one byte past `limit`, which shows that a source is too long: it may be endless.
pub(crate) fn read_past(source: impl Read, limit: usize) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    source
        .take(u64::try_from(limit).unwrap_or(u64::MAX).saturating_add(1))
        .read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// Reads to the end, unless that takes more than `limit` bytes.
pub(crate) fn read_limited(source: impl Read, limit: usize) -> io::Result<Vec<u8>> {
    let bytes = read_past(source, limit)?;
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

/// The message for a failed write. Safe for a terminal.
pub(crate) fn cannot_write(path: &Path, error: &io::Error) -> String {
    format!("cannot write {}: {error}", printable(&path.to_string_lossy()))
}

/// Fails if writing to the path would, as far as that shows beforehand. It changes nothing.
pub(crate) fn check_writable(path: &Path) -> io::Result<()> {
    match Destination::of(path)? {
        #[cfg(unix)]
        Destination::Device(path) if fs::metadata(&path)?.file_type().is_fifo() => {
            // Opening would wait for a reader, and closing would end that reader's input.
            Ok(nix::unistd::access(&path, nix::unistd::AccessFlags::W_OK)?)
        }
        destination => NewFile::at(destination).map(drop),
    }
}

/// Like [`check_writable`], for files in a folder that is to be made only when the first is written.
pub(crate) fn check_folder_writable(folder: &Path) -> io::Result<()> {
    let is_missing = |path: &Path| {
        fs::symlink_metadata(path).is_err_and(|error| error.kind() == io::ErrorKind::NotFound)
    };
    let nearest = folder.ancestors().find(|path| !is_missing(path)).unwrap_or(Path::new("."));
    check_writable(&nearest.join(".pellcheck-trial"))
}

/// The first bytes of the file that writing to the path would replace, if there is one.
pub(crate) fn start_of_replaced(path: &Path) -> io::Result<Option<Vec<u8>>> {
    match Destination::of(path)? {
        Destination::File(path) if path.exists() => read_past(File::open(path)?, 1 << 13).map(Some),
        _ => Ok(None),
    }
}

/// Opens or makes a regular file that is to be read, perhaps cut, and then to grow. Seek to its end
/// before a write.
#[cfg(feature = "num-bigint")]
pub(crate) fn open_to_append(path: &Path) -> io::Result<File> {
    let Destination::File(path) = Destination::of(path)? else {
        return Err(io::Error::other("it is not a regular file"));
    };
    if let Ok(existing) = fs::metadata(&path) {
        replacing::refuse_read_only(&existing)?;
    }
    let mut options = File::options();
    // Windows cannot cut a file that is open to append. It can keep out other writers instead.
    #[cfg(windows)]
    {
        const FILE_SHARE_READ: u32 = 1;
        std::os::windows::fs::OpenOptionsExt::share_mode(&mut options, FILE_SHARE_READ);
    }
    options.read(true).write(true).append(!cfg!(windows)).create(true).truncate(false).open(path)
}

/// A file that takes its name only on [`commit`](Self::commit). On Linux it has no name at all
/// until then, so even a killed process leaves nothing behind.
pub(crate) enum NewFile {
    Regular(BufWriter<AtomicWriteFile>),
    Stream(BufWriter<Box<dyn Write + Send>>),
}

impl NewFile {
    pub fn create(path: &Path) -> io::Result<NewFile> {
        NewFile::at(Destination::of(path)?)
    }

    fn at(destination: Destination) -> io::Result<NewFile> {
        let stream: Box<dyn Write + Send> = match destination {
            Destination::StandardOutput => Box::new(io::stdout()),
            Destination::StandardError => Box::new(io::stderr()),
            // Safe Rust can only open it anew, which leaves the descriptor's own offset behind.
            // The end of the file is then the one place where an earlier run is not overwritten.
            Destination::Descriptor(path) => Box::new(File::options().append(true).open(path)?),
            Destination::Device(path) => Box::new(File::options().write(true).open(path)?),
            Destination::File(path) => {
                replacing::check(&path)?;
                return Ok(NewFile::Regular(BufWriter::new(AtomicWriteFile::open(path)?)));
            }
        };
        Ok(NewFile::Stream(BufWriter::new(stream)))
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

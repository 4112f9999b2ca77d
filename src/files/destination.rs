//! Where the path of an output leads.

use std::fs;
use std::io::{self, ErrorKind};
use std::path::{self, Path, PathBuf};

/// As on Linux. The system refuses a loop first, unless the links change while they are followed.
const MOST_LINKS: usize = 40;

#[derive(PartialEq, Eq)]
pub(super) enum Destination {
    StandardOutput,
    StandardError,
    /// The name of another open descriptor. Whoever opened it still uses what lies behind it.
    Descriptor(PathBuf),
    /// A pipe, terminal or device, which must be written to and not replaced.
    Device(PathBuf),
    /// A regular file or a free name, with no symbolic link left in the path.
    File(PathBuf),
}

impl Destination {
    /// Follows links one at a time: `canonicalize` fails on one that dangles, and would go through
    /// a descriptor to the file behind it.
    pub fn of(path: &Path) -> io::Result<Destination> {
        match path.to_str() {
            Some("-" | "/dev/stdout") => return Ok(Destination::StandardOutput),
            Some("/dev/stderr") => return Ok(Destination::StandardError),
            _ => {}
        }
        // The system has the last word on which links may be followed.
        if let Some(error) = fs::metadata(path).err().filter(|e| e.kind() != ErrorKind::NotFound) {
            return Err(error);
        }
        let mut path = path.to_owned();
        for _ in 0..=MOST_LINKS {
            let (folder, entry) = in_real_folder(&path)?;
            if holds_descriptors(&folder) {
                return Destination::of_descriptor(entry);
            }
            match fs::symlink_metadata(&entry) {
                Ok(found) if found.is_symlink() => path = folder.join(fs::read_link(&entry)?),
                Ok(found) if found.is_dir() => return Err(names_a_folder()),
                Ok(found) if !found.is_file() => return Ok(Destination::Device(entry)),
                Err(error) if error.kind() != ErrorKind::NotFound => return Err(error),
                _ => return Ok(Destination::File(entry)),
            }
        }
        Err(io::Error::other("it leads through too many symbolic links"))
    }

    fn of_descriptor(entry: PathBuf) -> io::Result<Destination> {
        // The mode of the entry itself tells how the descriptor was opened.
        if !fs::symlink_metadata(&entry).is_ok_and(|entry| !entry.permissions().readonly()) {
            return Err(io::Error::other("that descriptor is not open for writing"));
        }
        // After `3>&1`, a second way into the file would write over the report.
        Ok(if is_same_file(&entry, Path::new("/dev/fd/1")) {
            Destination::StandardOutput
        } else if is_same_file(&entry, Path::new("/dev/fd/2")) {
            Destination::StandardError
        } else {
            Destination::Descriptor(entry)
        })
    }
}

/// Whether what is written to the one path would meet what is written to the other.
pub(crate) fn share_a_place(one: &Path, other: &Path) -> bool {
    // A free name has no identity to compare, and these systems usually ignore case.
    const IGNORES_CASE: bool = cfg!(any(windows, target_os = "macos"));
    match (Destination::of(one), Destination::of(other)) {
        (Ok(Destination::Device(device)), _) if device == Path::new("/dev/null") => false,
        (Ok(Destination::File(one)), Ok(Destination::File(other)))
            if IGNORES_CASE && one.as_os_str().eq_ignore_ascii_case(&other) =>
        {
            true
        }
        (Ok(first), Ok(second)) => first == second || one.is_file() && is_same_file(one, other),
        _ => false,
    }
}

/// The path's folder with its links resolved, and the path's last part within that.
fn in_real_folder(path: &Path) -> io::Result<(PathBuf, PathBuf)> {
    // `Path` drops a final `/` or `/.`, so the text has to be asked.
    let text = path.to_string_lossy();
    let is_folder = matches!(text.rsplit(path::is_separator).next(), Some("" | "." | ".."));
    let name = path.file_name().filter(|_| !is_folder).ok_or_else(names_a_folder)?;
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
    let folder = fs::canonicalize(folder.unwrap_or(Path::new(".")))?;
    let entry = folder.join(name);
    Ok((folder, entry))
}

fn names_a_folder() -> io::Error {
    io::Error::new(ErrorKind::IsADirectory, "it names a folder")
}

fn holds_descriptors(folder: &Path) -> bool {
    folder == Path::new("/dev/fd") || folder.starts_with("/proc") && folder.ends_with("fd")
}

#[cfg(unix)]
pub(crate) fn is_same_file(one: &Path, other: &Path) -> bool {
    use std::os::unix::fs::MetadataExt;

    let identity = |path| fs::metadata(path).ok().map(|file| (file.dev(), file.ino()));
    identity(one).is_some_and(|one| identity(other) == Some(one))
}

#[cfg(not(unix))]
pub(crate) fn is_same_file(one: &Path, other: &Path) -> bool {
    fs::canonicalize(one).is_ok_and(|one| fs::canonicalize(other).is_ok_and(|other| one == other))
}

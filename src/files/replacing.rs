//! What would stop a finished file from taking its name, found out before it is written.

use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::Path;

/// The path has no symbolic link in it, and need not exist.
pub(super) fn check(path: &Path) -> io::Result<()> {
    check_room_in_name(path)?;
    let Ok(existing) = fs::metadata(path) else { return Ok(()) };
    refuse_read_only(&existing)?;
    // A rename asks only the folder, and so would replace a file that this user may not write.
    let file = File::options().write(true).open(path)?;
    check_removal(path, &file)
}

pub(super) fn refuse_read_only(file: &fs::Metadata) -> io::Result<()> {
    if is_read_only(file) {
        return Err(io::Error::new(ErrorKind::PermissionDenied, "it is read-only"));
    }
    Ok(())
}

/// On its way the file is called `.NAME.XXXXXX`.
fn check_room_in_name(path: &Path) -> io::Result<()> {
    let mut longer = path.as_os_str().to_owned();
    longer.push("..XXXXXX");
    match fs::symlink_metadata(longer) {
        Err(error) if error.kind() == ErrorKind::InvalidFilename => Err(error),
        _ => Ok(()),
    }
}

/// By the owner's bit, so that it holds for root too.
#[cfg(unix)]
fn is_read_only(file: &fs::Metadata) -> bool {
    std::os::unix::fs::MetadataExt::mode(file) & 0o200 == 0
}

#[cfg(not(unix))]
fn is_read_only(file: &fs::Metadata) -> bool {
    file.permissions().readonly()
}

#[cfg(target_os = "linux")]
fn check_removal(path: &Path, file: &File) -> io::Result<()> {
    let refuse = |kind, why| Err(io::Error::new(kind, format!("it cannot be replaced, as {why}")));
    // This removes no file, but Linux looks at the right to remove before it looks at the type.
    // That covers another user's file in a sticky folder such as /tmp.
    if fs::remove_dir(path).is_err_and(|error| error.kind() == ErrorKind::PermissionDenied) {
        return refuse(ErrorKind::PermissionDenied, "its folder does not allow that");
    }
    let folder = path.parent().and_then(|folder| File::open(folder).ok());
    if folder.is_some_and(|folder| mount_of(&folder) != mount_of(file)) {
        return refuse(ErrorKind::ResourceBusy, "it is a mount point; mount its folder instead");
    }
    Ok(())
}

#[cfg(target_os = "linux")]
fn mount_of(file: &File) -> Option<String> {
    let descriptor = std::os::fd::AsRawFd::as_raw_fd(file);
    let facts = fs::read_to_string(format!("/proc/self/fdinfo/{descriptor}")).ok()?;
    facts.lines().find_map(|line| line.strip_prefix("mnt_id:")).map(String::from)
}

#[cfg(not(target_os = "linux"))]
fn check_removal(_: &Path, _: &File) -> io::Result<()> {
    Ok(())
}

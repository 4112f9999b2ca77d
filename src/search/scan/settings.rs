//! How to scan, and where the certificates of finds go.

use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;

use super::block::certificate_if_found;
use super::check::is_of_kind;
use super::error::ScanError;
use super::tuned::Vectors;
use crate::files::write_atomically;
use crate::search::record::Kind;

/// The finds that this run has proved, and their certificates.
pub(crate) type Saved = BTreeMap<u64, PathBuf>;

/// None of it changes a result.
pub(crate) struct Settings {
    pub threads: usize,
    /// `None` for the plain path.
    pub vectors: Option<Vectors>,
    /// The folder for the certificates of finds.
    pub certificates: PathBuf,
}

impl Settings {
    pub fn path(&self) -> &'static str {
        self.vectors.map_or("plain", Vectors::name)
    }

    /// Proves each find that is not yet `saved`, as it may come from a log, and saves it.
    pub(super) fn save(
        &self,
        kind: Kind,
        found: &[u64],
        saved: &mut Saved,
    ) -> Result<(), ScanError> {
        for &d in found {
            if saved.contains_key(&d) {
                continue;
            }
            let certificate = if is_of_kind(kind, d) { certificate_if_found(d)? } else { None };
            let text =
                certificate.ok_or_else(|| ScanError::check(d, "it is listed as found, wrongly"))?;
            saved.insert(d, self.keep(d, text.as_bytes())?);
        }
        Ok(())
    }

    /// Replaces no file: the name is the first that is free or has this very text.
    fn keep(&self, d: u64, text: &[u8]) -> Result<PathBuf, ScanError> {
        let (mut path, mut number) = (self.certificates.join(format!("d{d}.yaml")), 1);
        while path.symlink_metadata().is_ok() {
            let fits = path.metadata().is_ok_and(|file| file.len() == text.len() as u64);
            if fits && fs::read(&path).is_ok_and(|kept| kept == text) {
                return Ok(path);
            }
            number += 1;
            path.set_file_name(format!("d{d}-{number}.yaml"));
        }
        fs::create_dir_all(&self.certificates)
            .and_then(|()| write_atomically(&path, text))
            .map_err(ScanError::file("write", &path))?;
        Ok(path)
    }
}

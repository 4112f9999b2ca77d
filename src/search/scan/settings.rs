//! How to scan, and where the certificates of finds go.

use std::fs;
use std::path::PathBuf;

use super::block::certificate_if_found;
use super::check::is_of_kind;
use super::error::ScanError;
use super::tuned::Vectors;
use crate::files::write_atomically;
use crate::search::record::Kind;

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

    pub fn certificate_of(&self, d: u64) -> PathBuf {
        self.certificates.join(format!("d{d}.yaml"))
    }

    /// Proves each find anew, as it may come from a log.
    pub(super) fn save(&self, kind: Kind, found: &[u64]) -> Result<(), ScanError> {
        for &d in found {
            let certificate = if is_of_kind(kind, d) { certificate_if_found(d)? } else { None };
            let text =
                certificate.ok_or_else(|| ScanError::check(d, "it is listed as found, wrongly"))?;
            let path = self.certificate_of(d);
            fs::create_dir_all(&self.certificates)
                .and_then(|()| write_atomically(&path, text.as_bytes()))
                .map_err(ScanError::file("write", &path))?;
        }
        Ok(())
    }
}

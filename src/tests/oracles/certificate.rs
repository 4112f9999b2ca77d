//! Certificate files from raw bytes.

use super::soundness::judge;
use crate::text::printable;
use crate::verifier::certificate::Certificate;
use crate::verifier::yaml;

/// Small enough to keep the fuzzer quick.
const WORK_TO_VERIFY: u64 = 10;

/// An error has a line and is safe to print. What parses is written and read back the same, and
/// gets a true verdict.
pub fn certificate(bytes: &[u8]) {
    match Certificate::read(bytes) {
        Err(error) => {
            assert!(error.position.is_some(), "no line for: {error}");
            assert_eq!(printable(&error.cause), error.cause);
        }
        Ok(certificate) => {
            let written = certificate.to_string();
            let again = Certificate::read(written.as_bytes());
            assert_eq!(again.as_ref(), Ok(&certificate), "{written}");
            yaml::locate(bytes, "unit", Some(certificate.unit.len() - 1));
            if certificate.work() <= WORK_TO_VERIFY {
                judge(&certificate);
            }
        }
    }
}

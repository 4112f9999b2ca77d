//! The oracles of the fuzz targets. Each takes raw bytes and panics on a finding.
//!
//! They live here, and not under `fuzz/`, so that they can reach private code and the ordinary
//! tests can replay saved inputs.

mod arithmetic;
mod certificate;
#[cfg(all(test, unix, feature = "num-bigint"))]
pub(crate) mod coq;
mod forger;
#[cfg(all(test, unix, feature = "num-bigint"))]
mod gp;
mod readers;
#[cfg(feature = "num-bigint")]
mod scan_log;
mod soundness;
#[cfg(test)]
mod tests;

pub use arithmetic::arithmetic;
pub use certificate::certificate;
pub use readers::readers;
pub use soundness::soundness;

use crate::backends::{BuiltIn, with_backend};

/// [`fuzz`](crate::fuzz) on the built-in library of that name, with its list of known faults.
pub fn built_in(name: &str, bytes: &[u8]) {
    let backend =
        *BuiltIn::ALL.iter().find(|backend| backend.name() == name).expect("it is built in");
    with_backend!(backend, |library| crate::tester::entry::fuzz::fuzz_as(
        library,
        backend.quirks(),
        bytes
    ));
}

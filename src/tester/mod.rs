//! Is this library right? `docs/architecture.md` follows one case through these modules.
//!
//! `tester/lib.rs` builds them as a crate of their own, without what is behind `cfg(programs)`:
//! outside programs and vector files, which only the command line uses.

#[cfg(programs)]
pub(crate) mod compose;
pub(crate) mod entry;
pub(crate) mod library;
pub(crate) mod operations;
pub(crate) mod patterns;
pub(crate) mod report;
pub(crate) mod run;
pub(crate) mod source;
pub(crate) mod targets;
pub(crate) mod triage;

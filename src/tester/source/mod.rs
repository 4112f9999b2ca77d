//! Where cases come from: the schedule of a stress run, saved files, vectors and a fuzzer's bytes.

pub(crate) mod decode;
pub(crate) mod files;
pub(crate) mod saved;
pub(crate) mod schedule;
mod variation;
#[cfg(programs)]
pub(crate) mod vectors;

//! Is this library right? `tester/lib.rs` builds most of these modules as a crate of their own.

pub(crate) mod clock;
pub(crate) mod compose;
pub(crate) mod extended;
pub(crate) mod findings;
pub(crate) mod fuzz;
pub(crate) mod library;
pub(crate) mod operations;
pub(crate) mod patterns;
pub(crate) mod protocol;
pub(crate) mod replay;
pub(crate) mod runner;
pub(crate) mod saved_cases;
pub(crate) mod serve;
pub(crate) mod slowdown;
pub(crate) mod stress;
pub(crate) mod variation;
pub(crate) mod vectors;
pub(crate) mod verdict;
